//! A start that joins each cluster along the paths that a fractional tree uses.
//!
//! Taking the heaviest edges mixes halves of different trees, and leaves clusters to their red edges.
//! This goes up the levels as the follower does, and replaces one red edge at a time by a whole path.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use stackmst_graph::{Game, UnionFind};
use stackmst_runtime::Random;

use super::anneal::{Schedule, anneal_among};
use crate::Standing;
use crate::context::Context;
use crate::relax::{Point, below_level, from_level};

/// Lengths are whole numbers, in which an edge without any share has about this many parts.
const PARTS: f32 = 1024.0;
/// Even a whole edge has this length, so that of two whole paths the shorter is taken.
const LEAST_LENGTH: f32 = 0.1;
/// Lengths are stretched by up to this part at random, so that starts differ.
const NOISE: f32 = 0.5;
/// A red edge loses a whole sale, and a blue one that comes early only some steps of its price.
const RED_FACTOR: f32 = 3.0;
/// A smaller share is the noise of the solver.
const LEAST_SHARE: f32 = 0.01;

/// The best of some short runs of annealing from such starts, among the edges that the `point` uses,
/// for about this much `work`.
pub(crate) fn near(context: &Context<'_>, point: &Point, work: u64, seed: u64) -> Vec<u32> {
    let (game, mut random, mut best) =
        (context.game, Random::new(seed), Standing::new(context.game));
    let support = support(game, point);
    let run = context.tuning.node_run_per_edge * support.len() as u64;
    for _ in 0..work.div_ceil(run + support.len() as u64) {
        let start = along_paths(game, point, &support, &mut random);
        let schedule = Schedule { heat: context.tuning.node_heat, work: run, seed: random.bits() };
        best.accept(game, &start);
        best.accept(game, &anneal_among(context, &start, schedule, Some(&support)));
    }
    best.bought().to_vec()
}

/// The red edges, and the blue ones that have a share.
fn support(game: &Game, point: &Point) -> Vec<u32> {
    let blue = game.blue().len();
    let is_used = |&edge: &usize| edge >= blue || from_level(point.of_edge(edge), 0) > LEAST_SHARE;
    (0..blue + game.red().len()).filter(is_used).map(|edge| edge as u32).collect()
}

/// The blue edges of a tree within the `support`. An edge is the shorter the more of it the `point`
/// has up to the present level.
fn along_paths(game: &Game, point: &Point, support: &[u32], random: &mut Random) -> Vec<u32> {
    let (ends, count, blue) = (game.edges(), game.vertex_count(), game.blue().len());
    let mut around = vec![Vec::new(); count];
    for &edge in support {
        let [a, b] = ends[edge as usize];
        around[a as usize].push((b, edge));
        around[b as usize].push((a, edge));
    }
    let (mut sets, mut lengths, mut taken) =
        (UnionFind::new(count), vec![None; ends.len()], Vec::new());
    for same in game.red().chunk_by(|a, b| a.level == b.level) {
        let level = same[0].level;
        for &edge in support {
            let red = (edge as usize).checked_sub(blue).map(|red| game.red()[red].level);
            if lengths[edge as usize] != Some(0) && red.is_none_or(|own| own <= level) {
                let lack = (1.0 - below_level(point.of_edge(edge as usize), level + 1)).max(0.0);
                let length = (lack + LEAST_LENGTH)
                    * (1.0 + NOISE * random.fraction())
                    * if red.is_some() { RED_FACTOR } else { 1.0 };
                lengths[edge as usize] = Some(1 + (PARTS * length) as u32);
            }
        }
        let mut pairs: Vec<[u32; 2]> = same.iter().map(|red| red.ends).collect();
        random.shuffle(&mut pairs);
        for [from, to] in pairs {
            if sets.find(from) == sets.find(to) {
                continue;
            }
            for edge in shortest_path(&around, &lengths, from, to) {
                if sets.union(ends[edge as usize][0], ends[edge as usize][1]) {
                    lengths[edge as usize] = Some(0);
                    taken.push(edge);
                }
            }
        }
    }
    taken.retain(|&edge| (edge as usize) < blue);
    taken
}

/// Dijkstra's algorithm. `around` has each vertex's neighbours with their edges.
fn shortest_path(
    around: &[Vec<(u32, u32)>],
    lengths: &[Option<u32>],
    from: u32,
    to: u32,
) -> Vec<u32> {
    let (mut distances, mut ways) = (vec![u32::MAX; around.len()], vec![None; around.len()]);
    let mut queue = BinaryHeap::from([(Reverse(0), from)]);
    distances[from as usize] = 0;
    while let Some((Reverse(distance), vertex)) = queue.pop().filter(|next| next.1 != to) {
        if distance > distances[vertex as usize] {
            continue;
        }
        for &(next, edge) in &around[vertex as usize] {
            let Some(length) = lengths[edge as usize] else { continue };
            if distance + length < distances[next as usize] {
                (distances[next as usize], ways[next as usize]) =
                    (distance + length, Some((vertex, edge)));
                queue.push((Reverse(distance + length), next));
            }
        }
    }
    std::iter::successors(ways[to as usize], |way| ways[way.0 as usize]).map(|way| way.1).collect()
}
