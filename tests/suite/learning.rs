//! The marking of exercises, against brute force.

use calculemus::Workbench;
use serde_json::Value;

use crate::oracle::{
    Formula, assignments, assuming, can_satisfy, clauses_in, formula_in, literals_of, negate,
};
use crate::support::{run, run_in, strings, transcript};

fn accepts(workbench: &mut Workbench, answer: &str) -> bool {
    workbench
        .run(&format!(":answer {answer}"))
        .is_ok_and(|outcomes| outcomes[0].answer() == Some(true))
}

fn exercises(topic: &str) -> impl Iterator<Item = (Workbench, Value)> {
    (0..25).map(move |seed| {
        let mut workbench = Workbench::new();
        let question = run_in(
            &mut workbench,
            &format!("def p := ⊤\ndef valid := ⊥\n:quiz {topic} --seed {seed}"),
        );
        assert_eq!(question, run(&format!(":quiz {topic} --seed {seed}")));
        (workbench, question)
    })
}

#[test]
fn formulas_are_marked_by_their_meaning() {
    for (mut workbench, question) in exercises("classify") {
        let formula = formula_in(&question);
        let (yes, no) = (formula.is_satisfiable(), formula.negated().is_satisfiable());
        for (word, is_right) in [("valid", !no), ("contingent", yes && no), ("unsatisfiable", !yes)]
        {
            assert_eq!(accepts(&mut workbench, word), is_right);
        }
    }
    for (mut workbench, question) in exercises("counterexample") {
        let (premises, conclusion) =
            question["formula"].as_str().unwrap().split_once(" ⊨ ").unwrap();
        let parts =
            premises.split(", ").map(Formula::parse).chain([Formula::parse(conclusion).negated()]);
        let refuting = Formula::all(&parts.collect::<Vec<_>>());
        assert!(refuting.is_satisfiable() && !accepts(&mut workbench, "p, -p"));
        for row in assignments(&refuting.vars()) {
            assert_eq!(
                accepts(&mut workbench, &literals_of(&row).collect::<Vec<_>>().join(", ")),
                refuting.value(&row)
            );
        }
    }
    for (mut workbench, question) in exercises("cnf") {
        let formula = formula_in(&question);
        let false_rows = assignments(&formula.vars()).filter(|row| !formula.value(row));
        let clauses: Vec<String> = false_rows
            .map(|row| literals_of(&row).map(|lit| negate(&lit)).collect::<Vec<_>>().join(" | "))
            .collect();
        assert!(accepts(&mut workbench, &format!("({})", clauses.join(") & ("))));
        assert!(!accepts(&mut workbench, &format!("({}) | s", clauses[0])));
        assert!(!accepts(&mut workbench, question["formula"].as_str().unwrap()));
    }
}

#[test]
fn any_step_that_the_rules_allow_is_accepted() {
    for (mut workbench, question) in exercises("dpll") {
        let left = strings(&question["trail"])
            .iter()
            .fold(clauses_in(&question["clauses"]), |left, lit| assuming(&left, lit));
        let shortest = left.iter().map(Vec::len).min().unwrap();
        assert_eq!(accepts(&mut workbench, "conflict"), shortest == 0);
        for lit in ["p", "q", "r", "s", "-p", "-q", "-r", "-s"].map(str::to_owned) {
            let is_allowed = match shortest {
                0 => false,
                1 => left.contains(&vec![lit.clone()]),
                _ => left.concat().contains(&lit) && !left.concat().contains(&negate(&lit)),
            };
            assert_eq!(accepts(&mut workbench, &lit), is_allowed, "{question} {lit}");
        }
    }
}

#[test]
fn the_learned_clause_is_that_of_the_trace() {
    for (mut workbench, question) in exercises("learn") {
        let (clauses, trail) = (clauses_in(&question["clauses"]), strings(&question["trail"]));
        let trace = run(&format!(":cdcl-trace {}", crate::oracle::cnf_text(&clauses)));
        let learned = strings(
            &trace["steps"]
                .as_array()
                .unwrap()
                .iter()
                .find(|step| step["kind"] == "learn")
                .unwrap()["literals"],
        );
        assert!(accepts(&mut workbench, &learned.join(" | ")));
        for subset in 1..1 << trail.len() {
            let chosen: Vec<&String> =
                (0..trail.len()).filter(|at| subset >> at & 1 == 1).map(|at| &trail[at]).collect();
            let follows = !can_satisfy(
                &chosen.iter().fold(clauses.clone(), |left, lit| assuming(&left, lit)),
            );
            let clause: Vec<String> = chosen.iter().map(|lit| negate(lit)).collect();
            let is_right = follows
                && clause.contains(&learned[0])
                && clause.iter().all(|lit| learned.contains(lit));
            assert_eq!(accepts(&mut workbench, &clause.join(" | ")), is_right);
        }
    }
}

#[test]
fn what_a_student_sees() {
    let script = ":answer p\n:quiz\n:quiz clasify\n:quiz classify\n:answer p\n\
                  :answer valid\n:answer contingent\n:quiz counterexample\n\
                  :answer p, q, r\n:answer -P, q\n:quiz cnf\n:answer p\n\
                  :quiz dpll\n:answer conflict\n:answer -s\n\
                  :quiz learn\n:answer p\n:answer ~p\n:lesson\n:lesson dpl\n\
                  :lesson 1\n:next\n:stop";
    insta::assert_snapshot!(transcript(".".as_ref(), &["-e", script]));
}

/// Teachers hand out a topic and a seed, so these must never change.
#[test]
fn a_seed_keeps_its_exercise() {
    let mut lines = Vec::new();
    for topic in ["classify", "counterexample", "cnf", "dpll", "learn"] {
        for seed in [1, 2, 3, 2024] {
            let question = run(&format!(":quiz {topic} --seed {seed}"));
            let subject = match question["formula"].as_str() {
                Some(formula) => formula.to_owned(),
                None => format!("{} after {}", question["clauses"], question["trail"]),
            };
            lines.push(format!("{topic} {seed}: {}", subject.replace('"', "")));
        }
    }
    insta::assert_snapshot!(lines.join("\n"));
}
