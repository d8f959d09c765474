//! Stålmarck's method (Sheeran and Stålmarck, 2000). It gathers facts that two literals are equal,
//! or that one is true. Simple rules find them in single gates. The dilemma rule tries both values
//! of a variable, and keeps what follows from both; its nesting is allowed to grow one at a time.
//!
//! Every fact holds in every model that fits the suppositions in force. So a contradiction outside
//! all dilemmas shows that there is no model.

mod classes;

use rustc_hash::FxHashSet;

use self::classes::Classes;
pub use self::classes::Conclusion;
use super::effort::Effort;
use super::trail::ClauseId;
use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop, Var};

/// How much work may be done in all. Each depth multiplies the work by the variables.
const MAX_WORK: usize = 400_000_000;
/// The work of looking up and sorting a literal of a clause.
const WORK_PER_LITERAL: usize = 4;
/// A merge runs through all variables, and so many of them count as one unit of work.
const VARIABLES_PER_WORK: usize = 4;

/// A use of a rule, outside any dilemma, that led to something new.
pub struct Inference {
    /// How deeply dilemmas could be nested in it.
    pub depth: usize,
    /// None for the simple rules.
    pub split: Option<Var>,
    /// The clause that a simple rule was used on.
    pub clause: Option<ClauseId>,
    /// Whether the variable's being true, and its being false, led to a contradiction.
    pub refuted: [bool; 2],
    /// None for a contradiction.
    pub conclusions: Option<Vec<Conclusion>>,
}

/// The record of a run.
pub struct Saturation {
    pub inferences: Vec<Inference>,
    /// The deepest nesting of dilemmas that was allowed.
    pub depth: usize,
    pub effort: Effort,
    /// None if there is no model.
    pub model: Option<Assignment>,
}

/// Decides clauses over `0..vars`, unless that takes more than [`MAX_WORK`].
pub fn solve(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Saturation, Stop> {
    let mut prover = Prover {
        clauses,
        budget,
        work: 0,
        depth: 0,
        effort: Effort::default(),
        inferences: Vec::new(),
    };
    let model = match prover.refute(Classes::new(vars)) {
        Ok(()) => None,
        Err(Exit::Model(classes)) => Some(classes.assignment()),
        Err(Exit::Stopped(stop)) => return Err(stop),
    };
    let Prover { inferences, depth, effort, .. } = prover;
    Ok(Saturation { inferences, depth, effort, model })
}

/// What ends the whole search from deep inside.
enum Exit {
    /// Every clause is true, whatever values the open variables get.
    Model(Classes),
    Stopped(Stop),
}

/// What is known after some rules have been used. None is a contradiction.
type Knowledge = Option<Classes>;

/// Whether inferences are recorded. Those within a dilemma are not, since it sums them up.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Recorded,
    Unrecorded,
}

struct Prover<'a> {
    clauses: &'a Clauses,
    budget: &'a Budget,
    work: usize,
    depth: usize,
    effort: Effort,
    inferences: Vec<Inference>,
}

