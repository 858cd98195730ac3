//! One round of cuts: drop the idle ones, add violated ones, and run the solver.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use stackmst_graph::Units;
use stackmst_runtime::Halt;

use super::separate::{STEPS_PER_WORK, separate};
use super::{Network, Point, Relaxation, Row, Witness, room_for_terms};

/// How much one round does.
#[derive(Clone, Copy)]
pub(crate) struct RoundEffort {
    pub(crate) iterations: usize,
    /// The work of looking for cuts, as a multiple of the solver's.
    pub(crate) separation: f32,
}

impl Relaxation {
    /// Starts the shares anew from a forest, and keeps the multipliers. The solver otherwise mixes
    /// all trees that are equally good. From here it stays whole wherever the forest is as good as
    /// any mix, so that cuts and splits go to the places that cause the gap.
    pub(crate) fn recentre(
        &mut self,
        network: &Network<'_>,
        bought: &[u32],
        incumbent: Units,
    ) -> Result<(), Halt> {
        let shares = network.orient(bought).into_iter().map(|(arc, level)| (arc, level, 1.0));
        self.point = Arc::new(Point::new(self.domain.windows.len(), shares.collect()));
        let tuning = &network.context.tuning;
        (0..tuning.recentring_runs)
            .try_for_each(|_| self.improve(network, incumbent, tuning.most_root_iterations))
    }

    pub(crate) fn round(
        &mut self,
        network: &Network<'_>,
        incumbent: Units,
        effort: RoundEffort,
    ) -> Result<(), Halt> {
        let tuning = &network.context.tuning;
        // Where the solver is heading for a proof, new cuts would only unsettle it. But it may be
        // wrong about that, so every other round has cuts.
        let gap = self.gap(network, incumbent).unwrap_or(0.0);
        self.is_closing =
            !self.is_closing && self.room(network, incumbent) < tuning.closing_share * gap;
        if self.is_closing {
            return self.improve(network, incumbent, tuning.closing_factor * effort.iterations);
        }
        // Layers leave the other cuts little to do, so those then get only the least work.
        let separation = if self.layers.is_empty() { effort.separation } else { 0.0 };
        let work = (separation * self.iteration_work * effort.iterations as f32) as u64;
        self.renew_cuts(network, work)?;
        self.improve(network, incumbent, effort.iterations)
    }

    /// Drops the idle cuts, and spends about `work` on finding violated ones.
    pub(super) fn renew_cuts(&mut self, network: &Network<'_>, work: u64) -> Result<(), Halt> {
        let (context, tuning) = (&network.context, &network.context.tuning);
        self.rows.retain_mut(|row| {
            let step = 1 + u8::from(row.slack > tuning.clear_slack);
            row.age = if row.multiplier > 0 { 0 } else { row.age.saturating_add(step) };
            row.age < tuning.most_age || matches!(*row.cut.witness, Witness::Count(_))
        });
        self.seed = self.seed.wrapping_add(1);
        for layer in &mut self.layers {
            self.work +=
                Arc::make_mut(layer).separate(network, &self.domain) as u64 / STEPS_PER_WORK;
        }
        let room = room_for_terms(network, self.size());
        if room == 0 {
            return Ok(());
        }
        let work = work.max(tuning.least_separation_per_edge * context.edge_count());
        let (cuts, work) = separate(network, self, &self.point, work, room)?;
        context.cuts.fetch_add(cuts.len() as u64, Relaxed);
        self.rows.extend(cuts.into_iter().map(Row::new));
        self.work += work;
        Ok(())
    }
}
