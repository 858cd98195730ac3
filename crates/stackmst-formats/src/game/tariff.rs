//! A competitor who joins any two vertices, at a price by their distance.

use stackmst_graph::market::Customer;
use stackmst_graph::{Color, EdgeId, Instance, InstanceError, VertexId};
use stackmst_tariff::{Surface, Tariff, TariffError};

use super::rebuild::Added;
use crate::error::{Result, invalid, quote};
use crate::{Network, ReadOptions};

impl Network {
    /// Adds the red edges that matter under the tariff of the options, if they have one: a minimum
    /// spanning tree, or for each of the `customers` that of its own sites.
    pub(super) fn add_tariff(
        &mut self,
        options: &ReadOptions,
        customers: &mut [Customer],
    ) -> Result<()> {
        if !options.has_tariff() {
            return Ok(());
        }
        self.has_tariff = true;
        let all: Vec<VertexId> = self.instance.vertices().collect();
        // Customers who have all sites share one tree. Between the sites of any other, its edges are
        // offers of the tariff too.
        let has_all =
            customers.is_empty() || customers.iter().any(|customer| customer.sites.is_empty());
        let mut added = if has_all { self.tree(&all, options)? } else { Vec::new() };
        for customer in customers.iter_mut().filter(|customer| !customer.sites.is_empty()) {
            let first = self.instance.edge_count() + added.len();
            if first + customer.sites.len() > Instance::MAX_EDGES {
                return Err(InstanceError::TooManyEdges.into());
            }
            let tree = self.tree(&customer.sites, options)?;
            customer
                .red_edges
                .extend((first..first + tree.len()).map(|edge| EdgeId::new(edge as u32)));
            added.extend(tree);
        }
        self.rebuild(&self.names(), &added).map(drop)
    }

    /// Every vertex has its point by now, unless a fee alone makes that needless.
    fn tree(&self, sites: &[VertexId], options: &ReadOptions) -> Result<Vec<Added>> {
        let [fee, rate] = [options.rival_fee, options.rival_rate].map(Option::unwrap_or_default);
        let is_needed = options.needs_distances();
        let point =
            |&site: &VertexId| self.point_of(site).filter(|_| is_needed).unwrap_or_default();
        let points: Vec<_> = sites.iter().map(point).collect();
        let surface = if is_needed { self.drawing.surface() } else { Surface::Plane };
        let links =
            Tariff::new(fee, rate).spanning_tree(&points, surface).map_err(
                |error| match error {
                    TariffError::Outside { site, .. } => {
                        invalid!("the vertex {}: {error}", quote(self.instance.name(sites[site])))
                    }
                    _ => invalid!("--rival-rate: {error}"),
                },
            )?;
        Ok(links
            .iter()
            .map(|link| Added {
                ends: link.ends.map(|site| sites[site].index()),
                color: Color::Red(link.cost),
            })
            .collect())
    }
}
