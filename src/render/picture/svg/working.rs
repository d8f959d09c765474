//! Written working as SVG: truth tables, chains of equivalences, and proofs in boxes or under lines.

use std::fmt::Write as _;

use super::Drawing;
use crate::logic::{Budget, Limit, Stop};
use crate::render::Unfinished;
use crate::render::picture::layout::COLUMN;
use crate::render::sheet::plain;
use crate::report::{
    Block, Framing, Inference, Link, ProofLine, Style, Text, Tone, Truth, math, text, truth,
    verbatim,
};
use unicode_width::UnicodeWidthStr;

/// All lengths are in pixels.
const MARGIN: f64 = 16.0;
const ROW: f64 = 26.0;
/// From the top of a row to the baseline of its text.
const BASELINE: f64 = 18.0;
const GAP: f64 = 24.0;
/// Between a box and one inside it or below it.
const INSET: f64 = 8.0;
const MAX_ROWS: u64 = 4096;

/// None if the block is no such working.
pub fn draw(block: &Block, style: Style, budget: &Budget) -> Result<Option<Drawing>, Unfinished> {
    let mut pen = Pen { drawing: Drawing::default(), style, budget };
    match block {
        Block::Truth(table) => pen.truth_table(table)?,
        Block::Derivation(links) => pen.derivation(links)?,
        Block::Proof(lines, Framing::Boxes) => pen.proof(lines)?,
        Block::Proof(lines, Framing::Bars { premises }) => pen.fitch(lines, *premises)?,
        Block::Inferences(inferences) => pen.inferences(inferences)?,
        _ => return Ok(None),
    }
    Ok(Some(pen.drawing))
}

/// Writes into a drawing, which grows to hold what is written.
struct Pen<'a> {
    drawing: Drawing,
    style: Style,
    budget: &'a Budget,
}

/// How many boxes stay open for the next line, if there is one.
fn boxes_kept(next: Option<&ProofLine>) -> usize {
    next.map_or(0, |next| next.depth.saturating_sub(next.opens.into()))
}

