//! The form of the game that engines see.

use std::sync::Arc;

use crate::UnionFind;
use crate::gains::{Gains, Terms};
use crate::pricing::cheapest_rivals;
use crate::range_max::RangeMax;
use crate::single_price::best_level;

/// The rank of a distinct red cost of a [`Game`], from 1. Level 0 stands for cost 0.
pub type Level = u32;

/// An exact amount of money, in units of the instance's finest decimal place.
pub type Units = i128;

/// An edge of the red tree of a [`Game`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct RedEdge {
    /// Its two vertices.
    pub ends: [u32; 2],
    /// The rank of its cost.
    pub level: Level,
}

/// A connected game in which the red edges are a spanning tree with positive costs.
///
/// Vertices are `0..vertex_count`, numbered so that each cluster of Kruskal's algorithm on the red
/// tree is a range. The blue edges are a simple graph. A solution is a forest of blue edges, given
/// by their positions in [`Game::blue`]. Games come from [`Presolved`](crate::Presolved).
///
/// The leader maximises [`Game::profit`]. Every blue edge has a [`Game::gain`] above 0 at its
/// bottleneck. The red tree and all own costs together cost at most [`Game::MAX_TOTAL`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Game {
    red: Vec<RedEdge>,
    shared: Arc<Shared>,
}

/// What does not change when the red tree is rewired.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Shared {
    blue: Vec<[u32; 2]>,
    gains: Gains,
    is_linear: bool,
    /// Entry v is the bottleneck between v and v + 1.
    gaps: RangeMax,
}

impl Game {
    /// The most that the red tree and all own costs of a game cost together.
    ///
    /// No forest earns more than the red tree costs. So every number in a table, and the sum or
    /// difference of two, is a [`Units`].
    pub const MAX_TOTAL: Units = Units::MAX / 2;

    /// `red` is sorted by level, and the vertices are numbered as [`cluster_order`] says.
    pub(crate) fn new(
        red: Vec<RedEdge>,
        blue: Vec<[u32; 2]>,
        gains: Gains,
        gaps: Vec<Level>,
    ) -> Game {
        let (is_linear, gaps) = (gains.is_linear(), RangeMax::new(gaps));
        Game { red, shared: Arc::new(Shared { blue, gains, is_linear, gaps }) }
    }

    /// The number of vertices, at least 2.
    pub fn vertex_count(&self) -> usize {
        self.red.len() + 1
    }

    /// The red tree, by rising level.
    pub fn red(&self) -> &[RedEdge] {
        &self.red
    }

    /// The ends of the blue edges, the lower end first, in rising order.
    pub fn blue(&self) -> &[[u32; 2]] {
        &self.shared.blue
    }

    /// The ends of all edges: first the blue ones, then the red ones.
    pub fn edges(&self) -> Vec<[u32; 2]> {
        self.blue().iter().copied().chain(self.red.iter().map(|edge| edge.ends)).collect()
    }

    /// The cost of each level: 0, then the distinct red costs in rising order.
    pub fn costs(&self) -> &[Units] {
        &self.shared.gains.costs
    }

    /// For each level, the highest price up to its cost that the step and the menu allow. That is its
    /// cost, unless it stands for a contract at some other price.
    pub fn round_prices(&self) -> &[Units] {
        self.shared.gains.round()
    }

    /// What a blue edge earns if its rival is at this level: the best price that the rules allow,
    /// less the own cost. It never falls as the level rises. Where they allow none it is 0 or less.
    #[inline]
    pub fn gain(&self, edge: u32, level: Level) -> Units {
        self.shared.gains.gain(edge, level)
    }

    /// The ways to sell a blue edge, by rising own cost. Its gain is the best of theirs.
    #[inline]
    pub fn terms(&self, edge: u32) -> &[Terms] {
        self.shared.gains.of(edge)
    }

    /// The gain of one of the [`Game::terms`].
    #[inline]
    pub fn gain_by(&self, terms: &Terms, level: Level) -> Units {
        self.shared.gains.gain_by(terms, level)
    }

    /// Divides every gain, and so every profit.
    pub fn grain(&self) -> Units {
        self.shared.gains.grain()
    }

    /// Whether every gain is the cost of its level.
    pub fn is_plain(&self) -> bool {
        self.shared.gains.is_plain()
    }

