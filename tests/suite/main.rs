//! The tests that see calculemus from outside, as one binary so that it is linked once.

mod boolean;
mod by_hand;
mod calculi;
mod cases;
mod coloring;
mod command_line;
mod data_files;
mod deduce;
mod digital;
mod editing;
mod engines;
mod errors;
mod exports;
mod files;
#[cfg(unix)]
mod grade;
#[cfg(unix)]
mod gradescope;
#[cfg(unix)]
mod grading;
#[cfg(unix)]
mod heights;
mod html;
mod laws;
mod layers;
mod layout;
mod learning;
#[cfg(unix)]
mod lesson_progress;
mod lessons;
mod limits;
mod marking;
mod modelling;
#[cfg(target_os = "linux")]
mod mpi;
mod notations;
mod oracle;
#[cfg(unix)]
mod outside;
mod proof_notation;
mod proofs;
mod properties;
#[cfg(unix)]
mod repl;
mod rule_systems;
mod search_pictures;
mod searches;
mod sheets;
mod spellings;
mod study;
mod support;
mod transcripts;
mod working;
