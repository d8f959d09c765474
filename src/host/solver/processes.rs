//! Ending an outside solver, with all that it has started.
//!
//! The solver leads a process group. That group is first asked to end, and is given time, so that a
//! launcher such as `mpirun` can end its remote processes and remove its files. But a launcher puts
//! its ranks in groups of their own. So those groups are looked up beforehand, while their parents
//! are still there, and whatever is left of them is killed too.

use std::collections::BTreeSet;
use std::fs;
use std::process::Child;
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, getpgrp, kill_process_group, test_kill_process_group};

/// Open MPI takes up to two seconds to end its ranks.
const GRACE: Duration = Duration::from_secs(4);
const POLL_INTERVAL: Duration = Duration::from_millis(10);

struct Process {
    id: i32,
    parent: i32,
    group: i32,
}

/// Needs a child that leads a group. It may have exited already.
pub fn end(child: &mut Child) {
    let group = Pid::from_child(child);
    if test_kill_process_group(group).is_err() {
        return;
    }
    let mut groups = groups_below(group);
    let _ = kill_process_group(group, Signal::TERM);
    let start = Instant::now();
    while is_running(child, group) {
        if start.elapsed() >= GRACE {
            groups.extend(groups_below(group));
            break;
        }
        thread::sleep(POLL_INTERVAL);
    }
    for group in groups.into_iter().filter_map(Pid::from_raw).filter(|&group| group != getpgrp()) {
        let _ = kill_process_group(group, Signal::KILL);
    }
}

/// Whether any process of the child's group is. A script may end long before its launcher.
fn is_running(child: &mut Child, group: Pid) -> bool {
    if matches!(child.try_wait(), Ok(None)) {
        return true;
    }
    // An orphan that has exited stays in its group until the system collects it.
    let id = group.as_raw_nonzero().get();
    test_kill_process_group(group).is_ok()
        && running().is_none_or(|all| all.iter().any(|process| process.group == id))
}

/// This group, and those of all the descendants of its members.
fn groups_below(group: Pid) -> BTreeSet<i32> {
    let group = group.as_raw_nonzero().get();
    let all = running().unwrap_or_default();
    let mut groups = BTreeSet::from([group]);
    let mut todo: Vec<&Process> = all.iter().filter(|process| process.group == group).collect();
    let mut seen = BTreeSet::new();
    while let Some(process) = todo.pop() {
        if seen.insert(process.id) {
            groups.insert(process.group);
            todo.extend(all.iter().filter(|other| other.parent == process.id));
        }
    }
    // To the system, group 1 would mean every process.
    groups.retain(|&group| group > 1);
    groups
}

/// The processes that have not exited. Only Linux lists them in this way.
fn running() -> Option<Vec<Process>> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    let ids = fs::read_dir("/proc").ok()?.flatten();
    Some(ids.filter_map(|entry| look_up(entry.file_name().to_str()?.parse().ok()?)).collect())
}

/// Reads `ID (NAME) STATE PARENT GROUP …`, where the name may hold anything.
fn look_up(id: i32) -> Option<Process> {
    let stat = fs::read(format!("/proc/{id}/stat")).ok()?;
    let stat = String::from_utf8_lossy(&stat);
    let mut fields = stat.rsplit_once(')')?.1.split_whitespace();
    if fields.next()? == "Z" {
        return None;
    }
    Some(Process { id, parent: fields.next()?.parse().ok()?, group: fields.next()?.parse().ok()? })
}
