//! Checks a proof line by line: its boxes and citations through `scopes.rs`, and its rules through
//! the kernel.
//!
//! Invariant: while there is no fault, each line follows from the premises and the assumptions of
//! the boxes around it. So a last line outside every box follows from the premises alone. A faulty
//! line is reported and then taken on trust, so that one slip gives one fault.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::allowed;
use super::diagnosis::Diagnosis;
use super::kernel::{self, Cited};
use super::scopes::Scopes;
use crate::logic::{Arena, Budget, Node, Stop};
use crate::proof::{COUNTEREXAMPLE_ALLOWANCE, Deduction, Fault, Form, Line, Rule, RuleSet, quoted};

/// The steps that it takes to check a line, for the budget.
const LINE_COST: usize = 64;

/// What is wrong with the proof, in the order of its lines. No fault means that it is right.
pub fn faults(
    arena: &mut Arena,
    proof: &Deduction,
    rules: RuleSet,
    budget: &Budget,
) -> Result<Vec<Fault>, Stop> {
    let (mut faults, scopes) = read_lines(arena, proof, rules, budget)?;
    if let Err(message) = check_end(arena, proof, &scopes) {
        faults.push(Fault::new(proof.lines.last().map_or(0, |line| line.number), message));
    }
    Ok(faults)
}

/// What is wrong with the lines of a proof that need not be finished.
pub fn line_faults(
    arena: &mut Arena,
    proof: &Deduction,
    rules: RuleSet,
    budget: &Budget,
) -> Result<Vec<Fault>, Stop> {
    Ok(read_lines(arena, proof, rules, budget)?.0)
}

/// The faults of the lines, and the boxes as the last line leaves them.
fn read_lines<'a>(
    arena: &mut Arena,
    proof: &'a Deduction,
    rules: RuleSet,
    budget: &Budget,
) -> Result<(Vec<Fault>, Scopes<'a>), Stop> {
    let mut scopes = Scopes::new(&proof.lines);
    let mut faults = Vec::new();
    let premises: FxHashSet<_> = proof.goal.premises.iter().copied().collect();
    let allowance = Cell::new(COUNTEREXAMPLE_ALLOWANCE);
    for (index, line) in proof.lines.iter().enumerate() {
        budget.spend(LINE_COST)?;
        let placement = scopes.enter(index);
        if scopes.has_line(line.number) {
            let message = "An earlier line has this number too. Give each its own.";
            faults.push(Fault::new(line.number, message));
        } else if let Err(message) = placement
            // An unknown rule may have been meant as an assumption, so its name is the fault.
            && !matches!(line.rule, Rule::Unknown(_))
        {
            faults.push(Fault::new(line.number, message));
        } else {
            let diagnosis = Diagnosis {
                line,
                scopes: &scopes,
                premises: &proof.goal.premises,
                is_premise: premises.contains(&line.formula),
                rules,
                allowance: &allowance,
                budget,
            };
            faults.extend(check_step(arena, &diagnosis)?);
        }
        scopes.record(index);
    }
    Ok((faults, scopes))
}

/// Checks the citations, then the inference, and then that it is allowed.
fn check_step(arena: &mut Arena, diagnosis: &Diagnosis) -> Result<Option<Fault>, Stop> {
    let &Diagnosis { line, scopes, is_premise, rules, budget, .. } = diagnosis;
    let fault = |message| Ok(Some(Fault::new(line.number, message)));
    let mut cited = Vec::new();
    for &citation in &line.citations {
        match scopes.resolve(citation, &line.rule) {
            Ok(resolved) => cited.push(resolved),
            Err(message) if scopes.reaches_into_closed_box(citation) => {
                return diagnosis.closed_box(arena, message).map(Some);
            }
            Err(message) => return fault(message),
        }
    }
    let name = rules.system.name_of(&line.rule);
    match &line.rule {
        Rule::Hole => return diagnosis.hole(arena).map(Some),
        Rule::Premise | Rule::Assumption if !cited.is_empty() => {
            return fault(format!("`{name}` cites nothing."));
        }
        Rule::Premise if !is_premise => {
            return fault(format!(
                "{} is a premise that was not given. Derive it, or assume it in a box.",
                quoted(arena, line.formula)
            ));
        }
        Rule::Premise | Rule::Assumption => {}
        rule if kernel::follows(arena, rule, &cited, line.formula) => {}
        _ if follows_without_bottom(arena, line, &cited, scopes, budget)? => {
            if !rules.has_form(Form::WithoutBottom) && rules.allows(&line.rule) {
                return fault(format!(
                    "This step is right, but it is not allowed here: in `{}`, the box that \
                     `{name}` cites ends in `⊥`. Add that line, by `{}`.",
                    rules.system,
                    rules.system.name_of(&Rule::NotElim)
                ));
            }
        }
        _ => return diagnosis.wrong_step(arena, &cited).map(Some),
    }
    let objection = allowed::objection(arena, rules, &line.rule, &cited, line.formula);
    Ok(objection.map(|reason| diagnosis.barred(arena, &cited, &reason)))
}

/// Whether it is `¬i` or `RAA` on a box that holds some `A` and `¬A`, and so could end in `⊥`.
fn follows_without_bottom(
    arena: &mut Arena,
    line: &Line,
    cited: &[Cited],
    scopes: &Scopes,
    budget: &Budget,
) -> Result<bool, Stop> {
    let (Rule::NotIntro | Rule::Reductio, &[Cited::Box(assumed, _)]) = (&line.rule, cited) else {
        return Ok(false);
    };
    let contents = scopes.contents(line.citations[0]);
    budget.spend(contents.len())?;
    let clashes = |&formula| matches!(arena.node(formula), Node::Not(a) if contents.contains(&a));
    if !contents.iter().any(clashes) {
        return Ok(false);
    }
    let ended = Cited::Box(assumed, arena.constant(false));
    Ok(kernel::follows(arena, &line.rule, &[ended], line.formula))
}

fn check_end(arena: &Arena, proof: &Deduction, scopes: &Scopes) -> Result<(), String> {
    let conclusion = quoted(arena, proof.goal.conclusion);
    let Some(last) = proof.lines.last() else {
        return Err(format!("The proof has no lines. It must end in {conclusion}."));
    };
    if let Some(first) = scopes.outermost_open_box() {
        return Err(format!(
            "The box that starts at line {first} is left open. A proof ends outside every box, \
             with each assumption discharged."
        ));
    }
    if last.formula != proof.goal.conclusion {
        let end = quoted(arena, last.formula);
        return Err(format!("The proof ends in {end}, but the goal is {conclusion}."));
    }
    Ok(())
}
