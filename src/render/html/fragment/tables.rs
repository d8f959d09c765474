//! Tables, truth tables, models and boards.

use super::{Fragment, element};
use crate::render::{Unfinished, Written, spelled};
use crate::report::{
    Align, Grid, Models, Table, Text, Truth, Valuation, math, text, truth, verbatim, words,
};

/// A model of more variables is written as the list of its true ones.
const MAX_MODEL_COLUMNS: usize = 32;
/// How many shades `result.css` has for the numbers on a board.
const SHADES: usize = 9;

impl Fragment<'_> {
    /// `headings` are the cells of the first row, if there is one.
    fn begin_table(&mut self, label: &str, class: &str, headings: &str) -> Written {
        self.begin_scrolling(label)?;
        self.line(&format!("<table class=\"{class}\">"))?;
        if !headings.is_empty() {
            self.line(&format!("<thead><tr>{headings}</tr></thead>"))?;
        }
        self.line("<tbody>")
    }

    fn end_table(&mut self) -> Written {
        self.line("</tbody></table></div>")
    }

    pub(super) fn table(&mut self, table: &Table) -> Written {
        let mut headings = String::new();
        for (title, align) in &table.columns {
            headings += &heading("col", align_class(*align), &self.text(title));
        }
        // Under an empty corner stand the rows' headings.
        let has_corner = table.columns.first().is_some_and(|(title, _)| title.plain().is_empty());
        self.begin_table("Table", "rows", &headings)?;
        let shown = self.rows(table.rows.iter(), |this, row| {
            let mut cells = String::new();
            for (at, (cell, (_, align))) in row.iter().zip(&table.columns).enumerate() {
                cells += &if *cell == Text::from("?") {
                    element("td", "blank", "?")
                } else if at == 0 && has_corner {
                    heading("row", align_class(*align), &this.text(cell))
                } else {
                    element("td", align_class(*align), &this.text(cell))
                };
            }
            element("tr", "", &cells)
        })?;
        self.end_table()?;
        self.cut_short((table.rows.len() - shown) as u64, "row")
    }

    pub(super) fn truth_table(&mut self, table: &Truth) -> Written {
        let first_given = table.variables.len() + table.formulas.len() - table.given;
        let mut headings = String::new();
        // For each column, its cell for false and its cell for true.
        let mut cells = Vec::new();
        for (at, title) in table.variables.iter().chain(&table.formulas).enumerate() {
            let class = if at >= first_given {
                "given"
            } else if at >= table.variables.len() {
                "working"
            } else {
                ""
            };
            headings += &heading("col", class, &self.text(&math(title)));
            cells.push([(false, "given no"), (true, "given yes")].map(|(value, coloured)| {
                let class = if at >= first_given { coloured } else { class };
                element("td", class, self.style.notation.of(value))
            }));
        }
        self.begin_table("Truth table", "truth", &headings)?;
        let mut shown = 0;
        table.each_row(self.budget, |row| {
            let row = cells.iter().zip(row.values());
            let row: String = row.map(|(both, value)| both[usize::from(value)].as_str()).collect();
            self.line(&element("tr", "", &row))?;
            shown += 1;
            Ok::<_, Unfinished>(self.has_room(shown))
        })?;
        self.end_table()?;
        self.cut_short(table.rows - shown as u64, "row")
    }

    /// Names over values, in as many bands as the width calls for.
    pub(super) fn valuation(&mut self, valuation: &Valuation) -> Written {
        self.line("<dl class=\"valuation\">")?;
        let shown = self.rows(valuation.iter(), |this, (name, value)| {
            let name = this.text(&math(name));
            format!("<div><dt>{name}</dt><dd>{}</dd></div>", this.text(&truth(value)))
        })?;
        self.line("</dl>")?;
        self.cut_short((valuation.iter().len() - shown) as u64, "variable")
    }

    pub(super) fn models(&mut self, models: &Models) -> Written {
        let is_table = (1..=MAX_MODEL_COLUMNS).contains(&models.variables.len());
        if is_table {
            let title = |name: &String| heading("col", "", &self.text(&math(name)));
            let headings: String = models.variables.iter().map(title).collect();
            self.begin_table("Models", "truth", &headings)?;
        } else {
            self.line("<ul class=\"items\">")?;
        }
        let cells = [(false, "no"), (true, "yes")]
            .map(|(value, class)| element("td", class, self.style.notation.of(value)));
        let most = if is_table { self.most_rows } else { self.most_rows.div_ceil(8) };
        let (count, has_more) = models.each(self.budget, most, |model| {
            if is_table {
                let row = model.iter().map(|lit| cells[usize::from(lit.is_positive())].as_str());
                return self.line(&element("tr", "", &row.collect::<String>()));
            }
            // As one span, a model of thousands of variables is one element.
            let held = math(models.true_variables(model).plain());
            self.line(&element("li", "", &self.text(&text!["true: ", held])))
        })?;
        if is_table {
            self.end_table()?;
        } else {
            self.line("</ul>")?;
        }
        let ending = match (has_more, models.limit == Some(count)) {
            (false, _) => " in all.",
            (true, true) => ", and there are more. `:count` gives their number.",
            (true, false) => {
                ", and there are more. `:count` gives their number, and `--output FILE` gives \
                 them all."
            }
        };
        self.paragraph("", &text![words::count(count, "model"), ending])
    }

    pub(super) fn board(&mut self, grid: &Grid) -> Written {
        let starts_box =
            |at: usize| at > 0 && grid.box_size.is_some_and(|size| at.is_multiple_of(size));
        let mut headings = String::new();
        if let Some((_, first)) = grid.first {
            headings += &heading("col", "", "");
            for number in (first..).take(grid.columns()) {
                headings += &heading("col", "", &number.to_string());
            }
        }
        self.begin_table("Board", "board", &headings)?;
        let shown = self.rows(grid.cells.iter().enumerate(), |this, (row, entries)| {
            let mut cells = String::new();
            if let Some((first, _)) = grid.first {
                cells += &heading("row", "", &(first + row as i64).to_string());
            }
            for (column, (entry, tone)) in entries.iter().enumerate() {
                // In a Sudoku the digits are no colours.
                let class = match (entry.parse::<usize>(), grid.box_size) {
                    (Ok(number), None) => format!("shade{}", number % SHADES),
                    _ if starts_box(column) => "box-start".to_owned(),
                    _ => String::new(),
                };
                let entry = verbatim(spelled(entry, this.style));
                cells += &element("td", &class, &this.text(&entry.toned(*tone)));
            }
            element("tr", if starts_box(row) { "box-start" } else { "" }, &cells)
        })?;
        self.end_table()?;
        self.cut_short((grid.cells.len() - shown) as u64, "row")
    }
}

/// A heading of a column or a row. An empty one heads nothing, and is a plain cell.
fn heading(scope: &str, class: &str, html: &str) -> String {
    match (html, class) {
        ("", _) => element("td", "corner", ""),
        (_, "") => format!("<th scope=\"{scope}\">{html}</th>"),
        _ => format!("<th scope=\"{scope}\" class=\"{class}\">{html}</th>"),
    }
}

fn align_class(align: Align) -> &'static str {
    match align {
        Align::Left => "left",
        Align::Center => "",
        Align::Right => "right",
    }
}
