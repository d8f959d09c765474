//! Statements of other languages: SMT-LIB, TPTP, Lean, and logic with quantifiers. One that could
//! not be read is named for what it is, and translated where that is easy.

use super::{Fault, Mend, Span};

/// A longer statement is named, but not translated.
const MAX_LENGTH: usize = 1 << 12;

/// The fault of a statement that failed to parse, if it is in another language.
pub(super) fn recognise(text: &str, statement: Span) -> Option<Fault> {
    let whole = statement.of(text);
    let source = &whole[..whole.floor_char_boundary(MAX_LENGTH)];
    let (message, translations) = smt_lib(source)
        .or_else(|| tptp(source))
        .or_else(|| lean(source))
        .or_else(|| quantified(source))?;
    let mut fault = Fault::syntax(statement, message);
    if source.len() == whole.len() {
        fault.mends = translations.into_iter().map(Mend::Statement).collect();
    }
    Some(fault)
}

/// What to say, and the nearest statements of ours.
type Recognised = Option<(&'static str, Vec<String>)>;

/// A command such as `:sat ` at the start of a statement, and the rest.
fn split_command(source: &str) -> (&str, &str) {
    match source.find(' ') {
        Some(space) if source.starts_with(':') => source.split_at(space + 1),
        _ => ("", source),
    }
}

fn smt_lib(source: &str) -> Recognised {
    let (command, source) = split_command(source);
    let spaced = source.replace('(', " ( ").replace(')', " ) ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    let ["(", head, ..] = words[..] else { return None };
    let is_declaration = head.starts_with("declare-") || head.starts_with("set-");
    if is_declaration || ["check-sat", "get-model", "get-value", "define-fun"].contains(&head) {
        let message = "This is SMT-LIB, which calculemus does not read. Variables need no \
                       declaration here, `def` names a formula, and `:sat p, q` looks for a model.";
        return Some((message, Vec::new()));
    }
    // `(not p ∧ q` is ours, and lacks a bracket.
    let has_prefix_operator = words.windows(2).any(|pair| {
        pair[0] == "(" && ["assert", "and", "or", "xor", "=>", "=", "ite"].contains(&pair[1])
    });
    if !has_prefix_operator
        || !["assert", "not", "and", "or", "xor", "=>", "=", "ite"].contains(&head)
    {
        return None;
    }
    let command = if command.is_empty() && head == "assert" { ":sat " } else { command };
    let message = "This is SMT-LIB, which calculemus does not read. Here a connective stands \
                   between its operands, and `:sat` looks for a model.";
    Some((message, Vec::from_iter(infix(&words).map(|formulas| format!("{command}{formulas}")))))
}

/// S-expressions as formulas with commas between them, if they are propositional.
fn infix(words: &[&str]) -> Option<String> {
    let mut outer: Vec<Vec<String>> = Vec::new();
    let mut list: Vec<String> = Vec::new();
    for &word in words {
        match word {
            "(" => outer.push(std::mem::take(&mut list)),
            ")" => {
                let finished = std::mem::replace(&mut list, outer.pop()?);
                if !matches!(&finished[..], [only] if only == "check-sat" || only == "get-model") {
                    list.push(applied(&finished)?);
                }
            }
            _ if list.is_empty() && !outer.is_empty() => list.push(word.to_owned()),
            "true" | "false" => list.push(word.to_owned()),
            _ => list.push(super::lexer::as_name(word)?.into_owned()),
        }
    }
    let bare = list.iter().map(|formula| {
        formula.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(formula)
    });
    outer.is_empty().then(|| bare.collect::<Vec<_>>().join(", "))
}

/// An operator and its operands, in brackets unless it is a negation.
fn applied(list: &[String]) -> Option<String> {
    let (operator, operands) = list.split_first()?;
    let joined = |symbol: &str| format!("({})", operands.join(symbol));
    Some(match (operator.as_str(), operands) {
        ("assert" | "and" | "or", [only]) => only.clone(),
        ("not", [only]) => format!("¬{only}"),
        ("and", [_, ..]) => joined(" ∧ "),
        ("or", [_, ..]) => joined(" ∨ "),
        ("xor", [_, _, ..]) | ("distinct", [_, _]) => joined(" ⊕ "),
        ("=>", [_, _, ..]) => joined(" → "),
        ("=", [_, _]) => joined(" ↔ "),
        ("=", [_, _, ..]) => format!("Equivalent({})", operands.join(", ")),
        ("ite", [test, then, otherwise]) if test.len() < MAX_LENGTH => {
            format!("(({test} ∧ {then}) ∨ (¬{test} ∧ {otherwise}))")
        }
        _ => return None,
    })
}

fn tptp(source: &str) -> Recognised {
    let (language, rest) = source.split_once('(')?;
    let [name, role, formula] = rest.splitn(3, ',').map(str::trim).collect::<Vec<_>>()[..] else {
        return None;
    };
    if !["fof", "cnf", "tff", "thf"].contains(&language.trim()) {
        return None;
    }
    let message = "This is TPTP, which calculemus does not read. Name each axiom with `def`, and \
                   put the conjecture after `⊨`, as in `a1, a2 ⊨ p`.";
    let formula = formula.trim_end_matches('.').strip_suffix(')').unwrap_or(formula).trim();
    if has_predicate(formula) || formula.contains('[') {
        return Some((message, Vec::new()));
    }
    let mut formula = formula.to_owned();
    for (theirs, ours) in
        [("<~>", "⊕"), ("<=>", "↔"), ("<=", "←"), ("~|", "↓"), ("~&", "↑"), ("$", "")]
    {
        formula = formula.replace(theirs, ours);
    }
    let translation = match role {
        "conjecture" | "theorem" => format!(":valid {formula}"),
        _ if name.starts_with(char::is_alphabetic) => format!("def {name} := {formula}"),
        _ => format!("def axiom{name} := {formula}"),
    };
    Some((message, vec![translation]))
}

/// Whether a name is applied to arguments, as in `P(x)`.
fn has_predicate(formula: &str) -> bool {
    formula.match_indices('(').any(|(at, _)| {
        let before = &formula[..at];
        let stem = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        stem.len() < before.len() && !stem.ends_with('\\')
    })
}

fn lean(source: &str) -> Recognised {
    let (first, rest) = source.split_once(char::is_whitespace)?;
    let rest = rest.trim();
    match first {
        "#eval" | "#check" | "#print" | "#reduce" => {
            let message = "This is a command of Lean. Here a formula on its own is shown and \
                           classified, and the commands start with a colon: `:help` lists them.";
            let shown = rest.strip_prefix("toString ").unwrap_or(rest);
            let is_applied = !shown.contains('!') && shown.contains(' ') && shown.is_ascii();
            Some((message, if is_applied { Vec::new() } else { vec![shown.to_owned()] }))
        }
        "theorem" | "lemma" | "example" if rest.contains(':') => {
            let message = "This is a theorem of Lean. Here `:entails` checks an argument, and \
                           `:prove` finds a proof of it.";
            let commands = [":entails", ":prove"];
            let translations =
                sequent_of(rest).map(|goal| commands.map(|name| format!("{name} {goal}")));
            Some((message, translations.into_iter().flatten().collect()))
        }
        "import" | "open" | "namespace" if rest.starts_with(char::is_uppercase) => Some((
            "This is a command of Lean, and is not needed here. `:load` reads a file.",
            Vec::new(),
        )),
        "variable" | "variables" if rest.contains("Prop") => {
            Some(("This is a command of Lean. Variables need no declaration here.", Vec::new()))
        }
        _ => None,
    }
}

/// `name (p q : Prop) (h : p ∧ q) : q := …` as `p ∧ q ⊢ q`.
fn sequent_of(theorem: &str) -> Option<String> {
    let statement = theorem.split(":=").next()?;
    let mut premises = Vec::new();
    let mut depth = 0;
    let mut start = 0;
    for (at, c) in statement.char_indices() {
        match (c, depth) {
            (':', 0) if !has_predicate(statement) => {
                let goal = format!("{} ⊢ {}", premises.join(", "), &statement[at + 1..].trim());
                return Some(goal.trim().to_owned());
            }
            (':', 1) => start = at + 1,
            ('(' | '{', _) => depth += 1,
            (')' | '}', _) => {
                depth -= 1;
                let kind = statement[start..at].trim();
                if depth == 0 && kind != "Prop" {
                    premises.push(kind);
                }
            }
            _ => {}
        }
    }
    None
}

const UNIVERSAL: [&str; 4] = ["∀", "\\forall", "forall ", "ForAll("];
const EXISTENTIAL: [&str; 4] = ["∃", "\\exists", "exists ", "Exists("];

fn quantified(source: &str) -> Recognised {
    let is_used = |quantifier: &&str| {
        source.match_indices(quantifier).any(|(at, _)| {
            let is_word = quantifier.starts_with(char::is_alphabetic);
            let next = source[at + quantifier.len()..].trim_start();
            !is_word
                || !source[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_')
                    && next.starts_with(|c: char| c.is_alphabetic() || c == '[')
        })
    };
    let (universal, existential) = (UNIVERSAL.iter().any(is_used), EXISTENTIAL.iter().any(is_used));
    if !universal && !existential {
        return None;
    }
    let message = "This formula has a quantifier, and calculemus does propositional logic. For a \
                   finite range, write `all i in 1..n: …` or `any i in 1..n: …`. `:valid` asks \
                   about all values of the variables, and `:sat` about some.";
    if source.contains("..") {
        let mut ours = source.replace("\\in ", " in ").replace('∈', " in ");
        for (theirs, word) in [(UNIVERSAL, "all "), (EXISTENTIAL, "any ")] {
            theirs.iter().for_each(|quantifier| ours = ours.replace(quantifier, word));
        }
        let words: Vec<&str> = ours.split(' ').filter(|word| !word.is_empty()).collect();
        return Some((message, vec![words.join(" ")]));
    }
    let translation = match (universal, existential) {
        (true, false) => matrix(source, &UNIVERSAL).map(|body| format!(":valid {body}")),
        (false, true) => matrix(source, &EXISTENTIAL).map(|body| format!(":sat {body}")),
        _ => None,
    };
    Some((message, Vec::from_iter(translation)))
}

/// What follows a prefix such as `∀p ∀q.`, if it is propositional.
fn matrix<'a>(source: &'a str, quantifiers: &[&str]) -> Option<&'a str> {
    let mut rest = source.trim_matches('$');
    while let Some(bound) = quantifiers.iter().find_map(|word| rest.strip_prefix(word)) {
        let is_in_list = |c: char| c.is_alphanumeric() || " ,_".contains(c);
        rest = match bound.trim_start_matches(is_in_list).strip_prefix(['.', ':']) {
            Some(body) => body,
            None => bound.trim_start().trim_start_matches(char::is_alphanumeric),
        };
        rest = rest.trim_start_matches([' ', ',']);
    }
    let is_left = quantifiers.iter().any(|word| rest.contains(word));
    let is_balanced = rest.matches('(').count() == rest.matches(')').count();
    // `Px` and `P x` are predicates too.
    let has_terms = rest
        .split(|c: char| !c.is_alphanumeric())
        .any(|word| ["x", "y", "z"].iter().any(|term| word.ends_with(term)));
    (!is_left && is_balanced && !has_terms && !has_predicate(rest)).then_some(rest)
}
