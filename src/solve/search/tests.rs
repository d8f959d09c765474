//! The stepper against the plain recursive DPLL, and that against brute force.

use oorandom::Rand32;

use super::{Next, Rules, Search, Step};
use crate::logic::{Assignment, Budget};
use crate::solve::dpll::{ClauseSet, dpll};
use crate::solve::testing::{models, random_clauses};
use crate::solve::trail::ClauseId;

const VARS: usize = 8;

#[test]
fn the_stepper_takes_the_steps_of_plain_dpll() {
    let mut random = Rand32::new(1);
    let budget = Budget::default();
    let mut satisfiable = 0;
    let mut all_steps = Vec::new();
    for round in 0..1000 {
        // Most sets need a search. Some have unit clauses, and a few are tiny or have the empty
        // one.
        let clauses = match round % 10 {
            0 => random_clauses(&mut random, VARS, 0..5, 0..3),
            1 | 2 => random_clauses(&mut random, VARS, 5..25, 1..5),
            _ => random_clauses(&mut random, VARS, 15..60, 3..4),
        };
        let mut set = ClauseSet::new();
        for (index, clause) in clauses.iter().enumerate() {
            set.insert(ClauseId::new(index), clause.iter().copied().collect());
        }
        let mut expected = Vec::new();
        let model = dpll(&set, &mut expected);
        assert_eq!(model.is_none(), models(&clauses, VARS).is_empty(), "{clauses:?}");

        let rules = Rules { pure: true, ..Rules::default() };
        let mut search = Search::new(&clauses, VARS, rules, &budget).unwrap();
        let mut taken = Vec::new();
        search.run(&mut taken, &budget, |_| false).unwrap();
        let steps: Vec<Step> = taken.into_iter().map(|(step, _)| step).collect();
        assert_eq!(steps, expected, "{clauses:?}");

        let Ok(Next::End { satisfiable: answer }) = search.next(&budget) else {
            panic!("the search did not end on {clauses:?}");
        };
        assert_eq!(answer, model.is_some(), "{clauses:?}");
        let found = search.first_model().map(|found| found.literals().iter().copied().collect());
        assert_eq!(found, model, "{clauses:?}");
        if let Some(model) = model {
            let model: Assignment = model.into_iter().collect();
            assert!(clauses.iter().all(|clause| model.satisfies(clause)), "{clauses:?}");
            satisfiable += 1;
        }
        all_steps.extend(steps);
    }
    assert!((200..800).contains(&satisfiable), "{satisfiable} sets were satisfiable");
    assert!(all_steps.iter().filter(|step| matches!(step, Step::Flip(_))).count() >= 500);
    assert!(all_steps.iter().filter(|step| matches!(step, Step::Pure(_))).count() >= 200);
}
