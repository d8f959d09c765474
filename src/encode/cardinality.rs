//! Counting constraints as circuits. Every bound is made an upper one, on the arguments or on their
//! negations. Tseitin's transformation of a circuit, with a variable for each of its `gates`, then
//! gives the textbook's clauses, and is right in either polarity.

use super::tseitin::FreshNames;
use crate::logic::constraint::{Constraint, Quantity};
use crate::logic::{Arena, Budget, Connective, Formula, Junction, Limit, Node, Stop};

/// The most operands in one circuit.
pub const MAX_SIZE: usize = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cardinality {
    /// Whichever of the others suits the size.
    Auto,
    /// A clause against each set of one argument too many.
    Pairwise,
    /// For at most one: three arguments and a fresh variable, again and again. For other bounds, the
    /// count so far is carried on in the same way, two arguments at a time.
    Split,
    /// The sequential counter of Sinz (2005).
    Sinz,
    /// The tree of unary adders of Bailleux and Boufkhad (2003).
    Totalizer,
    /// Batcher's odd-even merge sort (1968).
    Sorting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// A chain of `⊕`.
    Chain,
    /// A clause against each assignment of the wrong parity.
    Direct,
    /// Three arguments and a fresh variable, again and again.
    Split,
}

pub struct Circuit<'a> {
    pub arena: &'a mut Arena,
    /// The subformulas that are to get variables.
    pub gates: Vec<Formula>,
    /// What defines the fresh variables of a split parity. It can always be made true.
    pub definitions: Vec<Formula>,
    cardinality: Cardinality,
    parity: Parity,
    fresh: Option<&'a mut FreshNames>,
    size: usize,
    budget: &'a Budget,
}

/// The constraint as a formula: a constant or a literal if it comes to that.
pub fn formula(
    arena: &mut Arena,
    constraint: Constraint,
    budget: &Budget,
) -> Result<(Formula, usize), Stop> {
    let mut circuit = Circuit::new(arena, Cardinality::Auto, Parity::Chain, None, budget);
    let (meaning, size) = (circuit.build(&constraint, true)?, circuit.size);
    let is_plain = arena.as_constant(meaning).is_some() || arena.as_literal(meaning).is_some();
    Ok((if is_plain { meaning } else { arena.constrain(constraint, meaning) }, size))
}

/// The number of `k`-subsets of `n`, or more than [`MAX_SIZE`].
pub(super) fn subsets(n: usize, k: usize) -> usize {
    (0..k.min(n - k))
        .try_fold(1, |count: usize, i| (count <= MAX_SIZE).then(|| count * (n - i) / (i + 1)))
        .unwrap_or(usize::MAX)
}

/// Moves rising indices below `n` on to the next such subset, and says whether there is one.
pub(super) fn next_subset(chosen: &mut [usize], n: usize) -> bool {
    let Some(last) = (0..chosen.len()).rfind(|&at| chosen[at] + chosen.len() - at < n) else {
        return false;
    };
    (last..chosen.len()).zip(chosen[last] + 1..).for_each(|(at, index)| chosen[at] = index);
    true
}

