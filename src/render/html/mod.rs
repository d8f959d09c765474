//! A search as one page for a projector. Every frame is made here, and the page only shows them.

pub mod document;
pub mod fragment;
mod graph;
mod lines;
pub mod outcome;
pub mod slide;

use std::io::Write;

use indexmap::IndexSet;
use serde_json::json;

use self::slide::Slide;
use super::Written;
use crate::logic::{Budget, Limit, Stop};
use crate::report::{Frame, Stream, Style};

const PAGE: &str = include_str!("replay.html");
const SCRIPT: &str = include_str!("replay.js");
const STYLE: &str = include_str!("slide.css");
const MAX_FRAMES: usize = 2001;
const MAX_BYTES: usize = 100 << 20;

pub fn write(
    out: &mut dyn Write,
    replay: &Stream<Frame>,
    style: Style,
    budget: &Budget,
) -> Written {
    // Most of a frame is as in the one before, so each distinct piece is stored once.
    let mut pieces = IndexSet::new();
    let mut frames = Vec::new();
    let mut bytes = 0;
    let mut slide = None;
    for frame in replay.iter() {
        if replay.len() > MAX_FRAMES || bytes > MAX_BYTES {
            return Err(Stop::TooLarge(Limit::Replay(MAX_FRAMES - 1)).into());
        }
        budget.spend(256 * (frame.clauses.len() + frame.tree.len()))?;
        let slide = slide.get_or_insert_with(|| Slide::new(&frame, style));
        let mut indices = Vec::new();
        for html in slide.pieces(&frame, budget)? {
            let length = html.len();
            let (index, is_new) = pieces.insert_full(html);
            bytes += if is_new { length } else { 8 };
            indices.push(index);
        }
        frames.push(indices);
    }
    let data = json!({ "pieces": Vec::from_iter(pieces), "frames": frames }).to_string();
    let page = PAGE.replacen("STYLE", STYLE.trim_end(), 1).replacen("SCRIPT", SCRIPT.trim_end(), 1);
    // Neither `</script` nor `<!--` may occur in a script element.
    Ok(out.write_all(page.replacen("RECORD", &data.replace('<', "\\u003c"), 1).as_bytes())?)
}
