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
    /// The standard spelling of each token that depends on a setting or on its surroundings.
    pub respellings: Vec<(Span, &'static str)>,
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
        let source = &self.source.text;
        let mut edits: Vec<(Span, String)> =
            self.respellings.iter().map(|&(span, text)| (span, text.to_owned())).collect();
        for free in &self.free_names {
            if let Some(name) = renamed(free.name) {
                // In `\neg\phi`, only the backslash parts the name from the macro before it.
                let gap =
                    if self.shifted(free.span).of(source).starts_with('\\') { " " } else { "" };
                edits.push((free.span, format!("{gap}{name}")));
            }
        }
        edits.sort_by_key(|(span, _)| span.range().start);
        edits.dedup();
        let mut text = String::new();
        let mut done = self.shifted(self.body.span).range().start;
        for (span, replacement) in edits {
            let range = self.shifted(span).range();
            text.extend([&source[done..range.start], &replacement]);
            done = range.end;
        }
        text + source.get(done..).unwrap_or_default()
    }
}
