//! Reports as HTML for an element of class `result`, which `result.css` styles. It is well-formed
//! XML too, and has no script, heading or id, so that any number of results can share a page.

mod figures;
mod proofs;
mod spans;
mod tables;
#[cfg(test)]
mod tests;
mod trees;

use std::io::Write;

pub use self::spans::inline;
use crate::logic::Budget;
use crate::render::notation::whole;
use crate::render::{Unfinished, Written};
use crate::report::{Block, Content, Stream, Style, Text, Tone, math, words};

/// A browser flattens elements that are nested too deeply, so deeper items say their depth instead.
const MAX_NESTING: usize = 32;
/// For each row that is allowed, the bytes of the whole fragment and the characters of one text.
/// They bound a result whose rows are very wide, or that has very many listings.
const BYTES_PER_ROW: usize = 4096;
const CHARACTERS_PER_ROW: usize = 80;
/// However few rows are allowed, there are the bytes and characters for so many.
const LEAST_ROWS: usize = 64;

/// With `most_rows`, each listing is cut short after so many rows, and says so.
pub fn write(
    out: &mut dyn Write,
    blocks: &[Block],
    most_rows: Option<usize>,
    style: Style,
    budget: &Budget,
) -> Written {
    let most_rows = most_rows.unwrap_or(usize::MAX).max(1);
    let bytes_left = most_rows.max(LEAST_ROWS).saturating_mul(BYTES_PER_ROW);
    Fragment { out, most_rows, bytes_left, style, budget }.blocks(blocks)
}

struct Fragment<'a> {
    out: &'a mut dyn Write,
    most_rows: usize,
    bytes_left: usize,
    style: Style,
    budget: &'a Budget,
}

