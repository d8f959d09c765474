//! How much more memory the process can have, as far as Linux tells. Other systems have none of
//! these files, and there the answer is unknown.

use std::fs::read_to_string;

const KIB: u64 = 1024;

/// In bytes: the least of what `ulimit -v`, `ulimit -d`, a container and the machine leave.
pub fn spare() -> Option<u64> {
    let status = read_to_string("/proc/self/status").ok()?;
    let limits = read_to_string("/proc/self/limits").ok()?;
    let machine = read_to_string("/proc/meminfo").unwrap_or_default();
    let container = read_to_string("/sys/fs/cgroup/memory.max").unwrap_or_default();
    least_room(&status, &limits, &machine, &container)
}

fn least_room(status: &str, limits: &str, machine: &str, container: &str) -> Option<u64> {
    let room = |limit: Option<u64>, used: &str| {
        Some(limit?.saturating_sub(number_after(used, status)? * KIB))
    };
    let rooms = [
        room(number_after("Max address space", limits), "VmSize:"),
        room(number_after("Max data size", limits), "VmData:"),
        room(container.trim().parse().ok(), "VmRSS:"),
        number_after("MemAvailable:", machine).map(|available| available * KIB),
    ];
    rooms.into_iter().flatten().min()
}

/// None if there is no such line, or if it says "unlimited".
fn number_after(label: &str, text: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}

#[test]
fn the_tightest_limit_counts() {
    let status = "VmSize:\t 300 kB\nVmRSS:\t 100 kB\nVmData:\t 200 kB\n";
    let machine = "MemTotal: 9000 kB\nMemAvailable: 5000 kB\n";
    let none = "Max data size  unlimited  unlimited\nMax address space  unlimited  unlimited\n";
    let some = "Max data size  unlimited  unlimited\nMax address space  1024000  unlimited\n";
    assert_eq!(least_room(status, none, machine, "max\n"), Some(5000 * KIB));
    assert_eq!(least_room(status, some, machine, "max\n"), Some(700 * KIB));
    assert_eq!(least_room(status, some, machine, "512000\n"), Some(400 * KIB));
    assert_eq!(least_room(status, none, "", ""), None);
}
