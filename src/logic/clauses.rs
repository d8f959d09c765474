//! Lists of clauses, stored flat.

use super::{Arena, Formula, Junction, Lit, Node, Var};

/// Clauses in the order written. The terms of a DNF are kept in the same way.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clauses {
    lits: Vec<Lit>,
    /// Where in `lits` each clause ends, and so the next one starts.
    ends: Vec<u32>,
}

impl Clauses {
    /// The number of clauses.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no clause, which is not the same as holding the empty clause.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The literals of all the clauses, one after the other.
    pub fn literals(&self) -> &[Lit] {
        &self.lits
    }

    /// The variable of each literal, with repeats.
    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.lits.iter().map(|lit| lit.var())
    }

    /// Needs an index below [`Self::len`].
    pub fn get(&self, index: usize) -> &[Lit] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.lits[start as usize..self.ends[index] as usize]
    }

    /// The clauses in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[Lit]> + ExactSizeIterator {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Adds a clause at the end, just as it is given.
    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.lits.extend(clause);
        self.ends.push(self.lits.len() as u32);
    }

    /// Removes the last clause, if there is one.
    pub fn pop(&mut self) {
        self.ends.pop();
        self.lits.truncate(self.ends.last().map_or(0, |&end| end as usize));
    }

    /// Adds copies of the other clauses at the end.
    pub fn append(&mut self, other: &Self) {
        for clause in other.iter() {
            self.push(clause.iter().copied());
        }
    }

    /// Replaces the variable of each literal, and keeps its sign.
    pub fn rename(&mut self, mut new_name: impl FnMut(Var) -> Var) {
        for lit in &mut self.lits {
            *lit = lit.on(new_name(lit.var()));
        }
    }

    /// The CNF of these clauses if `outer` is `And`, else the DNF of these terms.
    pub fn to_formula(&self, arena: &mut Arena, outer: Junction) -> Formula {
        let parts = self.iter().map(|clause| arena.join_literals(outer.dual(), clause));
        let parts: Vec<Formula> = parts.collect();
        arena.join(outer, &parts)
    }

    /// The clauses of a formula in the shape of a CNF, as written. Gives up after `most` operands,
    /// because sharing can hide exponentially many.
    pub fn of_cnf(arena: &Arena, formula: Formula, most: usize) -> Option<Self> {
        let mut clauses = Self::default();
        let mut allowance = most;
        for conjunct in arena.chain(Junction::And, formula) {
            let mut clause = Vec::new();
            let mut is_true = false;
            for operand in arena.chain(Junction::Or, conjunct) {
                allowance = allowance.checked_sub(1)?;
                match arena.node(operand) {
                    Node::Const(value) => is_true |= value,
                    _ => clause.push(arena.as_literal(operand)?),
                }
            }
            if !is_true {
                clauses.push(clause);
            }
        }
        Some(clauses)
    }
}

impl<C: IntoIterator<Item = Lit>> FromIterator<C> for Clauses {
    fn from_iter<I: IntoIterator<Item = C>>(list: I) -> Self {
        let mut clauses = Self::default();
        for clause in list {
            clauses.push(clause);
        }
        clauses
    }
}

/// Whether a clause holds a literal and its negation.
pub fn is_tautology(clause: &[Lit]) -> bool {
    let mut sorted = clause.to_vec();
    sorted.sort_unstable();
    sorted.windows(2).any(|pair| pair[0] == !pair[1])
}
