//! Whether a sequent is provable, classically or intuitionistically. The second is decided with the
//! SAT solver too (Claessen and Rosén, 2015; Fiorentini, 2021).
//!
//! Each subformula gets a variable, which says that a world forces it. A model of the clauses is
//! then a candidate for a world. If it does not force `A → B`, there must be a later world that
//! forces `A` and not `B`, and the solver is asked for one. If there is none, then what the world
//! forces implies `A → B`. That is learned as a clause, and the building starts again.
//!
//! Invariant: every clause holds in every world of every Kripke model, so long as the switch
//! [`classical`] is off. So if no root can be found, the sequent is provable.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Logic;
use super::definition::unfolded;
pub use super::kripke::Kripke;
use crate::logic::{Arena, Assignment, Budget, Connective, Formula, Limit, Lit, Node, Stop, Var};
use crate::solve::cdcl::Solver;

/// The most distinct subformulas in a question.
pub const MAX_SUBFORMULAS: usize = 1000;
/// The most worlds in a countermodel.
const MAX_WORLDS: usize = 20_000;
/// Room in the solver for a subformula, the parts of its definition, and negations of those.
const VARS_PER_SUBFORMULA: usize = 12;
/// Room for the switch, the constants and their negations.
const SPARE_VARS: usize = 8;

/// What a variable of the solver stands for, with the variables of its operands.
#[derive(Clone, Copy)]
enum Meaning {
    /// The switch [`classical`], `⊤` or `⊥`.
    Fixed,
    Atom(Var),
    /// `∧` or `∨`.
    Junction(Lit, Lit),
    /// `¬A` is taken as `A → ⊥`.
    Implication(Lit, Lit),
}

/// A world of a countermodel that is being built.
struct World {
    /// In rising order.
    forced: Vec<Lit>,
    /// The worlds that refute the implications which this one does not force.
    successors: Vec<usize>,
}

impl World {
    /// The world that forces those of the `relevant` formulas that are true in the solver's model.
    fn new(model: &Assignment, relevant: &[Lit]) -> Self {
        let is_true = |&lit: &Lit| model.value(lit) == Some(true);
        Self { forced: relevant.iter().copied().filter(is_true).collect(), successors: Vec::new() }
    }

    fn forces(&self, formula: Lit) -> bool {
        self.forced.binary_search(&formula).is_ok()
    }

    fn extends(&self, earlier: &Self) -> bool {
        earlier.forced.iter().all(|&formula| self.forces(formula))
    }
}

/// Answers many questions about the same subformulas, with one solver that keeps what it learns.
pub struct Oracle<'a> {
    pub budget: &'a Budget,
    /// How often the solver has been called.
    pub work: usize,
    solver: Solver,
    capacity: usize,
    lits: FxHashMap<Formula, Lit>,
    meanings: Vec<Meaning>,
    answers: FxHashMap<(Vec<Lit>, Lit, Logic), bool>,
}

/// The switch that makes every implication material: if it is on, `¬A` is enough for `A → B`.
fn classical() -> Lit {
    Var::new(0).lit(true)
}

impl<'a> Oracle<'a> {
    /// For questions about this many distinct subformulas, their negations and their definitions.
    pub fn new(subformulas: usize, budget: &'a Budget) -> Self {
        let capacity = VARS_PER_SUBFORMULA * subformulas + SPARE_VARS;
        let meanings = vec![Meaning::Fixed];
        Self {
            budget,
            work: 0,
            solver: Solver::new(capacity),
            capacity,
            lits: FxHashMap::default(),
            meanings,
            answers: FxHashMap::default(),
        }
    }

    /// The solver's literal for a formula. The first time, it adds the clauses that tie it to those
    /// of the operands.
    fn lit(&mut self, arena: &mut Arena, formula: Formula) -> Result<Lit, Stop> {
        if let Some(&known) = self.lits.get(&formula) {
            return Ok(known);
        }
        if let Some(longer) = unfolded(arena, formula) {
            let lit = self.lit(arena, longer)?;
            self.lits.insert(formula, lit);
            return Ok(lit);
        }
        let node = match arena.node(formula) {
            Node::Not(a) => Node::Binary(Connective::Implies, a, arena.constant(false)),
            node => node,
        };
        for operand in node.operands() {
            self.lit(arena, operand)?;
        }
        if self.meanings.len() == self.capacity {
            return Err(Stop::TooLarge(Limit::Proof));
        }
        let x = Var::new(self.meanings.len()).lit(true);
        let (meaning, clauses) = match node.map(|operand| self.lits[&operand]) {
            Node::Var(var) => (Meaning::Atom(var), vec![]),
            Node::Const(value) => (Meaning::Fixed, vec![vec![x.var().lit(value)]]),
            Node::Binary(Connective::And, a, b) => {
                (Meaning::Junction(a, b), vec![vec![!x, a], vec![!x, b], vec![x, !a, !b]])
            }
            Node::Binary(Connective::Or, a, b) => {
                (Meaning::Junction(a, b), vec![vec![x, !a], vec![x, !b], vec![!x, a, b]])
            }
            Node::Binary(_, a, b) => (
                Meaning::Implication(a, b),
                vec![vec![!x, !a, b], vec![x, !b], vec![x, a, !classical()]],
            ),
            Node::Not(_) => return Err(Stop::Unsound("a negation was not unfolded")),
        };
        self.meanings.push(meaning);
        for clause in clauses {
            self.solver.add_clause(clause);
        }
        self.lits.insert(formula, x);
        Ok(x)
    }

