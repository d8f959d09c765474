//! LaTeX, other symbols and calls, and the statements that are suggested after a slip.

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use crate::oracle::{Formula, formula_in};
use crate::support::{program, run, run_program, seeded, strings};

/// The JSON of each of several statements of one line.
fn results(statements: &[impl AsRef<str>]) -> Vec<Value> {
    // `:env` keeps each from running into the next.
    let script: String =
        statements.iter().map(|text| format!("{}\n:env\n", text.as_ref())).collect();
    let mut results = run_program(".".as_ref(), script);
    results.retain(|result| result["command"] != "env");
    results
}

fn suggestions(result: &Value) -> Vec<String> {
    result.get("suggestions").map(strings).unwrap_or_default()
}

#[test]
fn what_is_pasted_is_read_as_meant() {
    for (pasted, meant) in [
        (r"$p \to (q \to p)$", "p → (q → p)"),
        (r"\[ \bigl( p \lor q \bigr) \,\wedge\; \sim r \]", "(p ∨ q) ∧ ¬r"),
        (r"$$\left[ p \Longrightarrow q \right] \equiv \perp$$.", "(p → q) ↔ ⊥"),
        (r"\overline{\overline{p} \cdot q} \supset \neg{}r", "¬(¬p ∧ q) → ¬r"),
        (r"\bar p \uparrow \bar{q}", "¬p ↑ ¬q"),
        (r"p \downarrow {q}", "p ↓ q"),
        (r"\neg\phi \veebar \psi_{1}", "¬φ ⊕ ψ_1"),
        (r"\text{rain} \text{ and } \mathit{is\_wet}", "rain ∧ is_wet"),
        (r"P_{1, 02} \land P[1, 2]", "P[1,2] ∧ P[1,2]"),
        (r"not $p \lor q$", "¬(p ∨ q)"),
        (r"$p \lor q$ and $r$", "(p ∨ q) ∧ r"),
        (r"p $\lor$ q $\land$ r", "p ∨ (q ∧ r)"),
        (r"cnf!{\bar{x} y_{1}, z}", "(¬x ∨ y_1) ∧ z"),
        ("p --> q =⇒ r;;", "p → (q → r)"),
        ("p • q ∙ ⟂.", "p ∧ (q ∧ ⊥)"),
        ("p ∨ q <- r ∧ s", "(r ∧ s) → (p ∨ q)"),
        ("(p ← q) ⇐ r", "r → (q → p)"),
        ("all i in -2..0 if i<-1: p", "p"),
        ("Implies(And(p, q ∨ r, s), Not(p))", "(p ∧ ((q ∨ r) ∧ s)) → ¬p"),
        ("OR(p, xor(q, r)) & s", "(p ∨ (q ⊕ r)) ∧ s"),
        ("Nand(p, q, r)", "¬(p ∧ (q ∧ r))"),
        ("And(any i in 1..2: p, q)", "(p ∨ p) ∧ q"),
        ("p And(q)", "p ∧ q"),
        ("Equivalent(p, q, r)", "(p ↔ q) ∧ (q ↔ r)"),
        ("def Equivalent(a, b) := a ∨ b\nEquivalent(p, q)", "p ∨ q"),
        ("def f(a) := equivalent(a, q)\nf(p)", "p ↔ q"),
        (":set caret and\np ^ q ∨ r", "(p ∧ q) ∨ r"),
        (":set caret xor\np ^ q", "p ⊕ q"),
    ] {
        let result = run(pasted);
        assert_eq!(result["formula"], run(meant)["formula"], "{pasted}");
        assert!(suggestions(&result).is_empty(), "{pasted}: {result}");
    }
}

#[test]
fn latex_stands_wherever_a_formula_or_a_variable_does() {
    for statement in [
        r"$p \to q,\ p \therefore q$",
        r":equiv p \equiv p \land p \equiv \neg\neg p",
        r":sat \lbrace p, \bar{q} \rbrace",
        r":equiv $\neg(p \land q)$, $\neg p \lor \neg q$",
        r":eval \phi \land \neg p_{1} with \phi, \neg{p_{1}}",
        "def \\phi := $p \\lor \\neg p$\n:valid φ",
        ":check calc!{\n\\neg\\neg p \\equiv p by double negation\n}",
    ] {
        assert_eq!(run(statement)["answer"], true, "{statement}");
    }
    program().args(["equiv", r"$q \lor \bar{p}$", r"\(q \gets p\)."]).assert().success();
    program().args(["equiv", "Equivalent(p, q)", "Not(Xor(p, q))"]).assert().success();
}

