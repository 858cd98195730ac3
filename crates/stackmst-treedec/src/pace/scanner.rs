//! Words and lines of a PACE file, in constant memory.

use std::io::{BufReader, Bytes, Read};

use super::ReadError;

const LONGEST_WORD: usize = 32;

pub(super) struct Scanner<R> {
    bytes: Bytes<BufReader<R>>,
    /// For UTF-16, the position of the low byte in each pair.
    low_byte: Option<usize>,
    /// The next character, with `?` for one that is not ASCII.
    next: Option<u8>,
    pub(super) line: u64,
    /// The current word, empty at the end of a line.
    pub(super) word: String,
}

impl<R: Read> Scanner<R> {
    pub(super) fn new(reader: R) -> Result<Scanner<R>, ReadError> {
        let bytes = BufReader::new(reader).bytes();
        let mut scanner =
            Scanner { bytes, low_byte: None, next: None, line: 1, word: String::new() };
        scanner.next = scanner.byte()?;
        if let Some(first @ 0x80..) = scanner.next {
            scanner.low_byte = match (first, scanner.byte()?) {
                (0xff, Some(0xfe)) => Some(0),
                (0xfe, Some(0xff)) => Some(1),
                (0xef, Some(0xbb)) if scanner.byte()? == Some(0xbf) => None,
                _ => return Err(scanner.fault("this is not a text file in a PACE format")),
            };
            scanner.step()?;
        }
        Ok(scanner)
    }

    fn byte(&mut self) -> Result<Option<u8>, ReadError> {
        Ok(self.bytes.next().transpose()?)
    }

    fn step(&mut self) -> Result<(), ReadError> {
        self.next = match (self.byte()?, self.low_byte) {
            (Some(first), Some(low)) => {
                let pair = [first, self.byte()?.unwrap_or(0xff)];
                Some(if pair[1 - low] == 0 { pair[low] } else { b'?' })
            }
            (byte, _) => byte,
        }
        .map(|byte| if byte.is_ascii() { byte } else { b'?' });
        Ok(())
    }

    pub(super) fn fault(&self, message: impl Into<String>) -> ReadError {
        ReadError::Format { line: self.line, message: message.into() }
    }

    /// An error that says what should stand in place of the current word.
    pub(super) fn expected(&self, what: &str) -> ReadError {
        self.fault(match (self.word.is_empty(), self.next) {
            (true, None) => format!("expected {what}, but the file ends"),
            (true, Some(_)) => format!("expected {what}, but the line ends"),
            (false, _) => format!("expected {what}, found `{}`", self.word.escape_debug()),
        })
    }

    /// Moves to the next word of this line.
    pub(super) fn advance(&mut self) -> Result<(), ReadError> {
        self.word.clear();
        self.skip_blanks()?;
        while let Some(byte) = self.next.filter(|byte| !b" \t\r\n".contains(byte)) {
            if self.word.len() == LONGEST_WORD {
                return Err(self.expected(&format!("a word of at most {LONGEST_WORD} characters")));
            }
            self.word.push(byte.into());
            self.step()?;
        }
        Ok(())
    }

    fn skip_blanks(&mut self) -> Result<(), ReadError> {
        while matches!(self.next, Some(b' ' | b'\t')) {
            self.step()?;
        }
        Ok(())
    }

    /// Ends this line, and moves to the first word of the next one that is neither blank nor a
    /// comment. Returns whether there is one.
    pub(super) fn next_line(&mut self) -> Result<bool, ReadError> {
        if !self.word.is_empty() {
            return Err(self.expected("the end of the line"));
        }
        loop {
            self.skip_blanks()?;
            match self.next {
                None => return Ok(false),
                Some(end @ (b'\r' | b'\n')) => {
                    self.step()?;
                    self.line += u64::from(end == b'\n' || self.next != Some(b'\n'));
                }
                Some(b'c') => {
                    while !matches!(self.next, None | Some(b'\r' | b'\n')) {
                        self.step()?;
                    }
                }
                Some(_) => return self.advance().map(|()| true),
            }
        }
    }

    /// Takes the current word as a whole number from `least` to `most`.
    pub(super) fn number(
        &mut self,
        what: &str,
        least: usize,
        most: usize,
    ) -> Result<usize, ReadError> {
        let number = self.word.parse().ok().filter(|number| (least..=most).contains(number));
        let number =
            number.ok_or_else(|| self.expected(&format!("{what} from {least} to {most}")))?;
        self.advance()?;
        Ok(number)
    }

    /// Takes the current word as the number of one of `count` things, and counts it from 0.
    pub(super) fn index(&mut self, what: &str, count: usize) -> Result<u32, ReadError> {
        Ok(self.number(what, 1, count)? as u32 - 1)
    }
}
