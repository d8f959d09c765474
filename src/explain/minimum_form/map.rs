//! The Karnaugh map of a minimum form.

use super::part;
use crate::explain::normal_form::part_name;
use crate::logic::column::{covered_value, literals_of_row};
use crate::logic::{Names, Var};
use crate::report::karnaugh::{Axis, Karnaugh, Loop};
use crate::report::{Block, Report, Text, math, truth};
use crate::solve::minimize::Cell;
use crate::solve::minimum_form::MinimumForm;

/// The most variables in a map.
const MAX_MAPPED: usize = 4;

/// Adds the map, if there are few enough variables.
pub fn with_map(report: Report, names: &Names, form: &MinimumForm) -> Report {
    let Some(table) = &form.table else { return report };
    if form.vars.is_empty() || form.vars.len() > MAX_MAPPED {
        return report;
    }
    let (down, across) = form.vars.split_at(form.vars.len() / 2);
    let value = |cell: &Cell| match cell {
        Cell::Required => truth(covered_value(form.outer)),
        Cell::Forbidden => truth(!covered_value(form.outer)),
        Cell::DontCare => "X".into(),
    };
    let mut loops = Vec::new();
    for &index in &form.cover.chosen {
        loops.push(Loop {
            label: part(names, form, &form.cover.primes[index]),
            rows: table.primes[index].rows(form.vars.len()).collect(),
        });
    }
    let values = table.cells.iter().map(value).collect();
    let map = Karnaugh::new(axis(names, down), axis(names, across), values, loops);
    let open = if table.cells.contains(&Cell::DontCare) { " (X is a don't-care)" } else { "" };
    let parts = part_name(form.outer);
    report
        .say(format!(
            "The Karnaugh map, with the numbers of the {parts}s that cover each cell{open}:"
        ))
        .show(Block::Karnaugh(Box::new(map)))
}

fn axis(names: &Names, vars: &[Var]) -> Axis {
    let title =
        |code| Text::join(literals_of_row(code, vars).map(|lit| math(names.literal(lit))), " ");
    // In a Gray code, neighbours differ in one bit.
    let codes: Vec<usize> = (0..1usize << vars.len()).map(|index| index ^ (index >> 1)).collect();
    Axis {
        variables: vars.iter().map(|&var| math(names.of(var))).collect(),
        titles: codes.iter().map(|&code| title(code)).collect(),
        codes,
    }
}
