//! Solving under assumptions (Eén and Sörensson, 2003): literals that hold for one search only.
//!
//! They are the first decisions, one to a level. So the learned clauses do not depend on them, and
//! stay good for the next search.

use super::Solver;
use crate::logic::Lit;
use crate::solve::analysis::Cut;

impl Solver {
    /// After a search without a model: some of its assumptions that already rule one out.
    pub fn failed_assumptions(&self) -> &[Lit] {
        &self.failed_assumptions
    }

    /// Opens the level of an assumption, and says whether it can hold. One that is true already
    /// gets an empty level, so that the level always tells which assumption is next.
    pub(super) fn assume(&mut self, assumption: Lit) -> bool {
        self.trail.open_level();
        match self.trail.value(assumption) {
            None => self.trail.assign(assumption, None),
            Some(true) => {}
            Some(false) => {
                self.analyze_final(assumption);
                return false;
            }
        }
        true
    }

    /// Records a false assumption, and the earlier ones that made it false.
    fn analyze_final(&mut self, assumption: Lit) {
        self.failed_assumptions.push(assumption);
        if self.trail.level_of(assumption.var()) == 0 {
            // The clauses alone make it false.
            return;
        }
        let Some(reason) = self.trail.reason(assumption.var()) else {
            // Its negation was assumed too.
            self.failed_assumptions.push(!assumption);
            return;
        };
        // The decisions so far are all assumptions, so the decision cut finds those behind it.
        self.analysis.analyze(&self.trail, &self.clauses, reason, Cut::Decision, |_, _| {});
        self.failed_assumptions.extend(self.analysis.learned.iter().map(|&lit| !lit));
    }
}
