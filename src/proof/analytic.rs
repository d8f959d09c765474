//! The tree that both the sequent calculus and the tableau grow. A formula on the left of a sequent is
//! one signed true in a tableau, and one on the right is signed false; the rules are then the same.

use rustc_hash::FxHashMap;

use crate::logic::{Arena, Assignment, Budget, Connective, Formula, Junction, Limit, Node, Stop};

/// The most formulas that the nodes may hold in all.
const MAX_ENTRIES: usize = 5_000_000;
/// The longest branch that keeps its used formulas.
const MAX_REMEMBERED: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calculus {
    /// A formula that has been taken apart is gone.
    Sequent,
    /// It stays, and can still close a branch.
    Tableau,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    pub formula: Formula,
    pub sign: bool,
    /// Tells occurrences apart, and stays the same down a branch.
    pub id: usize,
    pub used: bool,
}

#[derive(Clone)]
pub enum State {
    /// There are still formulas to take apart.
    Pending,
    /// By a formula with both signs, or by one impossible constant given twice.
    Closed(Entry, Entry),
    /// Only atoms are left, and they do not clash.
    Open,
    Expanded(Entry, Vec<usize>),
}

#[derive(Clone)]
pub struct Vertex {
    pub entries: Vec<Entry>,
    /// The entries whose ids are at least this are new here.
    pub first_new: usize,
    pub state: State,
}

#[derive(Clone)]
pub struct Tree {
    calculus: Calculus,
    /// The root is the first.
    pub vertices: Vec<Vertex>,
    /// The leaves that are not closed, the leftmost last.
    leaves: Vec<usize>,
    ids: usize,
    size: usize,
}

/// The ways in which a formula can have a sign: a branch for each, with what must hold on it.
fn cases(arena: &Arena, formula: Formula, sign: bool) -> Vec<Vec<(Formula, bool)>> {
    match arena.node(formula) {
        Node::Const(_) | Node::Var(_) => Vec::new(),
        Node::Not(a) => vec![vec![(a, !sign)]],
        Node::Binary(connective, a, b) => match connective.as_junction(sign) {
            Some((Junction::And, left, right)) => vec![vec![(a, left), (b, right)]],
            Some((Junction::Or, left, right)) => vec![vec![(a, left)], vec![(b, right)]],
            None => [true, false]
                .map(|left| vec![(a, left), (b, left == (sign == (connective == Connective::Iff)))])
                .to_vec(),
        },
    }
}

impl Tree {
    pub fn new(arena: &Arena, calculus: Calculus, left: &[Formula], right: &[Formula]) -> Self {
        let signed = left
            .iter()
            .map(|&formula| (formula, true))
            .chain(right.iter().map(|&formula| (formula, false)));
        let entries: Vec<Entry> = signed
            .zip(0..)
            .map(|((formula, sign), id)| Entry { formula, sign, id, used: false })
            .collect();
        let mut tree = Self {
            calculus,
            vertices: Vec::new(),
            leaves: Vec::new(),
            ids: entries.len(),
            size: 0,
        };
        tree.add(arena, entries, 0);
        tree.leaves.extend((!matches!(tree.vertices[0].state, State::Closed(..))).then_some(0));
        tree
    }

    fn add(&mut self, arena: &Arena, entries: Vec<Entry>, first_new: usize) -> usize {
        let mut seen = FxHashMap::default();
        let clash = entries.iter().find_map(|&entry| {
            seen.insert((entry.formula, entry.sign), entry);
            let impossible =
                (arena.as_constant(entry.formula) == Some(!entry.sign)).then_some(entry);
            Some(State::Closed(
                seen.get(&(entry.formula, !entry.sign)).copied().or(impossible)?,
                entry,
            ))
        });
        let is_finished =
            entries.iter().all(|entry| entry.used || arena.node(entry.formula).is_atom());
        self.size += entries.len() + 8;
        self.vertices.push(Vertex {
            entries,
            first_new,
            state: clash.unwrap_or(if is_finished { State::Open } else { State::Pending }),
        });
        self.vertices.len() - 1
    }

    /// The leftmost leaf that is not closed, or one that can never be.
    pub fn current(&self) -> Option<&Vertex> {
        let latest = self.leaves.iter().rev().map(|&leaf| &self.vertices[leaf]);
        latest
            .clone()
            .take(2)
            .find(|leaf| matches!(leaf.state, State::Open))
            .or(latest.clone().next())
    }

