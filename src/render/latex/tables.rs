//! Tables that stay on the paper: wide ones wrap or shrink, and long ones break across pages.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::{Latex, PAGE, Written, spelling};
use crate::render::sheet::{Sheet, plain};
use crate::report::{Align, Models, Text, Truth, math, text};

/// What a column takes beyond its text, in characters.
const PADDING: usize = 2;
/// A row cannot break across pages, so a longer cell might run off the foot of one.
const MAX_CELL: usize = 800;
/// So many characters fit a line without shrinking below 8 pt.
const MAX_LINE: usize = 100;

pub(super) fn is_too_wide(models: &Models) -> bool {
    models.variables.iter().map(|name| name.width() + PADDING).sum::<usize>() > MAX_LINE
}

impl Latex<'_> {
    pub(super) fn true_variables(&mut self, models: &Models) -> Written {
        let budget = self.budget;
        let line = |model: &[_]| {
            self.line("\\hangindent=2em true: ", &models.true_variables(model), "\\par")
        };
        models.each(budget, usize::MAX, line).map(drop)
    }

    pub(super) fn truth_table(&mut self, mut sheet: Sheet, table: &Truth) -> Written {
        let room = PAGE.0.saturating_sub(table.variables.len() * PADDING);
        for (number, at) in (1..).zip(table.abbreviated(room, str::width)) {
            let label = format!("({number})");
            self.line(
                "\\hangindent=2em ",
                &text![label.as_str(), " ", math(&table.formulas[at])],
                "\\par",
            )?;
            sheet.columns[table.variables.len() + at].0 = label.into();
        }
        self.table(&sheet)
    }

    /// A short table is a `tabular`, which can go on a slide. A long one breaks across pages.
    pub(super) fn tabular(
        &mut self,
        columns: &str,
        rows: usize,
        write: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let environment = if rows > PAGE.1 { "longtable" } else { "tabular" };
        let whole = |latex: &mut Self| {
            writeln!(latex.out, "\\begin{{{environment}}}{{{columns}}}")?;
            write(latex)?;
            Ok(writeln!(latex.out, "\\end{{{environment}}}%")?)
        };
        if rows > PAGE.1 { whole(self) } else { self.fitted(whole) }
    }

    pub(super) fn table(&mut self, sheet: &Sheet) -> Written {
        let (style, mut height) = (self.style, 0);
        let mut widths = vec![1; sheet.columns.len()];
        sheet.each_row(
            if sheet.has_even_rows() { 200 } else { usize::MAX },
            self.budget,
            |text| plain(text, style),
            |row| {
                // A cell of several lines needs a column that wraps.
                let width = |cell: &str| {
                    if cell.contains('\n') { cell.width().max(PAGE.0) } else { cell.width() }
                };
                widths
                    .iter_mut()
                    .zip(row)
                    .for_each(|(widest, cell)| *widest = width(cell).max(*widest));
                height += 1 + row.iter().map(|cell| width(cell)).sum::<usize>() / 60;
                Ok(())
            },
        )?;
        if widths.iter().any(|&width| width > MAX_CELL) {
            return self.in_paragraphs(sheet);
        }
        let is_wide = |width: usize| width > PAGE.0 / 3;
        let wide = widths.iter().filter(|&&width| is_wide(width)).count();
        let narrow: usize =
            widths.iter().map(|&width| if is_wide(width) { 3 } else { width.max(5) + 3 }).sum();
        let share = PAGE.0.saturating_sub(narrow).max(20) as f64 / (PAGE.0 * wide.max(1)) as f64;
        let column = |(&(_, align), &width): (&(Text, Align), &usize)| match align {
            _ if is_wide(width) => {
                format!(">{{\\raggedright\\arraybackslash}}p{{{share:.2}\\linewidth}}")
            }
            Align::Left => "l".to_owned(),
            Align::Center => "c".to_owned(),
            Align::Right => "r".to_owned(),
        };
        let columns: Vec<String> = sheet.columns.iter().zip(&widths).map(column).collect();
        let titles: Vec<String> =
            sheet.columns.iter().map(|(title, _)| self.inline(title)).collect();
        let has_titles = titles.iter().any(|title| !title.is_empty());
        let heading = format!("{} \\\\ \\hline", titles.join(" & "));
        let natural = sheet
            .columns
            .iter()
            .zip(&widths)
            .map(|((title, _), &width)| plain(title, style).width().max(width) + PADDING);
        let natural: Vec<usize> = natural.collect();
        let room = if height > PAGE.1 { PAGE.0 } else { MAX_LINE };
        if wide == 0 && natural.iter().sum::<usize>() > room {
            return self.in_bands(sheet, &columns, &titles, &natural);
        }
        self.tabular(&columns.join("|"), height, |latex| {
            if has_titles {
                writeln!(
                    latex.out,
                    "{heading}{}",
                    if height > PAGE.1 { " \\endhead" } else { "" }
                )?;
            }
            let cell = |text: &Text| spelling::inline(text, style);
            sheet.each_row(usize::MAX, latex.budget, cell, |row| {
                Ok(writeln!(latex.out, "{} \\\\", row.join(" & "))?)
            })
        })
    }

    /// A paragraph for each row, which can break across pages.
    fn in_paragraphs(&mut self, sheet: &Sheet) -> Written {
        let (style, budget) = (self.style, self.budget);
        let titles: Vec<String> =
            sheet.columns.iter().map(|(title, _)| self.inline(title)).collect();
        let spell = |text: &Text| spelling::inline(text, style);
        sheet.each_row(usize::MAX, budget, spell, |row| {
            let mut cells = Vec::new();
            for (title, cell) in titles.iter().zip(row) {
                cells.push(if title.is_empty() {
                    cell.to_string()
                } else {
                    format!("\\textbf{{{title}:}} {cell}")
                });
            }
            self.source(format!(
                "{{\\raggedright\\hangindent=2em {}\\par}}\n",
                cells.join("\\quad ")
            ))
        })
    }

    /// Cuts a wide table into bands of columns that fit a line. If there are several, the rows are
    /// numbered so that they can be matched.
    fn in_bands(
        &mut self,
        sheet: &Sheet,
        columns: &[String],
        titles: &[String],
        widths: &[usize],
    ) -> Written {
        let mut start = 0;
        while start < widths.len() {
            let mut end = start + 1;
            while end < widths.len() && widths[start..=end].iter().sum::<usize>() <= MAX_LINE {
                end += 1;
            }
            let is_whole = end - start == widths.len();
            let (column, title) = if is_whole { ("", "") } else { ("r||", "row & ") };
            let heading = format!("{title}{} \\\\ \\hline", titles[start..end].join(" & "));
            self.in_pages(
                sheet,
                &format!("{column}{}", columns[start..end].join("|")),
                &heading,
                start..end,
            )?;
            start = end;
        }
        Ok(())
    }

    /// A `longtable` cannot shrink, so a long and wide table is cut into short ones that can.
    fn in_pages(
        &mut self,
        sheet: &Sheet,
        columns: &str,
        heading: &str,
        band: Range<usize>,
    ) -> Written {
        let (style, budget, mut rows) = (self.style, self.budget, Vec::new());
        let mut count = 0;
        let mut flush = |rows: &mut Vec<String>| {
            let body = std::mem::take(rows).concat();
            self.tabular(columns, PAGE.1, |latex| Ok(write!(latex.out, "{heading}\n{body}")?))
        };
        sheet.each_row(
            usize::MAX,
            budget,
            |text| spelling::inline(text, style),
            |row| {
                count += 1;
                let number =
                    if band.len() < row.len() { format!("{count} & ") } else { String::new() };
                rows.push(format!("{number}{} \\\\\n", row[band.clone()].join(" & ")));
                if rows.len() == 32 { flush(&mut rows) } else { Ok(()) }
            },
        )?;
        if rows.is_empty() { Ok(()) } else { flush(&mut rows) }
    }
}
