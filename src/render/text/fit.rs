//! A report cut down to one screen. Its sentences stay, its listings share the lines that are
//! left, and whatever is left out is counted.

use super::{Page, Screen, Unfinished, Written};
use crate::report::{
    Block, Branch, Graph, GraphNode, Keep, Style, Table, Text, Tone, math, text, truth, words,
};

/// The line of the command, and that of the next prompt.
const PROMPT_LINES: usize = 2;
/// No line holds more entries of a listing than this.
const MOST_IN_A_LINE: usize = 12;
/// A model with more variables than this is set as a list, which takes fewer lines than a table.
const MOST_IN_A_TABLE: usize = 12;
const WAY_OUT: &str = "`:set rows all` shows what is left out, as does a pipe.";

/// A block, and as much of it as there is room for.
struct Part<'a> {
    block: &'a Block,
    /// The last of its sentences, which are costly to make again.
    sentences: Vec<Text>,
    /// How many of its entries it may show.
    allowed: usize,
    lines: Vec<String>,
    /// A blank line follows it.
    has_gap: bool,
}

/// The lines that the parts take together.
fn height(parts: &[Part]) -> usize {
    parts.iter().map(|part| part.lines.len() + usize::from(part.has_gap)).sum()
}

/// How many entries a listing has. Any other block is one entry.
fn entries(block: &Block) -> usize {
    match block {
        Block::Sentences(_, items) | Block::Items(items) => items.len(),
        Block::Glossary(entries) => entries.len(),
        Block::Table(table) => table.rows.len(),
        Block::Graph(graph) => graph.nodes.len(),
        Block::SearchTree(tree) => tree.outline.len(),
        Block::Valuation(valuation) => valuation.iter().len(),
        _ => 1,
    }
}

