//! Lessons to walk through, and exercises.

mod example;
pub mod lesson;
mod question;
pub mod quiz;
pub mod sheet;
