//! Presolve: from an instance to small independent games, and back.
//!
//! Each rule keeps the optimum, and only takes minors, so it never raises the treewidth.
//!
//! | rule | why it holds |
//! |---|---|
//! | keep the red minimum spanning forest | another red edge is the dearest on a red cycle, so it caps no price |
//! | drop a blue edge that gains nothing at its bottleneck | it earns 0 at best, and withdrawing it lowers no price |
//! | contract red edges of cost 0 | a blue edge that displaced one would earn 0 at best |
//! | contract a vertex without blue edges along its cheapest red edge | all bottlenecks between the other vertices stay |
//! | merge parallel blue edges into one with the best of their gains, and keep no loop | the follower buys no cycle, and all would sell at one level |
//! | split into biconnected blocks | a price is set by a cycle, and a cycle lies in one block |
//! | sell a blue edge that is alone in its block | it sells at its bottleneck, which pays, and nothing else there can lose by it |
//!
//! The trail is the instance's id of each blue edge that is left. That is enough, because the
//! bought edges decide all prices (Lemma 1).

mod blocks;
pub(crate) mod market;
mod part;
mod postsolve;

use crate::gains::{Gains, Terms};
use crate::rivals::Rivals;
use crate::{Cost, EdgeId, Game, Instance, Level, RedEdge, Unbounded, Units, VertexId};
use part::Part;

/// A part is split again only if contraction shrank it by at least this fraction, which keeps the
/// total work linear.
const RESPLIT_DIVISOR: usize = 32;

/// One independent game of a presolved instance.
#[derive(Clone, Debug)]
pub struct Block {
    game: Game,
    origins: Vec<EdgeId>,
    /// Whether each blue edge has its ends the other way round than its origin.
    reversed: Vec<bool>,
    /// The dropped blue edges that are parallel to one of the game, with its position.
    twins: Vec<(EdgeId, u32)>,
    ranks: Vec<u32>,
}

impl Block {
    /// The game.
    pub fn game(&self) -> &Game {
        &self.game
    }

    /// The instance's id of each blue edge of the game. Of parallel ones it has the least own cost.
    pub fn origins(&self) -> &[EdgeId] {
        &self.origins
    }

    /// The elimination order given to [`Presolved::with_order`], carried over to this game. Its
    /// width is no higher than that of the original order.
    pub fn order(&self) -> Option<Vec<u32>> {
        let mut order: Vec<u32> = (0..self.ranks.len() as u32).collect();
        order.sort_by_key(|&vertex| self.ranks[vertex as usize]);
        (!order.is_empty()).then_some(order)
    }
}

/// What the rules leave of a game.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reduced {
    /// The independent games.
    pub blocks: Vec<Block>,
    /// The blue edges that are sold whatever happens in them.
    pub settled: Vec<EdgeId>,
    /// What their rivals cost, as in [`Game::revenue`].
    pub settled_revenue: Units,
    /// What they gain.
    pub settled_profit: Units,
}

impl Reduced {
    fn new(whole: Part, gains: &Gains) -> Reduced {
        let mut reduced = Reduced::default();
        let mut unsplit = vec![whole.without_losses(gains).contracted()];
        while let Some(part) = unsplit.pop() {
            for block in blocks::split(part) {
                let before = block.vertex_count;
                let block = block.contracted();
                if block.vertex_count == 2 {
                    let (edges, level) = (block.blue.iter().map(|edge| edge.1), block.red[0].level);
                    let edge = edges.min_by_key(|id| -gains.gain(id.0, level)).expect("it has one");
                    reduced.settled.push(edge);
                    reduced.settled_revenue += gains.costs[level as usize];
                    reduced.settled_profit += gains.gain(edge.0, level);
                } else if (before - block.vertex_count) * RESPLIT_DIVISOR >= before {
                    unsplit.push(block);
                } else {
                    reduced.blocks.push(block.into_block(gains));
                }
            }
        }
        reduced
    }
}

impl Game {
    /// Presolves the game that has only these blue edges. The edge ids of the result are positions
    /// in [`Game::blue`].
    pub fn restricted_to(&self, edges: impl IntoIterator<Item = u32>) -> Reduced {
        let blue =
            edges.into_iter().map(|edge| (self.blue()[edge as usize], EdgeId(edge))).collect();
        let whole = Part {
            vertex_count: self.vertex_count(),
            red: self.red().to_vec(),
            blue,
            ranks: Vec::new(),
        };
        Reduced::new(whole, self.gains())
    }

    /// Presolves the game in which the levels have these costs, with edge ids as in
    /// [`Game::restricted_to`]. Panics where [`Game::with_all_costs`] panics or returns `None`.
    pub fn with_costs(&self, costs: &[Units]) -> Reduced {
        self.repriced(&self.gains().on_levels(costs.to_vec(), Vec::new()))
            .expect("the costs of the red tree add up to at most Game::MAX_TOTAL")
    }

