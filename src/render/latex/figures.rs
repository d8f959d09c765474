//! Graphs and decision diagrams in TikZ, as long as they fit on a page at 8 pt or more.

use super::Latex;
use super::parts::{ROOM, SIZES};
use crate::render::Unfinished;
use crate::render::picture::Picture;
use crate::render::picture::layout::Layout;
use crate::report::{Block, Mark, Text};

const MAX_NODES: usize = 100;
/// The size of the layout's pixel beside text of 10 pt, in points.
const UNIT: f64 = 0.68;
const STYLES: &str = ">=stealth,
  derived/.style={draw, rounded corners, align=center, inner sep=3pt},
  given/.style={derived, sharp corners},
  key/.style={derived, very thick},
  goal/.style={derived, double},
  cut off/.style={fill=black!12}";

impl Latex<'_> {
    /// Whether the block could be drawn.
    pub(super) fn figure(&mut self, block: &Block) -> Result<bool, Unfinished> {
        let Some(picture) = Picture::of(block) else { return Ok(false) };
        if picture.nodes.len() > MAX_NODES {
            return Ok(false);
        }
        let layout = Layout::new(&picture, self.budget)?;
        let fits = |unit: f64| layout.width * unit <= ROOM.0 && layout.height * unit <= ROOM.1;
        let Some((size, scale)) = SIZES.into_iter().find(|size| fits(UNIT * size.1)) else {
            return Ok(false);
        };
        let unit = UNIT * scale;
        writeln!(self.out, "\\begin{{center}}{size}")?;
        writeln!(self.out, "\\begin{{tikzpicture}}[x={unit:.3}pt, y=-{unit:.3}pt, {STYLES}]")?;
        for (index, (node, place)) in picture.nodes.iter().zip(&layout.places).enumerate() {
            let look = match node.mark {
                Mark::Given => "given",
                Mark::Derived => "derived",
                Mark::Key => "key",
                Mark::Goal => "goal",
            };
            let shade = if node.is_cut_off { ", cut off" } else { "" };
            let lines: Vec<String> = node.lines.iter().map(|line| self.inline(line)).collect();
            let at = format!("({:.0},{:.0})", place.x, place.y);
            let label = lines.join(" \\\\ ");
            self.source(format!(
                "\\node[{look}{shade}] (n{index}) at {at} {{\\strut {label}}};\n"
            ))?;
        }
        for (edge, legs) in picture.edges.iter().zip(&layout.paths) {
            let dashes = if edge.is_dashed { ", dashed" } else { "" };
            // A long edge runs straight down through each row that it passes.
            let mut bends = String::new();
            for pair in legs.windows(2) {
                let ((x, top), (_, bottom)) = (pair[0][1], pair[1][0]);
                bends += &format!(" -- ({x:.0},{top:.0}) -- ({x:.0},{bottom:.0})");
            }
            let (from, to) = (edge.from, edge.to);
            writeln!(self.out, "\\draw[->, rounded corners{dashes}] (n{from}){bends} -- (n{to});")?;
        }
        writeln!(self.out, "\\end{{tikzpicture}}\n\\end{{center}}")?;
        if !self.is_bare && !picture.legend.is_empty() {
            self.line("", &Text::from(picture.legend.join(" ")), "")?;
        }
        Ok(true)
    }
}
