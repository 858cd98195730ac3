//! Pickles, which hold Rust's values as JSON.

use std::collections::BTreeMap;

use pyo3::PyResult;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use stackmst::{
    Attribute, Color, Cost, Edge, EdgeId, Instance, InstanceBuilder, InstanceError, Rules, VertexId,
};
use stackmst_formats::{Column, Coordinates, Network};
use stackmst_graph::market::{Customer, Market};
use stackmst_job::{Error, Game};

use crate::error::bad_input;

pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("all keys are text")
}

pub(crate) fn from_json<T: DeserializeOwned>(state: &str) -> PyResult<T> {
    serde_json::from_str(state).map_err(|error| bad_input(format_args!("a broken pickle: {error}")))
}

type Amounts = Vec<(EdgeId, Cost)>;

/// The name, the weight, the discount, the sites and the red edges.
type CustomerRow = (String, Cost, Cost, Vec<VertexId>, Vec<EdgeId>);

fn row_of(customer: &Customer) -> CustomerRow {
    let Customer { name, weight, discount, sites, red_edges, .. } = customer.clone();
    (name, weight, discount, sites, red_edges)
}

fn customer_of(row: CustomerRow) -> Customer {
    let mut it = Customer::new("");
    (it.name, it.weight, it.discount, it.sites, it.red_edges) = row;
    it
}

/// All of a game as plain data.
///
/// A field that a pickle lacks has its default, so that a later release reads this one's pickles.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Snapshot {
    names: Vec<String>,
    /// The two ends, and the cost if the edge is red.
    edges: Vec<(VertexId, VertexId, Option<Cost>)>,
    /// By the name of the attribute.
    amounts: BTreeMap<String, Amounts>,
    ids: Option<Vec<(EdgeId, String)>>,
    rules: Rules,
    customers: Option<Vec<CustomerRow>>,
    /// These four stand for `amounts` and `rules` in the pickles of the first release.
    own_costs: Option<Amounts>,
    today_prices: Option<Amounts>,
    max_price: Option<Cost>,
    undercut: Option<Cost>,
    routes: Vec<Vec<VertexId>>,
    /// For each column, whether JSON shows it.
    in_json: Vec<bool>,
    name: Option<String>,
    /// The files that no output may replace.
    inputs: Vec<String>,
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
    pub(crate) fn of(game: &Game) -> Snapshot {
        let (network, instance) = (&game.network, game.instance());
        let coordinates = &network.coordinates;
        let edge = |Edge { u, v, color, .. }| match color {
            Color::Red(cost) => (u, v, Some(cost)),
            Color::Blue => (u, v, None),
        };
        let column = |&attribute: &Attribute| {
            let amount = |edge: Edge| Some((edge.id, instance.amount(attribute, edge.id)?));
            let amounts = instance.blue_edges().filter_map(amount);
            instance.has(attribute).then(|| (attribute.name().to_owned(), amounts.collect()))
        };
        let id = |edge: Edge| Some((edge.id, instance.label(edge.id)?.to_owned()));
        let bits = |point: &Option<[f64; 2]>| point.map(|axes| axes.map(f64::to_bits));
        Snapshot {
            names: instance.vertices().map(|vertex| instance.name(vertex).to_owned()).collect(),
            edges: instance.edges().map(edge).collect(),
            amounts: Attribute::ALL.iter().filter_map(column).collect(),
            ids: instance.has_labels().then(|| instance.edges().filter_map(id).collect()),
            rules: instance.rules().clone(),
            customers: network
                .market
                .as_ref()
                .map(|it| it.customers().iter().map(row_of).collect()),
            routes: game.routes.clone(),
            in_json: network.columns.iter().map(|column| column.is_in_json).collect(),
            name: game.name.clone(),
            inputs: game.inputs.iter().map(|path| path.to_string_lossy().into_owned()).collect(),
            points: coordinates.as_ref().map(|known| known.points.iter().map(bits).collect()),
            geographic: coordinates.as_ref().is_some_and(|known| known.geographic),
            owners: network.owners.as_ref().map(|owners| {
                instance.edges().map_while(|edge| owners.of(edge.id)).map(str::to_owned).collect()
            }),
            unit: network.unit.clone(),
            currency: network.currency.clone(),
            columns: network.columns.iter().map(|c| (c.name.clone(), c.cells.clone())).collect(),
            notes: network.notes.clone(),
            ..Snapshot::default()
        }
    }

    fn instance(&self) -> Result<Instance, InstanceError> {
        let mut builder = InstanceBuilder::new();
        self.names.iter().try_for_each(|name| builder.vertex(name).map(drop))?;
        for &(u, v, cost) in &self.edges {
            builder.edge(u, v, cost.map_or(Color::Blue, Color::Red))?;
        }
        let mut instance = builder.build()?;
        for &attribute in Attribute::ALL {
            let released = match attribute {
                Attribute::OwnCost => self.own_costs.as_ref(),
                Attribute::Today => self.today_prices.as_ref(),
                _ => None,
            };
            if let Some(amounts) = self.amounts.get(attribute.name()).or(released) {
                instance.set_amounts(attribute, amounts.iter().copied())?;
            }
        }
        self.ids.clone().map_or(Ok(()), |ids| instance.set_labels(ids))?;
        let mut rules = self.rules.clone();
        rules.max_price = rules.max_price.or(self.max_price);
        rules.undercut = rules.undercut.or(self.undercut);
        instance.set_rules(rules)?;
        Ok(instance)
    }

    pub(crate) fn restore(self) -> stackmst_job::Result<Game> {
        let mut network = Network::from(self.instance().map_err(Error::input)?);
        let market = |rows: Vec<_>| {
            Market::new(&network.instance, rows.into_iter().map(customer_of).collect())
        };
        network.market = self.customers.map(market).transpose().map_err(Error::input)?;
        network.coordinates = self.points.map(|points| {
            let points = points.into_iter().map(|point| point.map(|bits| bits.map(f64::from_bits)));
            coordinates(points.collect(), self.geographic)
        });
        network.owners = self.owners.map(|names| owners(&network.instance, &names));
        network.columns =
            self.columns.into_iter().map(|(name, cells)| Column::new(name, cells)).collect();
        (network.unit, network.currency, network.notes) = (self.unit, self.currency, self.notes);
        network.columns.iter_mut().zip(self.in_json).for_each(|(it, is)| it.is_in_json = is);
        let mut game = Game::from(network);
        game.routes = self.routes;
        (game.name, game.inputs) = (self.name, self.inputs.into_iter().map(Into::into).collect());
        Ok(game)
    }
}

pub(crate) fn coordinates(points: Vec<Option<[f64; 2]>>, geographic: bool) -> Coordinates {
    let mut coordinates = Coordinates::default();
    (coordinates.points, coordinates.geographic) = (points, geographic);
    coordinates
}

/// From a name for each edge.
fn owners(instance: &Instance, names: &[String]) -> stackmst_formats::Owners {
    names.iter().zip(instance.edges()).map(|(name, edge)| (name.as_str(), edge.is_blue())).collect()
}
