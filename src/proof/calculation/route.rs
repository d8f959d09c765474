//! A way from a line of a calculation to its target, one law a step.
//!
//! The way to a normal form is the textbook's. For the way to a given formula, uses of laws are
//! gathered around both ends into a graph, and its shortest path is taken. Both ends are also taken
//! to a DNF and from there to a CNF, with absorption. That leaves just the prime implicates, so
//! equivalent formulas always meet, unless a line grows too long.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::ControlFlow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::target::{NormalForm, Target};
use crate::logic::derivation::{self, Derivation};
use crate::logic::distribute::{self, Redundancy};
use crate::logic::laws::Law;
use crate::logic::rewrite::{MAX_SYMBOLS, RewriteRule, Rewriter};
use crate::logic::{Arena, Budget, Connective, Formula, Junction, Stop, print};

/// Around each end, the laws are tried on so many formulas, with at most so many matches.
const MAX_VISITED: usize = 40;
const MAX_WORK: usize = 100_000;

/// A line, and the law that leads to it. There is none where a leap is the only way found.
pub type Leg = (Formula, Option<Law>);

/// At least one line, of which the last is the target. Needs a target that is equivalent to `from`,
/// and that `from` has not reached.
pub fn find(
    arena: &mut Arena,
    from: Formula,
    target: Target,
    budget: &Budget,
) -> Result<Vec<Leg>, Stop> {
    let from = arena.without_constraints(from);
    match target {
        Target::Form(form) => to_form(arena, from, form, budget),
        Target::Formula(goal) => to_formula(arena, from, goal, budget),
    }
}

fn to_form(
    arena: &mut Arena,
    from: Formula,
    form: NormalForm,
    budget: &Budget,
) -> Result<Vec<Leg>, Stop> {
    if form.holds(arena, from) {
        return Ok(vec![(from, None)]);
    }
    let Some(derivation) = derive(arena, from, form.outer(), budget)? else {
        let end = match form.outer() {
            Some(outer) => distribute::normal_form(arena, from, outer, Redundancy::Drop, budget)?
                .to_formula(arena, outer),
            None => arena.nnf(from),
        };
        return Ok(vec![(end, None)]);
    };
    let mut legs = Vec::new();
    for (_, step) in derivation.steps {
        legs.push((step.result, Some(step.law)));
        if form.holds(arena, step.result) {
            break;
        }
    }
    Ok(legs)
}

/// To the NNF if there is no `outer` junction. None if the derivation is too long.
fn derive(
    arena: &mut Arena,
    from: Formula,
    outer: Option<Junction>,
    budget: &Budget,
) -> Result<Option<Derivation>, Stop> {
    let derivation = match outer {
        Some(outer) => derivation::to_absorbed_form(arena, from, outer, budget),
        None => derivation::to_nnf(arena, from, budget),
    };
    match derivation {
        Err(Stop::TooLarge(_)) => Ok(None),
        other => other.map(Some),
    }
}

fn to_formula(
    arena: &mut Arena,
    from: Formula,
    goal: Formula,
    budget: &Budget,
) -> Result<Vec<Leg>, Stop> {
    let to = arena.without_constraints(goal);
    if print::size(arena, from).max(print::size(arena, to)) > MAX_SYMBOLS {
        return Ok(vec![(goal, None)]);
    }
    let mut rewriter = Rewriter::new(arena, budget);
    if rewriter.canonical(from) == rewriter.canonical(to) {
        let is_regrouped = rewriter.flattened(from) == rewriter.flattened(to);
        let law = if is_regrouped { Law::Associativity } else { Law::Commutativity };
        return Ok(vec![(goal, Some(law))]);
    }
    let mut map = Map { rewriter, places: FxHashMap::default() };
    for end in [from, to] {
        map.explore(end)?;
        map.normalize(end, Junction::And)?;
    }
    for end in [from, to] {
        let dnf = map.normalize(end, Junction::Or)?;
        map.normalize(dnf, Junction::And)?;
    }
    let mut legs = map.shortest_path(from, to);
    let last_law = legs.pop().and_then(|(_, law)| law);
    legs.push((goal, last_law));
    Ok(legs)
}

