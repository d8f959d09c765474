//! Tseitin's transformation (1968) in its textbook variants, with names that a reader can follow.
//!
//! Each compound subformula gets a fresh variable, its name, and a few clauses that tie the name to
//! those of its operands. One more clause asserts the name of the whole. The result is linear in
//! size, where distribution may be exponential.
//!
//! Invariant: each model of the clauses is a model of the formula, and each model of the formula
//! extends to one of the clauses. Plaisted and Greenbaum (1986) keep this with half the clauses: in
//! an NNF, a name need only imply its subformula.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use strum::{EnumString, VariantNames};

use super::{Encoding, Purpose, compact, lit_of, place_of};
use crate::logic::{
    Arena, Budget, Clauses, Connective, Dag, Formula, Junction, Limit, Lit, Node, Place, Stop, Var,
};

/// The most literals that the clauses above the named subformulas may add to the formula's size.
const MAX_OUTER_LITERALS: usize = 20_000_000;
/// The steps that it takes to define or to name a subformula, for the budget.
const DEFINITION_COST: usize = 16;
/// The same for passing an operand of a chain.
const OPERAND_COST: usize = 4;

/// Which subformulas are named, and how they are tied to their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Style {
    /// Every subformula that is not an atom, in both directions.
    Classic,
    /// Every `∧` and `∨` of the NNF, in both directions.
    Nnf,
    /// Those below the NNF's outer conjunction of disjunctions, in one direction.
    #[strum(serialize = "pg")]
    PlaistedGreenbaum,
    /// See [`compact`].
    Compact,
}

/// Clauses that are satisfiable if and only if the formula is.
pub struct Transformation {
    /// First those that assert the formula, then those of each definition.
    pub clauses: Clauses,
    pub asserting: Range<usize>,
    pub definitions: Vec<Definition>,
}

/// A fresh variable and what it stands for.
pub struct Definition {
    pub name: Var,
    pub subformula: Formula,
    /// The subformula, with its own named subformulas replaced by their names.
    pub formula: Formula,
    pub direction: Direction,
    pub clauses: Range<usize>,
}

impl Definition {
    /// What its clauses say, such as `def_0 ↔ p ∧ q`.
    pub fn statement(&self, arena: &mut Arena) -> Formula {
        let name = arena.var(self.name);
        match self.direction {
            Direction::Both => arena.binary(Connective::Iff, name, self.formula),
            Direction::NameImpliesFormula => arena.binary(Connective::Implies, name, self.formula),
            Direction::FormulaImpliesName => arena.binary(Connective::Implies, self.formula, name),
        }
    }
}

/// What the clauses of a definition say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Both,
    NameImpliesFormula,
    FormulaImpliesName,
}

/// Hands out `def_0`, `def_1`, …, skipping those that are taken.
#[derive(Clone)]
pub struct FreshNames {
    taken: Vec<bool>,
    next: usize,
    count: usize,
    prefix: String,
    /// The whole formula is named first, and then its parts level by level.
    from_root: bool,
}

impl FreshNames {
    /// Starts at `def_0`, and never hands out one of `vars`.
    pub fn avoiding(arena: &Arena, vars: impl IntoIterator<Item = Var>) -> Self {
        let mut taken = vec![false; arena.names().len()];
        for var in vars {
            taken[var.index()] = true;
        }
        Self { taken, next: 0, count: 0, prefix: "def_".to_owned(), from_root: false }
    }

    /// Hands out `a1`, `a2`, … instead, if the prefix is `a`.
    pub fn use_prefix(&mut self, prefix: &str) {
        self.prefix = prefix.to_owned();
        self.next = 1;
    }

    /// Has subformulas named from the whole formula down, and not from the atoms up.
    pub fn start_at_root(&mut self) {
        self.from_root = true;
    }

    /// How many have been handed out.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The next name that is not taken.
    pub fn next(&mut self, arena: &mut Arena) -> Var {
        loop {
            let var = arena.names_mut().intern(&format!("{}{}", self.prefix, self.next));
            self.next += 1;
            if self.taken.get(var.index()) != Some(&true) {
                self.count += 1;
                return var;
            }
        }
    }
}

/// Transforms a formula in one style. `fresh` must avoid the formula's variables.
pub fn transform(
    arena: &mut Arena,
    formula: Formula,
    style: Style,
    fresh: &mut FreshNames,
    budget: &Budget,
) -> Result<Transformation, Stop> {
    let formula = match style {
        Style::Classic => formula,
        Style::Nnf | Style::PlaistedGreenbaum => arena.nnf(formula),
        Style::Compact => return compact_with(arena, formula, &[], fresh, budget),
    };
    let dag = arena.dag(&[formula]);
    let encoding = Textbook { dag: &dag, style, encoding: Encoding::default() }.encode(budget)?;
    name(arena, &dag, &encoding, style, fresh, budget)
}

