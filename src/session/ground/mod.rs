//! From a formula as written to its value: names are looked up, loops are run, and the nodes built.

mod clauses;
mod numbers;
mod proofs;
mod template;
mod terms;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use self::proofs::proof_line;
use super::constant::Constant;
use super::environment::{Template, Value};
use super::scope::Scope;
use crate::encode::cardinality;
use crate::logic::constraint::{Constraint, Quantity};
use crate::logic::distribute::Redundancy;
use crate::logic::{Connective, Formula, Junction, Limit, Stop, Var, cnf};
use crate::report::{Error, ErrorKind};
use crate::syntax::model::{
    self, Argument, Binder, Counter, Family, MAX_NESTING, Model, Number, Sort,
};
use crate::syntax::{Expr, Op, Span, excerpt};

/// The most symbols that one formula may expand to.
const MAX_SYMBOLS: u64 = 20_000_000;
/// The most values that its guards may be tried on.
const MAX_TRIALS: u64 = 200_000_000;

/// What a loop variable or a parameter stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Local {
    Number(Constant),
    Formula(Formula),
}

/// Most operands are plain formulas, and are kept as bare ids.
enum Operand {
    Formula(Formula),
    Value(Value),
}

pub struct Grounder<'c, 'a> {
    cx: &'c mut Scope<'a>,
    /// Those of the callers come first, and are out of sight.
    locals: Vec<(Var, Local)>,
    /// The definition being expanded, and where its locals start.
    frame: Option<(Arc<Template>, usize)>,
    calls: FxHashMap<(*const Template, Vec<Local>), Formula>,
    operands: Vec<Operand>,
    numbers: Vec<Constant>,
    indices: Vec<i64>,
    /// These count for any formula that their clause set or constraint becomes part of.
    declared: Vec<Arc<[Var]>>,
    symbols: u64,
    trials: u64,
    depth: usize,
}

fn unknown_number(name: &str) -> String {
    format!(
        "`{name}` is not a number. Give it a value with `const {name} := 3`, or a range with `all \
         {name} in 1..3:`."
    )
}

impl<'c, 'a> Grounder<'c, 'a> {
    pub fn new(cx: &'c mut Scope<'a>) -> Self {
        let (locals, operands, numbers, indices, declared) = Default::default();
        Self {
            cx,
            locals,
            frame: None,
            calls: FxHashMap::default(),
            operands,
            numbers,
            indices,
            declared,
            symbols: 0,
            trials: 0,
            depth: 0,
        }
    }

    pub fn value(mut self, expr: &Expr) -> Result<Value, Error> {
        let mut value = match self.run(expr)? {
            Operand::Formula(formula) => formula.into(),
            Operand::Value(value) => value,
        };
        if let [Op::Name(name, _)] = expr.code[..] {
            self.cx.remarks.sightings.mark_alone(name);
        }
        if let Value::Proposition(proposition) = &mut value {
            proposition.declared = match &self.declared[..] {
                [] => Arc::default(),
                [only] => only.clone(),
                several => self
                    .cx
                    .names()
                    .sorted(several.iter().flat_map(|vars| vars.iter().copied()))
                    .into(),
            };
        }
        Ok(value)
    }

    fn located(&self, error: Error, span: Span) -> Error {
        error.at(|| {
            self.frame
                .as_ref()
                .map_or_else(|| self.cx.script.locate(span), |(template, _)| template.locate(span))
        })
    }

    /// An error that says how far the loops had come.
    fn misuse(&self, span: Span, message: String) -> Error {
        let value = |(name, local): &(Var, Local)| match local {
            Local::Number(value) => {
                Some(format!("`{} = {}`", self.cx.names().of(*name), excerpt(&value.to_string())))
            }
            Local::Formula(_) => None,
        };
        let values: Vec<String> = self.locals.iter().filter_map(value).collect();
        self.located(
            Error::usage(if values.is_empty() {
                message
            } else {
                format!("{message} It happens with {}.", values.join(", "))
            }),
            span,
        )
    }

