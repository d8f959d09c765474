//! `:save`.

use std::path::Path;

use super::load::Kind;
use crate::report::{Error, Report, text, verbatim, words};
use crate::syntax::{Call, Takes};
use crate::workbench::commands::Command;
use crate::workbench::context::{Context, Reply};
use crate::workbench::{files, save};

pub static SAVE: Command = Command::new("save", "FILE", Takes::Words(1, 1), save)
    .about(
        "Write the definitions as a script",
        "`:load` restores them exactly. If writing fails, the old file stays whole.",
    )
    .plain()
    .examples(&["def f := p → q", ":save work.logic"]);

fn save(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let path = cx.writable(&call.words[0].text)?;
    if Kind::by_extension(&path).is_some_and(|kind| kind != Kind::Script) {
        return Err(cx.misuse(
            call.words[0].span,
            "`:save` writes a script, which `:load` would not expect under this name. End the \
             name in `.logic`.",
        ));
    }
    if cx.session.environment.iter().len() == 0 && path.exists() {
        return Err(Error::usage(
            "Nothing is defined, so saving would only empty this file. To read it, use `:load`.",
        ));
    }
    let script = save::script(&cx.session.arena, &cx.session.environment, cx.budget)?;
    if script.len() > files::MAX_SCRIPT {
        return Err(files::script_too_large());
    }
    keep_handwritten(cx, &path)?;
    files::write_atomically(&path, |out| out.write_all(script.as_bytes()))?;
    let names: Vec<&str> = cx.session.defined_names().collect();
    let saved = format!("Saved {} to ", words::count(names.len(), "definition"));
    Ok(Report::default()
        .say(text![saved, verbatim(path.display().to_string()), "."])
        .fact("names", names)
        .into())
}

/// Copies a script with commands or comments, which a saved file would not bring back.
fn keep_handwritten(cx: &mut Context, path: &Path) -> Result<(), Error> {
    let Some(old) = path.is_file().then(|| files::read_script(path).ok()).flatten() else {
        return Ok(());
    };
    let is_more = |line: &str| {
        [":", "-- ", "# ", "/-"].iter().any(|start| line.trim_start().starts_with(start))
    };
    let is_own = old.text.starts_with(save::MARK);
    if is_own || !old.text.lines().any(is_more) {
        return Ok(());
    }
    let numbered = |number: usize| path.with_added_extension(format!("{number}.bak"));
    let Some(copy) = (1..).map(numbered).find(|copy| !copy.exists()) else { return Ok(()) };
    files::write_atomically(&copy, |out| out.write_all(&std::fs::read(path)?))?;
    cx.note(format!(
        "The old file had comments or commands, so it is kept as `{}`.",
        copy.display()
    ));
    Ok(())
}
