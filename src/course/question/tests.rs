//! Questions as a teacher writes them, each with right answers and with wrong or lazy ones.

mod homework;
mod runs;

use super::{Question, Spec};
use crate::logic::{Arena, Budget};
use crate::report::Error;
use crate::session::{Environment, Purpose, Remarks, Scope, Script, Settings};
use crate::solve::engine::Engine;

/// The keys of the question have `;` between them.
fn with_question(keys: &str, then: impl FnOnce(&mut Scope, Result<Question, Error>)) {
    let mut cx = Scope {
        arena: &mut Arena::default(),
        environment: &Environment::default(),
        left_over: None,
        settings: &Settings::default(),
        engine: &Engine::Native,
        script: &Script::typed(""),
        budget: &Budget::default(),
        remarks: &mut Remarks::default(),
        purpose: Purpose::Show,
    };
    let spec: Spec = toml::from_str(&keys.replace(';', "\n")).unwrap();
    let question = Question::new(&spec, &mut cx);
    then(&mut cx, question);
}

/// The hint's answer must be right too.
fn check(keys: &str, right: &[&str], wrong: &[&str]) {
    with_question(keys, |cx, question| {
        let question = question.unwrap();
        let statement = question.hint(cx).unwrap().statement;
        for answer in right.iter().chain([&&statement[":answer ".len()..]]) {
            let verdict = question.mark(cx, answer).map(|report| report.answer);
            assert!(matches!(verdict, Ok(Some(true))), "{keys}\n{answer}\n{verdict:?}");
        }
        let key = question.key(cx).unwrap();
        for answer in right.iter().chain([&key.as_str()]) {
            let grade = question.grade(cx, answer, false).unwrap();
            assert_eq!(grade.share, 1.0, "{keys}\n{answer}\n{}", grade.message);
        }
        let blank = question.blank(cx.arena);
        assert_eq!(question.grade(cx, &blank, true).unwrap().share, 0.0, "{keys}");
        for answer in wrong {
            assert_eq!(question.grade(cx, answer, false).unwrap().share, 0.0, "{keys}\n{answer}");
            assert!(question.grade(cx, answer, true).unwrap().share < 1.0, "{keys}\n{answer}");
            let verdict = question.mark(cx, answer).map(|report| report.answer);
            assert!(matches!(verdict, Ok(Some(false)) | Err(_)), "{keys}\n{answer}");
        }
    });
}

#[test]
fn normal_forms() {
    check(
        "kind = 'cnf'; formula = '(p <-> q) | r'",
        &[
            "(~p | q | r) & (p | ~q | r)",
            "{{¬p, q, r}, {p, ¬q, r}}",
            "cnf!{-p q r, p -q r}",
            "-- mine\n~p | q | r\np | ~q | r -- done",
            "(~p | q | r)\n& (p | ~q | r)",
            "(p' + q + r)(p + q' + r)",
        ],
        &[
            "(p <-> q) | r",
            "prop!{(p <-> q) | r}.toCnfForm",
            ":cnf (p <-> q) | r",
            "~p | q | r",
            "",
        ],
    );
    check(
        "kind = 'dnf'; formula = '(p & q) | (p & ~q) | r'; minimal = true",
        &["r | p"],
        &["(p & q) | (p & ~q) | r", "p | r | r", "p | ~p & r", "p & true | r"],
    );
    check("kind = 'cnf'; formula = 'p -> p'; minimal = true", &["true"], &["p | ~p"]);
    check("kind = 'nnf'; formula = '~(p -> q)'", &["~q & p"], &["~~p & ~q", "nnf!{~(p -> q)}"]);
}

#[test]
fn values() {
    check(
        "kind = 'counterexample'; argument = 'p | q, p -> r |= r'",
        &["-p, q, -r", "p = F, q = T, r = F", "{p ↦ 0, q ↦ 1, r ↦ 0}", "p = F\nq = T\nr = F"],
        &["false", "p, -p", "(p | q) & (p -> r) & ~r", "-p, -r", "p = F\np = T\nq = T\nr = F"],
    );
    check("kind = 'model'; formula = 'p | q'", &["p", "propassign!{q}"], &["p | q", "true", "-p"]);
}

#[test]
fn words_and_numbers() {
    check(
        "kind = 'classify'; formula = 'p -> q -> p'",
        &["valid", "Tautology"],
        &["contingent", "valid contingent unsatisfiable"],
    );
    check(
        "kind = 'translate'; text = 'It is wet only if it rains.'; key = 'w -> r'; \
         words = { w = 'it is wet', r = 'it rains' }",
        &["w -> r", "~r -> ~w", "$w \\to r$"],
        &["r -> w", "W -> R"],
    );
    check("kind = 'choice'; choices = ['yes', 'no']; key = 'no'", &["B", "no"], &["a", "a b", "c"]);
    check("kind = 'number'; text = 'How many?'; key = 12", &["12"], &["1,2", "13", "-12"]);
}

#[test]
fn tables() {
    check(
        "kind = 'table'; formula = 'p -> q'",
        &[
            "TTFT",
            "1 1 0 1",
            "p q | p -> q\nT T | T\nT F | F\nF T | T\nF F | T",
            "| q | p | p -> q |\n|---|---|---|\n|0|0|1|\n|0|1|0|\n|1|0|1|\n|1|1|1|",
            "FFT; FTT; TFF; TTT",
        ],
        &[
            "TTTT",
            "TFTT",
            "TTF",
            "p q | p -> q\nT T | T\nT T | T\nT T | T\nT T | T",
            "FFTT;FTTT;TFTF;TTTT",
        ],
    );
}

