//! The memory that this process can still have, as Linux tells it in `/proc` and `/sys`.

use std::path::Path;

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

/// For a system that tells nothing.
const ASSUMED_BYTES: u64 = 8_000_000_000;

/// Address space that a thread takes without using it: its stack, and an arena of the allocator.
const ADDRESSES_PER_THREAD: u64 = 66 << 20;

/// A file's text, or none if it is missing.
type Files<'a> = &'a dyn Fn(&Path) -> String;

pub(super) fn limit() -> Limit {
    // The caller's pool, a build's own pool, and the thread that waits for it.
    let threads = 2 * rayon::current_num_threads() as u64 + 1;
    least_limit(&|path| std::fs::read_to_string(path).unwrap_or_default(), threads)
}

fn least_limit(files: Files<'_>, threads: u64) -> Limit {
    let machine = number_after("MemAvailable:", &files("/proc/meminfo".as_ref()));
    let limits = [
        (left_by_resource_limits(files, threads), Source::ResourceLimit),
        (left_by_control_groups(files), Source::ControlGroup),
        (machine.map(|kibibytes| kibibytes * 1024), Source::Machine),
    ];
    let known =
        limits.into_iter().filter_map(|(bytes, source)| Some(Limit { bytes: bytes?, source }));
    known
        .min_by_key(|limit| limit.bytes)
        .unwrap_or(Limit { bytes: ASSUMED_BYTES, source: Source::Assumed })
}

fn left_by_resource_limits(files: Files<'_>, threads: u64) -> Option<u64> {
    let [limits, status] =
        ["/proc/self/limits", "/proc/self/status"].map(|path| files(path.as_ref()));
    let left = |limit, used| {
        let used = number_after(used, &status).unwrap_or(0) * 1024;
        Some(number_after(limit, &limits)?.saturating_sub(used))
    };
    // Where addresses are short, the allocator makes do with fewer arenas.
    let addresses = left("Max address space", "VmSize:")
        .map(|left| left - (threads * ADDRESSES_PER_THREAD).min(left / 2));
    addresses.into_iter().chain(left("Max data size", "VmData:")).min()
}

/// The least that the process's group or one around it has left. Cached files count as free.
fn left_by_control_groups(files: Files<'_>) -> Option<u64> {
    let left_in_hierarchy = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, limit, used) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max", "anon "),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
            _ => return None,
        };
        let left_in = |group: &Path| {
            let folder = Path::new(root).join(group);
            let limit = number_after("", &files(&folder.join(limit)))?;
            let used = number_after(used, &files(&folder.join("memory.stat")));
            Some(limit.saturating_sub(used.unwrap_or(0)))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(left_in).min()
    };
    files("/proc/self/cgroup".as_ref()).lines().filter_map(left_in_hierarchy).min()
}

/// The number that follows `label` at the start of a line; `None` for "max" and "unlimited".
fn number_after(label: &str, text: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    const MACHINE: (&str, &str) = ("/proc/meminfo", "MemFree: 1 kB\nMemAvailable: 9000000 kB\n");

    fn limit_with(files: &[(&str, &str)]) -> (u64, Source) {
        let read = |path: &Path| {
            let file = files.iter().find(|(name, _)| Path::new(name) == path);
            file.map_or_else(String::new, |(_, text)| text.to_string())
        };
        let Limit { bytes, source } = least_limit(&read, 1);
        (bytes, source)
    }

    #[test]
    fn without_limits_the_machine_decides() {
        let unlimited = ("/proc/self/limits", "Max address space  unlimited  unlimited  bytes\n");
        assert_eq!(limit_with(&[MACHINE, unlimited]), (9_216_000_000, Source::Machine));
        assert_eq!(limit_with(&[]), (ASSUMED_BYTES, Source::Assumed));
    }

    #[test]
    fn addresses_in_use_and_those_of_threads_are_taken_off() {
        let limits = ("/proc/self/limits", "Max address space  2048000000  unlimited  bytes\n");
        let status = ("/proc/self/status", "VmSize:\t 1000 kB\n");
        let left = 2_046_976_000 - ADDRESSES_PER_THREAD;
        assert_eq!(limit_with(&[MACHINE, limits, status]), (left, Source::ResourceLimit));
    }

    #[test]
    fn an_enclosing_group_limits_too() {
        let files = [
            MACHINE,
            ("/proc/self/cgroup", "0::/outer/inner\n"),
            ("/sys/fs/cgroup/outer/inner/memory.max", "max\n"),
            ("/sys/fs/cgroup/outer/memory.max", "5000\n"),
            ("/sys/fs/cgroup/outer/memory.stat", "anon_thp 7\nanon 1000\nfile 3000\n"),
        ];
        assert_eq!(limit_with(&files), (4000, Source::ControlGroup));
    }

    #[test]
    fn a_container_of_the_first_version_sees_its_group_as_the_root() {
        let files = [
            MACHINE,
            ("/proc/self/cgroup", "5:cpu:/docker/1\n4:memory:/docker/1\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "5000\n"),
        ];
        assert_eq!(limit_with(&files), (5000, Source::ControlGroup));
    }
}
