//! `:help`.

use serde::Serialize;

use super::{Command, GROUPS, all, find};
use crate::commands::{Context, Reply};
use crate::explain;
use crate::logic::Arena;
use crate::logic::spelling::did_you_mean_as;
use crate::report::{Block, Error, Report, Text, Tone, math};
use crate::syntax::{Call, Takes, excerpt};

pub static HELP: Command = Command::action("help", "[TOPIC]", Takes::Words(0, 1), help)
    .about(
        "Explain a command or the language",
        "A topic is the name of a command, or of one of the pages that `:help` lists. `:help all` \
         lists every command, and `:help legend` repeats the legend of the last result that had one.",
    )
    .completes(|_| topic_names())
    .examples(&[":help sat", ":help all"]);

/// A page of help that is not about one command.
struct Topic {
    name: &'static str,
    introduction: &'static str,
    entries: fn(&mut Arena) -> Vec<(Text, Text)>,
}

static TOPICS: [Topic; 9] = [
    Topic {
        name: "formulas",
        introduction: "The connectives from tightest to loosest, and some of their spellings. \
                       Chains nest to the right:",
        entries: |_| {
            plain(&[
                ("¬p", "~  !  -  not  \\neg"),
                ("p ∧ q", "&  /\\  *  and  \\land"),
                ("p ↑ q", "nand (as tight as ∧)"),
                ("p ⊕ q", "xor  \\oplus"),
                ("p ∨ q", "|  \\/  +  or  \\lor  v"),
                ("p ↓ q", "nor (as tight as ∨)"),
                ("p → q", "->  =>  implies  \\to"),
                ("p ↔ q", "<->  <=>  iff  \\iff"),
                ("⊤, ⊥", "true, false  1, 0  \\top, \\bot"),
                ("⊨", "|=  |-  \\models, between premises and a conclusion"),
                ("{{p, ¬q}, {r}}", "a clause set, in which □ is the empty clause"),
                ("$\\neg p \\to q$", "LaTeX, as it is pasted"),
                ("bool!{AB' + C}", "Boolean algebra; `:set notation boolean` makes it the default"),
                ("prop!{p → q}", "a formula, as in Lean"),
                ("cnf!{p -q, r}", "a clause set, here (p ∨ ¬q) ∧ r"),
            ])
        },
    },
    Topic {
        name: "statements",
        introduction: "A statement ends with its line, unless a bracket is open or an operand is \
                       still to come:",
        entries: |_| {
            plain(&[
                ("p → q ∨ r", "echoes a formula as read, and classifies it"),
                ("p → q, p ⊨ q", "checks an argument"),
                ("def f := p → q", "names a formula"),
                ("def g := :cnf f", "names the result of a command"),
                (":truth --steps f", "runs a command; options go before or after its arguments"),
                ("-- a comment", "also `# …` and `/- … -/`"),
            ])
        },
    },
    Topic {
        name: "laws",
        introduction: "A law holds in either direction, for any formulas A, B and C, and whatever \
                       the order and grouping of ∧ and ∨:",
        entries: explain::rewriting::laws,
    },
    Topic {
        name: "rules",
        introduction: "The rules of `nd!{…}`, and last that of `res!{…}`. A box is cited as \
                       `3-5`, and citations can come in any order. `:help systems` says \
                       which textbook has which:",
        entries: |_| explain::proof::rules(),
    },
    Topic {
        name: "systems",
        introduction: "The systems that `--rules` and `:set rules` take. Each has premises, \
                       assumptions, `copy`, `⊥e`, `⊤i`, `definition`, the rules that introduce \
                       and eliminate the connectives, and also:",
        entries: |_| explain::proof::systems(),
    },
    Topic {
        name: "modelling",
        introduction: "Formulas with indices. Ranges include both ends, and lists count from 1:",
        entries: |_| {
            plain(&[
                ("const n := 8", "a number, or a list such as [9, 0, 3]; numbers have + - * / %"),
                ("q[i, j + 1]", "an indexed variable"),
                (
                    "all i in 1..n if i != 3: x[i]",
                    "a conjunction; `any` is a disjunction. Guards have = != < <= > >= and or not",
                ),
                (
                    "def clash(a, b) := a ∧ b",
                    "a definition with parameters, each a number or a formula",
                ),
                (
                    "atmost(2, a, b, c)",
                    "also `atleast` and `exactly`; `parity(a, b, c)` is true for an odd number",
                ),
                ("exactly(1, q[i, j] for j in 1..n)", "an argument for each value"),
            ])
        },
    },
    Topic {
        name: "families",
        introduction: "What `:gen` can make:",
        entries: |_| explain::families::all(),
    },
    Topic {
        name: "exports",
        introduction: "`--format NAME` after a command changes how its result is written. \
                       `--output FILE` writes it to a file, in the format of the extension:",
        entries: |_| {
            plain(&[
                ("text, markdown, latex", "any result (.txt, .md, .tex)"),
                ("csv", "a table, a derivation, a trace or a numbered proof (.csv)"),
                ("dimacs", "a clause set (.cnf)"),
                ("svg, dot", "a tree, a graph, a diagram or a grid (.svg, .dot)"),
                ("html", "any result as a web page, which for a trace replays the search (.html)"),
            ])
        },
    },
    Topic {
        name: "keys",
        introduction: "At the prompt:",
        entries: |_| {
            plain(&[
                ("Tab", "completes a command, option, name or path, and turns `\\and` into ∧"),
                (
                    "Up, Down, Ctrl-R",
                    "go through and search the history; Up also brings a suggestion",
                ),
                ("Ctrl-C", "stops a command, or drops the line; definitions stay"),
                ("Enter", "on an empty line, takes a step in a search or a lesson"),
                ("Ctrl-D", "leaves"),
            ])
        },
    },
];

