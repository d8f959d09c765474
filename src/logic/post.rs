//! Post's criterion (1941): connectives can express every truth function just if each of five
//! properties is lacking in at least one of them.

use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property {
    KeepsFalse,
    KeepsTrue,
    Monotone,
    SelfDual,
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

/// A way to use a function on at most four different arguments: which of them goes in each place.
type Minor = Vec<usize>;

impl Function {
    fn arity(&self) -> usize {
        self.0.len().ilog2() as usize
    }

    pub fn has(&self, property: Property) -> bool {
        self.witness(property).is_none()
    }

    /// A minor that lacks the property too, if the function does.
    fn witness(&self, property: Property) -> Option<Minor> {
        let (f, last) = (&self.0, self.0.len() - 1);
        let bits = || (0..self.arity()).map(|bit| 1 << bit);
        // The places that are false in the row, those that are true, and up to two that vary.
        let minor = |row: usize, varying: &[usize]| -> Minor {
            bits()
                .rev()
                .map(|bit| {
                    varying
                        .iter()
                        .position(|&own| own == bit)
                        .map_or(usize::from(row & bit != 0), |at| 2 + at)
                })
                .collect()
        };
        let mut steps = (0..=last)
            .flat_map(|row| bits().filter(move |bit| row & bit == 0).map(move |bit| (row, bit)));
        match property {
            Property::KeepsFalse => f[0].then(|| minor(0, &[])),
            Property::KeepsTrue => (!f[last]).then(|| minor(0, &[])),
            Property::SelfDual => {
                (0..=last).find(|&row| f[row] == f[last - row]).map(|row| minor(row, &[]))
            }
            Property::Monotone => steps
                .find(|&(row, bit)| f[row] && !f[row | bit])
                .map(|(row, bit)| minor(row, &[bit])),
            Property::Affine => steps.find_map(|(row, a)| {
                let b = bits().find(|&b| {
                    b < a && row & b == 0 && f[row] ^ f[row | a] ^ f[row | b] ^ f[row | a | b]
                })?;
                Some(minor(row, &[a, b]))
            }),
        }
    }

    /// Few places are tried in every way. Of many, the minors are enough by Post's proof.
    fn minors(&self) -> Vec<Minor> {
        match self.arity() {
            arity @ ..=4 => vec![(0..arity).collect()],
            _ => PROPERTIES.into_iter().filter_map(|property| self.witness(property)).collect(),
        }
    }
}

/// A function of `p` and `q`, as the four bits of its column.
type Column = u8;
const P: Column = 0b1100;
const Q: Column = 0b1010;

/// A term in `p`, `q` and the functions.
#[derive(Clone)]
pub enum Term {
    P,
    Q,
    /// A function, by its index, and its arguments.
    Apply(usize, Vec<Term>),
}

/// Short terms for `¬p` and for `p ∧ q`, if there are any.
pub fn express(
    functions: &[Function],
    budget: &super::Budget,
) -> Result<Option<[Term; 2]>, super::Stop> {
    let minors: Vec<(usize, Minor)> = functions
        .iter()
        .enumerate()
        .flat_map(|(index, f)| f.minors().into_iter().map(move |minor| (index, minor)))
        .collect();
    let mut best: BTreeMap<Column, (usize, Term)> = [(P, (1, Term::P)), (Q, (1, Term::Q))].into();
    let mut improved = true;
    while std::mem::take(&mut improved) {
        // `p` before `q`, so that ties come out in the order that a reader expects.
        let known: Vec<(Column, (usize, Term))> = best.clone().into_iter().rev().collect();
        for (index, minor) in &minors {
            let arguments = minor.iter().max().map_or(0, |&last| last as u32 + 1);
            for choice in 0..known.len().pow(arguments) {
                budget.spend(32)?;
                let places = || {
                    minor.iter().map(|&at| {
                        &known[choice / known.len().pow(arguments - 1 - at as u32) % known.len()]
                    })
                };
                let value = |bit: u8| {
                    functions[*index].0[places()
                        .fold(0, |row, (column, _)| 2 * row + usize::from(column >> bit & 1))]
                };
                let column = (0..4u8)
                    .fold(0, |column: Column, bit| column | Column::from(value(bit)) << bit);
                let size = places().fold(1usize, |size, (_, (own, _))| size.saturating_add(*own));
                if best.get(&column).is_none_or(|old| size < old.0) {
                    best.insert(
                        column,
                        (
                            size,
                            Term::Apply(
                                *index,
                                places().map(|(_, (_, term))| term.clone()).collect(),
                            ),
                        ),
                    );
                    improved = true;
                }
            }
        }
    }
    Ok(best.remove(&(!P & 0b1111)).zip(best.remove(&(P & Q))).map(|(not, and)| [not.1, and.1]))
}
