//! Paragraphs, lists and tables as a page to read or print, such as a handout. It has no script.

use std::io::Write;

use crate::logic::Budget;
use crate::render::notation::respelled;
use crate::render::picture::svg::escaped;
use crate::render::sheet::{Sheet, plain};
use crate::render::{Written, spelling};
use crate::report::{Block, Content, Style, Text, Tone};

const STYLE: &str = "\
body { max-width: 42em; margin: 2em auto; padding: 0 1em; font: 1.1em/1.45 Georgia, serif }
h1 { font-size: 1.5em }
p { margin: 0.5em 0 }
p:has(> strong:first-child) { margin-top: 1.8em; break-after: avoid }
ul, table { margin: 0.5em 0 0.5em 2em; padding: 0; list-style: none; break-inside: avoid }
table { border-collapse: collapse }
th, td { padding: 0.15em 0.8em; font-weight: normal }
thead th, thead + tbody td { border: 1px solid #777; text-align: center }
code { white-space: nowrap }
.math { font-family: 'Cambria Math', 'STIX Two Math', 'DejaVu Serif', serif }";

/// An opening paragraph is the page's title.
pub fn write(out: &mut dyn Write, blocks: &[Block], style: Style, budget: &Budget) -> Written {
    let (title, blocks) = match blocks {
        [Block::Paragraph(title), rest @ ..] => (escaped(&plain(title, style)), rest),
        _ => (String::new(), blocks),
    };
    writeln!(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n\
         <title>{title}</title>\n<style>\n{STYLE}\n</style>\n</head>\n<body>\n<h1>{title}</h1>"
    )?;
    for block in blocks {
        match block {
            Block::Paragraph(text) | Block::Legend(text) => {
                writeln!(out, "<p>{}</p>", inline(text, style))?;
            }
            Block::Formula(formula, role) => {
                writeln!(out, "<ul><li>{}</li></ul>", inline(&role.text(formula()), style))?;
            }
            Block::Items(items) | Block::Sentences(_, items) => {
                writeln!(out, "<ul>")?;
                for item in items.iter() {
                    writeln!(out, "<li>{}</li>", inline(&item, style))?;
                }
                writeln!(out, "</ul>")?;
            }
            _ => {
                if let Some(sheet) = Sheet::of(block) {
                    table(out, &sheet, style, budget)?;
                }
            }
        }
    }
    Ok(writeln!(out, "</body>\n</html>")?)
}

fn table(out: &mut dyn Write, sheet: &Sheet, style: Style, budget: &Budget) -> Written {
    let cell = |text: &Text| inline(text, style);
    let titles: Vec<String> = sheet.columns.iter().map(|(title, _)| cell(title)).collect();
    writeln!(out, "<table>")?;
    if titles.iter().any(|title| !title.is_empty()) {
        writeln!(out, "<thead><tr><th>{}</th></tr></thead>", titles.join("</th><th>"))?;
    }
    writeln!(out, "<tbody>")?;
    sheet.each_row(usize::MAX, budget, cell, |row| {
        Ok(writeln!(out, "<tr><td>{}</td></tr>", row.join("</td><td>"))?)
    })?;
    Ok(writeln!(out, "</tbody>\n</table>")?)
}

fn inline(text: &Text, style: Style) -> String {
    let mut html = String::new();
    for (content, tone) in &respelled(text, style).spans {
        let words = escaped(&spelling(content, style)).replace('\n', "<br/>");
        let span = match content {
            Content::Math(_) | Content::Formula(..) => {
                format!("<span class=\"math\">{words}</span>")
            }
            Content::Prose(_) => with_code(&words),
            Content::Verbatim(_) | Content::Truth(_) => words,
        };
        html += &if *tone == Tone::Strong { format!("<strong>{span}</strong>") } else { span };
    }
    html
}

/// What stands in backticks is set as code.
fn with_code(prose: &str) -> String {
    let mut html = String::new();
    let mut rest = prose;
    while let Some((before, after)) = rest.split_once('`')
        && let Some((code, after)) = after.split_once('`')
    {
        html += &format!("{before}<code>{code}</code>");
        rest = after;
    }
    html + rest
}
