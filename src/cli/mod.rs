//! The program: arguments, the line editor, signals and the exit status.

mod arguments;
mod complete;
mod editor;
mod engine;
mod generate;
mod highlight;
mod one_shot;
mod printer;
mod progress;
mod repl;
mod solve;
mod stdin;

use std::io::IsTerminal;
use std::process::ExitCode;

use self::arguments::{Arguments, Task};
use self::printer::Printer;
use crate::workbench::{Run, Script, Session, Shown, Status};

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
    let mut session = Session::default();
    session.settings.style.ascii = arguments.ascii;
    session.settings.timeout = arguments.timeout;
    session.sandbox = arguments.sandbox;
    session.longest_timeout = arguments.timeout.filter(|_| arguments.sandbox);
    session.observer = printer.observer();
    match engine::choose(&arguments) {
        Ok(engine) => session.engine = engine,
        Err(error) => task = Task::Mistaken(error),
    }

    let mut run = Run::new(&mut printer, arguments.keep_going);
    let mut interactive = arguments.interactive;
    match task {
        Task::Solve(path) => {
            return solve::solve(&path, arguments.proof.as_deref(), &session, &mut printer);
        }
        Task::Mistaken(error) => printer::fail(&mut run, &session, error),
        Task::OneShot(statement) => {
            session.run(&Script::typed(statement), &mut run);
            if run.answer == Some(false) {
                run.fail(Status::No);
            }
        }
        Task::Scripts(sources) => {
            interactive |= sources.is_empty();
            for source in sources {
                match source {
                    _ if run.halted => {}
                    arguments::Source::Text(text) => session.run(&Script::typed(text), &mut run),
                    arguments::Source::File(path) if path.as_os_str() == "-" => {
                        stdin::run(&mut session, &mut run)
                    }
                    arguments::Source::File(path) => session.run_file(&path, &mut run),
                }
            }
        }
    }
    let status = if !interactive || run.quit {
        run.status
    } else if std::io::stdin().is_terminal() {
        repl::run(&mut session, &mut printer)
    } else {
        stdin::run(&mut session, &mut run);
        run.status
    };
    ExitCode::from(status as u8)
}
