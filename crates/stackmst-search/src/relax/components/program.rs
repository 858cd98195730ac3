//! One level's part in the solver: the same primal-dual step, on its own columns and rows.

use std::sync::Arc;

use super::layer::{EdgeBand, Layer, Solution, VertexBand};
use super::matrix::Matrix;
use super::{Anchors, LANES, Lanes};
use crate::relax::solver::project;
use crate::relax::{Domain, Network};

/// The value of a column that the projection must leave at 0.
const RULED_OUT: f32 = -1e18;
/// Columns and rows go by bands, so this many of them take the time of one entry.
const NUMBERS_PER_ENTRY: usize = 2;

/// Shares or multipliers, on their way.
pub(super) struct Iterates {
    /// Where the next step starts, and where the first did.
    pub(super) now: Vec<f32>,
    start: Vec<f32>,
    /// 0 for those that stay as they are.
    pub(super) steps: Vec<f32>,
}

/// How the result of a step is mixed with where it started and with the first start.
#[derive(Clone, Copy)]
struct Mix {
    result: f32,
    now: f32,
    start: f32,
}

pub(crate) struct LayerProgram {
    pub(super) layer: Arc<Layer>,
    pub(super) matrix: Matrix,
    /// The edge and the band of each of the matrix's edge entries.
    pub(super) edges: Vec<(u32, u32)>,
    /// Each working column of the tree up to the level, with its arc's tie.
    pub(super) ties: Vec<(u32, u32)>,
    /// The clusters with an anchor, whose shares add up to 1; and where their last projection ended.
    pub(super) anchored: Vec<usize>,
    pub(super) floors: Vec<Lanes>,
    pub(super) shares: Iterates,
    pub(super) multipliers: Iterates,
    /// By column: its worth, and then its share after the step taken twice.
    pub(super) columns: Vec<f32>,
    pub(super) slacks: Vec<f32>,
    /// The worth of each tie's tree columns under the layer's cut, which their gains hold already.
    pub(super) held: Vec<f32>,
    /// The constant of that cut.
    pub(super) constant: f32,
}

impl LayerProgram {
    /// Diagonal steps (Pock and Chambolle), from steps of 1 for all that can move. Adds to `loads`
    /// how much the layer holds back the step of each of the tree's columns.
    pub(super) fn choose_steps(
        &mut self,
        network: &Network<'_>,
        tree_shares: &[f32],
        loads: &mut [f32],
    ) {
        let (tuning, level) = (&network.context.tuning, self.layer.cut.level());
        let step = network.stake(level + 1) - network.stake(level);
        let (scale, idle) =
            (tuning.layer_scale * (step + tuning.layer_base_step), tuning.idle_weight);
        let LayerProgram { matrix, shares, multipliers, columns, slacks, .. } = self;
        let [_, first_member, first_tree, _] = matrix.column_starts();
        for &(column, tie) in &self.ties {
            shares.now[first_tree + tie as usize] += tree_shares[column as usize];
            shares.steps[first_tree + tie as usize] += 1.0;
        }
        for (step, &share) in shares.steps[..first_tree].iter_mut().zip(&shares.now) {
            *step *= if share > 0.0 { 1.0 } else { idle };
        }
        for (step, &multiplier) in multipliers.steps.iter_mut().zip(&multipliers.now) {
            *step *= if multiplier > 0.0 { 1.0 } else { idle };
        }
        let width = matrix.bands * LANES;
        for &cluster in &self.anchored {
            let own = &mut shares.steps[first_member + cluster * width..][..width];
            own.iter_mut().filter(|step| **step > 0.0).for_each(|step| *step = 1.0);
        }
        matrix.worths::<true>(&mut multipliers.steps, columns);
        // A projection needs one step for all its columns.
        for &cluster in &self.anchored {
            let own = &mut columns[first_member + cluster * width..][..width];
            let most = own.iter().copied().fold(0.0, f32::max);
            own.fill(most);
        }
        matrix.slacks::<true>(&mut shares.steps, slacks);
        for &(column, tie) in &self.ties {
            loads[column as usize] += scale * columns[first_tree + tie as usize];
        }
        for (step, &load) in shares.steps.iter_mut().zip(&*columns) {
            *step *= 1.0 / (scale * load.max(idle));
        }
        for (step, &load) in multipliers.steps.iter_mut().zip(&*slacks) {
            *step *= scale / load.max(idle);
        }
        shares.start = shares.now.clone();
        multipliers.start = multipliers.now.clone();
    }

    /// The time of one iteration, in entries.
    pub(crate) fn size(&self) -> usize {
        (self.columns.len() + self.slacks.len()) / NUMBERS_PER_ENTRY
            + self.matrix.ways_in.len()
            + 2 * self.ties.len()
    }

    /// Finds the worth of each column, and adds to the `gains` of the tree's.
    #[inline(always)]
    pub(crate) fn price(&mut self, gains: &mut [f32]) {
        self.matrix.worths::<false>(&mut self.multipliers.now, &mut self.columns);
        let worths = self.matrix.columns(&mut self.columns).tree;
        for &(column, tie) in &self.ties {
            gains[column as usize] += worths[tie as usize] - self.held[tie as usize];
        }
    }

