//! Text into lines of a given width: spelling, wrapping and colour.

use std::borrow::Cow;

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use crate::render::notation::respelled;
use crate::render::{harmless, spelled};
use crate::report::{Align, Content, Style, Text, Tone};

/// Text as it will be printed, in pieces of one tone.
#[derive(Clone, Default)]
pub struct Line {
    pieces: Vec<(String, Tone)>,
    width: usize,
}

impl Line {
    pub fn new(text: &str, tone: Tone) -> Self {
        Self { pieces: vec![(text.to_owned(), tone)], width: text.width() }
    }

    pub fn spaces(count: usize) -> Self {
        Self::new(&" ".repeat(count), Tone::Plain)
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn then(mut self, next: Self) -> Self {
        self.append(next);
        self
    }

    fn append(&mut self, next: Self) {
        self.width += next.width;
        for (text, tone) in next.pieces {
            match self.pieces.last_mut() {
                Some(last) if last.1 == tone => last.0.push_str(&text),
                _ => self.pieces.push((text, tone)),
            }
        }
    }

    /// Padded to a width.
    pub fn aligned(self, align: Align, width: usize) -> Self {
        let spare = width.saturating_sub(self.width);
        let before = match align {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right => spare,
        };
        Self::spaces(before).then(self).then(Self::spaces(spare - before))
    }

    /// A line to go below this one, with strokes under its marked pieces, if it has any.
    pub fn underline(&self, stroke: &str) -> Option<Self> {
        let under = |(text, tone): &(String, Tone)| {
            if *tone == Tone::Marked { stroke } else { " " }.repeat(text.width())
        };
        let strokes: String = self.pieces.iter().map(under).collect();
        (!strokes.trim().is_empty()).then(|| Self::new(strokes.trim_end(), Tone::Marked))
    }

    pub fn paint(&self, color: bool) -> String {
        let painted = self.pieces.iter().map(|(text, tone)| match tone {
            _ if !color => Cow::from(text),
            Tone::Plain => text.into(),
            Tone::Strong => text.bold().to_string().into(),
            Tone::Faint => text.dimmed().to_string().into(),
            Tone::Marked => text.cyan().to_string().into(),
            Tone::Yes => text.green().bold().to_string().into(),
            Tone::No => text.red().bold().to_string().into(),
        });
        painted.collect()
    }
}

/// Fills lines greedily. There is always at least one.
pub fn wrap(text: &Text, width: usize, style: Style) -> Vec<Line> {
    let text = respelled(text, style);
    let mut filler = Filler { width, ..Filler::default() };
    let is_pieced = text.spans.iter().any(|span| span.1 == Tone::Marked);
    for (content, tone) in &text.spans {
        match content {
            Content::Truth(value) => {
                filler.word.append(Line::new(style.notation.of(*value), *tone))
            }
            Content::Verbatim(text) => filler.word.append(Line::new(&harmless(text), *tone)),
            Content::Math(formula) | Content::Formula(formula, _) => {
                // A formula may come in several spans, and can break between them too, but a
                // clause stays with its number.
                let (formula, ends_in_space) = formula
                    .strip_suffix(' ')
                    .filter(|rest| !rest.ends_with(':'))
                    .map_or((formula.as_str(), false), |rest| (rest, true));
                let width = if is_pieced { width.min(16) } else { width };
                for (index, part) in formula_parts(formula, width, style).into_iter().enumerate() {
                    if index > 0 {
                        filler.space(*tone);
                    }
                    filler.word.append(Line::new(&spelled(part, style), *tone));
                }
                if ends_in_space {
                    filler.space(*tone);
                }
            }
            Content::Prose(prose) => filler.prose(&spelled(prose, style), *tone),
        }
    }
    filler.end_line();
    filler.lines
}

#[derive(Default)]
struct Filler {
    width: usize,
    lines: Vec<Line>,
    line: Line,
    /// The spaces before `word`, which are dropped if the line breaks there.
    gap: Line,
    word: Line,
}

impl Filler {
    fn prose(&mut self, prose: &str, tone: Tone) {
        let mut in_code = false;
        let mut pieces = prose.split_inclusive([' ', '\n', '`']).peekable();
        while let Some(piece) = pieces.next() {
            // A short formula in a sentence stays on one line.
            let is_in_formula =
                is_connective(piece) || pieces.peek().is_some_and(|next| is_connective(next));
            self.word.append(Line::new(&harmless(piece.trim_end_matches([' ', '\n'])), tone));
            match piece.chars().next_back() {
                Some('`') => in_code = !in_code,
                Some(' ') if (in_code || is_in_formula) && self.word.width < self.width / 2 => {
                    self.word.append(Line::new(" ", tone))
                }
                Some(' ') => self.space(tone),
                Some('\n') => self.end_line(),
                _ => {}
            }
        }
    }

    fn space(&mut self, tone: Tone) {
        self.end_word();
        self.gap.append(Line::new(" ", tone));
    }

    fn end_word(&mut self) {
        if self.word.width == 0 {
            return;
        }
        let gap = std::mem::take(&mut self.gap);
        if self.line.width > 0 && self.line.width + gap.width + self.word.width > self.width {
            self.lines.push(std::mem::take(&mut self.line));
        } else {
            self.line.append(gap);
        }
        self.line.append(std::mem::take(&mut self.word));
    }

    fn end_line(&mut self) {
        self.end_word();
        self.gap = Line::default();
        self.lines.push(std::mem::take(&mut self.line));
    }
}

/// A formula in parts that each fit a line. It breaks after a connective or a comma, and inside
/// brackets only where their contents are too long.
fn formula_parts(formula: &str, width: usize, style: Style) -> Vec<&str> {
    // Some room is left for the punctuation that follows a formula in a sentence.
    let fits = |part: &str| {
        width == usize::MAX || part.len() / 4 < width && spelled(part, style).width() < width
    };
    if fits(formula) {
        return vec![formula];
    }
    let refine = |part| if fits(part) { vec![part] } else { split_formula(part, isize::MAX) };
    split_formula(formula, 0).into_iter().flat_map(refine).collect()
}

fn split_formula(formula: &str, deepest: isize) -> Vec<&str> {
    let (mut depth, mut previous) = (0, ' ');
    let is_break = |c: char| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        let after_connective = "∧∨+→↔⊕↑↓,⊨⊢".contains(std::mem::replace(&mut previous, c));
        c == ' ' && after_connective && depth <= deepest
    };
    formula.split(is_break).collect()
}

/// Whether a word with its space is a binary connective.
fn is_connective(word: &str) -> bool {
    matches!(word, "∧ " | "∨ " | "→ " | "↔ " | "⊕ " | "≡ " | "⊨ " | "⊢ ")
}
