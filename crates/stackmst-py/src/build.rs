//! Networks from Python's columns.

use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use stackmst::{Color, Cost, Instance, InstanceBuilder, InstanceError, VertexId};

use crate::amount::{self, ByEdge};
use crate::error::{at_edge, bad_input};
use crate::network::Network;
use crate::snapshot;

/// Gives each node a vertex of its own, named as the node prints. Distinct nodes may print alike,
/// as 1 and "1" do; the later ones get their number added.
fn add_vertices(builder: &mut InstanceBuilder, nodes: &Bound<'_, PyTuple>) -> PyResult<()> {
    for (number, node) in nodes.iter().enumerate() {
        let text = node.str()?;
        let mut name = text.to_string_lossy();
        while builder.vertex(&name).map_err(bad_input)?.index() != number {
            name = format!("{name} #{number}").into();
        }
    }
    Ok(())
}

/// The amount in a column's cell. `what` names it in an error.
fn cell(what: &str, column: &Bound<'_, PyList>, edge: usize) -> PyResult<Option<Cost>> {
    amount::cost(&column.get_item(edge)?)
        .map_err(|cause| at_edge(edge, format_args!("{what} {cause}")))
}

/// `ends` holds two vertex numbers for each edge, of 32 bits in the machine's byte order, and `blue`
/// one byte. The lists go by edge. Costs are read on red edges, own costs and prices on blue ones.
#[pyfunction]
pub(crate) fn build(
    nodes: &Bound<'_, PyTuple>,
    ends: &[u8],
    blue: &[u8],
    costs: &Bound<'_, PyList>,
    own_costs: Option<&Bound<'_, PyList>>,
    today_prices: Option<&Bound<'_, PyList>>,
    owners: Option<Vec<String>>,
) -> PyResult<Network> {
    let mut builder = InstanceBuilder::new();
    add_vertices(&mut builder, nodes)?;
    let (pairs, _) = ends.as_chunks::<4>().0.as_chunks::<2>();
    let (mut own, mut today) = (Vec::new(), Vec::new());
    for (number, (pair, &blue)) in pairs.iter().zip(blue).enumerate() {
        let [u, v] = pair.map(|bytes| VertexId::new(u32::from_ne_bytes(bytes)));
        let color = if blue == 0 {
            let cost = cell("the cost", costs, number)?;
            Color::Red(cost.ok_or_else(|| at_edge(number, "a red edge needs a cost"))?)
        } else {
            Color::Blue
        };
        let edge = builder.edge(u, v, color).map_err(|error| at_edge(number, error))?;
        let columns =
            [("the own cost", own_costs, &mut own), ("today's price", today_prices, &mut today)];
        for (what, column, amounts) in columns {
            if let (Color::Blue, Some(column)) = (color, column) {
                amounts.extend(cell(what, column, number)?.map(|amount| (edge, amount)));
            }
        }
    }
    let mut instance = builder.build().map_err(bad_input)?;
    set_amounts(&mut instance, own_costs.and(Some(own)), today_prices.and(Some(today)))?;
    let mut network = stackmst_formats::Network::from(instance);
    network.owners = owners.map(|names| snapshot::owners(&network.instance, &names));
    Ok(Network::of(network))
}

type Amounts = Option<Vec<(stackmst::EdgeId, Cost)>>;

fn set_amounts(instance: &mut Instance, own_costs: Amounts, today_prices: Amounts) -> PyResult<()> {
    let own = own_costs.map_or(Ok(()), |costs| instance.set_own_costs(costs));
    let both = own.and_then(|()| today_prices.map_or(Ok(()), |all| instance.set_today_prices(all)));
    both.map_err(|error| match error {
        InstanceError::NotBlue(edge) => at_edge(edge.index(), "it is not blue"),
        other => bad_input(other),
    })
}

/// A copy with these rules. The amounts and points that are given replace those that it has.
#[pyfunction]
pub(crate) fn changed(
    network: &Network,
    max_price: &Bound<'_, PyAny>,
    undercut: &Bound<'_, PyAny>,
    own_costs: Option<ByEdge<'_>>,
    today_prices: Option<ByEdge<'_>>,
    points: Option<Vec<Option<[f64; 2]>>>,
    geographic: bool,
) -> PyResult<Network> {
    let mut network = stackmst_formats::Network::clone(&network.0);
    let instance = &mut network.instance;
    instance.set_max_price(amount::argument("max_price", max_price)?).map_err(bad_input)?;
    instance.set_undercut(amount::argument("undercut", undercut)?).map_err(bad_input)?;
    let own_costs = own_costs.map(|all| amount::by_edge("the own cost", &all)).transpose()?;
    let today_prices =
        today_prices.map(|all| amount::by_edge("today's price", &all)).transpose()?;
    set_amounts(instance, own_costs, today_prices)?;
    if let Some(points) = points {
        network.coordinates = Some(snapshot::coordinates(points, geographic));
    }
    Ok(Network::of(network))
}
