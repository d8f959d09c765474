//! A tree of signed formulas, as a semantic tableau.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::countermodel;
use super::sequent::main_symbol;
use crate::logic::{Arena, Assignment, Budget, Junction, Node, Stop, print};
use crate::proof::Sequent;
use crate::proof::analytic::{Entry, State, Tree};
use crate::proof::countermodel::{checked, of_tree};
use crate::report::{
    Block, Branch, LABEL_WIDTH, Report, Role, Text, Tone, math, text, truth, words,
};

/// The steps that it takes to write a line, or to check a literal of an open branch.
const LINE_COST: usize = 64;

/// How a line says that a formula is true or false.
#[derive(Clone, Copy, PartialEq, Eq, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum TableauStyle {
    /// `T A` and `F A`.
    Signed,
    /// `A` and `¬A`.
    Unsigned,
    /// `I ⊨ A` and `I ⊭ A`.
    Semantic,
}

/// How far a tableau has been worked out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    FirstOpenBranch,
    EveryBranch,
}

#[derive(Serialize)]
struct TableauFields {
    /// The literals of each.
    open_branches: Vec<Vec<String>>,
}

/// The verdict, the finished tableau for `goal`, and any countermodel.
pub fn report(
    arena: &Arena,
    goal: &Sequent,
    tree: &Tree,
    style: TableauStyle,
    extent: Extent,
    budget: &Budget,
) -> Result<Report, Stop> {
    concluded(Writer::new(arena, style, None), goal, tree, extent, budget)
}

/// The same, in the style and with the numbers of the writer.
pub(super) fn concluded(
    mut writer: Writer,
    goal: &Sequent,
    tree: &Tree,
    extent: Extent,
    budget: &Budget,
) -> Result<Report, Stop> {
    let Writer { arena, style, .. } = writer;
    let supposed = match goal.premises.len() {
        0 => "the formula false",
        1 => "the premise true and the conclusion false",
        _ => "the premises true and the conclusion false",
    };
    let branches = writer.branches(tree, budget)?;
    let open = writer.open;
    let is_proved = tree.answer() == Some(true);
    // Unless every branch is worked out, more may be open than are known to be.
    let counted = if extent == Extent::EveryBranch { open.len() } else { open.len().min(1) };
    let reason = match counted {
        0 => "every branch closes".to_owned(),
        1 => "a branch stays open".to_owned(),
        several => format!("{} branches stay open", words::number(several)),
    };
    let supposition = match style {
        TableauStyle::Semantic => text!["that ", math("I"), " makes ", supposed],
        _ => supposed.into(),
    };
    let verdict = if is_proved { "Proved" } else { "Not proved" };
    let rest = text![": supposing ", supposition, format!(", {reason}:")];
    let mut report = Report::verdict(is_proved, verdict, rest).show(Block::Tree(branches));
    if extent == Extent::EveryBranch {
        report = with_open_branches(report, arena, goal, &open, budget)?;
    }
    let Some(model) = of_tree(arena, tree)? else { return Ok(report) };
    let branch = if counted > 1 { "first open branch" } else { "open branch" };
    Ok(countermodel::assignment(report, arena, &format!("The {branch} makes {supposed}"), model))
}

/// Adds the literals of each open branch, once they have been checked to give a countermodel.
fn with_open_branches(
    mut report: Report,
    arena: &Arena,
    goal: &Sequent,
    open: &[OpenBranch],
    budget: &Budget,
) -> Result<Report, Stop> {
    let names = arena.names();
    let mut entries = Vec::new();
    let mut open_branches = Vec::new();
    for OpenBranch { last_line, valuation } in open {
        let model = checked(arena, &goal.premises, &[goal.conclusion], valuation)?;
        budget.spend(LINE_COST * model.literals().len())?;
        let mut lits = Vec::new();
        for var in names.sorted(valuation.literals().iter().map(|lit| lit.var())) {
            lits.push(var.lit(valuation.get(var) == Some(true)));
        }
        let conjunction = Role::Formula.text(print::junction(names, Junction::And, &lits));
        entries.push((format!("the branch to line {last_line}").into(), conjunction));
        open_branches.push(lits.iter().map(|&lit| print::signed(names, lit)).collect());
    }
    if !entries.is_empty() {
        let lead = "An assignment is a countermodel if and only if it agrees with an open branch:";
        report = report.say(lead).show(Block::Glossary(entries));
    }
    Ok(report.with_fields(TableauFields { open_branches }))
}

struct OpenBranch {
    last_line: usize,
    valuation: Assignment,
}