    fn lits_of(&mut self, arena: &mut Arena, formulas: &[Formula]) -> Result<Vec<Lit>, Stop> {
        let mut lits = Vec::new();
        for &formula in formulas {
            lits.push(self.lit(arena, formula)?);
        }
        lits.sort_unstable();
        lits.dedup();
        Ok(lits)
    }

    fn solve(&mut self, given: &[Lit], more: [Lit; 2]) -> Result<Option<Assignment>, Stop> {
        self.work += 1;
        self.solver.solve(&[given, &more].concat(), self.budget)
    }

    /// Whether the goal can be proved from what is given. Fails if the formulas outgrow the size
    /// given to [`Self::new`], or a countermodel grows too large.
    pub fn proves(
        &mut self,
        arena: &mut Arena,
        given: &[Formula],
        goal: Formula,
        logic: Logic,
    ) -> Result<bool, Stop> {
        // By Glivenko's theorem, the two logics have the same contradictions.
        let is_negative = matches!(arena.node(goal), Node::Const(_) | Node::Not(_));
        let logic = if is_negative { Logic::Classical } else { logic };
        let premises = self.lits_of(arena, given)?;
        let conclusion = self.lit(arena, goal)?;
        let question = (premises.clone(), conclusion, logic);
        if let Some(&known) = self.answers.get(&question) {
            return Ok(known);
        }
        let answer = match logic {
            Logic::Classical => self.solve(&premises, [!conclusion, classical()])?.is_none(),
            // The classical question is cheaper, and a no to it is enough.
            Logic::Intuitionistic => {
                self.proves(arena, given, goal, Logic::Classical)?
                    && self.worlds(&premises, conclusion)?.is_none()
            }
        };
        self.answers.insert(question, answer);
        Ok(answer)
    }

    /// A model whose root forces what is given and not the goal, if there is one.
    pub fn countermodel(
        &mut self,
        arena: &mut Arena,
        given: &[Formula],
        goal: Formula,
    ) -> Result<Option<Kripke>, Stop> {
        let given = self.lits_of(arena, given)?;
        let goal = self.lit(arena, goal)?;
        let Some(worlds) = self.worlds(&given, goal)? else { return Ok(None) };
        let mut model = Kripke { worlds: Vec::new() };
        for world in worlds {
            let mut atoms = Vec::new();
            for lit in world.forced {
                if let Meaning::Atom(var) = self.meanings[lit.var().index()] {
                    atoms.push(var);
                }
            }
            model.worlds.push((atoms, world.successors));
        }
        Ok(Some(model))
    }

    /// The subformulas of these, in rising order.
    fn subformulas(&self, mut todo: Vec<Lit>) -> Vec<Lit> {
        let mut seen = FxHashSet::default();
        while let Some(lit) = todo.pop() {
            if !seen.insert(lit) {
                continue;
            }
            match self.meanings[lit.var().index()] {
                Meaning::Junction(a, b) | Meaning::Implication(a, b) => todo.extend([a, b]),
                Meaning::Fixed | Meaning::Atom(_) => {}
            }
        }
        let mut subformulas: Vec<Lit> = seen.into_iter().collect();
        subformulas.sort_unstable();
        subformulas
    }

    /// The worlds of a countermodel, root first, if there is one.
    fn worlds(&mut self, given: &[Lit], goal: Lit) -> Result<Option<Vec<World>>, Stop> {
        let relevant = self.subformulas([given, &[goal]].concat());
        while let Some(root) = self.solve(given, [!goal, !classical()])? {
            if let Some(worlds) = self.build_on(World::new(&root, &relevant), &relevant)? {
                return Ok(Some(worlds));
            }
        }
        Ok(None)
    }

    /// Adds worlds until each has a successor for every implication that needs one. If one cannot
    /// have it, this learns a clause that rules that world out, and gives nothing.
    fn build_on(&mut self, root: World, relevant: &[Lit]) -> Result<Option<Vec<World>>, Stop> {
        let mut worlds = vec![root];
        let mut todo = vec![0];
        while let Some(at) = todo.pop() {
            for &formula in relevant {
                let Meaning::Implication(a, b) = self.meanings[formula.var().index()] else {
                    continue;
                };
                let world = &worlds[at];
                // A world that forces `A` and not `A → B` refutes the implication itself.
                if world.forces(formula) || world.forces(a) {
                    continue;
                }
                self.budget.spend(worlds.len())?;
                let refutes =
                    |other: &World| other.forces(a) && !other.forces(b) && other.extends(world);
                if let Some(known) = worlds.iter().position(refutes) {
                    worlds[at].successors.push(known);
                    continue;
                }
                if worlds.len() == MAX_WORLDS {
                    return Err(Stop::TooLarge(Limit::Proof));
                }
                let Some(model) = self.solve(&world.forced, [a, !b])? else {
                    self.learn(world, formula);
                    return Ok(None);
                };
                let new = worlds.len();
                worlds.push(World::new(&model, relevant));
                worlds[at].successors.push(new);
                todo.push(new);
            }
        }
        Ok(Some(worlds))
    }

    /// Needs the solver to have just failed to refute an implication in a successor of the world.
    /// Adds the clause that those of the world's formulas which it used give the implication.
    fn learn(&mut self, world: &World, implication: Lit) {
        let mut clause = Vec::new();
        for &assumption in self.solver.failed_assumptions() {
            if world.forces(assumption) {
                clause.push(!assumption);
            }
        }
        clause.push(implication);
        self.solver.add_clause(clause);
    }
}
