//! Reports as text for a terminal, a pipe or a file. Nothing is said by colour alone.

mod derivation;
mod diagnostic;
mod fit;
mod graph;
mod grid;
mod inferences;
mod line;
mod proof;
mod table;
mod tree;
mod truth;

use std::io::Write;

pub use self::diagnostic::{error, note, suggestions};
pub(super) use self::graph::symbol as node_symbol;
use self::line::Line;
pub(super) use self::tree::outline as diagram_outline;
use super::harmless;
use super::{Unfinished, Written};
use crate::logic::Budget;
use crate::render::notation;
use crate::report::{Block, Report, Stream, Style, Text, Tone, math, words};

/// Where the text goes.
#[derive(Clone, Copy)]
pub struct Screen {
    pub width: usize,
    /// The rows of a terminal, if the text goes to one.
    pub height: Option<usize>,
    pub color: bool,
    /// Only at a terminal are long listings cut short and formulas wrapped.
    pub is_terminal: bool,
}

impl Default for Screen {
    fn default() -> Self {
        Self { width: 80, height: None, color: false, is_terminal: false }
    }
}

pub fn write(
    out: &mut dyn Write,
    report: &Report,
    screen: Screen,
    style: Style,
    budget: &Budget,
) -> Result<(), Unfinished> {
    let mut page = Page { out, screen, style, budget };
    match (report.one_screen, screen.height, style.rows) {
        (Some(keep), Some(rows), Some(_)) => page.fitted(&report.blocks, keep, rows),
        _ => page.blocks(&report.blocks),
    }
}

struct Page<'a> {
    out: &'a mut dyn Write,
    screen: Screen,
    style: Style,
    budget: &'a Budget,
}

