//! The solving core. [`cdcl`] is the fast solver and [`search`] the one that a student follows by
//! hand; they share the [`trail`]. [`query`] asks the fast one about the user's formulas.

mod analysis;
pub mod autarky;
pub mod bdd;
pub mod cdcl;
pub mod count;
pub mod davis_putnam;
pub mod engine;
pub mod horn;
pub mod minimize;
mod occurrences;
pub mod problem;
pub mod query;
pub mod search;
pub mod stalmarck;
pub mod trail;
mod translation;
pub mod two_sat;
pub mod walksat;
