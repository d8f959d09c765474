//! Formulas and their meaning by the naive definitions, sharing no code with the product.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use proptest::prelude::*;
use serde_json::Value;

use crate::support::strings;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Formula {
    Const(bool),
    Var(String),
    Not(Box<Formula>),
    Binary(char, Box<Formula>, Box<Formula>),
}

pub type Model = BTreeMap<String, bool>;
/// Each clause as its literals, `p` or `-p`.
pub type Clauses = Vec<Vec<String>>;

pub const CONNECTIVES: [char; 7] = ['∧', '∨', '→', '↔', '⊕', '↑', '↓'];

impl Formula {
    pub fn binary(connective: char, a: Self, b: Self) -> Self {
        Self::Binary(connective, a.into(), b.into())
    }

    pub fn negated(&self) -> Self {
        Self::Not(self.clone().into())
    }

    pub fn all(formulas: &[Self]) -> Self {
        formulas.iter().cloned().fold(Self::Const(true), |a, b| Self::binary('∧', a, b))
    }

    /// A CNF if `outer` is `∧`, else a DNF.
    pub fn of_clauses(clauses: &Clauses, outer: char) -> Self {
        let literal = |text: &String| Self::parse(&text.replace('-', "¬"));
        let inner = if outer == '∧' { '∨' } else { '∧' };
        let join = |c: char, parts: Vec<Self>| {
            parts.into_iter().fold(Self::Const(c == '∧'), |a, b| Self::binary(c, a, b))
        };
        join(
            outer,
            clauses
                .iter()
                .map(|clause| join(inner, clause.iter().map(literal).collect()))
                .collect(),
        )
    }

    pub fn value(&self, model: &Model) -> bool {
        match self {
            Self::Const(value) => *value,
            Self::Var(name) => model[name],
            Self::Not(a) => !a.value(model),
            Self::Binary(connective, a, b) => match (connective, a.value(model), b.value(model)) {
                ('∧', a, b) => a && b,
                ('∨', a, b) => a || b,
                ('→', a, b) => !a || b,
                ('↔', a, b) => a == b,
                ('⊕', a, b) => a != b,
                ('↑', a, b) => !(a && b),
                (_, a, b) => !(a || b),
            },
        }
    }

    pub fn vars(&self) -> BTreeSet<String> {
        match self {
            Self::Const(_) => BTreeSet::new(),
            Self::Var(name) => [name.clone()].into(),
            Self::Not(a) => a.vars(),
            Self::Binary(_, a, b) => &a.vars() | &b.vars(),
        }
    }

    pub fn is_satisfiable(&self) -> bool {
        assignments(&self.vars()).any(|model| self.value(&model))
    }

    pub fn is_equivalent_to(&self, other: &Self) -> bool {
        !Self::binary('⊕', self.clone(), other.clone()).is_satisfiable()
    }

    /// Reads the Unicode spelling.
    pub fn parse(text: &str) -> Self {
        let spaced = text
            .chars()
            .map(|c| if "()¬⊤⊥".contains(c) { format!(" {c} ") } else { c.to_string() });
        let spaced: String = spaced.collect();
        let mut tokens: Vec<&str> = spaced.split_whitespace().rev().collect();
        let formula = chain(&mut tokens, 1);
        assert!(tokens.is_empty(), "left over in {text}");
        formula
    }
}

fn chain(tokens: &mut Vec<&str>, lowest: usize) -> Formula {
    let level = |token: &str| {
        ["↔", "→", "∨↓", "⊕", "∧↑"]
            .iter()
            .position(|level| level.contains(token))
            .map_or(0, |at| at + 1)
    };
    let mut left = operand(tokens);
    while let Some(connective) = tokens.pop_if(|token| level(token) >= lowest) {
        left = Formula::binary(connective.parse().unwrap(), left, chain(tokens, level(connective)));
    }
    left
}

