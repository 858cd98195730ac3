//! One customer's minimum spanning tree, kept up to date while prices change.

use stackmst_graph::Level;
use stackmst_graph::market::Piece;

use crate::path::PathFinder;

/// Where an edge comes in Kruskal's order: by level, then by offer, and a red edge last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key(u64);

const RED: u32 = u32::MAX;
const NO_PARENT: u32 = u32::MAX;

impl Key {
    pub(super) fn new(level: Level, offer: u32) -> Key {
        Key(u64::from(level) << u32::BITS | u64::from(offer))
    }

    pub(super) fn level(self) -> Level {
        (self.0 >> u32::BITS) as Level
    }

    /// `None` for a red edge.
    pub(super) fn offer(self) -> Option<usize> {
        (self.0 as u32 != RED).then_some(self.0 as u32 as usize)
    }
}

#[derive(Clone, Copy)]
struct Edge {
    key: Key,
    is_bought: bool,
}

pub(super) struct Tree {
    /// As in [`Piece::edges`].
    ends: Vec<[u32; 2]>,
    edges: Vec<Edge>,
    /// For each blue edge, the dearest edge of the red path between its ends.
    ceilings: Vec<Key>,
    /// Each vertex's neighbours with the edges to them, from `starts`.
    around: Vec<[u32; 2]>,
    starts: Vec<u32>,
    /// Each vertex's parent, and the edge to it.
    links: Vec<[u32; 2]>,
    path: PathFinder,
    /// By vertex, the last flood that reached it.
    marks: Vec<u64>,
    flood: u64,
    sides: [Vec<u32>; 2],
    /// The edges looked at.
    pub(super) steps: usize,
}

impl Tree {
    /// The red tree, with every blue edge withdrawn.
    pub(super) fn new(piece: &Piece) -> Tree {
        let (count, ends) = (piece.vertices.len(), piece.edges());
        let blue = piece.offers.iter().map(|&offer| (Key::new(Level::MAX, offer), false));
        let red = piece.red.iter().map(|edge| (Key::new(edge.level, RED), true));
        let edges = blue.chain(red).map(|(key, is_bought)| Edge { key, is_bought }).collect();
        let mut arcs: Vec<[u32; 3]> =
            (0..).zip(&ends).flat_map(|(edge, &[a, b])| [[a, b, edge], [b, a, edge]]).collect();
        arcs.sort_unstable();
        let start = |vertex: u32| arcs.partition_point(|arc| arc[0] < vertex) as u32;
        let mut tree = Tree {
            ends,
            edges,
            ceilings: Vec::new(),
            starts: (0..=count as u32).map(start).collect(),
            around: arcs.iter().map(|arc| [arc[1], arc[2]]).collect(),
            links: vec![[NO_PARENT; 2]; count],
            path: PathFinder::new(count),
            marks: vec![0; count],
            flood: 0,
            sides: Default::default(),
            steps: 0,
        };
        let mut pending = vec![0];
        while let Some(vertex) = pending.pop() {
            for at in tree.range(vertex) {
                let [next, edge] = tree.around[at];
                if tree.edges[edge as usize].is_bought && tree.links[vertex as usize][1] != edge {
                    tree.links[next as usize] = [vertex, edge];
                    pending.push(next);
                }
            }
        }
        for edge in 0..piece.blue.len() as u32 {
            let dearest = tree.dearest_on_path(edge);
            tree.ceilings.push(tree.key(dearest));
        }
        tree
    }

    fn range(&self, vertex: u32) -> std::ops::Range<usize> {
        self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize
    }

    pub(super) fn key(&self, edge: u32) -> Key {
        self.edges[edge as usize].key
    }

    /// The edge that a blue edge must come before to be bought, and then takes the place of.
    pub(super) fn rival(&mut self, edge: u32) -> u32 {
        if self.edges[edge as usize].is_bought {
            self.cheapest_across(edge)
        } else {
            self.dearest_on_path(edge)
        }
    }

    /// Gives a blue edge a new key. Returns whether it was bought, and whether it is now.
    pub(super) fn reprice(&mut self, edge: u32, key: Key, rival: u32) -> [bool; 2] {
        let (was, is) = (self.edges[edge as usize].is_bought, key < self.key(rival));
        self.edges[edge as usize].key = key;
        match (was, is) {
            (false, true) => self.exchange(rival, edge),
            (true, false) => self.exchange(edge, rival),
            _ => {}
        }
        [was, is]
    }

    fn trace(&mut self, edge: u32) {
        let parent = |vertex: u32| self.links[vertex as usize][0];
        self.steps += 2 * self.path.trace(self.ends[edge as usize], parent);
    }

    fn dearest_on_path(&mut self, edge: u32) -> u32 {
        self.trace(edge);
        let path = self.path.sides.iter().flatten().map(|&vertex| self.links[vertex as usize][1]);
        path.max_by_key(|&edge| self.key(edge)).expect("an edge is no loop")
    }

    /// Floods the tree from both ends of a bought edge in turn, until one side is done. The rival is
    /// no dearer than the ceiling, nor is any edge on its cycle, so the floods stay below that. An
    /// edge that leaves the finished side must then close its cycle through this edge.
    fn cheapest_across(&mut self, edge: u32) -> u32 {
        let (ceiling, mut sides) = (self.ceilings[edge as usize], std::mem::take(&mut self.sides));
        self.flood += 2;
        for (number, (side, end)) in (0..).zip(sides.iter_mut().zip(self.ends[edge as usize])) {
            side.clear();
            side.push(end);
            self.marks[end as usize] = self.flood + number;
        }
        let mut turn = 0;
        while let Some(&vertex) = sides[turn % 2].get(turn / 2) {
            for at in self.range(vertex) {
                let [next, link] = self.around[at];
                let Edge { key, is_bought } = self.edges[link as usize];
                if is_bought && key <= ceiling && self.marks[next as usize] < self.flood {
                    self.marks[next as usize] = self.marks[vertex as usize];
                    sides[turn % 2].push(next);
                }
            }
            self.steps += 3 * self.range(vertex).len() / 2;
            turn += 1;
        }
        let (mark, mut best) = (self.flood + turn as u64 % 2, (Key(u64::MAX), edge));
        for &vertex in &sides[turn % 2] {
            for &[next, link] in &self.around[self.range(vertex)] {
                let Edge { key, is_bought } = self.edges[link as usize];
                if !is_bought && key < best.0 && self.marks[next as usize] != mark {
                    best = (key, link);
                }
            }
        }
        self.sides = sides;
        best.1
    }

    /// The links from the new edge's end up to the old edge turn round.
    fn exchange(&mut self, old: u32, new: u32) {
        self.trace(new);
        let is_old = |&vertex: &u32| self.links[vertex as usize][1] == old;
        let side = usize::from(!self.path.sides[0].iter().any(is_old));
        let mut carried = [self.ends[new as usize][1 - side], new];
        for &vertex in &self.path.sides[side] {
            carried = [vertex, std::mem::replace(&mut self.links[vertex as usize], carried)[1]];
            if carried[1] == old {
                break;
            }
        }
        assert!(carried[1] == old, "bug: an edge is not on the cycle of its rival");
        (self.edges[old as usize].is_bought, self.edges[new as usize].is_bought) = (false, true);
    }
}
