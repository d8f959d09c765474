//! Trees and graphs in LaTeX's own `picture` environment, as long as they fit on a page.

use super::{Latex, Written};
use crate::render::Unfinished;
use crate::render::picture::Picture;
use crate::render::picture::layout::{LINE, Layout};
use crate::report::{Block, Branch, Text, text};

const MAX_NODES: usize = 100;
/// The size of the layout's pixel, and of the room on a page, in points.
const UNIT: f64 = 0.72;
const ROOM: (f64, f64) = (480.0, 620.0);
const SMALLEST_SCALE: f64 = 0.5;
const MAX_INDENT: usize = 20;

impl Latex<'_> {
    pub(super) fn tree(&mut self, branches: &[Branch]) -> Written {
        if self.picture(&Picture::tree(branches))? { Ok(()) } else { self.outline(branches) }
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

    /// Whether the block could be drawn.
    pub(super) fn figure(&mut self, block: &Block) -> Result<bool, Unfinished> {
        Picture::of(block).map_or(Ok(false), |picture| self.picture(&picture))
    }

    fn picture(&mut self, picture: &Picture) -> Result<bool, Unfinished> {
        if picture.nodes.len() > MAX_NODES {
            return Ok(false);
        }
        let layout = Layout::new(picture, self.budget)?;
        let scale = (ROOM.0 / layout.width / UNIT).min(ROOM.1 / layout.height / UNIT).min(1.0);
        if scale < SMALLEST_SCALE {
            return Ok(false);
        }
        // LaTeX counts upwards.
        let point = |x: f64, y: f64| format!("({x:.0},{:.0})", layout.height - y);
        self.fitted(|latex| {
            writeln!(
                latex.out,
                "\\setlength{{\\unitlength}}{{{UNIT}pt}}\
                 \\scalebox{{{scale:.2}}}{{\\begin{{picture}}({:.0},{:.0})",
                layout.width, layout.height
            )?;
            for (edge, legs) in picture.edges.iter().zip(&layout.paths) {
                let from = layout.places[edge.from];
                let points: Vec<_> = [(from.x, from.y + from.height / 2.0)]
                    .into_iter()
                    .chain(legs.concat())
                    .collect();
                for (&(x0, y0), &(x1, y1)) in
                    points.iter().zip(&points[1..]).filter(|(a, b)| a != b)
                {
                    let dots = if edge.is_dashed {
                        format!("[{:.0}]", 1.0 + (x1 - x0).hypot(y1 - y0) / 3.0)
                    } else {
                        String::new()
                    };
                    writeln!(
                        latex.out,
                        "\\qbezier{dots}{}{}{}",
                        point(x0, y0),
                        point((x0 + x1) / 2.0, (y0 + y1) / 2.0),
                        point(x1, y1)
                    )?;
                }
            }
            for (node, place) in picture.nodes.iter().zip(&layout.places) {
                let corner = point(place.x - place.width / 2.0, place.y + place.height / 2.0);
                let frame = if node.is_cut_off { "\\dashbox{3}" } else { "\\framebox" };
                writeln!(
                    latex.out,
                    "\\put{corner}{{{frame}({:.0},{:.0}){{}}}}",
                    place.width, place.height
                )?;
                for (index, line) in node.lines.iter().enumerate() {
                    let y = place.y + (index as f64 - (node.lines.len() - 1) as f64 / 2.0) * LINE;
                    latex.line(
                        &format!("\\put{}{{\\makebox(0,0){{\\strut ", point(place.x, y)),
                        line,
                        "}}",
                    )?;
                }
            }
            Ok(writeln!(latex.out, "\\end{{picture}}}}%")?)
        })?;
        let legend = picture.legend.first().map(|legend| legend.replace("Dashed", "Dotted"));
        legend.map_or(Ok(()), |legend| self.line("", &Text::from(legend), "")).map(|()| true)
    }
}
