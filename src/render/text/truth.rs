//! Truth tables and lists of models. comfy-table draws a truth table that is held whole. A longer
//! one, which can have a billion rows, is written row by row in the same look.

use std::ops::Range;

use super::line::Line;
use super::{Page, Written};
use crate::logic::Lit;
use crate::render::spelled;
use crate::report::{Align, Models, Text, Tone, Truth, math, truth, words};

/// The most values that a table may have to be held whole.
const MAX_HELD: usize = 1 << 16;

impl Page<'_> {
    pub(super) fn truth_table(&mut self, table: &Truth) -> Written {
        let mut titles: Vec<Line> = Vec::new();
        for title in table.variables.iter().chain(&table.formulas) {
            titles.push(self.unwrapped(&math(title).toned(Tone::Strong)));
        }
        self.abbreviate(table, &mut titles)?;

        let groups = self.groups(table, &titles);
        let shown = self.shown(table.rows as usize);
        if shown.saturating_mul(titles.len()) <= MAX_HELD {
            self.held_table(table, &titles, &groups, shown)?;
        } else {
            self.streamed_table(table, titles, &groups, shown)?;
        }
        self.cut_short(table.rows as usize - shown, "row")
    }

    /// The columns that stand between two bars. The variables are one group, and so are the
    /// subformulas if the table is too wide otherwise.
    fn groups(&self, table: &Truth, titles: &[Line]) -> Vec<Range<usize>> {
        let natural =
            titles.iter().map(|title| title.width() + 1).sum::<usize>() + 2 * table.formulas.len();
        let variables = 0..table.variables.len();
        let working = variables.end..titles.len() - table.given;
        let singly = |columns: Range<usize>| columns.map(|column| column..column + 1);
        let mut groups = vec![variables];
        if natural > self.screen.width {
            groups.push(working.clone());
        } else {
            groups.extend(singly(working.clone()));
        }
        groups.extend(singly(working.end..titles.len()));
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// How a value is written in a column. Only the given formulas' are coloured.
    fn painted(&self, table: &Truth, column: usize, value: Line) -> String {
        let is_given = column + table.given >= table.variables.len() + table.formulas.len();
        value.paint(self.screen.color && is_given)
    }

    fn held_table(
        &mut self,
        table: &Truth,
        titles: &[Line],
        groups: &[Range<usize>],
        shown: usize,
    ) -> Written {
        let cells = |columns: &[&str]| -> Vec<String> {
            groups.iter().map(|group| columns[group.clone()].join(" ")).collect()
        };
        let header: Vec<String> =
            titles.iter().map(|title| title.paint(self.screen.color)).collect();
        let header = cells(&header.iter().map(String::as_str).collect::<Vec<_>>());
        let mut spellings = Vec::new();
        for (column, title) in titles.iter().enumerate() {
            spellings.push([false, true].map(|value| {
                let centred = self.unwrapped(&truth(value)).aligned(Align::Center, title.width());
                self.painted(table, column, centred)
            }));
        }
        let mut rows = Vec::new();
        table.each_row(self.budget, |row| -> Result<bool, super::Unfinished> {
            let values = spellings.iter().zip(row.values());
            let values: Vec<&str> =
                values.map(|(both, value)| both[usize::from(value)].as_str()).collect();
            rows.push(cells(&values));
            Ok(rows.len() < shown)
        })?;
        self.draw(header, rows)
    }

    fn streamed_table(
        &mut self,
        table: &Truth,
        titles: Vec<Line>,
        groups: &[Range<usize>],
        shown: usize,
    ) -> Written {
        let bar = spelled(" │ ", self.style).into_owned();
        let (mut header, mut rule) = (Line::default(), String::new());
        // For each column, what comes before its value and after it.
        let mut margins = Vec::new();
        for (index, title) in titles.into_iter().enumerate() {
            let has_bar =
                index > 0 && groups.binary_search_by_key(&index, |group| group.start).is_ok();
            let (before, spare) =
                (if has_bar { &bar } else { " " }, title.width().saturating_sub(1));
            margins.push((
                format!("{before}{}", " ".repeat(spare / 2)),
                " ".repeat(spare - spare / 2),
            ));
            rule.extend([if has_bar { "─┼─" } else { "─" }, &"─".repeat(title.width())]);
            header = header.then(Line::new(before, Tone::Plain)).then(title);
        }
        self.print("", &header)?;
        writeln!(self.out, "{}", spelled(&rule, self.style))?;
        self.truth_rows(table, &margins, shown)
    }

    /// In the look of a truth table, or if that is too wide, as the true variables of each.
    pub(super) fn models(&mut self, models: &Models) -> Written {
        let titles: Vec<Line> = models
            .variables
            .iter()
            .map(|name| self.unwrapped(&math(name).toned(Tone::Strong)))
            .collect();
        let header = titles.iter().fold(Line::default(), |header, title| {
            header.then(Line::spaces(1)).then(title.clone())
        });
        let is_table = header.width() <= self.screen.width && !titles.is_empty();
        if is_table {
            self.print("", &header)?;
            writeln!(self.out, "{}", spelled(&"─".repeat(header.width()), self.style))?;
        }
        let most =
            if is_table { self.shown(usize::MAX) } else { self.shown(usize::MAX).div_ceil(8) };
        let (count, has_more) = models.each(self.budget, most, |model| {
            if is_table {
                let cell = |(lit, title): (&Lit, &Line)| {
                    self.unwrapped(&truth(lit.is_positive())).aligned(Align::Center, title.width())
                };
                let row = model
                    .iter()
                    .zip(&titles)
                    .map(cell)
                    .fold(Line::default(), |row, cell| row.then(Line::spaces(1)).then(cell));
                self.print("", &row)?;
            } else {
                let held = models.true_variables(model);
                self.wrapped("  true: ", "        ", &held)?;
            }
            Ok::<_, super::Unfinished>(self.out.flush()?)
        })?;
        let count_shown = words::count(count, "model");
        writeln!(self.out)?;
        self.wrapped(
            "",
            "",
            &Text::from(match (has_more, models.limit == Some(count)) {
                (false, _) => format!("{count_shown} in all."),
                (true, true) => {
                    format!("{count_shown}, and there are more. `:count` gives their number.")
                }
                (true, false) => format!(
                    "{count_shown}, and there are more. `:count` gives their number, and `:set \
                     rows all` shows them."
                ),
            }),
        )
    }

    /// Replaces the widest headings by numbers until the table fits, and lists what they stand for.
    fn abbreviate(&mut self, table: &Truth, titles: &mut [Line]) -> Written {
        let first = table.variables.len();
        let replaced =
            table.abbreviated(self.screen.width, |title| self.unwrapped(&math(title)).width());
        let mut legend: Vec<(Text, Text)> = Vec::new();
        for (number, at) in (1..).zip(replaced) {
            titles[first + at] = Line::new(&format!("({number})"), Tone::Strong);
            legend.push((format!("({number})").into(), math(&table.formulas[at])));
        }
        if !legend.is_empty() {
            self.glossary(&legend)?;
            writeln!(self.out)?;
        }
        Ok(())
    }

    fn truth_rows(&mut self, table: &Truth, margins: &[(String, String)], shown: usize) -> Written {
        // Each column's two spellings are equally long, so a row is a template with bytes changed.
        let (mut template, mut slots) = (Vec::new(), Vec::new());
        for (index, (before, after)) in margins.iter().enumerate() {
            let [no, yes] = [false, true].map(|value| {
                self.painted(table, index, self.unwrapped(&truth(value))).into_bytes()
            });
            template.extend(before.bytes());
            let differing = (0..no.len()).filter(|&at| no[at] != yes[at]);
            slots.push(
                differing.map(|at| (template.len() + at, [no[at], yes[at]])).collect::<Vec<_>>(),
            );
            template.extend(no);
            template.extend(if index + 1 < margins.len() { after.bytes() } else { "\n".bytes() });
        }
        let mut left = shown;
        table.each_row(self.budget, |row| -> Result<bool, super::Unfinished> {
            for (slots, value) in slots.iter().zip(row.values()) {
                slots.iter().for_each(|&(at, bytes)| template[at] = bytes[usize::from(value)]);
            }
            self.out.write_all(&template)?;
            left -= 1;
            Ok(left > 0)
        })
    }
}
