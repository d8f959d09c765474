//! Whether a sequent is provable, classically or intuitionistically. The second is decided with the
//! SAT solver too (Claessen and Rosén, 2015; Fiorentini, 2021): it builds a Kripke countermodel
//! world by world, and where a world cannot be built, learns a clause and starts again.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Logic;
use crate::logic::laws::Law;
use crate::logic::{Arena, Assignment, Budget, Connective, Formula, Limit, Lit, Node, Stop, Var};
use crate::solve::cdcl::Solver;

const MAX_WORLDS: usize = 20_000;

/// A Kripke model: the variables that are true in each world. One world is later than another if it
/// is listed among its successors, and the first is the root.
pub struct Kripke {
    pub worlds: Vec<(Vec<Var>, Vec<usize>)>,
}

/// What a connective other than `¬`, `∧`, `∨` and `→` stands for.
pub fn unfolded(arena: &mut Arena, formula: Formula) -> Option<Formula> {
    let Node::Binary(connective, a, b) = arena.node(formula) else { return None };
    let rule = Law::Definition
        .forwards()
        .find(|rule| rule.starts_from(connective))
        .filter(|_| connective != Connective::Implies)?;
    Some(rule.to.instance(arena, &[Some(a), Some(b), None]))
}

/// The solver's variable for a formula says that the formula is forced.
#[derive(Clone, Copy)]
enum Meaning {
    Atom(Var),
    Parts(Option<Lit>, Option<Lit>),
    Implication(Lit, Lit),
}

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

/// Makes every implication material.
fn classical() -> Lit {
    Var::new(0).lit(true)
}

impl<'a> Oracle<'a> {
    /// For questions about this many distinct subformulas, their negations and their definitions.
    pub fn new(subformulas: usize, budget: &'a Budget) -> Self {
        let capacity = 12 * subformulas + 8;
        let meanings = vec![Meaning::Parts(None, None)];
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

    fn lit(&mut self, arena: &mut Arena, formula: Formula) -> Result<Lit, Stop> {
        if let Some(&known) = self.lits.get(&formula) {
            return Ok(known);
        }
        if let Some(longer) = unfolded(arena, formula) {
            let lit = self.lit(arena, longer)?;
            return Ok(*self.lits.entry(formula).or_insert(lit));
        }
        let node = match arena.node(formula) {
            Node::Not(a) => Node::Binary(Connective::Implies, a, arena.constant(false)),
            node => node,
        };
        node.operands().try_for_each(|operand| self.lit(arena, operand).map(drop))?;
        if self.meanings.len() == self.capacity {
            return Err(Stop::TooLarge(Limit::Proof));
        }
        let x = Var::new(self.meanings.len()).lit(true);
        let (meaning, clauses) = match node.map(|operand| self.lits[&operand]) {
            Node::Var(var) => (Meaning::Atom(var), vec![]),
            Node::Const(value) => (Meaning::Parts(None, None), vec![vec![x.var().lit(value)]]),
            Node::Binary(Connective::And, a, b) => {
                (Meaning::Parts(Some(a), Some(b)), vec![vec![!x, a], vec![!x, b], vec![x, !a, !b]])
            }
            Node::Binary(Connective::Or, a, b) => {
                (Meaning::Parts(Some(a), Some(b)), vec![vec![x, !a], vec![x, !b], vec![!x, a, b]])
            }
            Node::Binary(_, a, b) => (
                Meaning::Implication(a, b),
                vec![vec![!x, !a, b], vec![x, !b], vec![x, a, !classical()]],
            ),
            Node::Not(_) => return Err(Stop::Unsound("a negation was not unfolded")),
        };
        self.meanings.push(meaning);
        clauses.into_iter().for_each(|clause| self.solver.add_clause(clause));
        Ok(*self.lits.entry(formula).or_insert(x))
    }

    fn lits_of(&mut self, arena: &mut Arena, formulas: &[Formula]) -> Result<Vec<Lit>, Stop> {
        let mut lits = formulas
            .iter()
            .map(|&formula| self.lit(arena, formula))
            .collect::<Result<Vec<_>, _>>()?;
        lits.sort_unstable();
        lits.dedup();
        Ok(lits)
    }

    fn solve(&mut self, given: &[Lit], more: [Lit; 2]) -> Result<Option<Assignment>, Stop> {
        self.work += 1;
        self.solver.solve(&[given, &more].concat(), self.budget)
    }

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
        let question = (self.lits_of(arena, given)?, self.lit(arena, goal)?, logic);
        if let Some(&known) = self.answers.get(&question) {
            return Ok(known);
        }
        let answer = match logic {
            Logic::Classical => self.solve(&question.0, [!question.1, classical()])?.is_none(),
            Logic::Intuitionistic => {
                self.proves(arena, given, goal, Logic::Classical)?
                    && self.worlds(&question.0, question.1)?.is_none()
            }
        };
        Ok(*self.answers.entry(question).or_insert(answer))
    }

