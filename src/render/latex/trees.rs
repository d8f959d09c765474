//! Trees and tableaux for `forest`, and sequent derivations for `ebproof`.

use super::parts::{self, Extent, Part, points};
use super::{Latex, Written};
use crate::render::picture::Picture;
use crate::report::{Branch, Inference, text};

const MAX_INDENT: usize = 20;
/// The heights of a line of text, of an edge and of an inference, in points.
const LINE: f64 = 12.0;
const EDGE: f64 = 22.0;
const INFERENCE: f64 = 19.0;

impl Latex<'_> {
    pub(super) fn tree(&mut self, branches: &[Branch]) -> Written {
        let nodes = Picture::tree(branches).nodes;
        let mut extents = Vec::new();
        for node in &nodes {
            let width = node.lines.iter().map(|line| points(line, self.style)).fold(0.0, f64::max);
            let height = EDGE + LINE * node.lines.len() as f64;
            extents.push(Extent { depth: node.row, width, beside: 0.0, height });
        }
        let Some(parts) = parts::split(&extents) else { return self.outline(branches) };
        for (number, part) in (1..).zip(&parts) {
            self.begin_part(part, number)?;
            writeln!(
                self.out,
                "\\begin{{forest}} for tree={{align=left, anchor=north, parent anchor=south, \
                 child anchor=north, inner sep=2pt, s sep=0.8em, l sep=1.2em, l=0, fit=band}}"
            )?;
            let root = nodes[part.nodes[0].index].row;
            for (at, member) in part.nodes.iter().enumerate() {
                let node = &nodes[member.index];
                let lines: Vec<String> = match member.continued_in {
                    Some(number) => vec![format!("see part {number}")],
                    None => node.lines.iter().map(|line| self.inline(line)).collect(),
                };
                let indent = "  ".repeat(node.row - root);
                let next = part.nodes.get(at + 1).map_or(root, |next| nodes[next.index].row);
                let label = lines.join(&format!(" \\\\\n{indent}  "));
                self.source(format!("{indent}[{{{label}}}{}\n", "]".repeat(node.row + 1 - next)))?;
            }
            writeln!(self.out, "\\end{{forest}}\n\\end{{center}}")?;
        }
        Ok(())
    }

    /// Each sequent stands under a line, with those that it follows from above.
    pub(super) fn inferences(&mut self, inferences: &[Inference]) -> Written {
        let mut extents = Vec::new();
        for (step, depth) in inferences.iter().zip(Inference::depths(inferences)) {
            let width = points(&step.conclusion, self.style) + 5.0;
            let beside = points(step.rule_label(), self.style) + 6.0;
            extents.push(Extent { depth, width, beside, height: INFERENCE });
        }
        let Some(parts) = parts::split(&extents) else {
            if !self.is_bare {
                writeln!(self.out, "{}\n", Inference::READING)?;
            }
            return self.outline(&Inference::outline(inferences));
        };
        for (number, part) in (1..).zip(&parts) {
            self.begin_part(part, number)?;
            writeln!(self.out, "\\begin{{prooftree}}[template=\\inserttext]")?;
            // ebproof reads the premises before their conclusion.
            let mut waiting: Vec<(usize, String)> = Vec::new();
            for member in &part.nodes {
                let step = &inferences[member.index];
                let depth = extents[member.index].depth;
                while let Some((_, line)) = waiting.pop_if(|(above, _)| *above >= depth) {
                    self.source(line)?;
                }
                let sequent = self.inline(&step.conclusion);
                let rule = self.inline(step.rule_label()).replace("\\textbf", "");
                let line = match member.continued_in {
                    Some(number) => format!("\\hypo{{see part {number}}}\n"),
                    None if step.rule.is_none() => {
                        format!("\\hypo{{{sequent}~({rule})}}\n")
                    }
                    None => format!("\\infer{}[{rule}]{{{sequent}}}\n", step.premises),
                };
                waiting.push((depth, line));
            }
            waiting.into_iter().rev().try_for_each(|(_, line)| self.source(line))?;
            writeln!(self.out, "\\end{{prooftree}}\n\\end{{center}}")?;
        }
        Ok(())
    }

    fn begin_part(&mut self, part: &Part, number: usize) -> Written {
        writeln!(self.out, "\\begin{{center}}{}", part.size)?;
        if number > 1 {
            writeln!(self.out, "\\textbf{{Part {number}}}\\\\*[1ex]")?;
        }
        Ok(())
    }

    pub(super) fn outline(&mut self, branches: &[Branch]) -> Written {
        branches.iter().try_for_each(|&Branch { depth, ref label }| {
            let remark =
                if depth > MAX_INDENT { format!("(depth {depth}) ") } else { String::new() };
            let before = format!(
                "{{\\leftskip={}em\\noindent\\llap{{\\textbullet~}}",
                1 + depth.min(MAX_INDENT)
            );
            // TeX holds a whole paragraph in memory, and a label can have thousands of lines.
            let lines = self
                .inline(&text![remark, label.clone()])
                .replace("\\newline{}", "\\par\\vspace{-\\parskip}\\noindent ");
            self.source(format!("{before}{lines}\\par}}\n"))
        })
    }
}
