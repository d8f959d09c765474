//! Arguments to prove, and clauses to refute.

use super::{Setter, VARIABLES};
use crate::course::marking::resolution::{Resolution, refute};
use crate::course::question::{Kind, Question, Spec};
use crate::logic::{Junction, Lit};
use crate::proof::Sequent;
use crate::report::Error;

/// Valid forms of argument: those that need no box, those that need boxes, and those that need a
/// classical rule. A random argument is seldom valid for a reason that is worth finding.
const ARGUMENTS: [&[&str]; 3] = [
    &[
        "A & B |- B & A",
        "A, A -> B, B -> C |- C",
        "A & B, B -> C |- A & C",
        "A, B, A & B -> C |- C",
        "A & (B & C) |- (A & B) & C",
        "A, A | B -> C |- C",
        "A -> (B -> C), A & B |- C",
        "A <-> B, B & C |- A & C",
    ],
    &[
        "A -> B, B -> C |- A -> C",
        "A & B -> C |- A -> (B -> C)",
        "A -> B, A -> C |- A -> B & C",
        "A | B, A -> C |- B | C",
        "A -> B, A -> ~B |- ~A",
        "A & (B | C) |- (A & B) | (A & C)",
        "A | B -> C |- (A -> C) & (B -> C)",
        "~(A | B) |- ~A & ~B",
        "A -> (B -> C), ~C |- ~(A & B)",
    ],
    &[
        "A -> B |- ~A | B",
        "~(A & B) |- ~A | ~B",
        "~(A -> B) |- A & ~B",
        "(A -> B) -> A |- A",
        "|- (A -> B) | (B -> C)",
        "A -> B | C |- (A -> B) | (A -> C)",
        "A & B -> C |- (A -> C) | (B -> C)",
        "~A -> B, B -> C, A -> C |- C",
    ],
];

impl Setter<'_, '_> {
    /// It is to be proved with the rules that the student has set.
    pub(super) fn proof(&mut self) -> Result<Question, Error> {
        let arguments = self.level.pick(ARGUMENTS);
        let argument = arguments[self.below(arguments.len())];
        let mut letters = VARIABLES.map(str::to_owned);
        self.shuffle(&mut letters[..4]);
        let spec = Spec {
            kind: Kind::Proof,
            argument: Some(super::instance(argument, &letters)),
            rules: Some(self.cx.settings.rules.to_string()),
            ..Spec::default()
        };
        Question::new(&spec, self.cx)
    }

    /// The clauses that a refutation of random ones uses, if it is of the right length.
    pub(super) fn resolution(&mut self) -> Result<Option<Question>, Error> {
        let vars = self.level.pick([3, 3, 4]);
        let mut clauses = self.clauses(self.level.pick([4, 8, 12]), vars);
        for _ in 0..self.level.pick([2, 1, 0]) {
            let unit: Lit = self.vars[self.below(vars)].lit(self.below(2) == 0);
            clauses.push([unit]);
        }
        let premises = vec![clauses.to_formula(self.cx.arena, Junction::And)];
        let goal = Sequent { premises, conclusion: self.cx.arena.constant(false) };
        let Some(found) = refute(self.cx, &goal)? else { return Ok(None) };
        let steps = found.lines.len() - found.goal.premises.len();
        if !self.level.pick([2..=3, 4..=5, 6..=8]).contains(&steps) {
            return Ok(None);
        }
        Ok(Some(Question::of(Resolution::new(self.cx, found.goal)?)))
    }
}
