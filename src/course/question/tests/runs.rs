//! Runs of DPLL and CDCL, against a checker that shares no code with the marker.

use std::collections::BTreeSet;

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::with_question;

const NAMES: &str = "abcd";

/// A literal is a number from 1, with a sign.
type Clause = BTreeSet<i32>;

#[derive(Clone, Copy, PartialEq)]
enum Why {
    Decided,
    Flipped,
    Pure,
    Forced(usize),
}

#[derive(Clone)]
struct Naive {
    learns: bool,
    clauses: Vec<Clause>,
    /// With the level of each literal.
    trail: Vec<(i32, Why, usize)>,
    conflict: Option<usize>,
    has_learned: bool,
}

fn spelled(lit: i32) -> String {
    let at = lit.unsigned_abs() as usize;
    format!("{}{}", if lit < 0 { "-" } else { "" }, &NAMES[at - 1..at])
}

fn joined(clause: &Clause, separator: &str) -> String {
    clause.iter().map(|&lit| spelled(lit)).collect::<Vec<_>>().join(separator)
}

impl Naive {
    fn holds(&self, lit: i32) -> bool {
        self.trail.iter().any(|entry| entry.0 == lit)
    }

    fn level(&self) -> usize {
        self.trail.last().map_or(0, |entry| entry.2)
    }

    fn level_of(&self, lit: i32) -> usize {
        self.trail.iter().find(|entry| entry.0 == -lit).unwrap().2
    }

    /// What is left of each clause that is not yet true.
    fn left(&self) -> Vec<(usize, Vec<i32>)> {
        let open = |clause: &Clause| clause.iter().copied().filter(|l| !self.holds(-l)).collect();
        let clauses = self.clauses.iter().enumerate();
        let untrue = clauses.filter(|(_, clause)| !clause.iter().any(|&lit| self.holds(lit)));
        untrue.map(|(at, clause)| (at, open(clause))).collect()
    }

    fn is_over(&self) -> bool {
        match self.conflict {
            Some(_) => self.trail.iter().all(|entry| entry.1 != Why::Decided),
            None => self.left().is_empty(),
        }
    }

    fn with(&self, lit: i32, why: Why) -> Self {
        let level = self.level() + usize::from(matches!(why, Why::Decided | Why::Flipped));
        Self {
            trail: [&self.trail[..], &[(lit, why, level)]].concat(),
            conflict: None,
            ..self.clone()
        }
    }

    /// All that resolving the false clause with reasons can give, in any order.
    fn resolvents(&self, conflict: usize) -> Vec<Clause> {
        let mut found = vec![self.clauses[conflict].clone()];
        let mut done = 0;
        while let Some(clause) = found.get(done).cloned() {
            done += 1;
            for &(lit, why, _) in &self.trail {
                if let Why::Forced(reason) = why
                    && clause.contains(&-lit)
                {
                    let both = clause.union(&self.clauses[reason]).copied();
                    let resolvent: Clause = both.filter(|other| other.abs() != lit.abs()).collect();
                    if !found.contains(&resolvent) {
                        found.push(resolvent);
                    }
                }
            }
        }
        found
    }

    /// Every legal step, with the state after it.
    fn moves(&self) -> Vec<(String, Self)> {
        let mut moves = Vec::new();
        let mut next = self.clone();
        match self.conflict {
            Some(_) if self.is_over() => {}
            Some(_) if self.has_learned => {
                let levels = self.clauses.last().unwrap().iter().map(|&lit| self.level_of(lit));
                let level = levels.filter(|&level| level < self.level()).max().unwrap_or(0);
                next.trail.retain(|entry| entry.2 <= level);
                (next.conflict, next.has_learned) = (None, false);
                moves.push((format!("backjump {level}"), next));
            }
            Some(conflict) if self.learns => {
                for clause in self.resolvents(conflict) {
                    if clause.iter().filter(|&&l| self.level_of(l) == self.level()).count() == 1 {
                        let mut next = Self { has_learned: true, ..self.clone() };
                        let step = format!("learn {}", joined(&clause, " | "));
                        next.clauses.push(clause);
                        moves.push((step, next));
                    }
                }
            }
            Some(_) => {
                let at = self.trail.iter().rposition(|entry| entry.1 == Why::Decided).unwrap();
                next.trail.truncate(at);
                let lit = -self.trail[at].0;
                moves.push((format!("flip {}", spelled(lit)), next.with(lit, Why::Flipped)));
            }
            None => return self.moves_while_searching(),
        }
        moves
    }

