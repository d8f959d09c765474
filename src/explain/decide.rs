//! The verdicts of the solver's questions, each with its evidence.

use serde::Serialize;

use super::under;
use crate::logic::{Arena, Assignment};
use crate::report::{
    Align, Block, Report, Subject, Table, Text, Tone, Valuation, text, truth, words,
};
use crate::solve::premises::Needed;
use crate::solve::query::Classification;

#[derive(Serialize)]
struct Entailed {
    /// The numbers of the premises, from 1.
    needed: Vec<usize>,
}

#[derive(Serialize)]
struct BrokenLink {
    /// From 1.
    link: usize,
}

#[derive(Serialize)]
struct Classified {
    classification: &'static str,
}

pub fn satisfiability(arena: &Arena, formulas: &[Subject], model: Option<Assignment>) -> Report {
    let (subject, is) = match formulas {
        [only] => (only.text(), " is "),
        [_, _] => ("both formulas".into(), " are "),
        _ => (format!("all {} formulas", words::number(formulas.len())).into(), " are "),
    };
    let Some(model) = model else {
        let rest = text![": no assignment makes ", subject, " true."];
        return Report::verdict(false, "Unsatisfiable", rest);
    };
    Report::verdict(true, "Satisfiable", text![": ", subject, is, "true", under(&model)])
        .with_model(Valuation::new(arena.names(), model))
}

pub fn validity(arena: &Arena, formula: &Subject, counterexample: Option<Assignment>) -> Report {
    let Some(model) = counterexample else {
        let rest = text![": ", formula.text(), " is true under every assignment."];
        return Report::verdict(true, "Valid", rest);
    };
    let rest = text![": ", formula.text(), " is false", under(&model)];
    with_values(arena, Report::verdict(false, "Not valid", rest), model, &[formula])
}

fn the_premises_are(premises: &[Subject]) -> &'static str {
    if premises.len() == 1 { "the premise is" } else { "the premises are" }
}

pub fn not_entailed(
    arena: &Arena,
    premises: &[Subject],
    conclusion: &Subject,
    model: Assignment,
) -> Report {
    let row = |role: String, formula: &Subject| {
        vec![role.into(), formula.text(), truth(formula.proposition.value(arena, &model))]
    };
    let mut rows: Vec<Vec<Text>> = (1..)
        .zip(premises)
        .map(|(number, premise)| row(format!("premise {number}"), premise))
        .collect();
    rows.push(row("conclusion".to_owned(), conclusion));
    let columns = [("", Align::Left), ("formula", Align::Left), ("value", Align::Center)];
    let end = if model.literals().is_empty() { "." } else { " here:" };
    let rest = format!(": {} true and the conclusion false{end}", the_premises_are(premises));
    Report::verdict(false, "Not entailed", rest.into())
        .with_model(Valuation::new(arena.names(), model))
        .show(Table::block(&columns, rows.into_iter().collect()))
}

/// `needed` is None if there was no time to find it.
pub fn entailed(premises: &[Subject], conclusion: &Subject, needed: Option<Needed>) -> Report {
    let rest = format!(" is true whenever {}.", the_premises_are(premises));
    let report = Report::verdict(true, "Entailed", text![": ", conclusion.text(), rest]);
    let Some(Needed { indices, is_contradictory }) = needed else {
        return report.say(
            "Finding out which premises are needed takes longer. `:core` has the time for it.",
        );
    };
    let named = |&index: &usize| text![format!("{} (", index + 1), premises[index].text(), ")"];
    let mut remark = match indices.len() {
        0 => "No premise is needed, as the conclusion is valid.".into(),
        1 if premises.len() == 1 => "The premise is needed.".into(),
        all if all == premises.len() => "Every premise is needed.".into(),
        1 => text!["Only premise ", named(&indices[0]), " is needed."],
        _ => text!["Only premises ", words::list(indices.iter().map(named)), " are needed."],
    };
    if is_contradictory {
        remark = text![remark, " That is a contradiction, from which anything follows."];
    }
    report
        .say(remark)
        .with_fields(Entailed { needed: indices.iter().map(|index| index + 1).collect() })
}

