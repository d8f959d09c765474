//! `:encode`: the clauses of a model, in a chosen encoding.

use std::sync::Arc;

use strum::{EnumString, VariantArray, VariantNames};

use crate::commands::Command;
use crate::commands::options::{Choice, flag};
use crate::commands::reply::Reply;
use crate::encode::cardinality::{Cardinality, Parity};
use crate::encode::constraints::{Encoder, Method};
use crate::explain::encoding::{self, Alternative};
use crate::logic::constraint::Quantity;
use crate::logic::{Form, Proposition, Stop};
use crate::report::{Error, Format, Report};
use crate::session::{Purpose, Scope};
use crate::syntax::{Call, Takes};

const CARDINALITY: Choice<CardinalityChoice> =
    Choice::new("cardinality", "for `atmost`, `atleast` and `exactly`; by default it goes by size");

const PARITY: Choice<ParityChoice> =
    Choice::new("parity", "for `parity`; by default two arguments at a time");

pub static ENCODE: Command = Command::new("encode", "F, …", Takes::Formulas, encode)
    .about(
        "Turn formulas with constraints into clauses",
        "The clauses have a model if and only if the formulas do, and their fresh variables are \
         `def_0`, `def_1`, …. A table compares the sizes of the encodings. `--output FILE.cnf` \
         exports the clauses.",
    )
    .options(&[
        CARDINALITY.spec,
        PARITY.spec,
        flag("break-symmetry", "add clauses that rule out symmetric copies of a model"),
    ])
    .examples(&[
        ":encode --cardinality split atmost(1, a, b, c, d, e)",
        "def hard := :gen pigeonhole 13 12",
        "def easy := :encode --break-symmetry hard",
        ":sat easy",
    ])
    .gives_value();

/// The encodings of cardinality that have a name. The default has none.
#[derive(Clone, Copy, EnumString, VariantArray, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum CardinalityChoice {
    Pairwise,
    Split,
    Sinz,
    Totalizer,
    Sorting,
}

/// The encodings of parity that have a name. The default has none.
#[derive(Clone, Copy, EnumString, VariantArray, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum ParityChoice {
    Direct,
    Split,
}

fn cardinality(choice: Option<CardinalityChoice>) -> Cardinality {
    match choice {
        None => Cardinality::Auto,
        Some(CardinalityChoice::Pairwise) => Cardinality::Pairwise,
        Some(CardinalityChoice::Split) => Cardinality::Split,
        Some(CardinalityChoice::Sinz) => Cardinality::Sinz,
        Some(CardinalityChoice::Totalizer) => Cardinality::Totalizer,
        Some(CardinalityChoice::Sorting) => Cardinality::Sorting,
    }
}

fn parity(choice: Option<ParityChoice>) -> Parity {
    match choice {
        None => Parity::Chain,
        Some(ParityChoice::Direct) => Parity::Direct,
        Some(ParityChoice::Split) => Parity::Split,
    }
}

fn encode(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let given: Vec<Proposition> =
        cx.arguments(&call.formulas)?.into_iter().map(|subject| subject.proposition).collect();
    let method =
        Method { cardinality: cardinality(CARDINALITY.of(call)), parity: parity(PARITY.of(call)) };
    let (encoded, broken) = if call.flag("break-symmetry") {
        let (encoded, broken) = encoder(cx, &given).encode_breaking_symmetries(method)?;
        if !broken.is_whole {
            cx.note(encoding::CUT_OFF);
        }
        (encoded, Some(broken))
    } else {
        (encoder(cx, &given).encode(method)?, None)
    };

    let clauses = Arc::new(encoded.clauses);
    let declared = cx.arena.variables(&given).into();
    if cx.is_defining() {
        let value = Proposition { form: Form::Clauses(clauses), declared };
        return Ok(Reply::giving(value, Report::default()));
    }
    let mut report = encoding::report(cx.names(), &clauses, &declared, encoded.fresh.count());
    if let Some(broken) = broken {
        report = encoding::with_symmetries(report, &broken);
    }
    // DIMACS has no place for the table, which is costly to make.
    if cx.purpose != Purpose::Export(Format::Dimacs) {
        report = encoding::with_comparison(report, &alternatives(encoder(cx, &given), method)?);
    }
    Ok(report.into())
}

fn encoder<'a>(cx: &'a mut Scope, given: &'a [Proposition]) -> Encoder<'a> {
    let fresh = cx.fresh_names(given);
    Encoder { arena: cx.arena, given, fresh, budget: cx.budget }
}

/// The size under each choice of each option that bears on the formulas.
fn alternatives(mut encoder: Encoder, chosen: Method) -> Result<Vec<Alternative>, Stop> {
    let quantities = encoder.quantities();
    let mut methods = Vec::new();
    if quantities.iter().any(|&quantity| quantity != Quantity::Odd) {
        for (option, choice) in spellings(&CARDINALITY) {
            methods.push((option, Method { cardinality: cardinality(choice), ..chosen }));
        }
    }
    if quantities.contains(&Quantity::Odd) {
        for (option, choice) in spellings(&PARITY) {
            methods.push((option, Method { parity: parity(choice), ..chosen }));
        }
    }
    let mut alternatives = Vec::new();
    for (option, method) in methods {
        let size = encoder.size(method)?;
        alternatives.push(Alternative { option, is_chosen: method == chosen, size });
    }
    Ok(alternatives)
}

/// The option's default and then each of its choices, with the words for it, as in `--parity split`.
fn spellings<T: Copy + VariantArray + VariantNames>(
    option: &Choice<T>,
) -> Vec<(String, Option<T>)> {
    let option = option.spec.name;
    let mut spellings = vec![(format!("--{option} default"), None)];
    for (name, &choice) in <T as VariantNames>::VARIANTS.iter().zip(<T as VariantArray>::VARIANTS) {
        spellings.push((format!("--{option} {name}"), Some(choice)));
    }
    spellings
}
