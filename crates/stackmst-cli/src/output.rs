//! Where results go: standard output, or a file that appears whole.

use std::fs;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;

use stackmst_io::{Format, Network, check_writable, write_atomically};

use crate::failure::{Failure, Result};
use crate::input::is_standard;

/// A reader that has seen enough, such as `head`, is no failure.
fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

pub(crate) fn print(write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>) -> Result {
    let mut out = BufWriter::new(io::stdout().lock());
    unless_closed(write(&mut out).and_then(|()| out.flush()))
        .map_err(|error| Failure::bad(format_args!("cannot write to standard output: {error}")))
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        _ => error.to_string(),
    };
    Failure::bad(format_args!("cannot write {}: {cause}", path.display()))
}

/// Refuses, before any long work, a path that cannot be written or that is one of the `inputs`.
pub(crate) fn check(path: &Path, inputs: &[&Path]) -> Result {
    if is_standard(path) {
        return Ok(());
    }
    if let Ok(target) = fs::canonicalize(path)
        && target.is_file()
        && inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target))
    {
        return Err(Failure::bad(format_args!(
            "{} is the input; write to another file",
            path.display()
        )));
    }
    check_writable(path).map_err(|error| unwritable(path, &error))
}

/// Writes to `path`, or to standard output for `-`.
pub(crate) fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    if is_standard(path) {
        return print(|out| write(out));
    }
    unless_closed(write_atomically(path, |file| write(file)))
        .map_err(|error| unwritable(path, &error))
}

/// A place and a format for an instance.
pub(crate) struct InstanceFile<'a> {
    path: &'a Path,
    pub(crate) format: Format,
}

impl<'a> InstanceFile<'a> {
    pub(crate) fn new(
        path: &'a Path,
        format: Option<Format>,
        inputs: &[&Path],
    ) -> Result<InstanceFile<'a>> {
        match format.or(Format::from_extension(path)).or(is_standard(path).then_some(Format::Csv)) {
            None | Some(Format::Xlsx) => Err(Failure::bad(format_args!(
                "cannot write {}: end its name in .csv, .tsv, .json, .graphml or .gml, or use --to",
                path.display()
            ))),
            Some(format) => check(path, inputs).map(|()| InstanceFile { path, format }),
        }
    }

    pub(crate) fn save(&self, network: &Network) -> Result {
        save(self.path, |out| network.write(out, self.format))
    }
}
