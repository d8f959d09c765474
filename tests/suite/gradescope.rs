//! The autograder in examples/gradescope, on a local folder that is laid out as Gradescope's is.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use serde_json::Value;

use crate::support::{PROGRAM, program};

fn script(name: &str, root: &Path) {
    let path = Path::new("examples/gradescope").join(name);
    Command::new("bash").arg(path).env("AUTOGRADER", root).assert().success();
}

fn results(root: &Path) -> Value {
    script("run_autograder", root);
    serde_json::from_slice(&fs::read(root.join("results/results.json")).unwrap()).unwrap()
}

#[test]
fn the_autograder_marks_a_submission() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    for inner in ["source", "submission"] {
        fs::create_dir(root.join(inner)).unwrap();
    }
    std::os::unix::fs::symlink(PROGRAM, root.join("source/calculemus")).unwrap();
    fs::copy("examples/sheet/sheet.toml", root.join("source/sheet.toml")).unwrap();
    script("setup.sh", root);
    assert_eq!(results(root)["score"], 0);

    fs::write(root.join("submission/a scan.pdf"), "%PDF-1.7\n").unwrap();
    let scan = results(root);
    assert_eq!(scan["score"].as_f64(), Some(0.0));
    assert!(scan.to_string().contains("PDF"), "{scan}");

    let key = ["--key", "--student", "my work", "--output", "submission/my work.txt"];
    program().current_dir(root).args(["sheet", "source/sheet.toml"]).args(key).assert().success();
    let marked = results(root);
    let tests = marked["tests"].as_array().unwrap();
    assert_eq!(tests.len(), 10);
    assert!(tests.iter().all(|test| test["status"] == "passed"), "{marked}");
    let most: f64 = tests.iter().map(|test| test["max_score"].as_f64().unwrap()).sum();
    assert_eq!(marked["score"].as_f64(), Some(most));
}
