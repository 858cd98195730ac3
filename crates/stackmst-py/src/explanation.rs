//! The answers to the what-ifs, as Python sees them.

use pyo3::prelude::*;
use stackmst::{Figure, Finding};
use stackmst_job::Explained;

use crate::amount::{Decimal, decimal};
use crate::snapshot::{from_json, to_json};
use crate::solution::Solution;

#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct Explanation(pub(crate) Explained);

/// The least and the most that a figure can be.
type Bounds<'py> = (Decimal<'py>, Decimal<'py>);

fn bounds(py: Python<'_>, figure: Figure) -> PyResult<Bounds<'_>> {
    Ok((decimal(py, figure.low)?, decimal(py, figure.high)?))
}

#[pymethods]
impl Explanation {
    #[new]
    fn unpickle(state: &str) -> PyResult<Explanation> {
        from_json::<stackmst::Explanation>(state).map(|found| Explanation(found.into()))
    }

    fn __getnewargs__(&self) -> (String,) {
        (to_json(&self.0.explanation),)
    }

    #[getter]
    fn cut<'py>(&self, py: Python<'py>) -> PyResult<Decimal<'py>> {
        decimal(py, self.0.explanation.cut)
    }

    #[getter]
    fn complete(&self) -> bool {
        self.0.explanation.stopped.is_none()
    }

    #[getter]
    fn if_ties_lost<'py>(&self, py: Python<'py>) -> PyResult<Decimal<'py>> {
        decimal(py, self.0.explanation.if_ties_lost)
    }

    #[getter]
    fn all_cut_repriced<'py>(&self, py: Python<'py>) -> PyResult<Bounds<'py>> {
        bounds(py, self.0.explanation.all_cut.repriced)
    }

    #[getter]
    fn all_cut_kept<'py>(&self, py: Python<'py>) -> PyResult<Decimal<'py>> {
        decimal(py, self.0.explanation.all_cut.kept)
    }

    fn solution(&self) -> Solution {
        Solution(self.0.explanation.solution.clone().into())
    }

    /// By edge: the worths of the blue edges, or the losses of the red ones.
    fn stakes<'py>(&self, py: Python<'py>, blue: bool) -> PyResult<Vec<Option<Bounds<'py>>>> {
        let figures =
            self.0.explanation.edges.iter().map(if blue { Finding::worth } else { Finding::loss });
        figures.map(|figure| figure.map(|figure| bounds(py, figure)).transpose()).collect()
    }

    /// By edge.
    fn reasons(&self) -> Vec<Option<&'static str>> {
        let reason = |finding: &Finding| match finding {
            Finding::Unsold { reason, .. } => Some(reason.name()),
            Finding::Sold { .. } | Finding::Red { .. } => None,
        };
        self.0.explanation.edges.iter().map(reason).collect()
    }
}
