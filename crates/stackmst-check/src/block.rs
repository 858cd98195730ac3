//! A block: a game of its own, whose red edges are a spanning tree with costs above 0.
//!
//! A *level* is the rank of a distinct red cost, from 1. Level 0 stands for cost 0.

use crate::bottlenecks::{Bottlenecks, Ends};
use crate::money::Money;
use crate::rejection::{Checking, require};
use crate::rules::Terms;

pub(crate) type Level = u32;

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) ends: Ends,
    /// Its least own cost if it is blue, and its cost if it is red.
    pub(crate) cost: Money,
    /// The lowest level at which it pays if it is blue, and its level if it is red.
    pub(crate) lowest: Level,
    /// The bottleneck of its ends. That is at least `lowest`.
    pub(crate) highest: Level,
}

pub(crate) struct Block {
    pub(crate) vertices: usize,
    /// The blue edges, then the red ones.
    pub(crate) edges: Vec<Edge>,
    pub(crate) blue: usize,
    /// The cost of each level.
    pub(crate) costs: Vec<Money>,
    /// The highest round price up to each of those.
    round: Vec<Money>,
    /// The ways to sell each blue edge, by rising own cost.
    terms: Vec<Vec<Terms>>,
    red: Bottlenecks<Level>,
}

impl Block {
    /// Each blue edge has terms that gain at its bottleneck. `round` gives the highest round price up
    /// to a cost.
    pub(crate) fn new(
        blue: Vec<(Vec<Terms>, Ends)>,
        red: Vec<(Money, Ends)>,
        round: impl Fn(Money) -> Checking<Money>,
    ) -> Checking<Block> {
        require!(red.iter().all(|edge| edge.0 > Money::ZERO), "a red edge costs 0");
        let mut costs: Vec<Money> = red.iter().map(|edge| edge.0).chain([Money::ZERO]).collect();
        costs.sort();
        costs.dedup();
        let levels = costs.into_iter().map(|cost| Ok((cost, round(cost)?)));
        Block::on_levels(blue, red, levels.collect::<Checking<_>>()?)
    }

    /// The same block with a level for each cap below the top cost, but for fixed prices. Such a cap
    /// is a round price. No red edge is at a new level, so no price changes.
    pub(crate) fn with_cap_levels(&self) -> Checking<Block> {
        let top = self.cost(self.top_level());
        let caps =
            self.terms.iter().flatten().filter(|own| !own.is_fixed()).filter_map(|own| own.cap);
        let old = self.costs.iter().copied().zip(self.round.iter().copied());
        let mut levels: Vec<_> = old.chain(caps.filter(|&cap| cap < top).map(|c| (c, c))).collect();
        levels.sort();
        levels.dedup();
        let blue = self.terms.iter().cloned().zip(self.edges.iter().map(|edge| edge.ends));
        let red = self.edges[self.blue..].iter().map(|edge| (edge.cost, edge.ends));
        Block::on_levels(blue.collect(), red.collect(), levels)
    }

    /// `levels` has each cost with its round price, in rising order.
    fn on_levels(
        blue: Vec<(Vec<Terms>, Ends)>,
        red: Vec<(Money, Ends)>,
        levels: Vec<(Money, Money)>,
    ) -> Checking<Block> {
        let (costs, round): (Vec<Money>, Vec<Money>) = levels.into_iter().unzip();
        let level = |cost: Money| costs.partition_point(|&other| other < cost) as Level;
        let vertices = red.len() + 1;
        let tree = Bottlenecks::new(vertices, red.iter().map(|&(cost, ends)| (level(cost), ends)));
        require!(tree.forest.len() == red.len(), "its red edges are no spanning tree");

        let all = blue.iter().map(|(terms, ends)| (terms[0].own_cost, *ends)).chain(red);
        let edge = |(cost, ends)| {
            let highest = tree.between(ends).expect("the red edges span");
            Edge { ends, cost, lowest: highest, highest }
        };
        let edges = all.map(edge).collect();
        let terms: Vec<Vec<Terms>> = blue.into_iter().map(|edge| edge.0).collect();
        let mut block =
            Block { vertices, edges, blue: terms.len(), costs, round, terms, red: tree };
        for edge in 0..block.blue {
            let (mut low, mut high) = (1, block.edges[edge].highest);
            while low < high {
                let middle = low.midpoint(high);
                let pays = block.gain(edge, middle)? > Money::ZERO;
                (low, high) = if pays { (low, middle) } else { (middle + 1, high) };
            }
            block.edges[edge].lowest = low;
        }
        Ok(block)
    }

    #[inline]
    pub(crate) fn cost(&self, level: Level) -> Money {
        self.costs[level as usize]
    }