#[test]
fn a_saved_file_reads_the_same_whatever_the_settings() {
    let folder = tempfile::tempdir().unwrap();
    let script = ":set caret xor\ndef \\phi := s ∧ t\ndef f(a) := $a ^ r$ and $q \\lor\\phi$\n\
                  def \\phi := u\n:save f.logic";
    run_program(folder.path(), script);
    for setting in ["and", "off"] {
        let script = format!(":set caret {setting}\n:load f.logic\nf(p)");
        let result = run_program(folder.path(), script).pop().unwrap();
        assert_eq!(formula_in(&result), Formula::parse("(p ⊕ r) ∧ (q ∨ (s ∧ t))"), "{result}");
    }
}

const SLIPS: &[(&str, &[&str])] = &[
    ("p ^ q ^ r", &["p ∧ q ∧ r", "p ⊕ q ⊕ r"]),
    (":valid $p ^ q$", &[":valid $p ∧ q$", ":valid $p ⊕ q$"]),
    ("p > (q > p)", &["p → (q → p)"]),
    ("p & q >> r", &["p & q → r", "p & (q → r)"]),
    ("p | q != r", &["(p | q) ⊕ r", "p | (q ⊕ r)"]),
    ("~p = q", &["~p ↔ q", ":equiv ~p, q"]),
    ("f = p & q", &["def f := p & q", "f ↔ p & q"]),
    (r"p \not\equiv q", &["p ⊕ q"]),
    ("p|-q", &["p ⊢ q", "p ∨ ¬q"]),
    ("(p ∧ q → r", &["(p ∧ q → r)", "(p ∧ q) → r"]),
    (":valid p ∧ q)", &[":valid p ∧ q", ":valid (p ∧ q)"]),
    ("(p ∧ q]", &["(p ∧ q)"]),
    (":equiv p q", &[":equiv p, q"]),
    (":equiv p <-> q", &[":equiv p ≡ q"]),
    ("p, q", &[":sat p, q", "p ⊨ q"]),
    (":valid p ⊨ q", &[":entails p ⊨ q"]),
    (":entails p, q, r", &[":entails p, q ⊨ r"]),
    ("p ⊨ q → p, r", &["p ⊨ (q → p) ∧ r", "p ⊨ (q → p) ∨ r"]),
    ("p ↑ q ↑ r ∨ s", &["(p ↑ q) ↑ r ∨ s", "p ↑ (q ↑ r) ∨ s"]),
    ("p ← q → r", &["(p ← q) → r", "p ← (q → r)"]),
    (":sat p ← q, r ∨ s, t ← p", &[":sat p ← q ∧ (r ∨ s), t ← p", ":sat (p ← q), r ∨ s, t ← p"]),
    ("p → q ↔ r", &["(p → q) ↔ r", "p → (q ↔ r)"]),
    ("p ∧ q ∧ r ⊕ s", &["(p ∧ q ∧ r) ⊕ s", "p ∧ q ∧ (r ⊕ s)"]),
    (r"\neg{p \land q}", &[r"\neg(p \land q)", r"\neg p \land q"]),
    (r"$p \land~q$", &[r"$p \land\neg q$", r"$p \land q$"]),
    (r"p \lnad q", &[r"p \land q"]),
    (r"p \cdots q", &[]),
    (r"p \nrightarrow q", &["¬(p → q)"]),
    (r"p \not\to q", &["¬(p → q)"]),
    (r"p \searrow q", &[]),
    (r"p &\equiv q", &[r"p \equiv q"]),
    (r"\text{it rains} \to q", &[r"it_rains \to q"]),
    (r"\overline{AB}", &[r"\overline{A ∧ B}"]),
    ("all i in 1..2: x_{i}", &["all i in 1..2: x[i]"]),
    ("And([p, q])", &["And(p, q)"]),
    ("Or([p, q])", &["Or(p, q)"]),
    ("¬(p, q → r)", &["¬(p ∧ (q → r))", "¬(p ∨ (q → r))"]),
    ("Equivalent(p)", &[]),
    ("p :- q, r.", &["p ← q ∧ r."]),
    ("cnf!{p v q}", &["cnf!{p q}"]),
    ("cnf!{p\nq\nr}", &["cnf!{p,\nq,\nr}"]),
    (":truth --steps --steps p", &[":truth --steps p"]),
    (r"p \mid q", &["p ∨ q", "p ↑ q"]),
    (r"\bar{x}_1", &[r"\bar{x_1}"]),
    (":set carret and", &[":set caret and"]),
    (":vaild p", &[":valid p"]),
    ("valid p → p", &[":valid p → p"]),
    (":truth --stpes p", &[":truth --steps p"]),
    (":cnf -steps p", &[":cnf --steps p"]),
    (":tseitin --style clasic p", &[":tseitin --style classic p"]),
    ("If p, then q", &["p → q"]),
    ("p only if q", &["p → q"]),
    ("p -> q, p therefore q", &["p -> q, p ⊨ q"]),
    ("p adn q", &["p and q"]),
    ("x[1][2]", &["x[1, 2]"]),
    ("P(1, 2)", &["P[1, 2]"]),
    ("cfn!{p}", &["cnf!{p}"]),
    ("cnf!{1 -2}", &["cnf!{x1 -x2}"]),
    ("def g = p", &["def g := p"]),
    ("n := 3", &["const n := 3"]),
    ("(assert (=> (and p q) (not r)))", &[":sat (p ∧ q) → ¬r"]),
    ("fof(goal, conjecture, (p <~> q) | $true).", &[":valid (p ⊕ q) | true"]),
    ("#eval prop!{p ∧ q}", &["prop!{p ∧ q}"]),
    ("example (p q : Prop) (h : p ∧ q) : q := h.2", &[":entails p ∧ q ⊢ q", ":prove p ∧ q ⊢ q"]),
    ("∀p ∀q. p ∧ q → p", &[":valid p ∧ q → p"]),
    ("∃ i ∈ 1..3: x[i]", &["any i in 1..3: x[i]"]),
    ("∀x (P(x) → Q(x))", &[]),
];

