//! Graphviz's DOT. Attributes, ports and the directions of edges are passed over.

use super::Graph;
use crate::syntax::decode::{is_dash, is_space};
use crate::syntax::{Fault, Span};

/// `{a b …} -- {c d …}` makes far more edges than it has characters.
const MAX_EDGES: usize = 50_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Word(&'a str),
    Quoted(&'a str),
    Edge,
    Mark(char),
    End,
}

impl Token<'_> {
    fn is_keyword(self, keywords: &[&str]) -> bool {
        matches!(self, Self::Word(word) if keywords.iter().any(|k| k.eq_ignore_ascii_case(word)))
    }
}

#[derive(Clone)]
struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
    /// Where the last token began.
    start: usize,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, rest: text, start: 0 }
    }

    fn fault(&self, message: &str) -> Fault {
        Fault::syntax(Span::new(self.start..self.text.len() - self.rest.len()), message)
    }

    fn skip_comments(&mut self) {
        loop {
            self.rest = self.rest.trim_start_matches(is_space);
            let end = if self.rest.starts_with("/*") {
                "*/"
            } else if self.rest.starts_with("//") || self.rest.starts_with(['#', '%']) {
                "\n"
            } else {
                return;
            };
            self.rest = self.rest.split_once(end).map_or("", |(_, rest)| rest);
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn next(&mut self) -> Result<Token<'a>, Fault> {
        self.skip_comments();
        self.start = self.text.len() - self.rest.len();
        let mut chars = self.rest.chars();
        let Some(first) = chars.next() else { return Ok(Token::End) };
        let second = chars.next().unwrap_or(' ');
        let is_letter = |c: char| {
            c.is_alphanumeric() || "_.".contains(c) || !c.is_ascii() && !is_space(c) && !is_dash(c)
        };
        if is_dash(first) && (is_dash(second) || second == '>') {
            self.rest = chars.as_str();
            Ok(Token::Edge)
        } else if is_dash(first) && first != '-' {
            // A word processor makes one long dash of `--`.
            self.take(first.len_utf8());
            Ok(Token::Edge)
        } else if first == '"' || first == '<' {
            self.quoted(first)
        } else if is_letter(first) || first == '-' && second.is_ascii_digit() {
            let after = self.rest[first.len_utf8()..].trim_start_matches(is_letter);
            Ok(Token::Word(self.take(self.rest.len() - after.len())))
        } else {
            self.take(first.len_utf8());
            Ok(Token::Mark(first))
        }
    }

    /// A string in quotes, or HTML in angle brackets.
    fn quoted(&mut self, open: char) -> Result<Token<'a>, Fault> {
        let mut depth = 1;
        let mut chars = self.rest.char_indices().skip(1);
        while let Some((at, c)) = chars.next() {
            match (open, c) {
                ('"', '\\') => _ = chars.next(),
                ('<', '<') => depth += 1,
                ('"', '"') | ('<', '>') => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return Ok(Token::Quoted(&self.take(at + 1)[1..at]));
            }
        }
        Err(self.fault("This string is not closed."))
    }

    fn peek(&self) -> Result<Token<'a>, Fault> {
        self.clone().next()
    }

    /// Reads `strict graph NAME {`, and says whether it was there.
    fn opening(&mut self) -> Result<bool, Fault> {
        if self.peek()?.is_keyword(&["strict"]) {
            self.next()?;
        }
        if !self.next()?.is_keyword(&["graph", "digraph"]) {
            return Ok(false);
        }
        self.skip_name()?;
        Ok(self.next()? == Token::Mark('{'))
    }

    fn skip_name(&mut self) -> Result<(), Fault> {
        if matches!(self.peek()?, Token::Word(_) | Token::Quoted(_)) {
            self.next()?;
        }
        Ok(())
    }

    fn skip_attributes(&mut self) -> Result<(), Fault> {
        let unclosed = self.fault("This `[` is not closed. Add a `]`.");
        loop {
            match self.next()? {
                Token::Mark(']') => return Ok(()),
                Token::End | Token::Mark('[') => return Err(unclosed),
                _ => {}
            }
        }
    }
}

pub fn is_dot(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    // `graph a {}` is an edge as networkx writes it.
    tokens.opening().unwrap_or(false) && !tokens.rest.starts_with('}')
}

/// The statements between one pair of braces. An edge to a subgraph goes to each of its vertices.
#[derive(Default)]
struct Block {
    members: Vec<usize>,
    /// The vertex or subgraph that was read last.
    last: Vec<usize>,
    /// What stood before the last `--`, while its other end is being read.
    from: Vec<usize>,
    awaits_end: bool,
    after_comma: bool,
}

impl Block {
    fn add(&mut self, graph: &mut Graph, vertices: Vec<usize>) {
        if !self.after_comma {
            self.last.clear();
            if !self.awaits_end {
                self.from.clear();
            }
        }
        for &u in &self.from {
            graph.edges.extend(vertices.iter().map(|&v| (u, v)));
        }
        self.members.extend(&vertices);
        self.last.extend(vertices);
        self.awaits_end = false;
        self.after_comma = false;
    }
}

pub fn read(text: &str) -> Result<Graph, Fault> {
    let mut graph = Graph::new("a graph in DOT");
    let mut tokens = Tokens::new(text);
    tokens.opening()?;
    let mut block = Block::default();
    let mut outer = Vec::new();
    loop {
        let token = tokens.next()?;
        match token {
            _ if token.is_keyword(&["subgraph"]) => tokens.skip_name()?,
            _ if token.is_keyword(&["graph", "node", "edge"])
                && tokens.peek()? == Token::Mark('[') => {}
            Token::Word(_) | Token::Quoted(_) if tokens.peek()? == Token::Mark('=') => {
                tokens.next()?;
                tokens.skip_name()?;
            }
            Token::Word(name) | Token::Quoted(name) => {
                let vertex = graph.vertex(&name.replace("\\\"", "\""));
                block.add(&mut graph, vec![vertex]);
            }
            Token::Mark('{') => outer.push(std::mem::take(&mut block)),
            _ if block.awaits_end => return Err(tokens.fault("Expected the edge's other end.")),
            Token::Mark('}') => {
                let Some(parent) = outer.pop() else { break };
                let mut members = std::mem::replace(&mut block, parent).members;
                members.sort_unstable();
                members.dedup();
                if graph.edges.len() + members.len().saturating_mul(block.from.len()) > MAX_EDGES {
                    let message = "A graph in DOT can have at most 50 million edges. Split it.";
                    return Err(Fault::limit(tokens.fault("").span, message));
                }
                block.add(&mut graph, members);
            }
            Token::Edge if !block.last.is_empty() => {
                block.from = std::mem::take(&mut block.last);
                block.awaits_end = true;
            }
            Token::Mark('[') => {
                tokens.skip_attributes()?;
                block.last.clear();
            }
            Token::Mark(':') => tokens.skip_name()?,
            Token::Mark(',') => block.after_comma = !block.last.is_empty(),
            Token::Mark(';') => {
                block.last.clear();
                block.after_comma = false;
            }
            Token::End => return Err(tokens.fault("The graph is not closed. Add a `}`.")),
            _ => {
                return Err(tokens.fault(
                    "Expected a vertex or an edge, as in `a -- b`. In DOT, a name with other \
                     signs than letters, digits and `_` needs quotes.",
                ));
            }
        }
    }
    while tokens.peek()? == Token::Mark(';') {
        tokens.next()?;
    }
    if tokens.next()? != Token::End {
        return Err(tokens.fault("There is more after the graph's `}`. Keep one graph in a file."));
    }
    Ok(graph)
}
