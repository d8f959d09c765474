//! Families of formulas that SAT courses use, with indexed variables.

use std::sync::Arc;

use oorandom::Rand32;

use crate::logic::Connective::{And, Or, Xor};
use crate::logic::{Arena, Budget, Clauses, Formula, Junction, Limit, Lit, Proposition, Stop};

/// The most literals in a generated formula.
pub const MAX_LITERALS: usize = 20_000_000;

pub struct Family {
    pub name: &'static str,
    /// The names of its arguments, with spaces between.
    pub parameters: &'static str,
    pub meaning: &'static str,
    build: fn(&mut Builder, &[usize]) -> Result<Option<Formula>, Stop>,
}

pub static FAMILIES: [Family; 8] = [
    Family {
        name: "pigeonhole",
        parameters: "PIGEONS HOLES",
        meaning: "each pigeon i sits in a hole j of its own, p[i,j]",
        build: pigeonhole,
    },
    Family {
        name: "random",
        parameters: "K VARIABLES CLAUSES",
        meaning: "random clauses, each on K different variables x[i]",
        build: random,
    },
    Family {
        name: "parity",
        parameters: "N",
        meaning: "x[1] to x[N] have odd parity, and in a shuffled order even parity; unsatisfiable",
        build: parity,
    },
    Family {
        name: "queens",
        parameters: "N",
        meaning: "N queens q[row,column] of which none attacks another",
        build: queens,
    },
    Family {
        name: "ramsey",
        parameters: "S T N",
        meaning: "a graph on N vertices, with edges e[i,j], has no clique of S and no independent \
                  set of T",
        build: ramsey,
    },
    Family {
        name: "grid",
        parameters: "ROWS COLUMNS COLOURS",
        meaning: "a colouring x[row,column,colour] with no rectangle whose corners have one colour",
        build: grid,
    },
    Family {
        name: "pythagorean",
        parameters: "N",
        meaning: "a colouring x[i] of 1 to N in two colours with no Pythagorean triple in one",
        build: pythagorean,
    },
    Family {
        name: "adder",
        parameters: "BITS",
        meaning: "a ripple-carry and a carry-lookahead adder differ on a[i] and b[i]; \
                  unsatisfiable",
        build: adder,
    },
];

impl Family {
    /// Needs a positive number for each parameter.
    pub fn generate(
        &self,
        arena: &mut Arena,
        arguments: &[usize],
        seed: u64,
        budget: &Budget,
    ) -> Result<Proposition, Stop> {
        let mut builder = Builder::new(arena, budget);
        builder.random = Rand32::new(seed);
        let formula = (self.build)(&mut builder, arguments)?;
        Ok(formula.map_or_else(|| Arc::new(builder.clauses).into(), Into::into))
    }
}

pub(super) struct Builder<'a> {
    arena: &'a mut Arena,
    pub clauses: Clauses,
    random: Rand32,
    budget: &'a Budget,
}

impl<'a> Builder<'a> {
    pub fn new(arena: &'a mut Arena, budget: &'a Budget) -> Self {
        Self { arena, clauses: Clauses::default(), random: Rand32::new(0), budget }
    }

    /// Refuses a size before any of it is built.
    pub fn expect(&self, factors: &[usize]) -> Result<(), Stop> {
        let size = factors.iter().fold(1usize, |size, &factor| size.saturating_mul(factor));
        if size <= MAX_LITERALS { Ok(()) } else { Err(Stop::TooLarge(Limit::Expansion)) }
    }

    pub fn lit(&mut self, base: &str, indices: &[usize]) -> Lit {
        self.arena.names_mut().indexed(base, indices).lit(true)
    }

