//! `:info`, `:tree`, `:subformulas` and `:subst`: a formula as a piece of syntax.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::commands::Reply;
use crate::commands::reply::formula_reply;
use crate::commands::{Command, flag};
use crate::logic::{Assignment, Clauses, Dag, Formula, Limit, Lit, Node, Stop, print};
use crate::report::{
    Align, Block, Branch, Error, Fact, Report, Stream, Table, Text, math, text, words,
};
use crate::report::{LABEL_WIDTH, Subject};
use crate::session::Scope;
use crate::syntax::{Call, Takes, With};

pub static INFO: Command = Command::new("info", "F", Takes::Formula, info)
    .about(
        "Measure a formula, and name its classes",
        "The complexity is the number of connectives, and an atom has depth 0. A CNF is valid \
         just if each clause holds a literal and its negation, so for a CNF that test is shown.",
    )
    .examples(&[":info (p ∨ q ∨ ¬p) ∧ (¬q ∨ r)"]);

pub static TREE: Command = Command::new("tree", "F", Takes::Formula, tree)
    .about("Draw the parse tree", "")
    .examples(&[":tree ¬p ∧ q → p ∧ (q ∨ ¬r)"]);

pub static SUBFORMULAS: Command = Command::new("subformulas", "F", Takes::Formula, subformulas)
    .about("List the subformulas", "Each comes once, after its own parts.")
    .examples(&[":subformulas ¬p ∧ q → p"]);

pub static SUBST: Command = Command::new("subst", "F with p := G, …", Takes::Substitution, subst)
    .about(
        "Replace variables by formulas",
        "All are replaced at once, so `with p := q, q := p` swaps the two.",
    )
    .options(&[flag("steps", "show what becomes of each subformula")])
    .examples(&[":subst p → q with p := q, q := p ∧ r"])
    .gives_value();

const MAX_TREE: usize = 1_000_000;

fn parts(cx: &mut Scope, call: &Call) -> Result<(Subject, Formula, Dag), Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let formula = argument.proposition.formula(cx.arena)?;
    Ok((argument, formula, cx.arena.dag(&[formula])))
}

fn depth(dag: &Dag) -> usize {
    dag.fold(|node: Node<usize>| node.operands().max().map_or(0, |deepest| deepest + 1))
}

fn info(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (argument, formula, dag) = parts(cx, call)?;
    // Shared parts can make it astronomical.
    let mut sizes: Vec<BigUint> = Vec::new();
    for node in dag.places().map(|place| dag.node(place)) {
        cx.budget.spend(16)?;
        sizes.push(
            node.operands().map(|operand| &sizes[operand.index()]).sum::<BigUint>()
                + u8::from(!node.is_atom()),
        );
    }
    let complexity = sizes.pop().unwrap_or_default();
    let shape = dag.shape();
    let classes = [
        ("nnf", "NNF", cx.arena.is_nnf(formula)),
        ("cnf", "CNF", shape.cnf),
        ("dnf", "DNF", shape.dnf),
        ("horn", "Horn", shape.horn),
        ("2-cnf", "2-CNF", shape.two_cnf),
    ];
    let classes = || classes.iter().filter(|class| class.2);
    let vars = cx.arena.variables([&argument.proposition]);
    let names: Vec<&str> = vars.iter().map(|&var| cx.names().of(var)).collect();
    let entries = vec![
        ("complexity".into(), words::count(&complexity, "connective").into()),
        ("depth".into(), words::number(depth(&dag)).into()),
        (
            "variables".into(),
            if names.is_empty() {
                "none".into()
            } else {
                words::list(names.iter().map(|&name| math(name)))
            },
        ),
        (
            "classes".into(),
            if classes().count() == 0 {
                "none of NNF, CNF, DNF, Horn and 2-CNF".into()
            } else {
                words::list(classes().map(|class| class.1.into()))
            },
        ),
    ];
    let mut report = Report::default()
        .say(text![argument.text(), ":"])
        .show(Block::Glossary(entries))
        .fact(
            "complexity",
            u64::try_from(&complexity)
                .map_or_else(|_| Value::from(complexity.to_string()), Value::from),
        )
        .fact("depth", depth(&dag))
        .fact("vars", names)
        .fact("classes", classes().map(|class| class.0).collect::<Vec<_>>());
    if let Some(clauses) = Clauses::of_cnf(cx.arena, formula, print::MAX_SYMBOLS) {
        report.blocks.extend(validity_test(cx, clauses));
    }
    Ok(report.into())
}

