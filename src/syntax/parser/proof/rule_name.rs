//! The many spellings of one rule's name. Names that are other words, such as `Simp`, are left to
//! `proof::Rule`.

use crate::logic::print;
use crate::syntax::decode;
use crate::syntax::lexer::{Kind, Lexer};

pub const PREMISE: &str = "premise";

const PREMISES: &str = "premise premises premiss prem pr p given negatedconclusion";
/// Each with the letter that stands for it.
const DIRECTIONS: [(&str, char); 9] = [
    ("introduction", 'i'),
    ("intro", 'i'),
    ("int", 'i'),
    ("in", 'i'),
    ("i", 'i'),
    ("elimination", 'e'),
    ("elim", 'e'),
    ("out", 'e'),
    ("e", 'e'),
];
/// What stands for a connective in the name of a rule, beside its spellings in a formula.
const CONNECTIVES: [(&str, &str); 8] = [
    ("∧", "^ • conjunction conj ampersand"),
    ("∨", "v disjunction disj"),
    ("→", "> conditional cond implication impl imp arrow"),
    ("↔", "<> biconditional bicond equivalence equiv"),
    ("¬", "negation neg"),
    ("¬¬", "-- notnot doublenegation"),
    ("⊥", "!? contradiction falsum bottom bot absurdity"),
    ("⊤", "top truth verum"),
];
/// LaTeX that only sets the type or the spacing.
const TYPESETTING: &str =
    r"\textrm \textit \textsc \textsf \text \mathrm \mathit \mathsf \operatorname \, \; \!";

/// `&E1`, `and e1`, `∧ Elim1:` and `\wedge e_1` all become `∧e1`.
pub fn rule_name(text: &str, is_in_box: bool) -> String {
    let mut plain = text.replace("\\ ", "").replace("_|_", "⊥");
    for command in TYPESETTING.split(' ') {
        plain = plain.replace(command, "");
    }
    let plain = plain
        .replace([' ', '$', '{', '}', '_', ':', ','], "")
        .replace(decode::is_dash, "-")
        .replace('₁', "1")
        .replace('₂', "2")
        .to_ascii_lowercase();
    let plain = plain.trim_end_matches('.');
    match plain {
        _ if PREMISES.split(' ').any(|word| word == plain) => PREMISE.to_owned(),
        // Fitch has one word for both.
        "hyp" | "hypothesis" if is_in_box => "assumption".to_owned(),
        "hyp" | "hypothesis" => PREMISE.to_owned(),
        _ => with_side(plain).unwrap_or_else(|| text.trim_end_matches([':', ',', ' ']).to_owned()),
    }
}

fn with_side(name: &str) -> Option<String> {
    if let Some(stem) = name.strip_suffix(['1', '2']) {
        let side = &name[stem.len()..];
        return Some(connective_rule(stem)? + side);
    }
    // Books disagree on which operand "left" means, so these name the rule for either.
    ["", "left", "right", "l", "r"]
        .into_iter()
        .find_map(|side| connective_rule(name.strip_suffix(side)?))
}

/// The connective can come first, as in `∧i`, or last, as in `I∧`.
fn connective_rule(name: &str) -> Option<String> {
    let trimmed = name.trim_end_matches('-');
    for (direction, letter) in DIRECTIONS {
        for rest in [trimmed.strip_suffix(direction), name.strip_prefix(direction)] {
            if let Some(symbol) = rest.and_then(connective) {
                return Some(format!("{symbol}{letter}"));
            }
        }
    }
    None
}

fn connective(text: &str) -> Option<String> {
    let text = if text.len() > 2 { text.trim_end_matches('-') } else { text };
    for (symbol, words) in CONNECTIVES {
        if words.split(' ').any(|word| word == text) {
            return Some(symbol.to_owned());
        }
    }
    let mut symbols = String::new();
    for token in Lexer::new(text, 0, &[]) {
        symbols += match token.kind {
            Kind::Not => "¬",
            Kind::Binary(connective) => connective.symbol(),
            Kind::Constant(value) => print::constant(value),
            Kind::End => "",
            _ => return None,
        };
    }
    if symbols.is_empty() { None } else { Some(symbols) }
}
