//! The models that show that a sequent has no proof.

use std::collections::BTreeSet;

use serde::Serialize;

use super::under;
use crate::logic::{Arena, Assignment};
use crate::proof::natural::oracle::Kripke;
use crate::report::{Align, Report, Table, Text, Valuation, math, text};

#[derive(Serialize)]
struct KripkeFields<'a> {
    worlds: Vec<World<'a>>,
}

#[derive(Serialize)]
struct World<'a> {
    #[serde(rename = "true")]
    atoms: Vec<&'a str>,
    /// The worlds are numbered from 1.
    later: BTreeSet<usize>,
}

/// Adds an assignment. `lead` says what is true and false under it.
pub fn assignment(report: Report, arena: &Arena, lead: &str, model: Assignment) -> Report {
    report.say(text![lead, under(&model)]).with_model(Valuation::new(arena.names(), model))
}

/// Adds a Kripke model, as a table and as the key `worlds`.
pub fn kripke(report: Report, arena: &Arena, model: &Kripke) -> Report {
    let names = arena.names();
    let mut worlds = Vec::new();
    for (atoms, later) in &model.worlds {
        let atoms = names.sorted(atoms.iter().copied());
        worlds.push(World {
            atoms: atoms.into_iter().map(|var| names.of(var)).collect(),
            later: later.iter().map(|index| index + 1).collect(),
        });
    }
    let lead = "In this Kripke model, world 1 forces every premise but not the conclusion. A \
                world forces A → B only if each later world that forces A forces B, and ¬A only \
                if none forces A:";
    let columns =
        [("world", Align::Right), ("true there", Align::Left), ("later worlds", Align::Left)];
    let rows = (1..).zip(&worlds).map(|(number, world)| row(number, world)).collect();
    report.say(lead).show(Table::block(&columns, rows)).with_fields(KripkeFields { worlds })
}

fn row(number: usize, world: &World) -> Vec<Text> {
    let atoms = if world.atoms.is_empty() {
        "nothing".into()
    } else {
        Text::join(world.atoms.iter().map(|&atom| math(atom)), ", ")
    };
    let later = Text::join(world.later.iter().map(|number| number.to_string().into()), ", ");
    vec![number.to_string().into(), atoms, later]
}
