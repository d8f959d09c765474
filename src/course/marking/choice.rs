//! One of several choices.

use serde::Serialize;

use super::{Marker, Solution, Task, right, wrong};
use crate::course::answer::Answer;
use crate::logic::{Arena, Var};
use crate::report::{Block, Error, Report};
use crate::session::Scope;

pub struct Choice {
    pub choices: Vec<String>,
    /// The index of the right one.
    pub key: usize,
}

#[derive(Serialize)]
struct ChoiceFields<'a> {
    choices: &'a [String],
}

/// There is a letter for each choice.
pub const MAX_CHOICES: usize = 26;

fn letter(index: usize) -> String {
    char::from(b'a' + index as u8).to_string()
}

/// The choice that has this letter, or else these words.
pub fn find(choices: &[String], word: &str) -> Option<usize> {
    let plain = |text: &str| text.replace('`', "").trim_matches(['.', '(', ')']).to_lowercase();
    let word = plain(word);
    let by_letter = (0..choices.len()).find(|&index| letter(index) == word);
    by_letter.or_else(|| choices.iter().position(|choice| plain(choice) == word))
}

impl Marker for Choice {
    fn vars(&self, _: &Arena) -> Vec<Var> {
        Vec::new()
    }

    fn task(&self, _: &Arena) -> Task {
        let entries = self.choices.iter().enumerate();
        let entries = entries.map(|(index, choice)| (letter(index).into(), choice.as_str().into()));
        Task {
            lead: "Choose one:".into(),
            matter: Report::default()
                .show(Block::Glossary(entries.collect()))
                .with_fields(ChoiceFields { choices: &self.choices }),
            form: "Type its letter, as in `:answer a`.".into(),
        }
    }

    fn written_form(&self) -> &'static str {
        "Write its letter."
    }

    fn mark(&self, _: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let Some(chosen) = find(&self.choices, &answer.word()) else {
            let last = letter(self.choices.len() - 1);
            return Err(Error::usage(format!("Answer with one letter, from `a` to `{last}`.")));
        };
        Ok(if chosen == self.key {
            right(format!("it is `{}`.", letter(chosen)))
        } else {
            wrong(format!("it is not `{}`. `:hint` can help.", letter(chosen)))
        })
    }

    fn solve(&self, _: &mut Scope) -> Result<Solution, Error> {
        let other = letter(usize::from(self.key == 0));
        Ok(Solution {
            idea: "Try each choice in turn, and look for a reason to rule it out.".into(),
            method: format!("You can rule out `{other}`.").into(),
            answer: letter(self.key),
        })
    }
}
