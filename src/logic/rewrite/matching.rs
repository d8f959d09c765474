//! Matching a pattern against a formula, up to the associativity and commutativity of `∧` and `∨`.
//!
//! The pattern is walked from the top. A letter matches anything the first time, and after that
//! only the same thing again. `P ∨ Q` matches a chain if the chain can be split in two so that `P`
//! matches one part and `Q` the other. Invariant: under each of the bindings given back, the
//! pattern's instance has the same canonical form as the formula.

use super::{Grouping, Rewriter};
use crate::logic::laws::{Bindings, Pattern};
use crate::logic::{Formula, Junction, Node};

/// The longest chain of which every grouping can be tried.
const MAX_GROUPED: usize = 9;

/// Proper subsets of a chain's operands, as rising indices. Each has at least `least` members,
/// which is one or two.
pub fn groups(grouping: Grouping, operands: usize, least: usize) -> Vec<Vec<usize>> {
    let mut groups = Vec::new();
    if grouping == Grouping::Every && operands <= MAX_GROUPED {
        let everything = (1usize << operands) - 1;
        for subset in 1..everything {
            if subset.count_ones() as usize >= least {
                groups.push((0..operands).filter(|index| (subset >> index) & 1 == 1).collect());
            }
        }
    } else if least == 1 {
        groups.extend((0..operands).map(|index| vec![index]));
    } else {
        for second in 0..operands {
            groups.extend((0..second).map(|first| vec![first, second]));
        }
    }
    groups
}

impl Rewriter<'_> {
    /// The ways to extend `bindings` so that the formula is an instance of the pattern. The way that
    /// needs no reordering comes first.
    pub(super) fn matches(
        &mut self,
        pattern: &Pattern,
        formula: Formula,
        mut bindings: Bindings,
    ) -> Vec<Bindings> {
        self.work += 1;
        match (pattern, self.arena.node(formula)) {
            (&Pattern::Letter(letter), _) => {
                let bound = *bindings[letter].get_or_insert(formula);
                if bound == formula || self.canonical(bound) == self.canonical(formula) {
                    vec![bindings]
                } else {
                    Vec::new()
                }
            }
            (Pattern::Const(wanted), Node::Const(value)) if *wanted == value => vec![bindings],
            (Pattern::Not(inner), Node::Not(operand)) => self.matches(inner, operand, bindings),
            (Pattern::Binary(wanted, first, second), Node::Binary(connective, left, right))
                if *wanted == connective =>
            {
                let mut splits = vec![(left, right)];
                if let Some(junction) = Junction::of(connective) {
                    let others = self.splits(junction, formula, first, &bindings);
                    splits.extend(others.into_iter().filter(|&split| split != (left, right)));
                }
                let mut found = Vec::new();
                for (left, right) in splits {
                    for partial in self.matches(first, left, bindings) {
                        found.extend(self.matches(second, right, partial));
                    }
                }
                found
            }
            _ => Vec::new(),
        }
    }

    /// Ways to split a chain in two, of which the first part is to match `first`.
    fn splits(
        &mut self,
        junction: Junction,
        chain: Formula,
        first: &Pattern,
        bindings: &Bindings,
    ) -> Vec<(Formula, Formula)> {
        let operands: Vec<Formula> = self.arena.chain(junction, chain).collect();
        // A letter that is bound already leaves no choice.
        if let Pattern::Letter(letter) = *first
            && let Some(bound) = bindings[letter]
        {
            return match self.remainder(junction, operands, bound) {
                Some(rest) => vec![(bound, rest)],
                None => Vec::new(),
            };
        }
        let mut splits = Vec::new();
        for group in groups(self.grouping, operands.len(), 1) {
            let mut inside = Vec::new();
            let mut outside = Vec::new();
            for (index, &operand) in operands.iter().enumerate() {
                if group.contains(&index) {
                    inside.push(operand);
                } else {
                    outside.push(operand);
                }
            }
            let chosen = self.arena.join(junction, &inside);
            let rest = self.arena.join(junction, &outside);
            splits.push((chosen, rest));
            if group.len() == 1 && operands.len() > 2 {
                splits.push((rest, chosen));
            }
        }
        splits
    }

    /// The chain of the operands without those of `part`, if they are all there and some are left.
    fn remainder(
        &mut self,
        junction: Junction,
        mut operands: Vec<Formula>,
        part: Formula,
    ) -> Option<Formula> {
        let unwanted: Vec<Formula> = self.arena.chain(junction, part).collect();
        for formula in unwanted {
            let formula = self.canonical(formula);
            let index = operands.iter().position(|&operand| self.canonical(operand) == formula)?;
            operands.remove(index);
        }
        if operands.is_empty() { None } else { Some(self.arena.join(junction, &operands)) }
    }
}
