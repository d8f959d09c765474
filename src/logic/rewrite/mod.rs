//! One use of a law, anywhere in a formula, up to the order and grouping of `∧` and `∨`.
//!
//! A chain such as `a ∨ b ∨ c` is treated as a list of operands, however it is bracketed. To use a
//! rule, take a part of the formula or some operands of a chain, match the rule's left side against
//! it (`matching.rs`), and put the right side in its place. Invariant: the result is equivalent to
//! the formula, as only equivalent parts are exchanged.
//!
//! It recurses on formulas, so it takes only those of at most [`MAX_SYMBOLS`].

mod matching;

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use self::matching::groups;
use super::laws::{Bindings, Law, Pattern};
use super::{Arena, Budget, Connective, Formula, Junction, Limit, Node, Stop};

/// The largest formula that may be rewritten, in connectives and atoms.
pub const MAX_SYMBOLS: usize = 1000;
/// The most operands that trying every grouping may put into new chains.
const MAX_BUILT: usize = 10_000_000;
/// The steps that it takes to try a rule once, for the budget.
const ATTEMPT_COST: usize = 32;

/// Which operands of a chain are tried together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    /// Single operands and pairs, which is enough to find a derivation.
    Smallest,
    /// Every subset of a chain that is short enough, as checking a user's step needs.
    Every,
}

/// A part of a formula, by its position when the formula is read in prefix order.
pub type Position = usize;

/// One occurrence of a subformula.
#[derive(Clone, Copy)]
pub struct Site {
    pub at: Position,
    pub formula: Formula,
}

/// One use of a law, and the whole formula after it.
#[derive(Clone)]
pub struct Rewrite {
    pub law: Law,
    /// The parts of the old formula that were replaced.
    pub replaced: Vec<Position>,
    pub result: Formula,
}

/// An equation in the direction in which it is used.
#[derive(Clone, Copy)]
pub struct RewriteRule {
    pub law: Law,
    pub from: &'static Pattern,
    pub to: &'static Pattern,
}

impl RewriteRule {
    /// Whether this is the main connective of what it rewrites.
    pub fn starts_from(&self, connective: Connective) -> bool {
        matches!(self.from, Pattern::Binary(main, ..) if *main == connective)
    }
}

impl Law {
    /// The law's equations, from left to right.
    pub fn forwards(self) -> impl Iterator<Item = RewriteRule> {
        self.equations().map(move |equation| RewriteRule {
            law: self,
            from: &equation.left,
            to: &equation.right,
        })
    }

    /// The law's equations, from right to left.
    pub fn backwards(self) -> impl Iterator<Item = RewriteRule> {
        self.forwards().map(|rule| RewriteRule { from: rule.to, to: rule.from, ..rule })
    }
}

/// Finds the uses of rules, and remembers the sizes and canonical forms of the formulas it meets.
pub struct Rewriter<'a> {
    pub arena: &'a mut Arena,
    pub budget: &'a Budget,
    /// How many matches have been tried.
    pub work: usize,
    pub grouping: Grouping,
    sizes: FxHashMap<Formula, usize>,
    canonical: FxHashMap<Formula, Formula>,
}

impl<'a> Rewriter<'a> {
    /// With [`Grouping::Smallest`].
    pub fn new(arena: &'a mut Arena, budget: &'a Budget) -> Self {
        Self {
            arena,
            budget,
            work: 0,
            grouping: Grouping::Smallest,
            sizes: FxHashMap::default(),
            canonical: FxHashMap::default(),
        }
    }

    /// The number of connectives and atoms, and so of positions.
    pub fn size(&mut self, formula: Formula) -> usize {
        if let Some(&size) = self.sizes.get(&formula) {
            return size;
        }
        let mut size = 1;
        for operand in self.arena.node(formula).operands() {
            size += self.size(operand);
        }
        self.sizes.insert(formula, size);
        size
    }

    /// The main connective, if it is `∧` or `∨`.
    pub fn junction(&self, formula: Formula) -> Option<Junction> {
        match self.arena.node(formula) {
            Node::Binary(connective, ..) => Junction::of(connective),
            _ => None,
        }
    }

    /// The same for all formulas that differ only in the order and grouping of `∧` and `∨`.
    pub fn canonical(&mut self, formula: Formula) -> Formula {
        if let Some(&known) = self.canonical.get(&formula) {
            return known;
        }
        let canonical = match self.junction(formula) {
            Some(junction) => {
                let mut operands = self.map_chain(junction, formula, Self::canonical);
                operands.sort_unstable();
                self.arena.join(junction, &operands)
            }
            None => self.map_operands(formula, Self::canonical),
        };
        self.canonical.insert(formula, canonical);
        canonical
    }

    /// The formula with every chain nested to the right.
    pub fn flattened(&mut self, formula: Formula) -> Formula {
        match self.junction(formula) {
            Some(junction) => {
                let operands = self.map_chain(junction, formula, Self::flattened);
                self.arena.join(junction, &operands)
            }
            None => self.map_operands(formula, Self::flattened),
        }
    }

    fn map_chain(
        &mut self,
        junction: Junction,
        chain: Formula,
        change: fn(&mut Self, Formula) -> Formula,
    ) -> Vec<Formula> {
        let operands: Vec<Formula> = self.arena.chain(junction, chain).collect();
        operands.into_iter().map(|operand| change(self, operand)).collect()
    }

