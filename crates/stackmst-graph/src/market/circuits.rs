//! From a network of links to a game of circuits between the customers' sites.
//!
//! A circuit runs over the links of one owner, and may pass any vertex. The competitor asks for it
//! what its cheapest route costs. The leader sets one price for it, and pays the own costs of its own
//! cheapest route.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::{Customer, Market, MarketError};
use crate::{Attribute, Color, Cost, EdgeId, Instance, InstanceBuilder, VertexId};

/// A market in which every edge is a circuit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Circuits {
    /// The vertices and rules of the network, with a blue and a red edge for each two sites of a
    /// customer, where there is such a route.
    pub instance: Instance,
    /// The same customers. One whose own red links give a cheaper route has that circuit to itself.
    pub market: Market,
    /// For each circuit, the links of the network that it runs over, from its first end to its second.
    pub routes: Vec<Vec<EdgeId>>,
}

impl Circuits {
    /// The vertices along a circuit, with both its ends. `network` is what the circuits were made from.
    pub fn route(&self, network: &Instance, circuit: EdgeId) -> Vec<VertexId> {
        let mut vertices = vec![self.instance.edge(circuit).u];
        for link in self.routes[circuit.index()].iter().map(|&link| network.edge(link)) {
            vertices.push(if vertices.last() == Some(&link.u) { link.v } else { link.u });
        }
        vertices
    }
}

/// Two sites, the lower first.
type Pair = [VertexId; 2];

struct Route {
    cost: Cost,
    links: Vec<EdgeId>,
}

impl Market {
    /// Makes the circuits between each two sites of a customer, by rising pair of sites. Of equally
    /// cheap routes it takes one with the fewest links. Runs Dijkstra's algorithm from each site.
    pub fn circuits(&self, network: &Instance) -> Result<Circuits, MarketError> {
        self.require_fit(network)?;
        let is_of_links = |&&own: &&Attribute| own != Attribute::OwnCost && network.has(own);
        if let Some(&attribute) = Attribute::ALL.iter().find(is_of_links) {
            return Err(MarketError::LinkAttribute(attribute));
        }
        let wanted = self.pairs(network)?;
        let mut pairs = wanted.concat();
        pairs.sort_unstable();
        pairs.dedup();
        let (blue, red): (Vec<EdgeId>, Vec<EdgeId>) =
            self.public.iter().partition(|&&link| network.edge(link).is_blue());
        let (ours, theirs) = (routes(network, &blue, &pairs)?, routes(network, &red, &pairs)?);
        let mut private = Vec::new();
        for (customer, own) in self.customers.iter().zip(&wanted) {
            let own = if customer.red_edges.is_empty() { &[] } else { &own[..] };
            let mut found = routes(network, &[&red[..], &customer.red_edges].concat(), own)?;
            found.retain(|pair, route| theirs.get(pair).is_none_or(|all| route.cost < all.cost));
            private.push(found);
        }

        let mut made = Made::new(network)?;
        let (mut ours, mut theirs, mut customers) = (ours, theirs, self.customers.clone());
        for pair in pairs {
            if let Some(route) = ours.remove(&pair) {
                made.add(pair, route, true)?;
            }
            if let Some(route) = theirs.remove(&pair) {
                made.add(pair, route, false)?;
            }
        }
        for (Customer { red_edges, .. }, found) in customers.iter_mut().zip(private) {
            let own = found.into_iter().map(|(pair, route)| made.add(pair, route, false));
            *red_edges = own.collect::<Result<_, _>>()?;
        }
        made.finish(network, customers)
    }

