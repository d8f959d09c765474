//! Lessons to walk through, and exercises.

pub mod lesson;
pub mod quiz;
