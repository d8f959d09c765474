//! For each literal, the clauses that watch it. A clause watches its first two literals, and is in
//! the lists of just those two.
//!
//! The lists share one vector, since millions of small ones would cost more than the clauses.

use super::database::Database;
use crate::logic::Lit;
use crate::solve::trail::{ClauseId, ClauseStore};

/// An entry in the list of a watched literal.
#[derive(Clone, Copy)]
pub struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be looked at.
    pub blocker: Lit,
    /// The clause's index, and in the lowest bit whether it is binary.
    clause: u32,
}

impl Watch {
    /// The blocker must be a literal of the clause.
    pub fn new(blocker: Lit, clause: ClauseId, is_binary: bool) -> Self {
        Self { blocker, clause: (clause.index() as u32) << 1 | u32::from(is_binary) }
    }

    /// The clause that watches.
    pub fn clause(self) -> ClauseId {
        ClauseId::new(self.clause as usize >> 1)
    }

    /// Whether the clause has two literals. Then the blocker is all the rest of it.
    pub fn is_binary(self) -> bool {
        self.clause & 1 == 1
    }
}

/// The part of `slots` that belongs to one literal.
#[derive(Clone, Copy, Default)]
struct List {
    start: u32,
    len: u32,
    capacity: u32,
}

/// The watch lists of all literals.
#[derive(Default)]
pub struct Watches {
    lists: Vec<List>,
    slots: Vec<Watch>,
    /// Watches that propagation has moved, to be put in their lists once it is done with its own.
    moved: Vec<(Lit, Watch)>,
}

impl Watches {
    /// Whether [`Self::rebuild`] has been called. Until then nothing can be attached.
    pub fn is_built(&self) -> bool {
        !self.lists.is_empty()
    }

    /// Lays the lists out afresh, with the binary clauses at the front of each.
    pub fn rebuild(&mut self, vars: usize, clauses: &Database) {
        self.lists.clear();
        self.lists.resize(2 * vars, List::default());
        for id in clauses.ids() {
            for lit in &clauses.literals(id)[..2] {
                self.lists[lit.index()].capacity += 1;
            }
        }
        let mut end = 0;
        for list in &mut self.lists {
            list.start = end;
            // Some spare room saves most lists a move when watches arrive.
            list.capacity += list.capacity / 4;
            end += list.capacity;
        }
        self.slots.clear();
        self.slots.resize(end as usize, Watch { blocker: Lit::from_index(0), clause: 0 });
        for binary in [true, false] {
            for id in clauses.ids().filter(|&id| (clauses.literals(id).len() == 2) == binary) {
                self.attach(id, clauses.literals(id));
            }
        }
    }

    /// Has a clause watch its first two literals, each with the other as its blocker.
    pub fn attach(&mut self, id: ClauseId, lits: &[Lit]) {
        self.push(lits[0], Watch::new(lits[1], id, lits.len() == 2));
        self.push(lits[1], Watch::new(lits[0], id, lits.len() == 2));
    }

    fn push(&mut self, lit: Lit, watch: Watch) {
        let list = &mut self.lists[lit.index()];
        if list.len == list.capacity {
            // The list moves to the end. The hole that it leaves lasts until the next rebuild.
            let start = self.slots.len();
            self.slots.extend_from_within(list.start as usize..(list.start + list.len) as usize);
            list.start = start as u32;
            list.capacity = 2 * list.capacity + 2;
            self.slots.resize(start + list.capacity as usize, watch);
        }
        self.slots[(list.start + list.len) as usize] = watch;
        list.len += 1;
    }

    /// A literal's list to work through, and the place for the watches that leave it.
    pub fn open(&mut self, lit: Lit) -> (&mut [Watch], &mut Vec<(Lit, Watch)>) {
        let list = self.lists[lit.index()];
        (&mut self.slots[list.start as usize..][..list.len as usize], &mut self.moved)
    }

    /// Keeps the first `len` watches of the list that was opened, and files the moved ones.
    pub fn close(&mut self, lit: Lit, len: usize) {
        self.lists[lit.index()].len = len as u32;
        while let Some((lit, watch)) = self.moved.pop() {
            self.push(lit, watch);
        }
    }
}
