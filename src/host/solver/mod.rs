//! An outside solver: any program that speaks the format of the SAT competitions, or MiniSat's.
//!
//! It gets the clauses as a temporary DIMACS file, and answers with an `s` line, `v` lines and an
//! exit status. However the question ends, neither the file nor any process of the solver is left
//! behind.

mod answer;
#[cfg(unix)]
mod processes;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use self::answer::Answer;
use crate::logic::{Assignment, Budget, Failure, Lit, Stop};
use crate::solve::engine::{ExternalSolver, Instance};

/// How long to sleep between two looks at the solver.
const POLL_INTERVAL: Duration = Duration::from_millis(2);
/// The exit statuses of the competitions. A solver may also exit with 0 after either answer.
const SATISFIABLE: i32 = 10;
const UNSATISFIABLE: i32 = 20;
const MPI_LAUNCHERS: [&str; 3] = ["mpirun", "mpiexec", "orterun"];

/// The command that runs an outside solver.
pub struct External {
    program: String,
    arguments: Vec<String>,
    /// While this is false, a signal that would end us is put in `signal` and waits for the child.
    pub idle: Arc<AtomicBool>,
    pub signal: Arc<AtomicUsize>,
}

fn failed(error: io::Error) -> Stop {
    Stop::Solver(Failure::Io(error.kind()))
}

/// On Windows a backslash parts the folders of a path, and escapes nothing.
fn split(command: &str, keeps_backslashes: bool) -> Option<Vec<String>> {
    // No command line can hold a NUL, so it can stand in while the quotes are read.
    const STAND_IN: &str = "\0";
    if !keeps_backslashes {
        return shlex::split(command);
    }
    let words = shlex::split(&command.replace('\\', STAND_IN))?;
    Some(words.iter().map(|word| word.replace(STAND_IN, "\\")).collect())
}

impl External {
    /// Words are split and unquoted as a shell would, but no shell runs and nothing is expanded.
    /// None if there is no word, or a quote is left open.
    pub fn new(command: &str) -> Option<Self> {
        let mut words = split(command, cfg!(windows))?.into_iter();
        Some(Self {
            program: words.next()?,
            arguments: words.collect(),
            idle: Arc::new(AtomicBool::new(true)),
            signal: Arc::default(),
        })
    }

    fn run(&self, instance: &dyn Instance, budget: &Budget) -> Result<Option<Assignment>, Stop> {
        let file = tempfile::Builder::new().suffix(".cnf").tempfile().map_err(failed)?;
        write(instance, file.as_file(), budget)?;
        let result = tempfile::NamedTempFile::new().map_err(failed)?;
        let mut child = self.spawn(file.path(), result.path(), file.reopen().map_err(failed)?)?;
        // The output is read meanwhile, or a full pipe would block the solver.
        let output = child.stdout.take();
        let mut answer = Answer::new(instance.vars());
        let reader = thread::spawn(move || {
            answer.read(output.ok_or(Failure::NoVerdict)?)?;
            Ok(answer)
        });
        let status = self.wait(&mut child, budget);
        #[cfg(unix)]
        processes::end(&mut child);
        let _ = child.kill();
        let _ = child.wait();
        let status = status?;
        while !reader.is_finished() {
            self.pause(budget)?;
        }
        let answer = reader.join().unwrap_or(Err(Failure::NoVerdict)).and_then(|mut answer| {
            answer.read(result.as_file())?;
            answer.finish()
        });
        reconcile(status, answer).map_err(Stop::Solver)
    }

    /// Whether the name of the program's file starts so.
    fn is_called(&self, start: &str) -> bool {
        let name = Path::new(&self.program).file_name().unwrap_or_default();
        name.to_string_lossy().to_lowercase().starts_with(start)
    }