    fn atom(&mut self, base: &str, index: usize) -> Formula {
        let lit = self.lit(base, &[index]);
        self.arena.literal(lit)
    }

    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>) -> Result<(), Stop> {
        self.clauses.push(clause);
        self.expect(&[self.clauses.literals().len()])?;
        self.budget.spend(64)
    }

    fn at_most_one(&mut self, lits: &[Lit]) -> Result<(), Stop> {
        (0..lits.len()).try_for_each(|i| {
            lits[i + 1..].iter().try_for_each(|&other| self.push([!lits[i], !other]))
        })
    }

    pub fn exactly_one(&mut self, lits: &[Lit]) -> Result<(), Stop> {
        self.push(lits.iter().copied())?;
        self.at_most_one(lits)
    }

    pub fn table(
        &mut self,
        base: &str,
        rows: usize,
        columns: usize,
    ) -> Result<Vec<Vec<Lit>>, Stop> {
        let mut cell = |i, j| self.budget.spend(64).map(|()| self.lit(base, &[i, j]));
        (1..=rows).map(|i| (1..=columns).map(|j| cell(i, j)).collect()).collect()
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound as u32) as usize
    }
}

type Built = Result<Option<Formula>, Stop>;

fn pigeonhole(b: &mut Builder, sizes: &[usize]) -> Built {
    let (pigeons, holes) = (sizes[0], sizes[1]);
    b.expect(&[pigeons.max(4), pigeons, holes])?;
    let sits = b.table("p", pigeons, holes)?;
    sits.iter().try_for_each(|pigeon| b.push(pigeon.iter().copied()))?;
    (0..holes).try_for_each(|hole| {
        b.at_most_one(&sits.iter().map(|pigeon| pigeon[hole]).collect::<Vec<_>>())
    })?;
    Ok(None)
}

fn random(b: &mut Builder, sizes: &[usize]) -> Built {
    let (width, vars, clauses) = (sizes[0], sizes[1], sizes[2]);
    b.expect(&[width, clauses]).and(b.expect(&[vars, 4]))?;
    let mut lits: Vec<Lit> = (1..=vars).map(|index| b.lit("x", &[index])).collect();
    for _ in 0..clauses {
        for at in 0..width {
            lits.swap(at, at + b.below(vars - at));
            lits[at] = lits[at].var().lit(b.below(2) == 1);
        }
        b.push(lits[..width].iter().copied())?;
    }
    Ok(None)
}

fn parity(b: &mut Builder, sizes: &[usize]) -> Built {
    b.expect(&[sizes[0], 8])?;
    let mut xs: Vec<Formula> = (1..=sizes[0]).map(|index| b.atom("x", index)).collect();
    let chain = |arena: &mut Arena, xs: &[Formula]| {
        xs[..xs.len() - 1].iter().rfold(xs[xs.len() - 1], |rest, &x| arena.binary(Xor, x, rest))
    };
    let odd = chain(b.arena, &xs);
    (1..xs.len()).for_each(|at| xs.swap(at, b.below(at + 1)));
    let shuffled = chain(b.arena, &xs);
    let even = b.arena.not(shuffled);
    Ok(Some(b.arena.binary(And, odd, even)))
}

fn queens(b: &mut Builder, sizes: &[usize]) -> Built {
    let n = sizes[0];
    b.expect(&[n, n, n, 3])?;
    let board = b.table("q", n, n)?;
    board.iter().try_for_each(|row| b.exactly_one(row))?;
    let line = |on: &dyn Fn(usize) -> usize| -> Vec<Lit> {
        (0..n).filter_map(|row| board[row].get(on(row)).copied()).collect()
    };
    (0..n).try_for_each(|column| b.at_most_one(&line(&|_| column)))?;
    for diagonal in 0..2 * n - 1 {
        b.at_most_one(&line(&|row| diagonal.wrapping_sub(row)))?;
        b.at_most_one(&line(&|row| (diagonal + row).wrapping_sub(n - 1)))?;
    }
    Ok(None)
}

