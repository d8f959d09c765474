//! Reports as Markdown, with GitHub's tables.

use std::io::Write;

use super::sheet::Sheet;
use super::{Written, spelling};
use crate::logic::Budget;
use crate::render::notation::respelled;
use crate::report::{Align, Block, Branch, Content, Inference, Style, Text, Tone};

/// Deeper lists would take quadratic space, so their items say the depth instead.
const MAX_NESTING: usize = 32;

pub struct Markdown<'a> {
    pub out: &'a mut dyn Write,
    pub style: Style,
    pub budget: &'a Budget,
}

impl Markdown<'_> {
    pub fn blocks(&mut self, blocks: &[Block]) -> Written {
        blocks.iter().enumerate().try_for_each(|(index, block)| {
            self.out.write_all(if index > 0 { b"\n" } else { b"" })?;
            self.block(block)
        })
    }

    fn block(&mut self, block: &Block) -> Written {
        match block {
            Block::Paragraph(text) | Block::Legend(text) => self.line("", text),
            Block::Formula(formula, role) => self.line("> ", &role.text(formula())),
            Block::Items(items) | Block::Sentences(_, items) => {
                items.iter().try_for_each(|item| self.line("- ", &item))
            }
            Block::Tree(branches) => self.tree(branches),
            Block::SearchTree(tree) => self.tree(&tree.outline),
            Block::Inferences(inferences) => {
                writeln!(self.out, "{}\n", Inference::READING)?;
                self.tree(&Inference::outline(inferences))
            }
            Block::Sections(_, sections) => {
                sections.iter().enumerate().try_for_each(|(index, blocks)| {
                    self.out.write_all(if index > 0 { b"\n" } else { b"" })?;
                    self.blocks(&blocks)
                })
            }
            _ => Sheet::of(block).map_or(Ok(()), |sheet| self.table(&sheet)),
        }
    }

    fn line(&mut self, prefix: &str, text: &Text) -> Written {
        let mut line = inline(text, self.style).trim().to_owned();
        self.budget.spend(256 + line.len())?;
        // `1. ` or `- ` would begin a list.
        let digits = line.bytes().take_while(u8::is_ascii_digit).count();
        if line[digits..].starts_with(if digits > 0 { ['.', ')'] } else { ['-', '+'] }) {
            line.insert(digits, '\\');
        }
        Ok(writeln!(self.out, "{prefix}{line}")?)
    }

    fn tree(&mut self, branches: &[Branch]) -> Written {
        branches.iter().try_for_each(|&Branch { depth, ref label }| {
            let remark =
                if depth > MAX_NESTING { format!("(depth {depth}) ") } else { String::new() };
            self.line(&format!("{}- {remark}", "  ".repeat(depth.min(MAX_NESTING))), label)
        })
    }

    fn table(&mut self, sheet: &Sheet) -> Written {
        let style = self.style;
        let titles: Vec<String> =
            sheet.columns.iter().map(|(title, _)| inline(title, style)).collect();
        let rule = |(_, align): &(Text, Align)| match align {
            Align::Left => ":--",
            Align::Center => ":-:",
            Align::Right => "--:",
        };
        let rules: Vec<&str> = sheet.columns.iter().map(rule).collect();
        writeln!(self.out, "| {} |\n| {} |", titles.join(" | "), rules.join(" | "))?;
        let cell = |text: &Text| inline(text, style);
        sheet.each_row(usize::MAX, self.budget, cell, |row| {
            Ok(writeln!(self.out, "| {} |", row.join(" | "))?)
        })
    }
}

fn inline(text: &Text, style: Style) -> String {
    let text = respelled(text, style);
    let span = |(content, tone): &(Content, Tone)| {
        let spelled = spelling(content, style);
        let Content::Prose(_) = content else { return escaped(&spelled) };
        // Backticks stay code only around what is harmless even if they were to pair up wrongly.
        let is_code = |part: &str| !part.is_empty() && !part.contains(['<', '|', '[', '\n']);
        let parts: Vec<&str> = spelled.split('`').collect();
        let part = |(at, part): (usize, &&str)| match at % 2 == 1 {
            true if is_code(part) && at + 1 < parts.len() => format!("`{part}`"),
            _ => escaped(part),
        };
        let prose: String = parts.iter().enumerate().map(part).collect();
        let is_strong = matches!(tone, Tone::Strong | Tone::Yes | Tone::No)
            && prose.starts_with(char::is_alphanumeric)
            && prose.ends_with(char::is_alphanumeric);
        if is_strong { format!("**{prose}**") } else { prose }
    };
    text.spans.iter().map(span).collect()
}

fn escaped(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            '\n' => out += "<br>",
            _ if "\\`*_[]<>|#&~$".contains(c) => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out
}
