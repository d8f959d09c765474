//! Every procedure on the same clauses, each with the same time, to compare the work that they do.

use std::time::Duration;

use strum::IntoEnumIterator;

use super::cdcl::Solver;
use super::davis_putnam::{self, Rule};
use super::effort::Effort;
use super::search::heuristic::Heuristic;
use super::search::{Cut, Rules, Search};
use super::{horn, stalmarck, two_sat, walksat};
use crate::logic::{Assignment, Budget, Clauses, Limit, Stop};

/// There are some fifteen, and a hard problem takes all the time of each.
const TIME_FOR_EACH: Duration = Duration::from_millis(500);

/// A way to decide clauses.
#[derive(Clone, Copy)]
pub enum Procedure {
    Dpll(Heuristic),
    Cdcl(Heuristic),
    FastSolver,
    DavisPutnam,
    Stalmarck,
    WalkSat,
    Horn,
    TwoSat,
}

/// How one procedure fared.
pub struct Attempt {
    pub procedure: Procedure,
    /// Whether the clauses are satisfiable, or None if it gave up.
    pub answer: Option<bool>,
    /// None if it gave up and has no count of how far it came.
    pub effort: Option<Effort>,
}

pub struct Comparison {
    pub attempts: Vec<Attempt>,
    /// The answer of all that finished, if any did.
    pub answer: Option<bool>,
}

/// Runs each procedure that applies to these clauses over the variables `0..vars`. Each model that
/// is found must pass `check`, and it is an error if two answers differ.
pub fn compare(
    clauses: &Clauses,
    vars: usize,
    check: impl Fn(&Assignment) -> Result<(), Stop>,
    budget: &Budget,
) -> Result<Comparison, Stop> {
    let mut attempts = Vec::new();
    for procedure in applicable(clauses) {
        let mut effort = Effort::default();
        let result = procedure.run(clauses, vars, &budget.at_most(TIME_FOR_EACH), &mut effort);
        budget.check()?;
        let answer = match result {
            Ok(Some(model)) => {
                check(&model)?;
                Some(true)
            }
            Ok(None) => Some(false),
            Err(stop @ Stop::Unsound(_)) => return Err(stop),
            Err(_) => None,
        };
        let effort = if answer.is_some() || effort.decisions > 0 { Some(effort) } else { None };
        attempts.push(Attempt { procedure, answer, effort });
    }
    let answer = attempts.iter().find_map(|attempt| attempt.answer);
    if attempts.iter().any(|attempt| attempt.answer.is_some() && attempt.answer != answer) {
        return Err(Stop::Unsound("the procedures disagree"));
    }
    Ok(Comparison { attempts, answer })
}

fn applicable(clauses: &Clauses) -> Vec<Procedure> {
    // VSIDS scores come from learning, which DPLL does not do.
    let without_vsids = Heuristic::iter().filter(|&heuristic| heuristic != Heuristic::Vsids);
    let mut procedures: Vec<Procedure> = without_vsids.map(Procedure::Dpll).collect();
    procedures.extend(Heuristic::iter().map(Procedure::Cdcl));
    procedures.extend([
        Procedure::FastSolver,
        Procedure::DavisPutnam,
        Procedure::Stalmarck,
        Procedure::WalkSat,
    ]);
    if horn::offender(clauses).is_none() {
        procedures.push(Procedure::Horn);
    }
    if two_sat::offender(clauses).is_none() {
        procedures.push(Procedure::TwoSat);
    }
    procedures
}

impl Procedure {
    /// Gives a model, or None if there is none. It counts its work as far as it comes.
    fn run(
        self,
        clauses: &Clauses,
        vars: usize,
        budget: &Budget,
        effort: &mut Effort,
    ) -> Result<Option<Assignment>, Stop> {
        let mut search = |rules| {
            let mut search = Search::new(clauses, vars, rules, budget)?;
            let ended = search.run(&mut Vec::new(), budget, |_| false);
            *effort = search.effort();
            ended?;
            Ok(search.first_model().cloned())
        };
        match self {
            Self::Dpll(heuristic) => search(Rules { heuristic, pure: true, ..Rules::default() }),
            Self::Cdcl(heuristic) => {
                search(Rules { heuristic, cut: Some(Cut::FirstUip), ..Rules::default() })
            }
            Self::FastSolver => {
                let mut solver = Solver::new(vars);
                for clause in clauses.iter() {
                    solver.add_clause(clause.iter().copied());
                }
                let result = solver.solve(&[], budget);
                *effort = solver.effort();
                result
            }
            Self::DavisPutnam => {
                let (steps, model) =
                    davis_putnam::solve(clauses, vars, davis_putnam::Options::default(), budget)?;
                for step in steps {
                    match step.rule {
                        Rule::Eliminate(_) => effort.decisions += 1,
                        Rule::Unit(_) => effort.propagations += 1,
                        Rule::Pure(_) => {}
                    }
                }
                effort.conflicts = u64::from(model.is_none());
                Ok(model)
            }
            Self::Stalmarck => {
                let saturation = stalmarck::solve(clauses, vars, budget)?;
                *effort = saturation.effort;
                Ok(saturation.model)
            }
            Self::WalkSat => {
                let walk = walksat::walk(clauses, vars, 0, budget)?;
                effort.decisions = walk.flips.len() as u64;
                // A walk that finds no model does not show that there is none.
                walk.model.map(Some).ok_or(Stop::TooLarge(Limit::Procedure))
            }
            Self::Horn => {
                let marking = horn::mark(clauses, vars, budget)?;
                effort.propagations = marking.marked.len() as u64;
                effort.conflicts = u64::from(marking.conflict.is_some());
                Ok(marking.least_model())
            }
            Self::TwoSat => {
                let (steps, model) = two_sat::solve(clauses, vars, budget)?;
                for (step, _) in &steps {
                    effort.count(step);
                }
                Ok(model)
            }
        }
    }
}
