//! The red edges that matter: a minimum spanning forest, by Kruskal's algorithm.

use stackmst_graph::{Color, Cost, Edge, EdgeId, Instance, UnionFind};

pub(crate) struct RedEdge {
    /// Its number in the instance. Links that the rules add get the numbers after the last edge.
    pub(crate) number: usize,
    pub(crate) ends: [usize; 2],
    /// Its place in [`RedForest::costs`].
    pub(crate) level: usize,
}

pub(crate) struct RedForest {
    /// By rising level.
    pub(crate) edges: Vec<RedEdge>,
    /// The distinct costs of the edges, in rising order.
    pub(crate) costs: Vec<Cost>,
    /// By vertex: the lowest vertex of its tree.
    pub(crate) roots: Vec<usize>,
}

pub(crate) fn ends(edge: Edge) -> [usize; 2] {
    [edge.u.index(), edge.v.index()]
}

impl RedForest {
    /// The rules add three kinds of link:
    ///
    /// - A maximum price is a red edge between any two vertices of a component. Those beside the
    ///   existing edges already span it.
    /// - An edge that cannot be withdrawn has a red twin at its highest price plus the undercut.
    /// - An edge that has a highest price needs no rival, so it gets one that is too dear to matter.
    pub(crate) fn of(instance: &Instance) -> RedForest {
        let red = instance.edges().filter_map(|edge| match edge.color {
            Color::Red(cost) => {
                Some((instance.rival_cost(cost), Some(edge.id.index()), ends(edge)))
            }
            Color::Blue => None,
        });
        let links =
            instance.edges().filter_map(|edge| Some((instance.max_price()?, None, ends(edge))));
        let undercut = instance.undercut().unwrap_or_default();
        let twin = |price: fn(&Instance, EdgeId) -> Option<Cost>| {
            instance.blue_edges().filter_map(move |edge| {
                let cost = price(instance, edge.id)?.checked_add(undercut);
                Some((cost.expect("the instance checked its precision"), None, ends(edge)))
            })
        };
        let mut offers: Vec<_> = red.chain(links).chain(twin(Instance::standing_offer)).collect();
        let capped: Vec<_> = twin(Instance::highest_price).collect();
        let dearest = offers.iter().chain(&capped).map(|offer| offer.0).max().unwrap_or_default();
        offers.extend(capped.into_iter().map(|(_, number, ends)| (dearest, number, ends)));
        offers.sort_by_key(|offer| offer.0);

        let mut sets = UnionFind::new(instance.vertex_count());
        let (mut edges, mut costs, mut next_link) = (Vec::new(), Vec::new(), instance.edge_count());
        for (cost, number, ends) in offers {
            if sets.union(ends[0] as u32, ends[1] as u32) {
                costs.extend((costs.last() != Some(&cost)).then_some(cost));
                edges.push(RedEdge {
                    number: number.unwrap_or(next_link),
                    ends,
                    level: costs.len() - 1,
                });
                next_link += usize::from(number.is_none());
            }
        }
        let roots = (0..instance.vertex_count() as u32).map(|v| sets.find(v) as usize).collect();
        RedForest { edges, costs, roots }
    }

    /// For each of these pairs, the highest level on the red path between its ends. The time is
    /// their number times that of the levels.
    pub(crate) fn bottlenecks(&self, pairs: &[[usize; 2]]) -> Vec<usize> {
        let (mut sets, mut levels) = (UnionFind::new(self.roots.len()), vec![0; pairs.len()]);
        for same_cost in self.edges.chunk_by(|a, b| a.level == b.level) {
            for (level, &[u, v]) in levels.iter_mut().zip(pairs) {
                if sets.find(u as u32) != sets.find(v as u32) {
                    *level = same_cost[0].level;
                }
            }
            same_cost
                .iter()
                .for_each(|edge| _ = sets.union(edge.ends[0] as u32, edge.ends[1] as u32));
        }
        levels
    }
}
