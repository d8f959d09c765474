//! Natural deduction with boxes, in the style of Huth and Ryan. [`kernel`] and [`check`] decide
//! whether a proof is right. [`search`] finds one, and is trusted for nothing.

pub mod check;
mod diagnosis;
mod kernel;
mod layout;
pub mod oracle;
pub mod search;
mod table;
mod term;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Logic {
    Classical,
    Intuitionistic,
}
