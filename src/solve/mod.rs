//! The solving core.
//!
//! Read `dpll.rs` first: it is the whole idea on one page. [`search`] is the same procedure one
//! step at a time, with clause learning added, and [`cdcl`] is the fast solver. Those two share the
//! [`trail`] and the [`analysis`] of conflicts. [`query`] and [`problem`] ask an [`engine`] about
//! the user's formulas. Each other procedure has a file of its own.

mod analysis;
pub mod autarky;
pub mod bdd;
pub mod canonical;
pub mod cdcl;
mod circuit;
mod claim;
pub mod coloring;
pub mod comparison;
pub mod count;
pub mod davis_putnam;
#[cfg(test)]
mod dpll;
mod effort;
pub mod engine;
pub mod horn;
mod luby;
pub mod minimize;
pub mod minimum_form;
mod occurrences;
pub mod premises;
pub mod problem;
mod propagation;
pub mod puzzles;
pub mod query;
pub mod reduction;
mod rotation;
pub mod search;
pub mod stalmarck;
mod step;
#[cfg(test)]
mod testing;
pub mod trail;
mod translation;
pub mod two_sat;
pub mod unsat_core;
pub mod walksat;
