//! Statements and commands, from tokens.

use super::lexer::{self, Bracket, Kind, Lexer, Token, Wrapper};
use super::model::Sort;
use super::{
    Body, Call, Expr, Fault, Op, Signature, Signatures, Span, Statement, Takes, With, Word,
    excerpt, nearest,
};
use crate::logic::{Budget, Connective, Names, Stop, Var};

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
    lexer: Lexer<'a>,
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

    fn call(&mut self) -> Result<Call, Fault> {
        let signature = self.signature()?;
        let mut call = blank_call(signature.name, self.advance().span);
        let mut turnstile = None;
        self.options(signature, &mut call)?;
        match signature.takes {
            Takes::Command => call.asserted = Some(self.asserted()?),
            Takes::Literal => call.with = Some(With::Literals(vec![self.literal()?])),
            Takes::Proof => {
                call.proof = Some(self.proof_or_formula()?);
                self.options(signature, &mut call)?;
                if self.spelling(self.token).eq_ignore_ascii_case("proves")
                    && self.eat(Kind::Reserved)
                {
                    let has_turnstile = self.token.kind == Kind::Turnstile
                        || self.lexer.clone().any(|token| token.kind == Kind::Turnstile);
                    let (premises, conclusion) = if has_turnstile {
                        self.sequent()?
                    } else {
                        (Vec::new(), self.equation()?)
                    };
                    (call.formulas, call.conclusions) = (premises, vec![conclusion]);
                    self.options(signature, &mut call)?;
                }
            }
            Takes::Functions => {
                while call.formulas.is_empty() && self.token.kind != Kind::End
                    || self.eat(Kind::Comma)
                {
                    call.formulas.push(self.function()?);
                }
                if call.formulas.is_empty()
                    || matches!(self.token.kind, Kind::Not | Kind::Binary(_) | Kind::Constant(_))
                {
                    return Err(Fault::syntax(
                        self.token.span,
                        "Expected connectives with commas between them, as in `:complete ∧, ¬`.",
                    ));
                }
                self.options(signature, &mut call)?;
            }
            Takes::Words(..) => {
                while self.token.kind == Kind::Word {
                    call.words.push(self.word());
                    self.options(signature, &mut call)?;
                }
            }
            _ => {
                if !matches!(self.token.kind, Kind::End | Kind::Turnstile) {
                    call.formulas = self.formulas()?;
                }
                if self.eat(Kind::Turnstile) {
                    turnstile = Some(self.previous.span);
                    if signature.takes != Takes::TwoSides
                        || !matches!(self.token.kind, Kind::End | Kind::Option)
                    {
                        call.conclusions = self.formulas()?;
                    }
                }
                self.options(signature, &mut call)?;
                if matches!(
                    signature.takes,
                    Takes::FormulaWith | Takes::FormulasWith | Takes::Substitution
                ) && self.eat(Kind::With)
                {
                    call.with = Some(if signature.takes == Takes::Substitution {
                        self.bindings()?
                    } else {
                        self.with()?
                    });
                    self.options(signature, &mut call)?;
                }
            }
        }
        if self.token.kind != Kind::End {
            return Err(self.expected_connective());
        }
        call.span = call.span.to(self.previous.span);
        fit(signature, call, turnstile)
    }

    fn signature(&self) -> Result<&'static Signature, Fault> {
        let name = &self.spelling(self.token)[1..];
        self.signatures.iter().copied().find(|signature| signature.name == name).ok_or_else(|| {
            let meant = match name {
                "q" | "exit" => Some("quit"),
                "undo" => Some("back"),
                "table" | "tt" => Some("truth"),
                "solve" => Some("sat"),
                "taut" | "tautology" => Some("valid"),
                _ => nearest(name, self.signatures.iter().map(|signature| signature.name)),
            };
            let way_out = meant.map_or("`:help` lists the commands.".to_owned(), |near| {
                format!("Did you mean `:{near}`?")
            });
            Fault::usage(
                self.token.span,
                format!("There is no command `:{}`. {way_out}", excerpt(name)),
            )
        })
    }

    fn asserted(&mut self) -> Result<(Box<Call>, bool), Fault> {
        let wanted = !self.eat(Kind::Not);
        if self.token.kind != Kind::Command {
            return Err(self.expected("a command", "Write for example `:assert :valid p → p`."));
        }
        if self.signature()?.takes == Takes::Command {
            return Err(Fault::usage(
                self.token.span,
                "One `:assert` is enough. Remove the second.",
            ));
        }
        Ok((Box::new(self.call()?), wanted))
    }

    fn with(&mut self) -> Result<With, Fault> {
        match self.token.kind {
            Kind::Open(Bracket::Round | Bracket::Wrapped(Some(Wrapper::Assignment), _)) => {
                self.formula().map(With::Assignment)
            }
            _ => self.assignment().map(With::Literals),
        }
    }

    fn bindings(&mut self) -> Result<With, Fault> {
        let mut bindings = Vec::new();
        while bindings.is_empty() || self.eat(Kind::Comma) {
            let var = (self.token.kind == Kind::Name).then(|| self.literal()).transpose()?;
            match var.filter(|_| self.eat(Kind::Assign)) {
                Some(lit) => bindings.push((lit.var(), self.formula()?)),
                None => {
                    return Err(Fault::syntax(
                        self.token.span,
                        "A substitution is written `with p := q ∧ r, q := ⊤`.",
                    ));
                }
            }
        }
        Ok(With::Bindings(bindings))
    }

    /// A bare connective, or a formula.
    fn function(&mut self) -> Result<Expr, Fault> {
        let is_bare = matches!(self.peek(), Kind::Comma | Kind::Comment | Kind::Option | Kind::End);
        let [p, q] = ["p", "q"].map(|name| Op::Literal(self.names.intern(name).lit(true)));
        let code = match self.token.kind {
            Kind::Binary(connective) => vec![p, q, Op::Binary(connective)],
            Kind::Name if is_bare && self.spelling(self.token).eq_ignore_ascii_case("v") => {
                vec![p, q, Op::Binary(Connective::Or)]
            }
            Kind::Not if is_bare => vec![p, Op::Not],
            _ => return self.formula(),
        };
        Ok(Expr { code, span: self.advance().span })
    }

    fn word(&mut self) -> Word {
        let token = self.advance();
        let text = self.spelling(token);
        let quotes = [('"', '"'), ('\'', '\''), ('“', '”')];
        let inner =
            quotes.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
        Word { text: inner.unwrap_or(text).to_owned(), span: token.span }
    }

    fn options(&mut self, signature: &Signature, call: &mut Call) -> Result<(), Fault> {
        while self.token.kind == Kind::Option {
            let token = self.advance();
            let name = lexer::option_name(self.spelling(token));
            let Some(option) = signature.option(&name) else {
                return Err(Fault::usage(token.span, unknown_option(signature, &name)));
            };
            let wrong = |span, problem: String| {
                Err(Fault::usage(span, format!("{problem} Write `{}`.", option.usage())))
            };
            if call.flag(option.name) {
                return Err(Fault::usage(
                    token.span,
                    format!("`--{name}` is given twice. Keep one."),
                ));
            }
            let value = match (option.value.is_empty(), self.token.kind) {
                (true, _) if self.spelling(token).ends_with('=') => {
                    return wrong(token.span, format!("`--{name}` takes no value."));
                }
                (true, _) => Word { text: name, span: token.span },
                (false, Kind::Word) => self.word(),
                (false, _) => return wrong(token.span, format!("`--{name}` needs a value.")),
            };
            if value.text.ends_with(',') {
                return wrong(
                    value.span,
                    "The value of an option is one word, with no space after a comma.".into(),
                );
            }
            if option.choices().next().is_some()
                && option.choices().all(|choice| choice != value.text)
            {
                let near = nearest(&value.text, option.choices());
                let near = near.map(|near| format!(" Did you mean `{near}`?")).unwrap_or_default();
                return wrong(
                    value.span,
                    format!("`{}` is no value of `--{}`.{near}", excerpt(&value.text), option.name),
                );
            }
            call.options.push((option.name, value));
        }
        Ok(())
    }
}

