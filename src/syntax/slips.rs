//! The wording of syntax errors: what was expected, what was found, and what may have been meant.

use super::expr::model::COUNTERS;
use super::grammar::Rule;
use super::lexer::Lexer;
use super::mending::nearest_macro;
use super::token::{Bracket, CALCULI, Kind, Stray, Token, WRAPPERS, Wrapper};
use super::trouble::Slip;
use super::{Fault, Signatures, Span, excerpt};
use crate::logic::spelling::did_you_mean_as;

pub(super) const LINE_FORM: &str = "A line is written as in `4 | q  by →e 1, 3`.";
const GOAL_FORM: &str = "A goal is written as in `p → q, p ⊢ q`, and is the first line of a proof.";

/// Words a slip in the statement that starts at `offset`.
pub(super) fn word(slip: Slip, text: &str, offset: usize, signatures: Signatures) -> Fault {
    let nothing = Token { kind: Kind::End, span: Span::default() };
    let mut scene = Scene {
        text,
        signatures,
        previous: nothing,
        token: nothing,
        defined: "",
        after_break: false,
        openers: Vec::new(),
    };
    for token in Lexer::new(text, offset, signatures) {
        scene.token = token;
        match token.kind {
            Kind::Comment | Kind::Layout(_) => continue,
            Kind::Break => {
                scene.after_break = true;
                continue;
            }
            Kind::End => break,
            _ if token.span.range().end > slip.at => break,
            Kind::Open(bracket) => scene.openers.push((token, bracket)),
            Kind::Close(_) => drop(scene.openers.pop()),
            Kind::Defined => scene.defined = token.span.of(text),
            _ => {}
        }
        scene.previous = token;
        scene.after_break = false;
    }
    scene.fault(slip.rule)
}

/// The surroundings of a slip.
struct Scene<'a> {
    text: &'a str,
    signatures: Signatures,
    previous: Token,
    /// What stands in place of the thing that is missing.
    token: Token,
    /// A line break comes between the two.
    after_break: bool,
    /// The name that the statement defines.
    defined: &'a str,
    openers: Vec<(Token, Bracket)>,
}

