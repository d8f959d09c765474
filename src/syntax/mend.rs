//! What a statement was probably meant to be.

use super::Span;

/// One likely meaning of a statement that was refused, or that was read with a note.
#[derive(Clone, Debug)]
pub enum Mend {
    /// The statement with these parts of it replaced. They do not overlap.
    Edits(Vec<(Span, String)>),
    /// Something else altogether.
    Statement(String),
}

impl Mend {
    pub fn replacing(span: Span, text: impl Into<String>) -> Self {
        Self::Edits(vec![(span, text.into())])
    }

    /// Puts each of these parts in round brackets.
    pub fn bracketing(parts: impl IntoIterator<Item = Span>) -> Self {
        Self::Edits(parts.into_iter().flat_map(Self::brackets).collect())
    }

    pub(super) fn brackets(part: Span) -> [(Span, String); 2] {
        [(part.start_point(), "(".into()), (part.end_point(), ")".into())]
    }

    /// The mended text of the statement that stands at `statement` in `script`. None if an edit
    /// lies outside it, as one in the body of an earlier definition does.
    pub fn apply(&self, script: &str, statement: Span) -> Option<String> {
        let mut edits: Vec<&(Span, String)> = match self {
            Self::Statement(text) => return Some(text.clone()),
            Self::Edits(edits) => edits.iter().collect(),
        };
        edits.sort_by_key(|(span, _)| (span.start, span.end));
        let mut mended = String::new();
        let mut done = statement.range().start;
        for (span, replacement) in edits {
            mended += script.get(done..span.range().start)?;
            mended += replacement;
            done = span.range().end;
        }
        Some(mended + script.get(done..statement.range().end)?)
    }
}
