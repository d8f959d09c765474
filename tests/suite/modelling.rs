//! Encodings against counting by hand, and puzzles against their own rules.

use std::collections::BTreeSet;

use calculemus::Workbench;
use proptest::prelude::*;
use serde_json::Value;

use crate::oracle::{self, Clauses, assuming, can_satisfy, clauses_in, cnf_text, model_in};
use crate::support::{joined, run, run_in, run_program, seeded};

/// Just the assignments to `x0`… that pass `holds` extend to models of the encoding.
fn check_encoding(option: &str, constraint: &str, n: usize, holds: impl Fn(usize) -> bool) {
    // Under `↔` the constraint is needed in both directions at once.
    for (formula, value) in [
        (constraint.to_owned(), true),
        (format!("¬{constraint}"), false),
        (format!("(y ↔ {constraint}) ∧ y"), true),
        (format!("(y ↔ {constraint}) ∧ ¬y"), false),
    ] {
        let clauses = clauses_in(&run(&format!(":encode {option} {formula}"))["clauses"]);
        for row in 0..1usize << n {
            let left = (0..n).fold(clauses.clone(), |left: Clauses, i| {
                assuming(&left, &format!("{}x{i}", if row >> i & 1 == 1 { "" } else { "-" }))
            });
            assert_eq!(
                can_satisfy(&left),
                holds(row.count_ones() as usize) == value,
                "{option} {formula} in row {row:b}"
            );
        }
    }
}

#[test]
fn every_encoding_for_small_n_and_k() {
    for n in 1..=6 {
        let xs = joined(n, ", ", |i| format!("x{i}"));
        for (encoding, k) in ["pairwise", "split", "sinz", "totalizer", "sorting"]
            .into_iter()
            .flat_map(|encoding| (0..=n + 1).map(move |k| (encoding, k)))
        {
            let option = format!("--cardinality {encoding}");
            check_encoding(&option, &format!("atmost({k}, {xs})"), n, |count| count <= k);
            if n <= 5 {
                check_encoding(&option, &format!("atleast({k}, {xs})"), n, |count| count >= k);
                check_encoding(&option, &format!("exactly({k}, ⊤, {xs})"), n, |count| {
                    count + 1 == k
                });
            }
        }
        for option in ["", "--parity direct", "--parity split"] {
            check_encoding(option, &format!("parity({xs})"), n, |count| count % 2 == 1);
        }
    }
}

#[test]
fn larger_constraints_count_as_binomials() {
    for (n, k, count) in
        [(20, 3, "1140"), (13, 6, "1716"), (100, 50, "100891344545564193334812497256")]
    {
        assert_eq!(run(&format!(":count exactly({k}, x[i] for i in 1..{n})"))["count"], count);
    }
    for encoding in ["split", "sinz", "totalizer", "sorting"] {
        let script = format!(
            "def e := :encode --cardinality {encoding} exactly(4, x[i] for i in 1..11)\n\
             :count --over x e"
        );
        assert_eq!(run(&script)["count"], "330");
    }
    // This one is large enough for a sorting network.
    let model = model_in(&run(":sat exactly(300, x[i] for i in 1..700)")["model"]);
    assert_eq!((model.len(), model.values().filter(|&&value| value).count()), (700, 300));
}

