//! Splits what is left of the clauses into *components*, which share no variable (Bayardo and
//! Pehoushek, 2000).
//!
//! The open variables of each clause that is not yet true are merged into one set of a union-find
//! structure. The sets are the components. Units must have been propagated.

use super::ties::Ties;
use crate::logic::Var;
use crate::solve::trail::Trail;

/// How many components are kept to be used again, and how large they may be.
const MAX_SPARES: usize = 64;
const MAX_SPARE_BYTES: usize = 1 << 15;

/// Open variables, and the clauses not yet true that tie them together. The lists keep their order.
#[derive(Default)]
pub struct Component {
    pub vars: Vec<Var>,
    /// The variables of each binary clause. While both are open, the clause is not yet true.
    pub pairs: Vec<[Var; 2]>,
    /// The indices of its longer clauses and its cliques, among the groups of the ties.
    pub groups: Vec<u32>,
    /// The variables, and the clauses that have lost a literal. That determines the component, for
    /// any other clause belongs to it if and only if all its variables do.
    pub key: Vec<u8>,
}

impl Component {
    /// All of a task over `0..vars`, though that need not hang together.
    pub fn whole(ties: &Ties, vars: usize) -> Self {
        Self {
            vars: (0..vars).map(Var::new).collect(),
            pairs: ties.pairs.clone(),
            groups: (0..ties.groups.len() as u32).collect(),
            key: Vec::new(),
        }
    }

    /// Whether it is one clause and no more.
    pub fn is_single_clause(&self, ties: &Ties) -> bool {
        match (&self.pairs[..], &self.groups[..]) {
            ([_], []) => true,
            ([], &[group]) => group as usize >= ties.cliques,
            _ => false,
        }
    }

    /// The length of its lists, as a measure of its size.
    pub fn words(&self) -> usize {
        self.vars.len() + 2 * self.pairs.len() + self.groups.len()
    }

    /// The memory that it takes, with the spare room of its lists.
    pub fn bytes(&self) -> usize {
        let words = self.vars.capacity() + 2 * self.pairs.capacity() + self.groups.capacity();
        size_of::<Self>() + size_of::<u32>() * words + self.key.capacity()
    }
}

/// The working memory for splitting.
pub struct Splitter {
    /// By variable: the next one on the way to the least of its set.
    parents: Vec<u32>,
    occurrences: Vec<u32>,
    /// By variable: the index of its component.
    homes: Vec<u32>,
    /// The binary clauses not yet true.
    pairs: Vec<[Var; 2]>,
    /// The groups that are left, each with an open variable and whether it goes in the key.
    groups: Vec<(u32, Var, bool)>,
    /// The open variables of one group.
    open: Vec<Var>,
    /// By component: the last number written to its key.
    last: Vec<u32>,
    spare: Vec<Component>,
}

impl Splitter {
    /// For the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self {
            parents: vec![0; vars],
            occurrences: vec![0; vars],
            homes: vec![0; vars],
            pairs: Vec::new(),
            groups: Vec::new(),
            open: Vec::new(),
            last: Vec::new(),
            spare: Vec::new(),
        }
    }

    /// In how many clauses a variable was, at the last split that found it open.
    pub fn occurrences(&self, var: Var) -> u32 {
        self.occurrences[var.index()]
    }

    /// Takes a component that is done with. To use its lists again saves allocations.
    pub fn recycle(&mut self, mut component: Component) {
        if self.spare.len() < MAX_SPARES && component.bytes() <= MAX_SPARE_BYTES {
            component.vars.clear();
            component.pairs.clear();
            component.groups.clear();
            component.key.clear();
            self.spare.push(component);
        }
    }

    /// The components that the trail leaves of `whole`, and the number of its counted variables
    /// that are open but in no clause.
    pub fn split(
        &mut self,
        whole: &Component,
        ties: &Ties,
        is_counted: &[bool],
        trail: &Trail,
    ) -> (Vec<Component>, usize) {
        self.merge_sets(whole, ties, trail);
        let mut parts = Vec::new();
        let mut free = 0;
        self.last.clear();
        for &var in whole.vars.iter().filter(|&&var| !trail.is_assigned(var)) {
            let index = var.index();
            if self.occurrences[index] == 0 {
                free += usize::from(is_counted[index]);
                continue;
            }
            // A parent is less than its child, and so has its home already.
            let parent = self.parents[index] as usize;
            if parent == index {
                self.homes[index] = parts.len() as u32;
                parts.push(self.spare.pop().unwrap_or_default());
                self.last.push(0);
            }
            self.homes[index] = self.homes[parent];
            let home = self.homes[index] as usize;
            parts[home].vars.push(var);
            write(&mut parts[home].key, &mut self.last[home], index as u32);
        }
        for &pair in &self.pairs {
            parts[self.homes[pair[0].index()] as usize].pairs.push(pair);
        }
        for &(group, var, is_shortened) in &self.groups {
            let home = self.homes[var.index()] as usize;
            parts[home].groups.push(group);
            if is_shortened {
                // In a key the clauses are numbered after the variables.
                write(&mut parts[home].key, &mut self.last[home], is_counted.len() as u32 + group);
            }
        }
        (parts, free)
    }

    /// Finds the clauses of `whole` that are not yet true, and merges the variables of each.
    fn merge_sets(&mut self, whole: &Component, ties: &Ties, trail: &Trail) {
        for var in &whole.vars {
            self.parents[var.index()] = var.index() as u32;
            self.occurrences[var.index()] = 0;
        }
        self.pairs.clear();
        for &[a, b] in &whole.pairs {
            if !trail.is_assigned(a) && !trail.is_assigned(b) {
                self.pairs.push([a, b]);
                self.occurrences[a.index()] += 1;
                self.occurrences[b.index()] += 1;
                self.merge(a, b);
            }
        }
        self.groups.clear();
        for &group in &whole.groups {
            let lits = ties.groups.get(group as usize);
            let is_clique = (group as usize) < ties.cliques;
            if !is_clique && trail.satisfies(lits) {
                continue;
            }
            let open = lits.iter().map(|lit| lit.var()).filter(|&var| !trail.is_assigned(var));
            self.open.clear();
            self.open.extend(open);
            let [first, _, ..] = self.open[..] else { continue };
            let length = self.open.len();
            for at in 0..length {
                let var = self.open[at];
                self.occurrences[var.index()] += if is_clique { length as u32 - 1 } else { 1 };
                self.merge(first, var);
            }
            self.groups.push((group, first, !is_clique && length < lits.len()));
        }
    }

    fn merge(&mut self, a: Var, b: Var) {
        let a = self.least(a);
        let b = self.least(b);
        self.parents[a.max(b) as usize] = a.min(b);
    }

    /// The least variable of a set. On the way there it halves the path, to be quicker next time.
    fn least(&mut self, var: Var) -> u32 {
        let mut at = var.index() as u32;
        loop {
            let parent = self.parents[at as usize];
            let grandparent = self.parents[parent as usize];
            if parent == grandparent {
                return parent;
            }
            self.parents[at as usize] = grandparent;
            at = grandparent;
        }
    }
}

/// Adds one of a rising series of numbers to a key, as its distance from the last. A byte holds
/// seven bits of that, and its top bit says that more follow. So most numbers take one byte.
fn write(key: &mut Vec<u8>, last: &mut u32, number: u32) {
    const MORE: u8 = 1 << 7;
    let mut distance = number - std::mem::replace(last, number);
    while distance >= u32::from(MORE) {
        key.push(distance as u8 | MORE);
        distance >>= 7;
    }
    key.push(distance as u8);
}
