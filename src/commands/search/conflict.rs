//! The implication graph, and the working from a conflict to its learned clause.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Record, history};
use crate::commands::numbering::Numbering;
use crate::logic::{Lit, Var};
use crate::report::{
    Align, Block, Graph, GraphNode, Mark, Stream, Table, Text, Tone, math, text, words,
};
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::{Cut, Search, Step};
use crate::solve::trail::ClauseId;

/// Why a true literal is true, in a word or two.
pub fn origin(search: &Search, lit: Lit) -> String {
    let (trail, level) = (search.trail(), search.trail().level_of(lit.var()));
    match trail.reason(lit.var()) {
        Some(clause) => format!("clause {}", clause.number()),
        None if level == 0 || trail.literals()[trail.len_at(level - 1)] != lit => "pure".to_owned(),
        None if search.is_flipped(level) => "flip".to_owned(),
        None => "decision".to_owned(),
    }
}

/// The graph on these true literals, which must include their causes, and on the conflict if given.
pub fn graph(
    search: &Search,
    numbering: &Numbering,
    lits: &[Lit],
    conflict: Option<ClauseId>,
) -> Graph {
    let trail = search.trail();
    let cut = conflict.zip(search.rules().cut).filter(|_| trail.level() > 0);
    let points: FxHashSet<Lit> =
        cut.iter().flat_map(|&(conflict, _)| search.unique_implication_points(conflict)).collect();
    let resolved: FxHashSet<Lit> =
        cut.iter().flat_map(|&(conflict, cut)| search.pivots(conflict, cut)).collect();
    let places: FxHashMap<Lit, usize> = lits.iter().copied().zip(0..).collect();
    let node = |label, level, origin: String, causes: Vec<Lit>, mark| {
        let from = if causes.is_empty() { "" } else { ", from " };
        let detail = text![
            format!("level {level}, {origin}{from}"),
            words::list(causes.iter().map(|&cause| numbering.literal(cause)))
        ];
        GraphNode {
            label,
            detail,
            tag: format!("level {level}, {origin}"),
            is_cut_off: mark == Mark::Goal && cut.is_some(),
            inputs: causes.iter().map(|cause| places[cause]).collect(),
            mark,
        }
    };
    let mut nodes = Vec::new();
    for &lit in lits {
        let mark = match trail.reason(lit.var()) {
            _ if points.contains(&lit) => Mark::Key,
            Some(_) => Mark::Derived,
            None => Mark::Given,
        };
        let mut node = node(
            numbering.literal(lit),
            trail.level_of(lit.var()),
            origin(search, lit),
            search.causes(lit).collect(),
            mark,
        );
        node.is_cut_off = resolved.contains(&lit);
        let remarks = [(mark == Mark::Key, "; a UIP"), (node.is_cut_off, "; cut off")];
        node.detail = text![
            node.detail,
            remarks.iter().filter(|remark| remark.0).map(|remark| remark.1).collect::<String>()
        ];
        nodes.push(node);
    }
    nodes.extend(conflict.map(|clause| {
        let causes = search.progress().clause(clause).iter().map(|&lit| !lit).collect();
        node(
            "conflict".into(),
            trail.level(),
            format!("clause {}", clause.number()),
            causes,
            Mark::Goal,
        )
    }));
    Graph { nodes }
}

pub fn conflict_graph(search: &Search, numbering: &Numbering, conflict: ClauseId) -> Block {
    let lits = search.ancestors(search.progress().clause(conflict).iter().copied());
    Block::Graph(graph(search, numbering, &lits, Some(conflict)))
}

