//! What LaTeX's macros stand for. `grammar/latex.pest` says where they can stand.

use super::Span;
use super::token::{Kind, Layout, Token};

/// Each symbol, with the macros that are read as it.
const SYMBOLS: [(&str, &[&str]); 13] = [
    ("¬", &["\\neg", "\\lnot", "\\not", "\\sim", "\\overline", "\\bar"]),
    ("∧", &["\\land", "\\wedge", "\\and", "\\cdot", "\\bullet"]),
    ("∨", &["\\lor", "\\vee", "\\or"]),
    ("⊕", &["\\oplus", "\\veebar"]),
    ("↑", &["\\uparrow", "\\barwedge"]),
    ("↓", &["\\downarrow"]),
    (
        "→",
        &[
            "\\to",
            "\\rightarrow",
            "\\Rightarrow",
            "\\longrightarrow",
            "\\Longrightarrow",
            "\\implies",
            "\\supset",
        ],
    ),
    (
        "←",
        &[
            "\\gets",
            "\\leftarrow",
            "\\Leftarrow",
            "\\longleftarrow",
            "\\Longleftarrow",
            "\\impliedby",
        ],
    ),
    (
        "↔",
        &[
            "\\iff",
            "\\leftrightarrow",
            "\\Leftrightarrow",
            "\\longleftrightarrow",
            "\\Longleftrightarrow",
        ],
    ),
    ("⊤", &["\\top"]),
    ("⊥", &["\\bot", "\\perp"]),
    ("⊨", &["\\models", "\\vDash"]),
    ("≡", &["\\equiv"]),
];

const OTHERS: [(&str, &str); 2] = [("\\vdash", "⊢"), ("\\therefore", "∴")];

#[rustfmt::skip]
const GREEK: [(&str, &str); 37] = [
    ("\\alpha", "α"), ("\\beta", "β"), ("\\gamma", "γ"), ("\\delta", "δ"), ("\\epsilon", "ε"),
    ("\\varepsilon", "ε"), ("\\zeta", "ζ"), ("\\eta", "η"), ("\\theta", "θ"), ("\\vartheta", "ϑ"),
    ("\\iota", "ι"), ("\\kappa", "κ"), ("\\lambda", "λ"), ("\\mu", "μ"), ("\\nu", "ν"),
    ("\\xi", "ξ"), ("\\pi", "π"), ("\\rho", "ρ"), ("\\sigma", "σ"), ("\\tau", "τ"),
    ("\\upsilon", "υ"), ("\\phi", "φ"), ("\\varphi", "φ"), ("\\chi", "χ"), ("\\psi", "ψ"),
    ("\\omega", "ω"), ("\\Gamma", "Γ"), ("\\Delta", "Δ"), ("\\Theta", "Θ"), ("\\Lambda", "Λ"),
    ("\\Xi", "Ξ"), ("\\Pi", "Π"), ("\\Sigma", "Σ"), ("\\Upsilon", "Υ"), ("\\Phi", "Φ"),
    ("\\Psi", "Ψ"), ("\\Omega", "Ω"),
];

/// The macros that are read, each with its symbol.
pub fn macros() -> impl Iterator<Item = (&'static str, &'static str)> {
    let connectives =
        SYMBOLS.iter().flat_map(|&(symbol, names)| names.iter().map(move |&name| (name, symbol)));
    connectives.chain(OTHERS).chain(GREEK)
}

/// A name without its LaTeX: `φ` for `\phi`, `p_1` for `\mathit{p}_{1}`, `P[1,2]` for `P_{1,2}`.
pub(super) fn plain_name(name: &str) -> String {
    let mut plain = String::new();
    let mut rest = name;
    if let Some(letters) = name.strip_prefix('\\') {
        rest = letters.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let command = &name[..name.len() - rest.len()];
        if let Some((_, letter)) = GREEK.iter().find(|(known, _)| *known == command) {
            plain += letter;
        }
    }
    let (stem, indices) = match rest.rsplit_once("_{") {
        Some((stem, indices)) if indices.contains(',') => (stem, Some(indices)),
        _ => (rest, None),
    };
    plain.extend(stem.chars().filter(|c| !matches!(c, '{' | '}' | '\\' | ' ')));
    if let Some(indices) = indices {
        let indices: Vec<&str> = indices.split(',').map(plain_index).collect();
        plain += &format!("[{}]", indices.join(","));
    }
    plain
}

fn plain_index(index: &str) -> &str {
    match index.trim_matches([' ', '}']).trim_start_matches('0') {
        "" => "0",
        digits => digits,
    }
}

/// A `$` or one of its kin, and the kinds of token on either side of it.
struct Delimiter {
    span: Span,
    before: Option<Kind>,
    after: Option<Kind>,
    connectives_before: usize,
}

/// Follows the tokens of a statement, to find its stretches of `$…$`.
#[derive(Default)]
pub(super) struct MathMode {
    delimiters: Vec<Delimiter>,
    /// None directly after a delimiter.
    last: Option<Kind>,
    connectives: usize,
}

impl MathMode {
    pub fn meet(&mut self, token: Token) {
        match token.kind {
            Kind::Layout(Layout::MathDelimiter) => self.delimiters.push(Delimiter {
                span: token.span,
                before: self.last.take(),
                after: None,
                connectives_before: self.connectives,
            }),
            Kind::Layout(_) => {}
            kind => {
                if let (None, Some(delimiter)) = (self.last, self.delimiters.last_mut()) {
                    delimiter.after = Some(kind);
                }
                self.connectives += usize::from(matches!(kind, Kind::Binary(_)));
                self.last = Some(kind);
            }
        }
    }

    /// What each delimiter stands for: a space, or a bracket where that changes the reading, as
    /// in `not $p \lor q$`.
    pub fn meanings(&self) -> Vec<(Span, &'static str)> {
        let is_binary = |kind| matches!(kind, Some(Kind::Binary(_)));
        let mut meanings = Vec::new();
        for pair in self.delimiters.chunks(2) {
            if let [open, close] = pair
                && close.connectives_before > open.connectives_before
                && !is_binary(open.after)
                && close.before.is_some_and(Kind::ends_operand)
                && (open.before == Some(Kind::Not)
                    || is_binary(open.before)
                    || is_binary(close.after))
            {
                meanings.extend([(open.span, "("), (close.span, ")")]);
            } else {
                meanings.extend(pair.iter().map(|delimiter| (delimiter.span, " ")));
            }
        }
        meanings
    }
}
