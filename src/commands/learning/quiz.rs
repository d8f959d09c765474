//! `:quiz` sets an exercise, and `:answer` marks it.

use std::sync::Arc;

use super::exercise::{Exercise, Position, Topic, VARIABLES};
use super::marking;
use crate::commands::{Command, SEED};
use crate::commands::{Context, Reply};
use crate::explain::search::state;
use crate::logic::{Clauses, Formula, print};
use crate::report::{Block, Error, Fact, Report, Text, Tone, math, text};
use crate::solve::trail::ClauseId;
use crate::syntax::{Call, OptionSpec, Takes, excerpt};

pub static QUIZ: Command = Command::action("quiz", "[TOPIC]", Takes::Words(0, 1), quiz)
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

const TOPICS: [(&str, Topic, &str); 5] = [
    ("classify", Topic::Classify, "say whether a formula is valid, contingent or unsatisfiable"),
    ("counterexample", Topic::Counterexample, "refute an argument"),
    ("cnf", Topic::Cnf, "give a conjunctive normal form"),
    ("dpll", Topic::Dpll, "predict the next step of DPLL"),
    ("learn", Topic::Learn, "name the clause that CDCL learns"),
];

fn quiz(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let names = TOPICS.map(|topic| topic.0);
    let Some(word) = call.words.first() else {
        let entries = TOPICS.map(|(name, _, task)| (name.into(), task.into()));
        let report = Report::default().say("Choose a topic, as in `:quiz classify`:");
        return Ok(report.show(Block::Glossary(entries.into())).fact("topics", &names[..]).into());
    };
    let Some(&(name, topic, _)) = TOPICS.iter().find(|topic| topic.0 == word.text) else {
        return Err(cx.misuse(
            word.span,
            format!(
                "There is no topic `{}`. There are: {}.",
                excerpt(&word.text),
                names.join(", ")
            ),
        ));
    };
    let seed =
        if call.flag("seed") { cx.scope().seed(call)? } else { cx.workspace.course.next_seed };
    let exercise = Exercise::new(&mut cx.workspace.session.arena, topic, seed, cx.budget)?;
    let title = Text::from(format!("Exercise {name} {seed}.")).toned(Tone::Strong);
    let report = question(cx, &exercise, title).fact("topic", name).fact("seed", seed);
    cx.workspace.course.exercise = Some(exercise);
    cx.workspace.course.next_seed = seed.wrapping_add(1);
    Ok(report.into())
}

fn question(cx: &Context, exercise: &Exercise, title: Text) -> Report {
    let spelled =
        |formula: &Formula| print::clipped(&cx.workspace.session.arena, *formula, usize::MAX);
    let ask = |task: &str, subject: String| {
        let shown = Block::Items([math(&subject)].into_iter().collect());
        Report::default().say(text![title.clone(), " ", task]).show(shown).fact("formula", subject)
    };
    match exercise {
        Exercise::Classify(formula) => ask("Classify this formula:", spelled(formula))
            .say("Type `:answer valid`, `:answer contingent` or `:answer unsatisfiable`."),
        Exercise::Counterexample { premises: [a, b], conclusion } => ask(
            "Find a counterexample to this argument:",
            format!("{}, {} ⊨ {}", spelled(a), spelled(b), spelled(conclusion)),
        )
        .say("Give the values as literals, as in `:answer p, -q, r`."),
        Exercise::Cnf(formula) => {
            ask("Give a CNF that is equivalent to this formula:", spelled(formula))
                .say("Type it as in `:answer (p | ~q) & r`.")
        }
        Exercise::Dpll(position) => {
            state_of(cx, text![title, " DPLL has come this far."], position).say(
                "What is its next step? It looks for a conflict, then a unit clause, then a pure \
                 literal. Type `:answer conflict`, or the literal that becomes true, as in \
                 `:answer -q`.",
            )
        }
        Exercise::Learn(position) => {
            state_of(cx, text![title, " CDCL has met a conflict."], position).say(format!(
                "Clause {} is false. Which clause is learned at the first UIP? Type it as in \
                 `:answer ~p | q`.",
                position.search.conflict().map_or(0, ClauseId::number)
            ))
        }
    }
}

/// Without the marks of the stepper, which would give the answer away.
fn state_of(cx: &Context, lead: Text, Position { search, numbering, .. }: &Position) -> Report {
    let (mut clauses, mut items) = (Clauses::default(), Vec::new());
    for id in (0..search.progress().len()).map(ClauseId::new) {
        let lits = search.progress().clause(id).iter().copied();
        items.push(text![format!("{}: ", id.number()), math(numbering.clause(lits.clone()))]);
        clauses.push(lits.map(|lit| numbering.restore(lit)));
    }
    let mut report = Report::default()
        .say(text![lead, " The clauses:"])
        .show(Block::Items(items.into_iter().collect()));
    report.blocks.extend(state::trail(search, numbering));
    let trail: Vec<String> =
        search.trail().literals().iter().map(|&lit| numbering.signed(lit)).collect();
    report
        .with(Fact::Clauses(crate::report::ClauseSet::new(cx.names(), &Arc::new(clauses))))
        .fact("trail", trail)
}

fn answer(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let exercise = cx.workspace.course.exercise.clone();
    let exercise = exercise
        .ok_or_else(|| Error::usage("There is no exercise to answer. `:quiz` sets one."))?;
    // The words of the exercise keep their meaning, whatever the student has defined.
    let own = cx.workspace.session.environment.clone();
    for word in VARIABLES.into_iter().chain(marking::words()) {
        let name = cx.workspace.session.arena.names_mut().intern(word);
        cx.workspace.session.environment.remove(name);
    }
    let given: Result<Vec<Formula>, Error> =
        call.formulas.iter().map(|expr| cx.scope().formula(expr)).collect();
    cx.workspace.session.environment = own;
    Ok(marking::mark(&mut cx.scope(), &exercise, &given?)?.into())
}
