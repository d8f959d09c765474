//! Proofs in several calculi. What checks a proof shares no code with what finds one, beyond
//! these types and `logic`.

pub mod analytic;
pub mod attempt;
pub mod calculation;
pub mod check;
pub mod claim;
pub mod countermodel;
pub mod derivation;
pub mod goal;
pub mod natural;
pub mod refutation;
pub mod resolution;
mod rule;

use std::fmt;

pub use self::rule::Rule;
use crate::logic::{Assignment, Formula};

/// A proof that can be written down, named and checked. It may well be wrong.
pub enum Proof {
    Natural(Deduction),
    Resolution(Deduction),
    Calculation(Calculation),
}

#[derive(Clone)]
pub struct Sequent {
    pub premises: Vec<Formula>,
    pub conclusion: Formula,
}

pub struct Deduction {
    pub goal: Sequent,
    pub lines: Vec<Line>,
}

/// The number that a line has in its proof. Numbers need not be consecutive.
pub type LineNumber = u32;

#[derive(Clone)]
pub struct Line {
    pub number: LineNumber,
    /// How many boxes it is in.
    pub depth: usize,
    pub formula: Formula,
    pub rule: Rule,
    pub citations: Vec<Citation>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Citation {
    Line(LineNumber),
    Box(LineNumber, LineNumber),
}

/// A chain of equivalences. Each step may name a law.
pub struct Calculation {
    pub start: Formula,
    pub steps: Vec<(Formula, Option<String>)>,
}

/// What is wrong with a line. Formulas in the message stand in backticks.
pub struct Fault {
    pub line: LineNumber,
    pub message: String,
    pub counterexample: Option<Assignment>,
}

impl Fault {
    fn new(line: LineNumber, message: impl Into<String>) -> Self {
        Self { line, message: message.into(), counterexample: None }
    }
}

impl fmt::Display for Citation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "{number}"),
            Self::Box(first, last) => write!(f, "{first}-{last}"),
        }
    }
}

/// `→e 1, 3`
pub fn justification(rule: &Rule, citations: &[Citation]) -> String {
    let citations: Vec<String> = citations.iter().map(Citation::to_string).collect();
    format!("{} {}", rule.name(), citations.join(", ")).trim_end().to_owned()
}

impl Proof {
    /// Every formula that the proof's text holds, in order.
    pub fn formulas(&self) -> Vec<Formula> {
        match self {
            Self::Natural(Deduction { goal, lines })
            | Self::Resolution(Deduction { goal, lines }) => goal
                .premises
                .iter()
                .copied()
                .chain([goal.conclusion])
                .chain(lines.iter().map(|line| line.formula))
                .collect(),
            Self::Calculation(Calculation { start, steps }) => {
                [*start].into_iter().chain(steps.iter().map(|step| step.0)).collect()
            }
        }
    }

    /// As text that reads back, with the formulas as `print` writes them.
    pub fn text(&self, print: impl Fn(Formula) -> String) -> String {
        let (name, Deduction { goal, lines }) = match self {
            Self::Natural(deduction) => ("nd", deduction),
            Self::Resolution(deduction) => ("res", deduction),
            Self::Calculation(Calculation { start, steps }) => {
                let step = |(formula, law): &(Formula, Option<String>)| {
                    format!(
                        "  ≡ {}{}\n",
                        print(*formula),
                        law.as_ref().map(|law| format!("  by {law}")).unwrap_or_default()
                    )
                };
                return format!(
                    "calc!{{\n  {}\n{}}}",
                    print(*start),
                    steps.iter().map(step).collect::<String>()
                );
            }
        };
        let premises: Vec<String> = goal.premises.iter().map(|&premise| print(premise)).collect();
        let goal = format!("{} ⊢ {}", premises.join(", "), print(goal.conclusion));
        let line = |line: &Line| {
            format!(
                "  {} {}{}  by {}\n",
                line.number,
                "| ".repeat(line.depth),
                print(line.formula),
                justification(&line.rule, &line.citations)
            )
        };
        format!(
            "{name}!{{\n  {}\n{}}}",
            goal.trim_start(),
            lines.iter().map(line).collect::<String>()
        )
    }
}

/// A formula for a message.
fn quoted(arena: &crate::logic::Arena, formula: Formula) -> String {
    format!("`{}`", crate::logic::print::clipped(arena, formula, 60))
}
