//! What a symbol or a macro that is not read may stand for.

use super::Tokens;
use crate::logic::Connective;
use crate::syntax::latex::macros;
use crate::syntax::token::Kind;
use crate::syntax::{Mend, Span};

/// Spellings with spaces between them, and the symbols that they may mean.
const LOOKALIKES: [(&str, &[&str]); 12] = [
    ("∩ × ⊓ ˄ ⋏ ＆ \\cap \\times \\sqcap \\bigwedge \\ast", &["∧"]),
    ("∪ ⊔ ˅ ⋎ ｜ \\cup \\sqcup \\bigvee", &["∨"]),
    ("￢ ⌐ ˜ ～ ！", &["¬"]),
    ("➔ ➜ ➝ ➞ ⇾ ⇨ ⟼ ↦ ⊇ ⥽ \\mapsto \\rightharpoonup \\arrow \\then", &["→"]),
    ("⊂ \\subset <=", &["←", "→"]),
    ("≤ \\le \\leq", &["→"]),
    ("⇄ ⇆ ⇌ ⊙ ≈ ≅ \\odot \\approx \\cong \\leftrightarrows \\rightleftarrows \\xnor", &["↔"]),
    ("⨁ △ \\xor \\bigoplus", &["⊕"]),
    ("\\mid ∣", &["∨", "↑"]),
    ("\\nand", &["↑"]),
    ("\\nor", &["↓"]),
    ("⊧ ⊩ ⟝ \\Vdash \\entails", &["⊨"]),
];

/// Real macros that are one letter away from one of another meaning.
const NO_SLIPS: &str = "\\cdots \\dot \\dots \\ddot \\ldots \\vec \\eg \\ne \\ni \\in \\mp \\pm \
                        \\sin \\lim \\log \\box \\dashv \\nvdash \\nvDash \\nsim \\nmodels \\par \\pmb \
                        \\nrightarrow \\nleftarrow \\nRightarrow \\nLeftarrow \\nleftrightarrow \
                        \\nLeftrightarrow \\nsupset \\nequiv \\subset \\nor \\xor \\nand \\neq \\uplus \
                        \\searrow \\nearrow \\swarrow \\nwarrow \\end \\bigcap \\bigcup \\rm \\tag \\tan \\pod \\cot \\hbar \\bmod \\rhd \\eth";

/// The macro that an unknown one is a slip of the fingers for. There is none unless all that are
/// so close have one meaning.
pub fn nearest_macro(typed: &str) -> Option<&'static str> {
    if typed.len() < 4 || typed.len() > 24 || NO_SLIPS.split(' ').any(|known| known == typed) {
        return None;
    }
    let mut close = macros().filter(|(name, _)| strsim::osa_distance(typed, name) == 1);
    let (name, symbol) = close.next()?;
    close.all(|(_, other)| other == symbol).then_some(name)
}