fn ramsey(b: &mut Builder, sizes: &[usize]) -> Built {
    let n = sizes[2];
    for (size, joined) in
        [(sizes[0], true), (sizes[1], false)].into_iter().filter(|&(size, _)| size <= n)
    {
        b.expect(&[super::cardinality::subsets(n, size), size, size.div_ceil(2)])?;
        b.expect(&[size, size, 16])?;
        let mut chosen: Vec<usize> = (0..size).collect();
        loop {
            let pairs = (0..size).flat_map(|i| (i + 1..size).map(move |j| (i, j)));
            let edges: Vec<Lit> = pairs
                .map(|(i, j)| b.lit("e", &[chosen[i] + 1, chosen[j] + 1]).var().lit(!joined))
                .collect();
            b.push(edges)?;
            if !super::cardinality::next_subset(&mut chosen, n) {
                break;
            }
        }
    }
    Ok(None)
}

fn grid(b: &mut Builder, sizes: &[usize]) -> Built {
    let (rows, columns, colors) = (sizes[0], sizes[1], sizes[2]);
    b.expect(&[rows, rows, columns, columns, colors])
        .and(b.expect(&[rows, columns, colors, colors]))?;
    let cells: Vec<Vec<Lit>> = (0..rows * columns)
        .map(|at| {
            (1..=colors).map(|k| b.lit("x", &[at / columns + 1, at % columns + 1, k])).collect()
        })
        .collect();
    cells.iter().try_for_each(|cell| b.exactly_one(cell))?;
    let pairs = |n| (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)));
    for ((top, bottom), (left, right)) in
        pairs(rows).flat_map(|two| pairs(columns).map(move |other| (two, other)))
    {
        let corners = [(top, left), (top, right), (bottom, left), (bottom, right)];
        (0..colors).try_for_each(|k| {
            b.push(corners.map(|(row, column)| !cells[row * columns + column][k]))
        })?;
    }
    Ok(None)
}

/// Euclid's formula gives each primitive triple once.
fn pythagorean(b: &mut Builder, sizes: &[usize]) -> Built {
    fn is_coprime(a: usize, b: usize) -> bool {
        if b == 0 { a == 1 } else { is_coprime(b, a % b) }
    }
    let limit = sizes[0];
    b.expect(&[limit, 20])?;
    for (m, n) in (2..=limit.isqrt())
        .flat_map(|m| (1..m).map(move |n| (m, n)))
        .filter(|&(m, n)| (m + n) % 2 == 1 && is_coprime(m, n))
    {
        for factor in 1..=limit / (m * m + n * n) {
            let triple =
                [m * m - n * n, 2 * m * n, m * m + n * n].map(|side| b.lit("x", &[factor * side]));
            b.push(triple)?;
            b.push(triple.map(|lit| !lit))?;
        }
    }
    Ok(None)
}

fn adder(b: &mut Builder, sizes: &[usize]) -> Built {
    b.expect(&[sizes[0], sizes[0], 4])?;
    let (mut ripple, mut ways, mut differences) = (b.arena.constant(false), Vec::new(), Vec::new());
    for bit in 1..=sizes[0] {
        b.budget.spend(8 * bit)?;
        let (x, y, arena) = (b.atom("a", bit), b.atom("b", bit), &mut *b.arena);
        let (half, both, either) =
            (arena.binary(Xor, x, y), arena.binary(And, x, y), arena.binary(Or, x, y));
        let sums = [ripple, arena.join(Junction::Or, &ways)]
            .map(|carry| arena.add_folded(crate::logic::Node::Binary(Xor, half, carry)));
        differences.push(arena.binary(Xor, sums[0], sums[1]));
        let passed = arena.add_folded(crate::logic::Node::Binary(And, half, ripple));
        ripple = arena.add_folded(crate::logic::Node::Binary(Or, both, passed));
        // A carry comes out of a bit if some bit makes one, and all after it pass it on.
        ways.iter_mut().for_each(|way| *way = arena.binary(And, either, *way));
        ways.push(both);
    }
    let lookahead = b.arena.join(Junction::Or, &ways);
    differences.push(b.arena.binary(Xor, ripple, lookahead));
    Ok(Some(b.arena.join(Junction::Or, &differences)))
}
