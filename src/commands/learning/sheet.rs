//! `:sheet` checks a sheet of homework, sets its questions, and writes what the class is given.

use std::path::Path;

use serde::Serialize;

use crate::commands::files::read_script;
use crate::commands::options::{flag, option, path_option};
use crate::commands::{Command, Context, Reply};
use crate::course::exercises::Worksheet;
use crate::course::sheet::{Filling, Sheet};
use crate::host::files;
use crate::report::{Block, Error, Export, Format, Report, text, verbatim, words};
use crate::session::Purpose;
use crate::syntax::{Call, Takes, Word, excerpt};

pub static SHEET: Command = Command::action("sheet", "FILE", Takes::Words(1, 1), sheet)
    .about(
        "Check a sheet of homework, and work through it or hand it out",
        "The sheet is a TOML file, and each fault in it is reported with its line. Its questions \
         are set one after another, for `:answer` and `:hint`. With `--output` it is written for \
         the class instead.",
    )
    .plain()
    .options(&[
        path_option("output", "write the handout to a `.tex`, `.md` or `.html` file"),
        flag("template", "with `--output`, write the file that students fill in"),
        flag("key", "with `--output`, write that file with right answers"),
        flag("answers", "with `--output`, write that file with your answers so far"),
        flag("public", "with `--output`, write the sheet without its keys"),
        option("student", "NAME", "whose variant to take of the questions that vary"),
        option("question", "ID", "begin the exercises at this question"),
    ])
    .examples(&[":sheet examples/sheet/sheet.toml", ":answer m -> ~r & d"]);

/// What `--output` writes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Product {
    Handout,
    Template,
    Key,
    Answers,
    Public,
}

#[derive(Serialize)]
struct SheetFields<'a> {
    title: &'a str,
    ids: Vec<&'a str>,
    points: f64,
}

#[derive(Serialize)]
struct OutputFields {
    output: String,
}

fn sheet(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let product = product(cx, call)?;
    let student = call.option("student").map(|word| word.text.as_str());
    let sheet = read_public_sheet(cx, &call.words[0].text)?;
    let report = match call.option("output") {
        Some(output) => write(cx, call, &sheet, product, output, student)?,
        None => set(cx, call, &sheet, student)?,
    };
    let ids = sheet.items.iter().map(|item| item.id.as_str()).collect();
    Ok(report.with_fields(SheetFields { title: &sheet.title, ids, points: sheet.points() }).into())
}

/// Fails if the options do not go together.
fn product(cx: &Context, call: &Call) -> Result<Product, Error> {
    let is_written = call.flag("output");
    let mut chosen = Product::Handout;
    for (name, product, example) in [
        ("template", Product::Template, "answers.txt"),
        ("key", Product::Key, "key.txt"),
        ("answers", Product::Answers, "answers.txt"),
        ("public", Product::Public, "public.toml"),
    ] {
        let Some(word) = call.option(name) else { continue };
        if chosen != Product::Handout {
            let message =
                "Give just one of `--template`, `--key`, `--answers` and `--public` at a time.";
            return Err(cx.misuse(word.span, message));
        }
        if !is_written {
            let message = format!("`--{name}` writes a file. Name it, as in `--output {example}`.");
            return Err(cx.misuse(word.span, message));
        }
        chosen = product;
    }
    if is_written && let Some(word) = call.option("question") {
        let message = "`--output` writes the whole sheet. Leave out `--question`.";
        return Err(cx.misuse(word.span, message));
    }
    if is_written && cx.purpose == Purpose::Assert {
        let message = "Under `:assert` nothing is written. Put this on a line of its own.";
        return Err(cx.misuse(call.span, message));
    }
    Ok(chosen)
}

