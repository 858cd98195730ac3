//! The answers to the what-ifs, as Python sees them.

use pyo3::prelude::*;
use stackmst::{EdgeId, Finding, RuleCost};
use stackmst_job::{Explained, OwnerCut, Range};

use crate::amount::{Decimal, decimal};
use crate::snapshot::{from_json, to_json};
use crate::solution::Solution;

#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct Explanation(pub(crate) Explained);

/// The least and the most that a figure can be.
type Bounds<'py> = (Decimal<'py>, Decimal<'py>);

fn bounds(py: Python<'_>, figure: impl Into<Range>) -> PyResult<Bounds<'_>> {
    let figure = figure.into();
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
        let found = &self.0.explanation;
        let stake = |(edge, finding): (u32, &Finding)| {
            let is_wanted = finding.worth().is_some() == blue;
            let stake = Range::at_stake(found, EdgeId::new(edge)).filter(|_| is_wanted);
            stake.map(|stake| bounds(py, stake)).transpose()
        };
        (0..).zip(&found.edges).map(stake).collect()
    }

    fn rule_costs<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<Vec<(&'static str, Option<Bounds<'py>>)>> {
        let row =
            |it: &RuleCost| Ok((it.rule.name(), it.cost.map(|cost| bounds(py, cost)).transpose()?));
        self.0.explanation.rules.iter().map(row).collect()
    }

    /// As JSON: the profit that is kept, and the ends of the best one.
    fn owner_cut(&self) -> String {
        let profits = |cut: &OwnerCut| (cut.kept, cut.repriced.low, cut.repriced.high);
        to_json(&self.0.owner_cut.as_ref().map(profits))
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
