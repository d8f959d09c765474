//! DIMACS CNF as it is found in the wild. What is merely untidy is read, with a note where the
//! header is wrong. What could be read in two ways is refused.

mod comments;
mod relatives;
mod words;

use std::io::{self, Read};

pub use self::comments::Comments;
use self::words::{Position, Word, Words};
use super::{Cause, excerpt};
use crate::logic::{Budget, Clauses, Lit, Stop, Var};

pub const MAX_VARIABLES: usize = 12_000_000;
pub const MAX_CLAUSES: usize = 20_000_000;
pub const MAX_LITERALS: usize = 100_000_000;

/// The contents of a file. DIMACS variable `n` has the index `n - 1`.
pub struct Dimacs {
    pub clauses: Clauses,
    /// The number declared, or the highest used if that is greater.
    pub vars: usize,
    pub comments: Comments,
    pub notes: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("stopped")]
    Stopped(Stop),
    #[error("{message}")]
    Refused { cause: Cause, position: Position, message: String },
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

#[derive(Clone, Copy)]
struct Header {
    vars: usize,
    clauses: usize,
}

pub fn read(input: impl Read, budget: &Budget) -> Result<Dimacs, Error> {
    let mut reader = Reader {
        words: Words::new(input, budget)?,
        header: None,
        clauses: Clauses::default(),
        clause: Vec::new(),
        highest: 0,
        unterminated: None,
        header_line: 0,
        notes: Vec::new(),
    };
    reader.read_data()?;
    reader.finish()
}

/// Whether a file's first word that is no comment starts a `p cnf` header, or that of a relative.
pub fn has_header(input: impl Read) -> bool {
    let budget = Budget::default();
    let mut words = match Words::new(input.take(1 << 20), &budget) {
        Ok(words) => words,
        // A packed file is no script, and the reader will say how to unpack it.
        Err(error) => return error.kind() == io::ErrorKind::Unsupported,
    };
    let words = std::iter::from_fn(|| words.next().ok()).filter(|word| *word != Word::LineEnd);
    match &words.take(2).collect::<Vec<_>>()[..] {
        [Word::Text(p), Word::Text(format)] if &**p == "p" => {
            &**format == "cnf" || relatives::of_header(format).is_some()
        }
        _ => false,
    }
}

struct Reader<'a> {
    words: Words<'a>,
    header: Option<Header>,
    clauses: Clauses,
    clause: Vec<Lit>,
    highest: usize,
    /// The end of the first line that stops in the middle of a clause.
    unterminated: Option<Position>,
    header_line: usize,
    notes: Vec<String>,
}

