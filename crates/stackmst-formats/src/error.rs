//! The one error of all readers.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use stackmst_graph::InstanceError;

pub(crate) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// The rows of a frame have the lines that they would have in a file, below its header.
pub(crate) const FIRST_FRAME_LINE: usize = 2;

/// What the lines of an input are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Text,
    Sheet(String),
    Frame,
}

impl Origin {
    pub(crate) fn sheet(&self) -> Option<&str> {
        if let Origin::Sheet(name) = self { Some(name) } else { None }
    }

    fn place(&self, line: Option<usize>) -> Option<String> {
        Some(match (self, line) {
            (Origin::Sheet(sheet), Some(row)) => format!("sheet {}, row {row}", quote(sheet)),
            (Origin::Sheet(sheet), None) => format!("sheet {}", quote(sheet)),
            (Origin::Frame, line) => format!("row {}", line?.checked_sub(FIRST_FRAME_LINE)?),
            (Origin::Text, line) => format!("line {}", line?),
        })
    }

    /// A note on a line, which starts with its place as an error does.
    pub(crate) fn note(&self, line: usize, text: impl fmt::Display) -> String {
        ReadError::new(text).on_line(line).within(self).to_string()
    }
}

/// The line that a note on the first input is about, as [`ReadError::line`] counts it.
pub fn line_of_note(note: &str) -> Option<usize> {
    let number = |rest: &str| rest.split_once(": ")?.0.parse::<usize>().ok();
    match note.split_once(' ')? {
        ("line", rest) => number(rest),
        ("row", rest) => number(rest)?.checked_add(FIRST_FRAME_LINE),
        ("sheet", rest) => number(rest.split_once(", row ")?.1),
        _ => None,
    }
}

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
    origin: Origin,
    file: Option<PathBuf>,
    cause: String,
    /// The colours or the costs are missing, so the file may still hold a graph.
    about_colors: bool,
}

impl ReadError {
    #[cold]
    pub(crate) fn new(cause: impl fmt::Display) -> ReadError {
        let (kind, cause) = (ReadErrorKind::Invalid, cause.to_string());
        let (line, origin, file) = (None, Origin::Text, None);
        ReadError(Box::new(Details { kind, line, origin, file, cause, about_colors: false }))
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

    pub(crate) fn within(mut self, origin: &Origin) -> ReadError {
        self.0.origin = origin.clone();
        self
    }

    pub(crate) fn in_file(mut self, path: &Path) -> ReadError {
        self.0.file = Some(path.to_owned());
        self
    }

    pub(crate) fn about_colors(mut self) -> ReadError {
        self.0.about_colors = true;
        self
    }

    pub(crate) fn is_about_colors(&self) -> bool {
        self.0.about_colors
    }

    /// Rewrites the cause.
    pub(crate) fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> ReadError {
        self.0.cause = reword(&self.0.cause);
        self
    }

    /// The file at fault, if the options named it: the rival, the nodes or the configuration.
    /// The error then prints with its path.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// What went wrong, broadly.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The line, or the row of a worksheet, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The worksheet at fault.
    pub fn sheet(&self) -> Option<&str> {
        self.0.origin.sheet()
    }

    /// The row of a [`Frame`](crate::Frame), counted from 0.
    pub fn row(&self) -> Option<usize> {
        self.0.line.filter(|_| self.0.origin == Origin::Frame)?.checked_sub(FIRST_FRAME_LINE)
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.0.file {
            write!(f, "{}: ", file.display())?;
        }
        if let Some(place) = self.0.origin.place(self.0.line) {
            write!(f, "{place}: ")?;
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

/// The first few `names` that are not empty, quoted, and how many more there are.
pub(crate) fn quote_some<'n>(names: impl Iterator<Item = &'n str>) -> String {
    const SHOWN: usize = 12;
    let mut names = names.filter(|name| !name.is_empty());
    let shown = names.by_ref().take(SHOWN).map(quote).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// "a, b and c", with `last` for "and".
pub(crate) fn listed(items: impl IntoIterator<Item = impl fmt::Display>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((end, start)) if !start.is_empty() => format!("{} {last} {end}", start.join(", ")),
        _ => items.concat(),
    }
}
