//! Claims loaded into a solver, to be asked about again and again: for all their models, their
//! backbone or a minimal core. One solver answers all the questions, under assumptions, so what it
//! learns for one helps with the next. Every model is checked against the user's own formulas.

use std::sync::Arc;

use super::cdcl::Solver;
use super::claim::Claim;
use super::engine::{Engine, Instance};
use super::translation::Translation;
use crate::encode::compact::Directions;
use crate::logic::{Arena, Assignment, Budget, Clauses, Dag, Form, Limit, Lit, Stop, Var};

/// The error for a model that fails its check.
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

    /// Gives `visit` each assignment to `over` that extends to a model, until it returns false.
    pub fn each_model(
        mut self,
        over: &[Var],
        visit: &mut dyn FnMut(&[Lit]) -> bool,
    ) -> Result<(), Stop> {
        if over.len() <= MAX_SORTED {
            if let Some(model) = self.solve(&[], &[])? {
                self.each_extension(over, &mut Vec::new(), &model, visit)?;
            }
            return Ok(());
        }
        for _ in 0..MAX_BLOCKED / over.len() {
            let Some(model) = self.solve(&[], &[])? else { return Ok(()) };
            let model = model.total_on(over);
            if !visit(model.literals()) {
                return Ok(());
            }
            self.forbid(model.literals().iter().copied());
        }
        Err(Stop::TooLarge(Limit::Models))
    }

    /// Lists the extensions of `prefix`, false before true, and says whether `visit` wants more.
    /// `witness` is a model that has the prefix. It saves the question for one of the two values.
    fn each_extension(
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

    /// The literals on `over` that are true in every model, if there is a model.
    pub fn backbone(mut self, over: &[Var]) -> Result<Option<Assignment>, Stop> {
        let renumbering = &self.problem.translation.renumbering;
        let Some(first) = self.solve(&[], &[])? else { return Ok(None) };
        let mut candidates = first.total_on(over).literals().to_vec();
        // Each further model must differ in some candidate, and rules out those in which it does.
        loop {
            self.forbid(candidates.iter().copied());
            let Some(model) = self.solve(&[], &[])? else {
                return Ok(Some(candidates.into_iter().collect()));
            };
            candidates.retain(|&lit| model.value(lit) == Some(true));
            self.solver.prefer(candidates.iter().map(|&lit| renumbering.apply(!lit)));
        }
    }

    /// Optional claims that contradict the required ones and of which none can be spared, in rising
    /// order. None if all can hold together.
    pub fn core(mut self) -> Result<Option<Vec<usize>>, Stop> {
        let optional = self.problem.claims.len() - self.problem.required;
        let mut untested: Vec<usize> = (0..optional).collect();
        if self.solve(&untested, &[])?.is_some() {
            return Ok(None);
        }
        self.keep_failed(&mut untested);
        // The needed and the untested claims together always have no model. Each is left out once.
        let mut needed = Vec::new();
        while let Some(claim) = untested.pop() {
            let others = [&needed[..], &untested[..]].concat();
            if self.solve(&others, &[])?.is_some() {
                needed.push(claim);
            } else {
                self.keep_failed(&mut untested);
            }
        }
        needed.reverse();
        Ok(Some(needed))
    }

    /// After a question without a model, drops the claims that its refutation did not use.
    fn keep_failed(&self, claims: &mut Vec<usize>) {
        let failed: Assignment = self.solver.failed_assumptions().iter().copied().collect();
        claims.retain(|&claim| failed.value(self.problem.translation.selector(claim)).is_some());
    }
}
