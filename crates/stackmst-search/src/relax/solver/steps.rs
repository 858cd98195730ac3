//! The step sizes of the solver.

use stackmst_runtime::Random;

use super::lanes::{Lanes, by_lane, lanes, lanes_mut, with_vectors};
use super::shard::Batch;
use super::{Network, Point, Program, Shard};
use crate::Tuning;
use crate::relax::Row;
use crate::relax::columns::Column;

/// Steps of the power method for the norm of the matrix.
const POWER_STEPS: usize = 5;
/// A smaller norm means that no row binds anything, and gives no longer steps.
const LEAST_NORM: f32 = 0.01;
/// A vertex with one column cannot move, so it holds the steps of its rows back only this much.
const FIXED_VERTEX: f32 = 0.01;
/// The most that the scaled matrix may stretch a move, squared. Above 1 the iterates swing for good.
const MOST_STRETCH: f32 = 0.6;
/// One review shortens the steps by a factor between these.
const SHORTENING: [f32; 2] = [0.5, 0.95];
/// A smaller share says nothing about the level at which a vertex is entered.
const NOTABLE_SHARE: f32 = 0.05;

/// Scales stay within this factor of one spread, so that products of steps stay finite.
const SCALE_RANGE: f32 = 1e12;

/// The sum in each lane.
fn total(values: &[Lanes]) -> Lanes {
    values.iter().fold(Lanes::default(), |sum, own| by_lane(|lane| sum[lane] + own[lane]))
}

impl Shard {
    /// A vertex's step falls with the `weights` of its rows. Leaves as each row's activity how
    /// readily its columns move.
    fn choose_steps(&mut self, weights: &[f32]) {
        let mut values = vec![0.0; self.columns.len()];
        self.matrix.penalties(weights, &mut values);
        for Batch { groups, scales, counts, .. } in &self.batches {
            let own = &mut lanes_mut(&mut values)[groups.clone()];
            let sum = total(own);
            let step = by_lane(|lane| 1.0 / (scales[lane] * (sum[lane] / counts[lane]).max(1.0)));
            lanes_mut(&mut self.steps)[groups.clone()].fill(step);
            own.fill(by_lane(
                |lane| if counts[lane] > 1.0 { 1.0 } else { FIXED_VERTEX } / scales[lane],
            ));
        }
        self.matrix.activities(&values, &mut self.activities);
    }

    /// Leaves how the activities would follow a `change` of the multipliers in one step.
    #[inline(always)]
    fn respond(&mut self, change: &[f32]) {
        let mut values = vec![0.0; self.columns.len()];
        self.matrix.penalties(change, &mut values);
        // Shares keep their sum, so only their moves around the mean count.
        for Batch { groups, counts, .. } in &self.batches {
            let (step, own) =
                (lanes(&self.steps)[groups.start], &mut lanes_mut(&mut values)[groups.clone()]);
            let sum = total(own);
            let mean = by_lane(|lane| sum[lane] / counts[lane]);
            own.iter_mut()
                .for_each(|own| *own = by_lane(|lane| (own[lane] - mean[lane]) * step[lane]));
        }
        self.matrix.activities(&values, &mut self.activities);
    }
}

