//! Whether a connected graph has treewidth at most k, by Tamaki's positive-instance driven dynamic
//! program (ESA 2017), with checks on time and memory.
//!
//! Some optimal decomposition has only potential maximal cliques as bags. A block is a component
//! that a separator leaves. Of the blocks that touch all of a separator, the one with the lowest
//! vertex is *outbound*: the root lies that way. A block is *solved* once a bag is known for its top
//! whose other blocks are solved. Solved blocks are gathered one by one into *open* blocks, the
//! space that they leave, until the separator around that space is a new bag.

use rustc_hash::{FxHashMap, FxHashSet};

use super::set::{Set, bits};
use super::{Clock, Verdict};
use crate::Graph;

/// The most vertices that [`decide`] takes.
pub(super) const MOST_VERTICES: usize = 2048;
/// The search ends when its sets take this much. Spare room in its tables can double that.
const MOST_BYTES: usize = 400 << 20;

/// Returns `None` if time or memory runs out.
pub(super) fn decide(graph: &Graph, width: usize, clock: Clock) -> Option<Verdict> {
    match graph.vertex_count() {
        0..=64 => Search::<1>::new(graph, width).run(clock),
        65..=128 => Search::<2>::new(graph, width).run(clock),
        129..=512 => Search::<8>::new(graph, width).run(clock),
        513..=MOST_VERTICES => Search::<{ MOST_VERTICES / 64 }>::new(graph, width).run(clock),
        _ => None,
    }
}

#[derive(Clone, Copy)]
struct Block<const W: usize> {
    inside: Set<W>,
    border: Set<W>,
}

struct Search<const W: usize> {
    neighbors: Vec<Set<W>>,
    all: Set<W>,
    width: usize,
    /// The top bag of each solved block. The whole graph is the last to be solved.
    solved: FxHashMap<Set<W>, Set<W>>,
    /// Solved blocks that are not yet gathered, each with the outbound block of its border.
    fresh: Vec<(Set<W>, Block<W>)>,
    /// Bags, under a block that they wait for.
    waiting: FxHashMap<Set<W>, Vec<Set<W>>>,
    /// Bags, and borders of open blocks.
    known: FxHashSet<Set<W>>,
    open_borders: Vec<Set<W>>,
    /// For each 64 open blocks and each vertex, the blocks that hold the vertex.
    open_index: Vec<u64>,
}

impl<const W: usize> Search<W> {
    fn new(graph: &Graph, width: usize) -> Search<W> {
        let around = |vertex| Set::of(graph.neighbors(vertex).iter().map(|&v| v as usize));
        Search {
            neighbors: (0..graph.vertex_count() as u32).map(around).collect(),
            all: Set::of(0..graph.vertex_count()),
            width,
            solved: FxHashMap::default(),
            fresh: Vec::new(),
            waiting: FxHashMap::default(),
            known: FxHashSet::default(),
            open_borders: Vec::new(),
            open_index: Vec::new(),
        }
    }

    fn run(mut self, clock: Clock) -> Option<Verdict> {
        for vertex in self.all.iter() {
            self.try_bag(self.neighbors[vertex] | Set::of([vertex]));
        }
        while !self.solved.contains_key(&self.all) {
            let Some((inside, outbound)) = self.fresh.pop() else {
                return Some(Verdict::AtLeast(self.width + 1));
            };
            for bag in self.waiting.remove(&inside).unwrap_or_default() {
                self.place(bag, &self.blocks(bag));
            }
            for border in self.borders_around(inside, outbound.border) {
                clock.running()?;
                self.try_border(border);
            }
            self.open(outbound);
            let sets = 3 * self.known.len() + 5 * self.solved.len();
            clock.running().filter(|()| sets * size_of::<Set<W>>() < MOST_BYTES)?;
        }
        Some(Verdict::Within(self.order()))
    }

    /// The components that a separator leaves, by rising lowest vertex.
    fn blocks(&self, separator: Set<W>) -> Vec<Block<W>> {
        let (mut rest, mut blocks) = (self.all - separator, Vec::new());
        while let Some(start) = rest.first() {
            let (mut inside, mut reached) = (Set::EMPTY, Set::of([start]));
            while reached & rest != inside {
                let front = (reached & rest) - inside;
                inside = inside | front;
                reached = front.iter().fold(reached, |set, vertex| set | self.neighbors[vertex]);
            }
            blocks.push(Block { inside, border: reached & separator });
            rest = rest - inside;
        }
        blocks
    }

