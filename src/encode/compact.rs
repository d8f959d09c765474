//! The encoding that the solver is given: Tseitin's, with fewer variables and clauses.
//!
//! A gate is a binary connective with its operands. A chain of `∧` or `∨` is one gate, a gate is
//! tied to its variable only in the directions in which it is used (Plaisted and Greenbaum, 1986),
//! and a gate that is used once gets no variable where its clauses can stand in its user's.
//!
//! Invariant: if a clause holds a gate's literal, the literal is marked as needed, and gets clauses
//! that make it imply the gate. So a model of the clauses gives each root its sign.

use rustc_hash::FxHashSet;

use super::{Encoding, Purpose, lit_of, place_of};
use crate::logic::{Budget, Dag, Formula, Junction, Lit, Node, Place, Stop};

/// A chain of at most this many literals is repeated wherever it is shared. Clauses share their
/// tails by chance, and should come out as they were written.
const REPEATABLE_WIDTH: u32 = 32;
/// The width of what is not a chain of literals, and the number of uses of a gate that must have a
/// variable.
const UNBOUNDED: u32 = u32::MAX;
/// The steps that it takes to require one literal, for the budget.
const LITERAL_COST: usize = 8;

/// In which directions a gate is tied to its variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directions {
    Needed,
    /// Then the clauses have just as many models as the roots.
    Both,
}

/// Clauses that are satisfiable if and only if each root can have its sign at once.
/// Each root must be a constant or free of constants. The `named` subformulas are never inlined.
pub fn encode(
    dag: &Dag,
    signs: &[bool],
    directions: Directions,
    named: &[Formula],
    budget: &Budget,
) -> Result<Encoding, Stop> {
    let mut encoder = Encoder::new(dag, &named.iter().copied().collect());
    for (index, (&root, &sign)) in dag.roots().iter().zip(signs).enumerate() {
        let root = encoder.signed[root.index()];
        let purpose = Purpose::Asserts(index as u32);
        encoder.require(
            purpose,
            None,
            vec![if sign { root } else { !root }],
            Operands::Inlined,
            budget,
        )?;
    }
    // Users come after their operands, so each gate's directions are known when it is reached.
    for place in dag.places().rev() {
        if !dag.node(place).is_atom() {
            encoder.define(place, directions, budget)?;
        }
    }
    Ok(encoder.encoding)
}

/// Whether the clauses of a gate's operands may stand in its own.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Operands {
    Inlined,
    Named,
}

/// What a literal of the encoding says about its operands.
#[derive(Clone, Copy)]
enum Gate {
    Const(bool),
    Atom,
    Junction(Junction, Lit, Lit),
    /// Exactly one of the two is true.
    Differ(Lit, Lit),
}

struct Encoder<'a> {
    dag: &'a Dag,
    /// Each place as a literal of the place beneath its negations.
    signed: Vec<Lit>,
    /// How often each place is a root or the operand of a gate, through any negations.
    uses: Vec<u32>,
    /// The length of each gate that is a chain of literals, else [`UNBOUNDED`].
    widths: Vec<u32>,
    /// The literals that some clause holds, and which must therefore imply their gates.
    needed: Vec<bool>,
    encoding: Encoding,
}

impl<'a> Encoder<'a> {
    fn new(dag: &'a Dag, named: &FxHashSet<Formula>) -> Self {
        let signed = dag.scan(|place, node: Node<Lit>| match node {
            Node::Not(operand) => !operand,
            _ => lit_of(place, true),
        });
        let mut uses = vec![0; dag.len()];
        let gates = dag.places().map(|place| dag.node(place));
        let operands =
            gates.filter(|node| matches!(node, Node::Binary(..))).flat_map(Node::operands);
        for place in operands.chain(dag.roots().iter().copied()) {
            uses[signed[place.index()].var().index()] += 1;
        }
        let needed = vec![false; 2 * dag.len()];
        let mut encoder =
            Self { dag, signed, uses, widths: Vec::new(), needed, encoding: Encoding::default() };
        for place in dag.places() {
            let mut width = UNBOUNDED;
            if named.contains(&dag.formula(place)) {
                encoder.uses[place.index()] = UNBOUNDED;
            } else if let Gate::Junction(junction, a, b) = encoder.gate(lit_of(place, true)) {
                let left = encoder.width_within(junction, a);
                let right = encoder.width_within(junction, b);
                width = left.saturating_add(right);
            }
            encoder.widths.push(width);
        }
        encoder
    }

    /// How many literals an operand adds to a chain.
    fn width_within(&self, junction: Junction, lit: Lit) -> u32 {
        match self.gate(lit) {
            Gate::Atom => 1,
            Gate::Junction(inner, ..) if inner == junction => self.widths[lit.var().index()],
            _ => UNBOUNDED,
        }
    }

