//! Exercises from a seed. Candidates are drawn at random until one is worth asking.
//!
//! Teachers hand out a topic and a seed, so the order in which numbers are drawn must not change.

mod proofs;
mod sentences;

use indexmap::IndexSet;
use oorandom::Rand32;

use super::marking::calc::Calc;
use super::marking::classify::Classify;
use super::marking::horn::Horn;
use super::marking::normal_form::Conversion;
use super::marking::searches::Position;
use super::marking::table::Table;
use super::marking::tseitin::Tseitin;
use super::marking::valuation::Valuation;
use super::question::Question;
use super::topic::{Level, Topic};
use crate::explain::numbering::Numbering;
use crate::logic::Connective::{And, Iff, Implies, Or};
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Clauses, Formula, Junction, Lit, Proposition, Stop, Var};
use crate::proof::Sequent;
use crate::proof::calculation::target::{NormalForm, Target};
use crate::report::Error;
use crate::session::Scope;
use crate::solve::engine::Engine;
use crate::solve::horn;
use crate::solve::query::{self, Classification};
use crate::solve::search::{Cut, Next, Rules, Search, Step};

/// The variables that exercises use, in the order of their names.
const VARIABLES: [&str; 6] = ["p", "q", "r", "s", "t", "u"];

/// How many variables the formulas of an exercise have, at each level.
const FORMULA_VARIABLES: [usize; 3] = [2, 3, 4];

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
    level: Level,
    chance: Rand32,
    vars: [Var; 6],
}

/// The exercise of this topic, level and seed, which is the same for everyone.
pub fn draw(cx: &mut Scope, topic: Topic, level: Level, seed: u64) -> Result<Question, Error> {
    let vars = VARIABLES.map(|name| cx.arena.names_mut().intern(name));
    let mut setter = Setter { cx, level, chance: Rand32::new(seed), vars };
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
            Topic::Nnf => setter.conversion(NormalForm::Nnf)?,
            Topic::Dnf => setter.conversion(NormalForm::Dnf)?,
            Topic::Calc => setter.calc()?,
            Topic::Table => setter.table()?,
            Topic::Translate => Some(setter.translate()?),
            Topic::Horn => setter.horn()?,
            Topic::Tseitin => setter.tseitin()?,
            Topic::Resolution => setter.resolution()?,
            Topic::Proof => Some(setter.proof()?),
        };
        if let Some(exercise) = candidate {
            return Ok(exercise);
        }
    }
}

/// The pattern, with the first three of these in place of `A`, `B` and `C`.
fn instance(pattern: &str, parts: &[String]) -> String {
    pattern.replace('A', &parts[0]).replace('B', &parts[1]).replace('C', &parts[2])
}

impl Setter<'_, '_> {
    fn classify(&mut self, wanted: Classification) -> Result<Option<Question>, Error> {
        let formula = self.formula(self.level.pick([3, 5, 7]));
        if self.class(formula)? != wanted {
            return Ok(None);
        }
        Ok(Some(Question::of(Classify(formula))))
    }

