//! Two forms of a formula that depend only on its truth function and on the order of the
//! variables: its decision diagram, and its algebraic normal form, which is read off the diagram.

use indexmap::IndexSet;

use super::bdd::{Bdd, Diagrams};
use crate::logic::distribute::MAX_CLAUSES;
use crate::logic::{Arena, Budget, Clauses, Connective, Formula, Junction, Stop, Var};

/// How many results the construction of a diagram may remember.
const CAPACITY: usize = 3_000_000;

/// The reduced ordered decision diagram of one formula.
pub struct Diagram<'a> {
    /// The variable that each level tests.
    pub order: Vec<Var>,
    pub nodes: Diagrams<'a>,
    pub root: Bdd,
}

/// `order` must hold all the formula's variables. One that is repeated keeps its first place.
pub fn diagram<'a>(
    arena: &Arena,
    formula: Formula,
    order: impl IntoIterator<Item = Var>,
    budget: &'a Budget,
) -> Result<Diagram<'a>, Stop> {
    let distinct: IndexSet<Var> = order.into_iter().collect();
    let order: Vec<Var> = distinct.into_iter().collect();
    let mut nodes = Diagrams::new(&order, CAPACITY, budget)?;
    let root = nodes.build(&arena.dag(&[formula]))?;
    Ok(Diagram { order, nodes, root })
}

/// An exclusive or of conjunctions of variables.
pub struct AlgebraicForm {
    pub terms: Clauses,
    pub formula: Formula,
}

/// `vars` must hold all the formula's variables, in the order in which a term is to list them.
pub fn algebraic_form(
    arena: &mut Arena,
    formula: Formula,
    vars: &[Var],
    budget: &Budget,
) -> Result<AlgebraicForm, Stop> {
    let Diagram { order, mut nodes, root } = diagram(arena, formula, vars.iter().copied(), budget)?;
    let mut terms = Clauses::default();
    for levels in nodes.algebraic_terms(root, MAX_CLAUSES)? {
        terms.push(levels.iter().map(|&level| order[level as usize].lit(true)));
    }
    // From the last term back, since `⊕` groups to the right.
    let products: Vec<Formula> =
        terms.iter().rev().map(|term| arena.join_literals(Junction::And, term)).collect();
    let sum = products.into_iter().reduce(|rest, term| arena.binary(Connective::Xor, term, rest));
    let formula = sum.unwrap_or_else(|| arena.constant(false));
    Ok(AlgebraicForm { terms, formula })
}
