//! The arguments that are words and not formulas: names, lists of variables, and numbers.

use super::Scope;
use crate::logic::spelling::did_you_mean;
use crate::logic::{Assignment, Var};
use crate::report::Error;
use crate::syntax::{Call, Word, excerpt};

impl Scope<'_> {
    /// The name that a word is.
    pub fn name(&mut self, word: &Word) -> Result<Var, Error> {
        match crate::syntax::parse_variable(&word.text, self.arena.names_mut()) {
            Some(name) => Ok(name),
            None => {
                let rule = "A name starts with a letter, and is not a reserved word.";
                Err(self
                    .misuse(word.span, format!("`{}` is not a name. {rule}", excerpt(&word.text))))
            }
        }
    }

    /// The names in a word such as `p,q`.
    pub fn name_list(&mut self, word: &Word) -> Result<Vec<Var>, Error> {
        let mut depth = 0;
        let is_separator = |c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            c == ',' && depth == 0
        };
        word.text
            .split(is_separator)
            .map(|text| self.name(&Word { text: text.to_owned(), span: word.span }))
            .collect()
    }

    /// The variables that an option lists, if it is given. Each must be among `known`.
    pub fn variables_of(
        &mut self,
        option: Option<&Word>,
        known: &[Var],
    ) -> Result<Vec<Var>, Error> {
        let Some(word) = option else { return Ok(Vec::new()) };
        let listed: indexmap::IndexSet<Var> = self
            .name_list(word)?
            .into_iter()
            .flat_map(|name| {
                // A bare name stands for all its indexed variables too.
                let prefix = format!("{}[", self.names().of(name));
                let indexed = known
                    .iter()
                    .copied()
                    .filter(|&var| var == name || self.names().of(var).starts_with(&prefix));
                Some(if prefix.contains(']') { Vec::new() } else { indexed.collect() })
                    .filter(|all| !all.is_empty())
                    .unwrap_or(vec![name])
            })
            .collect();
        let is_known: Assignment = known.iter().map(|var| var.lit(true)).collect();
        match listed.iter().find(|&&var| is_known.get(var).is_none()) {
            Some(&stranger) => Err(self.misuse(word.span, self.no_such_variable(stranger, known))),
            None => Ok(listed.into_iter().collect()),
        }
    }

    pub fn no_such_variable(&self, var: Var, known: &[Var]) -> String {
        let name = self.names().of(var);
        let known = known.iter().take(10_000).map(|&var| self.names().of(var));
        let first: Vec<&str> = known.clone().take(30).collect();
        let listed = format!("The variables are `{}`.", excerpt(&first.join(", ")));
        // Any short name is a slip away from any other.
        let way_out = if name.chars().count() > 2 {
            did_you_mean(name, known.filter(|&known| known != name), &listed)
        } else {
            listed
        };
        format!("`{name}` does not occur here. {way_out}")
    }

    /// A whole number from 1 up.
    pub fn positive(&self, word: &Word) -> Result<usize, Error> {
        let number = word.text.parse().ok().filter(|&number| number > 0);
        number.ok_or_else(|| {
            self.misuse(
                word.span,
                format!("Expected a whole number from 1 up, but found `{}`.", excerpt(&word.text)),
            )
        })
    }

    pub fn seed(&self, call: &Call) -> Result<u64, Error> {
        let Some(word) = call.option("seed") else { return Ok(0) };
        word.text
            .parse()
            .map_err(|_| self.misuse(word.span, "A seed is a whole number, such as 7."))
    }
}
