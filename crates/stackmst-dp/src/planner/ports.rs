//! The least boundary that a set of blue edges can have, over all red trees.
//!
//! A cluster of Kruskal's algorithm is *shared* if blue edges inside and outside the set both touch
//! it; a single vertex is a cluster too. The red tree connects each cluster, so each shared cluster
//! holds a boundary vertex. One per smallest shared cluster is enough. Those are the set's *ports*.

use smallvec::SmallVec;
use stackmst_graph::{Game, Level};

/// The cluster of `vertex` at `level`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Port {
    pub(super) vertex: u32,
    pub(super) level: Level,
}

/// Disjoint clusters in rising order.
pub(super) type Ports = SmallVec<[Port; 10]>;

/// The smallest clusters that hold a port of each side.
///
/// If the blue edges fall into four sets, these are the ports of the union of the first two.
pub(super) fn shared(game: &Game, sides: [[&[Port]; 2]; 2]) -> Ports {
    let mut all: SmallVec<[u64; 64]> = SmallVec::new();
    for (side, lists) in (0..).zip(sides) {
        for list in lists {
            all.extend(
                list.iter()
                    .map(|port| u64::from(port.vertex) << 32 | u64::from(port.level) << 1 | side),
            );
        }
    }
    all.sort_unstable();
    // Each open group has the least level of a port of each side, whether a port was found within
    // it, and the level at which it meets the next group.
    let mut open: SmallVec<[([Level; 2], bool, Level); 32]> = SmallVec::new();
    let mut found = Ports::new();
    for (at, &entry) in all.iter().enumerate() {
        let vertex = (entry >> 32) as u32;
        let next = all
            .get(at + 1)
            .map_or(Level::MAX, |&next| game.bottleneck(vertex, (next >> 32) as u32));
        let (mut least, mut covered, mut formed) = ([Level::MAX; 2], false, 0);
        least[entry as usize & 1] = entry as u32 >> 1;
        loop {
            let before = open.last().map_or(Level::MAX, |group| group.2);
            let level = least[0].max(least[1]).max(formed);
            if !covered && level < before.min(next) {
                found.push(Port { vertex, level });
                covered = true;
            }
            let Some(&(other, inner, gap)) = open.last().filter(|_| before <= next) else { break };
            open.pop();
            (least, covered, formed) =
                ([least[0].min(other[0]), least[1].min(other[1])], covered | inner, gap);
        }
        open.push((least, covered, next));
    }
    found
}

/// The level from which the cluster of `vertex` is shared, or `Level::MAX` if it never is.
pub(super) fn reach(game: &Game, ports: &[Port], vertex: u32) -> Level {
    let level = |port: &Port| port.level.max(game.bottleneck(vertex, port.vertex));
    ports.iter().map(level).min().unwrap_or(Level::MAX)
}

/// The tree of all clusters. Each knows the first and the last blue edge that touches it, in the
/// order of the leaves of one join tree.
pub(super) struct Clusters {
    nodes: Vec<Cluster>,
}

#[derive(Clone, Copy)]
struct Cluster {
    parent: u32,
    level: Level,
    span: [u32; 2],
}

impl Clusters {
    pub(super) fn new(game: &Game, leaves: &[u32]) -> Clusters {
        let count = game.vertex_count();
        let mut nodes = vec![Cluster { parent: u32::MAX, level: 0, span: [u32::MAX, 0] }; count];
        for (place, &edge) in (0..).zip(leaves) {
            for end in game.blue()[edge as usize] {
                let span = &mut nodes[end as usize].span;
                *span = [span[0].min(place), place];
            }
        }
        let mut sets = stackmst_graph::UnionFind::new(2 * count);
        for edge in game.red() {
            let parent = nodes.len() as u32;
            let [a, b] = edge.ends.map(|end| {
                let child = sets.find(end);
                sets.attach(child, parent);
                nodes[child as usize].parent = parent;
                nodes[child as usize].span
            });
            nodes.push(Cluster {
                parent: u32::MAX,
                level: edge.level,
                span: [a[0].min(b[0]), a[1].max(b[1])],
            });
        }
        Clusters { nodes }
    }

    /// The ports of the leaves `first..=last`, given vertices of theirs among which are all ports.
    /// `tops` remembers how far each vertex has climbed, so the calls must come in postorder.
    pub(super) fn ports(
        &self,
        game: &Game,
        vertices: impl Iterator<Item = u32>,
        [first, last]: [u32; 2],
        tops: &mut [u32],
    ) -> Ports {
        let climb = |vertex: u32| loop {
            let cluster = self.nodes.get(tops[vertex as usize] as usize)?;
            if cluster.span[0] < first || cluster.span[1] > last {
                return Some(Port { vertex, level: cluster.level });
            }
            tops[vertex as usize] = cluster.parent;
        };
        let candidates: Ports = vertices.filter_map(climb).collect();
        shared(game, [[&candidates, &[]], [&candidates, &[]]])
    }
}
