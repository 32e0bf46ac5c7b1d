//! The memory that this process can still have.

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// For a system that tells nothing.
const ASSUMED_BYTES: u64 = 8_000_000_000;

/// Address space that a thread takes without using it: its stack, and an arena of the allocator.
const ADDRESSES_PER_THREAD: u64 = 66 << 20;

/// What sets a limit on memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Chosen,
    ResourceLimit,
    ControlGroup,
    Machine,
    Assumed,
}

/// The memory that may be taken, and who says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Limit {
    pub(super) bytes: u64,
    pub(super) source: Source,
}

pub(super) fn limit() -> Limit {
    let mut system = System::new().ok();
    let [limits, status] = ["/proc/self/limits", "/proc/self/status"]
        .map(|path| std::fs::read_to_string(path).unwrap_or_default());
    // The caller's pool, a build's own pool, and the thread that waits for it.
    let threads = 2 * rayon::current_num_threads() as u64 + 1;
    let limits = [
        (left_by_resource_limits(&limits, &status, threads), Source::ResourceLimit),
        (system.as_mut().and_then(left_by_control_group), Source::ControlGroup),
        (system.as_mut().and_then(left_by_machine), Source::Machine),
    ];
    let known =
        limits.into_iter().filter_map(|(bytes, source)| Some(Limit { bytes: bytes?, source }));
    known
        .min_by_key(|limit| limit.bytes)
        .unwrap_or(Limit { bytes: ASSUMED_BYTES, source: Source::Assumed })
}

fn left_by_machine(system: &mut System) -> Option<u64> {
    system.refresh_memory();
    Some(system.available_memory()).filter(|&bytes| bytes > 0)
}

/// Cached files count as free.
fn left_by_control_group(system: &mut System) -> Option<u64> {
    let own = [sysinfo::get_current_pid().ok()?];
    let nothing = ProcessRefreshKind::nothing().without_tasks();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&own), false, nothing);
    let group = system.process(own[0])?.cgroup_limits()?;
    Some(group.total_memory.saturating_sub(group.rss))
}

/// From the text of Linux's two files on a process.
fn left_by_resource_limits(limits: &str, status: &str, threads: u64) -> Option<u64> {
    let number_after = |label, text: &str| -> Option<u64> {
        text.lines()
            .find_map(|line| line.strip_prefix(label))?
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    };
    let left = |limit, used| {
        let used = number_after(used, status).unwrap_or(0) * 1024;
        Some(number_after(limit, limits)?.saturating_sub(used))
    };
    // Where addresses are short, the allocator makes do with fewer arenas.
    // Those that it has hold addresses in reserve, a part of which any thread can count on.
    let [mapped, data] = ["VmSize:", "VmData:"].map(|used| number_after(used, status).unwrap_or(0));
    let reserve = (mapped.saturating_sub(data) * 1024).saturating_sub(ADDRESSES_PER_THREAD) / 8;
    let addresses = left("Max address space", "VmSize:")
        .map(|left| left - (threads * ADDRESSES_PER_THREAD).min(left / 2) + reserve);
    addresses.into_iter().chain(left("Max data size", "VmData:")).min()
}

#[test]
fn addresses_in_use_and_those_of_threads_are_taken_off() {
    let left = |limits| left_by_resource_limits(limits, "VmSize:\t 1000 kB\n", 1);
    let expected = 2_046_976_000 - ADDRESSES_PER_THREAD;
    assert_eq!(left("Max address space  2048000000  unlimited  bytes\n"), Some(expected));
    assert_eq!(left("Max address space  unlimited  unlimited  bytes\n"), None);
}
