//! What a command has at hand while it runs.

use std::path::PathBuf;
use std::sync::Arc;

use super::environment::Value;
use super::{Run, Script, Session, sandbox};
use crate::encode::tseitin::FreshNames;
use crate::logic::{Arena, Assignment, Budget, Names, Proposition, Var};
use crate::report::{Error, ErrorKind, Format, Report, Valuation};
use crate::syntax::{Call, Span, Word, excerpt, nearest};

pub struct Context<'a, 'r> {
    pub session: &'a mut Session,
    pub script: &'a Script,
    pub budget: &'a Budget,
    pub run: &'a mut Run<'r>,
    pub notes: Vec<String>,
    /// The statement writes `+` or `·` for a connective.
    pub algebraic: bool,
    /// The command's value is being named, so its report will not be shown.
    pub defining: bool,
    /// The command is under `:assert`.
    pub asserting: bool,
    /// What the report will be written as, if an option says.
    pub format: Option<Format>,
}

/// A command's report, and the value that `def` can name.
#[derive(Default)]
pub struct Reply {
    pub report: Report,
    pub value: Option<Value>,
}

impl From<Report> for Reply {
    fn from(report: Report) -> Self {
        Self { report, value: None }
    }
}

impl Reply {
    pub fn giving(value: impl Into<Value>, report: Report) -> Self {
        Self { report, value: Some(value.into()) }
    }
}

impl<'a, 'r> Context<'a, 'r> {
    pub fn new(
        session: &'a mut Session,
        script: &'a Script,
        budget: &'a Budget,
        run: &'a mut Run<'r>,
    ) -> Self {
        Self {
            session,
            script,
            budget,
            run,
            notes: Vec::new(),
            algebraic: false,
            defining: false,
            asserting: false,
            format: None,
        }
    }

    pub fn arena(&mut self) -> &mut Arena {
        &mut self.session.arena
    }

    pub fn names(&self) -> &Arc<Names> {
        self.session.arena.names()
    }

    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Input that reads but does not suit.
    pub fn misuse(&self, span: Span, message: impl Into<String>) -> Error {
        Error::usage(message).at(|| self.script.locate(span))
    }

    pub fn valuation(&self, assignment: Assignment) -> Valuation {
        Valuation::new(self.names(), assignment)
    }

    /// The file that the script names, to be read.
    pub fn readable(&self, path: &str) -> Result<PathBuf, Error> {
        let path = self.script.resolve(path);
        if self.session.sandbox {
            sandbox::admit(self.script, &path)?;
        }
        Ok(path)
    }

    /// The file that the script names, to be written.
    pub fn writable(&self, path: &str) -> Result<PathBuf, Error> {
        if self.session.sandbox {
            return Err(Error::new(
                ErrorKind::File,
                "Under `--sandbox` no file is written. `--format` shows a result on standard \
                 output instead.",
            ));
        }
        Ok(self.script.resolve(path))
    }

    /// The name that a word is.
    pub fn name(&mut self, word: &Word) -> Result<Var, Error> {
        match crate::syntax::parse_variable(&word.text, self.arena().names_mut()) {
            Some(name) => Ok(name),
            None => {
                let rule = "A name starts with a letter, and is not a reserved word.";
                Err(self
                    .misuse(word.span, format!("`{}` is not a name. {rule}", excerpt(&word.text))))
            }
        }
    }

    /// The names in a word such as `p,q`.
    pub fn name_list(&mut self, word: &Word) -> Result<Vec<Var>, Error> {
        let mut depth = 0;
        let is_separator = |c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            c == ',' && depth == 0
        };
        word.text
            .split(is_separator)
            .map(|text| self.name(&Word { text: text.to_owned(), span: word.span }))
            .collect()
    }

    /// The variables that an option lists, if it is given. Each must be among `known`.
    pub fn variables_of(
        &mut self,
        option: Option<&Word>,
        known: &[Var],
    ) -> Result<Vec<Var>, Error> {
        let Some(word) = option else { return Ok(Vec::new()) };
        let listed: indexmap::IndexSet<Var> = self
            .name_list(word)?
            .into_iter()
            .flat_map(|name| {
                // A bare name stands for all its indexed variables too.
                let prefix = format!("{}[", self.names().of(name));
                let indexed = known
                    .iter()
                    .copied()
                    .filter(|&var| var == name || self.names().of(var).starts_with(&prefix));
                Some(if prefix.contains(']') { Vec::new() } else { indexed.collect() })
                    .filter(|all| !all.is_empty())
                    .unwrap_or(vec![name])
            })
            .collect();
        let is_known: Assignment = known.iter().map(|var| var.lit(true)).collect();
        match listed.iter().find(|&&var| is_known.get(var).is_none()) {
            Some(&stranger) => Err(self.misuse(word.span, self.no_such_variable(stranger, known))),
            None => Ok(listed.into_iter().collect()),
        }
    }

    pub fn no_such_variable(&self, var: Var, known: &[Var]) -> String {
        let (name, known) =
            (self.names().of(var), known.iter().take(10_000).map(|&var| self.names().of(var)));
        let way_out = match nearest(name, known.clone().filter(|&known| known != name))
            .filter(|_| name.chars().count() > 2)
        {
            Some(near) => format!("Did you mean `{near}`?"),
            None => format!(
                "The variables are `{}`.",
                excerpt(&known.take(30).collect::<Vec<_>>().join(", "))
            ),
        };
        format!("`{name}` does not occur here. {way_out}")
    }

    /// A whole number from 1 up.
    pub fn positive(&self, word: &Word) -> Result<usize, Error> {
        let number = word.text.parse().ok().filter(|&number| number > 0);
        number.ok_or_else(|| {
            self.misuse(
                word.span,
                format!("Expected a whole number from 1 up, but found `{}`.", excerpt(&word.text)),
            )
        })
    }

    pub fn seed(&self, call: &Call) -> Result<u64, Error> {
        let Some(word) = call.option("seed") else { return Ok(0) };
        word.text
            .parse()
            .map_err(|_| self.misuse(word.span, "A seed is a whole number, such as 7."))
    }

    /// Names that clash with nothing in these propositions or in the environment.
    pub fn fresh_names<'p>(
        &self,
        propositions: impl IntoIterator<Item = &'p Proposition>,
    ) -> FreshNames {
        let Session { arena, environment, .. } = &*self.session;
        FreshNames::avoiding(
            arena,
            arena.variables(propositions).into_iter().chain(environment.names_in_use(arena)),
        )
    }
}
