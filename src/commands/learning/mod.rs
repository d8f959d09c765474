//! Lessons to walk through, and exercises.

mod example;
pub mod grade;
pub mod lesson;
mod question;
pub mod quiz;
pub mod sheet;
