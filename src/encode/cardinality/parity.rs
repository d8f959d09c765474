//! Circuits for "an odd number of these are true".
//!
//! Without fresh variables, a CNF needs a clause for half of all assignments. Splitting replaces
//! three arguments at a time by a fresh variable for their `⊕`. Invariant: under the definitions,
//! the arguments that are left have the same parity as all of them.

use super::{Circuit, OPERAND_COST, Parity};
use crate::logic::{Connective, Formula, Junction, Node, Stop};

/// The most arguments that a split parity encodes directly.
const MAX_DIRECT: usize = 4;

impl Circuit<'_> {
    /// A formula which says that an odd number of `xs` are true, or an even number if not `odd`.
    pub(super) fn parity(&mut self, xs: Vec<Formula>, odd: bool) -> Result<Formula, Stop> {
        match self.parity {
            Parity::Chain => Ok(self.xor_chain(&xs, odd)),
            Parity::Direct => self.direct_parity(&xs, odd),
            Parity::Split => self.split_parity(xs, odd),
        }
    }

    fn xor_chain(&mut self, xs: &[Formula], odd: bool) -> Formula {
        let mut chain = self.arena.constant(!odd);
        for &x in xs.iter().rev() {
            chain = self.arena.add_folded(Node::Binary(Connective::Xor, x, chain));
        }
        chain
    }

    fn split_parity(&mut self, mut xs: Vec<Formula>, odd: bool) -> Result<Formula, Stop> {
        let mut start = 0;
        while xs.len() - start > MAX_DIRECT
            && let Some(fresh) = &mut self.fresh
        {
            let sum = fresh.next(self.arena);
            let sum = self.arena.var(sum);
            // Three arguments and their `⊕` have even parity.
            let four = [xs[start], xs[start + 1], xs[start + 2], sum];
            let definition = self.direct_parity(&four, false)?;
            self.definitions.push(definition);
            start += 2;
            xs[start] = sum;
        }
        self.direct_parity(&xs[start..], odd)
    }

    /// A clause against each row of the truth table that has the wrong parity.
    fn direct_parity(&mut self, xs: &[Formula], odd: bool) -> Result<Formula, Stop> {
        let n = xs.len();
        // The shift is bounded so that it cannot overflow. So many rows are refused anyway.
        self.spend(n << n.min(32))?;
        let mut clauses = Vec::new();
        for row in 0..1usize << n {
            if (row.count_ones() % 2 == 1) == odd {
                continue;
            }
            self.budget.spend(OPERAND_COST * n)?;
            let mut lits = Vec::with_capacity(n);
            for (at, &x) in xs.iter().enumerate() {
                let is_true = (row >> (n - 1 - at)) & 1 == 1;
                lits.push(if is_true { self.not(x) } else { x });
            }
            clauses.push(self.join(Junction::Or, &lits));
        }
        Ok(self.join(Junction::And, &clauses))
    }
}
