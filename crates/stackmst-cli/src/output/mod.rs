//! Where results go: standard output, or a file that appears whole.

mod screen;
mod signals;

use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;

use stackmst_formats::{is_stream, write_atomically};
use stackmst_job::{Error, Result, Task, is_behind_stdout, is_standard};

use screen::Screen;
use signals::interruptible;
pub(crate) use signals::{cancel_on_signal, survive_file_size_limit};

/// A reader that has seen enough, such as `head`, is no failure.
fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    result.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    print_on(Screen::for_text(io::stdout().lock()), write)
}

fn print_on(
    screen: Screen<StdoutLock<'static>>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let mut out = BufWriter::new(screen);
    unless_closed(interruptible(|| write(&mut out).and_then(|()| out.flush())))
        .map_err(|error| Error::input(format_args!("cannot write to standard output: {error}")))
}

/// Writes to `path`, or to standard output for `-`.
pub(crate) fn save(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let stream = !is_standard(path) && is_stream(path);
    // A file that the shell has opened for us is written at the shell's position in it.
    if is_standard(path) || stream && is_behind_stdout(path) {
        return print_on(Screen::for_data(io::stdout().lock()), write);
    }
    let written = match stream {
        true => interruptible(|| {
            write_atomically(path, |file| write(&mut Screen::for_data(file.try_clone()?)))
        }),
        false => write_atomically(path, |file| write(file)),
    };
    unless_closed(written).map_err(|error| Error::unwritable(path, error))
}

/// The format for the result of `task`: the `chosen` one, or else that of the place.
pub(crate) fn format<'a>(task: Task, path: &Path, chosen: Option<&'a str>) -> Result<&'a str> {
    let or_else = if task == Task::Convert { ", or use --to" } else { "" };
    match chosen {
        Some(format) => Ok(format),
        None if is_standard(path) => Ok(task.formats()[0]),
        None => task.format_of(path, or_else),
    }
}
