//! What a statement has at hand while its formulas are evaluated and its answer is found.

mod with;
mod words;

use std::sync::Arc;

use super::environment::{Environment, Value};
use super::remarks::Remarks;
use super::script::Script;
use super::settings::Settings;
use crate::encode::tseitin::FreshNames;
use crate::logic::{Arena, Budget, Formula, Names, Node, Proposition, Var, print};
use crate::report::{Error, Format};
use crate::solve::engine::Engine;
use crate::syntax::Span;

/// It can add formulas and notes, but it changes no definition or setting, and reaches no file.
pub struct Scope<'a> {
    pub arena: &'a mut Arena,
    pub environment: &'a Environment,
    /// The definitions of a lesson that is over, which the student may have forgotten.
    pub left_over: Option<&'a Environment>,
    pub settings: &'a Settings,
    pub engine: &'a Engine,
    pub script: &'a Script,
    pub budget: &'a Budget,
    pub remarks: &'a mut Remarks,
    pub purpose: Purpose,
}

/// What will become of a command's result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Show,
    /// An option has named a format.
    Export(Format),
    /// Its value is being named, so its report will not be shown.
    Define,
    /// The command is under `:assert`.
    Assert,
}

impl Scope<'_> {
    pub fn names(&self) -> &Arc<Names> {
        self.arena.names()
    }

    pub fn is_defining(&self) -> bool {
        self.purpose == Purpose::Define
    }

    pub fn note(&mut self, note: impl Into<String>) {
        self.remarks.note(note);
    }

    /// Input that reads but does not suit.
    pub fn misuse(&self, span: Span, message: impl Into<String>) -> Error {
        self.script.misuse(span, message)
    }

    pub fn look_up(&self, name: Var, span: Span) -> Result<Option<Value>, Error> {
        if self.environment.has_failed(name) {
            let name = self.names().of(name);
            let way_out = format!("Define it again, or make it a variable with `:undef {name}`.");
            return Err(self.misuse(
                span,
                format!("`{name}` has no value, because its definition failed. {way_out}"),
            ));
        }
        Ok(self.environment.get(name).cloned())
    }

    /// The formula as it must be typed here. A variable is written as a literal if a definition
    /// hides it, or if Boolean algebra would read its name as a product.
    pub fn typed(&self, formula: Formula) -> String {
        print::abbreviated(self.arena, formula, usize::MAX, |part| {
            let Node::Var(var) = self.arena.node(part) else { return None };
            let name = self.names().of(var);
            let is_hidden = self.environment.get(var).is_some() || self.environment.has_failed(var);
            let is_product = self.settings.dialect.boolean && name.chars().count() > 1;
            if is_hidden || is_product { Some(format!("lit!{{{name}}}")) } else { None }
        })
    }

    /// Names that clash with nothing in these propositions or in the environment.
    pub fn fresh_names<'p>(
        &self,
        propositions: impl IntoIterator<Item = &'p Proposition>,
    ) -> FreshNames {
        let arena = &*self.arena;
        FreshNames::avoiding(
            arena,
            arena.variables(propositions).into_iter().chain(self.environment.names_in_use(arena)),
        )
    }
}
