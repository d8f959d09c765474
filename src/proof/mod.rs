//! Proofs in several calculi. What checks a proof shares no code with what finds one, beyond
//! these types and `logic`.

pub mod analytic;
pub mod attempt;
pub mod calculation;
pub mod check;
pub mod claim;
pub mod countermodel;
pub mod derivation;
pub mod draft;
pub mod goal;
pub mod natural;
pub mod refutation;
pub mod resolution;
mod rule;
pub mod tableau;

use std::fmt;

pub use self::rule::{Form, Rule, RuleSet, System};
use crate::logic::{Arena, Assignment, Formula, Lit, print};

/// About how many characters of a formula a message shows.
const QUOTED_WIDTH: usize = 60;
/// A counterexample can be as large as its proof, and every line can have one. So later faults go
/// without, once those of a proof have covered this many subformulas or variables.
const COUNTEREXAMPLE_ALLOWANCE: usize = 100_000;

/// A proof that can be written down, named and checked. It may well be wrong.
pub enum Proof {
    Natural(Deduction),
    Resolution(Deduction),
    Calculation(Calculation),
}

/// The claim that the premises entail the conclusion.
#[derive(Clone)]
pub struct Sequent {
    pub premises: Vec<Formula>,
    pub conclusion: Formula,
}

/// Numbered lines that are meant to prove a sequent, by natural deduction or by resolution.
pub struct Deduction {
    pub goal: Sequent,
    pub lines: Vec<Line>,
    /// In whose names and layout it is printed. It has no bearing on whether it is right.
    pub system: System,
}

/// The number that a line has in its proof. Numbers need not be consecutive.
pub type LineNumber = u32;

/// A formula, with the rule and the earlier lines that are said to give it.
#[derive(Clone)]
pub struct Line {
    pub number: LineNumber,
    /// How many boxes it is in.
    pub depth: usize,
    pub formula: Formula,
    pub rule: Rule,
    pub citations: Vec<Citation>,
}

/// An earlier line, or a box by its first and last lines.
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
    /// The true literals of an assignment that shows it. Empty if there is none.
    pub counterexample: Vec<Lit>,
}

impl Fault {
    fn new(line: LineNumber, message: impl Into<String>) -> Self {
        Self { line, message: message.into(), counterexample: Vec::new() }
    }

    fn shown_by(self, model: Option<Assignment>) -> Self {
        let counterexample = model.map(|model| model.literals().to_vec()).unwrap_or_default();
        Self { counterexample, ..self }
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

/// `→e 1, 3`, in the system's names.
pub fn justification(system: System, rule: &Rule, citations: &[Citation]) -> String {
    let citations: Vec<String> = citations.iter().map(Citation::to_string).collect();
    format!("{} {}", system.name_of(rule), citations.join(", ")).trim_end().to_owned()
}

impl Proof {
    /// Every formula that the proof's text holds, in order.
    pub fn formulas(&self) -> Vec<Formula> {
        match self {
            Self::Natural(deduction) | Self::Resolution(deduction) => {
                let mut formulas = deduction.goal.premises.clone();
                formulas.push(deduction.goal.conclusion);
                formulas.extend(deduction.lines.iter().map(|line| line.formula));
                formulas
            }
            Self::Calculation(Calculation { start, steps }) => {
                [*start].into_iter().chain(steps.iter().map(|step| step.0)).collect()
            }
        }
    }

    /// As text that reads back, with the formulas as `print` writes them.
    pub fn text(&self, print: impl Fn(Formula) -> String) -> String {
        let (name, body) = match self {
            Self::Natural(deduction) => ("nd", deduction.text(print)),
            Self::Resolution(deduction) => ("res", deduction.text(print)),
            Self::Calculation(calculation) => ("calc", calculation.text(print)),
        };
        format!("{name}!{{\n{body}}}")
    }
}

impl Deduction {
    fn text(&self, print: impl Fn(Formula) -> String) -> String {
        let premises: Vec<String> = self.goal.premises.iter().copied().map(&print).collect();
        let goal = format!("{} ⊢ {}", premises.join(", "), print(self.goal.conclusion));
        let mut text = format!("  {}\n", goal.trim_start());
        for line in &self.lines {
            let bars = "| ".repeat(line.depth);
            let reason = justification(self.system, &line.rule, &line.citations);
            text += &format!("  {} {bars}{}  by {reason}\n", line.number, print(line.formula));
        }
        text
    }
}

impl Calculation {
    fn text(&self, print: impl Fn(Formula) -> String) -> String {
        let mut text = format!("  {}\n", print(self.start));
        for (formula, law) in &self.steps {
            text += &match law {
                Some(law) => format!("  ≡ {}  by {law}\n", print(*formula)),
                None => format!("  ≡ {}\n", print(*formula)),
            };
        }
        text
    }
}

/// A formula for a message.
fn quoted(arena: &Arena, formula: Formula) -> String {
    format!("`{}`", print::clipped(arena, formula, QUOTED_WIDTH))
}
