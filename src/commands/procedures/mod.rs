//! The procedures on clauses other than DPLL and CDCL.

pub mod compare;
pub mod elimination;
pub mod fragments;
pub mod local_search;
pub mod simplification;