impl Program<'_> {
    /// Diagonal steps from the counts of entries and each vertex's scale (Pock and Chambolle), then
    /// lengthened by an estimate of the norm of the scaled matrix.
    pub(super) fn choose_steps(&mut self, rows: &[Row], network: &Network<'_>) {
        let tuning = &network.context.tuning;
        let weights: Vec<f32> =
            rows.iter().map(|row| row.boost * f32::from(row.cut.sign())).collect();
        self.pass(|shard| shard.choose_steps(&weights));
        let batches = self.shards.iter().flat_map(|shard| &shard.batches);
        let least = 1.0 / batches.flat_map(|batch| batch.scales).fold(0.0, f32::max);
        self.steps = self
            .activities
            .iter()
            .zip(rows)
            .map(|(sum, row)| row.boost / sum.abs().max(least))
            .collect();

        let (mut random, mut norm) = (Random::new(0), 1.0);
        let mut change: Vec<f32> =
            self.steps.iter().map(|step| random.fraction() * step.sqrt()).collect();
        for _ in 0..POWER_STEPS {
            let before = self.length(&change).max(f32::MIN_POSITIVE);
            self.pass(|shard| {
                with_vectors(
                    #[inline(always)]
                    || shard.respond(&change),
                )
            });
            for (value, (activity, step)) in
                change.iter_mut().zip(self.activities.iter().zip(&self.steps))
            {
                *value = activity * step / before;
            }
            norm = self.length(&change);
        }
        let stretch = tuning.boldness / norm.max(LEAST_NORM).sqrt();
        let is_large = tuning.is_large(network.ends.len());
        let balance = if is_large { tuning.large_game_balance } else { tuning.balance };
        self.scale_steps(stretch / balance, stretch * balance);
    }

    /// Of a change of the multipliers, in steps.
    fn length(&self, change: &[f32]) -> f32 {
        change
            .iter()
            .zip(&self.steps)
            .map(|(value, step)| value * (value / step))
            .sum::<f32>()
            .sqrt()
    }

    /// Shortens the steps if the shares' move since their mark has moved the activities too much.
    pub(super) fn review_steps(&mut self) {
        let is_shared = self.shards.len() > 2;
        let moved = self.limits.map(is_shared, self.shards.iter().collect(), Shard::moved);
        let moved: f32 = moved.iter().sum();
        let moves = self.marked.iter().zip(&self.activities).zip(&self.steps);
        let felt: f32 = moves.map(|((old, new), step)| (new - old) * (new - old) * step).sum();
        if felt > MOST_STRETCH * moved && moved > 0.0 {
            let factor = (SHORTENING[1] * (MOST_STRETCH * moved / felt).sqrt()).max(SHORTENING[0]);
            self.scale_steps(factor, factor);
        }
    }

    fn scale_steps(&mut self, primal: f32, dual: f32) {
        self.shards.iter_mut().flat_map(|shard| &mut shard.steps).for_each(|step| *step *= primal);
        self.steps.iter_mut().for_each(|step| *step *= dual);
    }
}

/// The boost of a row for the next program. A row *drifts* if it has been off its limit on one side
/// for a whole run, with `mean` and `last` residual. Its multiplier then has far to go, as when one
/// cost is far above the others, and gets there in a few rounds of growing steps.
///
/// A multiplier that has overshot is in the bound with all of its size, until it has drifted down.
/// A short row holds few columns back, so its steps may then grow further.
pub(super) fn next_boost(row: &Row, mean: f32, tuning: &Tuning) -> f32 {
    let last = -row.slack;
    let drifts = mean * last > 0.0 && mean.abs().min(last.abs()) > tuning.least_drift;
    let factor = if drifts { tuning.boost_growth } else { tuning.decay };
    let falling = f32::from(drifts && mean < 0.0) * tuning.most_falling_boost;
    let most = tuning.most_boost.max(falling / (1 + row.cut.terms.len()) as f32);
    (row.boost * factor).clamp(1.0, most)
}

/// How far the values of a vertex's columns may have to move, in spreads.
///
/// Costs of real networks span many orders of magnitude, and one step size would suit few vertices.
/// So the scale lies between the stakes of the level at which the vertex is entered and of its
/// highest level. But nothing has to move by much more than the `gap`, and where that is wide, the
/// vertices must close it between them.
pub(super) fn vertex_scale(
    network: &Network<'_>,
    columns: &[Column],
    point: &Point,
    gap: f32,
) -> f32 {
    let tuning = &network.context.tuning;
    let top = columns.iter().map(|column| column.levels.high).max().unwrap_or(1);
    let arcs = columns.chunk_by(|a, b| a.arc == b.arc);
    let shares = arcs.flat_map(|of_arc| point.of_arc(of_arc[0].arc));
    let used = shares.filter(|share| share.1 > NOTABLE_SHARE).map(|share| share.0).max();
    let own = network.stake(used.unwrap_or(top)).sqrt() * network.stake(top).sqrt();
    let least = gap / network.vertex_count() as f32;
    let most = tuning.most_scale_per_gap * gap + tuning.least_scale_limit;
    own.min(most).max(least).clamp(1.0 / SCALE_RANGE, SCALE_RANGE)
}
