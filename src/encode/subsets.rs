//! The subsets of `0..n` with `k` members, each as a list of rising numbers.

/// The binomial coefficient, for `k ≤ n`. If it is above `most`, the result may be any number that
/// is above `most` too.
pub fn count_subsets(n: usize, k: usize, most: usize) -> usize {
    let mut count = 1;
    for i in 0..k.min(n - k) {
        if count > most {
            return usize::MAX;
        }
        count = count * (n - i) / (i + 1);
    }
    count
}

/// Moves on to the next subset in dictionary order, and says whether there is one.
pub fn next_subset(chosen: &mut [usize], n: usize) -> bool {
    let k = chosen.len();
    // The last member that can grow and still leave room for those after it.
    let Some(last) = (0..k).rfind(|&at| chosen[at] + (k - at) < n) else {
        return false;
    };
    chosen[last] += 1;
    for at in last + 1..k {
        chosen[at] = chosen[at - 1] + 1;
    }
    true
}

/// Every `(i, j)` with `i < j < n`, in dictionary order.
pub fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)))
}
