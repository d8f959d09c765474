//! Exercises from a seed. Candidates are drawn at random until one is worth asking.
//!
//! Teachers hand out a topic and a seed, so the order in which numbers are drawn must not change.

use indexmap::IndexSet;
use oorandom::Rand32;

use super::marking::classify::Classify;
use super::marking::normal_form::{Form, NormalForm};
use super::marking::searches::Position;
use super::marking::valuation::Valuation;
use super::question::Question;
use super::topic::Topic;
use crate::explain::numbering::Numbering;
use crate::logic::Connective::{And, Iff, Implies, Or};
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Clauses, Formula, Junction, Lit, Proposition, Stop, Var};
use crate::proof::Sequent;
use crate::report::Error;
use crate::session::Scope;
use crate::solve::engine::Engine;
use crate::solve::query::{self, Classification};
use crate::solve::search::{Cut, Next, Rules, Search, Step};

/// The variables that exercises use, in the order of their names.
const VARIABLES: [&str; 6] = ["p", "q", "r", "s", "t", "u"];

/// How many variables the formulas of an exercise have.
const FORMULA_VARIABLES: usize = 3;

/// The classes that a formula may be drawn to have.
const CLASSES: [Classification; 3] =
    [Classification::Valid, Classification::Contingent, Classification::Unsatisfiable];

/// The steps that DPLL may be stopped before.
const STEPS: [fn(&Step) -> bool; 3] = [
    |step| matches!(step, Step::Propagate(..)),
    |step| matches!(step, Step::Conflict(_)),
    |step| matches!(step, Step::Pure(_)),
];

struct Setter<'c, 'a> {
    cx: &'c mut Scope<'a>,
    chance: Rand32,
    vars: [Var; 6],
}

/// The exercise of this topic and seed.
pub fn draw(cx: &mut Scope, topic: Topic, seed: u64) -> Result<Question, Error> {
    let vars = VARIABLES.map(|name| cx.arena.names_mut().intern(name));
    let mut setter = Setter { cx, chance: Rand32::new(seed), vars };
    // Drawn first, or the rare kinds of answer would hardly ever come up.
    let kind = setter.below(3);
    loop {
        setter.cx.budget.check()?;
        let candidate = match topic {
            Topic::Classify => setter.classify(CLASSES[kind])?,
            Topic::Counterexample => setter.counterexample(),
            Topic::Cnf => setter.cnf()?,
            Topic::Dpll => setter.dpll(STEPS[kind])?,
            Topic::Learn => setter.learn()?,
        };
        if let Some(exercise) = candidate {
            return Ok(exercise);
        }
    }
}

impl Setter<'_, '_> {
    fn classify(&mut self, wanted: Classification) -> Result<Option<Question>, Error> {
        let formula = self.formula(5);
        if self.class(formula)? != wanted {
            return Ok(None);
        }
        Ok(Some(Question::of(Classify(formula))))
    }

    /// An argument that fails in just one row, so that a guess is unlikely to be right.
    fn counterexample(&mut self) -> Option<Question> {
        let premises = [self.formula(3), self.formula(2)];
        let conclusion = self.formula(2);
        let given = self.cx.arena.join(Junction::And, &premises);
        let argument = Proposition::from(self.cx.arena.binary(Implies, given, conclusion));
        let mut false_rows = 0;
        for bits in 0..1 << FORMULA_VARIABLES {
            let row = (0..FORMULA_VARIABLES).map(|at| self.vars[at].lit(bits >> at & 1 == 1));
            if !argument.value(self.cx.arena, &row.collect()) {
                false_rows += 1;
            }
        }
        if false_rows != 1 {
            return None;
        }
        Some(Question::of(Valuation::Counterexample(Sequent {
            premises: premises.into(),
            conclusion,
        })))
    }

