//! Reading and checking a sheet, working through it, and what is written from it.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::exports::tool;
use crate::support::{is_installed, run_program, transcript};

const EXAMPLE: &str = include_str!("../../examples/sheet/sheet.toml");
const STORED: &str = include_str!("../stored/sheet-1.toml");

/// Text that means something to LaTeX, HTML, Markdown and a file of answers.
const AWKWARD: &str = r#"
title = '50% <b>of</b> \end{document} & “Gödel” – $x_1$'
[[question]]
kind = "choice"
text = "\n<script>alert(1)</script>\n## 2\nb\r## 3 \u001b[31m `"
choices = ['\input{x}', "</td> | #"]
key = 2
"#;

fn folder_with(sheet: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("s.toml"), sheet).unwrap();
    folder
}

fn written(folder: &TempDir, options: &str, name: &str) -> String {
    let results = run_program(folder.path(), format!(":sheet s.toml {options} --output {name}"));
    assert_eq!(results[0]["output"], name, "{results:?}");
    fs::read_to_string(folder.path().join(name)).unwrap()
}

fn error_of(sheet: &str, options: &str) -> Value {
    let folder = folder_with(sheet);
    let error = run_program(folder.path(), format!(":sheet s.toml {options}"))[0]["error"].clone();
    assert_eq!(fs::read_to_string(folder.path().join("s.toml")).unwrap(), sheet);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    error
}

#[test]
fn the_stored_sheet_is_read() {
    let result = &run_program(folder_with(STORED).path(), ":sheet s.toml")[0];
    assert_eq!(result["title"], "A stored sheet");
    assert_eq!(result["ids"], json!(["1a", "2", "7"]));
    assert_eq!(result["points"], 4.5);
}

/// Handouts that are already printed depend on these.
#[test]
fn a_name_gives_the_same_variant_for_good() {
    let folder = folder_with(STORED);
    let variant = |name: &str| written(&folder, &format!("--public --student {name}"), "p.toml");
    for (name, formula, text) in [
        ("s1", "q ∧ ¬s → r ∨ p", "mind `s`"),
        ("s2", "s ∧ ¬q → r ∨ p", "mind `q`"),
        ("s3", "s ∧ ¬q → r ∨ p", "mind `q`"),
        ("zoë", "s ∧ ¬p → r ∨ q", "mind `p`"),
    ] {
        let sheet = variant(name);
        assert!(sheet.contains(formula) && sheet.contains(text), "{name}: {sheet}");
    }
    assert!(variant("s1").contains("\"r → q, q → p ⊢ r → p\""));
    assert!(variant("s1").contains("r = \"it is wet\""));
    assert_eq!(variant("ZOË"), variant("zoe\u{308}"));
}

#[test]
fn every_fault_is_reported_with_its_line() {
    let sheet = r#"titel = "Faults"
[[question]]
kind = "cnf"
formla = "p <-> q"
[[question]]
id = 1
kind = "proof"
argument = "p -> q, q |- p"
[[question]]
kind = "cnf"
formula = "p | q"
[[question]]
kind = "tabel"
points = -1
[[question]]
kind = "classify"
formula = "p & & q"
[[question]]
kind = "table"
formula = "p -> q"
minimal = true
[[question]]
kind = "model"
formula = "p & ~q"
text = "Make p true."
vary = true
[[question]]
formula = "p"
[[question]]
kind = "proof"
argument = "|- p | ~p"
rules = "huth-ryan-basic"
without = "¬¬e, PBC, LEM"
"#;
    insta::assert_snapshot!(transcript(folder_with(sheet).path(), &["-e", ":sheet s.toml"]));
}

#[test]
fn what_cannot_be_read_or_written_is_refused() {
    for (sheet, options, cause) in [
        ("", "", "no questions"),
        ("format = 2\nnovelty = 1", "", "later version"),
        ("[[question]]\nkind = cnf", "", "TOML"),
        ("[question]\nkind = 'cnf'", "", "[[question]]"),
        ("[[question]]\nkind = 'classify'\nformula = 'p'\nid = '=1'", "", "`id` must be"),
        ("[[question]]\nkind = 'classify'\nformula = 'p'\npoints = nan", "", "`points` must be"),
        ("[[question]]\nkind = 'classify'\nformula = 'p'\nvary = true", "", "two letters"),
        (STORED, "--key", "--output key.txt"),
        (STORED, "--key --template --output a.txt", "just one"),
        (STORED, "--key --output a.tex", "plain text"),
        (STORED, "--output a.pdf", "`.tex`"),
        (STORED, "--public --output ./s.toml", "the sheet itself"),
        (STORED, "--question 3", "1a, 2, 7"),
    ] {
        let error = error_of(sheet, options);
        assert!(error["message"].as_str().unwrap().contains(cause), "{sheet} {options}: {error}");
    }
}

#[test]
fn a_right_answer_brings_the_next_question() {
    let sheet = "[[question]]\nkind = 'classify'\nformula = 'p | ~p'\n\
                 [[question]]\nkind = 'model'\nformula = 'p & ~q'\npoints = 2";
    let script = ":sheet s.toml\n:answer contingent\n:answer valid\n:hint\n:answer p, -q\n\
                  :sheet s.toml --question 2";
    insta::assert_snapshot!(transcript(folder_with(sheet).path(), &["-e", script]));
}

