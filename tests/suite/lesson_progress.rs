//! Progress in the lessons, which the REPL keeps beside its history.

use std::fs;
use std::path::{Path, PathBuf};

use crate::repl::Terminal;
use crate::support::program;

fn file_in(home: &Path) -> PathBuf {
    home.join(".local/state/calculemus/progress.toml")
}

fn home_with(progress: &[u8]) -> tempfile::TempDir {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir_all(file_in(home.path()).parent().unwrap()).unwrap();
    fs::write(file_in(home.path()), progress).unwrap();
    home
}

#[test]
fn the_stored_sample_is_read_and_resumed() {
    let home = home_with(include_bytes!("../stored/progress-1.toml"));
    let mut terminal = Terminal::open(home.path(), &[]);
    terminal.expect(":lesson\r", "first-steps        done");
    terminal.expect(":lesson\r", "`:lesson resume` goes on with structure");
    terminal.expect(":lesson structure\r", "You had reached step 3");
    terminal.answer(":lesson resume\r");
    terminal.expect(":lesson\r", "structure 3/");
    let kept = fs::read_to_string(file_in(home.path())).unwrap();
    assert_eq!(kept, include_str!("../stored/progress-1.toml"));
}

#[test]
fn enter_reminds_of_a_question_until_it_is_answered() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[]);
    terminal.expect(":lesson 1\r", "Lesson 1 of");
    terminal.expect("\r", "waits for your answer");
    terminal.expect("and\r", "one letter");
    terminal.expect("c\r", "Right");
    terminal.answer(":step cnf!{p q, -p -q}\r");
    terminal.expect("\r", "Step 1: ");
    terminal.answer(":stop\r");
    terminal.expect("\r", "truth values");
    Terminal::open(home.path(), &[]).expect(":lesson\r", "first-steps        step 2 of");
}

#[test]
fn two_instances_keep_each_others_progress() {
    let home = home_with(b"format = 1\n[lessons.unheard-of]\nstep = 4\nfinished = false\n");
    let mut first = Terminal::open(home.path(), &[]);
    let mut second = Terminal::open(home.path(), &[]);
    first.answer(":lesson 1\r");
    second.answer(":lesson 2\r");
    first.answer(":lesson skip\r");
    first.answer("\r");
    second.answer(":lesson 1\r");
    let kept: toml::Table = fs::read_to_string(file_in(home.path())).unwrap().parse().unwrap();
    for (lesson, step) in [("first-steps", 2), ("implication", 1), ("unheard-of", 4)] {
        assert_eq!(kept["lessons"][lesson]["step"].as_integer(), Some(step), "{lesson}");
    }
}

#[test]
fn a_damaged_or_later_file_is_left_as_it_is() {
    for (content, cause) in [
        (&b"format = 2\nlessons = []\n"[..], "later"),
        (b"format = 1\nlessons = 7\n", "damaged"),
        (b"\xff\xfe\x00", "damaged"),
    ] {
        let home = home_with(content);
        let mut terminal = Terminal::open(home.path(), &[]);
        terminal.expect(":lesson 1\r", cause);
        terminal.expect(":lesson\r", "step 1 of");
        assert_eq!(fs::read(file_in(home.path())).unwrap(), content);
    }
}

#[test]
fn scripts_and_the_sandbox_keep_no_progress() {
    let home = tempfile::tempdir().unwrap();
    fs::write(home.path().join("walk.logic"), ":lesson 1\n:lesson next\n:lesson stop").unwrap();
    Terminal::open(home.path(), &[]).answer(":load walk.logic\r");
    Terminal::open(home.path(), &["--sandbox"]).expect(":lesson 1\r", "Lesson 1 of");
    let mut script = program();
    script.env("HOME", home.path()).env_remove("XDG_STATE_HOME");
    script.arg(home.path().join("walk.logic")).assert().success();
    assert!(!file_in(home.path()).exists());
}
