//! Definitions with parameters.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Value;
use crate::logic::{Names, Var};
use crate::report::Location;
use crate::session::script::Script;
use crate::syntax::model::Sort;
use crate::syntax::{Expr, FreeName, Span};

pub struct Template {
    pub parameters: Vec<Var>,
    pub sorts: Vec<Sort>,
    pub body: Arc<Expr>,
    /// The definitions that the body uses, as they were when it was defined.
    pub captured: IndexMap<Var, Value>,
    /// The names in the body that are not parameters, in the order written.
    pub free_names: Vec<FreeName>,
    /// How many templates deep its calls go.
    pub depth: usize,
    /// The lines of the definition, and where in their script they started.
    pub source: Script,
    pub offset: usize,
}

impl Template {
    fn shifted(&self, span: Span) -> Span {
        Span::new(span.range().start - self.offset..span.range().end - self.offset)
    }

    pub fn locate(&self, span: Span) -> Location {
        self.source.locate(self.shifted(span))
    }

    /// `(a, b)`
    pub fn signature(&self, names: &Names) -> String {
        format!(
            "({})",
            self.parameters
                .iter()
                .map(|&parameter| names.of(parameter))
                .collect::<Vec<_>>()
                .join(", ")
        )
    }

    /// The body as it was written, but with the names that `renamed` gives for those that are free in it.
    pub fn text(&self, renamed: impl Fn(Var) -> Option<String>) -> String {
        let (mut text, mut done) = (String::new(), self.shifted(self.body.span).range().start);
        for (range, name) in self
            .free_names
            .iter()
            .filter_map(|free| Some((self.shifted(free.span).range(), renamed(free.name)?)))
        {
            text.extend([&self.source.text[done..range.start], &name]);
            done = range.end;
        }
        text + &self.source.text[done..]
    }
}
