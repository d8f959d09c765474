//! CNF and DNF by distribution. The two are dual, so the comments speak of the CNF alone.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Arena, Budget, Clauses, Dag, Formula, Junction, Limit, Lit, Node, Place, Stop, Var};

/// How many clauses distribution may make, beyond what the input already holds.
pub const MAX_CLAUSES: usize = 200_000;
/// The same for literals.
pub const MAX_LITERALS: usize = 10_000_000;
/// How many literals may be handled in all, those of dropped clauses included.
const MAX_WORK: usize = 100_000_000;

const TOO_LARGE: Stop = Stop::TooLarge(Limit::NormalForm);

/// What becomes of repeated literals, repeated clauses and tautologies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Redundancy {
    Drop,
    Keep,
}

/// The clauses of a formula's CNF if `outer` is `And`, else the terms of its DNF.
pub fn normal_form(
    arena: &mut Arena,
    formula: Formula,
    outer: Junction,
    redundancy: Redundancy,
    budget: &Budget,
) -> Result<Clauses, Stop> {
    let nnf = arena.nnf(formula);
    let nnf = arena.without_constants(&[nnf]);
    let dag = arena.dag(&nnf);
    let vars: Vec<Var> = dag.vars().collect();
    let mut pass = Distribution {
        dag: &dag,
        outer,
        uses: dag.uses(),
        numbers: vars.iter().enumerate().map(|(index, &var)| (var, Var::new(index))).collect(),
        finished: FxHashMap::default(),
        sieve: Sieve::new(redundancy, vars.len(), dag.len(), budget),
    };
    let mut clauses = pass.run()?;
    clauses.rename(|var| vars[var.index()]);
    Ok(clauses)
}

/// The clauses without repeated literals, repeated clauses or tautologies. Like `⊥` in a
/// formula, the empty clause swallows the rest.
pub fn tidy(arena: &Arena, clauses: &Clauses, budget: &Budget) -> Result<Clauses, Stop> {
    if clauses.iter().any(<[Lit]>::is_empty) {
        return Ok(Clauses::from_iter([[]]));
    }
    let size = clauses.len() + clauses.literals().len();
    let mut sieve = Sieve::new(Redundancy::Drop, arena.names().len(), size, budget);
    clauses.iter().try_for_each(|clause| sieve.add(clause.iter().copied()))?;
    Ok(sieve.take())
}

struct Distribution<'a> {
    dag: &'a Dag,
    outer: Junction,
    /// Counted down, so that an operand's clauses are freed after their last use.
    uses: Vec<u32>,
    /// Variables are renumbered from 0, to keep the sieve's tables small.
    numbers: FxHashMap<Var, Var>,
    finished: FxHashMap<Place, Clauses>,
    sieve: Sieve<'a>,
}

