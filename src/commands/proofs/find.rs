//! `:prove` and `:resolve`. A proof that is found goes through its checker before it is shown.

use rustc_hash::FxHashMap;

use super::{INTUITIONISTIC, proof_reply, sequent, turnstile, with_countermodel};
use crate::commands::Command;
use crate::commands::Reply;
use crate::commands::clausal::{ClausalInput, Conversion};
use crate::commands::numbering::Numbering;
use crate::logic::{Junction, Limit, Proposition, Stop, print};
use crate::proof::natural::oracle::{Kripke, Oracle};
use crate::proof::natural::{self, Logic};
use crate::proof::resolution::{self, search::Derived};
use crate::proof::{Citation, Deduction, Line, LineNumber, Proof, Rule, Sequent};
use crate::report::Subject;
use crate::report::{
    Align, Block, Error, Graph, GraphNode, Mark, Report, Table, Text, math, text, words,
};
use crate::session::Scope;
use crate::solve::query::{self, Claim};
use crate::syntax::{Call, Takes};

pub static PROVE: Command = Command::new("prove", "F, … ⊢ G", Takes::Sequent, prove)
    .about(
        "Find a proof by natural deduction",
        "It has no unused line, and a classical rule only where there is no intuitionistic proof. \
         If there is no proof, there is a countermodel. `:help rules` lists the rules.",
    )
    .options(&[INTUITIONISTIC])
    .examples(&[":prove p → q, ¬q ⊢ ¬p", ":prove --intuitionistic p ∨ ¬p"])
    .gives_value();

pub static RESOLVE: Command =
    Command::new("resolve", "F, … [⊢ G]", Takes::FormulasOrSequent, resolve)
        .about(
            "Find a refutation by resolution",
            "It derives the empty clause from the formulas' clauses, and those of the negated \
             conclusion if there is one. The answer is yes if it can. If not, there is a model.",
        )
        .examples(&[":resolve cnf!{-p -q r, -p q, p, -r}", ":resolve p → q, q → r ⊢ p → r"])
        .gives_value();

const FAULTY: Stop = Stop::Unsound("the proof that was found does not check");

fn prove(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let goal = sequent(cx, call)?;
    let all = [&goal.premises[..], &[goal.conclusion]].concat();
    let propositions: Vec<Proposition> = all.iter().map(|&formula| formula.into()).collect();
    let claims: Vec<Claim> = propositions
        .iter()
        .enumerate()
        .map(|(at, proposition)| proposition.is(at < goal.premises.len()))
        .collect();
    let shown = turnstile(cx.arena, &goal.premises, &[goal.conclusion]);
    if let Some(model) = query::satisfy(cx.arena, &claims, cx.engine, cx.budget)? {
        let report = Report::verdict(false, "No proof", text![" of ", shown, " exists."]);
        let lead = if goal.premises.is_empty() {
            "It is false"
        } else {
            "The premises are true and the conclusion false"
        };
        return Ok(with_countermodel(
            cx,
            report,
            lead,
            [&goal.premises, &[goal.conclusion]],
            &model,
        )?
        .into());
    }
    let subformulas = cx.arena.dag(&all).len();
    if subformulas > natural::search::MAX_SUBFORMULAS {
        return Err(Stop::TooLarge(Limit::Proof).into());
    }
    let (arena, mut oracle) = (&mut *cx.arena, Oracle::new(subformulas, cx.budget));
    let logic = if call.flag("intuitionistic") { Logic::Intuitionistic } else { Logic::Classical };
    if logic == Logic::Intuitionistic
        && let Some(model) = oracle.countermodel(arena, &goal.premises, goal.conclusion)?
    {
        let report = Report::verdict(
            false,
            "No intuitionistic proof",
            text![" of ", shown, " exists, though it holds classically."],
        );
        return Ok(with_kripke(cx, report, &model, &goal)?.into());
    }
    let proof = natural::search::prove(arena, &goal, logic, &mut oracle)?;
    if !natural::check::faults(arena, &proof, logic, cx.budget)?.is_empty() {
        return Err(FAULTY.into());
    }
    let how = if !proof.lines.iter().any(|line| line.rule.is_classical()) {
        "No rule in it is classical"
    } else if oracle.proves(arena, &goal.premises, goal.conclusion, Logic::Intuitionistic)? {
        "It goes by cases, as the search for a direct proof grew too large"
    } else {
        "It needs a classical rule"
    };
    let report = Report::verdict(
        true,
        "Proved",
        text![": ", shown, format!(", in {}. {how}:", words::count(proof.lines.len(), "line"))],
    );
    proof_reply(cx, report, Proof::Natural(proof))
}

