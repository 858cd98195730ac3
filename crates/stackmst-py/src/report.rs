//! Reports, which are drawn when they are asked for.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use stackmst::{Cost, EdgeId};
use stackmst_report::ReportError;

use crate::amount;
use crate::error::{bad_input, of_prices, of_unbounded};
use crate::explanation::Explanation;
use crate::files::{extension, save, unknown_extension};
use crate::network::Network;
use crate::solution::Solution;
use crate::worker::{Worker, detached};

enum Subject {
    Solution(Py<Solution>),
    Explanation(Py<Explanation>),
    Prices(Vec<(EdgeId, Cost)>),
}

#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct Report {
    network: Arc<stackmst_formats::Network>,
    subject: Subject,
    title: Option<String>,
    currency: Option<String>,
    blue_name: Option<String>,
    red_name: Option<String>,
}

impl Report {
    fn make(&self) -> PyResult<stackmst_report::Report<'_>> {
        use stackmst_report::Report;
        let instance = &self.network.instance;
        let report = match &self.subject {
            Subject::Solution(solution) => Report::new(instance, &solution.get().0),
            Subject::Explanation(found) => Report::of_explanation(instance, &found.get().0),
            Subject::Prices(prices) => Report::of_prices(instance, prices.iter().copied()),
        };
        let report = report.and_then(|report| report.with_details(&self.network));
        let mut report = report.map_err(|error| match error {
            ReportError::Unbounded(error) => of_unbounded(instance, &error),
            ReportError::Prices(error) => of_prices(instance, error),
            other => bad_input(other),
        })?;
        report = self.title.iter().fold(report, Report::with_title);
        report = self.currency.as_deref().into_iter().fold(report, Report::with_currency);
        report = self.blue_name.iter().fold(report, Report::with_blue_name);
        Ok(self.red_name.iter().fold(report, Report::with_red_name))
    }
}

#[pymethods]
impl Report {
    /// Raises what drawing it would raise.
    #[new]
    fn new(
        network: &Network,
        subject: &Bound<'_, PyAny>,
        title: Option<String>,
        currency: Option<String>,
        blue_name: Option<String>,
        red_name: Option<String>,
    ) -> PyResult<Report> {
        let py = subject.py();
        let subject = if let Ok(solution) = subject.cast::<Solution>() {
            Subject::Solution(solution.clone().unbind())
        } else if let Ok(explanation) = subject.cast::<Explanation>() {
            Subject::Explanation(explanation.clone().unbind())
        } else {
            Subject::Prices(amount::by_edge("the price", &subject.extract()?)?)
        };
        let network = Arc::clone(&network.0);
        let report = Report { network, subject, title, currency, blue_name, red_name };
        detached(py, || report.make().map(drop))?;
        Ok(report)
    }

    fn html(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.make()?.html()))
    }

    fn svg(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.make()?.svg()))
    }

    fn write(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let text = match extension(&path).as_str() {
            "html" | "htm" => self.html(py)?,
            "svg" => self.svg(py)?,
            _ => return Err(unknown_extension(&path, "html or svg")),
        };
        detached(py, || save(&path, |out| out.write_all(text.as_bytes())))
    }
}

/// Where a report has each vertex.
#[pyfunction]
pub(crate) fn places(py: Python<'_>, network: &Network) -> PyResult<Vec<(f64, f64)>> {
    let network = Arc::clone(&network.0);
    let places = Worker::start(move || Ok(stackmst_report::places(&network)))?.join(py)?;
    Ok(places.into_iter().map(Into::into).collect())
}
