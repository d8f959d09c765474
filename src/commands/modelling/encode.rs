//! `:encode`: the clauses of a model, in a chosen encoding.

use std::sync::Arc;

use crate::commands::Reply;
use crate::commands::{Command, choice, flag};
use crate::encode::cardinality::{Cardinality, Circuit, Parity};
use crate::encode::symmetry;
use crate::encode::tseitin::{self, FreshNames};
use crate::explain::clauses::numbered;
use crate::logic::constraint::Quantity;
use crate::logic::{Clauses, Form, Formula, Junction, Proposition, Renumbering, Stop};
use crate::report::{self, Align, Block, Error, Fact, Report, Table, words};
use crate::session::Scope;
use crate::syntax::{Call, Takes};

pub static ENCODE: Command = Command::new("encode", "F, …", Takes::Formulas, encode)
    .about(
        "Turn formulas with constraints into clauses",
        "The clauses have a model just when the formulas do, and their fresh variables are \
         `def_0`, `def_1`, …. A table compares the sizes of the encodings. `--output FILE.cnf` \
         exports the clauses.",
    )
    .options(&[
        crate::commands::options::listed(
            "cardinality",
            &["pairwise", "split", "sinz", "totalizer", "sorting"],
            "for `atmost`, `atleast` and `exactly`; by default it goes by size",
        ),
        crate::commands::options::listed(
            "parity",
            &["direct", "split"],
            "for `parity`; by default two arguments at a time",
        ),
        flag("break-symmetry", "add clauses that rule out symmetric copies of a model"),
    ])
    .examples(&[
        ":encode --cardinality split atmost(1, a, b, c, d, e)",
        "def hard := :gen pigeonhole 13 12",
        "def easy := :encode --break-symmetry hard",
        ":sat easy",
    ])
    .gives_value();

const CARDINALITIES: [(&str, Cardinality); 6] = [
    ("default", Cardinality::Auto),
    ("pairwise", Cardinality::Pairwise),
    ("split", Cardinality::Split),
    ("sinz", Cardinality::Sinz),
    ("totalizer", Cardinality::Totalizer),
    ("sorting", Cardinality::Sorting),
];
const PARITIES: [(&str, Parity); 3] =
    [("default", Parity::Chain), ("direct", Parity::Direct), ("split", Parity::Split)];

struct Encoded {
    clauses: Clauses,
    fresh: FreshNames,
}

fn clauses_of(
    cx: &mut Scope,
    given: &[Proposition],
    cardinality: Cardinality,
    parity: Parity,
) -> Result<Encoded, Stop> {
    let (mut clauses, mut fresh, mut parts) =
        (Clauses::default(), cx.fresh_names(given), Vec::new());
    let mut circuit = Circuit::new(cx.arena, cardinality, parity, Some(&mut fresh), cx.budget);
    for proposition in given {
        match &proposition.form {
            Form::Clauses(set) => clauses.append(set),
            Form::Formula(formula) => parts.push(circuit.rebuild(*formula)?),
        }
    }
    let Circuit { gates, definitions, .. } = circuit;
    let arena = &mut *cx.arena;
    let whole = arena.join(Junction::And, &[definitions, parts].concat());
    clauses.append(&tseitin::compact_with(arena, whole, &gates, &mut fresh, cx.budget)?.clauses);
    Ok(Encoded { clauses, fresh })
}

