//! Reports as LaTeX, with the packages that logicians use, so that a fragment can be edited.

mod figures;
mod parts;
mod preamble;
mod proofs;
mod search_tree;
mod spelling;
mod tables;
mod trees;

use std::io::Write;

use super::Written;
use super::sheet::Sheet;
use crate::logic::Budget;
use crate::report::{Block, Framing, Report, Style, Text};

/// About how many characters fill a line, and how many rows a page.
const PAGE: (usize, usize) = (90, 40);

struct Latex<'a> {
    out: &'a mut dyn Write,
    style: Style,
    budget: &'a Budget,
    is_bare: bool,
}

pub fn write(
    out: &mut dyn Write,
    report: &Report,
    is_file: bool,
    style: Style,
    budget: &Budget,
) -> Written {
    let packages = preamble::packages(&report.blocks);
    if is_file {
        writeln!(
            out,
            "\\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n{}",
            packages.join("\n")
        )?;
        writeln!(
            out,
            "\\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\
             \\begin{{document}}\n\\raggedright"
        )?;
    } else {
        writeln!(out, "% Needs {}", packages.concat())?;
    }
    Latex { out, style, budget, is_bare: report.is_bare() }.blocks(&report.blocks)?;
    Ok(out.write_all(if is_file { b"\\end{document}\n" } else { b"" })?)
}

impl Latex<'_> {
    fn blocks(&mut self, blocks: &[Block]) -> Written {
        blocks.iter().try_for_each(|block| {
            self.block(block)?;
            Ok(writeln!(self.out)?)
        })
    }

    fn block(&mut self, block: &Block) -> Written {
        match block {
            Block::Paragraph(text) | Block::Legend(text) => self.line("", text, ""),
            Block::Formula(formula, role) => {
                self.line("\\begin{quote}\\raggedright ", &role.text(formula()), "\\end{quote}")
            }
            Block::Items(items) | Block::Sentences(_, items) => {
                items.iter().try_for_each(|item| {
                    self.line("\\noindent\\quad ", &item, "\\par\\vspace{-\\parskip}")
                })?;
                Ok(writeln!(self.out, "\\smallskip")?)
            }
            Block::Sections(_, sections) => {
                sections.iter().try_for_each(|blocks| self.blocks(&blocks))
            }
            Block::Karnaugh(map) => {
                let picture = super::karnaugh::tikz::picture(map, |text| self.inline(text));
                Ok(self.out.write_all(picture.as_bytes())?)
            }
            Block::Proof(lines, Framing::Boxes) => self.proof(lines),
            Block::Proof(lines, Framing::Bars { premises }) => self.fitch(lines, *premises),
            Block::Derivation(links) => self.derivation(links),
            Block::Inferences(inferences) => self.inferences(inferences),
            Block::Tree(branches) => self.tree(branches),
            Block::SearchTree(tree) => self.search_tree(tree),
            Block::Models(models) if tables::is_too_wide(models) => self.true_variables(models),
            _ if self.figure(block)? => Ok(()),
            _ => match (Sheet::of(block), block) {
                (Some(sheet), Block::Truth(table)) => self.truth_table(sheet, table),
                (Some(sheet), _) => self.table(&sheet),
                (None, _) => Ok(()),
            },
        }
    }

    fn inline(&self, text: &Text) -> String {
        spelling::inline(text, self.style)
    }

    fn line(&mut self, before: &str, text: &Text, after: &str) -> Written {
        self.source(format!("{before}{}{after}\n", self.inline(text)))
    }

    /// TeX reads a line at a time into a buffer of fixed size, so long ones are broken.
    fn source(&mut self, line: String) -> Written {
        let mut line = line.into_bytes();
        self.budget.spend(256 + line.len())?;
        for chunk in line.chunks_mut(1000).skip(1) {
            chunk
                .iter_mut()
                .find(|byte| **byte == b' ')
                .into_iter()
                .for_each(|space| *space = b'\n');
        }
        Ok(self.out.write_all(&line)?)
    }

    /// Centres what `write` gives, and shrinks it if it is wider than the line. Callers keep
    /// their tables narrow enough for the text to stay at 8 pt.
    fn fitted(&mut self, write: impl FnOnce(&mut Self) -> Written) -> Written {
        writeln!(self.out, "\\begin{{center}}\\sbox0{{%")?;
        write(self)?;
        Ok(writeln!(
            self.out,
            "}}\\ifdim\\wd0>\\linewidth\\resizebox{{\\linewidth}}{{!}}{{\\usebox0}}\
             \\else\\usebox0\\fi\n\\end{{center}}"
        )?)
    }
}
