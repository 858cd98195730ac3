//! Output that is whole or absent.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;
const TEMPORARY_PREFIX: &str = ".stackmst-";

/// What a path leads to.
enum Target {
    /// A pipe, a device, or a file that a shell has opened, such as `/dev/stdout`.
    Stream,
    /// The path without links, and the file that is there now.
    File(PathBuf, Option<Metadata>),
}

/// Whether `folder` lists the open files of a process.
fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}

fn target(path: &Path) -> io::Result<Target> {
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(found) if !found.is_file() => return Ok(Target::Stream),
        // A rename would replace a file that its owner has protected.
        Some(_) => _ = OpenOptions::new().append(true).open(path)?,
        None if path.to_string_lossy().ends_with(std::path::is_separator) => {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        None => {}
    }
    // Links are followed one by one: the last may dangle, and one on the way may be a descriptor.
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let (folder, name) =
            path.parent().zip(path.file_name()).ok_or(io::ErrorKind::IsADirectory)?;
        let folder = fs::canonicalize(folder)?;
        if existing.is_some() && lists_descriptors(&folder) {
            return Ok(Target::Stream);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Target::File(folder.join(name), existing)),
        }
    }
    Err(io::Error::other("its links form a circle"))
}

/// Whether [`write_atomically`] would write `path` as a stream, and not replace a file.
pub fn is_stream(path: impl AsRef<Path>) -> bool {
    matches!(target(path.as_ref()), Ok(Target::Stream))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().expect("a target has a folder")
}

/// Checks that [`write_atomically`] could write `path`, and leaves nothing behind.
pub fn check_writable(path: impl AsRef<Path>) -> io::Result<()> {
    match target(path.as_ref())? {
        Target::Stream => Ok(()),
        Target::File(path, _) => nameless_file(folder_of(&path)).map(drop),
    }
}

/// Lets `write` fill a temporary file, which then takes the place of `path` in one step.
///
/// After an error `path` is as it was. The temporary file has no name until it is complete, so a
/// process that is killed leaves none. A link is followed, and a file keeps its owner and its
/// permissions. A pipe, a device or a path such as `/dev/stdout` is appended to.
pub fn write_atomically(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let Target::File(target, existing) = target(path.as_ref())? else {
        return write(&mut OpenOptions::new().append(true).open(path)?);
    };
    let mut file = nameless_file(folder_of(&target))?;
    write(&mut file)?;
    if existing.as_ref().is_some_and(|old| inherit(&file, old).is_err()) {
        // Only root may give a file away, so another user's file is overwritten where it is.
        file.rewind()?;
        let mut old = OpenOptions::new().write(true).open(&target)?;
        let length = io::copy(&mut file, &mut old)?;
        return old.set_len(length).and_then(|()| old.sync_data());
    }
    let named = with_name(file, folder_of(&target), existing.as_ref())?;
    named.persist(target).map(drop).map_err(|failure| failure.error)
}

/// Gives `file` the owner, the group and the permissions of an `old` one.
fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let new = file.metadata()?;
        if (new.uid(), new.gid()) != (old.uid(), old.gid()) {
            fchown(file, Some(old.uid()), Some(old.gid()))?;
        }
    }
    file.set_permissions(old.permissions())
}

fn nameless_file(folder: &Path) -> io::Result<File> {
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{Mode, OFlags, open};
        // Unlike those of `tempfile`, such a file may be linked, and has the usual permissions.
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        if let Ok(descriptor) = open(folder, flags, Mode::from_raw_mode(0o666)) {
            return Ok(descriptor.into());
        }
    }
    // `tempfile` would add the path of its own file to the message.
    tempfile::tempfile_in(folder).map_err(|error| error.kind().into())
}

/// The content of `file` under a temporary name, on the disk: by a link, or else by a copy.
fn with_name(
    mut file: File,
    folder: &Path,
    old: Option<&Metadata>,
) -> io::Result<NamedTempFile<()>> {
    let mut builder = Builder::new();
    builder.prefix(TEMPORARY_PREFIX);
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{AtFlags, CWD, linkat};
        use std::os::fd::AsRawFd;
        file.sync_data()?;
        let source = format!("/proc/self/fd/{}", file.as_raw_fd());
        let link = |name: &Path| Ok(linkat(CWD, &source, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
        if let Ok(named) = builder.make_in(folder, link) {
            return Ok(named);
        }
    }
    let (mut copy, name) = builder.make_in(folder, |name| File::create_new(name))?.into_parts();
    old.map_or(Ok(()), |old| inherit(&copy, old))?;
    file.rewind()?;
    io::copy(&mut file, &mut copy)?;
    copy.sync_data().map(|()| NamedTempFile::from_parts((), name))
}
