//! An instance with what else is known of it, as Python sees it.

use std::sync::Arc;

use pyo3::prelude::*;
use stackmst::{Attribute, Color, Edge, EdgeId, Instance, InstanceError};
use stackmst_job::{Game, Rule};

use crate::amount::{self, ByEdge, Decimals, decimals, optional_decimal};
use crate::error::{at_edge, bad_input};
use crate::snapshot::{Snapshot, coordinates, from_json, to_json};
use crate::worker::{apart, detached};

/// It never changes, so threads share it.
#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct Network(pub(crate) Arc<Game>);

impl Network {
    pub(crate) fn of(game: Game) -> Network {
        Network(Arc::new(game))
    }

    pub(crate) fn bare(instance: Instance) -> Network {
        Network::of(stackmst_formats::Network::from(instance).into())
    }

    pub(crate) fn instance(&self) -> &Instance {
        self.0.instance()
    }

    /// The instance, for a question that has no one answer with several customers.
    pub(crate) fn of_one_customer(&self) -> PyResult<&Instance> {
        match self.0.network.market {
            Some(_) => {
                Err(bad_input("this is for a game without customers=: each has its own rivals"))
            }
            None => Ok(self.instance()),
        }
    }
}

/// Each rule's key, its value as JSON, and whether a solution file brought it.
pub(crate) type RuleRows = Vec<(&'static str, String, bool)>;

pub(crate) fn rule_rows(rules: Vec<Rule>) -> RuleRows {
    rules.into_iter().map(|rule| (rule.key, rule.json, rule.is_from_file)).collect()
}

fn attribute(name: &str) -> Option<Attribute> {
    Attribute::ALL.iter().copied().find(|attribute| attribute.name() == name)
}

#[pymethods]
impl Network {
    #[new]
    fn unpickle(py: Python<'_>, state: &str) -> PyResult<Network> {
        let snapshot: Snapshot = from_json(state)?;
        detached(py, || snapshot.restore().map(Network::of))
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(String,)> {
        detached(py, || Ok((to_json(&Snapshot::of(&self.0)),)))
    }

    /// A copy without the rules of these keys. The amounts and points replace those that it has.
    fn changed(
        &self,
        dropped: Vec<String>,
        amounts: Vec<(String, ByEdge<'_>)>,
        points: Option<Vec<Option<[f64; 2]>>>,
        geographic: bool,
    ) -> PyResult<Network> {
        let mut game = Game::clone(&self.0);
        game.network.market.take_if(|_| dropped.iter().any(|key| key == "customers"));
        let instance = &mut game.network.instance;
        let mut rules: serde_json::Map<_, _> = from_json(&to_json(instance.rules()))?;
        rules.retain(|key, _| !dropped.contains(key));
        instance.set_rules(from_json(&to_json(&rules))?).map_err(bad_input)?;
        for (name, given) in amounts {
            let attribute = attribute(&name).ok_or_else(|| bad_input("no such attribute"))?;
            let amounts = amount::by_edge(&attribute.to_string(), &given)?;
            // An empty cell is no rule, while an own cost and a price of today stay.
            if !matches!(attribute, Attribute::OwnCost | Attribute::Today) {
                given.iter().for_each(|&(edge, _)| instance.unset(attribute, EdgeId::new(edge)));
            }
            instance.set_amounts(attribute, amounts).map_err(|error| match error {
                InstanceError::NotBlue(edge) => at_edge(edge, "it is not blue"),
                other => bad_input(other),
            })?;
        }
        if let Some(points) = points {
            game.network.coordinates = Some(coordinates(points, geographic));
        }
        Ok(Network::of(game))
    }

    fn customers(&self) -> Vec<&str> {
        let all = self.0.network.market.iter().flat_map(|market| market.customers());
        all.map(|customer| &*customer.name).collect()
    }

    /// The vertices along each edge, if the edges are circuits.
    fn routes(&self) -> Vec<Vec<usize>> {
        self.0.routes.iter().map(|route| route.iter().map(|site| site.index()).collect()).collect()
    }

    #[getter]
    fn has_circuits(&self) -> bool {
        !self.0.routes.is_empty()
    }

    fn rules(&self) -> RuleRows {
        rule_rows(self.0.rules())
    }

    #[getter]
    fn has_price_rules(&self) -> bool {
        self.instance().has_price_rules()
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
        self.0.network.notes.clone()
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
            let Edge { u, v, .. } = self.instance().edge(EdgeId::new(number));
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

    /// The attributes that the instance has, by name and edge. A blue edge always has an own cost.
    fn amounts<'py>(&self, py: Python<'py>) -> PyResult<Vec<(&'static str, Decimals<'py>)>> {
        let instance = self.instance();
        let column = |&attribute: &Attribute| {
            let cells = instance.edges().map(|edge| match attribute {
                Attribute::OwnCost => edge.is_blue().then(|| instance.own_cost(edge.id)),
                _ => instance.amount(attribute, edge.id),
            });
            Ok((attribute.name(), decimals(py, cells)?))
        };
        Attribute::ALL.iter().filter(|&&attribute| instance.has(attribute)).map(column).collect()
    }

    /// The user's own ids, by edge, if there are any.
    fn ids(&self) -> Option<Vec<Option<&str>>> {
        let instance = self.instance();
        let ids = instance.edges().map(|edge| instance.label(edge.id));
        instance.has_labels().then(|| ids.collect())
    }

    /// The user's own columns of a file, by name and edge.
    fn columns(&self) -> Vec<(&str, Vec<&str>)> {
        let edges = self.instance().edges();
        let all = self.0.network.columns.iter();
        all.map(|column| (&*column.name, edges.clone().map(|edge| column.of(edge.id)).collect()))
            .collect()
    }

    /// Where a report has each vertex.
    fn places(&self, py: Python<'_>) -> PyResult<Vec<(f64, f64)>> {
        let game = Arc::clone(&self.0);
        let places = apart(py, move || Ok(stackmst_report::places(&game.network)))?;
        Ok(places.into_iter().map(Into::into).collect())
    }
}
