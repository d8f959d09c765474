//! Listing all models.
//!
//! On few variables, a walk through the truth table asks the solver which branches have a model.
//! On many, that would take too many questions for each model. Then each model that is found is
//! blocked by a clause, and the solver is asked for another. These clauses slow it down more and
//! more, so from time to time the search is split by the value of a variable. Each part gets a
//! fresh solver, which blocks only the models that lie in that part.

use super::{Incremental, Problem};
use crate::logic::{Assignment, Budget, Limit, Lit, Stop, Var};

/// Up to this many variables, models are listed in order and in constant memory.
const MAX_SORTED: usize = 64;
/// A part is split once so many of its models are blocked.
const MAX_BLOCKED: usize = 512;
/// The most values in the models that unfinished parts must remember.
const MAX_REMEMBERED: usize = 50_000_000;

/// Is given each model, and says whether it wants more.
type Visit<'a> = &'a mut dyn FnMut(&[Lit]) -> bool;

/// The assignments that have some literals. Invariant: each model that is not yet listed is in
/// exactly one part.
#[derive(Default)]
struct Part {
    fixed: Vec<Lit>,
    /// Its models that have been listed.
    listed: Vec<Vec<Lit>>,
}

impl Problem {
    /// Gives `visit` each assignment to `over` that extends to a model, until it returns false.
    pub fn each_model(&self, over: &[Var], budget: &Budget, visit: Visit) -> Result<(), Stop> {
        if over.len() > MAX_SORTED {
            return self.each_model_by_parts(over, MAX_BLOCKED, budget, visit);
        }
        let mut solver = self.start(budget)?;
        if let Some(model) = solver.solve(&[], &[])? {
            solver.each_extension(over, &mut Vec::new(), &model, visit)?;
        }
        Ok(())
    }

    /// `max_blocked` must be at least 2.
    pub(super) fn each_model_by_parts(
        &self,
        over: &[Var],
        max_blocked: usize,
        budget: &Budget,
        visit: Visit,
    ) -> Result<(), Stop> {
        let mut parts = vec![Part::default()];
        let mut remembered = 0;
        let mut latest = Assignment::default();
        while let Some(mut part) = parts.pop() {
            let mut solver = self.start_in(&part, &latest, budget)?;
            while part.listed.len() < max_blocked {
                let Some(found) = solver.solver.solve(&[], budget)? else { break };
                let model = self.checked(&found, &[])?.total_on(over).literals().to_vec();
                latest = found;
                if !visit(&model) {
                    return Ok(());
                }
                remembered += model.len();
                if remembered > MAX_REMEMBERED {
                    return Err(Stop::TooLarge(Limit::Models));
                }
                solver.forbid(model.iter().copied());
                part.listed.push(model);
            }
            if part.listed.len() < max_blocked {
                remembered -= part.listed.len() * over.len();
            } else {
                // The small parts come first, since they are the likeliest to be finished soon.
                let small_parts = part.split(over, max_blocked / 2, budget)?;
                parts.push(part);
                parts.extend(small_parts);
            }
        }
        Ok(())
    }

    /// A solver for the models of a part that are not yet listed. It starts its search from the
    /// latest model, so that a hard problem is not solved anew for each part.
    fn start_in<'a>(
        &'a self,
        part: &Part,
        latest: &Assignment,
        budget: &'a Budget,
    ) -> Result<Incremental<'a>, Stop> {
        let mut solver = self.start(budget)?;
        solver.solver.prefer(latest.literals().iter().copied());
        for &lit in &part.fixed {
            solver.forbid([!lit]);
        }
        for model in &part.listed {
            budget.spend(model.len())?;
            solver.forbid(model.iter().copied());
        }
        if let Some(model) = part.listed.last() {
            solver.solver.prefer(model.iter().map(|&lit| self.translation.renumbering.apply(lit)));
        }
        Ok(solver)
    }
}

impl Part {
    /// Splits off parts until this one has at most `most` listed models, which must be at least 1.
    fn split(&mut self, over: &[Var], most: usize, budget: &Budget) -> Result<Vec<Self>, Stop> {
        // By variable, in how many of the listed models it is true.
        let mut counts = vec![0; over.len()];
        for model in &self.listed {
            for (count, lit) in counts.iter_mut().zip(model) {
                *count += usize::from(lit.is_positive());
            }
        }
        let mut parts = Vec::new();
        while self.listed.len() > most {
            budget.spend(over.len() + self.listed.len())?;
            // The models differ, so the variable that divides them most evenly does divide them.
            let total = self.listed.len();
            let unevenness = |&at: &usize| total.abs_diff(2 * counts[at]);
            let Some(at) = (0..over.len()).min_by_key(unevenness) else { break };
            let rarer = over[at].lit(2 * counts[at] < total);
            let listed: Vec<_> = self.listed.extract_if(.., |model| model[at] == rarer).collect();
            for model in &listed {
                for (count, lit) in counts.iter_mut().zip(model) {
                    *count -= usize::from(lit.is_positive());
                }
            }
            parts.push(Self { fixed: [&self.fixed[..], &[rarer]].concat(), listed });
            self.fixed.push(!rarer);
        }
        Ok(parts)
    }
}

impl Incremental<'_> {
    /// Lists the extensions of `prefix`, false before true, and says whether `visit` wants more.
    /// `witness` is a model that has the prefix. It saves the question for one of the two values.
    fn each_extension(
        &mut self,
        over: &[Var],
        prefix: &mut Vec<Lit>,
        witness: &Assignment,
        visit: Visit,
    ) -> Result<bool, Stop> {
        let Some(&var) = over.get(prefix.len()) else { return Ok(visit(prefix)) };
        for value in [false, true] {
            prefix.push(var.lit(value));
            let wants_more = if witness.get(var) == Some(value) {
                self.each_extension(over, prefix, witness, visit)?
            } else if let Some(model) = self.solve(&[], prefix)? {
                self.each_extension(over, prefix, &model, visit)?
            } else {
                true
            };
            prefix.pop();
            if !wants_more {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A solver is slowed down by no more clauses than these, however many models there are.
#[test]
fn no_part_is_left_with_many_models_to_block() {
    let over = Vec::from_iter((0..MAX_BLOCKED).map(Var::new));
    let in_binary = |model: usize, at: usize| at < 16 && model >> at & 1 == 1;
    let one_each = |model: usize, at: usize| model == at;
    for is_true in [in_binary, one_each] {
        let model = |model| over.iter().map(|var| var.lit(is_true(model, var.index()))).collect();
        let mut part = Part { fixed: Vec::new(), listed: (0..MAX_BLOCKED).map(model).collect() };
        let mut parts = part.split(&over, MAX_BLOCKED / 2, &Budget::default()).unwrap();
        parts.push(part);
        assert_eq!(parts.iter().map(|part| part.listed.len()).sum::<usize>(), MAX_BLOCKED);
        for Part { fixed, listed } in parts {
            assert!(listed.len() <= MAX_BLOCKED / 2);
            let fits = |model: &Vec<Lit>| fixed.iter().all(|&lit| model[lit.var().index()] == lit);
            assert!(listed.iter().all(fits));
        }
    }
}
