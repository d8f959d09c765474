//! Families of formulas that SAT courses use, with indexed variables.

use std::sync::Arc;

use oorandom::Rand32;

pub use super::builder::MAX_LITERALS;
use super::builder::{ClauseBuilder, check_size};
use super::subsets::{count_subsets, next_subset, pairs};
use crate::logic::Connective::{And, Or, Xor};
use crate::logic::{Arena, Budget, Formula, Junction, Lit, Node, Proposition, Stop};

/// The steps that it takes to add a gate to an adder, for the budget.
const GATE_COST: usize = 8;

/// A formula for each choice of some sizes.
pub struct Family {
    pub name: &'static str,
    /// The names of its arguments, with spaces between.
    pub parameters: &'static str,
    /// A sentence that can follow "The formula says that", whatever numbers its parameters stand for.
    pub meaning: &'static str,
    /// Takes the sizes, and the seed for any random choices.
    build: fn(ClauseBuilder, &[usize], u64) -> Result<Proposition, Stop>,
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
        meaning: "random clauses of length K hold, over the variables x[1] to x[VARIABLES]",
        build: random,
    },
    Family {
        name: "parity",
        parameters: "N",
        meaning: "x[1] to x[N] have odd parity, and in a shuffled order even parity, which is \
                  impossible",
        build: parity,
    },
    Family {
        name: "queens",
        parameters: "N",
        meaning: "each row of a board of N by N has a queen q[row,column], and none attacks another",
        build: queens,
    },
    Family {
        name: "ramsey",
        parameters: "S T N",
        meaning: "the graph with edges e[i,j] on the vertices 1 to N has no clique of size S and \
                  no independent set of size T",
        build: ramsey,
    },
    Family {
        name: "grid",
        parameters: "ROWS COLUMNS COLOURS",
        meaning: "x[row,column,colour] colours a grid of ROWS by COLUMNS, and no rectangle has \
                  four corners of one colour",
        build: grid,
    },
    Family {
        name: "pythagorean",
        parameters: "N",
        meaning: "x[i] gives each number from 1 to N one of two colours, and no Pythagorean \
                  triple is all of one colour",
        build: pythagorean,
    },
    Family {
        name: "adder",
        parameters: "BITS",
        meaning: "a ripple-carry and a carry-lookahead adder differ on a[i] and b[i], which is \
                  impossible",
        build: adder,
    },
];

impl Family {
    /// The member of the family with these sizes. Needs a positive number for each parameter, and
    /// fails beyond [`MAX_LITERALS`]. The same seed gives the same formula.
    pub fn generate(
        &self,
        arena: &mut Arena,
        arguments: &[usize],
        seed: u64,
        budget: &Budget,
    ) -> Result<Proposition, Stop> {
        (self.build)(ClauseBuilder::new(arena, budget), arguments, seed)
    }
}

/// A random number in `0..bound`.
fn below(random: &mut Rand32, bound: usize) -> usize {
    random.rand_range(0..bound as u32) as usize
}

fn pigeonhole(mut builder: ClauseBuilder, sizes: &[usize], _: u64) -> Result<Proposition, Stop> {
    let pigeons = sizes[0];
    let holes = sizes[1];
    check_size(&[pigeons.max(4), pigeons, holes])?;
    let sits = builder.table("p", pigeons, holes)?;
    for pigeon in &sits {
        builder.push(pigeon.iter().copied())?;
    }
    for hole in 0..holes {
        let sitters: Vec<Lit> = sits.iter().map(|pigeon| pigeon[hole]).collect();
        builder.at_most_one(&sitters)?;
    }
    Ok(Arc::new(builder.clauses).into())
}

fn random(mut builder: ClauseBuilder, sizes: &[usize], seed: u64) -> Result<Proposition, Stop> {
    let width = sizes[0];
    let vars = sizes[1];
    let clauses = sizes[2];
    check_size(&[width, clauses])?;
    check_size(&[vars, 4])?;
    let mut random = Rand32::new(seed);
    let mut lits: Vec<Lit> = (1..=vars).map(|index| builder.lit("x", &[index])).collect();
    for _ in 0..clauses {
        // The first steps of a Fisher–Yates shuffle bring different variables to the front.
        for at in 0..width {
            lits.swap(at, at + below(&mut random, vars - at));
            lits[at] = lits[at].var().lit(below(&mut random, 2) == 1);
        }
        builder.push(lits[..width].iter().copied())?;
    }
    Ok(Arc::new(builder.clauses).into())
}

fn parity(mut builder: ClauseBuilder, sizes: &[usize], seed: u64) -> Result<Proposition, Stop> {
    fn xor_chain(arena: &mut Arena, xs: &[Formula]) -> Formula {
        let mut chain = xs[xs.len() - 1];
        for &x in xs.iter().rev().skip(1) {
            chain = arena.binary(Xor, x, chain);
        }
        chain
    }
    let n = sizes[0];
    check_size(&[n, 8])?;
    let mut xs: Vec<Formula> = (1..=n).map(|index| builder.atom("x", index)).collect();
    let odd = xor_chain(builder.arena, &xs);
    let mut random = Rand32::new(seed);
    for at in 1..n {
        xs.swap(at, below(&mut random, at + 1));
    }
    let shuffled = xor_chain(builder.arena, &xs);
    let even = builder.arena.not(shuffled);
    Ok(builder.arena.binary(And, odd, even).into())
}

