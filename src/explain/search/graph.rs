//! The implication graph.

use rustc_hash::{FxHashMap, FxHashSet};

use super::state::Origin;
use crate::explain::numbering::Numbering;
use crate::logic::Lit;
use crate::report::{Graph, GraphNode, Mark, Text, text, words};
use crate::solve::search::Search;
use crate::solve::trail::ClauseId;

/// The whole trail, and the conflict if there is one.
pub fn of_trail(search: &Search, numbering: &Numbering) -> Graph {
    on(search, numbering, search.trail().literals(), search.conflict())
}

/// A conflict, and only what led to it.
pub fn of_conflict(search: &Search, numbering: &Numbering, conflict: ClauseId) -> Graph {
    let lits = search.ancestors(search.progress().clause(conflict).iter().copied());
    on(search, numbering, &lits, Some(conflict))
}

/// The graph on these true literals, which must include their causes, and on the conflict if given.
pub fn on(
    search: &Search,
    numbering: &Numbering,
    lits: &[Lit],
    conflict: Option<ClauseId>,
) -> Graph {
    let trail = search.trail();
    // Only CDCL analyses a conflict, and only above level 0.
    let cut = if trail.level() > 0 { search.rules().cut } else { None };
    let mut uips = FxHashSet::default();
    let mut cut_off = FxHashSet::default();
    if let (Some(conflict), Some(cut)) = (conflict, cut) {
        uips.extend(search.unique_implication_points(conflict));
        cut_off.extend(search.pivots(conflict, cut));
    }

    let places: FxHashMap<Lit, usize> = lits.iter().copied().zip(0..).collect();
    let node = |label: Text, tag: String, causes: Vec<Lit>, mark: Mark| {
        let from = if causes.is_empty() { "" } else { ", from " };
        let names = words::list(causes.iter().map(|&cause| numbering.literal(cause)));
        let detail = text![format!("{tag}{from}"), names];
        let inputs = causes.iter().map(|cause| places[cause]).collect();
        GraphNode { label, detail, tag, is_cut_off: false, inputs, mark }
    };
    let mut nodes = Vec::new();
    for &lit in lits {
        let origin = Origin::of(search, lit);
        let mark = match origin {
            _ if uips.contains(&lit) => Mark::Key,
            Origin::Clause(_) => Mark::Derived,
            _ => Mark::Given,
        };
        let tag = format!("level {}, {origin}", trail.level_of(lit.var()));
        let mut node = node(numbering.literal(lit), tag, search.causes(lit).collect(), mark);
        if mark == Mark::Key {
            node.detail = text![node.detail, "; a UIP"];
        }
        if cut_off.contains(&lit) {
            node.is_cut_off = true;
            node.detail = text![node.detail, "; cut off"];
        }
        nodes.push(node);
    }
    if let Some(clause) = conflict {
        let tag = format!("level {}, {}", trail.level(), Origin::Clause(clause));
        let causes = search.progress().clause(clause).iter().map(|&lit| !lit).collect();
        let node = node("conflict".into(), tag, causes, Mark::Goal);
        nodes.push(GraphNode { is_cut_off: cut.is_some(), ..node });
    }
    Graph { nodes }
}
