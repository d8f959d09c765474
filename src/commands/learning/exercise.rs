//! Exercises from a seed. Candidates are drawn at random until one is worth asking.

use oorandom::Rand32;

use crate::explain::numbering::Numbering;
use crate::logic::{
    Arena, Budget, Clauses, Connective, Formula, Junction, Lit, Stop, Var, distribute,
};
use crate::solve::engine::Engine;
use crate::solve::query::{self, Classification};
use crate::solve::search::{Cut, Next, Rules, Search, Step};

/// In the order of their names.
pub const VARIABLES: [&str; 6] = ["p", "q", "r", "s", "t", "u"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Classify,
    Counterexample,
    Cnf,
    Dpll,
    Learn,
}

#[derive(Clone)]
pub enum Exercise {
    Classify(Formula),
    Counterexample { premises: [Formula; 2], conclusion: Formula },
    Cnf(Formula),
    Dpll(Position),
    Learn(Position),
}

/// A search, stopped before the step that is asked for.
#[derive(Clone)]
pub struct Position {
    pub search: Box<Search>,
    pub numbering: Numbering,
    pub step: Step,
}

struct Setter<'a> {
    arena: &'a mut Arena,
    budget: &'a Budget,
    chance: Rand32,
    vars: [Var; 6],
}

impl Exercise {
    pub fn new(arena: &mut Arena, topic: Topic, seed: u64, budget: &Budget) -> Result<Self, Stop> {
        let vars = VARIABLES.map(|name| arena.names_mut().intern(name));
        let mut setter = Setter { arena, budget, chance: Rand32::new(seed), vars };
        // Drawn first, or the rare kinds of answer would hardly ever come up.
        let kind = setter.below(3);
        loop {
            budget.check()?;
            if let Some(exercise) = setter.candidate(topic, kind)? {
                return Ok(exercise);
            }
        }
    }
}

impl Setter<'_> {
    fn below(&mut self, end: usize) -> usize {
        self.chance.rand_range(0..end as u32) as usize
    }

    fn candidate(&mut self, topic: Topic, kind: usize) -> Result<Option<Exercise>, Stop> {
        use Classification::{Contingent, Unsatisfiable, Valid};
        Ok(match topic {
            Topic::Classify => {
                let formula = self.formula(5);
                (self.class(formula)? == [Valid, Contingent, Unsatisfiable][kind])
                    .then_some(Exercise::Classify(formula))
            }
            Topic::Counterexample => {
                let (premises, conclusion) = ([self.formula(3), self.formula(2)], self.formula(2));
                let given = self.arena.join(Junction::And, &premises);
                let argument = self.arena.binary(Connective::Implies, given, conclusion);
                let false_rows = (0..8).filter(|row| {
                    let row = (0..3).map(|at| self.vars[at].lit(row >> at & 1 == 1)).collect();
                    !crate::logic::Proposition::from(argument).value(self.arena, &row)
                });
                (false_rows.count() == 1)
                    .then_some(Exercise::Counterexample { premises, conclusion })
            }
            Topic::Cnf => {
                let formula = self.formula(4);
                let clauses = distribute::normal_form(
                    self.arena,
                    formula,
                    Junction::And,
                    distribute::Redundancy::Drop,
                    self.budget,
                )?;
                let is_work =
                    (2..=4).contains(&clauses.len()) && !self.arena.dag(&[formula]).shape().cnf;
                (is_work && self.class(formula)? == Contingent).then_some(Exercise::Cnf(formula))
            }
            Topic::Dpll => {
                let is_wanted = |step: &Step| {
                    matches!(
                        (kind, step),
                        (0, Step::Propagate(..)) | (1, Step::Conflict(_)) | (2, Step::Pure(_))
                    )
                };
                self.position(Rules { pure: true, ..Rules::default() }, is_wanted)?
                    .map(Exercise::Dpll)
            }
            Topic::Learn => {
                let rules = Rules { cut: Some(Cut::FirstUip), ..Rules::default() };
                let position = self.position(rules, |step| matches!(step, Step::Learn(_)))?;
                let takes_work = |Position { search, step, .. }: &Position| {
                    matches!(step, Step::Learn(lits) if lits.len() > 1)
                        && search
                            .conflict()
                            .is_some_and(|id| search.pivots(id, Cut::FirstUip).len() > 1)
                };
                position.filter(takes_work).map(Exercise::Learn)
            }
        })
    }

    fn class(&mut self, formula: Formula) -> Result<Classification, Stop> {
        query::classify(self.arena, &formula.into(), &Engine::Native, self.budget)
    }

    /// With so many occurrences of three variables.
    fn formula(&mut self, size: usize) -> Formula {
        use Connective::{And, Iff, Implies, Or};
        let formula = if size == 1 {
            let var = self.vars[self.below(3)];
            self.arena.var(var)
        } else {
            let split = 1 + self.below(size - 1);
            let (left, right) = (self.formula(split), self.formula(size - split));
            let connective = [And, And, Or, Or, Implies, Implies, Iff][self.below(7)];
            if size == 2
                && self.arena.as_literal(left).map(Lit::var)
                    == self.arena.as_literal(right).map(Lit::var)
            {
                return self.formula(size);
            }
            self.arena.binary(connective, left, right)
        };
        if self.below(4) == 0 { self.arena.not(formula) } else { formula }
    }

    /// Random clauses, searched up to the first wanted step after a decision.
    fn position(
        &mut self,
        rules: Rules,
        is_wanted: impl Fn(&Step) -> bool,
    ) -> Result<Option<Position>, Stop> {
        let (vars, count) = if rules.cut.is_some() { (6, 8) } else { (4, 7) };
        let mut set = indexmap::IndexSet::new();
        while set.len() < count {
            let (mut chosen, length) = (self.vars[..vars].to_vec(), 2 + self.below(2));
            (length..vars).for_each(|_| _ = chosen.remove(self.below(chosen.len())));
            set.insert(
                chosen.into_iter().map(|var| var.lit(self.below(2) == 0)).collect::<Vec<_>>(),
            );
        }
        let mut clauses = Clauses::default();
        set.into_iter().for_each(|clause| clauses.push(clause));
        let (numbering, clauses) = Numbering::new(self.arena.names(), &clauses, &[]);
        let mut search = Box::new(Search::new(&clauses, numbering.len(), rules, self.budget)?);
        while let Next::Step(step) = search.next(self.budget)? {
            if search.trail().level() > 0 && is_wanted(&step) {
                return Ok(Some(Position { search, numbering, step }));
            }
            search.apply(&step);
        }
        Ok(None)
    }
}
