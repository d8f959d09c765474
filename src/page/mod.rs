//! The front end for the browser. The script in `web/` only passes text in and shows what comes out.

#[cfg(any(target_family = "wasm", test))]
mod bindings;
mod event;
mod folder;
mod results;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use self::event::{Event, Post, Progress, Replay, Stage, Status};
use self::folder::Folder;
use self::results::{Json, Results, Turn, Unseen};
use crate::commands::{self, Run, Workspace, run_followed, run_script};
use crate::editing;
use crate::host::Host;
use crate::logic::{Budget, Clock, Form, Proposition};
use crate::render::html::slide::Slide;
use crate::session::{Script, Session, Value, save};
use crate::syntax::decode::decode;
use crate::syntax::quoted;

/// The time for each statement of a link's script, after which no further one is begun either.
const LINK_TIME: Duration = Duration::from_secs(10);
/// A statement that takes longer is not run again to restore the work, if that can be helped.
const SLOW: Duration = Duration::from_millis(250);
/// The file from which saved definitions are restored. It is gone again afterwards.
const SAVED: &str = ".restored.logic";

/// Where some input comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Typed,
    Link,
}

pub struct Page {
    workspace: Workspace,
    folder: Arc<Folder>,
    post: Post,
}

impl Page {
    pub fn new(clock: Clock, post: Post) -> Self {
        let folder = Arc::new(Folder::new(clock));
        let mut workspace = Workspace::new(folder.clone());
        workspace.drafts.has_editor = true;
        workspace.observer = Some(Arc::new(Progress::new(post)));
        Self { workspace, folder, post }
    }

    pub fn add_file(&mut self, name: &str, bytes: Vec<u8>) {
        self.folder.add(Path::new(name), bytes);
    }

    /// The file's text for a link. Of a sheet, that is only the public part.
    pub fn shareable(&mut self, name: &str) -> Option<String> {
        let text = String::from_utf8(self.folder.bytes(Path::new(name))?.to_vec()).ok()?;
        let script = Script { path: Some(name.into()), ..Script::typed(decode(text.as_bytes())) };
        match self.workspace.public_sheet(&script) {
            // A sheet with a fault has keys too.
            None if text.contains("[[question]]") => None,
            None => Some(text),
            public => public,
        }
    }

    /// Runs the input, and posts what comes of it. Gives the rest, which an error has kept from
    /// being run.
    pub fn run(&mut self, input: &str, source: Source) -> String {
        let input = match self.workspace.activity() {
            Some((_, command)) if input.trim().is_empty() => command,
            _ => input,
        };
        let script = Script::typed(decode(input.as_bytes()));
        let clock = self.folder.clock();
        let start = clock.now();
        let turn = RefCell::new(Turn::default());
        let mut results = Results { folder: &self.folder, post: self.post, turn: &turn };
        let mut run = Run::new(&mut results, false);
        self.workspace.longest_timeout =
            if source == Source::Link { Some(LINK_TIME) } else { None };
        let mut begun = start;
        let done = run_followed(&mut self.workspace, &script, false, &mut run, |workspace, run| {
            let turn = turn.take();
            let now = clock.now();
            if let Some(command) = &turn.command {
                let replay = replay_of(workspace, command, &turn, now - begun);
                for name in self.folder.take_written() {
                    let bytes = self.folder.bytes(Path::new(&name)).unwrap_or_default();
                    (self.post)(&Event::File { name: &name, bytes: &bytes });
                }
                (self.post)(&Event::End { replay, has_failed: turn.has_failed });
            }
            begun = now;
            run.halted |= source == Source::Link && now - start > LINK_TIME;
        });
        self.workspace.longest_timeout = None;
        script.text[done..].trim().to_owned()
    }

    /// Has the effect that a statement had when it was first run, and shows nothing.
    pub fn restore(&mut self, source: &str, replay: &Replay) {
        let mut unseen = Unseen;
        let run = &mut Run::new(&mut unseen, false);
        let workspace = &mut self.workspace;
        match replay {
            Replay::Again => run_script(workspace, &Script::typed(source), run),
            Replay::Stopped => {
                // It fails as it did before, so a name that it was to define is no variable.
                workspace.interrupt.store(true, Ordering::Relaxed);
                run_script(workspace, &Script::typed(source), run);
                workspace.interrupt.store(false, Ordering::Relaxed);
            }
            // An older model would be mistaken for the one that is left out.
            Replay::Skip => workspace.session.last_model = None,
            Replay::Saved(definitions) => {
                workspace.session.last_model = None;
                self.folder.add(Path::new(SAVED), definitions.clone().into_bytes());
                commands::run_file(workspace, Path::new(SAVED), run);
                self.folder.remove(Path::new(SAVED));
            }
        }
        self.workspace.drafts.opened = None;
        self.folder.take_written();
    }

    /// What the program prints for the script under `--json`.
    pub fn json(&mut self, script: &str) -> String {
        let mut json = Json { folder: &self.folder, lines: Vec::new() };
        let script = Script::typed(decode(script.as_bytes()));
        run_script(&mut self.workspace, &script, &mut Run::new(&mut json, false));
        String::from_utf8_lossy(&json.lines).into_owned()
    }

    /// What the page shows around the results.
    pub fn status(&mut self) -> Status {
        let workspace = &mut self.workspace;
        Status {
            prompt: workspace.activity().map(|(name, _)| name).unwrap_or_default(),
            invitation: workspace.invitation(),
            advice: workspace.invitation().map(editing::advice),
            defined: workspace.session.defined_names().map(str::to_owned).collect(),
            files: self.folder.names(),
            buttons: workspace.buttons(),
            sheet: workspace.sheet_view(),
            draft: workspace.drafts.opened.take(),
            stage: stage(workspace),
        }
    }
}

/// The statement that opens a file.
pub fn opening(name: &str) -> String {
    let is_sheet = name.to_lowercase().ends_with(".toml");
    format!("{} {}", if is_sheet { ":sheet" } else { ":load" }, quoted(name))
}

fn replay_of(workspace: &Workspace, command: &str, turn: &Turn, time: Duration) -> Replay {
    if turn.is_stopped {
        return Replay::Stopped;
    }
    if time < SLOW {
        return Replay::Again;
    }
    let session = &workspace.session;
    match command {
        "def" if turn.has_failed => Replay::Stopped,
        "def" if is_quick_to_save(session) => {
            save::script(&session.arena, &session.environment, &Budget::default())
                .map_or(Replay::Again, Replay::Saved)
        }
        "assert" | "grade" => Replay::Skip,
        _ if commands::find(command).is_some_and(|command| command.only_answers()) => Replay::Skip,
        _ => Replay::Again,
    }
}

fn is_quick_to_save(session: &Session) -> bool {
    const MOST_SYMBOLS: usize = 100_000;
    let mut formulas = Vec::new();
    let mut literals = 0;
    for (_, value) in session.environment.iter() {
        formulas.extend(value.formulas());
        if let Value::Proposition(Proposition { form: Form::Clauses(clauses), .. }) = value {
            literals += clauses.literals().len();
        }
    }
    literals + session.arena.dag(&formulas).len() <= MOST_SYMBOLS
}

fn stage(workspace: &Workspace) -> Option<Stage> {
    let budget = Budget::default();
    let [first, present] = workspace.frames(&budget)?;
    let pieces = Slide::new(&first, workspace.session.style()).pieces(&present, &budget).ok()?;
    Some(Stage { html: pieces.concat(), is_led: workspace.invitation().is_some() })
}
