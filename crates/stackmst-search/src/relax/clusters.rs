//! What the follower's tree is known to join, level by level.

use std::sync::OnceLock;

use stackmst_graph::{Game, Level, UnionFind};

use super::levels::JoinLevels;
use super::lists::Lists;

/// An edge at a level.
pub(crate) type Link = ([u32; 2], Level);

/// The clusters of a spanning tree whose bottlenecks are no lower than those of the follower's
/// tree. That is the red tree at first. Branching adds the pairs that it takes as joined.
pub(crate) struct Clusters {
    /// By rising level.
    tree: Vec<Link>,
    levels: JoinLevels,
    /// An order of the vertices in which every cluster is a range, and each vertex's place in it.
    order: Vec<u32>,
    places: Vec<u32>,
    /// The bottleneck between each vertex of the order and the next.
    gaps: Vec<Level>,
    crossings: OnceLock<Crossings>,
}

/// The edges of a game, by the link with which Kruskal's algorithm joins their ends.
struct Crossings {
    /// The position of that link in the tree, for any two vertices.
    links: JoinLevels,
    edges: Lists<u32>,
}

/// A cluster of two vertices or more.
pub(crate) struct Cluster<'a> {
    pub(crate) vertices: &'a [u32],
    pub(crate) level: Level,
    /// The level of the next cluster around it.
    pub(crate) outer: Level,
}

const LAST: u32 = u32::MAX;

impl Clusters {
    pub(crate) fn of_red(game: &Game) -> Clusters {
        Clusters::new(game.vertex_count(), game.red().iter().map(|edge| (edge.ends, edge.level)))
    }

    /// The clusters with one more link.
    pub(crate) fn with(&self, link: Link) -> Clusters {
        let (below, above) = self.tree.split_at(self.tree.partition_point(|own| own.1 <= link.1));
        Clusters::new(self.order.len(), below.iter().chain([&link]).chain(above).copied())
    }

    /// Kruskal's algorithm on links by rising level. It keeps each cluster as a list that starts
    /// with its lowest vertex.
    fn new(count: usize, links: impl Iterator<Item = Link>) -> Clusters {
        let (mut sets, mut tree) = (UnionFind::new(count), Vec::with_capacity(count));
        let (mut lasts, mut nexts) = (Vec::from_iter(0..count as u32), vec![(LAST, 0); count]);
        for (ends, level) in links {
            let [a, b] = ends.map(|end| sets.find(end));
            let (first, second) = (a.min(b), a.max(b));
            if first != second {
                sets.attach(second, first);
                nexts[lasts[first as usize] as usize] = (second, level);
                lasts[first as usize] = lasts[second as usize];
                tree.push((ends, level));
            }
        }
        let next = |&vertex: &u32| Some(nexts[vertex as usize].0).filter(|&next| next != LAST);
        let order: Vec<u32> = std::iter::successors(Some(0), next).collect();
        let mut places = vec![0; count];
        (0..).zip(&order).for_each(|(place, &vertex)| places[vertex as usize] = place);
        let gaps = order[..count - 1].iter().map(|&vertex| nexts[vertex as usize].1).collect();
        let levels = JoinLevels::new(count, tree.iter().copied());
        Clusters { tree, levels, order, places, gaps, crossings: OnceLock::new() }
    }

    /// The links of the tree, by rising level.
    pub(crate) fn links(&self) -> &[Link] {
        &self.tree
    }

    /// The vertices, in an order that keeps each cluster together.
    pub(crate) fn order(&self) -> &[u32] {
        &self.order
    }

    /// The place of a vertex in that order.
    pub(crate) fn place(&self, vertex: u32) -> u32 {
        self.places[vertex as usize]
    }

    /// For each link that joins two sets which both hold a terminal, the edges between those sets.
    /// The `terminals` are distinct and come in the order. `ends` must be the same in every call.
    pub(crate) fn edges_between(&self, ends: &[[u32; 2]], terminals: &[u32]) -> Vec<&[u32]> {
        let Crossings { links, edges } = self.crossings.get_or_init(|| {
            let numbered = self.tree.iter().zip(0..).map(|(link, at)| (link.0, at));
            let links = JoinLevels::new(self.order.len(), numbered);
            let keys: Vec<u32> = ends.iter().map(|&ends| links.between(ends)).collect();
            Crossings { edges: Lists::new(self.tree.len(), keys.iter().copied().zip(0..)), links }
        });
        terminals.windows(2).map(|pair| edges.of(links.between([pair[0], pair[1]]))).collect()
    }

