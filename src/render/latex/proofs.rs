//! Proofs as the textbooks set them.

use unicode_width::UnicodeWidthStr;

use super::{Latex, Written};
use crate::render::sheet::plain;
use crate::report::{Link, ProofLine, Text, verbatim};

/// A longer formula is broken into lines.
const MAX_WIDTH: usize = 60;

/// The cells with the left and the right sides of so many boxes.
fn sides(boxes: usize) -> [String; 2] {
    ["|@{}l@{}", "@{}l@{}|"]
        .map(|side| format!("& \\multicolumn{{1}}{{{side}}}{{\\enspace}} ").repeat(boxes))
}

impl Latex<'_> {
    fn width(&self, text: &Text) -> usize {
        plain(text, self.style).width()
    }

    fn height(&self, lines: &[ProofLine]) -> usize {
        lines.iter().map(|line| 1 + self.width(&line.formula) / MAX_WIDTH).sum()
    }

    /// What goes before and after a line's formula, so that a long one wraps.
    fn paragraph(&self, line: &ProofLine, deepest: usize) -> (String, &'static str) {
        if self.width(&line.formula) <= MAX_WIDTH {
            return (String::new(), "");
        }
        let share = (0.7 - 0.022 * deepest as f64).max(0.2);
        (format!("\\parbox[t]{{{share:.2}\\linewidth}}{{\\raggedright "), "\\strut}")
    }

    /// The whole proof and each depth have a narrow column, which carries their bars.
    pub(super) fn fitch(&mut self, lines: &[ProofLine], premises: usize) -> Written {
        let deepest = lines.iter().map(|line| line.depth).max().unwrap_or(0);
        let formula_column = deepest + 3;
        self.tabular(&format!("r*{{{formula_column}}}{{l}}"), self.height(lines), |latex| {
            let mut open = 0;
            for (at, line) in lines.iter().enumerate() {
                if line.opens && (1..=open).contains(&line.depth) {
                    // A low row without their bar parts two subproofs.
                    let [bars, _] = sides(line.depth);
                    writeln!(latex.out, "{bars}\\\\[-1.8ex]")?;
                }
                open = line.depth;
                let [bars, _] = sides(open + 1);
                let span = format!("& \\multicolumn{{{}}}{{@{{}}l}}{{", deepest - open + 1);
                let (start, end) = latex.paragraph(line, deepest);
                let before = format!("\\rule{{0pt}}{{2.6ex}}{} {bars}{span}{start}", line.label());
                let after = format!("{end}}} & {} \\\\", latex.inline(&line.reason));
                latex.line(&before, &line.formula, &after)?;
                if line.opens || at + 1 == premises {
                    writeln!(latex.out, "\\cline{{{}-{formula_column}}}", open + 2)?;
                }
            }
            Ok(())
        })
    }

    /// Each depth has a narrow column on either side, which carries the sides of its boxes.
    pub(super) fn proof(&mut self, lines: &[ProofLine]) -> Written {
        let deepest = lines.iter().map(|line| line.depth).max().unwrap_or(0);
        let columns = 3 + 2 * deepest;
        let height = self.height(lines);
        self.tabular(&format!("r*{{{}}}{{l}}", columns - 1), height, |latex| {
            let rule = |depth: usize| format!("\\cline{{{}-{}}}", 1 + depth, columns + 1 - depth);
            let mut open = 0;
            for line in lines {
                let kept = line.depth.saturating_sub(usize::from(line.opens)).min(open);
                if kept < open {
                    writeln!(latex.out, "{}", rule(kept + 1))?;
                }
                if kept < open && kept < line.depth {
                    // A low, empty row parts two boxes, and carries the sides of those around them.
                    let [left, right] = sides(kept);
                    let between =
                        format!("& \\multicolumn{{{}}}{{l}}{{}}", 2 * (deepest - kept + 1));
                    writeln!(latex.out, "{left}{between} {right}\\\\[-1.8ex]")?;
                }
                if kept < line.depth {
                    writeln!(latex.out, "{}", rule(kept + 1))?;
                }
                open = line.depth;
                let span = format!("& \\multicolumn{{{}}}{{l}}{{", deepest - open + 1);
                let [left, right] = sides(open);
                let (start, end) = latex.paragraph(line, deepest);
                let before = format!("\\rule{{0pt}}{{2.6ex}}{} {left}{span}{start}", line.label());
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
}
