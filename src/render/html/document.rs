//! A result or a handout as a page to read or print. It has no script and needs no other file.

use std::io::Write;

use super::fragment;
use crate::logic::Budget;
use crate::render::Written;
use crate::render::picture::svg::escaped;
use crate::render::sheet::plain;
use crate::report::{Block, Style, Tone};

const RESULT_STYLE: &str = include_str!("result.css");
/// A handout has room above each question, and lines round the cells that are to be filled in.
const PAGE_STYLE: &str = "\
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; background: var(--paper) }
h1 { margin: 0 0 1rem; font-size: 1.5em }
.handout { max-width: 44rem; margin: auto }
.handout p:has(> strong:first-child) { margin-top: 1.8em; break-after: avoid }
.handout :is(ul, table) { break-inside: avoid }
.result.handout :is(th, td) { border: 1px solid var(--faint) }";

/// A report that opens with a title, which is a paragraph all in bold, is set as a handout.
pub fn write(out: &mut dyn Write, blocks: &[Block], style: Style, budget: &Budget) -> Written {
    let (title, class, blocks) = match blocks {
        [Block::Paragraph(title), rest @ ..]
            if title.spans.iter().all(|span| span.1 == Tone::Strong) =>
        {
            (escaped(&plain(title, style)), "result handout", rest)
        }
        _ => ("Result".to_owned(), "result", blocks),
    };
    writeln!(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n\
         <title>{title}</title>\n<style>\n{RESULT_STYLE}{PAGE_STYLE}\n</style>\n</head>\n<body>\n\
         <main class=\"{class}\">\n<h1>{title}</h1>"
    )?;
    fragment::write(out, blocks, None, style, budget)?;
    Ok(writeln!(out, "</main>\n</body>\n</html>")?)
}