    /// The small enough unions of `border` with the border of an open block that holds `inside`.
    fn borders_around(&self, inside: Set<W>, border: Set<W>) -> Vec<Set<W>> {
        let (vertices, mut found): (Vec<usize>, _) = (inside.iter().collect(), Vec::new());
        let groups = self.open_index.chunks(self.neighbors.len());
        for (holders, borders) in groups.zip(self.open_borders.chunks(64)) {
            let narrow = |left: u64, &v: &usize| Some(left & holders[v]).filter(|&left| left != 0);
            let matches = bits(vertices.iter().try_fold(u64::MAX, narrow).unwrap_or(0));
            let unions = matches.map(|at| borders[at] | border);
            found.extend(unions.filter(|union| union.len() <= self.width + 1));
        }
        found
    }

    fn try_border(&mut self, border: Set<W>) {
        if self.known.contains(&border) {
            return;
        }
        let blocks = self.blocks(border);
        let mut full = blocks.iter().filter(|block| block.border == border);
        match (full.next(), full.next()) {
            (None, _) => self.offer(border, &blocks),
            (Some(&block), None) if border.len() <= self.width => self.open(block),
            _ => {}
        }
    }

    fn open(&mut self, block: Block<W>) {
        if !self.known.insert(block.border) {
            return;
        }
        let (count, slot) = (self.neighbors.len(), self.open_borders.len());
        self.open_index.resize((slot / 64 + 1) * count, 0);
        block
            .inside
            .iter()
            .for_each(|v| self.open_index[slot / 64 * count + v] |= 1 << (slot % 64));
        self.open_borders.push(block.border);
        for vertex in block.border.iter() {
            self.try_bag(block.border | (self.neighbors[vertex] & block.inside));
        }
    }

    fn try_bag(&mut self, bag: Set<W>) {
        if bag.len() <= self.width + 1 && !self.known.contains(&bag) {
            self.offer(bag, &self.blocks(bag));
        }
    }

    /// Places a potential maximal clique: no block touches all of it, and each two of its vertices
    /// share an edge or a block.
    fn offer(&mut self, bag: Set<W>, blocks: &[Block<W>]) {
        let sees_all = |vertex: usize| {
            let touching = blocks.iter().filter(|block| block.border.contains(vertex));
            let near = self.neighbors[vertex] | Set::of([vertex]);
            bag.is_within(touching.fold(near, |seen, block| seen | block.border))
        };
        if blocks.iter().all(|block| block.border != bag) && bag.iter().all(sees_all) {
            self.known.insert(bag);
            self.place(bag, blocks);
        }
    }

    /// Solves the block that has `bag` at its top, or lets the bag wait for a block below it.
    fn place(&mut self, bag: Set<W>, blocks: &[Block<W>]) {
        let below = |outlet: Set<W>| blocks.iter().filter(move |b| !b.border.is_within(outlet));
        let crib = |outlet: Set<W>| below(outlet).fold(bag - outlet, |set, b| set | b.inside);
        // The borders of the outbound blocks are nested. Of equal borders, the first is outbound.
        let outbound = blocks.iter().filter(|b| b.inside.first() < crib(b.border).first());
        let up = outbound.min_by_key(|block| std::cmp::Reverse(block.border.len()));
        let outlet = up.map_or(Set::EMPTY, |block| block.border);
        let inside = crib(outlet);
        if self.solved.contains_key(&inside) {
            return;
        }
        if let Some(missing) = below(outlet).find(|b| !self.solved.contains_key(&b.inside)) {
            self.waiting.entry(missing.inside).or_default().push(bag);
        } else {
            self.solved.insert(inside, bag);
            self.fresh.extend(up.map(|&up| (inside, up)));
        }
    }

    fn order(&self) -> Vec<u32> {
        let (mut order, mut pending) = (Vec::new(), vec![self.all]);
        while let Some(inside) = pending.pop() {
            let bag = self.solved[&inside];
            order.extend((bag & inside).iter().map(|vertex| vertex as u32));
            let parts = self.blocks(bag).into_iter().map(|block| block.inside);
            pending.extend(parts.filter(|part| part.is_within(inside)));
        }
        order.reverse();
        order
    }
}
