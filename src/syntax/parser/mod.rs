//! From text to a statement: the scanner outlines it, pest runs the grammar on it, and the
//! [`Builder`] makes values of the tree. Nothing here knows what is defined.

mod boolean;
mod call;
mod formula;
mod literals;
mod model;
mod number;
mod proof;
mod readings;
mod relations;
mod rows;
mod sets;
mod valuation;

use self::boolean::Algebra;
pub use self::boolean::{Vocabulary, runs};
pub use self::proof::rule_name::rule_name;
use super::applications::Application;
use super::expr::model::Parameters;
use super::grammar::Rule;
use super::mending::Tokens;
use super::outline::Outline;
use super::tree::{Pair, Parts, Tree};
use super::trouble::{Read, Slip, Trouble};
use super::{
    Body, Dialect, Expr, Fault, Heading, Mend, Signatures, Span, Statement, foreign, layout, lexer,
    set_mends, slips,
};
use crate::logic::{Budget, Connective, Names, Stop, Var};

/// The result of reading one statement.
pub struct Parsed {
    /// None for a blank line or a comment.
    pub statement: Result<Option<Statement>, Fault>,
    pub heading: Heading,
    /// The name that the statement would define.
    pub defines: Option<Var>,
    /// On how it was read.
    pub notes: Vec<String>,
    /// What else the parts that the notes are about may mean.
    pub mends: Vec<Mend>,
    /// Whether `+`, `·` or `*` was used as a connective, as in Boolean algebra.
    pub algebraic: bool,
    /// It was read as lists such as `m(1, 3)`, which it is not if `m` is defined.
    pub lists_rows: bool,
    /// If it was read as Boolean algebra and looks like it, how to say so in the standard notation.
    pub in_algebra: Option<Mend>,
    pub span: Span,
    /// Where the next statement starts.
    pub next: usize,
    /// The text ran out while the statement could have gone on.
    pub unfinished: bool,
    /// Reading was given up, and nothing else here is to be trusted.
    pub stopped: Option<Stop>,
    applications: Vec<Application>,
}

impl Parsed {
    /// Makes the statement faulty if one of its calls does not suit the definition that it names.
    /// This must be done before it is run. `text` and `signatures` are those that it was read with.
    pub fn check_calls(&mut self, text: &str, signatures: Signatures, parameters: Parameters) {
        for call in std::mem::take(&mut self.applications) {
            let checked = match parameters(call.name) {
                Some(sorts) => call.check(&sorts, text),
                None if call.is_equivalent(text) => call.check_equivalent(text),
                None => Err(call.undefined(self.defines, text).into()),
            };
            match checked {
                Ok(algebraic) => self.algebraic |= algebraic,
                Err(trouble) => return self.fail(trouble, text, signatures),
            }
        }
    }

    fn fail(&mut self, trouble: Trouble, text: &str, signatures: Signatures) {
        match trouble {
            Trouble::Slip(slip) => {
                let start = self.span.range().start;
                let text = &text[..self.next];
                let mut fault = slips::word(slip, text, start, signatures);
                fault.mends.extend(set_mends::braces(text, start, signatures));
                fault.mends.extend(set_mends::unions(text, start, signatures));
                if fault.mends.is_empty() {
                    fault.mends = Tokens::new(text, start, signatures).mends(slip);
                }
                self.statement = Err(fault);
            }
            Trouble::Fault(fault) => self.statement = Err(fault),
            Trouble::Stop(stop) => {
                self.stopped = Some(stop);
                self.next = text.len();
                self.unfinished = false;
            }
        }
        if self.statement.is_err()
            && let Some(fault) = foreign::recognise(text, self.span)
        {
            self.statement = Err(fault);
            self.notes.clear();
            self.mends.clear();
        }
    }
}

/// Reads the statement that starts at `offset`.
pub fn parse(
    text: &str,
    offset: usize,
    signatures: Signatures,
    dialect: Dialect,
    names: &mut Names,
    budget: &Budget,
) -> Parsed {
    parse_knowing(text, offset, signatures, dialect, Vocabulary::default(), names, budget)
}

