//! The likely meanings of a statement with a slip in it. `slips` words the slip.

mod phrases;
mod symbols;
mod tokens;

pub(super) use self::symbols::nearest_macro;
pub(super) use self::tokens::Tokens;
use super::grammar::Rule;
use super::token::{Bracket, Kind, Stray, WRAPPERS};
use super::trouble::Slip;
use super::{Mend, Signature, Span, Takes};
use crate::logic::Connective;
use crate::logic::spelling::nearest;

impl Tokens<'_> {
    /// The likeliest comes first.
    pub(super) fn mends(&self, slip: Slip) -> Vec<Mend> {
        let at = self.index(slip.at);
        if slip.rule == Rule::missing_assign {
            return match self.spelling(at) {
                // Prolog's rule
                "-" if self.spelling(at - 1) == ":" => {
                    vec![Mend::Edits(vec![self.spaced(at - 1, at, "←")])]
                }
                "=" | "==" | ":" | "≡" | "≔" | "<-" => vec![self.replacing(at, ":=")],
                _ => vec![self.inserting(at, " := ")],
            };
        }
        if slip.rule == Rule::missing_binding && self.spelling(at) == "=" {
            return vec![self.replacing(at, ":=")];
        }
        if let Some(mends) = self.wrong_anywhere(at) {
            return mends;
        }
        match slip.rule {
            Rule::missing_formula => self.without_formula(at),
            Rule::missing_close => self.unclosed(at),
            Rule::missing_clause | Rule::missing_line | Rule::missing_step
                if self.kind(at) == Kind::End =>
            {
                self.unclosed(at)
            }
            Rule::missing_turnstile if self.kind(at) == Kind::End => self.without_turnstile(),
            Rule::missing_turnstile | Rule::leftover => self.without_connective(at),
            Rule::missing_body if self.kind(at) == Kind::Comma => vec![self.replacing(at, ":")],
            Rule::missing_body => vec![self.inserting(at, ": ")],
            Rule::unseparated_function => vec![self.inserting(at, ", ")],
            Rule::missing_command if self.is_command(at) => vec![self.inserting(at, " :")],
            _ => Vec::new(),
        }
    }

    fn is_command(&self, at: usize) -> bool {
        self.signatures.iter().any(|command| command.name == self.spelling(at))
    }

    /// For a token that has no place in any formula.
    fn wrong_anywhere(&self, at: usize) -> Option<Vec<Mend>> {
        let span = self.span(at);
        let spelling = self.spelling(at);
        Some(match self.kind(at) {
            Kind::Stray(Stray::GluedTurnstile) => {
                vec![self.replacing(at, "⊢"), self.replacing(at, "∨ ¬")]
            }
            Kind::Stray(Stray::Dashes) => {
                let negations = "¬".repeat(spelling.chars().count());
                vec![Mend::replacing(span, "--"), self.replacing(at, &negations)]
            }
            Kind::Stray(Stray::UnclosedComment) if !spelling.trim_end().contains('\n') => {
                vec![Mend::replacing(span, format!("{} -/", spelling.trim_end()))]
            }
            Kind::Stray(_) | Kind::Operator => self.unknown_symbol(at),
            Kind::Open(Bracket::Curly) if at > 0 => match self.spelling(at - 1) {
                "nd" | "res" | "calc" | "cnf" | "prop" => vec![self.inserting(at, "!")],
                name if name.ends_with('_') && spelling == "{" => self.subscripts(at),
                _ => return None,
            },
            Kind::Open(Bracket::Wrapped(None, _)) => {
                let (name, opener) = spelling.split_once('!')?;
                let names = WRAPPERS.iter().map(|(name, _)| *name).chain(["nd", "res", "calc"]);
                let meant = nearest(name, names).unwrap_or("prop");
                vec![Mend::replacing(span, format!("{meant}!{opener}"))]
            }
            _ => return None,
        })
    }

    fn without_formula(&self, at: usize) -> Vec<Mend> {
        let span = self.span(at);
        let spelling = self.spelling(at);
        let previous = if at == 0 { Kind::End } else { self.kind(at - 1) };
        match (previous, self.kind(at)) {
            (Kind::Assign, Kind::Numeral) if at >= 2 => {
                let head = self.span(0).to(self.span(at - 2));
                vec![Mend::replacing(head, format!("const {}", self.spelling(at - 2)))]
            }
            (_, Kind::Numeral) => vec![Mend::replacing(span, format!("x{spelling}"))],
            (Kind::End, Kind::Colon) => vec![self.inserting(1, "")],
            (Kind::Comma, Kind::Option) => vec![self.removing(at - 1)],
            (_, Kind::Reserved | Kind::With) => vec![Mend::replacing(span, format!("{spelling}_"))],
            // `And (p, q)`
            (_, Kind::Binary(_))
                if spelling.starts_with(char::is_alphabetic) && self.spelling(at + 1) == "(" =>
            {
                vec![self.inserting(at + 1, "")]
            }
            (Kind::Not, Kind::Binary(Connective::Iff)) if at >= 2 => self.differing(at - 1, at),
            // LaTeX's mark for alignment
            (Kind::Binary(_), Kind::Binary(_)) if self.spelling(at - 1) == "&" => {
                vec![self.removing(at - 1)]
            }
            (Kind::Binary(_), Kind::Binary(_)) => vec![self.removing(at), self.removing(at - 1)],
            (
                Kind::Binary(_) | Kind::Comma,
                Kind::End | Kind::Close(_) | Kind::Comma | Kind::Turnstile,
            ) => {
                vec![self.removing(at - 1)]
            }
            _ => Vec::new(),
        }
    }

    fn without_turnstile(&self) -> Vec<Mend> {
        let mut mends = vec![self.inserting(0, ":sat ")];
        mends.extend(self.concluding());
        let comma = self.end(0, &|_| false) + 1;
        if (0..comma).any(|at| matches!(self.spelling(at), "←" | "<-")) {
            mends.splice(..0, self.joining_conditions(self.span(comma).range().start));
        }
        mends
    }

    /// For formulas that read, but do not suit their command.
    pub(super) fn refitting(
        &self,
        signature: &Signature,
        command: Span,
        turnstile: Option<Span>,
    ) -> Vec<Mend> {
        let is_iff = |kind| kind == Kind::Binary(Connective::Iff);
        let iff = self.end(self.index(command.range().start), &is_iff) + 1;
        match (signature.takes, turnstile) {
            (Takes::Words(..), _) => Vec::new(),
            (_, Some(_)) => vec![Mend::replacing(command, ":entails")],
            (Takes::Sequent | Takes::TwoSides, None) => Vec::from_iter(self.concluding()),
            (Takes::TwoFormulas, None) if is_iff(self.kind(iff)) => vec![self.replacing(iff, ",")],
            _ => Vec::new(),
        }
    }

    /// Makes a conclusion of the last formula in a list.
    fn concluding(&self) -> Option<Mend> {
        let mut end = self.all.len();
        while end > 0 && matches!(self.kind(end - 1), Kind::Option | Kind::Word) {
            end -= 1;
        }
        let comma = self.start(end, &|_| false).checked_sub(1)?;
        (self.kind(comma) == Kind::Comma).then(|| self.replacing(comma, "⊨"))
    }

    /// The innermost bracket that is open at this token.
    fn opener(&self, at: usize) -> Option<(usize, Bracket)> {
        let mut open = Vec::new();
        for index in 0..at {
            match self.kind(index) {
                Kind::Open(bracket) => open.push((index, bracket)),
                Kind::Close(_) => drop(open.pop()),
                _ => {}
            }
        }
        open.pop()
    }

    fn unclosed(&self, at: usize) -> Vec<Mend> {
        let Some((opener, bracket)) = self.opener(at) else { return self.without_connective(at) };
        let closer = if self.spelling(opener) == "\\{" { "\\}" } else { bracket.closer().symbol() };
        let closing_after = |index: usize| Mend::replacing(self.span(index).end_point(), closer);
        match self.kind(at) {
            Kind::Close(_) if self.opener(self.all.len()).is_some() => {
                vec![closing_after(at - 1), Mend::replacing(self.span(at), closer)]
            }
            Kind::Close(_) => vec![Mend::replacing(self.span(at), closer)],
            Kind::Binary(Connective::Or) if bracket.holds_literals() => vec![self.removing(at)],
            Kind::Binary(Connective::And) if bracket.holds_literals() => {
                vec![self.replacing(at, ",")]
            }
            Kind::End if !matches!(bracket, Bracket::Round | Bracket::Square) => {
                vec![closing_after(at - 1)]
            }
            _ if bracket.holds_literals() => vec![self.inserting(at, ", ")],
            // The bracket is closed later, and holds a list.
            Kind::Comma if self.opener(self.all.len()).is_none() => self.listed(opener, at),
            Kind::End | Kind::Comma | Kind::Turnstile | Kind::With => {
                let mut mends = vec![closing_after(at - 1)];
                // It could also close before any connective after its first.
                let is_binary = |kind| matches!(kind, Kind::Binary(_));
                let mut connective = self.end(opener, &is_binary) + 1;
                while mends.len() < 3 && is_binary(self.kind(connective)) {
                    let last = self.end(connective, &is_binary);
                    connective = last + 1;
                    if is_binary(self.kind(connective)) {
                        mends.push(closing_after(last));
                    }
                }
                mends
            }
            _ => self.without_connective(at),
        }
    }

    /// For a comma in a bracket that should hold one formula.
    fn listed(&self, opener: usize, comma: usize) -> Vec<Mend> {
        let mut commas = Vec::new();
        let mut next = comma;
        while self.kind(next) == Kind::Comma {
            commas.push(next);
            next = self.end(next, &|_| false) + 1;
        }
        // `Or([p, q])`, as in Z3
        if opener >= 2
            && self.spelling(opener - 1) == "("
            && matches!(self.kind(opener - 2), Kind::Binary(_))
            && self.spelling(opener) == "["
        {
            return vec![Mend::Edits(
                [opener, next].map(|at| (self.span(at), String::new())).into(),
            )];
        }
        let joining = |symbol| {
            let mut edits: Vec<_> = commas.iter().map(|&at| self.spaced(at, at, symbol)).collect();
            for &before in [opener].iter().chain(&commas) {
                let last = self.end(before, &|_| false);
                if last != self.end(before, &|kind| matches!(kind, Kind::Binary(_))) {
                    edits.extend(Mend::brackets(self.span(before + 1).to(self.span(last))));
                }
            }
            Mend::Edits(edits)
        };
        vec![joining("∧"), joining("∨")]
    }

    /// A formula is complete, and the token after it has no place.
    fn without_connective(&self, at: usize) -> Vec<Mend> {
        if at == 0 {
            return Vec::new();
        }
        if let Some(mend) = self.foreign_form(at) {
            return vec![mend];
        }
        let is_last = self.kind(at + 1) == Kind::End;
        match self.kind(at) {
            Kind::Close(_) => {
                let start = self.span(self.start(at, &|_| false)).start_point();
                let opener = if self.spelling(at) == "]" { "[" } else { "(" };
                vec![self.removing(at), Mend::replacing(start, opener)]
            }
            Kind::Comma | Kind::Semicolon if is_last => vec![self.removing(at)],
            Kind::Comma => vec![self.replacing(at, "∧")],
            Kind::Semicolon => vec![self.replacing(at, ","), self.replacing(at, "\n")],
            Kind::Not if self.spelling(at + 1) == ">" => {
                vec![Mend::Edits(vec![self.spaced(at, at + 1, "→")])]
            }
            Kind::Not if self.kind(at + 1) == Kind::Binary(Connective::Iff) => {
                self.differing(at, at + 1)
            }
            Kind::Not
                if self.spelling(at) == "\\not"
                    && self.kind(at + 1) == Kind::Binary(Connective::Implies) =>
            {
                self.not_implying(at, at + 1)
            }
            Kind::Not if self.text[self.span(at).range().start..].starts_with("--") => {
                let start = self.span(at).range().start;
                vec![Mend::replacing(Span::new(start..start + 2), "-- ")]
            }
            // A space in LaTeX.
            Kind::Not
                if self.spelling(at) == "~" && matches!(self.kind(at + 1), Kind::Binary(_)) =>
            {
                vec![self.replacing_all("~", " ")]
            }
            Kind::Not if matches!(self.spelling(at), "~" | "∼" | "\\sim") => {
                vec![self.replacing(at, "∧ ¬"), self.replacing(at, "↔")]
            }
            Kind::Not | Kind::Name | Kind::Constant(_) | Kind::Numeral | Kind::Open(_) => {
                self.side_by_side(at)
            }
            _ => Vec::new(),
        }
    }

    /// Two formulas have nothing between them.
    fn side_by_side(&self, at: usize) -> Vec<Mend> {
        if !self.kind(at - 1).ends_operand() {
            return Vec::new();
        }
        let spelling = self.spelling(at);
        let is_word =
            |index| self.kind(index) == Kind::Name && self.spelling(index).chars().count() > 1;
        let operand_follows = matches!(self.kind(at + 1), Kind::Name | Kind::Not | Kind::Open(_));
        if is_word(at)
            && operand_follows
            && let Some(word) = nearest(spelling, ["and", "or", "xor", "implies", "iff"])
        {
            return vec![self.replacing(at, word)];
        }
        if operand_follows && matches!(spelling, "Λ" | "ʌ" | "ᴧ") {
            return vec![self.replacing_all(spelling, "∧")];
        }
        let mut mends = Vec::new();
        if is_word(at - 1) && self.kind(at) == Kind::Name {
            mends.push(self.inserting(at, "_"));
        }
        if self.kind(at - 1) == Kind::Name && self.kind(at) == Kind::Numeral {
            mends.push(self.inserting(at, ""));
        }
        mends.push(self.inserting(at, " ∧ "));
        if (self.has(Kind::Command) || self.has(Kind::Turnstile)) && self.opener(at).is_none() {
            mends.push(self.inserting(at, ", "));
        }
        mends
    }
}
