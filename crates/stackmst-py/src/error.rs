//! The package's exceptions, which `_errors.py` defines.

use std::any::Any;
use std::fmt::Display;

use pyo3::prelude::*;
use stackmst::EdgeId;
use stackmst_job::{Error, ErrorKind};

pyo3::import_exception!(stackmst._errors, InternalError);

/// The exception for an error of a job. It takes the GIL, so only the caller's thread may call it.
pub(crate) fn raised(error: Error) -> PyErr {
    raised_at(&error, error.edges())
}

fn raised_at(error: &Error, edges: &[EdgeId]) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::Rejected => "rejected",
        ErrorKind::Unbounded => "unbounded",
        ErrorKind::Io => "io",
        ErrorKind::Memory => "memory",
        _ => "input",
    };
    let edges = Vec::from_iter(edges.iter().map(|edge| edge.index()));
    let code = error.io().and_then(std::io::Error::raw_os_error).filter(|_| cfg!(unix));
    let file = error.file().map(std::path::Path::as_os_str);
    Python::attach(|py| {
        let make = |module: Bound<'_, PyModule>| {
            let made = module.call_method1("of_job", (kind, error.to_string(), edges, code, file));
            made.map(PyErr::from_value)
        };
        py.import("stackmst._errors").and_then(make).unwrap_or_else(|failure| failure)
    })
}

pub(crate) fn bad_input(cause: impl Display) -> PyErr {
    raised(Error::input(cause))
}

/// Bad input at an edge, which the Python part names as the user does.
pub(crate) fn at_edge(edge: EdgeId, cause: impl Display) -> PyErr {
    raised_at(&Error::input(format_args!("edge {edge}: {cause}")), &[edge])
}

pub(crate) fn of_panic(payload: &(dyn Any + Send)) -> PyErr {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    InternalError::new_err(format!("a bug in stackmst: {text}"))
}
