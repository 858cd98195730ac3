//! From the instance to blocks, whose bounds add up to a bound.
//!
//! All bottlenecks here are those of the red edges. A maximum price counts as a red edge beside
//! every edge of the instance. `rules.rs` says what the other rules do to the red edges.
//!
//! | rule | reason |
//! |---|---|
//! | A red edge may be added between any two vertices, at their bottleneck. | A red path that is no dearer is there already, so no price changes. |
//! | Red edges and vertices may be left out, and a vertex may be split into several. | That only breaks cycles, so forests stay forests and no price falls. |
//! | Only forests count in which every edge *pays*: its gain at its price is above 0. | Withdrawing an edge that does not pay lowers no other price. |
//! | Red components that only edges with caps join may be joined above those caps and all red costs. | No price is that high. |
//! | An edge that gains nothing at its bottleneck is dropped. | No price is above the bottleneck, so it never pays. |
//! | Vertices at bottleneck 0 count as one. | A cycle of bought edges and free red ones would price them at 0, so paying edges stay a forest, at the same prices. |
//! | Parallel blue edges count as one, with the best of their gains. | A forest has at most one of them, and its price does not depend on which. |
//! | The blue edges may be shared out among blocks in any way. | The edges of a forest that fall to one block have no lower prices by themselves. |
//! | An edge in no block counts as its gain at its bottleneck. | That is what it earns alone. |
//!
//! So nothing has to be checked of how the proof chose its blocks. A poor choice gives a poor bound.

use std::collections::HashMap;

use stackmst_graph::{Edge, Instance};

use crate::block::Block;
use crate::bottlenecks::{Bottlenecks, Ends};
use crate::budget::Case;
use crate::money::Money;
use crate::reader::Reader;
use crate::rejection::{Checking, Rejection, require};
use crate::rules::{Rules, Terms};

pub(crate) struct Reduction<'a> {
    rules: Rules<'a>,
    /// The vertex that each number of the proof stands for.
    numbering: &'a [usize],
    red: Bottlenecks<Money>,
    /// The terms of each blue edge that is kept and in no block yet, by [`Reduction::key`].
    unassigned: HashMap<Ends, Vec<Terms>>,
}

fn ends(edge: Edge) -> Ends {
    [edge.u.index(), edge.v.index()]
}

impl<'a> Reduction<'a> {
    pub(crate) fn new(
        instance: &'a Instance,
        case: &Case<'_>,
        numbering: &'a [usize],
        scale: u32,
    ) -> Checking<Reduction<'a>> {
        let (rules, vertices) = (Rules::new(instance, scale)?, instance.vertex_count());
        let (mut red, mut blue) = (Vec::new(), Vec::new());
        for edge in instance.edges() {
            red.extend(rules.rival(edge)?.map(|cost| (cost, ends(edge))));
        }
        for edge in instance.blue_edges() {
            let terms =
                case.surcharge(edge.id)?.map(|more| rules.terms(edge.id, rules.money(more)?));
            blue.push((terms.transpose()?.flatten(), ends(edge)));
        }
        let mut red = Bottlenecks::new(vertices, red.into_iter());
        if instance.has_price_rules() {
            red = Bottlenecks::new(vertices, ruled_forest(&rules, &red, &blue)?.into_iter());
        }
        let mut reduction = Reduction { rules, numbering, red, unassigned: HashMap::new() };
        for (terms, ends) in blue {
            if let Some(terms) = terms
                && reduction.gain_alone(&[terms], ends)? > Money::ZERO
            {
                let key = reduction.key(ends);
                reduction
                    .unassigned
                    .entry(key)
                    .or_insert_with(|| Vec::with_capacity(1))
                    .push(terms);
            }
        }
        Ok(reduction)
    }

    /// The best of these gains at the bottleneck of the ends, or 0.
    fn gain_alone(&self, all: &[Terms], ends: Ends) -> Checking<Money> {
        let cost = self.bottleneck(ends)?;
        let round = self.rules.round_price(cost)?;
        all.iter().try_fold(Money::ZERO, |best, terms| Ok(best.max(terms.gain(cost, round)?)))
    }

    fn bottleneck(&self, [a, b]: Ends) -> Checking<Money> {
        let apart = || Rejection::new(format_args!("no red path joins vertices {a} and {b}"));
        self.red.between([a, b]).ok_or_else(apart)
    }

    /// The same for edges that are parallel once vertices at bottleneck 0 count as one.
    fn key(&self, ends: Ends) -> Ends {
        let [a, b] = ends.map(|end| self.red.cluster(end, Money::ZERO));
        [a.min(b), a.max(b)]
    }

    /// Reads a block's vertices and edges. All costs come from the instance.
    pub(crate) fn read_block(&mut self, reader: &mut Reader<'_>) -> Checking<Block> {
        let known = self.numbering.len();
        let count = reader.up_to(known as u32, "the number of vertices")? as usize;
        let vertex = |_| Ok(self.numbering[reader.index(known, "vertex")?]);
        let vertices: Vec<usize> = (0..count).map(vertex).collect::<Checking<_>>()?;
        let read_ends = |reader: &mut Reader<'_>| -> Checking<(Ends, Ends)> {
            let ends = [reader.index(count, "vertex")?, reader.index(count, "vertex")?];
            Ok((ends, ends.map(|end| vertices[end])))
        };
        let (mut red, mut blue) = (Vec::new(), Vec::new());
        for _ in 1..count {
            let (ends, originals) = read_ends(reader)?;
            red.push((self.bottleneck(originals)?, ends));
        }
        for edge in 0..reader.number()? {
            let (ends, originals) = read_ends(reader)?;
            let mut terms = self.unassigned.remove(&self.key(originals)).ok_or_else(|| {
                Rejection::new(format_args!(
                    "blue edge {edge} is not in the instance, cannot pay, or is listed twice"
                ))
            })?;
            Terms::keep_best(&mut terms);
            blue.push((terms, ends));
        }
        require!(!blue.is_empty(), "it has no blue edge");
        Block::new(blue, red, |cost| self.rules.round_price(cost))
    }

    /// The bound of all edges that are in no block.
    pub(crate) fn rest(&self) -> Checking<Money> {
        let add =
            |sum: Money, (&ends, all): (_, &Vec<Terms>)| sum.plus(self.gain_alone(all, ends)?);
        self.unassigned.iter().try_fold(Money::ZERO, add)
    }
}

/// The red forest with links for the capped edges between its trees, and with round costs.
fn ruled_forest(
    rules: &Rules<'_>,
    red: &Bottlenecks<Money>,
    blue: &[(Option<Terms>, Ends)],
) -> Checking<Vec<(Money, Ends)>> {
    let (mut links, mut top) = (Vec::new(), red.forest.last().map_or(Money::ZERO, |edge| edge.0));
    for &(terms, [a, b]) in blue.iter().filter(|edge| red.between(edge.1).is_none()) {
        let apart = || Rejection::new(format_args!("no red path joins vertices {a} and {b}"));
        top = top.max(rules.highest_price(terms)?.ok_or_else(apart)?);
        links.push([a, b]);
    }
    let all = red.forest.iter().copied().chain(links.into_iter().map(|ends| (top, ends)));
    all.map(|(cost, ends)| Ok((rules.round_cost(cost)?, ends))).collect()
}
