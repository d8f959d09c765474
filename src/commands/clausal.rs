//! A command's formulas as the input of a procedure on clauses.

use crate::encode::clausify::{self, Clausification, Conversion, Method};
use crate::explain::clauses::{ClausalInput, TRUE_CLAUSE};
use crate::logic::Arena;
use crate::report::{Error, Subject};
use crate::session::Scope;
use crate::syntax::Call;

/// The clauses of the formulas. No fresh variable takes a name that the session uses.
pub fn clausify(
    cx: &mut Scope,
    given: &[Subject],
    conversion: Conversion,
) -> Result<Clausification, Error> {
    let propositions = given.iter().map(|subject| subject.proposition.clone()).collect();
    let reserved = |arena: &Arena| cx.environment.names_in_use(arena);
    let result = clausify::clausify(cx.arena, propositions, conversion, reserved, cx.budget)?;
    if result.methods.contains(&Method::WithoutTrueClauses) {
        cx.note(TRUE_CLAUSE);
    }
    Ok(result)
}

/// The clauses of the command's formulas, with their variables numbered by name.
pub fn input(cx: &mut Scope, call: &Call, conversion: Conversion) -> Result<ClausalInput, Error> {
    let given = cx.arguments(&call.formulas)?;
    let source = clausify(cx, &given, conversion)?;
    Ok(ClausalInput::new(cx.arena, &given, source, &[]))
}
