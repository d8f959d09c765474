//! A formula as a piece of syntax: its measures, its parse tree, its subformulas, and what a
//! substitution makes of them.

use std::sync::Arc;

use num_bigint::BigUint;
use serde::Serialize;

use crate::logic::measure::{Class, Measures, ParseTree, complementary_pair, falsifiable_clause};
use crate::logic::{Arena, Assignment, Clauses, Dag, Formula, Lit, Names, Node, Stop, Var, print};
use crate::report::{
    Align, Block, Branch, Fact, LABEL_WIDTH, Report, Role, Stream, Subject, Table, Text, math,
    text, words,
};

#[derive(Serialize)]
struct MeasureFields<'a> {
    size: Natural,
    complexity: Natural,
    depth: usize,
    vars: Vec<&'a str>,
    classes: Vec<String>,
}

/// A number in JSON, or its digits in a string if it is too large for that.
#[derive(Serialize)]
#[serde(untagged)]
enum Natural {
    Small(u64),
    Large(String),
}

impl From<&BigUint> for Natural {
    fn from(number: &BigUint) -> Self {
        match u64::try_from(number) {
            Ok(small) => Self::Small(small),
            Err(_) => Self::Large(number.to_string()),
        }
    }
}

#[derive(Serialize)]
struct TreeFields {
    formula: String,
    depth: usize,
}

/// The measures, and for a CNF the test of its validity.
pub fn measures(names: &Arc<Names>, subject: &Subject, vars: &[Var], measures: Measures) -> Report {
    let Measures { size, complexity, depth, classes, clauses } = measures;
    let vars: Vec<&str> = vars.iter().map(|&var| names.of(var)).collect();
    let listed_vars = if vars.is_empty() {
        "none".into()
    } else {
        words::list(vars.iter().map(|&name| math(name)))
    };
    let listed_classes = if classes.is_empty() {
        "none of NNF, CNF, DNF, Horn and 2-CNF".into()
    } else {
        words::list(classes.iter().map(|&class| class_name(class).into()))
    };
    let entries = vec![
        ("size".into(), format!("{} in the parse tree", words::count(&size, "node")).into()),
        ("complexity".into(), words::count(&complexity, "connective").into()),
        ("depth".into(), words::number(depth).into()),
        ("variables".into(), listed_vars),
        ("classes".into(), listed_classes),
    ];
    let classes = classes.iter().map(|&class| class_name(class).to_lowercase()).collect();
    let report = Report::default()
        .say(text![subject.text(), ":"])
        .show(Block::Glossary(entries))
        .with_fields(MeasureFields {
            size: (&size).into(),
            complexity: (&complexity).into(),
            depth,
            vars,
            classes,
        });
    let Some(clauses) = clauses else { return report };
    match falsifiable_clause(&clauses) {
        Some(index) => report.say(not_valid(names, index + 1, clauses.get(index))),
        None => with_pairs(report, names.clone(), clauses),
    }
}

fn class_name(class: Class) -> &'static str {
    match class {
        Class::Nnf => "NNF",
        Class::Cnf => "CNF",
        Class::Dnf => "DNF",
        Class::Horn => "Horn",
        Class::TwoCnf => "2-CNF",
    }
}

/// Why a CNF with this clause is not valid.
fn not_valid(names: &Names, number: usize, clause: &[Lit]) -> Text {
    let falsifying: Assignment = clause.iter().map(|&lit| !lit).collect();
    let values = falsifying
        .literals()
        .iter()
        .map(|lit| text![math(names.of(lit.var())), format!(" {}", lit.is_positive())]);
    let with =
        if clause.is_empty() { Text::default() } else { text![" with ", words::list(values)] };
    text![
        Text::verdict(false, "Not valid"),
        format!(": clause {number}, "),
        Role::Clause.text(print::clause(names, clause)),
        ", has no complementary pair, and is false",
        with,
        "."
    ]
}

/// Adds the complementary pair in each clause of a valid CNF.
fn with_pairs(report: Report, names: Arc<Names>, clauses: Clauses) -> Report {
    let verdict =
        text![Text::verdict(true, "Valid"), ", as each clause has `⊤` or a complementary pair"];
    if clauses.is_empty() {
        return report.say(text![verdict, "."]);
    }
    let rows = Stream::indexed(clauses.len(), move |index| {
        let clause = clauses.get(index);
        let pair = complementary_pair(clause).map(|var| format!("{0}, ¬{0}", names.of(var)));
        vec![Role::Clause.text(print::clause(&names, clause)), math(pair.unwrap_or_default())]
    });
    let columns = [("clause", Align::Left), ("pair", Align::Left)];
    report.say(text![verdict, ":"]).show(Table::block(&columns, rows))
}

/// The parse tree of `formula`.
pub fn tree(
    arena: &Arena,
    subject: &Subject,
    formula: Formula,
    tree: &ParseTree,
) -> Result<Report, Stop> {
    let branches =
        tree.nodes.iter().map(|&(part, depth)| Branch { depth, label: main_symbol(arena, part) });
    Ok(Report::default()
        .say(text!["The parse tree of ", subject.text(), ":"])
        .show(Block::Tree(branches.collect()))
        .with_fields(TreeFields { formula: print::formula(arena, formula)?, depth: tree.depth }))
}

fn main_symbol(arena: &Arena, formula: Formula) -> Text {
    if let Some(constraint) = arena.as_constraint(formula) {
        return math(constraint.opening() + "…)");
    }
    math(match arena.node(formula) {
        Node::Const(value) => print::constant(value),
        Node::Var(var) => arena.names().of(var),
        Node::Not(_) => "¬",
        Node::Binary(connective, ..) => connective.symbol(),
    })
}

/// The subformulas, each written out in full.
pub fn subformulas(arena: &Arena, subject: &Subject, subformulas: &[Formula]) -> Report {
    let texts: Stream<String> =
        subformulas.iter().map(|&part| print::clipped(arena, part, usize::MAX)).collect();
    Report::default()
        .say(text![subject.text(), format!(" has {}:", words::count(texts.len(), "subformula"))])
        .show(Block::Items(texts.iter().map(math).collect()))
        .with(Fact::Formulas(texts.into_json()))
}

/// The line that introduces the result of a substitution.
pub fn substitution_lead(subject: &Subject) -> Text {
    text!["After the substitution, ", subject.text(), " is:"]
}

/// What becomes of each subformula. `results` has a formula for each place.
pub fn substitution_table(arena: &Arena, dag: &Dag, results: &[Formula]) -> Block {
    let cell = |formula| math(print::clipped(arena, formula, LABEL_WIDTH));
    let rows =
        dag.places().map(|place| vec![cell(dag.formula(place)), cell(results[place.index()])]);
    Table::block(&[("subformula", Align::Left), ("becomes", Align::Left)], rows.collect())
}
