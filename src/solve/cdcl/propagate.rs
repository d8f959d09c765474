//! Unit propagation with two watched literals (Moskewicz et al., 2001). A clause is looked at only
//! when a literal that it watches becomes false, and backtracking costs nothing.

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

    fn visit_watchers(&mut self, falsified: Lit) -> Option<ClauseId> {
        let trail = &mut self.trail;
        let (list, moved) = self.watches.open(falsified);
        let (mut next, mut kept, mut conflict) = (0, 0, None);
        while let Some(&watch) = list.get(next) {
            next += 1;
            list[kept] = watch;
            kept += 1;
            let (mut other, mut value) = (watch.blocker, trail.value(watch.blocker));
            if value == Some(true) {
                continue;
            }
            if !watch.is_binary() {
                let ([first, second], rest) = self.clauses.watched_mut(watch.clause());
                other = Lit::from_index(first.index() ^ second.index() ^ falsified.index());
                value = trail.value(other);
                if value == Some(true) {
                    list[kept - 1].blocker = other;
                    continue;
                }
                if let Some(free) = rest.find(|lit| trail.value(lit) != Some(false)) {
                    (*first, *second, *free) = (other, *free, falsified);
                    moved.push((*second, Watch::new(other, watch.clause(), false)));
                    kept -= 1;
                    continue;
                }
            }
            if value.is_some() {
                conflict = Some(watch.clause());
                list.copy_within(next.., kept);
                kept += list.len() - next;
                break;
            }
            trail.assign(other, Some(watch.clause()));
        }
        self.watches.close(falsified, kept);
        conflict
    }
}
