//! Unit propagation with two watched literals (Moskewicz et al., 2001).
//!
//! A clause with two literals that are not false is neither unit nor false. So each clause watches
//! two of its literals, and is looked at only when one of those becomes false. The invariant is
//! that, once propagation is done, a watched literal is false only if its clause is true.
//! Backtracking keeps that true by itself, and so costs nothing here.

use super::Solver;
use super::watches::Watch;
use crate::logic::Lit;
use crate::solve::trail::ClauseId;

impl Solver {
    /// Propagates until nothing is unit, or returns a false clause.
    pub(super) fn propagate(&mut self) -> Option<ClauseId> {
        while let Some(&lit) = self.trail.literals().get(self.propagated) {
            self.propagated += 1;
            if let Some(conflict) = self.visit_watchers(!lit) {
                return Some(conflict);
            }
        }
        None
    }

    /// Mends the invariant for each clause that watches a literal that has just become false, and
    /// stops at the first false clause. The solver spends most of its time in this loop.
    fn visit_watchers(&mut self, falsified: Lit) -> Option<ClauseId> {
        let trail = &mut self.trail;
        let (list, moved) = self.watches.open(falsified);
        // The list is filtered in place: `list[..kept]` stays, and `list[next..]` is still to do.
        let mut kept = 0;
        let mut next = 0;
        let mut conflict = None;
        while let Some(&watch) = list.get(next) {
            next += 1;
            list[kept] = watch;
            kept += 1;

            // Case 1: the blocker is true, and so is the clause, which need not even be fetched.
            let mut other = watch.blocker;
            let mut value = trail.value(other);
            if value == Some(true) {
                continue;
            }
            // In a binary clause the blocker is the other watch, and there is nowhere to move.
            if !watch.is_binary() {
                let ([first, second], unwatched) = self.clauses.watched_mut(watch.clause());
                other = other_of(*first, *second, falsified);
                value = trail.value(other);

                // Case 2: the other watch is true. It will be the better blocker next time.
                if value == Some(true) {
                    list[kept - 1].blocker = other;
                    continue;
                }
                // Case 3: an unwatched literal is not false, and takes over the watch.
                if let Some(replacement) = unwatched.find(|lit| trail.value(lit) != Some(false)) {
                    *first = other;
                    *second = *replacement;
                    *replacement = falsified;
                    moved.push((*second, Watch::new(other, watch.clause(), false)));
                    kept -= 1;
                    continue;
                }
            }
            // Case 4: the other watch is false like all the rest. The unvisited watches stay.
            if value == Some(false) {
                conflict = Some(watch.clause());
                list.copy_within(next.., kept);
                kept += list.len() - next;
                break;
            }
            // Case 5: only the other watch is open, so the clause is unit.
            trail.assign(other, Some(watch.clause()));
        }
        self.watches.close(falsified, kept);
        conflict
    }
}

/// Whichever of `first` and `second` is not `known`. An exclusive or cancels the equal pair, and
/// saves a branch that the processor could not predict.
#[inline]
fn other_of(first: Lit, second: Lit, known: Lit) -> Lit {
    Lit::from_index(first.index() ^ second.index() ^ known.index())
}