impl Scene<'_> {
    fn fault(&self, slip: Rule) -> Fault {
        let here = |message: &str| Fault::syntax(self.token.span, message);
        let is_at_end = self.token.kind == Kind::End;
        match slip {
            Rule::missing_formula => self.expected_formula(),
            Rule::missing_close => self.unclosed(),
            Rule::missing_clause | Rule::missing_line | Rule::missing_step if is_at_end => {
                self.unclosed()
            }
            Rule::missing_turnstile if is_at_end => self.expected(
                "`⊨` and a conclusion",
                "To ask whether the formulas can hold together, put `:sat` before them.",
            ),
            Rule::missing_assign => self.expected(
                "`:=`",
                &format!("A definition is written `def {} := p ∧ q`.", self.defined),
            ),
            Rule::missing_parameter => self.expected(
                "the name of a parameter",
                "Write for example `def clash(a, b) := a ∧ b`.",
            ),
            Rule::missing_command => {
                self.expected("a command", "Write for example `:assert :valid p → p`.")
            }
            Rule::missing_binding => here("A substitution is written `with p := q ∧ r, q := ⊤`."),
            Rule::missing_function | Rule::unseparated_function => {
                here("Expected connectives with commas between them, as in `:complete ∧, ¬`.")
            }
            Rule::missing_variable => {
                self.expected("a variable", "A literal is written `p` or `-p`.")
            }
            Rule::missing_value => {
                self.expected("a truth value", "Write for example `with p = T, q = F`.")
            }
            Rule::missing_clause => self.expected("a literal", "The empty clause is written `⊥`."),
            Rule::missing_comma => {
                here("Expected a comma. An assignment is written `p, -q`, for p true and q false.")
            }
            Rule::missing_number => self.expected(
                "a number",
                "A number is made of digits, constants, loop variables and `+ - * / %`.",
            ),
            Rule::missing_binder => {
                self.expected("a name, `in` and a range", "Write for example `i in 1..n`.")
            }
            Rule::missing_body => {
                self.expected("`:` and a formula", "Write for example `all i in 1..n: x[i]`.")
            }
            Rule::missing_goal => self.expected("the goal", GOAL_FORM),
            Rule::missing_conclusion => self.expected("`⊢` and a conclusion", GOAL_FORM),
            Rule::missing_line => {
                self.expected("a new line that starts with its number", LINE_FORM)
            }
            Rule::missing_reason if self.after_break => Fault::syntax(
                self.end_of_previous(),
                format!("Expected `by` and a rule. {LINE_FORM}"),
            ),
            Rule::missing_reason => self.expected("`by` and a rule", LINE_FORM),
            Rule::missing_step => self.expected(
                "a new line that starts with `≡`",
                "A step is written as in `≡ A ∨ B  by identity`.",
            ),
            _ => self.expected_connective(),
        }
    }

    fn spelling(&self, token: Token) -> &str {
        token.span.of(self.text)
    }

    fn end_of_previous(&self) -> Span {
        let end = self.previous.span.range().end;
        Span::new(end..end)
    }

    /// The current token is not `wanted`.
    fn expected(&self, wanted: &str, way_out: &str) -> Fault {
        if let Some(fault) = self.stray() {
            return fault;
        }
        let (found, span) = match self.token.kind {
            Kind::End => ("the statement ends here".to_owned(), self.end_of_previous()),
            _ => (format!("found {}", self.quoted(self.token)), self.token.span),
        };
        Fault::syntax(span, format!("Expected {wanted}, but {found}. {way_out}").trim_end())
    }

    fn expected_formula(&self) -> Fault {
        let wanted = match self.previous.kind {
            Kind::End => "a formula".to_owned(),
            _ => format!("a formula after {}", self.quoted(self.previous)),
        };
        let spelling = self.spelling(self.token);
        let way_out = match self.token.kind {
            Kind::Numeral if self.previous.kind == Kind::Assign => {
                "A number is named with `const`, as in `const n := 3`.".to_owned()
            }
            Kind::Numeral => format!(
                "The only numbers in a formula are `0` and `1`. A name starts with a letter, as \
                 in `x{}`.",
                excerpt(spelling)
            ),
            Kind::Open(Bracket::Proof(_)) => {
                "A proof is no formula. Give it to `:check`, or name it with `def`.".to_owned()
            }
            Kind::Option => {
                "An option goes before or after the formulas, with no comma.".to_owned()
            }
            Kind::Colon if self.previous.kind == Kind::End => {
                "A command has no space after its colon, and `:help` lists them.".to_owned()
            }
            Kind::Colon => "A command cannot stand in a formula. Name its result first, as in \
                            `def g := :cnf f`."
                .to_owned(),
            _ if spelling.starts_with(char::is_alphabetic) && self.token.kind != Kind::End => {
                format!("`{spelling}` is a reserved word, so it cannot be a variable.")
            }
            _ => "A formula starts with a variable, `¬` or `(`.".to_owned(),
        };
        self.expected(&wanted, &way_out)
    }

    /// A formula is complete, and the token after it has no place.
    fn expected_connective(&self) -> Fault {
        let (before, spelling) = (self.spelling(self.previous), self.spelling(self.token));
        let rest = &self.text[self.token.span.range().start..];
        let starts_line = self.text[..self.previous.span.range().start]
            .rsplit('\n')
            .next()
            .is_some_and(|line| line.trim().is_empty());
        let way_out = match self.token.kind {
            Kind::Close(_) => {
                return Fault::syntax(
                    self.token.span,
                    format!("This `{spelling}` closes no bracket. Remove it, or add its partner."),
                );
            }
            _ if self.previous.kind == Kind::Option || self.previous.kind == Kind::Word => {
                return self.expected(
                    "the end of the statement",
                    "Options go before or after all the arguments.",
                );
            }
            _ if starts_line && self.signatures.iter().any(|command| command.name == before) => {
                format!("A command starts with a colon: `:{before}`.")
            }
            _ if let Some(way_out) = self.foreign_form() => way_out,
            Kind::Not if rest.starts_with("--") => {
                "A comment needs a space after its `--`, and an option needs a command.".to_owned()
            }
            Kind::Comma => "Only one formula can stand here. Join them with `∧`.".to_owned(),
            Kind::Turnstile => {
                "A turnstile stands once, between the premises and the conclusion.".to_owned()
            }
            Kind::With | Kind::Reserved => {
                format!("`{spelling}` is a reserved word, and has no use here.")
            }
            Kind::Semicolon => {
                "Statements go on separate lines, and formulas have commas between them.".to_owned()
            }
            Kind::Assign | Kind::Colon => {
                "A definition starts with a single name, as in `def f := p ∧ q`.".to_owned()
            }
            _ => "Two formulas need a connective or a comma between them.".to_owned(),
        };
        self.expected(
            &format!("a connective such as `∧` or `→` after {}", self.quoted(self.previous)),
            &way_out,
        )
    }

    /// The way out, if the last two tokens look like a form that English or another language has.
    fn foreign_form(&self) -> Option<String> {
        let (before, spelling) = (self.spelling(self.previous), self.spelling(self.token));
        let is_option = || self.signatures.iter().any(|command| command.option(before).is_some());
        let is_dashed = self.text[..self.previous.span.range().start].ends_with(" -");
        Some(match (before, spelling) {
            _ if is_dashed && is_option() => format!("An option has two dashes: `--{before}`."),
            ("if", _) | (_, "then") => "“If p then q” is written `p -> q`.".to_owned(),
            (_, "therefore" | "so" | "hence") => {
                "The conclusion comes after `⊨` or `|=`.".to_owned()
            }
            ("]", "[") => "Indices share one bracket, as in `x[i, j]`.".to_owned(),
            (_, "(") if COUNTERS.iter().any(|counter| counter.0 == before) => {
                format!("The bracket touches the name: `{before}(…)`.")
            }
            (_, "for") => "`for` stands among the arguments after a bound, as in `atmost(1, x[i] \
                           for i in 1..n)`."
                .to_owned(),
            _ => return None,
        })
    }

    /// The current token should have closed the innermost bracket.
    fn unclosed(&self) -> Fault {
        let Some(&(opener, bracket)) = self.openers.last() else {
            return self.expected_connective();
        };
        let (open, close) = (self.quoted(opener), bracket.closer().symbol());
        let unmatched = || self.expected(&format!("`{close}` to close the {open}"), "");
        match (self.token.kind, bracket) {
            (Kind::End, _) => Fault::syntax(
                opener.span,
                format!("This {open} is never closed. Add the missing `{close}`."),
            ),
            (Kind::Close(_), _) => unmatched(),
            (Kind::Binary(_), _) if bracket.holds_literals() => self.expected(
                "a literal",
                "The literals of a clause have only spaces between them, as in `cnf!{p -q, r}`.",
            ),
            (_, Bracket::Wrapped(Some(Wrapper::Clause), _))
                if self.previous.kind == Kind::Comma =>
            {
                self.expected("the end of the clause", "Several clauses go in `cnf!{…}`.")
            }
            (_, Bracket::Wrapped(Some(Wrapper::Assignment), _)) => {
                self.expected("a comma", "Write for example `propassign!{p, -q}`.")
            }
            _ if bracket.holds_literals() => self.expected(&format!("`{close}`"), ""),
            (Kind::Comma | Kind::Turnstile | Kind::With, _) => unmatched(),
            _ => self.expected_connective(),
        }
    }

    fn quoted(&self, token: Token) -> String {
        format!("`{}`", excerpt(self.spelling(token)))
    }

    /// The error for a current token that is wrong wherever it stands.
    fn stray(&self) -> Option<Fault> {
        let spelling = self.spelling(self.token);
        let mut span = self.token.span;
        let before = self.spelling(self.previous);
        let message = match self.token.kind {
            Kind::Open(Bracket::Curly)
                if ["nd", "res", "calc", "cnf", "prop"].contains(&before) =>
            {
                format!("A `!` is missing. Write `{before}!{{…}}`.")
            }
            Kind::Stray(_) if spelling == "." && before == ".." => {
                "A range has just two dots, as in `1..n`.".to_owned()
            }
            Kind::Stray(Stray::Character) | Kind::Operator => stray_character(spelling),
            Kind::Stray(Stray::GluedTurnstile) => "`|-` with no space after it could be a \
                                                   turnstile, or “or not”. Write `⊢` or `|- ` for \
                                                   the one, and `∨ ¬` or `| ~` for the other."
                .to_owned(),
            Kind::Stray(Stray::Dashes) => "These dashes could be negations or a comment. Write \
                                           `~` to negate, or just `--` to start a comment."
                .to_owned(),
            Kind::Stray(Stray::UnclosedComment) => {
                span = Span::new(span.range().start..span.range().start + 2);
                "This comment is never closed. Add the missing `-/`.".to_owned()
            }
            Kind::Open(Bracket::Wrapped(None, _)) => {
                let name = spelling.split('!').next()?;
                if CALCULI.iter().any(|(known, _)| known.strip_suffix("!{") == Some(name)) {
                    return Some(Fault::syntax(
                        span,
                        format!("A proof goes in curly brackets: `{name}!{{…}}`."),
                    ));
                }
                let names = WRAPPERS.map(|(name, _)| name);
                let offer = did_you_mean_as(name, names, |near| format!("{near}!"));
                let way_out = offer.as_deref().unwrap_or("Did you mean `prop!`?");
                format!("There is no `{}!`. {way_out}", excerpt(name))
            }
            _ => return None,
        };
        Some(Fault::syntax(span, message))
    }
}

