//! Natural deduction with boxes, in the style of Huth and Ryan. [`kernel`] and [`check`] decide
//! whether a proof is right. [`search`] finds one, and is trusted for nothing.

pub mod check;
pub mod definition;
mod diagnosis;
mod kernel;
mod kripke;
mod layout;
pub mod oracle;
mod scopes;
pub mod search;
mod term;

pub use super::rule::Logic;
