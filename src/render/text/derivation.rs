//! Chains of equivalences. Each law stands between the two formulas that it joins, and a line runs
//! under the part that it rewrites.

use std::ops::Range;

use super::line::Line;
use super::{Page, Written, harmless};
use crate::render::notation::respelled;
use crate::render::spelled;
use crate::report::{Content, Link, Style, Text, Tone};

/// The connectives from loosest to tightest, as they are printed in either notation.
const BY_BINDING: [&str; 6] = [",", "↔", "→", "∨+↓", "⊕", "∧↑·"];
/// How far into a formula its structure is followed. Below that, it breaks wherever it can.
const MAX_LEVEL: usize = 8;

impl Page<'_> {
    pub(super) fn derivation(&mut self, links: &[Link]) -> Written {
        let shown = &links[..self.shown(links.len())];
        let sign = format!("{}{}", Self::INDENT, spelled("≡ ", self.style));
        let margin = " ".repeat(sign.chars().count());
        let room = self.screen.width.saturating_sub(margin.len()).max(20);
        for link in shown {
            if let Some(phase) = link.phase {
                self.wrapped("", "", &Text::from(format!("{phase}:")).toned(Tone::Strong))?;
            }
            let mut prefix = &margin;
            match link.law.as_deref() {
                None => {}
                Some("") => prefix = &sign,
                Some(law) => {
                    self.print(&sign, &Line::new(&format!("  by {}", harmless(law)), Tone::Faint))?;
                }
            }
            for line in Symbols::of(&link.formula, self.style).lines(room) {
                self.print(prefix, &line)?;
                prefix = &margin;
                if let Some(underline) = line.underline(&spelled("‾", self.style)) {
                    self.print(&margin, &underline)?;
                }
            }
        }
        self.cut_short(links.len() - shown.len(), "step")
    }
}

/// A formula, character by character.
struct Symbols {
    symbols: Vec<(char, Tone)>,
    style: Style,
}

/// A place after a connective, where a line may end.
struct Break {
    at: usize,
    /// The brackets around the connective, and then how tightly it binds. The outermost is least.
    depth: (isize, usize),
}

impl Symbols {
    fn of(formula: &Text, style: Style) -> Self {
        let mut symbols = Vec::new();
        for (content, tone) in &respelled(formula, style).spans {
            if let Content::Math(piece) | Content::Formula(piece, _) = content {
                symbols.extend(piece.chars().map(|symbol| (symbol, *tone)));
            }
        }
        Self { symbols, style }
    }

    fn lines(&self, room: usize) -> Vec<Line> {
        let mut lines = Vec::new();
        self.set(0..self.symbols.len(), 0, room, &mut lines);
        lines
    }

    /// Fills lines with whole operands of the outermost connective. An operand that is too long for
    /// a line gets lines of its own, and is broken in the same way.
    fn set(&self, range: Range<usize>, level: usize, room: usize, lines: &mut Vec<Line>) {
        let breaks = self.breaks(range.clone());
        let outermost = breaks.iter().map(|place| place.depth).min();
        let mut ends = Vec::new();
        for place in &breaks {
            if level == MAX_LEVEL || Some(place.depth) == outermost {
                ends.push(place.at);
            }
        }
        ends.push(range.end);
        let fits = |part: Range<usize>| self.line(part, level).width() <= room;
        // The line at hand is `start..end`.
        let mut start = range.start;
        let mut end = range.start;
        for next in ends {
            if start < end && !fits(start..next) {
                lines.push(self.line(start..end, level));
                start = end;
            }
            if level < MAX_LEVEL && !breaks.is_empty() && !fits(start..next) {
                self.set(start..next, level + 1, room, lines);
                start = next;
            }
            end = next;
        }
        if start < end {
            lines.push(self.line(start..end, level));
        }
    }

    fn breaks(&self, range: Range<usize>) -> Vec<Break> {
        let mut breaks = Vec::new();
        let mut brackets = 0;
        let mut in_index = false;
        // The connective that ends the range is no place within it.
        for at in range.start + 1..range.end {
            let symbol = if self.is_juxtaposition(at) { '·' } else { self.symbols[at - 1].0 };
            match self.symbols[at - 1].0 {
                '(' | '{' => brackets += 1,
                ')' | '}' => brackets -= 1,
                '[' => in_index = true,
                ']' => in_index = false,
                _ => {}
            }
            let binding = BY_BINDING.iter().position(|group| group.contains(symbol));
            if let Some(binding) = binding
                && !in_index
            {
                breaks.push(Break { at, depth: (brackets, binding) });
            }
        }
        breaks
    }

    /// Whether two factors of Boolean algebra meet here, as in `(a + b)(c + d)`.
    fn is_juxtaposition(&self, at: usize) -> bool {
        let Some(&(next, _)) = self.symbols.get(at) else { return false };
        match self.symbols[at - 1].0 {
            ')' => next == '(' || next.is_alphabetic(),
            '\'' => self.style.boolean && next == '(',
            _ => false,
        }
    }

    /// A line that is not the last ends in a connective, so that the whole can be pasted back.
    fn line(&self, range: Range<usize>, level: usize) -> Line {
        let mut symbols = &self.symbols[range.clone()];
        if let [(' ', _), rest @ ..] = symbols {
            symbols = rest;
        }
        let mut line = Line::spaces(if range.start == 0 { 0 } else { 2 * level });
        for run in symbols.chunk_by(|a, b| a.1 == b.1) {
            let text: String = run.iter().map(|&(symbol, _)| symbol).collect();
            line = line.then(Line::new(&spelled(&text, self.style), run[0].1));
        }
        if self.is_juxtaposition(range.end) {
            line = line.then(Line::new(&spelled("·", self.style), Tone::Plain));
        }
        line
    }
}