pub fn equivalence(
    arena: &Arena,
    a: &Subject,
    b: &Subject,
    difference: Option<Assignment>,
) -> Report {
    let Some(model) = difference else {
        let rest = text![": ", a.text(), " and ", b.text(), " agree under every assignment."];
        return Report::verdict(true, "Equivalent", rest);
    };
    let report = Report::verdict(false, "Not equivalent", text![": the two differ", under(&model)]);
    with_values(arena, report, model, &[a, b])
}

/// The report on `Γ ⊭ C`, made of that on `Γ ⊨ C`.
pub fn denial(mut entailment: Report) -> Report {
    let mut report = match entailment.answer {
        Some(false) => Report::verdict(true, "Yes", ": the conclusion does not follow.".into()),
        _ => Report::verdict(false, "No", ": the conclusion does follow.".into()),
    };
    report.blocks.append(&mut entailment.blocks);
    Report { answer: report.answer, blocks: report.blocks, ..entailment }
}

pub fn whole_chain(sides: &[Subject]) -> Report {
    let rest = text![
        format!(": each of the {} links holds, so ", words::number(sides.len() - 1)),
        sides[0].text(),
        " and ",
        sides[sides.len() - 1].text(),
        " agree under every assignment."
    ];
    Report::verdict(true, "Equivalent", rest)
}

/// The first link that fails is between side `link`, counted from 1, and the next.
pub fn broken_link(arena: &Arena, sides: &[Subject], link: usize, model: Assignment) -> Report {
    let (a, b) = (&sides[link - 1], &sides[link]);
    if sides.len() == 2 {
        return equivalence(arena, a, b, Some(model)).with_fields(BrokenLink { link });
    }
    let place = format!(": link {link} of {} fails, as its sides differ", sides.len() - 1);
    let report = Report::verdict(false, "Not equivalent", text![place, under(&model)]);
    with_values(arena, report, model, &[a, b]).with_fields(BrokenLink { link })
}

/// Each of the two formulas comes with a model of it, if it has one.
pub fn equisatisfiability(
    arena: &Arena,
    [a, b]: [&Subject; 2],
    models: [Option<Assignment>; 2],
) -> Report {
    let (model, with, without) = match models {
        [Some(_), Some(_)] => {
            return Report::verdict(
                true,
                "Equisatisfiable",
                ": each of the two has a model.".into(),
            );
        }
        [None, None] => {
            return Report::verdict(
                true,
                "Equisatisfiable",
                ": neither of the two has a model.".into(),
            );
        }
        [Some(model), None] => (model, a, b),
        [None, Some(model)] => (model, b, a),
    };
    let model = model.total_on(&arena.variables([&a.proposition, &b.proposition]));
    let rest =
        text![": ", without.text(), " has no model, but ", with.text(), " is true", under(&model)];
    with_values(arena, Report::verdict(false, "Not equisatisfiable", rest), model, &[a, b])
}

/// The line above a formula that is echoed.
pub fn echo_lead(class: Classification) -> Report {
    let meaning = match class {
        Classification::Valid => " (true under every assignment):",
        Classification::Contingent => " (true under some assignments, false under others):",
        Classification::Unsatisfiable => " (false under every assignment):",
    };
    Report::default().say(text![classification(class), meaning])
}

/// Adds the key `classification`.
pub fn classified(report: Report, class: Classification) -> Report {
    let classification = match class {
        Classification::Valid => "valid",
        Classification::Contingent => "contingent",
        Classification::Unsatisfiable => "unsatisfiable",
    };
    report.with_fields(Classified { classification })
}

/// The class as the first word of a sentence.
pub fn classification(class: Classification) -> Text {
    match class {
        Classification::Valid => Text::from("Valid").toned(Tone::Yes),
        Classification::Contingent => Text::from("Contingent").toned(Tone::Strong),
        Classification::Unsatisfiable => Text::from("Unsatisfiable").toned(Tone::No),
    }
}

/// Adds the model, and a table of the value that each formula has under it.
fn with_values(arena: &Arena, report: Report, model: Assignment, formulas: &[&Subject]) -> Report {
    let row =
        |formula: &&Subject| vec![formula.text(), truth(formula.proposition.value(arena, &model))];
    let columns = [("formula", Align::Left), ("value", Align::Center)];
    let values: Block = Table::block(&columns, formulas.iter().map(row).collect());
    report.with_model(Valuation::new(arena.names(), model)).show(values)
}
