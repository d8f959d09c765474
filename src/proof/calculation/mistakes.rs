//! The usual mistakes in a calculation, by name.
//!
//! Each is a wrong law. A step that is no equivalence has made the mistake if using that wrong law
//! once gives the line as it was written, apart from order, grouping and double negations.

use crate::logic::rewrite::Rewriter;
use crate::logic::{Arena, Budget, Connective, Formula, Junction, Node, Stop, print};
use crate::proof::quoted;
use crate::solve::engine::Engine;
use crate::solve::query;

/// No mistake is looked for in a line with more symbols.
const MAX_SYMBOLS: usize = 200;

#[derive(Clone, Copy)]
enum Mistake {
    /// De Morgan's law on this junction, which stays as it was.
    Unturned(Junction),
    /// De Morgan's law on this junction, whose operands are not negated.
    Unnegated(Junction),
    Converse,
    Inverse,
    NegatedImplication,
    /// This junction is distributed over only some operands of the other.
    OneSided(Junction),
}

impl Mistake {
    fn sentence(self) -> String {
        let symbols = |junction: Junction| {
            (junction.connective().symbol(), junction.dual().connective().symbol())
        };
        match self {
            Self::Unturned(junction) => {
                let (own, dual) = symbols(junction);
                format!(
                    "This is De Morgan's law without turning the connective: `¬(A {own} B)` is \
                     `¬A {dual} ¬B`, and not `¬A {own} ¬B`."
                )
            }
            Self::Unnegated(junction) => {
                let (own, dual) = symbols(junction);
                format!(
                    "The negation is lost. De Morgan's law puts it on each operand: \
                     `¬(A {own} B)` is `¬A {dual} ¬B`."
                )
            }
            Self::Converse => "This takes the converse: `A → B` does not say `B → A`. It is \
                               equivalent to `¬B → ¬A`, and to `¬A ∨ B`."
                .to_owned(),
            Self::Inverse => "This takes the inverse: `A → B` does not say `¬A → ¬B`. The sides \
                              must also change places, as in `¬B → ¬A`."
                .to_owned(),
            Self::NegatedImplication => "The negation of an implication is no implication: \
                                         `¬(A → B)` is `A ∧ ¬B`."
                .to_owned(),
            Self::OneSided(junction) => {
                let (own, dual) = symbols(junction);
                format!(
                    "This distributes to one side only: `A {own} (B {dual} C)` is \
                     `(A {own} B) {dual} (A {own} C)`, with `A` on both sides."
                )
            }
        }
    }
}

/// A sentence that names the mistake in a step between lines that are not equivalent, if it is a
/// usual one.
pub(super) fn named(
    arena: &mut Arena,
    before: Formula,
    after: Formula,
    budget: &Budget,
) -> Result<Option<String>, Stop> {
    let before = arena.without_constraints(before);
    let after = arena.without_constraints(after);
    if print::size(arena, before).max(print::size(arena, after)) > MAX_SYMBOLS {
        return Ok(None);
    }
    let rewriter = &mut Rewriter::new(arena, budget);
    if let Some(mistake) = wrong_law(rewriter, before, after)? {
        return Ok(Some(mistake.sentence()));
    }
    // De Morgan's law is also used from right to left.
    if let Some(mistake @ Mistake::Unturned(_)) = wrong_law(rewriter, after, before)? {
        return Ok(Some(mistake.sentence()));
    }
    wrong_negation(rewriter, before, after)
}

fn wrong_law(rewriter: &mut Rewriter, from: Formula, to: Formula) -> Result<Option<Mistake>, Stop> {
    let wanted = plain(rewriter, to);
    for site in rewriter.sites(from) {
        for (mistake, wrong) in wrong_results(rewriter.arena, site.formula) {
            rewriter.budget.spend(MAX_SYMBOLS)?;
            let result = rewriter.replace(from, site.at, wrong);
            if plain(rewriter, result) == wanted {
                return Ok(Some(mistake));
            }
        }
    }
    Ok(None)
}

