//! The tree that both the sequent calculus (Gentzen, 1935) and the signed tableau (Smullyan's
//! *First-Order Logic*, 1968) grow. A formula on the left of a sequent is one signed true in a
//! tableau, and one on the right is signed false; the rules are then the same.
//!
//! The tree looks for a countermodel: an assignment that gives each formula at the root its sign.
//! Invariant: an assignment does that if and only if it does the same at some leaf. So if every
//! leaf is contradictory the sequent is valid, and a leaf with only atoms that do not clash is a
//! countermodel. Each rule replaces a formula by smaller ones, so one of the two must happen.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::Connective::{And, Iff, Implies, Nand, Nor, Or, Xor};
use crate::logic::{Arena, Assignment, Budget, Formula, Limit, Node, Stop};

/// The most formulas that the vertices may hold in all.
const MAX_ENTRIES: usize = 5_000_000;
/// A vertex itself counts as this many.
const VERTEX_WEIGHT: usize = 8;
/// The longest branch that keeps its used formulas.
const MAX_REMEMBERED: usize = 256;
/// The steps that it takes to copy and check an entry, for the budget.
const ENTRY_COST: usize = 16;

/// The one way in which the two calculi differ here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calculus {
    /// A formula that has been taken apart is gone.
    Sequent,
    /// It stays, and can still close a branch.
    Tableau,
}

/// An occurrence of a signed formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    pub formula: Formula,
    pub sign: bool,
    /// Tells occurrences apart, and stays the same down a branch.
    pub id: usize,
    /// Whether it has been taken apart on this branch.
    pub used: bool,
}

/// How far a vertex has been worked out.
#[derive(Clone)]
pub enum State {
    /// There are still formulas to take apart.
    Pending,
    /// By a formula with both signs, or by one impossible constant given twice.
    Closed(Entry, Entry),
    /// Only atoms are left, and they do not clash.
    Open,
    /// The formula that was taken apart, and the vertices that came of it.
    Expanded(Entry, Vec<usize>),
}

/// A sequent, or a tableau's branch down to some point.
#[derive(Clone)]
pub struct Vertex {
    pub entries: Vec<Entry>,
    /// The entries whose ids are at least this are new here.
    pub first_new: usize,
    pub state: State,
}

/// A proof or a refutation, finished or under way.
#[derive(Clone)]
pub struct Tree {
    calculus: Calculus,
    /// The root is the first.
    pub vertices: Vec<Vertex>,
    /// The leaves that are not closed, the leftmost last.
    leaves: Vec<usize>,
    next_id: usize,
    /// Counted against [`MAX_ENTRIES`].
    size: usize,
}

/// A formula and the value that it is to have.
pub type Signed = (Formula, bool);

/// The rules. They give the ways in which a formula can have a sign: a branch for each, with what
/// must hold on it.
pub fn branches(arena: &Arena, formula: Formula, sign: bool) -> Vec<Vec<Signed>> {
    const T: bool = true;
    const F: bool = false;
    match (sign, arena.node(formula)) {
        (_, Node::Const(_) | Node::Var(_)) => Vec::new(),
        (T, Node::Not(a)) => vec![vec![(a, F)]],
        (F, Node::Not(a)) => vec![vec![(a, T)]],
        (T, Node::Binary(And, a, b)) => vec![vec![(a, T), (b, T)]],
        (F, Node::Binary(And, a, b)) => vec![vec![(a, F)], vec![(b, F)]],
        (T, Node::Binary(Or, a, b)) => vec![vec![(a, T)], vec![(b, T)]],
        (F, Node::Binary(Or, a, b)) => vec![vec![(a, F), (b, F)]],
        (T, Node::Binary(Implies, a, b)) => vec![vec![(a, F)], vec![(b, T)]],
        (F, Node::Binary(Implies, a, b)) => vec![vec![(a, T), (b, F)]],
        (T, Node::Binary(Iff, a, b)) => vec![vec![(a, T), (b, T)], vec![(a, F), (b, F)]],
        (F, Node::Binary(Iff, a, b)) => vec![vec![(a, T), (b, F)], vec![(a, F), (b, T)]],
        (T, Node::Binary(Xor, a, b)) => vec![vec![(a, T), (b, F)], vec![(a, F), (b, T)]],
        (F, Node::Binary(Xor, a, b)) => vec![vec![(a, T), (b, T)], vec![(a, F), (b, F)]],
        (T, Node::Binary(Nand, a, b)) => vec![vec![(a, F)], vec![(b, F)]],
        (F, Node::Binary(Nand, a, b)) => vec![vec![(a, T), (b, T)]],
        (T, Node::Binary(Nor, a, b)) => vec![vec![(a, F), (b, F)]],
        (F, Node::Binary(Nor, a, b)) => vec![vec![(a, T)], vec![(b, T)]],
    }
}