    /// An argument that fails in just one row, so that a guess is unlikely to be right.
    fn counterexample(&mut self) -> Option<Question> {
        let [first, second, last] = self.level.pick([[2, 2, 1], [3, 2, 2], [4, 3, 3]]);
        let premises = [self.formula(first), self.formula(second)];
        let conclusion = self.formula(last);
        let vars = self.level.pick(FORMULA_VARIABLES);
        let given = self.cx.arena.join(Junction::And, &premises);
        let argument = Proposition::from(self.cx.arena.binary(Implies, given, conclusion));
        let mut false_rows = 0;
        for bits in 0..1 << vars {
            let row = (0..vars).map(|at| self.vars[at].lit(bits >> at & 1 == 1));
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
        let formula = self.formula(self.level.pick([3, 4, 6]));
        let clauses = distribute::normal_form(
            self.cx.arena,
            formula,
            Junction::And,
            Redundancy::Drop,
            self.cx.budget,
        )?;
        let takes_work = self.level.pick([2..=3, 2..=4, 4..=6]).contains(&clauses.len())
            && !self.cx.arena.dag(&[formula]).shape().cnf;
        if !takes_work || self.class(formula)? != Classification::Contingent {
            return Ok(None);
        }
        Ok(Some(Question::of(Conversion::new(self.cx, formula, NormalForm::Cnf, false)?)))
    }

    fn dpll(&mut self, is_wanted: fn(&Step) -> bool) -> Result<Option<Question>, Error> {
        let clauses = self.clauses(self.level.pick([5, 7, 10]), self.level.pick([4, 4, 5]));
        let rules = Rules { pure: true, ..Rules::default() };
        Ok(self.position(&clauses, rules, is_wanted)?.map(Question::of))
    }

    /// A conflict that takes enough resolutions, and whose learned clause is not a unit.
    fn learn(&mut self) -> Result<Option<Question>, Error> {
        let clauses = self.clauses(self.level.pick([6, 8, 12]), self.level.pick([4, 6, 6]));
        let rules = Rules { cut: Some(Cut::FirstUip), ..Rules::default() };
        let found = self.position(&clauses, rules, |step| matches!(step, Step::Learn(_)))?;
        if let Some(position) = found
            && let Step::Learn(learned) = &position.step
            && let Some(conflict) = position.search.conflict()
            && learned.len() > 1
            && position.search.pivots(conflict, Cut::FirstUip).len() >= self.level.pick([1, 2, 3])
        {
            return Ok(Some(Question::of(position)));
        }
        Ok(None)
    }

    fn table(&mut self) -> Result<Option<Question>, Error> {
        let Some(formula) = self.contingent(self.level.pick([3, 4, 6]))? else { return Ok(None) };
        Ok(Some(Question::of(Table::new(self.cx, formula)?)))
    }

    /// At the hardest level, a DNF must be of minimum size.
    fn conversion(&mut self, form: NormalForm) -> Result<Option<Question>, Error> {
        let Some(formula) = self.not_in_nnf(self.level.pick([3, 4, 5]))? else { return Ok(None) };
        let is_minimal = form == NormalForm::Dnf && self.level == Level::Hard;
        Ok(Some(Question::of(Conversion::new(self.cx, formula, form, is_minimal)?)))
    }

    fn calc(&mut self) -> Result<Option<Question>, Error> {
        let Some(formula) = self.not_in_nnf(self.level.pick([2, 3, 4]))? else { return Ok(None) };
        let form = self.level.pick([NormalForm::Nnf, NormalForm::Nnf, NormalForm::Cnf]);
        let calc = Calc::new(self.cx, formula, Target::Form(form))?;
        if !self.level.pick([2..=3, 3..=6, 5..=9]).contains(&calc.steps()) {
            return Ok(None);
        }
        Ok(Some(Question::of(calc)))
    }

    fn not_in_nnf(&mut self, size: usize) -> Result<Option<Formula>, Stop> {
        Ok(self.contingent(size)?.filter(|&formula| !self.cx.arena.is_nnf(formula)))
    }

    fn tseitin(&mut self) -> Result<Option<Question>, Error> {
        let Some(formula) = self.contingent(self.level.pick([3, 4, 5]))? else { return Ok(None) };
        if NormalForm::Cnf.holds(self.cx.arena, formula) {
            return Ok(None);
        }
        Ok(Some(Question::of(Tseitin::new(self.cx.arena, formula)?)))
    }

    /// Implications that mark all the variables but one, and may then lead to `⊥`.
    fn horn(&mut self) -> Result<Option<Question>, Error> {
        let count = self.level.pick([4, 5, 6]);
        let mut clauses = Clauses::default();
        let mut parts = IndexSet::new();
        for index in 0..self.level.pick([4, 5, 8]) {
            let mut vars = self.vars[..count].to_vec();
            self.shuffle(&mut vars);
            let length = if index == 0 { 0 } else { 1 + self.below(self.level.pick([2, 2, 3])) };
            let mut body: Vec<Lit> = vars[1..=length].iter().map(|var| var.lit(true)).collect();
            body.sort_by_key(|lit| self.vars.iter().position(|&var| var == lit.var()));
            let is_denial = index == 1 && self.level != Level::Easy;
            let head = if is_denial { vec![] } else { vec![vars[0].lit(true)] };
            clauses.push(body.iter().map(|&lit| !lit).chain(head.iter().copied()));
            let body = self.cx.arena.join_literals(Junction::And, &body);
            let head = self.cx.arena.join_literals(Junction::Or, &head);
            parts.insert(self.cx.arena.binary(Implies, body, head));
        }
        let (numbering, clauses) = Numbering::new(self.cx.names(), &clauses, &[]);
        let marking = horn::mark(&clauses, numbering.len(), self.cx.budget)?;
        if numbering.len() < count || marking.marked.len() != count - 1 {
            return Ok(None);
        }
        let mut parts: Vec<Formula> = parts.into_iter().collect();
        self.shuffle(&mut parts);
        let formula = self.cx.arena.join(Junction::And, &parts);
        Ok(Some(Question::of(Horn::new(self.cx, formula)?)))
    }

    /// A random formula, if it is contingent and has all the variables of the level.
    fn contingent(&mut self, size: usize) -> Result<Option<Formula>, Stop> {
        let formula = self.formula(size);
        let vars = self.cx.arena.dag(&[formula]).vars().count();
        if vars < self.level.pick(FORMULA_VARIABLES)
            || self.class(formula)? != Classification::Contingent
        {
            return Ok(None);
        }
        Ok(Some(formula))
    }

    /// Fisher and Yates's shuffle.
    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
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
            let var = self.vars[self.below(self.level.pick(FORMULA_VARIABLES))];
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
