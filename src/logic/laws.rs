//! The laws of Boolean algebra, as one table. Derivations are made from it, `:help laws` lists it,
//! and equational proofs are checked against it.

use std::sync::LazyLock;

use super::{Arena, Connective, Formula};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    Complement,
    DoubleNegation,
    Idempotence,
    Identity,
    Domination,
    Commutativity,
    Associativity,
    DeMorgan,
    Distributivity,
    Absorption,
    Definition,
}

/// Each law with its name and its equations, which are in prefix notation. The right side of an
/// equation has no letter that the left lacks.
const TABLE: [(Law, &str, &str); 11] = [
    (Law::Complement, "complement", "∨A¬A=⊤ ∧A¬A=⊥ ¬⊤=⊥ ¬⊥=⊤"),
    (Law::DoubleNegation, "double-negation", "¬¬A=A"),
    (Law::Idempotence, "idempotence", "∨AA=A ∧AA=A"),
    (Law::Identity, "identity", "∨A⊥=A ∧A⊤=A"),
    (Law::Domination, "domination", "∨A⊤=⊤ ∧A⊥=⊥"),
    (Law::Commutativity, "commutativity", "∨AB=∨BA ∧AB=∧BA ↔AB=↔BA ⊕AB=⊕BA"),
    (Law::Associativity, "associativity", "∨∨ABC=∨A∨BC ∧∧ABC=∧A∧BC ↔↔ABC=↔A↔BC ⊕⊕ABC=⊕A⊕BC"),
    (Law::DeMorgan, "de-morgan", "¬∨AB=∧¬A¬B ¬∧AB=∨¬A¬B"),
    (Law::Distributivity, "distributivity", "∨A∧BC=∧∨AB∨AC ∧A∨BC=∨∧AB∧AC"),
    (Law::Absorption, "absorption", "∨A∧AB=A ∧A∨AB=A"),
    (Law::Definition, "definition", "→AB=∨¬AB ↔AB=∧→AB→BA ⊕AB=∨∧A¬B∧¬AB ↑AB=¬∧AB ↓AB=¬∨AB"),
];

pub static EQUATIONS: LazyLock<Vec<Equation>> = LazyLock::new(|| {
    let equation = |law, text: &str| {
        let (left, right) = text.split_once('=')?;
        Some(Equation {
            law,
            left: Pattern::read(&mut left.chars())?,
            right: Pattern::read(&mut right.chars())?,
        })
    };
    TABLE
        .iter()
        .flat_map(|&(law, _, texts)| texts.split(' ').filter_map(move |text| equation(law, text)))
        .collect()
});

impl Law {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|entry| entry.0)
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub fn equations(self) -> impl Iterator<Item = &'static Equation> {
        EQUATIONS.iter().filter(move |equation| equation.law == self)
    }
}

pub struct Equation {
    pub law: Law,
    pub left: Pattern,
    pub right: Pattern,
}

pub enum Pattern {
    /// `A`, `B` or `C`.
    Letter(usize),
    Const(bool),
    Not(Box<Pattern>),
    Binary(Connective, Box<Pattern>, Box<Pattern>),
}

/// What the letters stand for.
pub type Bindings = [Option<Formula>; 3];

impl Pattern {
    fn read(symbols: &mut std::str::Chars) -> Option<Self> {
        Some(match symbols.next()? {
            letter @ 'A'..='C' => Self::Letter(letter as usize - 'A' as usize),
            constant @ ('⊤' | '⊥') => Self::Const(constant == '⊤'),
            '¬' => Self::Not(Self::read(symbols)?.into()),
            symbol => {
                let connective =
                    Connective::ALL.into_iter().find(|c| c.symbol().starts_with(symbol))?;
                Self::Binary(connective, Self::read(symbols)?.into(), Self::read(symbols)?.into())
            }
        })
    }

    /// A letter that stands for nothing is the variable of that name.
    pub fn instance(&self, arena: &mut Arena, bindings: &Bindings) -> Formula {
        match self {
            Self::Letter(index) => bindings[*index].unwrap_or_else(|| {
                let var = arena.names_mut().intern(["A", "B", "C"][*index]);
                arena.var(var)
            }),
            Self::Const(value) => arena.constant(*value),
            Self::Not(a) => {
                let a = a.instance(arena, bindings);
                arena.not(a)
            }
            Self::Binary(connective, a, b) => {
                let (a, b) = (a.instance(arena, bindings), b.instance(arena, bindings));
                arena.binary(*connective, a, b)
            }
        }
    }
}

#[test]
fn every_equation_is_read_and_true() {
    assert_eq!(
        EQUATIONS.len(),
        TABLE.iter().map(|entry| entry.2.split(' ').count()).sum::<usize>()
    );
    assert!(Law::all().enumerate().all(|(index, law)| law as usize == index));
    let mut arena = Arena::default();
    for equation in EQUATIONS.iter() {
        let sides =
            [&equation.left, &equation.right].map(|side| side.instance(&mut arena, &[None; 3]));
        let dag = arena.dag(&sides);
        for row in 0..8 {
            let values =
                dag.values(&dag.vars().map(|var| var.lit(row >> var.index() & 1 == 1)).collect());
            assert_eq!(values[dag.roots()[0].index()], values[dag.roots()[1].index()]);
        }
    }
}