    fn spend(&mut self, symbols: u64, trials: u64, span: Span) -> Result<(), Error> {
        (self.symbols, self.trials) =
            (self.symbols.saturating_add(symbols), self.trials.saturating_add(trials));
        if self.symbols > MAX_SYMBOLS || self.depth > 2 * MAX_NESTING {
            return Err(self.located(Stop::TooLarge(Limit::Expansion).into(), span));
        }
        if self.trials > MAX_TRIALS {
            return Err(self.located(Stop::TooLarge(Limit::Trials).into(), span));
        }
        Ok(self.cx.budget.spend(8)?)
    }

    fn local(&self, name: Var) -> Option<&Local> {
        let visible = &self.locals[self.frame.as_ref().map_or(0, |frame| frame.1)..];
        visible.iter().rev().find(|(own, _)| *own == name).map(|(_, local)| local)
    }

    fn defined(&self, name: Var, span: Span) -> Result<Option<Value>, Error> {
        self.frame.as_ref().map_or_else(
            || self.cx.look_up(name, span),
            |(template, _)| Ok(template.captured.get(&name).cloned()),
        )
    }

    fn constant_named(&self, name: Var, span: Span) -> Result<Constant, Error> {
        match self.local(name) {
            Some(Local::Number(value)) => Ok(value.clone()),
            None if let Some(Value::Constant(value)) = self.defined(name, span)? => Ok(value),
            _ => Err(self.misuse(span, unknown_number(self.cx.names().of(name)))),
        }
    }

    fn declare(&mut self, vars: Arc<[Var]>) {
        if !vars.is_empty()
            && !self.declared.iter().rev().take(64).any(|known| Arc::ptr_eq(known, &vars))
        {
            self.declared.push(vars);
        }
    }

    fn named(&mut self, name: Var, span: Span) -> Result<Operand, Error> {
        let problem = match self.local(name) {
            Some(Local::Formula(formula)) => return Ok(Operand::Formula(*formula)),
            Some(Local::Number(_)) => {
                "is a number, and a formula is needed here. A number can be an index, as in `x[i]`"
            }
            None => match self.defined(name, span)? {
                Some(Value::Constant(_)) => {
                    "is a constant, and a formula is needed here. A number can be an index, as in \
                     `x[n]`"
                }
                Some(Value::Template(_)) => "needs arguments, in brackets that touch its name",
                Some(value) => {
                    self.cx.note_left_over(name, &value);
                    if let Value::Proposition(proposition) = &value {
                        self.declare(proposition.declared.clone());
                    }
                    return Ok(Operand::Value(value));
                }
                None => {
                    let place = if self.frame.is_none() { Some(span) } else { None };
                    self.cx.remarks.sightings.add(name, place);
                    return Ok(Operand::Formula(self.cx.arena.var(name)));
                }
            },
        };
        Err(self.misuse(span, format!("`{}` {problem}.", self.cx.names().of(name))))
    }

    fn pop(&mut self) -> Result<Operand, Stop> {
        self.operands.pop().ok_or(Stop::Unsound("a connective lacked an operand"))
    }

    fn as_formula(&mut self, operand: Operand) -> Result<Formula, Error> {
        match operand {
            Operand::Formula(formula) => Ok(formula),
            Operand::Value(value) => Ok(value.proposition()?.formula(self.cx.arena)?),
        }
    }

    fn pop_formula(&mut self) -> Result<Formula, Error> {
        let operand = self.pop()?;
        self.as_formula(operand)
    }

    fn formula(&mut self, expr: &Expr) -> Result<Formula, Error> {
        self.depth += 1;
        let operand = self.run(expr)?;
        self.depth -= 1;
        self.as_formula(operand)
    }

    fn run(&mut self, expr: &Expr) -> Result<Operand, Error> {
        for op in &expr.code {
            self.spend(1, 0, expr.span)?;
            let operand = match op {
                Op::Name(name, span) => self.named(*name, *span)?,
                Op::Model(model) => Operand::Formula(self.model(&model.0, model.1)?),
                Op::Declare(vars) => {
                    self.declare(vars[..].into());
                    continue;
                }
                Op::Swap => {
                    let (right, left) = (self.pop()?, self.pop()?);
                    self.operands.push(right);
                    left
                }
                _ => self.apply(op)?,
            };
            self.operands.push(operand);
        }
        Ok(self.pop()?)
    }

