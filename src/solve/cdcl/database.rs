//! The clause arena: all clauses in one vector, each a header and then its literals.

use super::drat::Drat;
use crate::logic::Lit;
use crate::solve::analysis::ClauseStore;
use crate::solve::trail::ClauseId;

const LENGTH: usize = 0;
const STATUS: usize = 1;
/// Where the last search for a new watch ended.
const RESUME: usize = 2;
const HEADER: usize = 3;

/// The number of decision levels in a learned clause. The fewer, the more useful it tends to be.
pub type Glue = u16;

/// What is known of a clause besides its literals.
#[derive(Clone, Copy)]
pub struct Status {
    /// Only learned clauses have one.
    pub glue: Option<Glue>,
    /// How many more reductions it survives without being used.
    pub grace: u8,
    pub deleted: bool,
    pub vivified: bool,
}

/// Header words are stored as literals, so that a clause is a plain slice with no cast.
#[derive(Default)]
pub struct Database {
    words: Vec<Lit>,
}

impl Database {
    pub fn add(&mut self, lits: &[Lit], glue: Option<Glue>) -> ClauseId {
        let id = ClauseId::new(self.words.len());
        self.words.extend([lits.len(), 0, 0].map(Lit::from_index));
        self.words.extend_from_slice(lits);
        self.set_status(id, Status { glue, grace: 1, deleted: false, vivified: false });
        id
    }

    fn len(&self, id: ClauseId) -> usize {
        self.words[id.index() + LENGTH].index()
    }

    /// The two watched literals, and the others.
    pub fn watched_mut(&mut self, id: ClauseId) -> ([&mut Lit; 2], Unwatched<'_>) {
        let len = self.len(id);
        match &mut self.words[id.index() + RESUME..][..len + 1] {
            [resume, first, second, lits @ ..] => ([first, second], Unwatched { resume, lits }),
            _ => unreachable!("a stored clause has two literals or more"),
        }
    }

    pub fn status(&self, id: ClauseId) -> Status {
        let word = self.words[id.index() + STATUS].index();
        Status {
            glue: Some(word as Glue).filter(|&glue| glue > 0),
            grace: (word >> 16) as u8,
            deleted: word >> 24 & 1 == 1,
            vivified: word >> 25 == 1,
        }
    }

    pub fn set_status(&mut self, id: ClauseId, status: Status) {
        let word = usize::from(status.glue.unwrap_or(0))
            | usize::from(status.grace) << 16
            | usize::from(status.deleted) << 24
            | usize::from(status.vivified) << 25;
        self.words[id.index() + STATUS] = Lit::from_index(word);
    }

    /// It may still be watched, and still propagate, until the next compaction.
    pub fn delete(&mut self, id: ClauseId) {
        self.set_status(id, Status { deleted: true, ..self.status(id) });
    }

    pub fn ids(&self) -> impl Iterator<Item = ClauseId> {
        let within = |index: usize| (index < self.words.len()).then(|| ClauseId::new(index));
        std::iter::successors(within(0), move |&id| within(id.index() + HEADER + self.len(id)))
    }

    /// Closes the gaps left by deleted clauses, by true clauses and by false literals. Every
    /// [`ClauseId`] is void afterwards.
    pub fn compact(&mut self, value: impl Fn(Lit) -> Option<bool>, drat: &mut Drat) {
        let (mut from, mut to, mut whole) = (0, 0, Vec::new());
        while from < self.words.len() {
            let id = ClauseId::new(from);
            let (status, body) = (self.status(id), from + HEADER..from + HEADER + self.len(id));
            from = body.end;
            if status.deleted || self.literals(id).iter().any(|&lit| value(lit) == Some(true)) {
                drat.delete(self.literals(id));
                continue;
            }
            whole.clear();
            whole.extend_from_slice(self.literals(id));
            let mut end = to + HEADER;
            for index in body {
                self.words[end] = self.words[index];
                end += usize::from(value(self.words[end]).is_none());
            }
            self.words[to + LENGTH] = Lit::from_index(end - to - HEADER);
            self.words[to + RESUME] = Lit::from_index(0);
            self.set_status(ClauseId::new(to), status);
            if end - to - HEADER < whole.len() {
                drat.add(&self.words[to + HEADER..end]);
                drat.delete(&whole);
            }
            to = end;
        }
        self.words.truncate(to);
    }
}

pub struct Unwatched<'a> {
    resume: &'a mut Lit,
    lits: &'a mut [Lit],
}

impl<'a> Unwatched<'a> {
    /// Searches in a circle from where the last search ended (Gent, 2013). Starting at the front
    /// each time would be quadratic in a long clause.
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
