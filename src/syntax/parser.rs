//! The cursor over the tokens, and statements from them.

use super::call::{blank_call, one_conclusion};
use super::lexer::{self, Bracket, Kind, Lexer, Token};
use super::model::Sort;
use super::{Body, Expr, Fault, Signatures, Span, Statement};
use crate::logic::{Budget, Names, Stop, Var};

/// The result of reading one statement.
pub struct Parsed {
    /// None for a blank line or a comment.
    pub statement: Result<Option<Statement>, Fault>,
    /// The command's name as typed, or `def`, or `formula`. Known even if the statement is faulty.
    pub command: String,
    /// The name that the statement would define.
    pub defines: Option<Var>,
    pub notes: Vec<String>,
    /// Whether `+`, `·` or `*` was used as a connective, as in Boolean algebra.
    pub algebraic: bool,
    pub span: Span,
    /// Where the next statement starts.
    pub next: usize,
    /// The text ran out while the statement could have gone on.
    pub unfinished: bool,
    /// Reading was given up, and nothing else here is to be trusted.
    pub stopped: Option<Stop>,
}

/// The sorts of a name's parameters, if it has any. The arguments of a call are read by them.
pub type Parameters<'a> = &'a dyn Fn(Var) -> Option<Vec<Sort>>;

/// Reads the statement that starts at `offset`.
pub fn parse(
    text: &str,
    offset: usize,
    signatures: Signatures,
    parameters: Parameters,
    names: &mut Names,
    budget: &Budget,
) -> Parsed {
    let mut parser = Parser::new(text, offset, signatures, names, budget);
    parser.parameters = parameters;
    let first = parser.token.span;
    let statement = parser.statement();
    let span = first.to(if parser.previous.span == Span::default() {
        first
    } else {
        parser.previous.span
    });
    let (next, unfinished) = match parser.stopped {
        Some(_) => (text.len(), false),
        None => parser.lexer.finish(),
    };
    let Parser { command, defines, notes, algebraic, stopped, .. } = parser;
    Parsed { statement, command, defines, notes, algebraic, span, next, unfinished, stopped }
}

/// The formula that the whole text is, if it is one.
pub fn parse_formula(text: &str, names: &mut Names) -> Option<Expr> {
    let parsed = parse(text, 0, &[], &|_| None, names, &Budget::default());
    match parsed.statement {
        Ok(Some(Statement::Run(Body::Formula(expr)))) if text[parsed.next..].trim().is_empty() => {
            Some(expr)
        }
        _ => None,
    }
}

/// The variable that the whole text is, perhaps with indices.
pub fn parse_variable(text: &str, names: &mut Names) -> Option<Var> {
    let budget = Budget::default();
    let mut parser = Parser::new(text, 0, &[], names, &budget);
    let var = (parser.token.kind == Kind::Name).then(|| parser.variable().ok())?;
    var.filter(|_| parser.token.kind == Kind::End)
}

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub signatures: Signatures,
    pub names: &'a mut Names,
    /// The next token that is not a comment or a line break.
    pub token: Token,
    pub previous: Token,
    /// A line break comes between `previous` and `token`.
    pub after_break: bool,
    pub algebraic: bool,
    /// Inside a proof, where a line break ends a formula.
    pub line_by_line: bool,
    /// In a calculation, where an unbracketed `≡` ends a formula.
    pub equational: bool,
    /// Inside `prop!`.
    pub lean_rule: bool,
    pub nesting: usize,
    pub parameters: Parameters<'a>,
    pub lexer: Lexer<'a>,
    budget: &'a Budget,
    stopped: Option<Stop>,
    notes: Vec<String>,
    command: String,
    pub defines: Option<Var>,
}

impl<'a> Parser<'a> {
    const MAX_NOTES: usize = 4;

    fn new(
        text: &'a str,
        offset: usize,
        signatures: Signatures,
        names: &'a mut Names,
        budget: &'a Budget,
    ) -> Self {
        let nothing = Token { kind: Kind::End, span: Span::default() };
        let mut parser = Self {
            text,
            signatures,
            names,
            token: nothing,
            previous: nothing,
            after_break: false,
            algebraic: false,
            line_by_line: false,
            equational: false,
            lean_rule: false,
            nesting: 0,
            parameters: &|_| None,
            lexer: Lexer::new(text, offset, signatures),
            budget,
            stopped: None,
            notes: Vec::new(),
            command: "formula".to_owned(),
            defines: None,
        };
        parser.advance();
        parser
    }

    /// Moves past the current token, and returns it.
    pub fn advance(&mut self) -> Token {
        self.previous = self.token;
        self.after_break = false;
        if let Err(stop) = self.budget.spend(64) {
            self.stopped = Some(stop);
        }
        self.token.kind = Kind::End;
        while let (None, Some(token)) = (self.stopped, self.lexer.next()) {
            match token.kind {
                Kind::Break => self.after_break = true,
                Kind::Comment => {}
                _ => {
                    self.token = token;
                    break;
                }
            }
        }
        self.previous
    }

