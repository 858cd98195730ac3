//! The step sizes of the solver.

use super::{Column, Network, Point, Program};

/// Multipliers move by about this share of the prices while shares move by 1.
const BALANCE: f32 = 0.22;
/// Steps of the power method for the norm of the matrix.
const POWER_STEPS: usize = 5;

/// Steps start this many times longer than the norm allows, since few moves come near the norm.
const BOLDNESS: f32 = 1.3;
/// The most that the scaled matrix may stretch a move, squared. Above 1 the iterates swing for good.
const MOST_STRETCH: f32 = 0.6;

impl Program {
    /// Diagonal steps from the counts of entries and each vertex's scale of prices, then lengthened
    /// by an estimate of the norm of the scaled matrix.
    pub(super) fn choose_steps(&mut self, scales: &[f32]) {
        let (mut primal, mut dual) = (vec![0.0; self.columns.len()], vec![1.0; self.signs.len()]);
        self.penalties(&dual, &mut primal);
        let mut ease = vec![0.0; primal.len()];
        for (range, &scale) in self.vertices.windows(2).zip(scales) {
            let own = &primal[range[0]..range[1]];
            let count = (own.iter().sum::<f32>() / own.len() as f32).max(1.0);
            self.primal_steps.extend(own.iter().map(|_| 1.0 / (scale * count)));
            ease[range[0]..range[1]].fill(if own.len() > 1 { 1.0 / scale } else { 0.01 / scale });
        }
        self.activities(&ease, &mut dual);
        let least = 1.0 / scales.iter().copied().fold(0.0, f32::max);
        self.dual_steps = dual.iter().map(|&sum| 1.0 / sum.max(least)).collect();

        let mut random = stackmst_dp::Random::new(0);
        dual.iter_mut()
            .zip(&self.dual_steps)
            .for_each(|(value, step)| *value = random.fraction() * step.sqrt());
        let mut norm = 1.0;
        for _ in 0..POWER_STEPS {
            let before = self.dual_norm(&dual);
            self.penalties(&dual, &mut primal);
            for range in self.vertices.windows(2) {
                let own = &mut primal[range[0]..range[1]];
                let mean = own.iter().sum::<f32>() / own.len() as f32;
                own.iter_mut()
                    .for_each(|value| *value = (*value - mean) * self.primal_steps[range[0]]);
            }
            self.activities(&primal, &mut dual);
            dual.iter_mut()
                .zip(&self.dual_steps)
                .for_each(|(value, step)| *value *= step / before.max(1e-20));
            norm = self.dual_norm(&dual);
        }
        let stretch = BOLDNESS / norm.max(0.01).sqrt();
        self.primal_steps.iter_mut().for_each(|step| *step *= stretch / BALANCE);
        self.dual_steps.iter_mut().for_each(|step| *step *= stretch * BALANCE);
    }

    fn dual_norm(&self, values: &[f32]) -> f32 {
        values
            .iter()
            .zip(&self.dual_steps)
            .map(|(value, step)| value * (value / step))
            .sum::<f32>()
            .sqrt()
    }

    /// Shortens the steps if a move of the shares has moved the activities too much.
    pub(super) fn review_steps(&mut self, shares: [&[f32]; 2], activities: [&[f32]; 2]) {
        fn squares([old, new]: [&[f32]; 2]) -> impl Iterator<Item = f32> {
            old.iter().zip(new).map(|(old, new)| (new - old) * (new - old))
        }
        let moved: f32 =
            squares(shares).zip(&self.primal_steps).map(|(square, step)| square / step).sum();
        let felt: f32 =
            squares(activities).zip(&self.dual_steps).map(|(square, step)| square * step).sum();
        if felt > MOST_STRETCH * moved && moved > 0.0 {
            self.scale_steps((0.95 * (MOST_STRETCH * moved / felt).sqrt()).max(0.5));
        }
    }

    pub(in crate::relax) fn scale_steps(&mut self, factor: f32) {
        self.primal_steps.iter_mut().chain(&mut self.dual_steps).for_each(|step| *step *= factor);
    }
}

/// The size of the prices at a vertex: between the level that it is entered at, and the highest.
/// Costs of real networks span many orders of magnitude, and one step size would suit few of them.
pub(super) fn price_scale(network: &Network<'_>, columns: &[Column], point: &Point) -> f32 {
    let top = columns.iter().map(|column| column.levels.high).max().unwrap_or(1);
    let shares = columns.iter().flat_map(|column| point.of_arc(column.arc));
    let used = shares.filter(|share| share.1 > 0.05).map(|share| share.0).max().unwrap_or(top);
    ((network.cost(used) as f32).sqrt() * (network.cost(top) as f32).sqrt()).max(1.0)
}
