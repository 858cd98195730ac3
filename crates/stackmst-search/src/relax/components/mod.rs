//! A tree for each cluster: more columns and rows for the relaxation, at a few levels.
//!
//! The edges of the follower's tree up to a level λ fall into *components*, and each cluster lies
//! within one. Moat cuts let all clusters share the same fractional arcs. Here each pays for its own.
//!
//! List some vertices as *anchors*. A component *belongs* to the first anchor in it, if there is one.
//! For the component that belongs to anchor k, these columns are 0 or 1:
//!
//! | Column | It is 1 if |
//! |---|---|
//! | y(k, a) | arc a is in the component |
//! | t(k, v) | vertex v is its top |
//! | z(k, v) | vertex v is in it. This is the same for all vertices of a cluster |
//!
//! They keep to three kinds of rows. All hold with zeros if no component belongs to k.
//!
//! | Row | | Since |
//! |---|---|---|
//! | top | Σᵥ t(k, v) ≤ z(k, anchor k) | a component has one top |
//! | edge | y(k, uv) + y(k, vu) ≤ z(k, v) | the tree uses an edge one way, and then holds its ends |
//! | set | t(k, S) + y(k, arcs into S) ≥ z(k, v), for v in S | the path from the top to v starts in S or enters it |
//!
//! A set row has two variants, which [`sets`] proves. A whole cluster can be a *gate*, which counts as
//! one z in place of all the ways through it. And the path can start at a *partner* in place of the top.
//!
//! Two more kinds *tie* them to the tree: Σₖ y(k, a) ≤ x(a, up to λ), and
//! Σₖ t(k, v) ≤ 1 − x(arcs into v, up to λ).
//!
//! All of that only steers. What enters a bound is one [`ComponentCut`] for each level, which is
//! built from whole-number weights of the first three kinds of rows and holds whatever they are.
//!
//! A *band* is eight anchors in a row. Their columns lie side by side, so one instruction works on all.

mod cut;
mod flow;
mod layer;
mod matrix;
mod members;
mod program;
mod separate;
mod sets;
mod setup;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use stackmst_graph::Level;

use super::columns::{Column, Columns, Evaluation};
use super::solver::lanes::{LANES, Lanes, by_lane};
use super::{Domain, Network, Row};
use crate::context::Event;
pub(crate) use layer::Layer;
pub(super) use program::LayerProgram;

/// A set of anchors, by their positions.
type Anchors = u32;

/// The bound of the multipliers of the `rows`, with the cuts of the `layers`.
pub(super) fn evaluate(
    network: &Network<'_>,
    columns: &Columns,
    rows: &[Row],
    layers: &[Arc<Layer>],
) -> Evaluation {
    let toll = |column: &Column| -> i128 {
        let cuts =
            layers.iter().map(|layer| &layer.cut).filter(|cut| cut.level() >= column.levels.high);
        cuts.map(|cut| -cut.multiplier * i128::from(cut.term(network, column.arc))).sum()
    };
    let mut evaluation = columns.evaluate_with(network, rows, toll);
    if let Evaluation::Bound(lagrangian) = &mut evaluation {
        let constants =
            layers.iter().map(|layer| layer.cut.multiplier * i128::from(layer.cut.constant));
        let Some(bound) = lagrangian.bound.checked_add(constants.sum()) else {
            return Evaluation::Overflow;
        };
        lagrangian.bound = bound;
    }
    evaluation
}

/// The layers with which the relaxation may be worth extending, by rising level; or none.
///
/// A layer can take off about the step above its level for each anchor but the first, and it takes
/// work for each edge and band. The most promising levels go first, while the work allows. If they
/// hold too little of what all levels promise, as with many distinct costs, there are no layers.
pub(crate) fn layers(network: &Network<'_>, domain: &Domain) -> Vec<Arc<Layer>> {
    let (game, tuning) = (network.game, &network.context.tuning);
    let live = (0..network.ends.len()).filter(|&edge| !domain.window(edge).is_empty()).count();
    // Finding the anchors of all levels takes a pass for each.
    let passes = game.top_level() as usize * game.vertex_count();
    if live > tuning.most_layer_edges || passes > tuning.most_layer_edges * tuning.most_layers {
        return Vec::new();
    }
    let promise = |level: Level, anchors: &[u32]| {
        (network.stake(level + 1) - network.stake(level)) * anchors.len().saturating_sub(1) as f32
    };
    let mut levels: Vec<(Level, Vec<u32>)> =
        (1..game.top_level()).map(|level| (level, anchors(network, domain, level))).collect();
    let total = |levels: &[(Level, Vec<u32>)]| -> f32 {
        levels.iter().map(|(level, anchors)| promise(*level, anchors)).sum()
    };
    let all = total(&levels);
    levels.iter_mut().for_each(|(_, anchors)| anchors.truncate(Anchors::BITS as usize));
    levels.retain(|(level, anchors)| promise(*level, anchors) > 0.0);
    levels.sort_by(|a, b| promise(b.0, &b.1).total_cmp(&promise(a.0, &a.1)));
    levels.truncate((tuning.most_layer_edges / live.max(1)).min(tuning.most_layers));
    if total(&levels) < tuning.least_layer_promise * all {
        return Vec::new();
    }
    levels.sort_unstable();
    if !levels.is_empty() {
        network.context.note(Event::Layers);
    }
    let layer = |(level, anchors)| Arc::new(Layer::new(network, domain, level, anchors));
    levels.into_iter().map(layer).collect()
}

/// A vertex of each cluster of two vertices or more: the root's first, then by falling size. An
/// early anchor owns whatever it touches, which leaves the later ones the fewest arcs.
fn anchors(network: &Network<'_>, domain: &Domain, level: Level) -> Vec<u32> {
    let (names, mut sizes) = (domain.clusters.below(level + 1), vec![0; network.vertex_count()]);
    names.iter().for_each(|&name| sizes[name as usize] += 1);
    let root = names[network.root as usize];
    let mut anchors: Vec<u32> =
        (0..names.len() as u32).filter(|&name| sizes[name as usize] > 1).collect();
    anchors.sort_by_key(|&name| (name != root, -sizes[name as usize]));
    anchors
}
