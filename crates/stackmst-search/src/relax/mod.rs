//! The directed relaxation: a linear program whose multipliers prove a bound.
//!
//! Orient the follower's tree away from a root. Then every other vertex chooses one entering arc
//! and its level, and earns that level's cost if the arc is blue. Cuts say what else a minimum
//! spanning tree must satisfy. They are added in rounds, as the fractional solution violates them.

mod clusters;
mod columns;
mod components;
mod cut;
mod domain;
mod labels;
mod levels;
mod lists;
pub(crate) mod market;
mod memory;
mod network;
mod pieces;
mod point;
mod record;
mod round;
mod separate;
mod solver;
mod start;
#[cfg(test)]
pub(crate) mod tests;

use std::sync::Arc;

use rustc_hash::FxHashSet;
use stackmst_graph::{Level, Units};
use stackmst_runtime::Halt;

use crate::context::Event;
use clusters::Link;
use columns::{Columns, Evaluation, Lagrangian};
pub(crate) use components::Layer;
use cut::Cut;
pub(crate) use cut::Witness;
pub(crate) use domain::{Count, Domain};
use memory::{Size, room_for_terms};
pub(crate) use network::Network;
pub(crate) use point::{Point, below_level, from_level};
pub(crate) use record::Record;
pub(crate) use round::RoundEffort;
use separate::STEPS_PER_WORK;
use solver::Program;

/// The terms and columns that are sorted and evaluated per unit of work.
const ENTRIES_PER_WORK: usize = 2;
/// A forced edge with less than this share needs a row.
const NEARLY_SOLD: f32 = 0.99;

/// A cut in use.
#[derive(Clone)]
struct Row {
    cut: Arc<Cut>,
    /// In fixed point.
    multiplier: i128,
    slack: f32,
    /// Its step in the solver, as a multiple of the usual. It rises while the multiplier drifts.
    boost: f32,
    /// Rises in rounds without a multiplier.
    age: u8,
}

impl Row {
    fn new(cut: Cut) -> Row {
        Row { cut: Arc::new(cut), multiplier: 0, slack: 0.0, boost: 1.0, age: 0 }
    }
}

/// The relaxation of the forests within one domain that beat the incumbent.
#[derive(Clone)]
pub(crate) struct Relaxation {
    pub(crate) domain: Domain,
    pub(crate) point: Arc<Point>,
    /// The lowest so far, in fixed point; `None` if no such forest is left.
    pub(crate) bound: Option<i128>,
    work: u64,
    rows: Vec<Row>,
    /// The levels at which each cluster has a tree of its own, rising.
    pub(crate) layers: Vec<Arc<Layer>>,
    /// In a run with a proof, the steps that are not yet in its history.
    pub(crate) records: Vec<Record>,
    /// Differs between rounds and between nodes.
    pub(crate) seed: u64,
    /// Where the solver is heading, in fixed point. It settles much sooner than the bound.
    pub(crate) estimate: i128,
    /// Whether the last round went without cuts, to let the bound catch up.
    pub(crate) is_closing: bool,
    /// By vertex, the slack in spreads from which a column has lately become the best.
    reaches: Vec<f32>,
    /// The work of one iteration of the last program.
    iteration_work: f32,
    /// The columns of the last program.
    column_count: usize,
    /// Whether the last record is a bound that narrowed nothing, so that a lower one may replace it.
    may_retract: bool,
}

