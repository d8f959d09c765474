//! The clauses that a procedure on clauses is given, for any formulas.

use std::sync::Arc;

use super::decide::under;
use super::tseitin::statement;
use crate::encode::tseitin::{self, Style};
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Assignment, Clauses, Form, Formula, Junction, Names, Stop, Var, print};
use crate::report::Subject;
use crate::report::{Block, Error, Report, Stream, Text, Tone, math, text, words};
use crate::session::Scope;
use crate::syntax::Expr;

/// A formula whose CNF is larger goes through Tseitin's transformation.
const MAX_DISTRIBUTED: usize = 64;

/// What becomes of a formula that is not in the shape of a CNF.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conversion {
    /// Its CNF if that is small, and else Tseitin's.
    Smallest,
    /// Always its CNF, as fresh variables would spoil the shape that the procedure needs.
    Equivalent,
    /// Always Tseitin's.
    Gates,
}

/// Clauses in the order written, and how they came about.
#[derive(Clone)]
pub struct ClausalInput {
    pub given: Vec<Subject>,
    pub clauses: Arc<Clauses>,
    /// The variables of the formulas given, without fresh ones.
    pub vars: Vec<Var>,
    /// The command that converted each formula that needed it.
    conversions: Vec<(&'static str, Text)>,
    definitions: Vec<Text>,
}

impl ClausalInput {
    pub fn new(cx: &mut Scope, exprs: &[Expr], conversion: Conversion) -> Result<Self, Error> {
        let given = cx.arguments(exprs)?;
        Self::of(cx, given, conversion)
    }

    pub fn of(cx: &mut Scope, given: Vec<Subject>, conversion: Conversion) -> Result<Self, Error> {
        let propositions = || given.iter().map(|argument| &argument.proposition);
        let (mut clauses, mut conversions, mut definitions) =
            (Clauses::default(), Vec::new(), Vec::new());
        let mut fresh = None;
        for argument in &given {
            let formula = match &argument.proposition.form {
                Form::Formula(formula) => *formula,
                Form::Clauses(set) => {
                    clauses.append(set);
                    continue;
                }
            };
            let most = 100_000 + 16 * cx.arena.dag(&[formula]).len();
            if let Some(written) = Clauses::of_cnf(cx.arena, formula, most) {
                if cx.arena.chain(Junction::And, formula).count() > written.len().max(1) {
                    cx.note(
                        "A clause with `⊤` in it is true, so it is left out and gets no number.",
                    );
                }
                clauses.append(&written);
            } else if let Some(distributed) = distributed(cx, formula, conversion)? {
                conversions.push(("cnf", argument.text()));
                clauses.append(&distributed);
            } else {
                let fresh = fresh.get_or_insert_with(|| cx.fresh_names(propositions()));
                let result =
                    tseitin::transform(cx.arena, formula, Style::Classic, fresh, cx.budget)?;
                conversions.push(("tseitin", argument.text()));
                definitions.extend(
                    result.definitions.iter().map(|definition| statement(cx.arena, definition)),
                );
                clauses.append(&result.clauses);
            }
        }
        let vars = cx.arena.variables(propositions());
        Ok(Self { given, clauses: Arc::new(clauses), vars, conversions, definitions })
    }

    /// Any conversions, and the numbered clauses.
    pub fn blocks(&self, names: &Arc<Names>) -> Vec<Block> {
        let mut blocks = Vec::new();
        for command in ["cnf", "tseitin"] {
            let mut converted = self
                .conversions
                .iter()
                .filter(|(by, _)| *by == command)
                .map(|(_, formula)| formula.clone())
                .peekable();
            if converted.peek().is_some() {
                blocks.push(Block::Paragraph(text![
                    format!("`:{command}` converts "),
                    words::list(converted),
                    "."
                ]));
            }
        }
        if !self.definitions.is_empty() {
            blocks.push(Block::Paragraph("Fresh variables:".into()));
            blocks.push(Block::Items(self.definitions.iter().cloned().collect()));
        }
        if self.clauses.is_empty() {
            blocks.push(Block::Paragraph("There are no clauses.".into()));
        } else {
            blocks.push(Block::Paragraph(
                format!("{}:", words::count(self.clauses.len(), "clause")).into(),
            ));
            blocks.push(numbered(names, &self.clauses));
        }
        blocks
    }

    /// The user's variables and the fresh ones.
    pub fn names_used(&self, cx: &Scope) -> Vec<Var> {
        cx.names().sorted(self.clauses.vars().chain(self.vars.iter().copied()))
    }

    /// Ends a report with a model that may leave variables open. `lead` says what is true under it.
    pub fn show_model(
        &self,
        cx: &Scope,
        report: Report,
        lead: &str,
        found: &Assignment,
    ) -> Result<Report, Error> {
        let model = self.checked_model(cx, found)?;
        let report = report
            .say(text![Text::verdict(true, "Satisfiable"), lead, under(&model)])
            .with_model(cx.valuation(model));
        let mut free = self
            .vars
            .iter()
            .filter(|&&var| found.get(var).is_none())
            .map(|&var| math(cx.names().of(var)))
            .peekable();
        Ok(match free.peek() {
            Some(_) => report.say(text![
                "The search needed no value for ",
                words::list(free),
                ", so true would do as well."
            ]),
            None => report,
        })
    }

    /// The model on the user's variables, once the user's formulas have been seen to hold in it.
    pub fn checked_model(&self, cx: &Scope, found: &Assignment) -> Result<Assignment, Stop> {
        let model = found.total_on(&self.vars);
        let holds = self.given.iter().all(|argument| argument.proposition.value(cx.arena, &model));
        if holds {
            Ok(model)
        } else {
            Err(Stop::Unsound("the search's model does not satisfy the formula"))
        }
    }
}

fn distributed(
    cx: &mut Scope,
    formula: Formula,
    conversion: Conversion,
) -> Result<Option<Clauses>, Stop> {
    if conversion == Conversion::Gates {
        return Ok(None);
    }
    match distribute::normal_form(cx.arena, formula, Junction::And, Redundancy::Drop, cx.budget) {
        result if conversion == Conversion::Equivalent => result.map(Some),
        Err(Stop::TooLarge(_)) => Ok(None),
        result => Ok(Some(result?).filter(|clauses| clauses.len() <= MAX_DISTRIBUTED)),
    }
}

/// `1: p ∨ q`, `2: ¬p`, …
pub fn numbered(names: &Arc<Names>, clauses: &Arc<Clauses>) -> Block {
    let (len, names, clauses) = (clauses.len(), names.clone(), clauses.clone());
    let width = len.to_string().len();
    Block::Items(Stream::indexed(len, move |index| {
        text![
            Text::from(format!("{:width$}: ", index + 1)).toned(Tone::Faint),
            math(print::clause(&names, clauses.get(index)))
        ]
    }))
}
