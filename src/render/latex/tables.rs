//! Tables that stay on the paper: wide ones wrap or shrink, and long ones break across pages.

use unicode_width::UnicodeWidthStr;

use super::{Latex, PAGE, Written, spelling};
use crate::render::sheet::{Sheet, plain};
use crate::report::{Align, Models, Text, Truth, math, text};

/// What a column takes beyond its text, in characters.
const PADDING: usize = 2;

pub(super) fn is_too_wide(models: &Models) -> bool {
    models.variables.iter().map(|name| name.width() + PADDING).sum::<usize>() > PAGE.0 * 5 / 4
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
            200,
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
        let (columns, has_titles) =
            (columns.join("|"), titles.iter().any(|title| !title.is_empty()));
        let heading = format!("{} \\\\ \\hline", titles.join(" & "));
        let natural = sheet
            .columns
            .iter()
            .zip(&widths)
            .map(|((title, _), &width)| plain(title, style).width().max(width) + PADDING);
        if wide == 0 && height > PAGE.1 && natural.sum::<usize>() > PAGE.0 {
            return self.in_pages(sheet, &columns, &heading);
        }
        self.tabular(&columns, height, |latex| {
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

    /// A `longtable` cannot shrink, so a long and wide table is cut into short ones that can.
    fn in_pages(&mut self, sheet: &Sheet, columns: &str, heading: &str) -> Written {
        let (style, budget, mut rows) = (self.style, self.budget, Vec::new());
        let mut flush = |rows: &mut Vec<String>| {
            let body = std::mem::take(rows).concat();
            self.tabular(columns, PAGE.1, |latex| Ok(write!(latex.out, "{heading}\n{body}")?))
        };
        sheet.each_row(
            usize::MAX,
            budget,
            |text| spelling::inline(text, style),
            |row| {
                rows.push(format!("{} \\\\\n", row.join(" & ")));
                if rows.len() == 32 { flush(&mut rows) } else { Ok(()) }
            },
        )?;
        if rows.is_empty() { Ok(()) } else { flush(&mut rows) }
    }
}