    fn apply(&mut self, op: &Op) -> Result<Operand, Error> {
        Ok(Operand::Formula(match *op {
            Op::Const(value) => self.cx.arena.constant(value),
            Op::Literal(lit) => self.cx.arena.literal(lit),
            Op::Clauses(ref clauses) => return Ok(Operand::Value(clauses.clone().into())),
            Op::Gather(ref lengths) => return self.gather(lengths),
            Op::Assignment(ref lits) => {
                return Ok(Operand::Value(Value::Assignment(lits[..].into())));
            }
            Op::Proof(ref text) => {
                return Ok(Operand::Value(Value::Proof(Arc::new(proofs::evaluate(
                    self.cx, text,
                )?))));
            }
            Op::Binary(connective) => {
                let (right, left) = (self.pop_formula()?, self.pop_formula()?);
                self.cx.arena.binary(connective, left, right)
            }
            Op::ToCnf | Op::ToNnf if self.cx.environment.bars_conversions => {
                let message = "`.toCnfForm` and `.toNnfForm` are commands, and under `--sandbox`, \
                               `:load --only` runs none. Write the formula out.";
                return Err(Error::usage(message));
            }
            Op::ToCnf => {
                let proposition = match self.pop()? {
                    Operand::Formula(formula) => formula.into(),
                    Operand::Value(value) => value.proposition()?,
                };
                return Ok(Operand::Value(
                    cnf::equivalent(self.cx.arena, &proposition, Redundancy::Drop, self.cx.budget)?
                        .into(),
                ));
            }
            _ => {
                let operand = self.pop_formula()?;
                match *op {
                    Op::ToNnf => self.cx.arena.nnf(operand),
                    Op::MustBeNnf(span) if !self.cx.arena.is_nnf(operand) => {
                        let message = "`nnf!` allows only `∧`, `∨`, and `¬` on a variable. To \
                                       convert a formula, write `prop!{…}.toNnfForm`.";
                        return Err(self.located(Error::new(ErrorKind::Syntax, message), span));
                    }
                    Op::MustBeNnf(_) => operand,
                    _ => self.cx.arena.not(operand),
                }
            }
        }))
    }

    fn model(&mut self, model: &Model, span: Span) -> Result<Formula, Error> {
        match model {
            Model::Indexed(base, indices) => {
                self.indices.clear();
                for index in indices {
                    let index = self.integer(index)?;
                    self.indices.push(index);
                }
                let base = self.cx.names().of(*base).to_owned();
                let var = self.cx.arena.names_mut().indexed(&base, &self.indices);
                Ok(self.cx.arena.var(var))
            }
            Model::Quantified(junction, family) => {
                let members = self.members(std::slice::from_ref(family), span)?;
                Ok(self.cx.arena.join(*junction, &members))
            }
            Model::Count(counter, bound, families) => {
                self.count(*counter, bound.as_ref(), families, span)
            }
            Model::Terms(outer, variables, rows) => self.terms(*outer, variables, rows, span),
            Model::Call(name, at, arguments) => self.call(*name, *at, arguments),
        }
    }

    fn members(&mut self, families: &[Family], span: Span) -> Result<Vec<Formula>, Error> {
        let mut members = Vec::new();
        for family in families {
            // Counted first, so that too many are refused before any is built.
            let (symbols, size) = (self.symbols, family.body.code.len() as u64 + 1);
            if let Some((last, outer)) = family.binders.split_last() {
                self.each(outer, span, &mut |this| {
                    let count = this.range(last)?.1;
                    if last.guard.is_some() {
                        this.spend(0, count, span)
                    } else {
                        this.spend(count.saturating_mul(size), 0, span)
                    }
                })?;
            }
            self.symbols = symbols;
            self.each(&family.binders, span, &mut |this| {
                members.push(this.formula(&family.body)?);
                this.spend(1, 0, span)
            })?;
        }
        Ok(members)
    }

    fn range(&mut self, binder: &Binder) -> Result<(Constant, u64), Error> {
        let range = self.constant(&binder.range)?;
        let count = range.len().ok_or_else(|| {
            self.misuse(
                binder.range.span,
                format!(
                    "A range such as `1..n` or a list is needed here, but this is {}.",
                    range.noun()
                ),
            )
        })?;
        Ok((range, count))
    }