impl Page<'_> {
    /// Writes the blocks so that they fit a terminal of so many rows, between two prompts.
    pub(super) fn fitted(&mut self, blocks: &[Block], keep: Keep, rows: usize) -> Written {
        let room = rows.saturating_sub(PROMPT_LINES);
        let most = room.max(1) * MOST_IN_A_LINE;
        let mut parts = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            let has_gap = index + 1 < blocks.len() && !block.introduces_next();
            let sentences = self.last_sentences(block, most)?;
            let mut part = Part { block, sentences, allowed: most, lines: Vec::new(), has_gap };
            part.lines = self.excerpt(&part, most, keep)?;
            parts.push(part);
        }
        if height(&parts) > room {
            let way_out = self.set(&Block::Paragraph(Text::from(WAY_OUT).toned(Tone::Faint)))?;
            self.share(&mut parts, keep, room.saturating_sub(way_out.len()))?;
            if let Some(last) = parts.last_mut() {
                last.lines.extend(way_out);
            }
        }
        for part in &parts {
            for line in &part.lines {
                writeln!(self.out, "{line}")?;
            }
            if part.has_gap {
                writeln!(self.out)?;
            }
        }
        Ok(())
    }

    /// Gives each listing one entry, and then one more in turn for as long as there is room.
    fn share(&self, parts: &mut [Part], keep: Keep, room: usize) -> Written {
        for part in parts.iter_mut() {
            let lines = self.excerpt(part, 1, keep)?;
            if lines.len() < part.lines.len() {
                part.allowed = 1;
                part.lines = lines;
            }
        }
        if height(parts) > room {
            parts.iter_mut().for_each(|part| part.has_gap = false);
            self.clip(parts, keep, room)?;
        }
        // A table gets two turns in each round, as its rows are short and its head is paid for.
        let is_table = |&at: &usize| matches!(parts[at].block, Block::Table(_));
        let mut growing: Vec<usize> = (0..parts.len()).filter(is_table).collect();
        growing.extend(0..parts.len());
        while !growing.is_empty() {
            for at in std::mem::take(&mut growing) {
                let spare = room.saturating_sub(height(parts));
                let part = &mut parts[at];
                if part.allowed >= entries(part.block).min(room * MOST_IN_A_LINE) {
                    continue;
                }
                let lines = self.excerpt(part, part.allowed + 1, keep)?;
                if lines.len() <= part.lines.len() + spare {
                    part.allowed += 1;
                    part.lines = lines;
                    growing.push(at);
                }
            }
        }
        Ok(())
    }

    /// For when one entry of each is too much: takes lines out of the tallest parts, and in a very
    /// low window leaves out the last parts. The first part, which says what happened, goes last.
    fn clip(&self, parts: &mut [Part], keep: Keep, room: usize) -> Written {
        let mut quotas: Vec<usize> = parts.iter().map(|part| part.lines.len().min(room)).collect();
        while quotas.iter().sum::<usize>() > room {
            let tallest = (1..parts.len()).max_by_key(|&at| quotas[at]);
            match tallest {
                Some(at) if quotas[at] > 2 => quotas[at] -= 1,
                _ => match quotas.iter_mut().rfind(|quota| **quota > 0) {
                    Some(last) => *last = 0,
                    None => break,
                },
            }
        }
        for (part, quota) in parts.iter_mut().zip(quotas) {
            if quota >= part.lines.len() {
                continue;
            }
            // It is cut from the whole, so that the count is of all that is left out.
            let whole = entries(part.block);
            if whole <= room * MOST_IN_A_LINE {
                part.lines = self.excerpt(part, whole, keep)?;
            }
            part.allowed = usize::MAX;
            let kept = quota.saturating_sub(1).min(part.lines.len());
            let hidden = part.lines.len() - kept;
            let keeps_end = match part.block {
                Block::Sentences(..) | Block::Graph(_) => true,
                Block::Glossary(_) => keep == Keep::Last,
                _ => false,
            };
            if quota == 0 {
                part.lines.clear();
            } else if keeps_end {
                part.lines.splice(..hidden, self.notice(hidden, "earlier line")?);
            } else {
                part.lines.splice(kept.., self.notice(hidden, "more line")?);
            }
        }
        Ok(())
    }

    fn last_sentences(&self, block: &Block, most: usize) -> Result<Vec<Text>, Unfinished> {
        let mut last = Vec::new();
        if let Block::Sentences(_, sentences) = block {
            for (index, sentence) in sentences.iter().enumerate() {
                self.budget.spend(256)?;
                if index + most >= sentences.len() {
                    last.push(sentence);
                }
            }
        }
        Ok(last)
    }

    /// The lines for the `count` entries that matter most, with a line that counts the others.
    fn excerpt(&self, part: &Part, count: usize, keep: Keep) -> Result<Vec<String>, Unfinished> {
        let whole = entries(part.block);
        let count = count.min(whole);
        let hidden = whole - count;
        let first = |block: Block, noun: &str| -> Result<Vec<String>, Unfinished> {
            Ok([self.set(&block)?, self.notice(hidden, &format!("more {noun}"))?].concat())
        };
        let last = |block: Block, noun: &str| -> Result<Vec<String>, Unfinished> {
            Ok([self.notice(hidden, &format!("earlier {noun}"))?, self.set(&block)?].concat())
        };
        match part.block {
            Block::Sentences(noun, _) => {
                let latest = &part.sentences[part.sentences.len().saturating_sub(count)..];
                last(Block::Sentences(noun, latest.iter().cloned().collect()), noun)
            }
            Block::Valuation(valuation) if hidden > 0 || whole > MOST_IN_A_TABLE => {
                let entry = |(name, value)| text![math(name), " = ", truth(value)];
                let list = Text::join(valuation.iter().take(count).map(entry), ", ");
                first(Block::Paragraph(list), "variable")
            }
            _ if hidden == 0 => self.set(part.block),
            Block::Items(items) => first(Block::Items(items.iter().take(count).collect()), "item"),
            Block::Table(table) => {
                let rows = table.rows.iter().take(count).collect();
                first(Block::Table(Table { columns: table.columns.clone(), rows }), "clause")
            }
            Block::Glossary(entries) => match keep {
                Keep::First => first(Block::Glossary(entries[..count].to_vec()), "reason"),
                Keep::Last => last(Block::Glossary(entries[hidden..].to_vec()), "level"),
            },
            Block::Graph(graph) => last(Block::Graph(without_first(graph, hidden)), "node"),
            Block::SearchTree(tree) => {
                let path = end_of_path(&tree.outline, count);
                let notice = self.notice(whole - path.len(), "earlier node")?;
                Ok([notice, self.set(&Block::Tree(path))?].concat())
            }
            block => self.set(block),
        }
    }

    fn notice(&self, hidden: usize, noun: &str) -> Result<Vec<String>, Unfinished> {
        if hidden == 0 {
            return Ok(Vec::new());
        }
        let notice = Text::from(format!("  … {}", words::count(hidden, noun)));
        self.set(&Block::Paragraph(notice.toned(Tone::Faint)))
    }

    /// The lines of a whole block.
    fn set(&self, block: &Block) -> Result<Vec<String>, Unfinished> {
        let mut out = Vec::new();
        let style = Style { rows: None, ..self.style };
        let screen = Screen { height: None, ..self.screen };
        Page { out: &mut out, screen, style, budget: self.budget }.block(block)?;
        Ok(String::from_utf8_lossy(&out).lines().map(str::to_owned).collect())
    }
}

/// The graph without its first nodes and their lines. The details still name them.
fn without_first(graph: &Graph, hidden: usize) -> Graph {
    let shifted = |node: &GraphNode| GraphNode {
        inputs: node.inputs.iter().filter_map(|input| input.checked_sub(hidden)).collect(),
        ..node.clone()
    };
    Graph { nodes: graph.nodes[hidden..].iter().map(shifted).collect() }
}

/// The last node of a tree under its nearest ancestors, `count` nodes at most.
fn end_of_path(branches: &[Branch], count: usize) -> Vec<Branch> {
    let mut labels = Vec::new();
    let mut depth = usize::MAX;
    for branch in branches.iter().rev() {
        if branch.depth < depth && labels.len() < count {
            depth = branch.depth;
            labels.push(branch.label.clone());
        }
    }
    labels.into_iter().rev().enumerate().map(|(depth, label)| Branch { depth, label }).collect()
}
