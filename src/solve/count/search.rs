//! The counting search (Bayardo and Pehoushek, 2000; Sang et al., 2004; Thurley, 2006).
//!
//! Two rules are all of it. The count of a component is the *sum* of the counts with one variable
//! true and with it false. The count of components that share no variable is the *product* of
//! theirs. Sums and products alternate on a stack, with one sum for each level of the trail.
//!
//! Learned clauses bring one danger. They follow from all the clauses together, so while some
//! component has no model they may cut off models of another. The product is rightly 0 then, but
//! the counts found on the way may be too low. So when a product is 0, the cache forgets all that
//! it was told since that product began.

use std::cmp::Reverse;

use num_bigint::BigUint;

use super::cache::{Cache, Time};
use super::components::{Component, Splitter};
use super::learning::Learner;
use super::propagator::Propagator;
use super::ranks::Ranks;
use super::task::Task;
use super::ties::Ties;
use crate::logic::{Budget, Limit, Lit, Stop, Var};
use crate::solve::trail::Level;

/// About how many elementary steps a branch takes for each word of its component.
const STEPS_PER_WORD: usize = 4;

/// How much memory a search may take.
#[derive(Clone, Copy)]
pub struct Room {
    pub cache_bytes: usize,
    /// For the components on the stack. If they need more, the search fails.
    pub stack_bytes: usize,
    pub learned_literals: usize,
}

impl Default for Room {
    fn default() -> Self {
        Self { cache_bytes: 700 << 20, stack_bytes: 500 << 20, learned_literals: 200_000 }
    }
}

/// The components that are left in one branch.
#[derive(Default)]
struct Product {
    /// The product of the counts so far.
    value: BigUint,
    /// Those still to be counted, the smallest last.
    pending: Vec<Component>,
    began: Time,
}

/// A component that is being counted.
struct Sum {
    component: Component,
    /// The variable that is true in the first branch, and false in the second.
    var: Var,
    /// The count of the first branch, once that is done.
    first: Option<BigUint>,
    /// The product that waits for this count.
    outer: Product,
}

