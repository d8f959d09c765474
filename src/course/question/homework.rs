//! A question on a sheet: how it is printed, what a template and a key hold, and what a written
//! answer earns.

use std::time::Duration;

use super::Question;
use crate::course::answer::Answer;
use crate::course::marking::Task;
use crate::course::marking::table::UNKNOWN;
use crate::logic::{Arena, Stop, print};
use crate::report::{Block, Error, ErrorKind, Report, Text};
use crate::session::{Environment, Remarks, Scope, Settings, Value};

/// The time that one answer may take to mark.
const MAX_TIME: Duration = Duration::from_secs(2);
/// An arena never shrinks, so an answer of more bytes than this is marked in a copy of it.
const MAX_KEPT: usize = 2000;
/// How many faults of a proof a message lists.
const MAX_FAULTS: usize = 10;

/// What a written answer earns, and why.
pub struct Grade {
    /// Of the question's points, from 0 to 1.
    pub share: f64,
    pub is_readable: bool,
    /// In plain text, on one line.
    pub message: String,
}

impl Grade {
    fn unreadable(message: impl Into<String>) -> Self {
        Self { share: 0.0, is_readable: false, message: message.into() }
    }
}

impl Question {
    /// The task as it is printed, with a blank table where one is to be filled in.
    pub fn handout(&self, arena: &Arena) -> Vec<Block> {
        let Task { lead, matter, .. } = self.marker.task(arena);
        let mut blocks = vec![Block::Paragraph(self.text.as_deref().map_or(lead, Text::from))];
        for mut block in matter.blocks {
            if let Block::Table(table) = &mut block {
                let emptied = |cell| if cell == UNKNOWN.into() { Text::default() } else { cell };
                let rows = table.rows.iter().map(|row| row.into_iter().map(emptied).collect());
                table.rows = rows.collect();
            }
            blocks.push(block);
        }
        blocks.push(Block::Paragraph(self.marker.written_form().into()));
        blocks
    }

    /// What a template holds under the question's heading.
    pub fn blank(&self, arena: &Arena) -> String {
        self.marker.blank(arena)
    }

    /// A right answer, as it stands in a file of answers.
    pub fn key(&self, cx: &mut Scope) -> Result<String, Error> {
        self.marker.key(cx)
    }

    /// An answer at the prompt, as it must stand in a file of answers, which knows no definitions
    /// and only the standard notation. None if it cannot be put so.
    pub fn written_out(&self, cx: &mut Scope, typed: &str) -> Option<String> {
        let typed = typed.trim();
        let vars = self.marker.vars(cx.arena);
        let defined = |word: &str| {
            let name = cx.names().find(word).filter(|name| !vars.contains(name))?;
            cx.environment.get(name)
        };
        if let Some(Value::Proof(proof)) = defined(typed) {
            return Some(proof.text(|formula| print::clipped(cx.arena, formula, usize::MAX)));
        }
        let mut words = typed.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c));
        let has_definitions = words.any(|word| defined(word).is_some());
        if !has_definitions && !cx.settings.dialect.boolean {
            return Some(typed.to_owned());
        }
        // The question's variables keep their meaning, as they did when the answer was marked.
        let mut environment = cx.environment.clone();
        vars.iter().for_each(|&var| environment.remove(var));
        let remarks = &mut Remarks::default();
        let mut own = Scope { arena: cx.arena, remarks, environment: &environment, ..*cx };
        let formula = Answer::new(typed, &vars).ok()?.formula(&mut own);
        match formula {
            Ok(formula) if self.marker.takes_formula() => {
                Some(print::clipped(cx.arena, formula, usize::MAX))
            }
            _ => Some(typed.to_owned()),
        }
    }

    /// Reads the text as data, whatever has been defined or set. It fails only if the statement
    /// as a whole must end: an answer that is too large or too slow just earns nothing.
    pub fn grade(&self, cx: &mut Scope, text: &str, partial: bool) -> Result<Grade, Stop> {
        let text = tidied(text);
        let blank = self.blank(cx.arena);
        if text.trim().is_empty() || text.split_whitespace().eq(blank.split_whitespace()) {
            return Ok(Grade::unreadable("There is no answer."));
        }
        if text.lines().any(is_statement) {
            return Ok(Grade::unreadable(
                "An answer cannot hold a command or a definition. Write out the answer itself.",
            ));
        }
        let mut copy = if text.len() > MAX_KEPT { Some(cx.arena.clone()) } else { None };
        let mut own = Scope {
            arena: copy.as_mut().unwrap_or(cx.arena),
            environment: &Environment::default(),
            left_over: None,
            settings: &Settings::default(),
            remarks: &mut Remarks::default(),
            budget: &cx.budget.at_most(MAX_TIME),
            ..*cx
        };
        let mut grade = match self.assess(&mut own, &text, partial) {
            Ok(grade) => grade,
            Err(error) if error.is_interruption => return Err(Stop::Interrupted),
            Err(error) => {
                // The whole statement's time may be over, which is no fault of this answer.
                cx.budget.check()?;
                Grade::unreadable(reason(&error))
            }
        };
        grade.message = without_commands(&grade.message);
        if grade.share < 1.0
            && let Some(remark) = self.remark_on_case(own.arena, &text)
        {
            grade.message += &remark;
        }
        Ok(grade)
    }

    fn assess(&self, cx: &mut Scope, text: &str, partial: bool) -> Result<Grade, Error> {
        let vars = self.marker.vars(cx.arena);
        let answer = Answer::new(text, &vars)?;
        let report = self.marker.mark(cx, answer)?;
        let mut grade = Grade { share: 1.0, is_readable: true, message: message(&report) };
        if report.answer != Some(true) {
            grade.share = if partial { self.marker.partial_credit(cx, answer)? } else { 0.0 };
            // How the text was read may be why it is wrong.
            for note in &cx.remarks.notes {
                grade.message += &format!(" {note}");
            }
        }
        Ok(grade)
    }

    /// Points out the first word that is one of the question's variables but for its case.
    fn remark_on_case(&self, arena: &Arena, text: &str) -> Option<String> {
        let vars = self.marker.vars(arena);
        let names: Vec<&str> = vars.iter().map(|&var| arena.names().of(var)).collect();
        for word in text.split(|c: char| !c.is_alphanumeric() && c != '_') {
            if names.contains(&word) || ["", "T", "F"].contains(&word) {
                continue;
            }
            let lower = word.to_lowercase();
            if let Some(name) = names.iter().find(|name| name.to_lowercase() == lower) {
                return Some(format!(" You write `{word}` where the sheet has `{name}`."));
            }
        }
        None
    }
}