impl<'a> Circuit<'a> {
    pub fn new(
        arena: &'a mut Arena,
        cardinality: Cardinality,
        parity: Parity,
        fresh: Option<&'a mut FreshNames>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            arena,
            gates: Vec::new(),
            definitions: Vec::new(),
            cardinality,
            parity,
            fresh,
            size: 0,
            budget,
        }
    }

    /// A formula for the constraint, or for its negation.
    pub fn build(&mut self, constraint: &Constraint, holds: bool) -> Result<Formula, Stop> {
        let (constants, open): (Vec<Formula>, Vec<Formula>) = constraint
            .arguments
            .iter()
            .partition(|&&argument| self.arena.as_constant(argument).is_some());
        let known = constants
            .iter()
            .filter(|&&constant| self.arena.as_constant(constant) == Some(true))
            .count() as i128;
        let (least, most) = match constraint.quantity {
            Quantity::Odd => return self.parity(open, holds == (known % 2 == 0)),
            Quantity::AtMost(bound) => (0, i128::from(bound) - known),
            Quantity::AtLeast(bound) => (i128::from(bound) - known, open.len() as i128),
            Quantity::Exactly(bound) => (i128::from(bound) - known, i128::from(bound) - known),
        };
        let (n, negated): (_, Vec<Formula>) =
            (open.len() as i128, open.iter().map(|&argument| self.not(argument)).collect());
        let halves = match holds {
            true => [self.at_most(&negated, n - least)?, self.at_most(&open, most)?],
            false => [self.at_most(&open, least - 1)?, self.at_most(&negated, n - most - 1)?],
        };
        Ok(self.join(if holds { Junction::And } else { Junction::Or }, &halves))
    }

    fn spend(&mut self, size: usize) -> Result<(), Stop> {
        self.size = self.size.saturating_add(size);
        if self.size > MAX_SIZE {
            Err(Stop::TooLarge(Limit::Encoding))
        } else {
            self.budget.spend(8 * size)
        }
    }

    fn not(&mut self, formula: Formula) -> Formula {
        match self.arena.node(formula) {
            Node::Not(inner) => inner,
            _ => self.arena.add_folded(Node::Not(formula)),
        }
    }

    fn join(&mut self, junction: Junction, operands: &[Formula]) -> Formula {
        let identity = self.arena.constant(junction.identity());
        operands.iter().rfold(identity, |rest, &operand| {
            self.arena.add_folded(Node::Binary(junction.connective(), operand, rest))
        })
    }

    fn gate(&mut self, junction: Junction, operands: &[Formula]) -> Formula {
        let gate = self.join(junction, operands);
        self.gates.push(gate);
        gate
    }

    fn at_most(&mut self, xs: &[Formula], bound: i128) -> Result<Formula, Stop> {
        let n = xs.len();
        let Some(k) = usize::try_from(bound).ok().filter(|&k| k < n) else {
            return Ok(self.arena.constant(bound >= 0));
        };
        let first_gate = self.gates.len();
        let counter_size = n * (k + 1).min(n - k);
        let too_many = match self.cardinality {
            _ if k == 0 || k == n - 1 => return self.pairwise(xs, k),
            Cardinality::Pairwise => return self.pairwise(xs, k),
            Cardinality::Auto if subsets(n, k + 1) <= 130 => return self.pairwise(xs, k),
            Cardinality::Split if k == 1 => return self.split(xs),
            Cardinality::Auto if counter_size > n * n.ilog2().pow(2) as usize => {
                self.sorted(xs)?[k]
            }
            Cardinality::Auto | Cardinality::Sinz => self.sequential(xs, k, 1)?,
            Cardinality::Split => self.sequential(xs, k, 2)?,
            Cardinality::Totalizer => self.totalizer(xs, k, n)?[k],
            Cardinality::Sorting => self.sorted(xs)?[k],
        };
        // The last count is only ever denied, and needs no variable.
        let own = self.gates.split_off(first_gate);
        self.gates.extend(own.into_iter().filter(|&gate| gate != too_many));
        Ok(self.not(too_many))
    }

    fn pairwise(&mut self, xs: &[Formula], k: usize) -> Result<Formula, Stop> {
        self.spend(subsets(xs.len(), k + 1).saturating_mul(k + 1))?;
        let (mut chosen, mut clauses): (Vec<usize>, _) = ((0..=k).collect(), Vec::new());
        loop {
            self.budget.spend(8 * k + 8)?;
            let denials: Vec<Formula> = chosen.iter().map(|&at| self.not(xs[at])).collect();
            clauses.push(self.join(Junction::Or, &denials));
            if !next_subset(&mut chosen, xs.len()) {
                return Ok(self.join(Junction::And, &clauses));
            }
        }
    }

    fn split(&mut self, xs: &[Formula]) -> Result<Formula, Stop> {
        let (mut carried, mut rest, mut parts) = (xs[0], &xs[1..], Vec::new());
        while rest.len() > 3 {
            let three = [carried, rest[0], rest[1]];
            parts.push(self.pairwise(&three, 1)?);
            (carried, rest) = (self.gate(Junction::Or, &three), &rest[2..]);
        }
        parts.push(self.pairwise(&[&[carried], rest].concat(), 1)?);
        Ok(self.join(Junction::And, &parts))
    }

    /// Adds two unary numbers, in which digit `j` says "more than `j`". It builds only the digits that
    /// matter for passing `k` while `others` arguments are still to be added; the rest are false.
    fn add(
        &mut self,
        a: &[Formula],
        b: &[Formula],
        k: usize,
        others: usize,
    ) -> Result<Vec<Formula>, Stop> {
        let (bottom, top) = (self.arena.constant(false), self.arena.constant(true));
        let at_least = |number: &[Formula], count: usize| {
            count.checked_sub(1).map_or(top, |digit| number[digit])
        };
        let mut sum = vec![bottom; (a.len() + b.len()).min(k + 1)];
        for (j, digit) in sum.iter_mut().enumerate().skip(k.saturating_sub(others)) {
            let shares = (j + 1).saturating_sub(b.len())..=a.len().min(j + 1);
            self.spend(2 * shares.clone().count())?;
            let ways: Vec<Formula> = shares
                .map(|i| self.join(Junction::And, &[at_least(a, i), at_least(b, j + 1 - i)]))
                .collect();
            // Once past the bound a count stays so, and that needs no variable either.
            *digit = if j == k {
                self.join(Junction::Or, &ways)
            } else {
                self.gate(Junction::Or, &ways)
            };
        }
        Ok(sum)
    }

    fn sequential(&mut self, xs: &[Formula], k: usize, stride: usize) -> Result<Formula, Stop> {
        let (mut count, mut others) = (Vec::new(), xs.len());
        for group in xs.chunks(stride) {
            let next = self.totalizer(group, k, xs.len())?;
            others -= group.len();
            self.spend(count.len() / 64)?;
            count = self.add(&count, &next, k, others)?;
        }
        Ok(count[k])
    }

    fn totalizer(&mut self, xs: &[Formula], k: usize, total: usize) -> Result<Vec<Formula>, Stop> {
        if xs.len() == 1 {
            return Ok(xs.to_vec());
        }
        let (left, right) = xs.split_at(xs.len() / 2);
        let (left, right) = (self.totalizer(left, k, total)?, self.totalizer(right, k, total)?);
        self.add(&left, &right, k, total - xs.len())
    }

    /// The arguments' values, true ones first. This is Knuth's merge exchange, for any number.
    fn sorted(&mut self, xs: &[Formula]) -> Result<Vec<Formula>, Stop> {
        let (mut wires, top) = (xs.to_vec(), xs.len().next_power_of_two() / 2);
        self.spend(xs.len() * (top.ilog2() as usize + 1).pow(2))?;
        for p in std::iter::successors(Some(top), |p| Some(p / 2).filter(|&p| p > 0)) {
            let (mut q, mut r, mut d) = (top, 0, p);
            while d > 0 {
                self.budget.check()?;
                for i in (0..wires.len() - d).filter(|i| i & p == r) {
                    let pair = [wires[i], wires[i + d]];
                    (wires[i], wires[i + d]) =
                        (self.gate(Junction::Or, &pair), self.gate(Junction::And, &pair));
                }
                (d, q, r) = (q - p, q / 2, p);
            }
        }
        Ok(wires)
    }

    fn parity(&mut self, mut xs: Vec<Formula>, odd: bool) -> Result<Formula, Stop> {
        if self.parity == Parity::Chain {
            let even = self.arena.constant(!odd);
            return Ok(xs.iter().rfold(even, |rest, &x| {
                self.arena.add_folded(Node::Binary(Connective::Xor, x, rest))
            }));
        }
        let mut start = 0;
        while let Some(fresh) =
            self.fresh.as_mut().filter(|_| self.parity == Parity::Split && xs.len() - start > 4)
        {
            let sum = fresh.next(self.arena);
            let sum = self.arena.var(sum);
            let definition = self.direct(&[xs[start], xs[start + 1], xs[start + 2], sum], false)?;
            self.definitions.push(definition);
            start += 2;
            xs[start] = sum;
        }
        self.direct(&xs[start..], odd)
    }

    fn direct(&mut self, xs: &[Formula], odd: bool) -> Result<Formula, Stop> {
        self.spend(xs.len() << xs.len().min(32))?;
        let mut clauses = Vec::new();
        for row in (0..1usize << xs.len()).filter(|row| (row.count_ones() % 2 == 1) != odd) {
            self.budget.spend(8 * xs.len())?;
            let lits: Vec<Formula> = xs
                .iter()
                .enumerate()
                .map(|(at, &x)| if row >> (xs.len() - 1 - at) & 1 == 1 { self.not(x) } else { x })
                .collect();
            clauses.push(self.join(Junction::Or, &lits));
        }
        Ok(self.join(Junction::And, &clauses))
    }

    /// The formula with each constraint in it built anew, in this circuit's encodings.
    pub fn rebuild(&mut self, formula: Formula) -> Result<Formula, Stop> {
        let mut built = rustc_hash::FxHashMap::default();
        for part in self.arena.written_parts(&[formula]) {
            self.budget.spend(8)?;
            let denied = if let Node::Not(inner) = self.arena.node(part) {
                self.arena.as_constraint(inner)
            } else {
                None
            };
            let new = match self
                .arena
                .as_constraint(part)
                .map(|constraint| (constraint, true))
                .or(denied.map(|constraint| (constraint, false)))
            {
                Some((constraint, holds)) => {
                    let arguments: Vec<Formula> =
                        constraint.arguments.iter().map(|argument| built[argument]).collect();
                    let constraint = Constraint { quantity: constraint.quantity, arguments };
                    self.gates.extend(&constraint.arguments);
                    self.build(&constraint, holds)?
                }
                None => self.arena.add_folded(self.arena.node(part).map(|operand| built[&operand])),
            };
            built.insert(part, new);
        }
        Ok(built[&formula])
    }
}
