//! No output replaces an input, or another output.

use std::fs;
use std::path::{Path, PathBuf};

use stackmst_formats::check_writable;

use crate::error::{Error, Result};
use crate::job::Job;
use crate::options::{Kind, Task};

/// A later run may take over from its own checkpoint or solution, under the same name.
const MAY_REPLACE_START: [&str; 2] = ["checkpoint", "output"];

/// Whether `path` stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// What tells a regular file from all others, under any name. `-` is the `standard` stream.
#[cfg(unix)]
fn identity(path: &Path, standard: impl std::os::fd::AsFd) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    let found = match is_standard(path) {
        true => fs::File::from(standard.as_fd().try_clone_to_owned().ok()?).metadata(),
        false => fs::metadata(path),
    };
    found.ok().filter(fs::Metadata::is_file).map(|found| (found.dev(), found.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path, _standard: impl Sized) -> Option<PathBuf> {
    fs::canonicalize(path).ok().filter(|path| path.is_file())
}

/// Whether `path` is the regular file that a shell has opened as standard output.
pub fn is_behind_stdout(path: &Path) -> bool {
    let target = identity(path, std::io::stdout());
    target.is_some() && target == identity(Path::new("-"), std::io::stdout())
}

/// Refuses a path that cannot be written, or that is one of the `inputs`.
pub fn check_output<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let target = identity(path, std::io::stdout());
    if target.is_some() && inputs.into_iter().any(|own| identity(own, std::io::stdin()) == target) {
        let name =
            if is_standard(path) { "standard output".into() } else { path.to_string_lossy() };
        return Err(Error::input(format_args!("{name} is the input; write to another file")));
    }
    match is_standard(path) {
        true => Ok(()),
        false => check_writable(path).map_err(|error| Error::unwritable(path, error)),
    }
}

/// Where a file is or will be, whichever way leads to its folder.
fn place(path: &Path) -> Option<PathBuf> {
    let in_folder = || {
        let whole = std::path::absolute(path).ok()?;
        Some(whole.parent()?.canonicalize().ok()?.join(whole.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder)
}

impl Job {
    /// Refuses, before any long work, each file that `task` is to write and cannot, or that would
    /// replace one of the `inputs`, a file that an option reads, or another output.
    pub fn check_outputs(&self, task: Task, inputs: &[PathBuf]) -> Result<()> {
        let paths = |kind| {
            self.options.files(task, kind).filter_map(|(name, source)| Some((name, source.path()?)))
        };
        for (name, path) in paths(Kind::Output) {
            check_kind(name, path)?;
            let may_replace = |input| input == "start" && MAY_REPLACE_START.contains(&name);
            let read = paths(Kind::Input).filter(|&(input, _)| !may_replace(input));
            check_output(path, read.map(|(_, path)| path).chain(inputs.iter().map(|own| &**own)))?;
            // The last checkpoint is the result, so those two may be one file.
            let mut others = paths(Kind::Output).filter(|&(other, _)| other != name);
            if !MAY_REPLACE_START.contains(&name)
                && others.any(|(_, own)| place(own) == place(path))
            {
                return Err(Error::input(format_args!("--{name} needs a file of its own")));
            }
        }
        Ok(())
    }
}

fn check_kind(name: &str, path: &Path) -> Result<()> {
    let is_special = is_standard(path) || path.metadata().is_ok_and(|found| !found.is_file());
    match name {
        "output" => Ok(()),
        "checkpoint" if is_special => {
            Err(Error::input(format_args!("--checkpoint: {} is no file", path.display())))
        }
        _ if is_standard(path) => {
            Err(Error::input(format_args!("--{name} needs a file: standard output has the result")))
        }
        _ => Ok(()),
    }
}