    /// Whether every branch closes, once that is known.
    pub fn answer(&self) -> Option<bool> {
        self.current().map_or(Some(true), |leaf| matches!(leaf.state, State::Open).then_some(false))
    }

    /// What an open leaf says of its variables.
    pub fn valuation(&self, arena: &Arena) -> Option<Assignment> {
        let leaf = self.current().filter(|leaf| matches!(leaf.state, State::Open))?;
        let atom = |entry: &Entry| {
            if let Node::Var(var) = arena.node(entry.formula) {
                Some(var.lit(entry.sign))
            } else {
                None
            }
        };
        Some(leaf.entries.iter().filter_map(atom).collect())
    }

    /// In the current leaf, the formula that leaves the fewest branches open, without branching if
    /// possible. One that a branch already satisfies comes last.
    pub fn suggestion(&self, arena: &Arena) -> Option<Entry> {
        let entries = &self.current()?.entries;
        let present: rustc_hash::FxHashSet<_> =
            entries.iter().map(|entry| (entry.formula, entry.sign)).collect();
        let rank = |entry: &&Entry| {
            let cases = cases(arena, entry.formula, entry.sign);
            let open = cases
                .iter()
                .filter(|case| {
                    case.iter().all(|&(formula, sign)| !present.contains(&(formula, !sign)))
                })
                .count();
            let is_idle = cases.len() > 1
                && cases.iter().any(|case| case.iter().all(|signed| present.contains(signed)));
            (is_idle, open > 0, cases.len(), open)
        };
        entries
            .iter()
            .filter(|entry| !entry.used && !arena.node(entry.formula).is_atom())
            .min_by_key(rank)
            .copied()
    }

    /// Takes apart a compound formula of the current leaf, which must be pending.
    pub fn expand(&mut self, arena: &Arena, principal: Entry, budget: &Budget) -> Result<(), Stop> {
        let Some(&leaf) = self.leaves.last() else { return Ok(()) };
        budget.spend(16 * self.vertices[leaf].entries.len())?;
        if self.size > MAX_ENTRIES {
            return Err(Stop::TooLarge(Limit::Proof));
        }
        let mut children = Vec::new();
        for case in cases(arena, principal.formula, principal.sign) {
            let (mut entries, first_new) = (self.vertices[leaf].entries.clone(), self.ids);
            let at = entries.iter().position(|&entry| entry == principal).unwrap_or(0);
            self.ids += case.len();
            let new = case.into_iter().zip(first_new..).map(|((formula, sign), id)| Entry {
                formula,
                sign,
                id,
                used: false,
            });
            if self.calculus == Calculus::Tableau {
                entries[at].used = true;
                // A used formula can only close a branch sooner, which is not worth quadratic memory.
                if entries.len() > MAX_REMEMBERED {
                    entries.retain(|entry| !entry.used);
                }
                entries.extend(new);
            } else {
                // Parts on the same side take the formula's place. The others stand next to the turnstile.
                let (staying, crossing): (Vec<Entry>, Vec<Entry>) =
                    new.partition(|entry| entry.sign == principal.sign);
                entries.splice(at..=at, staying);
                let turnstile = entries.iter().take_while(|entry| entry.sign).count();
                entries.splice(turnstile..turnstile, crossing);
            }
            children.push(self.add(arena, entries, first_new));
        }
        self.leaves.pop();
        self.leaves.extend(
            children
                .iter()
                .rev()
                .filter(|&&child| !matches!(self.vertices[child].state, State::Closed(..))),
        );
        self.vertices[leaf].state = State::Expanded(principal, children);
        Ok(())
    }

    /// Follows the suggestions for at most `steps`, and gives those taken.
    pub fn grow(
        &mut self,
        arena: &Arena,
        steps: usize,
        budget: &Budget,
    ) -> Result<Vec<Entry>, Stop> {
        let mut taken = Vec::new();
        while let (None, true, Some(principal)) =
            (self.answer(), taken.len() < steps, self.suggestion(arena))
        {
            self.expand(arena, principal, budget)?;
            taken.push(principal);
        }
        Ok(taken)
    }
}
