//! Reading files as they really come, and writing them safely.

use std::fs;
use std::io::Write;

use serde_json::json;

use crate::support::{program, public_data, run_program};

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// The same text as different editors would save it.
pub fn variants(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    vec![
        text.into(),
        format!("\u{FEFF}{windows}").into(),
        text.replace('\n', "\r").into(),
        utf16(&format!("\u{FEFF}{windows}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252
            .encode(&windows.replace(' ', "\u{A0}").replace('-', "–"))
            .0
            .into(),
        text.replace(' ', "\u{200B}\u{A0}").replace('-', "−").into(),
    ]
}

#[test]
fn scripts_read_alike_however_they_were_saved() {
    let folder = tempfile::tempdir().unwrap();
    for bytes in variants("-- café\ndef f := café ->\n ¬q\n:sat f, q\n") {
        fs::write(folder.path().join("a.logic"), &bytes).unwrap();
        let expected = json!({ "café": false, "q": true });
        assert_eq!(run_program(folder.path(), ":load a.logic")[0]["model"], expected);
        assert_eq!(run_program(folder.path(), bytes)[1]["model"], expected);
    }
}

#[test]
fn connectives_in_other_code_pages_are_refused_with_the_way_out() {
    let folder = tempfile::tempdir().unwrap();
    for encoding in [encoding_rs::GBK, encoding_rs::SHIFT_JIS, encoding_rs::EUC_KR] {
        for connective in ['∧', '∨', '→'] {
            let script = format!(":sat p {connective} q\n");
            let replies = run_program(folder.path(), encoding.encode(&script).0.into_owned());
            let message = replies[0]["error"]["message"].as_str().unwrap();
            assert!(message.ends_with("save it as UTF-8."), "{message}");
        }
    }
}

#[test]
fn dimacs_reads_alike_however_it_was_saved() {
    let text = "c café\np cnf 3 3\n1 -2 0\n2 0 c why not\n-3\n-1 0\n";
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    let mut xz =
        lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    xz.write_all(text.as_bytes()).unwrap();
    let packed = [gzip.finish().unwrap(), xz.finish().unwrap()];
    for bytes in variants(text).iter().chain(&packed) {
        program()
            .args(["solve", "-"])
            .write_stdin(&bytes[..])
            .assert()
            .code(10)
            .stdout("s SATISFIABLE\nv 1 2 -3 0\n")
            .stderr("");
    }
    for bytes in packed {
        program()
            .args(["solve", "-"])
            .write_stdin(&bytes[..bytes.len() - 12])
            .assert()
            .code(2)
            .stdout("");
    }
}

#[test]
fn a_lean_file_gives_its_literals_and_runs_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let lean = r#"import LAMR
/-- def commented := prop!{p} -/
def p := prop!{p ∧ q} --first
private def Γ : CnfForm :=
  cnf!{
    p q, --a clause
    -p
}
def g := prop!{p → q ↔ r}
#eval IO.println "
def quoted := prop!{p}"
def appended := cnf!{p}
  ++ Γ
def twice (f : PropForm) := prop!{p}
def size : Nat := 3
def n := prop!{¬(p ∧ q)}.toNnfForm
"#;
    fs::write(folder.path().join("book.lean"), lean).unwrap();
    let got = run_program(folder.path(), ":load book.lean\ng\nΓ\nn");
    assert_eq!((&got[0]["names"], &got[0]["skipped"]), (&json!(["p", "Γ", "g", "n"]), &json!(3)));
    let formulas: Vec<_> = got[1..].iter().map(|got| &got["formula"]).collect();
    assert_eq!(formulas, ["p → (q ↔ r)", "(p ∨ q) ∧ ¬p", "¬p ∨ ¬q"]);
}

#[test]
fn an_error_changes_no_definition_and_leaves_no_variable_in_its_place() {
    let folder = tempfile::tempdir().unwrap();
    let got = run_program(
        folder.path(),
        "def f := p\ndef f := p ∧ ∧\nq\nf\ndef g := )\ng\n:load --as h no.cnf\nh\n:undef g\ng",
    );
    let summary: Vec<_> = got
        .iter()
        .map(|got| got.get("formula").unwrap_or(&got["error"]["kind"]).as_str().unwrap_or(""))
        .collect();
    assert_eq!(summary, ["", "syntax", "p", "syntax", "usage", "file", "usage", "", "g"]);

    let path = folder.path().join("broken.logic");
    fs::write(&path, "def f := q\ndef g := q\n:vaild q\ndef h := q").unwrap();
    let mut workbench = calculemus::Workbench::new();
    assert_eq!(
        workbench.run(&format!("def f := p\n:load {}", path.display())).unwrap_err().position(),
        Some((3, 1))
    );
    assert_eq!(crate::support::run_in(&mut workbench, "f")["formula"], "p");
    assert!(workbench.run("g").is_err() && workbench.run("h").is_err());

    fs::write(&path, "def f := q\n:assert :valid q\ndef k := q").unwrap();
    workbench.run(&format!(":load {}", path.display())).unwrap();
    assert_eq!(crate::support::run_in(&mut workbench, "f")["formula"], "p");
    assert!(workbench.run("k").is_err());
}

#[test]
fn format_1_is_written_and_read() {
    let folder = tempfile::tempdir().unwrap();
    let long = "a ∧ b ∧ c ∧ d ∧ e ∧ f ∧ g ∧ h ∧ p";
    let script = format!(
        "def twice := ({long}) → ¬({long})\ndef p := cnf!{{z; a -b, ⊥}}\n\
         def q := twice ∨ p\ndef t := propassign!{{p}}"
    );
    run_program(folder.path(), format!("{script}\n:save a.logic"));
    let stored = include_str!("../stored/format-1.logic");
    assert_eq!(fs::read_to_string(folder.path().join("a.logic")).unwrap(), stored);
    let questions = ":show twice\n:show p\n:sat q\n:show t";
    assert_eq!(
        run_program(folder.path(), format!(":load a.logic\n{questions}"))[1..],
        run_program(folder.path(), format!("{script}\n{questions}"))[4..]
    );
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.logic"), "old").unwrap();
    // A limit on the size of files stands in for a full disk.
    let mut shell = assert_cmd::Command::new("sh");
    shell
        .args(["-c", "trap '' XFSZ; ulimit -f 1; exec \"$0\"", crate::support::PROGRAM])
        .current_dir(&folder);
    shell.write_stdin(format!("def f := {}p\n:save a.logic", "p ∧ ".repeat(2000))).assert().code(2);
    assert_eq!(fs::read_to_string(folder.path().join("a.logic")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn public_instances_get_their_published_verdicts() {
    let Some(folder) = public_data().map(|data| data.join("cnf")) else { return };
    let index = fs::read_to_string(folder.join("index.tsv")).unwrap();
    for row in index.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        // The hard ones are for the benchmark. Here they only have to be read, and not answered wrongly.
        let status = program()
            .args(["--timeout", "1", "solve"])
            .arg(folder.join(row[0]))
            .output()
            .unwrap()
            .status
            .code()
            .unwrap();
        assert!(
            matches!((row[1], status), ("SAT", 10 | 0) | ("UNSAT", 20 | 0) | ("MALFORMED", 2)),
            "{}: {status}",
            row[0]
        );
    }
}

#[test]
fn saving_over_a_script_keeps_a_copy() {
    let (folder, script) = (tempfile::tempdir().unwrap(), "-- mine\ndef f := p\n:valid f\n");
    fs::write(folder.path().join("a.logic"), script).unwrap();
    run_program(folder.path(), ":load a.logic\n:save a.logic\n:save a.logic");
    assert_eq!(fs::read_to_string(folder.path().join("a.logic.1.bak")).unwrap(), script);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}
