//! Truth tables, in the look of the other tables but written byte by byte: they can have a
//! billion rows.

use super::line::Line;
use super::{Page, Written};
use crate::logic::Lit;
use crate::render::spelled;
use crate::report::{Align, Models, Text, Tone, Truth, math, truth, words};

impl Page<'_> {
    pub(super) fn truth_table(&mut self, table: &Truth) -> Written {
        let mut titles: Vec<Line> = Vec::new();
        for title in table.variables.iter().chain(&table.formulas) {
            titles.push(self.unwrapped(&math(title).toned(Tone::Strong)));
        }
        self.abbreviate(table, &mut titles)?;

        // If it is still too wide, the subformulas do without bars between them.
        let natural =
            titles.iter().map(|title| title.width() + 1).sum::<usize>() + 2 * table.formulas.len();
        let crowded = if natural > self.screen.width {
            table.variables.len() + 1..titles.len() - table.given
        } else {
            0..0
        };
        let bar = spelled(" │ ", self.style).into_owned();
        let (mut header, mut rule) = (Line::default(), String::new());
        // For each column, what comes before its value and after it.
        let mut margins = Vec::new();
        for (index, title) in titles.into_iter().enumerate() {
            let has_bar = index > 0 && index >= table.variables.len() && !crowded.contains(&index);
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
        self.truth_rows(table, &margins)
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

    fn truth_rows(&mut self, table: &Truth, margins: &[(String, String)]) -> Written {
        // Each column's two spellings are equally long, so a row is a template with bytes changed.
        let (mut template, mut slots) = (Vec::new(), Vec::new());
        for (index, (before, after)) in margins.iter().enumerate() {
            let is_given = index + table.given >= margins.len();
            let [no, yes] = [false, true].map(|value| {
                self.unwrapped(&truth(value)).paint(self.screen.color && is_given).into_bytes()
            });
            template.extend(before.bytes());
            let differing = (0..no.len()).filter(|&at| no[at] != yes[at]);
            slots.push(
                differing.map(|at| (template.len() + at, [no[at], yes[at]])).collect::<Vec<_>>(),
            );
            template.extend(no);
            template.extend(if index + 1 < margins.len() { after.bytes() } else { "\n".bytes() });
        }
        let shown = self.shown(table.rows as usize);
        let mut left = shown;
        table.each_row(self.budget, |row| -> Result<bool, super::Unfinished> {
            for (slots, value) in slots.iter().zip(row.values()) {
                slots.iter().for_each(|&(at, bytes)| template[at] = bytes[usize::from(value)]);
            }
            self.out.write_all(&template)?;
            left -= 1;
            Ok(left > 0)
        })?;
        self.cut_short(table.rows as usize - shown, "row")
    }
}
