//! Tables. Cells are wrapped here, where formulas are understood, and set by comfy-table a batch
//! of rows at a time, so that a long table is never held whole.

use comfy_table::{
    CellAlignment, ColumnConstraint, ContentLineStyle, LineStyle, TableStyle, Width,
};

use super::line::{Line, spelled};
use super::{Page, Written};
use crate::report::{Align, Table, Text, Tone, Valuation, math, truth};

const BATCH: usize = 1000;
/// A space on each side of a cell, and the bar between two.
const CELL_MARGIN: usize = 3;
const NARROWEST_WRAPPED: usize = 12;

impl Page<'_> {
    pub(super) fn table(&mut self, table: &Table) -> Written {
        let shown = self.shown(table.rows.len());
        let mut rows = table.rows.iter().take(shown);
        let header: Vec<Text> =
            table.columns.iter().map(|(title, _)| title.clone().toned(Tone::Strong)).collect();
        let mut batch: Vec<Vec<Text>> = rows.by_ref().take(BATCH).collect();
        let widths = self.column_widths(table, &header, &batch, shown);
        let aligns: Vec<Align> = table.columns.iter().map(|column| column.1).collect();
        self.grid(Some(&header), &batch, &widths, &aligns)?;
        while batch.len() == BATCH {
            batch = rows.by_ref().take(BATCH).collect();
            self.grid(None, &batch, &widths, &aligns)?;
        }
        self.cut_short(table.rows.len() - shown, "row")
    }

    /// What the first batch needs, with the widest columns narrowed until all fit.
    fn column_widths(
        &self,
        table: &Table,
        header: &[Text],
        batch: &[Vec<Text>],
        rows: usize,
    ) -> Vec<usize> {
        let widest_line =
            |text: &Text| self.lines(text, usize::MAX).iter().map(Line::width).max().unwrap_or(0);
        let natural = |(index, (_, align)): (usize, &(Text, Align))| {
            let cells = batch.iter().map(|row| &row[index]).chain([&header[index]]);
            let for_later_numbers =
                if *align == Align::Right && rows > BATCH { rows.ilog10() as usize + 1 } else { 1 };
            cells.map(widest_line).fold(for_later_numbers, usize::max).min(self.screen.width)
        };
        let mut widths: Vec<usize> = table.columns.iter().enumerate().map(natural).collect();
        let room = (self.screen.width + 2).saturating_sub(CELL_MARGIN * widths.len());
        for _ in room..widths.iter().sum() {
            match widths.iter_mut().max() {
                Some(widest) if *widest > NARROWEST_WRAPPED => *widest -= 1,
                _ => break,
            }
        }
        widths
    }

    fn grid(
        &mut self,
        header: Option<&[Text]>,
        rows: &[Vec<Text>],
        widths: &[usize],
        aligns: &[Align],
    ) -> Written {
        let cells = |row: &[Text]| -> Vec<String> {
            let cell = |((text, &width), &align): ((&Text, &usize), &Align)| {
                let lines = self.lines(text, width).into_iter();
                let lines = lines
                    .map(|line| if align == Align::Center { line.centered(width) } else { line });
                lines.map(|line| line.paint(self.screen.color)).collect::<Vec<_>>().join("\n")
            };
            row.iter().zip(widths).zip(aligns).map(cell).collect()
        };
        let [bar, rule, cross] =
            ["│", "─", "┼"].map(|c| spelled(c, self.style).chars().next().unwrap_or(' '));
        let content = ContentLineStyle::none().junction(bar);
        let style = TableStyle::new().header_lines(content).content_lines(content);
        let mut grid = comfy_table::Table::new();
        grid.force_no_tty()
            .load_style(style.header_separator(LineStyle::none().fill(rule).junction(cross)));
        if let Some(header) = header {
            grid.set_header(cells(header));
        }
        grid.add_rows(rows.iter().map(|row| cells(row)));
        let last = widths.len() - 1;
        for (index, column) in grid.column_iter_mut().enumerate() {
            let padding = if index == last { 0 } else { 1 };
            column.set_padding((1, padding));
            let width =
                u16::try_from(widths[index] + 1).unwrap_or(u16::MAX).saturating_add(padding);
            column.set_constraint(ColumnConstraint::LowerBoundary(Width::Fixed(width)));
            column.set_cell_alignment(if aligns[index] == Align::Right {
                CellAlignment::Right
            } else {
                CellAlignment::Left
            });
        }
        for line in grid.lines() {
            self.budget.spend(256)?;
            writeln!(self.out, "{}", line.trim_end())?;
        }
        Ok(())
    }

    /// Names over values, in as many bands as the width calls for.
    pub(super) fn valuation(&mut self, valuation: &Valuation) -> Written {
        let mut entries = valuation.iter().peekable();
        let width = |page: &Self, name: &str| page.unwrapped(&math(name)).width();
        for band in 0..self.shown(usize::MAX).div_ceil(4) {
            let (mut header, mut values, mut widths) = (Vec::new(), Vec::new(), Vec::new());
            let mut used = 0;
            while let Some((name, value)) = entries
                .next_if(|(name, _)| used == 0 || used + width(self, name) < self.screen.width)
            {
                widths.push(width(self, name));
                used += width(self, name) + CELL_MARGIN;
                header.push(math(name).toned(Tone::Strong));
                values.push(truth(value));
            }
            if header.is_empty() {
                break;
            }
            if band > 0 {
                writeln!(self.out)?;
            }
            self.grid(Some(&header), &[values], &widths, &vec![Align::Center; widths.len()])?;
        }
        self.cut_short(entries.len(), "variable")
    }
}
