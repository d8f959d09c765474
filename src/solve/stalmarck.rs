//! Stålmarck's method (Sheeran and Stålmarck, 2000). It gathers facts that two literals are equal,
//! or that one is true. Simple rules find them in single gates. The dilemma rule tries both values
//! of a variable, and keeps what follows from both; its nesting is allowed to grow one at a time.

use rustc_hash::{FxHashMap, FxHashSet};

use super::search::Effort;
use super::trail::ClauseId;
use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop, Var};

/// How many literals may be looked at in all. Each depth multiplies the work by the variables.
const MAX_WORK: usize = 400_000_000;

/// A literal is true, or two are equal.
#[derive(Clone, Copy)]
pub enum Conclusion {
    True(Lit),
    Equal(Var, Lit),
}

/// A use of a rule, outside any dilemma, that led to something new.
pub struct Inference {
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

pub struct Saturation {
    pub inferences: Vec<Inference>,
    pub depth: usize,
    pub effort: Effort,
    pub model: Option<Assignment>,
}

/// For each variable the literal that represents it. One more variable, the last, is truth itself.
#[derive(Clone, PartialEq, Eq)]
struct Classes(Vec<Lit>);

impl Classes {
    fn truth(&self) -> Lit {
        Var::new(self.0.len() - 1).lit(true)
    }

    fn of(&self, lit: Lit) -> Lit {
        let class = self.0[lit.var().index()];
        if lit.is_positive() { class } else { !class }
    }

    /// Makes two literals equal, unless they are known to differ.
    fn merge(&mut self, a: Lit, b: Lit) -> Option<()> {
        let (a, b) = (self.of(a), self.of(b));
        let (kept, dropped) =
            if a.var() == self.truth().var() || a < b && b.var() != self.truth().var() {
                (a, b)
            } else {
                (b, a)
            };
        for class in self.0.iter_mut().filter(|class| class.var() == dropped.var()) {
            *class = if *class == dropped { kept } else { !kept };
        }
        (a != !b).then_some(())
    }

    /// What holds in both.
    fn meet(&self, other: &Self) -> Self {
        let mut first = FxHashMap::default();
        let mut classes = self.clone();
        for lit in [self.truth()]
            .into_iter()
            .chain((0..self.0.len()).map(|index| Var::new(index).lit(true)))
        {
            let key = |lit| (self.of(lit), other.of(lit));
            first.entry(key(!lit)).or_insert(!lit);
            classes.0[lit.var().index()] = *first.entry(key(lit)).or_insert(lit);
        }
        classes
    }

    fn is_open(&self, var: Var) -> bool {
        self.0[var.index()].var() == var && var != self.truth().var()
    }

    fn news_since(&self, old: &Self) -> Vec<Conclusion> {
        let vars =
            (0..self.0.len()).map(Var::new).filter(|&var| old.is_open(var) && !self.is_open(var));
        let conclusion = |var: Var| match self.of(var.lit(true)) {
            class if class.var() == self.truth().var() => Conclusion::True(class.on(var)),
            class => Conclusion::Equal(var, class),
        };
        vars.map(conclusion).collect()
    }
}

/// What ends the whole search from deep inside.
enum Escape {
    Model(Classes),
    Stopped(Stop),
}

/// None is a contradiction.
type Saturated = Result<Option<Classes>, Escape>;

struct Prover<'a> {
    clauses: &'a Clauses,
    budget: &'a Budget,
    work: usize,
    effort: Effort,
    inferences: Vec<Inference>,
}