impl Pen<'_> {
    fn width(&self, text: &Text) -> f64 {
        plain(text, self.style).width() as f64 * COLUMN
    }

    fn widest<'t>(&self, texts: impl Iterator<Item = &'t Text>) -> f64 {
        texts.map(|text| self.width(text)).fold(0.0, f64::max)
    }

    fn reach(&mut self, x: f64, y: f64) {
        self.drawing.width = self.drawing.width.max(x + MARGIN);
        self.drawing.height = self.drawing.height.max(y + MARGIN);
    }

    fn write(&mut self, left: f64, top: f64, text: &Text) -> Result<(), Stop> {
        let width = self.width(text);
        self.budget.spend(256 + width as usize)?;
        self.drawing.text(left, top + BASELINE, "start", text, self.style);
        self.reach(left + width, top + ROW);
        Ok(())
    }

    fn centre(&mut self, middle: f64, top: f64, text: &Text) -> Result<(), Stop> {
        self.write(middle - self.width(text) / 2.0, top, text)
    }

    /// A rectangle's outline, which is a line if it has no width or no height.
    fn frame(&mut self, left: f64, top: f64, right: f64, bottom: f64) {
        let _ = writeln!(
            self.drawing.body,
            "<path d=\"M{left:.0} {top:.0}H{right:.0}V{bottom:.0}H{left:.0}z\" fill=\"none\" \
             stroke=\"#333\"/>"
        );
        self.reach(right, bottom);
    }

    fn truth_table(&mut self, table: &Truth) -> Result<(), Unfinished> {
        if table.rows > MAX_ROWS {
            return Err(Stop::TooLarge(Limit::DrawnRows(MAX_ROWS as usize)).into());
        }
        let values = [false, true].map(truth);
        let bottom = MARGIN + ROW * (table.rows + 1) as f64;
        let mut middles = Vec::new();
        let mut left = MARGIN;
        for (at, heading) in table.variables.iter().chain(&table.formulas).map(math).enumerate() {
            if at > 0 && at >= table.variables.len() {
                self.frame(left, MARGIN, left, bottom);
            }
            let width = self.widest(values.iter().chain([&heading])) + GAP;
            self.centre(left + width / 2.0, MARGIN, &heading)?;
            middles.push(left + width / 2.0);
            left += width;
        }
        let mut top = MARGIN + ROW;
        self.frame(MARGIN, top, left, top);
        table.each_row(self.budget, |row| {
            for (value, &middle) in row.values().zip(&middles) {
                self.centre(middle, top, &values[usize::from(value)])?;
            }
            top += ROW;
            Ok(true)
        })
    }

    /// Each law stands between the two formulas that it joins.
    fn derivation(&mut self, links: &[Link]) -> Result<(), Stop> {
        let indent = MARGIN + self.width(&math("≡")) + GAP / 2.0;
        let mut top = MARGIN;
        for link in links {
            if let Some(law) = &link.law {
                self.write(MARGIN, top, &math("≡"))?;
                if !law.is_empty() {
                    self.write(indent + GAP, top, &text!["by ", verbatim(law)].toned(Tone::Faint))?;
                    top += ROW;
                }
            }
            self.write(indent, top, &link.formula)?;
            top += ROW;
        }
        Ok(())
    }

    fn proof(&mut self, lines: &[ProofLine]) -> Result<(), Stop> {
        let numbers: Vec<Text> = lines.iter().map(|line| line.label().into()).collect();
        let insets = INSET * lines.iter().map(|line| line.depth).max().unwrap_or(0) as f64;
        let left = MARGIN + self.widest(numbers.iter()) + INSET;
        let formulas = left + insets + INSET;
        let reasons = formulas + self.widest(lines.iter().map(|line| &line.formula)) + GAP;
        let right = reasons + self.widest(lines.iter().map(|line| &line.reason)) + insets + INSET;
        // The top of each open box, outermost first.
        let mut open: Vec<f64> = Vec::new();
        let mut top = MARGIN;
        for (at, (line, number)) in lines.iter().zip(&numbers).enumerate() {
            while open.len() < line.depth {
                top += INSET / 2.0;
                open.push(top);
            }
            self.write(left - INSET - self.width(number), top, number)?;
            self.write(formulas, top, &line.formula)?;
            self.write(reasons, top, &line.reason)?;
            top += ROW;
            while open.len() > boxes_kept(lines.get(at + 1))
                && let Some(start) = open.pop()
            {
                let inset = INSET * open.len() as f64;
                self.frame(left + inset, start, right - inset, top);
                top += INSET / 2.0;
            }
        }
        Ok(())
    }

    fn fitch(&mut self, lines: &[ProofLine], premises: usize) -> Result<(), Stop> {
        let numbers: Vec<Text> = lines.iter().map(|line| line.label().into()).collect();
        let left = MARGIN + self.widest(numbers.iter()) + INSET;
        let bar = |depth: usize| left + GAP * depth as f64;
        let end = |line: &ProofLine| bar(line.depth) + INSET + self.width(&line.formula);
        let ends: Vec<f64> = lines.iter().map(end).collect();
        let reasons = ends.iter().copied().fold(0.0, f64::max) + 2.0 * GAP;
        // The top of each subproof's bar, outermost first.
        let mut open: Vec<f64> = Vec::new();
        let mut top = MARGIN;
        for (at, (line, number)) in lines.iter().zip(&numbers).enumerate() {
            while open.len() < line.depth {
                top += INSET / 2.0;
                open.push(top);
            }
            self.write(left - INSET - self.width(number), top, number)?;
            self.write(bar(line.depth) + INSET, top, &line.formula)?;
            self.write(reasons, top, &line.reason)?;
            top += ROW;
            if line.opens || at + 1 == premises {
                self.frame(bar(line.depth), top, ends[at] + INSET, top);
            }
            while open.len() > boxes_kept(lines.get(at + 1))
                && let Some(start) = open.pop()
            {
                self.frame(bar(open.len() + 1), start, bar(open.len() + 1), top);
            }
        }
        self.frame(left, MARGIN, left, top);
        Ok(())
    }

    /// Each subtree has a strip of its own, with the rule's name at its right.
    fn inferences(&mut self, steps: &[Inference]) -> Result<(), Stop> {
        let depths = Inference::depths(steps);
        let deepest = depths.iter().copied().max().unwrap_or(0);
        // The width of each step's premises side by side, of its line, and of its strip.
        let mut above = vec![0.0; steps.len()];
        let mut lines = vec![0.0; steps.len()];
        let mut strips = vec![0.0; steps.len()];
        let mut done: Vec<f64> = Vec::new();
        for (at, step) in steps.iter().enumerate().rev() {
            let premises = done.drain(done.len() - step.premises..);
            above[at] = premises.map(|strip| strip + GAP).sum::<f64>() - GAP;
            lines[at] = above[at].max(self.width(&step.conclusion));
            strips[at] = lines[at] + INSET + self.width(step.rule_label());
            done.push(strips[at]);
        }
        // Where the next strip begins at each depth.
        let mut lefts = vec![MARGIN; deepest + 2];
        for (at, (step, &depth)) in steps.iter().zip(&depths).enumerate() {
            let left = lefts[depth];
            let right = left + lines[at];
            let top = MARGIN + INSET + ROW * (deepest - depth) as f64;
            lefts[depth] += strips[at] + GAP;
            lefts[depth + 1] = left + (lines[at] - above[at]) / 2.0;
            self.centre((left + right) / 2.0, top, &step.conclusion)?;
            if step.rule.is_none() {
                self.write(right + INSET, top, step.rule_label())?;
            } else {
                self.frame(left, top, right, top);
                self.write(right + INSET / 2.0, top - ROW / 2.0, step.rule_label())?;
            }
        }
        Ok(())
    }
}