impl Page<'_> {
    const INDENT: &'static str = "  ";

    fn blocks(&mut self, blocks: &[Block]) -> Written {
        let mut gap = false;
        for block in blocks {
            if gap {
                writeln!(self.out)?;
            }
            self.block(block)?;
            gap = !block.introduces_next();
        }
        Ok(())
    }

    /// Of many, the first and the last, as the last leads to what is shown next.
    fn sentences(&mut self, noun: &str, sentences: &Stream<Text>) -> Written {
        let hidden = sentences.len() - self.shown(sentences.len());
        let gap = (sentences.len() - hidden) / 2..(sentences.len() + hidden) / 2;
        for (index, sentence) in sentences.iter().enumerate() {
            self.budget.spend(256)?;
            if !gap.contains(&index) {
                self.wrapped("", Self::INDENT, &sentence)?;
            } else if index == gap.start {
                self.cut_short(hidden, noun)?;
            }
        }
        Ok(())
    }

    fn sections(&mut self, noun: &str, sections: &Stream<Vec<Block>>) -> Written {
        const ROWS_IN_ONE: usize = 16;
        let shown = self.shown(sections.len() * ROWS_IN_ONE).div_ceil(ROWS_IN_ONE);
        for (index, section) in sections.iter().take(shown).enumerate() {
            self.blocks(&section)?;
            if index + 1 < sections.len() {
                writeln!(self.out)?;
            }
        }
        self.cut_short(sections.len() - shown, noun)
    }

    fn block(&mut self, block: &Block) -> Written {
        match block {
            Block::Paragraph(text) | Block::Legend(text) => self.wrapped("", "", text),
            Block::Formula(formula, role) => {
                self.formula(notation::whole(&formula(), *role, self.style))
            }
            Block::Items(items) => self.items(items),
            Block::Glossary(entries) => self.glossary(entries),
            Block::Table(table) => self.table(table),
            Block::Valuation(valuation) => self.valuation(valuation),
            Block::Truth(truth) => self.truth_table(truth),
            Block::Tree(branches) => self.tree(branches),
            Block::SearchTree(tree) => self.tree(&tree.outline),
            Block::Inferences(inferences) => self.inferences(inferences),
            Block::Proof(lines, framing) => self.proof(lines, *framing),
            Block::Karnaugh(map) => self.block(&map.table),
            Block::Grid(grid) => self.cell_grid(grid),
            Block::Graph(graph) => self.graph(graph),
            Block::Diagram(nodes) => self.tree(&tree::outline(nodes)),
            Block::Derivation(links) => self.derivation(links),
            Block::Models(models) => self.models(models),
            Block::Sentences(noun, sentences) => self.sentences(noun, sentences),
            Block::Sections(noun, sections) => self.sections(noun, sections),
        }
    }

    /// How many of a listing's rows to show.
    fn shown(&self, rows: usize) -> usize {
        self.style.rows.filter(|_| self.screen.is_terminal).map_or(rows, |most| most.min(rows))
    }

    fn cut_short(&mut self, hidden: usize, noun: &str) -> Written {
        if hidden == 0 {
            return Ok(());
        }
        let hidden = words::count(hidden, &format!("more {noun}"));
        let notice =
            format!("… {hidden}. `:set rows all` shows everything, as does a pipe or a file.");
        self.wrapped("", "", &Text::from(notice).toned(Tone::Faint))
    }

    fn lines(&self, text: &Text, width: usize) -> Vec<Line> {
        line::wrap(text, width, self.style)
    }

    fn unwrapped(&self, text: &Text) -> Line {
        self.lines(text, usize::MAX).swap_remove(0)
    }

    fn print(&mut self, prefix: &str, line: &Line) -> Written {
        self.budget.spend(line.width() + 16)?;
        Ok(writeln!(
            self.out,
            "{}",
            format!("{prefix}{}", line.paint(self.screen.color)).trim_end()
        )?)
    }

    /// The prefix of the first line should be no wider than that of the rest.
    fn wrapped(&mut self, first: &str, rest: &str, text: &Text) -> Written {
        let width = self.screen.width.saturating_sub(rest.chars().count()).max(20);
        for (index, line) in self.lines(text, width).iter().enumerate() {
            self.print(if index == 0 { first } else { rest }, line)?;
        }
        Ok(())
    }

    /// Lines break after a connective, so a wrapped formula can be pasted back in.
    fn formula(&mut self, mut formula: String) -> Written {
        // It is in its notation already.
        let style = Style { boolean: false, ..self.style };
        if !self.screen.is_terminal {
            let line = line::wrap(&math(formula), usize::MAX, style).swap_remove(0);
            return self.print(Self::INDENT, &line);
        }
        // No character has more than four bytes, so this is more than the rows can hold.
        let enough = self.shown(usize::MAX).saturating_add(2).saturating_mul(4 * self.screen.width);
        let length = formula.chars().count();
        formula.truncate(formula.floor_char_boundary(enough));
        let lines = line::wrap(&math(formula), self.screen.width - Self::INDENT.len(), style);
        let shown = &lines[..self.shown(lines.len())];
        shown.iter().try_for_each(|line| self.print(Self::INDENT, line))?;
        let written: usize = shown.iter().map(|line| line.width() + 1).sum();
        self.cut_short(
            if shown.len() < lines.len() { length.saturating_sub(written).max(1) } else { 0 },
            "character",
        )
    }

    /// A short list is one column. A long one has as many as fit, read across.
    fn items(&mut self, items: &Stream<Text>) -> Written {
        const GAP: usize = 3;
        let sample = items.iter().take(1000).map(|item| self.unwrapped(&item).width());
        let width = sample.max().unwrap_or(0) + GAP;
        let room = self.screen.width - Self::INDENT.len() + GAP;
        let columns = if items.len() > 10 { (room / width).max(1) } else { 1 };
        let rows = self.shown(items.len().div_ceil(columns));
        let mut source = items.iter();
        for _ in 0..rows {
            let mut row = Line::default();
            for (column, item) in source.by_ref().take(columns).enumerate() {
                if columns == 1 {
                    let mut lines = self.lines(&item, room - GAP - 4).into_iter();
                    row = lines.next().unwrap_or_default();
                    for line in lines {
                        self.print(Self::INDENT, &row)?;
                        row = Line::spaces(4).then(line);
                    }
                } else {
                    let padding = (column * width).saturating_sub(row.width()).max(column.min(1));
                    row = row.then(Line::spaces(padding)).then(self.unwrapped(&item));
                }
            }
            self.print(Self::INDENT, &row)?;
        }
        self.cut_short(items.len().saturating_sub(rows * columns), "item")
    }

    fn glossary(&mut self, entries: &[(Text, Text)]) -> Written {
        let entries_shown = &entries[..self.shown(entries.len())];
        let widths = entries_shown.iter().map(|(term, _)| self.unwrapped(term).width());
        let width = widths.filter(|&width| width <= self.screen.width / 3).max().unwrap_or(2);
        let margin = " ".repeat(Self::INDENT.len() + width + 2);
        for (term, meaning) in entries_shown {
            let term = self.unwrapped(term);
            if let Some(padding) = width.checked_sub(term.width()) {
                let term = term.then(Line::spaces(padding + 2)).paint(self.screen.color);
                self.wrapped(&format!("{}{term}", Self::INDENT), &margin, meaning)?;
            } else {
                self.print(Self::INDENT, &term)?;
                self.wrapped(&margin, &margin, meaning)?;
            }
        }
        self.cut_short(entries.len() - entries_shown.len(), "line")
    }
}
