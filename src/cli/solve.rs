//! `calculemus solve`: a solver in the format of the SAT competitions.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use super::printer::Printer;
use crate::logic::{Assignment, Budget, Names};
use crate::report::{Error, ErrorKind, Outcome, Report, Valuation};
use crate::solve::query;
use crate::workbench::{Output, Session, Shown, Status, files};

pub fn solve(path: &Path, session: &Session, printer: &mut Printer) -> ExitCode {
    let (style, mut notes) = (session.settings.style, Vec::new());
    let result = search(path, &session.budget(), &mut notes);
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
            Outcome { command: "solve".to_owned(), notes, result: result.map(report) },
            style,
            &Budget::default(),
        ),
    };
    ExitCode::from(if shown == Shown::Failed { Status::Error as u8 } else { status })
}

fn search(
    path: &Path,
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Option<Assignment>, Error> {
    let dimacs = match path.to_str() {
        Some("-") => files::read_dimacs(io::stdin().lock(), Path::new("standard input"), budget)?,
        _ => files::read_dimacs(files::open(path)?, path, budget)?,
    };
    *notes = dimacs.notes;
    let vars: Vec<_> = (0..dimacs.vars).map(crate::logic::Var::new).collect();
    Ok(query::satisfy_clauses(&dimacs.clauses, dimacs.vars, budget)?
        .map(|model| model.total_on(&vars)))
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
    let numbers = model
        .literals()
        .iter()
        .map(|lit| (lit.var().index() as i64 + 1) * if lit.is_positive() { 1 } else { -1 });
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
