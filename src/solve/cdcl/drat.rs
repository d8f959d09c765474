//! The certificate: each clause that is derived or deleted, in the DRAT text format (Wetzler, Heule
//! and Hunt, 2014). Every derived clause follows from the earlier ones by unit propagation.

use std::io::Write;

use crate::logic::Lit;

/// The default records nothing.
#[derive(Default)]
pub struct Drat {
    text: Option<Vec<u8>>,
    units: usize,
}

impl Drat {
    pub fn recording() -> Self {
        Self { text: Some(Vec::new()), units: 0 }
    }

    pub fn add(&mut self, clause: &[Lit]) {
        self.line("", clause);
    }

    pub fn delete(&mut self, clause: &[Lit]) {
        self.line("d ", clause);
    }

    /// States the literals of level 0, so that they outlive the clauses that forced them.
    pub fn fix(&mut self, units: &[Lit]) {
        let known = std::mem::replace(&mut self.units, units.len());
        units[known..].iter().for_each(|&unit| self.add(&[unit]));
    }

    /// What has been recorded since the last call.
    pub fn take(&mut self) -> Vec<u8> {
        self.text.as_mut().map(std::mem::take).unwrap_or_default()
    }

    fn line(&mut self, prefix: &str, clause: &[Lit]) {
        let Some(text) = &mut self.text else { return };
        text.extend(prefix.bytes());
        clause.iter().for_each(|lit| _ = write!(text, "{} ", lit.to_dimacs()));
        text.extend(b"0\n");
    }
}
