//! Finds the definitions in a Lean file whose whole value is a literal such as `prop!{…}`.

use super::lexer::{self, Bracket, Kind, Lexer, block_comment_length};

/// One `def` of a Lean file.
pub struct Definition {
    pub name: String,
    pub line: usize,
    /// The text of its value, if that is a single literal, perhaps with suffixes.
    pub literal: Option<String>,
    /// It seems to be a formula all the same, so its name should not pass for a variable.
    pub is_formula: bool,
}

pub fn definitions(text: &str) -> Vec<Definition> {
    let text = without_comments_and_strings(text);
    let lines: Vec<&str> = text.lines().collect();
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut found = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let Some(head) = after_def(line) else { continue };
        // A declaration goes on while lines are indented further, or close its bracket.
        let goes_on = |next: &&&str| {
            next.trim().is_empty()
                || indent(next) > indent(line)
                || next.trim_start().starts_with(['}', '>', '.', '|'])
        };
        let mut declaration = head.to_owned();
        for next in lines[index + 1..].iter().take_while(goes_on) {
            declaration.extend(["\n", next]);
        }
        let declaration = declaration.trim_start();
        let name = declaration
            .split(|c: char| c.is_whitespace() || c == ':' || c == '(')
            .next()
            .unwrap_or_default();
        let literal =
            literal_value(&declaration[name.len()..]).filter(|_| lexer::as_name(name).is_some());
        let is_formula = lexer::as_name(name).is_some()
            && ["!{", "Form"].iter().any(|sign| declaration.contains(sign));
        found.push(Definition {
            is_formula,
            name: lexer::normalized(name).into_owned(),
            line: index + 1,
            literal,
        });
    }
    found
}

/// The rest of a line that starts a definition.
fn after_def(line: &str) -> Option<&str> {
    let mut rest = line.trim_start();
    if rest.starts_with("@[") {
        rest = rest.split_once(']')?.1.trim_start();
    }
    loop {
        let (word, after) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
        rest = after.trim_start();
        match word {
            "def" | "abbrev" => return Some(rest),
            "private" | "protected" | "partial" | "noncomputable" | "unsafe" => {}
            _ => return None,
        }
    }
}

/// The value in `[: Type] := value`, if there are no parameters and it is a single literal.
fn literal_value(declaration: &str) -> Option<String> {
    let (signature, value) = declaration.split_once(":=")?;
    let value = value.trim();
    let mut tokens = Lexer::new(value, 0, &[]);
    let is_literal = matches!(tokens.next()?.kind, Kind::Open(Bracket::Wrapped(Some(_), _)));
    let mut depth = 1;
    for token in tokens.by_ref() {
        match token.kind {
            Kind::End | Kind::Suffix => {}
            _ if depth == 0 => return None,
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
    }
    let has_parameters = !signature.trim().is_empty() && !signature.trim().starts_with(':');
    (is_literal && !has_parameters && tokens.finish().0 == value.len()).then(|| value.to_owned())
}

/// Keeps the line ends. Lean needs no space after `--`, so its comments are not left to the lexer.
fn without_comments_and_strings(text: &str) -> String {
    let (mut code, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let skipped = match first {
            '-' if rest.starts_with("--") => rest.find('\n').unwrap_or(rest.len()),
            '/' if rest.starts_with("/-") => block_comment_length(rest).unwrap_or(rest.len()),
            '\'' if rest.starts_with("'\"'") => 3,
            '\'' if rest.starts_with("'\\\"'") => 4,
            '"' => {
                code.push('"');
                string_length(rest)
            }
            _ => {
                code.push(first);
                rest = &rest[first.len_utf8()..];
                continue;
            }
        };
        code.extend(rest[..skipped].chars().map(|c| if c == '\n' { c } else { ' ' }));
        rest = &rest[skipped..];
    }
    code
}

fn string_length(text: &str) -> usize {
    let mut escaped = false;
    let is_end = |&(_, c): &(usize, char)| {
        !std::mem::replace(&mut escaped, false) && {
            escaped = c == '\\';
            c == '"'
        }
    };
    text.char_indices().skip(1).find(is_end).map_or(text.len(), |(at, _)| at + 1)
}