/// Numbers the lines as they are shown, unless they have numbers already.
pub(super) struct Writer<'a> {
    arena: &'a Arena,
    style: TableauStyle,
    /// The number that each entry must have, by its id.
    fixed: Option<&'a [usize]>,
    /// The line on which each entry is shown, by the entry's id.
    numbers: FxHashMap<usize, usize>,
    /// The number of the last line so far.
    last: usize,
    open: Vec<OpenBranch>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(arena: &'a Arena, style: TableauStyle, fixed: Option<&'a [usize]>) -> Self {
        Self { arena, style, fixed, numbers: FxHashMap::default(), last: 0, open: Vec::new() }
    }

    /// A node for each stretch of lines between two forks.
    pub(super) fn branches(&mut self, tree: &Tree, budget: &Budget) -> Result<Vec<Branch>, Stop> {
        let mut branches = Vec::new();
        let mut lines = Vec::new();
        // Each vertex comes with its depth, and the entry that was taken apart to make it.
        let mut todo = vec![(0, 0, None)];
        while let Some((index, depth, source)) = todo.pop() {
            budget.spend(LINE_COST)?;
            let vertex = &tree.vertices[index];
            for &entry in &vertex.entries {
                if entry.id >= vertex.first_new {
                    lines.extend(self.line(entry, source));
                }
            }
            match &vertex.state {
                State::Expanded(principal, children) => {
                    for &child in children.iter().rev() {
                        todo.push((child, depth + children.len() - 1, Some(*principal)));
                    }
                    if children.len() == 1 {
                        continue;
                    }
                }
                State::Closed(a, b) => {
                    lines.push(closure(self.numbers[&a.id], self.numbers[&b.id]))
                }
                State::Open => {
                    lines.push(Text::verdict(false, "open"));
                    let valuation = vertex.valuation(self.arena);
                    self.open.push(OpenBranch { last_line: self.last, valuation });
                }
                State::Pending => lines.push(Text::from("not worked on").toned(Tone::Faint)),
            }
            branches.push(Branch { depth, label: Text::join(lines.drain(..), "\n") });
        }
        Ok(branches)
    }

    /// `3. T  p   (from 1 by T∧)`. None if the entry would only repeat its source.
    fn line(&mut self, entry: Entry, source: Option<Entry>) -> Option<Text> {
        let is_unsigned = self.style == TableauStyle::Unsigned;
        // Without signs, "¬A is true" and "A is false" are the same line.
        if let Some(source) = source
            && is_unsigned
            && source.sign
            && matches!(self.arena.node(source.formula), Node::Not(_))
        {
            self.numbers.insert(entry.id, self.numbers[&source.id]);
            return None;
        }
        self.last = self.fixed.map_or(self.last + 1, |numbers| numbers[entry.id]);
        self.numbers.insert(entry.id, self.last);
        let origin = match source {
            Some(source) => {
                text![format!("from {} by ", self.numbers[&source.id]), self.rule(source)]
            }
            None if entry.sign => "premise".into(),
            None if is_unsigned => "negated conclusion".into(),
            None => "conclusion".into(),
        };
        let origin = text!["(", origin, ")"].toned(Tone::Faint);
        Some(text![format!("{}. ", self.last), self.claim(entry), "   ", origin])
    }

    /// That the formula has its sign.
    pub(super) fn claim(&self, entry: Entry) -> Text {
        let formula = print::clipped(self.arena, entry.formula, LABEL_WIDTH);
        match self.style {
            TableauStyle::Signed => text![truth(entry.sign), "  ", math(formula)],
            TableauStyle::Semantic => {
                text![math("I"), " ", satisfies(entry.sign), " ", math(formula)]
            }
            TableauStyle::Unsigned => match self.arena.node(entry.formula) {
                _ if entry.sign => math(formula),
                Node::Binary(..) => math(format!("¬({formula})")),
                _ => math(format!("¬{formula}")),
            },
        }
    }

    /// The name of the rule that takes an entry apart, such as `F∧`, `¬∧` or `⊭∧`.
    pub(super) fn rule(&self, entry: Entry) -> Text {
        let sign = match self.style {
            TableauStyle::Signed => truth(entry.sign),
            TableauStyle::Semantic => satisfies(entry.sign),
            TableauStyle::Unsigned if entry.sign => Text::default(),
            TableauStyle::Unsigned => math("¬"),
        };
        text![sign, math(main_symbol(self.arena, entry.formula))]
    }
}

fn satisfies(sign: bool) -> Text {
    Text::from(if sign { "⊨" } else { "⊭" }).toned(Tone::of(sign))
}

/// An impossible constant closes a branch alone, and is given as both lines.
fn closure(one: usize, other: usize) -> Text {
    let earlier = one.min(other);
    let later = one.max(other);
    if earlier == later {
        Text::verdict(true, &format!("closed: line {earlier} is impossible"))
    } else {
        Text::verdict(true, &format!("closed: line {later} contradicts line {earlier}"))
    }
}
