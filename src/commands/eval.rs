//! `:eval`: a formula under a total or a partial assignment.

use super::Command;
use crate::commands::Reply;
use crate::explain::formula::printed;
use crate::logic::{Assignment, Dag, Formula, Var, print};
use crate::report::LABEL_WIDTH;
use crate::report::{Align, Block, Error, Fact, Report, Table, math, text, truth, words};
use crate::session::Scope;
use crate::session::Value;
use crate::syntax::{Call, Takes, With};

pub static EVAL: Command = Command::new("eval", "F with p, -q", Takes::FormulaWith, eval)
    .about(
        "Evaluate a formula, or see what is left of it",
        "Variables that are not listed stay open. After `with propassign!{…}` they are false \
         instead. A named assignment goes in brackets, as in `with (a)`, since a bare name there \
         is a variable.",
    )
    .examples(&[":eval p ∧ (q ∨ r) with p, -q", ":eval p → q ∨ r with propassign!{p}"])
    .gives_value();

/// The working is shown for formulas with at most this many connectives.
const MAX_WORKING: usize = 24;

fn eval(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let vars = cx.arena.variables([&argument.proposition]);
    let assignment = assignment(cx, call, &vars)?;
    let formula = argument.proposition.formula(cx.arena)?;
    let dag = cx.arena.dag(&[formula]);
    let residues = dag.residues(cx.arena, &assignment);
    let left = residues[dag.roots()[0].index()];
    if cx.is_defining() {
        return Ok(Reply::giving(left, Report::default()));
    }
    let text = printed(cx.arena, &left.into())?;
    let report = match cx.arena.as_constant(left) {
        Some(true) => Report::verdict(
            true,
            "True",
            text![": ", argument.text(), " holds under this assignment."],
        ),
        Some(false) => Report::verdict(
            false,
            "False",
            text![": ", argument.text(), " fails under this assignment."],
        ),
        None => Report::default()
            .say(text!["What is left of ", argument.text(), ":"])
            .show(Block::Formula(text.clone())),
    };
    let mut report = report.with(Fact::Formula(text.clone()));
    report.blocks.extend(working(cx, &dag, &residues));
    Ok(report.into())
}

/// What `with` gives, for a formula over these variables.
pub(super) fn assignment(cx: &mut Scope, call: &Call, vars: &[Var]) -> Result<Assignment, Error> {
    match &call.with {
        None | Some(With::Bindings(_)) => Ok(Assignment::default()),
        Some(With::Assignment(expr)) => match cx.value(expr)? {
            Value::Assignment(lits) => {
                Ok(lits.iter().copied().collect::<Assignment>().total_on(vars))
            }
            _ => Err(cx.misuse(
                expr.span,
                "This is not an assignment. Write `with p, -q` or `with propassign!{p, -q}`.",
            )),
        },
        Some(With::Literals(lits)) => {
            let present: Assignment = vars.iter().map(|var| var.lit(true)).collect();
            let absent: Vec<Var> = lits
                .iter()
                .map(|lit| lit.var())
                .filter(|&var| present.get(var).is_none())
                .collect();
            if let Some(&first) = absent.first() {
                let name = cx.names().of(first);
                let others = match absent.len() - 1 {
                    0 => String::new(),
                    more => format!(", nor {}", words::count(more, "other")),
                };
                let hint = match cx.environment.get(first) {
                    Some(Value::Assignment(_)) => {
                        format!(" For the assignment of that name, write `with ({name})`.")
                    }
                    _ => String::new(),
                };
                cx.note(format!("The formula has no variable `{name}`{others}.{hint}"));
            }
            Ok(lits.iter().copied().collect())
        }
    }
}

/// Each subformula with its value, from the inside out.
fn working(cx: &Scope, dag: &Dag, residues: &[Formula]) -> Option<Block> {
    let arena = &*cx.arena;
    let compound: Vec<_> = dag.places().filter(|&place| !dag.node(place).is_atom()).collect();
    let written = |formula| math(print::clipped(arena, formula, LABEL_WIDTH));
    let rows = compound.iter().map(|&place| {
        let residue = residues[place.index()];
        vec![
            written(dag.formula(place)),
            arena.as_constant(residue).map_or_else(|| written(residue), truth),
        ]
    });
    let columns = [("subformula", Align::Left), ("value", Align::Left)];
    (2..=MAX_WORKING).contains(&compound.len()).then(|| Table::block(&columns, rows.collect()))
}
