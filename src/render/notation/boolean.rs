//! `(A ∧ ¬B) ∨ C` as `AB' + C`, token by token.

use crate::logic::letters::{is_short, without_bars};
use crate::report::{Style, Tone};

/// Letters side by side that would be read as one of these get dots between them.
const KEYWORDS: &str = "not and or xor nand nor implies iff true false with by proves in if for \
                        all any def let const private atmost atleast exactly parity";

/// What becomes of a longer name that is all there is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LoneName {
    /// It names a variable, as the heading of a column does.
    Bare,
    /// It is a formula.
    Wrapped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Name,
    /// A constant, the bound of a constraint, or `…`.
    Other,
    Not,
    And,
    /// Any other connective, a comma or a turnstile.
    Infix,
    /// `(`, `{` or `atmost(`.
    Open,
    Close,
}

#[derive(Clone, Copy)]
struct Token<'a> {
    kind: Kind,
    text: &'a str,
    tone: Tone,
}

type Pieces = Vec<(String, Tone)>;

/// None if the pieces are no formula, sequent or list of formulas, or are to stay as they are.
pub fn respelled(pieces: &[(String, Tone)], lone: LoneName, style: Style) -> Option<Pieces> {
    let mut tokens = Vec::new();
    for (piece, tone) in pieces {
        scan(piece, *tone, &mut tokens)?;
    }
    if !is_well_formed(&tokens)
        || tokens.len() == 1 && tokens[0].kind == Kind::Name && lone == LoneName::Bare
    {
        return None;
    }
    // The formulas of a sequent are wrapped one by one, as `prop!` holds only one.
    let mut out = Pieces::new();
    let mut depth = 0;
    let mut start = 0;
    for (at, token) in tokens.iter().enumerate() {
        depth += isize::from(token.kind == Kind::Open) - isize::from(token.kind == Kind::Close);
        if depth == 0 && is_separator(token.text) {
            formula(&tokens[start..at], style, &mut out);
            write_standard(token, &mut out);
            start = at + 1;
        }
    }
    formula(&tokens[start..], style, &mut out);
    if let Some((first, _)) = out.first_mut() {
        *first = first.trim_start().to_owned();
    }
    Some(out)
}

fn is_separator(text: &str) -> bool {
    matches!(text, "," | "⊨" | "⊢" | "≡")
}

fn scan<'a>(mut rest: &'a str, tone: Tone, tokens: &mut Vec<Token<'a>>) -> Option<()> {
    const SYMBOLS: &str = " ¬∧∨→↔⊕↑↓,⊨⊢≡(){}⊤⊥□…";
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        let kind = match c {
            ' ' => {
                rest = &rest[1..];
                continue;
            }
            '¬' => Kind::Not,
            '∧' => Kind::And,
            '(' | '{' => Kind::Open,
            ')' | '}' => Kind::Close,
            '⊤' | '⊥' | '□' | '…' => Kind::Other,
            _ if SYMBOLS.contains(c) => Kind::Infix,
            _ => {
                length = rest.find(|c| c == '[' || SYMBOLS.contains(c)).unwrap_or(rest.len());
                let word = &rest[..length];
                if word.parse::<i64>().is_ok() {
                    Kind::Other
                } else if !c.is_alphabetic() && c != '_' || word.contains([':', '!', '✓', '✗'])
                {
                    return None;
                } else if rest[length..].starts_with('(') {
                    length += 1;
                    Kind::Open
                } else {
                    if rest[length..].starts_with('[') {
                        length = rest.find(']')? + 1;
                    }
                    Kind::Name
                }
            }
        };
        tokens.push(Token { kind, text: &rest[..length], tone });
        rest = &rest[length..];
    }
    Some(())
}

/// Operands and connectives alternate. The end may be cut off, and a side of a sequent empty.
fn is_well_formed(tokens: &[Token]) -> bool {
    let mut operand_is_due = true;
    let mut previous = "";
    for token in tokens {
        let fits = match token.kind {
            Kind::Name | Kind::Not | Kind::Open => operand_is_due,
            Kind::Other => operand_is_due || token.text == "…",
            Kind::And | Kind::Infix => !operand_is_due || matches!(token.text, "⊢" | "⊨"),
            Kind::Close => !operand_is_due || previous == "{",
        };
        if !fits {
            return false;
        }
        operand_is_due = !matches!(token.kind, Kind::Name | Kind::Other | Kind::Close);
        previous = token.text;
    }
    !operand_is_due || matches!(previous, "⊢" | "⊨")
}

fn formula(tokens: &[Token], style: Style, out: &mut Pieces) {
    let is_long = |token: &Token| {
        let base = token.text.split('[').next().unwrap_or_default();
        // The bar of a variable `Ā` would be read as a negation.
        token.kind == Kind::Name && (!is_short(base) || without_bars(base).1 > 0)
    };
    if tokens.iter().any(is_long) {
        push(out, "prop!{", tokens[0].tone);
        tokens.iter().for_each(|token| write_standard(token, out));
        push(out, "}", tokens[tokens.len() - 1].tone);
    } else {
        write_algebra(&without_product_brackets(tokens), style, out);
    }
}