fn with_kripke(
    cx: &mut Scope,
    report: Report,
    model: &Kripke,
    goal: &Sequent,
) -> Result<Report, Stop> {
    let mut known = FxHashMap::default();
    let mut is_forced = |&formula| model.forces(cx.arena, formula, &mut known)[0];
    if !goal.premises.iter().all(&mut is_forced) || is_forced(&goal.conclusion) {
        return Err(Stop::Unsound("the Kripke countermodel is none"));
    }
    let (mut rows, mut facts) = (Vec::new(), Vec::new());
    for (number, (atoms, later)) in (1..).zip(&model.worlds) {
        let atoms: Vec<&str> = cx
            .names()
            .sorted(atoms.iter().copied())
            .into_iter()
            .map(|var| cx.names().of(var))
            .collect();
        let later: std::collections::BTreeSet<usize> =
            later.iter().map(|index| index + 1).collect();
        let held = if atoms.is_empty() {
            "nothing".into()
        } else {
            Text::join(atoms.iter().map(|&atom| math(atom)), ", ")
        };
        rows.push(vec![
            format!("{number}").into(),
            held,
            Text::join(later.iter().map(|number| number.to_string().into()), ", "),
        ]);
        facts.push(serde_json::json!({ "true": atoms, "later": later }));
    }
    let lead = "In this Kripke model, world 1 forces every premise but not the conclusion. A \
                world forces A → B only if each later world that forces A forces B, and ¬A only \
                if none forces A:";
    let columns =
        [("world", Align::Right), ("true there", Align::Left), ("later worlds", Align::Left)];
    Ok(report
        .say(lead)
        .show(Table::block(&columns, rows.into_iter().collect()))
        .fact("worlds", facts))
}

fn resolve(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let mut given = cx.arguments(&call.formulas)?;
    for expr in &call.conclusions {
        let conclusion = cx.formula(expr)?;
        let denial = cx.arena.not(conclusion);
        given.push(Subject { proposition: denial.into(), label: text_of(cx, denial) });
    }
    let input = ClausalInput::of(cx, given, Conversion::Equivalent)?;
    let (numbering, clauses) = Numbering::new(cx.names(), &input.clauses, &[]);
    let subject = if call.conclusions.is_empty() {
        "the clauses"
    } else {
        "the clauses of the premises and the negated conclusion"
    };
    if let Some(found) = query::satisfy_clauses(&clauses, numbering.len(), cx.budget)? {
        let model = input.checked_model(cx, &numbering.restore_all(&found))?;
        let rest = format!(" exists, as {subject} are true{}", super::under(&model));
        return Ok(Report::verdict(false, "No refutation", rest.into())
            .with_model(cx.valuation(model))
            .into());
    }
    let refutation = resolution::search::refute(&clauses, numbering.len(), cx.budget)?;
    let (proof, numbers) = numbered(cx, &refutation, &numbering);
    if !resolution::check::faults(cx.arena, &proof, cx.budget)?.is_empty() {
        return Err(FAULTY.into());
    }
    let steps = words::count(proof.lines.len() - proof.goal.premises.len(), "step");
    let report = Report::verdict(
        true,
        if call.conclusions.is_empty() { "Refuted" } else { "Proved by refutation" },
        format!(": {subject} resolve to the empty clause in {steps}. These are the ones used:")
            .into(),
    );
    let node = |((lits, parents), number): (&Derived, &LineNumber)| GraphNode {
        label: math(numbering.clause(lits.iter().copied())),
        detail: format!("line {number}").into(),
        tag: format!("line {number}"),
        is_cut_off: false,
        inputs: parents.iter().flatten().copied().collect(),
        mark: if lits.is_empty() {
            Mark::Goal
        } else if parents.is_some() {
            Mark::Derived
        } else {
            Mark::Given
        },
    };
    let graph = Block::Graph(Graph { nodes: refutation.iter().zip(&numbers).map(node).collect() });
    let mut reply = proof_reply(cx, report, Proof::Resolution(proof))?;
    reply.report = reply.report.say("As a graph, with its lines running down:").show(graph);
    Ok(reply)
}

fn text_of(cx: &Scope, formula: crate::logic::Formula) -> String {
    print::clipped(cx.arena, formula, crate::report::LABEL_WIDTH)
}

/// The refutation with its premises first, and the number that each of its clauses gets.
fn numbered(
    cx: &mut Scope,
    refutation: &[Derived],
    numbering: &Numbering,
) -> (Deduction, Vec<LineNumber>) {
    let mut order: Vec<usize> = (0..refutation.len()).collect();
    order.sort_by_key(|&index| refutation[index].1.is_some());
    let mut numbers = vec![0; order.len()];
    order.iter().zip(1..).for_each(|(&index, number)| numbers[index] = number);
    let line = |index: usize| {
        let (lits, parents) = &refutation[index];
        let formula = cx.arena.join_literals(
            Junction::Or,
            &lits.iter().map(|&lit| numbering.restore(lit)).collect::<Vec<_>>(),
        );
        let mut cited: Vec<LineNumber> =
            parents.iter().flatten().map(|&parent| numbers[parent]).collect();
        cited.sort_unstable();
        let rule = if parents.is_some() { Rule::Resolve } else { Rule::Premise };
        Line {
            number: numbers[index],
            depth: 0,
            formula,
            rule,
            citations: cited.into_iter().map(Citation::Line).collect(),
        }
    };
    let lines: Vec<Line> = order.into_iter().map(line).collect();
    let premises =
        lines.iter().filter(|line| line.rule == Rule::Premise).map(|line| line.formula).collect();
    (Deduction { goal: Sequent { premises, conclusion: cx.arena.constant(false) }, lines }, numbers)
}
