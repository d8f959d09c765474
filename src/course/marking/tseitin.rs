//! A Tseitin encoding: definitions in names of the student's choice, and then clauses.
//!
//! Being equisatisfiable is too little to ask, as `⊤` is so with any satisfiable formula. Each
//! definition must take one step, the clauses must say just what the definitions do, and what they
//! assert beside that must be the formula.

mod written;

use rustc_hash::FxHashMap;

use self::written::{Definition, Written};
use super::normal_form;
use super::{
    Marker, Solution, Task, about, difference, in_full, inner_lines, named, right, row_where,
    spelled, values, vars_of, wrong,
};
use crate::course::answer::Answer;
use crate::encode::tseitin::{self, FreshNames, Style};
use crate::logic::rewrite::{MAX_SYMBOLS, Rewriter};
use crate::logic::{Arena, Clauses, Connective, Formula, Junction, Node, Stop, Var, print};
use crate::proof::calculation::target::NormalForm;
use crate::report::{Error, Report, Text, text};
use crate::session::{Environment, Scope};

pub struct Tseitin(Formula);

/// What each name stands for, in the formula's own variables.
type Meanings = FxHashMap<Var, Formula>;

impl Tseitin {
    pub fn new(arena: &Arena, formula: Formula) -> Result<Self, Error> {
        if normal_form::flaw(NormalForm::Cnf, arena, formula).is_none() {
            return Err(Error::usage("The formula is a CNF already. Choose another."));
        }
        Ok(Self(formula))
    }

    /// The first thing that is wrong with the answer.
    fn flaw(&self, cx: &mut Scope, written: &Written) -> Result<Option<Text>, Stop> {
        let meanings = match meanings(cx.arena, &self.vars(cx.arena), written) {
            Ok(meanings) => meanings,
            Err(flaw) => return Ok(Some(flaw)),
        };
        if let Some(flaw) = normal_form::flaw(NormalForm::Cnf, cx.arena, written.cnf) {
            return Ok(Some(text!["what follows the definitions must be a CNF. ", flaw]));
        }
        let clauses: Vec<Formula> = cx.arena.chain(Junction::And, written.cnf).collect();
        let root = self.root(cx, &clauses, &meanings)?;
        let mut others = Vec::new();
        for &clause in &clauses {
            if !is_accounted_for(cx, clause, &written.definitions, root)? {
                others.push(clause);
            }
        }
        if let Some(flaw) = self.flaw_in_assertion(cx, written, &meanings, root, &others)? {
            return Ok(Some(flaw));
        }
        for definition in &written.definitions {
            let statement = definition.statement(cx.arena);
            if let Some(row) = row_where(cx, &[(written.cnf, true), (statement, false)])? {
                let row = row.total_on(&vars_of(cx.arena, &[statement]));
                return Ok(Some(text![
                    "a clause for ",
                    spelled(cx.arena, statement),
                    " is missing. Nothing rules out that ",
                    values(cx.arena, &row),
                    "."
                ]));
            }
        }
        Ok(None)
    }

    /// The unit clause that asserts the name of the whole formula, if there is one.
    fn root(
        &self,
        cx: &mut Scope,
        clauses: &[Formula],
        meanings: &Meanings,
    ) -> Result<Option<Formula>, Stop> {
        for &clause in clauses {
            if cx.arena.as_literal(clause).is_some_and(|lit| meanings.contains_key(&lit.var())) {
                let meaning = expanded(cx.arena, clause, meanings);
                if vars_of(cx.arena, &[meaning]) == self.vars(cx.arena)
                    && difference(cx, meaning, self.0)?.is_none()
                {
                    return Ok(Some(clause));
                }
            }
        }
        Ok(None)
    }

