//! Any program that speaks the format of the SAT competitions.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use super::{Instance, model};
use crate::logic::{Assignment, Budget, Failure, Stop, Var};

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

impl External {
    /// Words are split and unquoted as a shell would, but no shell runs and nothing is expanded.
    pub fn new(command: &str) -> Option<Self> {
        let mut words = shlex::split(command)?.into_iter();
        let (idle, signal) = (Arc::new(AtomicBool::new(true)), Arc::default());
        Some(Self { program: words.next()?, arguments: words.collect(), idle, signal })
    }

    pub fn solve(
        &self,
        instance: &impl Instance,
        budget: &Budget,
    ) -> Result<Option<Assignment>, Stop> {
        self.idle.store(false, Ordering::SeqCst);
        let result = self.run(instance, budget);
        self.idle.store(true, Ordering::SeqCst);
        #[cfg(unix)]
        if let signal @ 1.. = self.signal.swap(0, Ordering::SeqCst) {
            let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
        }
        result
    }

    fn run(&self, instance: &impl Instance, budget: &Budget) -> Result<Option<Assignment>, Stop> {
        let file = tempfile::Builder::new().suffix(".cnf").tempfile().map_err(failed)?;
        write(instance, file.as_file(), budget)?;
        let mut command = Command::new(&self.program);
        let path = file.path().to_string_lossy();
        let filled = |word: &String| OsString::from(word.replace("{}", &path));
        command.args(self.arguments.iter().map(filled));
        if !self.arguments.iter().any(|word| word.contains("{}")) {
            command.arg(file.path());
        }
        // In a group of its own, so that whatever it starts can be ended with it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command.stdin(file.reopen().map_err(failed)?).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Stop::Solver(Failure::NotFound),
            _ => failed(error),
        })?;
        let (output, vars) = (child.stdout.take(), instance.vars());
        let reader = thread::spawn(move || output.map(|output| read(output, vars)));
        let status = self.wait(&mut child, budget);
        end(&mut child);
        let status = status?;
        while !reader.is_finished() {
            self.pause(budget)?;
        }
        let answer = reader.join().ok().flatten().unwrap_or(Err(Failure::NoVerdict));
        match (status.code(), answer) {
            (_, Err(Failure::Garbled)) => Err(Failure::Garbled),
            (Some(0 | 10), Ok(Some(model))) => Ok(Some(model)),
            (Some(0 | 20), Ok(None)) => Ok(None),
            (Some(0 | 10 | 20), answer) => Err(answer.err().unwrap_or(Failure::Garbled)),
            (code, _) => Err(Failure::Crashed(code)),
        }
        .map_err(Stop::Solver)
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
        thread::sleep(Duration::from_millis(2));
        if self.signal.load(Ordering::SeqCst) == 0 {
            budget.check()
        } else {
            Err(Stop::Interrupted)
        }
    }
}

/// Asks first, so that a launcher such as `mpirun` can end its remote processes.
fn end(child: &mut Child) {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        let group = Pid::from_child(child);
        if kill_process_group(group, Signal::TERM).is_ok() {
            for _ in 0..100 {
                if matches!(child.try_wait(), Ok(None)) {
                    thread::sleep(Duration::from_millis(5));
                }
            }
            let _ = kill_process_group(group, Signal::KILL);
        }
    }
    let _ = child.kill();
    let _ = child.wait();
}

fn write(instance: &impl Instance, file: &File, budget: &Budget) -> Result<(), Stop> {
    let (mut out, mut count) = (BufWriter::new(file), 0usize);
    instance.each_clause(budget, |_| count += 1)?;
    let mut written = writeln!(out, "p cnf {} {count}", instance.vars());
    instance.each_clause(budget, |clause| {
        if written.is_ok() {
            let lits = clause.iter().try_for_each(|lit| write!(out, "{} ", lit.to_dimacs()));
            written = lits.and_then(|()| writeln!(out, "0"));
        }
    })?;
    written.and_then(|()| out.flush()).map_err(failed)
}

/// Lines other than `s` and `v` are the solver's own business. Variables left out are false.
fn read(output: ChildStdout, vars: usize) -> Result<Option<Assignment>, Failure> {
    let (mut output, mut line) = (BufReader::new(output), Vec::new());
    let (mut verdict, mut has_model, mut values) = (None, false, vec![None; vars]);
    let longest = (1 << 20) + 16 * vars as u64;
    loop {
        line.clear();
        match output.by_ref().take(longest).read_until(b'\n', &mut line) {
            Ok(0) => break,
            Ok(length) if (length as u64) < longest => {}
            _ => return Err(Failure::Garbled),
        }
        let text = String::from_utf8_lossy(&line);
        match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["s", "SATISFIABLE"] if verdict != Some(false) => verdict = Some(true),
            ["s", "UNSATISFIABLE"] if verdict != Some(true) => verdict = Some(false),
            ["s", "UNKNOWN"] if verdict.is_none() => {}
            ["s", ..] => return Err(Failure::Garbled),
            ["v", ref numbers @ ..] => {
                has_model = true;
                for word in numbers.iter().filter(|&&word| word != "0") {
                    let number: i32 = word.parse().map_err(|_| Failure::Garbled)?;
                    let index = (number.unsigned_abs() as usize).wrapping_sub(1);
                    let value = values.get_mut(index).ok_or(Failure::Garbled)?;
                    if value.replace(number > 0) == Some(number < 0) {
                        return Err(Failure::Garbled);
                    }
                }
            }
            _ => {}
        }
    }
    if verdict == Some(true) && vars > 0 && !has_model {
        return Err(Failure::NoModel);
    }
    let is_true = |var: Var| values[var.index()] == Some(true);
    Ok(verdict.ok_or(Failure::NoVerdict)?.then(|| model(vars, is_true)))
}
