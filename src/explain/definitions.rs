//! Definitions: made, listed, shown, loaded and saved.

use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use super::clauses::numbered;
use super::formula::in_full;
use crate::logic::{Arena, Clauses, Junction, Proposition};
use crate::report::{
    self, Block, ClauseSet, Fact, Report, Role, Text, Tone, math, text, verbatim, words,
};

#[derive(Serialize)]
struct Defined<'a> {
    name: &'a str,
}

#[derive(Serialize)]
struct Listed<'a> {
    names: &'a [&'a str],
}

#[derive(Serialize)]
struct Source<'a> {
    source: &'a str,
}

#[derive(Serialize)]
struct PassedOver {
    skipped: usize,
}

/// A defined name, with any parameters.
pub fn heading(head: &str) -> Text {
    math(head).toned(Tone::Strong)
}

pub fn defined(name: &str, head: &str, value: Text) -> Report {
    Report::default().say(text![heading(head), " := ", value]).with_fields(Defined { name })
}

/// `entries` has a heading and a summary for each of the names.
pub fn listing(names: &[&str], entries: Vec<(Text, Text)>) -> Report {
    let report = Report::default().with_fields(Listed { names });
    if entries.is_empty() {
        return report.say("Nothing is defined. Try `def f := p → q`.");
    }
    report
        .say(format!("{}:", words::count(entries.len(), "definition")))
        .show(Block::Glossary(entries))
}

/// A constant or a definition with parameters, as it was written.
pub fn source(head: &str, source: &str) -> Report {
    let lines = Text::join(source.lines().map(verbatim), "\n");
    Report::default().say(text![heading(head), " := ", lines]).with_fields(Source { source })
}

/// The text of a definition, which is shown unless an editor is about to show it.
pub fn opened(name: &str, source: &str, has_editor: bool) -> Report {
    let report = Report::default().with_fields(Source { source });
    if has_editor {
        let keys = ". Enter defines it, Alt-Enter adds a line, and Ctrl-C leaves it as it was.";
        return report.say(text!["Editing ", heading(name), keys]);
    }
    report.say(Text::join(source.lines().map(verbatim), "\n"))
}

fn variables(arena: &Arena, proposition: &Proposition) -> String {
    words::count(arena.variables([proposition]).len(), "variable")
}

pub fn assignment(arena: &Arena, name: &str, proposition: &Proposition, written: String) -> Report {
    let lead =
        text![heading(name), format!(" is an assignment to {}:", variables(arena, proposition))];
    in_full(Report::default().say(lead), Arc::new(move || written.clone()), Role::Formula)
}

pub fn clause_set(
    arena: &Arena,
    name: &str,
    proposition: &Proposition,
    clauses: &Arc<Clauses>,
) -> Report {
    let names = arena.names();
    let size = words::count(clauses.len(), "clause");
    Report::default()
        .say(text![
            heading(name),
            format!(" is a set of {size} over {}:", variables(arena, proposition))
        ])
        .show(numbered(names, clauses))
        .with(Fact::Formula(report::normal_form(names, Junction::And, clauses)))
        .with(Fact::Clauses(ClauseSet::declaring(names, clauses, &proposition.declared)))
}

/// The line above a formula.
pub fn formula_lead(arena: &Arena, name: &str, proposition: &Proposition) -> Report {
    Report::default()
        .say(text![heading(name), format!(" is a formula over {}:", variables(arena, proposition))])
}

fn file(path: &Path) -> Text {
    verbatim(path.display().to_string())
}

/// `remark` ends the sentence.
pub fn loaded(path: &Path, names: &[&str], remark: Text) -> Report {
    let what = if names.is_empty() {
        "no definitions".into()
    } else {
        words::list(names.iter().map(|&name| math(name)))
    };
    Report::default()
        .say(text!["Loaded ", what, " from ", file(path), remark, "."])
        .with_fields(Listed { names })
}

pub fn loaded_from_lean(path: &Path, names: &[&str], skipped: usize) -> Report {
    let remark = format!(", and passed over {}", words::count(skipped, "other definition"));
    loaded(path, names, remark.into()).with_fields(PassedOver { skipped })
}

pub fn load_stopped(path: &Path) -> Report {
    Report::default()
        .say(text![file(path), " was stopped, so it has changed no definition."])
        .with_fields(Listed { names: &[] })
}

pub fn saved(path: &Path, names: &[&str]) -> Report {
    let saved = format!("Saved {} to ", words::count(names.len(), "definition"));
    Report::default().say(text![saved, file(path), "."]).with_fields(Listed { names })
}
