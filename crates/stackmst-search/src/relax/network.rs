//! The follower's tree as a choice of one entering arc per vertex.

use stackmst_graph::{Game, Level, Units};

/// Twice the position of an edge in [`Game::edges`], plus the position of its tail among its ends.
pub(crate) type ArcId = u32;

/// Costs are scaled to at most this many bits for the exact sums.
const FIXED_BITS: u32 = 44;

/// The arcs of a game, by head.
pub(crate) struct Network<'a> {
    pub(crate) game: &'a Game,
    pub(crate) ends: Vec<[u32; 2]>,
    pub(crate) root: u32,
    starts: Vec<u32>,
    arcs: Vec<ArcId>,
    /// Each level's cost times 2^`shift`, rounded up.
    fixed_costs: Vec<i64>,
    shift: i32,
    /// Divides every revenue.
    grain: Units,
}

impl<'a> Network<'a> {
    pub(crate) fn new(game: &'a Game) -> Network<'a> {
        let ends = game.edges();
        let head = |arc: ArcId| ends.as_flattened()[arc as usize ^ 1];
        let mut arcs: Vec<ArcId> = (0..2 * ends.len() as u32).collect();
        arcs.sort_by_key(|&arc| head(arc));
        let start = |vertex: u32| arcs.partition_point(|&arc| head(arc) < vertex) as u32;
        let starts: Vec<u32> = (0..=game.vertex_count() as u32).map(start).collect();
        let shift = FIXED_BITS as i32 - 1 - game.costs()[game.top_level() as usize].ilog2() as i32;
        let fixed =
            |&cost: &Units| if shift >= 0 { cost << shift } else { -(-cost >> -shift) } as i64;
        let gcd = |mut a: Units, &(mut b): &Units| {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        };
        let (fixed_costs, grain) =
            (game.costs().iter().map(fixed).collect(), game.costs().iter().fold(0, gcd));
        Network { game, root: central_vertex(game), ends, starts, arcs, fixed_costs, shift, grain }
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
    pub(crate) fn entering(&self, vertex: u32) -> &[ArcId] {
        &self.arcs[self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize]
    }

    /// The cost of a level, in fixed point.
    pub(crate) fn cost(&self, level: Level) -> i64 {
        self.fixed_costs[level as usize]
    }

    /// What an arc earns at a level, in fixed point.
    #[inline]
    pub(crate) fn gain(&self, arc: ArcId, level: Level) -> i64 {
        if self.is_blue(arc as usize / 2) { self.fixed_costs[level as usize] } else { 0 }
    }

    /// The highest revenue that is at most this much in fixed point.
    pub(crate) fn to_revenue(&self, fixed: i128) -> Units {
        let units = if self.shift >= 0 {
            fixed >> self.shift
        } else {
            fixed.saturating_mul(1 << -self.shift)
        };
        units.max(0) / self.grain * self.grain
    }

    /// In fixed point, no more than what any forest earns that beats `revenue`.
    pub(crate) fn target(&self, revenue: Units) -> i128 {
        let better = revenue + self.grain;
        if self.shift >= 0 { better << self.shift } else { better >> -self.shift }
    }
}

/// A vertex deep in the largest clusters. A cluster that holds the root has no other place to be
/// entered, which makes its cuts stronger.
fn central_vertex(game: &Game) -> u32 {
    let mut sets = stackmst_graph::UnionFind::new(game.vertex_count());
    let mut sizes = vec![1u32; game.vertex_count()];
    for edge in game.red() {
        let mut roots = edge.ends.map(|end| sets.find(end));
        roots.sort_by_key(|&root| sizes[root as usize]);
        sets.attach(roots[0], roots[1]);
        sizes[roots[1] as usize] += sizes[roots[0] as usize];
    }
    sets.find(0)
}
