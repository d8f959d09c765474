//! Resolution proofs. [`check`] decides whether one is right, and [`search`] finds one.
//! [`step`] resolves two clauses, and [`work`] is a student's own attempt.

pub mod check;
pub mod search;
pub mod step;
pub mod work;
