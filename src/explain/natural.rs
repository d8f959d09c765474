//! What came of a search for a proof by natural deduction.

use super::countermodel;
use crate::logic::{Arena, Assignment};
use crate::proof::attempt::Manner;
use crate::proof::claim::turnstile;
use crate::proof::natural::Logic;
use crate::proof::natural::oracle::Kripke;
use crate::proof::{Deduction, RuleSet, Sequent};
use crate::report::{LABEL_WIDTH, Report, Text, math, text, words};

/// The verdict that the proof follows.
pub fn proved(arena: &Arena, goal: &Sequent, proof: &Deduction, manner: Manner) -> Report {
    let manner = match manner {
        Manner::Intuitionistic => "No rule in it is classical",
        Manner::ByCases => "It goes by cases, as the search for a direct proof grew too large",
        Manner::Needlessly => "It uses a classical rule, though the sequent holds without one",
        Manner::Classical => "It needs a classical rule",
    };
    let length = words::count(proof.lines.len(), "line");
    let rest = text![": ", sequent(arena, goal), format!(", in {length}. {manner}:")];
    Report::verdict(true, "Proved", rest)
}

/// There is no proof, as the model shows.
pub fn no_proof(arena: &Arena, goal: &Sequent, model: Assignment) -> Report {
    let report =
        Report::verdict(false, "No proof", text![" of ", sequent(arena, goal), " exists."]);
    let lead = if goal.premises.is_empty() {
        "It is false"
    } else {
        "The premises are true and the conclusion false"
    };
    countermodel::assignment(report, arena, lead, model)
}

/// Every proof needs a classical rule, as the Kripke model shows.
pub fn only_classical(arena: &Arena, goal: &Sequent, rules: RuleSet, model: &Kripke) -> Report {
    if rules.logic == Logic::Classical {
        let rest = text![
            " of ",
            sequent(arena, goal),
            " exists by the allowed rules. It is valid, but needs a classical rule that is left out."
        ];
        return countermodel::kripke(Report::verdict(false, "No proof", rest), arena, model);
    }
    let rest = text![" of ", sequent(arena, goal), " exists, though it holds classically."];
    countermodel::kripke(Report::verdict(false, "No intuitionistic proof", rest), arena, model)
}

fn sequent(arena: &Arena, goal: &Sequent) -> Text {
    math(turnstile(arena, &goal.premises, &[goal.conclusion], LABEL_WIDTH))
}
