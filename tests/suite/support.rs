//! Ways to run the product.

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use calculemus::Workbench;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_calculemus");

pub fn program() -> Command {
    let mut command = Command::new(PROGRAM);
    command.env_remove("NO_COLOR").timeout(std::time::Duration::from_secs(300));
    command
}

/// The JSON of a script's last statement.
pub fn run_in(workbench: &mut Workbench, script: &str) -> Value {
    let outcomes = workbench.run(script).unwrap_or_else(|error| panic!("{script:.200}: {error}"));
    serde_json::from_str(&outcomes.last().unwrap().to_json()).unwrap()
}

pub fn run(script: &str) -> Value {
    run_in(&mut Workbench::new(), script)
}

/// The JSON of each statement of a script that is piped to the program, and goes on after errors.
pub fn run_program(folder: &Path, script: impl Into<Vec<u8>>) -> Vec<Value> {
    let output = program()
        .args(["--json", "--keep-going"])
        .current_dir(folder)
        .write_stdin(script)
        .output()
        .unwrap();
    json_lines(&output.stdout)
}

pub fn json_lines(bytes: &[u8]) -> Vec<Value> {
    str::from_utf8(bytes).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn strings(list: &Value) -> Vec<String> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap().to_owned()).collect()
}

/// Standard output and standard error together, as a terminal would interleave them.
pub fn transcript(folder: &Path, arguments: &[&str]) -> String {
    let log = tempfile::NamedTempFile::new().unwrap();
    let mut command = std::process::Command::new(PROGRAM);
    command.args(["--echo", "--keep-going"]).args(arguments).current_dir(folder);
    command.stdout(log.as_file().try_clone().unwrap()).stderr(log.as_file().try_clone().unwrap());
    command.status().unwrap();
    std::fs::read_to_string(log.path()).unwrap()
}

/// The folder with the public `cnf/` and `graphs/`, which are not ours to ship.
pub fn public_data() -> Option<PathBuf> {
    let folder = std::env::var_os("CALCULEMUS_DATA").map(PathBuf::from);
    if folder.is_none() {
        skip("CALCULEMUS_DATA does not name a folder of public instances");
    }
    folder
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1685), failure_persistence: None, ..Config::default() }
}

pub fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// One more pigeon than holes: small, and out of reach of any resolution-based solver.
pub fn pigeonhole(holes: usize) -> String {
    let mut clauses: Vec<String> =
        (0..=holes).map(|pigeon| joined(holes, " ", |hole| format!("p{pigeon}_{hole}"))).collect();
    for hole in 0..holes {
        for a in 0..=holes {
            clauses.extend((0..a).map(|b| format!("-p{a}_{hole} -p{b}_{hole}")));
        }
    }
    format!("cnf!{{{}}}", clauses.join(", "))
}

/// Whether an outside program can be run. If not, the test fails under `CI`, and is otherwise said
/// to be skipped.
pub fn is_installed(name: &str) -> bool {
    let is_there = std::process::Command::new(name).arg("--help").output().is_ok();
    if !is_there {
        assert!(std::env::var_os("CI").is_none(), "{name} is not installed, and CI skips nothing");
        skip(&format!("{name} is not installed"));
    }
    is_there
}

/// Past the harness, which would swallow the output of a passing test.
fn skip(reason: &str) {
    std::io::Write::write_all(&mut std::io::stderr(), format!("skipped: {reason}\n").as_bytes())
        .unwrap();
}