    /// `others` are the clauses that come from no definition. If the whole formula has a name there
    /// are none, and otherwise they are its top, written with the names of its parts.
    fn flaw_in_assertion(
        &self,
        cx: &mut Scope,
        written: &Written,
        meanings: &Meanings,
        root: Option<Formula>,
        others: &[Formula],
    ) -> Result<Option<Text>, Stop> {
        let top = cx.arena.join(Junction::And, others);
        let top = expanded(cx.arena, top, meanings);
        if root.is_some() && others.is_empty() || root.is_none() && is_rewording(cx, top, self.0) {
            return Ok(None);
        }
        if others.is_empty() {
            return Ok(Some(
                "the clauses only say what the names mean. One more must assert the name of the \
                 whole formula."
                    .into(),
            ));
        }
        let mut wanted = vec![(self.0, true)];
        for definition in &written.definitions {
            wanted.push((definition.statement(cx.arena), true));
        }
        for &clause in others {
            if let Some(row) = row_where(cx, &[&wanted[..], &[(clause, false)]].concat())? {
                return Ok(Some(text![
                    "the clause ",
                    spelled(cx.arena, clause),
                    " says too much. It is false when ",
                    values(cx.arena, &row),
                    ", though the formula and your definitions are true."
                ]));
            }
        }
        Ok(Some(match root {
            Some(_) => text![
                "the clause ",
                spelled(cx.arena, others[0]),
                " does not come from any one of your definitions."
            ],
            None => text![
                "beside the definitions, the clauses assert ",
                spelled(cx.arena, top),
                ". They must assert the formula, built up from your names one connective at a time."
            ],
        }))
    }
}

/// The definitions may come in any order. The error says what is wrong with one of them.
fn meanings(arena: &mut Arena, vars: &[Var], written: &Written) -> Result<Meanings, Text> {
    if written.definitions.is_empty() {
        return Err(
            "there is no definition. Give each part of the formula a fresh name, as in `a \
                    <-> p & q`, and then the clauses."
                .into(),
        );
    }
    let mut known = vars.to_vec();
    for &Definition { name, body } in &written.definitions {
        if known.contains(&name) {
            return Err(text![named(arena, name), " is in use already. A name must be fresh."]);
        }
        if !is_one_step(arena, body) {
            return Err(text![
                spelled(arena, body),
                " takes more than one step. Give its inner parts names of their own."
            ]);
        }
        known.push(name);
    }
    let bodies = written.definitions.iter().map(|definition| definition.body);
    let used: Vec<Formula> = bodies.chain([written.cnf]).collect();
    if let Some(var) = arena.dag(&used).vars().find(|var| !known.contains(var)) {
        return Err(text![named(arena, var), " is not in the formula, and has no definition."]);
    }
    let mut meanings = Meanings::default();
    let mut waiting: Vec<&Definition> = written.definitions.iter().collect();
    while let Some(first) = waiting.first() {
        let is_settled = |var: Var| vars.contains(&var) || meanings.contains_key(&var);
        let Some(at) =
            waiting.iter().position(|next| arena.dag(&[next.body]).vars().all(is_settled))
        else {
            return Err(text![
                "the definition of ",
                named(arena, first.name),
                " leads round in a circle."
            ]);
        };
        let next = waiting.remove(at);
        let meaning = expanded(arena, next.body, &meanings);
        meanings.insert(next.name, meaning);
    }
    Ok(meanings)
}

/// One connective, or one chain of `∧` or of `∨`, between atoms. Negations come free.
fn is_one_step(arena: &Arena, body: Formula) -> bool {
    let bare = |mut formula| {
        while let Node::Not(operand) = arena.node(formula) {
            formula = operand;
        }
        formula
    };
    let is_atom = |formula| arena.node(bare(formula)).is_atom();
    match arena.node(bare(body)) {
        Node::Binary(connective, a, b) => match Junction::of(connective) {
            Some(junction) => arena.chain(junction, bare(body)).all(is_atom),
            None => is_atom(a) && is_atom(b),
        },
        _ => true,
    }
}

fn expanded(arena: &mut Arena, formula: Formula, meanings: &Meanings) -> Formula {
    arena.dag(&[formula]).fold(|node| match node {
        Node::Var(var) if let Some(&meaning) = meanings.get(&var) => meaning,
        _ => arena.add(node),
    })
}

