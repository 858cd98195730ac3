//! An instance with what else is known of it, as Python sees it.

use std::sync::Arc;

use pyo3::prelude::*;
use stackmst::{Color, Edge, Instance};

use crate::amount::{Decimals, decimals, optional_decimal};
use crate::plain::{from_json, to_json};
use crate::snapshot::Snapshot;
use crate::worker::detached;

/// It never changes, so threads share it.
#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct Network(pub(crate) Arc<stackmst_formats::Network>);

impl Network {
    pub(crate) fn of(network: impl Into<stackmst_formats::Network>) -> Network {
        Network(Arc::new(network.into()))
    }

    pub(crate) fn instance(&self) -> &Instance {
        &self.0.instance
    }
}

#[pymethods]
impl Network {
    #[new]
    fn unpickle(py: Python<'_>, state: &str) -> PyResult<Network> {
        detached(py, || from_json::<Snapshot>(state)?.restore().map(Network::of))
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(String,)> {
        detached(py, || Ok((to_json(&Snapshot::of(&self.0)),)))
    }

    #[getter]
    fn vertex_count(&self) -> usize {
        self.instance().vertex_count()
    }

    #[getter]
    fn edge_count(&self) -> usize {
        self.instance().edge_count()
    }

    #[getter]
    fn max_price<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        optional_decimal(py, self.instance().max_price())
    }

    #[getter]
    fn undercut<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        optional_decimal(py, self.instance().undercut())
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.notes.clone()
    }

    fn names(&self) -> Vec<&str> {
        self.instance().vertices().map(|vertex| self.instance().name(vertex)).collect()
    }

    /// The nodes at the first ends of these edges, and those at their second ends.
    #[expect(clippy::type_complexity, reason = "it is a pair of lists")]
    fn ends<'py>(
        &self,
        nodes: &Bound<'py, pyo3::types::PyTuple>,
        edges: Vec<u32>,
    ) -> PyResult<(Vec<Bound<'py, PyAny>>, Vec<Bound<'py, PyAny>>)> {
        let ends = edges.into_iter().map(|number| {
            let Edge { u, v, .. } = self.instance().edge(stackmst::EdgeId::new(number));
            Ok((nodes.get_item(u.index())?, nodes.get_item(v.index())?))
        });
        ends.collect()
    }

    fn blue_edges(&self) -> Vec<usize> {
        self.instance().blue_edges().map(|edge| edge.id.index()).collect()
    }

    /// By edge; `None` for a blue one.
    fn costs<'py>(&self, py: Python<'py>) -> PyResult<Decimals<'py>> {
        let cost = |edge: Edge| if let Color::Red(cost) = edge.color { Some(cost) } else { None };
        decimals(py, self.instance().edges().map(cost))
    }

    /// By edge, if the instance has any; `None` for a red one.
    fn own_costs<'py>(&self, py: Python<'py>) -> PyResult<Option<Decimals<'py>>> {
        let instance = self.instance();
        let costs = instance.edges().map(|edge| edge.is_blue().then(|| instance.own_cost(edge.id)));
        instance.has_own_costs().then(|| decimals(py, costs)).transpose()
    }

    /// By edge, if the instance has any.
    fn today_prices<'py>(&self, py: Python<'py>) -> PyResult<Option<Decimals<'py>>> {
        let instance = self.instance();
        let prices = instance.edges().map(|edge| instance.today_price(edge.id));
        instance.has_today_prices().then(|| decimals(py, prices)).transpose()
    }

    /// The user's own columns of a file, by name and edge.
    fn columns(&self) -> Vec<(&str, Vec<&str>)> {
        let edges = self.instance().edges();
        let all = self.0.columns.iter();
        all.map(|column| (&*column.name, edges.clone().map(|edge| column.of(edge.id)).collect()))
            .collect()
    }
}
