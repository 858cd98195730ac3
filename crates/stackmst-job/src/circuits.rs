//! A network of links as a game of circuits between the customers' sites.

use stackmst::{Attribute, EdgeId, VertexId};
use stackmst_formats::{Column, Network};
use stackmst_market::{Customer, Market};

use crate::error::{Error, Result};
use crate::game::ROUTE;
use crate::job::Job;

impl Job {
    /// The circuits over `links`, with their routes as a column, and as sites.
    pub(crate) fn circuits(&self, mut links: Network) -> Result<(Network, Vec<Vec<VertexId>>)> {
        if links.instance.has_today_prices() {
            links.instance.remove(Attribute::Today);
            self.note("today's prices are those of links, so they are not compared with those of circuits");
        }
        let instance = &links.instance;
        let everywhere = || Market::new(instance, vec![Customer::new("customer")]);
        let made =
            links.market.clone().map_or_else(everywhere, Ok).and_then(|own| own.circuits(instance));
        let circuits = made.map_err(|cause| Error::of_market(instance, cause))?;

        let routes =
            Vec::from_iter(circuits.instance.edges().map(|own| circuits.route(instance, own.id)));
        let column = |name: &str, cell: &dyn Fn(EdgeId) -> String| {
            let mut column =
                Column::new(name, circuits.instance.edges().map(|own| cell(own.id)).collect());
            column.is_in_json = true;
            column
        };
        let mut columns = vec![column(ROUTE, &|circuit| {
            let sites = routes[circuit.index()].iter().map(|&site| instance.name(site));
            Vec::from_iter(sites).join(" - ")
        })];
        columns.extend(instance.has_labels().then(|| {
            column("links", &|circuit| {
                let ids = circuits.routes[circuit.index()]
                    .iter()
                    .filter_map(|&link| instance.label(link));
                Vec::from_iter(ids).join(" ")
            })
        }));

        let mut network = Network::from(circuits.instance);
        (network.market, network.columns) = (Some(circuits.market), columns);
        (network.coordinates, network.notes) = (links.coordinates, links.notes);
        (network.unit, network.currency) = (links.unit, links.currency);
        Ok((network, routes))
    }
}
