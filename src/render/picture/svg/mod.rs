//! Pictures as SVG. Line styles and words carry the meaning, and colour only repeats it.

pub mod search_tree;
mod working;

use std::fmt::Write as _;
use std::io::Write;

use super::Picture;
use super::layout::{COLUMN, LINE, Layout};
use crate::logic::{Budget, Stop};
use crate::render::notation::respelled;
use crate::render::sheet::plain;
use crate::render::{Written, karnaugh, spelling};
use crate::report::{Block, Content, Grid, Mark, Report, Style, Text, Tone};

/// SVG elements, and the size that they fill.
#[derive(Default)]
pub struct Drawing {
    pub body: String,
    pub width: f64,
    pub height: f64,
}

pub fn write(out: &mut dyn Write, report: &Report, style: Style, budget: &Budget) -> Written {
    let mut all = Drawing::default();
    let mut add = |caption: Option<&str>, block: &Block| -> Written {
        let drawing = match (block, Picture::of(block)) {
            (Block::Karnaugh(map), _) => {
                let (body, width, height) =
                    karnaugh::svg::elements(map, |text| plain(text, style), escaped);
                Drawing { body, width, height }
            }
            (Block::Grid(grid), _) => Drawing::grid(grid, style),
            (Block::SearchTree(tree), _) => search_tree::whole(&(tree.nodes)(), style, budget)?,
            _ if let Some(drawing) = working::draw(block, style, budget)? => drawing,
            (_, picture) => {
                let mut picture = picture.unwrap_or_default();
                if report.is_bare() {
                    picture.legend = &[];
                }
                Drawing::new(&picture, style, budget)?
            }
        };
        caption.inspect(|caption| all.remark(&Text::from(*caption).toned(Tone::Strong), style));
        let _ = write!(
            all.body,
            "<g transform=\"translate(0 {:.0})\">\n{}</g>\n",
            all.height, drawing.body
        );
        (all.width, all.height) = (all.width.max(drawing.width), all.height + drawing.height);
        Ok(())
    };
    report.each_figure(&mut add)?;
    report.working().try_for_each(|block| add(None, block))?;
    Ok(out.write_all(all.svg().as_bytes())?)
}

/// Fit for XML and HTML, in text and in quoted attributes.
pub fn escaped(text: &str) -> String {
    let text = text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn colour(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain | Tone::Strong | Tone::Marked => "#111",
        Tone::Faint => "#555",
        Tone::Yes => "#0b6b2e",
        Tone::No => "#b3261e",
    }
}

impl Drawing {
    pub fn new(picture: &Picture, style: Style, budget: &Budget) -> Result<Self, Stop> {
        let layout = Layout::new(picture, budget)?;
        let mut drawing = Self { body: String::new(), width: layout.width, height: layout.height };
        for (edge, legs) in picture.edges.iter().zip(&layout.paths) {
            let from = layout.places[edge.from];
            let mut path = format!("M{:.0} {:.0}", from.x, from.y);
            let head = if picture.is_tree { 0.0 } else { 7.0 };
            for &[(x0, y0), (x1, y1)] in legs {
                let (middle, y1) = ((y0 + y1 - head) / 2.0, y1 - head);
                let _ = write!(
                    path,
                    "V{y0:.0}C{x0:.0} {middle:.0} {x1:.0} {middle:.0} {x1:.0} {y1:.0}"
                );
            }
            let dashes = if edge.is_dashed { " stroke-dasharray=\"6 4\"" } else { "" };
            let _ = writeln!(
                drawing.body,
                "<path d=\"{path}\" fill=\"none\" stroke=\"#333\" stroke-width=\"1.4\"{dashes}/>"
            );
            if let Some([_, (x, y)]) = legs.last().filter(|_| !picture.is_tree) {
                let _ =
                    writeln!(drawing.body, "<path d=\"M{x:.0} {y:.0}l-4 -8h8z\" fill=\"#333\"/>");
            }
        }
        for (node, place) in picture.nodes.iter().zip(&layout.places) {
            let (stroke, thickness, radius) = match node.mark {
                Mark::Given => ("#333", 1.4, 0),
                Mark::Derived => ("#333", 1.0, 10),
                Mark::Key => ("#1a4fb4", 3.0, 10),
                Mark::Goal => (colour(Tone::No), 2.0, 10),
            };
            let (left, top) = (place.x - place.width / 2.0, place.y - place.height / 2.0);
            let _ = writeln!(
                drawing.body,
                "<rect x=\"{left:.0}\" y=\"{top:.0}\" width=\"{:.0}\" height=\"{:.0}\" \
                 rx=\"{radius}\" fill=\"{}\" stroke=\"{stroke}\" stroke-width=\"{thickness}\"/>",
                place.width,
                place.height,
                if node.is_cut_off { "#f6dedb" } else { "#fff" },
            );
            for (index, line) in node.lines.iter().enumerate() {
                drawing.text(place.x, top + (index + 1) as f64 * LINE, "middle", line, style);
            }
        }
        picture
            .legend
            .iter()
            .for_each(|&line| drawing.remark(&Text::from(line).toned(Tone::Faint), style));
        Ok(drawing)
    }

