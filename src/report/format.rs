//! The output formats, and which of them a report can be put in.

use std::path::{Path, PathBuf};

use super::{Block, Fact, Report};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Markdown,
    Latex,
    Csv,
    Dimacs,
    Dot,
    Svg,
    Html,
}

/// Each with its name and its extensions.
const FORMATS: [(Format, &str, &[&str]); 8] = [
    (Format::Text, "text", &["txt"]),
    (Format::Markdown, "markdown", &["md", "markdown"]),
    (Format::Latex, "latex", &["tex"]),
    (Format::Csv, "csv", &["csv"]),
    (Format::Dimacs, "dimacs", &["cnf", "dimacs"]),
    (Format::Dot, "dot", &["dot", "gv"]),
    (Format::Svg, "svg", &["svg"]),
    (Format::Html, "html", &["html", "htm"]),
];

/// What `--format` and `--output` ask for.
#[derive(Clone)]
pub struct Export {
    pub format: Format,
    pub path: Option<PathBuf>,
}

impl Format {
    pub fn all() -> impl Iterator<Item = Self> {
        FORMATS.iter().map(|entry| entry.0)
    }

    pub fn name(self) -> &'static str {
        FORMATS[self as usize].1
    }

    pub fn extension(self) -> &'static str {
        FORMATS[self as usize].2[0]
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_lowercase();
        FORMATS.iter().find(|entry| entry.2.contains(&extension.as_str())).map(|entry| entry.0)
    }
}

impl Report {
    pub fn fits(&self, format: Format) -> bool {
        match format {
            Format::Text | Format::Markdown | Format::Latex => true,
            Format::Csv => self.main_table().is_some(),
            Format::Dimacs => self.clause_set().is_some(),
            Format::Dot | Format::Svg => self.blocks.iter().any(Block::is_figure),
            Format::Html => self.replay.is_some(),
        }
    }

    /// The first table, or failing that the first list of terms.
    pub fn main_table(&self) -> Option<&Block> {
        use Block::{Derivation, Glossary, Grid, Models, Proof, Table, Truth, Valuation};
        let is_table = |block: &&Block| {
            matches!(
                block,
                Table(_) | Truth(_) | Models(_) | Valuation(_) | Derivation(_) | Proof(_) | Grid(_)
            )
        };
        // Of several assignments, the last is the result and the others are working.
        let last = self.blocks.iter().rposition(|block| matches!(block, Valuation(_)));
        let is_working = |at: usize| matches!(self.blocks[at], Valuation(_)) && Some(at) != last;
        (0..self.blocks.len())
            .filter(|&at| !is_working(at))
            .map(|at| &self.blocks[at])
            .find(is_table)
            .or_else(|| self.blocks.iter().find(|block| matches!(block, Glossary(_))))
    }

    /// Visits what can be drawn. A figure in a section comes with a caption.
    pub fn each_figure<E>(
        &self,
        mut visit: impl FnMut(Option<&str>, &Block) -> Result<(), E>,
    ) -> Result<(), E> {
        self.blocks.iter().try_for_each(|block| match block {
            Block::Sections(noun, sections) => {
                (1..).zip(sections.iter()).try_for_each(|(number, blocks)| {
                    let caption = format!("{noun} {number}");
                    blocks
                        .iter()
                        .filter(|block| block.is_figure())
                        .try_for_each(|block| visit(Some(&caption), block))
                })
            }
            _ if block.is_figure() => visit(None, block),
            _ => Ok(()),
        })
    }

    pub fn clause_set(&self) -> Option<&super::ClauseSet> {
        self.facts.iter().find_map(|(key, fact)| {
            if let ("clauses", Fact::Clauses(set)) = (*key, fact) { Some(set) } else { None }
        })
    }
}

impl Block {
    fn is_figure(&self) -> bool {
        matches!(
            self,
            Self::Tree(_) | Self::Inferences(_) | Self::Graph(_) | Self::Diagram(_) | Self::Grid(_)
        )
    }
}