    /// A contingent formula that is not yet a CNF, and whose CNF is short.
    fn cnf(&mut self) -> Result<Option<Question>, Error> {
        let formula = self.formula(4);
        let clauses = distribute::normal_form(
            self.cx.arena,
            formula,
            Junction::And,
            Redundancy::Drop,
            self.cx.budget,
        )?;
        let takes_work =
            (2..=4).contains(&clauses.len()) && !self.cx.arena.dag(&[formula]).shape().cnf;
        if !takes_work || self.class(formula)? != Classification::Contingent {
            return Ok(None);
        }
        Ok(Some(Question::of(NormalForm::new(self.cx, formula, Form::Cnf, false)?)))
    }

    fn dpll(&mut self, is_wanted: fn(&Step) -> bool) -> Result<Option<Question>, Error> {
        let clauses = self.clauses(7, 4);
        let rules = Rules { pure: true, ..Rules::default() };
        Ok(self.position(&clauses, rules, is_wanted)?.map(Question::of))
    }

    /// A conflict that takes several resolutions, and whose learned clause is not a unit.
    fn learn(&mut self) -> Result<Option<Question>, Error> {
        let clauses = self.clauses(8, 6);
        let rules = Rules { cut: Some(Cut::FirstUip), ..Rules::default() };
        let found = self.position(&clauses, rules, |step| matches!(step, Step::Learn(_)))?;
        if let Some(position) = found
            && let Step::Learn(learned) = &position.step
            && let Some(conflict) = position.search.conflict()
            && learned.len() > 1
            && position.search.pivots(conflict, Cut::FirstUip).len() > 1
        {
            return Ok(Some(Question::of(position)));
        }
        Ok(None)
    }

    fn below(&mut self, end: usize) -> usize {
        self.chance.rand_range(0..end as u32) as usize
    }

    fn class(&mut self, formula: Formula) -> Result<Classification, Stop> {
        query::classify(self.cx.arena, &formula.into(), &Engine::Native, self.cx.budget)
    }

    /// A random formula with `size` occurrences of variables.
    fn formula(&mut self, size: usize) -> Formula {
        let formula = if size == 1 {
            let var = self.vars[self.below(FORMULA_VARIABLES)];
            self.cx.arena.var(var)
        } else {
            let split = 1 + self.below(size - 1);
            let left = self.formula(split);
            let right = self.formula(size - split);
            let connective = [And, And, Or, Or, Implies, Implies, Iff][self.below(7)];
            // A part such as `p ∧ ¬p` would give the answer away.
            let var_of = |formula| self.cx.arena.as_literal(formula).map(Lit::var);
            if size == 2 && var_of(left) == var_of(right) {
                return self.formula(size);
            }
            self.cx.arena.binary(connective, left, right)
        };
        if self.below(4) == 0 { self.cx.arena.not(formula) } else { formula }
    }

    /// So many different clauses of two or three literals, on the first `vars` variables.
    fn clauses(&mut self, count: usize, vars: usize) -> Clauses {
        let mut clauses: IndexSet<Vec<Lit>> = IndexSet::new();
        while clauses.len() < count {
            let length = 2 + self.below(2);
            let mut chosen = self.vars[..vars].to_vec();
            while chosen.len() > length {
                chosen.remove(self.below(chosen.len()));
            }
            clauses.insert(chosen.into_iter().map(|var| var.lit(self.below(2) == 0)).collect());
        }
        clauses.into_iter().collect()
    }

    /// The search up to its first wanted step after a decision, if it has one.
    fn position(
        &self,
        clauses: &Clauses,
        rules: Rules,
        is_wanted: fn(&Step) -> bool,
    ) -> Result<Option<Position>, Stop> {
        let (numbering, clauses) = Numbering::new(self.cx.arena.names(), clauses, &[]);
        let mut search = Box::new(Search::new(&clauses, numbering.len(), rules, self.cx.budget)?);
        while let Next::Step(step) = search.next(self.cx.budget)? {
            if search.trail().level() > 0 && is_wanted(&step) {
                return Ok(Some(Position { search, numbering, step }));
            }
            search.apply(&step);
        }
        Ok(None)
    }
}
