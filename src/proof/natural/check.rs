//! Checks a proof line by line: its boxes and citations through `scopes.rs`, and its rules through
//! the kernel.
//!
//! Invariant: while there is no fault, each line follows from the premises and the assumptions of
//! the boxes around it. So a last line outside every box follows from the premises alone. A faulty
//! line is reported and then taken on trust, so that one slip gives one fault.

use super::kernel::{self, Cited};
use super::scopes::Scopes;
use super::{Logic, diagnosis};
use crate::logic::{Arena, Budget, Stop};
use crate::proof::{Deduction, Fault, Line, Rule, RuleSet, Sequent, quoted};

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
    let logic = rules.logic;
    let mut scopes = Scopes::new(&proof.lines);
    let mut faults = Vec::new();
    for (index, line) in proof.lines.iter().enumerate() {
        budget.spend(LINE_COST + proof.goal.premises.len())?;
        let placement = scopes.enter(index);
        match check_form(arena, line, placement, &scopes, &proof.goal, logic) {
            Err(message) => faults.push(Fault::new(line.number, message)),
            Ok(_) if matches!(line.rule, Rule::Premise | Rule::Assumption) => {}
            Ok(cited) if kernel::follows(arena, &line.rule, &cited, line.formula) => {}
            Ok(cited) => {
                let available = scopes.available();
                faults.push(diagnosis::explain(arena, line, &cited, &available, logic, budget)?);
            }
        }
        scopes.record(index);
    }
    Ok((faults, scopes))
}

/// Checks all but the inference itself, and gives what the line cites. `placement` says whether its
/// bars are right.
fn check_form(
    arena: &Arena,
    line: &Line,
    placement: Result<(), String>,
    scopes: &Scopes,
    goal: &Sequent,
    logic: Logic,
) -> Result<Vec<Cited>, String> {
    if scopes.has_line(line.number) {
        return Err("An earlier line has this number too. Give each its own.".into());
    }
    // An unknown rule may have been meant as an assumption, so its name is the fault to report.
    if !matches!(line.rule, Rule::Unknown(_)) {
        placement?;
    }
    let mut cited = Vec::new();
    for &citation in &line.citations {
        cited.push(scopes.resolve(citation, &line.rule)?);
    }
    let name = line.rule.name();
    match &line.rule {
        Rule::Premise | Rule::Assumption if !cited.is_empty() => {
            Err(format!("`{name}` cites nothing."))
        }
        Rule::Premise if !goal.premises.contains(&line.formula) => Err(format!(
            "{} is a premise that was not given. Derive it, or assume it in a box.",
            quoted(arena, line.formula)
        )),
        rule if rule.is_classical() && logic == Logic::Intuitionistic => {
            Err(format!("`{name}` is a classical rule, which intuitionistic logic does not have."))
        }
        _ => Ok(cited),
    }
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
