//! A learned clause in the order that a reader gets by resolving.

use rustc_hash::FxHashSet;

use crate::logic::Lit;
use crate::solve::search::Search;

/// The literals learned from the present conflict, in the order in which resolution brings them in.
/// The search itself keeps them by level, for its watches.
pub fn as_derived(search: &Search, learned: &[Lit]) -> std::vec::IntoIter<Lit> {
    let (Some(conflict), Some(cut)) = (search.conflict(), search.rules().cut) else {
        return Vec::from(learned).into_iter();
    };
    let pivots = search.pivots(conflict, cut);
    let reasons = pivots.iter().filter_map(|pivot| search.trail().reason(pivot.var()));
    let mut missing: FxHashSet<Lit> = learned.iter().copied().collect();
    let mut derived = Vec::new();
    for clause in [conflict].into_iter().chain(reasons) {
        for &lit in search.progress().clause(clause) {
            if missing.remove(&lit) {
                derived.push(lit);
            }
        }
    }
    derived.into_iter()
}