impl Fragment<'_> {
    fn blocks(&mut self, blocks: &[Block]) -> Written {
        blocks.iter().try_for_each(|block| self.block(block))
    }

    fn block(&mut self, block: &Block) -> Written {
        match block {
            Block::Paragraph(text) => self.paragraph(verdict_class(text), text),
            Block::Legend(text) => self.paragraph("legend", text),
            Block::Formula(formula, role) => self.formula(whole(&formula(), *role, self.style)),
            Block::Items(items) => self.items(items),
            Block::Glossary(entries) => self.glossary(entries),
            Block::Table(table) => self.table(table),
            Block::Valuation(valuation) => self.valuation(valuation),
            Block::Truth(truth) => self.truth_table(truth),
            Block::Tree(branches) => self.tree(branches),
            Block::SearchTree(tree) => self.search_tree(tree),
            Block::Inferences(inferences) => self.inferences(inferences),
            Block::Graph(graph) => self.graph(graph),
            Block::Grid(grid) => self.board(grid),
            Block::Karnaugh(map) => self.karnaugh(map),
            Block::Diagram(nodes) => self.diagram(nodes),
            Block::Derivation(links) => self.derivation(links),
            Block::Proof(lines, framing) => self.proof(lines, *framing),
            Block::Models(models) => self.models(models),
            Block::Sentences(noun, sentences) => self.sentences(noun, sentences),
            Block::Sections(noun, sections) => self.sections(noun, sections),
        }
    }

    fn line(&mut self, html: &str) -> Written {
        self.budget.spend(64 + html.len())?;
        self.bytes_left = self.bytes_left.saturating_sub(html.len());
        Ok(writeln!(self.out, "{html}")?)
    }

    fn most_characters(&self) -> usize {
        self.most_rows.max(LEAST_ROWS).saturating_mul(CHARACTERS_PER_ROW)
    }

    fn text(&self, text: &Text) -> String {
        spans::clipped(text, self.most_characters(), self.style)
    }

    /// Whether a listing that has so many rows may have another.
    fn has_room(&self, shown: usize) -> bool {
        shown == 0 || shown < self.most_rows && self.bytes_left > 0
    }

    /// Writes the rows that there is room for, and gives their number.
    fn rows<T>(
        &mut self,
        rows: impl IntoIterator<Item = T>,
        mut html: impl FnMut(&Self, T) -> String,
    ) -> Result<usize, Unfinished> {
        let mut rows = rows.into_iter();
        let mut shown = 0;
        while self.has_room(shown)
            && let Some(row) = rows.next()
        {
            self.line(&html(self, row))?;
            shown += 1;
        }
        Ok(shown)
    }

    fn cut_short(&mut self, hidden: u64, noun: &str) -> Written {
        if hidden == 0 {
            return Ok(());
        }
        self.paragraph("more", &left_out(hidden, noun))
    }

    /// What is too wide scrolls in here, and the keyboard can reach it.
    fn begin_scrolling(&mut self, label: &str) -> Written {
        self.line(&format!(
            "<div class=\"scroll\" tabindex=\"0\" role=\"group\" aria-label=\"{label}\">"
        ))
    }

    fn paragraph(&mut self, class: &str, text: &Text) -> Written {
        self.line(&element("p", class, &self.text(text)))
    }

    fn formula(&mut self, formula: String) -> Written {
        // It is in its notation already.
        let style = Style { boolean: false, ..self.style };
        let html = spans::clipped(&math(formula), self.most_characters(), style);
        self.line(&element("p", "formula", &html))
    }

    /// A long list of short items is set in columns.
    fn items(&mut self, items: &Stream<Text>) -> Written {
        let is_short = |item: Text| item.plain().chars().count() <= 24;
        let has_columns = items.len() > 10 && items.iter().take(1000).all(is_short);
        self.line(if has_columns {
            "<ul class=\"items columns\">"
        } else {
            "<ul class=\"items\">"
        })?;
        let shown = self.rows(items.iter(), |this, item| element("li", "", &this.text(&item)))?;
        self.line("</ul>")?;
        self.cut_short((items.len() - shown) as u64, "item")
    }

    fn glossary(&mut self, entries: &[(Text, Text)]) -> Written {
        self.line("<dl class=\"glossary\">")?;
        let shown = self.rows(entries, |this, (term, meaning)| {
            format!("<dt>{}</dt><dd>{}</dd>", this.text(term), this.text(meaning))
        })?;
        self.line("</dl>")?;
        self.cut_short((entries.len() - shown) as u64, "line")
    }

    /// Of many, the first and the last, as the last leads to what is shown next.
    fn sentences(&mut self, noun: &str, sentences: &Stream<Text>) -> Written {
        let last_part = sentences.len().saturating_sub(self.most_rows.div_ceil(2));
        let mut hidden = 0;
        self.line("<ul class=\"sentences\">")?;
        for (index, sentence) in sentences.iter().enumerate() {
            self.budget.spend(256)?;
            let is_wanted = index < self.most_rows / 2 || index >= last_part;
            let is_last = index + 1 == sentences.len();
            if !(is_last || is_wanted && self.bytes_left > 0) {
                hidden += 1;
                continue;
            }
            if hidden > 0 {
                self.line(&element("li", "more", &inline(&left_out(hidden, noun), self.style)))?;
                hidden = 0;
            }
            self.line(&element("li", "", &self.text(&sentence)))?;
        }
        self.line("</ul>")
    }

    fn sections(&mut self, noun: &str, sections: &Stream<Vec<Block>>) -> Written {
        const ROWS_IN_ONE: usize = 16;
        let mut rest = sections.iter();
        let mut shown = 0;
        while self.has_room(shown * ROWS_IN_ONE)
            && let Some(blocks) = rest.next()
        {
            self.line("<div class=\"section\">")?;
            self.blocks(&blocks)?;
            self.line("</div>")?;
            shown += 1;
        }
        self.cut_short(sections.len().saturating_sub(shown) as u64, noun)
    }
}

/// An element round what is HTML already. It has no class if that is empty.
fn element(name: &str, class: &str, html: &str) -> String {
    if class.is_empty() {
        return format!("<{name}>{html}</{name}>");
    }
    format!("<{name} class=\"{class}\">{html}</{name}>")
}

fn verdict_class(text: &Text) -> &'static str {
    match text.spans.first() {
        Some((Content::Prose(_), Tone::Yes)) => "verdict positive",
        Some((Content::Prose(_), Tone::No)) => "verdict negative",
        _ => "",
    }
}

fn left_out(hidden: u64, noun: &str) -> Text {
    let hidden = words::count(hidden, &format!("more {noun}"));
    format!("… {hidden}. `--output FILE` gives them all.").into()
}

/// The depth in words, for an item that is nested less deeply than it should be.
fn depth_remark(depth: usize) -> String {
    if depth <= MAX_NESTING {
        return String::new();
    }
    element("span", "faint", &format!("[depth {depth}] "))
}