/// The compact style, with a variable for each of the `gates` at least.
pub fn compact_with(
    arena: &mut Arena,
    formula: Formula,
    gates: &[Formula],
    fresh: &mut FreshNames,
    budget: &Budget,
) -> Result<Transformation, Stop> {
    let root = arena.without_constants(&[formula]);
    let dag = arena.dag(&root);
    let encoding = compact::encode(&dag, &[true], compact::Directions::Needed, gates, budget)?;
    name(arena, &dag, &encoding, Style::Compact, fresh, budget)
}

/// Names the places that the clauses speak of, and puts the clauses in the order of the names.
fn name(
    arena: &mut Arena,
    dag: &Dag,
    encoding: &Encoding,
    style: Style,
    fresh: &mut FreshNames,
    budget: &Budget,
) -> Result<Transformation, Stop> {
    let places = if fresh.from_root { level_by_level(dag) } else { dag.places().collect() };
    let mut ranks = vec![0; dag.len()];
    for (rank, place) in places.iter().enumerate() {
        ranks[place.index()] = rank;
    }
    // The clauses that assert the formula come first.
    let turn = |purpose| match purpose {
        Purpose::Asserts(_) => 0,
        Purpose::Defines(place) => 1 + ranks[place.index()],
    };
    let mut order: Vec<usize> = (0..encoding.clauses.len()).collect();
    order.sort_by_key(|&index| turn(encoding.purposes[index]));
    let mut clauses: Clauses =
        order.iter().map(|&i| encoding.clauses.get(i).iter().copied()).collect();
    let serving = |purpose| {
        let start = order.partition_point(|&index| turn(encoding.purposes[index]) < turn(purpose));
        start..order.partition_point(|&index| turn(encoding.purposes[index]) <= turn(purpose))
    };
    let mut mentioned = vec![false; dag.len()];
    for var in clauses.vars() {
        mentioned[var.index()] = true;
    }

    let mut definitions = Vec::new();
    // Each subformula as its users write it: by its name, if it has one.
    let mut short: Vec<Formula> = Vec::with_capacity(dag.len());
    // The variable for each place that the clauses mention.
    let mut vars = vec![Var::new(0); dag.len()];
    for &place in &places {
        budget.spend(DEFINITION_COST)?;
        match dag.node(place) {
            Node::Var(var) => vars[place.index()] = var,
            _ if mentioned[place.index()] => vars[place.index()] = fresh.next(arena),
            _ => {}
        }
    }
    for place in dag.places() {
        budget.spend(DEFINITION_COST)?;
        let node = dag.node(place).map(|operand| short[operand.index()]);
        let mut formula = arena.add(node);
        let own = serving(Purpose::Defines(place));
        if mentioned[place.index()] && !matches!(node, Node::Var(_)) {
            let name = vars[place.index()];
            let holds = |sign| own.clone().any(|i| clauses.get(i).contains(&lit_of(place, sign)));
            let direction = match style {
                Style::PlaistedGreenbaum => Direction::NameImpliesFormula,
                Style::Compact if !holds(true) => Direction::NameImpliesFormula,
                Style::Compact if !holds(false) => Direction::FormulaImpliesName,
                _ => Direction::Both,
            };
            let subformula = dag.formula(place);
            let definition = Definition { name, subformula, formula, direction, clauses: own };
            definitions.push((ranks[place.index()], definition));
            formula = arena.var(name);
        }
        short.push(formula);
    }
    definitions.sort_by_key(|&(rank, _)| rank);
    let definitions = definitions.into_iter().map(|(_, definition)| definition).collect();
    clauses.rename(|var| vars[place_of(var).index()]);
    Ok(Transformation { clauses, asserting: serving(Purpose::Asserts(0)), definitions })
}

/// The places from the root down, and within a level from left to right. One that is shared comes
/// where it is first met.
fn level_by_level(dag: &Dag) -> Vec<Place> {
    let mut places: IndexSet<Place, FxBuildHasher> = dag.roots().iter().copied().collect();
    let mut visited = 0;
    while let Some(&place) = places.get_index(visited) {
        places.extend(dag.node(place).operands());
        visited += 1;
    }
    places.into_iter().collect()
}

/// A place, or its negation.
type Signed = (Place, bool);

