//! The certificate: each clause that is derived or deleted, in the DRAT text format (Wetzler, Heule
//! and Hunt, 2014). A derived clause follows from the earlier ones by unit propagation, or else it
//! defines a new variable, which is then its first literal.

use std::io::Write;

use super::names::Names;
use crate::logic::Lit;

/// A proof as it is being written. The default records nothing.
#[derive(Default)]
pub struct Drat {
    text: Option<Vec<u8>>,
    /// How many literals of level 0 have been stated.
    units: usize,
    names: Names,
}

impl Drat {
    /// An empty proof about the variables `0..vars`, which keeps its lines.
    pub fn recording(vars: usize) -> Self {
        Self { text: Some(Vec::new()), units: 0, names: Names::new(vars) }
    }

    /// States a clause, which must follow by unit propagation or define a new variable.
    pub fn add(&mut self, clause: &[Lit]) {
        self.line("", clause);
    }

    /// Tells the checker that it may forget a clause.
    pub fn delete(&mut self, clause: &[Lit]) {
        self.line("d ", clause);
    }

    /// States the literals of level 0, so that they outlive the clauses that forced them.
    pub fn add_units(&mut self, units: &[Lit]) {
        for &unit in &units[self.units..] {
            self.add(&[unit]);
        }
        self.units = units.len();
    }

    /// Notes that the variables have new numbers, and that the trail is empty again.
    pub fn start_over(&mut self, names: &Names) {
        self.units = 0;
        if self.text.is_some() {
            self.names = names.clone();
        }
    }

    /// Notes that the solver has added a variable, as [`Names::add_variable`] does.
    pub fn add_variable(&mut self) {
        if self.text.is_some() {
            self.names.add_variable();
        }
    }

    /// What has been recorded since the last call.
    pub fn take(&mut self) -> Vec<u8> {
        self.text.as_mut().map(std::mem::take).unwrap_or_default()
    }

    fn line(&mut self, prefix: &str, clause: &[Lit]) {
        let Some(text) = &mut self.text else { return };
        text.extend(prefix.bytes());
        for lit in clause {
            // Writing to a vector cannot fail.
            let _ = write!(text, "{} ", self.names.outer(*lit).to_dimacs());
        }
        text.extend(b"0\n");
    }
}
