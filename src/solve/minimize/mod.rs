//! Minimum DNFs, after Quine (1952) and McCluskey (1956): all prime implicants, and then an exact
//! cover.
//!
//! An implicant is a term that is true only where the function is, and it is prime if it can spare
//! no literal. Any term of a DNF can be shortened to a prime one, so a minimum DNF needs no others.

mod cover;
pub mod symbolic;
pub mod tabular;

use crate::logic::{Budget, Limit, Stop};

/// The table of all terms has 3^n entries.
pub const MAX_VARIABLES: usize = 16;
/// The most marks that the chart of implicants against rows may have.
const MAX_CHART: usize = 20_000_000;

/// What a cover must do with a row of the truth table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    Required,
    Forbidden,
    DontCare,
}

/// A term, over the bits of a row's number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Implicant {
    /// The bits whose variables it holds.
    pub fixed: usize,
    /// Of those, the bits whose variables are true.
    pub values: usize,
}

impl Implicant {
    /// Whether it is true in the row.
    pub fn covers(self, row: usize) -> bool {
        row & self.fixed == self.values
    }

    /// The rows in which it is true, in rising order.
    pub fn rows(self, vars: usize) -> impl Iterator<Item = usize> {
        let free = !self.fixed & ((1 << vars) - 1);
        // Subtracting `free` counts up by one in the free bits alone.
        let next = move |&part: &usize| {
            if part == free { None } else { Some(part.wrapping_sub(free) & free) }
        };
        std::iter::successors(Some(0), next).map(move |part| self.values | part)
    }
}

/// A smallest DNF, and the prime implicants that it was chosen from.
pub struct Minimum<Term> {
    /// Shortest first.
    pub primes: Vec<Term>,
    /// Indices into `primes`, in rising order.
    pub chosen: Vec<usize>,
    /// Whether each prime is the only one for some row.
    pub essential: Vec<bool>,
    /// False if the search was cut off, and a smaller cover may exist.
    pub proven: bool,
}

impl<Term> Minimum<Term> {
    /// The same, with the primes written in another way.
    pub fn map<Other>(self, convert: impl FnMut(Term) -> Other) -> Minimum<Other> {
        let Self { primes, chosen, essential, proven } = self;
        Minimum { primes: primes.into_iter().map(convert).collect(), chosen, essential, proven }
    }
}

/// The fewest terms, and then the fewest literals, that cover each required row and no forbidden
/// one. `column` must be a whole column of a truth table with at most [`MAX_VARIABLES`].
pub fn minimize(column: &[Cell], budget: &Budget) -> Result<Minimum<Implicant>, Stop> {
    let vars = column.len().ilog2() as usize;
    let primes = prime_implicants(column, vars, budget)?;
    let marks: usize = primes.iter().map(|prime| column.len() >> prime.fixed.count_ones()).sum();
    if marks > MAX_CHART {
        return Err(Stop::TooLarge(Limit::Minimize(MAX_VARIABLES)));
    }
    // The chart has, for each required row, the primes that cover it.
    let mut chart = vec![Vec::new(); column.len()];
    for (index, prime) in primes.iter().enumerate() {
        for row in prime.rows(vars) {
            if column[row] == Cell::Required {
                chart[row].push(index as u32);
            }
        }
    }
    chart.retain(|row| !row.is_empty());
    let mut essential = vec![false; primes.len()];
    for row in &chart {
        if let [only] = row[..] {
            essential[only as usize] = true;
        }
    }
    // One more term costs more than all literals together.
    let term_cost = (vars * column.len() + 1) as u64;
    let costs: Vec<u64> =
        primes.iter().map(|prime| term_cost + u64::from(prime.fixed.count_ones())).collect();
    let (mut chosen, proven) = cover::cheapest(chart, &costs, budget)?;
    chosen.sort_unstable();
    Ok(Minimum { primes, chosen, essential, proven })
}

/// Terms are numbered in base 3: a digit is its variable's value, or this if the term lacks it.
const ABSENT: usize = 2;

// What is known of a term, as flags in a byte, so that the table of all terms stays small.
const IMPLICANT: u8 = 1;
/// A shorter term is an implicant too.
const ABSORBED: u8 = 2;

/// All prime implicants, shortest first.
fn prime_implicants(column: &[Cell], vars: usize, budget: &Budget) -> Result<Vec<Implicant>, Stop> {
    let powers: Vec<usize> = (0..=vars).map(|bit| 3usize.pow(bit as u32)).collect();
    let mut table = vec![0; powers[vars]];
    // Each row that may be covered is an implicant that has every variable.
    for (row, &cell) in column.iter().enumerate() {
        if cell != Cell::Forbidden {
            let number: usize = (0..vars).map(|bit| (row >> bit & 1) * powers[bit]).sum();
            table[number] = IMPLICANT;
        }
    }
    // `t` is an implicant if `t ∧ ¬x` and `t ∧ x` both are.
    for &power in &powers[..vars] {
        budget.check()?;
        for_each_triple(&mut table, power, |negative, positive, without| {
            *without = *negative & *positive;
        });
    }
    // Then those two are not prime.
    for &power in &powers[..vars] {
        budget.check()?;
        for_each_triple(&mut table, power, |negative, positive, without| {
            let flag = if *without & IMPLICANT == 0 { 0 } else { ABSORBED };
            *negative |= flag;
            *positive |= flag;
        });
    }
    let mut primes = Vec::new();
    for (number, &flags) in table.iter().enumerate() {
        if flags == IMPLICANT {
            primes.push(term(number, vars));
        }
    }
    primes.sort_by_key(|prime| (prime.fixed.count_ones(), !prime.fixed, !prime.values));
    Ok(primes)
}

/// Visits the entries of `t ∧ ¬x`, `t ∧ x` and `t`, for each term `t` without the variable `x`
/// whose digit has the value `power`.
fn for_each_triple(table: &mut [u8], power: usize, visit: impl Fn(&mut u8, &mut u8, &mut u8)) {
    for block in table.chunks_exact_mut(3 * power) {
        let (negatives, rest) = block.split_at_mut(power);
        let (positives, withouts) = rest.split_at_mut(power);
        for ((negative, positive), without) in negatives.iter_mut().zip(positives).zip(withouts) {
            visit(negative, positive, without);
        }
    }
}

/// The term that has this number.
fn term(mut number: usize, vars: usize) -> Implicant {
    let mut term = Implicant { fixed: 0, values: 0 };
    for bit in 0..vars {
        let digit = number % 3;
        number /= 3;
        if digit != ABSENT {
            term.fixed |= 1 << bit;
            term.values |= digit << bit;
        }
    }
    term
}