/// The three styles that give each named connective its own two to four clauses.
struct Textbook<'a> {
    dag: &'a Dag,
    style: Style,
    encoding: Encoding,
}

impl Textbook<'_> {
    fn encode(mut self, budget: &Budget) -> Result<Encoding, Stop> {
        let root = self.dag.roots()[0];
        let mut named = vec![false; self.dag.len()];
        let outer = match self.style {
            Style::PlaistedGreenbaum => self.outer_clauses(root, budget)?,
            _ => vec![vec![root]],
        };
        for clause in outer {
            for place in &clause {
                named[place.index()] = true;
            }
            let clause: Vec<Signed> = clause.into_iter().map(|place| (place, true)).collect();
            self.emit(Purpose::Asserts(0), &clause);
        }
        // Users come before their operands here, so naming spreads down from the outer clauses.
        for place in self.dag.places().rev() {
            budget.spend(DEFINITION_COST)?;
            if named[place.index()] {
                for operand in self.dag.node(place).operands() {
                    named[operand.index()] = true;
                }
                self.define(place);
            }
        }
        Ok(self.encoding)
    }

    /// The formula as a conjunction of disjunctions of other subformulas.
    fn outer_clauses(&self, root: Place, budget: &Budget) -> Result<Vec<Vec<Place>>, Stop> {
        // A shared disjunction is copied into each clause that holds it.
        let mut room = MAX_OUTER_LITERALS + self.dag.len();
        let mut clauses = Vec::new();
        for conjunct in self.distinct_operands(Connective::And, root, budget)? {
            let clause = self.distinct_operands(Connective::Or, conjunct, budget)?;
            if clause.len() > room {
                return Err(Stop::TooLarge(Limit::Procedure));
            }
            room -= clause.len();
            clauses.push(clause);
        }
        Ok(clauses)
    }

    /// The operands of a chain, each once: sharing can repeat them exponentially often.
    fn distinct_operands(
        &self,
        chain: Connective,
        top: Place,
        budget: &Budget,
    ) -> Result<Vec<Place>, Stop> {
        let mut todo = vec![top];
        let mut operands = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(place) = todo.pop() {
            budget.spend(OPERAND_COST)?;
            if !seen.insert(place) {
                continue;
            }
            match self.dag.node(place) {
                Node::Binary(connective, a, b) if connective == chain => todo.extend([b, a]),
                _ => operands.push(place),
            }
        }
        Ok(operands)
    }

    /// Adds the clauses of `name → subformula`, and in most styles those of `¬name → ¬subformula`.
    fn define(&mut self, place: Place) {
        let signs: &[bool] = match self.style {
            Style::PlaistedGreenbaum => &[true],
            _ => &[true, false],
        };
        for &sign in signs {
            for mut clause in self.clauses_for(place, sign) {
                clause.insert(0, (place, !sign));
                self.emit(Purpose::Defines(place), &clause);
            }
        }
    }

    /// The CNF, in terms of its operands, of a subformula or (if not `sign`) of its negation.
    fn clauses_for(&self, place: Place, sign: bool) -> Vec<Vec<Signed>> {
        match self.dag.node(place) {
            Node::Not(a) if self.style == Style::Classic => vec![vec![(a, !sign)]],
            Node::Binary(connective, a, b) => match connective.as_junction(sign) {
                Some((Junction::And, left, right)) => vec![vec![(a, left)], vec![(b, right)]],
                Some((Junction::Or, left, right)) => vec![vec![(a, left), (b, right)]],
                // `A ⊕ B` and `¬(A ↔ B)` say that the operands differ.
                None if connective.apply(true, false) == sign => {
                    vec![vec![(a, false), (b, false)], vec![(a, true), (b, true)]]
                }
                None => vec![vec![(a, false), (b, true)], vec![(a, true), (b, false)]],
            },
            // Atoms need no names, nor do the negated variables of an NNF.
            _ => Vec::new(),
        }
    }

    /// A clause cannot hold a constant: `⊥` is left out of it, and with `⊤` it is left out whole.
    fn emit(&mut self, purpose: Purpose, clause: &[Signed]) {
        let mut lits: IndexSet<Lit, FxBuildHasher> = IndexSet::default();
        for &(place, sign) in clause {
            match self.dag.node(place) {
                Node::Const(value) if value == sign => return,
                Node::Const(_) => continue,
                Node::Not(var) if self.style != Style::Classic => lits.insert(lit_of(var, !sign)),
                _ => lits.insert(lit_of(place, sign)),
            };
        }
        self.encoding.push(purpose, lits);
    }
}
