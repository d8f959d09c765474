//! Grids, with rules between their boxes if they have any.

use super::line::Line;
use super::{Page, Written};
use crate::render::spelled;
use crate::report::{Align, Grid, Tone};

impl Page<'_> {
    pub(super) fn cell_grid(&mut self, grid: &Grid) -> Written {
        let style = self.style;
        let piece = |text: &str, tone| Line::new(&spelled(text, style), tone);
        let columns = grid.columns();
        let numbers = |first: i64, count: usize| {
            (first..)
                .take(count)
                .map(|number| piece(&number.to_string(), Tone::Faint))
                .collect::<Vec<_>>()
        };
        let (row_labels, header) = grid.first.map_or_else(Default::default, |(row, column)| {
            (numbers(row, grid.cells.len()), numbers(column, columns))
        });
        let rows: Vec<Vec<Line>> = grid
            .cells
            .iter()
            .map(|row| row.iter().map(|(entry, tone)| piece(entry, *tone)).collect())
            .collect();
        let width = rows.iter().flatten().chain(&header).map(Line::width).max().unwrap_or(1);
        let margin = row_labels.iter().map(|label| label.width() + 1).max().unwrap_or(0) + 1;
        let starts_box =
            |at: usize| at > 0 && grid.box_size.is_some_and(|size| at.is_multiple_of(size));
        let join = |label: Line, cells: Vec<Line>, bar: &str| {
            let cell = |line: Line, (at, cell): (usize, Line)| {
                line.then(piece(if starts_box(at) { bar } else { " " }, Tone::Faint))
                    .then(cell.aligned(Align::Right, width))
            };
            cells
                .into_iter()
                .enumerate()
                .fold(label.then(Line::spaces(1)).aligned(Align::Right, margin), cell)
        };
        if !header.is_empty() {
            self.print("", &join(Line::default(), header, "   "))?;
        }
        let (shown, total) = (self.shown(rows.len()), rows.len());
        for (at, row) in rows.into_iter().enumerate().take(shown) {
            if starts_box(at) {
                let rule: String = (0..columns)
                    .map(|at| {
                        format!("{}{}", if starts_box(at) { "─┼─" } else { "─" }, "─".repeat(width))
                    })
                    .collect();
                self.print(&" ".repeat(margin), &piece(&(rule + "─"), Tone::Faint))?;
            }
            self.print("", &join(row_labels.get(at).cloned().unwrap_or_default(), row, " │ "))?;
        }
        self.cut_short(total - shown, "row")
    }
}