#[test]
fn encodings_have_the_textbook_sizes() {
    for (option, constraint, clauses) in [
        ("--cardinality pairwise", "atmost(1, ", 45),
        ("--cardinality split", "atmost(1, ", 24),
        ("--cardinality sinz", "atmost(1, ", 25),
        ("--parity split", "parity(", 32),
    ] {
        assert_eq!(
            clauses_in(
                &run(&format!(":encode {option} {constraint}x[i] for i in 1..10)"))["clauses"]
            )
            .len(),
            clauses,
            "{option}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// The clauses are closed under a rotation with a change of sign, so that there is a symmetry.
    #[test]
    fn breaking_symmetries_keeps_satisfiability(mut set in oracle::clauses(6, 2..=3, 5)) {
        let turn = |literal: &String| {
            let image = ["b", "c", "-a", "e", "d", "f"][usize::from(literal.as_bytes()[literal.len() - 1] - b'a')];
            if literal.starts_with('-') { oracle::negate(image) } else { image.to_owned() }
        };
        for at in 0..5 * set.len() {
            set.push(set[at].iter().map(turn).collect());
        }
        let broken = clauses_in(&run(&format!(":encode --break-symmetry {}", cnf_text(&set)))["clauses"]);
        prop_assert_eq!(can_satisfy(&broken), can_satisfy(&set));
    }
}

#[test]
fn families_have_their_known_answers() {
    for (family, count) in [
        ("pigeonhole 3 3", "6"),
        ("pigeonhole 5 4", "0"),
        ("queens 6", "4"),
        ("queens 1", "1"),
        ("ramsey 3 3 5", "12"),
        ("ramsey 3 3 6", "0"),
        ("grid 4 4 2", "840"),
        ("parity 12", "0"),
        ("adder 6", "0"),
        ("pythagorean 10", "36"),
    ] {
        assert_eq!(run(&format!("def f := :gen {family}\n:count f"))["count"], count, "{family}");
    }
    let random = |seed| clauses_in(&run(&format!(":gen random 3 10 40 --seed {seed}"))["clauses"]);
    assert!(random(1) == random(1) && random(1) != random(2) && random(1).len() == 40);
    assert!(random(1).iter().all(|clause| {
        clause.iter().map(|literal| literal.replace('-', "")).collect::<BTreeSet<_>>().len() == 3
    }));
}

fn is_sudoku(cells: &[char]) -> bool {
    let (n, side) = (cells.len().isqrt(), cells.len().isqrt().isqrt());
    let units = |at: usize| [(0, at / n), (1, at % n), (2, at / n / side * side + at % n / side)];
    let seen: BTreeSet<_> = cells
        .iter()
        .enumerate()
        .flat_map(|(at, symbol)| units(at).map(|unit| (unit, symbol)))
        .collect();
    seen.len() == 3 * cells.len() && cells.iter().collect::<BTreeSet<_>>().len() == n
}

#[test]
fn sudokus_in_every_layout() {
    let folder = tempfile::tempdir().unwrap();
    let solve = |bytes: &[u8]| {
        std::fs::write(folder.path().join("s.txt"), bytes).unwrap();
        run_program(folder.path(), ":sudoku s.txt").remove(0)
    };
    let expected = run(":sudoku 1.....2..3.....4");
    assert_eq!(expected["solution"], "1243342143122134");
    for layout in [
        "Grid 01\n1000\n0020\n0300\n0004\n",
        "1 . | . .\n. . | 2 .\n----+----\n. 3 | . .\n. . | . 4\n",
        "1,,,\n,,2,\n,3,,\n,,,4\n",
        "[[1,0,0,0],[0,0,2,0],\n[0,3,0,0],[0,0,0,4]]",
    ] {
        crate::files::variants(layout)
            .iter()
            .for_each(|bytes| assert_eq!(solve(bytes), expected, "{layout}"));
    }
    for (first_row, separator, blank) in [
        ("0123456789ABCDEF", "", "."),
        ("G123456789ABCDEF", "", "0"),
        ("16 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15", " ", "0"),
    ] {
        let got =
            solve(format!("{first_row}\n{}", joined(240, separator, |_| blank.into())).as_bytes());
        let solution: Vec<char> = got["solution"].as_str().unwrap().chars().collect();
        assert!(
            is_sudoku(&solution)
                && solution[1..16].iter().copied().eq("123456789ABCDEF".chars())
                && got["unique"] == false
        );
    }
}

#[test]
fn graphs_read_alike_however_they_were_saved() {
    let folder = tempfile::tempdir().unwrap();
    for layout in [
        "c a wheel\np edge 4 5\ne 1 2\ne 2 3\ne 3 1\ne 3 4\ne 4 1\n",
        "1 -- 2\n2 -- 3\n3 -- 1\n3 -- 4\n4 -- 1\n",
    ] {
        for bytes in crate::files::variants(layout) {
            std::fs::write(folder.path().join("g"), bytes).unwrap();
            let got = run_program(folder.path(), ":color 2 g\n:color 3 g");
            let color = |vertex: &str| got[1]["colors"][vertex].as_u64().unwrap();
            assert!(
                got[0]["answer"] == false
                    && color("2") == color("4")
                    && BTreeSet::from(["1", "2", "3"].map(color)).len() == 3
            );
        }
    }
}

/// The grid that a lesson draws, from its transcript, which another test keeps up to date.
fn drawn(lesson: &str) -> Vec<Vec<String>> {
    let transcript = std::fs::read_to_string(format!("sessions/{lesson}.txt")).unwrap();
    let rows = transcript
        .split_once("in the last model:\n")
        .unwrap()
        .1
        .lines()
        .skip(1)
        .take_while(|line| !line.is_empty());
    rows.filter(|line| !line.contains('┼'))
        .map(|line| {
            line.split_whitespace().skip(1).filter(|cell| *cell != "│").map(str::to_owned).collect()
        })
        .collect()
}

#[test]
fn the_lessons_solve_their_puzzles() {
    let pairs = |n| (0..n).flat_map(move |i| (0..i).map(move |j| (i, j)));
    assert!(is_sudoku(&drawn("sudoku").concat().concat().chars().collect::<Vec<_>>()));
    assert_eq!(drawn("number-mind").concat().concat(), "4640261571849533");

    let queens: Vec<usize> = drawn("queens")
        .iter()
        .map(|row| row.iter().position(|cell| cell == "■").unwrap())
        .collect();
    assert!(
        queens.len() == 8
            && pairs(8).all(|(i, j)| ![0, i - j].contains(&queens[i].abs_diff(queens[j])))
    );

    let colors = drawn("colouring");
    let color = |vertex: usize| colors.iter().position(|row| row[vertex] == "■").unwrap();
    assert!(
        colors.len() == 3
            && (0..5).all(|i| color(i) != color((i + 1) % 5)
                && color(i) != color(i + 5)
                && color(i + 5) != color((i + 2) % 5 + 5))
    );

    let grid = drawn("rectangles");
    assert_eq!(BTreeSet::from_iter(grid.concat()), ["1", "2", "3"].map(str::to_owned).into());
    assert!(pairs(10).all(|(a, b)| pairs(10).all(|(c, d)| {
        BTreeSet::from([&grid[a][c], &grid[a][d], &grid[b][c], &grid[b][d]]).len() > 1
    })));

    let hosts = drawn("schedule");
    let games = |round: usize| -> BTreeSet<(usize, usize)> {
        (1..=12).filter_map(|host| Some((host, hosts[host - 1][round].parse().ok()?))).collect()
    };
    assert_eq!((0..22).flat_map(games).collect::<BTreeSet<_>>().len(), 12 * 11);
    assert!((0..22).all(|round| {
        games(round).iter().flat_map(|game| [game.0, game.1]).collect::<BTreeSet<_>>().len() == 12
    }));
    assert!((0..11).all(|round| games(round + 11)
        == games(round).iter().map(|&(host, guest)| (guest, host)).collect()));
}

#[test]
fn a_saved_model_keeps_what_each_definition_captured() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.logic").display().to_string();
    let doubling = joined(40, "\n", |i| format!("def t{}(a) := t{i}(a) ∧ t{i}(a)", i + 1));
    let script = "const n := [2, 1..3]\ndef old := p ∧ q\n\
                  def f(i, a) := (all n in 1..n[1]: x[i + n]) ∧ old ∧ a ∧ later\n\
                  def f(i) := f(i, old) ∨ y[n[2][3]]
        const n := 7\ndef old := ⊥\ndef later := ⊤\n\
                  def c := exactly(2, x[i] for i in 1..n) ∧ cnf!{z[1]; x[-1]}\ndef t0(a) := a";
    let mut workbench = Workbench::new();
    workbench.run(&format!("{script}\n{doubling}")).unwrap();
    let look = |workbench: &mut Workbench| -> Vec<Value> {
        ["f(n)", "c", ":count c", ":count t40(p)", ":env"]
            .map(|question| run_in(workbench, question))
            .into()
    };
    let before = look(&mut workbench);
    workbench.run(&format!(":save {path}\n:reset\n:load {path}")).unwrap();
    assert_eq!(look(&mut workbench), before);
}
