//! Traces, the stepper and the other procedures, against brute force and the rules as stated.

use std::collections::BTreeSet;

use calculemus::Workbench;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use crate::oracle::{
    self, Clauses, Formula, assuming, can_satisfy, clauses, clauses_in, cnf_text, literals_of,
    model_in, negate,
};
use crate::properties::check_search;
use crate::support::{joined, pigeonhole, run, run_in, seeded, strings};

const HEURISTICS: &[&str] = &["order", "moms", "dlis", "jw", "lookahead"];
const CUTS: &[&str] = &["first-uip", "last-uip", "decision"];

/// Follows a trace with nothing but the definitions, and checks that each step is the one due.
fn audit(mut clauses: Clauses, steps: &Value, pure_rule: bool) {
    let mut trail: Vec<(String, u64)> = Vec::new();
    for step in steps.as_array().unwrap() {
        let (kind, level) = (step["kind"].as_str().unwrap(), step["level"].as_u64().unwrap());
        let (literal, number) =
            (step["literal"].as_str().unwrap_or_default().to_owned(), step["clause"].as_u64());
        let level_of =
            |literal: &String| trail.iter().find(|(held, _)| held == literal).map(|entry| entry.1);
        let residue = |clause: &Vec<String>| -> Option<BTreeSet<String>> {
            let open = clause.iter().filter(|literal| level_of(&negate(literal)).is_none());
            clause
                .iter()
                .all(|literal| level_of(literal).is_none())
                .then(|| open.cloned().collect())
        };
        let left: Vec<_> = (1..)
            .zip(&clauses)
            .filter_map(|(number, clause)| Some((number, residue(clause)?)))
            .collect();
        let first_with = |size| left.iter().find(|(_, open)| open.len() == size);
        let open: BTreeSet<&String> = left.iter().flat_map(|(_, open)| open).collect();
        let pure = open
            .iter()
            .filter(|literal| !open.contains(&negate(literal)))
            .min_by_key(|literal| literal.replace('-', ""));
        match kind {
            "conflict" => assert_eq!(first_with(0).map(|entry| entry.0), number),
            "propagate" => assert_eq!(
                (first_with(0), first_with(1)),
                (None, Some(&(number.unwrap(), [literal.clone()].into())))
            ),
            "pure" => assert_eq!(
                (pure_rule, first_with(0), first_with(1), pure),
                (true, None, None, Some(&&literal))
            ),
            "decide" => {
                assert_eq!(
                    (first_with(0), first_with(1), pure.filter(|_| pure_rule)),
                    (None, None, None)
                );
                assert!(open.contains(&literal) || open.contains(&negate(&literal)));
            }
            "flip" => assert_eq!(level_of(&negate(&literal)), Some(level)),
            "learn" => {
                let learned = strings(&step["literals"]);
                let levels: Vec<u64> =
                    learned.iter().map(|literal| level_of(&negate(literal)).unwrap()).collect();
                assert!(
                    !levels.contains(&0) && levels.iter().filter(|&&own| own == level).count() == 1
                );
                assert!(!can_satisfy(
                    &learned
                        .iter()
                        .fold(clauses.clone(), |left, literal| assuming(&left, &negate(literal)))
                ));
                clauses.push(learned);
            }
            "backjump" => {
                let mut levels: Vec<u64> = clauses
                    .last()
                    .unwrap()
                    .iter()
                    .map(|literal| level_of(&negate(literal)).unwrap())
                    .collect();
                levels.sort_unstable();
                assert_eq!(levels.iter().nth_back(1).unwrap_or(&0), &level);
            }
            _ => assert_eq!((kind, level), ("restart", 0)),
        }
        trail.retain(|entry| entry.1 + u64::from(kind == "flip") <= level);
        trail.extend((!literal.is_empty()).then_some((literal, level)));
    }
}

fn decide(command: &str, clauses: &Clauses) -> Value {
    let command = format!("{command} {}", cnf_text(clauses));
    // Setting the text replays the search, and must not fail either.
    assert!(Workbench::new().run(&command).unwrap()[0].to_string().contains("atisfiable"));
    check_search(&command, &Formula::of_clauses(clauses, '∧'), true)
}

