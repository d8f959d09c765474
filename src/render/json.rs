//! One JSON object a line. Long lists are streamed.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Unfinished;
use crate::logic::{Budget, print};
use crate::report::{Error, Fact, Outcome, Report, Style};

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
    for (key, fact) in &report.facts {
        write!(out, ",\"{key}\":")?;
        match fact {
            Fact::Value(value) => write!(out, "{}", value())?,
            Fact::List(items) => write_list(out, |push| {
                items.iter().try_for_each(|item| {
                    budget.spend(256)?;
                    Ok(push(item.to_string().as_bytes())?)
                })
            })?,
            Fact::Clauses(set) => write_list(out, |push| {
                set.clauses.iter().try_for_each(|clause| {
                    budget.spend(64 * clause.len())?;
                    Ok(push(
                        Value::from_iter(clause.iter().map(|&lit| print::signed(&set.names, lit)))
                            .to_string()
                            .as_bytes(),
                    )?)
                })
            })?,
            Fact::Models(models) => write_list(out, |push| {
                let listed = models.each(budget, usize::MAX, |model| {
                    let values = models
                        .variables
                        .iter()
                        .zip(model)
                        .map(|(name, lit)| (name.as_str(), lit.is_positive()));
                    Ok(push(Value::from_iter(values).to_string().as_bytes())?)
                });
                listed.map(drop)
            })?,
            Fact::Rows(truth) => write_list(out, |push| {
                let mut line = Vec::new();
                truth.each_row(budget, |row| {
                    line.clear();
                    row.values().for_each(|value| {
                        line.extend_from_slice(if value { b",true" } else { b",false" })
                    });
                    line[0] = b'[';
                    line.push(b']');
                    push(&line)?;
                    Ok(true)
                })
            })?,
        }
    }
    Ok(())
}

type Push<'a> = &'a mut dyn FnMut(&[u8]) -> io::Result<()>;

fn write_list(
    out: &mut dyn Write,
    items: impl FnOnce(Push) -> Result<(), Unfinished>,
) -> Result<(), Unfinished> {
    out.write_all(b"[")?;
    let mut separator: &[u8] = b"";
    let written = items(&mut |item| {
        out.write_all(std::mem::replace(&mut separator, b","))?;
        out.write_all(item)
    });
    out.write_all(b"]")?;
    written
}
