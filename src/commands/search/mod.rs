//! DPLL and CDCL for a reader: whole traces, and the stepper.

mod start;
pub mod step;
pub mod stepper;
pub mod trace;
