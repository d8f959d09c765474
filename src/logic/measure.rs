//! A formula as a piece of syntax: its size, its classes, its parse tree and its subformulas.
//!
//! The measures are those of the formula written out. They are computed once for each shared
//! subformula, from the atoms up, so they stay cheap when the written formula is astronomical.

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Arena, Budget, Clauses, Dag, Formula, Limit, Lit, Node, Stop, Var, print};

/// The most symbols in a formula whose parse tree is listed.
const MAX_TREE: usize = 1_000_000;
/// The steps that it takes to add up the measures of some operands, for the budget.
const WORK_PER_SUM: usize = 16;

/// A syntactic class of formulas.
#[derive(Clone, Copy)]
pub enum Class {
    Nnf,
    Cnf,
    Dnf,
    Horn,
    TwoCnf,
}

/// What can be told of a formula without evaluating it.
pub struct Measures {
    /// The number of nodes of the parse tree.
    pub size: BigUint,
    /// The number of connectives.
    pub complexity: BigUint,
    pub depth: usize,
    pub classes: Vec<Class>,
    /// Its clauses, if it is written as a CNF that is small enough to print.
    pub clauses: Option<Clauses>,
}

/// Measures the formula, and finds the classes that it is in.
pub fn measure(arena: &Arena, formula: Formula, budget: &Budget) -> Result<Measures, Stop> {
    let dag = arena.dag(&[formula]);
    let complexity = complexity(&dag, budget)?;
    let shape = dag.shape();
    let mut classes = Vec::new();
    for (class, is_member) in [
        (Class::Nnf, arena.is_nnf(formula)),
        (Class::Cnf, shape.cnf),
        (Class::Dnf, shape.dnf),
        (Class::Horn, shape.horn),
        (Class::TwoCnf, shape.two_cnf),
    ] {
        if is_member {
            classes.push(class);
        }
    }
    let clauses = Clauses::of_cnf(arena, formula, print::MAX_SYMBOLS);
    Ok(Measures {
        size: size(arena, formula, budget)?,
        complexity,
        depth: depth(&dag),
        classes,
        clauses,
    })
}

fn size(arena: &Arena, formula: Formula, budget: &Budget) -> Result<BigUint, Stop> {
    let mut sizes: FxHashMap<Formula, BigUint> = FxHashMap::default();
    for part in arena.written_parts(&[formula]) {
        budget.spend(WORK_PER_SUM)?;
        let below: BigUint = arena.written_operands(part).map(|operand| &sizes[&operand]).sum();
        sizes.insert(part, below + 1u8);
    }
    Ok(sizes.remove(&formula).unwrap_or_default())
}

fn complexity(dag: &Dag, budget: &Budget) -> Result<BigUint, Stop> {
    let mut counts: Vec<BigUint> = Vec::new();
    for place in dag.places() {
        budget.spend(WORK_PER_SUM)?;
        let node = dag.node(place);
        let below: BigUint = node.operands().map(|operand| &counts[operand.index()]).sum();
        counts.push(if node.is_atom() { below } else { below + 1u8 });
    }
    Ok(counts.pop().unwrap_or_default())
}

/// An atom has depth 0.
fn depth(dag: &Dag) -> usize {
    dag.fold(|node: Node<usize>| node.operands().max().map_or(0, |deepest| deepest + 1))
}

/// The first variable that is seen with both signs. A clause is valid if and only if it has one.
pub fn complementary_pair(clause: &[Lit]) -> Option<Var> {
    let mut seen = FxHashSet::default();
    for &lit in clause {
        if seen.contains(&!lit) {
            return Some(lit.var());
        }
        seen.insert(lit);
    }
    None
}

/// The index of the first clause that can be false. A CNF is valid if and only if there is none.
pub fn falsifiable_clause(clauses: &Clauses) -> Option<usize> {
    clauses.iter().position(|clause| complementary_pair(clause).is_none())
}

/// A formula written out, in which a constraint is one node above its arguments.
pub struct ParseTree {
    /// Each occurrence of a subformula in preorder, with its distance from the root.
    pub nodes: Vec<(Formula, usize)>,
    pub depth: usize,
}

/// The parse tree, unless it is too large to list.
pub fn parse_tree(arena: &Arena, formula: Formula) -> Result<ParseTree, Stop> {
    if print::size(arena, formula) > MAX_TREE {
        return Err(Stop::TooLarge(Limit::Listing));
    }
    let mut nodes = Vec::new();
    let mut todo = vec![(formula, 0)];
    while let Some((part, level)) = todo.pop() {
        nodes.push((part, level));
        for operand in arena.written_operands(part).rev() {
            todo.push((operand, level + 1));
        }
    }
    Ok(ParseTree { nodes, depth: depth(&arena.dag(&[formula])) })
}

/// Each subformula once, after its own parts, unless together they are too large to print.
pub fn subformulas(arena: &Arena, formula: Formula) -> Result<Vec<Formula>, Stop> {
    let dag = arena.dag(&[formula]);
    let sizes = dag.scan(|_, node: Node<usize>| node.operands().fold(1, usize::saturating_add));
    if sizes.into_iter().fold(0, usize::saturating_add) > print::MAX_SYMBOLS {
        return Err(Stop::TooLarge(Limit::Listing));
    }
    Ok(dag.places().map(|place| dag.formula(place)).collect())
}