impl Tokens<'_> {
    pub(super) fn unknown_symbol(&self, at: usize) -> Vec<Mend> {
        let span = self.span(at);
        let spelling = self.spelling(at);
        let before = if at == 0 { "" } else { self.spelling(at - 1) };
        let joined = |last, symbol| vec![Mend::Edits(vec![self.spaced(at, last, symbol)])];
        match (spelling, self.spelling(at + 1)) {
            ("<", "-" | "=") if self.spelling(at + 2) == ">" => joined(at + 2, "↔"),
            ("<", "->" | "=>") => joined(at + 1, "↔"),
            ("<", "~") if self.spelling(at + 2) == ">" => self.differing(at, at + 2),
            ("<", ">") => {
                let mut mends = joined(at + 1, "↔");
                mends.extend(self.differing(at, at + 1));
                mends
            }
            ("=" | "==", ">") => joined(at + 1, "→"),
            ("==", "=") => joined(at + 1, "↔"),
            ("/", "=") => self.differing(at, at + 1),
            (">", ">") => self.loose_or_tight(at, at + 1, "→"),
            (">", _) => vec![self.replacing_all(">", "→")],
            ("==", _) => self.loose_or_tight(at, at, "↔"),
            ("=", _) => self.equation(at),
            (
                "!=" | "≠" | "≢" | "↮" | "⇎" | "\\ne" | "\\neq" | "\\nequiv" | "\\nleftrightarrow",
                _,
            ) => self.differing(at, at),
            ("↛" | "⇏" | "⊅" | "\\nrightarrow" | "\\nRightarrow", _) => {
                self.not_implying(at, at)
            }
            ("\\tag" | "\\label" | "\\begin" | "\\end" | "\\hspace", "{") => {
                let whole = self.braced(at + 1).map(|(argument, _)| span.to(argument));
                Vec::from_iter(whole.map(|whole| Mend::replacing(whole, "")))
            }
            ("\\", "\\") if self.kind(at + 2) == Kind::End => {
                vec![Mend::replacing(span.to(self.span(at + 1)), "")]
            }
            (".", _) if before == ".." => vec![Mend::replacing(span, "")],
            ("." | "?", "") => vec![self.removing(at)],
            (".", _) => vec![self.replacing_all(".", "∧")],
            ("/", _) if at > 0 => vec![self.replacing(at, "⊨")],
            ("'" | "′" | "’", _) if at > 0 && self.kind(at - 1).ends_operand() => {
                let start = self.start(at, &|kind| matches!(kind, Kind::Binary(_) | Kind::Not));
                let not = (self.span(start).start_point(), "¬".to_owned());
                vec![Mend::Edits(vec![not, (span, String::new())])]
            }
            ("\"" | "“" | "”" | "`" | "'", _) => self.unquoted(at),
            ("#", _) if at > 0 => vec![Mend::replacing(span, "# ")],
            ("\\", next) if next.len() > 1 && next.starts_with('\\') => {
                vec![self.replacing_all("\\", "")]
            }
            ("（", _) => vec![self.replacing_all("（", "(")],
            ("）", _) => vec![self.replacing_all("）", ")")],
            ("，", _) => vec![self.replacing_all("，", ",")],
            (_, "{") if spelling.starts_with("\\text") || spelling.starts_with("\\math") => {
                self.one_name(at)
            }
            _ => self.lookalike(at),
        }
    }

    fn lookalike(&self, at: usize) -> Vec<Mend> {
        let spelling = self.spelling(at);
        let is_listed = |known: &str| known.split(' ').any(|known| known == spelling);
        match LOOKALIKES.iter().find(|(known, _)| is_listed(known)) {
            Some((_, symbols)) => {
                symbols.iter().map(|symbol| self.replacing_all(spelling, symbol)).collect()
            }
            None => Vec::from_iter(
                nearest_macro(spelling).map(|name| self.replacing_all(spelling, name)),
            ),
        }
    }

    /// `A = B` can state an equivalence, or give a name.
    fn equation(&self, at: usize) -> Vec<Mend> {
        let mut mends = vec![self.replacing_all("=", "↔")];
        if at == 1 && self.kind(0) == Kind::Name {
            let definition =
                vec![(self.span(0).start_point(), "def ".into()), self.spaced(1, 1, ":=")];
            let is_compound = self.all.len() > 3;
            mends.insert(usize::from(!is_compound), Mend::Edits(definition));
        } else if self.spelling(0) == ":equiv" {
            mends.insert(0, self.replacing(at, ","));
        } else if self.start(at, &|_| false) == 0 && self.end(at, &|_| false) + 1 == self.all.len()
        {
            let command = (self.span(0).start_point(), ":equiv ".into());
            mends.push(Mend::Edits(vec![command, self.spaced(at, at, ",")]));
        }
        mends
    }

    /// For an operator that binds loosely on paper, and tightly in C or Python.
    fn loose_or_tight(&self, first: usize, last: usize, symbol: &str) -> Vec<Mend> {
        let replacement = self.spaced(first, last, symbol);
        let mut mends = vec![Mend::Edits(vec![replacement.clone()])];
        let is_binary = |kind| matches!(kind, Kind::Binary(_) | Kind::Operator);
        let (start, end) = (self.start(first, &is_binary), self.end(last, &is_binary));
        if start != self.start(first, &|_| false) || end != self.end(last, &|_| false) {
            let mut edits = Vec::from(Mend::brackets(self.span(start).to(self.span(end))));
            edits.push(replacement);
            mends.push(Mend::Edits(edits));
        }
        mends
    }

    /// For `!=` and its kin. `⊕` binds tighter than they do on paper, so its sides need brackets.
    pub(super) fn differing(&self, first: usize, last: usize) -> Vec<Mend> {
        let mut mends = self.loose_or_tight(first, last, Connective::Xor.symbol());
        let is_binary = |kind| matches!(kind, Kind::Binary(_));
        let (start, end) = (self.start(first, &|_| false), self.end(last, &|_| false));
        if let Some(Mend::Edits(edits)) = mends.first_mut() {
            if start != self.start(first, &is_binary) {
                edits.extend(Mend::brackets(self.span(start).to(self.span(first - 1))));
            }
            if end != self.end(last, &is_binary) {
                edits.extend(Mend::brackets(self.span(last + 1).to(self.span(end))));
            }
        }
        mends
    }

    /// `p ↛ q` is `¬(p → q)`.
    pub(super) fn not_implying(&self, first: usize, last: usize) -> Vec<Mend> {
        let is_iff = |kind| kind == Kind::Binary(Connective::Iff);
        vec![Mend::Edits(vec![
            (self.span(self.start(first, &is_iff)).start_point(), "¬(".into()),
            self.spaced(first, last, "→"),
            (self.span(self.end(last, &is_iff)).end_point(), ")".into()),
        ])]
    }

    fn unquoted(&self, at: usize) -> Vec<Mend> {
        let start = self.span(at).range().start;
        let end = self.span(self.all.len()).range().end;
        let opener = self.spelling(at);
        let is_quote = |c: char| opener.starts_with(c) || c == '”';
        let span = Span::new(start..end);
        vec![Mend::replacing(span, span.of(self.text).replace(is_quote, ""))]
    }

    /// The text between the `{` at this token and the next `}`, and the span of all three.
    fn braced(&self, at: usize) -> Option<(Span, &str)> {
        let start = self.span(at).range().start;
        let (inside, _) = self.text[start + 1..].lines().next()?.split_once('}')?;
        Some((Span::new(start..start + inside.len() + 2), inside))
    }

    /// `P_{i,j}`
    pub(super) fn subscripts(&self, at: usize) -> Vec<Mend> {
        let Some((span, inside)) = self.braced(at) else { return Vec::new() };
        let parts: Vec<&str> = inside.split(',').map(str::trim).collect();
        let mut mends = vec![Mend::replacing(span, parts.join("_"))];
        if self.has(Kind::Keyword) {
            let with_underscore = Span::new(span.range().start - 1..span.range().end);
            mends.insert(0, Mend::replacing(with_underscore, format!("[{inside}]")));
        }
        mends
    }

    /// `\text{it rains}`, `\mathcal{A}`
    fn one_name(&self, at: usize) -> Vec<Mend> {
        let Some((span, inside)) = self.braced(at + 1) else { return Vec::new() };
        let words = inside.split_whitespace().collect::<Vec<_>>();
        let is_english = words.iter().any(|word| ["if", "then", "only"].contains(word));
        let text = words.join(if is_english { " " } else { "_" });
        let whole = self.span(at).to(span).range();
        let touches = |c: char| c.is_alphanumeric();
        let before = if self.text[..whole.start].ends_with(touches) { " " } else { "" };
        let after = if self.text[whole.end..].starts_with(touches) { " " } else { "" };
        vec![Mend::replacing(Span::new(whole), format!("{before}{text}{after}"))]
    }
}
