//! Minterms, don't-cares, Quine and McCluskey's tables, and Karnaugh maps.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use serde_json::Value;

use crate::oracle::clauses_in;
use crate::support::{joined, run, seeded};

const VARS: [&str; 5] = ["a", "b", "c", "d", "e"];

/// A term is the set of its literals, and a set of rows has a bit for each.
type Term = BTreeSet<String>;

fn terms(json: &Value) -> BTreeSet<Term> {
    clauses_in(json).into_iter().map(|term| term.into_iter().collect()).collect()
}

fn rows_of(term: &Term) -> u32 {
    let is_true = |row: &u32| {
        let is_against = |at: usize| {
            let sign = if row >> (4 - at) & 1 == 1 { "-" } else { "" };
            term.contains(&format!("{sign}{}", VARS[at]))
        };
        !(0..5).any(is_against)
    };
    (0..32).filter(is_true).map(|row| 1 << row).sum()
}

/// The prime implicants, by their definition.
fn primes(allowed: u32) -> BTreeSet<Term> {
    let mut implicants = vec![Term::new()];
    for var in VARS {
        for term in implicants.clone() {
            for literal in [var.to_owned(), format!("-{var}")] {
                implicants.push(term.iter().cloned().chain([literal]).collect());
            }
        }
    }
    implicants.retain(|term| rows_of(term) & !allowed == 0);
    let is_prime =
        |term: &&Term| !implicants.iter().any(|other| other != *term && other.is_subset(term));
    implicants.iter().filter(is_prime).cloned().collect()
}

/// The fewest terms and literals that cover the rows, by trying every way to cover the first.
fn cheapest(
    left: u32,
    primes: &[(u32, usize)],
    known: &mut BTreeMap<u32, (usize, usize)>,
) -> (usize, usize) {
    if left == 0 {
        return (0, 0);
    }
    if let Some(&size) = known.get(&left) {
        return size;
    }
    let mut best = (usize::MAX, 0);
    for &(rows, length) in primes {
        if rows >> left.trailing_zeros() & 1 == 1 {
            let (terms, literals) = cheapest(left & !rows, primes, known);
            best = best.min((terms + 1, literals + length));
        }
    }
    known.insert(left, best);
    best
}

fn listed(rows: u32) -> String {
    let numbers = (0..32).filter(|row| rows >> row & 1 == 1).map(|row| row.to_string());
    numbers.collect::<Vec<_>>().join(", ")
}

fn shown(script: &str) -> String {
    let output = crate::support::program().args(["-e", script]).output().unwrap();
    String::from_utf8(output.stdout).unwrap() + &String::from_utf8(output.stderr).unwrap()
}

fn check(got: &Value, key: &str, required: u32, allowed: u32) {
    let read = |json: &Value| -> BTreeSet<Term> {
        let negated = |clause: Term| clause.iter().map(|lit| crate::oracle::negate(lit)).collect();
        if key == "terms" { terms(json) } else { terms(json).into_iter().map(negated).collect() }
    };
    let primes = primes(allowed);
    assert_eq!(read(&got["primes"]), primes);
    let cover = read(&got[key]);
    assert!(cover.is_subset(&primes) && got["minimal"] == true);
    assert_eq!(cover.iter().fold(required, |left, term| left & !rows_of(term)), 0);
    let primes: Vec<_> = primes.iter().map(|term| (rows_of(term), term.len())).collect();
    let size = (cover.len(), cover.iter().map(Term::len).sum());
    assert_eq!(size, cheapest(required, &primes, &mut BTreeMap::new()));
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn tables_and_diagrams_both_find_the_minimum(on: u32, open: (u32, u32)) {
        let open = open.0 & open.1 & !on;
        let off = !on & !open;
        let lists = format!("F(a, b, c, d, e) = Σm({}) + d({})", listed(on), listed(open));
        // Variables that do not matter take the function past the size of a table.
        let padded = format!("minterms(a, b, c, d, e; {}) ∧ all i in 1..14: y[i] ∨ ¬y[i]", listed(on));
        let definition = format!("def open := minterms(a, b, c, d, e; {})", listed(open));
        for (flag, key, required) in [("", "terms", on), ("--cnf", "clauses", off)] {
            check(&run(&format!(":minimize {flag} {lists}")), key, required, required | open);
            let script = format!("{definition}\n:minimize {flag} --dont-care open {padded}");
            check(&run(&script), key, required, required | open);
        }
    }

    #[test]
    fn the_lines_without_a_tick_are_the_primes(on in 1..u32::MAX) {
        let text = shown(&format!(":minimize --steps F(a, b, c, d, e) = Σm({})", listed(on)));
        let tables = text.split("In the chart").next().unwrap();
        let mut found = BTreeSet::new();
        for line in tables.lines().filter(|line| line.contains('│') && !line.contains("ones")) {
            let outcome = line.rsplit('│').next().unwrap().trim();
            if outcome != "✓" {
                found.insert(outcome.split(" ∧ ").map(|lit| lit.replace('¬', "-")).collect());
            }
        }
        assert_eq!(found, primes(on));
    }
}

