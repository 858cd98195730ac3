//! Where results go: standard output, or a file that appears whole.

mod screen;
mod signals;

use std::fs;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use stackmst_formats::{Format, check_writable, is_stream, write_atomically};

use crate::failure::{Failure, Result};
use crate::input::is_standard;
use screen::Screen;
pub(crate) use signals::cancel_on_signal;
use signals::interruptible;

type Printer = BufWriter<Screen<StdoutLock<'static>>>;

/// A reader that has seen enough, such as `head`, is no failure.
fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

pub(crate) fn print(write: impl FnOnce(&mut Printer) -> io::Result<()>) -> Result {
    print_on(Screen::for_text(io::stdout().lock()), write)
}

fn print_on(
    screen: Screen<StdoutLock<'static>>,
    write: impl FnOnce(&mut Printer) -> io::Result<()>,
) -> Result {
    let mut out = BufWriter::new(screen);
    unless_closed(interruptible(|| write(&mut out).and_then(|()| out.flush())))
        .map_err(|error| Failure::bad(format_args!("cannot write to standard output: {error}")))
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        _ => error.to_string(),
    };
    Failure::bad(format_args!("cannot write {}: {cause}", path.display()))
}

/// What tells a regular file from all others, under any name. `-` is this `standard` stream.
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
fn identity(path: &Path, _standard: impl Sized) -> Option<std::path::PathBuf> {
    fs::canonicalize(path).ok().filter(|path| path.is_file())
}

/// Refuses, before any long work, a path that cannot be written or that is one of the `inputs`.
pub(crate) fn check(path: &Path, inputs: &[&Path]) -> Result {
    let target = identity(path, io::stdout());
    if target.is_some() && inputs.iter().any(|input| identity(input, io::stdin()) == target) {
        let name =
            if is_standard(path) { "standard output".into() } else { path.to_string_lossy() };
        return Err(Failure::bad(format_args!("{name} is the input; write to another file")));
    }
    if is_standard(path) {
        Ok(())
    } else {
        check_writable(path).map_err(|error| unwritable(path, &error))
    }
}

/// Writes to `path`, or to standard output for `-`.
pub(crate) fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    let stream = !is_standard(path) && is_stream(path);
    // A file that the shell has opened for us is written at the shell's position in it.
    let is_stdout = || {
        let target = identity(path, io::stdout());
        target.is_some() && target == identity(Path::new("-"), io::stdout())
    };
    if is_standard(path) || stream && is_stdout() {
        return print_on(Screen::for_data(io::stdout().lock()), |out| write(out));
    }
    let written = match stream {
        true => interruptible(|| {
            write_atomically(path, |file| write(&mut Screen::for_data(file.try_clone()?)))
        }),
        false => write_atomically(path, |file| write(file)),
    };
    unless_closed(written).map_err(|error| unwritable(path, &error))
}

/// The values of `--to` for an instance.
pub(crate) fn format_parser() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>())
}

/// The format for an instance at `path`: the `chosen` one, that of its extension, or else CSV on
/// standard output. `others` lists further extensions for the message.
pub(crate) fn instance_format(path: &Path, chosen: Option<Format>, others: &str) -> Result<Format> {
    let format =
        chosen.or(Format::from_extension(path)).or(is_standard(path).then_some(Format::Csv));
    format.ok_or_else(|| {
        Failure::bad(format_args!(
            "cannot write {}: end its name in .csv, .tsv, .xlsx, .json, .graphml{others} or .gml, or use --to",
            path.display()
        ))
    })
}
