//! An English sentence as a formula.

use serde::Serialize;
use serde_json::{Map, Value};

use super::{Marker, Solution, Task, difference, in_full, named, right, value, wrong};
use crate::course::answer::Answer;
use crate::logic::{Arena, Connective, Formula, Node, Var};
use crate::report::{Block, Error, Report, Text, text, verbatim, words};
use crate::session::Scope;

pub struct Translate {
    pub sentence: String,
    /// Each letter, with what it stands for.
    pub words: Vec<(Var, String)>,
    pub key: Formula,
}

#[derive(Serialize)]
struct SentenceFields<'a> {
    text: &'a str,
    words: Map<String, Value>,
}

impl Marker for Translate {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        arena.names().sorted(self.words.iter().map(|word| word.0))
    }

    fn task(&self, arena: &Arena) -> Task {
        let mut glossary = Vec::new();
        let mut words = Map::new();
        for (var, meaning) in &self.words {
            glossary.push((named(arena, *var), verbatim(meaning)));
            words.insert(arena.names().of(*var).to_owned(), meaning.as_str().into());
        }
        Task {
            lead: text!["Write this as a formula: “", self.sentence.as_str(), "” The letters:"],
            matter: Report::default()
                .show(Block::Glossary(glossary))
                .with_fields(SentenceFields { text: &self.sentence, words }),
            form: "Type `:answer` and the formula, with `~`, `&`, `|`, `->` and `<->`.".into(),
        }
    }

    fn takes_formula(&self) -> bool {
        true
    }

    fn written_form(&self) -> &'static str {
        "Write one formula, with `~`, `&`, `|`, `->` and `<->`."
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let given = answer.formula(cx)?;
        if let Some(stranger) = answer.stranger(cx, &[given]) {
            return Ok(wrong(text![
                named(cx.arena, stranger),
                " stands for nothing here. Letter case matters. Use ",
                words::list(self.words.iter().map(|word| named(cx.arena, word.0))),
                "."
            ]));
        }
        let Some(row) = difference(cx, self.key, given)? else {
            return Ok(right("that is true in just the cases in which the sentence is."));
        };
        let mut case = Vec::new();
        for (var, meaning) in &self.words {
            if let Some(value) = row.get(*var) {
                case.push(text!["“", verbatim(meaning), format!("” is {value}")]);
            }
        }
        let value = value(cx.arena, self.key, &row);
        Ok(wrong(text![
            "suppose that ",
            words::list(case),
            format!(". Then the sentence is {value}, but your formula is {}.", !value)
        ]))
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let method: Text = match cx.arena.node(self.key) {
            Node::Binary(Connective::Implies, ..) => {
                "The whole is a conditional. “If A, B”, “B if A” and “A only if B” are all `A → \
                 B`, and “B unless A” is `¬A → B`."
            }
            Node::Binary(Connective::Iff, ..) => {
                "The sentence says that two things are both true or both false, which is `A ↔ B`."
            }
            Node::Binary(Connective::And, ..) => {
                "The sentence claims two things at once, which is `A ∧ B`, whether it says “and”, \
                 “but” or “although”."
            }
            Node::Binary(Connective::Or, ..) => {
                "The sentence claims at least one of two things, which is `A ∨ B`. “Unless” says \
                 that too."
            }
            Node::Not(_) => {
                "The sentence denies something. Write down what it denies, and put `¬` before all \
                 of that."
            }
            _ => "List the cases in which the sentence is true, and join them with `∨`.",
        }
        .into();
        Ok(Solution {
            idea:
                "Put the letters in place of the simple statements, and find the word that holds \
                   the whole sentence together."
                    .into(),
            method,
            answer: in_full(cx.arena, self.key),
        })
    }
}
