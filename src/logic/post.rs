//! Post's criterion (1941): a set of connectives can express every truth function if and only if
//! each of five properties is lacking in at least one of them.
//!
//! Each property is kept by composition, which is why the criterion is needed. To show that it is
//! enough, [`express`] builds `¬p` and `p ∧ q`. Its invariant: for each function of `p` and `q`
//! found so far, it holds a term with that truth table, the shortest that it has met.

use std::collections::BTreeMap;

use super::{Budget, Stop};

/// The five properties of a truth function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    /// It is false when all its arguments are.
    KeepsFalse,
    /// It is true when all its arguments are.
    KeepsTrue,
    /// Making an argument true never makes it false.
    Monotone,
    /// Negating all its arguments negates it.
    SelfDual,
    /// It is the `⊕` of some of its arguments, or the negation of that.
    Affine,
}

pub const PROPERTIES: [Property; 5] = [
    Property::KeepsFalse,
    Property::KeepsTrue,
    Property::Monotone,
    Property::SelfDual,
    Property::Affine,
];

/// A column of a truth table: the first argument is the highest bit of the row's number.
pub struct Function(pub Vec<bool>);

/// A way to use a function on few different arguments: which of them goes in each place. For
/// example, `[0, 1, 0]` makes `f(x, y, x)` of `f`.
type Minor = Vec<usize>;

/// The most different arguments in a minor.
const MAX_ARGUMENTS: usize = 4;

/// The steps that it takes to try one term, for the budget.
const TERM_COST: usize = 32;

impl Function {
    fn arity(&self) -> usize {
        self.0.len().ilog2() as usize
    }

    /// For each argument, last first, its bit in a row's number.
    fn bits(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        (0..self.arity()).map(|place| 1 << place)
    }

    /// Decides the property from the truth table.
    pub fn has(&self, property: Property) -> bool {
        self.witness(property).is_none()
    }

    /// A minor that lacks the property too, if the function does.
    fn witness(&self, property: Property) -> Option<Minor> {
        let f = &self.0;
        let last = f.len() - 1;
        match property {
            Property::KeepsFalse if f[0] => Some(self.minor(0, &[])),
            Property::KeepsTrue if !f[last] => Some(self.minor(0, &[])),
            Property::KeepsFalse | Property::KeepsTrue => None,
            Property::SelfDual => {
                let row = (0..=last).find(|&row| f[row] == f[last - row])?;
                Some(self.minor(row, &[]))
            }
            Property::Monotone => self.non_monotone_minor(),
            Property::Affine => self.non_affine_minor(),
        }
    }

    /// Looks for a true row that becomes false when one more argument is true.
    fn non_monotone_minor(&self) -> Option<Minor> {
        let f = &self.0;
        for row in 0..f.len() {
            for bit in self.bits() {
                if f[row] && !f[row | bit] {
                    return Some(self.minor(row, &[bit]));
                }
            }
        }
        None
    }

    /// When two arguments vary, an affine function is true in an even number of the four rows.
    fn non_affine_minor(&self) -> Option<Minor> {
        let f = &self.0;
        for row in 0..f.len() {
            for a in self.bits().filter(|&a| row & a == 0) {
                for b in self.bits().filter(|&b| b < a && row & b == 0) {
                    if f[row] ^ f[row | a] ^ f[row | b] ^ f[row | a | b] {
                        return Some(self.minor(row, &[a, b]));
                    }
                }
            }
        }
        None
    }

    /// Argument 0 goes where the row is false and 1 where it is true, but the `varying` places get
    /// arguments of their own, 2 and 3.
    fn minor(&self, row: usize, varying: &[usize]) -> Minor {
        let argument = |bit| match varying.iter().position(|&own| own == bit) {
            Some(at) => 2 + at,
            None => usize::from(row & bit != 0),
        };
        self.bits().rev().map(argument).collect()
    }

    /// A function with few places is tried in every way. For one with many, the minors that lack
    /// the same properties are enough, by the criterion itself.
    fn minors(&self) -> Vec<Minor> {
        if self.arity() <= MAX_ARGUMENTS {
            return vec![(0..self.arity()).collect()];
        }
        PROPERTIES.into_iter().filter_map(|property| self.witness(property)).collect()
    }

    /// The column of this function applied to some terms, one for each place.
    fn apply(&self, operands: &[&Expressed]) -> Column {
        let mut column = 0;
        for bit in 0..4 {
            let mut row = 0;
            for operand in operands {
                row = 2 * row + usize::from((operand.column >> bit) & 1);
            }
            column |= Column::from(self.0[row]) << bit;
        }
        column
    }
}

/// A function of `p` and `q`, as the four bits of its column.
type Column = u8;
const P: Column = 0b1100;
const Q: Column = 0b1010;
const NOT_P: Column = 0b0011;

/// A term in `p`, `q` and the functions.
#[derive(Clone)]
pub enum Term {
    P,
    Q,
    /// A function, by its index, and its arguments.
    Apply(usize, Vec<Term>),
}

/// A function of `p` and `q`, with a term for it and the number of symbols in that.
#[derive(Clone)]
struct Expressed {
    column: Column,
    term: Term,
    size: usize,
}

/// Short terms for `¬p` and for `p ∧ q`, if there are any. It applies each function to the terms
/// that it has, until a round finds no new column and no shorter term.
pub fn express(functions: &[Function], budget: &Budget) -> Result<Option<[Term; 2]>, Stop> {
    let minors: Vec<Vec<Minor>> = functions.iter().map(Function::minors).collect();
    let mut best = BTreeMap::new();
    best.insert(P, Expressed { column: P, term: Term::P, size: 1 });
    best.insert(Q, Expressed { column: Q, term: Term::Q, size: 1 });
    let mut improved = true;
    while improved {
        improved = false;
        // `p` before `q`, so that ties come out in the order that a reader expects.
        let known: Vec<Expressed> = best.values().rev().cloned().collect();
        for (index, function) in functions.iter().enumerate() {
            for operands in minors[index].iter().flat_map(|minor| fillings(minor, &known)) {
                budget.spend(TERM_COST)?;
                let column = function.apply(&operands);
                let size =
                    operands.iter().map(|operand| operand.size).fold(1, usize::saturating_add);
                if best.get(&column).is_none_or(|old| size < old.size) {
                    let terms = operands.iter().map(|operand| operand.term.clone()).collect();
                    best.insert(
                        column,
                        Expressed { column, term: Term::Apply(index, terms), size },
                    );
                    improved = true;
                }
            }
        }
    }
    match (best.remove(&NOT_P), best.remove(&(P & Q))) {
        (Some(not), Some(and)) => Ok(Some([not.term, and.term])),
        _ => Ok(None),
    }
}

/// Every way to fill a minor's places with known terms. The ways are counted in base `known.len()`,
/// with a digit for each different argument.
fn fillings<'a>(minor: &Minor, known: &'a [Expressed]) -> impl Iterator<Item = Vec<&'a Expressed>> {
    let base = known.len();
    let digits = minor.iter().max().map_or(0, |&last| last as u32 + 1);
    (0..base.pow(digits)).map(move |number| {
        let digit = |argument: usize| number / base.pow(digits - 1 - argument as u32) % base;
        minor.iter().map(|&argument| &known[digit(argument)]).collect()
    })
}
