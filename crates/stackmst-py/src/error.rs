//! The package's exceptions, which `_errors.py` defines.

use std::any::Any;
use std::fmt::Display;
use std::io;
use std::path::Path;

use pyo3::exceptions::{PyMemoryError, PyOSError};
use pyo3::prelude::*;
use stackmst::{EdgeId, Instance, PriceError, SolveError, Unbounded};

pyo3::import_exception!(stackmst._errors, EdgeFault);
pyo3::import_exception!(stackmst._errors, InputError);
pyo3::import_exception!(stackmst._errors, InternalError);
pyo3::import_exception!(stackmst._errors, UnboundedError);
pyo3::import_exception!(stackmst._errors, VerificationError);

pub(crate) fn bad_input(cause: impl Display) -> PyErr {
    InputError::new_err(cause.to_string())
}

/// Bad input at an edge, which the Python part names as the user does.
pub(crate) fn at_edge(number: usize, cause: impl Display) -> PyErr {
    EdgeFault::new_err((number, cause.to_string()))
}

pub(crate) fn rejected(cause: impl Display) -> PyErr {
    VerificationError::new_err(cause.to_string())
}

pub(crate) fn of_panic(payload: &(dyn Any + Send)) -> PyErr {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    InternalError::new_err(format!("a bug in stackmst: {text}"))
}

/// An `OSError` of the subclass that Python's own calls would raise.
pub(crate) fn of_file(path: &Path, error: &io::Error) -> PyErr {
    match error.raw_os_error() {
        Some(code) if cfg!(unix) => {
            PyOSError::new_err((code, error.kind().to_string(), path.as_os_str().to_owned()))
        }
        _ => io::Error::new(error.kind(), format!("{}: {error}", path.display())).into(),
    }
}

fn unbounded(instance: &Instance, edges: &[EdgeId]) -> PyErr {
    let hint = stackmst_formats::likely_typo(instance, edges).unwrap_or_default();
    UnboundedError::new_err((hint, Vec::from_iter(edges.iter().map(|edge| edge.index()))))
}

pub(crate) fn of_unbounded(instance: &Instance, error: &Unbounded) -> PyErr {
    unbounded(instance, &error.edges)
}

pub(crate) fn of_prices(instance: &Instance, error: PriceError) -> PyErr {
    match error {
        PriceError::NotBlue(edge) => at_edge(edge.index(), "it is not blue"),
        PriceError::Repeated(edge) => at_edge(edge.index(), "it is given twice"),
        PriceError::Cycle(edge) => at_edge(edge.index(), "it closes a cycle of the given edges"),
        PriceError::Undercut(edge) => {
            at_edge(edge.index(), "its rival costs less than the undercut")
        }
        PriceError::Unbounded(edge) => unbounded(instance, &[edge]),
        other => bad_input(other),
    }
}

pub(crate) fn of_solve(instance: &Instance, error: SolveError) -> PyErr {
    match error {
        SolveError::Unbounded(error) => of_unbounded(instance, &error),
        SolveError::Start(error) => of_prices(instance, error),
        SolveError::TooLarge(_) => PyMemoryError::new_err(error.to_string()),
        other => bad_input(other),
    }
}
