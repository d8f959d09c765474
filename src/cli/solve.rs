//! `calculemus solve`: a solver in the format of the SAT competitions.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use super::printer::Printer;
use crate::commands::files::read_dimacs;
use crate::commands::{Output, Shown, Status, Workspace};
use crate::host::files;
use crate::logic::{Assignment, Budget, Names};
use crate::report::{Error, ErrorKind, Outcome, Report, Valuation};
use crate::solve::engine::{Cnf, certify};
use crate::solve::query;

pub fn solve(
    path: &Path,
    proof: Option<&Path>,
    workspace: &Workspace,
    printer: &mut Printer,
) -> ExitCode {
    let (style, mut notes) = (workspace.session.settings.style, Vec::new());
    let result = search(path, proof, workspace, &mut notes);
    let (verdict, status) = match &result {
        Ok(Some(_)) => (Some("SATISFIABLE"), 10),
        Ok(None) => (Some("UNSATISFIABLE"), 20),
        Err(error) if error.kind == ErrorKind::Timeout => (Some("UNKNOWN"), 0),
        Err(_) => (None, Status::Error as u8),
    };
    let shown = match verdict.filter(|_| !printer.json) {
        Some(verdict) => {
            notes.iter().for_each(|note| printer.note(note, style));
            printer.write(style, |out| Ok(write_solution(out, verdict, result.ok().flatten())?))
        }
        None => printer.show(
            Outcome::new("solve", notes, result.map(report)),
            style,
            &Budget::default(),
        ),
    };
    ExitCode::from(if shown == Shown::Failed { Status::Error as u8 } else { status })
}

fn search(
    path: &Path,
    proof: Option<&Path>,
    workspace: &Workspace,
    notes: &mut Vec<String>,
) -> Result<Option<Assignment>, Error> {
    let budget = &workspace.budget();
    let host = &*workspace.host;
    let identity = |path: &Path| host.canonical(path);
    if proof.and_then(identity).is_some_and(|proof| Some(proof) == identity(path)) {
        return Err(Error::usage("The proof would replace the problem. Give it another name."));
    }
    let dimacs = match path.to_str() {
        Some("-") => read_dimacs(host, io::stdin().lock(), Path::new("standard input"), budget)?,
        _ => read_dimacs(host, files::open(host, path)?, path, budget)?,
    };
    *notes = dimacs.notes;
    let instance = Cnf { clauses: &dimacs.clauses, vars: dimacs.vars };
    let mut answer = Ok(None);
    match proof {
        Some(proof) if proof == Path::new("-") => {
            let mut out = io::BufWriter::new(io::stdout().lock());
            let certified = certify(&instance, &mut out, budget);
            answer =
                certified.and_then(|answer| out.flush().map(|()| answer)).map_err(|error| {
                    Error::new(
                        ErrorKind::File,
                        format!("Cannot write the proof: {}.", files::reason(&error)),
                    )
                })?;
        }
        Some(proof) => files::write(host, proof, |out| {
            answer = certify(&instance, out, budget)?;
            // A search that was stopped leaves an earlier proof as it is.
            answer.as_ref().map(drop).map_err(|_| io::ErrorKind::Interrupted.into())
        })
        .or_else(|error| if answer.is_ok() { Err(error) } else { Ok(()) })?,
        None => answer = workspace.session.engine.solve(&instance, budget),
    }
    Ok(query::check_clauses(&dimacs.clauses, answer?)
        .map_err(|stop| workspace.session.engine.false_model_error(stop))?)
}

fn report(model: Option<Assignment>) -> Report {
    let answer = Some(model.is_some());
    let model = model.map(|model| {
        let mut names = Names::default();
        (1..=model.literals().len()).for_each(|number| _ = names.intern(&format!("x{number}")));
        Valuation::new(&Arc::new(names), model)
    });
    Report { answer, model, ..Report::default() }
}

fn write_solution(out: &mut dyn Write, verdict: &str, model: Option<Assignment>) -> io::Result<()> {
    writeln!(out, "s {verdict}")?;
    let Some(model) = model else { return Ok(()) };
    let numbers = model.literals().iter().map(|lit| lit.to_dimacs());
    let mut line = b"v".to_vec();
    for number in numbers.chain([0]) {
        if line.len() > 68 {
            line.push(b'\n');
            out.write_all(&line)?;
            line.truncate(1);
        }
        write!(line, " {number}")?;
    }
    line.push(b'\n');
    out.write_all(&line)
}
