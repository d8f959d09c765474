//! A command's arguments and options, read by its signature.

use super::Builder;
use crate::logic::spelling::{did_you_mean, did_you_mean_as, nearest};
use crate::syntax::grammar::Rule;
use crate::syntax::token::Kind;
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::Read;
use crate::syntax::{
    Body, Call, Expr, Fault, Heading, Mend, Op, Signature, Span, Takes, With, Word, excerpt, lexer,
};

impl Builder<'_> {
    /// Reads from the end of the command's name to the end of the statement.
    pub(super) fn call(&mut self, command: Span) -> Read<Call> {
        let signature = self.signature(command)?;
        let mut call = blank_call(signature.name, command.to(self.outline.span));
        if signature.takes == Takes::Text {
            let rest = Span::new(command.range().end..call.span.range().end);
            let text = rest.of(self.text).trim_start();
            if text.is_empty() {
                let message = format!("Nothing follows. Write `{}`.", signature.usage());
                return Err(Fault::usage(call.span, message).into());
            }
            let span = Span::new(rest.range().end - text.len()..rest.range().end);
            call.words.push(Word { text: text.to_owned(), span });
            self.move_to(self.outline.end());
            return Ok(call);
        }
        let rules: &[Rule] = match signature.takes {
            Takes::Command => &[Rule::assertion],
            Takes::Literal => &[Rule::literal_argument],
            Takes::Proof => &[Rule::proof_argument, Rule::claim],
            Takes::Functions => &[Rule::functions],
            Takes::Words(..) => &[],
            Takes::Equation => &[Rule::formula_arguments, Rule::other_side],
            Takes::TwoSides => &[Rule::two_sides],
            Takes::FormulaWith | Takes::FormulasWith => {
                &[Rule::formula_arguments, Rule::with_values]
            }
            Takes::Substitution => &[Rule::formula_arguments, Rule::with_bindings],
            _ => &[Rule::formula_arguments],
        };
        self.options(signature, &mut call)?;
        if signature.takes == Takes::FormulaOrRows
            && let Some(listed) = self.read(Rule::listed_function, Self::listed_function)?
        {
            call.listed = Some(Box::new(listed));
            self.options(signature, &mut call)?;
            self.finish()?;
            return Ok(call);
        }
        for &rule in rules {
            self.read(rule, |this, parts| this.arguments(rule, parts, signature.takes, &mut call))?;
            if signature.takes != Takes::Literal {
                self.options(signature, &mut call)?;
            }
        }
        while rules.is_empty()
            && let Some(word) = self.word()?
        {
            call.words.push(word);
            self.options(signature, &mut call)?;
        }
        self.finish()?;
        let turnstile = call.turnstile;
        fit(signature, call).map_err(|mut fault| {
            if fault.mends.is_empty() {
                fault.mends = self.tokens().refitting(signature, command, turnstile);
            }
            fault.into()
        })
    }

    /// Puts what one of the rules for arguments has matched into the call.
    fn arguments(
        &mut self,
        rule: Rule,
        mut parts: Parts,
        takes: Takes,
        call: &mut Call,
    ) -> Read<()> {
        match rule {
            Rule::assertion => call.asserted = Some(self.asserted(parts)?),
            Rule::literal_argument => {
                call.with = Some(With::Literals(vec![self.literal(parts.expect()?)?]))
            }
            Rule::proof_argument => call.proof = Some(self.proof_or_formula(parts.expect()?)?),
            Rule::claim if parts.eat(Rule::proves).is_some() => {
                let (premises, conclusion) = self.claim(parts.expect()?)?;
                call.formulas = premises;
                call.conclusions = vec![conclusion];
            }
            Rule::with_values if parts.eat(Rule::with).is_some() => {
                let values = parts.expect()?;
                call.with = Some(match values.rule() {
                    Rule::formula => With::Assignment(self.formula(values)?),
                    _ => With::Literals(self.assignment(values)?),
                });
            }
            Rule::with_bindings if parts.eat(Rule::with).is_some() => {
                let mut bindings = Vec::new();
                for binding in parts {
                    let mut parts = binding?.parts();
                    let var = self.variable(parts.expect()?.parts())?;
                    parts.eat(Rule::assign);
                    bindings.push((var, self.formula(parts.expect()?)?));
                }
                call.with = Some(With::Bindings(bindings));
            }
            Rule::other_side if parts.eat(Rule::equal).is_some() => {
                call.formulas.push(self.formula(parts.expect()?)?);
            }
            Rule::formula_arguments | Rule::two_sides => self.sides(parts, takes, call)?,
            _ => {
                for part in parts {
                    let part = part?;
                    call.formulas.push(match part.rule() {
                        Rule::bare_function => self.bare_function(part)?,
                        _ => self.formula(part)?,
                    });
                }
            }
        }
        Ok(())
    }

    /// A formula, or a relation between formulas, which is a call of `:entails` or `:equiv`.
    pub(super) fn question(&mut self, question: Pair) -> Read<Body> {
        let command = match question.parts().flatten().last().map(Pair::rule) {
            Some(Rule::conclusions) => "entails",
            Some(Rule::equivalents) => "equiv",
            _ => "",
        };
        if !command.is_empty() {
            self.heading = Heading::Command(command.to_owned());
        }
        let mut call = blank_call(command, self.outline.span);
        self.sides(question.parts(), Takes::Formula, &mut call)?;
        if command.is_empty() {
            let formula = call.formulas.pop().ok_or(question.slip(Rule::missing_formula))?;
            return Ok(Body::Formula(formula));
        }
        one_conclusion(&call)?;
        Ok(Body::Call(call))
    }

    fn signature(&self, command: Span) -> Result<&'static Signature, Fault> {
        let name = &command.of(self.text)[1..];
        self.signatures.iter().copied().find(|signature| signature.name == name).ok_or_else(|| {
            let meant = match name {
                "q" | "exit" => "quit",
                "undo" => "back",
                "table" | "tt" => "truth",
                "solve" => "sat",
                "taut" | "tautology" => "valid",
                _ => name,
            };
            let names = self.signatures.iter().map(|signature| signature.name);
            let problem = format!("There is no command `:{}`.", excerpt(name));
            match nearest(meant, names) {
                Some(near) => Fault::usage(command, format!("{problem} Did you mean `:{near}`?"))
                    .or_meant(Mend::replacing(command, format!(":{near}"))),
                None => Fault::usage(command, format!("{problem} `:help` lists the commands.")),
            }
        })
    }

    fn asserted(&mut self, mut parts: Parts) -> Read<(Box<Call>, bool)> {
        let wanted = parts.eat(Rule::not).is_none();
        let command = parts.expect()?.span();
        if self.signature(command)?.takes == Takes::Command {
            return Err(Fault::usage(command, "One `:assert` is enough. Remove the second.").into());
        }
        Ok((Box::new(self.call(command)?), wanted))
    }

    /// A connective, as applied to `p` and `q`.
    fn bare_function(&mut self, function: Pair) -> Read<Expr> {
        let [p, q] = ["p", "q"].map(|name| Op::Literal(self.names.intern(name).lit(true)));
        let symbol = function.parts().expect()?;
        self.note_stroke(symbol.span());
        let connective = match symbol.rule() {
            Rule::caret => Some(self.caret(symbol.span())?),
            rule => rule.connective(),
        };
        let code = match connective {
            Some(connective) => vec![p, q, Op::Binary(connective)],
            None => vec![p, Op::Not],
        };
        Ok(Expr { code, span: symbol.span() })
    }

    fn word(&mut self) -> Read<Option<Word>> {
        self.read(Rule::word_argument, |this, mut parts| {
            let Some(word) = parts.eat(Rule::word) else { return Ok(None) };
            let text = this.spelling(word);
            let quotes = [('"', '"'), ('\'', '\''), ('“', '”')];
            let inner = quotes
                .iter()
                .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
            Ok(Some(Word { text: inner.unwrap_or(text).to_owned(), span: word.span() }))
        })
    }

    /// Takes the options that come next, with their values.
    fn options(&mut self, signature: &Signature, call: &mut Call) -> Read<()> {
        while let Some(&token) = self.outline.fences.front()
            && token.kind == Kind::Option
            && token.span.range().start == self.cursor
        {
            self.outline.fences.pop_front();
            self.move_to(token.span.range().end);
            let spelling = token.span.of(self.text);
            let name = lexer::option_name(spelling);
            let Some(option) = signature.option(&name) else {
                let mut fault = Fault::usage(token.span, unknown_option(signature, &name));
                let equals = if spelling.ends_with('=') { "=" } else { "" };
                let meant = match nearest(&name, signature.all_options().map(|option| option.name))
                {
                    Some(near) => format!("--{near}{equals}"),
                    None if name.chars().count() <= 2 => format!("¬¬{name}"),
                    None => return Err(fault.into()),
                };
                fault.mends.push(Mend::replacing(token.span, meant));
                return Err(fault.into());
            };
            let wrong = |span, problem: String| {
                Err(Fault::usage(span, format!("{problem} Write `{}`.", option.usage())).into())
            };
            if call.flag(option.name) {
                let mut fault =
                    Fault::usage(token.span, format!("`--{name}` is given twice. Keep one."));
                if option.is_flag() {
                    let repeated = Span::new(token.span.range().start..self.cursor);
                    fault.mends.push(Mend::replacing(repeated, ""));
                }
                return Err(fault.into());
            }
            let value = if option.is_flag() {
                if spelling.ends_with('=') {
                    return wrong(token.span, format!("`--{name}` takes no value."));
                }
                Word { text: name, span: token.span }
            } else if let Some(word) = self.word()? {
                word
            } else {
                return wrong(token.span, format!("`--{name}` needs a value."));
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
                let problem = format!(
                    "`{}` is no value of `--{}`. {}",
                    excerpt(&value.text),
                    option.name,
                    did_you_mean(&value.text, option.choices(), "")
                );
                let message = format!("{} Write `{}`.", problem.trim_end(), option.usage());
                let mut fault = Fault::usage(value.span, message);
                let near = nearest(&value.text, option.choices());
                fault.mends.extend(near.map(|near| Mend::replacing(value.span, near)));
                return Err(fault.into());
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
        turnstile: None,
        is_denied: false,
        is_chain: false,
        with: None,
        proof: None,
        listed: None,
        words: Vec::new(),
        asserted: None,
    }
}

fn unknown_option(signature: &Signature, name: &str) -> String {
    let names = || signature.all_options().map(|option| option.name);
    let mut message = format!("`:{}` has no option `--{}`.", signature.name, excerpt(name));
    if let Some(offer) = did_you_mean_as(name, names(), |near| format!("--{near}")) {
        message += &format!(" {offer}");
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
        Some(extra) => {
            let message = "There can be only one conclusion. Join them with `∧` or `∨`.";
            Err(Fault::usage(extra.span, message)
                .or_meant(joining(&call.conclusions, "∧"))
                .or_meant(joining(&call.conclusions, "∨")))
        }
        None => Ok(()),
    }
}

/// Makes one formula of several with commas between them.
fn joining(formulas: &[Expr], symbol: &str) -> Mend {
    let mut edits = Vec::new();
    for pair in formulas.windows(2) {
        let comma = pair[0].span.end_point().to(pair[1].span.start_point());
        edits.push((comma, format!(" {symbol} ")));
    }
    for formula in formulas {
        if matches!(formula.code.last(), Some(Op::Binary(_) | Op::Model(_))) {
            edits.extend(Mend::brackets(formula.span));
        }
    }
    Mend::Edits(edits)
}

/// Checks the arguments against the signature, so that no handler has to.
fn fit(signature: &Signature, mut call: Call) -> Result<Call, Fault> {
    let misfit = |span, problem: &str| {
        Err(Fault::usage(
            span,
            format!("`:{}` {problem}. Write `{}`.", signature.name, signature.usage()),
        ))
    };
    match (signature.takes, call.turnstile, call.formulas.len()) {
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
        (
            Takes::Formula | Takes::FormulaOrRows | Takes::FormulaWith | Takes::Substitution,
            _,
            2..,
        ) => {
            return misfit(call.formulas[1].span, "takes one formula")
                .map_err(|fault: Fault| fault.or_meant(joining(&call.formulas, "∧")));
        }
        (Takes::TwoFormulas, _, 3..) if !call.is_chain && signature.name == "equiv" => {
            let commas = call.formulas.windows(2).map(|pair| {
                (Span::new(pair[0].span.range().end..pair[1].span.range().start), " ≡ ".to_owned())
            });
            return misfit(call.span, "takes two formulas, with a comma between")
                .map_err(|fault: Fault| fault.or_meant(Mend::Edits(commas.collect())));
        }
        (Takes::TwoFormulas, _, 1 | 3..) if !call.is_chain => {
            return misfit(call.span, "takes two formulas, with a comma between");
        }
        _ => {}
    }
    Ok(call)
}
