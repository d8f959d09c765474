//! A Tseitin encoding as the student writes it, on several lines or with `;` between its parts.

use std::ops::Range;

use crate::course::answer::Answer;
use crate::course::marking::pieces;
use crate::logic::{Connective, Formula, Junction, Var};
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::lexer::{Kind, Lexer};
use crate::syntax::parse_variable;

pub struct Definition {
    pub name: Var,
    pub body: Formula,
}

pub struct Written {
    pub definitions: Vec<Definition>,
    /// The conjunction of all that is no definition.
    pub cnf: Formula,
}

impl Written {
    pub fn read(cx: &mut Scope, answer: Answer, vars: &[Var]) -> Result<Self, Error> {
        let answer = answer.unbraced();
        let text = answer.text();
        let mut bodies = Vec::new();
        // Neighbouring pieces are kept together, because a CNF may go on over several lines.
        let mut runs: Vec<Range<usize>> = Vec::new();
        let mut continues = false;
        for piece in pieces(text) {
            let definition = heading(cx, &text[piece.clone()]);
            match (definition, runs.last_mut()) {
                (Some((name, length)), _) => bodies.push((name, piece.start + length..piece.end)),
                (None, Some(run)) if continues => run.end = piece.end,
                (None, _) => runs.push(piece.clone()),
            }
            continues = definition.is_none() && !text[piece.end..].starts_with(';');
        }

        let known: Vec<Var> =
            bodies.iter().map(|body| body.0).chain(vars.iter().copied()).collect();
        let answer = answer.about(&known);
        let mut definitions = Vec::new();
        for (name, body) in bodies {
            let body = answer.part(body.start, body.end).formula(cx)?;
            definitions.push(Definition { name, body });
        }
        let mut clauses = Vec::new();
        for run in runs {
            let length = text[run.clone()].trim_end().trim_end_matches(',').len();
            let run = answer.part(run.start, run.start + length);
            if !run.is_blank() {
                clauses.push(run.formula(cx)?);
            }
        }
        Ok(Self { definitions, cnf: cx.arena.join(Junction::And, &clauses) })
    }
}

/// If the piece starts with `NAME ↔` or `NAME :=`, the name and the length of that start.
fn heading(cx: &mut Scope, piece: &str) -> Option<(Var, usize)> {
    let mut tokens =
        Lexer::new(piece, 0, &[]).filter(|token| !matches!(token.kind, Kind::Layout(_)));
    let name = tokens.next()?.span.of(piece);
    let sign = tokens.next()?;
    if !matches!(sign.kind, Kind::Binary(Connective::Iff) | Kind::Assign)
        && sign.span.of(piece) != "="
    {
        return None;
    }
    Some((parse_variable(name, cx.arena.names_mut())?, sign.span.range().end))
}
