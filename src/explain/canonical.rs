//! A formula's decision diagram, and its algebraic normal form.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::logic::column::{literals_of_row, true_rows_below};
use crate::logic::{Clauses, Junction, Lit, Names, Var, print};
use crate::report::{
    Align, Block, ClauseSet, Decision, Fact, Report, Subject, Successor, Table, Text, math, text,
    truth, words,
};
use crate::solve::bdd::Bdd;
use crate::solve::canonical::Diagram;

#[derive(Serialize)]
struct DiagramFields<'a> {
    /// The inner ones.
    nodes: usize,
    vars: &'a [&'a str],
}

/// The diagram, with its size and its order.
pub fn diagram(names: &Names, subject: &Subject, diagram: &Diagram) -> Report {
    let mut inner = diagram.nodes.reachable(diagram.root);
    // A drawing begins with the root.
    inner.reverse();
    let order: Vec<&str> = diagram.order.iter().map(|&var| names.of(var)).collect();
    let report = Report::default().with_fields(DiagramFields { nodes: inner.len(), vars: &order });
    let opening = text!["The BDD of ", subject.text()];
    if let Some(value) = diagram.root.as_leaf() {
        return report.say(text![opening, " is just the leaf ", math(print::constant(value)), "."]);
    }

    let indices: FxHashMap<Bdd, usize> = inner.iter().copied().zip(0..).collect();
    let successor = |node: Bdd| match node.as_leaf() {
        Some(value) => Successor::Leaf(value),
        None => Successor::Node(indices[&node]),
    };
    let mut decisions = Vec::new();
    for &node in &inner {
        let test = diagram.nodes.test(node);
        let level = test.level as usize;
        let successors = [successor(test.low), successor(test.high)];
        decisions.push(Decision { variable: order[level].to_owned(), level, successors });
    }
    let size = format!(" has {} under the order ", words::count(inner.len(), "inner node"));
    report
        .say(text![opening, size, words::list(order.iter().map(|&name| math(name))), ":"])
        .show(Block::Diagram(decisions))
}

/// The line that introduces an algebraic normal form.
pub fn anf_lead(subject: &Subject, terms: &Clauses) -> Text {
    text!["The ANF of ", subject.text(), format!(" has {}:", words::count(terms.len(), "term"))]
}

/// Adds the key `terms`.
pub fn with_terms(report: Report, names: &Arc<Names>, terms: Clauses) -> Report {
    report.with(Fact::Terms(ClauseSet::new(names, &Arc::new(terms))))
}

/// Adds the table that shows how each term comes from the formula's column.
pub fn with_coefficients(report: Report, names: &Names, vars: &[Var], column: &[bool]) -> Report {
    let mut columns: Vec<(Text, Align)> =
        vars.iter().map(|&var| (math(names.of(var)), Align::Center)).collect();
    columns.push(("value".into(), Align::Center));
    columns.push(("true rows".into(), Align::Right));
    columns.push(("term".into(), Align::Left));

    let rows = true_rows_below(column).into_iter().enumerate().map(|(row, count)| {
        let mut lits: Vec<Lit> = literals_of_row(row, vars).collect();
        let mut cells: Vec<Text> = lits.iter().map(|lit| truth(lit.is_positive())).collect();
        cells.push(truth(column[row]));
        cells.push(count.to_string().into());
        if count % 2 == 1 {
            lits.retain(|lit| lit.is_positive());
            cells.push(math(print::junction(names, Junction::And, &lits)));
        } else {
            cells.push(Text::default());
        }
        cells
    });
    report
        .say(
            "A row stands for the conjunction of its true variables. That is a term if the formula \
             is true in an odd number of the rows with no other variable true:",
        )
        .show(Block::Table(Table { columns, rows: rows.collect() }))
}
