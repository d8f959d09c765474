//! For each literal, the clauses that watch it. A clause watches its first two literals, and is in
//! the lists of just those two.
//!
//! The lists share one vector, since millions of small ones would cost more than the clauses.

use super::database::Database;
use crate::logic::Lit;
use crate::solve::trail::{ClauseId, ClauseStore, Trail};

/// An entry in the list of a watched literal.
#[derive(Clone, Copy)]
pub struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be looked at.
    pub blocker: Lit,
    pub clause: ClauseId,
}

/// The part of `slots` that belongs to one literal. Its binary clauses come first.
#[derive(Clone, Copy, Default)]
struct List {
    start: u32,
    binaries: u32,
    len: u32,
    capacity: u32,
}

/// The watch lists of all literals.
#[derive(Default)]
pub struct Watches {
    lists: Vec<List>,
    slots: Vec<Watch>,
}

impl Watches {
    /// Whether [`Self::rebuild`] has been called. Until then nothing can be attached.
    pub fn is_built(&self) -> bool {
        !self.lists.is_empty()
    }

    /// Lays the lists out afresh.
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
            list.capacity += list.capacity / 2;
            end += list.capacity;
        }
        self.slots.clear();
        self.slots.resize(end as usize, Watch::filler());
        for id in clauses.ids() {
            self.attach(id, clauses.literals(id));
        }
    }

    /// Has a clause watch its first two literals, each with the other as its blocker.
    pub fn attach(&mut self, clause: ClauseId, lits: &[Lit]) {
        for (lit, blocker) in [(lits[0], lits[1]), (lits[1], lits[0])] {
            self.push(lit, Watch { blocker, clause });
            if lits.len() == 2 {
                let list = &mut self.lists[lit.index()];
                let slots = &mut self.slots[list.start as usize..];
                slots.swap(list.binaries as usize, list.len as usize - 1);
                list.binaries += 1;
            }
        }
    }

    /// Adds the watch of a longer clause.
    #[inline]
    pub fn push(&mut self, lit: Lit, watch: Watch) {
        let list = &mut self.lists[lit.index()];
        if list.len == list.capacity {
            list.move_to_end(&mut self.slots);
        }
        self.slots[(list.start + list.len) as usize] = watch;
        list.len += 1;
    }

    /// The binary clauses of a literal. The blocker of each is all the rest of it.
    #[inline]
    pub fn binaries(&self, lit: Lit) -> &[Watch] {
        let list = self.lists[lit.index()];
        &self.slots[list.start as usize..][..list.binaries as usize]
    }

    /// Takes those longer clauses off a literal's list whose blocker is not true, and gives them.
    /// Whether it is true is a toss-up that the processor cannot predict, so the loop has no
    /// branch: it writes each watch to both places, and moves on in only one.
    #[inline]
    pub fn take_unblocked<'a>(
        &mut self,
        lit: Lit,
        trail: &Trail,
        room: &'a mut Vec<Watch>,
    ) -> &'a [Watch] {
        let list = &mut self.lists[lit.index()];
        let (start, end) = (list.start + list.binaries, list.start + list.len);
        let watches = &mut self.slots[start as usize..end as usize];
        if room.len() < watches.len() {
            room.resize(watches.len(), Watch::filler());
        }
        let room = &mut room[..watches.len()];
        let mut kept = 0;
        for next in 0..watches.len() {
            let watch = watches[next];
            watches[kept] = watch;
            room[next - kept] = watch;
            kept += usize::from(trail.value(watch.blocker) == Some(true));
        }
        list.len = list.binaries + kept as u32;
        &room[..watches.len() - kept]
    }
}

impl Watch {
    /// What a slot holds before it is used.
    fn filler() -> Self {
        Self { blocker: Lit::from_index(0), clause: ClauseId::new(0) }
    }
}

impl List {
    /// Doubles the room of a full list. The hole that it leaves lasts until the next rebuild.
    #[cold]
    fn move_to_end(&mut self, slots: &mut Vec<Watch>) {
        let start = slots.len();
        slots.extend_from_within(self.start as usize..(self.start + self.len) as usize);
        self.start = start as u32;
        self.capacity = 2 * self.capacity + 2;
        slots.resize(start + self.capacity as usize, Watch::filler());
    }
}
