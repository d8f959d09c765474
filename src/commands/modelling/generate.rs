//! `:gen`.

use crate::commands::Command;
use crate::commands::options::SEED;
use crate::commands::reply::{Reply, in_full};
use crate::encode::families::{FAMILIES, Family};
use crate::explain::families;
use crate::logic::spelling::did_you_mean;
use crate::report::{Error, Report};
use crate::session::Scope;
use crate::syntax::{Call, Takes, Word, excerpt};

pub static GEN: Command = Command::new("gen", "FAMILY NUMBERS", Takes::Words(1, 4), generate)
    .completes(|_| FAMILIES.iter().map(|family| family.name).collect())
    .about(
        "Make a formula of a well-known family",
        "`:help families` lists the families, with their numbers and their variables.",
    )
    .options(&[SEED])
    .examples(&[":gen pigeonhole 3 2", "def f := :gen random 3 20 91 --seed 7", ":count f"])
    .gives_value();

fn generate(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let family = family(cx, &call.words[0])?;
    let numbers = numbers(cx, call, family)?;
    let seed = cx.seed(call)?;
    let proposition = family.generate(cx.arena, &numbers, seed, cx.budget)?;
    if cx.is_defining() {
        return Ok(Reply::giving(proposition, Report::default()));
    }
    let report = in_full(cx, families::introduction(family, &numbers), &proposition);
    Ok(families::with_clauses(report, cx.names(), &proposition).into())
}

fn family(cx: &Scope, word: &Word) -> Result<&'static Family, Error> {
    if let Some(family) = FAMILIES.iter().find(|family| family.name == word.text) {
        return Ok(family);
    }
    let known = FAMILIES.iter().map(|family| family.name);
    let way_out = did_you_mean(&word.text, known, "`:help families` lists them.");
    Err(cx.misuse(word.span, format!("There is no family `{}`. {way_out}", excerpt(&word.text))))
}

/// A number for each of the family's parameters.
fn numbers(cx: &Scope, call: &Call, family: &Family) -> Result<Vec<usize>, Error> {
    let mut numbers = Vec::new();
    for word in &call.words[1..] {
        numbers.push(cx.positive(word)?);
    }
    if numbers.len() != family.parameters.split(' ').count() {
        let message =
            format!("This family is written `:gen {} {}`.", family.name, family.parameters);
        return Err(cx.misuse(call.span, message));
    }
    if family.name == "random" && numbers[0] > numbers[1] {
        return Err(cx.misuse(
            call.span,
            "A clause cannot have more variables than there are. The order is `:gen random K \
             VARIABLES CLAUSES`.",
        ));
    }
    Ok(numbers)
}
