//! Pictures in the language of Graphviz.

mod search_tree;

use std::io::Write;

use super::Picture;
use super::svg::escaped;
use crate::logic::Budget;
use crate::render::Written;
use crate::render::sheet::plain;
use crate::report::{Block, Grid, Mark, Report, Style, verbatim};

pub fn write(out: &mut dyn Write, report: &Report, style: Style, budget: &Budget) -> Written {
    writeln!(out, "digraph {{\n  node [shape=box, style=rounded];")?;
    let mut figure = 0;
    report.each_figure(|caption, block| -> Written {
        figure += 1;
        let mut picture = Picture::of(block).unwrap_or_default();
        if report.is_bare() {
            picture.legend = &[];
        }
        budget.spend(256 * picture.nodes.len())?;
        let label = quoted(caption.iter().chain(picture.legend).map(|&line| line.to_owned()));
        writeln!(out, "  subgraph cluster_{figure} {{\n    label={label}; peripheries=0;")?;
        match block {
            Block::SearchTree(tree) => {
                search_tree::write(out, figure, &(tree.nodes)(), style, budget)?;
            }
            Block::Grid(grid) => table(out, figure, grid, style)?,
            _ => nodes_and_edges(out, figure, &picture, style)?,
        }
        Ok(writeln!(out, "  }}")?)
    })?;
    Ok(writeln!(out, "}}")?)
}

/// Graphviz reads backslashes and entities in a label.
fn quoted(lines: impl Iterator<Item = String>) -> String {
    let escape =
        |line: String| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.map(escape).collect::<Vec<_>>().join("\\n"))
}

fn nodes_and_edges(out: &mut dyn Write, figure: usize, picture: &Picture, style: Style) -> Written {
    for (index, node) in picture.nodes.iter().enumerate() {
        let label = quoted(node.lines.iter().map(|line| plain(line, style)));
        let mark = match node.mark {
            Mark::Given => ", style=solid",
            Mark::Derived => "",
            Mark::Key => ", penwidth=3, color=\"#1a4fb4\"",
            Mark::Goal => ", penwidth=2, color=\"#b3261e\"",
        };
        let shade =
            if node.is_cut_off { ", style=\"rounded,filled\", fillcolor=\"#f6dedb\"" } else { "" };
        let order = if picture.is_tree { ", ordering=out" } else { "" };
        writeln!(out, "    n{figure}_{index} [label={label}{mark}{shade}{order}];")?;
    }
    for edge in &picture.edges {
        let look = match (picture.is_tree, edge.is_dashed) {
            (true, _) => " [arrowhead=none]",
            (_, true) => " [style=dashed]",
            _ => "",
        };
        writeln!(out, "    n{figure}_{} -> n{figure}_{}{look};", edge.from, edge.to)?;
    }
    Ok(())
}

fn table(out: &mut dyn Write, figure: usize, grid: &Grid, style: Style) -> Written {
    writeln!(
        out,
        "    n{figure} [shape=plain, label=<<table border=\"0\" cellborder=\"1\" \
         cellspacing=\"0\">"
    )?;
    for row in &grid.cells {
        let cell = |(cell, _): &(String, _)| {
            format!(
                "<td width=\"28\" height=\"28\">{}</td>",
                escaped(&plain(&verbatim(cell), style))
            )
        };
        writeln!(out, "      <tr>{}</tr>", row.iter().map(cell).collect::<String>())?;
    }
    Ok(writeln!(out, "    </table>>];")?)
}
