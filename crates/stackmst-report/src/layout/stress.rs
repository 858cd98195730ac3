//! Stress layout of a connected graph: distances on the page follow distances in the graph.
//!
//! Each pair of vertices is a spring, and the springs are relaxed one at a time in random order
//! with a falling step (stochastic gradient descent). A large graph keeps only the springs between
//! close vertices and those to a few pivots, so time and memory stay linear in its size.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::point::Point;

/// Up to this size every pair has a spring.
const ALL_PAIRS_UP_TO: usize = 700;
/// How many other neighbours of a vertex each neighbour is kept apart from.
const SIBLINGS: usize = 8;
/// Small graphs are laid out from several starts, within this many springs in all.
const SPRINGS_FOR_RESTARTS: usize = 100_000;

/// How much work a large graph gets. Its time is the product of the pivots and the rounds.
#[derive(Clone, Copy)]
pub(crate) struct Care {
    pivots: usize,
    /// There are 2^this rounds, so that square roots give the factor by which the step falls.
    rounds_log2: u32,
}

impl Care {
    pub(crate) const FULL: Care = Care { pivots: 120, rounds_log2: 5 };
    /// A rougher drawing in a twentieth of the time.
    pub(crate) const HURRIED: Care = Care { pivots: 12, rounds_log2: 4 };
}

#[derive(Clone, Copy)]
struct Spring {
    ends: [u32; 2],
    length: f32,
    /// How strongly each end is pulled.
    weights: [f32; 2],
}

impl Spring {
    /// `stands_for` says, for each end, how many vertices the other end represents.
    fn new(ends: [usize; 2], hops: u32, stands_for: [u32; 2]) -> Spring {
        let length = hops as f32;
        let weights = stands_for.map(|count| count as f32 / (length * length));
        Spring { ends: ends.map(|end| end as u32), length, weights }
    }
}

pub(super) fn place(neighbours: &[Vec<usize>], care: Care) -> Vec<Point> {
    let n = neighbours.len();
    let (mut springs, care) = match n <= ALL_PAIRS_UP_TO {
        true => (all_pairs(neighbours), Care::FULL),
        false => (sparse(neighbours, care.pivots), care),
    };
    let starts = (SPRINGS_FOR_RESTARTS / springs.len().max(1)).clamp(1, 8);
    let mut random = ChaCha8Rng::from_seed([0; 32]);
    let attempts = (0..starts).map(|_| {
        let points = relax(n, &mut springs, care.rounds_log2, &mut random);
        (stress(&points, &springs), points)
    });
    attempts.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a start").1
}

fn hops_from(source: usize, neighbours: &[Vec<usize>]) -> Vec<u32> {
    let mut hops = vec![u32::MAX; neighbours.len()];
    let mut queue = std::collections::VecDeque::from([source]);
    hops[source] = 0;
    while let Some(vertex) = queue.pop_front() {
        for &next in &neighbours[vertex] {
            if hops[next] == u32::MAX {
                hops[next] = hops[vertex] + 1;
                queue.push_back(next);
            }
        }
    }
    hops
}

fn all_pairs(neighbours: &[Vec<usize>]) -> Vec<Spring> {
    let from = |v: usize| {
        let hops = hops_from(v, neighbours);
        (0..v).map(move |u| Spring::new([u, v], hops[u], [1, 1]))
    };
    (0..neighbours.len()).flat_map(from).collect()
}

fn sparse(neighbours: &[Vec<usize>], pivot_count: usize) -> Vec<Spring> {
    let n = neighbours.len();
    let mut springs = Vec::new();
    for (v, around) in neighbours.iter().enumerate() {
        for (place, &u) in around.iter().enumerate() {
            springs.extend((u < v).then(|| Spring::new([u, v], 1, [1, 1])));
            let siblings = around[place + 1..].iter().take(SIBLINGS);
            springs.extend(siblings.map(|&sibling| Spring::new([u, sibling], 2, [1, 1])));
        }
    }
    // Each pivot is the vertex furthest from those before it, and stands for those nearest to it.
    let mut nearest = vec![(u32::MAX, 0); n];
    let mut pivots = Vec::new();
    for _ in 0..pivot_count {
        let pivot = (0..n).max_by_key(|&v| nearest[v].0).expect("there is a vertex");
        let hops = hops_from(pivot, neighbours);
        nearest.iter_mut().zip(&hops).for_each(|(best, &hops)| *best = (hops, pivot).min(*best));
        pivots.push((pivot, hops));
    }
    for (pivot, hops) in pivots {
        let mut region: Vec<u32> = nearest.iter().filter(|n| n.1 == pivot).map(|n| n.0).collect();
        region.sort_unstable();
        for v in (0..n).filter(|&v| hops[v] > 1) {
            let stands_for = region.partition_point(|&within| 2 * within <= hops[v]);
            springs.push(Spring::new([v, pivot], hops[v], [stands_for as u32, 0]));
        }
    }
    springs
}

fn relax(
    n: usize,
    springs: &mut [Spring],
    rounds_log2: u32,
    random: &mut ChaCha8Rng,
) -> Vec<Point> {
    let mut coordinate = || f64::from(random.next_u32()) / f64::from(u32::MAX);
    let mut points: Vec<Point> =
        (0..n).map(|_| Point { x: coordinate(), y: coordinate() }).collect();
    let longest = f64::from(springs.iter().map(|spring| spring.length).fold(1.0, f32::max));
    // At first every spring snaps to its length; at last an edge moves by a twentieth.
    let mut step = longest * longest;
    let fall = (0..rounds_log2).fold(0.05 / step, |ratio, _| ratio.sqrt());
    for round in 0..=1 << rounds_log2 {
        // Shuffling takes longer than relaxing, and need not be done each time.
        for last in (1..springs.len()).filter(|_| round % 4 == 0) {
            springs.swap(last, ((u64::from(random.next_u32()) * (last as u64 + 1)) >> 32) as usize);
        }
        for spring in &*springs {
            let [u, v] = spring.ends.map(|end| end as usize);
            let between = points[v] - points[u];
            let half = between.unit() * ((between.length() - f64::from(spring.length)) / 2.0);
            let [pull_u, pull_v] = spring.weights.map(|w| (f64::from(w) * step).min(1.0));
            points[u] = points[u] + half * pull_u;
            points[v] = points[v] - half * pull_v;
        }
        step *= fall;
    }
    points
}

fn stress(points: &[Point], springs: &[Spring]) -> f64 {
    let energy = |spring: &Spring| {
        let [u, v] = spring.ends.map(|end| points[end as usize]);
        let stretch = (u - v).length() - f64::from(spring.length);
        f64::from(spring.weights[0]) * stretch * stretch
    };
    springs.iter().map(energy).sum()
}
