//! Makes a definition with parameters: finds their sorts, and captures the names that it uses.

use std::sync::Arc;

use indexmap::IndexMap;

use crate::logic::Var;
use crate::logic::letters::without_bars;
use crate::report::{Error, ErrorKind};
use crate::session::environment::{Template, Value};
use crate::session::scope::Scope;
use crate::session::script::Script;
use crate::syntax::model::{COUNTERS, MAX_NESTING, Sort};
use crate::syntax::{Expr, Span};

impl Template {
    pub fn new(
        cx: &Scope,
        name: Var,
        parameters: &[Var],
        body: &Arc<Expr>,
        respellings: &[(Span, &'static str)],
    ) -> Result<Self, Error> {
        if COUNTERS.iter().any(|(builtin, _)| *builtin == cx.names().of(name)) {
            return Err(Error::usage(format!(
                "`{}` is built in. Choose another name.",
                cx.names().of(name)
            )));
        }
        let (mut sorts, mut captured) = (vec![Sort::Unused; parameters.len()], IndexMap::new());
        let mut free_names = cx.environment.free_names(body);
        for free in &free_names {
            let spelling = cx.names().of(free.name);
            match (parameters.iter().position(|&parameter| parameter == free.name), free.sort) {
                (Some(at), sort) if sorts[at] == Sort::Unused || sorts[at] == sort => {
                    sorts[at] = sort
                }
                (Some(_), _) => {
                    return Err(cx.misuse(
                        free.span,
                        format!(
                            "`{spelling}` is used both as a number and as a formula. A parameter \
                             can be only one."
                        ),
                    ));
                }
                _ if let Some(value) = cx.look_up(free.name, free.span)? => {
                    _ = captured.insert(free.name, value)
                }
                (_, Sort::Number) => {
                    return Err(cx.misuse(free.span, super::unknown_number(spelling)));
                }
                _ => {}
            }
        }
        let depth = captured
            .values()
            .filter_map(|value| {
                if let Value::Template(inner) = value { Some(inner.depth + 1) } else { None }
            })
            .max()
            .unwrap_or(0);
        if depth >= MAX_NESTING {
            return Err(Error::new(
                ErrorKind::Limit,
                format!(
                    "Calls can nest only {MAX_NESTING} deep. Name the inner results with a plain \
                     `def`."
                ),
            ));
        }
        free_names.retain(|free| !parameters.contains(&free.name));
        free_names.sort_by_key(|free| free.span.range().start);
        let (text, range) = (&cx.script.text, body.span.range());
        let mut respellings = respellings.to_vec();
        respellings.retain(|(span, _)| range.contains(&span.range().start));
        let offset = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
        let source = Script {
            text: text[offset..range.end].to_owned(),
            path: cx.script.path.clone(),
            lines_before: cx.script.locate(body.span).line - 1,
            is_piped: false,
        };
        let bars_in = |text| without_bars(text).1;
        let bars = free_names
            .iter()
            .map(|free| {
                bars_in(free.span.of(text)).saturating_sub(bars_in(cx.names().of(free.name)))
            })
            .collect();
        Ok(Self {
            is_boolean: cx.settings.dialect_of(cx.script).boolean,
            bars,
            parameters: parameters.to_vec(),
            sorts,
            body: body.clone(),
            captured,
            free_names,
            respellings,
            depth,
            source,
            offset,
        })
    }
}
