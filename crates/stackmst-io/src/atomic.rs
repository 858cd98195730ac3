//! Output that is whole or absent.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// A new file beside the target, with the target's path; `None` for a pipe or a device.
fn stand_in(path: &Path) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    let existing = fs::metadata(path).ok();
    let ends_as_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    let target = match &existing {
        Some(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(found) if !found.is_file() => return Ok(None),
        Some(_) => {
            // A rename would replace a file that its owner has protected, or a link itself.
            OpenOptions::new().append(true).open(path)?;
            fs::canonicalize(path)?
        }
        None if ends_as_folder => return Err(io::ErrorKind::IsADirectory.into()),
        None => std::path::absolute(path)?,
    };
    let folder = target.parent().ok_or(io::ErrorKind::IsADirectory)?;
    let file = tempfile::Builder::new()
        .prefix(".stackmst-")
        .make_in(folder, |name| File::create_new(name))?;
    if let Some(found) = existing {
        file.as_file().set_permissions(found.permissions())?;
    }
    Ok(Some((file, target)))
}

/// Checks that [`write_atomically`] could write `path`, and leaves nothing behind.
pub fn check_writable(path: impl AsRef<Path>) -> io::Result<()> {
    stand_in(path.as_ref()).map(drop)
}

/// Lets `write` fill a temporary file, which then takes the place of `path` in one step.
///
/// After an error `path` is as it was. A pipe or a device is written directly.
pub fn write_atomically(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let Some((mut file, target)) = stand_in(path.as_ref())? else {
        return write(&mut OpenOptions::new().write(true).open(path)?);
    };
    write(file.as_file_mut())?;
    file.as_file().sync_data()?;
    file.persist(target).map(drop).map_err(|failure| failure.error)
}
