//! A whole number.

use super::{Marker, Solution, Task, right, wrong};
use crate::course::answer::Answer;
use crate::logic::{Arena, Var};
use crate::report::{Error, Report, words};
use crate::session::Scope;

pub struct Number(pub u64);

impl Marker for Number {
    fn vars(&self, _: &Arena) -> Vec<Var> {
        Vec::new()
    }

    fn task(&self, _: &Arena) -> Task {
        Task {
            lead: "How many?".into(),
            matter: Report::default(),
            form: "Type `:answer` and the number.".into(),
        }
    }

    fn written_form(&self) -> &'static str {
        "Write the number in digits."
    }

    fn mark(&self, _: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let word = answer.unbraced().text().trim_end_matches('.');
        let given = match word.replace(',', "").parse::<u64>() {
            // A comma only groups the thousands: `1,2` is not twelve.
            Ok(given) if !word.contains(',') || words::number(given) == word => given,
            _ => return Err(Error::usage("Answer with a whole number, in digits.")),
        };
        Ok(if given == self.0 {
            right(format!("it is {}.", words::number(given)))
        } else {
            wrong(format!("it is not {}. `:hint` can help.", words::number(given)))
        })
    }

    fn solve(&self, _: &mut Scope) -> Result<Solution, Error> {
        Ok(Solution {
            idea: "Write down what is to be counted.".into(),
            method: "Go through the cases in a fixed order, so that you count each just once."
                .into(),
            answer: self.0.to_string(),
        })
    }
}
