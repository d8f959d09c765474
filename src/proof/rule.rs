//! The rules by name, with what each cites and gives.

mod names;
mod system;

pub use self::system::{Form, RuleSet, System};

/// Intuitionistic logic lacks `¬¬e`, `RAA`, `LEM` and one form of `DeM`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Logic {
    #[default]
    Classical,
    Intuitionistic,
}

/// What may stand after `by` in a line of a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Premise,
    Assumption,
    Copy,
    AndIntro,
    /// Of the first operand, of the second, or of either.
    AndElim(Option<Side>),
    OrIntro(Option<Side>),
    OrElim,
    ImpliesIntro,
    ImpliesElim,
    IffIntro,
    IffElim,
    NotIntro,
    NotElim,
    TopIntro,
    BottomElim,
    DoubleNotIntro,
    ModusTollens,
    DisjunctiveSyllogism,
    HypotheticalSyllogism,
    DeMorgan,
    Definition,
    DoubleNotElim,
    Reductio,
    ExcludedMiddle,
    Resolve,
    /// `?`, which leaves the reason to be found. A proof with one is unfinished.
    Hole,
    /// As it was written. A proof with one still reads, and is wrong.
    Unknown(String),
}

/// One of the two operands of a connective.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    First,
    Second,
}

/// Each rule with its names, the usual one first, and what it does.
static RULES: [(Rule, &str, &str); 29] = [
    (Rule::Premise, "premise PR", "gives a premise of the goal"),
    (Rule::Assumption, "assumption AS", "gives any formula, as the first line of a box"),
    (Rule::Copy, "copy R", "takes A, and gives A"),
    (Rule::AndIntro, "∧i", "takes A and B, and gives A ∧ B"),
    (Rule::AndElim(Some(Side::First)), "∧e1", "takes A ∧ B, and gives A"),
    (Rule::AndElim(Some(Side::Second)), "∧e2", "takes A ∧ B, and gives B"),
    (Rule::AndElim(None), "∧e", "takes A ∧ B, and gives either A or B"),
    (Rule::OrIntro(Some(Side::First)), "∨i1", "takes A, and gives A ∨ B"),
    (Rule::OrIntro(Some(Side::Second)), "∨i2", "takes B, and gives A ∨ B"),
    (Rule::OrIntro(None), "∨i", "takes either A or B, and gives A ∨ B"),
    (Rule::OrElim, "∨e", "takes A ∨ B and boxes [A … C] and [B … C], and gives C"),
    (Rule::ImpliesIntro, "→i", "takes a box [A … B], and gives A → B"),
    (Rule::ImpliesElim, "→e MP", "takes A → B and A, and gives B"),
    (
        Rule::IffIntro,
        "↔i",
        "takes boxes [A … B] and [B … A], or the two implications, and gives A ↔ B",
    ),
    (
        Rule::IffElim,
        "↔e",
        "takes A ↔ B and one side, and gives the other; or takes A ↔ B alone, and gives either \
         implication",
    ),
    (Rule::NotIntro, "¬i", "takes a box [A … ⊥], and gives ¬A"),
    (Rule::NotElim, "¬e ⊥i", "takes A and ¬A, and gives ⊥"),
    (Rule::TopIntro, "⊤i", "takes nothing, and gives ⊤"),
    (Rule::BottomElim, "⊥e X", "takes ⊥, and gives anything"),
    (Rule::DoubleNotIntro, "¬¬i", "takes A, and gives ¬¬A"),
    (Rule::ModusTollens, "MT", "takes A → B and ¬B, and gives ¬A"),
    (
        Rule::DisjunctiveSyllogism,
        "DS",
        "takes A ∨ B and ¬A, and gives B; or takes A ∨ B and ¬B, and gives A",
    ),
    (Rule::HypotheticalSyllogism, "HS", "takes A → B and B → C, and gives A → C"),
    (
        Rule::DeMorgan,
        "DeM",
        "takes ¬(A ∨ B), and gives ¬A ∧ ¬B; or takes ¬(A ∧ B), and gives ¬A ∨ ¬B; or the reverse \
         of either",
    ),
    (
        Rule::Definition,
        "definition",
        "takes A ⊕ B, A ↑ B or A ↓ B, and gives what `:help laws` defines it as, or the reverse",
    ),
    (Rule::DoubleNotElim, "¬¬e DNE", "takes ¬¬A, and gives A"),
    (Rule::Reductio, "RAA PBC IP", "takes a box [¬A … ⊥], and gives A"),
    (
        Rule::ExcludedMiddle,
        "LEM",
        "takes nothing, and gives A ∨ ¬A; or takes boxes [A … C] and [¬A … C], and gives C",
    ),
    (Rule::Resolve, "resolve", "takes C ∨ p and D ∨ ¬p, and gives C ∨ D"),
];

impl Rule {
    /// Every known rule, in the order in which they are listed.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        RULES.iter().map(|entry| &entry.0)
    }

    fn entry(&self) -> (&'static str, &'static str) {
        RULES.iter().find(|entry| entry.0 == *self).map_or(("", ""), |entry| (entry.1, entry.2))
    }

    /// Its names in the textbooks, the usual one first.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.entry().0.split(' ')
    }

    /// Its usual name, or what was written for an unknown rule.
    pub fn name(&self) -> &str {
        match self {
            Self::Unknown(name) => name,
            Self::Hole => "?",
            _ => self.names().next().unwrap_or_default(),
        }
    }

    /// `∧e` for `∧e1` and `∧e2`, `∨i` for `∨i1` and `∨i2`, and else the rule itself.
    pub fn on_either_side(&self) -> Self {
        match self {
            Self::AndElim(_) => Self::AndElim(None),
            Self::OrIntro(_) => Self::OrIntro(None),
            _ => self.clone(),
        }
    }

    /// What it takes and gives, in words.
    pub fn schema(&self) -> &'static str {
        self.entry().1
    }

    /// Whether it can cite a box, and so discharge an assumption.
    pub fn takes_box(&self) -> bool {
        matches!(
            self,
            Self::OrElim
                | Self::ImpliesIntro
                | Self::IffIntro
                | Self::NotIntro
                | Self::Reductio
                | Self::ExcludedMiddle
        )
    }

    /// Whether intuitionistic logic lacks every form of it.
    pub fn is_classical(&self) -> bool {
        matches!(self, Self::DoubleNotElim | Self::Reductio | Self::ExcludedMiddle)
    }
}
