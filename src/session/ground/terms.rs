//! `minterms(…)` and `maxterms(…)`.

use super::Grounder;
use crate::logic::rows::{self, MAX_VARIABLES};
use crate::logic::{Formula, Junction};
use crate::report::Error;
use crate::session::constant::Constant;
use crate::syntax::Span;
use crate::syntax::model::{Family, Number};

impl Grounder<'_, '_> {
    pub(super) fn terms(
        &mut self,
        outer: Junction,
        variables: &[Family],
        numbers: &[Number],
        span: Span,
    ) -> Result<Formula, Error> {
        let variables = self.members(variables, span)?;
        if variables.is_empty() || variables.len() > MAX_VARIABLES {
            let message = format!(
                "From 1 to {MAX_VARIABLES} variables must stand before the semicolon, as in \
                 `minterms(a, b; 1, 3)`."
            );
            return Err(self.misuse(span, message));
        }
        // A parameter may well be given the same argument as another.
        let is_repeated = |at: usize| variables[..at].contains(&variables[at]);
        if self.frame.is_none() && (0..variables.len()).any(is_repeated) {
            let message = "A variable is listed twice before the semicolon. Rename one.";
            return Err(self.misuse(span, message.to_owned()));
        }
        let mut listed = Vec::new();
        for number in numbers {
            // A range or a list stands for all its items.
            let value = self.constant(number)?;
            let count = value.len().unwrap_or(1);
            self.spend(count.saturating_mul(2 * variables.len() as u64), 0, number.span)?;
            for index in 0..count {
                listed.push(self.row(&value.item(index), variables.len(), number.span)?);
            }
        }
        if listed.is_empty() {
            let vars = self.cx.arena.dag(&variables).vars().collect();
            self.declare(vars);
        }
        Ok(rows::formula(self.cx.arena, outer, &variables, &listed))
    }

    fn row(&self, value: &Constant, variables: usize, span: Span) -> Result<u64, Error> {
        let message = match *value {
            Constant::Integer(row) if (0..1 << variables).contains(&row) => return Ok(row as u64),
            Constant::Integer(row) => rows::no_such_row(row, variables),
            _ => format!("The number of a row is needed here, but this is {}.", value.noun()),
        };
        Err(self.misuse(span, message))
    }
}
