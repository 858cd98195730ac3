//! What a forest that beats the incumbent can still look like.
//!
//! Such a forest is taken with its Lemma 1 prices, so each of its edges has one definite level.
//! Withdrawing an edge lowers no other price, so only forests count whose edges all make a profit.

use std::sync::Arc;

use stackmst_graph::Level;

use super::clusters::{Clusters, Link};
use super::network::{ArcId, Network};

/// The levels from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub(crate) low: Level,
    pub(crate) high: Level,
}

impl Window {
    pub(crate) const EMPTY: Window = Window { low: Level::MAX, high: 0 };

    pub(crate) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(crate) fn levels(self) -> std::ops::Range<Level> {
        self.low..self.high + 1
    }

    pub(crate) fn hull(self, other: Window) -> Window {
        Window { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(crate) fn within(self, low: Level, high: Level) -> Window {
        let window = Window { low: self.low.max(low), high: self.high.min(high) };
        if window.is_empty() { Window::EMPTY } else { window }
    }
}

/// Whether at `most` so many blue edges sell at `level` or above.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Count {
    pub(crate) level: Level,
    pub(crate) most: u32,
    pub(crate) is_within: bool,
}

#[derive(Clone)]
pub(crate) struct Domain {
    /// By arc.
    pub(crate) windows: Vec<Window>,
    /// By blue edge: whether it must be sold.
    pub(crate) forced: Vec<bool>,
    /// What the tree must join.
    pub(crate) clusters: Arc<Clusters>,
    /// The pairs that it does not join at their level or below.
    pub(crate) apart: Vec<Link>,
    /// What is known of the number of sales.
    pub(crate) counts: Vec<Count>,
}

impl Domain {
    pub(crate) fn new(network: &Network<'_>) -> Domain {
        let game = network.game;
        let window = |arc: ArcId| {
            let edge = arc as usize / 2;
            let low = match edge.checked_sub(game.blue().len()) {
                Some(red) => game.red()[red].level,
                None => game.lowest_paying_level(arc / 2),
            };
            Window { low, high: game.top_level() }
        };
        let mut domain = Domain {
            windows: (0..2 * network.ends.len() as u32).map(window).collect(),
            forced: vec![false; game.blue().len()],
            clusters: Arc::new(Clusters::of_red(game)),
            apart: Vec::new(),
            counts: Vec::new(),
        };
        domain.cap_by_bottlenecks(network);
        domain
    }

    /// The follower's tree joins any two vertices at their bottleneck or below. The arc into a
    /// vertex lies on the path from its tail, and on the path from the root.
    fn cap_by_bottlenecks(&mut self, network: &Network<'_>) {
        let from_root = self.clusters.nearest(&[network.root]);
        for (windows, &ends) in self.windows.chunks_mut(2).zip(&network.ends) {
            let high = self.clusters.bottleneck(ends);
            for (window, head) in windows.iter_mut().zip([ends[1], ends[0]]) {
                *window = window.within(0, high.min(from_root[head as usize].0));
            }
        }
    }

    /// The levels of an edge in either direction.
    pub(crate) fn window(&self, edge: usize) -> Window {
        self.windows[2 * edge].hull(self.windows[2 * edge + 1])
    }

    /// Whether it has lost a level or forced an edge since it was `wider`.
    pub(crate) fn is_narrower_than(&self, wider: &Domain) -> bool {
        self.windows != wider.windows || self.forced != wider.forced
    }

    /// By vertex, the highest level at which it can be entered.
    pub(crate) fn highest_entries(&self, network: &Network<'_>) -> Vec<Level> {
        let mut highest = vec![0; network.vertex_count()];
        for (arc, window) in (0..).zip(&self.windows) {
            let own = &mut highest[network.head(arc) as usize];
            *own = window.high.max(*own);
        }
        highest
    }

    /// Keeps only the levels of an edge from `low` to `high`.
    pub(crate) fn narrow(&mut self, edge: usize, low: Level, high: Level) {
        for window in &mut self.windows[2 * edge..2 * edge + 2] {
            *window = window.within(low, high);
        }
    }

    /// Takes two vertices as joined at a level or below. The new bottlenecks cap the arcs as the red
    /// ones do, and what was apart from either cluster is now apart from both.
    pub(crate) fn join(&mut self, network: &Network<'_>, pair: Link) {
        self.clusters = Arc::new(self.clusters.with(pair));
        self.cap_by_bottlenecks(network);
        (0..self.apart.len()).for_each(|at| self.keep_apart(network, self.apart[at]));
    }

    /// Takes two vertices as not joined at a level or below.
    pub(crate) fn part(&mut self, network: &Network<'_>, pair: Link) {
        self.apart.push(pair);
        self.keep_apart(network, pair);
    }

    /// An edge between their two clusters would join them, so it is above the level.
    fn keep_apart(&mut self, network: &Network<'_>, (ends, level): Link) {
        let names = self.clusters.below(level + 1);
        let [a, b] = ends.map(|end| names[end as usize]);
        for (edge, ends) in network.ends.iter().enumerate() {
            let own = ends.map(|end| names[end as usize]);
            if own == [a, b] || own == [b, a] {
                self.narrow(edge, level + 1, Level::MAX);
            }
        }
    }

    /// Vertices that the tree does not join to `vertex` at `level` or below. Some may come twice.
    pub(crate) fn barred(&self, vertex: u32, level: Level) -> impl Iterator<Item = u32> {
        let pairs = self.apart.iter().filter(move |pair| pair.1 >= level);
        pairs
            .flat_map(|&([a, b], level)| [(a, b, level), (b, a, level)])
            .filter(move |&(near, _, level)| self.clusters.bottleneck([vertex, near]) <= level)
            .flat_map(|(_, far, level)| self.clusters.around(far, level).iter().copied())
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.windows[..])
            + size_of_val(&self.forced[..])
            + size_of_val(&self.apart[..])
            + self.clusters.bytes() / Arc::strong_count(&self.clusters)
    }

    /// The blue edges that can still be sold.
    pub(crate) fn live_edges(&self) -> impl Iterator<Item = u32> {
        (0..self.forced.len() as u32).filter(|&edge| !self.window(edge as usize).is_empty())
    }

    /// The blue edges that must be sold.
    pub(crate) fn forced_edges(&self) -> Vec<u32> {
        (0..).zip(&self.forced).filter_map(|(edge, &forced)| forced.then_some(edge)).collect()
    }

    /// Selling more edges only lowers prices, so those of the forced forest cap all levels. A pair that
    /// is joined counts as a red edge there, since its path in the tree has no higher edge.
    /// Returns whether any forest is left.
    pub(crate) fn propagate(&mut self, network: &Network<'_>) -> bool {
        let forced = self.forced_edges();
        let Some(prices) = network.game.price_levels(&forced) else { return false };
        let joined =
            self.clusters.with_free(forced.iter().map(|&edge| network.ends[edge as usize]));
        for (edge, &ends) in network.ends.iter().enumerate() {
            if self.forced.get(edge) != Some(&true) {
                self.narrow(edge, 0, joined.between(ends));
            }
        }
        forced.iter().zip(prices).all(|(&edge, price)| {
            self.narrow(edge as usize, 0, price);
            !self.window(edge as usize).is_empty()
        })
    }
}
