//! The cheapest set of columns that covers every row, by branch and bound.
//!
//! A greedy cover is the first best one. The search then simplifies the chart by essential columns
//! and by dominance (McCluskey, 1956), and tries a column both taken and left out. It drops a
//! branch only when a lower bound shows that no cheaper cover is there. So the best so far is
//! always a cover, and is the cheapest if the search runs to its end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::logic::{Budget, Stop};

/// Each row as the columns that cover it, in rising order. Such an entry is a *mark*.
type Chart = Vec<Vec<u32>>;

/// How many marks the search may look at, unless there is a deadline to use instead.
const MAX_WORK: usize = 60_000_000;
/// The share of the time left that it takes then. The rest is for showing the best so far.
const SHARE_OF_TIME: f64 = 0.8;
/// How many marks the open branches may hold, and how deep they may go.
const MAX_HELD: usize = 50_000_000;
const MAX_DEPTH: usize = 2000;
/// A row takes as much memory as so many marks, besides its own.
const MARKS_PER_ROW: usize = 8;
/// A simplification goes through the marks about so many times.
const PASSES: usize = 3;
/// The worth of a row that only one column covers.
const FULL_WORTH: u64 = 1 << 32;

/// Needs a chart with no empty row, and a cost for each column. Gives the columns of a cover, and
/// whether it is known to be the cheapest.
pub fn cheapest(chart: Chart, costs: &[u64], budget: &Budget) -> Result<(Vec<usize>, bool), Stop> {
    let (own_budget, work_left) = match budget.remaining() {
        Some(time) => (budget.at_most(time.mul_f64(SHARE_OF_TIME)), usize::MAX),
        None => (budget.clone(), MAX_WORK),
    };
    let best = greedy(&chart, costs.len());
    let best_cost = cost_of(&best, costs);
    let mut search = BranchAndBound { costs, best, best_cost, budget: &own_budget, work_left };
    let is_proven = search.branch(chart, Vec::new(), 0, 0).is_ok();
    budget.check()?;
    Ok((search.best.into_iter().map(|column| column as usize).collect(), is_proven))
}

fn cost_of(columns: &[u32], costs: &[u64]) -> u64 {
    columns.iter().map(|&column| costs[column as usize]).sum()
}

fn marks(chart: &Chart) -> usize {
    chart.iter().map(Vec::len).sum()
}

/// Each column as the rows that it covers, in rising order.
fn transposed(chart: &Chart, columns: usize) -> Chart {
    let mut rows_of = vec![Vec::new(); columns];
    for (index, row) in chart.iter().enumerate() {
        for &column in row {
            rows_of[column as usize].push(index as u32);
        }
    }
    rows_of
}

fn remove_columns(chart: &mut Chart, is_removed: impl Fn(u32) -> bool) {
    for row in chart {
        row.retain(|&column| !is_removed(column));
    }
}

fn is_subset(small: &[u32], large: &[u32]) -> bool {
    small.len() <= large.len() && small.iter().all(|item| large.binary_search(item).is_ok())
}

/// What it is worth to cover these rows. A row that few columns cover is worth more.
fn worth(chart: &Chart, rows: impl Iterator<Item = u32>) -> u64 {
    rows.map(|row| FULL_WORTH / (chart[row as usize].len() as u64).pow(2).min(FULL_WORTH)).sum()
}

/// A cover from which no column can be dropped, made by always taking the column worth most.
fn greedy(chart: &Chart, columns: usize) -> Vec<u32> {
    let rows_of = transposed(chart, columns);
    let mut times_covered = vec![0u32; chart.len()];
    let mut chosen = Vec::new();
    // A column's worth can only fall, so it is enough to bring the top one up to date.
    let mut queue: BinaryHeap<(u64, Reverse<u32>)> =
        (0..columns as u32).map(|column| (u64::MAX, Reverse(column))).collect();
    while let Some((old_worth, Reverse(column))) = queue.pop() {
        let rows = &rows_of[column as usize];
        let uncovered = rows.iter().copied().filter(|&row| times_covered[row as usize] == 0);
        let new_worth = worth(chart, uncovered);
        if new_worth == 0 {
            continue;
        }
        if new_worth < old_worth {
            queue.push((new_worth, Reverse(column)));
            continue;
        }
        chosen.push(column);
        for &row in rows {
            times_covered[row as usize] += 1;
        }
    }
    // Later columns may have made an earlier one needless.
    let mut needed = Vec::new();
    for column in chosen {
        let rows = &rows_of[column as usize];
        if rows.iter().any(|&row| times_covered[row as usize] == 1) {
            needed.push(column);
        } else {
            for &row in rows {
                times_covered[row as usize] -= 1;
            }
        }
    }
    needed
}

/// Takes each column that is the only one of some row. Says whether there was any.
fn take_essential_columns(chart: &mut Chart, chosen: &mut Vec<u32>) -> bool {
    let mut essential: Vec<u32> =
        chart.iter().filter(|row| row.len() == 1).map(|row| row[0]).collect();
    if essential.is_empty() {
        return false;
    }
    essential.sort_unstable();
    essential.dedup();
    chart.retain(|row| row.iter().all(|column| essential.binary_search(column).is_err()));
    chosen.extend(essential);
    true
}

/// The search has run out of work, time or memory.
struct CutOff;

struct BranchAndBound<'a> {
    costs: &'a [u64],
    best: Vec<u32>,
    best_cost: u64,
    budget: &'a Budget,
    work_left: usize,
}

