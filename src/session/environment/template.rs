//! Definitions with parameters.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Value;
use crate::logic::letters::is_bar;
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
    /// The body was read as Boolean algebra.
    pub is_boolean: bool,
    /// For each free name, how many bars over it negate it.
    pub bars: Vec<usize>,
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
    /// It is in the standard notation, whatever it was read in.
    pub fn text(&self, renamed: impl Fn(Var) -> Option<String>) -> String {
        let source = &self.source.text;
        let mut edits: Vec<(Span, String)> =
            self.respellings.iter().map(|&(span, text)| (span, text.to_owned())).collect();
        for (free, &bars) in self.free_names.iter().zip(&self.bars) {
            let range = self.shifted(free.span).range();
            let written = &source[range.clone()];
            if let Some(name) = renamed(free.name)
                && name != written
            {
                // In `\neg\phi`, only the backslash parts the name from the macro before it, and
                // in Boolean algebra nothing parts it from other letters.
                let is_in_word = |c: char| c.is_alphanumeric() || is_bar(c) || "'′’".contains(c);
                let gap = |is_needed| if is_needed { " " } else { "" };
                let before =
                    gap(written.starts_with('\\') || source[..range.start].ends_with(is_in_word));
                let after = gap(source[range.end..].starts_with(char::is_alphabetic));
                edits.push((free.span, format!("{before}{name}{}{after}", "'".repeat(bars))));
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
        text += source.get(done..).unwrap_or_default();
        if self.is_boolean { format!("bool!{{{text}}}") } else { text }
    }
}
