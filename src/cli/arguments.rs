//! The command line.

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser};

use super::one_shot::{check_single, mistaken_command, split};
use crate::report::Error;
use crate::session::parse_seconds;
use crate::syntax::decode::decode;

const USAGE: &str = "\
calculemus [OPTIONS]                   the REPL, or a script on standard input
       calculemus [OPTIONS] FILE...           run scripts
       calculemus [OPTIONS] COMMAND ARGS...   run one command: valid 'p -> p'
       calculemus [OPTIONS] solve FILE        solve DIMACS; - is standard input";

const AFTER_HELP: &str = "\
`calculemus help` lists the commands, and `calculemus help COMMAND` explains one.

Exit status: 0 fine; 1 a failed assertion, or one command whose answer is no; 2 an error; 3 out of \
                          time. `solve` exits with 10 (satisfiable), 20 (unsatisfiable) or 0 \
                          (unknown).";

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
    /// With solve: write a DRAT proof, using the native engine; - is standard output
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

/// The value of the last `--color`.
fn color_among(words: &[OsString]) -> ColorChoice {
    let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
    let mut choice = ColorChoice::Auto;
    for (index, word) in words.iter().enumerate() {
        let value = match word.strip_prefix("--color") {
            Some("") => words.get(index + 1).map(AsRef::as_ref),
            rest => rest.and_then(|rest| rest.strip_prefix('=')),
        };
        choice = value.and_then(|value| value.parse().ok()).unwrap_or(choice);
    }
    choice
}

impl Arguments {
    /// Exits by itself on `--help`, `--version` or a wrong flag.
    pub fn read() -> (Self, Task) {
        let mut parser = Self::command();
        parser.build();
        let (ours, one_shot) = split(&parser, std::env::args_os().collect());
        // Help is printed while the flags are still being read, so this one is looked for first.
        let parser = parser.color(color_among(&ours));
        let matches =
            parser.try_get_matches_from(ours).unwrap_or_else(|error| match error.print() {
                // Help that could not be written is no success.
                Err(cause) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
                    let _ = writeln!(std::io::stderr(), "error: Cannot write the output: {cause}.");
                    std::process::exit(2)
                }
                _ => std::process::exit(error.exit_code()),
            });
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
                    "`--proof` goes with `solve FILE`. For a formula, write its clauses with \
                     `tseitin --output FILE.cnf` first.",
                ))
            }
            _ if arguments.json && arguments.proof.as_deref() == Some(Path::new("-")) => {
                Task::Mistaken(Error::usage(
                    "A proof on standard output would garble the JSON there. Give `--proof` a file.",
                ))
            }
            (Some(statement), _) => {
                check_single(&statement).map_or_else(Task::Mistaken, |()| Task::OneShot(statement))
            }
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
