//! What was meant by a clause set in brackets that are not read as one.

use super::lexer::Lexer;
use super::token::{Bracket, Kind, Wrapper};
use super::{Mend, Signatures, Span};

/// Makes braces of `[[p, ¬q], [r]]` and `{(p, ¬q), (r)}`, and drops the `cnf!` of `cnf!{{p}, {q}}`.
pub(super) fn braces(text: &str, offset: usize, signatures: Signatures) -> Option<Mend> {
    let mut edits = Vec::new();
    // For each open bracket, whether it stands where a clause or a clause set would.
    let mut open: Vec<bool> = Vec::new();
    let mut previous: Option<(Kind, Span)> = None;
    let mut has_list = false;
    for token in Lexer::new(text, offset, signatures) {
        match (previous, token.kind) {
            (_, Kind::Comment | Kind::Layout(_) | Kind::Break) => continue,
            // The list in `And([p, q])` holds arguments, and is no clause.
            (Some((Kind::Binary(_), word)), Kind::Open(Bracket::Round))
                if text[word.range().end..].starts_with("([") =>
            {
                return None;
            }
            (
                Some((Kind::Open(Bracket::Wrapped(Some(Wrapper::Cnf), _)), wrapper)),
                Kind::Open(Bracket::Curly),
            ) => return Some(Mend::replacing(wrapper, "{")),
            (_, Kind::Open(bracket)) => {
                let before = previous.map(|(kind, _)| kind);
                let is_member = matches!(before, Some(Kind::Open(_) | Kind::Comma));
                let starts = matches!(before, None | Some(Kind::Command | Kind::Assign));
                let is_set = match bracket {
                    Bracket::Square => is_member || starts,
                    Bracket::Round => is_member && !open.is_empty(),
                    _ => false,
                };
                if is_set {
                    edits.push((token.span, "{".to_owned()));
                }
                open.push(is_set);
            }
            (_, Kind::Close(_)) => {
                let is_set = open.pop()?;
                if is_set {
                    edits.push((token.span, "}".to_owned()));
                }
            }
            (_, Kind::Comma) => has_list |= open.last() == Some(&true),
            _ => {}
        }
        previous = Some((token.kind, token.span));
    }
    has_list.then_some(Mend::Edits(edits))
}

/// The union of two sets of formulas is their conjunction, and that of two clauses their
/// disjunction.
pub(super) fn unions(text: &str, offset: usize, signatures: Signatures) -> Vec<Mend> {
    let mut signs = Vec::new();
    let mut has_set = false;
    for token in Lexer::new(text, offset, signatures) {
        has_set |= token.kind == Kind::Open(Bracket::Curly);
        if matches!(token.span.of(text), "∪" | "\\cup") {
            signs.push(token.span);
        }
    }
    if !has_set || signs.is_empty() {
        return Vec::new();
    }
    let with = |symbol: &str| signs.iter().map(|&sign| (sign, symbol.to_owned())).collect();
    vec![Mend::Edits(with("∧")), Mend::Edits(with("∨"))]
}
