//! The room in the process's own control group and in those above it, in versions 1 and 2.
//!
//! Slurm and systemd put a job in a group far below the root, and may set the limit on any group
//! on the way. A container sees only a part of the tree, mounted as if it were the whole.

use std::path::{Path, PathBuf};

use super::figure;

/// The names by which one version of control groups differs from the other.
struct Version {
    file_system: &'static str,
    /// The controller in `/proc/self/cgroup` and among the mount's options; version 2 names none.
    controller: &'static str,
    /// Files that hold a number of bytes, or `max`.
    limits: &'static [&'static str],
    /// Keys of `memory.stat` for the least limit above the group, even outside the mounted part.
    inherited: &'static [&'static str],
    /// The keys of `memory.stat` for pages that the kernel cannot drop, unlike the file cache.
    held: [&'static str; 2],
}

const VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: "memory",
        limits: &["memory.limit_in_bytes"],
        inherited: &["hierarchical_memory_limit"],
        held: ["total_rss", "total_shmem"],
    },
    Version {
        file_system: "cgroup2",
        controller: "",
        limits: &["memory.max", "memory.high"],
        inherited: &[],
        held: ["anon", "shmem"],
    },
];

type Reader<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// The least room in any group of this process, or `None` if none has a limit.
pub(super) fn room(read: Reader<'_>) -> Option<u64> {
    let groups = read(Path::new("/proc/self/cgroup"))?;
    let mounts = read(Path::new("/proc/self/mountinfo"))?;
    let in_version = |version: &Version| {
        let (top, own) = version.folders(&groups, &mounts)?;
        let chain = own.ancestors().take_while(|folder| folder.starts_with(&top));
        chain.filter_map(|folder| version.room_in(folder, read)).min()
    };
    VERSIONS.iter().filter_map(in_version).min()
}

impl Version {
    /// The folder at which the tree is mounted, and that of the process's group.
    fn folders(&self, groups: &str, mounts: &str) -> Option<(PathBuf, PathBuf)> {
        let names_controller = |list: &str| list.split(',').any(|name| name == self.controller);
        // A line is `number:controllers:path`.
        let group = groups.lines().find_map(|line| {
            let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
            names_controller(controllers).then_some(Path::new(path))
        })?;
        // A line is `id parent device root folder ... - type source options`.
        mounts.lines().find_map(|line| {
            let (place, kind) = line.split_once(" - ")?;
            let (mut place, mut kind) = (place.split(' ').skip(3), kind.split(' '));
            let (root, top) = (place.next()?, Path::new(place.next()?));
            let fits = kind.next()? == self.file_system
                && (self.controller.is_empty() || names_controller(kind.nth(1)?));
            let below = group.strip_prefix(root).unwrap_or(Path::new(""));
            fits.then(|| (top.to_owned(), top.join(below)))
        })
    }

    fn room_in(&self, folder: &Path, read: Reader<'_>) -> Option<u64> {
        let limit = |name: &&str| read(&folder.join(name))?.trim().parse::<u64>().ok();
        let stat = read(&folder.join("memory.stat")).unwrap_or_default();
        let inherited = self.inherited.iter().filter_map(|key| figure(&stat, key));
        let limit = self.limits.iter().filter_map(limit).chain(inherited).min()?;
        Some(limit.saturating_sub(self.held.iter().filter_map(|key| figure(&stat, key)).sum()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_2: &str = "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n";

    fn room_of(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<u64> {
        room(&|path| match path.to_str()? {
            "/proc/self/cgroup" => Some(groups.to_owned()),
            "/proc/self/mountinfo" => Some(mounts.to_owned()),
            other => {
                let name = other.strip_prefix("/sys/fs/cgroup/")?.replace("//", "/");
                files.iter().find(|file| file.0 == name).map(|file| file.1.to_owned())
            }
        })
    }

    #[test]
    fn the_tightest_group_above_the_process_counts() {
        let mut files = vec![
            ("slurm/job/step/memory.max", "max\n"),
            ("slurm/job/memory.max", "1000\n"),
            ("slurm/job/memory.stat", "anon 100\nfile 700\nshmem 20\nanon_thp 50\n"),
            ("slurm/memory.max", "5000\n"),
            ("other/memory.max", "1\n"),
        ];
        assert_eq!(room_of("0::/slurm/job/step\n", VERSION_2, &files), Some(880));
        files.push(("slurm/job/step/memory.high", "300\n"));
        assert_eq!(room_of("0::/slurm/job/step\n", VERSION_2, &files), Some(300));
        assert_eq!(room_of("0::/free\n", VERSION_2, &files), None);
    }

    #[test]
    fn version_1_has_a_tree_for_each_controller() {
        let mounts = "33 32 0:30 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n\
                      36 32 0:33 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n\
                      42 32 0:39 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n";
        let files = [
            ("memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("memory/job/memory.limit_in_bytes", "2000\n"),
            ("memory/job/memory.stat", "rss 1\ntotal_rss 500\n"),
        ];
        assert_eq!(room_of("5:cpu:/\n4:memory:/job\n0::/\n", mounts, &files), Some(1500));
    }

    #[test]
    fn version_1_tells_of_a_limit_above_the_mounted_part() {
        let mounts = "36 32 0:33 /pod/a1 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n";
        let files = [
            ("memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("memory/memory.stat", "hierarchical_memory_limit 900\ntotal_rss 100\n"),
        ];
        assert_eq!(room_of("4:memory:/pod/a1\n", mounts, &files), Some(800));
    }

    #[test]
    fn a_container_sees_its_own_group_as_the_top() {
        let mounts = "36 32 0:33 /docker/a1 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n";
        let files = [("memory/memory.limit_in_bytes", "700\n")];
        assert_eq!(room_of("4:memory:/docker/a1\n", mounts, &files), Some(700));
        assert_eq!(room_of("0::/\n", VERSION_2, &[("memory.max", "600\n")]), Some(600));
        assert_eq!(room(&|_| None), None);
    }
}
