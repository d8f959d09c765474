//! Derivations: stacked under inference lines where that fits the width, and else as an outline.

use super::line::Line;
use super::{Page, Written};
use crate::render::spelled;
use crate::report::{Inference, Text, Tone, text, verbatim};

/// The least space between two premises, and between a sequent and its rule in an outline.
const GAP: isize = 3;
/// A derivation with more steps is too tall to be read upwards from its end.
const MAX_STACKED: usize = 64;
/// How many steps of an outline decide where its rules stand.
const SAMPLE: usize = 1000;

/// Text that starts at a column. The first sequent to be placed starts at 0, so others may start
/// to the left of that.
struct Piece {
    start: isize,
    line: Line,
}

impl Piece {
    fn end(&self) -> isize {
        self.start + self.line.width() as isize
    }
}

/// A drawn derivation, as rows from its conclusion upwards. Each row has at least one piece, and
/// has them from left to right.
#[derive(Default)]
struct Stack {
    rows: Vec<Vec<Piece>>,
}

/// The columns at which a row starts and ends.
fn extent(row: &[Piece]) -> (isize, isize) {
    (row.first().map_or(0, |piece| piece.start), row.last().map_or(0, Piece::end))
}

impl Stack {
    /// Sets another derivation to the right, as close as their rows allow.
    fn add_beside(&mut self, other: Self) {
        let needed =
            |(left, right): (&Vec<Piece>, &Vec<Piece>)| extent(left).1 + GAP - extent(right).0;
        let shift = self.rows.iter().zip(&other.rows).map(needed).max().unwrap_or(0);
        self.rows.resize_with(self.rows.len().max(other.rows.len()), Vec::new);
        for (row, pieces) in self.rows.iter_mut().zip(other.rows) {
            for Piece { start, line } in pieces {
                row.push(Piece { start: start + shift, line });
            }
        }
    }

    /// Adds a row below, centred on the lowest. Gives the columns that the two rows cover.
    fn add_below(&mut self, line: Line) -> (isize, isize) {
        let (left, right) = self.rows.first().map_or((0, 0), |row| extent(row));
        let piece = Piece { start: (left + right - line.width() as isize).div_euclid(2), line };
        let covered = (left.min(piece.start), right.max(piece.end()));
        self.rows.insert(0, vec![piece]);
        covered
    }

    /// The rows from the top down.
    fn into_lines(self) -> Vec<Line> {
        let margin = self.rows.iter().map(|row| extent(row).0).min().unwrap_or(0);
        let mut lines = Vec::new();
        for row in self.rows.into_iter().rev() {
            let mut line = Line::default();
            for piece in row {
                let padding = piece.start.abs_diff(margin) - line.width();
                line = line.then(Line::spaces(padding)).then(piece.line);
            }
            lines.push(line);
        }
        lines
    }
}

impl Page<'_> {
    pub(super) fn inferences(&mut self, inferences: &[Inference]) -> Written {
        let room = self.screen.width.saturating_sub(Self::INDENT.len());
        if inferences.len() <= MAX_STACKED {
            let lines = self.stacked(inferences).into_lines();
            // Cutting a stack short would lose its conclusion.
            let is_whole = self.shown(lines.len()) == lines.len();
            if is_whole && lines.iter().all(|line| line.width() <= room) {
                return lines.iter().try_for_each(|line| self.print(Self::INDENT, line));
            }
        }
        self.aligned_outline(inferences, room)
    }

    /// Each sequent stands under a line, with its premises above and its rule to the right.
    fn stacked(&self, inferences: &[Inference]) -> Stack {
        let stroke = spelled("─", self.style);
        let mut done: Vec<Stack> = Vec::new();
        // Backwards, each step comes after its premises, and the leftmost of those is on top.
        for step in inferences.iter().rev() {
            let mut stack = Stack::default();
            for premise in done.drain(done.len() - step.premises..).rev() {
                stack.add_beside(premise);
            }
            let conclusion = self.unwrapped(&step.conclusion);
            let remark = self.unwrapped(&step.remark);
            if step.rule.is_some() {
                let (start, end) = stack.add_below(conclusion);
                let bar = Line::new(&stroke.repeat(end.abs_diff(start)), Tone::Faint);
                let line = bar.then(Line::spaces(1)).then(remark);
                stack.rows.insert(1, vec![Piece { start, line }]);
            } else {
                stack.add_below(remark);
                stack.add_below(conclusion);
            }
            done.push(stack);
        }
        done.pop().unwrap_or_default()
    }

    /// The rules stand in one column. That of a sequent that reaches into it goes on the next line.
    fn aligned_outline(&mut self, inferences: &[Inference], room: usize) -> Written {
        const FORK: usize = "|- ".len();
        let width = |text: &Text| self.unwrapped(text).width();
        let end = |step: &Inference, depth: usize| {
            FORK * depth + width(&step.conclusion) + GAP.unsigned_abs()
        };
        let sample = &inferences[..inferences.len().min(SAMPLE)];
        let widest_remark = sample.iter().map(|step| width(&step.remark)).max().unwrap_or(0);
        let mut column = 0;
        Inference::outline_with(sample, |step, depth| {
            column = column.max(end(step, depth));
            Text::default()
        });
        let column = column.min(room.saturating_sub(widest_remark));

        let branches = Inference::outline_with(inferences, |step, depth| {
            let spaces = |count: usize| verbatim(" ".repeat(count));
            let padding = match column.checked_sub(end(step, depth)) {
                Some(spare) => spaces(spare + GAP.unsigned_abs()),
                None => text!["\n", spaces(column.saturating_sub(FORK * depth))],
            };
            text![step.conclusion.clone(), padding, step.remark.clone()]
        });
        self.wrapped("", "", &Inference::READING.into())?;
        self.tree(&branches)
    }
}
