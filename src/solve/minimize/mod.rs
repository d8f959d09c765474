//! Minimum DNFs, after Quine and McCluskey: all prime implicants, and then an exact cover.

mod cover;

use crate::logic::{Budget, Limit, Stop};

/// The table of all terms has 3^n entries.
pub const MAX_VARIABLES: usize = 16;
/// The most marks that the chart of implicants against rows may have.
const MAX_CHART: usize = 20_000_000;

/// A term, over the bits of a row's number.
#[derive(Clone, Copy)]
pub struct Implicant {
    /// The bits whose variables it holds.
    pub fixed: usize,
    pub values: usize,
}

impl Implicant {
    /// The rows in which it is true, in rising order.
    pub fn rows(self, vars: usize) -> impl Iterator<Item = usize> {
        let free = !self.fixed & ((1 << vars) - 1);
        let next = move |&part: &usize| (part != free).then(|| part.wrapping_sub(free) & free);
        std::iter::successors(Some(0), next).map(move |part| self.values | part)
    }
}

pub struct Minimum {
    /// Shortest first.
    pub primes: Vec<Implicant>,
    /// Indices into `primes`, in rising order.
    pub chosen: Vec<usize>,
    /// Whether each prime is the only one for some row.
    pub essential: Vec<bool>,
    /// False if the search was cut off, and a smaller cover may exist.
    pub proven: bool,
}

/// The fewest terms, and then the fewest literals, that are true in just the rows marked in `column`.
pub fn minimize(column: &[bool], budget: &Budget) -> Result<Minimum, Stop> {
    let vars = column.len().ilog2() as usize;
    let primes = primes(column, vars, budget)?;
    if primes.iter().map(|prime| column.len() >> prime.fixed.count_ones()).sum::<usize>()
        > MAX_CHART
    {
        return Err(Stop::TooLarge(Limit::Minimize(MAX_VARIABLES)));
    }
    let mut chart = vec![Vec::new(); column.len()];
    for (index, prime) in primes.iter().enumerate() {
        prime.rows(vars).for_each(|row| chart[row].push(index as u32));
    }
    chart.retain(|row| !row.is_empty());
    let mut essential = vec![false; primes.len()];
    chart.iter().filter(|row| row.len() == 1).for_each(|row| essential[row[0] as usize] = true);
    // One more term costs more than all literals together.
    let costs: Vec<u64> = primes
        .iter()
        .map(|prime| (vars * column.len() + 1) as u64 + u64::from(prime.fixed.count_ones()))
        .collect();
    let (mut chosen, proven) = cover::cheapest(chart, &costs, budget)?;
    chosen.sort_unstable();
    Ok(Minimum { primes, chosen, essential, proven })
}

/// Terms are numbered in base 3: a digit is its variable's value, or 2 if the term lacks it.
fn primes(column: &[bool], vars: usize, budget: &Budget) -> Result<Vec<Implicant>, Stop> {
    const IMPLICANT: u8 = 1;
    const ABSORBED: u8 = 2;
    let powers: Vec<usize> = (0..=vars).map(|bit| 3usize.pow(bit as u32)).collect();
    let mut table = vec![0; powers[vars]];
    for row in (0..column.len()).filter(|&row| column[row]) {
        table[(0..vars).map(|bit| (row >> bit & 1) * powers[bit]).sum::<usize>()] = IMPLICANT;
    }
    for absorbing in [false, true] {
        for &power in &powers[..vars] {
            budget.check()?;
            for block in table.chunks_exact_mut(3 * power) {
                let (halves, merged) = block.split_at_mut(2 * power);
                let (zeros, ones) = halves.split_at_mut(power);
                for ((zero, one), merged) in zeros.iter_mut().zip(ones).zip(merged) {
                    if absorbing {
                        let mark = (*merged & IMPLICANT) * ABSORBED;
                        (*zero, *one) = (*zero | mark, *one | mark);
                    } else {
                        *merged = *zero & *one;
                    }
                }
            }
        }
    }
    let term = |number: usize| {
        let bits = |wanted: fn(usize) -> bool| {
            (0..vars).filter(|&bit| wanted(number / powers[bit] % 3)).map(|bit| 1 << bit).sum()
        };
        Implicant { fixed: bits(|digit| digit != 2), values: bits(|digit| digit == 1) }
    };
    let mut primes: Vec<Implicant> =
        (0..table.len()).filter(|&number| table[number] == IMPLICANT).map(term).collect();
    primes.sort_by_key(|prime| (prime.fixed.count_ones(), !prime.fixed, !prime.values));
    Ok(primes)
}