    fn moves_while_searching(&self) -> Vec<(String, Self)> {
        let mut moves = Vec::new();
        let left = self.left();
        for (at, open) in &left {
            match open[..] {
                [] => {
                    let next = Self { conflict: Some(*at), ..self.clone() };
                    moves.push((format!("conflict {}", at + 1), next));
                }
                [lit] => {
                    let step = format!("propagate {} {}", spelled(lit), at + 1);
                    moves.push((step, self.with(lit, Why::Forced(*at))));
                }
                _ => {}
            }
        }
        let may_decide = moves.is_empty();
        let occurs = |lit| left.iter().any(|(_, open)| open.contains(&lit));
        let all: Clause = self.clauses.iter().flatten().flat_map(|&lit| [lit, -lit]).collect();
        for lit in all.into_iter().filter(|&lit| !self.holds(lit) && !self.holds(-lit)) {
            if may_decide {
                moves.push((format!("decide {}", spelled(lit)), self.with(lit, Why::Decided)));
            }
            if occurs(lit) && !occurs(-lit) {
                moves.push((format!("pure {}", spelled(lit)), self.with(lit, Why::Pure)));
            }
        }
        moves
    }

    fn accepts(&self, run: &[String]) -> bool {
        // The literals of a clause may come in any order and spelling.
        let words = |step: &str| -> BTreeSet<String> {
            step.replace('¬', "-")
                .replace(['∨', '|'], " ")
                .split_whitespace()
                .map(From::from)
                .collect()
        };
        let mut state = self.clone();
        for step in run {
            match state.moves().into_iter().find(|(legal, _)| words(legal) == words(step)) {
                Some((_, next)) => state = next,
                None => return false,
            }
        }
        state.is_over()
    }

    /// A whole legal run, whose choices these numbers make.
    fn walk(&self, choices: &[usize]) -> Vec<String> {
        let mut state = self.clone();
        let mut run = Vec::new();
        while !state.is_over() {
            let mut moves = state.moves();
            let (step, next) = moves.swap_remove(choices[run.len() % choices.len()] % moves.len());
            run.push(step);
            state = next;
        }
        run
    }
}

/// The run with one step dropped, moved, repeated, or changed in a sign, a number or a letter.
fn mutated(run: &[String], how: usize, at: usize) -> Vec<String> {
    let mut run = run.to_vec();
    let (at, other) = (at % run.len(), (at + 1) % run.len());
    match how % 8 {
        0 => drop(run.remove(at)),
        1 => run.swap(at, other),
        2 => run.insert(at, run[other].clone()),
        3 => run.truncate(at),
        4 if run[at].contains('-') => run[at] = run[at].replacen('-', "", 1),
        4 => run[at] = run[at].replacen(' ', " -", 1),
        5 => run[at] = run[at].replace(char::is_numeric, &(how / 8 % 9).to_string()),
        6 => run[at] = run[at].replace("decide", "pure").replace("flip", "decide"),
        _ => {
            if let Some(learn) = run.iter_mut().find(|step| step.starts_with("learn")) {
                *learn = format!("learn {}", spelled([1, -1, 2, -2, 3, -3, 4, -4][how / 8 % 8]));
            }
        }
    }
    run
}

fn clauses() -> impl Strategy<Value = Vec<Clause>> {
    let clause = btree_map(1..=4, any::<bool>(), 2..=3).prop_map(|signs| {
        signs.into_iter().map(|(var, sign): (i32, bool)| if sign { var } else { -var }).collect()
    });
    vec(clause, 3..16)
}

proptest! {
    #![proptest_config(Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(1962),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_run_passes_just_if_it_is_legal(
        clauses in clauses(),
        learns: bool,
        choices in vec(0..60usize, 12),
        changes in vec((0..720usize, 0..60usize), 12),
    ) {
        let listed: Vec<String> = clauses.iter().map(|clause| joined(clause, " ")).collect();
        let kind = if learns { "cdcl" } else { "dpll" };
        let keys = format!("kind = '{kind}'; clauses = 'cnf!{{{}}}'", listed.join(", "));
        let naive = Naive { learns, clauses, trail: vec![], conflict: None, has_learned: false };
        for is_strict in [false, true] {
            with_question(&format!("{keys}; strict = {is_strict}"), |cx, question| {
                let question = question.unwrap();
                let key: Vec<String> = question.key(cx).unwrap().lines().map(From::from).collect();
                assert!(naive.accepts(&key), "{keys}\n{key:?}");
                let mut runs = vec![key.clone(), naive.walk(&choices)];
                for (index, &(how, at)) in changes.iter().enumerate() {
                    runs.push(mutated(&runs[index % 2], how, at));
                }
                for run in runs {
                    let grade = question.grade(cx, &run.join(", "), true).unwrap();
                    let found = format!("{keys}\n{run:?}\n{}", grade.message);
                    let passes = grade.share == 1.0;
                    if !is_strict {
                        assert_eq!(passes, naive.accepts(&run), "{found}");
                    } else if run == key {
                        assert!(passes, "{found}");
                    } else if passes {
                        // Only the way in which a learned clause is written may differ.
                        let agree = |(a, b): (&String, &String)| a == b || a.starts_with("learn");
                        assert!(naive.accepts(&run) && run.iter().zip(&key).all(agree), "{found}");
                    }
                }
            });
        }
    }
}