#[test]
fn a_slip_comes_with_its_likely_meanings() {
    let mut wrong = Vec::new();
    for &(slip, meanings) in SLIPS {
        let offered = suggestions(&results(&[slip])[0]);
        if offered != meanings {
            wrong.push(format!("{slip}: {offered:?}"));
        }
        for meaning in offered {
            run(&meaning);
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn another_language_is_named() {
    for (statement, language) in [
        ("(declare-const p Bool)", "SMT-LIB"),
        ("(or p (not q))", "SMT-LIB"),
        ("cnf(c1, axiom, p(X) | ~q).", "TPTP"),
        ("import Mathlib", "Lean"),
        (r"\forall x\, \exists y\, R(x, y)", "quantifier"),
    ] {
        let result = &results(&[statement])[0];
        assert!(result["error"]["message"].as_str().unwrap().contains(language), "{result}");
    }
}

/// Statements that read, with up to three tokens put in, taken out or replaced.
fn damaged() -> impl Strategy<Value = String> {
    let sound = select(vec![
        "( p ∧ q ) → ¬ r ∨ s",
        ":valid [ p ⊕ q ] ↔ r",
        "p → q , p ⊨ q",
        ":equiv p ↑ q , ¬ ( p ∧ q )",
        ":sat $ \\neg{ p \\land q } \\lor r $ , s ← p",
        ":truth And( p , q ) --steps",
        ":sat cnf!{ p -q , r }",
    ]);
    let tokens = "^ > >> = == != <= ← ↑ → ↔ ⊕ ∧ ~ - ( ) [ ] { } , ; . ' \" $ |- ⊨ p 7 if then by \
                  \\lnad \\mid ∀ # ∩ --stpes";
    let tokens = select(tokens.split(' ').chain([""; 6]).collect::<Vec<_>>());
    let damage =
        prop::collection::vec((any::<prop::sample::Index>(), tokens, any::<bool>()), 1..=3);
    (sound, damage).prop_map(|(sound, damage)| {
        let mut words: Vec<&str> = sound.split(' ').collect();
        for (place, token, replaces) in damage {
            let at = place.index(words.len());
            words.splice(at..at + usize::from(replaces), [token]);
        }
        words.join(" ")
    })
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(3) })]

    #[test]
    fn every_suggestion_runs(statements in prop::collection::vec(damaged(), 400)) {
        let offered: Vec<String> = results(&statements).iter().flat_map(suggestions).collect();
        prop_assert!(offered.len() > 100);
        let failed: Vec<_> = offered.iter().filter_map(|text| {
            Some((text, calculemus::Workbench::new().run(text).err()?.to_string()))
        }).collect();
        prop_assert!(failed.is_empty(), "{failed:#?}");
    }
}
