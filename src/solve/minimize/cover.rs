//! The cheapest set of columns that covers every row, by branch and bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::logic::{Budget, Stop};

/// Each row as the columns that cover it, in rising order.
type Chart = Vec<Vec<u32>>;

/// How many marks the search may look at, unless there is a deadline to use instead.
const MAX_WORK: usize = 60_000_000;
/// How many marks the open branches may hold, and how deep they may go.
const MAX_HELD: usize = 50_000_000;
const MAX_DEPTH: usize = 2000;

/// The columns, and whether they are known to be the cheapest.
pub fn cheapest(chart: Chart, costs: &[u64], budget: &Budget) -> Result<(Vec<usize>, bool), Stop> {
    // Stopping short of the deadline leaves time to show the best so far.
    let (own, work_left) = budget
        .remaining()
        .map_or((budget.clone(), MAX_WORK), |time| (budget.at_most(time.mul_f64(0.8)), usize::MAX));
    let best = greedy(&chart, costs);
    let mut search =
        Search { costs, best_cost: cost_of(&best, costs), best, budget: &own, work_left };
    let proven = search.branch(chart, Vec::new(), 0, 0).is_some();
    budget.check()?;
    Ok((search.best.into_iter().map(|column| column as usize).collect(), proven))
}

fn cost_of(columns: &[u32], costs: &[u64]) -> u64 {
    columns.iter().map(|&column| costs[column as usize]).sum()
}

fn transposed(chart: &Chart, columns: usize) -> Chart {
    let mut rows_of = vec![Vec::new(); columns];
    chart.iter().zip(0..).for_each(|(row, index)| {
        row.iter().for_each(|&column| rows_of[column as usize].push(index))
    });
    rows_of
}

fn is_subset(small: &[u32], large: &[u32]) -> bool {
    small.len() <= large.len() && small.iter().all(|item| large.binary_search(item).is_ok())
}

/// A row that few columns cover is worth more.
fn worth(chart: &Chart, rows: impl Iterator<Item = u32>) -> u64 {
    rows.map(|row| (1 << 32) / (chart[row as usize].len() as u64).pow(2).min(1 << 32)).sum()
}

/// A cover from which no column can be dropped.
fn greedy(chart: &Chart, costs: &[u64]) -> Vec<u32> {
    let rows_of = transposed(chart, costs.len());
    let (mut covering, mut chosen) = (vec![0u32; chart.len()], Vec::new());
    let mut queue: BinaryHeap<(u64, Reverse<u32>)> =
        (0..costs.len() as u32).map(|column| (u64::MAX, Reverse(column))).collect();
    while let Some((stale, Reverse(column))) = queue.pop() {
        let rows = &rows_of[column as usize];
        match worth(chart, rows.iter().copied().filter(|&row| covering[row as usize] == 0)) {
            0 => {}
            fresh if fresh < stale => queue.push((fresh, Reverse(column))),
            _ => {
                rows.iter().for_each(|&row| covering[row as usize] += 1);
                chosen.push(column);
            }
        }
    }
    chosen.retain(|&column| {
        let rows = &rows_of[column as usize];
        let is_needed = rows.iter().any(|&row| covering[row as usize] == 1);
        rows.iter().for_each(|&row| covering[row as usize] -= u32::from(!is_needed));
        is_needed
    });
    chosen
}

/// Its methods give none when the search is cut off.
struct Search<'a> {
    costs: &'a [u64],
    best: Vec<u32>,
    best_cost: u64,
    budget: &'a Budget,
    work_left: usize,
}