impl Reader<'_> {
    fn refuse<T>(&self, cause: Cause, message: impl Into<String>) -> Result<T, Error> {
        Err(Error::Refused { cause, position: self.words.position, message: message.into() })
    }

    fn within(&self, count: usize, most: usize, what: &str) -> Result<usize, Error> {
        if count <= most {
            return Ok(count);
        }
        let millions = most / 1_000_000;
        let message = format!(
            "{count} {what} are too many: the limit is {millions} million. Split the problem, or \
             use a dedicated SAT solver."
        );
        self.refuse(Cause::Limit, message)
    }

    fn read_data(&mut self) -> Result<(), Error> {
        loop {
            match self.words.next()? {
                Word::Number(0)
                    if self.clause.is_empty() && self.words.position.0 == self.header_line =>
                {
                    return self.overlong_header();
                }
                Word::Number(0) => {
                    self.clauses.push(self.clause.drain(..));
                    self.within(self.clauses.len(), MAX_CLAUSES, "clauses")?;
                }
                Word::Number(number) => {
                    let var =
                        self.within(number.unsigned_abs() as usize, MAX_VARIABLES, "variables")?;
                    self.within(
                        self.clauses.literals().len() + self.clause.len(),
                        MAX_LITERALS,
                        "literals",
                    )?;
                    self.highest = self.highest.max(var);
                    self.clause.push(Var::new(var - 1).lit(number > 0));
                }
                Word::LineEnd
                    if !self.clause.is_empty() && self.words.position.0 == self.header_line =>
                {
                    return self.overlong_header();
                }
                Word::LineEnd => self.end_line(),
                Word::Text(text) if &*text == "p" => self.read_header()?,
                Word::Text(text) if !text.starts_with(['%', '\u{1A}']) => {
                    return self.not_a_number(&text);
                }
                Word::Text(_) => {
                    self.end_line();
                    return self.read_past_end();
                }
                Word::End => {
                    self.end_line();
                    return Ok(());
                }
            }
        }
    }

    /// A `%` ends the data. But someone who took it for a comment has put more clauses after it.
    #[cold]
    fn read_past_end(&mut self) -> Result<(), Error> {
        let end = self.words.position;
        let mut starts_line = false;
        loop {
            match self.words.next()? {
                Word::End => return Ok(()),
                Word::Number(number) if number != 0 && starts_line => break,
                word => starts_line = word == Word::LineEnd,
            }
        }
        let line = self.words.position.0;
        if self.header.is_some_and(|header| self.clauses.len() >= header.clauses) {
            self.notes.push(format!(
                "The `%` on line {} ends the data, so the numbers from line {line} on are not read.",
                end.0
            ));
            return Ok(());
        }
        let message = format!(
            "A `%` ends the data, but clauses are still missing there, and more follow on line \
             {line}. If it starts a comment, write `c` instead."
        );
        Err(Error::Refused { cause: Cause::Syntax, position: end, message })
    }

    /// Whole clauses may share the header's line, but a stray number there would change the answer.
    fn overlong_header(&self) -> Result<(), Error> {
        self.refuse(
            Cause::Syntax,
            "The header has more than its two numbers. Write `p cnf VARIABLES CLAUSES`, and start \
             the clauses on a new line.",
        )
    }

    fn end_line(&mut self) {
        if !self.clause.is_empty() {
            self.unterminated.get_or_insert(self.words.position);
        }
    }

    fn not_a_number<T>(&self, text: &str) -> Result<T, Error> {
        if self.clause.is_empty()
            && let Some(message) = relatives::of_line(text, self.header.is_some())
        {
            return self.refuse(Cause::Syntax, message);
        }
        let digits = text.trim_start_matches('-');
        if digits.len() > 18 && digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.refuse(
                Cause::Limit,
                format!("The number {} is too large. Number the variables from 1.", excerpt(text)),
            );
        }
        let way_out =
            "A clause is a list of whole numbers that ends in 0, and a comment starts with `c`.";
        self.refuse(
            Cause::Syntax,
            format!("Expected a literal, but found `{}`. {way_out}", excerpt(text)),
        )
    }

    fn read_header(&mut self) -> Result<(), Error> {
        const FORM: &str = "The header is written `p cnf VARIABLES CLAUSES`.";
        if self.header.is_some() || !self.clauses.is_empty() || !self.clause.is_empty() {
            return self.refuse(
                Cause::Syntax,
                "A file has one `p cnf` header, before its clauses. Move or remove this one.",
            );
        }
        let format = self.words.next()?;
        if let Word::Text(format) = &format
            && let Some(message) = relatives::of_header(format)
        {
            return self.refuse(Cause::Syntax, message);
        }
        if format != Word::Text("cnf".into()) {
            return self.refuse(Cause::Syntax, format!("Only the `cnf` format is read. {FORM}"));
        }
        let mut count = |most, what| match self.words.next()? {
            Word::Number(count @ 0..) => self.within(count as usize, most, what),
            Word::Text(text) if text.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.not_a_number(&text)
            }
            _ => self.refuse(Cause::Syntax, format!("Expected the number of {what}. {FORM}")),
        };
        self.header = Some(Header {
            vars: count(MAX_VARIABLES, "variables")?,
            clauses: count(MAX_CLAUSES, "clauses")?,
        });
        self.header_line = self.words.position.0;
        Ok(())
    }

    fn finish(mut self) -> Result<Dimacs, Error> {
        if !self.clause.is_empty() {
            self.clauses.push(self.clause.drain(..));
        }
        let mut notes = self.notes;
        let Some(header) = self.header else {
            let message = "There is no `p cnf VARIABLES CLAUSES` header. Add one before the \
                           clauses."
                .to_owned();
            return Err(Error::Refused { cause: Cause::Syntax, position: (1, 1), message });
        };
        let found = self.clauses.len();
        while self.clauses.len() > header.clauses
            && self.clauses.iter().next_back().is_some_and(<[Lit]>::is_empty)
        {
            self.clauses.pop();
        }
        if self.clauses.len() < found {
            notes.push(format!(
                "The lone 0 after the declared clauses ({}) is dropped, and not read as the empty \
                 clause.",
                header.clauses
            ));
        }
        let counts = format!(
            "The header's number of clauses is {}, but the file has {}",
            header.clauses,
            self.clauses.len()
        );
        if let Some(position) = self.unterminated.filter(|_| self.clauses.len() < header.clauses) {
            let message = format!(
                "{counts}, and line {} is the first that does not end in 0. Clauses that have run \
                 together would change the answer. End each clause with 0, or correct the header.",
                position.0
            );
            return Err(Error::Refused { cause: Cause::Syntax, position, message });
        }
        if self.clauses.len() != header.clauses {
            notes.push(format!("{counts}."));
        }
        if self.highest > header.vars {
            notes.push(format!(
                "The header's number of variables is {}, but the file uses variable {}.",
                header.vars, self.highest
            ));
        }
        Ok(Dimacs {
            comments: self.words.comments,
            clauses: self.clauses,
            vars: header.vars.max(self.highest),
            notes,
        })
    }
}
