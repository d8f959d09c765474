//! `--solver` with Open MPI's `mpirun`, on this machine alone.

use std::fs;
use std::process::{Command, Output, Stdio};
use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

use crate::support::{PROGRAM, is_installed, joined};

const RANKS: usize = 3;
/// The tests may run as root, and on fewer cores than there are ranks.
const MPIRUN: &str = "mpirun --allow-run-as-root --oversubscribe -np 3 sh rank.sh";
/// Models of this many variables reach `mpirun` in many pieces.
const VARS: usize = 20_000;

/// A folder with the script that each rank runs, and a folder for temporary files.
struct Job(TempDir);

impl Job {
    /// The script finds its rank in `$rank`, and the problem in `$1`.
    fn new(script: &str) -> Option<Self> {
        if !is_installed("mpirun") || !is_installed("cadical") {
            return None;
        }
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str, text: String| fs::write(folder.path().join(name), text).unwrap();
        write("rank.sh", format!("rank=$OMPI_COMM_WORLD_RANK\necho $$ >pid$rank\n{script}\n"));
        let pairs = joined(VARS / 2, "", |i| format!("{} -{} 0\n", 2 * i + 1, 2 * i + 2));
        write("sat.cnf", format!("p cnf {VARS} {}\n{pairs}", VARS / 2));
        write("unsat.cnf", "p cnf 2 3\n1 2 0\n-1 0\n-2 0\n".to_owned());
        fs::create_dir(folder.path().join("tmp")).unwrap();
        Some(Self(folder))
    }

    fn command(&self, solver: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(PROGRAM);
        command.current_dir(&self.0).env("TMPDIR", self.0.path().join("tmp"));
        command.args(["--solver", solver]).args(arguments);
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn solve(&self, problem: &str) -> Output {
        let output =
            self.command(MPIRUN, &["--timeout", "100", "solve", problem]).output().unwrap();
        self.assert_nothing_is_left();
        output
    }

    /// Those of the ranks that have started.
    fn process_ids(&self) -> Vec<u32> {
        let read = |rank| fs::read_to_string(self.0.path().join(format!("pid{rank}"))).ok();
        (0..RANKS).filter_map(|rank| read(rank)?.trim().parse().ok()).collect()
    }

    fn assert_nothing_is_left(&self) {
        let is_running = |id: &u32| {
            fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
        };
        wait_until("no rank is left", || !self.process_ids().iter().any(is_running));
        let files: Vec<_> = fs::read_dir(self.0.path().join("tmp")).unwrap().collect();
        assert!(files.is_empty(), "{files:?}");
    }
}

fn wait_until(what: &str, is_so: impl Fn() -> bool) {
    for _ in 0..3000 {
        if is_so() {
            return;
        }
        sleep(Duration::from_millis(10));
    }
    panic!("it never came about that {what}");
}

/// The program checks a model before it exits with 10.
fn assert_decides(script: &str) {
    let Some(job) = Job::new(script) else { return };
    for (problem, status) in [("sat.cnf", 10), ("unsat.cnf", 20)] {
        let output = job.solve(problem);
        assert_eq!(output.status.code(), Some(status), "{script}: {output:?}");
    }
}

#[test]
fn one_rank_answers() {
    assert_decides("[ $rank = 1 ] && exec cadical \"$1\"\nexec sleep 200");
    assert_decides("[ $rank = 2 ] && cadical \"$1\" || echo c done");
}

#[test]
fn all_ranks_answer_with_different_models() {
    assert_decides("exec cadical --phase=$((rank % 2)) --lucky=0 \"$1\"");
    assert_decides("cadical --phase=$((rank % 2)) --lucky=0 \"$1\"\nexit 0");
}

#[test]
fn standard_input_reaches_the_first_rank() {
    assert_decides("[ $rank = 0 ] && exec cadical\n[ -z \"$(cat)\" ] && echo s UNKNOWN");
}

#[test]
fn ranks_that_disagree_or_fail_are_an_error() {
    for (script, cause) in [
        ("[ $rank = 0 ] && echo s UNSATISFIABLE || cadical \"$1\"\nexit 0", "in one process"),
        ("[ $rank = 0 ] && exit 7\nexec sleep 200", "exit status 7"),
    ] {
        let Some(job) = Job::new(script) else { return };
        let output = job.solve("sat.cnf");
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{output:?}");
    }
}

#[test]
fn no_rank_survives_a_signal() {
    let in_script = format!("sh -c '{MPIRUN}; exit'");
    for (solver, signal) in [(MPIRUN, Signal::INT), (&in_script, Signal::TERM)] {
        let Some(job) = Job::new("trap '' TERM INT\nexec sleep 200") else { return };
        let mut child = job.command(solver, &["solve", "sat.cnf"]).spawn().unwrap();
        wait_until("the ranks have started", || job.process_ids().len() == RANKS);
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().code(), None);
        job.assert_nothing_is_left();
    }
}

#[test]
fn no_rank_survives_a_timeout() {
    let Some(job) = Job::new("exec sleep 200") else { return };
    let output = job.command(MPIRUN, &["--timeout", "3", "solve", "sat.cnf"]).output().unwrap();
    assert_eq!(output.stdout, b"s UNKNOWN\n");
    job.assert_nothing_is_left();
}

#[test]
fn no_rank_survives_a_launcher_that_hangs() {
    let Some(job) = Job::new("exec sleep 200") else { return };
    let launcher = "sh -c 'trap \"\" TERM; OMPI_COMM_WORLD_RANK=0 setsid sh rank.sh & wait'";
    let mut child = job.command(launcher, &["solve", "sat.cnf"]).spawn().unwrap();
    wait_until("the rank has started", || job.process_ids().len() == 1);
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    child.wait().unwrap();
    job.assert_nothing_is_left();
}
