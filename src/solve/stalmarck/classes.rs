//! What Stålmarck's method knows: which literals are equal.
//!
//! One more variable, the last, is truth itself, so a true literal is one that equals it. Each
//! class is represented by truth or its negation if it holds one of them, and else by its first
//! literal. So equal knowledge is always written in the same way, and can be compared with `==`.

use rustc_hash::FxHashMap;

use crate::logic::{Assignment, Lit, Var};

/// A literal is true, or two are equal.
#[derive(Clone, Copy)]
pub enum Conclusion {
    True(Lit),
    Equal(Var, Lit),
}

/// For each variable, the literal that represents its class.
#[derive(Clone, PartialEq, Eq)]
pub struct Classes(Vec<Lit>);

impl Classes {
    /// Nothing is known of the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self((0..=vars).map(|index| Var::new(index).lit(true)).collect())
    }

    /// The number of variables, truth included.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The variables other than truth.
    pub fn vars(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.len() - 1).map(Var::new)
    }

    /// The literal that is always true.
    pub fn truth(&self) -> Lit {
        Var::new(self.len() - 1).lit(true)
    }

    /// The literal that represents this one.
    pub fn of(&self, lit: Lit) -> Lit {
        let class = self.0[lit.var().index()];
        if lit.is_positive() { class } else { !class }
    }

    /// Whether one of [`Self::vars`] represents a class, which then has no value yet.
    pub fn is_open(&self, var: Var) -> bool {
        self.0[var.index()].var() == var
    }

    /// Makes two literals equal. False, with nothing changed, if they are known to differ.
    pub fn merge(&mut self, a: Lit, b: Lit) -> bool {
        let first = self.of(a).min(self.of(b));
        let last = self.of(a).max(self.of(b));
        if first == !last {
            return false;
        }
        let (kept, dropped) =
            if last.var() == self.truth().var() { (last, first) } else { (first, last) };
        for class in &mut self.0 {
            if class.var() == dropped.var() {
                *class = if *class == dropped { kept } else { !kept };
            }
        }
        true
    }

    /// What holds in both: two literals are equal if they have the same pair of representatives.
    pub fn intersection(&self, other: &Self) -> Self {
        let pair = |lit: Lit| (self.of(lit), other.of(lit));
        let mut first_with_pair = FxHashMap::default();
        let mut both = self.clone();
        for var in [self.truth().var()].into_iter().chain(self.vars()) {
            let lit = var.lit(true);
            first_with_pair.entry(pair(!lit)).or_insert(!lit);
            both.0[var.index()] = *first_with_pair.entry(pair(lit)).or_insert(lit);
        }
        both
    }

    /// What is known here, and was not yet in `old`.
    pub fn conclusions_since(&self, old: &Self) -> Vec<Conclusion> {
        let mut conclusions = Vec::new();
        for var in self.vars() {
            if old.is_open(var) && !self.is_open(var) {
                let class = self.of(var.lit(true));
                if class.var() == self.truth().var() {
                    conclusions.push(Conclusion::True(class.on(var)));
                } else {
                    conclusions.push(Conclusion::Equal(var, class));
                }
            }
        }
        conclusions
    }

    /// The values that the variables have if every open one is true.
    pub fn assignment(&self) -> Assignment {
        self.vars().map(|var| self.of(var.lit(true)).on(var)).collect()
    }
}