fn push(out: &mut Pieces, text: &str, tone: Tone) {
    match out.last_mut() {
        Some(last) if last.1 == tone => last.0.push_str(text),
        _ => out.push((text.to_owned(), tone)),
    }
}

fn write_standard(token: &Token, out: &mut Pieces) {
    match token.kind {
        Kind::Infix if token.text == "," => push(out, ", ", token.tone),
        Kind::And | Kind::Infix => push(out, &format!(" {} ", token.text), token.tone),
        _ => push(out, token.text, token.tone),
    }
}

/// A product binds tighter than `+` and `⊕`, so as their operand it needs no brackets.
fn without_product_brackets<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let binds_tightly =
        |at: usize| tokens.get(at).is_some_and(|token| matches!(token.text, "¬" | "∧" | "↑" | "↓"));
    let mut is_dropped = vec![false; tokens.len()];
    // Each open bracket, and whether it holds nothing but a product so far.
    let mut open: Vec<(usize, bool)> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open => open.push((at, token.text == "(")),
            Kind::Infix if let Some(innermost) = open.last_mut() => innermost.1 = false,
            Kind::Close => {
                if let Some((start, true)) = open.pop()
                    && !(start > 0 && binds_tightly(start - 1))
                    && !binds_tightly(at + 1)
                {
                    is_dropped[start] = true;
                    is_dropped[at] = true;
                }
            }
            _ => {}
        }
    }
    tokens.iter().zip(is_dropped).filter(|(_, dropped)| !dropped).map(|(&token, _)| token).collect()
}

fn write_algebra(tokens: &[Token], style: Style, out: &mut Pieces) {
    let is_dotted = dotted_products(tokens, style);
    // The negations that wait for the end of the next operand, and those of each open bracket.
    let mut waiting: Vec<Tone> = Vec::new();
    let mut outer: Vec<Vec<Tone>> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match (token.kind, token.text) {
            (Kind::Not, _) => waiting.push(token.tone),
            // With a full stop, `0.A` would look like a numbered line.
            (Kind::And, _) if is_dotted[at] && style.ascii => push(out, "*", token.tone),
            (Kind::And, _) if is_dotted[at] => push(out, "·", token.tone),
            (Kind::And, _) => {}
            (_, "∨") => push(out, " + ", token.tone),
            (_, "⊤") => push(out, "1", token.tone),
            (_, "⊥") => push(out, "0", token.tone),
            _ => write_standard(token, out),
        }
        match token.kind {
            Kind::Open => outer.push(std::mem::take(&mut waiting)),
            Kind::Close => waiting = outer.pop().unwrap_or_default(),
            _ => {}
        }
        if matches!(token.kind, Kind::Name | Kind::Other | Kind::Close) {
            waiting.drain(..).rev().for_each(|tone| push(out, "'", tone));
        }
    }
}

/// Marks each `∧` that cannot be left out, because its operands side by side would read otherwise.
fn dotted_products(tokens: &[Token], style: Style) -> Vec<bool> {
    let is_plain = |token: &Token| match token.kind {
        Kind::Name => !token.text.contains('['),
        Kind::Open => token.text == "(",
        kind => kind == Kind::Close,
    };
    let mut is_dotted = vec![false; tokens.len()];
    // The letters that stand side by side so far, and the first `∧` among them.
    let mut run = String::new();
    let mut run_start = 0;
    for (at, token) in tokens.iter().enumerate() {
        if token.kind == Kind::And {
            let left = &tokens[at - 1];
            let right = tokens[at + 1..].iter().find(|next| next.kind != Kind::Not).unwrap_or(left);
            // After a bracket, `v` would be taken for `∨`.
            let is_vee = left.kind == Kind::Close && right.text.eq_ignore_ascii_case("v");
            // `x_1y` is read well, but not easily.
            let has_subscript = left.text.contains('_');
            is_dotted[at] = !is_plain(left) || !is_plain(right) || is_vee || has_subscript;
        }
        if token.kind == Kind::Name {
            if run.is_empty() {
                run_start = at;
            }
            run.push_str(token.text);
            let is_negated = at > 0 && tokens[at - 1].kind == Kind::Not;
            let next = tokens[at + 1..].iter().skip(1).find(|next| next.kind != Kind::Not);
            let goes_on = !is_negated
                && tokens.get(at + 1).is_some_and(|next| next.kind == Kind::And)
                && next.is_some_and(|next| next.kind == Kind::Name && is_plain(next))
                && is_plain(token)
                && !token.text.contains('_');
            if !goes_on {
                let is_keyword = KEYWORDS.split(' ').any(|word| word.eq_ignore_ascii_case(&run));
                if is_keyword || style.defined.may_hold(&run) {
                    is_dotted[run_start..at].fill(true);
                }
                run.clear();
            }
        }
    }
    is_dotted
}
