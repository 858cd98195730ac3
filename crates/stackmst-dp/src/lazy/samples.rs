//! A row's profit under a few sample outsides.
//!
//! A row that earns less than another under one of them cannot dominate it, which spares most
//! dominance tests. The samples only choose which tests are made, so they are approximate, and a
//! lapse can at worst keep a row that was not needed.

use stackmst_graph::{Game, Level, Units};

use super::row::OpenEdge;
use crate::Random;
use crate::boundary::{Mask, Split};

/// A few vector registers of them.
pub(super) const SAMPLES: usize = 32;
/// Covers the rounding of a score.
pub(super) const MARGIN: i32 = 8;
/// The dearest cost times the number of vertices is below 4 x 2^this, so every score fits an `i32`.
const SCORE_BITS: i32 = 28;
/// A game counts as having at least 2^this vertices. One cost then has few enough bits that a sum of
/// open prices is nearly exact in a float.
const LEAST_VERTEX_BITS: i32 = 10;
/// In a sample, a vertex meets about this many others.
const NEIGHBORS: usize = 2;

type Lanes = [f32; SAMPLES];

/// The costs of a game in the unit of scores.
pub(crate) struct Scale {
    shift: i32,
    costs: Vec<f32>,
}

impl Scale {
    pub(crate) fn new(game: &Game) -> Scale {
        let (costs, vertex_count) = (game.round_prices(), game.vertex_count());
        let top = game.costs()[costs.len() - 1];
        let shift =
            top.ilog2() as i32 + (vertex_count.ilog2() as i32).max(LEAST_VERTEX_BITS) - SCORE_BITS;
        Scale {
            shift,
            costs: costs.iter().map(|&cost| (cost as f64 * 2f64.powi(-shift)) as f32).collect(),
        }
    }

    #[inline(always)]
    pub(super) fn score(&self, profit: Units) -> i32 {
        (if self.shift >= 0 { profit >> self.shift } else { profit << -self.shift }) as i32
    }
}

/// For each pair of boundary vertices, the cost from which each sample outside joins it.
#[derive(Default)]
pub(super) struct Samples {
    pairs: Vec<(Mask, Lanes)>,
}

impl Samples {
    /// `levels` are those that matter on this boundary.
    pub(super) fn draw(&mut self, size: usize, levels: [Level; 2], scale: &Scale) {
        let mut random = Random::new(size as u64);
        self.pairs.clear();
        for pair in (1..size).flat_map(|a| (0..a).map(move |b| 1 << a | 1 << b)) {
            let time = |_| {
                // The levels lean towards the low end.
                let (joined, height) = (random.below(size) < NEIGHBORS, random.fraction());
                let above = (levels[1] - levels[0]) as f32 * height * height.midpoint(1.0);
                if joined { scale.costs[(levels[0] + above as Level) as usize] } else { f32::MAX }
            };
            self.pairs.push((pair, std::array::from_fn(time)));
        }
    }

    /// `ranks` are those of the pairs, and `settled` is the score of the final prices.
    #[inline(always)]
    pub(super) fn evaluate(
        &self,
        segments: &[Split],
        open: &[OpenEdge],
        ranks: &[i32],
        settled: i32,
        scale: &Scale,
        out: &mut [i32],
    ) {
        let lower = |a: f32, b: f32| if a < b { a } else { b };
        let mut earned: Lanes = [0.0; SAMPLES];
        for segment in
            segments.iter().filter(|segment| open.iter().any(|open| open.mask == segment.mask))
        {
            let mut killed: Lanes = [f32::MAX; SAMPLES];
            for ((pair, times), &rank) in self.pairs.iter().zip(ranks) {
                let across = segment.mask & pair != 0 && segment.mask & pair != *pair;
                let floor = if across { scale.costs[rank as usize] } else { f32::MAX };
                for (killed, &time) in killed.iter_mut().zip(times) {
                    *killed = lower(*killed, if time > floor { time } else { floor });
                }
            }
            for open in open.iter().filter(|open| open.mask == segment.mask) {
                let cap = scale.costs[open.cap as usize];
                earned
                    .iter_mut()
                    .zip(killed)
                    .for_each(|(earned, killed)| *earned += lower(killed, cap));
            }
        }
        out.iter_mut().zip(earned).for_each(|(score, earned)| *score = settled + earned as i32);
    }
}
