//! CaDiCaL (Biere et al., 2020), alone or in a race with the native solver. The race has the only
//! thread of the core, so a build without the `cadical` feature needs none.
//!
//! When CaDiCaL runs out of memory it ends the whole process. So it is not started on a problem
//! that would not fit, and is stopped while there is still room.

use std::thread;

use super::Instance;
use crate::logic::{Assignment, Budget, Limit, Stop, Var};
use crate::solve::cdcl::{Solver, Verdict};

/// Within so many conflicts the native solver is alone, and so the model is always the same one.
const HEAD_START: u64 = 2000;

/// The most bytes that CaDiCaL soon takes for each of these. It copies all clauses now and then.
const BYTES_PER_VARIABLE: u64 = 300;
const BYTES_PER_CLAUSE: u64 = 150;
const BYTES_PER_LITERAL: u64 = 16;
/// The bytes that are left alone. A thread's allocator takes address space in steps of this size.
const RESERVE: u64 = 64 << 20;
/// Memory is looked at once in so many of CaDiCaL's questions, since that reads files.
const QUESTIONS_PER_LOOK: u64 = 1024;

/// CaDiCaL asks this now and then whether to give up.
struct Terminator {
    budget: Budget,
    spare_at_start: Option<u64>,
    questions: u64,
    stop: Option<Stop>,
}

impl Terminator {
    fn check(&mut self) -> Result<(), Stop> {
        self.questions += 1;
        if self.questions.is_multiple_of(QUESTIONS_PER_LOOK)
            && let (Some(start), Some(now)) = (self.spare_at_start, self.budget.spare_memory())
            // The next copy of the clauses may take half as much again.
            && now < RESERVE + start.saturating_sub(now) / 2
        {
            return Err(Stop::TooLarge(Limit::Memory));
        }
        self.budget.check()
    }
}

impl cadical::Callbacks for Terminator {
    fn terminate(&mut self) -> bool {
        if self.stop.is_none() {
            self.stop = self.check().err();
        }
        self.stop.is_some()
    }
}

/// Whether so many solvers like CaDiCaL would fit. Where the host cannot tell, they are taken to.
fn has_room(solvers: u64, instance: &dyn Instance, budget: &Budget) -> Result<bool, Stop> {
    let Some(spare) = budget.spare_memory() else { return Ok(true) };
    let mut bytes = RESERVE + BYTES_PER_VARIABLE * instance.vars() as u64;
    instance.each_clause(budget, &mut |clause| {
        bytes += BYTES_PER_CLAUSE + BYTES_PER_LITERAL * clause.len() as u64;
    })?;
    Ok(solvers * bytes <= spare)
}

/// A value for every variable, unless the clauses are unsatisfiable.
pub fn solve(instance: &dyn Instance, budget: &Budget) -> Result<Option<Assignment>, Stop> {
    if !has_room(1, instance, budget)? {
        return Err(Stop::TooLarge(Limit::Memory));
    }
    let spare_at_start = budget.spare_memory();
    let mut solver = cadical::Solver::new();
    // Tables that grow step by step would end up to twice as large.
    solver.reserve(instance.vars() as i32);
    instance.each_clause(budget, &mut |clause| {
        solver.add_clause(clause.iter().map(|lit| lit.to_dimacs()))
    })?;
    let budget = budget.clone();
    solver.set_callbacks(Some(Terminator { budget, spare_at_start, questions: 0, stop: None }));
    match solver.solve() {
        Some(true) => {
            let is_true = |var: Var| solver.value(var.lit(true).to_dimacs()) == Some(true);
            Ok(Some((0..instance.vars()).map(Var::new).map(|var| var.lit(is_true(var))).collect()))
        }
        Some(false) => Ok(None),
        // It gives up only when it is told to, and the terminator knows why.
        None => Err(solver.get_callbacks().and_then(|it| it.stop).unwrap_or(Stop::Interrupted)),
    }
}

/// The same answer, from a loaded native solver or from CaDiCaL. The first answer stops the other
/// solver. If CaDiCaL has to give up, the native solver goes on alone.
pub fn race(
    mut native: Solver,
    instance: &dyn Instance,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    match native.advance(HEAD_START, budget)? {
        Verdict::Satisfiable(model) => return Ok(Some(model)),
        Verdict::Unsatisfiable => return Ok(None),
        Verdict::Unknown => {}
    }
    // The native solver needs room to grow as well.
    if !has_room(2, instance, budget)? {
        return native.finish(budget);
    }
    let [ours, theirs] = budget.race();
    thread::scope(|scope| {
        let rival = thread::Builder::new().spawn_scoped(scope, move || {
            let result = solve(instance, &theirs);
            if result.is_ok() {
                theirs.end_race();
            }
            result
        });
        let result = native.finish(&ours);
        ours.end_race();
        // Without a second thread, the native solver has simply run alone.
        match rival.map(|rival| rival.join()) {
            Ok(Ok(Ok(answer))) if result.is_err() => Ok(answer),
            _ => result,
        }
    })
}
