//! Numbered proofs, with their boxes or their Fitch bars drawn.

use super::line::Line;
use super::{Page, Written};
use crate::render::spelled;
use crate::report::{Align, Framing, ProofLine, Tone};

impl Page<'_> {
    pub(super) fn proof(&mut self, lines: &[ProofLine], framing: Framing) -> Written {
        let shown = &lines[..self.shown(lines.len())];
        let deepest = shown.iter().map(|line| line.depth).max().unwrap_or(0);
        // Deep boxes lose their right sides and the spaces between their left ones.
        let bar = if deepest <= 5 { "│ " } else { "│" };
        let has_boxes = framing == Framing::Boxes;
        let has_right = has_boxes && deepest <= 5;
        // Fitch has a bar beside the whole proof too.
        let bars = |depth: usize| depth + usize::from(!has_boxes);
        let step = bar.chars().count();
        let number_width = shown.iter().map(|line| line.label().len()).max().unwrap_or(0) + 1;
        let reasons: Vec<Line> = shown.iter().map(|line| self.unwrapped(&line.reason)).collect();
        let reason_width = reasons.iter().map(Line::width).max().unwrap_or(0);
        let room = self.screen.width.saturating_sub(
            number_width + reason_width + 4 + if has_right { 2 * deepest } else { 0 },
        );
        let formulas: Vec<Vec<Line>> = shown
            .iter()
            .map(|line| {
                self.lines(&line.formula, room.saturating_sub(step * bars(line.depth)).max(20))
            })
            .collect();
        let width_of = |(line, parts): (&ProofLine, &Vec<Line>)| {
            step * bars(line.depth) + parts.iter().map(Line::width).max().unwrap_or(0)
        };
        let formula_width = shown.iter().zip(&formulas).map(width_of).max().unwrap_or(0);
        let inner_width = formula_width + 2 + reason_width;

        let style = self.style;
        let frame = |text: String| Line::new(&spelled(&text, style), Tone::Faint);
        let right = |depth: usize| if has_right { " │".repeat(depth) } else { String::new() };
        let spare = |depth: usize| if has_right { 2 * (deepest - depth) } else { 0 };
        let edge = |depth: usize, [start, end]: [&str; 2]| {
            let rule = "─".repeat(inner_width + spare(depth) - step * (depth - 1));
            frame(format!(
                "{}{start}{rule}{}{}",
                bar.repeat(depth - 1),
                if has_right { end } else { "" },
                right(depth - 1)
            ))
        };
        let (margin, mut open) = (" ".repeat(number_width + 1), 0);
        for (at, ((line, parts), reason)) in shown.iter().zip(formulas).zip(reasons).enumerate() {
            let kept = line.depth.saturating_sub(usize::from(line.opens)).min(open);
            if has_boxes {
                (kept + 1..=open)
                    .rev()
                    .try_for_each(|depth| self.print(&margin, &edge(depth, ["└", "┘"])))?;
                (kept + 1..=line.depth)
                    .try_for_each(|depth| self.print(&margin, &edge(depth, ["┌", "┐"])))?;
            } else if kept < open && kept < line.depth {
                // A gap in the bar parts two subproofs.
                self.print(&margin, &frame(bar.repeat(bars(kept)).trim_end().to_owned()))?;
            }
            open = line.depth;
            let (mut prefix, mut reason) = (format!("{:>number_width$} ", line.label()), reason);
            let last = parts.len().saturating_sub(1);
            for (index, part) in parts.into_iter().enumerate() {
                // The reason follows the whole formula, so that a wrapped line reads back.
                let reason =
                    if index == last { std::mem::take(&mut reason) } else { Line::default() };
                let formula = frame(bar.repeat(bars(open)))
                    .then(part)
                    .aligned(Align::Left, formula_width + 2);
                let row = formula.then(reason).aligned(Align::Left, inner_width + spare(open));
                self.print(
                    &std::mem::replace(&mut prefix, margin.clone()),
                    &row.then(frame(right(open))),
                )?;
            }
            if let Framing::Bars { premises } = framing
                && (line.opens || at + 1 == premises)
            {
                self.print(&margin, &frame(bar.repeat(open) + "├───"))?;
            }
        }
        if has_boxes && shown.len() == lines.len() {
            (1..=open).rev().try_for_each(|depth| self.print(&margin, &edge(depth, ["└", "┘"])))?;
        }
        self.cut_short(lines.len() - shown.len(), "line")
    }
}
