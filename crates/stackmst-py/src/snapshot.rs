//! All of a network as plain data, from which a pickle restores it.

use pyo3::PyResult;
use serde::{Deserialize, Serialize};
use stackmst::{Color, Cost, Edge, EdgeId, Instance, InstanceBuilder, InstanceError, VertexId};
use stackmst_formats::{Column, Coordinates, Network};

use crate::error::bad_input;

/// A field that a pickle lacks has its default, so that a later release reads this one's pickles.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Snapshot {
    names: Vec<String>,
    /// The two ends, and the cost if the edge is red.
    edges: Vec<(VertexId, VertexId, Option<Cost>)>,
    own_costs: Option<Vec<(EdgeId, Cost)>>,
    today_prices: Option<Vec<(EdgeId, Cost)>>,
    max_price: Option<Cost>,
    undercut: Option<Cost>,
    /// As the bits of doubles, which no parser rounds.
    points: Option<Vec<Option<[u64; 2]>>>,
    geographic: bool,
    /// By edge.
    owners: Option<Vec<String>>,
    unit: Option<String>,
    currency: Option<String>,
    columns: Vec<(String, Vec<String>)>,
    notes: Vec<String>,
}

impl Snapshot {
    pub(crate) fn of(network: &Network) -> Snapshot {
        let Network { instance, coordinates, .. } = network;
        let edge = |Edge { u, v, color, .. }| match color {
            Color::Red(cost) => (u, v, Some(cost)),
            Color::Blue => (u, v, None),
        };
        let own_costs = instance.blue_edges().map(|edge| (edge.id, instance.own_cost(edge.id)));
        let bits = |point: &Option<[f64; 2]>| point.map(|axes| axes.map(f64::to_bits));
        Snapshot {
            names: instance.vertices().map(|vertex| instance.name(vertex).to_owned()).collect(),
            edges: instance.edges().map(edge).collect(),
            own_costs: instance.has_own_costs().then(|| own_costs.collect()),
            today_prices: instance.has_today_prices().then(|| instance.today_prices().collect()),
            max_price: instance.max_price(),
            undercut: instance.undercut(),
            points: coordinates.as_ref().map(|known| known.points.iter().map(bits).collect()),
            geographic: coordinates.as_ref().is_some_and(|known| known.geographic),
            owners: network.owners.as_ref().map(|owners| {
                instance.edges().map_while(|edge| owners.of(edge.id)).map(str::to_owned).collect()
            }),
            unit: network.unit.clone(),
            currency: network.currency.clone(),
            columns: network.columns.iter().map(|c| (c.name.clone(), c.cells.clone())).collect(),
            notes: network.notes.clone(),
        }
    }

    fn instance(&self) -> Result<Instance, InstanceError> {
        let mut builder = InstanceBuilder::new();
        self.names.iter().try_for_each(|name| builder.vertex(name).map(drop))?;
        for &(u, v, cost) in &self.edges {
            builder.edge(u, v, cost.map_or(Color::Blue, Color::Red))?;
        }
        let mut instance = builder.build()?;
        if let Some(costs) = &self.own_costs {
            instance.set_own_costs(costs.iter().copied())?;
        }
        if let Some(prices) = &self.today_prices {
            instance.set_today_prices(prices.iter().copied())?;
        }
        instance.set_max_price(self.max_price)?;
        instance.set_undercut(self.undercut)?;
        Ok(instance)
    }

    pub(crate) fn restore(self) -> PyResult<Network> {
        let mut network = Network::from(self.instance().map_err(bad_input)?);
        network.coordinates = self.points.map(|points| {
            let points = points.into_iter().map(|point| point.map(|bits| bits.map(f64::from_bits)));
            coordinates(points.collect(), self.geographic)
        });
        network.owners = self.owners.map(|names| owners(&network.instance, &names));
        network.columns =
            self.columns.into_iter().map(|(name, cells)| Column::new(name, cells)).collect();
        (network.unit, network.currency, network.notes) = (self.unit, self.currency, self.notes);
        Ok(network)
    }
}

pub(crate) fn coordinates(points: Vec<Option<[f64; 2]>>, geographic: bool) -> Coordinates {
    let mut coordinates = Coordinates::default();
    (coordinates.points, coordinates.geographic) = (points, geographic);
    coordinates
}

/// From a name for each edge.
pub(crate) fn owners(instance: &Instance, names: &[String]) -> stackmst_formats::Owners {
    names.iter().zip(instance.edges()).map(|(name, edge)| (name.as_str(), edge.is_blue())).collect()
}
