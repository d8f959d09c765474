//! Definitions and settings, and the values of formulas as they are written. It knows no command.

mod algebra;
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
mod sightings;
mod suggestions;

use std::sync::Arc;

pub use self::environment::{Environment, Template, Value};
pub use self::evaluate::summary;
pub use self::ground::{Grounder, proof_line};
pub use self::remarks::Remarks;
pub use self::scope::{Purpose, Scope};
pub use self::script::{Script, kind_of};
pub use self::settings::{Settings, parse_seconds};
use crate::logic::{Arena, Assignment, Budget, Names, Var};
use crate::report::Style;
use crate::solve::engine::Engine;
use crate::syntax::{self, Dialect, Parsed, Signatures, Span};

#[derive(Default)]
pub struct Session {
    pub arena: Arena,
    pub environment: Environment,
    pub settings: Settings,
    /// Only the command line sets this, so that no script can run a program.
    pub engine: Engine,
    /// A line that starts with `≡` is read as a step. The loop over statements keeps this current.
    pub is_calculating: bool,
    /// What `:grid` draws.
    pub last_model: Option<Arc<Assignment>>,
}

impl Session {
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        self.environment.names(self.arena.names())
    }

    /// How results are to look. They are printed in the notation that input is read in.
    pub fn style(&self) -> Style {
        let mut style = self.settings.style;
        if self.settings.dialect.boolean {
            style.boolean = true;
            self.defined_names().for_each(|name| style.defined.insert(name));
        }
        style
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
        syntax::parse(
            &script.text,
            offset,
            signatures,
            self.settings.dialect_of(script),
            &mut own,
            budget,
        );
        // In Boolean algebra, a run of letters may be a defined name.
        for (_, run) in syntax::runs(&script.text, offset, signatures) {
            own.intern(&run);
        }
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
        let dialect = Dialect {
            line_by_line: script.is_piped,
            has_steps: self.is_calculating,
            ..self.settings.dialect_of(script)
        };
        let mut parsed = self.parse_in(text, offset, signatures, dialect, budget);
        self.offer_algebra(&mut parsed, text, signatures, dialect, budget);
        parsed
    }
}
