//! The form of a market that the search sees.

use std::sync::OnceLock;

use super::MarketError;
use super::view::played_rules;
use crate::gains::{Gains, Terms};
use crate::{
    Color, Cost, Edge, EdgeId, Game, Instance, Level, RedEdge, UnionFind, Units, VertexId,
};

/// A blue edge of a [`Block`]. It is withdrawn, or has a price above its own cost.
#[derive(Clone, Debug)]
pub struct Offer {
    /// Its id in the instance.
    pub edge: EdgeId,
    /// What the leader pays for each sale.
    pub own_cost: Units,
    /// Its lowest level that pays.
    pub low: Level,
    /// Its highest level at which somebody might buy it.
    pub high: Level,
    /// The pieces that have it, each with its position in there.
    pub buyers: Vec<(usize, u32)>,
}

/// A biconnected part of one customer's game. Its red edges are a spanning tree, and its vertices
/// are numbered as those of a [`Game`].
#[derive(Debug)]
pub struct Piece {
    /// The customer's position in the market.
    pub customer: usize,
    /// Its weight, in units of the weights' finest decimal place.
    pub weight: Units,
    /// For each vertex, one of the instance that it stands for.
    pub vertices: Vec<VertexId>,
    /// By rising level, which is the highest of the block that beats the edge.
    pub red: Vec<RedEdge>,
    /// The ends of the blue edges, in the order of the instance. Some may be parallel.
    pub blue: Vec<[u32; 2]>,
    /// The position of each among the block's offers.
    pub offers: Vec<u32>,
    /// What each red edge costs; `None` where there is no rival, and only caps bound the prices.
    pub(super) red_costs: Vec<Option<Cost>>,
    pub(super) gaps: Vec<Level>,
    pub(super) game: OnceLock<Game>,
}

impl Piece {
    /// The ends of all edges: first the blue ones, then the red ones.
    pub fn edges(&self) -> Vec<[u32; 2]> {
        self.blue.iter().copied().chain(self.red.iter().map(|edge| edge.ends)).collect()
    }

    /// The blue edges that are bought at the levels of `list`, by Kruskal's algorithm.
    pub fn bought(&self, list: &[Level]) -> Vec<u32> {
        let mut blue = Vec::from_iter(0..self.blue.len() as u32);
        let order =
            |edge: u32| (list[self.offers[edge as usize] as usize], self.offers[edge as usize]);
        blue.sort_unstable_by_key(|&edge| order(edge));
        let (mut sets, mut red) = (UnionFind::new(self.vertices.len()), self.red.iter().peekable());
        blue.retain(|&edge| {
            while let Some(cheaper) = red.next_if(|own| own.level < order(edge).0) {
                sets.union(cheaper.ends[0], cheaper.ends[1]);
            }
            let [a, b] = self.blue[edge as usize];
            sets.union(a, b)
        });
        blue
    }
}

/// Pieces that share blue edges with each other, and with no other piece.
///
/// A *level* is the rank of a price. A *list* has a level for each offer. Profits are weighted, in
/// units of a price's unit times a weight's.
#[derive(Debug)]
pub struct Block {
    /// 0, then the prices that some best list keeps to, rising.
    pub prices: Vec<Units>,
    /// By rising own cost, which is the order in which customers take them at one price.
    pub offers: Vec<Offer>,
    /// By rising customer.
    pub pieces: Vec<Piece>,
    /// Whether a step or a menu allows each level.
    pub(super) is_round: Vec<bool>,
}

impl Block {
    /// The level of an edge that is not on offer.
    pub const WITHDRAWN: Level = Level::MAX;

    /// The highest level up to `level` that an offer may have.
    #[inline]
    pub fn level_up_to(&self, offer: usize, level: Level) -> Option<Level> {
        let Offer { low, high, .. } = self.offers[offer];
        (low..=high.min(level)).rfind(|&level| level == low || self.is_round[level as usize])
    }

    /// The lowest level from `level` on that an offer may have.
    pub fn level_from(&self, offer: usize, level: Level) -> Option<Level> {
        let Offer { low, high, .. } = self.offers[offer];
        (low.max(level)..=high).find(|&level| level == low || self.is_round[level as usize])
    }

    /// Where a price that the rules allow goes, so that a list earns no less: up to the next level.
    pub fn level_of(&self, offer: usize, price: Units) -> Level {
        let level = self.prices.partition_point(|&own| own < price) as Level;
        let pays = price > self.offers[offer].own_cost;
        self.level_from(offer, level).filter(|_| pays).unwrap_or(Block::WITHDRAWN)
    }

    /// What one sale of an offer earns.
    #[inline]
    pub fn margin(&self, offer: usize, level: Level) -> Units {
        self.prices[level as usize] - self.offers[offer].own_cost
    }

    /// What a list earns.
    pub fn profit(&self, list: &[Level]) -> Units {
        let own = |piece: &Piece| {
            let sold =
                piece.bought(list).into_iter().map(|edge| piece.offers[edge as usize] as usize);
            piece.weight * sold.map(|offer| self.margin(offer, list[offer])).sum::<Units>()
        };
        self.pieces.iter().map(own).sum()
    }

    /// A divisor of the profit of every list.
    pub fn grain(&self) -> Units {
        let gcd = |mut a: Units, mut b: Units| {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        };
        let amounts = self.prices.iter().copied().chain(self.offers.iter().map(|o| o.own_cost));
        amounts.fold(0, gcd) * self.pieces.iter().map(|piece| piece.weight).fold(0, gcd)
    }

    /// A piece as the relaxation wants it: with the block's levels, and money times its weight. It
    /// may have parallel blue edges and levels without a red edge, so it is not for tables.
    pub fn game(&self, piece: usize) -> &Game {
        let piece = &self.pieces[piece];
        piece.game.get_or_init(|| {
            let own_costs = piece.offers.iter().map(|&offer| self.offers[offer as usize].own_cost);
            let terms = own_costs.map(|cost| Terms::at_cost(piece.weight * cost)).collect();
            let costs = self.prices.iter().map(|price| piece.weight * price).collect();
            let blue = piece.blue.iter().map(|&[a, b]| [a.min(b), a.max(b)]).collect();
            let gains = Gains::new(costs, Vec::new(), terms, Vec::new());
            Game::new(piece.red.clone(), blue, gains, piece.gaps.clone())
        })
    }

    /// A piece as an instance of its own, for one purchase. Its blue edges come first, in order.
    pub fn alone(&self, piece: usize, instance: &Instance) -> Result<Instance, MarketError> {
        let piece = &self.pieces[piece];
        let edge = |offer: u32, ends: [u32; 2], color: Color| {
            let [u, v] = ends.map(|end| piece.vertices[end as usize]);
            Edge { id: self.offers[offer as usize].edge, u, v, color }
        };
        let blue =
            piece.blue.iter().zip(&piece.offers).map(|(&ends, &o)| edge(o, ends, Color::Blue));
        let red = (piece.red.iter().zip(&piece.red_costs))
            .filter_map(|(red, cost)| Some(edge(piece.offers[0], red.ends, Color::Red((*cost)?))));
        let mut alone = instance.select(blue.chain(red))?;
        alone.set_rules(played_rules(instance))?;
        Ok(alone)
    }
}