fn is_autarky(clauses: &Clauses, literals: &[String]) -> bool {
    clauses.iter().all(|clause| {
        clause.iter().any(|literal| literals.contains(literal))
            || clause.iter().all(|literal| !literals.contains(&negate(literal)))
    })
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn dpll_follows_the_rules(set in clauses(7, 2..=4, 45), heuristic in select(HEURISTICS), flags in select(&["", "--no-pure", "--all", "--phase false"][..])) {
        let got = decide(&format!(":dpll-trace --heuristic {heuristic} {flags}"), &set);
        audit(set, &got["steps"], !flags.contains("--no-pure") && !flags.contains("--all"));
    }

    #[test]
    fn cdcl_follows_the_rules(set in clauses(8, 3..=4, 70), heuristic in select([HEURISTICS, &["vsids"]].concat()), cut in select(CUTS), restarts: bool) {
        let got = decide(&format!(":cdcl-trace --watches --heuristic {heuristic} --cut {cut} {}", if restarts { "--restarts" } else { "" }), &set);
        audit(set, &got["steps"], false);
    }

    #[test]
    fn going_back_restores_the_state(set in clauses(7, 3..=3, 45), cdcl: bool, first in 1..25usize, second in 1..25usize) {
        let options = if cdcl { "--cdcl --watches --restarts --heuristic vsids" } else { "--heuristic jw" };
        let mut workbench = Workbench::new();
        let taken = |got: Value| got["steps"].as_array().unwrap().len();
        let before = taken(run_in(&mut workbench, &format!(":step {options} {}\n:next {first}", cnf_text(&set))));
        let look = |workbench: &mut Workbench| workbench.run(":state\n:graph").unwrap().iter().map(ToString::to_string).collect::<String>();
        // Only the first look has the legends.
        look(&mut workbench);
        let state = look(&mut workbench);
        let after = taken(run_in(&mut workbench, &format!(":next {second}")));
        if after > before {
            workbench.run(&format!(":back {}", after - before)).unwrap();
        }
        prop_assert_eq!(look(&mut workbench), state);
        let trace = run(&format!(":{}-trace {} {}", if cdcl { "cdcl" } else { "dpll" }, options.replace("--cdcl", ""), cnf_text(&set)));
        prop_assert_eq!(&run_in(&mut workbench, ":run")["steps"], &trace["steps"]);
    }

    #[test]
    fn decisions_by_hand_do_not_change_the_answer(set in clauses(6, 2..=3, 30), cdcl: bool, choices in clauses(6, 8..=8, 1)) {
        let mut workbench = Workbench::new();
        workbench.run(&format!(":step {} {}", if cdcl { "--cdcl" } else { "" }, cnf_text(&set))).unwrap();
        for literal in &choices[0] {
            workbench.run(&format!(":decide {literal}")).or_else(|_| workbench.run(":next")).unwrap();
        }
        prop_assert_eq!(&run_in(&mut workbench, ":run")["answer"], can_satisfy(&set));
    }

    #[test]
    fn general_procedures(set in clauses(6, 1..=4, 35), f in oracle::formula(4, 4)) {
        for command in [":dp", ":stalmarck", ":cdcl-trace"] {
            decide(command, &set);
            check_search(&format!("{command} {f}"), &f, true);
        }
        if can_satisfy(&set) {
            decide(":walksat --seed 5", &set);
        }
    }

    #[test]
    fn two_sat(set in clauses(8, 2..=2, 20), units in clauses(8, 1..=2, 2)) {
        decide(":2sat", &[set, units].concat());
    }

    #[test]
    fn horn_gives_the_least_model(mut set in clauses(6, 1..=3, 12)) {
        set.iter_mut().flat_map(|clause| &mut clause[1..]).for_each(|literal| *literal = format!("-{}", literal.replace('-', "")));
        if let Some(model) = decide(":horn", &set).get("model") {
            prop_assert!(model_in(model).iter().all(|(var, &value)| value != can_satisfy(&assuming(&set, &negate(var)))));
        }
    }

    #[test]
    fn simplifications_keep_satisfiability(set in clauses(6, 1..=3, 14)) {
        for command in [":propagate", ":pure", ":autarky"] {
            let got = run(&format!("{command} {}", cnf_text(&set)));
            let (left, literals): (_, Vec<_>) = (clauses_in(&got["clauses"]), literals_of(&model_in(&got["model"])).collect());
            prop_assert_eq!(&left, &literals.iter().fold(set.clone(), |left, literal| assuming(&left, literal)));
            prop_assert_eq!(can_satisfy(&left), can_satisfy(&set));
            let open: BTreeSet<&String> = left.iter().flatten().collect();
            let subsets = || (1..1u32 << open.len()).map(|mask| open.iter().enumerate().filter(|(at, _)| mask >> at & 1 == 1).map(|(_, &l)| l.clone()).collect::<Vec<_>>());
            let is_finished = match command {
                ":propagate" => got["conflict"] == true || left.iter().all(|clause| clause.iter().any(|literal| *literal != clause[0])),
                ":pure" => open.iter().all(|literal| open.contains(&negate(literal))),
                _ => is_autarky(&set, &literals) && !subsets().any(|some| some.iter().all(|l| !some.contains(&negate(l))) && is_autarky(&left, &some)),
            };
            prop_assert!(is_finished, "{}", got);
        }
    }
}

