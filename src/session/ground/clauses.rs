//! Clauses in braces into a clause set.

use std::sync::Arc;

use super::{Grounder, Operand};
use crate::logic::{Clauses, Junction, Lit};
use crate::report::Error;

impl Grounder<'_, '_> {
    /// Takes clauses of these lengths from the stack. If a name in one stands for more than a
    /// literal, the result is a formula of the same shape.
    pub(super) fn gather(&mut self, lengths: &[usize]) -> Result<Operand, Error> {
        let mut members = Vec::new();
        for _ in 0..lengths.iter().sum() {
            members.push(self.pop_formula()?);
        }
        let mut rows = Vec::new();
        for &length in lengths {
            rows.push(members.drain(members.len() - length..).rev().collect::<Vec<_>>());
        }
        let arena = &mut *self.cx.arena;
        let as_clause = |row: &Vec<_>| -> Option<Vec<Lit>> {
            row.iter().map(|&member| arena.as_literal(member)).collect()
        };
        if let Some(clauses) = rows.iter().map(as_clause).collect::<Option<Clauses>>() {
            return Ok(Operand::Value(Arc::new(clauses).into()));
        }
        let disjunctions: Vec<_> = rows.iter().map(|row| arena.join(Junction::Or, row)).collect();
        Ok(Operand::Formula(arena.join(Junction::And, &disjunctions)))
    }
}
