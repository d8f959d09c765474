//! Commands that take a formula apart, or find something out about its truth function.

pub mod algebra;
pub mod complete;
pub mod counting;
pub mod diagram;
pub mod minimize;
pub mod structure;