fn encode(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let given: Vec<Proposition> =
        cx.arguments(&call.formulas)?.into_iter().map(|argument| argument.proposition).collect();
    let (cardinality, parity) =
        (choice(call, "cardinality", CARDINALITIES), choice(call, "parity", PARITIES));
    // A counter takes its arguments in an order, which would hide their symmetries.
    let symmetric = (call.flag("break-symmetry") && cardinality == Cardinality::Auto)
        .then(|| clauses_of(cx, &given, Cardinality::Pairwise, parity).ok());
    let mut encoded =
        symmetric.flatten().map_or_else(|| clauses_of(cx, &given, cardinality, parity), Ok)?;
    let remark =
        call.flag("break-symmetry").then(|| break_symmetry(cx, &mut encoded)).transpose()?;

    let (clauses, vars) = (Arc::new(encoded.clauses), cx.arena.variables(&given));
    let value = Proposition { form: Form::Clauses(clauses.clone()), declared: vars.clone().into() };
    if cx.is_defining() {
        return Ok(Reply::giving(value, Report::default()));
    }
    let size = format!(
        "{}, with {}:",
        words::count(clauses.len(), "clause"),
        words::count(encoded.fresh.count(), "fresh variable")
    );
    let mut report = Report::default()
        .say(size)
        .show(numbered(cx.names(), &clauses))
        .with(Fact::Formula(report::normal_form(cx.names(), Junction::And, &clauses)))
        .with(Fact::Clauses(crate::report::ClauseSet::declaring(
            cx.names(),
            &clauses,
            &value.declared,
        )));
    report.blocks.extend(remark.map(|remark| Block::Paragraph(remark.into())));
    if cx.purpose != crate::session::Purpose::Export(report::Format::Dimacs) {
        report.blocks.extend(comparison(cx, &given, cardinality, parity)?);
    }
    Ok(report.into())
}

fn break_symmetry(cx: &mut Scope, encoded: &mut Encoded) -> Result<String, Stop> {
    let mut renumbering = Renumbering::new(cx.names().sorted(encoded.clauses.vars()));
    let mut clauses = encoded.clauses.clone();
    renumbering.apply_to_clauses(&mut clauses);
    let (symmetries, is_whole) = symmetry::find(&clauses, renumbering.len(), cx.budget)?;
    for symmetry in &symmetries {
        let fresh = || renumbering.insert(encoded.fresh.next(cx.arena));
        symmetry::break_one(symmetry, &mut clauses, fresh);
    }
    renumbering.restore_clauses(&mut clauses);
    let added = clauses.len() - std::mem::replace(&mut encoded.clauses, clauses).len();
    if !is_whole {
        cx.note("The search for symmetries was cut off, so some may be left unbroken.");
    }
    Ok(match symmetries.len() {
        0 => "No symmetry was found.".to_owned(),
        found => format!(
            "The last {} break the symmetries, of which {} were found.",
            words::count(added, "clause"),
            words::count(found, "generator")
        ),
    })
}

/// The sizes under each choice that the formulas leave.
fn comparison(
    cx: &mut Scope,
    given: &[Proposition],
    cardinality: Cardinality,
    parity: Parity,
) -> Result<Vec<Block>, Stop> {
    let roots: Vec<Formula> = given
        .iter()
        .filter_map(|proposition| {
            if let Form::Formula(formula) = proposition.form { Some(formula) } else { None }
        })
        .collect();
    let arena = &mut *cx.arena;
    let quantities: Vec<Quantity> = arena
        .written_parts(&roots)
        .into_iter()
        .filter_map(|part| Some(arena.as_constraint(part)?.quantity))
        .collect();
    let mut choices = Vec::new();
    if quantities.iter().any(|&quantity| quantity != Quantity::Odd) {
        choices.extend(
            CARDINALITIES
                .map(|(name, other)| ("--cardinality", name, other, parity, other == cardinality)),
        );
    }
    if quantities.contains(&Quantity::Odd) {
        choices.extend(
            PARITIES.map(|(name, other)| ("--parity", name, cardinality, other, other == parity)),
        );
    }
    let mut rows = Vec::new();
    for (option, name, cardinality, parity, is_chosen) in choices {
        let sizes = match clauses_of(cx, given, cardinality, parity) {
            Ok(Encoded { clauses, fresh }) => {
                [fresh.count(), clauses.len(), clauses.literals().len()].map(words::number)
            }
            Err(Stop::TooLarge(_)) => ["", "too many", ""].map(str::to_owned),
            Err(stop) => return Err(stop),
        };
        rows.push(
            [format!("{option} {name}{}", if is_chosen { " (above)" } else { "" })]
                .into_iter()
                .chain(sizes)
                .map(Into::into)
                .collect(),
        );
    }
    let columns = [
        ("encoding", Align::Left),
        ("fresh variables", Align::Right),
        ("clauses", Align::Right),
        ("literals", Align::Right),
    ];
    Ok(Vec::from_iter(
        (!rows.is_empty()).then(|| Table::block(&columns, rows.into_iter().collect())),
    ))
}