impl BranchAndBound<'_> {
    /// Looks for a better cover that has the `chosen` columns. `chart` has the rows that those
    /// leave, and `held` is the size of the charts of the branches above.
    fn branch(
        &mut self,
        mut chart: Chart,
        mut chosen: Vec<u32>,
        depth: usize,
        held: usize,
    ) -> Result<(), CutOff> {
        // A row with no column left cannot be covered.
        while !chart.iter().any(Vec::is_empty) {
            while self.simplify(&mut chart, &mut chosen)? {}
            chart.sort_by_key(Vec::len);
            let (bound_on_rest, slack) = self.lower_bound(&chart);
            let bound = cost_of(&chosen, self.costs) + bound_on_rest;
            if bound >= self.best_cost {
                break;
            }
            if chart.is_empty() {
                self.best = chosen;
                self.best_cost = bound;
                break;
            }
            // A column's slack is the least that taking it adds to the bound.
            let is_hopeless = |column: u32| bound + slack[column as usize] >= self.best_cost;
            if chart.iter().flatten().any(|&column| is_hopeless(column)) {
                remove_columns(&mut chart, is_hopeless);
                continue;
            }
            // Only the chart is held during the recursion.
            drop(slack);
            let held = held + marks(&chart) + MARKS_PER_ROW * chart.len();
            if held >= MAX_HELD || depth >= MAX_DEPTH {
                return Err(CutOff);
            }
            // First with the column, and then, in the next round of the loop, without it.
            let column = self.branching_column(&chart);
            let rest: Chart = chart.iter().filter(|row| !row.contains(&column)).cloned().collect();
            self.branch(rest, [&chosen[..], &[column]].concat(), depth + 1, held)?;
            remove_columns(&mut chart, |other| other == column);
        }
        Ok(())
    }

    /// The column worth most in the first row, which is the shortest.
    fn branching_column(&self, chart: &Chart) -> u32 {
        let rows_of = transposed(chart, self.costs.len());
        let worth_of = |&column: &u32| worth(chart, rows_of[column as usize].iter().copied());
        chart[0].iter().copied().max_by_key(worth_of).unwrap_or(chart[0][0])
    }

    /// Lets each row in turn charge its columns as much as the cheapest has left. The total bounds
    /// any cover from below. Also gives each column's slack, which is what it has left.
    fn lower_bound(&self, chart: &Chart) -> (u64, Vec<u64>) {
        let mut bound = 0;
        let mut slack = self.costs.to_vec();
        for row in chart {
            let charge = row.iter().map(|&column| slack[column as usize]).min().unwrap_or(0);
            for &column in row {
                slack[column as usize] -= charge;
            }
            bound += charge;
        }
        (bound, slack)
    }

    /// One round of the rules that keep a cheapest cover. Says whether anything changed.
    fn simplify(&mut self, chart: &mut Chart, chosen: &mut Vec<u32>) -> Result<bool, CutOff> {
        let before = marks(chart);
        self.spend(PASSES * before + self.costs.len())?;
        if take_essential_columns(chart, chosen) {
            return Ok(true);
        }
        self.drop_implied_rows(chart)?;
        self.drop_dominated_columns(chart)?;
        Ok(marks(chart) < before)
    }

    /// A row that has all the columns of another is covered whenever that one is.
    fn drop_implied_rows(&mut self, chart: &mut Chart) -> Result<(), CutOff> {
        let rows_of = transposed(chart, self.costs.len());
        let mut is_implied = vec![false; chart.len()];
        for (index, row) in chart.iter().enumerate() {
            // Such a row has this one's rarest column too.
            let lists = row.iter().map(|&column| &rows_of[column as usize]);
            let Some(candidates) = lists.min_by_key(|rows| rows.len()) else { continue };
            self.spend(candidates.len())?;
            if is_implied[index] {
                // Of two equal rows, one must stay.
                continue;
            }
            for &other in candidates {
                let other = other as usize;
                if other != index && is_subset(row, &chart[other]) {
                    is_implied[other] = true;
                }
            }
        }
        for (index, row) in std::mem::take(chart).into_iter().enumerate() {
            if !is_implied[index] {
                chart.push(row);
            }
        }
        Ok(())
    }

    /// A column is not needed if another covers all its rows and costs no more.
    fn drop_dominated_columns(&mut self, chart: &mut Chart) -> Result<(), CutOff> {
        let rows_of = transposed(chart, self.costs.len());
        let mut is_dominated = vec![false; self.costs.len()];
        for (column, rows) in rows_of.iter().enumerate().rev() {
            // Such a column is in this one's shortest row too.
            let lists = rows.iter().map(|&row| &chart[row as usize]);
            let Some(rivals) = lists.min_by_key(|row| row.len()) else { continue };
            self.spend(rivals.len())?;
            let dominates = |rival: usize| {
                rival != column
                    && !is_dominated[rival]
                    && self.costs[rival] <= self.costs[column]
                    && is_subset(rows, &rows_of[rival])
            };
            is_dominated[column] = rivals.iter().any(|&rival| dominates(rival as usize));
        }
        remove_columns(chart, |column| is_dominated[column as usize]);
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Result<(), CutOff> {
        self.work_left = self.work_left.checked_sub(work).ok_or(CutOff)?;
        self.budget.spend(work).map_err(|_| CutOff)
    }
}