    /// The path takes the place of each `{}`, or else comes last. The file is standard input too.
    fn spawn(&self, path: &Path, result: &Path, input: File) -> Result<Child, Stop> {
        let mut command = Command::new(&self.program);
        for word in &self.arguments {
            command.arg(word.replace("{}", &path.to_string_lossy()));
        }
        if !self.arguments.iter().any(|word| word.contains("{}")) {
            command.arg(path);
            // MiniSat writes its model only into a file that is named after the problem.
            if self.is_called("minisat") {
                command.arg(result);
            }
        }
        // This is `--tag-output` for Open MPI 4, in a form that other launchers ignore.
        if MPI_LAUNCHERS.iter().any(|launcher| self.is_called(launcher)) {
            command.env("OMPI_MCA_orte_tag_output", "1");
        }
        // In a group of its own, so that whatever it starts can be ended with it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command.stdin(input).stdout(Stdio::piped()).stderr(Stdio::null());
        command.spawn().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Stop::Solver(Failure::NotFound),
            _ => failed(error),
        })
    }

    fn wait(&self, child: &mut Child, budget: &Budget) -> Result<ExitStatus, Stop> {
        loop {
            match child.try_wait().map_err(failed)? {
                Some(status) => return Ok(status),
                None => self.pause(budget)?,
            }
        }
    }

    fn pause(&self, budget: &Budget) -> Result<(), Stop> {
        thread::sleep(POLL_INTERVAL);
        if self.signal.load(Ordering::SeqCst) == 0 {
            budget.check()
        } else {
            Err(Stop::Interrupted)
        }
    }
}

impl ExternalSolver for External {
    fn solve(&self, instance: &dyn Instance, budget: &Budget) -> Result<Option<Assignment>, Stop> {
        self.idle.store(false, Ordering::SeqCst);
        let result = self.run(instance, budget);
        self.idle.store(true, Ordering::SeqCst);
        #[cfg(unix)]
        if let signal @ 1.. = self.signal.swap(0, Ordering::SeqCst) {
            let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
        }
        result
    }
}

/// The answer that was read, if the exit status agrees with it.
fn reconcile(
    status: ExitStatus,
    answer: Result<Option<Assignment>, Failure>,
) -> Result<Option<Assignment>, Failure> {
    match (status.code(), answer) {
        (_, Err(failure @ (Failure::Garbled | Failure::Disagreement))) => Err(failure),
        (Some(0 | SATISFIABLE), Ok(Some(model))) => Ok(Some(model)),
        (Some(0 | UNSATISFIABLE), Ok(None)) => Ok(None),
        (Some(SATISFIABLE | UNSATISFIABLE), Ok(_)) => Err(Failure::Garbled),
        (Some(0 | SATISFIABLE | UNSATISFIABLE), Err(failure)) => Err(failure),
        (code, _) => Err(Failure::Crashed(code)),
    }
}

/// Writes the clauses as DIMACS.
fn write(instance: &dyn Instance, file: &File, budget: &Budget) -> Result<(), Stop> {
    let mut count = 0usize;
    instance.each_clause(budget, &mut |_| count += 1)?;
    let mut out = BufWriter::new(file);
    let mut written = writeln!(out, "p cnf {} {count}", instance.vars());
    instance.each_clause(budget, &mut |clause| {
        if written.is_ok() {
            written = write_clause(&mut out, clause);
        }
    })?;
    written.map_err(failed)?;
    out.flush().map_err(failed)
}

fn write_clause(out: &mut impl Write, clause: &[Lit]) -> io::Result<()> {
    for lit in clause {
        write!(out, "{} ", lit.to_dimacs())?;
    }
    writeln!(out, "0")
}

#[test]
fn a_windows_path_keeps_its_backslashes() {
    let command = r#"C:\sat\kissat.exe "D:\my proofs\" '\\host\a'"#;
    assert_eq!(
        split(command, true).unwrap(),
        [r"C:\sat\kissat.exe", r"D:\my proofs\", r"\\host\a"]
    );
    assert_eq!(split(r"my\ solver -q", false).unwrap(), ["my solver", "-q"]);
}
