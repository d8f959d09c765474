//! Trees and sequent derivations as nested lists. The style sheet draws a small one as a book does,
//! and a large one as an outline.

use unicode_width::UnicodeWidthStr;

use super::{Fragment, MAX_NESTING, depth_remark, element};
use crate::render::Written;
use crate::render::sheet::plain;
use crate::report::{Branch, Inference};

/// A tree that would be wider, in characters, is an outline.
const MAX_SPREAD: usize = 150;
/// A derivation with more steps is too tall to be read upwards from its end.
const MAX_STACKED: usize = 64;

impl Fragment<'_> {
    pub(super) fn tree(&mut self, branches: &[Branch]) -> Written {
        let is_small = branches.len() <= self.most_rows
            && branches.iter().all(|branch| branch.depth <= MAX_NESTING)
            && self.spread(branches) <= MAX_SPREAD;
        self.nested(if is_small { "tree" } else { "outline" }, branches)
    }

    pub(super) fn outline(&mut self, branches: &[Branch]) -> Written {
        self.nested("outline", branches)
    }

    /// The width of the leaves side by side.
    fn spread(&self, branches: &[Branch]) -> usize {
        let mut spread = 0;
        for (at, branch) in branches.iter().enumerate() {
            if branches.get(at + 1).is_none_or(|next| next.depth <= branch.depth) {
                let label = plain(&branch.label, self.style);
                spread += label.lines().map(str::width).max().unwrap_or(0) + 3;
            }
        }
        spread
    }

    fn nested(&mut self, class: &str, branches: &[Branch]) -> Written {
        self.begin_scrolling("Tree")?;
        let mut lists = Lists::new(class);
        let shown = self.rows(branches, |this, branch| {
            let label = depth_remark(branch.depth) + &this.text(&branch.label);
            lists.item(branch.depth.min(MAX_NESTING), "") + &element("div", "node", &label)
        })?;
        self.line(&(lists.end() + "</div>"))?;
        self.cut_short((branches.len() - shown) as u64, "node")
    }

    /// A conclusion comes before its premises, and the style sheet sets it below them.
    pub(super) fn inferences(&mut self, steps: &[Inference]) -> Written {
        let depths = Inference::depths(steps);
        if steps.len() > MAX_STACKED.min(self.most_rows) {
            self.paragraph("", &Inference::READING.into())?;
            return self.outline_of_inferences(steps);
        }
        self.begin_scrolling("Derivation")?;
        let mut lists = Lists::new("inferences");
        for (at, (step, &depth)) in steps.iter().zip(&depths).enumerate() {
            // The rules hang out to the right of their lines. The whole derivation leaves room for
            // them, and so does a premise that has another to its right.
            let size = 1 + depths[at + 1..].iter().take_while(|&&other| other > depth).count();
            let mut attributes = String::new();
            if depth == 0 || depths.get(at + size) == Some(&depth) {
                let ruled = steps[at..at + size].iter().filter(|step| step.rule.is_some());
                let room = ruled.map(|step| plain(&step.remark, self.style).width()).max();
                attributes = format!(" style=\"--rules: {}\"", room.unwrap_or(0));
            }
            let conclusion = self.text(&step.conclusion);
            let remark = element("span", "remark", &self.text(&step.remark));
            let class = if step.rule.is_some() { "step ruled" } else { "step" };
            let html = element("div", class, &format!("{conclusion} {remark}"));
            self.line(&(lists.item(depth, &attributes) + &html))?;
        }
        self.line(&(lists.end() + "</div>"))
    }

    /// It is cut by steps, since one node of the outline can hold any number of them.
    fn outline_of_inferences(&mut self, steps: &[Inference]) -> Written {
        let shown = steps.len().min(self.most_rows);
        self.outline(&Inference::outline(&steps[..shown]))?;
        self.cut_short((steps.len() - shown) as u64, "step")
    }
}

/// The tags that nest items which come in preorder.
struct Lists<'a> {
    class: &'a str,
    /// How many lists are open, each with an open item.
    open: usize,
}

impl<'a> Lists<'a> {
    fn new(class: &'a str) -> Self {
        Self { class, open: 0 }
    }

    /// The tags up to the start of an item, which is at most one deeper than the last.
    fn item(&mut self, depth: usize, attributes: &str) -> String {
        let before = if self.open == 0 {
            format!("<ul class=\"{}\">", self.class)
        } else if depth >= self.open {
            "<ul>".to_owned()
        } else {
            "</li></ul>".repeat(self.open - 1 - depth) + "</li>"
        };
        self.open = depth.min(self.open) + 1;
        format!("{before}<li{attributes}>")
    }

    fn end(self) -> String {
        "</li></ul>".repeat(self.open)
    }
}
