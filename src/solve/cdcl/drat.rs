//! The certificate: each clause that is derived or deleted, in the DRAT text format (Wetzler, Heule
//! and Hunt, 2014). Every derived clause follows from the earlier ones by unit propagation.

use std::io::Write;

use crate::logic::Lit;

/// A proof as it is being written. The default records nothing.
#[derive(Default)]
pub struct Drat {
    text: Option<Vec<u8>>,
    /// How many literals of level 0 have been stated.
    units: usize,
}

impl Drat {
    /// An empty proof that keeps its lines.
    pub fn recording() -> Self {
        Self { text: Some(Vec::new()), units: 0 }
    }

    /// States a clause, which must follow from the earlier ones by unit propagation.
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

    /// What has been recorded since the last call.
    pub fn take(&mut self) -> Vec<u8> {
        self.text.as_mut().map(std::mem::take).unwrap_or_default()
    }

    fn line(&mut self, prefix: &str, clause: &[Lit]) {
        let Some(text) = &mut self.text else { return };
        text.extend(prefix.bytes());
        for lit in clause {
            // Writing to a vector cannot fail.
            let _ = write!(text, "{} ", lit.to_dimacs());
        }
        text.extend(b"0\n");
    }
}