fn operand(tokens: &mut Vec<&str>) -> Formula {
    match tokens.pop().unwrap() {
        "¬" => Formula::Not(operand(tokens).into()),
        "⊤" => Formula::Const(true),
        "⊥" => Formula::Const(false),
        "(" => {
            let inner = chain(tokens, 1);
            assert_eq!(tokens.pop(), Some(")"));
            inner
        }
        name => Formula::Var(name.to_owned()),
    }
}

/// With every bracket.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Const(value) => write!(f, "{}", if *value { '⊤' } else { '⊥' }),
            Self::Var(name) => write!(f, "{name}"),
            Self::Not(a) => write!(f, "¬{a}"),
            Self::Binary(connective, a, b) => write!(f, "({a} {connective} {b})"),
        }
    }
}

/// In the order of a truth table that starts with the all-false row.
pub fn assignments(vars: &BTreeSet<String>) -> impl Iterator<Item = Model> + use<> {
    let vars = vars.clone();
    (0..1u64 << vars.len()).map(move |row| {
        vars.iter().rev().enumerate().map(|(bit, var)| (var.clone(), row >> bit & 1 == 1)).collect()
    })
}

pub fn model_in(json: &Value) -> Model {
    serde_json::from_value(json.clone()).unwrap()
}

pub fn clauses_in(json: &Value) -> Clauses {
    json.as_array().unwrap().iter().map(strings).collect()
}

pub fn formula_in(json: &Value) -> Formula {
    Formula::parse(json["formula"].as_str().unwrap())
}

pub fn negate(literal: &str) -> String {
    literal.strip_prefix('-').map_or(format!("-{literal}"), str::to_owned)
}

/// By Shannon expansion, for clauses with too many variables for a table.
pub fn can_satisfy(clauses: &Clauses) -> bool {
    let Some(shortest) = clauses.iter().min_by_key(|clause| clause.len()) else { return true };
    shortest.iter().any(|literal| can_satisfy(&assuming(clauses, literal)))
}

pub fn assuming(clauses: &Clauses, literal: &str) -> Clauses {
    let (opposite, open) = (
        negate(literal),
        clauses.iter().filter(|clause| clause.iter().all(|other| other != literal)),
    );
    open.map(|clause| clause.iter().filter(|other| **other != opposite).cloned().collect())
        .collect()
}

pub fn literals_of(model: &Model) -> impl Iterator<Item = String> {
    model.iter().map(|(var, &value)| if value { var.clone() } else { negate(var) })
}

pub fn cnf_text(clauses: &Clauses) -> String {
    let clauses: Vec<String> = clauses
        .iter()
        .map(|clause| if clause.is_empty() { "⊥".into() } else { clause.join(" ") })
        .collect();
    format!("cnf!{{{}}}", clauses.join(", "))
}

const NAMES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

pub fn formula(vars: usize, depth: u32) -> impl Strategy<Value = Formula> + Clone {
    let atom = prop_oneof![
        12 => (0..vars).prop_map(|index| Formula::Var(NAMES[index].to_owned())),
        1 => any::<bool>().prop_map(Formula::Const),
    ];
    atom.prop_recursive(depth, 8 << depth, 2, |inner| {
        prop_oneof![
            1 => inner.clone().prop_map(|a| a.negated()),
            // `∧`, `∨` and `→` twice as often as the rest.
            5 => (0..10usize, inner.clone(), inner).prop_map(|(index, a, b)| Formula::binary(CONNECTIVES[index % 7], a, b)),
        ]
    })
}

/// Literals may repeat, and a clause may be a tautology.
pub fn clauses(
    vars: usize,
    width: std::ops::RangeInclusive<usize>,
    most: usize,
) -> impl Strategy<Value = Clauses> {
    let literal = (0..vars, any::<bool>())
        .prop_map(|(index, sign)| format!("{}{}", if sign { "" } else { "-" }, NAMES[index]));
    prop::collection::vec(prop::collection::vec(literal, width), 1..=most)
}
