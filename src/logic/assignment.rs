//! Assignments of truth values to variables.

use super::{Lit, Var};

/// The literals made true, in the order given. It may leave variables without a value.
#[derive(Clone, Debug, Default)]
pub struct Assignment {
    lits: Vec<Lit>,
    values: Vec<Option<bool>>,
}

impl Assignment {
    /// The true literals, in the order in which they were assigned.
    pub fn literals(&self) -> &[Lit] {
        &self.lits
    }

    /// The value of a variable, if it has one.
    pub fn get(&self, var: Var) -> Option<bool> {
        self.values.get(var.index()).copied().flatten()
    }

    /// The value of a literal, if its variable has one.
    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.get(lit.var()).map(|value| value == lit.is_positive())
    }

    /// Makes a literal true unless its variable has a value, and says whether it is true now.
    pub fn assign(&mut self, lit: Lit) -> bool {
        if let Some(value) = self.value(lit) {
            return value;
        }
        let index = lit.var().index();
        if self.values.len() <= index {
            self.values.resize(index + 1, None);
        }
        self.values[index] = Some(lit.is_positive());
        self.lits.push(lit);
        true
    }

    /// The values of just these variables, in their order, with false where there is none.
    pub fn total_on(&self, vars: &[Var]) -> Self {
        vars.iter().map(|&var| var.lit(self.get(var) == Some(true))).collect()
    }

    /// Whether some literal of the clause is true.
    pub fn satisfies(&self, clause: &[Lit]) -> bool {
        clause.iter().any(|&lit| self.value(lit) == Some(true))
    }
}

impl FromIterator<Lit> for Assignment {
    fn from_iter<I: IntoIterator<Item = Lit>>(lits: I) -> Self {
        let mut assignment = Self::default();
        for lit in lits {
            assignment.assign(lit);
        }
        assignment
    }
}