    /// One entry of [`Clusters::nearest`], for `terminals` that come in the order.
    pub(crate) fn nearest_to(&self, vertex: u32, terminals: &[u32]) -> (Level, u32) {
        let after = terminals.partition_point(|&own| self.place(own) < self.place(vertex));
        let way = |at: usize| (self.bottleneck([vertex, terminals[at]]), at as u32);
        let sides = after.saturating_sub(1)..terminals.len().min(after + 1);
        sides.map(way).min().expect("there is a terminal")
    }

    pub(crate) fn bottleneck(&self, ends: [u32; 2]) -> Level {
        self.levels.between(ends)
    }

    /// The bottlenecks if these edges were added at level 0.
    pub(crate) fn with_free(&self, free: impl Iterator<Item = [u32; 2]>) -> JoinLevels {
        let links = free.map(|ends| (ends, 0)).chain(self.tree.iter().copied());
        JoinLevels::new(self.order.len(), links)
    }

    /// A tree by rising level on some distinct vertices, which are named by their positions.
    /// Clusters are ranges, so linking each to the next in the order keeps all their bottlenecks.
    pub(crate) fn path(&self, vertices: &[u32]) -> Vec<Link> {
        let mut positions = Vec::from_iter(0..vertices.len() as u32);
        positions.sort_unstable_by_key(|&at| self.places[vertices[at as usize] as usize]);
        let link = |ends: [u32; 2]| (ends, self.bottleneck(ends.map(|at| vertices[at as usize])));
        let mut path: Vec<Link> =
            positions.windows(2).map(|pair| link([pair[0], pair[1]])).collect();
        path.sort_unstable_by_key(|&(ends, level)| (level, ends[0]));
        path
    }

    /// Each vertex's cluster below a level, named by its lowest vertex.
    pub(crate) fn below(&self, level: Level) -> Vec<u32> {
        let mut names = vec![0; self.order.len()];
        for (pair, &gap) in self.order.windows(2).zip(&self.gaps) {
            names[pair[1] as usize] = if gap >= level { pair[1] } else { names[pair[0] as usize] };
        }
        names
    }

    /// The cluster of a vertex at a level.
    pub(crate) fn around(&self, vertex: u32, level: Level) -> &[u32] {
        let place = self.places[vertex as usize] as usize;
        let before = self.gaps[..place].iter().rev().take_while(|&&gap| gap <= level).count();
        let after = self.gaps[place..].iter().take_while(|&&gap| gap <= level).count();
        &self.order[place - before..=place + after]
    }

    /// For each vertex, its least bottleneck to a terminal, and the position of that terminal. It is
    /// the terminal before the vertex in the order, or the one after.
    pub(crate) fn nearest(&self, terminals: &[u32]) -> Vec<(Level, u32)> {
        let mut nearest = vec![(Level::MAX, 0); self.order.len()];
        (0..).zip(terminals).for_each(|(at, &terminal)| nearest[terminal as usize] = (0, at));
        let mut pass = |from: u32, to: u32, gap: Level| {
            let way = (nearest[from as usize].0.max(gap), nearest[from as usize].1);
            if way.0 < nearest[to as usize].0 {
                nearest[to as usize] = way;
            }
        };
        let steps = || self.order.windows(2).zip(&self.gaps);
        steps().for_each(|(pair, &gap)| pass(pair[0], pair[1], gap));
        steps().rev().for_each(|(pair, &gap)| pass(pair[1], pair[0], gap));
        nearest
    }

    /// The clusters that lack `vertex`. Each comes after those within it.
    pub(crate) fn without(&self, vertex: u32) -> Vec<Cluster<'_>> {
        let (mut open, mut found): (Vec<(usize, Level)>, _) = (Vec::new(), Vec::new());
        for (last, &gap) in self.gaps.iter().chain([&Level::MAX]).enumerate() {
            let mut first = last;
            while let Some((start, level)) = open.pop_if(|cluster| cluster.1 < gap) {
                first = start;
                if !(first..=last).contains(&(self.places[vertex as usize] as usize)) {
                    let outer = open.last().map_or(gap, |around| gap.min(around.1));
                    found.push(Cluster { vertices: &self.order[first..=last], level, outer });
                }
            }
            if open.last().is_none_or(|cluster| cluster.1 > gap) {
                open.push((first, gap));
            }
        }
        found
    }

    pub(crate) fn bytes(&self) -> usize {
        let words = size_of_val(&self.order[..]);
        let crossings = self.crossings.get().map_or(0, |own| own.links.bytes() + own.edges.bytes());
        crossings
            + size_of_val(&self.tree[..])
            + self.levels.bytes()
            + 2 * words
            + size_of_val(&self.gaps[..])
    }
}
