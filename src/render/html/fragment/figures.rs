//! Pictures as inline SVG, each with the same in words for those who cannot see it. `result.css`
//! replaces the pictures' colours by the page's.

use super::Fragment;
use crate::logic::{Limit, Stop};
use crate::render::picture::Picture;
use crate::render::picture::svg::{Drawing, escaped, search_tree};
use crate::render::sheet::plain;
use crate::render::text::{diagram_outline, node_symbol};
use crate::render::{Written, karnaugh};
use crate::report::karnaugh::Karnaugh;
use crate::report::{Decision, Graph, SearchTree, Tone, text};

/// A picture with more nodes is a thicket on a page.
const MAX_DRAWN: usize = 256;
/// Below this scale its text is too small, so a picture scrolls instead of shrinking further.
const LEAST_SCALE: f64 = 0.7;
/// A Karnaugh map is drawn for a slide, with larger text than that of other pictures.
const MAP_SCALE: f64 = 0.75;

/// Whether the words stand open beside a picture, because they say more than it does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Words {
    Open,
    Folded,
}

impl Fragment<'_> {
    pub(super) fn graph(&mut self, graph: &Graph) -> Written {
        let drawing = self.drawn(graph.nodes.len(), || {
            Drawing::new(&Picture::graph(graph), self.style, self.budget)
        })?;
        let mut entries = Vec::new();
        for node in &graph.nodes {
            let label = node.label.clone().toned(Tone::Strong);
            entries
                .push((text![format!("{} ", node_symbol(node.mark)), label], node.detail.clone()));
        }
        let says_more = graph.nodes.iter().any(|node| node.detail.plain() != node.tag);
        let words = if says_more { Words::Open } else { Words::Folded };
        self.figure("Graph", drawing, 1.0, words, |this| this.glossary(&entries))
    }

    pub(super) fn search_tree(&mut self, tree: &SearchTree) -> Written {
        let nodes = (tree.nodes)();
        let drawing =
            self.drawn(nodes.len(), || search_tree::whole(&nodes, self.style, self.budget))?;
        self.figure("Search tree", drawing, 1.0, Words::Folded, |this| this.outline(&tree.outline))
    }

    pub(super) fn diagram(&mut self, nodes: &[Decision]) -> Written {
        let drawing = self.drawn(nodes.len(), || {
            Drawing::new(&Picture::diagram(nodes), self.style, self.budget)
        })?;
        self.figure("Decision diagram", drawing, 1.0, Words::Folded, |this| {
            this.outline(&diagram_outline(nodes))
        })
    }

    pub(super) fn karnaugh(&mut self, map: &Karnaugh) -> Written {
        let (body, width, height) =
            karnaugh::svg::elements(map, |text| plain(text, self.style), escaped);
        let drawing = Some(Drawing { body, width, height });
        self.figure("Karnaugh map", drawing, MAP_SCALE, Words::Folded, |this| {
            this.block(&map.table)
        })
    }

    /// None if the picture is too large.
    fn drawn(
        &self,
        nodes: usize,
        draw: impl FnOnce() -> Result<Drawing, Stop>,
    ) -> Result<Option<Drawing>, Stop> {
        if nodes > MAX_DRAWN.min(self.most_rows) {
            return Ok(None);
        }
        match draw() {
            Ok(drawing) if drawing.body.len() <= self.bytes_left => Ok(Some(drawing)),
            Ok(_) | Err(Stop::TooLarge(Limit::Picture)) => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    fn figure(
        &mut self,
        name: &str,
        drawing: Option<Drawing>,
        scale: f64,
        words: Words,
        write_words: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let Some(Drawing { body, width, height }) = drawing else {
            write_words(self)?;
            let notice = "The picture is too large to show here. `--output FILE.svg` draws it.";
            return self.paragraph("more", &notice.into());
        };
        self.line("<div class=\"figure\">")?;
        self.begin_scrolling(name)?;
        self.line(&format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" \
             aria-label=\"{name}, which is given in words next\" width=\"{:.0}\" height=\"{:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" font-size=\"14\" \
             style=\"min-width: {:.0}px\">\n{body}</svg></div>",
            width * scale,
            height * scale,
            width * scale * LEAST_SCALE,
        ))?;
        let open = if words == Words::Open { " open=\"\"" } else { "" };
        self.line(&format!("<details{open}><summary>In words</summary>"))?;
        write_words(self)?;
        self.line("</details></div>")
    }
}
