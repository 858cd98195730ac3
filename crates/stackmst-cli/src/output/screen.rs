//! Keeping the control characters of a user's names off a terminal.

use std::io::{self, IsTerminal, Write};

use stackmst_job::text::steers;

/// A stream that spells control characters out if it is a terminal, as `\u001b`. That is also how
/// JSON spells them, so JSON stays valid. Files and pipes get every byte.
pub(crate) struct Screen<W> {
    out: W,
    is_terminal: bool,
    /// The control characters that are meant for the terminal.
    allowed: &'static [char],
    /// The start of a character whose end has yet to come.
    pending: Vec<u8>,
}

impl<W: Write + IsTerminal> Screen<W> {
    /// For text that the command composes, in which names are harmless already and colour is meant.
    pub(super) fn for_text(out: W) -> Screen<W> {
        Screen { allowed: &['\n', '\t', '\x1b'], ..Screen::for_data(out) }
    }

    /// For the content of a file.
    pub(super) fn for_data(out: W) -> Screen<W> {
        Screen { is_terminal: out.is_terminal(), out, allowed: &['\n', '\t'], pending: Vec::new() }
    }
}

impl<W: Write> Write for Screen<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_terminal {
            return self.out.write(bytes);
        }
        self.pending.extend_from_slice(bytes);
        let whole = match str::from_utf8(&self.pending) {
            Ok(text) => text,
            Err(error) if error.error_len().is_some() => {
                return Err(io::Error::other("this format is binary, and not for a terminal"));
            }
            Err(_) => self.pending.utf8_chunks().next().map_or("", |chunk| chunk.valid()),
        };
        let mut shown = String::with_capacity(whole.len());
        for character in whole.chars() {
            if steers(character) && !self.allowed.contains(&character) {
                shown += &format!("\\u{:04x}", u32::from(character));
            } else {
                shown.push(character);
            }
        }
        self.pending.drain(..whole.len());
        self.out.write_all(shown.as_bytes()).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminal_gets_control_characters_spelled_out_even_across_writes() {
        let mut screen =
            Screen { out: Vec::new(), is_terminal: true, allowed: &['\n'], pending: Vec::new() };
        "ø\x1b[2J\u{9b}\u{202e}\r\n".bytes().for_each(|byte| screen.write_all(&[byte]).unwrap());
        assert_eq!(str::from_utf8(&screen.out), Ok("ø\\u001b[2J\\u009b\\u202e\\u000d\n"));
        assert!(screen.write_all(b"PK\x03\x04\xff\xff").is_err());
    }
}
