//! Elimination orders by least fill-in.
//!
//! Eliminating a vertex makes its neighbours a clique. Vertices of degree up to 2 go first, which
//! never passes width 2 where that is possible. Then comes the vertex that adds the fewest edges.
//! Fill-in is counted only up to a fixed degree, beyond which the degree decides, so the time is
//! O(n w^4) at worst for width w, whatever hubs the graph has.

use std::collections::VecDeque;

use crate::Graph;
use crate::adjacency::Neighbors;

/// Fill-in is counted for vertices of at most this degree.
const COUNTED_DEGREE: usize = 20;
/// Keys are this many times finer than edges, to leave room for tie-breaks and noise.
const GRAIN: usize = 4;
const GONE: u32 = u32::MAX;

/// Returns an order that eliminates vertices while one of degree at most `max_degree` is left.
/// If the order is shorter than the number of vertices, the rest has only higher degrees.
///
/// Seed 0 is plain least fill-in. Each other seed disturbs the choices in its own repeatable way.
pub fn greedy_order(graph: &Graph, seed: u64, max_degree: usize) -> Vec<u32> {
    greedy_order_while(graph, seed, max_degree, || true)
}

/// Like [`greedy_order`], but ends early once `go_on`, which is asked now and then, says no.
pub fn greedy_order_while(
    graph: &Graph,
    seed: u64,
    max_degree: usize,
    mut go_on: impl FnMut() -> bool,
) -> Vec<u32> {
    let count = graph.vertex_count();
    let mut state = Elimination {
        neighbors: (0..count as u32).map(|v| Neighbors::new(graph.neighbors(v))).collect(),
        keys: vec![GONE - 1; count],
        queues: Vec::new(),
        lowest: 0,
        order: Vec::with_capacity(count),
        stale: Vec::new(),
        seed,
        max_degree,
    };
    // No fill-in is counted until the vertices of low degree are gone.
    let mut pending: Vec<u32> = Vec::new();
    for start in 0..count as u32 {
        pending.push(start);
        while let Some(vertex) = pending.pop() {
            let degree = state.neighbors[vertex as usize].len();
            if state.keys[vertex as usize] != GONE && degree <= max_degree.min(2) {
                state.eliminate(vertex, false);
                pending.extend(state.stale.drain(..).filter(|&other| other < start));
            }
        }
    }
    state.stale.extend(0..count as u32);
    while let Some(vertex) = state.next() {
        state.eliminate(vertex, true);
        if state.order.len().is_multiple_of(128) && !go_on() {
            break;
        }
    }
    state.order
}

/// A multiplicative hash that is the same at any width of a pointer.
fn scramble(words: [u64; 4]) -> u64 {
    const MULTIPLIER: u64 = 0xf135_7aea_2e62_a9c5;
    let mix = |hash: u64, word: u64| hash.wrapping_add(word).wrapping_mul(MULTIPLIER);
    // The high bits of a product are the well-mixed ones.
    words.into_iter().fold(0, mix).rotate_left(26) >> 8
}

struct Elimination {
    neighbors: Vec<Neighbors>,
    /// The queue in which a vertex is current. Its entries elsewhere are stale.
    keys: Vec<u32>,
    /// First in, first out, so that a long graph is eaten from both ends, as two threads like it.
    queues: Vec<VecDeque<u32>>,
    lowest: usize,
    order: Vec<u32>,
    /// Vertices whose key may have changed.
    stale: Vec<u32>,
    seed: u64,
    max_degree: usize,
}

impl Elimination {
    fn next(&mut self) -> Option<u32> {
        let mut stale = std::mem::take(&mut self.stale);
        stale.sort_unstable();
        stale.dedup();
        stale.drain(..).for_each(|vertex| self.enqueue(vertex));
        self.stale = stale;
        loop {
            match self.queues.get_mut(self.lowest)?.pop_front() {
                Some(vertex) if self.keys[vertex as usize] == self.lowest as u32 => {
                    return Some(vertex);
                }
                Some(_) => {}
                None => self.lowest += 1,
            }
        }
    }

    fn enqueue(&mut self, vertex: u32) {
        if self.keys[vertex as usize] == GONE {
            return;
        }
        if self.neighbors[vertex as usize].len() > self.max_degree {
            self.keys[vertex as usize] = GONE - 1;
            return;
        }
        let key = self.key(vertex);
        if std::mem::replace(&mut self.keys[vertex as usize], key as u32) != key as u32 {
            if key >= self.queues.len() {
                self.queues.resize(key + 1, VecDeque::new());
            }
            self.queues[key].push_back(vertex);
            self.lowest = self.lowest.min(key);
        }
    }

    fn key(&self, vertex: u32) -> usize {
        let degree = self.neighbors[vertex as usize].len();
        let list = match self.neighbors[vertex as usize].few() {
            Some(_) if degree <= 2 => return 0,
            Some(list) if degree <= COUNTED_DEGREE => list,
            _ => return GRAIN * COUNTED_DEGREE * COUNTED_DEGREE + degree,
        };
        let mut fill = 0;
        for (at, &a) in list.iter().enumerate().skip(1) {
            let around = &self.neighbors[a as usize];
            fill += list[..at].iter().filter(|&&b| !around.contains(b)).count();
        }
        if fill == 0 {
            return 1;
        }
        let random = scramble([self.seed, vertex.into(), fill as u64, self.seed]);
        let noise = if self.seed == 0 {
            0
        } else {
            random % (GRAIN as u64 + fill as u64 * (self.seed % 3))
        };
        GRAIN * fill + degree + noise as usize
    }

    /// Marks the neighbours as stale and, if `counting`, all others whose fill-in falls.
    fn eliminate(&mut self, vertex: u32, counting: bool) {
        self.keys[vertex as usize] = GONE;
        self.order.push(vertex);
        let list = std::mem::replace(&mut self.neighbors[vertex as usize], Neighbors::new(&[]));
        let list = list.into_list();
        list.iter().for_each(|&other| self.neighbors[other as usize].remove(vertex));
        for (at, &a) in list.iter().enumerate() {
            for &b in &list[..at] {
                let (mut short, mut long) =
                    (&self.neighbors[a as usize], &self.neighbors[b as usize]);
                if short.len() > long.len() {
                    (short, long) = (long, short);
                }
                if self.neighbors[a as usize].contains(b) {
                    continue;
                }
                if counting && list.len() <= COUNTED_DEGREE {
                    let common =
                        short.few().unwrap_or_default().iter().filter(|&&c| long.contains(c));
                    self.stale.extend(common);
                }
                self.neighbors[a as usize].insert(b);
                self.neighbors[b as usize].insert(a);
            }
        }
        self.stale.extend(list);
    }
}
