//! `:grade`, on files as students save them.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::Path;

use serde::Deserialize;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{json_lines, program, run_program, transcript};

const SHEET: &str = r#"
[[question]]
kind = "cnf"
formula = "(p <-> q) | r"

[[question]]
id = "2b"
kind = "proof"
argument = "p -> q, p |- q"
points = 2
"#;

/// Full marks for `SHEET`.
const RIGHT: &str = include_str!("../stored/answers-1.txt");
const WRONG: &str = "## 1\np | r\n## 2b\n1 q premise\n";

/// A folder with the sheet `s.toml`, and these files in `class`.
fn class(sheet: &str, files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("s.toml"), sheet).unwrap();
    fs::create_dir(folder.path().join("class")).unwrap();
    for (name, contents) in files {
        fs::write(folder.path().join("class").join(name), contents).unwrap();
    }
    folder
}

fn grade(folder: &TempDir, arguments: &str) -> Value {
    run_program(folder.path(), format!(":grade s.toml {arguments}\n")).remove(0)
}

fn column(result: &Value, key: &str) -> Value {
    let students = result["students"].as_array().unwrap_or_else(|| panic!("{result}"));
    students.iter().map(|student| student[key].clone()).collect()
}

fn read(folder: &TempDir, path: &str) -> String {
    fs::read_to_string(folder.path().join(path)).unwrap()
}

fn says(value: &Value, words: &str) {
    assert!(value.to_string().contains(words), "no `{words}` in {value}");
}

#[test]
fn right_answers_pass_and_wrong_or_lazy_ones_do_not() {
    #[derive(Deserialize)]
    struct Cases {
        case: Vec<Case>,
    }
    #[derive(Deserialize)]
    struct Case {
        question: String,
        answers: Vec<(u32, String)>,
    }
    for case in toml::from_str::<Cases>(include_str!("homework.toml")).unwrap().case {
        let folder = class(&format!("[[question]]\n{}", case.question), &[]);
        for (at, (_, answer)) in case.answers.iter().enumerate() {
            fs::write(folder.path().join(format!("class/{at}.txt")), format!("## 1\n{answer}\n"))
                .unwrap();
        }
        let result = grade(&folder, "class");
        let expected: Value = case.answers.iter().map(|(points, _)| *points).collect();
        assert_eq!(column(&result, "score"), expected, "{}{result}", case.question);
    }
}

