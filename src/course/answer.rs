//! The text of an answer, read as formulas, as values or as a proof.
//!
//! An answer is data. It is read as the arguments of a command that is never run, and whatever
//! would have the program do the student's work is refused. An error's location is in that text.

use std::sync::Arc;

use crate::logic::{Formula, Junction, Lit, Var, print};
use crate::proof::Proof;
use crate::proof::goal::ProofKind;
use crate::report::{Error, ErrorKind};
use crate::session::{Remarks, Scope, Script, Value};
use crate::syntax::lexer::{Bracket, Kind, Lexer};
use crate::syntax::model::Model;
use crate::syntax::{
    self, Body, Call, Dialect, Expr, Fault, Op, Signature, Signatures, Span, Statement, Takes,
    Vocabulary, With,
};

/// The most bytes in an answer, and the most symbols that one of its formulas may stand for.
const MAX_SIZE: usize = 1 << 16;

const fn taking(takes: Takes) -> Signature {
    Signature { name: "answer", arguments: "F, …", takes, options: &[], exports: &[] }
}

/// What a text is read as: the statement that is put around it, and that statement's command.
struct Frame<'a> {
    before: &'a str,
    after: &'a str,
    signatures: Signatures,
}

const FORMULAS: Frame =
    Frame { before: ":answer ", after: "", signatures: &[&taking(Takes::Formulas)] };
const SEQUENT: Frame =
    Frame { before: ":answer ", after: "", signatures: &[&taking(Takes::Sequent)] };
const VALUES: Frame =
    Frame { before: ":answer ⊤ with ", after: "", signatures: &[&taking(Takes::FormulaWith)] };
const PROOF: Signatures = &[&taking(Takes::Proof)];

/// A part of what the student wrote.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    whole: &'a str,
    span: Span,
    /// The variables of the question.
    vars: &'a [Var],
}

impl<'a> Answer<'a> {
    pub fn new(text: &'a str, vars: &'a [Var]) -> Result<Self, Error> {
        if text.len() > MAX_SIZE {
            return Err(too_long());
        }
        Ok(Self { whole: text, span: Span::new(0..text.len()), vars }.part(0, text.len()))
    }

