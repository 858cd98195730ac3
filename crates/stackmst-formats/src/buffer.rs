//! Buffered output.

use std::io::{self, BufWriter, Write};

/// Enough to make the cost of a system call vanish.
pub(crate) const BUFFER_BYTES: usize = 1 << 16;

/// Runs `write` on a buffer in front of `out`, and flushes.
pub(crate) fn buffered<W: Write>(
    out: W,
    write: impl FnOnce(&mut BufWriter<W>) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    write(&mut out)?;
    out.flush()
}
