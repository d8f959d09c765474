//! `:minimize`.

use indexmap::IndexSet;

use crate::commands::Command;
use crate::commands::options::{flag, option};
use crate::commands::reply::{Reply, normal_form_reply};
use crate::explain;
use crate::logic::{Connective, Formula, Junction, Var, rows};
use crate::report::{Error, Text, math, text};
use crate::session::Scope;
use crate::solve::minimum_form::{self, Function};
use crate::syntax::model::Model;
use crate::syntax::{Call, Expr, ListedFunction, Op, Takes, Word};

pub static MINIMIZE: Command = Command::new("minimize", "F", Takes::FormulaOrRows, minimize)
    .about(
        "Find a DNF or CNF of minimum size",
        "It has the fewest terms, and among those the fewest literals. In place of a formula it \
         takes the numbers of minterms or maxterms, and of don't-cares. Up to four variables there \
         is a Karnaugh map, which has its loops in SVG and LaTeX. If the search takes too long, \
         the result says that it may not be minimal; with a timeout, it searches for that long.",
    )
    .options(&[
        flag("cnf", "find a CNF instead of a DNF"),
        option(
            "dont-care",
            "NAME",
            "a defined formula that is true where the value does not matter",
        ),
        flag("steps", "show Quine and McCluskey's tables, and the chart of prime implicants"),
    ])
    .examples(&[
        ":minimize (a ∧ b) ∨ (¬a ∧ c) ∨ (b ∧ c)",
        ":minimize --cnf --steps p ∨ q → q ∧ ¬r",
        ":minimize F(a, b, c) = m(1, 3, 7) + d(5)",
    ])
    .gives_value();

fn minimize(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (mut function, mut subject) = match &call.listed {
        Some(listed) => listed_function(cx, listed),
        None => written_function(cx, &call.formulas[0])?,
    };
    if let Some(word) = call.option("dont-care") {
        add_dont_cares(cx, &mut function, word, call.listed.is_some())?;
        subject = text![subject, ", with don't-cares,"];
    }
    let outer = if call.flag("cnf") { Junction::And } else { Junction::Or };
    let form = minimum_form::find(cx.arena, &function, outer, cx.budget)?;
    if !form.cover.proven {
        cx.note(explain::minimum_form::CUT_OFF);
    }
    let mut report = explain::minimum_form::report(cx.names(), subject, &form);
    if call.flag("steps") {
        report = explain::minimum_form::with_steps(report, cx.names(), &form);
    }
    Ok(normal_form_reply(cx, outer, form.parts, report))
}

/// The function, and the words to refer to it by.
fn listed_function(cx: &mut Scope, listed: &ListedFunction) -> (Function, Text) {
    if listed.is_headless {
        cx.note(explain::minimum_form::assumed_variables(cx.names(), &listed.vars));
    }
    let variables: Vec<Formula> = listed.vars.iter().map(|&var| cx.arena.var(var)).collect();
    let function = Function {
        formula: rows::formula(cx.arena, listed.outer, &variables, &listed.rows),
        dont_care: rows::formula(cx.arena, Junction::Or, &variables, &listed.dont_cares),
        vars: listed.vars.clone(),
    };
    let name = |&var: &Var| math(cx.names().of(var));
    (function, text![name(&listed.name), "(", Text::join(listed.vars.iter().map(name), ", "), ")"])
}

fn written_function(cx: &mut Scope, expr: &Expr) -> Result<(Function, Text), Error> {
    let subject = cx.argument(expr)?;
    let formula = subject.proposition.formula(cx.arena)?;
    let vars = match &expr.code[..] {
        // The rows keep the numbers that they were given.
        [Op::Model(model)] if matches!(model.0, Model::Terms(..)) => {
            cx.arena.dag(&[formula]).vars().collect()
        }
        _ => cx.arena.variables([&formula.into()]),
    };
    Ok((Function { formula, dont_care: cx.arena.constant(false), vars }, subject.text()))
}

/// Leaves the function open wherever the formula that the word names is true.
fn add_dont_cares(
    cx: &mut Scope,
    function: &mut Function,
    word: &Word,
    has_fixed_variables: bool,
) -> Result<(), Error> {
    let name = cx.name(word)?;
    let Some(value) = cx.look_up(name, word.span)? else {
        let message = format!(
            "`{0}` is not defined. First say where the value does not matter, as in `def {0} := a \
             ∧ b`.",
            cx.names().of(name)
        );
        return Err(cx.misuse(word.span, message));
    };
    let formula = value.proposition()?.formula(cx.arena)?;
    let mut vars: IndexSet<Var> = function.vars.iter().copied().collect();
    for var in cx.arena.variables([&formula.into()]) {
        if vars.insert(var) && has_fixed_variables {
            return Err(cx.misuse(word.span, cx.no_such_variable(var, &function.vars)));
        }
    }
    if vars.len() > function.vars.len() {
        function.vars = cx.names().sorted(vars);
    }
    function.dont_care = cx.arena.binary(Connective::Or, function.dont_care, formula);
    Ok(())
}
