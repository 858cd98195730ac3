//! From the customers to pieces, whose bounds add up to a bound.
//!
//! A *piece* is some of one customer's blue edges on a red tree. As in `rules.rs`, every price and own
//! cost counts with the undercut added, so a red edge up to the undercut is *free*.
//!
//! | rule | reason |
//! |---|---|
//! | A vertex of a piece stands for vertices that free edges join, and a red edge costs the bottleneck of its ends. | A path in the piece then stands for one that is no dearer. So the piece buys each of its edges that the customer buys. |
//! | Red edges without a bottleneck are above every price. | They keep no edge from being bought. |
//! | Pieces may be given lists of their own, alone or in any groups. | They may all take the same one. |
//! | An edge in no piece counts as its gain at its bottleneck. | It sells for no more. |

use std::collections::HashSet;

use stackmst_graph::market::{Customer, Market};
use stackmst_graph::{Color, Cost, Edge, EdgeId, Instance, VertexId};

use crate::bottlenecks::{Bottlenecks, Ends};
use crate::memory::{Claim, Memory};
use crate::money::Money;
use crate::reader::Reader;
use crate::rejection::{Checking, Rejection, require};
use crate::rules::{Rules, Terms};

pub(super) struct Piece {
    pub(super) weight: Money,
    /// The vertex of the instance that each stands for.
    vertices: Vec<usize>,
    pub(super) blue: Vec<(EdgeId, Ends)>,
    /// A spanning tree. The cost is `None` where no red path joins the ends.
    pub(super) red: Vec<(Option<Money>, Ends)>,
}

struct Buyer {
    weight: Money,
    red: Bottlenecks<Money>,
    /// The blue edges between its sites that are in no piece yet.
    unassigned: HashSet<EdgeId>,
}

pub(super) struct Customers<'a> {
    instance: &'a Instance,
    pub(super) rules: Rules<'a>,
    pub(super) undercut: Money,
    scale: u32,
    buyers: Vec<Buyer>,
    _claim: Claim<'a>,
}

/// What a blue edge takes in a set of them, and then in a piece and its block.
const BYTES_PER_EDGE: usize = 400;

fn ends(edge: Edge) -> Ends {
    [edge.u.index(), edge.v.index()]
}

/// The edges that are on offer to a customer, between its sites.
fn edges_of(instance: &Instance, public: &[EdgeId], customer: &Customer) -> Vec<Edge> {
    let is_site = |end| customer.sites.is_empty() || customer.sites.binary_search(&end).is_ok();
    let all = public.iter().chain(&customer.red_edges).map(|&id| instance.edge(id));
    all.filter(|edge| is_site(edge.u) && is_site(edge.v)).collect()
}

