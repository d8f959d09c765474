//! The clause arena: all clauses in one vector, each a header and then its literals. Propagation so
//! finds a whole clause in one place in memory.
//!
//! A [`ClauseId`] is the index of a header. Every stored clause has at least two literals, all of
//! different variables.

use super::drat::Drat;
use crate::logic::Lit;
use crate::solve::trail::{ClauseId, ClauseStore};

// The words of a header.
const LENGTH: usize = 0;
const STATUS: usize = 1;
/// Where the last search for a new watch ended.
const RESUME: usize = 2;
const HEADER: usize = 3;

// The bits at which the parts of a status word start. The glue is below them, or 0 for none.
const GRACE_BIT: usize = 16;
const DELETED_BIT: usize = 24;
const VIVIFIED_BIT: usize = 25;
const SUBSUMER_BIT: usize = 26;

/// The number of decision levels in a learned clause. The fewer, the more useful it tends to be.
pub type Glue = u16;

/// Clauses with at most this glue are kept for good.
pub const CORE_GLUE: Glue = 2;
/// Clauses with at most this glue are vivified, and survive one reduction more than the rest.
pub const PROMISING_GLUE: Glue = 6;

/// What is known of a clause besides its literals.
#[derive(Clone, Copy)]
pub struct Status {
    /// Only learned clauses have one.
    pub glue: Option<Glue>,
    /// How many more reductions it survives without being used.
    pub grace: u8,
    pub deleted: bool,
    pub vivified: bool,
    /// Whether the clauses that it subsumes have been looked for.
    pub subsumer: bool,
}

/// Header words are stored as literals, so that a clause is a plain slice with no cast.
#[derive(Default)]
pub struct Database {
    words: Vec<Lit>,
}

impl Database {
    /// Stores two literals or more: a learned clause with its glue, or a given one without.
    pub fn add(&mut self, lits: &[Lit], glue: Option<Glue>) -> ClauseId {
        let id = ClauseId::new(self.words.len());
        self.words.extend([lits.len(), 0, 0].map(Lit::from_index));
        self.words.extend_from_slice(lits);
        self.set_status(
            id,
            Status { glue, grace: 1, deleted: false, vivified: false, subsumer: false },
        );
        id
    }

    fn len(&self, id: ClauseId) -> usize {
        self.words[id.index() + LENGTH].index()
    }

    /// Reads a clause only to have it in the processor's cache. Reads in a row wait for memory
    /// together, where reads between branches would wait one after the other.
    #[inline]
    pub fn prefetch(&self, id: ClauseId) {
        std::hint::black_box(self.words[id.index() + HEADER]);
    }

    /// The two watched literals, and the others.
    #[inline]
    pub fn watched_mut(&mut self, id: ClauseId) -> ([&mut Lit; 2], Unwatched<'_>) {
        let len = self.len(id);
        match &mut self.words[id.index() + RESUME..][..len + 1] {
            [resume, first, second, lits @ ..] => ([first, second], Unwatched { resume, lits }),
            _ => unreachable!("a stored clause has two literals or more"),
        }
    }

    /// Unpacks the status word of a clause.
    pub fn status(&self, id: ClauseId) -> Status {
        let word = self.words[id.index() + STATUS].index();
        let glue = word as Glue;
        Status {
            glue: if glue == 0 { None } else { Some(glue) },
            grace: (word >> GRACE_BIT) as u8,
            deleted: word >> DELETED_BIT & 1 == 1,
            vivified: word >> VIVIFIED_BIT & 1 == 1,
            subsumer: word >> SUBSUMER_BIT & 1 == 1,
        }
    }

    /// Packs the status word of a clause.
    pub fn set_status(&mut self, id: ClauseId, status: Status) {
        let word = usize::from(status.glue.unwrap_or(0))
            | usize::from(status.grace) << GRACE_BIT
            | usize::from(status.deleted) << DELETED_BIT
            | usize::from(status.vivified) << VIVIFIED_BIT
            | usize::from(status.subsumer) << SUBSUMER_BIT;
        self.words[id.index() + STATUS] = Lit::from_index(word);
    }

    /// Marks a clause as deleted. It may still be watched, and still propagate, until the next
    /// compaction.
    pub fn delete(&mut self, id: ClauseId) {
        self.set_status(id, Status { deleted: true, ..self.status(id) });
    }

    /// The room that the clauses take, in words.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    /// All the clauses, oldest first, with the deleted ones that still take up room.
    pub fn ids(&self) -> impl Iterator<Item = ClauseId> {
        let within = |index: usize| {
            if index < self.words.len() { Some(ClauseId::new(index)) } else { None }
        };
        std::iter::successors(within(0), move |&id| within(id.index() + HEADER + self.len(id)))
    }

    /// Closes the gaps left by deleted clauses, by true clauses and by false literals. Every
    /// [`ClauseId`] is void afterwards.
    pub fn compact(&mut self, value: impl Fn(Lit) -> Option<bool>, drat: &mut Drat) {
        // Clauses are read at `from` and written at `to`, which never overtakes it.
        let mut from = 0;
        let mut to = 0;
        let mut old = Vec::new();
        while from < self.words.len() {
            let status = self.status(ClauseId::new(from));
            old.clear();
            old.extend_from_slice(self.literals(ClauseId::new(from)));
            from += HEADER + old.len();
            if status.deleted || old.iter().any(|&lit| value(lit) == Some(true)) {
                drat.delete(&old);
                continue;
            }
            let mut len = 0;
            for &lit in &old {
                if value(lit).is_none() {
                    self.words[to + HEADER + len] = lit;
                    len += 1;
                }
            }
            self.words[to + LENGTH] = Lit::from_index(len);
            self.words[to + RESUME] = Lit::from_index(0);
            let subsumer = status.subsumer && len == old.len();
            self.set_status(ClauseId::new(to), Status { subsumer, ..status });
            if len < old.len() {
                drat.add(self.literals(ClauseId::new(to)));
                drat.delete(&old);
            }
            to += HEADER + len;
        }
        self.words.truncate(to);
    }
}

/// The literals of a clause after the first two.
pub struct Unwatched<'a> {
    resume: &'a mut Lit,
    lits: &'a mut [Lit],
}

impl<'a> Unwatched<'a> {
    /// A literal that is wanted, if there is one. It searches in a circle from where the last
    /// search ended (Gent, 2013), since starting at the front each time would be quadratic in a
    /// long clause.
    #[inline]
    pub fn find(self, wanted: impl Fn(Lit) -> bool) -> Option<&'a mut Lit> {
        let start = self.resume.index();
        let (front, back) = self.lits.split_at(start);
        let at = match back.iter().position(|&lit| wanted(lit)) {
            Some(at) => start + at,
            None => front.iter().position(|&lit| wanted(lit))?,
        };
        *self.resume = Lit::from_index(at);
        Some(&mut self.lits[at])
    }
}

impl ClauseStore for Database {
    fn literals(&self, id: ClauseId) -> &[Lit] {
        &self.words[id.index() + HEADER..][..self.len(id)]
    }
}