/// Whether the clause follows from one definition, given that the `root` is asserted.
fn is_accounted_for(
    cx: &mut Scope,
    clause: Formula,
    definitions: &[Definition],
    root: Option<Formula>,
) -> Result<bool, Stop> {
    let root = root.unwrap_or_else(|| cx.arena.constant(true));
    let vars = vars_of(cx.arena, &[clause, root]);
    for definition in definitions.iter().filter(|definition| vars.contains(&definition.name)) {
        let statement = definition.statement(cx.arena);
        if row_where(cx, &[(statement, true), (root, true), (clause, false)])?.is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the two have the same NNF, but for the order and grouping of `∧` and `∨`.
fn is_rewording(cx: &mut Scope, a: Formula, b: Formula) -> bool {
    let [a, b] = [a, b].map(|formula| cx.arena.nnf(formula));
    // Names can stand for far more than the rewriter can walk.
    let size = print::size(cx.arena, a);
    if size != print::size(cx.arena, b) || size > MAX_SYMBOLS {
        return false;
    }
    let mut rewriter = Rewriter::new(cx.arena, cx.budget);
    rewriter.canonical(a) == rewriter.canonical(b)
}

impl Definition {
    fn statement(&self, arena: &mut Arena) -> Formula {
        let name = arena.var(self.name);
        arena.binary(Connective::Iff, name, self.body)
    }
}

impl Marker for Tseitin {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        vars_of(arena, &[self.0])
    }

    fn task(&self, arena: &Arena) -> Task {
        Task {
            lead: "Give a Tseitin encoding of this formula:".into(),
            matter: about(in_full(arena, self.0)),
            form: "Define a name for each part, and then give the clauses. Put `;` between them, \
                   as in `:answer a <-> p & q; b <-> a | r; b & (~a | p) & …`. For several lines, \
                   start with `:answer {` and end with `}`."
                .into(),
        }
    }

    fn written_form(&self) -> &'static str {
        "Write a line such as `a <-> p & q` for each name that you define, and then the \
         clauses."
    }

    fn key(&self, cx: &mut Scope) -> Result<String, Error> {
        Ok(inner_lines(&self.solve(cx)?.answer, 0))
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        // The names that the answer defines must not be taken for the session's.
        let environment = &Environment::default();
        let cx = &mut Scope { arena: cx.arena, remarks: cx.remarks, environment, ..*cx };
        let written = Written::read(cx, answer, &self.vars(cx.arena))?;
        Ok(match self.flaw(cx, &written)? {
            Some(flaw) => wrong(flaw),
            None => right("the clauses say just what the definitions do, and assert the formula."),
        })
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let mut fresh = FreshNames::avoiding(cx.arena, self.vars(cx.arena));
        fresh.use_prefix("x");
        let found = tseitin::transform(cx.arena, self.0, Style::Classic, &mut fresh, cx.budget)?;
        let mut parts: Vec<Formula> =
            found.definitions.iter().map(|definition| definition.statement(cx.arena)).collect();
        let groups = found.definitions.iter().map(|definition| definition.clauses.clone());
        for group in groups.chain([found.asserting.clone()]) {
            let clauses: Clauses = group.map(|at| found.clauses.get(at).iter().copied()).collect();
            parts.push(clauses.to_formula(cx.arena, Junction::And));
        }
        let lines: String =
            parts.iter().map(|&part| format!("  {}\n", in_full(cx.arena, part))).collect();
        Ok(Solution {
            idea:
                "Start with an innermost connective, and give that part a name. Then use the name \
                   in its place, and go on outwards."
                    .into(),
            method:
                "A definition `a ↔ B` is `a → B` and `B → a`, and each of these gives one or two \
                     clauses. One more clause is the name of the whole formula."
                    .into(),
            answer: format!("{{\n{lines}}}"),
        })
    }
}
