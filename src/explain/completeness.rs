//! Whether some connectives can express every truth function, by Post's criterion.

use serde::Serialize;

use crate::logic::completeness::{Completeness, Operation};
use crate::logic::post::{Function, PROPERTIES, Property, Term};
use crate::logic::{Arena, Node, print};
use crate::report::{Align, Block, Report, Subject, Table, math, text, words};

#[derive(Serialize)]
struct Fields {
    shared: Vec<String>,
    /// For `¬p` and `p ∧ q`.
    #[serde(skip_serializing_if = "Option::is_none")]
    formulas: Option<Vec<String>>,
}

/// How an operation is written.
enum Spelling {
    /// It is a connective or a constant.
    Symbol(&'static str),
    /// It is given a name, such as `f1`.
    Name(String),
}

impl Spelling {
    fn as_str(&self) -> &str {
        match self {
            Self::Symbol(symbol) => symbol,
            Self::Name(name) => name,
        }
    }
}

/// The verdict, the table of properties, and on a yes the definitions of `¬` and `∧`. There is a
/// subject for each operation.
pub fn report(
    arena: &Arena,
    subjects: &[Subject],
    operations: &[Operation],
    result: &Completeness,
) -> Report {
    let mut spellings = Vec::new();
    let mut legend = Vec::new();
    for (subject, operation) in subjects.iter().zip(operations) {
        if let Some(symbol) = symbol(arena, operation) {
            spellings.push(Spelling::Symbol(symbol));
        } else {
            let name = format!("f{}", legend.len() + 1);
            let parameters: Vec<&str> =
                operation.parameters.iter().map(|&var| arena.names().of(var)).collect();
            legend.push(math(format!("{name}({}) := {}", parameters.join(", "), subject.label)));
            spellings.push(Spelling::Name(name));
        }
    }

    let mut report = verdict(&result.shared);
    if !legend.is_empty() {
        report = report.show(Block::Items(legend.into_iter().collect()));
    }
    report = report.show(table(&spellings, &result.functions));
    let shared = result.shared.iter().map(|&property| name(property).replace(' ', "-")).collect();
    let Some(definitions) = &result.definitions else {
        return report.with_fields(Fields { shared, formulas: None });
    };

    let mut lines = Vec::new();
    let mut formulas = Vec::new();
    for (goal, definition) in ["¬p", "p ∧ q"].into_iter().zip(definitions) {
        lines.push(math(format!("{goal} ≡ {}", spell(&definition.term, &spellings, false))));
        if let Ok(formula) = print::formula(arena, definition.formula) {
            formulas.push(formula);
        }
    }
    report
        .say("They give ¬ and ∧, and those give every truth function:")
        .show(Block::Items(lines.into_iter().collect()))
        .with_fields(Fields { shared, formulas: Some(formulas) })
}

/// The symbol of an operation that is just one connective, with its arguments in order.
fn symbol(arena: &Arena, operation: &Operation) -> Option<&'static str> {
    match arena.node(operation.formula).map(|operand| arena.node(operand)) {
        Node::Const(value) => Some(print::constant(value)),
        Node::Not(Node::Var(_)) => Some("¬"),
        Node::Binary(connective, Node::Var(a), Node::Var(b)) if operation.parameters == [a, b] => {
            Some(connective.symbol())
        }
        _ => None,
    }
}

fn verdict(shared: &[Property]) -> Report {
    let Some((&first, others)) = shared.split_first() else {
        let reason = ": each of Post's five properties is lacking somewhere.";
        return Report::verdict(true, "Complete", reason.into());
    };
    let mut reason =
        text![format!(": each {}. So is all that is built from them.", meaning(first))];
    if !others.is_empty() {
        let quoted = others.iter().map(|&property| format!("“{}”", name(property)).into());
        reason = text![reason, " They share ", words::list(quoted), " as well."];
    }
    Report::verdict(false, "Not complete", reason)
}

fn table(spellings: &[Spelling], functions: &[Function]) -> Block {
    let mut columns = vec![("", Align::Left)];
    columns.extend(PROPERTIES.map(|property| (name(property), Align::Center)));
    let rows = spellings.iter().zip(functions).map(|(spelling, function)| {
        let mut row = vec![math(spelling.as_str())];
        for property in PROPERTIES {
            row.push(if function.has(property) { "yes" } else { "no" }.into());
        }
        row
    });
    Table::block(&columns, rows.collect())
}

fn name(property: Property) -> &'static str {
    match property {
        Property::KeepsFalse => "keeps false",
        Property::KeepsTrue => "keeps true",
        Property::Monotone => "monotone",
        Property::SelfDual => "self-dual",
        Property::Affine => "affine",
    }
}

/// What is said of a function that has the property.
fn meaning(property: Property) -> &'static str {
    match property {
        Property::KeepsFalse => "is false when all its arguments are false",
        Property::KeepsTrue => "is true when all its arguments are true",
        Property::Monotone => "is monotone: making an argument true never makes it false",
        Property::SelfDual => "is self-dual: negating all its arguments negates it",
        Property::Affine => {
            "is affine: an exclusive or of some of its arguments, or the negation of one"
        }
    }
}

/// `is_operand` says that the term stands beside a symbol, where an infix term needs brackets.
fn spell(term: &Term, spellings: &[Spelling], is_operand: bool) -> String {
    let (spelling, arguments) = match term {
        Term::P => return "p".to_owned(),
        Term::Q => return "q".to_owned(),
        Term::Apply(index, arguments) => (&spellings[*index], arguments),
    };
    let is_symbol = matches!(spelling, Spelling::Symbol(_));
    let arguments: Vec<String> =
        arguments.iter().map(|argument| spell(argument, spellings, is_symbol)).collect();
    match (spelling, &arguments[..]) {
        (Spelling::Name(name), _) => format!("{name}({})", arguments.join(", ")),
        (Spelling::Symbol(symbol), [a, b]) if is_operand => format!("({a} {symbol} {b})"),
        (Spelling::Symbol(symbol), [a, b]) => format!("{a} {symbol} {b}"),
        (Spelling::Symbol(symbol), _) => format!("{symbol}{}", arguments.concat()),
    }
}
