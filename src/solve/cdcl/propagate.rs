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
        let mut binaries_done = self.propagated;
        while let Some(&lit) = self.trail.literals().get(self.propagated) {
            // Binary clauses are cheap and make short reasons, so they all go first.
            while let Some(&lit) = self.trail.literals().get(binaries_done) {
                binaries_done += 1;
                if let Some(conflict) = self.visit_binaries(!lit) {
                    return Some(conflict);
                }
            }
            self.propagated += 1;
            if let Some(conflict) = self.visit_watchers(!lit) {
                return Some(conflict);
            }
        }
        None
    }

    /// A binary clause that has lost one literal forces the other.
    #[inline]
    fn visit_binaries(&mut self, falsified: Lit) -> Option<ClauseId> {
        for watch in self.watches.binaries(falsified) {
            match self.trail.value(watch.blocker) {
                Some(true) => {}
                Some(false) => return Some(watch.clause),
                None => self.trail.assign(watch.blocker, Some(watch.clause)),
            }
        }
        None
    }

    /// Mends the invariant for each longer clause that watches a literal that has just become
    /// false, and stops at the first false clause. The solver spends most of its time here.
    #[inline]
    fn visit_watchers(&mut self, falsified: Lit) -> Option<ClauseId> {
        let Self { trail, watches, clauses, unblocked, .. } = self;
        // Case 1: the blocker is true, and so is the clause, which need not even be fetched.
        let unblocked = watches.take_unblocked(falsified, trail, unblocked);
        self.ticks += 1 + unblocked.len() as u64;
        for watch in unblocked {
            clauses.prefetch(watch.clause);
        }
        for (at, &Watch { clause, .. }) in unblocked.iter().enumerate() {
            let ([first, second], unwatched) = clauses.watched_mut(clause);
            let other = other_of(*first, *second, falsified);
            let watch = Watch { blocker: other, clause };
            let value = trail.value(other);

            // Case 2: the other watch is true. It will be the better blocker next time.
            if value == Some(true) {
                watches.push(falsified, watch);
                continue;
            }
            // Case 3: an unwatched literal is not false, and takes over the watch.
            if let Some(replacement) = unwatched.find(|lit| trail.value(lit) != Some(false)) {
                *first = other;
                *second = *replacement;
                *replacement = falsified;
                watches.push(*second, watch);
                continue;
            }
            // Case 4: the other watch is false like all the rest. The unvisited watches stay.
            if value == Some(false) {
                for &watch in &unblocked[at..] {
                    watches.push(falsified, watch);
                }
                return Some(clause);
            }
            // Case 5: only the other watch is open, so the clause is unit.
            watches.push(falsified, watch);
            trail.assign(other, Some(clause));
        }
        None
    }
}

/// Whichever of `first` and `second` is not `known`. An exclusive or cancels the equal pair, and
/// saves a branch that the processor could not predict.
#[inline]
fn other_of(first: Lit, second: Lit, known: Lit) -> Lit {
    Lit::from_index(first.index() ^ second.index() ^ known.index())
}
