//! A workbench for propositional logic: truth tables, normal forms, and a SAT solver that shows
//! its work.
//!
//! The library speaks the same language as the `calculemus` program. A [`Workbench`] keeps the
//! definitions, and gives an [`Outcome`] for each statement.
//!
//! ```
//! let mut workbench = calculemus::Workbench::new();
//! workbench.run("def rule := rain -> wet")?;
//!
//! let outcome = &workbench.run("rule, wet |= rain")?[0];
//! assert_eq!(outcome.answer(), Some(false));
//! assert_eq!(outcome.model(), Some(vec![("rain", false), ("wet", true)]));
//! assert!(outcome.to_string().starts_with("Not entailed"));
//! # Ok::<(), calculemus::Error>(())
//! ```

// What serves only the terminal is unused in the browser.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

mod api;
#[cfg(not(target_family = "wasm"))]
mod cli;
mod commands;
mod course;
mod editing;
mod encode;
mod explain;
mod export;
mod host;
mod logic;
// Only the browser calls it, but it is compiled and tested everywhere.
#[allow(dead_code)]
mod page;
mod proof;
mod render;
mod report;
mod session;
mod solve;
mod syntax;

pub use api::{Outcome, Workbench};
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub use cli::main;
pub use report::{Error, ErrorKind};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
