//! The reduction from connected vertex cover (Cardinal et al., Theorem 1).

use rustc_hash::FxHashMap;
use stackmst_graph::{
    Color, Cost, EdgeId, Instance, InstanceBuilder, PriceError, UnionFind, VertexId, follow,
};

use crate::{GenerateError, PlaneGraph};

/// The planar game of Theorem 1 for a plane graph with n vertices and m edges.
///
/// The game has a vertex `v3` for each vertex and a vertex `e3_7` for each edge of the graph. A
/// blue edge and a red edge of cost 2 join each edge to each of its ends. A red tree of cost 1
/// joins the edges among themselves. Each of its links cuts one corner of one face, so no two
/// cross.
///
/// The optimal revenue is m + 2n - t - 1, where t is the size of a smallest connected vertex cover.
#[derive(Clone, Debug)]
pub struct CoverGame {
    instance: Instance,
    /// For each vertex of the graph: its blue edges, each with the number of the edge it leads to.
    incidences: Vec<Vec<(EdgeId, u32)>>,
    edge_count: usize,
}

impl CoverGame {
    /// Builds the game in near linear time.
    pub fn new(graph: &PlaneGraph) -> Result<CoverGame, GenerateError> {
        let number: FxHashMap<[u32; 2], u32> = graph.edges().zip(0..).collect();
        let mut builder = InstanceBuilder::new();
        let mut red_tree = UnionFind::new(number.len());
        let mut incidences = Vec::with_capacity(graph.vertex_count());
        for v in 0..graph.vertex_count() as u32 {
            let centre = builder.vertex(&format!("v{v}"))?;
            let mut around = Vec::new();
            let mut previous: Option<(u32, VertexId)> = None;
            for &u in graph.neighbours(v) {
                let [low, high] = [u.min(v), u.max(v)];
                let edge = number[&[low, high]];
                let middle = builder.vertex(&format!("e{low}_{high}"))?;
                around.push((builder.edge(centre, middle, Color::Blue)?, edge));
                builder.edge(centre, middle, Color::Red(2.into()))?;
                // Two edges that follow each other around a vertex share a face.
                if let Some((other, other_middle)) = previous.replace((edge, middle))
                    && red_tree.union(other, edge)
                {
                    builder.edge(other_middle, middle, Color::Red(1.into()))?;
                }
            }
            incidences.push(around);
        }
        Ok(CoverGame { instance: builder.build()?, incidences, edge_count: number.len() })
    }

    /// The game.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The game, without the way back.
    pub fn into_instance(self) -> Instance {
        self.instance
    }

    /// m + 2n - `size` - 1: what a connected vertex cover of that size earns.
    pub fn revenue_of_cover(&self, size: usize) -> Cost {
        let without_cover = self.edge_count + 2 * self.incidences.len() - 1;
        (without_cover.saturating_sub(size) as u64).into()
    }

    /// Prices that earn [`CoverGame::revenue_of_cover`] if `cover` is a connected vertex cover:
    /// 1 on the blue edges at its vertices, and 2 on the others.
    pub fn prices_of_cover(&self, cover: &[u32]) -> Vec<(EdgeId, Cost)> {
        let mut price = vec![Cost::from(2); self.incidences.len()];
        for &vertex in cover {
            if let Some(price) = price.get_mut(vertex as usize) {
                *price = 1.into();
            }
        }
        let priced = self.incidences.iter().zip(price);
        priced.flat_map(|(around, price)| around.iter().map(move |&(id, _)| (id, price))).collect()
    }

    /// A connected vertex cover, in rising order, that earns at least what `prices` earn. So
    /// optimal prices give a smallest one.
    ///
    /// The paper first exchanges the red edges out of the follower's tree; this counts them
    /// instead. The tree's edges of weight at most 1 connect all m edges of the graph and a set C
    /// of its vertices. If r of them are red, the revenue is at most m + 2n - |C| - r - 1, and C
    /// leaves the edges in at most r + 1 groups. Each vertex that is added to C merges two groups
    /// or more, so at most r are added. A vertex of C that merges nothing is left out.
    pub fn cover_of_prices(
        &self,
        prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ) -> Result<Vec<u32>, PriceError> {
        let prices: Vec<(EdgeId, Cost)> = prices.into_iter().collect();
        let bought = follow(&self.instance, prices.iter().copied())?.bought;
        let mut cheap = vec![false; self.instance.edge_count()];
        for (id, price) in prices {
            cheap[id.index()] = price <= 1.into() && bought.binary_search(&id).is_ok();
        }
        let (first, rest): (Vec<_>, Vec<_>) = (0u32..)
            .zip(&self.incidences)
            .partition(|(_, around)| around.iter().any(|&(id, _)| cheap[id.index()]));

        let mut groups = UnionFind::new(self.edge_count);
        let mut cover = Vec::new();
        for (vertex, around) in first.into_iter().chain(rest) {
            if around.iter().filter(|&&(_, edge)| groups.union(around[0].1, edge)).count() > 0 {
                cover.push(vertex);
            }
        }
        cover.sort_unstable();
        Ok(cover)
    }
}
