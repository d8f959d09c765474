//! `:save`.

use std::path::Path;

use super::files::read_script;
use super::load::Kind;
use crate::commands::Command;
use crate::commands::{Context, Reply};
use crate::explain;
use crate::host::files;
use crate::report::Error;
use crate::session::save;
use crate::syntax::{Call, Takes};

pub static SAVE: Command = Command::action("save", "FILE", Takes::Words(1, 1), save)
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
    if cx.workspace.session.environment.iter().len() == 0 && cx.host().entry(&path).is_some() {
        return Err(Error::usage(
            "Nothing is defined, so saving would only empty this file. To read it, use `:load`.",
        ));
    }
    let script =
        save::script(&cx.workspace.session.arena, &cx.workspace.session.environment, cx.budget)?;
    if script.len() > files::MAX_SCRIPT {
        return Err(files::script_too_large());
    }
    keep_handwritten(cx, &path)?;
    files::write(cx.host(), &path, |out| out.write_all(script.as_bytes()))?;
    let names: Vec<&str> = cx.workspace.session.defined_names().collect();
    Ok(explain::definitions::saved(&path, &names).into())
}

/// Copies a script with commands or comments, which a saved file would not bring back.
fn keep_handwritten(cx: &mut Context, path: &Path) -> Result<(), Error> {
    let host = cx.host();
    if !host.is_file(path) {
        return Ok(());
    }
    let Ok(old) = read_script(host, path) else { return Ok(()) };
    let is_more = |line: &str| {
        [":", "-- ", "# ", "/-"].iter().any(|start| line.trim_start().starts_with(start))
    };
    let is_own = old.text.starts_with(save::MARK);
    if is_own || !old.text.lines().any(is_more) {
        return Ok(());
    }
    let numbered = |number: usize| path.with_added_extension(format!("{number}.bak"));
    let Some(copy) = (1..).map(numbered).find(|copy| host.entry(copy).is_none()) else {
        return Ok(());
    };
    files::write(host, &copy, |out| std::io::copy(&mut host.open(path)?, out).map(drop))?;
    cx.note(format!(
        "The old file had comments or commands, so it is kept as `{}`.",
        copy.display()
    ));
    Ok(())
}
