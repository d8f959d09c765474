//! The laws as a textbook states them, and a naive test of whether one step is one use of one.

use std::collections::BTreeMap;

use crate::oracle::Formula;

fn equations(law: &str) -> &'static str {
    match law {
        "complement" => "A ∨ ¬A = ⊤; A ∧ ¬A = ⊥; ¬⊤ = ⊥; ¬⊥ = ⊤",
        "double-negation" => "¬¬A = A",
        "idempotence" => "A ∨ A = A; A ∧ A = A",
        "identity" => "A ∨ ⊥ = A; A ∧ ⊤ = A",
        "domination" => "A ∨ ⊤ = ⊤; A ∧ ⊥ = ⊥",
        "de-morgan" => "¬(A ∨ B) = ¬A ∧ ¬B; ¬(A ∧ B) = ¬A ∨ ¬B",
        "distributivity" => "A ∨ (B ∧ C) = (A ∨ B) ∧ (A ∨ C); A ∧ (B ∨ C) = (A ∧ B) ∨ (A ∧ C)",
        "absorption" => "A ∨ (A ∧ B) = A; A ∧ (A ∨ B) = A",
        "tautology" => "A ∧ (B ∨ ¬B) = A; A ∧ ((B ∨ ¬B) ∨ C) = A",
        "unsatisfiability" => "A ∨ (B ∧ ¬B) = A; A ∨ ((B ∧ ¬B) ∧ C) = A",
        "definition" => {
            "A → B = ¬A ∨ B; A ↔ B = (A → B) ∧ (B → A); \
             A ⊕ B = (A ∧ ¬B) ∨ (¬A ∧ B); A ↑ B = ¬(A ∧ B); A ↓ B = ¬(A ∨ B)"
        }
        _ => panic!("{law} is no law"),
    }
}

fn chain(formula: &Formula, connective: char) -> Vec<Formula> {
    match formula {
        Formula::Binary(c, a, b) if *c == connective => {
            [chain(a, connective), chain(b, connective)].concat()
        }
        _ => vec![formula.clone()],
    }
}

fn join(connective: char, operands: Vec<Formula>) -> Formula {
    operands.into_iter().reduce(|a, b| Formula::binary(connective, a, b)).unwrap()
}

fn sorted(formula: &Formula) -> Formula {
    match formula {
        Formula::Not(a) => sorted(a).negated(),
        Formula::Binary(c @ ('∧' | '∨'), ..) => {
            let mut operands: Vec<Formula> = chain(formula, *c).iter().map(sorted).collect();
            operands.sort();
            join(*c, operands)
        }
        Formula::Binary(c, a, b) => Formula::binary(*c, sorted(a), sorted(b)),
        atom => atom.clone(),
    }
}

/// Every way to see the formula as two operands of its main connective.
fn halves(formula: &Formula) -> Vec<(char, Formula, Formula)> {
    match formula {
        Formula::Binary(c @ ('∧' | '∨'), ..) => {
            let operands = chain(formula, *c);
            let side = |mask: usize| {
                join(
                    *c,
                    operands
                        .iter()
                        .enumerate()
                        .filter(|(at, _)| mask >> at & 1 == 1)
                        .map(|(_, f)| f.clone())
                        .collect(),
                )
            };
            (1..(1 << operands.len()) - 1).map(|mask| (*c, side(mask), side(!mask))).collect()
        }
        Formula::Binary(c, a, b) => vec![(*c, *a.clone(), *b.clone())],
        _ => Vec::new(),
    }
}

type Bindings = BTreeMap<String, Formula>;

fn matches(pattern: &Formula, formula: &Formula, mut bindings: Bindings) -> Vec<Bindings> {
    match (pattern, formula) {
        (Formula::Var(letter), _) => Vec::from_iter(
            (*bindings.entry(letter.clone()).or_insert(sorted(formula)) == sorted(formula))
                .then_some(bindings),
        ),
        (Formula::Not(pattern), Formula::Not(formula)) => matches(pattern, formula, bindings),
        (Formula::Binary(wanted, p, q), Formula::Binary(c, ..)) if wanted == c => {
            let both = |(_, a, b): (char, Formula, Formula)| {
                matches(p, &a, bindings.clone())
                    .into_iter()
                    .flat_map(move |found| matches(q, &b, found))
            };
            halves(formula).into_iter().flat_map(both).collect()
        }
        _ => Vec::from_iter((pattern == formula).then_some(bindings)),
    }
}

fn instance(pattern: &Formula, bindings: &Bindings) -> Formula {
    match pattern {
        Formula::Var(letter) => bindings[letter].clone(),
        Formula::Not(a) => instance(a, bindings).negated(),
        Formula::Binary(c, a, b) => {
            Formula::binary(*c, instance(a, bindings), instance(b, bindings))
        }
        constant => constant.clone(),
    }
}

/// Every result of one use, from left to right, at any place.
fn rewrites(formula: &Formula, left: &Formula, right: &Formula) -> Vec<Formula> {
    let at_top = |formula: &Formula| {
        matches(left, formula, Bindings::new())
            .into_iter()
            .map(|bindings| instance(right, &bindings))
    };
    let mut results: Vec<Formula> = at_top(formula).collect();
    if let Formula::Not(a) = formula {
        results.extend(rewrites(a, left, right).iter().map(Formula::negated));
    }
    for (c, a, b) in halves(formula) {
        let is_chain = "∧∨".contains(c);
        let inside = if is_chain && chain(&a, c).len() > 1 {
            at_top(&a).collect()
        } else {
            rewrites(&a, left, right)
        };
        results.extend(inside.into_iter().map(|a| Formula::binary(c, a, b.clone())));
        if !is_chain {
            results.extend(
                rewrites(&b, left, right).into_iter().map(|b| Formula::binary(c, a.clone(), b)),
            );
        }
    }
    results
}

/// The test takes time exponential in this.
pub fn longest_chain(formula: &Formula) -> usize {
    match formula {
        Formula::Not(a) => longest_chain(a),
        Formula::Binary(c, a, b) => {
            chain(formula, *c).len().max(longest_chain(a)).max(longest_chain(b))
        }
        _ => 1,
    }
}

pub fn is_one_use(law: &str, before: &Formula, after: &Formula) -> bool {
    if matches!(law, "associativity" | "commutativity") {
        return sorted(before) == sorted(after);
    }
    equations(law).split("; ").any(|equation| {
        let (left, right) = equation.split_once(" = ").unwrap();
        let leads = |from, to| {
            rewrites(from, &Formula::parse(left), &Formula::parse(right))
                .iter()
                .any(|result| sorted(result) == sorted(to))
        };
        leads(before, after) || leads(after, before)
    })
}

#[test]
fn the_test_itself_can_say_no() {
    let is_use =
        |law, before, after| is_one_use(law, &Formula::parse(before), &Formula::parse(after));
    assert!(is_use("complement", "x ∧ (p ∨ q ∨ ¬p)", "(q ∨ ⊤) ∧ x"));
    assert!(!is_use("complement", "p ∨ q ∨ ¬p", "⊤"));
    assert!(!is_use("double-negation", "¬¬p ∧ ¬¬q", "p ∧ q"));
    assert!(!is_use("absorption", "p ∨ p", "p"));
}
