//! The result of a solve, as Python sees it.

use pyo3::prelude::*;
use stackmst::Status;
use stackmst_job::Solved;

use crate::amount::{Decimal, Prices, decimal, prices};
use crate::snapshot::{from_json, to_json};

#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct Solution(pub(crate) Solved);

#[pymethods]
impl Solution {
    #[new]
    fn unpickle(state: &str) -> PyResult<Solution> {
        from_json::<stackmst::Solution>(state).map(|found| Solution(found.into()))
    }

    fn __getnewargs__(&self) -> (String,) {
        (to_json(&self.0.solution),)
    }

    /// Why there is no proof; `None` if there is one.
    #[getter]
    fn stopped(&self) -> Option<String> {
        if let Status::Feasible(stop) = self.0.solution.status {
            Some(stop.to_string())
        } else {
            None
        }
    }

    #[getter]
    fn revenue<'py>(&self, py: Python<'py>) -> PyResult<Decimal<'py>> {
        decimal(py, self.0.solution.revenue)
    }

    #[getter]
    fn profit<'py>(&self, py: Python<'py>) -> PyResult<Decimal<'py>> {
        decimal(py, self.0.solution.objective())
    }

    #[getter]
    fn upper_bound<'py>(&self, py: Python<'py>) -> PyResult<Decimal<'py>> {
        decimal(py, self.0.solution.upper_bound)
    }

    #[getter]
    fn gap(&self) -> f64 {
        self.0.solution.gap_percent()
    }

    #[getter]
    fn seconds(&self) -> f64 {
        self.0.solution.stats.seconds
    }

    /// As JSON.
    fn stats(&self) -> String {
        to_json(&self.0.solution.stats)
    }

    fn sold<'py>(&self, py: Python<'py>) -> PyResult<Prices<'py>> {
        prices(py, self.0.solution.sold())
    }

    fn offers<'py>(&self, py: Python<'py>) -> PyResult<Prices<'py>> {
        prices(py, self.0.solution.offers())
    }

    /// As JSON.
    fn bills(&self) -> String {
        to_json(&self.0.solution.customers)
    }

    /// The edges whose prices a rule or a rival binds, each with its name.
    fn bindings(&self) -> Vec<(usize, &'static str)> {
        let entries = self.0.solution.prices.iter();
        entries.filter_map(|entry| Some((entry.edge.index(), entry.binding?.name()))).collect()
    }
}
