//! Resolution proofs. [`check`] decides whether one is right, and [`search`] finds one.
//! [`step`] resolves two clauses.

pub mod check;
pub mod search;
pub mod step;
