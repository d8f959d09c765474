//! `:truth`.

use super::options::{Choice, TruthValue, flag};
use super::{Command, Reply};
use crate::explain;
use crate::logic::truth::{RowOrder, TruthTable};
use crate::logic::{Arena, Formula};
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, Takes};

const ONLY: Choice<TruthValue> =
    Choice::new("only", "keep the rows where all the formulas are true, or the other rows");

pub static TRUTH: Command = Command::new("truth", "F, …", Takes::Formulas, truth)
    .about(
        "Print a truth table",
        "Several formulas stand side by side. A table can have 30 variables, and is written as it \
         is computed.",
    )
    .options(&[
        flag("steps", "add a column for each subformula"),
        flag("true-first", "start at the row where every variable is true"),
        ONLY.spec,
    ])
    .examples(&[":truth p → q, ¬p ∨ q", ":truth --steps (p → ¬q) → (q ∨ ¬p)"]);

fn truth(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let given = cx.arguments(&call.formulas)?;
    let order = if call.flag("true-first") { RowOrder::TrueFirst } else { cx.settings.row_order };
    let arena = &mut *cx.arena;
    let vars = arena.variables(given.iter().map(|argument| &argument.proposition));
    TruthTable::check_size(&vars)?;
    let roots = given
        .iter()
        .map(|argument| argument.proposition.formula(arena))
        .collect::<Result<Vec<_>, _>>()?;

    let working = if call.flag("steps") { compound_parts(arena, &roots) } else { Vec::new() };
    let table = TruthTable::new(arena, &vars, &[&working[..], &roots].concat(), order);
    let tally = table.tally(given.len(), cx.budget)?;
    let headings = explain::truth::Headings { vars: &vars, working: &working, given: &given };
    let only = ONLY.of(call).map(bool::from);
    Ok(explain::truth::table(arena, table, &headings, &tally, only).into())
}

/// The proper subformulas that are not atoms, from the inside out.
fn compound_parts(arena: &Arena, roots: &[Formula]) -> Vec<Formula> {
    let dag = arena.dag(roots);
    let compound = dag.places().filter(|&place| !dag.node(place).is_atom());
    compound.map(|place| dag.formula(place)).filter(|formula| !roots.contains(formula)).collect()
}