fn stray_character(spelling: &str) -> String {
    const CONNECTIVES: &str = "`:help formulas` lists the connectives.";
    let way_out = match spelling {
        "=" | "==" => "Write `↔` or `<->` for equivalence, and `:=` to define a name. A value is \
                       given as a literal: `p` for true, and `-p` for false."
            .to_owned(),
        "!=" | "≠" => "For “differs from”, write `⊕` or `xor`.".to_owned(),
        ">" => "Implication is written `->`.".to_owned(),
        "<" | "<=" => "The arrows are written `->`, `<-` and `<->`.".to_owned(),
        "'" | "′" | "’" => "To negate, put `¬` or `~` in front.".to_owned(),
        "#" => "A comment needs a space after its `#`.".to_owned(),
        "." => {
            "Write `∧` for “and”. A file is read with `:load`, or by `calculemus solve`.".to_owned()
        }
        "\"" | "“" | "`" => "Write the formula with nothing around it.".to_owned(),
        // What the connectives of an East Asian code page start with, read as Windows-1252.
        "¡" | "¢" | "¨" | "\u{81}" | "\u{FFFD}" => {
            "If it stands for a symbol, the text's encoding is at fault: save it as UTF-8."
                .to_owned()
        }
        _ if spelling.starts_with("\\text") || spelling.starts_with("\\math") => {
            "A name is one word, as in `it_rains` or `\\text{rain}`.".to_owned()
        }
        _ if let Some(name) = nearest_macro(spelling) => format!("Did you mean `{name}`?"),
        _ => CONNECTIVES.to_owned(),
    };
    let shown = match spelling.chars().next() {
        Some(c) if spelling.escape_debug().to_string().starts_with("\\u") || c.is_control() => {
            format!("The character U+{:04X}", u32::from(c))
        }
        Some('`') => "A backtick".to_owned(),
        _ => format!("`{}`", excerpt(spelling)),
    };
    format!("{shown} has no meaning here. {way_out}")
}
