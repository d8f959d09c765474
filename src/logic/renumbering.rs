//! Some variables numbered from 0 without gaps, and the way back.
//!
//! A session may know millions of names, while a procedure wants tables only as large as its own
//! input. The numbers also give the order in which a procedure prefers the variables.

use super::{Assignment, Clauses, Lit, Var};

/// A one-to-one map between some original variables and the numbers `0..len`.
#[derive(Clone, Debug, Default)]
pub struct Renumbering {
    /// By number.
    originals: Vec<Var>,
    /// By original variable.
    numbers: Vec<Option<Var>>,
}

impl Renumbering {
    /// Numbers the variables in the order given. One that is repeated keeps its first number.
    pub fn new(vars: impl IntoIterator<Item = Var>) -> Self {
        let mut renumbering = Self::default();
        for var in vars {
            renumbering.insert(var);
        }
        renumbering
    }

    /// The number of a variable, which gets the next one if it has none yet.
    pub fn insert(&mut self, original: Var) -> Var {
        if let Some(number) = self.number(original) {
            return number;
        }
        if self.numbers.len() <= original.index() {
            self.numbers.resize(original.index() + 1, None);
        }
        let number = Var::new(self.originals.len());
        self.numbers[original.index()] = Some(number);
        self.originals.push(original);
        number
    }

    /// How many variables have a number.
    pub fn len(&self) -> usize {
        self.originals.len()
    }

    /// The original variables, in the order of their numbers.
    pub fn originals(&self) -> &[Var] {
        &self.originals
    }

    /// The number of an original variable, if it has one.
    pub fn number(&self, original: Var) -> Option<Var> {
        self.numbers.get(original.index()).copied().flatten()
    }

    /// The numbered literal for an original one. Its variable must have a number.
    pub fn apply(&self, original: Lit) -> Lit {
        original.on(self.number(original.var()).expect("the variable has been numbered"))
    }

    /// Rewrites original clauses in numbers. Each of their variables must have one.
    pub fn apply_to_clauses(&self, clauses: &mut Clauses) {
        clauses.rename(|var| self.apply(var.lit(true)).var());
    }

    /// The original literal for a numbered one.
    pub fn restore(&self, numbered: Lit) -> Lit {
        numbered.on(self.originals[numbered.var().index()])
    }

    /// Rewrites numbered clauses in the original variables.
    pub fn restore_clauses(&self, clauses: &mut Clauses) {
        clauses.rename(|var| self.originals[var.index()]);
    }

    /// The same values in the same order, on the original variables.
    pub fn restore_assignment(&self, numbered: &Assignment) -> Assignment {
        numbered.literals().iter().map(|&lit| self.restore(lit)).collect()
    }
}

#[test]
fn numbers_follow_the_first_mention_and_can_be_undone() {
    let renumbering = Renumbering::new([7, 2, 7, 4].map(Var::new));
    assert_eq!(renumbering.originals(), [7, 2, 4].map(Var::new));
    assert_eq!(renumbering.number(Var::new(3)), None);
    assert_eq!(renumbering.number(Var::new(8)), None);

    let original = Clauses::from_iter([[Var::new(4).lit(false), Var::new(7).lit(true)]]);
    let mut clauses = original.clone();
    renumbering.apply_to_clauses(&mut clauses);
    assert_eq!(clauses.get(0), [Var::new(2).lit(false), Var::new(0).lit(true)]);
    renumbering.restore_clauses(&mut clauses);
    assert_eq!(clauses, original);
}
