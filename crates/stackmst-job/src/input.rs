//! Fetching the bytes of an input.

use std::borrow::Cow;

use stackmst_formats::Source;
use stackmst_formats::limits::MAX_FILE_BYTES;

use crate::error::{Error, ErrorKind, Result};

/// A file is held while it is parsed, and a table takes about twice its size again as a network.
const BYTES_PER_BYTE_READ: u64 = 3;

/// Refuses a file unread if the system has no room to parse it.
pub(crate) fn require_room(source: &Source) -> Result<()> {
    let size = source.path().and_then(|path| path.metadata().ok()).map_or(0, |file| file.len());
    // A file past the limit gets that message, on any machine.
    if size > MAX_FILE_BYTES {
        return Ok(());
    }
    stackmst::require_memory(size * BYTES_PER_BYTE_READ)
        .map_err(|error| Error::new(ErrorKind::Memory, error).about(source))
}

/// The bytes of an input.
pub fn load(source: &Source) -> Result<Cow<'_, [u8]>> {
    require_room(source)?;
    source.load().map_err(|error| Error::of_read(source, &error))
}

/// The same input, fetched: a pipe can be read only once.
pub fn in_memory(source: &Source) -> Result<Source> {
    match source.path() {
        Some(path) => Ok(Source::bytes(path, load(source)?.into_owned())),
        None => Ok(source.clone()),
    }
}
