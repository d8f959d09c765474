//! Any block that can be read as rows and columns, for the formats that have tables.

use super::{Unfinished, Written};
use crate::logic::{Budget, print};
use crate::render::notation::respelled;
use crate::report::{Align, Block, Link, Style, Successor, Text, math, text, truth, verbatim};

pub struct Sheet<'a> {
    pub columns: Vec<(Text, Align)>,
    block: &'a Block,
}

impl<'a> Sheet<'a> {
    pub fn of(block: &'a Block) -> Option<Self> {
        use Align::{Center, Left, Right};
        let titled = |titles: &[(&str, Align)]| {
            titles.iter().map(|&(title, align)| (title.into(), align)).collect()
        };
        let formula = |name: &String| (math(name), Center);
        let columns = match block {
            Block::Karnaugh(map) => return Self::of(&map.table),
            Block::Table(table) => table.columns.clone(),
            Block::Truth(table) => {
                table.variables.iter().chain(&table.formulas).map(formula).collect()
            }
            Block::Models(models) => models.variables.iter().map(formula).collect(),
            Block::Valuation(_) => titled(&[("variable", Left), ("value", Center)]),
            Block::Glossary(_) => titled(&[("", Left), ("", Left)]),
            Block::Derivation(_) => titled(&[("step", Right), ("formula", Left), ("law", Left)]),
            Block::Proof(..) => titled(&[("line", Right), ("formula", Left), ("rule", Left)]),
            Block::Graph(_) => titled(&[("node", Left), ("origin", Left)]),
            Block::Diagram(_) => titled(&[
                ("node", Right),
                ("variable", Left),
                ("if false", Right),
                ("if true", Right),
            ]),
            Block::Grid(grid) => {
                let numbers =
                    (grid.first.map_or(1, |first| first.1)..).map(|number| number.to_string());
                let titles = [String::new()].into_iter().chain(numbers.take(grid.columns()));
                titles.map(|title| (title.into(), Center)).collect()
            }
            _ => return None,
        };
        Some(Self { columns, block }).filter(|sheet| !sheet.columns.is_empty())
    }

    /// Whether every cell is a truth value, so that the first rows are as wide as any.
    pub fn has_even_rows(&self) -> bool {
        matches!(self.block, Block::Truth(_) | Block::Models(_))
    }

    /// Gives `take` the first `most` rows, with each cell as `spell` writes it.
    pub fn each_row(
        &self,
        most: usize,
        budget: &Budget,
        spell: impl Fn(&Text) -> String,
        mut take: impl FnMut(&[&str]) -> Written,
    ) -> Written {
        let values = [false, true].map(|value| spell(&truth(value)));
        let value = |value: bool| values[usize::from(value)].as_str();
        match self.block {
            Block::Truth(table) => {
                let (mut cells, mut left) = (Vec::new(), most);
                table.each_row(budget, |row| {
                    cells.clear();
                    cells.extend(row.values().map(value));
                    left -= 1;
                    take(&cells).map(|()| left > 0)
                })
            }
            Block::Models(models) => models
                .each::<Unfinished>(budget, most, |model| {
                    take(&model.iter().map(|lit| value(lit.is_positive())).collect::<Vec<_>>())
                })
                .map(drop),
            _ => self.rows().take(most).try_for_each(|row| {
                let cells: Vec<String> = row.iter().map(&spell).collect();
                budget.spend(cells.iter().map(|cell| 64 + cell.len()).sum())?;
                take(&cells.iter().map(String::as_str).collect::<Vec<_>>())
            }),
        }
    }

    fn rows(&self) -> Box<dyn Iterator<Item = Vec<Text>> + '_> {
        let number = |number: usize| Text::from(number.to_string());
        match self.block {
            Block::Table(table) => Box::new(table.rows.iter()),
            Block::Valuation(model) => {
                Box::new(model.iter().map(|(name, value)| vec![math(name), truth(value)]))
            }
            Block::Glossary(entries) => {
                Box::new(entries.iter().cloned().map(|(term, meaning)| vec![term, meaning]))
            }
            Block::Derivation(links) => {
                Box::new(links.iter().zip(0..).map(move |(Link { formula, law, .. }, at)| {
                    vec![number(at), formula.clone(), verbatim(law.clone().unwrap_or_default())]
                }))
            }
            Block::Proof(lines, _) => Box::new(lines.iter().map(move |line| {
                let bars = if line.opens {
                    "│ ".repeat(line.depth.saturating_sub(1)) + "┌ "
                } else {
                    "│ ".repeat(line.depth)
                };
                vec![line.label().into(), text![bars, line.formula.clone()], line.reason.clone()]
            })),
            Block::Graph(graph) => Box::new(
                graph.nodes.iter().map(|node| vec![node.label.clone(), node.detail.clone()]),
            ),
            Block::Diagram(nodes) => Box::new(nodes.iter().zip(1..).map(move |(node, at)| {
                let [low, high] = node.successors.map(|successor| match successor {
                    Successor::Leaf(value) => math(print::constant(value)),
                    Successor::Node(index) => number(index + 1),
                });
                vec![number(at), math(&node.variable), low, high]
            })),
            Block::Grid(grid) => Box::new(
                grid.cells.iter().zip(grid.first.map_or(1, |first| first.0)..).map(|(row, at)| {
                    [at.to_string().into()]
                        .into_iter()
                        .chain(row.iter().map(|(cell, _)| verbatim(cell)))
                        .collect()
                }),
            ),
            _ => Box::new(std::iter::empty()),
        }
    }
}

/// Text without its emphasis.
pub fn plain(text: &Text, style: Style) -> String {
    respelled(text, style)
        .spans
        .iter()
        .map(|(content, _)| super::spelling(content, style))
        .collect()
}
