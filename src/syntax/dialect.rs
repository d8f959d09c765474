//! The settings that change how a statement is read.

use crate::logic::Connective;

/// The default is the standard notation, in which saved files are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    /// What `^` stands for. Books differ, so it is refused until the user has chosen.
    pub caret: Option<Connective>,
    /// The input is a pipe, whose lines are answered as they come, with no look at the next.
    pub line_by_line: bool,
    /// A calculation is in progress, so a line that starts with `≡` is a statement of its own.
    pub has_steps: bool,
    /// Formulas are Boolean algebra, as they are inside `bool!{…}`.
    pub boolean: bool,
}
