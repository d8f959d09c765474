//! A minimal unsatisfiable core, by deletion: each claim is left out once, and stays out if the
//! rest still have no model. A refutation settles all the claims that it did not use, and a model
//! settles all those that [`Rotation`] reaches from it.

use super::{Incremental, Problem, Source};
use crate::logic::{Assignment, Budget, Stop, Var};
use crate::solve::circuit::Circuit;
use crate::solve::rotation::Rotation;

/// What is known of an optional claim. Invariant: the required claims have no model together with
/// those that are not spared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Untested,
    Needed,
    Spared,
}

fn those(standings: &[Standing], wanted: Standing) -> Vec<usize> {
    (0..standings.len()).filter(|&claim| standings[claim] == wanted).collect()
}

impl Incremental<'_> {
    /// Optional claims that contradict the required ones and of which none can be spared, in rising
    /// order. None if all can hold together.
    pub fn core(&mut self) -> Result<Option<Vec<usize>>, Stop> {
        let problem = self.problem;
        let mut standings = vec![Standing::Untested; problem.claims.len() - problem.required];
        if self.solve(&those(&standings, Standing::Untested), &[])?.is_some() {
            return Ok(None);
        }
        self.spare_unused(&mut standings);
        let mut rotation = None;
        loop {
            let mut untested = those(&standings, Standing::Untested);
            let Some(claim) = untested.pop() else {
                return Ok(Some(those(&standings, Standing::Needed)));
            };
            let mut others = those(&standings, Standing::Needed);
            others.reverse();
            others.extend(&untested);
            let Some(model) = self.solve(&others, &[])? else {
                standings[claim] = Standing::Spared;
                self.spare_unused(&mut standings);
                continue;
            };
            standings[claim] = Standing::Needed;
            if !untested.is_empty() {
                let rotation = match &mut rotation {
                    Some(rotation) => rotation,
                    None => rotation.insert(problem.rotation(self.budget)?),
                };
                self.rotate(rotation, claim, &model, &mut standings)?;
            }
        }
    }

    /// After a question without a model, spares the untested claims that its refutation did not use.
    fn spare_unused(&self, standings: &mut [Standing]) {
        let failed: Assignment = self.solver.failed_assumptions().iter().copied().collect();
        for claim in those(standings, Standing::Untested) {
            if failed.value(self.problem.translation.selector(claim)).is_none() {
                standings[claim] = Standing::Spared;
            }
        }
    }

    /// Finds more needed claims from a model of all but this one.
    fn rotate(
        &self,
        rotation: &mut Rotation,
        claim: usize,
        model: &Assignment,
        standings: &mut [Standing],
    ) -> Result<(), Stop> {
        // The rotation numbers all the claims, the required ones first.
        let required = self.problem.required;
        let counts = |at: usize| at < required || standings[at - required] != Standing::Spared;
        let originals = self.problem.translation.renumbering.originals();
        let value = |var: Var| model.get(originals[var.index()]) == Some(true);
        for at in rotation.needed(required + claim, value, counts, self.budget)? {
            if at >= required {
                standings[at - required] = Standing::Needed;
            }
        }
        Ok(())
    }
}

impl Problem {
    fn rotation(&self, budget: &Budget) -> Result<Rotation, Stop> {
        let numbers = &self.translation.renumbering;
        let mut circuit = Circuit::new(numbers.len());
        let roots = circuit.add_formulas(&self.dag, numbers);
        let mut claims = Vec::new();
        for (source, wanted) in &self.claims {
            let wire = match source {
                Source::Root(root) => roots[*root],
                Source::Clauses(set) => circuit.add_clauses(set, numbers, budget)?,
            };
            claims.push(if *wanted { wire } else { !wire });
        }
        Rotation::new(circuit, &claims, budget)
    }
}
