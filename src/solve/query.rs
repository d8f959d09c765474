//! Questions about the user's formulas, put to the solver. Every model that leaves this file has
//! been evaluated against those formulas, not against their encoding.

use super::cdcl::Solver;
use crate::encode::{Purpose, compact, place_of};
use crate::logic::{
    Arena, Assignment, Budget, Clauses, Form, Lit, Node, Proposition, Stop, Var, is_tautology,
};

/// A proposition and the value that it is to have.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    pub proposition: &'a Proposition,
    pub value: bool,
}

impl Proposition {
    pub fn is(&self, value: bool) -> Claim<'_> {
        Claim { proposition: self, value }
    }
}

/// Whether a proposition is true always, sometimes or never.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classification {
    Valid,
    Contingent,
    Unsatisfiable,
}

impl Classification {
    pub fn new(can_be_true: bool, can_be_false: bool) -> Self {
        match (can_be_true, can_be_false) {
            (true, true) => Self::Contingent,
            (true, false) => Self::Valid,
            (false, _) => Self::Unsatisfiable,
        }
    }
}

const WRONG_MODEL: Stop = Stop::Unsound("the solver's model does not satisfy the formula");

/// An assignment to all the claims' variables under which they all hold, if there is one.
pub fn satisfy(
    arena: &mut Arena,
    claims: &[Claim],
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    if let [Claim { proposition, value: false }] = claims
        && let Form::Clauses(clauses) = &proposition.form
    {
        let vars = arena.variables([*proposition]);
        return falsify(clauses)
            .map(|model| checked(arena, model.total_on(&vars), claims))
            .transpose();
    }
    Problem::new(arena, claims, &[], budget)?.solve(arena, &[], budget)
}

/// A clause set is false wherever one clause is, which takes no search and no encoding.
fn falsify(clauses: &Clauses) -> Option<Assignment> {
    let clause = clauses.iter().find(|clause| !is_tautology(clause))?;
    Some(clause.iter().map(|&lit| !lit).collect())
}

pub fn classify(
    arena: &mut Arena,
    proposition: &Proposition,
    budget: &Budget,
) -> Result<Classification, Stop> {
    let mut can_be = |value| Ok(satisfy(arena, &[proposition.is(value)], budget)?.is_some());
    Ok(Classification::new(can_be(true)?, can_be(false)?))
}

/// An assignment under which the two differ, if there is one.
pub fn distinguish(
    arena: &mut Arena,
    a: &Proposition,
    b: &Proposition,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    // One solver serves both directions, and keeps what it has learned.
    let claims = [a.is(true), b.is(false), a.is(false), b.is(true)];
    let mut problem = Problem::new(arena, &[], &claims, budget)?;
    match problem.solve(arena, &[0, 1], budget)? {
        None => problem.solve(arena, &[2, 3], budget),
        model => Ok(model),
    }
}

/// A model of clauses over the variables `0..vars`, if there is one.
pub fn satisfy_clauses(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    let mut solver = Solver::new(vars);
    for clause in clauses.iter() {
        budget.spend(clause.len())?;
        solver.add_clause(clause.iter().copied());
    }
    match solver.solve(&[], budget)? {
        Some(model) if !clauses.iter().all(|clause| model.satisfies(clause)) => Err(WRONG_MODEL),
        model => Ok(model),
    }
}

fn checked(arena: &Arena, model: Assignment, claims: &[Claim]) -> Result<Assignment, Stop> {
    let holds = |claim: &Claim| claim.proposition.value(arena, &model) == claim.value;
    if claims.iter().all(holds) { Ok(model) } else { Err(WRONG_MODEL) }
}

/// Claims loaded into a solver. The optional ones hold only when they are asked for.
struct Problem<'a> {
    solver: Solver,
    required: &'a [Claim<'a>],
    optional: &'a [Claim<'a>],
    /// The solver numbers these from 0, so that a model does not depend on the session so far.
    /// After them come a selector for each optional claim, and then the gates.
    vars: Vec<Var>,
}

impl<'a> Problem<'a> {
    fn new(
        arena: &mut Arena,
        required: &'a [Claim],
        optional: &'a [Claim],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let claims = || required.iter().chain(optional);
        let vars = arena.variables(claims().map(|claim| claim.proposition));
        let mut numbers = vec![Var::new(0); arena.names().len()];
        vars.iter().enumerate().for_each(|(index, var)| numbers[var.index()] = Var::new(index));
        let unless = |claim: usize| {
            let selector = claim.checked_sub(required.len())?;
            Some(Var::new(vars.len() + selector).lit(false))
        };

        let (mut sets, mut roots, mut signs, mut guards) = (vec![], vec![], vec![], vec![]);
        for (index, claim) in claims().enumerate() {
            if let (Form::Clauses(set), true) = (&claim.proposition.form, claim.value) {
                sets.push((set, unless(index)));
            } else {
                roots.push(claim.proposition.formula(arena)?);
                signs.push(claim.value);
                guards.push(unless(index));
            }
        }
        let roots = arena.without_constants(&roots);
        let dag = arena.dag(&roots);
        let mut encoding = compact::encode(&dag, &signs, budget)?;
        let mut count = vars.len() + optional.len();
        let mut gates = vec![None; dag.len()];
        encoding.clauses.rename(|place| match dag.node(place_of(place)) {
            Node::Var(var) => numbers[var.index()],
            _ => *gates[place.index()].get_or_insert_with(|| {
                count += 1;
                Var::new(count - 1)
            }),
        });

        let mut solver = Solver::new(count);
        for (clause, purpose) in encoding.clauses.iter().zip(&encoding.purposes) {
            budget.spend(clause.len())?;
            let guard = match *purpose {
                Purpose::Asserts(root) => guards[root as usize],
                Purpose::Defines(_) => None,
            };
            solver.add_clause(clause.iter().copied().chain(guard));
        }
        for (set, guard) in sets {
            for clause in set.iter() {
                budget.spend(clause.len())?;
                solver.add_clause(
                    clause.iter().map(|lit| lit.on(numbers[lit.var().index()])).chain(guard),
                );
            }
        }
        Ok(Self { solver, required, optional, vars })
    }

    /// A model of the required claims and of the optional ones with these indices.
    fn solve(
        &mut self,
        arena: &Arena,
        chosen: &[usize],
        budget: &Budget,
    ) -> Result<Option<Assignment>, Stop> {
        let select = |&claim: &usize| Var::new(self.vars.len() + claim).lit(true);
        let assumptions: Vec<Lit> = chosen.iter().map(select).collect();
        let Some(found) = self.solver.solve(&assumptions, budget)? else { return Ok(None) };
        let value = |(index, var): (usize, &Var)| var.lit(found.get(Var::new(index)) == Some(true));
        let mut claims = self.required.to_vec();
        claims.extend(chosen.iter().map(|&claim| self.optional[claim]));
        checked(arena, self.vars.iter().enumerate().map(value).collect(), &claims).map(Some)
    }
}