    /// Calls `visit` for each value of the binders that passes their guards.
    fn each(
        &mut self,
        binders: &[Binder],
        span: Span,
        visit: &mut dyn FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Some((binder, inner)) = binders.split_first() else { return visit(self) };
        let (range, count) = self.range(binder)?;
        // Inside a loop or a call, empty ranges are usual.
        if count == 0 && self.locals.is_empty() && self.frame.is_none() {
            let range = excerpt(binder.range.span.of(&self.cx.script.text));
            self.cx.note(format!("The range `{range}` is empty. Ranges count upwards."));
        }
        self.spend(0, if inner.is_empty() && count < MAX_TRIALS { 0 } else { count }, span)?;
        self.depth += 1;
        for index in 0..count {
            self.cx.budget.spend(8)?;
            self.locals.push((binder.name, Local::Number(range.item(index))));
            let passes = binder.guard.as_ref().map_or(Ok(true), |guard| {
                self.constant(guard).and_then(|value| self.as_guard(&value, guard.span))
            })?;
            if passes {
                self.each(inner, span, visit)?;
            }
            self.locals.pop();
        }
        self.depth -= 1;
        Ok(())
    }

    fn count(
        &mut self,
        counter: Counter,
        bound: Option<&Number>,
        families: &[Family],
        span: Span,
    ) -> Result<Formula, Error> {
        let bound = bound.map_or(Ok(0), |bound| self.integer(bound))?;
        let quantity = match counter {
            Counter::AtMost => Quantity::AtMost(bound),
            Counter::AtLeast => Quantity::AtLeast(bound),
            Counter::Exactly => Quantity::Exactly(bound),
            Counter::Parity => Quantity::Odd,
        };
        let arguments = self.members(families, span)?;
        let built = cardinality::formula(
            self.cx.arena,
            Constraint { quantity, arguments: arguments.clone() },
            self.cx.budget,
        );
        let (formula, size) = built.map_err(|stop| self.located(stop.into(), span))?;
        if self.cx.arena.as_constant(formula).is_some() {
            let vars = self.cx.arena.dag(&arguments).vars().collect();
            self.declare(vars);
        }
        self.spend(size as u64, 0, span).map(|()| formula)
    }

    /// `Equivalent(p, q, r)` is `(p ↔ q) ∧ (q ↔ r)`.
    fn all_agree(&mut self, arguments: &[Argument]) -> Result<Formula, Error> {
        let mut formulas = Vec::new();
        for expr in arguments.iter().filter_map(|argument| argument.formula.as_ref()) {
            formulas.push(self.formula(expr)?);
        }
        let mut links = Vec::new();
        for pair in formulas.windows(2) {
            links.push(self.cx.arena.binary(Connective::Iff, pair[0], pair[1]));
        }
        Ok(self.cx.arena.join(Junction::And, &links))
    }

    fn call(&mut self, name: Var, span: Span, arguments: &[Argument]) -> Result<Formula, Error> {
        let (None, Some(Value::Template(template))) = (self.local(name), self.defined(name, span)?)
        else {
            if model::is_equivalent(self.cx.names().of(name)) {
                return self.all_agree(arguments);
            }
            return Err(self
                .misuse(span, format!("`{}` takes no arguments here.", self.cx.names().of(name))));
        };
        let mut locals = Vec::new();
        let parameters = template.parameters.iter().zip(&template.sorts);
        for ((&parameter, sort), argument) in parameters.zip(arguments) {
            let local = match (sort, &argument.number, &argument.formula) {
                (Sort::Number, Some(number), _) => Local::Number(self.constant(number)?),
                (Sort::Formula, _, Some(formula)) => Local::Formula(self.formula(formula)?),
                (Sort::Unused, ..) => continue,
                _ => return Err(Stop::Unsound("an argument did not suit its parameter").into()),
            };
            locals.push((parameter, local));
        }
        // Definitions that each call the last twice would otherwise take exponential time.
        let key = (Arc::as_ptr(&template), locals.iter().map(|(_, local)| local.clone()).collect());
        if let Some(&known) = self.calls.get(&key) {
            return Ok(known);
        }
        let start = self.locals.len();
        let caller = self.frame.replace((template.clone(), start));
        self.locals.extend(locals);
        let formula = self.formula(&template.body)?;
        self.locals.truncate(start);
        self.frame = caller;
        if self.frame.is_some() || self.calls.len() < 1 << 12 {
            self.calls.insert(key, formula);
        }
        Ok(formula)
    }
}
