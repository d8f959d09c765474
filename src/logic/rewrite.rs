//! One use of a law, anywhere in a formula, up to the order and grouping of `∧` and `∨`.
//! It recurses on formulas, so it takes only those of at most [`MAX_SYMBOLS`].

use rustc_hash::FxHashMap;

use super::laws::{Bindings, Law, Pattern};
use super::{Arena, Budget, Connective, Formula, Junction, Node, Stop};

pub const MAX_SYMBOLS: usize = 1000;
/// The most operands that a thorough search may put into new chains.
const MAX_BUILT: usize = 10_000_000;

/// The longest chain of which every grouping can be tried.
const MAX_GROUPED: usize = 9;

/// A part of a formula, by its position when the formula is read in prefix order.
pub type Position = usize;

#[derive(Clone)]
pub struct Rewrite {
    pub law: Law,
    /// The parts of the old formula that were replaced.
    pub replaced: Vec<Position>,
    pub result: Formula,
}

/// An equation in the direction in which it is used.
#[derive(Clone, Copy)]
pub struct Rule {
    pub law: Law,
    pub from: &'static Pattern,
    pub to: &'static Pattern,
}

impl Rule {
    /// Whether this is the main connective of what it rewrites.
    pub fn starts_from(&self, connective: Connective) -> bool {
        matches!(self.from, Pattern::Binary(main, ..) if *main == connective)
    }
}

impl Law {
    pub fn forwards(self) -> impl Iterator<Item = Rule> {
        self.equations().map(move |equation| Rule {
            law: self,
            from: &equation.left,
            to: &equation.right,
        })
    }

    pub fn backwards(self) -> impl Iterator<Item = Rule> {
        self.forwards().map(|rule| Rule { from: rule.to, to: rule.from, ..rule })
    }
}

pub struct Rewriter<'a> {
    pub arena: &'a mut Arena,
    pub budget: &'a Budget,
    /// How many matches have been tried.
    pub work: usize,
    /// Tries every way to group a chain that is short enough, and not just the likely ones.
    pub thorough: bool,
    sizes: FxHashMap<Formula, usize>,
    canonical: FxHashMap<Formula, Formula>,
}

impl<'a> Rewriter<'a> {
    pub fn new(arena: &'a mut Arena, budget: &'a Budget) -> Self {
        Self {
            arena,
            budget,
            work: 0,
            thorough: false,
            sizes: FxHashMap::default(),
            canonical: FxHashMap::default(),
        }
    }

