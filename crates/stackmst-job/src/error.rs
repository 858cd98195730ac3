//! Why a job has no result.

use std::fmt::{self, Display, Write};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use stackmst::{EdgeId, Instance, PriceError, SolveError};
use stackmst_formats::{ReadError, ReadErrorKind, Source};
use stackmst_market::MarketError;

use crate::text::{counted, harmless};

/// The result of a step of a job.
pub type Result<T> = std::result::Result<T, Error>;

/// The most edges that the message on unbounded revenue names.
const NAMED_EDGES: usize = 10;

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Bad input or usage.
    Input,
    /// A check says no.
    Rejected,
    /// Some prices have no bound.
    Unbounded,
    /// A file cannot be read or written.
    Io,
    /// The system has no room.
    Memory,
}

/// Why a job has no result. It prints as the place and the cause, safely on any terminal.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    text: String,
    file: Option<PathBuf>,
    line: Option<usize>,
    edges: Vec<EdgeId>,
    io: Option<Arc<io::Error>>,
}

impl Error {
    /// An error of a door's own.
    pub fn new(kind: ErrorKind, cause: impl Display) -> Error {
        let text = harmless(&cause.to_string()).into_owned();
        Error(Box::new(Details { kind, text, file: None, line: None, edges: Vec::new(), io: None }))
    }

    /// Bad input or usage.
    pub fn input(cause: impl Display) -> Error {
        Error::new(ErrorKind::Input, cause)
    }

    pub(crate) fn rejected(cause: impl Display) -> Error {
        Error::new(ErrorKind::Rejected, cause)
    }

    /// The same as another kind.
    #[must_use]
    pub fn of_kind(mut self, kind: ErrorKind) -> Error {
        self.0.kind = kind;
        self
    }

    /// The same after the name of the input that it is about.
    #[must_use]
    pub fn about(self, source: &Source) -> Error {
        self.in_file(source.name())
    }

    pub(crate) fn in_file(mut self, name: &Path) -> Error {
        self.0.text = format!("{}: {}", harmless(&name.to_string_lossy()), self.0.text);
        self.0.file = Some(name.to_owned());
        self
    }

    pub(crate) fn on_line(mut self, line: usize) -> Error {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn at_edge(mut self, edge: EdgeId) -> Error {
        self.0.edges = vec![edge];
        self
    }

    pub(crate) fn followed_by(mut self, more: &str) -> Error {
        self.0.text += &harmless(more);
        self
    }

    /// A reader's error in `source`, or in a second file that the error names.
    pub fn of_read(source: &Source, cause: &ReadError) -> Error {
        let mut error = Error::input(cause);
        error.0.line = cause.line();
        match cause.file() {
            Some(file) => error.0.file = Some(file.to_owned()),
            None => error = error.about(source),
        }
        if cause.kind() == ReadErrorKind::Io {
            // The reader keeps only the text, so the system is asked again for its code.
            let again = error.file().and_then(|file| file.metadata().err());
            error.0.io = Some(Arc::new(again.unwrap_or_else(|| io::Error::other(cause.clone()))));
            error.0.kind = ErrorKind::Io;
        }
        error
    }

    pub(crate) fn unreadable(source: &Source, cause: io::Error) -> Error {
        let mut error = Error::new(ErrorKind::Io, &cause).about(source);
        error.0.io = Some(Arc::new(cause));
        error
    }

    /// A write to `path` has failed.
    pub fn unwritable(path: &Path, cause: io::Error) -> Error {
        let text = match cause.kind() {
            io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
            _ => cause.to_string(),
        };
        let text = format_args!("cannot write {}: {text}", path.display());
        let mut error = Error::new(ErrorKind::Io, text);
        (error.0.file, error.0.io) = (Some(path.to_owned()), Some(Arc::new(cause)));
        error
    }

    /// Nothing caps the prices of these `edges`.
    pub fn unbounded(instance: &Instance, edges: &[EdgeId]) -> Error {
        Error::unbounded_for("", instance, edges)
    }

    fn unbounded_for(whom: &str, instance: &Instance, edges: &[EdgeId]) -> Error {
        let count = counted(edges.len(), "blue edge");
        let mut text =
            format!("revenue is unbounded: {whom}no red path joins the ends of {count}\n");
        for edge in edges.iter().take(NAMED_EDGES).map(|&id| instance.edge(id)) {
            let [u, v] = [edge.u, edge.v].map(|end| harmless(instance.name(end)));
            let id =
                instance.label(edge.id).map_or(String::new(), |id| format!(" ({})", harmless(id)));
            _ = writeln!(text, "  edge {}: {u} - {v}{id}", edge.id);
        }
        if edges.len() > NAMED_EDGES {
            _ = writeln!(text, "  and {} more", edges.len() - NAMED_EDGES);
        }
        if let Some(hint) = stackmst_formats::likely_typo(instance, edges) {
            _ = writeln!(text, "{}", harmless(&hint));
        }
        text += "Add red edges, or give each of these a cap with --cap-column NAME. --max-price P caps every edge.";
        let mut error = Error::new(ErrorKind::Unbounded, "");
        (error.0.text, error.0.edges) = (text, edges.to_vec());
        error
    }

    /// The solver's error on `instance`.
    pub fn of_solve(instance: &Instance, cause: SolveError) -> Error {
        match cause {
            SolveError::Unbounded(found) => Error::unbounded(instance, &found.edges),
            SolveError::Rules(ref rule) => {
                rule.edge().into_iter().fold(Error::input(&cause), Error::at_edge)
            }
            SolveError::TooLarge(_) => Error::new(ErrorKind::Memory, cause),
            SolveError::Start(prices) => Error::input(cause).at_edge_of(prices),
            _ => Error::input(cause),
        }
    }

    /// The customers do not fit `instance`.
    pub fn of_market(instance: &Instance, cause: MarketError) -> Error {
        match cause {
            MarketError::Unbounded { name, edges, .. } => {
                Error::unbounded_for(&format!("for customer {name:?}, "), instance, &edges)
            }
            MarketError::Prices(cause) => Error::of_prices(instance, cause),
            other => Error::input(other),
        }
    }

    /// Prices or bought edges do not fit `instance`.
    pub fn of_prices(instance: &Instance, cause: PriceError) -> Error {
        match cause {
            PriceError::Unbounded(edge) => Error::unbounded(instance, &[edge]),
            _ => Error::input(cause).at_edge_of(cause),
        }
    }

    fn at_edge_of(mut self, cause: PriceError) -> Error {
        use PriceError::{Cycle, NotBlue, Repeated, Ruled, Unbounded, Undercut};
        if let NotBlue(edge) | Repeated(edge) | Cycle(edge) | Unbounded(edge) | Undercut(edge)
        | Ruled(edge) = cause
        {
            self.0.edges = vec![edge];
        }
        self
    }

    /// What went wrong, broadly.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The name of the input or output at fault.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line, or the row of a worksheet, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The edges at fault.
    pub fn edges(&self) -> &[EdgeId] {
        &self.0.edges
    }

    /// The system's error, for [`ErrorKind::Io`].
    pub fn io(&self) -> Option<&io::Error> {
        self.0.io.as_deref()
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}

impl std::error::Error for Error {}
