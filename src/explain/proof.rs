//! A written proof: its drawing, and what its check found.

use serde::Serialize;
use serde_json::{Map, Value};
use strum::VariantArray;

use crate::logic::{Arena, Limit, Lit, Node, Stop, print};
use crate::proof::goal::GOAL_LINE;
use crate::proof::{
    Calculation, Fault, Form, Line, LineNumber, Proof, Rule, RuleSet, System, justification,
};
use crate::report::{
    Block, Framing, LABEL_WIDTH, Link, ProofLine, Report, Role, Text, math, text, words,
};

/// How much of one formula a drawn proof shows.
const LINE_WIDTH: usize = 2000;

#[derive(Serialize)]
struct ProofFields {
    /// As text that reads back.
    proof: String,
}

#[derive(Serialize)]
struct CheckFields<'a> {
    faults: Vec<FaultFields<'a>>,
}

#[derive(Serialize)]
struct FaultFields<'a> {
    line: LineNumber,
    message: &'a str,
    /// The value of each variable in a counterexample.
    #[serde(skip_serializing_if = "Map::is_empty")]
    model: Map<String, Value>,
}

/// Adds the proof as a drawing and as the key `proof`, unless it is too large to write out.
pub fn in_full(report: Report, arena: &Arena, proof: &Proof) -> Result<Report, Stop> {
    if symbols(arena, proof) > print::MAX_SYMBOLS {
        return Err(Stop::TooLarge(Limit::Proof));
    }
    let drawing = drawing(arena, proof);
    let proof = proof.text(|formula| print::clipped(arena, formula, usize::MAX));
    Ok(report.show(drawing).with_fields(ProofFields { proof }))
}

/// The lines of a proof, which may be unfinished.
pub(super) fn drawing(arena: &Arena, proof: &Proof) -> Block {
    let role = if let Proof::Resolution(_) = proof { Role::Clause } else { Role::Formula };
    match proof {
        Proof::Natural(deduction) | Proof::Resolution(deduction) => {
            let drawn = |line| drawn_line(arena, line, deduction.system, role);
            let framing = framing(deduction.system, deduction.lines.iter());
            Block::Proof(deduction.lines.iter().map(drawn).collect(), framing)
        }
        Proof::Calculation(calculation) => chain(arena, calculation),
    }
}

/// How many symbols the proof's formulas have when their shared parts are written out.
fn symbols(arena: &Arena, proof: &Proof) -> usize {
    let dag = arena.dag(&proof.formulas());
    let sizes = dag.scan(|_, node: Node<usize>| node.operands().fold(1, usize::saturating_add));
    dag.roots().iter().map(|root| sizes[root.index()]).fold(0, usize::saturating_add)
}

pub(super) fn framing<'a>(system: System, lines: impl Iterator<Item = &'a Line>) -> Framing {
    if !system.has_fitch_bars() {
        return Framing::Boxes;
    }
    Framing::Bars { premises: lines.take_while(|line| line.rule == Rule::Premise).count() }
}

pub(super) fn drawn_line(arena: &Arena, line: &Line, system: System, role: Role) -> ProofLine {
    ProofLine {
        number: Some(line.number),
        depth: line.depth,
        opens: line.rule == Rule::Assumption,
        formula: role.text(print::clipped(arena, line.formula, LINE_WIDTH)),
        reason: justification(system, &line.rule, &line.citations).into(),
    }
}

fn chain(arena: &Arena, calculation: &Calculation) -> Block {
    let link = |formula, law| Link {
        phase: None,
        formula: Role::Formula.text(print::clipped(arena, formula, LINE_WIDTH)),
        law,
    };
    let mut links = vec![link(calculation.start, None)];
    for (formula, law) in &calculation.steps {
        links.push(link(*formula, Some(law.clone().unwrap_or_default())));
    }
    Block::Derivation(links)
}

/// Whether the proof is correct, and each of its faults.
pub fn checked(arena: &Arena, proof: &Proof, faults: &[Fault]) -> Report {
    let report = if faults.is_empty() {
        let claim = math(proof.claim(arena, LABEL_WIDTH));
        Report::verdict(true, "Correct", text![": this proves ", claim, "."])
    } else {
        let count = format!(", with {}:", words::count(faults.len(), "fault"));
        Report::verdict(false, "Not correct", count.into())
    };
    with_faults(report, arena, faults)
}

/// Adds the faults as a list, and as the key `faults`.
pub fn with_faults(mut report: Report, arena: &Arena, faults: &[Fault]) -> Report {
    if !faults.is_empty() {
        let entries = faults.iter().map(|fault| (place(fault), explanation(arena, fault)));
        report = report.show(Block::Glossary(entries.collect()));
    }
    let faults = faults.iter().map(|fault| fault_fields(arena, fault)).collect();
    report.with_fields(CheckFields { faults })
}

fn place(fault: &Fault) -> Text {
    if fault.line == GOAL_LINE { "the goal".into() } else { format!("line {}", fault.line).into() }
}

fn explanation(arena: &Arena, fault: &Fault) -> Text {
    let lits = &fault.counterexample;
    if lits.is_empty() {
        return fault.message.as_str().into();
    }
    let value =
        |lit: &Lit| text![math(arena.names().of(lit.var())), format!(" {}", lit.is_positive())];
    text![fault.message.as_str(), " A counterexample: ", words::list(lits.iter().map(value)), "."]
}

fn fault_fields<'a>(arena: &Arena, fault: &'a Fault) -> FaultFields<'a> {
    let mut model = Map::new();
    for lit in &fault.counterexample {
        model.insert(arena.names().of(lit.var()).to_owned(), lit.is_positive().into());
    }
    FaultFields { line: fault.line, message: &fault.message, model }
}

/// Each rule's names, with its schema.
pub fn rules() -> Vec<(Text, Text)> {
    let mut entries = Vec::new();
    for rule in Rule::all() {
        let names: Vec<&str> = rule.names().collect();
        let remark = if rule.is_classical() { " (classical)" } else { "" };
        entries.push((names.join(", ").into(), text![rule.schema(), remark]));
    }
    entries
}

/// Each rule system, with the rules that not every system has.
pub fn systems() -> Vec<(Text, Text)> {
    let mut entries = Vec::new();
    for &system in System::VARIANTS {
        let has_form = |form| RuleSet::from(system).has_form(form);
        let mut names: Vec<Text> = Vec::new();
        for rule in system.optional_rules() {
            names.push(match (rule, has_form(Form::OneLineLem), has_form(Form::TwoBoxLem)) {
                (Rule::ExcludedMiddle, true, false) => "LEM in one line".into(),
                (Rule::ExcludedMiddle, false, true) => "LEM on two boxes".into(),
                _ => system.name_of(rule).into(),
            });
        }
        if has_form(Form::WithoutBottom) {
            names.push("¬i or RAA on a box that holds A and ¬A but no ⊥".into());
        }
        entries.push((system.to_string().into(), Text::join(names, ", ")));
    }
    entries
}
