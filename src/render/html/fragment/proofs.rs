//! Chains of equivalences, and numbered proofs with a nested list for each subproof.

use super::{Fragment, MAX_NESTING, depth_remark, element};
use crate::render::Written;
use crate::report::{Framing, Link, ProofLine, math, text, verbatim};

const BEGIN_SUBPROOF: &str = "<li class=\"subproof\"><ol>";
const END_SUBPROOF: &str = "</ol></li>";

impl Fragment<'_> {
    pub(super) fn derivation(&mut self, links: &[Link]) -> Written {
        self.line("<ol class=\"derivation\">")?;
        let shown = self.rows(links, |this, link| {
            let mut parts = Vec::new();
            if let Some(phase) = link.phase {
                parts.push(element("strong", "phase", &this.text(&text![phase, ":"])));
            }
            if let Some(law) = &link.law {
                parts.push(element("span", "sign", &this.text(&math("≡"))));
                if !law.is_empty() {
                    parts.push(element("span", "law", &this.text(&text!["by ", verbatim(law)])));
                }
            }
            parts.push(element("span", "claim", &this.text(&link.formula)));
            element("li", "", &parts.join(" "))
        })?;
        self.line("</ol>")?;
        self.cut_short((links.len() - shown) as u64, "step")
    }

    pub(super) fn proof(&mut self, lines: &[ProofLine], framing: Framing) -> Written {
        let (class, premises) = match framing {
            Framing::Boxes => ("boxes", 0),
            Framing::Bars { premises } => ("fitch", premises),
        };
        self.begin_scrolling("Proof")?;
        self.line(&format!("<ol class=\"proof {class}\">"))?;
        let mut open = 0;
        let shown = self.rows(lines.iter().enumerate(), |this, (at, line)| {
            let depth = line.depth.min(MAX_NESTING);
            let kept = line.depth.saturating_sub(usize::from(line.opens)).min(open);
            let edges = END_SUBPROOF.repeat(open - kept) + &BEGIN_SUBPROOF.repeat(depth - kept);
            open = depth;
            let parts = [
                element("span", "number", &line.label()),
                element("span", "claim", &(depth_remark(line.depth) + &this.text(&line.formula))),
                element("span", "reason", &this.text(&line.reason)),
            ];
            let class = if line.opens || at + 1 == premises { "assumed" } else { "" };
            edges + &element("li", class, &parts.join(" "))
        })?;
        self.line(&(END_SUBPROOF.repeat(open) + "</ol></div>"))?;
        self.cut_short((lines.len() - shown) as u64, "line")
    }
}