impl Distribution<'_> {
    fn run(&mut self) -> Result<Clauses, Stop> {
        let links = self.links();
        for place in self.dag.places().filter(|place| !links[place.index()]) {
            let Node::Binary(connective, a, b) = self.dag.node(place) else { continue };
            let (mut todo, mut operands) = (vec![b, a], Vec::new());
            while let Some(next) = todo.pop() {
                if links[next.index()] {
                    todo.extend(self.dag.node(next).operands().rev());
                } else {
                    operands.push(next);
                }
            }
            let clauses = if connective == self.outer.connective() {
                self.union(&operands)?
            } else {
                self.product(&operands)?
            };
            self.finished.insert(place, clauses);
        }
        self.clauses_of(self.dag.roots()[0])
    }

    /// The places that only continue their user's chain. Taking a chain whole keeps it linear.
    fn links(&self) -> Vec<bool> {
        let mut links = vec![false; self.dag.len()];
        for place in self.dag.places() {
            let Node::Binary(connective, a, b) = self.dag.node(place) else { continue };
            for operand in [a, b] {
                links[operand.index()] = self.uses[operand.index()] == 1
                    && matches!(self.dag.node(operand), Node::Binary(c, ..) if c == connective);
            }
        }
        links
    }

    fn clauses_of(&mut self, place: Place) -> Result<Clauses, Stop> {
        let unit = |var, sign| Clauses::from_iter([[self.numbers[&var].lit(sign)]]);
        Ok(match self.dag.node(place).map(|operand| self.dag.node(operand)) {
            Node::Const(value) if value == self.outer.identity() => Clauses::default(),
            Node::Const(_) => Clauses::from_iter([[]]),
            Node::Var(var) => unit(var, true),
            Node::Not(Node::Var(var)) => unit(var, false),
            _ => {
                self.uses[place.index()] -= 1;
                let clauses = match self.uses[place.index()] {
                    0 => self.finished.remove(&place),
                    _ => self.finished.get(&place).cloned(),
                };
                clauses.ok_or(Stop::Unsound("an operand had no normal form"))?
            }
        })
    }

    fn union(&mut self, operands: &[Place]) -> Result<Clauses, Stop> {
        for &operand in operands {
            for clause in self.clauses_of(operand)?.iter() {
                self.sieve.add(clause.iter().copied())?;
            }
        }
        Ok(self.sieve.take())
    }

    /// Whether the product plainly has no clause, however large its other factors are.
    fn is_trivial(&self, operands: &[Place]) -> bool {
        let mut signs = FxHashMap::default();
        operands.iter().any(|&operand| {
            let (var, sign) = match self.dag.node(operand).map(|inner| self.dag.node(inner)) {
                Node::Var(var) => (var, true),
                Node::Not(Node::Var(var)) => (var, false),
                Node::Const(value) => return value == self.outer.identity(),
                _ => return self.finished.get(&operand).is_some_and(Clauses::is_empty),
            };
            self.sieve.redundancy == Redundancy::Drop && signs.insert(var, sign) == Some(!sign)
        })
    }

    fn product(&mut self, operands: &[Place]) -> Result<Clauses, Stop> {
        if self.is_trivial(operands) {
            return Ok(Clauses::default());
        }
        let mut product = Clauses::from_iter([[]]);
        // Operands of a single clause are gathered, or a long clause would take quadratic time.
        let mut gathered: Vec<Lit> = Vec::new();
        for &operand in operands {
            let factor = self.clauses_of(operand)?;
            if factor.len() == 1 {
                self.sieve.spend(factor.literals().len())?;
                gathered.extend(factor.literals());
            } else {
                product = self.sieve.multiply(&product, &gathered, &factor)?;
                gathered.clear();
            }
        }
        if gathered.is_empty() {
            return Ok(product);
        }
        self.sieve.multiply(&product, &gathered, &Clauses::from_iter([[]]))
    }
}

/// Collects clauses, drops the redundant ones, and gives up at the limits.
struct Sieve<'a> {
    redundancy: Redundancy,
    kept: Clauses,
    /// Indices into `kept`, each with a hash that ignores the order of literals.
    table: HashTable<(u64, usize)>,
    /// For each literal, the value of `work` when it was last seen in a clause.
    stamps: Vec<usize>,
    clause: Vec<Lit>,
    work: usize,
    input_size: usize,
    budget: &'a Budget,
}

