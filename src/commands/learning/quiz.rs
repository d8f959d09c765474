//! `:quiz` sets an exercise, and `:answer` marks it.

use strum::VariantNames;

use crate::commands::options::SEED;
use crate::commands::{Command, Context, Reply};
use crate::course::exercise::Topic;
use crate::course::{marking, question};
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, OptionSpec, Takes, excerpt};

pub static QUIZ: Command = Command::action("quiz", "[TOPIC]", Takes::Words(0, 1), quiz)
    .completes(|_| Topic::VARIANTS.to_vec())
    .about(
        "Set an exercise",
        "The topics are `classify`, `counterexample`, `cnf`, `dpll` and `learn`. A topic and a \
         seed give everyone the same exercise. `:answer` marks it.",
    )
    .options(&[OptionSpec { summary: "which exercise; by default the one after the last", ..SEED }])
    .examples(&[":quiz", ":quiz cnf --seed 7"]);

pub static ANSWER: Command = Command::action("answer", "F, …", Takes::Formulas, answer)
    .about(
        "Answer the exercise",
        "Any right answer is accepted. A wrong one gets the reason, and you can try again.",
    )
    .plain()
    .examples(&[":quiz classify", ":answer valid"]);

fn quiz(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(word) = call.words.first() else { return Ok(question::topics().into()) };
    let Ok(topic) = word.text.parse::<Topic>() else {
        let topics = Topic::VARIANTS.join(", ");
        let message =
            format!("There is no topic `{}`. The topics are {topics}.", excerpt(&word.text));
        return Err(cx.misuse(word.span, message));
    };
    let seed =
        if call.flag(SEED.name) { cx.scope().seed(call)? } else { cx.workspace.course.next_seed() };
    let arena = &mut cx.workspace.session.arena;
    let exercise = cx.workspace.course.set_exercise(arena, topic, seed, cx.budget)?;
    Ok(question::ask(arena, exercise, topic, seed).into())
}

fn answer(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(exercise) = cx.workspace.course.exercise().cloned() else {
        return Err(Error::usage("There is no exercise to answer. `:quiz` sets one."));
    };
    let session = &mut cx.workspace.session;
    let environment = marking::environment(&mut session.arena, &session.environment);
    let mut scope = Scope { environment: &environment, ..cx.scope() };
    let mut given = Vec::new();
    for expr in &call.formulas {
        given.push(scope.formula(expr)?);
    }
    Ok(marking::mark(&mut scope, &exercise, &given)?.into())
}