/// Formulas that one use of a law joins. A law can be used in both directions.
struct Map<'a> {
    rewriter: Rewriter<'a>,
    /// The neighbours of each formula, by its canonical form.
    places: FxHashMap<Formula, Vec<(Formula, Law)>>,
}

impl Map<'_> {
    fn join(&mut self, a: Formula, b: Formula, law: Law) {
        for (here, there) in [(a, b), (b, a)] {
            self.places.entry(self.rewriter.canonical(here)).or_default().push((there, law));
        }
    }

    /// Adds the way to a CNF or a DNF, and gives its end.
    fn normalize(&mut self, start: Formula, outer: Junction) -> Result<Formula, Stop> {
        let mut line = start;
        let derivation = derive(self.rewriter.arena, start, Some(outer), self.rewriter.budget)?;
        for (_, step) in derivation.into_iter().flat_map(|derivation| derivation.steps) {
            self.join(line, step.result, step.law);
            line = step.result;
        }
        Ok(line)
    }

    /// Adds the formulas around one, the short and near ones first.
    fn explore(&mut self, start: Formula) -> Result<(), Stop> {
        let rules = exploring_rules();
        let mut seen = FxHashSet::from_iter([self.rewriter.canonical(start)]);
        let mut queue = BinaryHeap::from([Reverse((0, 0, start))]);
        self.rewriter.work = 0;
        for _ in 0..MAX_VISITED {
            let Some(Reverse((_, distance, formula))) = queue.pop() else { break };
            let mut uses = Vec::new();
            let cut_off = self.rewriter.each_use(formula, &rules, |rewriter, step, _| {
                uses.push(step);
                if rewriter.work < MAX_WORK {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            })?;
            for step in uses {
                let size = self.rewriter.size(step.result);
                if size > MAX_SYMBOLS {
                    continue;
                }
                self.join(formula, step.result, step.law);
                if seen.insert(self.rewriter.canonical(step.result)) {
                    queue.push(Reverse((size + 2 * distance, distance + 1, step.result)));
                }
            }
            if cut_off.is_some() || self.rewriter.work >= MAX_WORK {
                break;
            }
        }
        Ok(())
    }

    /// By breadth-first search. It is empty if there is none.
    fn shortest_path(&mut self, from: Formula, to: Formula) -> Vec<Leg> {
        let start = self.rewriter.canonical(from);
        let mut arrivals: FxHashMap<Formula, (Formula, Leg)> = FxHashMap::default();
        let mut queue = VecDeque::from([start]);
        while let Some(place) = queue.pop_front() {
            for &(formula, law) in self.places.get(&place).into_iter().flatten() {
                let next = self.rewriter.canonical(formula);
                if next != start && !arrivals.contains_key(&next) {
                    arrivals.insert(next, (place, (formula, Some(law))));
                    queue.push_back(next);
                }
            }
        }
        let mut legs = Vec::new();
        let mut place = self.rewriter.canonical(to);
        while let Some(&(earlier, leg)) = arrivals.get(&place) {
            legs.push(leg);
            place = earlier;
        }
        legs.reverse();
        legs
    }
}

/// Every law, and backwards those that reshape. Chains of `∧` and `∨` need no rearranging.
fn exploring_rules() -> Vec<RewriteRule> {
    let mut rules = Vec::new();
    for law in Law::all() {
        match law {
            Law::Commutativity | Law::Associativity => {
                rules.extend(law.forwards().filter(|rule| {
                    rule.starts_from(Connective::Iff) || rule.starts_from(Connective::Xor)
                }))
            }
            Law::Definition | Law::DeMorgan | Law::Distributivity => {
                rules.extend(law.forwards().chain(law.backwards()))
            }
            _ => rules.extend(law.forwards()),
        }
    }
    rules
}
