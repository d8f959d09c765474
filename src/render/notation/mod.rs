//! Formulas in the notation that the settings ask for. Reports hold them in the standard one, as
//! JSON and saved files need, so they are respelled on their way into every other format.

mod boolean;

use std::borrow::Cow;

use crate::report::{Content, Role, Style, Text, Tone};

/// The text with its formulas in Boolean algebra, and its clauses as sets, if the style says so.
pub fn respelled(text: &Text, style: Style) -> Cow<'_, Text> {
    if !style.boolean && !style.clause_sets {
        return Cow::Borrowed(text);
    }
    let mut spans = Vec::new();
    // A formula with an underlined part comes in several spans.
    let is_pieced = text.spans.iter().any(|span| span.1 == Tone::Marked);
    let is_math = |span: &(Content, Tone)| matches!(span.0, Content::Math(_));
    for run in text.spans.chunk_by(|a, b| is_pieced && is_math(a) && is_math(b)) {
        let mut pieces = Vec::new();
        for (content, tone) in run {
            match content {
                Content::Math(source) => pieces.push((source.clone(), *tone)),
                Content::Formula(source, role) => {
                    spans.push((Content::Math(whole(source, *role, style)), *tone));
                }
                _ => spans.push((content.clone(), *tone)),
            }
        }
        if style.boolean
            && let Some(respelled) = boolean::respelled(&pieces, boolean::LoneName::Bare, style)
        {
            pieces = respelled;
        }
        spans.extend(pieces.into_iter().map(|(piece, tone)| (Content::Math(piece), tone)));
    }
    Cow::Owned(Text { spans })
}

/// A formula that is printed to be read back.
pub fn whole(source: &str, role: Role, style: Style) -> String {
    let text = match role {
        Role::Clause if style.clause_sets => clause(source, style),
        Role::Clauses if style.clause_sets => clause_set(source, style),
        _ => source.to_owned(),
    };
    let pieces = [(text, Tone::Plain)];
    if style.boolean
        && let Some(respelled) = boolean::respelled(&pieces, boolean::LoneName::Wrapped, style)
    {
        return respelled.into_iter().map(|(piece, _)| piece).collect();
    }
    let [(text, _)] = pieces;
    text
}

/// `{p, ¬q}` for `p ∨ ¬q`.
fn clause(source: &str, style: Style) -> String {
    match source {
        // Outside a set, `{}` could be the empty clause or the empty set.
        "⊥" if style.ascii => source.to_owned(),
        "⊥" => "□".to_owned(),
        // A line of a refutation that a user wrote may be no clause.
        _ if source.contains(['∧', '→', '↔', '⊕', '↑', '↓', '(', '⊤', '⊥'])
            || source.contains("¬¬") =>
        {
            source.to_owned()
        }
        _ => format!("{{{}}}", source.replace(" ∨ ", ", ")),
    }
}

/// `{{p, ¬q}, {r}}` for `(p ∨ ¬q) ∧ r`.
fn clause_set(source: &str, style: Style) -> String {
    if source == "⊤" {
        return source.to_owned();
    }
    let member = |written: &str| match written.trim_matches(['(', ')']) {
        "⊥" if style.ascii => "{}".to_owned(),
        literals => clause(literals, style),
    };
    format!("{{{}}}", source.split(" ∧ ").map(member).collect::<Vec<_>>().join(", "))
}
