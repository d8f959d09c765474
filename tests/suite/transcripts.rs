//! The transcripts in the README and docs/ are what the program prints.
//! `CALCULEMUS_BLESS=1 cargo test` rewrites them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::transcript;

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect();
    assert!(!paths.is_empty());
    paths
}

pub fn expect(path: &Path, fresh: &str) {
    if std::env::var_os("CALCULEMUS_BLESS").is_some() {
        fs::write(path, fresh).unwrap();
    }
    let stored = fs::read_to_string(path).unwrap();
    let difference = stored.lines().zip(fresh.lines()).find(|(stored, fresh)| stored != fresh);
    assert!(stored == fresh, "{} is out of date: {difference:#?}", path.display());
}

#[test]
fn each_lesson_runs_as_a_script() {
    for script in files("sessions", "logic") {
        let fresh = transcript(".".as_ref(), &[script.to_str().unwrap()]);
        assert!(!fresh.contains("error:") && !fresh.contains("Assertion failed"), "{fresh}");
    }
}

/// Each `console` block is typed into a fresh session.
#[test]
fn manual() {
    for page in files("docs", "md").into_iter().chain(["README.md".into()]) {
        let (text, folder) = (fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        let mut parts = text.split("```console\n");
        let mut fresh = parts.next().unwrap().to_owned();
        for (block, rest) in parts.map(|part| part.split_once("```").unwrap()) {
            let typed: Vec<&str> = block
                .lines()
                .filter_map(|line| line.strip_prefix("> ").or(line.strip_prefix(". ")))
                .collect();
            fresh += &format!(
                "```console\n{}```{rest}",
                transcript(folder.path(), &["-e", &typed.join("\n")])
            );
        }
        expect(&page, &fresh);
    }
}
