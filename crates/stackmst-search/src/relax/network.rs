//! The follower's tree as a choice of one entering arc per vertex.

use stackmst_graph::{Game, Level, UnionFind, Units};

use crate::context::Context;

/// Twice the position of an edge in [`Game::edges`], plus the position of its tail among its ends.
pub(crate) type ArcId = u32;

/// *Fixed point* is money times a power of two, so that multipliers can be fractions of a unit. It
/// has at most this many binary places, and fewer if the red tree would then cost more bits than this.
const MOST_PLACES: u32 = 20;
const MOST_BITS: u32 = 100;
/// The aim is this part of a grain below the target.
const AIM_PARTS: i128 = 8;

/// The arcs of a game, by head.
pub(crate) struct Network<'a> {
    pub(crate) context: Context<'a>,
    pub(crate) game: &'a Game,
    pub(crate) ends: Vec<[u32; 2]>,
    pub(crate) root: u32,
    starts: Vec<u32>,
    arcs: Vec<ArcId>,
    /// The binary places of fixed point.
    pub(crate) shift: u32,
    /// Divides every profit.
    grain: Units,
    /// One spread in fixed point.
    spread: f64,
    stakes: Vec<f32>,
}

impl<'a> Network<'a> {
    pub(crate) fn new(context: Context<'a>) -> Network<'a> {
        let (game, ends) = (context.game, context.game.edges());
        let head = |arc: ArcId| ends.as_flattened()[arc as usize ^ 1];
        let mut arcs: Vec<ArcId> = (0..2 * ends.len() as u32).collect();
        arcs.sort_by_key(|&arc| head(arc));
        let start = |vertex: u32| arcs.partition_point(|&arc| head(arc) < vertex) as u32;
        let starts: Vec<u32> = (0..=game.vertex_count() as u32).map(start).collect();
        let total: Units = game.red().iter().map(|edge| game.costs()[edge.level as usize]).sum();
        let shift = MOST_BITS.saturating_sub(total.ilog2() + 1).min(MOST_PLACES);
        let grain = game.grain();
        let (root, spread) = (central_vertex(game), (context.stakes.spread() << shift) as f64);
        let stakes = context.stakes.by_level(game, context.tuning.tall_step);
        Network { context, stakes, game, ends, root, starts, arcs, shift, grain, spread }
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.game.vertex_count()
    }

    pub(crate) fn is_blue(&self, edge: usize) -> bool {
        edge < self.game.blue().len()
    }

    #[inline]
    pub(crate) fn tail(&self, arc: ArcId) -> u32 {
        self.ends.as_flattened()[arc as usize]
    }

    #[inline]
    pub(crate) fn head(&self, arc: ArcId) -> u32 {
        self.tail(arc ^ 1)
    }

    #[inline]
    pub(crate) fn entering(&self, vertex: u32) -> &[ArcId] {
        &self.arcs[self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize]
    }

    /// The follower's tree for a forest, as the arcs that lead away from the root and their levels.
    pub(crate) fn orient(&self, bought: &[u32]) -> Vec<(ArcId, Level)> {
        let (game, mut sets) = (self.game, UnionFind::new(self.vertex_count()));
        let blue = bought.iter().copied().zip(game.price_levels(bought).expect("a forest"));
        let red = (game.blue().len() as u32..).zip(game.red().iter().map(|edge| edge.level));
        let mut levels = vec![None; self.ends.len()];
        for (edge, level) in blue.chain(red) {
            let [a, b] = self.ends[edge as usize];
            levels[edge as usize] = sets.union(a, b).then_some(level);
        }
        let (mut arcs, mut pending) = (Vec::new(), vec![self.root]);
        while let Some(vertex) = pending.pop() {
            for &back in self.entering(vertex) {
                if let Some(level) = levels[back as usize / 2].take() {
                    arcs.push((back ^ 1, level));
                    pending.push(self.tail(back));
                }
            }
        }
        arcs
    }

    /// The profit of an arc at a level, in fixed point.
    #[inline]
    pub(crate) fn gain(&self, arc: ArcId, level: Level) -> i128 {
        if self.is_blue(arc as usize / 2) {
            self.game.gain(arc / 2, level) << self.shift
        } else {
            0
        }
    }

    /// The highest possible profit that is at most this much in fixed point.
    pub(crate) fn to_profit(&self, fixed: i128) -> Units {
        (fixed >> self.shift).div_euclid(self.grain) * self.grain
    }

    /// The least that a forest earns if it beats `profit`, in fixed point.
    pub(crate) fn target(&self, profit: Units) -> i128 {
        (profit + self.grain) << self.shift
    }

    /// A little below the target. A bound only creeps towards the value of its program, so a
    /// program whose value is the target itself does not close a node.
    pub(crate) fn aim(&self, profit: Units) -> i128 {
        self.target(profit) - (self.grain << self.shift) / AIM_PARTS
    }

    /// An amount in fixed point, in spreads.
    #[inline]
    pub(crate) fn to_spreads(&self, fixed: i128) -> f64 {
        // Converting 128 bits is a slow call.
        i64::try_from(fixed).map_or_else(|_| fixed as f64, |small| small as f64) / self.spread
    }

    /// About this many spreads, in fixed point.
    pub(crate) fn to_fixed(&self, spreads: f64) -> i128 {
        (spreads * self.spread) as i128
    }

    /// The stake of a choice at a level, in spreads.
    pub(crate) fn stake(&self, level: Level) -> f32 {
        self.stakes[level as usize]
    }
}

/// A vertex deep in the largest clusters. A cluster that holds the root has no other place to be
/// entered, which makes its cuts stronger.
fn central_vertex(game: &Game) -> u32 {
    let mut sets = UnionFind::new(game.vertex_count());
    let mut sizes = vec![1u32; game.vertex_count()];
    for edge in game.red() {
        let mut roots = edge.ends.map(|end| sets.find(end));
        roots.sort_by_key(|&root| sizes[root as usize]);
        sets.attach(roots[0], roots[1]);
        sizes[roots[1] as usize] += sizes[roots[0] as usize];
    }
    sets.find(0)
}
