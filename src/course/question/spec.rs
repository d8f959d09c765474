//! A question as a lesson or a sheet writes it down, and the marker that it stands for.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;
use strum::VariantNames;

use crate::course::answer::Answer;
use crate::course::marking::Marker;
use crate::course::marking::calc::Calc;
use crate::course::marking::choice::{self, Choice, MAX_CHOICES};
use crate::course::marking::classify::Classify;
use crate::course::marking::horn::Horn;
use crate::course::marking::normal_form::Conversion;
use crate::course::marking::number::Number;
use crate::course::marking::proof::NaturalDeduction;
use crate::course::marking::resolution::Resolution;
use crate::course::marking::run::{Procedure, Run};
use crate::course::marking::table::Table;
use crate::course::marking::translate::Translate;
use crate::course::marking::tseitin::Tseitin;
use crate::course::marking::valuation::Valuation;
use crate::logic::{Formula, Junction};
use crate::proof::calculation::target::{NormalForm, Target};
use crate::proof::{Sequent, System};
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{excerpt, parse_variable};

#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize, strum::Display, VariantNames)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Kind {
    #[default]
    Classify,
    Table,
    Translate,
    Model,
    Counterexample,
    Nnf,
    Cnf,
    Dnf,
    Tseitin,
    Horn,
    Dpll,
    Cdcl,
    Proof,
    Resolution,
    Calc,
    Choice,
    Number,
}

impl Kind {
    /// The keys that it can have, beside `kind` and `text`.
    fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Classify | Self::Table | Self::Model | Self::Tseitin | Self::Horn => &["formula"],
            Self::Translate => &["words", "key"],
            Self::Counterexample => &["argument"],
            Self::Nnf | Self::Cnf | Self::Dnf => &["formula", "minimal"],
            Self::Dpll | Self::Cdcl => &["clauses", "strict"],
            Self::Proof => &["argument", "rules", "without"],
            Self::Resolution => &["clauses", "argument"],
            Self::Calc => &["formula", "goal", "to"],
            Self::Choice => &["choices", "key"],
            Self::Number => &["key"],
        }
    }
}

/// Formulas are in the standard notation, and use no definitions.
#[derive(Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Spec {
    pub kind: Kind,
    /// The wording. For a translation, it is the sentence.
    pub text: Option<String>,
    pub formula: Option<String>,
    pub argument: Option<String>,
    pub clauses: Option<String>,
    /// Letters, and what they stand for.
    pub words: Option<BTreeMap<String, String>>,
    pub choices: Option<Vec<String>>,
    pub key: Option<Key>,
    #[serde(default)]
    pub minimal: bool,
    /// Only the default run is right.
    #[serde(default)]
    pub strict: bool,
    pub rules: Option<String>,
    pub without: Option<RuleNames>,
    pub goal: Option<String>,
    pub to: Option<NormalForm>,
}

/// The right answer. For a choice it is the letter, the words, or the place counted from 1.
#[derive(Clone, Deserialize, strum::Display)]
#[serde(untagged)]
pub enum Key {
    #[strum(to_string = "{0}")]
    Number(u64),
    #[strum(to_string = "{0}")]
    Text(String),
}

/// `"MT, PBC"` or `["MT", "PBC"]`
#[derive(Clone, Deserialize)]
#[serde(untagged)]
pub enum RuleNames {
    Joined(String),
    Listed(Vec<String>),
}

impl Spec {
    /// Fails if a key is missing, out of place or unreadable, or if there is nothing to answer.
    pub(super) fn marker(&self, cx: &mut Scope) -> Result<Arc<dyn Marker>, Error> {
        self.check_keys()?;
        Ok(match self.kind {
            Kind::Classify => Arc::new(Classify(self.formula(cx)?)),
            Kind::Table => {
                let formula = self.formula(cx)?;
                Arc::new(Table::new(cx, formula)?)
            }
            Kind::Translate => Arc::new(self.translation(cx)?),
            Kind::Model => Arc::new(Valuation::Model(self.formula(cx)?).checked(cx)?),
            Kind::Counterexample => {
                Arc::new(Valuation::Counterexample(self.argument(cx)?).checked(cx)?)
            }
            Kind::Nnf => self.normal_form(cx, NormalForm::Nnf)?,
            Kind::Cnf => self.normal_form(cx, NormalForm::Cnf)?,
            Kind::Dnf => self.normal_form(cx, NormalForm::Dnf)?,
            Kind::Horn => {
                let formula = self.formula(cx)?;
                Arc::new(Horn::new(cx, formula)?)
            }
            Kind::Tseitin => {
                let formula = self.formula(cx)?;
                Arc::new(Tseitin::new(cx.arena, formula)?)
            }
            Kind::Dpll => Arc::new(self.run(cx, Procedure::Dpll)?),
            Kind::Cdcl => Arc::new(self.run(cx, Procedure::Cdcl)?),
            Kind::Proof => Arc::new(self.proof(cx)?),
            Kind::Resolution => Arc::new(self.resolution(cx)?),
            Kind::Calc => Arc::new(self.calc(cx)?),
            Kind::Choice => Arc::new(self.choice()?),
            Kind::Number => Arc::new(self.number()?),
        })
    }

