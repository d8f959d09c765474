//! Running text that knows which of its parts are formulas, so that each format can set them.

use std::borrow::Cow;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    pub spans: Vec<(Content, Tone)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// Our own words. What the user would type stands in backticks.
    Prose(String),
    /// A formula, in the Unicode spelling.
    Math(String),
    /// The same, where it is a whole formula that can be read back, even if it is only a name.
    Formula(String, Role),
    /// The user's text, such as a path, which is never respelled.
    Verbatim(String),
    Truth(bool),
}

/// What a formula is printed as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Formula,
    /// A disjunction of literals, or `⊥`.
    Clause,
    /// A conjunction of clauses, or `⊤`.
    Clauses,
}

impl Role {
    pub fn text(self, formula: impl Into<String>) -> Text {
        Content::Formula(formula.into(), self).into()
    }
}

/// Emphasis. It only ever repeats what the words or marks say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Strong,
    Faint,
    Yes,
    No,
    /// The part that a step is about. It is underlined even without colour.
    Marked,
}

/// Joins anything that converts into [`Text`].
macro_rules! text {
    ($($part:expr),* $(,)?) => {
        $crate::report::Text::join([$($crate::report::Text::from($part)),*], "")
    };
}
pub(crate) use text;

pub fn math(formula: impl Into<String>) -> Text {
    Content::Math(formula.into()).into()
}

pub fn verbatim(text: impl Into<String>) -> Text {
    Content::Verbatim(text.into()).into()
}

/// Text that cannot move a terminal's cursor, recolour it or reverse its direction.
pub fn harmless(text: &str) -> Cow<'_, str> {
    let is_harmful =
        |c: char| c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_harmful) {
        return text.into();
    }
    text.replace('\t', " ").replace(is_harmful, "?").into()
}

pub fn truth(value: bool) -> Text {
    Text::from(Content::Truth(value)).toned(Tone::of(value))
}

impl Tone {
    pub fn of(value: bool) -> Self {
        if value { Self::Yes } else { Self::No }
    }
}

impl Text {
    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut spans = Vec::new();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 && !separator.is_empty() {
                spans.push((Content::Prose(separator.to_owned()), Tone::Plain));
            }
            spans.extend(part.spans);
        }
        Self { spans }
    }

    pub fn verdict(answer: bool, words: &str) -> Self {
        Self::from(words).toned(Tone::of(answer))
    }

    pub fn toned(mut self, tone: Tone) -> Self {
        self.spans.iter_mut().for_each(|span| span.1 = tone);
        self
    }

    /// The words alone, in the standard notation.
    pub fn plain(&self) -> String {
        let words = self.spans.iter().map(|(content, _)| match content {
            Content::Prose(words)
            | Content::Math(words)
            | Content::Formula(words, _)
            | Content::Verbatim(words) => words.as_str(),
            Content::Truth(true) => "T",
            Content::Truth(false) => "F",
        });
        words.collect()
    }

    pub fn ends_in_colon(&self) -> bool {
        matches!(self.spans.last(), Some((Content::Prose(prose), _)) if prose.ends_with(':'))
    }
}

impl From<Content> for Text {
    fn from(content: Content) -> Self {
        Self { spans: vec![(content, Tone::Plain)] }
    }
}

impl From<String> for Text {
    fn from(prose: String) -> Self {
        Content::Prose(prose).into()
    }
}

impl From<&str> for Text {
    fn from(prose: &str) -> Self {
        prose.to_owned().into()
    }
}