impl Entry {
    /// Whether a rule can still take it apart.
    pub fn can_expand(&self, arena: &Arena) -> bool {
        !self.used && !arena.node(self.formula).is_atom()
    }
}

impl Vertex {
    /// What its entries say of variables. Needs a vertex that is not closed.
    pub fn valuation(&self, arena: &Arena) -> Assignment {
        let mut assignment = Assignment::default();
        for entry in &self.entries {
            if let Node::Var(var) = arena.node(entry.formula) {
                assignment.assign(var.lit(entry.sign));
            }
        }
        assignment
    }
}

/// The state of a new leaf with these entries.
fn state_of(arena: &Arena, entries: &[Entry]) -> State {
    let mut seen = FxHashMap::default();
    for &entry in entries {
        if let Some(&opposite) = seen.get(&(entry.formula, !entry.sign)) {
            return State::Closed(opposite, entry);
        }
        if arena.as_constant(entry.formula) == Some(!entry.sign) {
            return State::Closed(entry, entry);
        }
        seen.insert((entry.formula, entry.sign), entry);
    }
    if entries.iter().any(|entry| entry.can_expand(arena)) { State::Pending } else { State::Open }
}

impl Tree {
    /// The tree whose only vertex is the sequent `left ⊢ right`.
    pub fn new(arena: &Arena, calculus: Calculus, left: &[Formula], right: &[Formula]) -> Self {
        let mut tree =
            Self { calculus, vertices: Vec::new(), leaves: Vec::new(), next_id: 0, size: 0 };
        let mut entries = Vec::new();
        for (side, sign) in [(left, true), (right, false)] {
            entries.extend(side.iter().map(|&formula| tree.new_entry((formula, sign))));
        }
        let root = tree.add_vertex(arena, entries, 0);
        tree.add_leaf(root);
        tree
    }

    fn new_entry(&mut self, (formula, sign): Signed) -> Entry {
        let id = self.next_id;
        self.next_id += 1;
        Entry { formula, sign, id, used: false }
    }

    fn add_vertex(&mut self, arena: &Arena, entries: Vec<Entry>, first_new: usize) -> usize {
        self.size += entries.len() + VERTEX_WEIGHT;
        let state = state_of(arena, &entries);
        self.vertices.push(Vertex { entries, first_new, state });
        self.vertices.len() - 1
    }

    fn add_leaf(&mut self, vertex: usize) {
        if !matches!(self.vertices[vertex].state, State::Closed(..)) {
            self.leaves.push(vertex);
        }
    }

    /// The leftmost leaf that is not closed, or one that can never be.
    pub fn current(&self) -> Option<&Vertex> {
        // An open leaf is one of the last rule's two, unless the tree is complete and all are.
        for &leaf in self.leaves.iter().rev().take(2) {
            if matches!(self.vertices[leaf].state, State::Open) {
                return Some(&self.vertices[leaf]);
            }
        }
        self.leaves.last().map(|&leaf| &self.vertices[leaf])
    }

    /// Whether every branch closes, once that is known.
    pub fn answer(&self) -> Option<bool> {
        match self.current() {
            None => Some(true),
            Some(Vertex { state: State::Open, .. }) => Some(false),
            Some(_) => None,
        }
    }

    /// What an open leaf says of its variables, if there is such a leaf.
    pub fn valuation(&self, arena: &Arena) -> Option<Assignment> {
        let leaf = self.current()?;
        if matches!(leaf.state, State::Open) { Some(leaf.valuation(arena)) } else { None }
    }

    /// The formula of the current leaf to take apart next. Best is one that closes all its branches,
    /// then one that does not branch, then one that leaves the fewest open. One that would branch
    /// though the leaf already satisfies it comes last.
    pub fn suggestion(&self, arena: &Arena) -> Option<Entry> {
        Self::best_entry(arena, &self.current()?.entries)
    }

