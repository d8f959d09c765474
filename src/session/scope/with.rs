//! The assignment that a command is given after `with`.

use super::Scope;
use crate::logic::{Assignment, Var};
use crate::report::{Error, words};
use crate::session::environment::Value;
use crate::syntax::{Call, With};

impl Scope<'_> {
    /// What `with` gives, for a formula over these variables.
    pub fn assignment(&mut self, call: &Call, vars: &[Var]) -> Result<Assignment, Error> {
        match &call.with {
            None | Some(With::Bindings(_)) => Ok(Assignment::default()),
            Some(With::Assignment(expr)) => match self.value(expr)? {
                Value::Assignment(lits) => {
                    Ok(lits.iter().copied().collect::<Assignment>().total_on(vars))
                }
                _ => Err(self.misuse(
                    expr.span,
                    "This is not an assignment. Write `with p, -q` or `with propassign!{p, -q}`.",
                )),
            },
            Some(With::Literals(lits)) => {
                let present: Assignment = vars.iter().map(|var| var.lit(true)).collect();
                let absent: Vec<Var> = lits
                    .iter()
                    .map(|lit| lit.var())
                    .filter(|&var| present.get(var).is_none())
                    .collect();
                if let Some(&first) = absent.first() {
                    let name = self.names().of(first);
                    let others = match absent.len() - 1 {
                        0 => String::new(),
                        more => format!(", nor {}", words::count(more, "other")),
                    };
                    let hint = match self.environment.get(first) {
                        Some(Value::Assignment(_)) => {
                            format!(" For the assignment of that name, write `with ({name})`.")
                        }
                        _ => String::new(),
                    };
                    self.note(format!("The formula has no variable `{name}`{others}.{hint}"));
                }
                Ok(lits.iter().copied().collect())
            }
        }
    }
}