    /// Each customer's pairs of sites, rising.
    fn pairs(&self, network: &Instance) -> Result<Vec<Vec<Pair>>, MarketError> {
        let all: Vec<VertexId> = network.vertices().collect();
        let sites =
            || self.customers.iter().map(|c| if c.sites.is_empty() { &all } else { &c.sites });
        let count = sites().map(|own| own.len() as u64 * (own.len() as u64 - 1) / 2).sum();
        if count > Market::MAX_CIRCUITS as u64 {
            return Err(MarketError::TooManyCircuits(count));
        }
        let pairs = |own: &Vec<VertexId>| {
            let from = |first: usize| own[first + 1..].iter().map(move |&second| (first, second));
            (0..own.len()).flat_map(from).map(|(first, second)| [own[first], second]).collect()
        };
        Ok(sites().map(pairs).collect())
    }
}

/// The circuits so far.
struct Made {
    builder: InstanceBuilder,
    routes: Vec<Vec<EdgeId>>,
    own_costs: Vec<(EdgeId, Cost)>,
}

impl Made {
    fn new(network: &Instance) -> Result<Made, MarketError> {
        let mut builder = InstanceBuilder::new();
        network.vertices().try_for_each(|vertex| builder.vertex(network.name(vertex)).map(drop))?;
        Ok(Made { builder, routes: Vec::new(), own_costs: Vec::new() })
    }

    fn add(&mut self, [u, v]: Pair, route: Route, is_blue: bool) -> Result<EdgeId, MarketError> {
        let id =
            self.builder.edge(u, v, if is_blue { Color::Blue } else { Color::Red(route.cost) })?;
        self.own_costs.extend(is_blue.then_some((id, route.cost)));
        self.routes.push(route.links);
        Ok(id)
    }

    fn finish(self, network: &Instance, customers: Vec<Customer>) -> Result<Circuits, MarketError> {
        let mut instance = self.builder.build().map_err(|_| MarketError::NoCircuits)?;
        if network.has_own_costs() {
            instance.set_own_costs(self.own_costs)?;
        }
        instance.set_rules(network.rules().clone())?;
        let market = Market::new(&instance, customers)?;
        Ok(Circuits { instance, market, routes: self.routes })
    }
}

/// The cheapest route over `links` for each of the rising `pairs` that has one.
fn routes(
    network: &Instance,
    links: &[EdgeId],
    pairs: &[Pair],
) -> Result<BTreeMap<Pair, Route>, MarketError> {
    let mut found = BTreeMap::new();
    if pairs.is_empty() {
        return Ok(found);
    }
    let mut around = vec![Vec::new(); network.vertex_count()];
    for link in links.iter().map(|&link| network.edge(link)) {
        let cost = if let Color::Red(cost) = link.color { cost } else { network.own_cost(link.id) };
        around[link.u.index()].push((link.v, link.id, cost));
        around[link.v.index()].push((link.u, link.id, cost));
    }
    // For each vertex: the source that last reached it, and the step back from it.
    let mut reached = vec![None; network.vertex_count()];
    for own in pairs.chunk_by(|a, b| a[0] == b[0]) {
        let (source, mut missing) = (own[0][0], own.len());
        let mut queue = BinaryHeap::from([Reverse((Cost::ZERO, 0u32, source, None))]);
        while let Some(Reverse((cost, hops, vertex, back))) = queue.pop().filter(|_| missing > 0) {
            if matches!(reached[vertex.index()], Some((from, _)) if from == source) {
                continue;
            }
            reached[vertex.index()] = Some((source, back));
            if own.binary_search(&[source, vertex]).is_ok() {
                let step = |&(before, _): &(VertexId, EdgeId)| reached[before.index()]?.1;
                let mut links: Vec<EdgeId> =
                    std::iter::successors(back, step).map(|s| s.1).collect();
                links.reverse();
                found.insert([source, vertex], Route { cost, links });
                missing -= 1;
            }
            for &(next, link, length) in &around[vertex.index()] {
                if !matches!(reached[next.index()], Some((from, _)) if from == source) {
                    let cost = cost.checked_add(length).ok_or(MarketError::Precision)?;
                    queue.push(Reverse((cost, hops + 1, next, Some((vertex, link)))));
                }
            }
        }
    }
    Ok(found)
}
