//! A report without its prose, for `--bare`.

use super::{Block, Report, Stream};

impl Report {
    /// Keeps the tables and figures. A result without any keeps its formulas, lists and
    /// assignments, which are otherwise only remarks on them.
    pub fn strip_prose(&mut self) {
        self.blocks = exhibits(std::mem::take(&mut self.blocks));
    }
}

fn exhibits(mut blocks: Vec<Block>) -> Vec<Block> {
    blocks.retain(|block| {
        !matches!(block, Block::Paragraph(_) | Block::Legend(_) | Block::Sentences(..))
    });
    let is_remark = |block: &Block| {
        matches!(
            block,
            Block::Formula(..) | Block::Items(_) | Block::Valuation(_) | Block::Glossary(_)
        )
    };
    if !blocks.iter().all(is_remark) {
        blocks.retain(|block| !is_remark(block));
    }
    let stripped = |block| match block {
        Block::Sections(noun, sections) => Block::Sections(
            noun,
            Stream::new(sections.len(), move || sections.iter().map(exhibits)),
        ),
        other => other,
    };
    blocks.into_iter().map(stripped).collect()
}