    fn grid(grid: &Grid, style: Style) -> Self {
        const FILLS: [&str; 9] = [
            "#ffe1a8", "#c6e2ff", "#cdeccd", "#f8cfe0", "#e0d4f7", "#fff7b0", "#c4f0ec", "#ffd0bd",
            "#e2e2e2",
        ];
        let longest = grid.cells.iter().flatten().map(|(cell, _)| cell.chars().count()).max();
        let side = (longest.unwrap_or(1) as f64 * COLUMN + 14.0).max(32.0).round();
        let margin = if grid.first.is_some() { 40.0 } else { 12.0 };
        let (rows, columns, at) =
            (grid.cells.len(), grid.columns(), |index: usize| margin + index as f64 * side);
        let mut drawing =
            Self { body: String::new(), width: at(columns) + 12.0, height: at(rows) + 12.0 };
        for (row, cells) in grid.cells.iter().enumerate() {
            for (column, (cell, tone)) in cells.iter().enumerate() {
                // In a Sudoku the digits are no colours.
                let number = cell.parse::<usize>().ok().filter(|_| grid.box_size.is_none());
                let fill = number.map_or("#fff", |number| FILLS[number % FILLS.len()]);
                let _ = writeln!(
                    drawing.body,
                    "<rect x=\"{}\" y=\"{}\" width=\"{side}\" height=\"{side}\" fill=\"{fill}\" \
                     stroke=\"#888\"/>",
                    at(column),
                    at(row)
                );
                let cell = Text::from(Content::Verbatim(cell.clone())).toned(*tone);
                drawing.text(
                    at(column) + side / 2.0,
                    at(row) + side / 2.0 + 5.0,
                    "middle",
                    &cell,
                    style,
                );
            }
        }
        if let Some(size) = grid.box_size {
            let across = (0..=rows)
                .step_by(size)
                .map(|row| format!("M{margin} {}H{}", at(row), at(columns)));
            let down = (0..=columns)
                .step_by(size)
                .map(|column| format!("M{} {margin}V{}", at(column), at(rows)));
            let _ = writeln!(
                drawing.body,
                "<path d=\"{}\" stroke=\"#111\" stroke-width=\"2\"/>",
                across.chain(down).collect::<String>()
            );
        }
        if let Some((first_row, first_column)) = grid.first {
            let label = |first: i64, index: usize| {
                Text::from((first + index as i64).to_string()).toned(Tone::Faint)
            };
            (0..rows).for_each(|row| {
                drawing.text(
                    margin - 6.0,
                    at(row) + side / 2.0 + 5.0,
                    "end",
                    &label(first_row, row),
                    style,
                )
            });
            (0..columns).for_each(|column| {
                drawing.text(
                    at(column) + side / 2.0,
                    margin - 8.0,
                    "middle",
                    &label(first_column, column),
                    style,
                )
            });
        }
        drawing
    }

    /// A line beneath all that is there.
    fn remark(&mut self, text: &Text, style: Style) {
        self.height += LINE + 2.0;
        self.width = self.width.max(super::width(text) as f64 * COLUMN + 32.0);
        self.text(16.0, self.height - 6.0, "start", text, style);
    }

    pub fn text(&mut self, x: f64, y: f64, anchor: &str, text: &Text, style: Style) {
        let _ = write!(
            self.body,
            "<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\" xml:space=\"preserve\">"
        );
        for spans in respelled(text, style).spans.chunk_by(|a, b| a.1 == b.1) {
            let (tone, words) =
                (spans[0].1, spans.iter().map(|span| spelling(&span.0, style)).collect::<String>());
            let weight = if tone == Tone::Strong { " font-weight=\"bold\"" } else { "" };
            let line = if tone == Tone::Marked { " text-decoration=\"underline\"" } else { "" };
            let _ = write!(
                self.body,
                "<tspan fill=\"{}\"{weight}{line}>{}</tspan>",
                colour(tone),
                escaped(&words)
            );
        }
        self.body += "</text>\n";
    }

    pub fn svg(&self) -> String {
        let Self { body, width, height } = self;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" \
             width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" \
             font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"14\">\n\
             <rect width=\"{width:.0}\" height=\"{height:.0}\" fill=\"#fff\"/>\n{body}</svg>\n"
        )
    }
}
