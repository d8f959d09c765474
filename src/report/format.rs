//! The output formats, and which of them a report can be put in.

use std::path::{Path, PathBuf};

use strum::{EnumIter, EnumString, IntoEnumIterator, IntoStaticStr, VariantNames};

use super::{Block, Fact, Report};

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumIter, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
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

/// What `--format` and `--output` ask for.
#[derive(Clone)]
pub struct Export {
    pub format: Format,
    pub path: Option<PathBuf>,
    /// CSV starts with a byte-order mark, without which Excel does not take it for UTF-8.
    pub for_excel: bool,
    /// The table or figure alone, with no prose.
    pub is_bare: bool,
}

impl Format {
    pub fn all() -> impl Iterator<Item = Self> {
        Self::iter()
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The usual one first.
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Text => &["txt"],
            Self::Markdown => &["md", "markdown"],
            Self::Latex => &["tex"],
            Self::Csv => &["csv"],
            Self::Dimacs => &["cnf", "dimacs"],
            Self::Dot => &["dot", "gv"],
            Self::Svg => &["svg"],
            Self::Html => &["html", "htm"],
        }
    }

    pub fn extension(self) -> &'static str {
        self.extensions()[0]
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_lowercase();
        Self::all().find(|format| format.extensions().contains(&extension.as_str()))
    }
}

impl Report {
    pub fn fits(&self, format: Format) -> bool {
        match format {
            Format::Text | Format::Markdown | Format::Latex | Format::Html => true,
            Format::Svg if self.working().next().is_some() => true,
            Format::Csv => self.main_table().is_some(),
            Format::Dimacs => self.clause_set().is_some(),
            Format::Svg => self.blocks.iter().any(Block::is_figure),
            // Graphviz cannot draw a Karnaugh map's loops.
            Format::Dot => self
                .blocks
                .iter()
                .any(|block| block.is_figure() && !matches!(block, Block::Karnaugh(_))),
        }
    }

    pub fn is_bare(&self) -> bool {
        self.export.as_ref().is_some_and(|export| export.is_bare)
    }

    /// The truth tables, derivations and proofs that SVG sets in a result that has no figure.
    pub fn working(&self) -> impl Iterator<Item = &Block> {
        let has_figure = self.blocks.iter().any(Block::is_figure);
        self.blocks.iter().filter(move |block| {
            !has_figure
                && matches!(block, Block::Truth(_) | Block::Derivation(_) | Block::Proof(..))
        })
    }

    /// The first table, or failing that the first list of terms.
    pub fn main_table(&self) -> Option<&Block> {
        use Block::{Derivation, Glossary, Grid, Karnaugh, Models, Proof, Table, Truth, Valuation};
        if self.records.is_some() {
            return self.records.as_ref();
        }
        let is_table = |block: &&Block| {
            matches!(
                block,
                Karnaugh(_)
                    | Table(_)
                    | Truth(_)
                    | Models(_)
                    | Valuation(_)
                    | Derivation(_)
                    | Proof(..)
                    | Grid(_)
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
        self.facts.iter().find_map(|fact| match fact {
            Fact::Clauses(set) => Some(set),
            _ => None,
        })
    }
}

impl Block {
    fn is_figure(&self) -> bool {
        matches!(
            self,
            Self::Karnaugh(_)
                | Self::Tree(_)
                | Self::SearchTree(_)
                | Self::Inferences(_)
                | Self::Graph(_)
                | Self::Diagram(_)
                | Self::Grid(_)
        )
    }
}