/// Like [`parse`], but Boolean algebra takes the names of the vocabulary for no products.
pub fn parse_knowing(
    text: &str,
    offset: usize,
    signatures: Signatures,
    dialect: Dialect,
    vocabulary: Vocabulary,
    names: &mut Names,
    budget: &Budget,
) -> Parsed {
    let mut builder = Builder::new(text, offset, signatures, dialect, names, budget);
    builder.outline.mark_calls(&vocabulary.calls);
    builder.algebra.vocabulary = vocabulary;
    let statement = builder.statement();
    let in_algebra = std::mem::take(&mut builder.algebra).mend(text);
    let lists_rows = builder.lists_rows;
    let Builder { outline, heading, defines, notes, mends, algebraic, applications, .. } = builder;
    let Outline { span, next, unfinished, .. } = outline;
    let mut parsed = Parsed {
        statement: Ok(None),
        heading,
        defines,
        notes,
        mends,
        algebraic,
        lists_rows,
        in_algebra,
        span,
        next,
        unfinished,
        stopped: None,
        applications,
    };
    match statement {
        Ok(statement) => parsed.statement = Ok(statement),
        Err(trouble) => parsed.fail(trouble, text, signatures),
    }
    parsed
}

/// The formula that the whole text is, if it is one and calls no definition.
pub fn parse_formula(text: &str, names: &mut Names) -> Option<Expr> {
    // Whatever `^` means, it joins two formulas into one.
    let dialect = Dialect { caret: Some(Connective::And), ..Dialect::default() };
    let parsed = parse(text, 0, &[], dialect, names, &Budget::default());
    let is_whole = text[parsed.next..].trim().is_empty()
        && parsed.applications.iter().all(|call| call.is_equivalent(text));
    match parsed.statement {
        Ok(Some(Statement::Run(Body::Formula(expr)))) if is_whole => Some(expr),
        _ => None,
    }
}

/// The variable that the whole text is, perhaps with indices.
pub fn parse_variable(text: &str, names: &mut Names) -> Option<Var> {
    let budget = Budget::default();
    let mut builder = Builder::new(text, 0, &[], Dialect::default(), names, &budget);
    let var = builder.read(Rule::plain_variable, Builder::variable).ok()?;
    builder.finish().ok()?;
    Some(var)
}

struct Builder<'a> {
    text: &'a str,
    signatures: Signatures,
    dialect: Dialect,
    names: &'a mut Names,
    budget: &'a Budget,
    outline: Outline,
    /// The first token that no rule has read yet.
    cursor: usize,
    /// Inside `prop!`, where `→` and `↔` share a level.
    lean_rule: bool,
    /// Here braces are plainly a clause, and `{}` is the empty one.
    among_clauses: bool,
    /// How many modelling forms are open.
    nesting: usize,
    /// Each `^` so far, and the symbol that it stands for.
    carets: Vec<(Span, &'static str)>,
    heading: Heading,
    defines: Option<Var>,
    notes: Vec<String>,
    mends: Vec<Mend>,
    algebraic: bool,
    lists_rows: bool,
    algebra: Algebra,
    applications: Vec<Application>,
}

impl<'a> Builder<'a> {
    const MAX_NOTES: usize = 4;

    fn new(
        text: &'a str,
        offset: usize,
        signatures: Signatures,
        dialect: Dialect,
        names: &'a mut Names,
        budget: &'a Budget,
    ) -> Self {
        let outline = Outline::new(text, offset, signatures, dialect, budget);
        Self {
            text,
            signatures,
            dialect,
            names,
            budget,
            cursor: outline.skip_spaces(outline.span.range().start),
            outline,
            lean_rule: false,
            among_clauses: false,
            nesting: 0,
            carets: Vec::new(),
            heading: Heading::Formula,
            defines: None,
            notes: Vec::new(),
            mends: Vec::new(),
            algebraic: false,
            lists_rows: false,
            algebra: Algebra::default(),
            applications: Vec::new(),
        }
    }

    /// Runs a rule at the cursor, moves past what it matches, and builds a value of its parts.
    fn read<T>(&mut self, rule: Rule, build: impl FnOnce(&mut Self, Parts) -> Read<T>) -> Read<T> {
        let span = Span::new(self.cursor..self.outline.next_fence());
        self.read_in(rule, span, |this, root| {
            this.move_to(root.span().range().end);
            build(this, root.parts())
        })
    }

    /// Runs a rule on a part of the statement, and builds a value of what it matches.
    fn read_in<T>(
        &mut self,
        rule: Rule,
        span: Span,
        build: impl FnOnce(&mut Self, Pair) -> Read<T>,
    ) -> Read<T> {
        self.budget.spend(64)?;
        let rule = if self.dialect.boolean { rule.for_boolean_algebra() } else { rule };
        let tree = Tree::new(rule, &self.outline, span, self.budget)?;
        let value = build(self, tree.root())?;
        // No slip may pass, even where the value did not need that part of the tree.
        tree.first_slip().map_or(Ok(value), |slip| Err(slip.into()))
    }

