//! A formula as a result.

use std::sync::Arc;

use crate::logic::{Arena, Form, Junction, Proposition, Stop, print};
use crate::report::{self, Block, Fact, Lazy, Report, Role, clipped};

/// The note that goes with [`only_start`].
pub const TOO_LARGE: &str = "The formula is too large to write out, so only its start is shown. \
                             `:save` writes it with its parts shared.";

/// Adds the proposition as a block and as the key `formula`.
pub fn in_full(report: Report, text: Lazy<String>, role: Role) -> Report {
    report.with(Fact::Formula(text.clone())).show(Block::Formula(text, role))
}

/// A formula as a block whose brackets show how it was read, and as the key `formula` without them.
/// None for a clause set, and for a formula that is too large to write out.
pub fn as_read(arena: &Arena, proposition: &Proposition) -> Option<(Block, Fact)> {
    let Form::Formula(formula) = proposition.form else { return None };
    let shown = print::bracketed(arena, formula).ok()?;
    let plain = printed(arena, proposition).ok()?;
    Some((Block::Formula(Arc::new(move || shown.clone()), Role::Formula), Fact::Formula(plain)))
}

/// Adds the start of a proposition that is too large to print.
pub fn only_start(report: Report, arena: &Arena, proposition: &Proposition) -> Report {
    const WIDTH: usize = 200;
    let start = clipped(arena, proposition, WIDTH);
    report.show(Block::Formula(Arc::new(move || start.clone()), Role::Formula))
}

/// The proposition as text, unless it is too large to write out.
pub fn printed(arena: &Arena, proposition: &Proposition) -> Result<Lazy<String>, Stop> {
    Ok(match &proposition.form {
        Form::Clauses(clauses) => report::normal_form(arena.names(), Junction::And, clauses),
        Form::Formula(formula) => {
            let text = print::formula(arena, *formula)?;
            Arc::new(move || text.clone())
        }
    })
}
