//! The interactive loop.

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use etcetera::BaseStrategy;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Cmd, ColorMode, CompletionType, Config, Editor, KeyCode, KeyEvent, Modifiers};

use super::editor::Helper;
use super::printer::Printer;
use crate::commands::{Run, Status, Workspace, run_complete};
use crate::report::Style;
use crate::session::Script;
use crate::syntax::decode::decode;
use crate::syntax::excerpt;

const HISTORY_LENGTH: usize = 10_000;

pub fn run(workspace: &mut Workspace, printer: &mut Printer) -> Status {
    match converse(workspace, printer) {
        Ok(()) => Status::Fine,
        Err(error) => {
            printer.note(
                &format!("The terminal cannot be used: {error}."),
                workspace.session.settings.style,
            );
            Status::Error
        }
    }
}

fn converse(workspace: &mut Workspace, printer: &mut Printer) -> rustyline::Result<()> {
    let interrupt = workspace.interrupt.clone();
    if let Err(error) = ctrlc::set_handler(move || interrupt.store(true, Ordering::Relaxed)) {
        printer.note(
            &format!("Ctrl-C will end the whole session: {error}."),
            workspace.session.settings.style,
        );
    }
    let config = Config::builder()
        .max_history_size(HISTORY_LENGTH)?
        .completion_type(CompletionType::List)
        .color_mode(if printer.color { ColorMode::Forced } else { ColorMode::Disabled })
        .build();
    let mut editor: Editor<Helper, FileHistory> = Editor::with_config(config)?;
    editor.bind_sequence(KeyEvent(KeyCode::Enter, Modifiers::ALT), Cmd::Newline);
    workspace.drafts.has_editor = true;
    let folder = state_folder(printer);
    let mut history = History::open(folder.as_deref(), &mut editor, printer);
    if let Some(folder) = folder {
        workspace.keep_progress_in(folder.join("progress.toml"));
    }
    if !printer.json {
        let banner = concat!(
            "calculemus ",
            env!("CARGO_PKG_VERSION"),
            ". Type a formula such as p -> q, or :help. Ctrl-D leaves.\n\
             New here? :lesson first-steps starts the course."
        );
        printer.write(Style::default(), |out| Ok(writeln!(out, "{banner}")?));
    }
    let mut has_suggestion = false;
    loop {
        let width = editor.dimensions().map_or(80, |(columns, _)| usize::from(columns));
        let mut helper =
            Helper::new(&workspace.session, width, std::mem::take(&mut has_suggestion));
        helper.invitation = workspace.invitation();
        editor.set_helper(Some(helper));
        let activity = workspace.activity();
        let prompt = format!("{}> ", activity.as_ref().map_or("", |(name, _)| name));
        let typed = std::mem::take(&mut printer.typed_ahead);
        let typed = workspace.drafts.opened.take().unwrap_or(typed);
        let mut input = match editor.readline_with_initial(&prompt, (&typed, "")) {
            Ok(input) => input,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                printer.note(
                    "That line was not UTF-8, and is dropped. Set the terminal to UTF-8, or type \
                     in ASCII.",
                    workspace.session.settings.style,
                );
                continue;
            }
            Err(error) => return Err(error),
        };
        history.add(&mut editor, printer, input.trim_end());
        if let Some((_, command)) = activity.filter(|_| input.trim().is_empty()) {
            input = command.to_owned();
        }
        workspace.interrupt.store(false, Ordering::Relaxed);
        printer.after_prompt();
        // A paste arrives whole, and is run like a script.
        let mut run = Run::new(printer, false);
        let script = Script::typed(decode(input.as_bytes()));
        let done = run_complete(workspace, &script, false, &mut run);
        if run.quit {
            return Ok(());
        }
        let rest = script.text[done..].trim();
        let suggested = printer.suggested.take();
        if !rest.is_empty() {
            let way_back = match suggested {
                Some(_) => "Up brings the suggestion, followed by the rest.",
                None => "Up brings it all back.",
            };
            let note = format!("The rest was not run, from `{}` on. {way_back}", excerpt(rest));
            printer.note(&note, workspace.session.settings.style);
        }
        has_suggestion = suggested.is_some();
        if let Some(suggested) = suggested {
            history.add(&mut editor, printer, format!("{suggested}\n{rest}").trim_end());
        }
    }
}

/// Where the history and the progress in the lessons are kept.
fn state_folder(printer: &Printer) -> Option<PathBuf> {
    let Ok(base) = etcetera::choose_base_strategy() else {
        printer.note(
            "There is no home folder, so the history and your progress in the lessons last only \
             for this session.",
            Style::default(),
        );
        return None;
    };
    Some(base.state_dir().unwrap_or(base.data_dir()).join("calculemus"))
}

/// The history file. Each line is appended as it is entered, so that instances can share it.
struct History {
    /// None once it has proved unusable.
    path: Option<PathBuf>,
}

impl History {
    fn open(
        folder: Option<&Path>,
        editor: &mut Editor<Helper, FileHistory>,
        printer: &Printer,
    ) -> Self {
        let Some(folder) = folder else { return Self { path: None } };
        let path = folder.join("history");
        let mut history = Self { path: Some(path.clone()) };
        let opened = std::fs::create_dir_all(folder).map_err(ReadlineError::from);
        history.give_up_on_error(
            opened.and_then(|()| match path.metadata() {
                Ok(file) if file.is_file() => editor.load_history(&path),
                Ok(_) => Err(std::io::Error::other("it is not a regular file").into()),
                Err(_) => Ok(()),
            }),
            printer,
        );
        history
    }

    fn add(&mut self, editor: &mut Editor<Helper, FileHistory>, printer: &Printer, input: &str) {
        if let (Ok(true), Some(path)) = (editor.add_history_entry(input), &self.path) {
            self.give_up_on_error(editor.append_history(path), printer);
        }
    }

    fn give_up_on_error(&mut self, result: rustyline::Result<()>, printer: &Printer) {
        if let Err(error) = result
            && let Some(path) = self.path.take()
        {
            let note = format!(
                "The history in `{}` is left as it is, and this session's is not kept: {error}. \
                 Mend or remove it to keep a history again.",
                path.display()
            );
            printer.note(&note, Style::default());
        }
    }
}
