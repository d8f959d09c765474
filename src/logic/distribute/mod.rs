//! CNF and DNF by distribution. The two are dual, so the comments speak of the CNF alone.
//!
//! The formula is put in NNF, and its subformulas are taken operands first. Invariant: each
//! finished one has a set of clauses that is equivalent to it. The clauses of `A ∧ B` are the union
//! of the two sets. Those of `A ∨ B` are their product: each clause of `A` joined with each clause
//! of `B`. Products can grow exponentially, hence the limits. This is the set-based method of
//! Harrison's *Handbook of Practical Logic and Automated Reasoning* (2009).

mod collector;

use rustc_hash::FxHashMap;

use self::collector::Collector;
use super::{Arena, Budget, Clauses, Dag, Formula, Junction, Lit, Node, Place, Stop, Var};

/// How many clauses distribution may make, beyond what the input already holds.
pub const MAX_CLAUSES: usize = 200_000;
/// The same for literals.
pub const MAX_LITERALS: usize = 10_000_000;

/// What becomes of repeated literals, repeated clauses and tautologies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Redundancy {
    Drop,
    Keep,
}

/// The clauses of a formula's CNF if `outer` is `And`, else the terms of its DNF.
pub fn normal_form(
    arena: &mut Arena,
    formula: Formula,
    outer: Junction,
    redundancy: Redundancy,
    budget: &Budget,
) -> Result<Clauses, Stop> {
    let nnf = arena.nnf(formula);
    let nnf = arena.without_constants(&[nnf]);
    let dag = arena.dag(&nnf);
    let vars: Vec<Var> = dag.vars().collect();
    let mut pass = Distribution {
        dag: &dag,
        outer,
        uses: dag.uses(),
        numbers: vars.iter().enumerate().map(|(index, &var)| (var, Var::new(index))).collect(),
        finished: FxHashMap::default(),
        collector: Collector::new(redundancy, vars.len(), dag.len(), budget),
    };
    let mut clauses = pass.run()?;
    clauses.rename(|var| vars[var.index()]);
    Ok(clauses)
}

/// The clauses without repeated literals, repeated clauses or tautologies. Like `⊥` in a
/// formula, the empty clause swallows the rest.
pub fn tidy(arena: &Arena, clauses: &Clauses, budget: &Budget) -> Result<Clauses, Stop> {
    if clauses.iter().any(<[Lit]>::is_empty) {
        return Ok(Clauses::from_iter([[]]));
    }
    let size = clauses.len() + clauses.literals().len();
    let mut collector = Collector::new(Redundancy::Drop, arena.names().len(), size, budget);
    for clause in clauses.iter() {
        collector.add(clause.iter().copied())?;
    }
    Ok(collector.take())
}

struct Distribution<'a> {
    dag: &'a Dag,
    outer: Junction,
    /// Counted down, so that an operand's clauses are freed after their last use.
    uses: Vec<u32>,
    /// Variables are renumbered from 0, to keep the collector's tables small.
    numbers: FxHashMap<Var, Var>,
    /// The clauses of the compound subformulas that are done and still wanted.
    finished: FxHashMap<Place, Clauses>,
    collector: Collector<'a>,
}

impl Distribution<'_> {
    /// The clauses of the root.
    fn run(&mut self) -> Result<Clauses, Stop> {
        let links = self.links();
        for place in self.dag.places().filter(|place| !links[place.index()]) {
            let Node::Binary(connective, a, b) = self.dag.node(place) else { continue };
            let mut todo = vec![b, a];
            let mut operands = Vec::new();
            while let Some(next) = todo.pop() {
                if links[next.index()] {
                    todo.extend(self.dag.node(next).operands().rev());
                } else {
                    operands.push(next);
                }
            }
            let clauses = if connective == self.outer.connective() {
                self.union(&operands)?
            } else {
                self.product(&operands)?
            };
            self.finished.insert(place, clauses);
        }
        self.clauses_of(self.dag.roots()[0])
    }

    /// The places that only continue their user's chain. Taking a chain whole keeps it linear.
    fn links(&self) -> Vec<bool> {
        let mut links = vec![false; self.dag.len()];
        for place in self.dag.places() {
            let Node::Binary(connective, a, b) = self.dag.node(place) else { continue };
            for operand in [a, b] {
                links[operand.index()] = self.uses[operand.index()] == 1
                    && matches!(self.dag.node(operand), Node::Binary(c, ..) if c == connective);
            }
        }
        links
    }

    /// The clauses of a literal, a constant or a finished subformula. This counts as one of its
    /// uses.
    fn clauses_of(&mut self, place: Place) -> Result<Clauses, Stop> {
        let unit = |var, sign| Clauses::from_iter([[self.numbers[&var].lit(sign)]]);
        Ok(match self.dag.node(place).map(|operand| self.dag.node(operand)) {
            Node::Const(value) if value == self.outer.identity() => Clauses::default(),
            Node::Const(_) => Clauses::from_iter([[]]),
            Node::Var(var) => unit(var, true),
            Node::Not(Node::Var(var)) => unit(var, false),
            _ => {
                self.uses[place.index()] -= 1;
                let clauses = match self.uses[place.index()] {
                    0 => self.finished.remove(&place),
                    _ => self.finished.get(&place).cloned(),
                };
                clauses.ok_or(Stop::Unsound("an operand had no normal form"))?
            }
        })
    }

    /// The clauses of a conjunction.
    fn union(&mut self, operands: &[Place]) -> Result<Clauses, Stop> {
        for &operand in operands {
            for clause in self.clauses_of(operand)?.iter() {
                self.collector.add(clause.iter().copied())?;
            }
        }
        Ok(self.collector.take())
    }

    /// Whether the product plainly has no clause, however large its other factors are.
    fn is_trivial(&self, operands: &[Place]) -> bool {
        let mut signs = FxHashMap::default();
        for &operand in operands {
            let (var, sign) = match self.dag.node(operand).map(|inner| self.dag.node(inner)) {
                Node::Var(var) => (var, true),
                Node::Not(Node::Var(var)) => (var, false),
                Node::Const(value) if value == self.outer.identity() => return true,
                _ if self.finished.get(&operand).is_some_and(Clauses::is_empty) => return true,
                _ => continue,
            };
            // With `p` and `¬p` among the operands, every clause is a tautology.
            if self.collector.redundancy == Redundancy::Drop
                && signs.insert(var, sign) == Some(!sign)
            {
                return true;
            }
        }
        false
    }

    /// The clauses of a disjunction.
    fn product(&mut self, operands: &[Place]) -> Result<Clauses, Stop> {
        if self.is_trivial(operands) {
            return Ok(Clauses::default());
        }
        let mut product = Clauses::from_iter([[]]);
        // Operands of a single clause are gathered, or a long clause would take quadratic time.
        let mut gathered: Vec<Lit> = Vec::new();
        for &operand in operands {
            let factor = self.clauses_of(operand)?;
            if factor.len() == 1 {
                self.collector.spend(factor.literals().len())?;
                gathered.extend(factor.literals());
            } else {
                product = self.collector.multiply(&product, &gathered, &factor)?;
                gathered.clear();
            }
        }
        if gathered.is_empty() {
            return Ok(product);
        }
        self.collector.multiply(&product, &gathered, &Clauses::from_iter([[]]))
    }
}
