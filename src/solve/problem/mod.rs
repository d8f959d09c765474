//! Claims loaded into a solver, to be asked about again and again: for all their models, their
//! backbone or a minimal core. One solver answers all the questions, under assumptions, so what it
//! learns for one helps with the next. Every model is checked against the user's own formulas.

mod core;
mod models;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::cdcl::Solver;
use super::claim::Claim;
use super::engine::{Engine, Instance};
use super::translation::Translation;
use crate::encode::compact::Directions;
use crate::logic::{Arena, Assignment, Budget, Clauses, Dag, Form, Lit, Stop, Var};

/// The error for a model that fails its check.
pub(super) const WRONG_MODEL: Stop =
    Stop::Unsound("the solver's model does not satisfy the formula");

/// The claims in a form that needs no arena. The optional ones hold only when they are asked for.
pub struct Problem {
    translation: Translation,
    /// The formulas as the user gave them, to check models against.
    dag: Dag,
    /// Each with the value that it is to have, the required ones first.
    claims: Vec<(Source, bool)>,
    /// How many are required.
    required: usize,
}

/// Where the proposition of a claim is kept.
enum Source {
    /// An index into the roots of the graph.
    Root(usize),
    Clauses(Arc<Clauses>),
}

impl Problem {
    /// Encodes the claims. An optional one is later named by its index in `optional`.
    pub fn new(
        arena: &mut Arena,
        required: &[Claim],
        optional: &[Claim],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let all = [required, optional].concat();
        let translation =
            Translation::new(arena, &all, optional.len(), Directions::Needed, budget)?;
        let mut roots = Vec::new();
        let mut claims = Vec::new();
        for claim in &all {
            match &claim.proposition.form {
                Form::Clauses(set) => claims.push((Source::Clauses(set.clone()), claim.value)),
                Form::Formula(formula) => {
                    claims.push((Source::Root(roots.len()), claim.value));
                    roots.push(*formula);
                }
            }
        }
        Ok(Self { translation, dag: arena.dag(&roots), claims, required: required.len() })
    }

    /// A checked model of the required claims, if there is one.
    pub fn solve(&self, engine: &Engine, budget: &Budget) -> Result<Option<Assignment>, Stop> {
        let Some(found) = engine.solve(&self.translation, budget)? else { return Ok(None) };
        match self.checked(&found, &[]) {
            Ok(model) => Ok(Some(model)),
            Err(stop) => Err(engine.false_model_error(stop)),
        }
    }

    /// Loads the claims into a native solver, for more than one question.
    pub fn start<'a>(&'a self, budget: &'a Budget) -> Result<Incremental<'a>, Stop> {
        let mut solver = Solver::new(self.translation.vars());
        let mut add = |clause: &[Lit]| solver.add_clause(clause.iter().copied());
        self.translation.each_clause(budget, &mut add)?;
        Ok(Incremental { problem: self, solver, budget })
    }

    /// A solver's model in the user's variables, if the required and the chosen claims hold in it.
    fn checked(&self, found: &Assignment, chosen: &[usize]) -> Result<Assignment, Stop> {
        let mut model = Assignment::default();
        for (number, var) in self.translation.renumbering.originals().iter().enumerate() {
            model.assign(var.lit(found.get(Var::new(number)) == Some(true)));
        }
        let values = self.dag.values(&model);
        let (required, optional) = self.claims.split_at(self.required);
        for (source, wanted) in required.iter().chain(chosen.iter().map(|&at| &optional[at])) {
            let value = match source {
                Source::Root(root) => values[self.dag.roots()[*root].index()],
                Source::Clauses(set) => set.iter().all(|clause| model.satisfies(clause)),
            };
            if value != *wanted {
                return Err(WRONG_MODEL);
            }
        }
        Ok(model)
    }
}

/// A problem with a solver that lasts from one question to the next. It takes and gives literals of
/// the user's variables, which must occur in the claims.
pub struct Incremental<'a> {
    problem: &'a Problem,
    solver: Solver,
    budget: &'a Budget,
}

impl Incremental<'_> {
    /// A checked model of the required claims, the optional ones with these indices, and `assumed`.
    pub fn solve(&mut self, chosen: &[usize], assumed: &[Lit]) -> Result<Option<Assignment>, Stop> {
        let translation = &self.problem.translation;
        let mut assumptions = Vec::new();
        assumptions.extend(chosen.iter().map(|&claim| translation.selector(claim)));
        assumptions.extend(assumed.iter().map(|&lit| translation.renumbering.apply(lit)));
        let Some(found) = self.solver.solve(&assumptions, self.budget)? else { return Ok(None) };
        Ok(Some(self.problem.checked(&found, chosen)?))
    }

    /// Rules out every model that has all these literals.
    pub fn forbid(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let renumbering = &self.problem.translation.renumbering;
        self.solver.add_clause(lits.into_iter().map(|lit| renumbering.apply(!lit)));
    }

    /// The literals on `over` that are true in every model, if there is a model.
    pub fn backbone(mut self, over: &[Var]) -> Result<Option<Assignment>, Stop> {
        let renumbering = &self.problem.translation.renumbering;
        let Some(first) = self.solve(&[], &[])? else { return Ok(None) };
        let mut candidates = first.total_on(over).literals().to_vec();
        candidates.reverse();
        let mut backbone = Assignment::default();
        // Each candidate is denied once. A model of that rules out all in which it differs.
        self.solver.prefer(candidates.iter().map(|&lit| renumbering.apply(!lit)));
        while let Some(candidate) = candidates.pop() {
            if let Some(model) = self.solve(&[], &[!candidate])? {
                candidates.retain(|&lit| model.value(lit) == Some(true));
                self.solver.prefer(candidates.iter().map(|&lit| renumbering.apply(!lit)));
            } else {
                backbone.assign(candidate);
                self.forbid([!candidate]);
            }
        }
        Ok(Some(backbone))
    }
}
