//! Checks a chain of equivalences. Its first formula is line 1.
//!
//! The solver decides whether each line is equivalent to the one above. If the line names a law,
//! one use of that law must also lead from either line to the other.

mod mistakes;
pub mod route;
pub mod target;
pub mod work;

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::{COUNTEREXAMPLE_ALLOWANCE, Calculation, Fault, LineNumber, quoted};
use crate::logic::laws::Law;
use crate::logic::rewrite::{Grouping, MAX_SYMBOLS, RewriteRule, Rewriter};
use crate::logic::{Arena, Budget, Formula, Limit, Stop, print};
use crate::solve::engine::Engine;
use crate::solve::query;

/// What is wrong with the chain, at most one fault a line. None means that it is right.
pub fn faults(arena: &mut Arena, proof: &Calculation, budget: &Budget) -> Result<Vec<Fault>, Stop> {
    let mut faults = Vec::new();
    if proof.steps.is_empty() {
        faults.push(Fault::new(1, "The chain has no step. Add lines that start with `≡`."));
    }
    let mut allowance = COUNTEREXAMPLE_ALLOWANCE;
    let mut before = proof.start;
    for (line, &(after, ref law)) in (2..).zip(&proof.steps) {
        if let Some(mut fault) = step_fault(arena, line, before, after, law.as_deref(), budget)? {
            if allowance == 0 {
                fault.counterexample = Vec::new();
            }
            allowance = allowance.saturating_sub(fault.counterexample.len());
            faults.push(fault);
        }
        before = after;
    }
    Ok(faults)
}

/// Adds to the chain's `faults` one for each step that names no law, unless it has a fault already.
pub fn require_laws(proof: &Calculation, faults: &mut Vec<Fault>) {
    let faulty: FxHashSet<LineNumber> = faults.iter().map(|fault| fault.line).collect();
    for (line, (_, law)) in (2..).zip(&proof.steps) {
        if law.is_none() && !faulty.contains(&line) {
            let message = "The step is right, but it names no law. Add `by LAW`, and split the \
                           step if it takes several. `:help laws` lists them.";
            faults.push(Fault::new(line, message));
        }
    }
    faults.sort_by_key(|fault| fault.line);
}

/// What is wrong with the step to the line `after`, if anything is.
fn step_fault(
    arena: &mut Arena,
    line: LineNumber,
    before: Formula,
    after: Formula,
    law: Option<&str>,
    budget: &Budget,
) -> Result<Option<Fault>, Stop> {
    let counterexample =
        query::distinguish(arena, &before.into(), &after.into(), &Engine::Native, budget)?;
    if counterexample.is_some() {
        let mut message = format!(
            "{} is not equivalent to the line above, {}.",
            quoted(arena, after),
            quoted(arena, before)
        );
        if let Some(mistake) = mistakes::named(arena, before, after, budget)? {
            message = format!("{message} {mistake}");
        }
        return Ok(Some(Fault::new(line, message).shown_by(counterexample)));
    }
    let Some(name) = law else { return Ok(None) };
    Ok(law_fault(arena, name, before, after, budget)?.map(|message| Fault::new(line, message)))
}

/// Why the named law does not justify a step between equivalent lines, if it does not.
fn law_fault(
    arena: &mut Arena,
    name: &str,
    before: Formula,
    after: Formula,
    budget: &Budget,
) -> Result<Option<String>, Stop> {
    let before = arena.without_constraints(before);
    let after = arena.without_constraints(after);
    if print::size(arena, before).max(print::size(arena, after)) > MAX_SYMBOLS {
        return Err(Stop::TooLarge(Limit::Proof));
    }
    let mut rewriter = Rewriter::new(arena, budget);
    rewriter.grouping = Grouping::Every;
    let problem = match Law::named(name) {
        Some(law) if is_one_use(&mut rewriter, law, before, after)? => return Ok(None),
        Some(law) => {
            format!("The two lines are equivalent, but not by one use of `{}`.", law.name())
        }
        None => match Law::nearest(name) {
            Some(near) => format!("There is no law `{name}`. Did you mean `{}`?", near.name()),
            None => format!("There is no law `{name}`; `:help laws` lists them."),
        },
    };
    for law in Law::all() {
        if is_one_use(&mut rewriter, law, before, after)? {
            return Ok(Some(format!("{problem} `by {}` would work.", law.name())));
        }
    }
    Ok(Some(format!(
        "{problem} No single law was found for this step: split it. In a chain of over nine \
         operands, a law is tried only on pairs."
    )))
}

/// Using an equation backwards is using it forwards from the other line.
fn is_one_use(
    rewriter: &mut Rewriter,
    law: Law,
    before: Formula,
    after: Formula,
) -> Result<bool, Stop> {
    let rules: Vec<RewriteRule> = law.forwards().collect();
    if matches!(law, Law::Associativity | Law::Commutativity)
        && rewriter.canonical(before) == rewriter.canonical(after)
    {
        return Ok(true);
    }
    Ok(leads_to(rewriter, &rules, before, after)? || leads_to(rewriter, &rules, after, before)?)
}

/// Whether one use of one of the rules does, up to the order and grouping of `∧` and `∨`.
fn leads_to(
    rewriter: &mut Rewriter,
    rules: &[RewriteRule],
    from: Formula,
    to: Formula,
) -> Result<bool, Stop> {
    let wanted = rewriter.canonical(to);
    let found = rewriter.each_use(from, rules, |rewriter, rewrite, _| {
        if rewriter.canonical(rewrite.result) == wanted {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    Ok(found.is_some())
}