#[test]
fn many_variables_with_few_primes_are_minimised() {
    let size = |formula: &str| {
        let got = run(&format!(":minimize {formula}"));
        assert_eq!(got["minimal"], true, "{formula}");
        (terms(&got["terms"]).len(), terms(&got["primes"]).len())
    };
    assert_eq!(size("any i in 1..40: x[i] ∧ (y[i] ∨ ¬y[i])"), (40, 40));
    assert_eq!(size(&joined(17, " ∨ ", |i| format!("a{i}"))), (17, 17));
    // No prime is essential here.
    assert_eq!(size("any i in 1..7: minterms(a[i], b[i], c[i]; 1..6)"), (21, 42));
    assert!(shown(":minimize parity(x[i] for i in 1..20)").contains("10,000 prime implicants"));
}

#[test]
fn lists_are_read_as_books_write_them() {
    for setting in ["", ":set notation boolean\n"] {
        for lists in [
            "F(A, B) = Σm(1) + d(3)",
            "f(A,B)=∑(1)+∑d(3)",
            "Y = Σ m(1), dc(3)",
            "m(1) + d(3)",
            "Σm(1, 3)",
            "F(A, B) = ΠM(0, 2)",
            "∏(0, 2) · D(3)",
            "M(0, 2)",
            "F(A, B) = Σ(1), d(A, B) = Σ(3)",
            r"$F(A, B) = \sum m(1) + \sum d(3)$",
            r"F(A,B) = \sum_{m}\left(1,\,3\right)",
            r"\prod M(0, 2) \cdot d(3)",
            r"\Sigma m(1, 3)",
            "F(A, B, C) = Σm(2-3, 6..7)",
            "minterms(A, B; 1, 3)",
            "maxterms(B, A; 0..1)",
        ] {
            let got = run(&format!("{setting}:minimize {lists}"));
            assert_eq!(got["formula"], "B", "{setting}{lists}");
        }
    }
}

#[test]
fn own_definitions_come_first() {
    for (script, formula) in [
        ("def m(i, j) := x[i] ∧ x[j]\n:minimize m(1, 2)", "x[1] ∧ x[2]"),
        ("def m(i) := x[i]\ndef d(i) := y[i]\n:minimize m(1) + d(2)", "x[1] ∨ y[2]"),
        ("def m(i) := x[i]\n:minimize Σm(1)", "A"),
        ("def minterms(a, b) := a ∧ b\n:minimize minterms(p, q)", "p ∧ q"),
        ("def odd(a, b) := minterms(a, b; 1, 3)\n:minimize odd(p, q)", "q"),
    ] {
        assert_eq!(run(script)["formula"], formula, "{script}");
    }
}

#[test]
fn faulty_lists_are_refused() {
    for (script, words) in [
        (":minimize F(a, b) = Σm(4)", "There is no row 4"),
        (":minimize F(a, b) = Σm(1) + d(1)", "both as a minterm and as a don't-care"),
        (":minimize F(a, a) = Σm(1)", "Two variables"),
        (":minimize Σm(1, x)", "Expected the numbers of rows"),
        (":minimize F(a, b) = a + b", "leave the head out"),
        (":minimize Σm(010)", "in decimal"),
        (":minimize Σm(3-1)", "counts upwards"),
        (":minimize Σm(1) + Σm(2)", "Only one list"),
        (":minimize F(a, b) = Σ(1), d(b, a) = Σ(2)", "the same variables"),
        ("def d(i) := x[i]\n:minimize Σm(1) + d(2)", "your own definition"),
        (":minimize --dont-care open a", "`open` is not defined"),
        ("minterms(a, b; 4)", "There is no row 4"),
        ("minterms(a, a; 1)", "listed twice"),
        ("minterms(a, b, 1)", "a semicolon"),
    ] {
        let text = shown(script).split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(text.contains(words), "{script}: {text}");
    }
}

#[test]
fn a_loop_round_the_corners_is_drawn_in_four_pieces() {
    let corners = "F(a, b, c, d) = Σm(0, 2, 5, 8, 10)";
    assert_eq!(shown(&format!(":minimize --format svg {corners}")).matches(" rx=").count(), 5);
    let latex = shown(&format!(":minimize --format latex {corners}"));
    assert_eq!(
        latex
            .lines()
            .filter(|line| line.starts_with("\\draw") && line.contains("rectangle"))
            .count(),
        5
    );
    assert!(latex.lines().next().unwrap().contains("tikz"));
}
