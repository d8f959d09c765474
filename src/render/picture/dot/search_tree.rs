//! A search tree in the language of Graphviz.

use std::io::Write;

use super::quoted;
use crate::logic::Budget;
use crate::render::Written;
use crate::render::picture::search_tree::{Detail, Shape, Sketch};
use crate::render::sheet::plain;
use crate::report::{Arrival, SearchNode, Style};

pub fn write(
    out: &mut dyn Write,
    figure: usize,
    nodes: &[SearchNode],
    style: Style,
    budget: &Budget,
) -> Written {
    budget.spend(256 * nodes.len())?;
    writeln!(out, "    node [shape=plaintext, width=0.3, height=0.3, margin=0.03, ordering=out];")?;
    writeln!(out, "    edge [arrowhead=none];")?;
    for (index, sketch) in Sketch::all(nodes, Detail::FULL, style).iter().enumerate() {
        let name = format!("n{figure}_{index}");
        let lines = [&sketch.head].into_iter().chain(&sketch.below);
        let label = quoted(lines.map(|line| plain(line, style)));
        let shape = if sketch.shape == Shape::Ring { ", shape=ellipse" } else { "" };
        writeln!(out, "    {name} [label={label}{shape}];")?;
        // The forced literals are a node of their own, between the edge and where it leads.
        let mut top = name.clone();
        if !sketch.along.is_empty() {
            top = format!("{name}_forced");
            let label = quoted(sketch.along.iter().map(|line| plain(line, style)));
            writeln!(out, "    {top} [label={label}];\n    {top} -> {name};")?;
        }
        if let Some(parent) = sketch.parent {
            let look = match sketch.arrival {
                Arrival::Value(value) => format!("label=\" {} \"", style.notation.of(value)),
                _ => "style=dashed".to_owned(),
            };
            writeln!(out, "    n{figure}_{parent} -> {top} [{look}];")?;
        }
    }
    Ok(())
}