    fn check_keys(&self) -> Result<(), Error> {
        let given = [
            ("formula", self.formula.is_some()),
            ("argument", self.argument.is_some()),
            ("clauses", self.clauses.is_some()),
            ("words", self.words.is_some()),
            ("choices", self.choices.is_some()),
            ("key", self.key.is_some()),
            ("minimal", self.minimal),
            ("strict", self.strict),
            ("rules", self.rules.is_some()),
            ("without", self.without.is_some()),
            ("goal", self.goal.is_some()),
            ("to", self.to.is_some()),
        ];
        let keys = self.kind.keys();
        match given.iter().find(|(key, is_given)| *is_given && !keys.contains(key)) {
            Some((key, _)) => Err(Error::usage(format!(
                "A `{}` question has no key `{key}`. It has `{}`.",
                self.kind,
                keys.join("`, `")
            ))),
            None => Ok(()),
        }
    }

    fn needs<'a, T>(&self, key: &str, value: &'a Option<T>) -> Result<&'a T, Error> {
        let missing = || Error::usage(format!("A `{}` question needs the key `{key}`.", self.kind));
        value.as_ref().ok_or_else(missing)
    }

    fn formula(&self, cx: &mut Scope) -> Result<Formula, Error> {
        read_formula(cx, self.needs("formula", &self.formula)?)
    }

    fn argument(&self, cx: &mut Scope) -> Result<Sequent, Error> {
        let text = self.needs("argument", &self.argument)?;
        let (premises, conclusion) = Answer::new(text, &[])?.sequent(cx)?;
        Ok(Sequent { premises, conclusion })
    }

    fn normal_form(&self, cx: &mut Scope, form: NormalForm) -> Result<Arc<dyn Marker>, Error> {
        let formula = self.formula(cx)?;
        Ok(Arc::new(Conversion::new(cx, formula, form, self.minimal)?))
    }

    fn run(&self, cx: &mut Scope, procedure: Procedure) -> Result<Run, Error> {
        let cnf = read_formula(cx, self.needs("clauses", &self.clauses)?)?;
        Run::new(cx, cnf, procedure, self.strict)
    }

    fn translation(&self, cx: &mut Scope) -> Result<Translate, Error> {
        let mut words = Vec::new();
        for (letter, meaning) in self.needs("words", &self.words)? {
            let Some(var) = parse_variable(letter, cx.arena.names_mut()) else {
                let letter = excerpt(letter);
                return Err(Error::usage(format!("`{letter}` in `words` is not a variable.")));
            };
            words.push((var, meaning.clone()));
        }
        let key = read_formula(cx, &self.needs("key", &self.key)?.to_string())?;
        let is_unexplained = |var: &_| words.iter().all(|word| word.0 != *var);
        if let Some(var) = cx.arena.dag(&[key]).vars().find(is_unexplained) {
            return Err(Error::usage(format!(
                "The key has the letter `{}`, but `words` does not say what it stands for.",
                cx.names().of(var)
            )));
        }
        Ok(Translate { sentence: self.needs("text", &self.text)?.clone(), words, key })
    }

    fn proof(&self, cx: &mut Scope) -> Result<NaturalDeduction, Error> {
        let system = match &self.rules {
            None => System::default(),
            Some(name) => name.parse().map_err(|_| {
                Error::usage(format!(
                    "There is no system of rules `{}`. The systems are {}.",
                    excerpt(name),
                    System::VARIANTS.join(", ")
                ))
            })?,
        };
        let without = match &self.without {
            None => Vec::new(),
            Some(RuleNames::Joined(names)) => {
                names.split(',').map(|name| name.trim().to_owned()).collect()
            }
            Some(RuleNames::Listed(names)) => names.clone(),
        };
        let goal = self.argument(cx)?;
        NaturalDeduction::new(cx, goal, system, without)
    }

    fn resolution(&self, cx: &mut Scope) -> Result<Resolution, Error> {
        let goal = match (&self.clauses, &self.argument) {
            (Some(clauses), None) => {
                let cnf = read_formula(cx, clauses)?;
                let premises = cx.arena.chain(Junction::And, cnf).collect();
                Sequent { premises, conclusion: cx.arena.constant(false) }
            }
            (None, Some(_)) => self.argument(cx)?,
            _ => return Err(self.needs_one_of("clauses", "argument")),
        };
        Resolution::new(cx, goal)
    }

    fn calc(&self, cx: &mut Scope) -> Result<Calc, Error> {
        let target = match (&self.goal, self.to) {
            (Some(goal), None) => Target::Formula(read_formula(cx, goal)?),
            (None, Some(form)) => Target::Form(form),
            _ => return Err(self.needs_one_of("goal", "to")),
        };
        let start = self.formula(cx)?;
        Calc::new(cx, start, target)
    }

    fn needs_one_of(&self, a: &str, b: &str) -> Error {
        Error::usage(format!("A `{}` question needs just one of `{a}` and `{b}`.", self.kind))
    }

    fn choice(&self) -> Result<Choice, Error> {
        let choices = self.needs("choices", &self.choices)?.clone();
        if !(2..=MAX_CHOICES).contains(&choices.len()) {
            return Err(Error::usage(format!("There must be from 2 to {MAX_CHOICES} choices.")));
        }
        let key = match self.needs("key", &self.key)? {
            Key::Number(place) => (1..=choices.len() as u64).position(|each| each == *place),
            Key::Text(text) => {
                choices.iter().position(|choice| choice == text).or(choice::find(&choices, text))
            }
        };
        let key = key.ok_or_else(|| Error::usage("The key is none of the choices."))?;
        Ok(Choice { choices, key })
    }

    fn number(&self) -> Result<Number, Error> {
        self.needs("text", &self.text)?;
        let key = self.needs("key", &self.key)?.to_string().parse();
        key.map(Number).map_err(|_| Error::usage("The key must be a whole number."))
    }
}

fn read_formula(cx: &mut Scope, text: &str) -> Result<Formula, Error> {
    Answer::new(text, &[])?.formula(cx)
}
