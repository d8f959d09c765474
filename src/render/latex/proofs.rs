//! Proofs as the textbooks set them.

use unicode_width::UnicodeWidthStr;

use super::{Latex, PAGE, Written};
use crate::render::sheet::plain;
use crate::report::{Inference, Link, ProofLine, Text, verbatim};

/// A larger derivation would be too small to read, or nest deeper than TeX can.
const MAX_INFERENCES: usize = 30;

/// A longer formula is broken into lines.
const MAX_WIDTH: usize = 60;

impl Latex<'_> {
    fn width(&self, text: &Text) -> usize {
        plain(text, self.style).width()
    }

    /// Each depth has a narrow column on either side, which carries the sides of its boxes.
    pub(super) fn proof(&mut self, lines: &[ProofLine]) -> Written {
        let deepest = lines.iter().map(|line| line.depth).max().unwrap_or(0);
        let columns = 3 + 2 * deepest;
        let widths = lines.iter().map(|line| self.width(&line.formula));
        let height = widths.map(|width| 1 + width / MAX_WIDTH).sum();
        self.tabular(&format!("r*{{{}}}{{l}}", columns - 1), height, |latex| {
            let rule = |depth: usize| format!("\\cline{{{}-{}}}", 1 + depth, columns + 1 - depth);
            let mut open = 0;
            for line in lines {
                let kept = line.depth.saturating_sub(usize::from(line.opens)).min(open);
                if kept < open.max(line.depth) {
                    writeln!(latex.out, "{}", rule(kept + 1))?;
                }
                open = line.depth;
                let span = format!("& \\multicolumn{{{}}}{{l}}{{", deepest - open + 1);
                let [left, right] = ["|@{}l@{}", "@{}l@{}|"].map(|side| {
                    format!("& \\multicolumn{{1}}{{{side}}}{{\\enspace}} ").repeat(open)
                });
                let (start, end) = if latex.width(&line.formula) > MAX_WIDTH {
                    let share = (0.7 - 0.022 * deepest as f64).max(0.2);
                    (format!("\\parbox[t]{{{share:.2}\\linewidth}}{{\\raggedright "), "\\strut}")
                } else {
                    (String::new(), "")
                };
                let before = format!("\\rule{{0pt}}{{2.6ex}}{} {left}{span}{start}", line.number);
                let after = format!("{end}}} {span}{}}} {right}\\\\", latex.inline(&line.reason));
                latex.line(&before, &line.formula, &after)?;
            }
            Ok(writeln!(latex.out, "{}", if open > 0 { rule(1) } else { "%".to_owned() })?)
        })
    }

    pub(super) fn derivation(&mut self, links: &[Link]) -> Written {
        let is_wide = links.iter().any(|link| self.width(&link.formula) > MAX_WIDTH);
        let columns = if is_wide {
            "r@{~}>{\\raggedright\\arraybackslash}p{0.7\\linewidth}l"
        } else {
            "r@{~}ll"
        };
        self.tabular(columns, 2 * links.len(), |latex| {
            links.iter().try_for_each(|Link { formula, law, .. }| {
                let reason = law
                    .iter()
                    .filter(|law| !law.is_empty())
                    .map(|law| format!("by {}", latex.inline(&verbatim(law))));
                let after = format!(" & {} \\\\[0.8ex]", reason.collect::<String>());
                latex.line(if law.is_some() { "$\\equiv$ & " } else { " & " }, formula, &after)
            })
        })
    }

    /// About how many characters wide the derivation is, with premises side by side.
    fn breadth(&self, inferences: &[Inference]) -> usize {
        let mut done: Vec<usize> = Vec::new();
        for Inference { conclusion, remark, premises, .. } in inferences.iter().rev() {
            let above: usize = done.drain(done.len() - premises..).map(|width| width + 2).sum();
            done.push(above.max(self.width(conclusion)) + self.width(remark) / 2);
        }
        done.iter().sum()
    }

    /// Each sequent stands under a line, with those that it follows from above.
    pub(super) fn inferences(&mut self, inferences: &[Inference]) -> Written {
        if inferences.len() > MAX_INFERENCES || self.breadth(inferences) > 2 * PAGE.0 {
            writeln!(self.out, "{}\n", Inference::READING)?;
            return self.outline(&Inference::outline(inferences));
        }
        let mut done: Vec<String> = Vec::new();
        for Inference { conclusion, remark, premises, .. } in inferences.iter().rev() {
            let above: Vec<String> = done.drain(done.len() - premises..).rev().collect();
            let (above, below) = (above.join("\\quad\n"), self.inline(conclusion));
            let remark = self.inline(remark).replace("\\textbf", "");
            done.push(format!(
                "\\begin{{tabular}}[b]{{@{{}}c@{{}}}}{above}\\\\ \
                 \\hline\\rule{{0pt}}{{2.4ex}}{below}\\end{{tabular}}\
                 \\,\\raisebox{{1.9ex}}{{\\scriptsize {remark}}}"
            ));
        }
        self.fitted(|latex| Ok(writeln!(latex.out, "{}%", done.concat())?))
    }
}
