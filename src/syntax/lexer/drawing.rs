//! The scanner inside a proof: the numbers and bars in its margin, and what is drawn around it.

use super::{Bracket, Calculus, Kind, Lexer, Token};
use crate::syntax::Span;
use crate::syntax::grammar::{Rule, matched};

/// What is known of the boxes around the line at hand.
#[derive(Default)]
pub(super) struct Boxes {
    /// A numbered line has been met, so the goal is over.
    has_lines: bool,
    /// The bars after the line's number.
    depth: usize,
    /// The boxes are drawn with right sides, so a `|` that ends a row is no `∨`.
    has_right_sides: bool,
}

impl Lexer<'_> {
    /// Reads a line's number, a bar or a piece of drawing, if one comes next.
    pub(super) fn read_proof_layout(&mut self, at_line_start: bool) -> bool {
        let Some(&Bracket::Proof(calculus)) = self.brackets.first() else { return false };
        if let Some(span) = self.drawing(calculus, at_line_start) {
            self.offset = span.range().end;
            self.queue.push_back(Token { kind: Kind::Comment, span });
            return true;
        }
        if calculus == Calculus::Calculation || self.brackets.len() > 1 {
            return false;
        }
        if matches!(self.last, Some(Kind::LineNumber | Kind::Bar)) {
            let Some(span) = self.ahead(Rule::bar_ahead) else { return false };
            self.boxes.depth += 1;
            self.accept(Rule::bar, span);
            return true;
        }
        let Some(span) = self.line_number(at_line_start) else { return false };
        self.boxes.has_lines = true;
        self.boxes.depth = 0;
        self.accept(Rule::line_number, span);
        true
    }

    /// What the rule matches after any spaces.
    fn ahead(&self, rule: Rule) -> Option<Span> {
        let rest = self.text[self.offset..].trim_start_matches([' ', '\t', '\u{a0}']);
        let start = self.text.len() - rest.len();
        Some(Span::new(start..start + matched(rule, rest)?))
    }

    fn is_at_proof_start(&self) -> bool {
        matches!(self.last, Some(Kind::Open(Bracket::Proof(_))))
    }

    fn line_number(&self, at_line_start: bool) -> Option<Span> {
        if !at_line_start && !self.is_at_proof_start() {
            return None;
        }
        let span = self.ahead(Rule::number_ahead)?;
        // Where a formula can start, `1` and `(1)` may be the constant, but `1)` cannot.
        let may_be_constant =
            span.of(self.text).starts_with('(') || span.of(self.text).ends_with(char::is_numeric);
        let formula_is_due = if self.is_at_proof_start() {
            !self.boxes.has_right_sides
        } else {
            self.last.is_some_and(Kind::awaits_operand)
        };
        if may_be_constant && formula_is_due { None } else { Some(span) }
    }

    fn drawing(&mut self, calculus: Calculus, at_line_start: bool) -> Option<Span> {
        if self.is_at_proof_start() {
            let verdict = match calculus {
                Calculus::Natural => self.ahead(Rule::before_goal),
                Calculus::Resolution => {
                    self.ahead(Rule::before_refutation).or_else(|| self.ahead(Rule::before_goal))
                }
                Calculus::Calculation => self.ahead(Rule::before_chain),
            };
            if verdict.is_some() {
                return verdict;
            }
        }
        let starts_row = at_line_start || self.is_at_proof_start();
        match calculus {
            Calculus::Calculation if starts_row => {
                self.ahead(Rule::underline).or_else(|| self.ahead(Rule::phase_heading))
            }
            Calculus::Calculation => None,
            Calculus::Resolution if starts_row => self.ahead(Rule::refutation_graph),
            Calculus::Natural if starts_row => self.left_drawing(),
            _ => self.right_drawing(),
        }
    }

    /// The edge of a box, the sides of the boxes before the rest of a wrapped formula, or a row of
    /// Fitch bars that has no line.
    fn left_drawing(&mut self) -> Option<Span> {
        if let Some(edge) = self.ahead(Rule::box_edge) {
            self.boxes.has_right_sides = !edge.of(self.text).ends_with(['─', '-']);
            return Some(edge);
        }
        if self.boxes.depth > 0 && self.last.is_some_and(Kind::awaits_operand) {
            return self.ahead(Rule::box_sides);
        }
        if self.boxes.has_lines { self.ahead(Rule::fitch_row) } else { None }
    }

    /// The right sides of the boxes, the words after the goal, or the remark after a resolution.
    fn right_drawing(&self) -> Option<Span> {
        let next = self.text[self.offset..].trim_start_matches(' ').chars().next()?;
        match next {
            ',' | '.' if !self.boxes.has_lines && self.brackets.len() == 1 => {
                self.ahead(Rule::after_goal)
            }
            '(' if self.boxes.has_lines
                && self.brackets[..] == [Bracket::Proof(Calculus::Resolution)] =>
            {
                self.ahead(Rule::pivot_remark)
            }
            '│' if !matches!(self.last, Some(Kind::LineNumber | Kind::Bar)) => {
                self.ahead(Rule::right_side)
            }
            // A formula that wraps after `∨` has one `|` more than there are boxes.
            '|' if self.boxes.has_right_sides && self.last != Some(Kind::Bar) => {
                let sides = self.ahead(Rule::right_side)?;
                let bars = sides.of(self.text).matches('|').count();
                if bars == self.boxes.depth { Some(sides) } else { None }
            }
            _ => None,
        }
    }
}