#[test]
fn answers_at_the_prompt_are_written_so_that_they_get_the_same_marks() {
    let folder = folder_with(EXAMPLE);
    written(&folder, "--public", "public.toml");
    let script = ":sheet public.toml\ndef dry := ~r & d\n:answer m -> dry\n:answer TTFTFFFT\n\
                  :answer contingent\n:sheet public.toml --question 7\n\
                  def mine := :prove --rules huth-ryan-basic p -> q, ~q |- ~p\n:answer mine\n\
                  :sheet public.toml --question 5\n:set notation boolean\n\
                  :answer (p' + q + r)(p + q' + r)\n\
                  :sheet public.toml --answers --output mine.txt\n:grade s.toml mine.txt";
    let results = run_program(folder.path(), script);
    assert_eq!(results[2]["answer"], Value::Null, "a withheld key gives no verdict");
    let file = fs::read_to_string(folder.path().join("mine.txt")).expect(script);
    assert!(file.contains("\nm → ¬r ∧ d\n") && file.contains("\ncontingent\n"), "{file}");
    assert_eq!(results.last().unwrap()["students"][0]["score"], 8.0, "{results:?}");
}

#[test]
fn a_withheld_key_gives_no_hint() {
    let folder = folder_with(EXAMPLE);
    written(&folder, "--public", "public.toml");
    let results = run_program(folder.path(), ":sheet public.toml\n:hint --show");
    assert!(results[1]["error"]["message"].as_str().unwrap().contains("only your teacher"));
}

#[test]
fn the_template_is_ready_to_type_into() {
    insta::assert_snapshot!(written(&folder_with(EXAMPLE), "--template", "a.txt"));
}

#[test]
fn a_public_sheet_has_the_questions_and_no_key() {
    let folder = folder_with(STORED);
    let public = written(&folder, "--public", "p.toml");
    assert!(!public.contains("w -> r") && !public.contains("converse"), "{public}");
    let template = written(&folder, "--template --student s1", "a.txt");
    assert_eq!(written(&folder_with(&public), "--template --student s1", "a.txt"), template);
    let own = written(&folder, "--public --student s1", "p.toml");
    assert_eq!(written(&folder_with(&own), "--template --student s1", "a.txt"), template);
    let error = error_of(&public, "--key --output k.txt");
    assert!(error["message"].as_str().unwrap().contains("without the key of question 2"));
}

#[test]
fn the_handout_compiles() {
    if !is_installed("pdflatex") {
        return;
    }
    for sheet in [EXAMPLE, AWKWARD] {
        let folder = folder_with(sheet);
        let source = written(&folder, "--student a_b", "h.tex");
        assert!(!source.contains("[U+20") && !source.contains(":answer"), "{source}");
        let log =
            tool(folder.path(), "pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "h"]);
        assert!(!log.contains("Missing character") && !log.contains("Overfull"), "{log}");
    }
}

#[test]
fn tables_are_blank_and_text_stays_text() {
    let folder = folder_with(EXAMPLE);
    assert!(written(&folder, "", "h.md").contains("| F | T | F |  |"));
    assert!(written(&folder, "", "h.html").contains(">F</b></td><td></td></tr>"));

    let folder = folder_with(AWKWARD);
    let html = written(&folder, "", "h.html");
    let page = roxmltree::Document::parse(html.trim_start_matches("<!DOCTYPE html>")).unwrap();
    assert!(!page.descendants().any(|node| node.has_tag_name("script") || node.has_tag_name("b")));
    assert!(page.descendants().any(|node| node.text() == Some("</td> | #")));
    assert!(!written(&folder, "", "h.md").contains("<script>"));
    let template = written(&folder, "--template", "a.txt");
    let is_text = |line: &&str| !line.is_empty() && !line.starts_with("-- ");
    assert_eq!(template.split(['\n', '\r']).filter(is_text).collect::<Vec<_>>(), ["## 1"]);
}

#[test]
fn each_students_key_gets_full_marks_and_the_template_none() {
    let mut sheet = EXAMPLE.replace("vary = true\n", "");
    for run in ["kind = 'dpll'", "kind = 'cdcl'", "kind = 'dpll'\nstrict = true"] {
        sheet +=
            &format!("[[question]]\n{run}\nclauses = 'cnf!{{p q, -p r, -q r, -r s, -r -s}}'\n");
    }
    let folder = folder_with(&sheet.replace("[[question]]", "[[question]]\nvary = true"));
    let score = |file: &str| {
        let result = &run_program(folder.path(), format!(":grade s.toml {file}"))[0];
        result["students"][0]["score"].as_f64().unwrap()
    };
    for name in ["s1", "s2", "s3"] {
        let file = format!("{name}.txt");
        written(&folder, &format!("--template --student {name}"), &file);
        assert_eq!(score(&file), 0.0);
        written(&folder, &format!("--key --student {name}"), &file);
        assert_eq!(score(&file), 22.0);
    }
    fs::copy(folder.path().join("s1.txt"), folder.path().join("s2.txt")).unwrap();
    assert!(score("s2.txt") < 22.0);
}