pub fn solve(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Saturation, Stop> {
    let mut prover =
        Prover { clauses, budget, work: 0, effort: Effort::default(), inferences: Vec::new() };
    let mut depth = 0;
    let model = match prover
        .deepen(Classes((0..=vars).map(|index| Var::new(index).lit(true)).collect()), &mut depth)
    {
        Ok(()) => None,
        Err(Escape::Stopped(stop)) => return Err(stop),
        // Every clause is true whatever the open variables are, so they can be true, like truth itself.
        Err(Escape::Model(classes)) => {
            Some((0..vars).map(|index| classes.0[index].on(Var::new(index))).collect())
        }
    };
    Ok(Saturation { inferences: prover.inferences, depth, effort: prover.effort, model })
}

impl Prover<'_> {
    /// Returns on a contradiction.
    fn deepen(&mut self, start: Classes, depth: &mut usize) -> Result<(), Escape> {
        let mut known = self.simple_rules(start, true)?;
        while let Some(classes) = known {
            *depth += 1;
            known = self.saturate(classes, *depth, true)?;
            if let Some(classes) = &known {
                self.try_to_complete(classes.clone())?;
            }
        }
        Ok(())
    }

    fn record(
        &mut self,
        depth: usize,
        split: Option<Var>,
        refuted: [bool; 2],
        old: &Classes,
        new: Option<&Classes>,
    ) {
        if new != Some(old) {
            self.inferences.push(Inference {
                depth,
                split,
                clause: None,
                refuted,
                conclusions: new.map(|new| new.news_since(old)),
            });
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), Escape> {
        self.work += work;
        let within = if self.work > MAX_WORK {
            Err(Stop::TooLarge(Limit::Procedure))
        } else {
            self.budget.spend(work)
        };
        within.map_err(Escape::Stopped)
    }

    /// A clause with one class left makes it true, and `a ∨ b` with `¬a ∨ ¬b` makes `a` equal `¬b`.
    /// On the clauses of a gate, these two are all of Stålmarck's simple rules.
    fn simple_rules(&mut self, mut classes: Classes, is_recorded: bool) -> Saturated {
        let (truth, mut left) = (classes.truth(), Vec::new());
        loop {
            self.spend(4 * self.clauses.literals().len() + classes.0.len())?;
            let (mut pairs, mut changed, mut all_true) = (FxHashSet::default(), false, true);
            for (index, clause) in self.clauses.iter().enumerate() {
                left.clear();
                left.extend(
                    clause.iter().map(|&lit| classes.of(lit)).filter(|&class| class != !truth),
                );
                left.sort_unstable();
                left.dedup();
                if left.last() == Some(&truth) || left.windows(2).any(|pair| pair[0] == !pair[1]) {
                    continue;
                }
                all_true = false;
                let (a, b) = match left[..] {
                    [] => (truth, !truth),
                    [unit] => (unit, truth),
                    [a, b] if pairs.contains(&(!a, !b)) => (a, !b),
                    [a, b] if pairs.insert((a, b)) => continue,
                    _ => continue,
                };
                self.spend(classes.0.len() / 4)?;
                let (old, merged) = (is_recorded.then(|| classes.clone()), classes.merge(a, b));
                if let Some(old) = old.filter(|old| merged.is_none() || *old != classes) {
                    let conclusions = merged.map(|()| classes.news_since(&old));
                    self.inferences.push(Inference {
                        depth: 0,
                        split: None,
                        clause: Some(ClauseId::new(index)),
                        refuted: [false; 2],
                        conclusions,
                    });
                }
                if merged.is_none() {
                    self.effort.conflicts += 1;
                    return Ok(None);
                }
                self.effort.propagations += 1;
                changed = true;
            }
            match (changed, all_true) {
                (true, _) => {}
                (false, true) => return Err(Escape::Model(classes)),
                (false, false) => return Ok(Some(classes)),
            }
        }
    }

    fn suppose(&mut self, classes: &Classes, lit: Lit, depth: usize) -> Saturated {
        let mut supposed = classes.clone();
        supposed.merge(lit, classes.truth());
        match self.simple_rules(supposed, false)? {
            Some(supposed) if depth > 0 => self.saturate(supposed, depth, false),
            result => Ok(result),
        }
    }

    /// Applies dilemmas nested up to `depth` until none gives anything new.
    fn saturate(&mut self, mut classes: Classes, depth: usize, is_outermost: bool) -> Saturated {
        loop {
            let start = classes.clone();
            for var in (0..start.0.len()).map(Var::new) {
                if !classes.is_open(var) {
                    continue;
                }
                self.effort.decisions += 1;
                let yes = self.suppose(&classes, var.lit(true), depth - 1)?;
                let no = self.suppose(&classes, var.lit(false), depth - 1)?;
                let refuted = [yes.is_none(), no.is_none()];
                let both = match (yes, no) {
                    (Some(yes), Some(no)) => self.simple_rules(yes.meet(&no), false)?,
                    (yes, no) => yes.or(no),
                };
                if is_outermost {
                    self.record(depth, Some(var), refuted, &classes, both.as_ref());
                }
                let Some(both) = both else { return Ok(None) };
                classes = both;
            }
            if classes == start {
                return Ok(Some(classes));
            }
        }
    }

    /// Gives the open variables values one by one, and never goes back. Saturation alone meets a
    /// model only at a depth as great as the number of free choices in it.
    fn try_to_complete(&mut self, mut classes: Classes) -> Result<(), Escape> {
        for var in (0..classes.0.len()).map(Var::new) {
            if classes.is_open(var) {
                let supposed = match self.suppose(&classes, var.lit(true), 0)? {
                    None => self.suppose(&classes, var.lit(false), 0)?,
                    supposed => supposed,
                };
                let Some(supposed) = supposed else { break };
                classes = supposed;
            }
        }
        Ok(())
    }
}