impl<'a> Sieve<'a> {
    fn new(redundancy: Redundancy, vars: usize, input_size: usize, budget: &'a Budget) -> Self {
        Self {
            redundancy,
            kept: Clauses::default(),
            table: HashTable::new(),
            stamps: vec![0; 2 * vars],
            clause: Vec::new(),
            work: 0,
            input_size,
            budget,
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.work += work;
        if self.work > MAX_WORK + 4 * self.input_size {
            return Err(TOO_LARGE);
        }
        self.budget.spend(work)
    }

    fn add(&mut self, lits: impl Iterator<Item = Lit>) -> Result<(), Stop> {
        self.spend(1 + lits.size_hint().0)?;
        match self.redundancy {
            Redundancy::Keep => self.kept.push(lits),
            Redundancy::Drop => self.add_if_new(lits),
        }
        let fits = self.kept.len() <= MAX_CLAUSES + self.input_size
            && self.kept.literals().len() <= MAX_LITERALS + self.input_size;
        if fits { Ok(()) } else { Err(TOO_LARGE) }
    }

    fn add_if_new(&mut self, lits: impl Iterator<Item = Lit>) {
        let stamp = self.work;
        let mut hash = 0u64;
        self.clause.clear();
        for lit in lits {
            if self.stamps[(!lit).index()] == stamp {
                return;
            }
            if std::mem::replace(&mut self.stamps[lit.index()], stamp) != stamp {
                self.clause.push(lit);
                let bits = FxBuildHasher.hash_one(lit);
                hash = hash.wrapping_add(bits.wrapping_mul(bits >> 32 | 1));
            }
        }
        let is_same = |&(known_hash, index): &(u64, usize)| {
            let known = self.kept.get(index);
            known_hash == hash
                && known.len() == self.clause.len()
                && known.iter().all(|lit| self.stamps[lit.index()] == stamp)
        };
        if self.table.find(hash, is_same).is_none() {
            self.table.insert_unique(hash, (hash, self.kept.len()), |entry| entry.0);
            self.kept.push(self.clause.iter().copied());
        }
    }

    fn take(&mut self) -> Clauses {
        self.table = HashTable::new();
        std::mem::take(&mut self.kept)
    }

    /// Every clause of `left`, joined with `middle` and with every clause of `right`.
    fn multiply(
        &mut self,
        left: &Clauses,
        middle: &[Lit],
        right: &Clauses,
    ) -> Result<Clauses, Stop> {
        self.budget.spend(right.literals().len())?;
        let mut by_mask: Vec<(u128, usize)> =
            right.iter().map(|clause| mask(clause.iter().copied())).zip(0..).collect();
        by_mask.sort_unstable();
        let mut partners = Vec::new();
        for first in left.iter() {
            let clashing = match self.redundancy {
                Redundancy::Drop => mask(first.iter().map(|&lit| !lit)),
                Redundancy::Keep => 0,
            };
            partners.clear();
            let visited = find_avoiding(&by_mask, clashing, &mut partners);
            self.spend(visited)?;
            partners.sort_unstable();
            for &second in &partners {
                self.add(first.iter().chain(middle).chain(right.get(second)).copied())?;
            }
        }
        Ok(self.take())
    }
}

/// A bit for each literal of the first 64 variables.
fn mask(lits: impl Iterator<Item = Lit>) -> u128 {
    lits.filter(|lit| lit.index() < 128).fold(0, |mask, lit| mask | 1 << lit.index())
}

/// Finds the clauses whose masks avoid `clashing`, by walking the sorted masks as a trie, and says
/// how many nodes it visited. Under `↔` and `⊕` nearly every pair of clauses is a tautology, and
/// trying them all would take quadratic time. The recursion is at most 128 deep.
fn find_avoiding(sorted: &[(u128, usize)], clashing: u128, found: &mut Vec<usize>) -> usize {
    let (Some(first), Some(last)) = (sorted.first(), sorted.last()) else { return 1 };
    let differing = u128::MAX.checked_shr((first.0 ^ last.0).leading_zeros()).unwrap_or(0);
    if first.0 & !differing & clashing != 0 {
        return 1;
    }
    if differing & clashing == 0 {
        found.extend(sorted.iter().map(|entry| entry.1));
        return 1;
    }
    let top = differing ^ (differing >> 1);
    let (low, high) = sorted.split_at(sorted.partition_point(|entry| entry.0 & top == 0));
    1 + find_avoiding(low, clashing, found) + find_avoiding(high, clashing, found)
}
