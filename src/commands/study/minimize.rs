//! `:minimize`, with its Karnaugh map and its chart.

use super::{column, row_values};
use crate::commands::Reply;
use crate::commands::normal_forms::clauses_reply;
use crate::commands::{Command, flag};
use crate::logic::{Clauses, Junction, Limit, Stop, Var, print};
use crate::report::{Align, Block, Error, Table, Text, math, text, truth, words};
use crate::session::Scope;
use crate::solve::minimize::{self, Implicant, MAX_VARIABLES, Minimum};
use crate::syntax::{Call, Takes};

pub static MINIMIZE: Command = Command::new("minimize", "F", Takes::Formula, minimize)
    .about(
        "Find a DNF or CNF of minimum size",
        "It has the fewest terms, and among those the fewest literals. Up to four variables there \
         is a Karnaugh map. If the search takes too long, the result says that it may not be \
         minimal; with a timeout, it searches for that long.",
    )
    .options(&[
        flag("cnf", "find a CNF instead of a DNF"),
        flag("steps", "show the chart of prime implicants"),
    ])
    .examples(&[":minimize (a ∧ b) ∨ (¬a ∧ c) ∨ (b ∧ c)", ":minimize --cnf --steps p ∨ q → q ∧ ¬r"])
    .gives_value();

/// With more rows to cover, the chart lists them and has no column for each.
const MAX_CHART_COLUMNS: usize = 8;

fn minimize(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let formula = argument.proposition.formula(cx.arena)?;
    let vars = cx.arena.variables([&formula.into()]);
    if vars.len() > MAX_VARIABLES {
        return Err(Stop::TooLarge(Limit::Minimize(MAX_VARIABLES)).into());
    }
    // A CNF is the negation of a DNF for the false rows.
    let (outer, covered) =
        if call.flag("cnf") { (Junction::And, false) } else { (Junction::Or, true) };
    let wanted: Vec<bool> =
        column(cx, formula, &vars)?.into_iter().map(|value| value == covered).collect();
    let minimum = minimize::minimize(&wanted, cx.budget)?;
    let literals = |prime: &Implicant| -> Vec<_> {
        let values = row_values(prime.fixed, vars.len()).zip(row_values(prime.values, vars.len()));
        vars.iter()
            .zip(values)
            .filter(|(_, (fixed, _))| *fixed)
            .map(|(var, (_, value))| var.lit(value == covered))
            .collect()
    };
    let parts: Clauses =
        minimum.chosen.iter().map(|&index| literals(&minimum.primes[index])).collect();
    let result = parts.to_formula(cx.arena, outer);
    if column(cx, result, &vars)?
        .into_iter()
        .map(|value| value == covered)
        .ne(wanted.iter().copied())
    {
        return Err(Stop::Unsound("the minimised formula is not equivalent").into());
    }
    if !minimum.proven {
        cx.note(
            "The search was cut off, so the result may not be minimal. With `--timeout` or `:set \
             timeout`, it searches for that long.",
        );
    }

    let (form, part) = if covered { ("DNF", "term") } else { ("CNF", "clause") };
    let size = format!(
        " has {} and {}:",
        words::count(parts.len(), part),
        words::count(parts.literals().len(), "literal")
    );
    let lead = text![
        if minimum.proven {
            format!("A minimum {form} of ")
        } else {
            format!("The smallest {form} found for ")
        },
        argument.text(),
        size
    ];
    let mut reply = clauses_reply(cx, lead, outer, parts.into());
    reply.report = reply.report.fact("minimal", minimum.proven);
    if (1..=4).contains(&vars.len()) {
        let lead =
            format!("The Karnaugh map, with the numbers of the {part}s that cover each cell:");
        reply.report = reply.report.say(lead).show(karnaugh(cx, &vars, &wanted, covered, &minimum));
    }
    if call.flag("steps") && !minimum.primes.is_empty() {
        let texts = minimum
            .primes
            .iter()
            .map(|prime| math(print::junction(cx.names(), outer.dual(), &literals(prime))));
        let kind = if covered { "implicants" } else { "implicates" };
        let lead = format!(
            "The prime {kind}, with the {covered} rows that each covers, counted from 0. One is \
             essential if it alone covers some row:"
        );
        reply.report = reply.report.say(lead).show(chart(texts, vars.len(), &wanted, &minimum));
    }
    Ok(reply)
}

fn karnaugh(cx: &Scope, vars: &[Var], wanted: &[bool], covered: bool, minimum: &Minimum) -> Block {
    let (down, across) = vars.split_at(vars.len() / 2);
    let gray = |vars: &[Var]| (0..1usize << vars.len()).map(|index| index ^ index >> 1);
    let title = |vars: &[Var], code| {
        let lits = vars
            .iter()
            .zip(row_values(code, vars.len()))
            .map(|(var, value)| math(cx.names().literal(var.lit(value))));
        Text::join(lits, " ")
    };
    let cell = |row: usize| {
        let covers = |&(_, &index): &(usize, &usize)| {
            row & minimum.primes[index].fixed == minimum.primes[index].values
        };
        let numbers: Vec<String> = (1..)
            .zip(&minimum.chosen)
            .filter(covers)
            .map(|(number, _)| number.to_string())
            .collect();
        text![
            truth(wanted[row] == covered),
            if numbers.is_empty() { String::new() } else { format!(" ({})", numbers.join(",")) }
        ]
    };
    let columns = [Text::default()]
        .into_iter()
        .chain(gray(across).map(|code| title(across, code)))
        .map(|title| (title, Align::Left));
    let rows = gray(down).map(|high| {
        [title(down, high)]
            .into_iter()
            .chain(gray(across).map(|low| cell(high << across.len() | low)))
            .collect()
    });
    Block::Table(Table { columns: columns.collect(), rows: rows.collect() })
}

fn chart(
    texts: impl Iterator<Item = Text>,
    vars: usize,
    wanted: &[bool],
    minimum: &Minimum,
) -> Block {
    let rows: Vec<usize> = (0..wanted.len()).filter(|&row| wanted[row]).collect();
    let is_grid = rows.len() <= MAX_CHART_COLUMNS;
    let line = |(index, text): (usize, Text)| {
        let prime = minimum.primes[index];
        let marks: Vec<Text> = match is_grid {
            true => rows
                .iter()
                .map(|row| if row & prime.fixed == prime.values { "×" } else { "" }.into())
                .collect(),
            false => vec![words::list(prime.rows(vars).map(|row| row.to_string().into()))],
        };
        let taken = match minimum.chosen.binary_search(&index) {
            _ if minimum.essential[index] => "essential",
            Ok(_) => "chosen",
            Err(_) => "",
        };
        [vec![text], marks, vec![taken.into()]].concat()
    };
    let middle: Vec<String> =
        if is_grid { rows.iter().map(usize::to_string).collect() } else { vec!["rows".into()] };
    let columns = [vec!["prime".into()], middle, vec!["taken".into()]]
        .concat()
        .into_iter()
        .map(|title| (title.into(), Align::Left));
    Block::Table(Table { columns: columns.collect(), rows: texts.enumerate().map(line).collect() })
}
