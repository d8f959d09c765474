//! The packages that a result needs. One that draws nothing compiles on the smallest installation.

use crate::report::Block;

const BASE: &str = "\\usepackage{amsmath,amssymb,array,graphicx,longtable}";
const TIKZ: &str = "\\usepackage{tikz}";
/// It loads TikZ too.
const FOREST: &str = "\\usepackage{forest}";
const EBPROOF: &str = "\\usepackage{ebproof}";

/// The `\usepackage` commands for the blocks.
pub(super) fn packages(blocks: &[Block]) -> Vec<&'static str> {
    let mut packages = vec![BASE];
    for package in blocks.iter().filter_map(package) {
        if !packages.contains(&package) {
            packages.push(package);
        }
    }
    packages
}

fn package(block: &Block) -> Option<&'static str> {
    match block {
        Block::Inferences(_) => Some(EBPROOF),
        // Sections are made as they are written, so what they draw is not known beforehand.
        Block::Graph(_) | Block::Diagram(_) | Block::Sections(..) => Some(TIKZ),
        Block::Karnaugh(_) => Some(TIKZ),
        Block::Paragraph(_)
        | Block::Legend(_)
        | Block::Formula(..)
        | Block::Items(_)
        | Block::Sentences(..)
        | Block::Glossary(_)
        | Block::Table(_)
        | Block::Valuation(_)
        | Block::Truth(_)
        | Block::Models(_)
        | Block::Grid(_)
        | Block::Derivation(_)
        | Block::Proof(..) => None,
        _ => Some(FOREST),
    }
}