    /// The highest round price up to the cost of a level.
    #[inline]
    pub(crate) fn round_price(&self, level: Level) -> Money {
        self.round[level as usize]
    }

    /// The first level that costs this much or more.
    pub(crate) fn level_from(&self, cost: Money) -> Level {
        self.costs.partition_point(|&other| other < cost) as Level
    }

    /// The ways to sell an edge. A red one has none.
    #[inline]
    pub(crate) fn terms(&self, edge: usize) -> &[Terms] {
        self.terms.get(edge).map_or(&[], Vec::as_slice)
    }

    /// What an edge earns at a level, which never falls as that rises. A red one earns 0.
    #[inline]
    pub(crate) fn gain(&self, edge: usize, level: Level) -> Checking<Money> {
        let mut best = None;
        for terms in self.terms(edge) {
            best = best.max(Some(terms.gain(self.cost(level), self.round_price(level))?));
        }
        Ok(best.unwrap_or(Money::ZERO))
    }

    /// The greatest common divisor of all that a gain is made of, so it divides every profit.
    pub(crate) fn grain(&self) -> Money {
        let terms = self.terms.iter().flatten();
        let amounts = terms.flat_map(|own| [own.own_cost, own.floor, own.cap.unwrap_or_default()]);
        self.costs.iter().chain(&self.round).copied().chain(amounts).fold(Money::ZERO, Money::gcd)
    }

    pub(crate) fn top_level(&self) -> Level {
        self.costs.len() as Level - 1
    }

    pub(crate) fn bottleneck(&self, ends: Ends) -> Level {
        self.red.between(ends).expect("the red edges span")
    }

    /// The bottlenecks if these edges were added at level 0, ahead of the red ones.
    pub(crate) fn with_free(&self, edges: &[usize]) -> Bottlenecks<Level> {
        let free = edges.iter().map(|&edge| (0, self.edges[edge].ends));
        Bottlenecks::new(self.vertices, free.chain(self.red.forest.iter().copied()))
    }

    /// The bound from what the follower would save if the blue edges sold at their own costs.
    ///
    /// The follower's tree costs it at most as much as the red tree. Less the leader's profit, that
    /// is the tree's cost with the blue edges at their own costs, and no tree has less than the
    /// minimum. Price rules only lower the gains.
    pub(crate) fn savings(&self) -> Checking<Money> {
        let offers = self.edges.iter().map(|edge| (edge.cost, edge.ends));
        let cheapest = Bottlenecks::new(self.vertices, offers).forest;
        let red = Money::sum(self.edges[self.blue..].iter().map(|edge| edge.cost))?;
        red.minus(Money::sum(cheapest.iter().map(|edge| edge.0))?)
    }

    /// The level of the price of each of the `bought` edges, or `None` if they hold a cycle.
    ///
    /// Complete them to a tree by Kruskal's algorithm. An edge's price is that of the cheapest red
    /// edge across its cut, which is the cheapest red edge whose path in the tree uses it.
    pub(crate) fn prices(&self, bought: &[usize]) -> Option<Vec<Level>> {
        let tree = self.with_free(bought).forest;
        if tree.iter().filter(|edge| edge.0 == 0).count() < bought.len() {
            return None;
        }
        let (parent, depth) = hang(&tree);
        // A vertex stands for the edge to its parent. `skip` leads past edges that have a price.
        let (mut price, mut skip) = (vec![0; self.vertices], Vec::from_iter(0..self.vertices));
        for &(level, [mut a, mut b]) in &self.red.forest {
            while a != b {
                let lower = if depth[a] > depth[b] { &mut a } else { &mut b };
                if skip[*lower] == *lower {
                    (price[*lower], skip[*lower]) = (level, parent[*lower]);
                }
                let next = skip[*lower];
                skip[*lower] = skip[next];
                *lower = next;
            }
        }
        let below = |[a, b]: Ends| if depth[a] > depth[b] { a } else { b };
        Some(bought.iter().map(|&edge| price[below(self.edges[edge].ends)]).collect())
    }
}

/// The parent and the depth of each vertex of a spanning tree that hangs from vertex 0.
fn hang(tree: &[(Level, Ends)]) -> (Vec<usize>, Vec<usize>) {
    let mut neighbors = vec![Vec::new(); tree.len() + 1];
    for &(_, [a, b]) in tree {
        neighbors[a].push(b);
        neighbors[b].push(a);
    }
    let (mut parent, mut depth) = (vec![0; neighbors.len()], vec![0; neighbors.len()]);
    let mut pending = vec![0];
    while let Some(vertex) = pending.pop() {
        for &child in &neighbors[vertex] {
            if child != parent[vertex] {
                (parent[child], depth[child]) = (vertex, depth[vertex] + 1);
                pending.push(child);
            }
        }
    }
    (parent, depth)
}
