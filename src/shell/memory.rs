//! How much memory a statement may take, unless a flag says so.

use super::stack::STACK_SIZE;
use std::path::Path;

/// Gives the text of a file, if there is one.
type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// Three quarters of what the machine has free, or of what the process is allowed.
pub fn default_limit() -> u64 {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    let read = &|path: &Path| Some(String::from_utf8_lossy(&std::fs::read(path).ok()?).into());
    // A program that holds gbsh may have much data of its own, which counts as used.
    let held = memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64);
    let free = Some(system.available_memory()).filter(|&bytes| bytes > 0).map(|bytes| bytes + held / 3 * 4);
    let known = [free, cgroup_limit(read), resource_limit(read)];
    known.into_iter().flatten().filter(|&bytes| bytes > 0).min().map_or(4 << 30, |bytes| bytes / 4 * 3)
}

/// What may be used under `ulimit -v` and `ulimit -d`. Both count stacks and half-filled vectors in full, and the first
/// also the addresses that the allocator only reserves.
fn resource_limit(read: Read) -> Option<u64> {
    let limits = read("/proc/self/limits".as_ref())?;
    let usable = |name: &str, overhead: u64| {
        let values = limits.lines().find_map(|line| line.strip_prefix(name))?;
        let bytes: u64 = values.split_whitespace().next()?.parse().ok()?;
        Some((bytes.saturating_sub(overhead) / 2).max(bytes / 8))
    };
    [usable("Max address space", 1 << 30), usable("Max data size", 2 * STACK_SIZE as u64)].into_iter().flatten().min()
}

/// The least limit of the control group of the process, and of those around it. Slurm and systemd set theirs on a
/// group between that one and the root.
fn cgroup_limit(read: Read) -> Option<u64> {
    let groups = read("/proc/self/cgroup".as_ref())?;
    let mounts = read("/proc/self/mountinfo".as_ref())?;
    mounts.lines().filter_map(|mount| limit_in_mount(mount, &groups, read)).min()
}

/// The formats are those of proc_pid_mountinfo(5) and cgroups(7).
fn limit_in_mount(mount: &str, groups: &str, read: Read) -> Option<u64> {
    let (place, filesystem) = mount.split_once(" - ")?;
    let lists = |list: &str, controller: &str| list.split(',').any(|listed| listed == controller);
    // Version 2 has one hierarchy, which names no controller.
    let (controller, files) = match filesystem.split(' ').collect::<Vec<_>>()[..] {
        ["cgroup2", ..] => ("", &["memory.max", "memory.high"][..]),
        ["cgroup", _, options] if lists(options, "memory") => ("memory", &["memory.limit_in_bytes"][..]),
        _ => return None,
    };
    let group = groups.lines().find_map(|line| {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        lists(controllers, controller).then_some(Path::new(path))
    })?;
    let [_, _, _, root, mount_point, ..] = place.split(' ').collect::<Vec<_>>()[..] else { return None };
    // A container may see only a part of the hierarchy.
    let folders = group.strip_prefix(root).unwrap_or("".as_ref()).ancestors();
    let paths = folders.flat_map(|folder| files.iter().map(move |file| Path::new(mount_point).join(folder).join(file)));
    paths.filter_map(|path| read(&path)?.trim().parse().ok()).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn limit_among(files: &[(&str, &str)]) -> Option<u64> {
        cgroup_limit(&|path| files.iter().find(|(name, _)| Path::new(name) == path).map(|(_, text)| text.to_string()))
    }

    #[test]
    fn a_group_of_version_2_is_bound_by_those_around_it() {
        let files = [
            ("/proc/self/cgroup", "0::/slurm/job_7/step_0\n"),
            ("/proc/self/mountinfo", "35 24 0:30 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw\n"),
            ("/sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"),
            ("/sys/fs/cgroup/slurm/job_8/memory.max", "1000\n"),
            ("/sys/fs/cgroup/slurm/memory.max", "9000\n"),
            ("/sys/fs/cgroup/slurm/job_7/memory.max", "5000\n"),
            ("/sys/fs/cgroup/slurm/job_7/memory.high", "4000\n"),
        ];
        assert_eq!([4, 5, 6, 7].map(|count| limit_among(&files[..count])), [None, Some(9000), Some(5000), Some(4000)]);
    }

    #[test]
    fn a_group_of_version_1_is_found_inside_a_container() {
        let mounts = "33 32 0:30 /docker/a /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n\
                      36 32 0:33 /docker/a /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n\
                      42 32 0:39 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n";
        let files = [
            ("/proc/self/cgroup", "5:cpu:/docker/a\n4:memory:/docker/a/job/task\n0::/\n"),
            ("/proc/self/mountinfo", mounts),
            ("/sys/fs/cgroup/memory/job/task/memory.limit_in_bytes", "9223372036854771712\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9000\n"),
            ("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "5000\n"),
        ];
        assert_eq!([4, 5].map(|count| limit_among(&files[..count])), [Some(9000), Some(5000)]);
    }
}