/// A search that can be paused.
pub struct Search<'a> {
    is_counted: Vec<bool>,
    ties: Ties,
    ranks: Ranks,
    propagator: Propagator,
    learner: Learner,
    splitter: Splitter,
    cache: Cache,
    sums: Vec<Sum>,
    /// The product of the innermost branch.
    product: Product,
    /// The memory that more components may take.
    stack_bytes_left: usize,
    /// The elementary steps that may still be taken before the next pause.
    steps_left: u64,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    /// A search that has made no decision yet. None if propagation shows that there is no model.
    pub fn new(
        task: &Task,
        ties: Ties,
        ranks: Ranks,
        room: Room,
        budget: &'a Budget,
    ) -> Result<Option<Self>, Stop> {
        let Some(propagator) = Propagator::new(&task.clauses, task.vars()) else { return Ok(None) };
        let whole = Component::whole(&ties, task.vars());
        let mut search = Self {
            is_counted: task.is_counted.clone(),
            ties,
            ranks,
            propagator,
            learner: Learner::new(task.vars(), room.learned_literals),
            splitter: Splitter::new(task.vars()),
            cache: Cache::new(room.cache_bytes),
            sums: Vec::new(),
            product: Product::default(),
            stack_bytes_left: room.stack_bytes,
            steps_left: 0,
            budget,
        };
        search.product = search.split(&whole)?;
        Ok(Some(search))
    }

    /// Goes on for about so many elementary steps, and gives the count if that was enough.
    pub fn advance(&mut self, steps: u64) -> Result<Option<BigUint>, Stop> {
        self.steps_left = steps;
        while self.steps_left > 0 {
            if self.product.value != BigUint::ZERO
                && let Some(component) = self.product.pending.pop()
            {
                self.begin_sum(component)?;
            } else if let Some(sum) = self.sums.pop() {
                self.end_branch(sum)?;
            } else {
                return Ok(Some(self.product.value.clone()));
            }
        }
        Ok(None)
    }

    /// Sets the current product aside, and enters the first branch of one of its components.
    fn begin_sum(&mut self, component: Component) -> Result<(), Stop> {
        let var = self.branching_variable(&component);
        let inner = self.branch(var.lit(true), &component)?;
        let outer = std::mem::replace(&mut self.product, inner);
        self.sums.push(Sum { component, var, first: None, outer });
        Ok(())
    }

    /// Leaves a branch whose product is known, for the second branch or for the outer product.
    fn end_branch(&mut self, mut sum: Sum) -> Result<(), Stop> {
        let Product { value, pending, began } = std::mem::take(&mut self.product);
        self.propagator.backtrack(self.sums.len() as Level);
        if value == BigUint::ZERO {
            self.cache.forget_since(began);
        }
        for component in pending {
            self.release(component);
        }
        // Counted variables come first. If this is not one, none is left, and a model settles it.
        let is_settled = !self.is_counted[sum.var.index()] && value != BigUint::ZERO;
        if sum.first.is_none() && !is_settled {
            sum.first = Some(value);
            self.product = self.branch(sum.var.lit(false), &sum.component)?;
            self.sums.push(sum);
            return Ok(());
        }
        let total = value + sum.first.unwrap_or_default();
        self.product = sum.outer;
        self.product.value *= &total;
        self.cache.insert(&sum.component.key, total);
        self.release(sum.component);
        self.budget.spend(self.product.value.iter_u64_digits().len())
    }

    /// Decides a literal of a component, and gives the product for what is left of it.
    fn branch(&mut self, decision: Lit, component: &Component) -> Result<Product, Stop> {
        let is_consistent = self.learner.decide(decision, &component.vars, &mut self.propagator);
        let steps = STEPS_PER_WORD * component.words() + std::mem::take(&mut self.propagator.work);
        self.steps_left = self.steps_left.saturating_sub(steps as u64);
        self.budget.spend(steps)?;
        if is_consistent {
            self.split(component)
        } else {
            Ok(Product { value: BigUint::ZERO, pending: Vec::new(), began: self.cache.now() })
        }
    }

    /// Splits what is left of a component, and multiplies the counts that take no search.
    fn split(&mut self, whole: &Component) -> Result<Product, Stop> {
        let (parts, free) =
            self.splitter.split(whole, &self.ties, &self.is_counted, &self.propagator.trail);
        let mut value = BigUint::from(1u8);
        let mut pending = Vec::new();
        for part in parts {
            let is_counted = |var: &Var| self.is_counted[var.index()];
            if part.is_single_clause(&self.ties) && part.vars.iter().all(is_counted) {
                // A single clause is false in just one row.
                value *= (BigUint::from(1u8) << part.vars.len()) - 1u8;
            } else if let Some(known) = self.cache.get(&part.key) {
                value *= known;
            } else {
                let left = self.stack_bytes_left.checked_sub(part.bytes());
                self.stack_bytes_left = left.ok_or(Stop::TooLarge(Limit::Counting))?;
                pending.push(part);
                continue;
            }
            self.splitter.recycle(part);
            self.budget.spend(value.iter_u64_digits().len())?;
        }
        // If a small component has no model, the large ones need not be counted.
        pending.sort_by_key(|part| Reverse(part.vars.len()));
        // A variable in no clause doubles the count.
        Ok(Product { value: value << free, pending, began: self.cache.now() })
    }

    /// Gives back the memory of a component that has left the stack.
    fn release(&mut self, component: Component) {
        self.stack_bytes_left += component.bytes();
        self.splitter.recycle(component);
    }

    /// The variable to split a component on.
    fn branching_variable(&self, component: &Component) -> Var {
        let best = self.best_of(&component.vars, |var| self.ranks.of_vars[var.index()]);
        // A hub cannot be decided. When its turn comes, its variables are, whatever their ranks.
        // Those with other ties score highest, and once they have values the group splits off.
        let groups = component.groups.iter().map(|&group| group as usize);
        if let Some(group) = groups.min_by_key(|&group| self.ranks.of_groups[group])
            && self.ranks.of_groups[group] <= self.ranks.of_vars[best.index()]
        {
            let vars = self.ties.groups.get(group).iter().map(|lit| lit.var());
            let open = vars.filter(|&var| !self.propagator.trail.is_assigned(var));
            let candidates: Vec<Var> = open.chain([best]).collect();
            return self.best_of(&candidates, |_| 0);
        }
        best
    }

    /// A counted variable if there is one, and of the lowest rank. Among those, it is the one that
    /// is in the most clauses and recent conflicts (VSADS: Sang, Beame and Kautz, 2005).
    fn best_of(&self, vars: &[Var], rank: impl Fn(Var) -> u32) -> Var {
        let merit = |&at: &usize| {
            let var = vars[at];
            let score = self.splitter.occurrences(var) + self.learner.activity(var);
            // Of equals the middle one is taken, which tends to cut a chain in half.
            let distance_from_the_ends = at.min(vars.len() - at);
            (self.is_counted[var.index()], Reverse(rank(var)), score, distance_from_the_ends)
        };
        vars[(0..vars.len()).max_by_key(merit).unwrap_or(0)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Clauses;

    /// Random clauses hardly ever set this trap, so the learned clause is planted.
    #[test]
    fn forgets_a_count_found_beside_a_component_without_a_model() {
        let [t, s, a, b, c, w, x, y, z] = std::array::from_fn(|index| Var::new(index).lit(true));
        // Once `s` is true, what is left of these is the same for both values of `t`.
        let mut clauses = Clauses::from_iter([[s, a, c], [a, b, c], [!a, b, c]]);
        clauses.push([!t, s]);
        // These have no model if `t` is true, but it takes a decision to see that.
        for rest in [[x, y], [x, !y], [!x, y], [!x, !y], [w, x], [z, x]] {
            clauses.push([!t].into_iter().chain(rest));
        }
        let task = Task::new(&clauses, vec![true; 9]);
        let budget = Budget::default();
        let ties = Ties::of(&task, &budget).unwrap();
        let ranks = Ranks { of_vars: (0..9).collect(), ..Ranks::equal(&ties, 9) };
        let mut search =
            Search::new(&task, ties, ranks, Room::default(), &budget).unwrap().unwrap();
        search.propagator.add(vec![!a, !b, !t]);
        let models = crate::solve::testing::models(&clauses, 9).len();
        assert_eq!(search.advance(u64::MAX), Ok(Some(models.into())));
    }
}
