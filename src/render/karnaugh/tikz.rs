//! A Karnaugh map as a TikZ picture.

use super::{Anchor, CORNER_RADIUS, Figure, Label, OVERHANG, Outline, Pen, SAMPLE};
use crate::report::Text;
use crate::report::karnaugh::Karnaugh;

/// The side of a cell, in centimetres.
const CELL: f64 = 1.6;

/// The picture's source. `spell` gives a text in LaTeX.
pub fn picture(map: &Karnaugh, spell: impl Fn(&Text) -> String) -> String {
    let Figure { columns, lines, labels, outlines, samples } = Figure::of(map);
    let mut source =
        vec![format!("\\begin{{center}}\\begin{{tikzpicture}}[x={CELL}cm, y=-{CELL}cm]")];
    source.push(format!(
        "\\foreach \\x in {{0,...,{columns}}} \\draw[gray] (\\x,0) -- (\\x,{lines});"
    ));
    source.push(format!(
        "\\foreach \\y in {{0,...,{lines}}} \\draw[gray] (0,\\y) -- ({columns},\\y);"
    ));
    source.push(format!("\\begin{{scope}}[rounded corners={:.2}cm]", CORNER_RADIUS * CELL));
    source.push(format!(
        "\\clip[sharp corners] (-{OVERHANG},-{OVERHANG}) rectangle ({:.2},{:.2});",
        columns + OVERHANG,
        lines + OVERHANG
    ));
    for Outline { pen, from: (left, top), to: (right, bottom) } in outlines {
        let corners = format!("({left:.2},{top:.2}) rectangle ({right:.2},{bottom:.2})");
        source.push(format!("\\draw[{}] {corners};", options(pen)));
    }
    source.push("\\end{scope}".to_owned());
    for (pen, (x, y)) in samples {
        source.push(format!("\\draw[{}] ({x:.2},{y:.2}) -- +({SAMPLE},0);", options(pen)));
    }
    for Label { at: (x, y), anchor, is_small, text } in labels {
        let anchor = match anchor {
            Anchor::Start => "west",
            Anchor::Middle => "center",
            Anchor::End => "east",
        };
        let font = if is_small { ", font=\\footnotesize" } else { "" };
        let node = format!("\\node[anchor={anchor}, inner sep=0{font}]");
        source.push(format!("{node} at ({x:.2},{y:.2}) {{{}}};", spell(&text)));
    }
    source.push("\\end{tikzpicture}\\end{center}\n".to_owned());
    source.join("\n")
}

fn options(pen: &Pen) -> String {
    let [red, green, blue] = pen.colour;
    let mut options =
        format!("draw={{rgb,255:red,{red};green,{green};blue,{blue}}}, line width={}pt", pen.width);
    if !pen.dashes.is_empty() {
        let dash = |pair: &[f64]| format!("on {}pt off {}pt", pair[0], pair[1]);
        let dashes: Vec<String> = pen.dashes.chunks(2).map(dash).collect();
        options += &format!(", dash pattern={}", dashes.join(" "));
    }
    options
}
