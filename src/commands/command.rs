//! How a command is declared.

use super::context::Context;
use super::options::EXPORTS;
use super::reply::Reply;
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, OptionSpec, Signature, Takes};

type Query = fn(&mut Scope, &Call) -> Result<Reply, Error>;
type Action = fn(&mut Context, &Call) -> Result<Reply, Error>;

/// The words that can come next, given the command's arguments so far.
type Completer = fn(&[&str]) -> Vec<&'static str>;

#[derive(Clone, Copy)]
pub(super) enum Handler {
    /// It only answers, and so can change nothing.
    Query(Query),
    /// It reaches the definitions, the work in progress or files.
    Action(Action),
}

pub struct Command {
    pub signature: Signature,
    /// What it does, in a line.
    pub summary: &'static str,
    /// What else its user should know.
    pub details: &'static str,
    /// Statements that run, in this order, in an empty session.
    pub examples: &'static [&'static str],
    /// What Tab offers, if the command has words of its own.
    pub completer: Option<Completer>,
    /// Whether `def` can name its result.
    pub(super) gives_value: bool,
    /// It looks for a model. If it finds none, an older one would be mistaken for its own.
    pub(super) seeks_model: bool,
    /// It changes what later names stand for.
    pub(super) rebinds: bool,
    /// It can start something to step through.
    pub(super) begins_activity: bool,
    pub(super) handler: Handler,
}

impl Command {
    /// A command that only answers.
    pub(super) const fn new(
        name: &'static str,
        arguments: &'static str,
        takes: Takes,
        handler: Query,
    ) -> Self {
        Self::with_handler(name, arguments, takes, Handler::Query(handler))
    }

    pub fn only_answers(&self) -> bool {
        matches!(self.handler, Handler::Query(_))
    }

    /// A command that needs more than a [`Scope`].
    pub(super) const fn action(
        name: &'static str,
        arguments: &'static str,
        takes: Takes,
        handler: Action,
    ) -> Self {
        Self::with_handler(name, arguments, takes, Handler::Action(handler))
    }

    const fn with_handler(
        name: &'static str,
        arguments: &'static str,
        takes: Takes,
        handler: Handler,
    ) -> Self {
        Self {
            signature: Signature { name, arguments, takes, options: &[], exports: EXPORTS },
            summary: "",
            details: "",
            examples: &[],
            completer: None,
            gives_value: false,
            seeks_model: false,
            rebinds: false,
            begins_activity: false,
            handler,
        }
    }

    pub(super) const fn about(self, summary: &'static str, details: &'static str) -> Self {
        Self { summary, details, ..self }
    }

    pub(super) const fn options(mut self, options: &'static [OptionSpec]) -> Self {
        self.signature.options = options;
        self
    }

    pub(super) const fn examples(self, examples: &'static [&'static str]) -> Self {
        Self { examples, ..self }
    }

    /// For a command that only does something, and has no result to export.
    pub(super) const fn plain(mut self) -> Self {
        self.signature.exports = &[];
        self
    }

    pub(super) const fn completes(self, completer: Completer) -> Self {
        Self { completer: Some(completer), ..self }
    }

    pub(super) const fn gives_value(self) -> Self {
        Self { gives_value: true, ..self }
    }

    pub(super) const fn seeks_model(self) -> Self {
        Self { seeks_model: true, ..self }
    }

    pub(super) const fn begins_activity(self) -> Self {
        Self { begins_activity: true, ..self }
    }

    pub(super) const fn rebinds(self) -> Self {
        Self { rebinds: true, ..self }
    }
}