    /// Whether every gain is the cost of its level less [`Game::own_cost`].
    pub fn is_linear(&self) -> bool {
        self.shared.is_linear
    }

    pub(crate) fn gains(&self) -> &Gains {
        &self.shared.gains
    }

    /// The least by which a blue edge earns less than its rival costs: its own cost and the undercut.
    #[inline]
    pub fn own_cost(&self, edge: u32) -> Units {
        self.terms(edge)[0].own_cost
    }

    /// Whether some [`Game::own_cost`] is above 0.
    pub fn has_own_costs(&self) -> bool {
        !self.is_plain() && (0..self.blue().len() as u32).any(|edge| self.own_cost(edge) > 0)
    }

    /// The lowest level at which a blue edge earns more than 0. That is at least 1, and at most its
    /// bottleneck. Withdrawing an edge lowers no other price, so some optimum sells none lower.
    #[inline]
    pub fn lowest_paying_level(&self, edge: u32) -> Level {
        if self.is_plain() { 1 } else { self.shared.gains.lowest_paying(edge) }
    }

    /// The same game with a level for each cap below the top cost, so that a cap can be told as a
    /// level. A fixed price needs none. No red edge is at a new level.
    pub fn with_cap_levels(&self) -> Game {
        let (gains, top) = (self.gains(), self.costs()[self.top_level() as usize]);
        let capped = gains.all_terms().iter().filter(|terms| !terms.is_fixed() && terms.cap < top);
        let mut levels: Vec<(Units, Units)> = capped.map(|terms| (terms.cap, terms.cap)).collect();
        if levels.is_empty() {
            return self.clone();
        }
        levels.extend(self.costs().iter().copied().zip(gains.round().iter().copied()));
        levels.sort_unstable();
        levels.dedup();
        let (costs, round): (Vec<Units>, Vec<Units>) = levels.into_iter().unzip();
        let moved = |level: Level| {
            costs.partition_point(|&cost| cost < self.costs()[level as usize]) as Level
        };
        let red = self.red.iter().map(|edge| RedEdge { level: moved(edge.level), ..*edge });
        let gaps =
            (1..self.vertex_count() as u32).map(|next| moved(self.bottleneck(next - 1, next)));
        let (red, gaps) = (red.collect(), gaps.collect());
        Game::new(red, self.blue().to_vec(), gains.on_levels(costs, round), gaps)
    }

    /// The level of the dearest red edge, which is the number of distinct costs.
    pub fn top_level(&self) -> Level {
        self.costs().len() as Level - 1
    }

    /// The highest level on the red path between two vertices, in constant time. No blue edge
    /// between them sells for more.
    #[inline]
    pub fn bottleneck(&self, a: u32, b: u32) -> Level {
        self.shared.gaps.max(a.min(b) as usize, a.max(b) as usize)
    }

    /// The same game on another red tree, or `None` if that tree has other bottlenecks.
    ///
    /// Prices depend on the red edges only through which vertices they join below each cost.
    pub fn with_red_tree(&self, tree: impl IntoIterator<Item = [u32; 2]>) -> Option<Game> {
        let edge = |ends: [u32; 2]| RedEdge { ends, level: self.bottleneck(ends[0], ends[1]) };
        let mut red: Vec<RedEdge> = tree.into_iter().map(edge).collect();
        red.sort_by_key(|edge| edge.level);
        let joins = UnionFind::new(self.vertex_count()).unite(red.iter().map(|edge| edge.ends));
        let minimum = red.iter().map(|e| e.level).eq(self.red.iter().map(|e| e.level));
        (minimum && !joins.contains(&false)).then(|| Game { red, shared: Arc::clone(&self.shared) })
    }

    /// The level at which each of the `bought` edges sells (Lemma 1), or `None` if they hold a
    /// cycle. Takes O(n log n) time.
    pub fn price_levels(&self, bought: &[u32]) -> Option<Vec<Level>> {
        let ends = bought.iter().map(|&edge| self.blue()[edge as usize]);
        let red = self.red.iter().map(|edge| edge.ends);
        let rivals = cheapest_rivals(self.vertex_count(), ends, red).ok()?;
        Some(rivals.into_iter().map(|rival| self.red[rival as usize].level).collect())
    }

    /// What the rivals of the `bought` edges cost, or `None` if they hold a cycle. Without an
    /// undercut and price rules, that is what the follower pays.
    pub fn revenue(&self, bought: &[u32]) -> Option<Units> {
        Some(self.price_levels(bought)?.iter().map(|&level| self.costs()[level as usize]).sum())
    }

