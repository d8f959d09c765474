//! Outcomes onto standard output and standard error.

use std::env;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::Arc;

use clap::ColorChoice;

use super::arguments::Arguments;
use super::pager::Pager;
use super::progress::ProgressLine;
use crate::commands::{Output, Run, Shown, Workspace};
use crate::host::{System, files};
use crate::logic::{Budget, Observer};
use crate::render::text::{self, Screen};
use crate::render::{Unfinished, json};
use crate::report::{Error, ErrorKind, Format, Outcome, Style};

pub struct Printer {
    pub json: bool,
    pub color: bool,
    echo: bool,
    error_color: bool,
    is_terminal: bool,
    out: BufWriter<Stdout>,
    /// Results of several lines are set apart by a blank one.
    gap: bool,
    progress: Arc<ProgressLine>,
    /// The likeliest meaning of the last statement that had any suggested, for the line editor.
    pub suggested: Option<String>,
    /// What was typed at the pager, which the next prompt starts with.
    pub typed_ahead: String,
}

impl Printer {
    pub fn new(arguments: &Arguments) -> Self {
        let is_terminal = io::stdout().is_terminal();
        let is_wanted = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && env::var_os("TERM").is_none_or(|term| term != "dumb");
        let (color, error_color) = match arguments.color {
            ColorChoice::Auto => {
                (is_wanted && is_terminal, is_wanted && is_terminal && io::stderr().is_terminal())
            }
            choice => (choice == ColorChoice::Always, choice == ColorChoice::Always),
        };
        colored::control::set_override(color);
        let out = BufWriter::with_capacity(1 << 16, io::stdout());
        Self {
            json: arguments.json,
            color,
            echo: arguments.echo,
            error_color,
            is_terminal,
            out,
            gap: false,
            progress: Arc::default(),
            suggested: None,
            typed_ahead: String::new(),
        }
    }

    /// Progress is for a person who is watching, and never goes into a pipe.
    pub fn observer(&self) -> Option<Arc<dyn Observer>> {
        let is_watched = self.is_terminal
            && io::stderr().is_terminal()
            && env::var_os("TERM").is_none_or(|term| term != "dumb");
        is_watched.then(|| self.progress.clone() as _)
    }

    /// Asked afresh each time, as the window may have been resized.
    fn screen(&self, color: bool) -> Screen {
        let measured = terminal_size::terminal_size().filter(|_| self.is_terminal);
        let width =
            measured.map_or(Screen::default().width, |(width, _)| usize::from(width.0).max(30));
        let height = measured.map(|(_, height)| usize::from(height.0));
        Screen { width, height, color, is_terminal: self.is_terminal }
    }

    /// The prompt sets results apart by itself.
    pub fn after_prompt(&mut self) {
        self.gap = false;
    }

    pub fn note(&self, note: &str, style: Style) {
        self.progress.hide(false);
        warn(&text::note(note, self.screen(self.error_color), style));
    }

    fn suggest(&mut self, suggestions: &[String]) {
        if let Some(first) = suggestions.first() {
            warn(&text::suggestions(suggestions, self.screen(self.error_color)));
            self.suggested = Some(first.clone());
        }
    }

    fn error(&self, error: &Error, style: Style) {
        self.progress.hide(false);
        if self.is_terminal && error.is_interruption {
            // The terminal has echoed `^C`.
            warn("\n");
        }
        warn(&text::error(error, self.screen(self.error_color), style));
    }

    /// Writes a result below `used` rows of notes, through the pager if someone is at the keyboard.
    fn write_paged(
        &mut self,
        style: Style,
        used: usize,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Unfinished>,
    ) -> Shown {
        let screen = self.screen(false);
        let is_watched = style.pager && self.observer().is_some() && io::stdin().is_terminal();
        let (Some(height), true) = (screen.height, is_watched) else {
            return self.write(style, write);
        };
        let mut typed = String::new();
        let shown = self.write(style, |out| {
            let mut pager = Pager::new(out, screen.width, height, used);
            let written = write(&mut pager);
            pager.finish()?;
            typed = pager.typed;
            if pager.has_stopped { Ok(()) } else { written }
        });
        self.typed_ahead += &typed;
        shown
    }

    /// Writes to standard output, and deals with whatever goes wrong.
    pub fn write(
        &mut self,
        style: Style,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Unfinished>,
    ) -> Shown {
        self.progress.hide(true);
        let written = write(&mut self.out);
        self.progress.hide(false);
        match self.out.flush().map_err(Unfinished::Io).and(written) {
            Ok(()) => Shown::Whole,
            Err(Unfinished::Stopped(stop)) => {
                let error = Error::from(stop);
                if !self.json {
                    self.error(&error, style);
                }
                if error.kind == ErrorKind::Timeout { Shown::CutOff } else { Shown::Refused }
            }
            Err(Unfinished::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
                Shown::Closed
            }
            Err(Unfinished::Io(error)) => {
                self.error(
                    &Error::new(
                        ErrorKind::File,
                        format!("Cannot write the output: {}.", files::reason(&error)),
                    ),
                    style,
                );
                Shown::Failed
            }
        }
    }
}

impl Output for Printer {
    fn prepare(&mut self, outcome: &mut Outcome, style: Style, budget: &Budget) {
        crate::export::write_file(&System, outcome, style, budget);
    }

    fn echo(&mut self, source: &str) {
        if self.echo && !source.trim().is_empty() {
            let gap = if std::mem::take(&mut self.gap) { "\n" } else { "" };
            let lines: Vec<_> = source.trim_end().lines().map(crate::render::harmless).collect();
            self.write(Style::default(), |out| Ok(writeln!(out, "{gap}> {}", lines.join("\n. "))?));
        }
    }

    fn show(&mut self, outcome: Outcome, style: Style, budget: &Budget) -> Shown {
        if self.json {
            return self.write(style, |out| json::write(out, &outcome, style, budget));
        }
        let blocks = outcome.result.as_ref().map_or(1, |report| report.blocks.len());
        if std::mem::replace(&mut self.gap, blocks > 1 || self.echo) && blocks > 0 {
            self.write(style, |out| Ok(writeln!(out)?));
        }
        outcome.notes.iter().for_each(|note| self.note(note, style));
        if outcome.result.is_ok() {
            self.suggest(&outcome.suggestions);
        }
        let screen = self.screen(self.color);
        let noted: usize =
            outcome.notes.iter().map(|note| text::note(note, screen, style).lines().count()).sum();
        let used = noted + text::suggestions(&outcome.suggestions, screen).lines().count();
        match &outcome.result {
            Ok(report)
                if let Some(export) =
                    report.export.as_ref().filter(|export| export.format != Format::Text) =>
            {
                self.write_paged(style, used, |out| {
                    crate::render::write(out, report, export.format, false, style, budget)
                })
            }
            Ok(report) => {
                self.write_paged(style, used, |out| text::write(out, report, screen, style, budget))
            }
            Err(error) => {
                self.error(error, style);
                self.suggest(&outcome.suggestions);
                Shown::Whole
            }
        }
    }
}

/// If standard error is closed, there is nowhere left to complain.
fn warn(message: &str) {
    let _ = io::stderr().write_all(message.as_bytes());
}

/// Reports an error that belongs to no statement.
pub fn fail(run: &mut Run, workspace: &Workspace, error: Error) {
    let outcome = Outcome::new("arguments", Vec::new(), Err(error));
    run.show(outcome, workspace.session.settings.style, &Budget::default());
}
