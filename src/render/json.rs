//! One JSON object a line. Long lists are streamed.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Unfinished;
use crate::logic::{Budget, print};
use crate::report::{ClauseSet, Error, Fact, Models, Outcome, Report, Stream, Style, Truth};

/// If the budget ends in the middle, the line is still an object, and its last key is `error`.
pub fn write(
    out: &mut dyn Write,
    outcome: &Outcome,
    style: Style,
    budget: &Budget,
) -> Result<(), Unfinished> {
    write!(out, "{{\"command\":{}", json!(outcome.command))?;
    if !outcome.notes.is_empty() {
        write!(out, ",\"notes\":{}", json!(outcome.notes))?;
    }
    if !outcome.suggestions.is_empty() {
        write!(out, ",\"suggestions\":{}", json!(outcome.suggestions))?;
    }
    let written = match &outcome.result {
        Ok(report) => write_report(out, report, budget)
            .and_then(|()| write_export(out, report, style, budget)),
        Err(error) => write_error(out, error).map_err(Unfinished::Io),
    };
    if let Err(Unfinished::Stopped(stop)) = written {
        write_error(out, &stop.into())?;
    }
    out.write_all(b"}\n")?;
    written
}

/// What `--format` asks for, as the key `text`.
fn write_export(
    out: &mut dyn Write,
    report: &Report,
    style: Style,
    budget: &Budget,
) -> Result<(), Unfinished> {
    let Some(export) = &report.export else { return Ok(()) };
    out.write_all(b",\"text\":\"")?;
    let written = super::write(&mut Escaping(out), report, export.format, false, style, budget);
    out.write_all(b"\"")?;
    written
}

/// Writes UTF-8 as the inside of a JSON string.
struct Escaping<'a>(&'a mut dyn Write);

impl Write for Escaping<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for run in bytes.split_inclusive(|&byte| byte < b' ' || byte == b'"' || byte == b'\\') {
            let Some((&last, plain)) = run.split_last() else { continue };
            self.0.write_all(plain)?;
            match last {
                b'\n' => self.0.write_all(b"\\n")?,
                b'"' | b'\\' => self.0.write_all(&[b'\\', last])?,
                ..b' ' => write!(self.0, "\\u{last:04x}")?,
                _ => self.0.write_all(&[last])?,
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn write_error(out: &mut dyn Write, error: &Error) -> io::Result<()> {
    let mut object = json!({ "kind": error.kind.name(), "message": error.message });
    if let Some(location) = &error.location {
        object["line"] = location.line.into();
        object["column"] = location.column.into();
        if let Some(file) = &location.file {
            object["file"] = file.as_str().into();
        }
    }
    write!(out, ",\"error\":{object}")
}

fn write_report(out: &mut dyn Write, report: &Report, budget: &Budget) -> Result<(), Unfinished> {
    if let Some(answer) = report.answer {
        write!(out, ",\"answer\":{answer}")?;
    }
    if let Some(model) = &report.model {
        out.write_all(b",\"model\":{")?;
        for (index, (name, value)) in model.iter().enumerate() {
            write!(out, "{}{}:{value}", if index > 0 { "," } else { "" }, Value::from(name))?;
        }
        out.write_all(b"}")?;
    }
    for fact in &report.facts {
        write_fact(out, fact, budget)?;
    }
    Ok(())
}

fn write_fact(out: &mut dyn Write, fact: &Fact, budget: &Budget) -> Result<(), Unfinished> {
    match fact {
        Fact::Fields(fields) => {
            for (key, value) in fields {
                write!(out, ",\"{key}\":{value}")?;
            }
            Ok(())
        }
        Fact::Formula(text) => Ok(write!(out, ",\"formula\":{}", Value::from(text()))?),
        Fact::Clauses(set) => write_clauses(out, "clauses", set, budget),
        Fact::Primes(set) => write_clauses(out, "primes", set, budget),
        Fact::Terms(set) => write_clauses(out, "terms", set, budget),
        Fact::Steps(items) => write_stream(out, "steps", items, budget),
        Fact::Definitions(items) => write_stream(out, "definitions", items, budget),
        Fact::Formulas(items) => write_stream(out, "formulas", items, budget),
        Fact::Models(models) => write_models(out, models, budget),
        Fact::Rows(truth) => write_rows(out, truth, budget),
    }
}

fn write_stream(
    out: &mut dyn Write,
    key: &str,
    items: &Stream<Value>,
    budget: &Budget,
) -> Result<(), Unfinished> {
    const WORK_PER_ITEM: usize = 256;
    write_list(out, key, |push| {
        for item in items.iter() {
            budget.spend(WORK_PER_ITEM)?;
            push(item.to_string().as_bytes())?;
        }
        Ok(())
    })
}

fn write_clauses(
    out: &mut dyn Write,
    key: &str,
    set: &ClauseSet,
    budget: &Budget,
) -> Result<(), Unfinished> {
    const WORK_PER_LITERAL: usize = 64;
    write_list(out, key, |push| {
        for clause in set.clauses.iter() {
            budget.spend(WORK_PER_LITERAL * clause.len())?;
            let literals = clause.iter().map(|&lit| print::signed(&set.names, lit));
            push(Value::from_iter(literals).to_string().as_bytes())?;
        }
        Ok(())
    })
}

fn write_models(out: &mut dyn Write, models: &Models, budget: &Budget) -> Result<(), Unfinished> {
    write_list(out, "models", |push| {
        let listed = models.each(budget, usize::MAX, |model| {
            let names = models.variables.iter().map(String::as_str);
            let values = names.zip(model.iter().map(|lit| lit.is_positive()));
            Ok(push(Value::from_iter(values).to_string().as_bytes())?)
        });
        listed.map(drop)
    })
}

fn write_rows(out: &mut dyn Write, truth: &Truth, budget: &Budget) -> Result<(), Unfinished> {
    let mut line = Vec::new();
    write_list(out, "rows", |push| {
        truth.each_row(budget, |row| {
            line.clear();
            for value in row.values() {
                line.extend_from_slice(if value { b",true" } else { b",false" });
            }
            line[0] = b'[';
            line.push(b']');
            push(&line)?;
            Ok(true)
        })
    })
}

type Push<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

fn write_list(
    out: &mut dyn Write,
    key: &str,
    items: impl FnOnce(Push) -> Result<(), Unfinished>,
) -> Result<(), Unfinished> {
    write!(out, ",\"{key}\":[")?;
    let mut separator: &[u8] = b"";
    let written = items(&mut |item| {
        out.write_all(std::mem::replace(&mut separator, b","))?;
        out.write_all(item)
    });
    out.write_all(b"]")?;
    written
}
