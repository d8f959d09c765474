//! The program: arguments, the line editor, signals and the exit status.

mod arguments;
mod editor;
mod engine;
mod generate;
mod one_shot;
mod pager;
mod printer;
mod progress;
mod repl;
mod solve;
mod stdin;

use std::io::IsTerminal;
use std::process::ExitCode;
use std::sync::Arc;

use self::arguments::{Arguments, Task};
use self::printer::Printer;
use crate::commands::{Run, Shown, Status, Workspace, run_file, run_script};
use crate::host::System;
use crate::session::Script;

/// Runs the `calculemus` program on the process's arguments.
pub fn main() -> ExitCode {
    let (arguments, mut task) = Arguments::read();
    let mut printer = Printer::new(&arguments);
    if arguments.man || arguments.completions.is_some() {
        let shown = printer.write(Default::default(), |out| match arguments.completions {
            Some(shell) => Ok(generate::completions(out, shell)?),
            None => Ok(generate::man_page(out)?),
        });
        return ExitCode::from(
            if shown == Shown::Failed { Status::Error } else { Status::Fine } as u8
        );
    }
    let mut workspace = Workspace::new(Arc::new(System));
    workspace.session.settings.style.ascii = arguments.ascii;
    workspace.session.settings.timeout = arguments.timeout;
    workspace.sandbox = arguments.sandbox;
    workspace.longest_timeout = arguments.timeout.filter(|_| arguments.sandbox);
    workspace.observer = printer.observer();
    match engine::choose(&arguments) {
        Ok(engine) => workspace.session.engine = engine,
        Err(error) => task = Task::Mistaken(error),
    }

    let mut run = Run::new(&mut printer, arguments.keep_going);
    let mut interactive = arguments.interactive;
    match task {
        Task::Solve(path) => {
            return solve::solve(&path, arguments.proof.as_deref(), &workspace, &mut printer);
        }
        Task::Mistaken(error) => printer::fail(&mut run, &workspace, error),
        Task::OneShot(statement) => {
            run_script(&mut workspace, &Script::typed(statement), &mut run);
            if run.answer == Some(false) {
                run.fail(Status::No);
            }
        }
        Task::Scripts(sources) => {
            interactive |= sources.is_empty();
            for source in sources {
                match source {
                    _ if run.halted => {}
                    arguments::Source::Text(text) => {
                        run_script(&mut workspace, &Script::typed(text), &mut run)
                    }
                    arguments::Source::File(path) if path.as_os_str() == "-" => {
                        stdin::run(&mut workspace, &mut run)
                    }
                    arguments::Source::File(path) => run_file(&mut workspace, &path, &mut run),
                }
            }
        }
    }
    let status = if !interactive || run.quit {
        run.status
    } else if std::io::stdin().is_terminal() {
        repl::run(&mut workspace, &mut printer)
    } else {
        stdin::run(&mut workspace, &mut run);
        run.status
    };
    ExitCode::from(status as u8)
}
