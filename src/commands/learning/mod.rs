//! Lessons to walk through, and exercises.

mod example;
pub mod lesson;
mod progress;
pub mod quiz;