#[derive(Serialize)]
struct Overview {
    commands: Vec<&'static str>,
}

#[derive(Serialize)]
struct Page {
    usage: String,
    examples: &'static [&'static str],
}

fn plain(entries: &[(&str, &str)]) -> Vec<(Text, Text)> {
    entries.iter().map(|&(term, meaning)| (term.into(), meaning.into())).collect()
}

fn help(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(word) = call.words.first() else { return Ok(first_screen().into()) };
    let name = match word.text.trim_start_matches(':') {
        "def" | "let" => "statements",
        "nd" | "res" | "proofs" => "check",
        "export" | "format" | "output" => "exports",
        "all" => return Ok(overview().into()),
        "legend" | "legends" => return Ok(cx.workspace.legends.again().into()),
        name => name,
    };
    if let Some(command) = find(name) {
        return Ok(page(command).into());
    }
    if let Some(topic) = TOPICS.iter().find(|topic| topic.name == name) {
        return Ok(Report::default()
            .say(topic.introduction)
            .show(Block::Glossary((topic.entries)(cx.scope().arena)))
            .into());
    }
    let way_out = did_you_mean_as(name, topic_names(), |near| format!(":help {near}"))
        .unwrap_or_else(|| "`:help` lists the topics.".to_owned());
    Err(cx.misuse(word.span, format!("There is no help on `{}`. {way_out}", excerpt(name))))
}

fn topic_names() -> Vec<&'static str> {
    let commands = all().map(|command| command.signature.name);
    commands.chain(TOPICS.iter().map(|topic| topic.name)).chain(["all", "legend"]).collect()
}

/// The commands that a course needs first, on one screen of 80 by 24.
fn first_screen() -> Report {
    const CORE: [&str; 12] = [
        "truth",
        "valid",
        "sat",
        "entails",
        "equiv",
        "cnf",
        "tseitin",
        "dpll-trace",
        "step",
        "prove",
        "lesson",
        "quiz",
    ];
    let core = CORE.into_iter().filter_map(find);
    let entries = core.map(|command| (command.signature.usage().into(), command.summary.into()));
    let topics: Vec<&str> = TOPICS.iter().map(|topic| topic.name).collect();
    let commands: Vec<&str> = all().map(|command| command.signature.name).collect();
    Report::default()
        .say("Type a formula such as `p -> q | ~p`, a definition such as `def f := p & q`, or a command:")
        .show(Block::Glossary(entries.collect()))
        .say(format!(
            "`:help all` lists all {} commands, and `:help sat` explains one, with its options and \
             examples. There are pages on {}, as in `:help {}`.",
            commands.len(), topics.join(", "), topics[0]
        ))
        .with_fields(Overview { commands })
}

/// Every command, by group.
fn overview() -> Report {
    let mut report = Report::default().say(
        "Type a formula such as `p -> q | ~p`, a definition such as `def f := p & q`, or a \
         command.",
    );
    for (heading, commands) in GROUPS {
        let entries = commands
            .iter()
            .map(|command| (command.signature.usage().into(), command.summary.into()));
        report = report
            .say(Text::from(format!("{heading}:")).toned(Tone::Strong))
            .show(Block::Glossary(entries.collect()));
    }
    let topics: Vec<String> =
        TOPICS.iter().map(|topic| format!("`:help {}`", topic.name)).collect();
    let names: Vec<&str> = all().map(|command| command.signature.name).collect();
    report
        .say(format!("`:help COMMAND` gives options and examples. See also {}.", topics.join(", ")))
        .with_fields(Overview { commands: names })
}

fn page(command: &Command) -> Report {
    let signature = &command.signature;
    let mut report = Report::default()
        .say(Text::from(signature.usage()).toned(Tone::Strong))
        .say(format!("{}. {}", command.summary, command.details));
    if !signature.options.is_empty() {
        let entries =
            signature.options.iter().map(|option| (option.usage().into(), option.summary.into()));
        report = report.say("Options:").show(Block::Glossary(entries.collect()));
    }
    let examples = command.examples.iter().flat_map(|example| example.lines()).map(math);
    report
        .say("Try:")
        .show(Block::Items(examples.collect()))
        .with_fields(Page { usage: signature.usage(), examples: command.examples })
}