    fn best_entry(arena: &Arena, entries: &[Entry]) -> Option<Entry> {
        let present: FxHashSet<Signed> =
            entries.iter().map(|entry| (entry.formula, entry.sign)).collect();
        let holds = |signed: &Signed| present.contains(signed);
        let clashes = |&(formula, sign): &Signed| present.contains(&(formula, !sign));
        let rank = |entry: &Entry| {
            let branches = branches(arena, entry.formula, entry.sign);
            let open = branches.iter().filter(|branch| !branch.iter().any(clashes)).count();
            let is_idle =
                branches.len() > 1 && branches.iter().any(|branch| branch.iter().all(holds));
            (is_idle, open > 0, branches.len(), open)
        };
        entries.iter().copied().filter(|entry| entry.can_expand(arena)).min_by_key(rank)
    }

    /// Takes apart a compound formula of the current leaf, which must be pending. Fails if the tree
    /// is too large.
    pub fn expand(&mut self, arena: &Arena, principal: Entry, budget: &Budget) -> Result<(), Stop> {
        let Some(&leaf) = self.leaves.last() else { return Ok(()) };
        budget.spend(ENTRY_COST * self.vertices[leaf].entries.len())?;
        if self.size > MAX_ENTRIES {
            return Err(Stop::TooLarge(Limit::Proof));
        }
        let mut children = Vec::new();
        for branch in branches(arena, principal.formula, principal.sign) {
            let first_new = self.next_id;
            let parts = branch.into_iter().map(|signed| self.new_entry(signed)).collect();
            let mut entries = self.vertices[leaf].entries.clone();
            let at = entries.iter().position(|&entry| entry == principal).unwrap_or(0);
            match self.calculus {
                Calculus::Tableau => extend_branch(&mut entries, at, parts),
                Calculus::Sequent => replace_in_sequent(&mut entries, at, parts),
            }
            children.push(self.add_vertex(arena, entries, first_new));
        }
        self.leaves.pop();
        for &child in children.iter().rev() {
            self.add_leaf(child);
        }
        self.vertices[leaf].state = State::Expanded(principal, children);
        Ok(())
    }

    /// Follows the suggestions until the answer is known, for at most `steps`, and gives those taken.
    pub fn grow(
        &mut self,
        arena: &Arena,
        steps: usize,
        budget: &Budget,
    ) -> Result<Vec<Entry>, Stop> {
        let mut taken = Vec::new();
        while self.answer().is_none() && taken.len() < steps {
            let Some(principal) = self.suggestion(arena) else { break };
            self.expand(arena, principal, budget)?;
            taken.push(principal);
        }
        Ok(taken)
    }

    /// Works out every branch, also after one has stayed open.
    pub fn complete(&mut self, arena: &Arena, budget: &Budget) -> Result<(), Stop> {
        let mut open = Vec::new();
        while let Some(&leaf) = self.leaves.last() {
            match Self::best_entry(arena, &self.vertices[leaf].entries) {
                Some(principal) => self.expand(arena, principal, budget)?,
                None => open.extend(self.leaves.pop()),
            }
        }
        open.reverse();
        self.leaves = open;
        Ok(())
    }
}

/// Ticks off the entry at an index, and adds its parts at the end of the branch.
fn extend_branch(entries: &mut Vec<Entry>, at: usize, parts: Vec<Entry>) {
    entries[at].used = true;
    // A used formula can only close a branch sooner, which is not worth quadratic memory.
    if entries.len() > MAX_REMEMBERED {
        entries.retain(|entry| !entry.used);
    }
    entries.extend(parts);
}

/// Parts on the same side take the place of the entry at an index. The others stand next to the
/// turnstile.
fn replace_in_sequent(entries: &mut Vec<Entry>, at: usize, parts: Vec<Entry>) {
    let side = entries[at].sign;
    let (staying, crossing): (Vec<Entry>, Vec<Entry>) =
        parts.into_iter().partition(|part| part.sign == side);
    entries.splice(at..=at, staying);
    let turnstile = entries.iter().take_while(|entry| entry.sign).count();
    entries.splice(turnstile..turnstile, crossing);
}