fn validity_test(cx: &Scope, clauses: Clauses) -> Vec<Block> {
    let pair = |clause: &[Lit]| {
        let mut seen = rustc_hash::FxHashSet::default();
        clause.iter().find(|&&lit| seen.insert(lit) && seen.contains(&!lit)).map(|lit| lit.var())
    };
    let names = cx.names().clone();
    if let Some((number, clause)) =
        (1..).zip(clauses.iter()).find(|(_, clause)| pair(clause).is_none())
    {
        let falsifying: Assignment = clause.iter().map(|&lit| !lit).collect();
        let values = falsifying
            .literals()
            .iter()
            .map(|lit| text![math(names.of(lit.var())), format!(" {}", lit.is_positive())]);
        let with =
            if clause.is_empty() { Text::default() } else { text![" with ", words::list(values)] };
        let reason = text![
            format!(": clause {number}, "),
            math(print::clause(&names, clause)),
            ", has no complementary pair, and is false",
            with,
            "."
        ];
        return vec![Block::Paragraph(text![Text::verdict(false, "Not valid"), reason])];
    }
    let lead = text![
        Text::verdict(true, "Valid"),
        ", as each clause has `⊤` or a complementary pair",
        if clauses.is_empty() { "." } else { ":" }
    ];
    let shown = !clauses.is_empty();
    let rows = Stream::indexed(clauses.len(), move |index| {
        let pair = pair(clauses.get(index)).map(|var| format!("{0}, ¬{0}", names.of(var)));
        vec![math(print::clause(&names, clauses.get(index))), math(pair.unwrap_or_default())]
    });
    [Block::Paragraph(lead)]
        .into_iter()
        .chain(shown.then(|| Table::block(&[("clause", Align::Left), ("pair", Align::Left)], rows)))
        .collect()
}

fn tree(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (argument, formula, dag) = parts(cx, call)?;
    let arena = &*cx.arena;
    if print::size(arena, formula) > MAX_TREE {
        return Err(Stop::TooLarge(Limit::Listing).into());
    }
    let (mut branches, mut todo) = (Vec::new(), vec![(formula, 0)]);
    while let Some((part, depth)) = todo.pop() {
        let opening = arena.as_constraint(part).map(|constraint| constraint.opening() + "…)");
        let label = match arena.node(part) {
            _ if let Some(opening) = &opening => opening,
            Node::Const(value) => print::constant(value),
            Node::Var(var) => arena.names().of(var),
            Node::Not(_) => "¬",
            Node::Binary(connective, ..) => connective.symbol(),
        };
        branches.push(Branch { depth, label: math(label) });
        todo.extend(arena.written_operands(part).rev().map(|operand| (operand, depth + 1)));
    }
    let report = Report::default()
        .say(text!["The parse tree of ", argument.text(), ":"])
        .show(Block::Tree(branches));
    Ok(report.fact("formula", print::formula(arena, formula)?).fact("depth", depth(&dag)).into())
}

fn subformulas(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (argument, _, dag) = parts(cx, call)?;
    let sizes = dag.scan(|_, node: Node<usize>| node.operands().fold(1, usize::saturating_add));
    if sizes.into_iter().fold(0, usize::saturating_add) > print::MAX_SYMBOLS {
        return Err(Stop::TooLarge(Limit::Listing).into());
    }
    let texts: Arc<[String]> = dag
        .places()
        .map(|place| print::clipped(cx.arena, dag.formula(place), usize::MAX))
        .collect();
    let report = Report::default()
        .say(text![argument.text(), format!(" has {}:", words::count(texts.len(), "subformula"))]);
    let items = texts.iter().map(math).collect();
    Ok(report
        .show(Block::Items(items))
        .with(Fact::Formulas(Stream::indexed(texts.len(), move |at| texts[at].as_str().into())))
        .into())
}

fn subst(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (argument, _, dag) = parts(cx, call)?;
    let Some(With::Bindings(bindings)) = &call.with else {
        return Err(
            cx.misuse(call.span, "Say what to replace, as in `:subst p → q with p := r ∧ s`.")
        );
    };
    let mut replacements = FxHashMap::default();
    for (var, expr) in bindings {
        let formula = cx.formula(expr)?;
        let name = cx.names().of(*var).to_owned();
        if replacements.insert(*var, formula).is_some() {
            return Err(
                cx.misuse(expr.span, format!("`{name}` is replaced twice. Keep one of the two."))
            );
        }
        if dag.vars().all(|present| present != *var) {
            cx.note(format!("The formula has no variable `{name}`."));
        }
    }
    let results = dag.substitute(cx.arena, |var| replacements.get(&var).copied());
    let mut reply = formula_reply(
        cx,
        results[dag.len() - 1],
        text!["After the substitution, ", argument.text(), " is:"],
    )?;
    if call.flag("steps") {
        let row = |place| {
            [dag.formula(place), results[place.index()]]
                .map(|formula| math(print::clipped(cx.arena, formula, LABEL_WIDTH)))
                .to_vec()
        };
        reply.report.blocks.push(Table::block(
            &[("subformula", Align::Left), ("becomes", Align::Left)],
            dag.places().map(row).collect(),
        ));
    }
    Ok(reply)
}
