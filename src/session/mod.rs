//! Definitions and settings, and the values of formulas as they are written. It knows no command.

mod constant;
mod environment;
mod evaluate;
mod ground;
mod misreadings;
mod remarks;
pub mod save;
mod scope;
mod script;
mod settings;
mod suggestions;

use std::sync::Arc;

pub use self::environment::{Environment, Template, Value};
pub use self::evaluate::summary;
pub use self::ground::Grounder;
pub use self::remarks::Remarks;
pub use self::scope::{Purpose, Scope};
pub use self::script::{Script, kind_of};
pub use self::settings::{Settings, parse_seconds};
use crate::logic::{Arena, Assignment, Budget, Names, Var};
use crate::solve::engine::Engine;
use crate::syntax::{self, Dialect, Parsed, Signatures, Span};

#[derive(Default)]
pub struct Session {
    pub arena: Arena,
    pub environment: Environment,
    pub settings: Settings,
    /// Only the command line sets this, so that no script can run a program.
    pub engine: Engine,
    /// What `:grid` draws.
    pub last_model: Option<Arc<Assignment>>,
}

impl Session {
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        self.environment.names(self.arena.names())
    }

    /// A saved file reads the same whatever the settings.
    fn dialect_of(&self, script: &Script) -> Dialect {
        if script.text.starts_with(save::MARK) { Dialect::default() } else { self.settings.dialect }
    }

    /// Every name in a statement that has been read before, in whatever role and notation.
    pub fn mentions(
        &self,
        script: &Script,
        statement: Span,
        signatures: Signatures,
        budget: &Budget,
    ) -> Vec<Var> {
        // Read with an empty table of names, it leaves just its own there.
        let mut own = Names::default();
        let offset = statement.range().start;
        syntax::parse(&script.text, offset, signatures, self.dialect_of(script), &mut own, budget);
        (0..own.len())
            .filter_map(|index| self.arena.names().find(own.of(Var::new(index))))
            .collect()
    }

    /// Reads the statement that starts at `offset`.
    pub fn parse(
        &mut self,
        script: &Script,
        offset: usize,
        signatures: Signatures,
        budget: &Budget,
    ) -> Parsed {
        let text = &script.text;
        let dialect = Dialect { line_by_line: script.is_piped, ..self.dialect_of(script) };
        let mut parsed =
            syntax::parse(text, offset, signatures, dialect, self.arena.names_mut(), budget);
        parsed.check_calls(text, signatures, &|name| self.environment.sorts(name));
        parsed
    }
}
