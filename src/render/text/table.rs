//! Tables. Cells are wrapped here, where formulas are understood. comfy-table sets the head of a
//! table, and the rows of a long one follow one by one in the same look.

use comfy_table::{ContentLineStyle, LineStyle, TableStyle};

use super::line::Line;
use super::{Page, Written};
use crate::render::spelled;
use crate::report::{Align, Table, Text, Tone, Valuation, math, truth};

/// How many rows are held at once, and decide the widths of the columns.
const HEAD: usize = 1000;
/// A space on each side of a cell, and the bar between two.
const CELL_MARGIN: usize = 3;
const NARROWEST_WRAPPED: usize = 12;

impl Page<'_> {
    pub(super) fn table(&mut self, table: &Table) -> Written {
        let shown = self.shown(table.rows.len());
        let mut rows = table.rows.iter().take(shown);
        let header: Vec<Text> =
            table.columns.iter().map(|(title, _)| title.clone().toned(Tone::Strong)).collect();
        let head: Vec<Vec<Text>> = rows.by_ref().take(HEAD).collect();
        let widths = self.column_widths(table, &header, &head, shown);
        let aligns: Vec<Align> = table.columns.iter().map(|column| column.1).collect();
        self.grid(&header, &head, &widths, &aligns)?;
        rows.try_for_each(|row| self.streamed_row(&row, &widths, &aligns))?;
        self.cut_short(table.rows.len() - shown, "row")
    }

    /// What the head needs, with the widest columns narrowed until all fit.
    fn column_widths(
        &self,
        table: &Table,
        header: &[Text],
        head: &[Vec<Text>],
        rows: usize,
    ) -> Vec<usize> {
        let widest_line =
            |text: &Text| self.lines(text, usize::MAX).iter().map(Line::width).max().unwrap_or(0);
        let natural = |(index, (_, align)): (usize, &(Text, Align))| {
            let cells = head.iter().map(|row| &row[index]).chain([&header[index]]);
            let for_later_numbers =
                if *align == Align::Right && rows > HEAD { rows.ilog10() as usize + 1 } else { 1 };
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

    /// The lines of each cell, padded to the width of its column.
    fn cells(&self, row: &[Text], widths: &[usize], aligns: &[Align]) -> Vec<Vec<String>> {
        let cell = |((text, &width), &align): ((&Text, &usize), &Align)| {
            let lines = self.lines(text, width).into_iter();
            lines.map(|line| line.aligned(align, width).paint(self.screen.color)).collect()
        };
        row.iter().zip(widths).zip(aligns).map(cell).collect()
    }

    fn streamed_row(&mut self, row: &[Text], widths: &[usize], aligns: &[Align]) -> Written {
        self.budget.spend(256)?;
        let (cells, bar) = (self.cells(row, widths, aligns), spelled(" │ ", self.style));
        for at in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let part = |(cell, &width): (&Vec<String>, &usize)| {
                cell.get(at).cloned().unwrap_or_else(|| " ".repeat(width))
            };
            let parts: Vec<String> = cells.iter().zip(widths).map(part).collect();
            writeln!(self.out, " {}", parts.join(&bar).trim_end())?;
        }
        Ok(())
    }

    fn grid(
        &mut self,
        header: &[Text],
        rows: &[Vec<Text>],
        widths: &[usize],
        aligns: &[Align],
    ) -> Written {
        let cells = |row: &[Text]| -> Vec<String> {
            self.cells(row, widths, aligns).iter().map(|lines| lines.join("\n")).collect()
        };
        self.draw(cells(header), rows.iter().map(|row| cells(row)).collect())
    }

    /// Draws cells that are wrapped and painted already.
    pub(super) fn draw(&mut self, header: Vec<String>, rows: Vec<Vec<String>>) -> Written {
        let [bar, rule, cross] =
            ["│", "─", "┼"].map(|c| spelled(c, self.style).chars().next().unwrap_or(' '));
        let content = ContentLineStyle::none().junction(bar);
        let style = TableStyle::new().header_lines(content).content_lines(content);
        let mut grid = comfy_table::Table::new();
        #[cfg(not(target_family = "wasm"))]
        grid.force_no_tty();
        grid.load_style(style.header_separator(LineStyle::none().fill(rule).junction(cross)));
        grid.set_header(header).add_rows(rows);
        if let Some(last) = grid.column_iter_mut().last() {
            last.set_padding((1, 0));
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
            self.grid(&header, &[values], &widths, &vec![Align::Center; widths.len()])?;
        }
        self.cut_short(entries.len(), "variable")
    }
}
