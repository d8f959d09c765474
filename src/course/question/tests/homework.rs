//! What written answers earn, and what their writers are told.

use super::with_question;

const SQUARE: &str = "clauses = 'cnf!{p q, -p q, p -q, -p -q}'";

/// Each answer with its share under `partial`, and some words of its message.
fn earns(keys: &str, answers: &[(&str, f64, &str)]) {
    with_question(keys, |cx, question| {
        let question = question.unwrap();
        for &(answer, share, words) in answers {
            let grade = question.grade(cx, answer, true).unwrap();
            let found = format!("{answer:.200}\n{}: {}", grade.share, grade.message);
            assert!((grade.share - share).abs() < 1e-9 && grade.message.contains(words), "{found}");
            assert!(!grade.message.contains(":answer") && !grade.message.contains(":hint"));
        }
    });
}

#[test]
fn a_table_earns_by_rows_but_not_by_guessing() {
    earns(
        "kind = 'table'; formula = 'p -> q'",
        &[
            ("TTTT", 0.0, "p is true and q is false"),
            ("FFFF", 0.0, "first mistake"),
            ("FTFT", 2.0 / 3.0, "p is false and q is false"),
            ("p q | p -> q\nF F | T\nF T | ?\nT F | F\nT T |", 1.0 / 3.0, "has no value"),
            ("FFT; FFF; FTT; FTF; TFT; TFF; TTT; TTF", 0.0, "twice"),
            ("-- mine\nTTFT -- I think", 1.0, "Right"),
        ],
    );
    earns("kind = 'table'; formula = 'p | ~p'", &[("FF", 0.0, ""), ("TF", 0.0, "")]);
    earns("kind = 'table'; formula = '~~p'", &[("| p | ~~p |\n| F | |\n| T | |", 0.0, "")]);
}

#[test]
fn a_marking_earns_by_variables() {
    earns(
        "kind = 'horn'; formula = '(a & b -> c) & a & b & (d -> e)'",
        &[("a, b", 2.0 / 3.0, "not finished"), ("a b c d e", 0.0, "d"), ("none", 0.0, "")],
    );
}

#[test]
fn a_fault_of_a_run_names_its_step() {
    let whole = "1. Decide ¬q\n2. propagate p by clause 1\n3. conflict (2)\n4. flip q\n\
                 5. propagate p 3\n6. conflict 4\nUNSAT.";
    earns(
        &format!("kind = 'dpll'; {SQUARE}"),
        &[
            (whole, 1.0, "Right"),
            ("decide p", 0.0, "not finished after 1 step"),
            ("unsat", 0.0, "not shown that"),
            ("decide p, propagate q 2, conflict 4", 0.4, "not finished"),
            ("decide p, decide q", 0.0, "step 2, “decide q”, nothing may be decided"),
            ("decide p, propagate q 4", 0.0, "does not force q"),
            ("conflict 4294967295", 0.0, "no clause"),
            ("conflict 0", 0.0, "Step 1"),
            ("pure p", 0.0, "not pure"),
            ("decide P", 0.0, "You write `P` where the sheet has `p`"),
        ],
    );
    earns(&format!("kind = 'dpll'; strict = true; {SQUARE}"), &[(whole, 0.0, "is legal, but")]);
    earns(
        "kind = 'cdcl'; clauses = 'cnf!{-a -b c, -a -b -c, a d, a -d, b d, b -d}'",
        &[
            ("decide a, propagate c 1", 0.0, "does not force"),
            (
                "decide a, decide b, propagate c 1, conflict 2, learn -b",
                2.0 / 13.0,
                "goes round it",
            ),
            (
                "decide a, decide b, propagate c 1, conflict 2, learn {-a, -b, -c}",
                2.0 / 13.0,
                "2 literals",
            ),
        ],
    );
}

#[test]
fn an_answer_is_data() {
    earns(
        "kind = 'cnf'; formula = 'p -> q'",
        &[
            ("“~p | q”", 1.0, "Right"),
            ("‘–p | q’", 1.0, "Right"),
            (":cnf p -> q", 0.0, "command"),
            ("def f := ~p | q\nf", 0.0, "definition"),
            ("prop!{p -> q}.toCnfForm", 0.0, "do the work"),
            ("atleast(1, ~p, q)", 0.0, "do the work"),
            ("~P | Q", 0.0, "You write `P` where the sheet has `p`"),
            (&"p | ".repeat(20_000), 0.0, "too long"),
        ],
    );
    earns(
        "kind = 'translate'; text = 'Wet only if rain.'; key = 'w -> r'; \
         words = { w = 'it is wet', r = 'it rains' }",
        &[("w <-> r", 0.0, "“it rains” is true and “it is wet” is false"), ("z", 0.0, "nothing")],
    );
}

#[test]
fn quotation_marks_are_passed_over() {
    earns("kind = 'classify'; formula = 'p -> p'", &[("It is ‘valid’.", 1.0, "")]);
    earns("kind = 'model'; formula = 'p & ~q'", &[("“p”, “–q”", 1.0, "")]);
    earns("kind = 'dnf'; formula = '~(p -> q)'", &[("p q’", 1.0, ""), ("‘p q’", 0.0, "")]);
}

#[test]
fn a_long_answer_leaves_nothing_behind() {
    with_question("kind = 'cnf'; formula = 'p -> q'", |cx, question| {
        let names = cx.names().len();
        let answer: Vec<String> = (0..500).map(|at| format!("x{at}")).collect();
        assert_eq!(question.unwrap().grade(cx, &answer.join(" | "), false).unwrap().share, 0.0);
        assert_eq!(cx.names().len(), names);
    });
}
