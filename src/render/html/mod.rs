//! A search as one page for a projector. Every frame is made here, and the page only shows them.

use std::io::Write;

use indexmap::IndexSet;
use serde_json::json;

use super::picture::Picture;
use super::picture::svg::{Drawing, escaped};
use super::{Written, spelling};
use crate::logic::{Budget, Limit, Stop};
use crate::render::notation::respelled;
use crate::report::{Content, Frame, Stream, Style, Text, Tone};

const PAGE: &str = include_str!("replay.html");
const MAX_FRAMES: usize = 2001;
const MAX_BYTES: usize = 100 << 20;

pub fn write(
    out: &mut dyn Write,
    replay: &Stream<Frame>,
    style: Style,
    budget: &Budget,
) -> Written {
    // Most of a frame is as in the one before, so each distinct piece is stored once.
    let (mut pieces, mut frames, mut bytes) = (IndexSet::new(), Vec::new(), 0);
    for mut frame in replay.iter() {
        if replay.len() > MAX_FRAMES || bytes > MAX_BYTES {
            return Err(Stop::TooLarge(Limit::Replay(MAX_FRAMES - 1)).into());
        }
        budget.spend(256 * frame.clauses.len())?;
        let mut store = |html: String| {
            let length = html.len();
            let (index, is_new) = pieces.insert_full(html);
            bytes += if is_new { length } else { 8 };
            index
        };
        let level = |(level, lits): &(Text, Text)| {
            format!("<p><b>{}</b> {}</p>", inline(level, style), inline(lits, style))
        };
        // A panel is narrow, so the level and the reason get a line each.
        frame.graph.nodes.iter_mut().for_each(|node| node.tag = node.tag.replace(", ", "\n"));
        let [tree, graph] =
            [Picture::tree(&frame.tree), Picture::graph(&frame.graph)].map(|picture| {
                Drawing::new(&picture, style, budget).map(|drawing| {
                    if picture.nodes.is_empty() { String::new() } else { drawing.svg() }
                })
            });
        frames.push(json!({
            "sentence": store(inline(&frame.sentence, style)),
            "trail": store(frame.trail.iter().map(level).collect()),
            "tree": store(tree?),
            "graph": store(graph?),
            "clauses": frame.clauses.iter().map(|clause| store(inline(clause, style))).collect::<Vec<_>>(),
        }));
    }
    let data = json!({ "pieces": Vec::from_iter(pieces), "frames": frames }).to_string();
    // Neither `</script` nor `<!--` may occur in a script element.
    Ok(out.write_all(PAGE.replacen("RECORD", &data.replace('<', "\\u003c"), 1).as_bytes())?)
}

fn inline(text: &Text, style: Style) -> String {
    let text = respelled(text, style);
    let span = |(content, tone): &(Content, Tone)| {
        let html = escaped(&spelling(content, style));
        match tone {
            Tone::Plain => html,
            Tone::Strong | Tone::Marked => format!("<mark>{html}</mark>"),
            Tone::Faint => format!("<span class=faint>{html}</span>"),
            Tone::Yes => format!("<span class=yes>{html}</span>"),
            Tone::No => format!("<span class=no>{html}</span>"),
        }
    };
    text.spans.iter().map(span).collect()
}
