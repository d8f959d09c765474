//! `:info`, `:tree`, `:subformulas` and `:subst`: a formula as a piece of syntax.

use rustc_hash::FxHashMap;

use crate::commands::Command;
use crate::commands::options::flag;
use crate::commands::reply::{Reply, formula_reply};
use crate::explain::structure;
use crate::logic::{Dag, Formula, Var, measure};
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, Takes, With};

pub static INFO: Command = Command::new("info", "F", Takes::Formula, info)
    .about(
        "Measure a formula, and name its classes",
        "The size is the number of nodes of the parse tree. \
         The complexity is the number of connectives, and an atom has depth 0. A CNF is valid \
         if and only if each clause holds a literal and its negation, so for a CNF that test is shown.",
    )
    .examples(&[":info (p ∨ q ∨ ¬p) ∧ (¬q ∨ r)"]);

pub static TREE: Command = Command::new("tree", "F", Takes::Formula, tree)
    .about("Draw the parse tree", "")
    .examples(&[":tree ¬p ∧ q → p ∧ (q ∨ ¬r)"]);

pub static SUBFORMULAS: Command = Command::new("subformulas", "F", Takes::Formula, subformulas)
    .about("List the subformulas", "Each comes once, after its own parts.")
    .examples(&[":subformulas ¬p ∧ q → p"]);

pub static SUBST: Command = Command::new("subst", "F with p := G, …", Takes::Substitution, subst)
    .about(
        "Replace variables by formulas",
        "All are replaced at once, so `with p := q, q := p` swaps the two.",
    )
    .options(&[flag("steps", "show what becomes of each subformula")])
    .examples(&[":subst p → q with p := q, q := p ∧ r"])
    .gives_value();

fn info(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    let vars = cx.arena.variables([&subject.proposition]);
    let measures = measure::measure(cx.arena, formula, cx.budget)?;
    Ok(structure::measures(cx.names(), &subject, &vars, measures).into())
}

fn tree(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    let tree = measure::parse_tree(cx.arena, formula)?;
    Ok(structure::tree(cx.arena, &subject, formula, &tree)?.into())
}

fn subformulas(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    let subformulas = measure::subformulas(cx.arena, formula)?;
    Ok(structure::subformulas(cx.arena, &subject, &subformulas).into())
}

fn subst(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    let dag = cx.arena.dag(&[formula]);
    let replacements = replacements(cx, call, &dag)?;
    let results = dag.substitute(cx.arena, |var| replacements.get(&var).copied());
    let whole = results[dag.len() - 1];
    let mut reply = formula_reply(cx, whole, structure::substitution_lead(&subject))?;
    if call.flag("steps") {
        reply.report = reply.report.show(structure::substitution_table(cx.arena, &dag, &results));
    }
    Ok(reply)
}

/// What follows `with`. A variable that the formula lacks gets a note.
fn replacements(cx: &mut Scope, call: &Call, dag: &Dag) -> Result<FxHashMap<Var, Formula>, Error> {
    let Some(With::Bindings(bindings)) = &call.with else {
        let message = "Say what to replace, as in `:subst p → q with p := r ∧ s`.";
        return Err(cx.misuse(call.span, message));
    };
    let mut replacements = FxHashMap::default();
    for (var, expr) in bindings {
        let formula = cx.formula(expr)?;
        let name = cx.names().of(*var).to_owned();
        if replacements.insert(*var, formula).is_some() {
            let message = format!("`{name}` is replaced twice. Keep one of the two.");
            return Err(cx.misuse(expr.span, message));
        }
        if dag.vars().all(|present| present != *var) {
            cx.note(format!("The formula has no variable `{name}`."));
        }
    }
    Ok(replacements)
}
