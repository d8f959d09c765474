//! The command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser};

use crate::logic::Names;
use crate::report::Error;
use crate::syntax::decode::decode;
use crate::syntax::{self, Takes, nearest};
use crate::workbench::commands::{self, Command};
use crate::workbench::parse_seconds;

const USAGE: &str = "\
calculemus [OPTIONS]                   the REPL, or a script on standard input
       calculemus [OPTIONS] FILE...           run scripts
       calculemus [OPTIONS] COMMAND ARGS...   run one command: valid 'p -> p'
       calculemus [OPTIONS] solve FILE        solve DIMACS; - is standard input";

const AFTER_HELP: &str = "\
`calculemus help` lists the commands, and `calculemus help COMMAND` explains one.

Exit status: 0 fine; 1 a failed assertion, or one command whose answer is no; 2 an error; 3 out of time. \
`solve` exits with 10 (satisfiable), 20 (unsatisfiable) or 0 (unknown).";

/// A terminal workbench for propositional logic
#[derive(Parser)]
#[command(name = "calculemus", version, override_usage = USAGE, after_help = AFTER_HELP, args_override_self = true)]
pub struct Arguments {
    /// Scripts to run; DIMACS and Lean files are loaded
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run TEXT as a script; can be repeated
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    texts: Vec<OsString>,
    /// Stay in the REPL afterwards
    #[arg(short = 'i')]
    pub interactive: bool,
    /// Print one JSON object for each statement
    #[arg(long)]
    pub json: bool,
    /// Print connectives and lines in ASCII
    #[arg(long)]
    pub ascii: bool,
    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// The time allowed for each statement
    #[arg(long, value_name = "SECONDS", value_parser = |text: &str| parse_seconds(text).ok_or("give a positive number"))]
    pub timeout: Option<Duration>,
    /// Go on after an error or a failed assertion
    #[arg(long)]
    pub keep_going: bool,
    /// Print each statement before its result
    #[arg(long, conflicts_with = "json")]
    pub echo: bool,
    /// Let scripts write no file, and read none outside their own folder
    #[arg(long)]
    pub sandbox: bool,
    /// Which built-in solver decides; auto races both on hard problems
    #[arg(long, value_name = "NAME", default_value = "auto")]
    pub engine: EngineName,
    /// Decide with an outside SAT solver, given a DIMACS file as its last argument or for {}
    #[arg(long, value_name = "COMMAND", conflicts_with = "engine")]
    pub solver: Option<String>,
    /// With solve: write a DRAT proof, using the native engine
    #[arg(long, value_name = "FILE", conflicts_with = "solver")]
    pub proof: Option<PathBuf>,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
    /// Print the man page
    #[arg(long, exclusive = true)]
    pub man: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum EngineName {
    Auto,
    Native,
    Cadical,
}

pub enum Task {
    Scripts(Vec<Source>),
    OneShot(String),
    Solve(PathBuf),
    Mistaken(Error),
}

pub enum Source {
    File(PathBuf),
    Text(String),
}

impl Arguments {
    /// Exits by itself on `--help`, `--version` or a wrong flag.
    pub fn read() -> (Self, Task) {
        let mut parser = Self::command();
        parser.build();
        let (ours, one_shot) = split(&parser, std::env::args_os().collect());
        let matches = parser.get_matches_from(ours);
        let arguments = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let task = match (one_shot, &arguments.files[..]) {
            (Some(_), _) if !arguments.texts.is_empty() => Task::Mistaken(Error::usage(
                "`-e` cannot be mixed with a command. Give the command as another `-e`.",
            )),
            (statement, files)
                if arguments.proof.is_some()
                    && (statement.is_some() || !files.starts_with(&["solve".into()])) =>
            {
                Task::Mistaken(Error::usage(
                    "`--proof` goes with `solve FILE`. For a formula, write its clauses with `tseitin --output FILE.cnf` first.",
                ))
            }
            (Some(statement), _) => Task::OneShot(statement),
            (_, [first, path]) if first == Path::new("solve") => Task::Solve(path.clone()),
            (_, [first, ..]) if first == Path::new("solve") => Task::Mistaken(Error::usage(
                "`solve` takes one DIMACS file, or `-` for standard input.",
            )),
            (_, [first, ..]) if let Some(error) = mistaken_command(first) => Task::Mistaken(error),
            _ => {
                let positions = |id| matches.indices_of(id).into_iter().flatten();
                let files =
                    positions("files").zip(arguments.files.iter().cloned().map(Source::File));
                let texts = arguments
                    .texts
                    .iter()
                    .map(|text| Source::Text(decode(text.as_encoded_bytes())));
                let mut sources: Vec<(usize, Source)> =
                    files.chain(positions("texts").zip(texts)).collect();
                sources.sort_by_key(|(position, _)| *position);
                Task::Scripts(sources.into_iter().map(|(_, source)| source).collect())
            }
        };
        (arguments, task)
    }
}

/// Takes a one-shot command and its words out of the arguments. Clap must not see them: `-p` is a
/// formula there. The program's long flags are still recognised among them.
fn split(parser: &clap::Command, words: Vec<OsString>) -> (Vec<OsString>, Option<String>) {
    let mut words = words.into_iter();
    let mut ours: Vec<OsString> = words.next().into_iter().collect();
    let (mut command, mut theirs) = (None::<&Command>, Vec::new());
    while let Some(word) = words.next() {
        let text = decode(word.as_encoded_bytes());
        let is_named = |flag: &&clap::Arg| {
            flag.get_long().is_some_and(|long| text.split('=').next() == Some(&format!("--{long}")))
                || command.is_none()
                    && flag.get_short().is_some_and(|short| text == format!("-{short}"))
        };
        if let (Some(Command { signature, .. }), "--help") = (command, text.as_str()) {
            return (ours, Some(format!(":help {}", signature.name)));
        } else if let Some(flag) = parser.get_arguments().find(is_named) {
            ours.push(word);
            if flag.get_action().takes_values() && !text.contains('=') {
                ours.extend(words.next());
            }
        } else if command.is_some() {
            theirs.extend((text != "--").then_some(text));
        } else {
            command = commands::find(text.strip_prefix(':').unwrap_or(&text));
            if command.is_none() {
                ours.push(word);
                ours.extend(words.by_ref());
            }
        }
    }
    (ours, command.map(|command| statement(command, &theirs)))
}

fn statement(command: &Command, words: &[String]) -> String {
    let signature = &command.signature;
    if let Takes::Command = signature.takes {
        let at = words.iter().position(|word| word != "not").unwrap_or(words.len());
        if let Some(inner) =
            words.get(at).and_then(|word| commands::find(word.trim_start_matches(':')))
        {
            return format!(
                ":{} {}{}",
                signature.name,
                "not ".repeat(at),
                statement(inner, &words[at + 1..])
            );
        }
    }
    let mut text = format!(":{}", signature.name);
    let (mut is_value, mut after_formula) = (false, false);
    for word in words {
        let option = word.strip_prefix("--").and_then(|name| signature.option(name));
        let is_raw = is_value || matches!(signature.takes, Takes::Words(..));
        // The shell has already told two formulas apart, so they need no comma. A lone `v` is `∨`.
        let formula = Some(word)
            .filter(|_| !(is_raw || word.starts_with("--") || word.eq_ignore_ascii_case("v")))
            .and_then(|word| syntax::parse_formula(word, &mut Names::default()));
        let is_formula = formula.is_some();
        text += if after_formula && is_formula { ", " } else { " " };
        // A comment would swallow the words after it.
        let word = formula.map_or(word.as_str(), |formula| formula.span.of(word));
        match (is_raw && word.contains(char::is_whitespace), word.contains('"')) {
            (true, false) => text += &format!("\"{word}\""),
            (true, true) => text += &format!("'{word}'"),
            (false, _) => text += word,
        }
        (is_value, after_formula) =
            (option.is_some_and(|option| !option.value.is_empty()), is_formula);
    }
    text
}

/// A first word that is no file, and looks like a command or a formula.
fn mistaken_command(first: &Path) -> Option<Error> {
    let word =
        first.to_str().filter(|word| *word != "-" && !word.contains('.') && !first.exists())?;
    let names = commands::all().map(|command| command.signature.name).chain(["solve"]);
    let way_out = match nearest(word.trim_start_matches(':'), names) {
        Some(near) => format!("Did you mean `{near}`?"),
        None if word.contains(['/', '\\']) && !word.contains(' ') => return None,
        None => {
            "`calculemus help` lists the commands, and `-e TEXT` runs any statement.".to_owned()
        }
    };
    Some(Error::usage(format!(
        "`{}` is neither a command nor a file. {way_out}",
        syntax::excerpt(word)
    )))
}