    /// After [`LayerProgram::price`], moves the shares and then the multipliers. `reflected` are the
    /// tree's shares after their step taken twice. Without a `pull` back to the start it is the last.
    #[inline(always)]
    pub(crate) fn step(&mut self, reflected: &[f32], pull: Option<f32>) {
        let mix = pull.map_or(Mix { result: 1.0, now: 0.0, start: 0.0 }, |pull| Mix {
            result: 2.0 * (1.0 - pull),
            now: pull - 1.0,
            start: pull,
        });
        let LayerProgram { matrix, shares, multipliers, columns, slacks, .. } = self;
        let ([_, first_member, first_tree, _], width) =
            (matrix.column_starts(), matrix.bands * LANES);
        let (own, tree) = columns.split_at_mut(first_tree);
        for (clusters, floors) in self.anchored.chunks(LANES).zip(&mut self.floors) {
            let mut values = [Lanes::default(); Anchors::BITS as usize];
            let (values, mut top) = (&mut values[..width], Lanes::default());
            let columns = |cluster: usize| first_member + cluster * width..;
            for (lane, &cluster) in clusters.iter().enumerate() {
                top[lane] = RULED_OUT;
                for (values, at) in values.iter_mut().zip(columns(cluster)) {
                    let step = shares.steps[at];
                    values[lane] =
                        if step > 0.0 { shares.now[at] + step * own[at] } else { RULED_OUT };
                    top[lane] = if values[lane] > top[lane] { values[lane] } else { top[lane] };
                }
            }
            project(values, top, floors);
            // Each gets the worth with which the step below ends at its projection.
            for (lane, &cluster) in clusters.iter().enumerate() {
                for (values, at) in values.iter().zip(columns(cluster)) {
                    let way = values[lane] - shares.now[at];
                    own[at] = if values[lane] > 0.0 { way / shares.steps[at] } else { RULED_OUT };
                }
            }
        }
        shares.advance(own, 1.0, mix);
        tree.fill(0.0);
        self.ties
            .iter()
            .for_each(|&(column, tie)| tree[tie as usize] += reflected[column as usize]);
        matrix.slacks::<false>(columns, slacks);
        matrix.rows(slacks).top_ties.iter_mut().for_each(|slack| *slack += 1.0);
        multipliers.advance(slacks, -1.0, mix);
    }

    /// The layer after the last step, and by how much its Lagrangian at the tree's `shares` is above
    /// the cut with which it started, in spreads.
    pub(crate) fn finish(
        mut self,
        network: &Network<'_>,
        domain: &Domain,
        shares: &[f32],
    ) -> (Layer, f64) {
        let (matrix, columns) = (&self.matrix, &mut self.columns);
        let (primal, dual) = (&mut self.shares, &mut self.multipliers);
        matrix.worths::<false>(&mut dual.now, columns);
        let first_tree = matrix.column_starts()[2];
        let own =
            primal.now[..first_tree].iter().zip(&*columns).map(|(share, worth)| share * worth);
        let tree = self.ties.iter().map(|&(column, tie)| {
            shares[column as usize] * (columns[first_tree + tie as usize] - self.held[tie as usize])
        });
        let prices = matrix.rows(&mut dual.now);
        let rise: f64 = own.chain(tree).chain(prices.top_ties.iter().copied()).map(f64::from).sum();

        let (now, bands, old) = (matrix.columns(&mut primal.now), matrix.bands, &self.layer);
        let vertex = |at: usize| VertexBand {
            top: now.tops[at],
            member: now.members[matrix.clusters[at / bands] as usize * bands + at % bands],
            multipliers: prices.vertices[at],
        };
        let edge = |(at, &(edge, band)): (usize, &(u32, u32))| {
            let (shares, multipliers) = (now.arcs[at], prices.edges[at]);
            let is_used =
                [shares, multipliers].as_flattened().as_flattened().iter().any(|&own| own > 0.0);
            is_used.then_some(EdgeBand { edge, band, shares, multipliers })
        };
        let mut sets = old.solution.sets.clone();
        for (set, &multiplier) in sets.iter_mut().zip(&*prices.sets) {
            set.multiplier = multiplier;
            set.age = if multiplier > 0.0 { 0 } else { set.age + 1 };
        }
        sets.retain(|set| set.age <= network.context.tuning.most_age);
        let solution = Solution {
            vertices: (0..now.tops.len()).map(vertex).collect(),
            edges: self.edges.iter().enumerate().filter_map(edge).collect(),
            tops: prices.tops.to_vec(),
            sets,
        };
        let layer = Layer::of(network, domain, old.cut.level(), old.anchors().to_vec(), solution);
        (layer, rise - f64::from(self.constant))
    }
}

impl Iterates {
    pub(super) fn zeros(count: usize) -> Iterates {
        Iterates { now: vec![0.0; count], start: Vec::new(), steps: vec![0.0; count] }
    }

    /// Moves each along its slope times `sign`, but not below 0. Leaves in place of the slope where
    /// the step taken twice would end.
    #[inline(always)]
    fn advance(&mut self, slopes: &mut [f32], sign: f32, mix: Mix) {
        let own = self.now.iter_mut().zip(self.start.iter().zip(&self.steps));
        for (slope, (now, (start, step))) in slopes.iter_mut().zip(own) {
            let moved = *now + sign * step * *slope;
            let result = if moved > 0.0 { moved } else { 0.0 };
            *slope = 2.0 * result - *now;
            *now = mix.result * result + mix.now * *now + mix.start * start;
        }
    }
}
