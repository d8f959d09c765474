//! The models of some formulas: their number, their list, what they share, or why there is none.

use std::sync::Arc;

use num_bigint::BigUint;
use serde::Serialize;

use super::formula::printed;
use crate::logic::{Arena, Assignment, Names, Stop, Var};
use crate::report::{
    Block, Fact, LABEL_WIDTH, Models, Report, Subject, Text, Tone, Valuation, clipped, math, text,
    words,
};
use crate::solve::unsat_core::Core;

/// Over more variables, the number of assignments is written as a power.
const MAX_MULTIPLIED_OUT: usize = 19;

#[derive(Serialize)]
struct CountFields {
    /// In decimal, as it may be too large for a JSON number.
    count: String,
}

#[derive(Serialize)]
struct Satisfiability {
    satisfiable: bool,
}

#[derive(Serialize)]
struct NoModels {
    models: [(); 0],
}

#[derive(Serialize)]
struct CoreFields {
    satisfiable: bool,
    formulas: Vec<String>,
}

/// How many of the assignments to `vars` are models.
pub fn count(names: &Names, vars: &[Var], count: &BigUint) -> Report {
    let count = count.to_string();
    let models = Text::from(words::count(&count, "model")).toned(Tone::Strong);
    let total = if vars.len() <= MAX_MULTIPLIED_OUT {
        words::count(1 << vars.len(), "assignment")
    } else {
        format!("2^{} assignments", vars.len())
    };
    let variables = if vars.is_empty() {
        "no variables".into()
    } else {
        words::list(vars.iter().map(|&var| math(names.of(var))))
    };
    Report::default()
        .say(text![models, format!(", of the {total} to "), variables, "."])
        .with_fields(CountFields { count })
}

/// The list of models, or that there is none.
pub fn models(models: Option<Models>) -> Report {
    let Some(models) = models.map(Arc::new) else {
        return no_model().with_fields(NoModels { models: [] });
    };
    Report::default()
        .say(text![Text::verdict(true, "Satisfiable"), ", with these models:"])
        .show(Block::Models(models.clone()))
        .with_fields(Satisfiability { satisfiable: true })
        .with(Fact::Models(models))
}

/// The values of `vars` that all models share, or that there is no model.
pub fn backbone(names: &Arc<Names>, vars: &[Var], backbone: Option<Assignment>) -> Report {
    let Some(backbone) = backbone else { return no_model() };
    let lead = match backbone.literals().len() {
        0 => "The backbone is empty: each variable is true in some model and false in another."
            .to_owned(),
        fixed => format!(
            "All models agree on {} of {}:",
            words::number(fixed),
            words::count(vars.len(), "variable")
        ),
    };
    Report::default()
        .say(lead)
        .with_model(Valuation::new(names, backbone))
        .with_fields(Satisfiability { satisfiable: true })
}

fn no_model() -> Report {
    Report::default()
        .say(text![Text::verdict(false, "Unsatisfiable"), ": there is no model."])
        .with_fields(Satisfiability { satisfiable: false })
}

/// An unsatisfiable core of the subjects, or that there is none.
pub fn core(arena: &Arena, subjects: &[Subject], core: Option<Core>) -> Result<Report, Stop> {
    let Some(Core { parts, members }) = core else {
        return Ok(Report::default()
            .say(text![Text::verdict(true, "Satisfiable"), ", so there is no unsatisfiable core."])
            .with_fields(Satisfiability { satisfiable: true }));
    };
    let mut items = Vec::new();
    let mut formulas = Vec::new();
    for &index in &members {
        let part = &parts[index];
        formulas.push(printed(arena, &part.proposition)?());
        let label = match part.given {
            Some(position) => subjects[position].text(),
            None => math(clipped(arena, &part.proposition, LABEL_WIDTH)),
        };
        items.push(text![Text::from(format!("{}: ", index + 1)).toned(Tone::Faint), label]);
    }
    let size = format!(
        ". This core has {} of {}, and nothing in it can be spared:",
        words::number(members.len()),
        words::count(parts.len(), "part")
    );
    Ok(Report::default()
        .say(text![Text::verdict(false, "Unsatisfiable"), size])
        .show(Block::Items(items.into_iter().collect()))
        .with_fields(CoreFields { satisfiable: false, formulas }))
}
