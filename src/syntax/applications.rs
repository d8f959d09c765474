//! Calls such as `clash(p, q)`. Parsing knows no definitions, so it keeps a record of each call,
//! to be checked against them afterwards.

use super::expr::model::{COUNTERS, Sort};
use super::trouble::{Read, Trouble};
use super::{Fault, Span, excerpt};
use crate::logic::Var;
use crate::logic::spelling::did_you_mean_as;

pub struct Application {
    pub name: Var,
    pub name_span: Span,
    /// None if the call has a syntax error.
    pub span: Option<Span>,
    pub arguments: Vec<Readings>,
}

/// What is wrong with an argument as a number, and as a formula.
pub struct Readings {
    pub number: Option<Trouble>,
    pub formula: Option<Trouble>,
    /// As a formula, it has `+` or `*` for a connective.
    pub algebraic: bool,
}

impl Application {
    /// Says whether a formula among the arguments is written as in Boolean algebra.
    pub fn check(&self, sorts: &[Sort], text: &str) -> Read<bool> {
        let mut algebraic = false;
        for (argument, sort) in self.arguments.iter().zip(sorts) {
            match (sort, &argument.number, &argument.formula) {
                (Sort::Number, Some(trouble), _) => return Err(trouble.clone()),
                // If neither reading works, the statement has this fault already.
                (Sort::Formula, None, Some(trouble)) => return Err(trouble.clone()),
                (Sort::Formula, ..) => algebraic |= argument.algebraic,
                _ => {}
            }
        }
        if let Some(span) = self.span
            && self.arguments.len() != sorts.len()
        {
            let message = format!(
                "`{}` takes {} argument{}, but here it has {}.",
                self.name_span.of(text),
                sorts.len(),
                if sorts.len() == 1 { "" } else { "s" },
                self.arguments.len()
            );
            return Err(Fault::usage(span, message).into());
        }
        Ok(algebraic)
    }

    /// The fault if the name has no parameters, in a statement that `defines` a name or none.
    pub fn undefined(&self, defines: Option<Var>, text: &str) -> Fault {
        let spelling = self.name_span.of(text);
        let message = match did_you_mean_as(spelling, COUNTERS.map(|(name, _)| name), str::to_owned)
        {
            _ if defines == Some(self.name) => format!(
                "`{spelling}` cannot call itself, as definitions are not recursive. Use `all` or \
                 `any` to repeat."
            ),
            Some(offer) if spelling.len() > 3 => {
                format!("There is no `{}(…)`. {offer}", excerpt(spelling))
            }
            _ => format!(
                "`{0}` is not defined with parameters, as in `def {0}(a, b) := a ∧ b`. Indices go \
                 in square brackets, and a bracket after a variable needs a connective.",
                excerpt(spelling)
            ),
        };
        Fault::usage(self.name_span, message)
    }
}
