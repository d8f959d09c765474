//! Makes docs/commands.md from the command table, and checks that the file is up to date.

use super::{Command, GROUPS, all};
use crate::Workbench;

const INTRODUCTION: &str = "\
# Commands

<!-- Generated from the command table: CALCULEMUS_BLESS=1 cargo test -->

`:help COMMAND` gives the same text at the prompt. `F` and `G` are formulas. Options go before or
after the arguments. A command with a result also takes [`--format`, `--output`, `--bare` and `--excel`](exports.md).
[json.md](json.md) lists the keys that each command gives under `--json`.
";

fn section(command: &Command) -> String {
    let signature = &command.signature;
    let description = format!("{}. {}", command.summary, command.details);
    let mut text = format!("\n### `{}`\n\n{}\n", signature.usage(), description.trim_end());
    if !signature.options.is_empty() {
        text += "\n";
    }
    for option in signature.options {
        text += &format!("- `{}`: {}\n", option.usage(), option.summary);
    }
    text + &format!("\n```\n{}\n```\n", command.examples.join("\n"))
}

#[test]
fn the_reference_is_up_to_date() {
    let mut reference = INTRODUCTION.to_owned();
    for (heading, commands) in GROUPS {
        reference += &format!("\n## {heading}\n");
        reference.extend(commands.iter().map(|command| section(command)));
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
    if std::env::var_os("CALCULEMUS_BLESS").is_some() {
        std::fs::write(path, &reference).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap() == reference;
    assert!(is_current, "docs/commands.md is out of date: run CALCULEMUS_BLESS=1 cargo test");
}

#[test]
fn every_example_runs_without_a_note() {
    let folder = tempfile::tempdir().unwrap();
    let file = format!("\"{}\"", folder.path().join("work.logic").display());
    for command in all() {
        let script = command.examples.join("\n").replace("work.logic", &file);
        assert!(script.contains(&format!(":{}", command.signature.name)), "{script}");
        let outcomes =
            Workbench::new().run(&script).unwrap_or_else(|error| panic!("{script}: {error}"));
        assert_eq!(outcomes.len(), command.examples.len(), "{script}");
        assert!(outcomes.iter().all(|outcome| outcome.notes().is_empty()), "{script}");
    }
}
