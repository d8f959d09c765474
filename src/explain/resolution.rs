//! What came of a search for a refutation by resolution, and the resolvents of two clauses.

use std::sync::Arc;

use super::under;
use crate::logic::{Arena, Assignment, Clauses, Lit, Var, is_tautology, print};
use crate::proof::refutation::Origin;
use crate::proof::resolution::search::Derived;
use crate::proof::{Deduction, LineNumber};
use crate::report::{
    Block, ClauseSet, Fact, Graph, GraphNode, Mark, Report, Role, Stream, Subject, Text, Tone,
    Valuation, math, text, words,
};

/// What the clauses were made from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Formulas,
    /// The negation of a conclusion that has no premises.
    Conclusion,
    /// Premises, and the negation of a conclusion.
    Sequent,
}

impl Source {
    fn clauses(self) -> &'static str {
        match self {
            Self::Formulas => "the clauses",
            Self::Conclusion => "the clauses of the negated conclusion",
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

/// For someone who has tried to refute valid formulas, and probably wanted to prove them.
pub fn how_to_prove(given: &[Subject]) -> Text {
    const LONGEST_QUOTED: usize = 50;
    let subject = if given.len() == 1 { "The formula is" } else { "Each formula is" };
    let formula = match given {
        [only] if only.label.chars().count() <= LONGEST_QUOTED && !only.label.contains('…') => {
            &only.label
        }
        _ => "F",
    };
    let advice = "Resolution proves a formula by refuting its negation";
    format!("{subject} valid. {advice}, so write `:resolve ⊢ {formula}`.").into()
}

/// The verdict that the proof follows. The input had so many `clauses`.
pub fn refuted(source: Source, proof: &Deduction, clauses: usize) -> Report {
    let verdict = if source == Source::Formulas { "Refuted" } else { "Proved by refutation" };
    let used = proof.goal.premises.len();
    let mut rest = match proof.lines.len() - used {
        0 => format!(": {} include the empty clause", source.clauses()),
        steps => format!(
            ": {} resolve to the empty clause in {}",
            source.clauses(),
            words::count(steps, "step")
        ),
    };
    if used < clauses {
        let (used, clauses) = (words::number(used), words::number(clauses));
        rest += &format!(". The proof uses {used} of the {clauses} clauses");
    }
    Report::verdict(true, verdict, (rest + ":").into())
}

/// Adds to each line of the drawn proof where its clause comes from. The input's clauses from the
/// index `first_negated` on are those of the negated conclusion.
pub fn add_origins(report: &mut Report, arena: &Arena, origins: &[Origin], first_negated: usize) {
    for block in &mut report.blocks {
        let Block::Proof(lines, _) = block else { continue };
        for (line, &origin) in lines.iter_mut().zip(origins) {
            match origin {
                Origin::Input(index) if index < first_negated => {}
                Origin::Input(_) => line.reason = "negated conclusion".into(),
                Origin::Pivot(var) => {
                    let name = math(arena.names().of(var));
                    line.reason = text![line.reason.clone(), " (on ", name, ")"];
                }
            }
        }
    }
}

/// Each resolvent of two clauses, with the variable that it is on.
pub fn resolvents(arena: &Arena, pivots: Vec<Var>, clauses: Clauses) -> Report {
    let names = arena.names().clone();
    let clauses = Arc::new(clauses);
    let report = Report::default().with(Fact::Clauses(ClauseSet::new(&names, &clauses)));
    let count = pivots.len();
    if count == 0 {
        return report.say(text![
            Text::from("No resolvent").toned(Tone::Strong),
            ": no literal of one clause is negated in the other."
        ]);
    }
    let line = move |index: usize| {
        let clause = clauses.get(index);
        let remark = if clause.is_empty() {
            "  (the empty clause)"
        } else if is_tautology(clause) {
            "  (a tautology)"
        } else {
            ""
        };
        let resolvent = Role::Clause.text(print::clause(&names, clause));
        text!["on ", math(names.of(pivots[index])), ":  ", resolvent, remark]
    };
    let report = report
        .say(text![Text::from(words::count(count, "resolvent")).toned(Tone::Strong), ":"])
        .show(Block::Items(Stream::indexed(count, line)));
    if count == 1 {
        return report;
    }
    report.legend("A step resolves on just one variable. Removing two at once would be unsound.")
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