impl Prover<'_> {
    /// Saturates at depth 0, 1, 2 and so on, until there is a contradiction.
    fn refute(&mut self, start: Classes) -> Result<(), Exit> {
        let mut known = self.simple_rules(start, Scope::Recorded)?;
        while let Some(classes) = known {
            self.depth += 1;
            known = self.saturate(classes, self.depth, Scope::Recorded)?;
            if let Some(classes) = &known {
                self.guess_model(classes.clone())?;
            }
        }
        Ok(())
    }

    /// Applies dilemmas nested up to `depth` until none gives anything new.
    fn saturate(
        &mut self,
        mut classes: Classes,
        depth: usize,
        scope: Scope,
    ) -> Result<Knowledge, Exit> {
        loop {
            let before = classes.clone();
            for var in before.vars() {
                if classes.is_open(var) {
                    match self.dilemma(&classes, var, depth, scope)? {
                        Some(after) => classes = after,
                        None => return Ok(None),
                    }
                }
            }
            if classes == before {
                return Ok(Some(classes));
            }
        }
    }

    /// The dilemma rule: what follows from each value of a variable holds in any case.
    fn dilemma(
        &mut self,
        classes: &Classes,
        var: Var,
        depth: usize,
        scope: Scope,
    ) -> Result<Knowledge, Exit> {
        self.effort.decisions += 1;
        let if_true = self.suppose(classes, var.lit(true), depth - 1)?;
        let if_false = self.suppose(classes, var.lit(false), depth - 1)?;
        let refuted = [if_true.is_none(), if_false.is_none()];
        let known = match (if_true, if_false) {
            (Some(a), Some(b)) => self.simple_rules(a.intersection(&b), Scope::Unrecorded)?,
            (Some(only), None) | (None, Some(only)) => Some(only),
            (None, None) => None,
        };
        if scope == Scope::Recorded && known.as_ref() != Some(classes) {
            self.inferences.push(Inference {
                depth,
                split: Some(var),
                clause: None,
                refuted,
                conclusions: known.as_ref().map(|known| known.conclusions_since(classes)),
            });
        }
        Ok(known)
    }

    /// What follows from a literal of an open variable, by dilemmas nested up to `depth`.
    fn suppose(&mut self, classes: &Classes, lit: Lit, depth: usize) -> Result<Knowledge, Exit> {
        let mut supposed = classes.clone();
        supposed.merge(lit, classes.truth());
        match self.simple_rules(supposed, Scope::Unrecorded)? {
            Some(supposed) if depth > 0 => self.saturate(supposed, depth, Scope::Unrecorded),
            known => Ok(known),
        }
    }

    /// A clause with one class left makes it true, and `a ∨ b` with `¬a ∨ ¬b` makes `a` equal `¬b`.
    /// On the clauses of a gate, these two are all of Stålmarck's simple rules. They are used until
    /// nothing changes.
    fn simple_rules(&mut self, mut classes: Classes, scope: Scope) -> Result<Knowledge, Exit> {
        let truth = classes.truth();
        let mut left = Vec::new();
        loop {
            self.spend(WORK_PER_LITERAL * self.clauses.literals().len() + classes.len())?;
            let mut binary_clauses = FxHashSet::default();
            let mut has_changed = false;
            let mut all_are_true = true;
            for (index, clause) in self.clauses.iter().enumerate() {
                // What is left of the clause: its distinct classes, other than falsity.
                left.clear();
                left.extend(clause.iter().map(|&lit| classes.of(lit)));
                left.retain(|&class| class != !truth);
                left.sort_unstable();
                left.dedup();
                if left.last() == Some(&truth) || left.windows(2).any(|pair| pair[0] == !pair[1]) {
                    continue;
                }
                all_are_true = false;
                let equation = match left[..] {
                    [] => (truth, !truth),
                    [unit] => (unit, truth),
                    [a, b] if binary_clauses.contains(&(!a, !b)) => (a, !b),
                    [a, b] => {
                        binary_clauses.insert((a, b));
                        continue;
                    }
                    _ => continue,
                };
                if !self.conclude(&mut classes, equation, ClauseId::new(index), scope)? {
                    return Ok(None);
                }
                has_changed = true;
            }
            if all_are_true {
                return Err(Exit::Model(classes));
            }
            if !has_changed {
                return Ok(Some(classes));
            }
        }
    }

    /// Adds the equation that a simple rule found in a clause. False if that is a contradiction.
    fn conclude(
        &mut self,
        classes: &mut Classes,
        (a, b): (Lit, Lit),
        clause: ClauseId,
        scope: Scope,
    ) -> Result<bool, Exit> {
        self.spend(classes.len() / VARIABLES_PER_WORK)?;
        let before = if scope == Scope::Recorded { Some(classes.clone()) } else { None };
        let is_consistent = classes.merge(a, b);
        if is_consistent {
            self.effort.propagations += 1;
        } else {
            self.effort.conflicts += 1;
        }
        if let Some(before) = before {
            let conclusions =
                if is_consistent { Some(classes.conclusions_since(&before)) } else { None };
            self.inferences.push(Inference {
                depth: 0,
                split: None,
                clause: Some(clause),
                refuted: [false; 2],
                conclusions,
            });
        }
        Ok(is_consistent)
    }

    /// Gives the open variables values one by one, and never goes back. Saturation alone meets a
    /// model only at a depth as great as the number of free choices in it.
    fn guess_model(&mut self, mut classes: Classes) -> Result<(), Exit> {
        for var in classes.vars() {
            if !classes.is_open(var) {
                continue;
            }
            if let Some(supposed) = self.suppose(&classes, var.lit(true), 0)? {
                classes = supposed;
            } else if let Some(supposed) = self.suppose(&classes, var.lit(false), 0)? {
                classes = supposed;
            } else {
                break;
            }
        }
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Result<(), Exit> {
        self.work += work;
        if self.work > MAX_WORK {
            return Err(Exit::Stopped(Stop::TooLarge(Limit::Procedure)));
        }
        self.budget.spend(work).map_err(Exit::Stopped)
    }
}
