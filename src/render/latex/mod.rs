//! Reports as LaTeX, with packages that every installation has.

mod figures;
mod proofs;
mod spelling;

use std::io::Write;

use unicode_width::UnicodeWidthStr;

use super::Written;
use super::sheet::{Sheet, plain};
use crate::logic::Budget;
use crate::report::{Align, Block, Report, Style, Text, math};

const PACKAGES: &str = "\\usepackage{amsmath,amssymb,array,graphicx,longtable}";
/// About how many characters fill a line, and how many rows a page.
const PAGE: (usize, usize) = (90, 40);

struct Latex<'a> {
    out: &'a mut dyn Write,
    style: Style,
    budget: &'a Budget,
}

pub fn write(
    out: &mut dyn Write,
    report: &Report,
    is_file: bool,
    style: Style,
    budget: &Budget,
) -> Written {
    if is_file {
        writeln!(
            out,
            "\\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n{PACKAGES}"
        )?;
        writeln!(
            out,
            "\\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\\begin{{document}}\n\\raggedright"
        )?;
    } else {
        writeln!(out, "% Needs {PACKAGES}")?;
    }
    Latex { out, style, budget }.blocks(&report.blocks)?;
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
            Block::Paragraph(text) => self.line("", text, ""),
            Block::Formula(formula) => {
                self.line("\\begin{quote}\\raggedright ", &math(formula()), "\\end{quote}")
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
            Block::Proof(lines) => self.proof(lines),
            Block::Derivation(links) => self.derivation(links),
            Block::Inferences(inferences) => self.inferences(inferences),
            Block::Tree(branches) => self.tree(branches),
            _ if self.figure(block)? => Ok(()),
            _ => Sheet::of(block).map_or(Ok(()), |sheet| self.table(&sheet)),
        }
    }

    fn inline(&self, text: &Text) -> String {
        spelling::inline(text, self.style)
    }

    /// TeX reads a line at a time into a buffer of fixed size, so long ones are broken.
    fn line(&mut self, before: &str, text: &Text, after: &str) -> Written {
        let mut line = format!("{before}{}{after}\n", self.inline(text)).into_bytes();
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

    /// Centres what `write` gives, and shrinks it if it is wider than the line.
    fn fitted(&mut self, write: impl FnOnce(&mut Self) -> Written) -> Written {
        writeln!(self.out, "\\begin{{center}}\\sbox0{{%")?;
        write(self)?;
        Ok(writeln!(
            self.out,
            "}}\\ifdim\\wd0>\\linewidth\\resizebox{{\\linewidth}}{{!}}{{\\usebox0}}\\else\\usebox0\\fi\n\\end{{center}}"
        )?)
    }

    /// A short table is a `tabular`, which can go on a slide. A long one breaks across pages.
    fn tabular(
        &mut self,
        columns: &str,
        rows: usize,
        write: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let environment = if rows > PAGE.1 { "longtable" } else { "tabular" };
        let whole = |latex: &mut Self| {
            writeln!(latex.out, "\\begin{{{environment}}}{{{columns}}}")?;
            write(latex)?;
            Ok(writeln!(latex.out, "\\end{{{environment}}}%")?)
        };
        if rows > PAGE.1 { whole(self) } else { self.fitted(whole) }
    }

    fn table(&mut self, sheet: &Sheet) -> Written {
        let (style, mut height) = (self.style, 0);
        let mut widths = vec![1; sheet.columns.len()];
        sheet.each_row(
            200,
            self.budget,
            |text| plain(text, style),
            |row| {
                // A cell of several lines needs a column that wraps.
                let width = |cell: &str| {
                    if cell.contains('\n') { cell.width().max(PAGE.0) } else { cell.width() }
                };
                widths
                    .iter_mut()
                    .zip(row)
                    .for_each(|(widest, cell)| *widest = width(cell).max(*widest));
                height += 1 + row.iter().map(|cell| width(cell)).sum::<usize>() / 60;
                Ok(())
            },
        )?;
        let is_wide = |width: usize| width > PAGE.0 / 3;
        let wide = widths.iter().filter(|&&width| is_wide(width)).count();
        let narrow: usize =
            widths.iter().map(|&width| if is_wide(width) { 3 } else { width.max(5) + 3 }).sum();
        let share = PAGE.0.saturating_sub(narrow).max(20) as f64 / (PAGE.0 * wide.max(1)) as f64;
        let column = |(&(_, align), &width): (&(Text, Align), &usize)| match align {
            _ if is_wide(width) => {
                format!(">{{\\raggedright\\arraybackslash}}p{{{share:.2}\\linewidth}}")
            }
            Align::Left => "l".to_owned(),
            Align::Center => "c".to_owned(),
            Align::Right => "r".to_owned(),
        };
        let columns: Vec<String> = sheet.columns.iter().zip(&widths).map(column).collect();
        let titles: Vec<String> =
            sheet.columns.iter().map(|(title, _)| self.inline(title)).collect();
        self.tabular(&columns.join("|"), height, |latex| {
            if titles.iter().any(|title| !title.is_empty()) {
                let repeat = if height > PAGE.1 { " \\endhead" } else { "" };
                writeln!(latex.out, "{} \\\\ \\hline{repeat}", titles.join(" & "))?;
            }
            let cell = |text: &Text| spelling::inline(text, style);
            sheet.each_row(usize::MAX, latex.budget, cell, |row| {
                Ok(writeln!(latex.out, "{} \\\\", row.join(" & "))?)
            })
        })
    }
}
