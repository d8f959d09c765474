//! `:complete`: whether some connectives can express every truth function.

use super::column;
use crate::commands::Command;
use crate::commands::Reply;
use crate::logic::post::{self, Function, PROPERTIES, Property, Term};
use crate::logic::{Arena, Formula, Node, Stop, Var, print};
use crate::report::{Align, Block, Error, Report, Table, Text, math, text, words};
use crate::session::Scope;
use crate::syntax::{Call, Takes};

pub static COMPLETE: Command = Command::new("complete", "∧, ¬, F, …", Takes::Functions, complete)
    .about(
        "Decide whether connectives can express everything",
        "By Post's criterion they can unless all of them keep false, keep true, are monotone, are \
         self-dual or are affine. A formula stands for its truth function.",
    )
    .examples(&[":complete →, ⊥", ":complete (a ∧ b) ∨ (a ∧ c) ∨ (b ∧ c), ¬"]);

const MAX_ARITY: usize = 16;

struct Given {
    formula: Formula,
    vars: Vec<Var>,
    /// Its symbol, or a name such as `f1`.
    name: String,
    is_connective: bool,
}

fn words_for(property: Property) -> (&'static str, &'static str) {
    match property {
        Property::KeepsFalse => ("keeps false", "is false when all its arguments are"),
        Property::KeepsTrue => ("keeps true", "is true when all its arguments are"),
        Property::Monotone => {
            ("monotone", "is monotone: making an argument true never makes it false")
        }
        Property::SelfDual => ("self-dual", "is self-dual: negating all its arguments negates it"),
        Property::Affine => (
            "affine",
            "is affine: an exclusive or of some of its arguments, or the negation of one",
        ),
    }
}

fn complete(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (mut given, mut functions, mut legend) = (Vec::new(), Vec::new(), Vec::new());
    for expr in &call.formulas {
        let argument = cx.argument(expr)?;
        let formula = argument.proposition.formula(cx.arena)?;
        let vars = cx.arena.variables([&formula.into()]);
        if vars.len() > MAX_ARITY {
            return Err(cx.misuse(
                expr.span,
                format!(
                    "A connective can have at most {MAX_ARITY} arguments. Use fewer variables."
                ),
            ));
        }
        functions.push(Function(column(cx, formula, &vars)?));
        let arena = &*cx.arena;
        let symbol = match arena.node(formula).map(|operand| arena.node(operand)) {
            Node::Const(value) => Some(print::constant(value)),
            Node::Not(Node::Var(_)) => Some("¬"),
            Node::Binary(connective, Node::Var(a), Node::Var(b)) if vars == [a, b] => {
                Some(connective.symbol())
            }
            _ => None,
        };
        let name = symbol.map_or_else(|| format!("f{}", legend.len() + 1), str::to_owned);
        if symbol.is_none() {
            let parameters: Vec<&str> = vars.iter().map(|&var| cx.names().of(var)).collect();
            legend.push(math(format!("{name}({}) := {}", parameters.join(", "), argument.label)));
        }
        given.push(Given { formula, vars, name, is_connective: symbol.is_some() });
    }

    let shared: Vec<Property> = PROPERTIES
        .into_iter()
        .filter(|&property| functions.iter().all(|function| function.has(property)))
        .collect();
    let mut report = match shared.first() {
        None => Report::verdict(
            true,
            "Complete",
            ": each of Post's five properties is lacking somewhere.".into(),
        ),
        Some(&first) => {
            let others = shared[1..]
                .iter()
                .map(|&property| Text::from(format!("“{}”", words_for(property).0)));
            let also = if shared.len() > 1 {
                text![" They share ", words::list(others), " as well."]
            } else {
                Text::default()
            };
            Report::verdict(
                false,
                "Not complete",
                text![
                    format!(": each {}. So is all that is built from them.", words_for(first).1),
                    also
                ],
            )
        }
    };
    if !legend.is_empty() {
        report = report.show(Block::Items(legend.into_iter().collect()));
    }
    let row = |(given, function): (&Given, &Function)| {
        [math(&given.name)]
            .into_iter()
            .chain(
                PROPERTIES.map(|property| if function.has(property) { "yes" } else { "no" }.into()),
            )
            .collect()
    };
    let columns: Vec<_> = [("", Align::Left)]
        .into_iter()
        .chain(PROPERTIES.map(|property| (words_for(property).0, Align::Center)))
        .collect();
    report = report.show(Table::block(&columns, given.iter().zip(&functions).map(row).collect()));
    report = report.fact(
        "shared",
        shared.iter().map(|&property| words_for(property).0.replace(' ', "-")).collect::<Vec<_>>(),
    );
    if !shared.is_empty() {
        return Ok(report.into());
    }

    let terms = post::express(&functions, cx.budget)?
        .ok_or(Stop::Unsound("no term for ¬ or ∧ was found"))?;
    let lines = ["¬p", "p ∧ q"]
        .iter()
        .zip(&terms)
        .map(|(goal, term)| math(format!("{goal} ≡ {}", spell(term, &given, false))));
    let mut formulas = Vec::new();
    for term in &terms {
        let formula = expand(cx.arena, term, &given);
        formulas.extend(print::formula(cx.arena, formula));
    }
    Ok(report
        .say("They give ¬ and ∧, and those give every truth function:")
        .show(Block::Items(lines.collect()))
        .fact("formulas", formulas)
        .into())
}

fn spell(term: &Term, given: &[Given], bracketed: bool) -> String {
    let Term::Apply(index, arguments) = term else {
        return if matches!(term, Term::P) { "p" } else { "q" }.to_owned();
    };
    let Given { name, is_connective, .. } = &given[*index];
    let arguments: Vec<String> =
        arguments.iter().map(|argument| spell(argument, given, *is_connective)).collect();
    match &arguments[..] {
        _ if !is_connective => format!("{name}({})", arguments.join(", ")),
        [a, b] if bracketed => format!("({a} {name} {b})"),
        [a, b] => format!("{a} {name} {b}"),
        _ => name.clone() + &arguments.concat(),
    }
}

fn expand(arena: &mut Arena, term: &Term, given: &[Given]) -> Formula {
    let Term::Apply(index, arguments) = term else {
        let var = arena.names_mut().intern(if matches!(term, Term::P) { "p" } else { "q" });
        return arena.var(var);
    };
    let Given { formula, vars, .. } = &given[*index];
    let arguments: Vec<Formula> =
        arguments.iter().map(|argument| expand(arena, argument, given)).collect();
    let dag = arena.dag(&[*formula]);
    dag.substitute(arena, |var| vars.iter().position(|&own| own == var).map(|at| arguments[at]))
        [dag.len() - 1]
}