fn blank_call(command: &'static str, span: Span) -> Call {
    Call {
        command,
        span,
        options: Vec::new(),
        formulas: Vec::new(),
        conclusions: Vec::new(),
        with: None,
        proof: None,
        words: Vec::new(),
        asserted: None,
    }
}

fn unknown_option(signature: &Signature, name: &str) -> String {
    let names = || signature.all_options().map(|option| option.name);
    let mut message = format!("`:{}` has no option `--{}`.", signature.name, excerpt(name));
    if let Some(near) = nearest(name, names()) {
        message += &format!(" Did you mean `--{near}`?");
    } else if names().next().is_some() {
        message += &format!(" It has `--{}`.", names().collect::<Vec<_>>().join("`, `--"));
    }
    if !matches!(signature.takes, Takes::Words(..)) {
        message += &format!(" For a double negation, write `~~{}`.", excerpt(name));
    }
    message
}

fn one_conclusion(call: &Call) -> Result<(), Fault> {
    match call.conclusions.get(1) {
        Some(extra) => Err(Fault::usage(
            extra.span,
            "There can be only one conclusion. Join them with `∧` or `∨`.",
        )),
        None => Ok(()),
    }
}

/// Checks the arguments against the signature, so that no handler has to.
fn fit(signature: &Signature, mut call: Call, turnstile: Option<Span>) -> Result<Call, Fault> {
    let misfit = |span, problem: &str| {
        Err(Fault::usage(
            span,
            format!("`:{}` {problem}. Write `{}`.", signature.name, signature.usage()),
        ))
    };
    match (signature.takes, turnstile, call.formulas.len()) {
        (Takes::Command | Takes::Literal | Takes::Proof, ..) | (Takes::TwoSides, Some(_), _) => {}
        (Takes::Words(least, _), ..) if call.words.len() < least => {
            return misfit(call.span, "needs an argument");
        }
        (Takes::Words(_, 0), ..) if !call.words.is_empty() => {
            return misfit(call.words[0].span, "takes no argument");
        }
        (Takes::Words(_, most), ..) if call.words.len() > most => {
            let hint = if signature.arguments.contains("FILE") {
                " (a path with spaces needs quotes)"
            } else {
                ""
            };
            return misfit(call.words[most].span, &format!("has too many arguments{hint}"));
        }
        (Takes::Words(..), ..) => {}
        (Takes::Sequent | Takes::FormulasOrSequent, Some(_), _) => one_conclusion(&call)?,
        (_, Some(span), _) => {
            return misfit(span, "takes no turnstile (for that there is `:entails`)");
        }
        (_, _, 0) => return misfit(call.span, "needs a formula"),
        (Takes::Sequent | Takes::TwoSides, None, 1) => {
            call.conclusions = std::mem::take(&mut call.formulas)
        }
        (Takes::Sequent | Takes::TwoSides, None, _) => {
            return misfit(call.span, "needs `⊨` before the conclusion");
        }
        (Takes::Formula | Takes::FormulaWith | Takes::Substitution, _, 2..) => {
            return misfit(call.formulas[1].span, "takes one formula");
        }
        (Takes::TwoFormulas, _, 1 | 3..) => {
            return misfit(call.span, "takes two formulas, with a comma between");
        }
        _ => {}
    }
    Ok(call)
}
