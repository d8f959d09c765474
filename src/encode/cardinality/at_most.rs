//! Circuits for "at most `k` of these are true".
//!
//! The pairwise encoding forbids each set of `k + 1`. The others count in unary, and deny that the
//! count passes `k`. Invariant: digit `j` of a unary number says "more than `j` are true". The
//! sequential counter (Sinz, 2005) adds one argument at a time, the totalizer (Bailleux and
//! Boufkhad, 2003) adds halves, and a sorting network (Batcher, 1968) moves the true arguments to
//! the front.

use super::{Cardinality, Circuit, MAX_SIZE, OPERAND_COST};
use crate::encode::subsets::{count_subsets, next_subset};
use crate::logic::{Formula, Junction, Stop};

/// Up to this many clauses, `Auto` does without fresh variables.
const FEW_CLAUSES: usize = 130;
/// Carrying along this many digits that are not built counts as one operand.
const DIGITS_PER_OPERAND: usize = 64;

/// The encoding for at most `k` of `n`. A counter has a gate for each argument and each digit that
/// matters, and a sorting network has about `n log² n` whatever the bound.
fn suitable(n: usize, k: usize) -> Cardinality {
    if count_subsets(n, k + 1, MAX_SIZE) <= FEW_CLAUSES {
        Cardinality::Pairwise
    } else if (k + 1).min(n - k) > n.ilog2().pow(2) as usize {
        Cardinality::Sorting
    } else {
        Cardinality::Sinz
    }
}

