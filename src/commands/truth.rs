//! `:truth`.

use std::sync::Arc;

use super::decide::classification;
use super::{Command, choice, flag};
use crate::commands::Reply;
use crate::logic::truth::{RowOrder, TruthTable};
use crate::logic::{Budget, Formula, Stop, print};
use crate::report::{Block, Error, Fact, Report, Text, Truth, text, words};
use crate::report::{LABEL_WIDTH, Subject};
use crate::session::Scope;
use crate::solve::query::Classification;
use crate::syntax::{Call, Takes};

pub static TRUTH: Command = Command::new("truth", "F, …", Takes::Formulas, truth)
    .about(
        "Print a truth table",
        "Several formulas stand side by side. A table can have 30 variables, and is written as it \
         is computed.",
    )
    .options(&[
        flag("steps", "add a column for each subformula"),
        flag("true-first", "start at the row where every variable is true"),
        crate::commands::options::listed(
            "only",
            &["true", "false"],
            "keep the rows where all the formulas are true, or the other rows",
        ),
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

    let mut columns: Vec<Formula> = Vec::new();
    if call.flag("steps") {
        let dag = arena.dag(&roots);
        let compound = dag.places().filter(|&place| !dag.node(place).is_atom());
        columns.extend(
            compound.map(|place| dag.formula(place)).filter(|formula| !roots.contains(formula)),
        );
    }
    let mut formulas: Vec<String> =
        columns.iter().map(|&formula| print::clipped(arena, formula, LABEL_WIDTH)).collect();
    formulas.extend(given.iter().map(|argument| argument.label.clone()));
    columns.extend(&roots);

    let table = TruthTable::new(arena, &vars, &columns, order);
    let tally = Tally::of(&table, given.len(), cx.budget)?;
    let only = choice(call, "only", [("", None), ("true", Some(true)), ("false", Some(false))]);
    let rows =
        only.map_or(
            tally.rows,
            |value| if value { tally.all_true } else { tally.rows - tally.all_true },
        );
    let variables: Vec<String> = vars.iter().map(|&var| cx.names().of(var).to_owned()).collect();
    let report =
        Report::default().fact("vars", variables.clone()).fact("columns", formulas.clone());
    let truth = Arc::new(Truth { table, variables, formulas, given: given.len(), only, rows });
    Ok(report
        .with(Fact::Rows(truth.clone()))
        .show(Block::Truth(truth))
        .say(tally.conclusion(&given))
        .into())
}

/// What the given formulas' columns hold.
struct Tally {
    rows: u64,
    true_rows: Vec<u64>,
    all_true: u64,
    any_true: u64,
}

impl Tally {
    fn of(table: &TruthTable, given: usize, budget: &Budget) -> Result<Self, Stop> {
        let mut tally =
            Self { rows: table.rows(), true_rows: vec![0; given], all_true: 0, any_true: 0 };
        table.scan(budget, |columns, mask| {
            let (mut all, mut any) = (mask, 0);
            for (count, column) in tally.true_rows.iter_mut().zip(&columns[columns.len() - given..])
            {
                *count += u64::from((column & mask).count_ones());
                (all, any) = (all & column, any | column & mask);
            }
            tally.all_true += u64::from(all.count_ones());
            tally.any_true += u64::from(any.count_ones());
            Ok::<_, Stop>(true)
        })?;
        Ok(tally)
    }

    fn share(&self, rows: u64) -> String {
        format!("{} of {}", words::number(rows), words::count(self.rows, "row"))
    }

    fn conclusion(&self, given: &[Subject]) -> Text {
        let line = |(argument, &rows): (&Subject, &u64)| {
            let class = classification(Classification::new(rows > 0, rows < self.rows));
            text![class, ": ", argument.text(), format!(" is true in {}.", self.share(rows))]
        };
        let together = match self.any_true - self.all_true {
            0 => "The formulas agree in every row, so they are equivalent.".to_owned(),
            _ => format!(
                "They are not equivalent, and are true together in {}.",
                self.share(self.all_true)
            ),
        };
        Text::join(
            given
                .iter()
                .zip(&self.true_rows)
                .map(line)
                .chain((given.len() > 1).then(|| together.into())),
            "\n",
        )
    }
}