/// What each wrong law makes of the formula as a whole.
fn wrong_results(arena: &mut Arena, formula: Formula) -> Vec<(Mistake, Formula)> {
    use Connective::{Implies, Or};
    match arena.node(formula) {
        Node::Not(operand) => match arena.node(operand) {
            Node::Binary(Implies, a, b) => {
                let [not_a, not_b] = [a, b].map(|side| arena.not(side));
                let pairs = [(not_a, not_b), (a, not_b)];
                pairs
                    .map(|(a, b)| (Mistake::NegatedImplication, arena.binary(Implies, a, b)))
                    .into()
            }
            Node::Binary(connective, ..) if let Some(junction) = Junction::of(connective) => {
                let operands: Vec<Formula> = arena.chain(junction, operand).collect();
                let negated: Vec<Formula> = operands.iter().map(|&part| arena.not(part)).collect();
                vec![
                    (Mistake::Unturned(junction), arena.join(junction, &negated)),
                    (Mistake::Unnegated(junction), arena.join(junction.dual(), &operands)),
                ]
            }
            _ => Vec::new(),
        },
        Node::Binary(Implies, a, b) => {
            let [not_a, not_b] = [a, b].map(|side| arena.not(side));
            vec![
                (Mistake::Converse, arena.binary(Implies, b, a)),
                (Mistake::Converse, arena.binary(Or, a, not_b)),
                (Mistake::Inverse, arena.binary(Implies, not_a, not_b)),
            ]
        }
        Node::Binary(connective, ..) if let Some(junction) = Junction::of(connective) => {
            one_sided(arena, junction, formula)
        }
        _ => Vec::new(),
    }
}

/// `A ∧ (B ∨ C)` as `(A ∧ B) ∨ C` and as `B ∨ (A ∧ C)`, and the same for longer chains.
fn one_sided(arena: &mut Arena, junction: Junction, chain: Formula) -> Vec<(Mistake, Formula)> {
    let operands: Vec<Formula> = arena.chain(junction, chain).collect();
    let mut results = Vec::new();
    for index in 0..operands.len() {
        let mut others = operands.clone();
        let sides: Vec<Formula> = arena.chain(junction.dual(), others.remove(index)).collect();
        if sides.len() < 2 {
            continue;
        }
        let factor = arena.join(junction, &others);
        let with_factor = |&side| arena.binary(junction.connective(), factor, side);
        let distributed: Vec<Formula> = sides.iter().map(with_factor).collect();
        for odd in 0..sides.len() {
            // Only one side gets the factor, or only one goes without.
            for (most, one) in [(&sides, &distributed), (&distributed, &sides)] {
                let mut parts = most.clone();
                parts[odd] = one[odd];
                results.push((Mistake::OneSided(junction), arena.join(junction.dual(), &parts)));
            }
        }
    }
    results
}

/// The same for formulas that differ only in order, grouping and double negations.
fn plain(rewriter: &mut Rewriter, formula: Formula) -> Formula {
    let dag = rewriter.arena.dag(&[formula]);
    let arena = &mut *rewriter.arena;
    let single = dag.fold(|node: Node| match node {
        Node::Not(operand) if let Node::Not(inner) = arena.node(operand) => inner,
        _ => arena.add(node),
    });
    rewriter.canonical(single)
}

/// Looks for one negation that would mend the line, if it were put in or taken out.
fn wrong_negation(
    rewriter: &mut Rewriter,
    before: Formula,
    after: Formula,
) -> Result<Option<String>, Stop> {
    for site in rewriter.sites(after) {
        let mended = match rewriter.arena.node(site.formula) {
            Node::Not(operand) => operand,
            Node::Const(_) => continue,
            _ => rewriter.arena.not(site.formula),
        };
        let line = rewriter.replace(after, site.at, mended).into();
        let Rewriter { arena, budget, .. } = rewriter;
        if query::distinguish(arena, &before.into(), &line, &Engine::Native, budget)?.is_some() {
            continue;
        }
        let mistake = match arena.node(site.formula) {
            Node::Not(_) => "A negation is lost or added on the way",
            _ => "A negation is lost",
        };
        return Ok(Some(format!(
            "{mistake}: where the line has {}, it needs {}.",
            quoted(arena, site.formula),
            quoted(arena, mended)
        )));
    }
    Ok(None)
}