    pub fn text(&self) -> &'a str {
        self.span.of(self.whole)
    }

    /// The same text, as an answer about these variables.
    pub fn about(self, vars: &'a [Var]) -> Self {
        Self { vars, ..self }
    }

    /// Whether it holds nothing but comments.
    pub fn is_blank(&self) -> bool {
        self.after_comments().text().is_empty()
    }

    fn after_comments(mut self) -> Self {
        while let Some(token) = Lexer::new(self.text(), 0, &[]).next()
            && token.kind == Kind::Comment
        {
            self = self.part(token.span.range().end, self.text().len());
        }
        self
    }

    /// The text in lower case, without the full stop or the quotes that a word may have.
    pub fn word(&self) -> String {
        let marks = ['.', '"', '“', '”', '`', '(', ')'];
        self.unbraced().text().trim_matches(marks).to_lowercase()
    }

    /// These bytes of it, without the spaces around them.
    pub fn part(&self, start: usize, end: usize) -> Self {
        let text = self.text()[start..end].trim_end();
        let end = self.span.range().start + start + text.len();
        Self { span: Span::new(end - text.trim_start().len()..end), ..*self }
    }

    /// What stands between the braces that let an answer go on for several lines.
    pub fn unbraced(&self) -> Self {
        let text = self.text();
        let mut depth = 0;
        for (at, c) in text.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            if depth <= 0 {
                return if at > 0 && at == text.len() - 1 { self.part(1, at) } else { *self };
            }
        }
        *self
    }

    /// Text that reads but does not suit the question.
    pub fn misuse(&self, message: impl Into<String>) -> Error {
        Script::typed(self.whole).misuse(self.span, message)
    }

    /// Several formulas, with commas or line ends between them, stand for their conjunction.
    pub fn formula(&self, cx: &mut Scope) -> Result<Formula, Error> {
        let formulas = self.formulas(cx)?;
        Ok(cx.arena.join(Junction::And, &formulas))
    }

    /// In the session's notation, or in Boolean algebra if only that makes sense of the text.
    pub fn formulas(&self, cx: &mut Scope) -> Result<Vec<Formula>, Error> {
        let dialect = cx.settings.dialect;
        let mut read = self.formulas_in(cx, dialect);
        if read.is_err()
            && let Ok(formulas) = self.unbraced().formulas_in(cx, dialect)
        {
            read = Ok(formulas);
        }
        let makes_sense = read.as_ref().is_ok_and(|read| self.stranger(cx, read).is_none());
        if !makes_sense
            && let Ok(formulas) = self.formulas_in(cx, Dialect { boolean: true, ..dialect })
            && self.stranger(cx, &formulas).is_none()
            && !self.vars.is_empty()
        {
            return Ok(formulas);
        }
        read
    }

    /// The first variable of these formulas that the question does not have.
    pub fn stranger(&self, cx: &Scope, formulas: &[Formula]) -> Option<Var> {
        cx.arena.dag(formulas).vars().find(|var| !self.vars.contains(var))
    }

    fn formulas_in(&self, cx: &mut Scope, dialect: Dialect) -> Result<Vec<Formula>, Error> {
        let mut formulas = Vec::new();
        let mut rest = *self;
        while !rest.is_blank() {
            rest = rest.after_comments().read(cx, &FORMULAS, dialect, |cx, call| {
                for expr in &call.formulas {
                    formulas.push(formula_of(cx, expr)?);
                }
                Ok(())
            })?;
        }
        if formulas.is_empty() {
            return Err(self.misuse("Expected a formula, but there is none."));
        }
        Ok(formulas)
    }

    /// The premises and the conclusion of an argument.
    pub fn sequent(&self, cx: &mut Scope) -> Result<(Vec<Formula>, Formula), Error> {
        let mut formulas = Vec::new();
        let rest = self.read(cx, &SEQUENT, cx.settings.dialect, |cx, call| {
            for expr in call.formulas.iter().chain(&call.conclusions) {
                formulas.push(formula_of(cx, expr)?);
            }
            Ok(())
        })?;
        match formulas.pop() {
            Some(conclusion) if rest.text().is_empty() => Ok((formulas, conclusion)),
            _ => Err(rest.misuse("Expected one argument, such as `p -> q, p |- q`.")),
        }
    }

    /// The literals that are made true: a conjunction of them, or whatever `with` takes.
    pub fn values(&self, cx: &mut Scope) -> Result<Vec<Lit>, Error> {
        let dialect = cx.settings.dialect;
        // A note on how the text reads as a formula would mislead if it is none.
        let remarks = &mut Remarks::default();
        let cx = &mut Scope { arena: cx.arena, remarks, ..*cx };
        if !self.text().contains("propassign!")
            && let Ok(formula) = self.formula(cx)
            && let Some(lits) = literals(cx, Junction::And, formula)
        {
            return Ok(lits);
        }
        let mut lits = Vec::new();
        let mut rest = self.unbraced();
        while !rest.text().is_empty() {
            let read = rest.read(cx, &VALUES, dialect, |cx, call| {
                match &call.with {
                    Some(With::Literals(given)) => lits.extend(given),
                    Some(With::Assignment(expr)) => {
                        refuse_work(expr)?;
                        lits.extend(cx.assignment(call, self.vars)?.literals());
                    }
                    _ => {}
                }
                Ok(())
            });
            rest = read.map_err(|error| match error.kind {
                ErrorKind::Syntax | ErrorKind::Usage => self.misuse(
                    "Answer with the values of the variables, as in `:answer p, -q` or `:answer \
                     p = T, q = F`.",
                ),
                _ => error,
            })?;
        }
        Ok(lits)
    }

    /// A proof, the name of one, or just the lines of one of this `kind`. `first` is the line to
    /// put above those.
    pub fn proof(&self, cx: &mut Scope, kind: ProofKind, first: &str) -> Result<Arc<Proof>, Error> {
        let own = self.after_comments();
        let opening = Lexer::new(own.text(), 0, &[]).next().map(|token| token.kind);
        let is_whole = matches!(opening, Some(Kind::Open(Bracket::Proof(_))));
        if let Some(name) = syntax::parse_variable(own.text(), cx.arena.names_mut()) {
            return match cx.environment.get(name) {
                Some(Value::Proof(proof)) => Ok(proof.clone()),
                _ => Err(own.misuse(format!(
                    "No proof has this name. Finish one and name it, or give its lines in \
                     `{kind}!{{…}}`."
                ))),
            };
        }
        let before = format!(":answer {kind}!{{\n{first}\n");
        let (own, frame) = if is_whole {
            (own, Frame { before: ":answer ", after: "", signatures: PROOF })
        } else {
            (own.unbraced(), Frame { before: &before, after: "\n}", signatures: PROOF })
        };
        let mut proof = None;
        // The question has said what the goal is, so a note that the proof does not is of no use.
        let remarks = &mut Remarks::default();
        let cx = &mut Scope { arena: cx.arena, remarks, ..*cx };
        let rest = own.read(cx, &frame, cx.settings.dialect, |cx, call| {
            if let Some(expr) = &call.proof {
                refuse_work(expr)?;
                proof = Some(cx.value(expr)?);
            }
            Ok(())
        })?;
        match proof {
            Some(Value::Proof(proof)) if rest.is_blank() => Ok(proof),
            _ => Err(rest.misuse("Expected one proof, and nothing after it.")),
        }
    }

    /// Reads the first statement's worth of the text, and gives what is left of it.
    fn read(
        &self,
        cx: &mut Scope,
        frame: &Frame,
        dialect: Dialect,
        take: impl FnOnce(&mut Scope, &Call) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let script = Script::typed([frame.before, self.text(), frame.after].concat());
        let length = self.text().len();
        let own = |at: usize| at.saturating_sub(frame.before.len()).min(length);
        let defined = cx.environment.iter().map(|(name, _)| name);
        let words = defined.chain(self.vars.iter().copied()).collect();
        let mut parsed = syntax::parse_knowing(
            &script.text,
            0,
            frame.signatures,
            Dialect { line_by_line: false, ..dialect },
            Vocabulary { words, calls: Vec::new() },
            cx.arena.names_mut(),
            cx.budget,
        );
        parsed.check_calls(&script.text, frame.signatures, &|name| cx.environment.sorts(name));
        if let Some(stop) = parsed.stopped {
            return Err(stop.into());
        }
        let call = match parsed.statement {
            Ok(Some(Statement::Run(Body::Call(call)))) => call,
            Ok(_) => return Err(self.misuse("This cannot be read as an answer.")),
            Err(fault) => {
                let (start, range) = (self.span.range().start, fault.span.range());
                let span = Span::new(start + own(range.start)..start + own(range.end));
                return Err(Script::typed(self.whole).error(Fault { span, ..fault }));
            }
        };
        // Remarks point into a script, and the framed text is not the statement's.
        let mut remarks = Remarks::default();
        let mut inner = Scope { arena: cx.arena, script: &script, remarks: &mut remarks, ..*cx };
        take(&mut inner, &call).map_err(|error| Error { location: None, ..error })?;
        for note in parsed.notes {
            cx.remarks.reading(note, []);
        }
        Ok(self.part(own(parsed.next), length))
    }
}

