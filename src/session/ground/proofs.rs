//! A proof as written into a proof of formulas.

use rustc_hash::FxHashMap;

use super::Grounder;
use crate::logic::{Arena, Formula, Node};
use crate::proof::{Calculation, Citation, Deduction, Line, Proof, Rule, Sequent, System};
use crate::report::Error;
use crate::session::scope::Scope;
use crate::syntax::lexer::Calculus;
use crate::syntax::{Expr, LineText, ProofText};

fn formula(cx: &mut Scope, expr: &Expr) -> Result<Formula, Error> {
    Ok(Grounder::new(cx).value(expr)?.proposition()?.formula(cx.arena)?)
}

/// Looks up the names in a proof's formulas.
pub fn evaluate(cx: &mut Scope, text: &ProofText) -> Result<Proof, Error> {
    let premises = text.premises.iter().map(|expr| formula(cx, expr)).collect::<Result<_, _>>()?;
    let head = formula(cx, &text.head)?;
    if text.calculus == Calculus::Calculation {
        let step = |line: &LineText| {
            Ok((formula(cx, &line.formula)?, Some(line.rule.clone()).filter(|law| !law.is_empty())))
        };
        return Ok(Proof::Calculation(Calculation {
            start: head,
            steps: text.lines.iter().map(step).collect::<Result<_, Error>>()?,
        }));
    }
    let mut deduction = Deduction {
        lines: text.lines.iter().map(|written| line(cx, written)).collect::<Result<_, Error>>()?,
        goal: Sequent { premises, conclusion: head },
        system: if text.calculus == Calculus::Natural { cx.settings.rules } else { System::All },
    };
    direct_double_negations(cx.arena, &mut deduction.lines);
    if text.calculus == Calculus::Natural {
        drop_outer_bar(&mut deduction.lines);
    }
    Ok(if text.calculus == Calculus::Natural {
        Proof::Natural(deduction)
    } else {
        Proof::Resolution(deduction)
    })
}

fn line(cx: &mut Scope, text: &LineText) -> Result<Line, Error> {
    let citations = text.citations.iter().map(|&(first, last)| {
        last.map_or(Citation::Line(first), |last| Citation::Box(first, last))
    });
    Ok(Line {
        number: text.number,
        depth: text.depth,
        formula: formula(cx, &text.formula)?,
        rule: Rule::named(&text.rule),
        citations: citations.collect(),
    })
}

/// Looks up the names in a line that is typed on its own, below the lines `above`.
pub fn proof_line<'a>(
    cx: &mut Scope,
    text: &LineText,
    above: impl Iterator<Item = &'a Line>,
) -> Result<Line, Error> {
    let mut lines: Vec<Line> = above.cloned().collect();
    let at = lines.len();
    lines.push(line(cx, text)?);
    direct_double_negations(cx.arena, &mut lines);
    Ok(lines.swap_remove(at))
}

/// Fitch draws a bar beside the whole proof. It is no box, as no assumption opens it.
fn drop_outer_bar(lines: &mut [Line]) {
    let may_open =
        |line: &Line| line.depth == 1 && matches!(line.rule, Rule::Assumption | Rule::Unknown(_));
    if lines.iter().all(|line| line.depth > 0) && !lines.first().is_some_and(may_open) {
        for line in lines {
            line.depth -= 1;
        }
    }
}

/// Makes each `DN` a `¬¬i` if it adds two negations to the line that it cites, and else a `¬¬e`.
fn direct_double_negations(arena: &Arena, lines: &mut [Line]) {
    let mut earlier = FxHashMap::default();
    for line in lines {
        if line.rule.is_double_negation() {
            line.rule = Rule::DoubleNotElim;
            if let [Citation::Line(cited)] = line.citations[..]
                && let Node::Not(once) = arena.node(line.formula)
                && let Node::Not(plain) = arena.node(once)
                && earlier.get(&cited) == Some(&plain)
            {
                line.rule = Rule::DoubleNotIntro;
            }
        }
        earlier.insert(line.number, line.formula);
    }
}
