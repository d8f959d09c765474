//! Resolution proofs. [`check`] decides whether one is right, and [`search`] finds one.

pub mod check;
pub mod search;