    /// A model whose root forces what is given and not the goal, if there is one.
    pub fn countermodel(
        &mut self,
        arena: &mut Arena,
        given: &[Formula],
        goal: Formula,
    ) -> Result<Option<Kripke>, Stop> {
        let (given, goal) = (self.lits_of(arena, given)?, self.lit(arena, goal)?);
        let Some(worlds) = self.worlds(&given, goal)? else { return Ok(None) };
        let atoms = |forced: &[Lit]| {
            forced
                .iter()
                .filter_map(|lit| {
                    if let Meaning::Atom(var) = self.meanings[lit.var().index()] {
                        Some(var)
                    } else {
                        None
                    }
                })
                .collect()
        };
        Ok(Some(Kripke {
            worlds: worlds.into_iter().map(|(forced, later)| (atoms(&forced), later)).collect(),
        }))
    }

    /// The subformulas of these, in rising order.
    fn relevant(&self, mut todo: Vec<Lit>) -> Vec<Lit> {
        let mut seen = FxHashSet::default();
        while let Some(lit) = todo.pop() {
            match self.meanings[lit.var().index()] {
                _ if !seen.insert(lit) => {}
                Meaning::Parts(a, b) => todo.extend(a.into_iter().chain(b)),
                Meaning::Implication(a, b) => todo.extend([a, b]),
                Meaning::Atom(_) => {}
            }
        }
        let mut relevant: Vec<Lit> = seen.into_iter().collect();
        relevant.sort_unstable();
        relevant
    }

    /// Each world as the formulas that it forces, with the worlds that refute its other implications.
    fn worlds(&mut self, given: &[Lit], goal: Lit) -> Result<Option<Vec<World>>, Stop> {
        let relevant = self.relevant([given, &[goal]].concat());
        let forced_in = |model: Assignment| -> Vec<Lit> {
            relevant.iter().copied().filter(|&lit| model.value(lit) == Some(true)).collect()
        };
        let has = |world: &[Lit], lit: Lit| world.binary_search(&lit).is_ok();
        'restart: loop {
            let Some(root) = self.solve(given, [!goal, !classical()])? else { return Ok(None) };
            let (mut worlds, mut todo): (Vec<World>, _) =
                (vec![(forced_in(root), Vec::new())], vec![0]);
            while let Some(at) = todo.pop() {
                let world = worlds[at].0.clone();
                for &x in relevant.iter().filter(|&&x| !has(&world, x)) {
                    let Meaning::Implication(a, b) = self.meanings[x.var().index()] else {
                        continue;
                    };
                    self.budget.spend(worlds.len())?;
                    let refutes = |(other, _): &World| {
                        has(other, a) && !has(other, b) && world.iter().all(|&lit| has(other, lit))
                    };
                    let witness = match worlds.iter().position(refutes) {
                        _ if has(&world, a) => continue,
                        Some(known) => known,
                        None if worlds.len() == MAX_WORLDS => {
                            return Err(Stop::TooLarge(Limit::Proof));
                        }
                        None => {
                            let Some(model) = self.solve(&world, [a, !b])? else {
                                let grounds = self
                                    .solver
                                    .failed_assumptions()
                                    .iter()
                                    .filter(|&&lit| has(&world, lit))
                                    .map(|&lit| !lit);
                                self.solver.add_clause(grounds.chain([x]).collect::<Vec<_>>());
                                continue 'restart;
                            };
                            worlds.push((forced_in(model), Vec::new()));
                            todo.push(worlds.len() - 1);
                            worlds.len() - 1
                        }
                    };
                    worlds[at].1.push(witness);
                }
            }
            return Ok(Some(worlds));
        }
    }
}

type World = (Vec<Lit>, Vec<usize>);

impl Kripke {
    /// For each world, whether it forces the formula, straight from the definition.
    pub fn forces(
        &self,
        arena: &mut Arena,
        formula: Formula,
        known: &mut FxHashMap<Formula, Vec<bool>>,
    ) -> Vec<bool> {
        if let Some(values) = known.get(&formula) {
            return values.clone();
        }
        let worlds = 0..self.worlds.len();
        let values: Vec<bool> = match (unfolded(arena, formula), arena.node(formula)) {
            (Some(longer), _) => self.forces(arena, longer, known),
            (_, Node::Const(value)) => vec![value; worlds.len()],
            (_, Node::Var(var)) => self.worlds.iter().map(|world| world.0.contains(&var)).collect(),
            (_, Node::Not(a)) => self
                .henceforth(self.forces(arena, a, known).into_iter().map(|value| !value).collect()),
            (_, Node::Binary(connective, a, b)) => {
                let (a, b) = (self.forces(arena, a, known), self.forces(arena, b, known));
                self.henceforth(worlds.map(|at| connective.apply(a[at], b[at])).collect())
            }
        };
        known.entry(formula).or_insert(values).clone()
    }

    /// Where something holds in the world and in all later ones.
    fn henceforth(&self, mut holds: Vec<bool>) -> Vec<bool> {
        while let Some(at) = (0..holds.len())
            .rev()
            .find(|&at| holds[at] && self.worlds[at].1.iter().any(|&later| !holds[later]))
        {
            holds[at] = false;
        }
        holds
    }
}