fn queens(mut builder: ClauseBuilder, sizes: &[usize], _: u64) -> Result<Proposition, Stop> {
    let n = sizes[0];
    check_size(&[n, n, n, 3])?;
    let board = builder.table("q", n, n)?;
    let mut columns = vec![Vec::new(); n];
    let mut rising = vec![Vec::new(); 2 * n - 1];
    let mut falling = vec![Vec::new(); 2 * n - 1];
    for (row, squares) in board.iter().enumerate() {
        builder.exactly_one(squares)?;
        for (column, &square) in squares.iter().enumerate() {
            columns[column].push(square);
            rising[row + column].push(square);
            falling[column + (n - 1 - row)].push(square);
        }
    }
    for column in &columns {
        builder.at_most_one(column)?;
    }
    for (rising, falling) in rising.iter().zip(&falling) {
        builder.at_most_one(rising)?;
        builder.at_most_one(falling)?;
    }
    Ok(Arc::new(builder.clauses).into())
}

fn ramsey(mut builder: ClauseBuilder, sizes: &[usize], _: u64) -> Result<Proposition, Stop> {
    let n = sizes[2];
    // Among any S vertices some edge is absent, and among any T some edge is present.
    for (size, is_present) in [(sizes[0], false), (sizes[1], true)] {
        if size > n {
            continue;
        }
        check_size(&[count_subsets(n, size, MAX_LITERALS), size, size.div_ceil(2)])?;
        check_size(&[size, size, 16])?;
        let mut chosen: Vec<usize> = (0..size).collect();
        loop {
            let mut clause = Vec::new();
            for (i, j) in pairs(size) {
                let edge = builder.lit("e", &[chosen[i] + 1, chosen[j] + 1]);
                clause.push(if is_present { edge } else { !edge });
            }
            builder.push(clause)?;
            if !next_subset(&mut chosen, n) {
                break;
            }
        }
    }
    Ok(Arc::new(builder.clauses).into())
}

fn grid(mut builder: ClauseBuilder, sizes: &[usize], _: u64) -> Result<Proposition, Stop> {
    let rows = sizes[0];
    let columns = sizes[1];
    let colors = sizes[2];
    check_size(&[rows, rows, columns, columns, colors])?;
    check_size(&[rows, columns, colors, colors])?;
    let cells = builder.cells("x", rows, columns, colors);
    for cell in &cells {
        builder.exactly_one(cell)?;
    }
    for (top, bottom) in pairs(rows) {
        for (left, right) in pairs(columns) {
            let corners = [(top, left), (top, right), (bottom, left), (bottom, right)];
            let corners = corners.map(|(row, column)| &cells[row * columns + column]);
            for color in 0..colors {
                builder.push(corners.map(|corner| !corner[color]))?;
            }
        }
    }
    Ok(Arc::new(builder.clauses).into())
}

/// Euclid's formula gives each primitive triple once, and the others are multiples of those.
fn pythagorean(mut builder: ClauseBuilder, sizes: &[usize], _: u64) -> Result<Proposition, Stop> {
    fn gcd(a: usize, b: usize) -> usize {
        if b == 0 { a } else { gcd(b, a % b) }
    }
    let limit = sizes[0];
    check_size(&[limit, 20])?;
    for m in 2..=limit.isqrt() {
        for n in (1..m).filter(|&n| (m + n) % 2 == 1 && gcd(m, n) == 1) {
            let sides = [m * m - n * n, 2 * m * n, m * m + n * n];
            for factor in 1..=limit / sides[2] {
                let triple = sides.map(|side| builder.lit("x", &[factor * side]));
                builder.push(triple)?;
                builder.push(triple.map(|lit| !lit))?;
            }
        }
    }
    Ok(Arc::new(builder.clauses).into())
}

/// A miter: it says that some output of the one circuit differs from that of the other.
fn adder(mut builder: ClauseBuilder, sizes: &[usize], _: u64) -> Result<Proposition, Stop> {
    let bits = sizes[0];
    check_size(&[bits, bits, 4])?;
    let mut ripple_carry = builder.arena.constant(false);
    // The lookahead carry is the disjunction of these.
    let mut ways = Vec::new();
    let mut differences = Vec::new();
    for bit in 1..=bits {
        builder.budget.spend(GATE_COST * bit)?;
        let a = builder.atom("a", bit);
        let b = builder.atom("b", bit);
        let arena = &mut *builder.arena;
        let half_sum = arena.binary(Xor, a, b);
        let both = arena.binary(And, a, b);
        let either = arena.binary(Or, a, b);

        let lookahead_carry = arena.join(Junction::Or, &ways);
        let ripple_sum = arena.add_folded(Node::Binary(Xor, half_sum, ripple_carry));
        let lookahead_sum = arena.add_folded(Node::Binary(Xor, half_sum, lookahead_carry));
        differences.push(arena.binary(Xor, ripple_sum, lookahead_sum));

        let passed_on = arena.add_folded(Node::Binary(And, half_sum, ripple_carry));
        ripple_carry = arena.add_folded(Node::Binary(Or, both, passed_on));
        // A carry comes out of a bit if some bit makes one, and all after it pass it on.
        for way in &mut ways {
            *way = arena.binary(And, either, *way);
        }
        ways.push(both);
    }
    let lookahead_carry = builder.arena.join(Junction::Or, &ways);
    differences.push(builder.arena.binary(Xor, ripple_carry, lookahead_carry));
    Ok(builder.arena.join(Junction::Or, &differences).into())
}
