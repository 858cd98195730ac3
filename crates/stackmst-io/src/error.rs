//! The one error of all readers.

use std::{fmt, io};

use stackmst_graph::InstanceError;

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// The kinds of [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes could not be fetched.
    Io,
    /// The input is malformed, ambiguous or past a limit.
    Invalid,
    /// The price list is well formed, but not about this instance.
    Mismatch,
}

/// Why an input cannot be read. It prints as the line and the cause.
///
/// Where a field of [`ReadOptions`](crate::ReadOptions) would settle the matter, the text names it
/// as a flag: `--decimal-mark` for `decimal_mark`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    line: Option<usize>,
    sheet: Option<String>,
    cause: String,
}

impl ReadError {
    #[cold]
    pub(crate) fn new(cause: impl fmt::Display) -> ReadError {
        let (kind, cause) = (ReadErrorKind::Invalid, cause.to_string());
        ReadError(Box::new(Details { kind, line: None, sheet: None, cause }))
    }

    pub(crate) fn of_kind(mut self, kind: ReadErrorKind) -> ReadError {
        self.0.kind = kind;
        self
    }

    /// Sets the line, unless a more exact one is known.
    pub(crate) fn on_line(mut self, line: usize) -> ReadError {
        self.0.line.get_or_insert(line);
        self
    }

    /// Sets the line to that of byte `offset` in `text`.
    pub(crate) fn at(self, text: impl AsRef<[u8]>, offset: usize) -> ReadError {
        let before = text.as_ref().iter().take(offset);
        self.on_line(1 + before.filter(|&&byte| byte == b'\n').count())
    }

    pub(crate) fn in_sheet(mut self, sheet: Option<&str>) -> ReadError {
        self.0.sheet = sheet.map(quote);
        self
    }

    /// What went wrong, broadly.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The line, or the row of a worksheet, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.sheet, self.0.line) {
            (Some(sheet), Some(row)) => write!(f, "sheet {sheet}, row {row}: ")?,
            (Some(sheet), None) => write!(f, "sheet {sheet}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for ReadError {}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> ReadError {
        ReadError::new(error).of_kind(ReadErrorKind::Io)
    }
}

impl From<InstanceError> for ReadError {
    fn from(error: InstanceError) -> ReadError {
        ReadError::new(error)
    }
}

/// A [`ReadError`] with a formatted cause.
macro_rules! invalid {
    ($($cause:tt)*) => { $crate::error::ReadError::new(format_args!($($cause)*)) };
}
pub(crate) use invalid;

/// The user's text for a message: quoted, escaped and cut short.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