    pub fn size(&mut self, formula: Formula) -> usize {
        if let Some(&size) = self.sizes.get(&formula) {
            return size;
        }
        let size = 1 + self
            .arena
            .node(formula)
            .operands()
            .map(|operand| self.size(operand))
            .sum::<usize>();
        *self.sizes.entry(formula).or_insert(size)
    }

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
        let canonical = self.regroup(formula, true);
        *self.canonical.entry(formula).or_insert(canonical)
    }

    /// With every chain nested to the right.
    pub fn flattened(&mut self, formula: Formula) -> Formula {
        self.regroup(formula, false)
    }

    fn regroup(&mut self, formula: Formula, sort: bool) -> Formula {
        let inner = |this: &mut Self, operand| {
            if sort { this.canonical(operand) } else { this.flattened(operand) }
        };
        let Some(junction) = self.junction(formula) else {
            let node = self.arena.node(formula).map(|operand| inner(self, operand));
            return self.arena.add(node);
        };
        let mut operands: Vec<Formula> = self.arena.chain(junction, formula).collect();
        operands.iter_mut().for_each(|operand| *operand = inner(self, *operand));
        if sort {
            operands.sort_unstable();
        }
        self.arena.join(junction, &operands)
    }

    /// The operands of a whole chain, or else of the connective.
    pub fn operands(&mut self, (at, formula): (Position, Formula)) -> Vec<(Position, Formula)> {
        let (junction, mut operands, mut todo, mut next) =
            (self.junction(formula), Vec::new(), vec![formula], at);
        while let Some(part) = todo.pop() {
            if next == at || junction.is_some() && self.junction(part) == junction {
                todo.extend(self.arena.node(part).operands().rev());
                next += 1;
            } else {
                operands.push((next, part));
                next += self.size(part);
            }
        }
        operands
    }

    /// Every part that is not the middle of a chain, outermost and leftmost first.
    pub fn sites(&mut self, formula: Formula) -> Vec<(Position, Formula)> {
        let (mut sites, mut todo) = (Vec::new(), vec![(0, formula)]);
        while let Some(site) = todo.pop() {
            sites.push(site);
            todo.extend(self.operands(site).into_iter().rev());
        }
        sites
    }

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

    /// Offers `take` each use of a rule in turn, with what the letters stood for, until it is
    /// content. Within a longer chain, a rule is tried on groups of its operands too.
    pub fn each_use(
        &mut self,
        formula: Formula,
        rules: &[Rule],
        take: &mut dyn FnMut(&mut Self, Rewrite, &Bindings) -> bool,
    ) -> Result<(), Stop> {
        let mut built = 0;
        for site in self.sites(formula) {
            let (junction, operands) = (self.junction(site.1), self.operands(site));
            for rule in rules {
                let in_chain = junction.filter(|junction| {
                    operands.len() > 2 && rule.starts_from(junction.connective())
                });
                let groups =
                    if in_chain.is_some() { self.groups(operands.len(), 2) } else { Vec::new() };
                for group in groups.into_iter().map(Some).chain([None]) {
                    self.budget.spend(32)?;
                    // Each use adds a chain to the arena.
                    built += operands.len();
                    if self.thorough && built > MAX_BUILT {
                        return Err(Stop::TooLarge(super::Limit::Proof));
                    }
                    let members = |group: &[usize]| {
                        group.iter().map(|&at| operands[at].1).collect::<Vec<_>>()
                    };
                    let group = in_chain.zip(group);
                    let part = group.as_ref().map_or(site.1, |(junction, group)| {
                        self.arena.join(*junction, &members(group))
                    });
                    for bindings in self.matches(rule.from, part, [None; 3]) {
                        let (mut new, mut replaced) =
                            (rule.to.instance(self.arena, &bindings), vec![site.0]);
                        if let Some((junction, group)) = &group {
                            // What merely survives keeps its place.
                            let stays = group
                                .iter()
                                .copied()
                                .find(|&at| operands[at].1 == new)
                                .unwrap_or(group[0]);
                            let kept = (0..operands.len())
                                .filter(|at| *at == stays || !group.contains(at));
                            let kept: Vec<Formula> = kept
                                .map(|at| if at == stays { new } else { operands[at].1 })
                                .collect();
                            (new, replaced) = (
                                self.arena.join(*junction, &kept),
                                group.iter().map(|&at| operands[at].0).collect(),
                            );
                        }
                        let result = self.replace(formula, site.0, new);
                        if take(self, Rewrite { law: rule.law, replaced, result }, &bindings) {
                            return Ok(());
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Proper subsets of a chain's operands, with one or with two at least. Unless it is thorough,
    /// only those of just that size.
    fn groups(&self, operands: usize, least: usize) -> Vec<Vec<usize>> {
        if self.thorough && operands <= MAX_GROUPED {
            let subsets =
                (1..(1usize << operands) - 1).filter(|mask| mask.count_ones() as usize >= least);
            return subsets
                .map(|mask| (0..operands).filter(|at| mask >> at & 1 == 1).collect())
                .collect();
        }
        match least {
            1 => (0..operands).map(|at| vec![at]).collect(),
            _ => (0..operands).flat_map(|j| (0..j).map(move |i| vec![i, j])).collect(),
        }
    }

    /// The ways in which a formula is an instance of a pattern, the literal one first.
    pub fn matches(
        &mut self,
        pattern: &Pattern,
        formula: Formula,
        mut bindings: Bindings,
    ) -> Vec<Bindings> {
        self.work += 1;
        let (a, b, splits) = match (pattern, self.arena.node(formula)) {
            (&Pattern::Letter(letter), _) => {
                let bound = *bindings[letter].get_or_insert(formula);
                let is_same = bound == formula || self.canonical(bound) == self.canonical(formula);
                return Vec::from_iter(is_same.then_some(bindings));
            }
            (Pattern::Const(wanted), Node::Const(value)) if *wanted == value => {
                return vec![bindings];
            }
            (Pattern::Not(inner), Node::Not(operand)) => {
                return self.matches(inner, operand, bindings);
            }
            (Pattern::Binary(wanted, a, b), Node::Binary(connective, left, right))
                if *wanted == connective =>
            {
                let mut splits = vec![(left, right)];
                if let Some(junction) = Junction::of(connective) {
                    splits.extend(
                        self.splits(junction, formula, a, &bindings)
                            .into_iter()
                            .filter(|&split| split != (left, right)),
                    );
                }
                (a, b, splits)
            }
            _ => return Vec::new(),
        };
        let mut found = Vec::new();
        for (left, right) in splits {
            for partial in self.matches(a, left, bindings) {
                found.extend(self.matches(b, right, partial));
            }
        }
        found
    }

    /// Ways to part a chain in two: a group against the rest, or just what `first` is bound to.
    fn splits(
        &mut self,
        junction: Junction,
        chain: Formula,
        first: &Pattern,
        bindings: &Bindings,
    ) -> Vec<(Formula, Formula)> {
        let operands: Vec<Formula> = self.arena.chain(junction, chain).collect();
        if let Pattern::Letter(letter) = *first
            && let Some(bound) = bindings[letter]
        {
            let mut rest = operands;
            for wanted in self.arena.chain(junction, bound).collect::<Vec<_>>() {
                let wanted = self.canonical(wanted);
                let Some(at) = rest.iter().position(|&operand| self.canonical(operand) == wanted)
                else {
                    return Vec::new();
                };
                rest.remove(at);
            }
            return Vec::from_iter(
                (!rest.is_empty()).then(|| (bound, self.arena.join(junction, &rest))),
            );
        }
        let mut splits = Vec::new();
        for group in self.groups(operands.len(), 1) {
            let [chosen, rest] = [true, false].map(|inside| {
                let side = (0..operands.len()).filter(|at| group.contains(at) == inside);
                self.arena.join(junction, &side.map(|at| operands[at]).collect::<Vec<_>>())
            });
            splits.push((chosen, rest));
            splits.extend((group.len() == 1 && operands.len() > 2).then_some((rest, chosen)));
        }
        splits
    }
}