/// Sets the questions as exercises, from the one that is named.
fn set(
    cx: &mut Context,
    call: &Call,
    sheet: &Sheet,
    student: Option<&str>,
) -> Result<Report, Error> {
    let mut start = 0;
    if let Some(first) = call.option("question") {
        let ids: Vec<&str> = sheet.items.iter().map(|item| item.id.as_str()).collect();
        start = ids.iter().position(|id| *id == first.text).ok_or_else(|| {
            let (id, ids) = (excerpt(&first.text), ids.join(", "));
            cx.misuse(first.span, format!("There is no question `{id}`. The sheet has {ids}."))
        })?;
    }
    let count = words::count(sheet.items.len(), "question");
    let mut summary = text![
        "The sheet “",
        verbatim(&sheet.title),
        format!("” has no faults. It has {count}, for {}.", sheet.worth())
    ];
    if student.is_none() && sheet.varies() {
        summary = text![summary, " `--student NAME` gives a student's own variant."];
    }
    let file = &call.words[0].text;
    let earlier = cx.workspace.course.answers_to(file);
    let worksheet = Worksheet::new(sheet, file, student, earlier.as_deref(), &mut cx.scope())?;
    let workspace = &mut *cx.workspace;
    let mut report = workspace.course.begin_sheet(worksheet, start, &workspace.session.arena);
    // One who moves between the questions has seen the summary.
    if earlier.is_none() || !call.flag("question") {
        report.blocks.insert(0, Block::Paragraph(summary));
    }
    Ok(report)
}

fn write(
    cx: &mut Context,
    call: &Call,
    sheet: &Sheet,
    product: Product,
    output: &Word,
    student: Option<&str>,
) -> Result<Report, Error> {
    let path = cx.writable(&output.text)?;
    let existing = cx.host().canonical(&path);
    if existing.is_some() && existing == cx.host().canonical(&cx.readable(&call.words[0].text)?) {
        let message = "This would replace the sheet itself. Choose another name.";
        return Err(cx.misuse(output.span, message));
    }
    let format = format_for(product, &path).map_err(|message| cx.misuse(output.span, message))?;
    if student.is_none() && sheet.varies() && product != Product::Public {
        cx.note(
            "Some questions vary, and `:grade` marks each student's own variant. This file has \
             them as the sheet does, so write one for each student with `--student NAME`.",
        );
    }
    let contents = match product {
        Product::Handout => {
            let mut report = sheet.handout(student, &mut cx.scope())?;
            report.export =
                Some(Export { format, path: Some(path), for_excel: false, is_bare: false });
            return Ok(report);
        }
        Product::Template => sheet.answer_file(Filling::Blank, student, &mut cx.scope())?,
        Product::Key => sheet.answer_file(Filling::Key, student, &mut cx.scope())?,
        Product::Answers => {
            let answers = cx.workspace.course.answers_to(&call.words[0].text).unwrap_or_default();
            if answers.is_empty() {
                return Err(Error::usage(
                    "No question of this sheet has been answered yet. Without `--output`, \
                     `:sheet` sets the questions.",
                ));
            }
            sheet.answer_file(Filling::Given(&answers), student, &mut cx.scope())?
        }
        Product::Public => sheet.public(student, &mut cx.scope())?,
    };
    files::write(cx.host(), &path, |out| out.write_all(contents.as_bytes()))?;
    let output = path.display().to_string();
    let report = Report::default().say(text!["Wrote ", verbatim(&output), "."]);
    Ok(report.with_fields(OutputFields { output }))
}

/// Fails if the file's name promises something other than what it would hold.
fn format_for(product: Product, path: &Path) -> Result<Format, &'static str> {
    let is_toml = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
    match (product, Format::of_path(path)) {
        (Product::Handout, Some(format @ (Format::Latex | Format::Markdown | Format::Html))) => {
            Ok(format)
        }
        (Product::Handout, _) => Err("The name of a handout ends in `.tex`, `.md` or `.html`. \
                                      For the file that students fill in, add `--template`."),
        (Product::Public, _) if is_toml => Ok(Format::Text),
        (Product::Public, _) => Err("A public sheet is a TOML file. End its name in `.toml`."),
        (_, Some(Format::Text | Format::Markdown)) => Ok(Format::Text),
        _ => Err("A file of answers is plain text. End its name in `.txt`."),
    }
}

/// A checked sheet that answers can be marked by.
pub fn read_sheet(cx: &mut Context, path: &str) -> Result<Sheet, Error> {
    let sheet = read_public_sheet(cx, path)?;
    sheet.require_keys()?;
    Ok(sheet)
}

/// A checked sheet that may lack its keys. It is enough to say whether an answer can be read.
pub fn read_public_sheet(cx: &mut Context, path: &str) -> Result<Sheet, Error> {
    let script = read_script(cx.host(), &cx.readable(path)?)?;
    Sheet::read(&script, &mut cx.scope())
}