    /// The gains of the `bought` edges at their levels, or `None` if they hold a cycle. It can be
    /// negative.
    pub fn profit(&self, bought: &[u32]) -> Option<Units> {
        let levels = self.price_levels(bought)?;
        Some(bought.iter().zip(levels).map(|(&edge, level)| self.gain(edge, level)).sum())
    }

    /// The `bought` edges that earn more than 0, or `None` if they hold a cycle. Each of them still
    /// does once the others are withdrawn, so their profit is no lower than that of `bought`.
    pub fn without_losses(&self, bought: &[u32]) -> Option<Vec<u32>> {
        let pays = |(&edge, level)| (level >= self.lowest_paying_level(edge)).then_some(edge);
        Some(bought.iter().zip(self.price_levels(bought)?).filter_map(pays).collect())
    }

    /// The blue edges by rising own cost.
    fn by_own_cost(&self) -> Vec<u32> {
        let mut edges: Vec<u32> = (0..self.blue().len() as u32).collect();
        if !self.is_plain() {
            edges.sort_by_key(|&edge| self.own_cost(edge));
        }
        edges
    }

    /// A bound on the profit: what the follower would save if all blue edges sold at their own
    /// costs.
    ///
    /// It never pays more than the red tree costs. What it pays, less the leader's profit, is the
    /// cost of its tree with the blue edges at their own costs, and no tree is cheaper than this one.
    /// Price rules only lower the gains.
    pub fn upper_bound(&self) -> Units {
        let cost = |edge: &RedEdge| self.costs()[edge.level as usize];
        let blue = self.by_own_cost().into_iter();
        let mut offers: Vec<(Units, [u32; 2])> =
            blue.map(|edge| (self.own_cost(edge), self.blue()[edge as usize])).collect();
        offers.extend(self.red.iter().map(|edge| (cost(edge), edge.ends)));
        offers.sort_by_key(|offer| offer.0);
        let joins = UnionFind::new(self.vertex_count()).unite(offers.iter().map(|offer| offer.1));
        let cheapest =
            offers.iter().zip(joins).filter_map(|(offer, joins)| joins.then_some(offer.0));
        self.red.iter().map(cost).sum::<Units>() - cheapest.sum::<Units>()
    }

    /// The edges that the leader sells at the best single price, in rising order.
    pub fn single_price_forest(&self) -> Vec<u32> {
        let blue = (0..).zip(self.blue()).map(|(edge, &ends)| (ends, self.own_cost(edge)));
        let level = best_level(self.vertex_count(), &self.red, self.costs(), blue.collect()).level;
        let mut sets = UnionFind::new(self.vertex_count());
        sets.unite(self.red.iter().take_while(|edge| edge.level < level).map(|edge| edge.ends));
        let mut sold = self.by_own_cost();
        sold.retain(|&edge| {
            let [u, v] = self.blue()[edge as usize];
            self.lowest_paying_level(edge) <= level && sets.union(u, v)
        });
        sold.sort_unstable();
        sold
    }
}

/// Lines the vertices of a red tree up so that each cluster is a range. Returns the position of
/// each vertex, and the bottleneck between each position and the next.
pub(crate) fn cluster_order(red: &[RedEdge]) -> (Vec<u32>, Vec<Level>) {
    let count = red.len() + 1;
    let mut sets = UnionFind::new(count);
    // A cluster is a linked list that starts at its root, which is its lowest vertex.
    let mut last: Vec<u32> = (0..count as u32).collect();
    let mut next: Vec<(u32, Level)> = vec![(0, 0); count];
    for edge in red {
        let (a, b) = (sets.find(edge.ends[0]), sets.find(edge.ends[1]));
        let (first, second) = (a.min(b), a.max(b));
        next[last[first as usize] as usize] = (second, edge.level);
        last[first as usize] = last[second as usize];
        sets.attach(second, first);
    }
    let (mut position, mut gaps, mut vertex) = (last, Vec::with_capacity(red.len()), 0);
    position[0] = 0;
    for place in 1..count as u32 {
        let (after, gap) = next[vertex];
        vertex = after as usize;
        position[vertex] = place;
        gaps.push(gap);
    }
    (position, gaps)
}