/// The text without its comments, its quotation marks, and a word processor's typography.
fn tidied(text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.lines() {
        let is_comment = line.split_whitespace().next() == Some("--");
        let own = line.split_once(" -- ").map_or(line, |(own, _)| own);
        lines.push(if is_comment { "" } else { own });
    }
    let mut tidy = String::new();
    let mut is_quoted = false;
    for c in lines.join("\n").chars() {
        // Unless it closes a quotation, `’` is a prime.
        let is_single_quote = c == '‘' || c == '’' && is_quoted;
        if is_single_quote {
            is_quoted = c == '‘';
        }
        tidy.push(match c {
            '–' | '−' => '-',
            '“' | '”' | '„' | '"' | '`' | '\u{a0}' => ' ',
            _ if is_single_quote => ' ',
            _ => c,
        });
    }
    tidy
}

/// Whether the line is a command or a definition.
fn is_statement(line: &str) -> bool {
    let line = line.trim_start();
    let is_command = line.strip_prefix(':').is_some_and(|s| s.starts_with(char::is_alphabetic));
    is_command || line.starts_with("def ") && line.contains(":=")
}

/// The markers speak to a student at the prompt, and a sheet is answered without one.
fn without_commands(message: &str) -> String {
    let message = message.replace("`:answer ", "`").replace("`:answer`", "An answer");
    message.replace(" `:hint` can help.", "")
}

/// Why an answer could not be marked.
fn reason(error: &Error) -> String {
    match (error.kind, error.position()) {
        (ErrorKind::Timeout, _) => format!(
            "This answer takes more than {} seconds to check. Write it more simply.",
            MAX_TIME.as_secs()
        ),
        (_, Some((line, column))) => {
            format!("At line {line}, column {column} of the answer: {}", error.message)
        }
        (_, None) => error.message.clone(),
    }
}

/// The verdict, and the faults that are listed under it.
fn message(report: &Report) -> String {
    let mut parts = Vec::new();
    for block in &report.blocks {
        match block {
            Block::Paragraph(text) => parts.push(text.plain()),
            Block::Glossary(faults) => {
                for (place, fault) in faults.iter().take(MAX_FAULTS) {
                    parts.push(format!("({}) {}", place.plain(), fault.plain()));
                }
            }
            _ => {}
        }
    }
    parts.join(" ")
}
