//! A command's arguments and options, read by its signature.

use super::lexer::{self, Bracket, Kind, Wrapper};
use super::parser::Parser;
use super::{Call, Expr, Fault, Op, Signature, Span, Takes, With, Word, excerpt, nearest};
use crate::logic::Connective;

impl Parser<'_> {
    pub(super) fn call(&mut self) -> Result<Call, Fault> {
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
            let value = match (option.is_flag(), self.token.kind) {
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

pub(super) fn blank_call(command: &'static str, span: Span) -> Call {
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

pub(super) fn one_conclusion(call: &Call) -> Result<(), Fault> {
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