impl Relaxation {
    pub(crate) fn new(network: &Network<'_>) -> Relaxation {
        let domain = Domain::new(network);
        let point = Arc::new(Point::new(domain.windows.len(), Vec::new()));
        let bound = network.game.upper_bound() << network.shift;
        let rows = start::first_rows(network, &domain, room_for_terms(network, Size::default()));
        Relaxation {
            domain,
            point,
            bound: Some(bound),
            work: 0,
            rows,
            layers: Vec::new(),
            records: Vec::new(),
            seed: 0,
            estimate: bound,
            is_closing: false,
            reaches: vec![0.0; network.vertex_count()],
            iteration_work: 0.0,
            column_count: 0,
            may_retract: false,
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let cuts = self.rows.iter().map(|row| row.cut.bytes() / Arc::strong_count(&row.cut));
        size_of::<Relaxation>()
            + cuts.sum::<usize>()
            + size_of_val(&self.rows[..])
            + self.layers.iter().map(|layer| layer.bytes()).sum::<usize>()
            + self.domain.bytes()
            + size_of_val(&self.reaches[..])
            + self.point.bytes()
    }

    fn term_count(&self) -> usize {
        self.rows.iter().map(|row| row.cut.terms.len()).sum()
    }

    fn size(&self) -> Size {
        Size { terms: self.term_count(), columns: self.column_count }
    }

    /// The work since the last call.
    pub(crate) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    /// Whether no forest in the domain beats `incumbent`.
    pub(crate) fn is_closed(&self, network: &Network<'_>, incumbent: Units) -> bool {
        self.gap(network, incumbent).is_none()
    }

    /// By how many spreads the bound must still fall for that; `None` if it is closed.
    pub(crate) fn gap(&self, network: &Network<'_>, incumbent: Units) -> Option<f32> {
        let (bound, target) = (self.bound?, network.target(incumbent));
        (bound >= target).then(|| network.to_spreads(bound - network.aim(incumbent)) as f32)
    }

    /// The part of the gap that more iterations are not expected to close.
    pub(crate) fn room(&self, network: &Network<'_>, incumbent: Units) -> f32 {
        let expected = network.to_spreads(self.estimate.saturating_sub(network.aim(incumbent)));
        self.gap(network, incumbent).map_or(0.0, |gap| gap.min(expected.max(0.0) as f32))
    }

    /// Takes a pair as joined or as apart, and builds the cuts anew that this makes stronger.
    pub(crate) fn settle_pair(&mut self, network: &Network<'_>, pair: Link, joined: bool) {
        if joined {
            self.domain.join(network, pair)
        } else {
            self.domain.part(network, pair)
        }
        for row in self.rows.iter_mut().filter(|row| joined || !row.cut.is_packing()) {
            row.cut = Arc::new(Cut::new(network, &self.domain, Witness::clone(&row.cut.witness)));
            self.work += row.cut.building_steps() / STEPS_PER_WORK;
        }
        self.layers
            .iter_mut()
            .for_each(|layer| *layer = Arc::new(layer.within(network, &self.domain)));
    }

    /// Takes a count as given. Its row stays for good.
    pub(crate) fn settle_count(&mut self, network: &Network<'_>, count: Count) {
        self.domain.counts.push(count);
        self.rows.push(Row::new(Cut::new(network, &self.domain, Witness::Count(count))));
    }

    /// Gives each cluster a tree of its own, at the levels where that may pay.
    pub(crate) fn add_layers(&mut self, network: &Network<'_>) {
        self.layers = components::layers(network, &self.domain);
    }

    /// The iterations of a run that would have the `usual` ones without layers.
    pub(crate) fn iterations(&self, network: &Network<'_>, usual: usize) -> usize {
        let factor =
            if self.layers.is_empty() { 1.0 } else { network.context.tuning.layer_iterations };
        (factor * usual as f32) as usize
    }

    /// Adds a row for each forced edge that the point does not use in full.
    fn add_sale_rows(&mut self, network: &Network<'_>) {
        let sold =
            |row: &Row| if let Witness::Sale(edge) = *row.cut.witness { Some(edge) } else { None };
        let known: FxHashSet<u32> = self.rows.iter().filter_map(sold).collect();
        for edge in self.domain.forced_edges().into_iter().filter(|edge| !known.contains(edge)) {
            if from_level(self.point.of_edge(edge as usize), 0) < NEARLY_SOLD {
                network.context.note(Event::SoldRow);
                self.rows.push(Row::new(Cut::new(network, &self.domain, Witness::Sale(edge))));
            }
        }
    }

    /// Notes the present multipliers for the proof.
    fn record_bound(&mut self, network: &Network<'_>) {
        if network.context.proving {
            let used = self.rows.iter().filter(|row| row.multiplier > 0);
            let cuts = used.map(|row| (Arc::clone(&row.cut.witness), row.multiplier));
            let layers =
                self.layers.iter().map(|own| (Arc::clone(&own.cut.witness), own.cut.multiplier));
            self.records.push(Record::Bound { cuts: cuts.collect(), layers: layers.collect() });
        }
    }

    /// A proof needs the multipliers that narrow the domain, and of the others only the best.
    fn record_progress(&mut self, network: &Network<'_>, lowers: bool, narrows: bool) {
        self.records.extend((lowers && self.may_retract).then_some(Record::Retract));
        if lowers || narrows {
            self.record_bound(network);
            self.may_retract = !narrows;
        }
    }

    /// The bound of the present multipliers, unless it closes the domain.
    fn evaluate(
        &mut self,
        network: &Network<'_>,
        columns: &Columns,
        incumbent: Units,
    ) -> Option<Lagrangian> {
        match components::evaluate(network, columns, &self.rows, &self.layers) {
            Evaluation::Bound(lagrangian) if lagrangian.bound >= network.target(incumbent) => {
                Some(lagrangian)
            }
            Evaluation::Overflow if self.rows.iter().any(|row| row.multiplier > 0) => {
                self.rows.iter_mut().for_each(|row| row.multiplier = 0);
                self.evaluate(network, columns, incumbent)
            }
            Evaluation::Overflow => unreachable!("bug: the costs alone overflow"),
            Evaluation::Bound(_) | Evaluation::Empty => {
                self.record_bound(network);
                self.bound = None;
                None
            }
        }
    }

    /// Runs the solver for `iterations`, and narrows the domain by what that proves.
    pub(crate) fn improve(
        &mut self,
        network: &Network<'_>,
        incumbent: Units,
        iterations: usize,
    ) -> Result<(), Halt> {
        let wider = network.context.proving.then(|| self.domain.clone());
        if !self.domain.propagate(network) {
            self.bound = None;
        }
        if wider.is_some_and(|wider| self.bound.is_none() || self.domain.is_narrower_than(&wider)) {
            self.records.push(Record::Propagate);
            self.may_retract = false;
        }
        let Some(gap) = self.gap(network, incumbent) else { return Ok(()) };
        self.add_sale_rows(network);
        let (limits, terms, arcs) =
            (network.context.limits, self.term_count(), self.domain.windows.len());
        let mut lease = limits.lease();
        lease.insist(self.size().working_bytes(network));
        let breaks: Vec<Level> = self.layers.iter().map(|layer| layer.cut.level() + 1).collect();
        let columns = Columns::with_breaks(network, &self.domain, &self.rows, |_| &breaks);
        self.column_count = columns.all.len();
        self.work += ((terms + arcs + columns.all.len()) / ENTRIES_PER_WORK) as u64;
        limits.check()?;
        let Some(before) = self.evaluate(network, &columns, incumbent) else { return Ok(()) };
        let mut program = Program::new(network, &columns, &before.slacks, self, gap);
        program.iterate(iterations)?;
        self.work += program.work(iterations);
        self.iteration_work = program.work(iterations) as f32 / iterations as f32;
        let fall = program.finish(network, iterations, self);
        self.estimate = before.bound.saturating_sub(network.to_fixed(fall));
        if let Some(after) = self.evaluate(network, &columns, incumbent) {
            let room = after.bound - network.target(incumbent);
            self.update_reaches(network, &columns, &before, &after);
            let wider = network.context.proving.then(|| self.domain.clone());
            columns.restrict(network, &after.slacks, room, &mut self.domain);
            if let Some(wider) = wider {
                let narrows = self.domain.is_narrower_than(&wider);
                self.record_progress(network, Some(after.bound) < self.bound, narrows);
            }
            self.bound = self.bound.min(Some(after.bound));
            if self.domain.forced.contains(&true) {
                network.context.note(Event::EdgeForced);
            }
        }
        Ok(())
    }

    /// Where values move far, the next program needs more columns, or it would miss their rise.
    fn update_reaches(
        &mut self,
        network: &Network<'_>,
        columns: &Columns,
        before: &Lagrangian,
        after: &Lagrangian,
    ) {
        let tuning = &network.context.tuning;
        for (reach, range) in self.reaches.iter_mut().zip(columns.starts.windows(2)) {
            let best = (range[0]..range[1]).find(|&column| after.slacks[column] == 0);
            let risen = best.map_or(0.0, |column| network.to_spreads(before.slacks[column]) as f32);
            *reach = (tuning.decay * *reach).max(tuning.reach_growth * risen);
        }
    }
}
