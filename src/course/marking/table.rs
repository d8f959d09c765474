//! A truth table, given whole or as its last column.

use super::{Marker, Solution, Task, in_full, named, right, spelled, values, vars_of, wrong};
use crate::course::answer::Answer;
use crate::logic::{Arena, Assignment, Formula, Var, column};
use crate::report::{self, Align, Block, Error, Report, Text, math, text, truth, words};
use crate::session::Scope;
use crate::syntax::excerpt;

const MAX_VARIABLES: usize = 6;
/// What stands in a cell that is to be filled in.
pub const UNKNOWN: &str = "?";

pub struct Table {
    formula: Formula,
    vars: Vec<Var>,
    /// The formula's values, from the row in which all is false.
    column: Vec<bool>,
}

/// What the student wrote.
struct Written {
    /// The variables, in the order of the first columns.
    vars: Vec<Var>,
    lines: Vec<Vec<bool>>,
    has_heading: bool,
}

impl Written {
    /// Whether it is the last column alone.
    fn is_column(&self) -> bool {
        // With one variable, a table that is not filled in looks like a column.
        if self.has_heading && self.vars.len() == 1 {
            return false;
        }
        self.lines.len() <= 1 || self.lines.iter().all(|line| line.len() == 1)
    }

    /// The lines that have more than the values of the variables.
    fn filled(&self) -> impl Iterator<Item = &Vec<bool>> {
        self.lines.iter().filter(|line| line.len() != self.vars.len())
    }
}

impl Table {
    pub fn new(cx: &mut Scope, formula: Formula) -> Result<Self, Error> {
        let vars = vars_of(cx.arena, &[formula]);
        if !(1..=MAX_VARIABLES).contains(&vars.len()) {
            return Err(Error::usage(format!(
                "A table to fill in has from 1 to {MAX_VARIABLES} variables. Choose another formula."
            )));
        }
        let column = column::of(cx.arena, formula, &vars, cx.budget)?;
        Ok(Self { formula, vars, column })
    }

    fn row(&self, row: usize) -> Assignment {
        column::literals_of_row(row, &self.vars).collect()
    }

    /// The table as it stands in a file of answers, with this in the last column of each row.
    fn written(&self, arena: &Arena, last: impl Fn(usize) -> &'static str) -> String {
        let names: Vec<&str> = self.vars.iter().map(|&var| arena.names().of(var)).collect();
        let mut text = format!("{} | {}", names.join(" "), in_full(arena, self.formula));
        for row in 0..self.column.len() {
            text.push('\n');
            for (lit, name) in column::literals_of_row(row, &self.vars).zip(&names) {
                text += &format!("{:1$} ", letter(lit.is_positive()), name.chars().count());
            }
            text += &format!("| {}", last(row));
        }
        text
    }

    fn read(&self, arena: &Arena, answer: Answer) -> Result<Written, Error> {
        let mut written =
            Written { vars: self.vars.clone(), lines: Vec::new(), has_heading: false };
        for line in answer.unbraced().text().split(['\n', ';']) {
            let is_gap = |c: char| c.is_whitespace() || "|,:+=-?$".contains(c) || is_drawing(c);
            let cells: Vec<&str> = line.split(is_gap).filter(|cell| !cell.is_empty()).collect();
            if cells.is_empty() {
                continue;
            }
            if written.lines.is_empty()
                && let Some(vars) = self.heading(arena, &cells)
                && !cells.iter().all(|cell| truth_values(cell).is_some())
            {
                written.vars = vars;
                written.has_heading = true;
                continue;
            }
            match cells.iter().map(|cell| truth_values(cell)).collect::<Option<Vec<_>>>() {
                Some(values) => written.lines.push(values.concat()),
                None => {
                    return Err(answer.misuse(format!(
                        "`{}` is no row of the table. Write each value as `T` or `F`, or as `1` or \
                         `0`. A heading starts with the variables.",
                        excerpt(line)
                    )));
                }
            }
        }
        Ok(written)
    }

    /// The variables in the order in which the cells start with them all.
    fn heading(&self, arena: &Arena, cells: &[&str]) -> Option<Vec<Var>> {
        let names = cells.get(..self.vars.len())?.iter();
        let vars: Vec<Var> = names.map(|name| arena.names().find(name)).collect::<Option<_>>()?;
        if self.vars.iter().all(|var| vars.contains(var)) { Some(vars) } else { None }
    }

    fn mark_column(&self, arena: &Arena, given: &[bool]) -> Report {
        if given.len() != self.column.len() {
            let values = words::count(given.len(), "value");
            return wrong(format!(
                "the table has {} rows, but you give {values}.",
                self.column.len()
            ));
        }
        let Some(first) = (0..given.len()).find(|&row| given[row] != self.column[row]) else {
            return right("every row has the right value.");
        };
        // Saying how many rows are wrong, or which others, would give the column away.
        wrong(text![
            "the first mistake is in the row where ",
            values(arena, &self.row(first)),
            ". Work out each part of the formula there, from the inside out."
        ])
    }

    /// The row that a line is about.
    fn row_of(&self, written: &Written, line: &[bool]) -> usize {
        let given: Assignment =
            written.vars.iter().zip(line).map(|(var, &value)| var.lit(value)).collect();
        let bits = self.vars.iter().map(|&var| usize::from(given.get(var) == Some(true)));
        bits.fold(0, |row, bit| 2 * row + bit)
    }

    /// For each row, whether it is given just once, and with the right value.
    fn right_rows(&self, written: &Written) -> Vec<bool> {
        let mut given = vec![Vec::new(); self.column.len()];
        if !written.is_column() {
            for line in written.filled() {
                given[self.row_of(written, line)].extend(line.last());
            }
        } else if written.lines.concat().len() == self.column.len() {
            given = written.lines.concat().into_iter().map(|value| vec![value]).collect();
        }
        given.iter().zip(&self.column).map(|(given, &value)| *given == [value]).collect()
    }

