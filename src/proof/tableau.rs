//! A tableau in which the student picks each line to take apart, on the leftmost open branch.
//!
//! Lines are numbered in the order in which they are written, so that a number stays what it is.
//! Every step uses up a formula, so any order of steps comes to an end.

use super::analytic::{Calculus, Entry, State, Tree, branches};
use super::{Fault, LineNumber, Sequent, quoted};
use crate::logic::{Arena, Budget, Node, Stop};

#[derive(Clone)]
pub struct TableauWork {
    pub goal: Sequent,
    tree: Tree,
    /// Without signs, "`¬A` is true" and "`A` is false" are one line, so that step is not asked for.
    is_unsigned: bool,
    /// The line of each entry, by its id.
    numbers: Vec<usize>,
    /// The first entry of each line.
    lines: Vec<Entry>,
    /// The entries that the student has taken apart.
    steps: Vec<Entry>,
}

/// Why a step made the tableau larger than it had to be.
pub enum Detour {
    /// The branch already holds all that one of the two new branches adds.
    Idle,
    /// It forks, though this line does not, and may have to be taken apart on both branches.
    EarlyFork(usize),
}

impl TableauWork {
    pub fn new(
        arena: &Arena,
        goal: Sequent,
        is_unsigned: bool,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let tree = Tree::new(arena, Calculus::Tableau, &goal.premises, &[goal.conclusion]);
        let lines = tree.vertices[0].entries.clone();
        let numbers = (1..=lines.len()).collect();
        let mut work = Self { goal, tree, is_unsigned, numbers, lines, steps: Vec::new() };
        work.drop_signs(arena, budget)?;
        Ok(work)
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    pub fn numbers(&self) -> &[usize] {
        &self.numbers
    }

    pub fn number(&self, entry: Entry) -> usize {
        self.numbers[entry.id]
    }

    /// The number of the last line.
    pub fn height(&self) -> usize {
        self.lines.len()
    }

    pub fn steps(&self) -> &[Entry] {
        &self.steps
    }

    /// The entries of the branch that is being worked on.
    pub fn branch(&self) -> &[Entry] {
        self.tree.current().map_or(&[], |leaf| &leaf.entries)
    }

    /// Those of them that can still be taken apart.
    pub fn waiting(&self, arena: &Arena) -> Vec<Entry> {
        self.branch().iter().copied().filter(|entry| entry.can_expand(arena)).collect()
    }

    /// The entry on a line, or why it cannot be taken apart. Needs a line that there is.
    pub fn pick(&self, arena: &Arena, number: usize) -> Result<Entry, Fault> {
        if let Some(&entry) = self.waiting(arena).iter().find(|&&at| self.number(at) == number) {
            return Ok(entry);
        }
        let on_branch = self.branch().iter().rfind(|&&entry| self.number(entry) == number);
        let formula = on_branch.unwrap_or(&self.lines[number - 1]).formula;
        let message = if arena.node(formula).is_atom() {
            format!("It says only whether {} is true, so no rule applies.", quoted(arena, formula))
        } else if on_branch.is_some() {
            "It has been taken apart on this branch already.".to_owned()
        } else {
            "It is not on the leftmost open branch, which is worked out first.".to_owned()
        };
        Err(Fault::new(number as LineNumber, message))
    }

    /// What can be said against taking a waiting entry apart next.
    pub fn detour(&self, arena: &Arena, entry: Entry) -> Option<Detour> {
        let has = |formula, sign| {
            self.branch().iter().any(|held| held.formula == formula && held.sign == sign)
        };
        let cases = branches(arena, entry.formula, entry.sign);
        if cases.len() < 2 {
            return None;
        }
        if cases.iter().any(|case| case.iter().all(|&(formula, sign)| has(formula, sign))) {
            return Some(Detour::Idle);
        }
        if cases.iter().any(|case| case.iter().any(|&(formula, sign)| has(formula, !sign))) {
            return None;
        }
        let is_straight = |other: &Entry| branches(arena, other.formula, other.sign).len() == 1;
        let straight = self.waiting(arena).into_iter().find(is_straight)?;
        Some(Detour::EarlyFork(self.number(straight)))
    }

    /// After one more step, on a waiting entry.
    pub fn applying(&self, arena: &Arena, entry: Entry, budget: &Budget) -> Result<Self, Stop> {
        let mut next = self.clone();
        next.take(arena, entry, budget)?;
        Ok(next)
    }

    /// Without the last `count` steps, or without any if there are fewer.
    pub fn back(&self, arena: &Arena, count: usize, budget: &Budget) -> Result<Self, Stop> {
        let mut earlier = Self::new(arena, self.goal.clone(), self.is_unsigned, budget)?;
        for &entry in &self.steps[..self.steps.len().saturating_sub(count)] {
            earlier.take(arena, entry, budget)?;
        }
        Ok(earlier)
    }

    fn take(&mut self, arena: &Arena, entry: Entry, budget: &Budget) -> Result<(), Stop> {
        let first_child = self.tree.vertices.len();
        self.tree.expand(arena, entry, budget)?;
        for vertex in &self.tree.vertices[first_child..] {
            for &new in vertex.entries.iter().filter(|new| new.id >= vertex.first_new) {
                self.lines.push(new);
                self.numbers.push(self.lines.len());
            }
        }
        self.steps.push(entry);
        self.drop_signs(arena, budget)
    }

    /// Takes the steps that an unsigned tableau does not show.
    fn drop_signs(&mut self, arena: &Arena, budget: &Budget) -> Result<(), Stop> {
        let is_silent =
            |entry: &Entry| entry.sign && matches!(arena.node(entry.formula), Node::Not(_));
        while self.is_unsigned
            && self.tree.current().is_some_and(|leaf| matches!(leaf.state, State::Pending))
            && let Some(entry) = self.waiting(arena).into_iter().find(is_silent)
        {
            self.tree.expand(arena, entry, budget)?;
            self.numbers.push(self.number(entry));
        }
        Ok(())
    }
}
