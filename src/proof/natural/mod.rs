//! Natural deduction with boxes, in the style of Huth and Ryan. [`kernel`] and [`check`] decide
//! whether a proof is right. [`search`] finds one, and is trusted for nothing.

mod allowed;
pub mod check;
pub mod definition;
pub mod derived;
mod diagnosis;
mod kernel;
mod kripke;
mod layout;
mod mistakes;
pub mod oracle;
mod scopes;
pub mod search;
pub mod term;

pub use super::rule::Logic;