    /// The kind of the token after the current one.
    pub fn peek(&self) -> Kind {
        self.lexer.clone().next().map_or(Kind::End, |token| token.kind)
    }

    /// Whether `, i in` comes next.
    pub fn binder_follows(&self) -> bool {
        let ahead =
            self.lexer.clone().filter(|token| !matches!(token.kind, Kind::Break | Kind::Comment));
        self.token.kind == Kind::Comma
            && ahead.take(2).map(|token| token.kind).eq([Kind::Name, Kind::In])
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn spelling(&self, token: Token) -> &'a str {
        token.span.of(self.text)
    }

    pub fn intern(&mut self, token: Token) -> Var {
        self.names.intern(&lexer::normalized(self.spelling(token)))
    }

    pub fn note(&mut self, note: impl FnOnce(&Self) -> String) {
        if self.notes.len() < Self::MAX_NOTES {
            let note = note(self);
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
    }

    fn statement(&mut self) -> Result<Option<Statement>, Fault> {
        let statement = match self.token.kind {
            Kind::End => return Ok(None),
            Kind::Keyword | Kind::Defined => self.definition()?,
            Kind::Command => {
                self.command = self.spelling(self.token)[1..].to_owned();
                Statement::Run(Body::Call(self.call()?))
            }
            Kind::Open(Bracket::Proof(_)) => {
                Statement::Run(Body::Formula(self.proof_or_formula()?))
            }
            _ => Statement::Run(self.formula_or_sequent()?),
        };
        match self.token.kind {
            Kind::End => Ok(Some(statement)),
            _ => Err(self.expected_connective()),
        }
    }

    fn definition(&mut self) -> Result<Statement, Fault> {
        "def".clone_into(&mut self.command);
        while self.eat(Kind::Keyword) {}
        let is_constant = self.spelling(self.previous) == "const";
        let defined = self.advance();
        let spelling = self.spelling(defined);
        if lexer::as_name(spelling).is_none() {
            let message = format!("`{spelling}` is a reserved word. Choose another name.");
            return Err(Fault::syntax(defined.span, message));
        }
        let name = self.intern(defined);
        self.defines = Some(name);
        let parameters = (!is_constant && self.token.kind == Kind::Open(Bracket::Round))
            .then(|| self.parameter_list())
            .transpose()?;
        // A Lean type, which says nothing that the value does not.
        if self.eat(Kind::Colon) {
            while self.eat(Kind::Name) {}
        }
        if !self.eat(Kind::Assign) {
            return Err(self
                .expected("`:=`", &format!("A definition is written `def {spelling} := p ∧ q`.")));
        }
        if is_constant {
            return Ok(Statement::Constant { name, value: self.number()? });
        }
        if let Some(parameters) = parameters {
            return Ok(Statement::Template { name, parameters, body: self.formula()?.into() });
        }
        let body = match self.token.kind {
            Kind::Command => Body::Call(self.call()?),
            _ => Body::Formula(self.proof_or_formula()?),
        };
        Ok(Statement::Define { name, body })
    }

    fn parameter_list(&mut self) -> Result<Vec<Var>, Fault> {
        let mut seen = Vec::new();
        self.bracketed(|parser, _| {
            let (token, name) = (parser.token, parser.intern(parser.token));
            if !parser.eat(Kind::Name) {
                return Err(parser.expected(
                    "the name of a parameter",
                    "Write for example `def clash(a, b) := a ∧ b`.",
                ));
            }
            if seen.contains(&name) {
                return Err(Fault::usage(token.span, "Two parameters have this name. Rename one."));
            }
            seen.push(name);
            Ok(name)
        })
    }

    fn formula_or_sequent(&mut self) -> Result<Body, Fault> {
        let mut call = blank_call("entails", self.token.span);
        if self.token.kind != Kind::Turnstile {
            call.formulas = self.formulas()?;
        }
        if self.eat(Kind::Turnstile) {
            "entails".clone_into(&mut self.command);
            call.conclusions = self.formulas()?;
            call.span = call.span.to(self.previous.span);
            return one_conclusion(&call).map(|()| Body::Call(call));
        }
        match (call.formulas.pop(), call.formulas.is_empty(), self.token.kind) {
            (Some(formula), true, _) => Ok(Body::Formula(formula)),
            (_, _, Kind::End) => Err(self.expected(
                "`⊨` and a conclusion",
                "To ask whether the formulas can hold together, put `:sat` before them.",
            )),
            _ => Err(self.expected_connective()),
        }
    }

    pub fn formulas(&mut self) -> Result<Vec<Expr>, Fault> {
        let mut formulas = vec![self.formula()?];
        while self.eat(Kind::Comma) {
            formulas.push(self.formula()?);
        }
        Ok(formulas)
    }
}