/// The literals that the formula joins, if that is all it does.
pub fn literals(cx: &Scope, junction: Junction, formula: Formula) -> Option<Vec<Lit>> {
    cx.arena.chain(junction, formula).map(|part| cx.arena.as_literal(part)).collect()
}

fn formula_of(cx: &mut Scope, expr: &Expr) -> Result<Formula, Error> {
    refuse_work(expr)?;
    let formula = cx.formula(expr)?;
    // A defined name can stand for far more than the text shows.
    if print::size(cx.arena, formula) > MAX_SIZE {
        return Err(too_long());
    }
    Ok(formula)
}

fn refuse_work(expr: &Expr) -> Result<(), Error> {
    for op in &expr.code {
        let what = match op {
            Op::ToCnf => "`.toCnfForm`",
            Op::ToNnf => "`.toNnfForm`",
            Op::Model(model) if !matches!(model.0, Model::Indexed(..)) => {
                "A loop, a count or a call"
            }
            Op::Proof(proof) => {
                // The formulas of a proof hold no proof, so this goes one level deep.
                let lines = proof.lines.iter().map(|line| &line.formula);
                return proof
                    .premises
                    .iter()
                    .chain([&proof.head])
                    .chain(lines)
                    .try_for_each(refuse_work);
            }
            _ => continue,
        };
        return Err(Error::usage(format!(
            "{what} has the program do the work, so it cannot stand in an answer. Write the \
             formula out."
        )));
    }
    Ok(())
}

fn too_long() -> Error {
    Error::new(ErrorKind::Limit, "This is too long: an answer can have 65,536 bytes or symbols.")
}
