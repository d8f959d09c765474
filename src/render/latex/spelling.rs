//! Text and formulas in ASCII LaTeX. No character of the user's is left with a meaning to TeX.

use unicode_normalization::UnicodeNormalization;

use crate::render::harmless;
use crate::render::notation::respelled;
use crate::report::{Content, Style, Text, Tone};

/// Each character, with its spelling in a formula.
const SYMBOLS: &str = r"¬\lnot ∧\land ∨\lor →\to ↔\leftrightarrow ⊕\oplus ↑\uparrow ↓\downarrow ⊤\top ⊥\bot
    ⊢\vdash ⊨\models ⊭\not\models ≡\equiv …\ldots ·\cdot ■\blacksquare □\square ✓\checkmark ✗\times ×\times ≤\le ≥\ge ≠\ne ∈\in ←\leftarrow
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi
    οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
    Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} Κ\mathrm{K} Λ\Lambda
    Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} Υ\Upsilon Φ\Phi Χ\mathrm{X} Ψ\Psi Ω\Omega
    ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 ′{}' │| ┌|";

/// Each character, with its spelling in running text.
const LETTERS: &str = r#"\\textbackslash{} {\{ }\} $\$ &\& #\# %\% _\_ ^\textasciicircum{} ~\textasciitilde{} <\textless{}
    >\textgreater{} |\textbar{} [{[} ]{]} *{*} -{-} `{`} "\texttt{"} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{}
    “{``} ”{''} ‘{`} ’{'} –{--} —{---}"#;

const ACCENTS: &str = "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \
                       \u{30a}r \u{30b}H \u{30c}v \u{327}c";

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(c))
}

pub fn inline(text: &Text, style: Style) -> String {
    let text = respelled(text, style);
    let span = |(content, tone): &(Content, Tone)| {
        let spelled = match content {
            Content::Truth(value) => return style.notation.of(*value).to_owned(),
            Content::Math(source) if source.trim().is_empty() => return source.clone(),
            Content::Math(source) | Content::Formula(source, _) => {
                // A formula may come in several spans. An empty group keeps a connective at an end spaced as one.
                let edge = |has_space: bool, c: Option<char>| match c {
                    _ if !has_space => ["", ""],
                    Some(c) if "∧∨+→↔⊕↑↓".contains(c) => ["", "{}"],
                    _ => [" ", ""],
                };
                let [before, open] = edge(source.starts_with(' '), source.trim().chars().next());
                let [after, close] = edge(source.ends_with(' '), source.trim().chars().next_back());
                format!("{before}${open}{}{close}${after}", formula(source.trim(), style))
            }
            Content::Verbatim(text) => words(&harmless(text)),
            Content::Prose(prose) => {
                let part = |(at, part)| {
                    if at % 2 == 1 { format!("\\texttt{{{}}}", words(part)) } else { words(part) }
                };
                prose.split('`').enumerate().map(part).collect()
            }
        };
        match (tone, content) {
            (Tone::Marked, _) => format!("\\underline{{{spelled}}}"),
            (Tone::Strong | Tone::Yes | Tone::No, Content::Prose(_)) => {
                format!("\\textbf{{{spelled}}}")
            }
            _ => spelled,
        }
    };
    text.spans.iter().map(span).collect()
}

fn words(text: &str) -> String {
    let character = |c: char| match c {
        '\n' => "\\newline{}".to_owned(),
        _ if c.is_ascii_alphanumeric() || c == ' ' => c.into(),
        _ if let Some(spelling) = look_up(LETTERS, c) => spelling.to_owned(),
        _ if c.is_ascii_graphic() => c.into(),
        _ if let Some(symbol) = look_up(SYMBOLS, c) => format!("${symbol}$"),
        _ => match *c.nfd().collect::<Vec<_>>() {
            [base, accent]
                if base.is_ascii_alphabetic()
                    && let Some(accent) = look_up(ACCENTS, accent) =>
            {
                format!("\\{accent}{{{base}}}")
            }
            // The standard fonts lack it, so its code point stands for it.
            _ => format!("\\texttt{{[U+{:04X}]}}", u32::from(c)),
        },
    };
    text.chars().map(character).collect::<String>().replace("   ", "\\quad ")
}

fn formula(mut source: &str, style: Style) -> String {
    let has_products = style.boolean && !source.contains("prop!");
    let mut out = String::new();
    while let Some(c) = source.chars().next() {
        let length =
            source.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(source.len());
        let (word, rest) = source.split_at(length.max(c.len_utf8()));
        let is_word = |c: char| c.is_alphanumeric() || c == '(';
        out += &match c {
            _ if has_products && length > 1 && word.bytes().all(|b| b.is_ascii_uppercase()) => {
                word.to_owned()
            }
            _ if length > 0 => name(word),
            '{' | '}' => format!("\\{c}"),
            // TeX spaces connectives by itself, but not words.
            ' ' if rest.starts_with(is_word)
                && !out.ends_with([' ', ','])
                && !(style.boolean && out.ends_with('+')) =>
            {
                "\\ ".to_owned()
            }
            ' ' if out.ends_with(' ') => String::new(),
            ',' if rest.starts_with(' ') => ",\\allowbreak ".to_owned(),
            ':' => "\\colon ".to_owned(),
            '\'' => "{}'".to_owned(),
            _ if " ()[]+-=<>*/,;.!?|".contains(c) => c.into(),
            _ if let Some(symbol) = look_up(SYMBOLS, c) => format!("{symbol} "),
            _ => format!("\\textit{{{}}}", words(word)),
        };
        source = rest;
    }
    out.trim_end().to_owned()
}

/// `x_1` gets a subscript, and a longer name is set as one word.
fn name(word: &str) -> String {
    let is_number =
        |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    match word.split_once('_') {
        Some((base, index)) if !base.is_empty() && is_number(index) => {
            format!("{}_{{{index}}}", name(base))
        }
        _ if word.len() == 1 && word != "_" || is_number(word) => word.to_owned(),
        _ => format!("\\mathit{{{}}}", word.replace('_', "\\_")),
    }
}