    /// What it means for the literal to be true.
    fn gate(&self, lit: Lit) -> Gate {
        let sign = lit.is_positive();
        let with_sign = |operand: Lit, sign| if sign { operand } else { !operand };
        match self.dag.node(place_of(lit.var())).map(|operand| self.signed[operand.index()]) {
            Node::Const(value) => Gate::Const(value == sign),
            Node::Var(_) | Node::Not(_) => Gate::Atom,
            Node::Binary(connective, a, b) => match connective.as_junction(sign) {
                Some((junction, left, right)) => {
                    Gate::Junction(junction, with_sign(a, left), with_sign(b, right))
                }
                None => Gate::Differ(a, with_sign(b, connective.apply(true, false) == sign)),
            },
        }
    }

    fn can_inline(&self, lit: Lit) -> bool {
        let index = lit.var().index();
        self.uses[index] == 1 || self.widths[index] <= REPEATABLE_WIDTH
    }

    /// The operands of the chain that joins `a` and `b`.
    fn chain(&self, junction: Junction, a: Lit, b: Lit) -> Vec<Lit> {
        let mut todo = vec![b, a];
        let mut operands = Vec::new();
        while let Some(lit) = todo.pop() {
            match self.gate(lit) {
                Gate::Junction(inner, a, b) if inner == junction && self.can_inline(lit) => {
                    todo.extend([b, a]);
                }
                _ => operands.push(lit),
            }
        }
        operands
    }

    /// Makes each needed literal of a gate imply what it stands for.
    fn define(
        &mut self,
        place: Place,
        directions: Directions,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let positive = lit_of(place, true);
        let negative = !positive;
        let (gates, operands): (&[Lit], _) =
            match (self.needed[positive.index()], self.needed[negative.index()]) {
                (false, false) => return Ok(()),
                (true, false) if directions == Directions::Needed => {
                    (&[positive], Operands::Inlined)
                }
                (false, true) if directions == Directions::Needed => {
                    (&[negative], Operands::Inlined)
                }
                // One of the two directions needs names for the operands anyway.
                _ => (&[positive, negative], Operands::Named),
            };
        let purpose = Purpose::Defines(place);
        for &gate in gates {
            let mut conjuncts = Vec::new();
            self.unfold(purpose, Some(!gate), gate, &mut conjuncts);
            self.require(purpose, Some(!gate), conjuncts, operands, budget)?;
        }
        Ok(())
    }

    /// Adds clauses for `unless ∨ lit`, for each literal on the stack.
    fn require(
        &mut self,
        purpose: Purpose,
        unless: Option<Lit>,
        mut todo: Vec<Lit>,
        operands: Operands,
        budget: &Budget,
    ) -> Result<(), Stop> {
        while let Some(lit) = todo.pop() {
            budget.spend(LITERAL_COST)?;
            let is_inlined = operands == Operands::Inlined && self.can_inline(lit);
            if !is_inlined && !matches!(self.gate(lit), Gate::Const(_)) {
                self.emit(purpose, unless, &[lit]);
            } else if unless.is_none()
                && let Some((atom, rest)) = self.as_guarded(lit)
            {
                self.require(purpose, Some(atom), vec![rest], operands, budget)?;
            } else {
                self.unfold(purpose, unless, lit, &mut todo);
            }
        }
        Ok(())
    }

    /// Splits `p ∨ F`, for then the literal can join each clause of `F`.
    fn as_guarded(&self, lit: Lit) -> Option<(Lit, Lit)> {
        let Gate::Junction(Junction::Or, a, b) = self.gate(lit) else { return None };
        let is_guarded = |&(atom, rest): &(Lit, Lit)| {
            matches!(self.gate(atom), Gate::Atom)
                && matches!(self.gate(rest), Gate::Junction(Junction::And, ..) | Gate::Differ(..))
        };
        [(a, b), (b, a)].into_iter().find(is_guarded)
    }

    /// Adds the clauses for `unless ∨ gate`, or leaves the gate's conjuncts on the stack.
    fn unfold(&mut self, purpose: Purpose, unless: Option<Lit>, gate: Lit, todo: &mut Vec<Lit>) {
        match self.gate(gate) {
            Gate::Const(true) => {}
            Gate::Const(false) => self.emit(purpose, unless, &[]),
            Gate::Atom => self.emit(purpose, unless, &[gate]),
            Gate::Junction(Junction::And, a, b) => {
                todo.extend(self.chain(Junction::And, a, b).into_iter().rev());
            }
            Gate::Junction(Junction::Or, a, b) => {
                self.emit(purpose, unless, &self.chain(Junction::Or, a, b));
            }
            Gate::Differ(a, b) => {
                self.emit(purpose, unless, &[a, b]);
                self.emit(purpose, unless, &[!a, !b]);
            }
        }
    }

    /// Adds the clause `unless ∨ lits`, and marks its literals as needed.
    fn emit(&mut self, purpose: Purpose, unless: Option<Lit>, lits: &[Lit]) {
        for lit in lits {
            self.needed[lit.index()] = true;
        }
        self.encoding.push(purpose, unless.into_iter().chain(lits.iter().copied()));
    }
}