impl Search<'_> {
    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        self.budget.spend(work).ok()
    }

    fn branch(
        &mut self,
        mut chart: Chart,
        mut chosen: Vec<u32>,
        depth: usize,
        held: usize,
    ) -> Option<()> {
        loop {
            while self.reduce(&mut chart, &mut chosen)? {}
            let (bound, slack) = self.lower_bound(&mut chart);
            let bound = bound + cost_of(&chosen, self.costs);
            if bound >= self.best_cost {
                return Some(());
            }
            let Some(hardest) = chart.first() else {
                (self.best, self.best_cost) = (chosen, bound);
                return Some(());
            };
            // A column's slack is the least that taking it adds to the bound.
            let is_hopeless = |column: &u32| bound + slack[*column as usize] >= self.best_cost;
            if chart.iter().flatten().any(is_hopeless) {
                chart.iter_mut().for_each(|row| row.retain(|column| !is_hopeless(column)));
            } else {
                let rows_of = transposed(&chart, self.costs.len());
                let column = *hardest.iter().max_by_key(|&&column| {
                    worth(&chart, rows_of[column as usize].iter().copied())
                })?;
                drop((rows_of, slack));
                let rest: Chart =
                    chart.iter().filter(|row| !row.contains(&column)).cloned().collect();
                let held = held + chart.iter().map(|row| row.len() + 8).sum::<usize>();
                (held < MAX_HELD && depth < MAX_DEPTH).then_some(())?;
                self.branch(rest, [&chosen[..], &[column]].concat(), depth + 1, held)?;
                chart.iter_mut().for_each(|row| row.retain(|&other| other != column));
            }
            if chart.iter().any(Vec::is_empty) {
                return Some(());
            }
        }
    }

    /// Takes the columns that some row forces. Failing that, drops each row that another's cover
    /// implies, and each column that another does better. Says whether anything changed.
    fn reduce(&mut self, chart: &mut Chart, chosen: &mut Vec<u32>) -> Option<bool> {
        let size = |chart: &Chart| chart.iter().map(Vec::len).sum::<usize>();
        let before = size(chart);
        self.spend(3 * before + self.costs.len())?;
        let mut forced: Vec<u32> =
            chart.iter().filter(|row| row.len() == 1).map(|row| row[0]).collect();
        forced.sort_unstable();
        forced.dedup();
        if !forced.is_empty() {
            chart.retain(|row| row.iter().all(|column| forced.binary_search(column).is_err()));
            chosen.extend(forced);
            return Some(true);
        }
        let rows_of = transposed(chart, self.costs.len());
        let mut implied = vec![false; chart.len()];
        for (index, row) in chart.iter().enumerate() {
            let candidates = row
                .iter()
                .map(|&column| &rows_of[column as usize])
                .min_by_key(|rows| rows.len())?;
            self.spend(candidates.len())?;
            for other in
                candidates.iter().map(|&other| other as usize).filter(|&other| other != index)
            {
                implied[other] |= !implied[index] && is_subset(row, &chart[other]);
            }
        }
        let mut implied = implied.into_iter();
        chart.retain(|_| implied.next() == Some(false));

        let rows_of = transposed(chart, self.costs.len());
        let mut beaten = vec![false; self.costs.len()];
        for (column, rows) in rows_of.iter().enumerate().rev() {
            let Some(rivals) =
                rows.iter().map(|&row| &chart[row as usize]).min_by_key(|row| row.len())
            else {
                continue;
            };
            self.spend(rivals.len())?;
            let beats = |rival: usize| {
                rival != column
                    && !beaten[rival]
                    && self.costs[rival] <= self.costs[column]
                    && is_subset(rows, &rows_of[rival])
            };
            beaten[column] = rivals.iter().any(|&rival| beats(rival as usize));
        }
        chart.iter_mut().for_each(|row| row.retain(|&column| !beaten[column as usize]));
        Some(size(chart) < before)
    }

    /// Lets each row, shortest first, charge its columns as much as the cheapest has left. The total
    /// bounds any cover from below. Also gives what each column has left, and leaves the rows sorted.
    fn lower_bound(&self, chart: &mut Chart) -> (u64, Vec<u64>) {
        chart.sort_by_key(Vec::len);
        let (mut bound, mut slack) = (0, self.costs.to_vec());
        for row in chart.iter() {
            let charge = row.iter().map(|&column| slack[column as usize]).min().unwrap_or(0);
            row.iter().for_each(|&column| slack[column as usize] -= charge);
            bound += charge;
        }
        (bound, slack)
    }
}
