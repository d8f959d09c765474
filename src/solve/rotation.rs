//! Model rotation (Marques-Silva and Lynce, 2011; Belov and Marques-Silva, 2011): finding claims
//! that an unsatisfiable set cannot spare, without asking the solver.
//!
//! A claim is needed if some assignment makes it false and all the others true. Flipping one of its
//! variables may repair it and break exactly one other, which is then needed too. So one model can
//! walk along a whole chain of implications, where the solver would be asked once for each link.

use rustc_hash::{FxHashMap, FxHashSet};

use super::circuit::{Circuit, Gate, Wire};
use crate::logic::{Budget, Stop, Var};

/// A variable that has led nowhere so often in one walk is left alone. Else one that is in every
/// claim would be tried for each of them, and cost as much as all of them each time.
const MAX_FAILURES: u8 = 8;
/// A walk ends when it has found nothing for as long as so many evaluations of all claims take.
/// By then the solver would have been quicker.
const PATIENCE: usize = 4;
/// About how many elementary steps it takes to follow a wire.
const WORK_PER_WIRE: usize = 4;

/// Claims as a circuit. The last gates are the claims themselves, in order.
pub struct Rotation {
    circuit: Circuit,
    first_claim: usize,
}

/// An assignment under which just one claim is false.
struct Stage {
    /// The flip that led here, unless this is the start.
    flipped: Option<Var>,
    /// The variables of that claim.
    untried: Vec<Var>,
}

impl Rotation {
    /// Each claim is that a wire of the circuit is true.
    pub fn new(mut circuit: Circuit, claims: &[Wire], budget: &Budget) -> Result<Self, Stop> {
        let first_claim = circuit.len();
        for &claim in claims {
            circuit.or(vec![claim]);
        }
        circuit.connect(budget)?;
        Ok(Self { circuit, first_claim })
    }

    /// Claims that are each the only false one under some assignment, among those that count.
    /// `model` must be such an assignment for the claim `start`.
    pub fn needed(
        &mut self,
        start: usize,
        model: impl Fn(Var) -> bool,
        counts: impl Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<FxHashSet<usize>, Stop> {
        let patience = PATIENCE * self.circuit.evaluate(model);
        let mut needed = FxHashSet::from_iter([start]);
        let mut broken = needed.clone();
        let mut failures: FxHashMap<Var, u8> = FxHashMap::default();
        let mut idle = 0;
        let mut path = vec![Stage { flipped: None, untried: self.variables(start, budget)? }];
        while idle <= patience
            && let Some(stage) = path.last_mut()
        {
            let Some(var) = stage.untried.pop() else {
                if let Some(var) = stage.flipped {
                    self.flip(var, &mut broken, &counts, budget)?;
                }
                path.pop();
                continue;
            };
            if failures.get(&var) == Some(&MAX_FAILURES) {
                continue;
            }
            idle += self.flip(var, &mut broken, &counts, budget)?;
            if broken.len() == 1
                && let Some(&claim) = broken.iter().next()
                && needed.insert(claim)
            {
                idle = 0;
                path.push(Stage { flipped: Some(var), untried: self.variables(claim, budget)? });
            } else {
                *failures.entry(var).or_default() += 1;
                idle += self.flip(var, &mut broken, &counts, budget)?;
            }
        }
        Ok(needed)
    }

    /// Keeps `broken` to the false claims that count, and says how many wires it followed.
    fn flip(
        &mut self,
        var: Var,
        broken: &mut FxHashSet<usize>,
        counts: impl Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<usize, Stop> {
        let wires = self.circuit.flip(var, |gate, value| {
            let Some(claim) = gate.index().checked_sub(self.first_claim) else { return };
            if value {
                broken.remove(&claim);
            } else if counts(claim) {
                broken.insert(claim);
            }
        });
        // A large table that is nearly empty would be slow to look through.
        if broken.len() <= 1 {
            broken.shrink_to(8);
        }
        budget.spend(WORK_PER_WIRE * wires)?;
        Ok(wires)
    }

    fn variables(&self, claim: usize, budget: &Budget) -> Result<Vec<Var>, Stop> {
        let mut variables = Vec::new();
        let mut seen = FxHashSet::default();
        let mut todo = vec![Gate::new(self.first_claim + claim)];
        while let Some(gate) = todo.pop() {
            budget.spend(WORK_PER_WIRE)?;
            if self.circuit.is_variable(gate) {
                variables.push(gate);
            }
            for wire in self.circuit.inputs(gate) {
                if seen.insert(wire.var()) {
                    todo.push(wire.var());
                }
            }
        }
        Ok(variables)
    }
}
