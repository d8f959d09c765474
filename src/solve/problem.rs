//! Claims loaded into a solver, to be asked about again and again.

use std::sync::Arc;

use super::cdcl::Solver;
use super::engine::{Engine, Instance};
use super::query::Claim;
use super::translation::Translation;
use crate::encode::compact::Directions;
use crate::logic::{Arena, Assignment, Budget, Clauses, Dag, Form, Limit, Lit, Stop, Var};

pub(super) const WRONG_MODEL: Stop =
    Stop::Unsound("the solver's model does not satisfy the formula");

/// Up to this many variables, models are listed in order and in constant memory.
const MAX_SORTED: usize = 64;
/// Beyond, each model is blocked by a clause, and these may have so many literals in all.
const MAX_BLOCKED: usize = 50_000_000;

/// The claims in a form that needs no arena. The optional ones hold only when they are asked for.
pub struct Problem {
    translation: Translation,
    /// The formulas as the user gave them, to check models against.
    dag: Dag,
    claims: Vec<(Source, bool)>,
    required: usize,
}

enum Source {
    Root(usize),
    Clauses(Arc<Clauses>),
}

impl Problem {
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
        let source = |claim: &Claim| match &claim.proposition.form {
            Form::Clauses(set) => (Source::Clauses(set.clone()), claim.value),
            Form::Formula(formula) => {
                roots.push(*formula);
                (Source::Root(roots.len() - 1), claim.value)
            }
        };
        let claims = all.iter().map(source).collect();
        Ok(Self { translation, dag: arena.dag(&roots), claims, required: required.len() })
    }

    /// A checked model of the required claims.
    pub fn solve(&self, engine: &Engine, budget: &Budget) -> Result<Option<Assignment>, Stop> {
        let found = engine.solve(&self.translation, budget)?;
        found.map(|found| self.checked(&found, &[]).map_err(|stop| engine.blame(stop))).transpose()
    }

    /// A solver's model in the user's variables, if the required and the chosen claims hold in it.
    fn checked(&self, found: &Assignment, chosen: &[usize]) -> Result<Assignment, Stop> {
        let Self { translation, dag, claims, required } = self;
        let value = |(index, var): (usize, &Var)| var.lit(found.get(Var::new(index)) == Some(true));
        let model: Assignment = translation.vars.iter().enumerate().map(value).collect();
        let values = dag.values(&model);
        let holds = |(source, wanted): &(Source, bool)| match source {
            Source::Root(root) => values[dag.roots()[*root].index()] == *wanted,
            Source::Clauses(set) => set.iter().all(|clause| model.satisfies(clause)) == *wanted,
        };
        let is_right = claims[..*required]
            .iter()
            .chain(chosen.iter().map(|claim| &claims[required + claim]))
            .all(holds);
        if is_right { Ok(model) } else { Err(WRONG_MODEL) }
    }

    pub fn start<'a>(&'a self, budget: &'a Budget) -> Result<Inquiry<'a>, Stop> {
        let mut solver = Solver::new(self.translation.count);
        self.translation.each_clause(budget, |clause| solver.add_clause(clause.iter().copied()))?;
        Ok(Inquiry { problem: self, solver, budget })
    }
}

pub struct Inquiry<'a> {
    problem: &'a Problem,
    solver: Solver,
    budget: &'a Budget,
}

impl Inquiry<'_> {
    /// A checked model of the required claims, the optional ones with these indices, and `assumed`.
    pub fn solve(&mut self, chosen: &[usize], assumed: &[Lit]) -> Result<Option<Assignment>, Stop> {
        let translation = &self.problem.translation;
        let selectors = chosen.iter().map(|&claim| translation.selector(claim));
        let assumptions: Vec<Lit> =
            selectors.chain(assumed.iter().map(|&lit| translation.number(lit))).collect();
        let found = self.solver.solve(&assumptions, self.budget)?;
        found.map(|found| self.problem.checked(&found, chosen)).transpose()
    }

    /// Rules out every model that has all these literals.
    pub fn forbid(&mut self, lits: impl IntoIterator<Item = Lit>) {
        self.solver.add_clause(lits.into_iter().map(|lit| self.problem.translation.number(!lit)));
    }

    /// Gives `visit` each assignment to `over` that extends to a model, until it returns false.
    pub fn each_model(
        mut self,
        over: &[Var],
        visit: &mut dyn FnMut(&[Lit]) -> bool,
    ) -> Result<(), Stop> {
        if over.len() <= MAX_SORTED {
            return self
                .solve(&[], &[])?
                .map_or(Ok(true), |model| self.extend(over, &mut Vec::new(), &model, visit))
                .map(drop);
        }
        for _ in 0..MAX_BLOCKED / over.len() {
            match self.solve(&[], &[])?.map(|model| model.total_on(over)) {
                Some(model) if visit(model.literals()) => {
                    self.forbid(model.literals().iter().copied())
                }
                _ => return Ok(()),
            }
        }
        Err(Stop::TooLarge(Limit::Models))
    }

    /// Lists the extensions of `prefix`, false before true. `witness` is a model that has it.
    fn extend(
        &mut self,
        over: &[Var],
        prefix: &mut Vec<Lit>,
        witness: &Assignment,
        visit: &mut dyn FnMut(&[Lit]) -> bool,
    ) -> Result<bool, Stop> {
        let Some(&var) = over.get(prefix.len()) else { return Ok(visit(prefix)) };
        for value in [false, true] {
            prefix.push(var.lit(value));
            let wants_more = if witness.get(var) == Some(value) {
                self.extend(over, prefix, witness, visit)?
            } else {
                self.solve(&[], prefix)?
                    .map_or(Ok(true), |model| self.extend(over, prefix, &model, visit))?
            };
            prefix.pop();
            if !wants_more {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The literals on `over` that are true in every model, if there is a model.
    pub fn backbone(mut self, over: &[Var]) -> Result<Option<Assignment>, Stop> {
        let Some(first) = self.solve(&[], &[])? else { return Ok(None) };
        let mut candidates = first.total_on(over).literals().to_vec();
        // Each further model must differ in some candidate, and rules out those in which it does.
        loop {
            self.forbid(candidates.iter().copied());
            let Some(model) = self.solve(&[], &[])? else {
                return Ok(Some(candidates.into_iter().collect()));
            };
            candidates.retain(|&lit| model.value(lit) == Some(true));
            self.solver.prefer(candidates.iter().map(|&lit| self.problem.translation.number(!lit)));
        }
    }

    /// Optional claims that contradict the required ones and of which none can be spared, in rising
    /// order. None if all can hold together.
    pub fn core(mut self) -> Result<Option<Vec<usize>>, Stop> {
        let mut doubtful: Vec<usize> =
            (0..self.problem.claims.len() - self.problem.required).collect();
        if self.solve(&doubtful, &[])?.is_some() {
            return Ok(None);
        }
        let (mut needed, mut refuted) = (Vec::new(), true);
        loop {
            if refuted {
                let blamed: Assignment = self.solver.blamed().iter().copied().collect();
                doubtful.retain(|&claim| {
                    blamed.value(self.problem.translation.selector(claim)).is_some()
                });
            }
            let Some(claim) = doubtful.pop() else { break };
            refuted = self.solve(&[&needed[..], &doubtful].concat(), &[])?.is_none();
            needed.extend((!refuted).then_some(claim));
        }
        needed.reverse();
        Ok(Some(needed))
    }
}
