//! What came of a search for a refutation by resolution.

use super::under;
use crate::logic::{Arena, Assignment, Lit};
use crate::proof::resolution::search::Derived;
use crate::proof::{Deduction, LineNumber};
use crate::report::{Block, Graph, GraphNode, Mark, Report, Role, Valuation, words};

/// What the clauses were made from.
#[derive(Clone, Copy)]
pub enum Source {
    Formulas,
    /// Premises, and the negation of a conclusion.
    Sequent,
}

impl Source {
    fn clauses(self) -> &'static str {
        match self {
            Self::Formulas => "the clauses",
            Self::Sequent => "the clauses of the premises and the negated conclusion",
        }
    }
}

/// There is no refutation, as the model of the clauses shows.
pub fn satisfied(arena: &Arena, source: Source, model: Assignment) -> Report {
    let rest = format!(" exists, as {} are true{}", source.clauses(), under(&model));
    Report::verdict(false, "No refutation", rest.into())
        .with_model(Valuation::new(arena.names(), model))
}

/// The verdict that the proof follows.
pub fn refuted(source: Source, proof: &Deduction) -> Report {
    let verdict = match source {
        Source::Formulas => "Refuted",
        Source::Sequent => "Proved by refutation",
    };
    let steps = words::count(proof.lines.len() - proof.goal.premises.len(), "step");
    let rest = format!(
        ": {} resolve to the empty clause in {steps}. These are the ones used:",
        source.clauses()
    );
    Report::verdict(true, verdict, rest.into())
}

/// Adds the refutation as a graph. `numbers` has the line of each clause, and `spell` writes one.
pub fn graph(
    report: Report,
    refutation: &[Derived],
    numbers: &[LineNumber],
    spell: impl Fn(&[Lit]) -> String,
) -> Report {
    let mut nodes = Vec::new();
    for ((lits, parents), number) in refutation.iter().zip(numbers) {
        let mark = if lits.is_empty() {
            Mark::Goal
        } else if parents.is_some() {
            Mark::Derived
        } else {
            Mark::Given
        };
        nodes.push(GraphNode {
            label: Role::Clause.text(spell(lits)),
            detail: format!("line {number}").into(),
            tag: format!("line {number}"),
            is_cut_off: false,
            inputs: parents.iter().flatten().copied().collect(),
            mark,
        });
    }
    report.say("As a graph, with its lines running down:").show(Block::Graph(Graph { nodes }))
}
