//! Runs the worked examples in tests/cases. A case is a script, `run`, and what the JSON of its
//! last statement (or of its first error) must hold:
//!
//! | key | meaning |
//! |---|---|
//! | `files` | written beside the script first; `{public}` in `run` is the public data |
//! | `error`, `at`, `mentions` | the kind, the line and column, and text in the message or a note |
//! | `note` | whether there are notes |
//! | `model`, `only` | values that the model includes, and all of its variables |
//! | `same_as`, `reads_as` | a formula that `formula` is equivalent to, or has the tree of |
//! | `clauses`, `terms`, `learned` | as `p -q, r`, in any order but for learned clauses |
//! | `sizes` | the lengths of lists |
//! | `column` | the last column of a truth table, as `FTTF` |
//! | `steps` | as `decide p, propagate -q 3, conflict 2` |
//! | `fault` | a line that `faults` names |
//! | any other | equals the JSON key of that name |

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};

use crate::oracle::{Formula, clauses_in, formula_in, model_in};
use crate::support::{json_lines, program, public_data, strings};

fn literal_sets(text: &str) -> Vec<BTreeSet<String>> {
    let parts = text.split(',').filter(|part| !part.trim().is_empty());
    parts
        .map(|part| {
            part.split_whitespace().filter(|word| *word != "⊥").map(str::to_owned).collect()
        })
        .collect()
}

pub fn spell_steps(steps: &Value) -> String {
    let spell = |step: &Value| {
        let keys: &[&str] = match step["kind"].as_str().unwrap() {
            "propagate" => &["kind", "literal", "clause"],
            "conflict" => &["kind", "clause"],
            "learn" | "restart" => &["kind"],
            "backjump" => &["kind", "level"],
            _ => &["kind", "literal"],
        };
        keys.iter().map(|key| step[key].to_string().replace('"', "")).collect::<Vec<_>>().join(" ")
    };
    steps.as_array().unwrap().iter().map(spell).collect::<Vec<_>>().join(", ")
}

fn holds(key: &str, want: &Value, got: &Value) -> bool {
    let text = want.as_str().unwrap_or_default();
    let list = |key: &str| got[key].as_array().unwrap().iter();
    match key {
        "run" | "files" => true,
        "error" => got["error"]["kind"] == *want,
        "at" => json!([got["error"]["line"], got["error"]["column"]]) == *want,
        "mentions" => format!("{} {}", got["error"]["message"], got["notes"]).contains(text),
        "note" => got.get("notes").is_some() == *want,
        "model" => model_in(want).iter().all(|(var, &value)| got["model"][var] == value),
        "only" => model_in(&got["model"]).into_keys().eq(BTreeSet::from_iter(strings(want))),
        "same_as" => formula_in(got).is_equivalent_to(&Formula::parse(text)),
        "reads_as" => formula_in(got) == Formula::parse(text),
        "clauses" | "terms" => {
            let (mut want, mut got) = (
                literal_sets(text),
                clauses_in(&got[key]).into_iter().map(BTreeSet::from_iter).collect::<Vec<_>>(),
            );
            want.sort();
            got.sort();
            want == got
        }
        "learned" => {
            let learned = list("steps").filter(|step| step["kind"] == "learn");
            learned
                .map(|step| BTreeSet::from_iter(strings(&step["literals"])))
                .eq(literal_sets(text))
        }
        "sizes" => want.as_object().unwrap().iter().all(|(key, size)| list(key).len() == *size),
        "column" => list("rows")
            .map(|row| if row.as_array().unwrap().last().unwrap() == true { 'T' } else { 'F' })
            .eq(text.chars()),
        "steps" => spell_steps(&got["steps"]) == text,
        "fault" => list("faults").any(|fault| fault["line"] == *want),
        _ => got[key] == *want,
    }
}

fn miss(case: &Value) -> Option<String> {
    let mut script = case["run"].as_str().unwrap().to_owned();
    if script.contains("{public}") {
        script = script.replace("{public}", public_data()?.to_str().unwrap());
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in case["files"].as_object().into_iter().flatten() {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text.as_str().unwrap()).unwrap();
    }
    let output =
        program().arg("--json").current_dir(&folder).write_stdin(script.as_str()).output().unwrap();
    let got = json_lines(&output.stdout).pop().unwrap_or_default();
    let is_right = got.get("error").is_some() == case.get("error").is_some()
        && case.as_object().unwrap().iter().all(|(key, want)| holds(key, want, &got));
    (!is_right).then(|| format!("{case}\n    got {:.400}", got.to_string()))
}

#[test]
fn worked_examples() {
    let mut misses = Vec::new();
    for file in fs::read_dir("tests/cases").unwrap() {
        let cases: Value =
            toml::from_str(&fs::read_to_string(file.unwrap().path()).unwrap()).unwrap();
        misses.extend(cases["case"].as_array().unwrap().iter().filter_map(miss));
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn every_spelling_of_every_connective() {
    let spellings = [
        ("¬", r"~ ∼ ! - − – not NOT \neg \lnot \not"),
        ("∧", r"& && /\ * · ⋀ and And \land \wedge \and"),
        ("↑", "⊼ nand"),
        ("⊕", r"⊻ xor \oplus"),
        ("∨", r"| || \/ + ⋁ or \lor \vee \or v V"),
        ("↓", "⊽ nor"),
        ("→", r"-> => ==> ⇒ ⟹ ⟶ ⊃ implies \to \rightarrow \Rightarrow \implies"),
        ("↔", r"<-> <=> ⇔ ⟺ ⟷ ≡ iff \leftrightarrow \iff"),
        ("⊤", r"true True 1 \top"),
        ("⊥", r"false FALSE 0 \bot"),
        ("⊨", r"⊢ |= |- ∴ \models \vdash"),
    ];
    for (symbol, others) in spellings {
        let template = match symbol {
            "¬" => "_ q",
            "⊤" | "⊥" => "_",
            _ => "p _ q",
        };
        let read = |spelling| crate::support::run(&template.replace('_', spelling));
        others
            .split(' ')
            .for_each(|spelling| assert_eq!(read(spelling), read(symbol), "{spelling}"));
    }
}
