//! The lengths of the runs between restarts (Luby, Sinclair and Zuckerman, 1993).
//!
//! The first 2^k − 1 terms are the first 2^(k−1) − 1 terms twice over, and then 2^(k−1). So runs of
//! each length get about the same time in all.

/// The `n`th of 1, 1, 2, 1, 1, 2, 4, …, counting from 1.
pub fn luby(mut n: u64) -> u64 {
    while !(n + 1).is_power_of_two() {
        // The term lies in a second copy, so it equals the one at its place in the first.
        n -= (1 << n.ilog2()) - 1;
    }
    n.div_ceil(2)
}

#[test]
fn luby_sequence() {
    let start: Vec<u64> = (1..=15).map(luby).collect();
    assert_eq!(start, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
}
