//! Couples the shards to the programs of the layers, which see the tree's columns as one list.

use std::sync::Arc;

use super::lanes::{Lanes, by_lane, lanes, lanes_mut, with_vectors};
use super::shard::Shard;
use crate::relax::components::{Layer, LayerProgram};
use crate::relax::{Network, Relaxation};

#[derive(Default)]
pub(super) struct Layers {
    programs: Vec<LayerProgram>,
    /// The gains of the tree's columns at the start.
    gains: Vec<f32>,
    /// Their gains or their shares, on the way to the shards or from them.
    passing: Vec<f32>,
}

impl Layers {
    /// Shortens the steps of the `shards` for the rows that now tie them to the layers.
    pub(super) fn new(network: &Network<'_>, state: &Relaxation, shards: &mut [Shard]) -> Layers {
        if state.layers.is_empty() {
            return Layers::default();
        }
        let columns = shards.iter().flat_map(|shard| &shard.columns);
        let working: Vec<_> =
            columns.map(|own| own.map(|own| (own.arc, own.levels.high))).collect();
        let shares: Vec<f32> = shards.iter().flat_map(|shard| &shard.shares).copied().collect();
        let mut loads = vec![0.0; working.len()];
        let program =
            |layer| LayerProgram::new(network, &state.domain, layer, &working, &shares, &mut loads);
        let programs = state.layers.iter().map(program).collect();
        let mut left = &loads[..];
        for shard in &mut *shards {
            let loads = left.split_off(..shard.columns.len()).expect("each column has a load");
            for batch in &shard.batches {
                let higher = |most: Lanes, own: &Lanes| by_lane(|lane| most[lane].max(own[lane]));
                let most = lanes(loads)[batch.groups.clone()].iter().fold(Lanes::default(), higher);
                for steps in &mut lanes_mut(&mut shard.steps)[batch.groups.clone()] {
                    *steps = by_lane(|lane| steps[lane] / (1.0 + steps[lane] * most[lane]));
                }
            }
        }
        let gains = shards.iter().flat_map(|shard| &shard.gains).copied().collect();
        Layers { programs, gains, passing: shares }
    }

    /// The time of one iteration, in entries.
    pub(super) fn size(&self) -> usize {
        self.programs.iter().map(LayerProgram::size).sum()
    }

    /// Gives the shards their gains under the present multipliers of the layers.
    pub(super) fn price(&mut self, shards: &mut [Shard]) {
        if !self.programs.is_empty() {
            self.passing.copy_from_slice(&self.gains);
            for program in &mut self.programs {
                with_vectors(
                    #[inline(always)]
                    || program.price(&mut self.passing),
                );
            }
            hand_out(&self.passing, shards);
        }
    }

    /// Follows the step of the shards.
    pub(super) fn step(&mut self, shards: &[Shard], pull: Option<f32>) {
        if !self.programs.is_empty() {
            self.passing.clear();
            shards.iter().for_each(|shard| self.passing.extend_from_slice(&shard.reflected));
            for program in &mut self.programs {
                with_vectors(
                    #[inline(always)]
                    || program.step(&self.passing, pull),
                );
            }
        }
    }

    /// Writes the layers to `state`, and gives the shards their first gains back. Returns by how
    /// many spreads the layers have raised the Lagrangian.
    pub(super) fn finish(
        self,
        network: &Network<'_>,
        shards: &mut [Shard],
        state: &mut Relaxation,
    ) -> f64 {
        if self.programs.is_empty() {
            return 0.0;
        }
        hand_out(&self.gains, shards);
        let shares: Vec<f32> = shards.iter().flat_map(|shard| &shard.shares).copied().collect();
        let finish = |program: LayerProgram| program.finish(network, &state.domain, &shares);
        let (layers, rises): (Vec<Layer>, Vec<f64>) = self.programs.into_iter().map(finish).unzip();
        state.layers = layers.into_iter().map(Arc::new).collect();
        rises.iter().sum()
    }
}

fn hand_out(mut gains: &[f32], shards: &mut [Shard]) {
    for shard in shards {
        let own = gains.split_off(..shard.gains.len()).expect("each column has a gain");
        shard.gains.copy_from_slice(own);
    }
}
