//! The scores by which a heuristic picks a decision.

use crate::explain::numbering::Numbering;
use crate::logic::{Budget, Var};
use crate::report::{Text, Tone, math, text, words};
use crate::solve::search::Search;
use crate::solve::search::heuristic::Heuristic;

/// The best scores behind the decision that comes next, after the name of their heuristic.
pub fn best(search: &Search, numbering: &Numbering) -> Option<Text> {
    let heuristic = search.rules().heuristic;
    let name = match heuristic {
        Heuristic::Order => return None,
        Heuristic::Moms => "MOMS",
        Heuristic::Dlis => "DLIS",
        Heuristic::JeroslowWang => "Jeroslow-Wang",
        Heuristic::Lookahead => "lookahead",
        Heuristic::Vsids => "VSIDS",
    };
    Some(text![format!("{name}: "), Text::join(each(search, numbering), ", ")].toned(Tone::Faint))
}

/// The best scores behind the decision that comes next, if the heuristic has scores.
pub fn each(search: &Search, numbering: &Numbering) -> Vec<Text> {
    // The search has made this same choice within its budget.
    let Ok(choice) = search.choose(&Budget::default()) else { return Vec::new() };
    let scores_literals = search.rules().heuristic.scores_literals();
    let mut scores = Vec::new();
    for (lit, score) in choice.scores {
        let subject = if scores_literals { lit } else { lit.var().lit(true) };
        scores.push(scored(&numbering.spelling(subject), score));
    }
    scores
}

/// The VSIDS score of each variable that has been in a conflict, highest first.
pub fn activities(search: &Search, numbering: &Numbering) -> Text {
    let vars = (0..numbering.len()).map(Var::new);
    let mut active: Vec<Var> = vars.filter(|&var| search.activity(var) > 0.0).collect();
    active.sort_by(|&a, &b| search.activity(b).total_cmp(&search.activity(a)));
    let score = |var: Var| scored(&numbering.spelling(var.lit(true)), search.activity(var));
    words::list(active.into_iter().map(score))
}

/// `p = 0.75`. Lookahead gives an infinite score to a variable of which one value fails.
fn scored(subject: &str, score: f64) -> Text {
    if !score.is_finite() {
        return math(format!("{subject} can fail"));
    }
    let decimal = format!("{score:.3}");
    math(format!("{subject} = {}", decimal.trim_end_matches('0').trim_end_matches('.')))
}