    /// Each row has the variables, then any parts of the formula, and last the formula.
    fn mark_rows(&self, cx: &mut Scope, written: &Written) -> Result<Report, Error> {
        let width = written.filled().next().map_or(0, Vec::len);
        if width <= self.vars.len() || written.filled().any(|line| line.len() != width) {
            return Err(Error::usage(
                "The rows must be equally long, with a value for each variable and then the \
                 formula's.",
            ));
        }
        let mut rows: Vec<Option<&[bool]>> = vec![None; self.column.len()];
        for line in written.filled() {
            let row = self.row_of(written, line);
            if rows[row].replace(line).is_some() {
                let row = values(cx.arena, &self.row(row));
                return Ok(wrong(text!["the row where ", row, " is there twice."]));
            }
        }
        if let Some(row) = rows.iter().position(Option::is_none) {
            let row = values(cx.arena, &self.row(row));
            return Ok(wrong(text!["the row where ", row, " is missing, or has no value."]));
        }
        let column_at = |at: usize| rows.iter().flatten().map(|line| line[at]).collect::<Vec<_>>();
        let report = self.mark_column(cx.arena, &column_at(width - 1));
        if report.answer == Some(true) && width > self.vars.len() + 1 {
            let dag = cx.arena.dag(&[self.formula]);
            let mut parts = Vec::new();
            for place in dag.places() {
                parts.push(column::of(cx.arena, dag.formula(place), &self.vars, cx.budget)?);
            }
            if let Some(at) = (self.vars.len()..width).find(|&at| !parts.contains(&column_at(at))) {
                return Ok(wrong(format!(
                    "the last column is right, but column {} is not that of any part of the \
                     formula.",
                    at + 1
                )));
            }
        }
        Ok(report)
    }
}

fn letter(value: bool) -> &'static str {
    if value { "T" } else { "F" }
}

fn is_drawing(c: char) -> bool {
    ('\u{2500}'..='\u{257f}').contains(&c)
}

/// The values in a cell such as `true`, `0` or `TTFT`.
fn truth_values(cell: &str) -> Option<Vec<bool>> {
    let cell = cell.to_lowercase();
    if let Ok(value) = cell.parse() {
        return Some(vec![value]);
    }
    let value = |c| match c {
        't' | '1' | '⊤' => Some(true),
        'f' | '0' | '⊥' => Some(false),
        _ => None,
    };
    cell.chars().map(value).collect()
}

impl Marker for Table {
    fn vars(&self, _: &Arena) -> Vec<Var> {
        self.vars.clone()
    }

    fn task(&self, arena: &Arena) -> Task {
        let formula = in_full(arena, self.formula);
        let headings = self.vars.iter().map(|&var| named(arena, var)).chain([math(&formula)]);
        let rows = (0..self.column.len()).map(|row| {
            let given = column::literals_of_row(row, &self.vars);
            given.map(|lit| truth(lit.is_positive())).chain([UNKNOWN.into()]).collect::<Vec<Text>>()
        });
        let columns = headings.map(|heading| (heading, Align::Center)).collect();
        Task {
            lead: "Fill in this truth table:".into(),
            matter: Report::default()
                .show(Block::Table(report::Table { columns, rows: rows.collect() }))
                .with_fields(super::FormulaFields { formula }),
            form: "Type the last column from the top down, a letter a row, as in `:answer TF…`."
                .into(),
        }
    }

    fn written_form(&self) -> &'static str {
        "Write `T` or `F` in each row."
    }

    fn blank(&self, arena: &Arena) -> String {
        self.written(arena, |_| "")
    }

    fn key(&self, cx: &mut Scope) -> Result<String, Error> {
        Ok(self.written(cx.arena, |row| letter(self.column[row])))
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let written = self.read(cx.arena, answer)?;
        if written.is_column() {
            return Ok(self.mark_column(cx.arena, &written.lines.concat()));
        }
        self.mark_rows(cx, &written)
    }

    /// The share of the true rows that are right, less the share of the false rows that are not.
    /// So one value all the way down earns nothing, however many rows it happens to fit.
    fn partial_credit(&self, cx: &mut Scope, answer: Answer) -> Result<f64, Error> {
        let is_right = self.right_rows(&self.read(cx.arena, answer)?);
        let share = |value: bool| {
            let rows = || (0..is_right.len()).filter(|&row| self.column[row] == value);
            rows().filter(|&row| is_right[row]).count() as f64 / rows().count() as f64
        };
        let credit = match (self.column.contains(&true), self.column.contains(&false)) {
            (true, true) => share(true) + share(false) - 1.0,
            (value, _) => 2.0 * share(value) - 1.0,
        };
        // A mistake in an inner column costs as much as a row.
        Ok(credit.clamp(0.0, 1.0 - 1.0 / is_right.len() as f64))
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let dag = cx.arena.dag(&[self.formula]);
        let parts = dag.places().filter(|&place| !dag.node(place).is_atom());
        let parts: Vec<Text> = parts.map(|place| spelled(cx.arena, dag.formula(place))).collect();
        let method = match parts.len() {
            0 | 1 => "`¬` turns a value round. `∧` is true only if both sides are, `∨` is false \
                      only if both are, `→` is false only from true to false, and `↔` is true if \
                      the sides agree."
                .into(),
            _ => text!["Make a column for each of these in turn: ", words::list(parts), "."],
        };
        Ok(Solution {
            idea: "Take one row at a time. Put in the values of the variables, and work from the \
                   inside out."
                .into(),
            method,
            answer: self.column.iter().map(|&value| letter(value)).collect(),
        })
    }
}