impl<'a> Customers<'a> {
    pub(super) fn new(
        instance: &'a Instance,
        market: &Market,
        [scale, weight_scale]: [u32; 2],
        memory: &'a Memory,
    ) -> Checking<Customers<'a>> {
        let (rules, mut claim) = (Rules::new(instance, scale)?, memory.claim(0)?);
        let undercut = rules.money(instance.undercut().unwrap_or_default())?;
        let private: HashSet<&EdgeId> =
            market.customers().iter().flat_map(|c| &c.red_edges).collect();
        let public: Vec<EdgeId> =
            instance.edges().map(|edge| edge.id).filter(|id| !private.contains(id)).collect();
        let mut buyers = Vec::new();
        for customer in market.customers() {
            let digits = || Rejection::new(format_args!("{:?} has too many digits", customer.name));
            let (mut red, mut unassigned) = (Vec::new(), HashSet::new());
            for mut edge in edges_of(instance, &public, customer) {
                match &mut edge.color {
                    Color::Red(cost) => {
                        *cost = cost.less_percent(customer.discount).ok_or_else(digits)?
                    }
                    Color::Blue => _ = unassigned.insert(edge.id),
                }
                red.extend(rules.rival(edge)?.map(|cost| (cost, ends(edge))));
            }
            let red = Bottlenecks::new(instance.vertex_count(), red.into_iter());
            claim.grow(red.bytes() + BYTES_PER_EDGE * unassigned.len())?;
            let weight = Money::from_cost(customer.weight, weight_scale)?;
            buyers.push(Buyer { weight, red, unassigned });
        }
        Ok(Customers { instance, rules, undercut, scale, buyers, _claim: claim })
    }

    /// `None` if the rules leave the edge no price.
    pub(super) fn terms(&self, edge: EdgeId) -> Checking<Option<Terms>> {
        self.rules.terms(edge, Money::ZERO)
    }

    /// The most that an edge earns against a rival at this cost, or against none. It may be below 0.
    pub(super) fn gain(&self, terms: Terms, rival: Option<Money>) -> Checking<Money> {
        let unbounded = || Rejection::new("no red path joins the ends of a blue edge");
        let cost = rival.or(self.rules.highest_price(Some(terms))?).ok_or_else(unbounded)?;
        let cost = cost.max(self.undercut);
        terms.gain(cost, self.rules.round_price(cost)?)
    }

    pub(super) fn read_piece(&mut self, reader: &mut Reader<'_>) -> Checking<Piece> {
        let position = reader.index(self.buyers.len(), "customer")?;
        let Buyer { weight, red: rivals, unassigned } = &mut self.buyers[position];
        let count = reader.up_to(unassigned.len() as u32, "the number of blue edges")?;
        let size = reader.up_to(2 * count, "the number of vertices")? as usize;
        require!(size > 1, "a piece has two vertices or more");
        let (mut vertices, mut blue) = (vec![None; size], Vec::new());
        let read_ends = |reader: &mut Reader<'_>| -> Checking<Ends> {
            Ok([reader.index(size, "vertex")?, reader.index(size, "vertex")?])
        };
        for _ in 0..count {
            let id = EdgeId::new(reader.index(self.instance.edge_count(), "edge")? as u32);
            require!(
                unassigned.remove(&id),
                "customer {position} lacks edge {id}, or has it twice"
            );
            let own = read_ends(reader)?;
            require!(own[0] != own[1], "edge {id} is a loop");
            for (end, original) in own.into_iter().zip(ends(self.instance.edge(id))) {
                let between = rivals.between([*vertices[end].get_or_insert(original), original]);
                let is_free = between.is_some_and(|cost| cost <= self.undercut);
                require!(is_free, "edge {id} does not end at vertex {end}");
            }
            blue.push((id, own));
        }
        let vertices: Option<Vec<usize>> = vertices.into_iter().collect();
        let vertices = vertices.ok_or_else(|| Rejection::new("a vertex has no blue edge"))?;
        let mut red = Vec::new();
        for _ in 1..size {
            let own = read_ends(reader)?;
            let cost = rivals.between(own.map(|end| vertices[end]));
            require!(cost.is_none_or(|cost| cost > self.undercut), "a red edge is free");
            red.push((cost, own));
        }
        let tree = Bottlenecks::new(size, red.iter().map(|edge| (0, edge.1)));
        require!(tree.forest.len() == red.len(), "its red edges are no spanning tree");
        Ok(Piece { weight: *weight, vertices, blue, red })
    }

    /// A piece as an instance for one customer, with the undercuts taken off its rivals.
    pub(super) fn alone(&self, piece: &Piece) -> Checking<Instance> {
        let edge = |id: EdgeId, ends: Ends, color: Color| {
            let mut edge = self.instance.edge(id);
            [edge.u, edge.v] = ends.map(|end| VertexId::new(piece.vertices[end] as u32));
            edge.color = color;
            edge
        };
        let lowered = |cost: Money| -> Checking<Cost> {
            cost.max(self.undercut).minus(self.undercut)?.to_cost(self.scale)
        };
        let mut edges: Vec<Edge> =
            piece.blue.iter().map(|&(id, ends)| edge(id, ends, Color::Blue)).collect();
        for &(cost, ends) in &piece.red {
            let color = cost.map(lowered).transpose()?.map(Color::Red);
            edges.extend(color.map(|color| edge(piece.blue[0].0, ends, color)));
        }
        let mut rules = self.instance.rules().clone();
        let most = rules.max_price.map(|most| lowered(self.rules.money(most)?)).transpose()?;
        (rules.max_price, rules.undercut, rules.undercut_percent) = (most, None, None);
        let mut alone = self.instance.select(edges).map_err(Rejection::new)?;
        alone.set_rules(rules).map_err(Rejection::new)?;
        Ok(alone)
    }

    /// The bound of all edges that are in no piece.
    pub(super) fn rest(&self) -> Checking<Money> {
        let mut total = Money::ZERO;
        for Buyer { weight, red, unassigned } in &self.buyers {
            for &id in unassigned {
                let Some(terms) = self.terms(id)? else { continue };
                let gain = self.gain(terms, red.between(ends(self.instance.edge(id))))?;
                total = total.plus(weight.product(gain.max(Money::ZERO))?)?;
            }
        }
        Ok(total)
    }
}
