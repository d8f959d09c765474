//! Shell completions and the man page, from the flags and the table of commands.

use std::io::{self, Write};

use clap::{Arg, ArgAction, CommandFactory, ValueHint};
use clap_complete::Shell;

use super::arguments::Arguments;
use crate::commands;
use crate::syntax::{OptionSpec, OptionValue};

/// The command line as if clap read the one-shot commands too.
fn whole() -> clap::Command {
    let argument = |option: &OptionSpec| {
        let argument = Arg::new(option.name).long(option.name).help(option.summary);
        match option.value {
            OptionValue::None => argument.action(ArgAction::SetTrue),
            OptionValue::OneOf(choices) => argument.value_parser(choices.to_vec()),
            OptionValue::Path => argument.value_name("FILE"),
            OptionValue::Free(placeholder) => argument.value_name(placeholder),
        }
    };
    let words = Arg::new("arguments").num_args(0..).value_hint(ValueHint::FilePath);
    let one_shots = commands::all().map(|command| {
        let options = command.signature.all_options().map(argument);
        clap::Command::new(command.signature.name)
            .about(command.summary)
            .args(options)
            .arg(words.clone())
    });
    Arguments::command()
        .disable_help_subcommand(true)
        .subcommands(one_shots)
        .subcommand(clap::Command::new("solve").about("Solve a DIMACS file").arg(words.clone()))
}

pub fn completions(out: &mut dyn Write, shell: Shell) -> io::Result<()> {
    // Into memory first, as the generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut whole(), "calculemus", &mut script);
    out.write_all(&script)
}

/// Clap would refer to a page for each command. They are listed in this one instead.
pub fn man_page(out: &mut dyn Write) -> io::Result<()> {
    use clap_mangen::roff::{Roff, bold, roman};
    clap_mangen::Man::new(Arguments::command()).render(out)?;
    let mut page = Roff::new();
    page.control("SH", ["COMMANDS"]);
    page.text([roman(
        "In the REPL or a script a command has a colon. As the program's first argument it needs \
         none.",
    )]);
    for command in commands::all() {
        page.control("TP", []).text([bold(command.signature.usage())]);
        page.text([roman(format!("{}. {}", command.summary, command.details).trim_end())]);
        for option in command.signature.options {
            page.control("br", [])
                .text([bold(option.usage()), roman(format!(": {}", option.summary))]);
        }
    }
    page.to_writer(out)
}
