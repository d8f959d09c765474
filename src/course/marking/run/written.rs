//! A run as the student writes it, with commas, semicolons or line ends between its steps.

use crate::course::answer::{Answer, literals};
use crate::course::marking::pieces;
use crate::explain::numbering::Numbering;
use crate::logic::{Junction, Lit};
use crate::report::Error;
use crate::session::Scope;
use crate::solve::search::Step;
use crate::solve::trail::ClauseId;
use crate::syntax::excerpt;

const SIGNS: [char; 4] = ['-', '¬', '~', '!'];
/// Words that may stand before a number, as in `propagate q by clause 2`.
const FILLERS: [&str; 7] = ["by", "from", "in", "to", "with", "clause", "level"];

pub enum Entry {
    Step(Step),
    /// A closing `sat` or `unsat`, which may be left out.
    Verdict {
        satisfiable: bool,
    },
}

/// A step as [`read`] takes it.
pub fn spelling(numbering: &Numbering, step: &Step) -> String {
    match step {
        Step::Decide(lit) => format!("decide {}", numbering.signed(*lit)),
        Step::Propagate(lit, id) => format!("propagate {} {}", numbering.signed(*lit), id.number()),
        Step::Pure(lit) => format!("pure {}", numbering.signed(*lit)),
        Step::Conflict(id) => format!("conflict {}", id.number()),
        Step::Flip(lit) => format!("flip {}", numbering.signed(*lit)),
        Step::Learn(lits) => format!("learn {}", numbering.clause(lits.iter().copied())),
        Step::Backjump(level) => format!("backjump {level}"),
        Step::Restart => "restart".to_owned(),
    }
}

/// Each entry, with the student's words for it.
pub fn read<'a>(
    cx: &mut Scope,
    answer: Answer<'a>,
    numbering: &Numbering,
) -> Result<Vec<(&'a str, Entry)>, Error> {
    let answer = answer.unbraced();
    let mut entries = Vec::new();
    for piece in pieces(answer.text()) {
        let piece = answer.part(piece.start, piece.end);
        if piece.is_blank() {
            continue;
        }
        // The steps may be numbered, and the last may end in a full stop.
        let text = piece.text().trim_end_matches('.');
        let bare = text.trim_start_matches(|c: char| c.is_ascii_digit() || "().: ".contains(c));
        let piece = piece.part(text.len() - bare.len(), text.len());
        match entry(cx, piece, numbering) {
            Ok(entry) => entries.push((piece.text(), entry)),
            Err(problem) => {
                cx.budget.check()?;
                let (number, words) = (entries.len() + 1, excerpt(text));
                return Err(Error::usage(format!(
                    "Step {number}, `{words}`, cannot be read. {problem}"
                )));
            }
        }
    }
    Ok(entries)
}

/// The error says what was expected.
fn entry(cx: &mut Scope, piece: Answer, numbering: &Numbering) -> Result<Entry, String> {
    let text = piece.text();
    let end = text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len());
    let start = end + usize::from(text[end..].starts_with(':'));
    let rest = piece.part(start, text.len());
    let mut literal = |part| match clause(cx, part, numbering)?[..] {
        [lit] => Ok(lit),
        _ => Err("Give one literal, such as `-q`.".to_owned()),
    };
    let is_bare = rest.text().is_empty();
    let step = match text[..end].to_lowercase().as_str() {
        "decide" => Step::Decide(literal(rest)?),
        "pure" => Step::Pure(literal(rest)?),
        "flip" => Step::Flip(literal(rest)?),
        "propagate" => match numbered(rest, 1) {
            Some((lit, number @ 1..)) if !lit.text().is_empty() => {
                Step::Propagate(literal(lit)?, ClauseId::new(number as usize - 1))
            }
            _ => return Err("Give the literal and its clause, as in `propagate -q 3`.".to_owned()),
        },
        "conflict" => match numbered(rest, 0) {
            Some((before, number @ 1..)) if before.text().is_empty() => {
                Step::Conflict(ClauseId::new(number as usize - 1))
            }
            _ => return Err("Give the number of the false clause, as in `conflict 2`.".to_owned()),
        },
        "backjump" => match numbered(rest, 0) {
            Some((before, level)) if before.text().is_empty() => Step::Backjump(level),
            _ => return Err("Give the level to go back to, as in `backjump 1`.".to_owned()),
        },
        "learn" if ["⊥", "false", "{}", "□"].contains(&rest.text()) => {
            return Ok(Entry::Verdict { satisfiable: false });
        }
        "learn" => Step::Learn(clause(cx, rest, numbering)?.into()),
        "sat" | "satisfiable" if is_bare => return Ok(Entry::Verdict { satisfiable: true }),
        "unsat" | "unsatisfiable" if is_bare => return Ok(Entry::Verdict { satisfiable: false }),
        _ => {
            return Err("A step starts with `decide`, `propagate`, `pure`, `conflict`, `flip`, \
                        `learn` or `backjump`."
                .to_owned());
        }
    };
    Ok(Entry::Step(step))
}

/// The number at the end, and what stands before it and its fillers. The first `kept` bytes are
/// no filler, since a variable may have such a name.
fn numbered(part: Answer, kept: usize) -> Option<(Answer, u32)> {
    let (mut before, last) = last_word(part.text());
    let number = last.trim_matches(['(', ')', '[', ']', '#']).parse().ok()?;
    while let (rest, word) = last_word(before)
        && FILLERS.contains(&word)
        && rest.len() >= kept
    {
        before = rest;
    }
    Some((part.part(0, before.len()), number))
}

fn last_word(text: &str) -> (&str, &str) {
    let (before, last) = text.rsplit_once(char::is_whitespace).unwrap_or(("", text));
    (before.trim_end(), last)
}

/// A set of literals in the search's numbers, from a list of them or from a disjunction.
fn clause(cx: &mut Scope, part: Answer, numbering: &Numbering) -> Result<Vec<Lit>, String> {
    let is_gap = |c: char| c.is_whitespace() || "|∨,".contains(c);
    let words = part.unbraced().text().split(is_gap).filter(|word| !word.is_empty());
    let named = |word: &str| {
        let name = word.strip_prefix(SIGNS).unwrap_or(word);
        Some(cx.names().find(name)?.lit(name == word))
    };
    let listed: Option<Vec<Lit>> = words.map(named).collect();
    let lits = match listed {
        Some(lits) if lits.iter().all(|lit| numbering.number(lit.var()).is_some()) => lits,
        _ => {
            let formula = part.formula(cx).map_err(|error| error.message)?;
            let expected = "Give a literal such as `-q`, or for `learn` a clause such as `-s | q`.";
            literals(cx, Junction::Or, formula).ok_or(expected)?
        }
    };
    let mut clause = Vec::new();
    for lit in lits {
        let Some(var) = numbering.number(lit.var()) else {
            return Err(format!("`{}` is not in the clauses.", excerpt(cx.names().of(lit.var()))));
        };
        if !clause.contains(&lit.on(var)) {
            clause.push(lit.on(var));
        }
    }
    Ok(clause)
}
