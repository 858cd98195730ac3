//! The directed relaxation: a linear program whose multipliers prove a bound.
//!
//! Orient the follower's tree away from a root. Then every other vertex chooses one entering arc
//! and its level, and earns that level's cost if the arc is blue. Cuts say what else a minimum
//! spanning tree must satisfy. They are added in rounds, as the fractional solution violates them.

mod columns;
mod cut;
mod domain;
mod levels;
mod network;
mod pattern;
mod separate;
mod solver;

use std::sync::Arc;

use rustc_hash::FxHashSet;
use stackmst_dp::{Halt, Limits};
use stackmst_graph::Units;

use crate::knob;
use columns::Columns;
use cut::Cut;
pub(crate) use cut::{Point, from_level};
pub(crate) use domain::{Domain, Window};
pub(crate) use network::Network;
use solver::Program;

/// The most edges that one family of cuts looks at in a round, and the most terms of all cuts.
const MOST_LOOKS: usize = 8_000_000;
const MOST_TERMS: usize = 4_000_000;

/// A cut in use.
#[derive(Clone)]
struct Row {
    cut: Arc<Cut>,
    /// The row of a forced edge is a lower limit, not an upper one.
    forces: bool,
    /// In fixed point.
    multiplier: f32,
    slack: f32,
    /// Rounds since its multiplier was positive.
    idle: u8,
}

impl Row {
    fn new(cut: Cut, forces: bool) -> Row {
        Row { cut: Arc::new(cut), forces, multiplier: 0.0, slack: 0.0, idle: 0 }
    }

    fn sign(&self) -> i32 {
        if self.forces { -1 } else { 1 }
    }
}

/// The relaxation of the forests within one domain that beat the incumbent.
#[derive(Clone)]
pub(crate) struct Relaxation {
    pub(crate) domain: Domain,
    pub(crate) point: Point,
    /// The lowest so far, in fixed point.
    pub(crate) bound: i128,
    work: u64,
    pub(crate) size: usize,
    rows: Vec<Row>,
    pub(crate) balance: f32,
    rounds: u64,
}

impl Relaxation {
    pub(crate) fn new(network: &Network<'_>) -> Relaxation {
        let domain = Domain::new(network);
        let point = Point::new(domain.windows.len(), Vec::new());
        Relaxation {
            domain,
            point,
            bound: i128::MAX,
            work: 0,
            size: 0,
            rows: Vec::new(),
            balance: knob(4),
            rounds: 0,
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let cuts = self
            .rows
            .iter()
            .map(|row| (64 + size_of_val(&row.cut.terms[..])) / Arc::strong_count(&row.cut));
        cuts.sum::<usize>()
            + size_of_val(&self.rows[..])
            + 9 * self.domain.windows.len()
            + self.point.bytes()
            + 256
    }

    /// What a round needs besides.
    fn working_bytes(&self) -> usize {
        24 * self.term_count() + 100 * self.domain.windows.len()
    }

    fn term_count(&self) -> usize {
        self.rows.iter().map(|row| row.cut.terms.len()).sum()
    }

    /// The work since the last call.
    pub(crate) fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    pub(crate) fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Whether no forest in the domain beats `incumbent`.
    pub(crate) fn is_closed(&self, network: &Network<'_>, incumbent: Units) -> bool {
        self.bound < network.target(incumbent)
    }

    /// Adds a row for each forced edge that the point does not use in full.
    fn add_forcing_rows(&mut self) {
        let known: FxHashSet<u32> =
            self.rows.iter().filter(|row| row.forces).map(|row| row.cut.terms[0].0 / 2).collect();
        for edge in self.domain.forced_edges().into_iter().filter(|edge| !known.contains(edge)) {
            if from_level(self.point.of_edge(edge as usize), 0) < 0.99 {
                self.rows.push(Row::new(
                    Cut { terms: vec![(2 * edge, 0), (2 * edge + 1, 0)], limit: 1 },
                    true,
                ));
            }
        }
    }

    /// Runs the solver for `iterations`, and narrows the domain by what that proves.
    pub(crate) fn improve(
        &mut self,
        network: &Network<'_>,
        incumbent: Units,
        iterations: usize,
        limits: &Limits,
    ) -> Result<(), Halt> {
        if !self.domain.propagate(network) {
            self.bound = i128::MIN;
            return Ok(());
        }
        self.add_forcing_rows();
        let mut lease = limits.lease();
        lease.insist(self.working_bytes());
        let columns = Columns::new(network, &self.domain, &self.rows);
        let mut evaluation = columns.evaluate(network, &self.rows);
        let stretch = (knob(5) as usize).max(iterations / knob(16) as usize).min(iterations);
        for _ in 0..iterations / stretch {
            self.bound = self.bound.min(evaluation.bound);
            if self.is_closed(network, incumbent) {
                return Ok(());
            }
            let mut program = Program::new(
                network,
                &columns,
                &evaluation.slacks,
                &self.rows,
                &self.point,
                knob(6),
            );
            for _ in 0..knob(15) as usize {
                let ratio = program.iterate(stretch / knob(15) as usize, self.balance, limits)?;
                if ratio.is_normal() {
                    self.balance = (self.balance.powf(1.0 - knob(7))
                        * (ratio * knob(17)).powf(knob(7)))
                    .clamp(0.003, 10.0);
                }
            }
            self.size = program.size();
            self.work += (program.size() * (stretch + 16) + 8 * columns.entries.len()) as u64 / 40;
            self.point = program.finish(self.domain.windows.len(), &mut self.rows);
            evaluation = columns.evaluate(network, &self.rows);
        }
        self.bound = self.bound.min(evaluation.bound);
        if !self.is_closed(network, incumbent) {
            columns.restrict(
                network,
                &evaluation.slacks,
                evaluation.bound - network.target(incumbent),
                &mut self.domain,
            );
        }
        Ok(())
    }

    /// Drops the cuts that have been idle, and adds violated ones. Returns how many.
    pub(crate) fn separate(
        &mut self,
        network: &Network<'_>,
        limits: &Limits,
    ) -> Result<usize, Halt> {
        self.rows.retain_mut(|row| {
            row.idle =
                if row.multiplier > 0.0 { 0 } else { row.idle + 1 + u8::from(row.slack > 0.1) };
            row.idle < knob(8) as u8
        });
        self.rounds += 1;
        let quota = (network.vertex_count() as f32 * knob(9)).max(60.0) as usize;
        let allowance = ((knob(18) as usize) * network.ends.len()).min(MOST_LOOKS);
        let mut room = MOST_TERMS;
        while room > 0
            && !limits.allows(100 * room.min(2 * self.term_count() + allowance / 8) as u64)
        {
            room /= 2;
        }
        let mut room = room.saturating_sub(self.term_count()).min(allowance / 8);
        let (cuts, work) = separate::separate(
            network,
            &self.domain,
            &self.point,
            [quota, allowance],
            self.rounds,
            limits,
        )?;
        self.work += work / 3;
        let known: FxHashSet<&Cut> = self.rows.iter().map(|row| &*row.cut).collect();
        let fresh: Vec<Row> = cuts
            .into_iter()
            .filter(|cut| !known.contains(cut))
            .take_while(|cut| {
                let before = room;
                room = room.saturating_sub(cut.terms.len());
                before > 0
            })
            .map(|cut| Row::new(cut, false))
            .collect();
        let count = fresh.len();
        self.rows.extend(fresh);
        Ok(count)
    }
}