#[test]
fn horn_markings() {
    check(
        "kind = 'horn'; formula = '(a & b -> c) & a & b & (d -> e)'",
        &["a, b, c", "b a c"],
        &["c, a, b", "a, b", "a, b, c, e", "a, a, b, c", "none", "a, b, c, false"],
    );
    check("kind = 'horn'; formula = 'a & (a -> false) & (a -> b)'", &["a", "a, b, ⊥"], &["⊥"]);
    check("kind = 'horn'; formula = 'a -> b'", &["none", "{}"], &["a", "b"]);
}

#[test]
fn tseitin_encodings() {
    check(
        "kind = 'tseitin'; formula = '(p & q) | r'",
        &[
            "a <-> p & q\nb <-> a | r\n\
             b & (~a | p) & (~a | q) & (a | ~p | ~q) & (~b | a | r) & (b | ~a) & (b | ~r)",
            "b <-> a | r; a <-> p & q; cnf!{b, -a p, -a q, a -p -q, -b a r, b -a, b -r}",
            "pq <-> p & q, pq | r, ~pq | p, ~pq | q, pq | ~p | ~q",
        ],
        &[
            "true",
            "(p | r) & (q | r) & z",
            "a <-> p & q\nb <-> a | r\n\
             b & (~a | p) & (~a | ~q) & (a | ~p | ~q) & (~b | a | r) & (b | ~a) & (b | ~r)",
            "a <-> p & q; (p | r) & (q | r) & (~a | p) & (~a | q) & (a | ~p | ~q)",
            "a <-> p & q | r; a & (p | r) & (q | r)",
            "a <-> b; b <-> a; a & b",
        ],
    );
    check(
        "kind = 'tseitin'; formula = 'p & ~(p | q)'",
        &[],
        &["a <-> p | q; b <-> p & ~a; b & ~b", "false"],
    );
    check("kind = 'tseitin'; formula = 'p -> p'", &[], &["a <-> true; a"]);
    check("kind = 'tseitin'; formula = '(p xor q) nand (true -> ~~p)'", &[], &[]);
}

#[test]
fn proofs() {
    check(
        "kind = 'proof'; argument = 'p -> q, ~q |- ~p'; rules = 'huth-ryan-basic'",
        &["1 p -> q premise\n2 ~q premise\n3 | p assumption\n4 | q ->e 1, 3\n\
           5 | false ~e 4, 2\n6 ~p ~i 3-5"],
        &[
            "1 p -> q premise\n2 ~q premise\n3 ~p MT 1, 2",
            "1 ~p premise",
            "1 | ~p assumption",
            "nd!{~p |- ~p\n1 ~p premise}",
            "1 p -> q premise\n2 ~q premise\n3 ~p by ?",
        ],
    );
    check(
        "kind = 'proof'; argument = '|- p | ~p'; without = 'LEM'",
        &[],
        &["1 p | ~p by LEM", "1 p | ~p premise"],
    );
    check(
        "kind = 'resolution'; clauses = 'cnf!{p q, -p, -q}'",
        &["1 {p, q} premise\n2 {~p} premise\n3 {~q} premise\n4 {q} resolve 1, 2\n\
           5 false resolve 3, 4"],
        &["1 false premise", "1 {p, q} premise"],
    );
    check("kind = 'resolution'; argument = 'p -> q, q -> r |- p -> r'", &[], &["1 ~p | r premise"]);
}

#[test]
fn calculations() {
    let steps = "≡ ~(~p | q) by definition\n≡ ~~p & ~q by de-morgan\n≡ p & ~q by double-negation";
    for end in ["to = 'nnf'", "goal = 'p & ~q'"] {
        check(
            &format!("kind = 'calc'; formula = '~(p -> q)'; {end}"),
            &[steps, &format!("~(p -> q)\n{steps}"), &format!("calc!{{~(p -> q)\n{steps}}}")],
            &[
                "~(p -> q)\n≡ p & ~q",
                "~(p -> q)\n≡ p & ~q by de-morgan",
                "p & ~q",
                "≡ ~(~p | q) by definition",
                "~~p & ~q\n≡ p & ~q by double-negation",
            ],
        );
    }
}

#[test]
fn a_question_with_no_right_answer_or_nothing_to_do_is_refused() {
    for (keys, cause) in [
        ("kind = 'cnf'; formula = 'p | q'", "already is the CNF"),
        ("kind = 'cnf'", "needs the key `formula`"),
        ("kind = 'table'; formula = 'p'; minimal = true", "no key `minimal`"),
        ("kind = 'model'; formula = 'p & ~p'", "no model"),
        ("kind = 'counterexample'; argument = 'p |- p'", "no counterexample"),
        ("kind = 'horn'; formula = 'p | q'", "no Horn formula"),
        ("kind = 'proof'; argument = 'p |- q'", "invalid"),
        (
            "kind = 'proof'; argument = '|- p | ~p'; rules = 'forallx-basic'; without = 'IP'",
            "rules",
        ),
        ("kind = 'dpll'; clauses = 'p -> q'", "must be a CNF"),
        ("kind = 'cdcl'; clauses = 'true'", "nothing to run"),
        ("kind = 'table'; formula = 'p'; strict = true", "no key `strict`"),
        ("kind = 'resolution'; clauses = 'p | q'", "no refutation"),
        ("kind = 'calc'; formula = 'p'; goal = 'q'", "not equivalent"),
        ("kind = 'translate'; text = 'A.'; key = 'b'; words = { a = 'A' }", "the letter `b`"),
    ] {
        with_question(keys, |_, question| {
            let message = question.err().map(|error| error.message).unwrap_or_default();
            assert!(message.contains(cause), "{keys}: {message}");
        });
    }
}
