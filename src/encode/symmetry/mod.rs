//! Symmetry breaking, after Shatter (Aloul, Markov and Sakallah, 2003). A symmetry permutes the
//! literals and leaves the clause set as it is. `automorphisms.rs` finds some.
//!
//! For each one, lex-leader clauses allow only assignments that are no greater than their images,
//! read as binary numbers. Invariant: the least model is still allowed, since its image is a model
//! too. So the clauses stay satisfiable if they were.

mod automorphisms;

pub use self::automorphisms::find;
use crate::logic::{Clauses, Lit, Var};

/// How many of the variables that a symmetry moves are compared. Later ones prune little.
const MAX_COMPARED: usize = 50;

/// The image of each literal, by its index.
pub type Symmetry = Vec<Lit>;

/// Adds the clauses for one symmetry. For each variable `x` that it moves to `y`, they say that
/// `x → y` if the assignment and its image agree on all earlier ones. A variable from `fresh` stands
/// for that agreement.
pub fn break_one(symmetry: &Symmetry, clauses: &mut Clauses, mut fresh: impl FnMut() -> Var) {
    let pairs = compared_pairs(symmetry);
    // False if the two agree so far. At the start they do, so there is no such literal.
    let mut differs: Option<Lit> = None;
    for (index, &(x, y)) in pairs.iter().enumerate() {
        if y == !x {
            // `x → ¬x` is `¬x`, and the two cannot agree beyond this point.
            clauses.push(differs.into_iter().chain([!x]));
            return;
        }
        clauses.push(differs.into_iter().chain([!x, y]));
        if index + 1 < pairs.len() {
            // Given `x → y`, the two are equal if `x` is true or `y` is false.
            let agrees = fresh().lit(true);
            clauses.push(differs.into_iter().chain([!x, agrees]));
            clauses.push(differs.into_iter().chain([y, agrees]));
            differs = Some(!agrees);
        }
    }
}

/// The first variables that the symmetry moves, as positive literals, each with its image.
fn compared_pairs(symmetry: &Symmetry) -> Vec<(Lit, Lit)> {
    let mut pairs = Vec::new();
    for index in 0..symmetry.len() / 2 {
        let x = Var::new(index).lit(true);
        let y = symmetry[x.index()];
        // The second of two swapped variables says nothing new.
        let is_swapped_back = y.var() < x.var() && symmetry[y.index()] == x;
        if x != y && !is_swapped_back {
            pairs.push((x, y));
        }
        if pairs.len() == MAX_COMPARED {
            break;
        }
    }
    pairs
}