impl Circuit<'_> {
    /// A formula that is true if and only if at most `bound` of `xs` are. Any bound will do.
    pub(super) fn at_most(&mut self, xs: &[Formula], bound: i128) -> Result<Formula, Stop> {
        let n = xs.len();
        if bound < 0 || bound >= n as i128 {
            return Ok(self.arena.constant(bound >= 0));
        }
        let k = bound as usize;
        let encoding = match self.cardinality {
            // "None" is `n` unit clauses, and "not all" is one clause.
            _ if k == 0 || k == n - 1 => Cardinality::Pairwise,
            Cardinality::Auto => suitable(n, k),
            chosen => chosen,
        };
        let first_gate = self.gates.len();
        let too_many = match encoding {
            Cardinality::Pairwise => return self.pairwise(xs, k),
            Cardinality::Split if k == 1 => return self.split(xs),
            Cardinality::Split => self.sequential(xs, k, 2)?,
            Cardinality::Auto | Cardinality::Sinz => self.sequential(xs, k, 1)?,
            Cardinality::Totalizer => self.totalizer(xs, k, n)?[k],
            Cardinality::Sorting => self.sorted(xs)?[k],
        };
        // The last count is only ever denied, and needs no variable.
        let own = self.gates.split_off(first_gate);
        self.gates.extend(own.into_iter().filter(|&gate| gate != too_many));
        Ok(self.not(too_many))
    }

    /// For each `k + 1` of the arguments, a clause that one of them is false.
    fn pairwise(&mut self, xs: &[Formula], k: usize) -> Result<Formula, Stop> {
        self.spend(count_subsets(xs.len(), k + 1, MAX_SIZE).saturating_mul(k + 1))?;
        let mut chosen: Vec<usize> = (0..=k).collect();
        let mut clauses = Vec::new();
        loop {
            self.budget.spend(OPERAND_COST * (k + 1))?;
            let denials: Vec<Formula> = chosen.iter().map(|&at| self.not(xs[at])).collect();
            clauses.push(self.join(Junction::Or, &denials));
            if !next_subset(&mut chosen, xs.len()) {
                return Ok(self.join(Junction::And, &clauses));
            }
        }
    }

    /// At most one: at most one of the first three, and at most one of their disjunction and the rest.
    fn split(&mut self, xs: &[Formula]) -> Result<Formula, Stop> {
        let mut carried = xs[0];
        let mut rest = &xs[1..];
        let mut parts = Vec::new();
        while rest.len() > 3 {
            let three = [carried, rest[0], rest[1]];
            parts.push(self.pairwise(&three, 1)?);
            carried = self.gate(Junction::Or, &three);
            rest = &rest[2..];
        }
        parts.push(self.pairwise(&[&[carried], rest].concat(), 1)?);
        Ok(self.join(Junction::And, &parts))
    }

    /// Adds two unary numbers. It builds only the digits that matter for passing `k` while `others`
    /// arguments are still to be added; the rest are false.
    fn add(
        &mut self,
        a: &[Formula],
        b: &[Formula],
        k: usize,
        others: usize,
    ) -> Result<Vec<Formula>, Stop> {
        let bottom = self.arena.constant(false);
        let top = self.arena.constant(true);
        let at_least =
            |number: &[Formula], count: usize| if count == 0 { top } else { number[count - 1] };
        let mut sum = vec![bottom; (a.len() + b.len()).min(k + 1)];
        for (j, digit) in sum.iter_mut().enumerate().skip(k.saturating_sub(others)) {
            // The sum is more than `j` if, for some `i`, `a ≥ i` and `b ≥ j + 1 - i`.
            let shares = (j + 1).saturating_sub(b.len())..=a.len().min(j + 1);
            self.spend(2 * shares.clone().count())?;
            let mut ways = Vec::new();
            for i in shares {
                ways.push(self.join(Junction::And, &[at_least(a, i), at_least(b, j + 1 - i)]));
            }
            // Once past the bound a count stays so, and that needs no variable either.
            *digit = if j == k {
                self.join(Junction::Or, &ways)
            } else {
                self.gate(Junction::Or, &ways)
            };
        }
        Ok(sum)
    }

    /// "More than `k`", by adding `stride` arguments at a time to a running count.
    fn sequential(&mut self, xs: &[Formula], k: usize, stride: usize) -> Result<Formula, Stop> {
        let mut count = Vec::new();
        let mut others = xs.len();
        for group in xs.chunks(stride) {
            let next = self.totalizer(group, k, xs.len())?;
            others -= group.len();
            self.spend(count.len() / DIGITS_PER_OPERAND)?;
            count = self.add(&count, &next, k, others)?;
        }
        Ok(count[k])
    }

    /// The count of `xs`, which are some of `total` arguments, as the sum of the counts of two halves.
    fn totalizer(&mut self, xs: &[Formula], k: usize, total: usize) -> Result<Vec<Formula>, Stop> {
        if xs.len() == 1 {
            return Ok(xs.to_vec());
        }
        let (left, right) = xs.split_at(xs.len() / 2);
        let left = self.totalizer(left, k, total)?;
        let right = self.totalizer(right, k, total)?;
        self.add(&left, &right, k, total - xs.len())
    }

    /// The values of two or more arguments, true ones first. This is merge exchange, with the letters
    /// of Algorithm 5.2.2M in Knuth's *The Art of Computer Programming*.
    fn sorted(&mut self, xs: &[Formula]) -> Result<Vec<Formula>, Stop> {
        let mut wires = xs.to_vec();
        let top = xs.len().next_power_of_two() / 2;
        self.spend(xs.len() * (top.ilog2() as usize + 1).pow(2))?;
        let mut p = top;
        // After the round for `p`, any two wires that are `p` apart are in order.
        while p > 0 {
            let mut q = top;
            let mut r = 0;
            let mut d = p;
            while d > 0 {
                self.budget.check()?;
                for i in (0..wires.len() - d).filter(|i| i & p == r) {
                    // The greater of two truth values is their `∨`, and the lesser their `∧`.
                    let pair = [wires[i], wires[i + d]];
                    wires[i] = self.gate(Junction::Or, &pair);
                    wires[i + d] = self.gate(Junction::And, &pair);
                }
                d = q - p;
                q /= 2;
                r = p;
            }
            p /= 2;
        }
        Ok(wires)
    }
}
