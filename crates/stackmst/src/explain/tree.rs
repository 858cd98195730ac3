//! The follower's tree at the solution's prices, and what one more edge would do to it.
//!
//! An edge outside the tree closes one cycle with it. Let it cost c, and let the dearest red edge
//! of the tree on that cycle cost d. The follower can then do without any sold edge of the cycle
//! for max(c, d), so each price there falls to that (Lemma 1). No other price changes. That gives
//! what the same forest earns after a red cost has fallen to c, and, with c = 0, beside one more
//! sold edge, which sells for d. Under price rules an edge that must be on offer counts as red too.

use stackmst_graph::{Color, Edge, EdgeId, Instance, PricedEdge, UnionFind, Units};

use super::money::{ENDLESS, Money};

/// An edge of the tree, with the cost up to which the follower keeps it.
#[derive(Clone, Copy)]
enum Held {
    /// At its rival's cost.
    Sold(Units, EdgeId),
    /// `None` stands for a link at the maximum price, or for the lack of any rival.
    Red(Units, Option<EdgeId>),
}

/// A vertex and the edge above it. A root is its own parent.
#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    depth: u32,
    held: Held,
}

/// A rooted spanning forest of the instance's graph.
pub(super) struct FollowerTree(Vec<Node>);

/// The tree's edges between two vertices.
#[derive(Default)]
pub(super) struct Path {
    /// The dearest red edge, if there is a red one.
    pub(super) dearest_red: Option<(Units, Option<EdgeId>)>,
    /// The sold edges, with what their rivals cost.
    caps: Vec<(Units, EdgeId)>,
    pub(super) length: usize,
}

impl Path {
    /// By how much the sold edges earn less if its ends are joined at `cost`. One that its rules leave
    /// no price is withdrawn.
    pub(super) fn fall_at(&self, cost: Units, instance: &Instance, money: Money) -> Units {
        let detour = self.dearest_red.map_or(cost, |(red, _)| red.max(cost));
        let capped = self.caps.iter().filter(|sale| sale.0 > detour);
        if !instance.has_price_rules() {
            return capped.map(|sale| sale.0 - detour).sum();
        }
        let margin = |edge, cost| money.margin(instance, edge, cost).unwrap_or(0);
        capped.map(|&(cap, edge)| margin(edge, cap) - margin(edge, detour)).sum()
    }
}

/// What an edge costs the follower in the game whatever the leader does, with the undercut added to
/// the leader's own offers.
fn fixed_cost(instance: &Instance, edge: Edge, money: Money) -> Option<Units> {
    Some(match edge.color {
        Color::Red(cost) => money.units(instance.rival_cost(cost)),
        Color::Blue => {
            let offer = money.units(instance.standing_offer(edge.id)?);
            offer + money.units(instance.undercut().unwrap_or_default())
        }
    })
}

pub(super) fn ends(edge: Edge) -> [u32; 2] {
    [edge.u, edge.v].map(|end| end.index() as u32)
}

impl FollowerTree {
    pub(super) fn new(instance: &Instance, sales: &[PricedEdge], money: Money) -> FollowerTree {
        let most = instance.max_price().map_or(ENDLESS, |most| money.units(most));
        let cost_of = |id: EdgeId| fixed_cost(instance, instance.edge(id), money);
        let sold = sales.iter().map(|sale| {
            (sale.edge, Held::Sold(sale.rival.and_then(cost_of).unwrap_or(most), sale.edge))
        });
        let fixed = instance.edges().filter_map(|edge| Some((cost_of(edge.id)?, edge.id)));
        let mut fixed: Vec<(Units, EdgeId)> = fixed.filter(|own| own.0 <= most).collect();
        fixed.sort_unstable();
        let red = fixed.into_iter().map(|(cost, id)| (id, Held::Red(cost, Some(id))));
        // Links lie along any edges that join what is still apart.
        let capped = instance.edges().map(|edge| (edge.id, Held::Red(most, None)));
        let count = instance.vertex_count();
        let (mut parts, mut around) = (UnionFind::new(count), vec![Vec::new(); count]);
        for (id, held) in sold.chain(red).chain(capped) {
            let [u, v] = ends(instance.edge(id));
            if parts.union(u, v) {
                around[u as usize].push((v, held));
                around[v as usize].push((u, held));
            }
        }
        let root = |vertex: u32| Node { parent: vertex, depth: 0, held: Held::Red(0, None) };
        let mut nodes: Vec<Node> = (0..count as u32).map(root).collect();
        let mut pending: Vec<u32> = (0..count as u32).filter(|&v| parts.find(v) == v).collect();
        while let Some(vertex) = pending.pop() {
            let Node { parent, depth, .. } = nodes[vertex as usize];
            for &(child, held) in around[vertex as usize].iter().filter(|next| next.0 != parent) {
                nodes[child as usize] = Node { parent: vertex, depth: depth + 1, held };
                pending.push(child);
            }
        }
        FollowerTree(nodes)
    }

    /// The deeper of two vertices, and then the other.
    fn deeper_first(&self, [u, v]: [u32; 2]) -> [u32; 2] {
        if self.0[u as usize].depth >= self.0[v as usize].depth { [u, v] } else { [v, u] }
    }

    /// The path between the ends of an edge, in time linear in its length.
    pub(super) fn path(&self, edge: Edge) -> Path {
        let (mut path, mut ends) = (Path::default(), ends(edge));
        while ends[0] != ends[1] {
            let [low, other] = self.deeper_first(ends);
            let node = self.0[low as usize];
            match node.held {
                Held::Sold(cap, id) => path.caps.push((cap, id)),
                Held::Red(cost, id) => path.dearest_red = path.dearest_red.max(Some((cost, id))),
            }
            path.length += 1;
            ends = [node.parent, other];
        }
        path
    }

    /// The biconnected components of the instance's graph, as lists of edges by rising id. Loops
    /// are in none.
    ///
    /// Each edge merges the tree edges of its cycle into one class. A tree edge is named by its
    /// lower vertex, and a walk jumps to the top of each class, so the time is near linear.
    pub(super) fn components(&self, instance: &Instance) -> Vec<Vec<EdgeId>> {
        let mut classes = UnionFind::new(self.0.len());
        let mut tops: Vec<u32> = self.0.iter().map(|node| node.parent).collect();
        let proper = || instance.edges().filter(|edge| edge.u != edge.v);
        for edge in proper() {
            let mut ends = self.deeper_first(ends(edge));
            let (first, mut met) = (ends[0], Vec::new());
            while ends[0] != ends[1] {
                let [low, other] = self.deeper_first(ends);
                met.push(low);
                ends = [tops[classes.find(low) as usize], other];
            }
            met.into_iter().for_each(|low| _ = classes.union(first, low));
            tops[classes.find(first) as usize] = ends[0];
        }
        let mut components = vec![Vec::new(); self.0.len()];
        for edge in proper() {
            components[classes.find(self.deeper_first(ends(edge))[0]) as usize].push(edge.id);
        }
        components.retain(|edges| !edges.is_empty());
        components
    }
}