/// A section for each clause that the search has learned.
pub fn analyses(record: &Record) -> Option<Block> {
    let (start, steps, numbering) =
        (record.start.clone(), record.steps.clone(), record.numbering.clone());
    let count = steps.iter().filter(|(step, _)| matches!(step, Step::Learn(_))).count();
    let sections = Stream::new(count, move || {
        let (mut search, steps, numbering) =
            (Search::clone(&start), steps.clone(), numbering.clone());
        (0..steps.len()).filter_map(move |index| {
            search.apply(&steps[index].0);
            let conflict =
                search.conflict().filter(|_| matches!(steps[index].0, Step::Learn(_)))?;
            let heading = Text::from(format!("The conflict at step {index}")).toned(Tone::Strong);
            let heading =
                text![heading, " has this implication graph, with its lines running down:"];
            Some(
                [Block::Paragraph(heading), conflict_graph(&search, &numbering, conflict)]
                    .into_iter()
                    .chain(working(&search, &numbering))
                    .collect(),
            )
        })
    });
    (count > 0).then(|| Block::Sections("conflict", sections))
}

/// For a search that has just learned a clause.
pub fn working(search: &Search, numbering: &Numbering) -> Vec<Block> {
    let (Some(conflict), Some(cut)) = (search.conflict(), search.rules().cut) else {
        return Vec::new();
    };
    let (progress, level) = (search.progress(), search.trail().level());
    let clause = |lits: &[Lit]| math(numbering.clause(lits.iter().copied()));
    let numbered = |id: ClauseId| text![format!("{}: ", id.number()), clause(progress.clause(id))];

    let points = search.unique_implication_points(conflict);
    let names = words::list(points.iter().map(|&lit| numbering.literal(lit)));
    let goal = match cut {
        Cut::FirstUip => text![
            "the first, ",
            numbering.literal(points[0]),
            format!(", is all that is left of level {level}")
        ],
        Cut::LastUip => {
            format!("the last, the decision, is all that is left of level {level}").into()
        }
        Cut::Decision => "only decisions are left".into(),
    };
    let plural = if points.len() == 1 { "point (UIP)" } else { "points (UIPs)" };
    let lead = text![
        format!(
            "Every path from the decision of level {level} to the conflict goes through the \
             unique implication {plural} "
        ),
        names,
        ". Resolving the false clause with the reasons, latest first, goes on until ",
        goal,
        ":",
    ];

    let resolutions = search.resolutions(conflict, cut);
    let rows = resolutions.iter().map(|step| {
        vec![
            numbered(step.reason),
            numbering.literal(step.pivot.var().lit(true)),
            match step.omitted {
                0 => clause(&step.resolvent),
                more => {
                    text![clause(&step.resolvent), format!(" and {} more", words::number(more))]
                }
            },
        ]
    });
    let rows = [vec![
        format!("start with {}", conflict.number()).into(),
        Text::default(),
        clause(progress.clause(conflict)),
    ]]
    .into_iter()
    .chain(rows);
    let table = Table::block(
        &[("with clause", Align::Left), ("on", Align::Left), ("resolvent", Align::Left)],
        rows.collect(),
    );

    let used = resolutions.iter().map(|step| step.reason).chain([conflict]);
    let has_level_0 =
        used.flat_map(|id| progress.clause(id)).any(|lit| search.trail().level_of(lit.var()) == 0);
    let learned = ClauseId::new(progress.len() - 1);
    let mut end = text![
        if has_level_0 {
            "Literals that are false at level 0 stay false, and are left out. "
        } else {
            ""
        },
        "The search learns clause ",
        numbered(learned),
        format!(
            ". It is unit at level {}, so the backjump goes there.",
            search.backjump_level(learned)
        ),
    ];
    if search.rules().heuristic == Heuristic::Vsids {
        let mut vars: Vec<Var> =
            (0..numbering.len()).map(Var::new).filter(|&var| search.activity(var) > 0.0).collect();
        vars.sort_by(|&a, &b| search.activity(b).total_cmp(&search.activity(a)));
        let score = |&var: &Var| {
            math(format!(
                "{} = {}",
                numbering.spelling(var.lit(true)),
                history::decimal(search.activity(var))
            ))
        };
        end = text![end, " The VSIDS scores are now ", words::list(vars.iter().map(score)), "."];
    }
    vec![Block::Paragraph(lead), table, Block::Paragraph(end)]
}
