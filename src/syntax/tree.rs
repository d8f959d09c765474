//! Runs a rule of the grammar, and keeps the tree that pest finds.
//!
//! pest recurses on brackets, and cannot be interrupted. So it gets a stack that suits the nesting,
//! and a long text is parsed on a thread that can be left behind when time runs out.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pest::Parser as _;

use super::grammar::{Grammar, Rule};
use super::outline::Outline;
use super::trouble::{Read, Slip};
use super::{Fault, Span};
use crate::logic::{Budget, Stop};

/// A text of fewer bytes is parsed in a few milliseconds.
const LONG_TEXT: usize = 1 << 16;
/// The bytes of stack that pest needs anyway, and at most for each open bracket.
const STACK_BASE: usize = 1 << 18;
const STACK_PER_BRACKET: usize = if cfg!(debug_assertions) { 4096 } else { 2048 };
/// A browser's own stack is small, and cannot be grown.
const MAX_BROWSER_DEPTH: usize = 500;

struct Node {
    rule: Rule,
    span: Span,
    /// How many nodes its subtree has, itself included.
    size: u32,
}

/// The nodes in preorder. They take a fifth of the room of pest's pairs, and can leave a thread.
pub struct Tree(Vec<Node>);

impl Tree {
    /// Runs the rule on a part of the statement.
    pub fn new(rule: Rule, outline: &Outline, span: Span, budget: &Budget) -> Read<Self> {
        let text = outline.of(span);
        let depth = outline.depth.min(text.len());
        let stack = STACK_PER_BRACKET.saturating_mul(depth).saturating_add(STACK_BASE);
        let is_long = text.len() > LONG_TEXT
            && match rule {
                Rule::word_argument => false,
                Rule::listed_clause => {
                    !text.as_bytes()[..LONG_TEXT].iter().any(|byte| b",}".contains(byte))
                }
                _ => true,
            };
        let tree = if cfg!(target_family = "wasm") {
            let fits = depth <= MAX_BROWSER_DEPTH;
            if fits { Self::parse(rule, text, span.range().start) } else { None }
        } else if is_long {
            Self::on_thread(rule, outline, span, stack, budget)?
        } else {
            stacker::maybe_grow(stack, stack, || Self::parse(rule, text, span.range().start))
        };
        let message = "The brackets nest too deep for the memory that there is. Name the inner \
                       parts with `def`.";
        tree.ok_or_else(|| Fault::limit(span, message).into())
    }

    fn on_thread(
        rule: Rule,
        outline: &Outline,
        span: Span,
        stack: usize,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let text = outline.text.clone();
        let start = span.range().start;
        let range = start - outline.start..span.range().end - outline.start;
        let (sender, receiver) = mpsc::channel();
        // If the thread cannot start, the sender is dropped, and there is no tree.
        let _ = std::thread::Builder::new()
            .stack_size(stack)
            .spawn(move || drop(sender.send(Self::parse(rule, &text[range], start))));
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Err(RecvTimeoutError::Timeout) => budget.check()?,
                tree => return Ok(tree.ok().flatten()),
            }
        }
    }

    /// The rules that are run match any text, so they fail only if the stack runs out.
    fn parse(rule: Rule, text: &str, offset: usize) -> Option<Self> {
        let mut nodes: Vec<Node> = Vec::new();
        let mut open = Vec::new();
        for token in Grammar::parse(rule, text).ok()?.tokens() {
            match token {
                pest::Token::Start { rule, pos } => {
                    open.push(nodes.len());
                    let start = offset + pos.pos();
                    nodes.push(Node { rule, span: Span::new(start..start), size: 0 });
                }
                pest::Token::End { pos, .. } => {
                    let at = open.pop()?;
                    nodes[at].size = (nodes.len() - at) as u32;
                    nodes[at].span = Span::new(nodes[at].span.range().start..offset + pos.pos());
                }
            }
        }
        Some(Self(nodes))
    }

    pub fn root(&self) -> Pair<'_> {
        Pair(&self.0)
    }

    pub fn first_slip(&self) -> Option<Slip> {
        self.0[1..].iter().find_map(Node::as_slip)
    }
}

impl Node {
    /// Only a slip matches no text and has no parts, except for the sign of a product.
    fn as_slip(&self) -> Option<Slip> {
        let range = self.span.range();
        (self.size == 1 && range.is_empty() && self.rule != Rule::juxtaposed)
            .then_some(Slip { rule: self.rule, at: range.start })
    }
}

/// A rule, and the text that it has matched.
#[derive(Clone, Copy)]
pub struct Pair<'t>(&'t [Node]);

impl<'t> Pair<'t> {
    pub fn rule(self) -> Rule {
        self.0[0].rule
    }

    /// If the rule ends with something optional, this may end with spaces.
    pub fn span(self) -> Span {
        self.0[0].span
    }

    pub fn parts(self) -> Parts<'t> {
        Parts(&self.0[1..])
    }

    /// A slip at the start of this pair.
    pub fn slip(self, rule: Rule) -> Slip {
        Slip { rule, at: self.span().range().start }
    }
}

/// The pairs directly inside another. A slip among them comes as an error.
#[derive(Clone, Default)]
pub struct Parts<'t>(&'t [Node]);

impl<'t> Parts<'t> {
    /// The next part, without moving past it. It may be a slip.
    pub fn peek(&self) -> Option<Pair<'t>> {
        self.0.first().map(|node| Pair(&self.0[..node.size as usize]))
    }

    /// The next part, if it is of this rule.
    pub fn eat(&mut self, rule: Rule) -> Option<Pair<'t>> {
        self.next_if(|next| next == rule)?.ok()
    }

    pub fn next_if(&mut self, wanted: impl Fn(Rule) -> bool) -> Option<Result<Pair<'t>, Slip>> {
        if wanted(self.peek()?.rule()) { self.next() } else { None }
    }

    /// The runs of parts between those that are separators.
    pub fn split(mut self, is_separator: impl Fn(Pair) -> bool) -> Vec<Self> {
        let mut runs = Vec::new();
        let mut run = self.0;
        while let Some(pair) = self.peek() {
            let length = run.len() - self.0.len();
            self.0 = &self.0[pair.0.len()..];
            if is_separator(pair) {
                runs.push(Self(&run[..length]));
                run = self.0;
            }
        }
        runs.push(Self(run));
        runs
    }

    /// The next part, where the grammar has one or else a slip.
    pub fn expect(&mut self) -> Read<Pair<'t>> {
        Ok(self.next().ok_or(Stop::Unsound("a rule of the grammar lacked a part"))??)
    }
}

impl<'t> Iterator for Parts<'t> {
    type Item = Result<Pair<'t>, Slip>;

    fn next(&mut self) -> Option<Self::Item> {
        let pair = self.peek()?;
        self.0 = &self.0[pair.0.len()..];
        Some(pair.0[0].as_slip().map_or(Ok(pair), Err))
    }
}
