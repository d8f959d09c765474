//! `:bdd`, and `:anf`, which is read off a diagram.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{column, row_values};
use crate::commands::Reply;
use crate::commands::reply::formula_reply;
use crate::commands::{Command, flag, option};
use crate::logic::distribute::MAX_CLAUSES;
use crate::logic::{Clauses, Connective, Formula, Junction, Var, print};
use crate::report::{
    Align, Block, Decision, Error, Fact, Report, Successor, Table, Text, math, text, truth, words,
};
use crate::session::Scope;
use crate::solve::bdd::{Bdd, Diagrams};
use crate::syntax::{Call, Takes};

pub static BDD: Command = Command::new("bdd", "F", Takes::Formula, bdd)
    .about(
        "Draw the reduced ordered decision diagram",
        "Under one order of the variables, equivalent formulas have the same diagram. Its size \
         can depend greatly on the order.",
    )
    .options(&[option("order", "p,q", "variables to test first, ahead of the order by name")])
    .examples(&[":bdd (a ∧ c) ∨ (b ∧ d)", ":bdd --order a,c (a ∧ c) ∨ (b ∧ d)"]);

pub static ANF: Command = Command::new("anf", "F", Takes::Formula, anf)
    .about(
        "Convert to algebraic normal form",
        "This is an exclusive or of conjunctions of variables, with `⊤` for the empty one. Each \
         truth function has just one.",
    )
    .options(&[flag("steps", "show how each term comes from the truth table")])
    .examples(&[":anf --steps p → q"])
    .gives_value();

/// How many results the construction may remember.
const CAPACITY: usize = 3_000_000;
const MAX_TABULATED: usize = 10;

fn bdd(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let formula = argument.proposition.formula(cx.arena)?;
    let vars = cx.arena.variables([&argument.proposition]);
    let order: IndexSet<Var> =
        cx.variables_of(call.option("order"), &vars)?.into_iter().chain(vars).collect();
    let order: Vec<Var> = order.into_iter().collect();
    let mut diagrams = Diagrams::new(&order, CAPACITY, cx.budget)?;
    let root = diagrams.build(&cx.arena.dag(&[formula]))?;
    let nodes = diagrams.reachable(root);
    let names: Vec<&str> = order.iter().map(|&var| cx.names().of(var)).collect();
    let report = Report::default().fact("nodes", nodes.len()).fact("vars", names.clone());
    if let Some(value) = root.as_leaf() {
        return Ok(report
            .say(text![
                "The BDD of ",
                argument.text(),
                " is just the leaf ",
                math(print::constant(value)),
                "."
            ])
            .into());
    }
    let indices: FxHashMap<Bdd, usize> = nodes.iter().rev().copied().zip(0..).collect();
    let successor =
        |node: Bdd| node.as_leaf().map_or_else(|| Successor::Node(indices[&node]), Successor::Leaf);
    let decisions = nodes.iter().rev().map(|&node| diagrams.test(node)).map(|test| Decision {
        variable: names[test.level as usize].to_owned(),
        level: test.level as usize,
        successors: [test.low, test.high].map(successor),
    });
    let size = format!(" has {} under the order ", words::count(nodes.len(), "inner node"));
    let lead = text![
        "The BDD of ",
        argument.text(),
        size,
        words::list(names.iter().map(|&name| math(name))),
        ":"
    ];
    Ok(report.say(lead).show(Block::Diagram(decisions.collect())).into())
}

fn anf(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let formula = argument.proposition.formula(cx.arena)?;
    let vars = cx.arena.variables([&formula.into()]);
    let mut diagrams = Diagrams::new(&vars, CAPACITY, cx.budget)?;
    let root = diagrams.build(&cx.arena.dag(&[formula]))?;
    let terms = diagrams.algebraic_terms(root, MAX_CLAUSES)?;
    let terms: Arc<Clauses> = Arc::new(
        terms.iter().map(|term| term.iter().map(|&level| vars[level as usize].lit(true))).collect(),
    );

    let arena = &mut *cx.arena;
    let products: Vec<Formula> =
        terms.iter().rev().map(|term| arena.join_literals(Junction::And, term)).collect();
    let sum = products
        .into_iter()
        .reduce(|right, left| arena.binary(Connective::Xor, left, right))
        .unwrap_or_else(|| arena.constant(false));
    let mut reply = formula_reply(
        cx,
        sum,
        text![
            "The ANF of ",
            argument.text(),
            format!(" has {}:", words::count(terms.len(), "term"))
        ],
    )?;
    reply.report =
        reply.report.with(Fact::Terms(crate::report::ClauseSet::new(cx.names(), &terms)));
    if call.flag("steps") && vars.len() > MAX_TABULATED {
        cx.note(format!("The table is shown only for up to {MAX_TABULATED} variables."));
    } else if call.flag("steps") {
        let lead = "A row stands for the conjunction of its true variables. That is a term if the \
                    formula is true in an odd number of the rows with no other variable true:";
        reply.report = reply.report.say(lead).show(coefficients(cx, formula, &vars)?);
    }
    Ok(reply)
}

fn coefficients(cx: &mut Scope, formula: Formula, vars: &[Var]) -> Result<Block, Error> {
    let column = column(cx, formula, vars)?;
    let row = |row: usize| {
        let below = (0..=row).filter(|&other| other & row == other && column[other]).count();
        let lits: Vec<_> = vars
            .iter()
            .zip(row_values(row, vars.len()))
            .filter(|pair| pair.1)
            .map(|(var, _)| var.lit(true))
            .collect();
        let term = if below % 2 == 1 {
            math(print::junction(cx.names(), Junction::And, &lits))
        } else {
            Text::default()
        };
        row_values(row, vars.len())
            .chain([column[row]])
            .map(truth)
            .chain([below.to_string().into(), term])
            .collect()
    };
    let columns = vars.iter().map(|&var| (math(cx.names().of(var)), Align::Center));
    let columns = columns.chain([
        ("value".into(), Align::Center),
        ("true rows".into(), Align::Right),
        ("term".into(), Align::Left),
    ]);
    Ok(Block::Table(Table {
        columns: columns.collect(),
        rows: (0..column.len()).map(row).collect(),
    }))
}
