//! `:gen`.

use crate::commands::Reply;
use crate::commands::reply::in_full;
use crate::commands::{Command, SEED};
use crate::encode::families::FAMILIES;
use crate::logic::{Arena, Form};
use crate::report::{Error, Fact, Report, Text, text};
use crate::session::Scope;
use crate::syntax::{Call, Takes, excerpt, nearest};

pub static GEN: Command = Command::new("gen", "FAMILY NUMBERS", Takes::Words(1, 4), generate)
    .about(
        "Make a formula of a well-known family",
        "`:help families` lists the families, with their numbers and their variables.",
    )
    .options(&[SEED])
    .examples(&[":gen pigeonhole 3 2", "def f := :gen random 3 20 91 --seed 7", ":count f"])
    .gives_value();

fn generate(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let word = &call.words[0];
    let family = FAMILIES.iter().find(|family| family.name == word.text).ok_or_else(|| {
        let near = nearest(&word.text, FAMILIES.iter().map(|family| family.name));
        let way_out = near.map_or("`:help families` lists them.".to_owned(), |near| {
            format!("Did you mean `{near}`?")
        });
        cx.misuse(word.span, format!("There is no family `{}`. {way_out}", excerpt(&word.text)))
    })?;
    let numbers = call.words[1..]
        .iter()
        .map(|word| cx.positive(word))
        .collect::<Result<Vec<usize>, Error>>()?;
    if numbers.len() != family.parameters.split(' ').count() {
        return Err(cx.misuse(
            call.span,
            format!("This family is written `:gen {} {}`.", family.name, family.parameters),
        ));
    }
    if family.name == "random" && numbers[0] > numbers[1] {
        return Err(cx.misuse(
            call.span,
            "A clause cannot have more variables than there are. The order is `:gen random K \
             VARIABLES CLAUSES`.",
        ));
    }
    let seed = cx.seed(call)?;
    let proposition = family.generate(cx.arena, &numbers, seed, cx.budget)?;
    if cx.is_defining() {
        return Ok(Reply::giving(proposition, Report::default()));
    }
    let mut report = in_full(
        cx,
        Report::default().say(text!["It says that ", family.meaning, ":"]),
        &proposition,
    );
    if let Form::Clauses(clauses) = &proposition.form {
        report = report.with(Fact::Clauses(crate::report::ClauseSet::new(cx.names(), clauses)));
    }
    Ok(report.into())
}

/// For `:help families`.
pub fn families(_: &mut Arena) -> Vec<(Text, Text)> {
    FAMILIES
        .iter()
        .map(|family| {
            (format!("{} {}", family.name, family.parameters).into(), family.meaning.into())
        })
        .collect()
}
