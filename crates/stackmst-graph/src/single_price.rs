//! The best price if all blue edges must cost the same.
//!
//! At the cost of level l, the follower takes the red edges below l first, and then any forest of
//! blue edges that fits. The leader offers the forest with the least own costs, without the edges
//! that the price does not pay for. As l rises, each new red edge pushes at most one edge out of that
//! forest, and none comes back. So each blue edge sells on one range of levels.

use std::ops::Range;

use crate::rivals::Rivals;
use crate::{Cost, EdgeId, Instance, Level, RedEdge, Unbounded, UnionFind, Units};

/// The best price if all blue edges must cost the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SinglePrice {
    /// The lowest price that earns `profit`.
    pub price: Cost,
    /// What the follower pays.
    pub revenue: Cost,
    /// The revenue less the own costs of the sold edges.
    pub profit: Cost,
}

/// Finds the single price with the best profit in O(m log m) time.
///
/// The leader withdraws the edges that it would rather not sell, and keeps to the undercuts. Caps,
/// floors, contracts and a budget have no part in it, so under those it is no price list to use.
pub fn best_single_price(instance: &Instance) -> Result<SinglePrice, Unbounded> {
    let rivals = Rivals::spanning(instance)?;
    let red: Vec<RedEdge> = rivals.red().collect();
    let own_cost = |edge: EdgeId| rivals.gains.of(edge.0)[0].own_cost;
    let costs = &rivals.gains.costs;
    let blue = instance.blue_edges().map(|edge| ([edge.u.0, edge.v.0], own_cost(edge.id)));
    let best = best_level(instance.vertex_count(), &red, costs, blue.collect());
    let price = if best.sold == 0 { 0 } else { costs[best.level as usize] - rivals.undercut() };
    Ok(SinglePrice {
        price: rivals.decimal(price),
        revenue: rivals.decimal(price * best.sold),
        profit: rivals.decimal(best.profit),
    })
}

/// What one price for all edges brings.
#[derive(Clone, Copy, Default)]
pub(crate) struct Outcome {
    pub(crate) level: Level,
    sold: Units,
    profit: Units,
}

/// The lowest level with the best profit. `red` is a forest by rising level, and each blue edge
/// comes with its own cost and has both ends in one red tree.
pub(crate) fn best_level(
    vertex_count: usize,
    red: &[RedEdge],
    costs: &[Units],
    mut blue: Vec<([u32; 2], Units)>,
) -> Outcome {
    blue.sort_by_key(|&(_, own_cost)| own_cost);
    let mut joins = UnionFind::new(vertex_count).unite(blue.iter().map(|edge| edge.0)).into_iter();
    blue.retain(|_| joins.next() == Some(true));

    // From one level to the next: the change in the number of sold edges, and in their own costs.
    let mut changes: Vec<[Units; 2]> = vec![[0; 2]; costs.len() + 1];
    for (&(_, own_cost), last) in blue.iter().zip(last_levels(vertex_count, red, &blue)) {
        let (start, end) = (costs.partition_point(|&cost| cost <= own_cost), last as usize + 1);
        for (level, sign) in [(start, 1), (end, -1)].into_iter().filter(|_| start < end) {
            changes[level] = [changes[level][0] + sign, changes[level][1] + sign * own_cost];
        }
    }
    let (mut best, mut sold, mut own_costs) = (Outcome::default(), 0, 0);
    for ((level, cost), change) in (0..).zip(costs).zip(changes) {
        (sold, own_costs) = (sold + change[0], own_costs + change[1]);
        let profit = cost * sold - own_costs;
        if profit > best.profit {
            best = Outcome { level, sold, profit };
        }
    }
    best
}

/// The level of the red edge that pushes out each edge of a blue forest, sorted by own cost.
fn last_levels(vertex_count: usize, red: &[RedEdge], blue: &[([u32; 2], Units)]) -> Vec<Level> {
    // Only a red edge that closes a cycle pushes one out. The others join the forest for good.
    let mut sets = UnionFind::new(vertex_count);
    sets.unite(blue.iter().map(|edge| edge.0));
    let joins = sets.unite(red.iter().map(|edge| edge.ends));
    let pushing = || red.iter().zip(&joins).filter_map(|(edge, joins)| (!joins).then_some(edge));
    let levels: Vec<Level> = pushing().map(|edge| edge.level).collect();
    if blue.first().map(|edge| edge.1) == blue.last().map(|edge| edge.1) {
        // With equal own costs it does not matter which edge goes when.
        return levels;
    }
    let mut sets = UnionFind::new(vertex_count);
    sets.unite(red.iter().zip(&joins).filter_map(|(edge, joins)| joins.then_some(edge.ends)));
    let mut exchange = Exchange {
        red: pushing().map(|edge| edge.ends.map(|end| sets.find(end))).collect(),
        blue: (0..).zip(blue).map(|(at, edge)| (edge.0.map(|end| sets.find(end)), at)).collect(),
        sets: UnionFind::new(vertex_count),
    };
    exchange.pair_up(0..levels.len());
    let mut last = vec![0; blue.len()];
    exchange.blue.iter().zip(levels).for_each(|(edge, level)| last[edge.1 as usize] = level);
    last
}

/// Two forests that join the same vertices. Each red edge in turn replaces the last blue edge on
/// the cycle that it closes.
struct Exchange {
    red: Vec<[u32; 2]>,
    /// Each with its position in the given order.
    blue: Vec<([u32; 2], u32)>,
    sets: UnionFind,
}

impl Exchange {
    /// Moves each blue edge to the position of the red edge that replaces it, by halving `range`.
    ///
    /// Kruskal's algorithm finds the blue edges that outlast the first half. That half goes on with
    /// those contracted, and the second with the first half's red edges contracted.
    fn pair_up(&mut self, range: Range<usize>) {
        if range.len() < 2 {
            return;
        }
        let middle = range.start.midpoint(range.end);
        let (early, late) = (range.start..middle, middle..range.end);
        self.separate(range.clone());
        early.clone().for_each(|at| _ = self.sets.union(self.red[at][0], self.red[at][1]));
        let (lasting, replaced): (Vec<_>, Vec<_>) =
            self.blue[range.clone()].iter().partition(|([u, v], _)| self.sets.union(*u, *v));
        self.blue[early.clone()].copy_from_slice(&replaced);
        self.blue[late.clone()].copy_from_slice(&lasting);

        let first_red = self.red[early.clone()].to_vec();
        self.contract(lasting.into_iter().map(|edge| edge.0).collect(), early.clone());
        self.contract(first_red, late.clone());
        self.pair_up(early);
        self.pair_up(late);
    }

    /// Makes each end of the edges in `range` a set of its own.
    fn separate(&mut self, range: Range<usize>) {
        let blue = self.blue[range.clone()].iter().flat_map(|edge| edge.0);
        for end in blue.chain(self.red[range].as_flattened().iter().copied()) {
            self.sets.attach(end, end);
        }
    }

    /// Renames the ends of the edges in `range` as contracting `edges` does.
    fn contract(&mut self, edges: Vec<[u32; 2]>, range: Range<usize>) {
        self.separate(range.clone());
        edges.as_flattened().iter().for_each(|&end| self.sets.attach(end, end));
        edges.iter().for_each(|&[u, v]| _ = self.sets.union(u, v));
        for at in range {
            self.red[at] = self.red[at].map(|end| self.sets.find(end));
            self.blue[at].0 = self.blue[at].0.map(|end| self.sets.find(end));
        }
    }
}
