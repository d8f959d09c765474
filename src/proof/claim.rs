//! What a proof claims, in symbols.

use super::{Deduction, Proof};
use crate::logic::{Arena, Formula, print};

impl Proof {
    /// `p, q ⊢ r` or `A ≡ B`, with each formula cut off after about `width` characters.
    pub fn claim(&self, arena: &Arena, width: usize) -> String {
        match self {
            Self::Natural(Deduction { goal, .. }) | Self::Resolution(Deduction { goal, .. }) => {
                turnstile(arena, &goal.premises, &[goal.conclusion], width)
            }
            Self::Calculation(calculation) => {
                let start = calculation.start;
                let end = calculation.steps.last().map_or(start, |step| step.0);
                [start, end].map(|formula| print::clipped(arena, formula, width)).join(" ≡ ")
            }
        }
    }
}

/// `p, q ⊢ r`, with each formula cut off after about `width` characters.
pub fn turnstile(arena: &Arena, left: &[Formula], right: &[Formula], width: usize) -> String {
    let side = |formulas: &[Formula]| {
        let texts: Vec<String> =
            formulas.iter().map(|&formula| print::clipped(arena, formula, width)).collect();
        texts.join(", ")
    };
    format!("{} ⊢ {}", side(left), side(right)).trim().to_owned()
}
