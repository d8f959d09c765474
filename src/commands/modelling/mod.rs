//! Encodings, families of formulas, and puzzles.

pub mod encode;
pub mod generate;
pub mod puzzles;