    fn map_operands(
        &mut self,
        formula: Formula,
        change: fn(&mut Self, Formula) -> Formula,
    ) -> Formula {
        let node = self.arena.node(formula).map(|operand| change(self, operand));
        self.arena.add(node)
    }

    /// The operands of a whole chain, or else of the connective.
    pub fn operands(&mut self, site: Site) -> Vec<Site> {
        let junction = self.junction(site.formula);
        let mut operands = Vec::new();
        let mut todo: Vec<Formula> = self.arena.node(site.formula).operands().rev().collect();
        let mut at = site.at + 1;
        while let Some(formula) = todo.pop() {
            if junction.is_some() && self.junction(formula) == junction {
                todo.extend(self.arena.node(formula).operands().rev());
                at += 1;
            } else {
                operands.push(Site { at, formula });
                at += self.size(formula);
            }
        }
        operands
    }

    /// Every part that is not the middle of a chain, outermost and leftmost first.
    pub fn sites(&mut self, formula: Formula) -> Vec<Site> {
        let mut sites = Vec::new();
        let mut todo = vec![Site { at: 0, formula }];
        while let Some(site) = todo.pop() {
            sites.push(site);
            todo.extend(self.operands(site).into_iter().rev());
        }
        sites
    }

    /// The formula with `new` in place of the part at a position.
    pub fn replace(&mut self, formula: Formula, at: Position, new: Formula) -> Formula {
        if at == 0 {
            return new;
        }
        let mut start = 1;
        let node = self.arena.node(formula).map(|operand| {
            let span = start..start + self.size(operand);
            start = span.end;
            if span.contains(&at) { self.replace(operand, at - span.start, new) } else { operand }
        });
        self.arena.add(node)
    }

    /// Offers `take` each use of a rule in turn, with what the letters stood for, until it breaks
    /// off. Gives the value with which it did so.
    pub fn each_use<T>(
        &mut self,
        formula: Formula,
        rules: &[RewriteRule],
        mut take: impl FnMut(&mut Self, Rewrite, &Bindings) -> ControlFlow<T>,
    ) -> Result<Option<T>, Stop> {
        let mut built = 0;
        for site in self.sites(formula) {
            let operands = self.operands(site);
            for rule in rules {
                for target in self.targets(site, operands.len(), rule) {
                    self.budget.spend(ATTEMPT_COST)?;
                    // Each use adds a chain to the arena.
                    built += operands.len();
                    if self.grouping == Grouping::Every && built > MAX_BUILT {
                        return Err(Stop::TooLarge(Limit::Proof));
                    }
                    let old = target.formula(self.arena, site, &operands);
                    for bindings in self.matches(rule.from, old, [None; 3]) {
                        let new = rule.to.instance(self.arena, &bindings);
                        let new_site = target.replace(self.arena, &operands, new);
                        let rewrite = Rewrite {
                            law: rule.law,
                            replaced: target.positions(site, &operands),
                            result: self.replace(formula, site.at, new_site),
                        };
                        if let ControlFlow::Break(value) = take(self, rewrite, &bindings) {
                            return Ok(Some(value));
                        }
                    }
                }
            }
        }
        Ok(None)
    }

    /// What to try a rule on at a site: groups of operands if it is a long chain, then the whole.
    fn targets(
        &self,
        site: Site,
        operands: usize,
        rule: &RewriteRule,
    ) -> impl Iterator<Item = Target> + use<> {
        let mut parts = Vec::new();
        if let Some(junction) = self.junction(site.formula)
            && operands > 2
            && rule.starts_from(junction.connective())
        {
            for group in groups(self.grouping, operands, 2) {
                parts.push(Target::Group(junction, group));
            }
        }
        parts.into_iter().chain([Target::Whole])
    }
}

/// What a rule is tried on at a site.
enum Target {
    Whole,
    /// Some operands of a chain, by their indices.
    Group(Junction, Vec<usize>),
}

impl Target {
    fn formula(&self, arena: &mut Arena, site: Site, operands: &[Site]) -> Formula {
        let Self::Group(junction, group) = self else { return site.formula };
        let members: Vec<Formula> = group.iter().map(|&index| operands[index].formula).collect();
        arena.join(*junction, &members)
    }

    fn positions(&self, site: Site, operands: &[Site]) -> Vec<Position> {
        match self {
            Self::Whole => vec![site.at],
            Self::Group(_, group) => group.iter().map(|&index| operands[index].at).collect(),
        }
    }

    /// What the site becomes when the target becomes `new`.
    fn replace(&self, arena: &mut Arena, operands: &[Site], new: Formula) -> Formula {
        let Self::Group(junction, group) = self else { return new };
        // An operand that merely survives, as in absorption, keeps its place.
        let survivor = group.iter().copied().find(|&index| operands[index].formula == new);
        let place = survivor.unwrap_or(group[0]);
        let mut chain = Vec::new();
        for (index, operand) in operands.iter().enumerate() {
            if index == place {
                chain.push(new);
            } else if !group.contains(&index) {
                chain.push(operand.formula);
            }
        }
        arena.join(*junction, &chain)
    }
}