#[test]
fn files_are_read_as_they_are_saved() {
    let utf16 = format!("\u{FEFF}{RIGHT}").replace('\n', "\r\n");
    let mut files: Vec<Vec<u8>> = vec![
        RIGHT.into(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        RIGHT.replace('\n', "\r").into(),
        RIGHT.bytes().map(|byte| if byte == b'~' { 0xAC } else { byte }).collect(),
        format!("Name: Zoë\n```\n{RIGHT}```\n").into(),
        RIGHT.replace("## 2b\n", "```\n## 2b\n~~~\n").replace("## 1\n", "## 1\n```text\n").into(),
        RIGHT.replace("## 2b", "### **Question 2B** (2 points)").into(),
        RIGHT.replace("## 1", "## 1. Normal forms").into(),
    ];
    for heading in ["##", "## Question ", "## Q", "# ", "  ## Exercise\u{A0}"] {
        files.push(RIGHT.replace("## ", heading).into());
    }
    for file in files {
        let result = grade(&class(SHEET, &[("a.txt", &file)]), "class");
        assert_eq!(column(&result, "score"), json!([3]), "{}", String::from_utf8_lossy(&file));
        assert_eq!(column(&result, "remarks"), json!([[]]));
    }
}

#[test]
fn three_negations_are_no_code_fence() {
    let sheet = "[[question]]\nkind = 'translate'\ntext = 'It is not wet.'\n\
                 words = { w = 'it is wet' }\nkey = '~w'";
    let folder = class(sheet, &[("a.txt", b"## 1\n~~~\n~~~w\n~~~\n")]);
    assert_eq!(column(&grade(&folder, "class"), "score"), json!([1]));
}

#[test]
fn a_bad_file_is_named_for_what_it_is_and_the_class_goes_on() {
    let long = RIGHT.replace("(~p", &format!("{}(~p", "(p | ~p) & ".repeat(10_000)));
    for (file, score, words) in [
        ("%PDF-1.7".to_owned(), 0, "a PDF file"),
        ("PK\x03\x04".to_owned(), 0, "a Word file"),
        (String::new(), 0, "no headings"),
        (RIGHT.replace("format 1", "format 2"), 0, "later version"),
        (format!("{RIGHT}## 1\n"), 2, "given twice"),
        (RIGHT.replace("## 2b", "## 2"), 1, "`## 2` in line 8 names no question"),
        (RIGHT.replace("## 1", "## 1.5"), 2, "names no question"),
        (long, 2, "long"),
    ] {
        let folder = class(SHEET, &[("a.txt", file.as_bytes()), ("b.txt", RIGHT.as_bytes())]);
        let result = grade(&folder, "class");
        assert_eq!(column(&result, "score"), json!([score, 3]), "{words}");
        says(&result, words);
    }
}

#[test]
fn a_folder_is_sorted_and_what_is_no_answer_is_passed_over() {
    let right = RIGHT.as_bytes();
    let folder = class(SHEET, &[("B.txt", right), ("a.md", right), (".hidden", right)]);
    let stray_byte = folder.path().join("class").join(OsStr::from_bytes(b"c\xE9.txt"));
    // Some file systems have no such names.
    let expected = match fs::write(stray_byte, right) {
        Ok(()) => json!(["a", "B", "c\u{FFFD}"]),
        Err(_) => json!(["a", "B"]),
    };
    grade(&folder, "class/a.md --gradescope class/results.json --feedback class");
    for _ in 0..2 {
        let result = grade(&folder, "class . --output class/grades.csv --feedback class/notes");
        assert_eq!(column(&result, "name"), expected);
    }
    assert_eq!(column(&grade(&folder, "class class/a.md"), "name"), expected);
    assert_eq!(column(&grade(&folder, "class/B.txt class/a.md"), "name"), json!(["B", "a"]));
    says(&grade(&folder, "class/b.text")["error"], "Cannot read");
}

#[test]
fn a_link_does_not_lead_out_of_its_folder() {
    let folder = class(SHEET, &[("a.txt", WRONG.as_bytes())]);
    let at = |path| folder.path().join(path);
    fs::write(at("key.txt"), RIGHT).unwrap();
    symlink("../key.txt", at("class/b.txt")).unwrap();
    symlink("..", at("class/c")).unwrap();
    symlink("../new.csv", at("class/d.csv")).unwrap();
    for files in ["class", "class/a.txt class/b.txt class/c class/d.csv"] {
        assert_eq!(column(&grade(&folder, files), "score"), json!([0, 0, 0, 0]));
    }
    says(&grade(&folder, "class --output class/d.csv")["error"], "not written over");
    says(&grade(&folder, "class --feedback class/c/")["error"], "it is a link");
    assert!(!at("new.csv").exists());
}

#[test]
fn nothing_is_written_over_a_students_work_or_feedback() {
    let (right, wrong) = (RIGHT.as_bytes(), WRONG.as_bytes());
    let folder = class(SHEET, &[("a.txt", right), ("a.md", wrong), ("a (2).md", wrong)]);
    for _ in 0..2 {
        says(&grade(&folder, "class --feedback class"), "has the same name");
        assert_eq!(read(&folder, "class/a.txt"), RIGHT);
        assert!(read(&folder, "class/a (2).txt").starts_with("-- calculemus feedback for a (2)\n"));
        assert!(read(&folder, "class/a (3).txt").contains("Score: 0 of 3"));
        assert!(read(&folder, "class/a (4).txt").contains("Score: 3 of 3"));
        assert_eq!(fs::read_dir(folder.path().join("class")).unwrap().count(), 6);
    }
    says(&grade(&folder, "class --output class/a.txt")["error"], "not written over");
    says(&grade(&folder, "class/a.md --gradescope s.toml")["error"], "not written over");

    grade(&folder, "class/a.txt --student ../b --feedback out");
    assert!(read(&folder, "out/_b.txt").contains("3 of 3"));
    symlink("../elsewhere.txt", folder.path().join("out/a.txt")).unwrap();
    grade(&folder, "class/a.txt --feedback out");
    assert!(read(&folder, "out/a (2).txt").contains("3 of 3"));
    assert!(!folder.path().join("elsewhere.txt").exists());
}

#[test]
fn names_and_answers_stay_text() {
    let folder = class(SHEET, &[("=1+1, x.txt", RIGHT.as_bytes()), ("b.txt", b"## 1\n\x1B[2J")]);
    grade(&folder, "class --output grades.csv --feedback out");
    assert_eq!(read(&folder, "grades.csv"), "student,1,2b,total\n\"'=1+1, x\",1,2,3\nb,0,0,0\n");
    assert!(!read(&folder, "out/b.txt").contains('\x1B'));
    assert!(!transcript(folder.path(), &["grade", "s.toml", "class/b.txt"]).contains('\x1B'));
}

#[test]
fn gradescope_gets_a_test_for_each_question() {
    let half = RIGHT.replace("->e", "~e");
    let folder = class(SHEET, &[("a.txt", half.as_bytes()), ("b.txt", b"")]);
    grade(&folder, "class/a.txt --gradescope results.json");
    let results: Value = serde_json::from_str(&read(&folder, "results.json")).unwrap();
    let keys = ["name", "number", "score", "max_score", "status", "visibility"];
    let test = |at: usize| json!(keys.map(|key| &results["tests"][at][key]));
    assert_eq!(results["score"], 1);
    assert_eq!(test(0), json!(["Question 1", "1", 1, 1, "passed", "visible"]));
    assert_eq!(test(1), json!(["Question 2b", "2", 0, 2, "failed", "visible"]));
    says(&grade(&folder, "class --gradescope results.json")["error"], "for one student");
}

#[test]
fn the_form_alone_gives_nothing_away() {
    let form =
        |answers: &str| grade(&class(SHEET, &[("a.txt", answers.as_bytes())]), "class --form-only");
    assert_eq!(form(RIGHT)["answer"], true);
    assert_eq!(form(RIGHT), form(WRONG));
    let unreadable = form(&WRONG.replace("p | r", "p | (r"));
    assert_eq!(unreadable["answer"], false);
    assert_eq!(unreadable["students"][0]["questions"][0]["readable"], false);
}

#[test]
fn the_sandbox_lists_only_its_own_folders() {
    let folder = class(SHEET, &[("a.txt", RIGHT.as_bytes()), ("s.toml", SHEET.as_bytes())]);
    let run = |files| {
        let mut program = program();
        program.args(["--json", "--sandbox", "grade", "s.toml", files]);
        json_lines(&program.current_dir(folder.path().join("class")).output().unwrap().stdout)
    };
    assert_eq!(column(&run(".")[0], "score"), json!([3]));
    says(&run("..")[0]["error"], "--sandbox");
}

#[test]
fn the_example_class() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/sheet");
    let script = ":grade sheet.toml answers\n:grade sheet.toml answers/slips.md\n\
                  :grade --form-only sheet.toml answers/shortcuts.txt";
    insta::assert_snapshot!(transcript(&folder, &["-e", script]));
}
