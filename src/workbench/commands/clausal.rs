//! The clauses that a procedure on clauses is given, for any formulas.

use std::sync::Arc;

use super::tseitin::statement;
use crate::encode::tseitin::{self, Style};
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Assignment, Clauses, Form, Formula, Junction, Lit, Names, Stop, Var, print};
use crate::report::{Block, Error, Stream, Text, Tone, math, text, words};
use crate::syntax::Expr;
use crate::workbench::context::Context;
use crate::workbench::evaluate::Argument;

/// A formula whose CNF is larger goes through Tseitin's transformation.
const MAX_DISTRIBUTED: usize = 64;

/// Clauses in the order written, and how they came about.
pub struct ClausalInput {
    pub given: Vec<Argument>,
    pub clauses: Arc<Clauses>,
    /// The variables of the formulas given, without fresh ones.
    pub vars: Vec<Var>,
    conversions: Vec<Text>,
    definitions: Vec<Text>,
}

impl ClausalInput {
    pub fn new(cx: &mut Context, exprs: &[Expr]) -> Result<Self, Error> {
        let given = cx.arguments(exprs)?;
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
            let most = 100_000 + 16 * cx.arena().dag(&[formula]).len();
            if let Some(written) = Clauses::of_cnf(cx.arena(), formula, most) {
                clauses.append(&written);
            } else if let Some(distributed) = small_cnf(cx, formula)? {
                conversions.push(text![argument.text(), " is converted by `:cnf`."]);
                clauses.append(&distributed);
            } else {
                let fresh = fresh.get_or_insert_with(|| cx.fresh_names(propositions()));
                let result = tseitin::transform(
                    &mut cx.session.arena,
                    formula,
                    Style::Classic,
                    fresh,
                    cx.budget,
                )?;
                conversions.push(text![
                    argument.text(),
                    " has a large CNF, so it is converted by `:tseitin`."
                ]);
                definitions.extend(
                    result.definitions.iter().map(|definition| statement(cx.arena(), definition)),
                );
                clauses.append(&result.clauses);
            }
        }
        let vars = cx.arena().variables(propositions());
        Ok(Self { given, clauses: Arc::new(clauses), vars, conversions, definitions })
    }

    /// Any conversions, and the numbered clauses.
    pub fn blocks(&self, names: &Arc<Names>) -> Vec<Block> {
        let mut blocks = Vec::new();
        if !self.conversions.is_empty() {
            blocks.push(Block::Paragraph(Text::join(self.conversions.iter().cloned(), "\n")));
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

    /// The model on the user's variables, once the user's formulas have been seen to hold in it.
    pub fn checked_model(&self, cx: &Context, found: &Assignment) -> Result<Assignment, Stop> {
        let model = found.total_on(&self.vars);
        let holds =
            self.given.iter().all(|argument| argument.proposition.value(&cx.session.arena, &model));
        if holds {
            Ok(model)
        } else {
            Err(Stop::Unsound("the search's model does not satisfy the formula"))
        }
    }
}

fn small_cnf(cx: &mut Context, formula: Formula) -> Result<Option<Clauses>, Stop> {
    match distribute::normal_form(
        &mut cx.session.arena,
        formula,
        Junction::And,
        Redundancy::Drop,
        cx.budget,
    ) {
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

/// The variables of some clauses numbered from 0, in the order in which a procedure prefers them.
#[derive(Clone)]
pub struct Numbering {
    names: Arc<Names>,
    vars: Arc<[Var]>,
}

impl Numbering {
    /// By name. Returns the clauses in the new numbers too.
    pub fn new(names: &Arc<Names>, clauses: &Clauses) -> (Self, Clauses) {
        let vars = names.sorted(clauses.vars());
        let mut numbers = vec![Var::new(0); names.len()];
        vars.iter().enumerate().for_each(|(index, var)| numbers[var.index()] = Var::new(index));
        let mut clauses = clauses.clone();
        clauses.rename(|var| numbers[var.index()]);
        (Self { names: names.clone(), vars: vars.into() }, clauses)
    }

    pub fn len(&self) -> usize {
        self.vars.len()
    }

    /// The user's literal for a numbered one.
    pub fn restore(&self, lit: Lit) -> Lit {
        lit.on(self.vars[lit.var().index()])
    }

    pub fn literal(&self, lit: Lit) -> Text {
        math(self.names.literal(self.restore(lit)))
    }

    pub fn signed(&self, lit: Lit) -> String {
        print::signed(&self.names, self.restore(lit))
    }

    pub fn clause(&self, lits: impl IntoIterator<Item = Lit>) -> String {
        print::clause(
            &self.names,
            &lits.into_iter().map(|lit| self.restore(lit)).collect::<Vec<_>>(),
        )
    }
}