    /// Like [`Game::with_costs`], with a new own cost for each blue edge and no other rule. Returns `None` if the red
    /// tree and the own costs together would cost more than [`Game::MAX_TOTAL`].
    ///
    /// Panics unless there is one cost per level, from 0 and never falling, and one own cost of 0 or
    /// more per blue edge.
    pub fn with_all_costs(&self, costs: &[Units], own_costs: &[Units]) -> Option<Reduced> {
        assert!(own_costs.len() == self.blue().len() && own_costs.iter().all(|&cost| cost >= 0));
        let terms = own_costs.iter().copied().map(Terms::at_cost).collect();
        self.repriced(&Gains::new(costs.to_vec(), Vec::new(), terms, Vec::new()))
    }

    fn repriced(&self, gains: &Gains) -> Option<Reduced> {
        let costs = &gains.costs;
        assert!(costs.len() == self.costs().len() && costs[0] == 0 && costs.is_sorted());
        let red = self.red().iter().map(|edge| &costs[edge.level as usize]);
        red.chain(gains.all_terms().iter().map(|terms| &terms.own_cost))
            .try_fold(Game::MAX_TOTAL, |left, &cost| (cost <= left).then(|| left - cost))?;
        let merged = |edge: &RedEdge| {
            let level = costs.partition_point(|&cost| cost < costs[edge.level as usize]);
            RedEdge { ends: edge.ends, level: level as Level }
        };
        let whole = Part {
            vertex_count: self.vertex_count(),
            red: self.red().iter().map(merged).collect(),
            blue: self.blue().iter().copied().zip((0..).map(EdgeId)).collect(),
            ranks: Vec::new(),
        };
        Some(Reduced::new(whole, gains))
    }
}

/// An instance reduced to independent games.
///
/// ```
/// use stackmst_graph::{InstanceBuilder, Presolved};
///
/// let mut builder = InstanceBuilder::new();
/// builder.red("a", "b", 2.into())?;
/// builder.red("b", "c", 5.into())?;
/// builder.blue("a", "c")?;
/// let instance = builder.build()?;
/// let presolved = Presolved::new(&instance)?;
/// assert!(presolved.blocks().is_empty());
/// assert_eq!(presolved.decimal(presolved.settled_revenue()), 5.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Presolved<'a> {
    instance: &'a Instance,
    rivals: Rivals,
    reduced: Reduced,
}

impl<'a> Presolved<'a> {
    /// Presolves in O(m log m) time. Of a budget it heeds only that no edge may cost more to build.
    /// The rules should have passed [`Instance::check_rules`].
    pub fn new(instance: &'a Instance) -> Result<Presolved<'a>, Unbounded> {
        Presolved::with_order(instance, &[])
    }

    /// Presolves and carries an elimination order of all the instance's vertices along.
    ///
    /// Panics if the order names a vertex that the instance lacks.
    pub fn with_order(instance: &'a Instance, order: &[u32]) -> Result<Presolved<'a>, Unbounded> {
        let rivals = Rivals::spanning(instance)?;
        let mut ranks = vec![0; if order.is_empty() { 0 } else { instance.vertex_count() }];
        (0..).zip(order).for_each(|(rank, &vertex)| ranks[vertex as usize] = rank);
        let whole = Part {
            vertex_count: instance.vertex_count(),
            red: rivals.red().collect(),
            blue: instance.blue_edges().map(|edge| ([edge.u.0, edge.v.0], edge.id)).collect(),
            ranks,
        };
        let reduced = Reduced::new(whole, &rivals.gains);
        Ok(Presolved { instance, rivals, reduced })
    }

    /// The instance.
    pub fn instance(&self) -> &'a Instance {
        self.instance
    }

    /// The games that are left. The optimum is the sum of theirs and the settled profit.
    pub fn blocks(&self) -> &[Block] {
        &self.reduced.blocks
    }

    /// For each vertex of the block at this position, a vertex of the instance that it stands for:
    /// an end of one of its blue edges. These have the same bottlenecks as the block's.
    pub fn vertices(&self, block: usize) -> Vec<VertexId> {
        let Block { game, origins, reversed, .. } = &self.reduced.blocks[block];
        let mut vertices = vec![VertexId(0); game.vertex_count()];
        for ((&[a, b], &id), &reversed) in game.blue().iter().zip(origins).zip(reversed) {
            let edge = self.instance.edge(id);
            (vertices[a as usize], vertices[b as usize]) =
                if reversed { (edge.v, edge.u) } else { (edge.u, edge.v) };
        }
        vertices
    }

    /// The edges that presolve has already decided to sell.
    pub fn settled(&self) -> &[EdgeId] {
        &self.reduced.settled
    }

    /// What those earn, after their own costs and the undercut.
    pub fn settled_profit(&self) -> Units {
        self.reduced.settled_profit
    }

    /// What their rivals cost. Without own costs and an undercut, that is the same.
    pub fn settled_revenue(&self) -> Units {
        self.reduced.settled_revenue
    }

    /// The decimal places of one unit of money.
    pub fn scale(&self) -> u32 {
        self.instance.scale()
    }

    /// Turns a revenue, a profit or a bound into a decimal. Panics if it is negative, or has more digits than
    /// the cost of the red forest can have.
    pub fn decimal(&self, units: Units) -> Cost {
        self.rivals.decimal(units)
    }
}
