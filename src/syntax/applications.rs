//! Calls such as `clash(p, q)`. Parsing knows no definitions, so it keeps a record of each call,
//! to be checked against them afterwards.

use super::expr::model::{self, COUNTERS, Sort};
use super::trouble::{Read, Trouble};
use super::{Fault, Mend, Span, excerpt};
use crate::logic::Var;
use crate::logic::spelling::{did_you_mean_as, nearest};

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

    pub fn is_equivalent(&self, text: &str) -> bool {
        model::is_equivalent(self.name_span.of(text))
    }

    /// As [`Self::check`], for `Equivalent(…)`.
    pub fn check_equivalent(&self, text: &str) -> Read<bool> {
        if let (Some(span), ..2) = (self.span, self.arguments.len()) {
            let message = "`Equivalent` compares two or more formulas, as in `Equivalent(p, q)`.";
            return Err(Fault::usage(span, message).into());
        }
        self.check(&vec![Sort::Formula; self.arguments.len()], text)
    }

    /// What a call of a name without parameters may have been meant as.
    fn mends(&self, text: &str) -> Vec<Mend> {
        let name = self.name_span.of(text);
        let built_in = COUNTERS.iter().map(|(name, _)| *name).chain(["Equivalent", "Implies"]);
        if name.len() > 3
            && let Some(meant) = nearest(name, built_in)
        {
            return vec![Mend::replacing(self.name_span, meant)];
        }
        let Some(span) = self.span else { return Vec::new() };
        if name.eq_ignore_ascii_case("ite") || name == "If" {
            let definition = format!("def {name}(c, a, b) := (c ∧ a) ∨ (¬c ∧ b)");
            return vec![Mend::Statement(definition)];
        }
        let brackets = Span::new(self.name_span.range().end..span.range().end);
        let inside = brackets.of(text).trim_matches(['(', ')']);
        let terms: Vec<&str> = inside.split(',').map(str::trim).collect();
        let all_are = |is_wanted: fn(char) -> bool| {
            terms.iter().all(|term| !term.is_empty() && term.chars().all(is_wanted))
        };
        let mut mends = Vec::new();
        if all_are(|c| c.is_ascii_digit()) {
            mends.push(Mend::replacing(brackets, format!("[{inside}]")));
        } else if all_are(char::is_alphanumeric) {
            mends.push(Mend::replacing(brackets, format!("_{}", terms.join("_"))));
        } else if self.arguments.len() == 1 {
            mends.push(Mend::replacing(brackets.start_point(), " ∧ "));
        }
        mends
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
            _ if matches!(spelling, "minterms" | "maxterms") => format!(
                "`{spelling}` takes the variables, a semicolon and the numbers of the rows, as in \
                 `{spelling}(a, b; 1, 3)`."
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
        let mut fault = Fault::usage(self.name_span, message);
        if defines != Some(self.name) && !matches!(spelling, "minterms" | "maxterms") {
            fault.mends = self.mends(text);
        }
        fault
    }
}
