//! How the clauses tie the variables together, which is all that splitting needs to know of them.
//!
//! To say that at most one of 300 options is chosen takes 44,850 binary clauses. So a *clique*, in
//! which every two variables share a binary clause, is kept as one list of its variables.

use rustc_hash::FxHashSet;

use super::allowance::Allowance;
use super::task::Task;
use crate::logic::{Budget, Clauses, Stop, Var};

/// A smaller clique saves too little.
const MIN_CLIQUE: usize = 5;
/// The elementary steps that the search for cliques may take, for each binary clause.
const STEPS_PER_PAIR: usize = 30;

/// The clauses of a task, with cliques in the place of some binary ones.
pub struct Ties {
    /// The variables of each binary clause that is in no clique.
    pub pairs: Vec<[Var; 2]>,
    /// The cliques, whose signs mean nothing, and after them the clauses that are not binary.
    pub groups: Clauses,
    /// The number of cliques.
    pub cliques: usize,
}

impl Ties {
    /// Finds cliques greedily, and may miss some.
    pub fn of(task: &Task, budget: &Budget) -> Result<Self, Stop> {
        let binary = task.clauses.iter().filter(|clause| clause.len() == 2);
        let mut pairs: Vec<[Var; 2]> = binary.map(|lits| [lits[0].var(), lits[1].var()]).collect();
        let mut degrees = vec![0; task.vars()];
        for var in pairs.iter().flatten() {
            degrees[var.index()] += 1;
        }
        let is_candidate =
            |pair: &[Var; 2]| pair.iter().all(|var| degrees[var.index()] + 1 >= MIN_CLIQUE);
        // The edges that could be in a clique, and are in none so far.
        let mut graph = vec![FxHashSet::default(); task.vars()];
        for &[a, b] in pairs.iter().filter(|pair| is_candidate(pair)) {
            graph[a.index()].insert(b);
            graph[b.index()].insert(a);
        }
        budget.spend(task.words())?;

        let mut groups = Clauses::default();
        let mut allowance = Allowance::new(STEPS_PER_PAIR * pairs.len(), budget);
        for &[a, b] in &pairs {
            if allowance.is_used_up() || !graph[a.index()].contains(&b) {
                continue;
            }
            let clique = grow_clique(a, b, &graph, &mut allowance)?;
            if clique.len() >= MIN_CLIQUE {
                for var in &clique {
                    for other in &clique {
                        graph[var.index()].remove(other);
                    }
                }
                groups.push(clique.iter().map(|var| var.lit(true)));
            }
        }
        pairs.retain(|pair| !is_candidate(pair) || graph[pair[0].index()].contains(&pair[1]));
        let cliques = groups.len();
        for clause in task.clauses.iter().filter(|clause| clause.len() != 2) {
            groups.push(clause.iter().copied());
        }
        Ok(Self { pairs, groups, cliques })
    }
}

/// A clique around an edge, to which no variable can be added.
fn grow_clique(
    a: Var,
    b: Var,
    graph: &[FxHashSet<Var>],
    allowance: &mut Allowance,
) -> Result<Vec<Var>, Stop> {
    let of_a = &graph[a.index()];
    let of_b = &graph[b.index()];
    allowance.spend(of_a.len().min(of_b.len()))?;
    let mut clique = vec![a, b];
    let mut candidates: Vec<Var> = of_a.intersection(of_b).copied().collect();
    while let Some(var) = candidates.pop() {
        allowance.spend(candidates.len())?;
        candidates.retain(|other| graph[var.index()].contains(other));
        clique.push(var);
    }
    Ok(clique)
}