    fn move_to(&mut self, at: usize) {
        self.cursor = self.outline.skip_spaces(at);
    }

    /// Nothing must be left of the statement.
    fn finish(&self) -> Result<(), Slip> {
        if self.cursor < self.outline.end() {
            return Err(Slip { rule: Rule::leftover, at: self.cursor });
        }
        Ok(())
    }

    fn spelling(&self, pair: Pair) -> &'a str {
        pair.span().of(self.text)
    }

    fn intern(&mut self, name: Pair) -> Var {
        self.names.intern(&lexer::normalized(self.spelling(name)))
    }

    fn note(&mut self, note: impl FnOnce(&Self) -> String) {
        if self.notes.len() < Self::MAX_NOTES {
            let note = note(self);
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
    }

    fn statement(&mut self) -> Read<Option<Statement>> {
        if self.cursor == self.outline.end() && self.outline.given_up.is_none() {
            return Ok(None);
        }
        let is_step = self.dialect.has_steps && layout::is_step(&self.outline.text);
        let rule = if is_step { Rule::lone_step } else { Rule::statement };
        let statement = self.read(rule, |this, mut parts| {
            if is_step {
                return this.lone_step(parts);
            }
            parts.eat(Rule::label);
            let pair = parts.expect()?;
            Ok(match pair.rule() {
                Rule::constant | Rule::definition => this.definition(pair.parts())?,
                Rule::command => {
                    this.heading = Heading::Command(this.spelling(pair)[1..].to_owned());
                    Statement::Run(Body::Call(this.call(pair.span())?))
                }
                Rule::typed_line => {
                    this.heading = Heading::Command("proof".to_owned());
                    Statement::ProofLine(this.line(pair)?)
                }
                Rule::question => Statement::Run(this.question(pair)?),
                _ => Statement::Run(Body::Formula(this.proof_or_formula(pair)?)),
            })
        });
        // Only the start of the statement was read then, for its heading and the name it defines.
        if let Some(trouble) = self.outline.given_up.take() {
            self.notes.clear();
            self.mends.clear();
            self.applications.clear();
            return Err(trouble);
        }
        let statement = statement?;
        self.finish()?;
        Ok(Some(statement))
    }

    fn definition(&mut self, mut parts: Parts) -> Read<Statement> {
        self.heading = Heading::Definition;
        let mut head = parts.expect()?.parts();
        head.eat(Rule::private);
        head.eat(Rule::def);
        let defined = head.expect()?;
        let spelling = self.spelling(defined);
        if lexer::as_name(spelling).is_none() {
            return Err(unfit_name(defined.span(), spelling).into());
        }
        let name = self.intern(defined);
        self.defines = Some(name);
        let parameters =
            parts.eat(Rule::parameters).map(|list| self.parameters(list)).transpose()?;
        // The type says nothing that the value does not.
        parts.eat(Rule::lean_type);
        parts.eat(Rule::assign);
        let value = parts.expect()?;
        Ok(match (parameters, value.rule()) {
            (Some(parameters), _) => {
                let body = self.formula(value)?.into();
                let respellings = [&self.carets[..], &self.outline.delimiters].concat();
                Statement::Template { name, parameters, body, respellings }
            }
            (_, Rule::number) => Statement::Constant { name, value: self.number(value)? },
            (_, Rule::command) => {
                Statement::Define { name, body: Body::Call(self.call(value.span())?) }
            }
            _ => Statement::Define { name, body: Body::Formula(self.proof_or_formula(value)?) },
        })
    }

    fn parameters(&mut self, list: Pair) -> Read<Vec<Var>> {
        let mut parameters = Vec::new();
        for pair in list.parts() {
            let pair = pair?;
            if lexer::as_name(self.spelling(pair)).is_none() {
                return Err(unfit_name(pair.span(), self.spelling(pair)).into());
            }
            let name = self.intern(pair);
            if parameters.contains(&name) {
                let message = "Two parameters have this name. Rename one.";
                return Err(Fault::usage(pair.span(), message).into());
            }
            parameters.push(name);
            self.algebra.vocabulary.words.insert(name);
        }
        Ok(parameters)
    }
}

/// For a word that a definition or a parameter cannot have as its name.
fn unfit_name(span: Span, spelling: &str) -> Fault {
    let (problem, other) = if spelling.contains(',') {
        ("is a variable with indices", spelling.replace(',', "_").replace(['{', '}', ' '], ""))
    } else {
        ("is a reserved word", format!("{spelling}_"))
    };
    Fault::syntax(span, format!("`{spelling}` {problem}. Choose another name."))
        .or_meant(Mend::replacing(span, other))
}