#[test]
fn each_heuristic_picks_its_own_literal() {
    let set =
        "cnf!{a b c, -b d, b -d, d e, -c -f g h, -c f -g h, -c f g -h, -c -f -g -h, -c a e f}";
    for (heuristic, literal) in
        [("order", "a"), ("moms", "d"), ("dlis", "-c"), ("jw", "d"), ("lookahead", "b")]
    {
        assert_eq!(
            run(&format!(":dpll-trace --no-pure --heuristic {heuristic} {set}"))["steps"][0]["literal"],
            literal,
            "{heuristic}"
        );
    }
}

#[test]
fn local_search_never_claims_unsatisfiability() {
    assert_eq!(run(":walksat p, ¬p").get("answer"), None);
    assert_eq!(run(":walksat clause!{}").get("answer"), None);
}

#[test]
fn all_procedures_are_compared() {
    let got = run(&format!(":compare {}", pigeonhole(3)));
    let answers: Vec<_> = got["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| (row["procedure"] == "walksat", row["answer"].as_bool()))
        .collect();
    assert_eq!(answers, [vec![(false, Some(false)); 14], vec![(true, None)]].concat());
}

/// Trying `true` first to its end would take 10^10 steps here.
#[test]
fn the_linear_procedures_take_long_chains() {
    let chain = format!(
        "def f := cnf!{{{}, -p150000 q, -p150000 -q}}",
        joined(150_000, ", ", |i| format!("-p{i} p{}", i + 1))
    );
    let outcomes = Workbench::new().run(&format!("{chain}\n:2sat f\n:horn f, p0")).unwrap();
    assert_eq!((outcomes[1].answer(), outcomes[2].answer()), (Some(true), Some(false)));
}

#[test]
fn what_the_procedures_show() {
    let script = "def c := cnf!{-a b, -b c, -b d, -c -d -e, a e, e f, e -f}
        :cdcl-trace --watches --cut decision --heuristic vsids --order e c
        :step --cdcl --watches c\n:next\n:decide e\n:run conflict\n:graph\n:why e\n\
                  :back 9\n:decide x\n:stop
        :propagate c with a\n:pure c, cnf!{g -a}\n:autarky c with -b\n:autarky c
        :horn p ∧ q → r, p, p → q, r ∧ s → ⊥\n:horn c\n:2sat cnf!{-a b, -b -a, a c, d e}
        :dp c\n:stalmarck ¬((p ↔ q) ↔ (q ↔ p))\n:walksat c\n:compare c";
    let script: Vec<&str> = script.lines().map(str::trim).collect();
    insta::assert_snapshot!(crate::support::transcript(".".as_ref(), &["-e", &script.join("\n")]));
}
