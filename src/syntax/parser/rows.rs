//! Functions that are given by the numbers of their rows: `minterms(a, b; 1, 3)`, and the
//! textbooks' `F(a, b) = Σm(1, 3) + d(2)`.

use rustc_hash::FxHashSet;

use super::Builder;
use crate::logic::rows::{MAX_VARIABLES, no_such_row};
use crate::logic::{Junction, Var};
use crate::syntax::grammar::Rule;
use crate::syntax::model::Model;
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::Read;
use crate::syntax::{Fault, ListedFunction, Span, excerpt};

/// The most rows in one list.
const MAX_ROWS: u64 = 1 << 17;

/// A row's number, and where it is written.
type Row = (u64, Span);

impl Builder<'_> {
    /// `minterms(…)` or `maxterms(…)`.
    pub(super) fn terms(&mut self, name: Pair, arguments: Parts) -> Read<Model> {
        let outer = if self.spelling(name) == "minterms" { Junction::Or } else { Junction::And };
        let mut variables = Vec::new();
        let mut rows = Vec::new();
        for argument in arguments {
            let argument = argument?;
            match argument.rule() {
                Rule::number => rows.push(self.nested(argument, |this| this.number(argument))?),
                _ => variables.push(self.nested(argument, |this| this.family(argument.parts()))?),
            }
        }
        Ok(Model::Terms(outer, variables, rows))
    }

    /// The function that the parts of a `listed_function` make, if it has any.
    pub(super) fn listed_function(&mut self, mut parts: Parts) -> Read<Option<ListedFunction>> {
        if parts.peek().is_none() {
            return Ok(None);
        }
        self.lists_rows = true;
        if let Some(head) = parts.eat(Rule::listless_head) {
            let message = "A list of rows must follow such a head, as in `F(a, b) = Σm(1, 3)`. To \
                           minimise a formula, leave the head out.";
            return Err(Fault::usage(head.span(), message).into());
        }
        let (name, mut vars) = match parts.eat(Rule::function_head) {
            Some(head) => self.function_head(head)?,
            None => (self.names.intern("f"), Vec::new()),
        };
        let list = parts.expect()?;
        let outer = if list.rule() == Rule::minterm_list { Junction::Or } else { Junction::And };
        let rows = self.rows(list.parts())?;
        let dont_cares = self.dont_cares(parts, &vars)?;

        let is_headless = vars.is_empty();
        let all = || rows.iter().chain(&dont_cares);
        if is_headless {
            let highest = all().map(|row| row.0).max().unwrap_or(0);
            for letter in ('A'..='Z').take(highest.max(1).ilog2() as usize + 1) {
                vars.push(self.names.intern(&letter.to_string()));
            }
        }
        if let Some(&(row, span)) = all().find(|row| row.0 >> vars.len() != 0) {
            return Err(Fault::usage(span, no_such_row(row, vars.len())).into());
        }
        let listed: FxHashSet<u64> = rows.iter().map(|row| row.0).collect();
        if let Some(&(row, span)) = dont_cares.iter().find(|row| listed.contains(&row.0)) {
            let kind = if outer == Junction::Or { "minterm" } else { "maxterm" };
            let message = format!(
                "Row {row} is listed both as a {kind} and as a don't-care. Remove it from one list."
            );
            return Err(Fault::usage(span, message).into());
        }
        let numbers = |rows: &[Row]| rows.iter().map(|row| row.0).collect();
        let rows = numbers(&rows);
        let dont_cares = numbers(&dont_cares);
        Ok(Some(ListedFunction { name, vars, is_headless, outer, rows, dont_cares }))
    }

    fn function_head(&mut self, head: Pair) -> Read<(Var, Vec<Var>)> {
        let mut parts = head.parts();
        let name = self.intern(parts.expect()?);
        let mut vars = Vec::new();
        for pair in parts {
            let pair = pair?;
            let var = self.variable(pair.parts())?;
            if vars.contains(&var) {
                let message = "Two variables of the function have this name. Rename one.";
                return Err(Fault::usage(pair.span(), message).into());
            }
            if vars.len() == MAX_VARIABLES {
                let message =
                    format!("Rows can be numbered for at most {MAX_VARIABLES} variables.");
                return Err(Fault::limit(pair.span(), message).into());
            }
            vars.push(var);
        }
        Ok((name, vars))
    }

    /// Reads all that follows the first list.
    fn dont_cares(&mut self, parts: Parts, vars: &[Var]) -> Read<Vec<Row>> {
        let mut rows = Vec::new();
        for part in parts {
            let part = part?;
            let message = match part.rule() {
                Rule::dont_care_list => {
                    if let Some(head) = part.parts().eat(Rule::function_head) {
                        let (_, own) = self.function_head(head)?;
                        if !own.is_empty() && own != vars {
                            let message = "The don't-cares must have the same variables as the \
                                           function, in the same order.";
                            return Err(Fault::usage(head.span(), message).into());
                        }
                    }
                    rows = self.rows(part.parts())?;
                    continue;
                }
                Rule::own_call => format!(
                    "`{0}` is your own definition here, so it lists no don't-cares. Write \
                     `Σd(…)` for them, or remove the definition with `:undef {0}`.",
                    self.spelling(part)
                ),
                Rule::after_lists => "Only one list of don't-cares can follow, as in `Σm(1, 3) + \
                                      d(2)`. Inside a formula, write `minterms(a, b; 1, 3)`."
                    .to_owned(),
                _ => continue,
            };
            return Err(Fault::usage(part.span(), message).into());
        }
        Ok(rows)
    }

    fn rows(&mut self, list: Parts) -> Read<Vec<Row>> {
        let mut rows = Vec::new();
        for item in list {
            let item = item?;
            if item.rule() == Rule::not_a_row {
                let message = format!(
                    "Expected the numbers of rows with commas between them, as in `Σm(1, 3)`, but \
                     found `{}`.",
                    excerpt(self.spelling(item))
                );
                return Err(Fault::syntax(item.span(), message).into());
            }
            if item.rule() != Rule::row_range {
                continue;
            }
            let mut ends = item.parts();
            let first = self.row_number(ends.expect()?)?;
            let last = match ends.last() {
                Some(end) => self.row_number(end?)?,
                None => first,
            };
            if last < first {
                let message = format!("A range counts upwards. Write `{last}..{first}`.");
                return Err(Fault::usage(item.span(), message).into());
            }
            if last - first >= MAX_ROWS - rows.len() as u64 {
                let message =
                    "A list can have at most 131,072 rows. Give the function as a formula.";
                return Err(Fault::limit(item.span(), message).into());
            }
            rows.extend((first..=last).map(|row| (row, item.span())));
        }
        Ok(rows)
    }

    fn row_number(&self, numeral: Pair) -> Result<u64, Fault> {
        let digits = self.spelling(numeral);
        // `010` may well be meant as binary.
        if digits.len() > 1 && digits.starts_with('0') {
            let message = "The number of a row is written in decimal, with no zero in front.";
            return Err(Fault::syntax(numeral.span(), message));
        }
        let message = "This number is too large to be that of a row.";
        digits.parse().map_err(|_| Fault::limit(numeral.span(), message))
    }
}
