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

use columns::Columns;
use cut::Cut;
pub(crate) use cut::{Point, from_level};
pub(crate) use domain::Domain;
pub(crate) use network::Network;
use solver::Program;

/// The most edges that one family of cuts looks at in a round, and the most terms of all cuts.
const MOST_LOOKS: usize = 8_000_000;
const MOST_TERMS: usize = 4_000_000;
/// What a term takes in two programs and among the candidates for it, with room to spare.
const BYTES_PER_TERM: u64 = 160;
const LOOKS_PER_EDGE: usize = 400;
/// A cut is dropped after this many rounds without a multiplier, and sooner if it is slack.
const MOST_IDLE: u8 = 3;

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
    rows: Vec<Row>,
    rounds: u64,
    /// Where the solver is heading, in fixed point. It settles much sooner than the bound.
    estimate: f64,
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
            rows: Vec::new(),
            rounds: 0,
            estimate: 0.0,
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

    /// Whether no forest in the domain beats `incumbent`.
    pub(crate) fn is_closed(&self, network: &Network<'_>, incumbent: Units) -> bool {
        self.bound < network.target(incumbent)
    }

    /// By about how much the relaxation's value must still fall for that.
    pub(crate) fn room(&self, network: &Network<'_>, incumbent: Units) -> f32 {
        (self.estimate.min(self.bound as f64) - network.target(incumbent) as f64).max(0.0) as f32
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
        limits.check()?;
        let mut evaluation = columns.evaluate(network, &self.rows);
        self.bound = self.bound.min(evaluation.bound);
        self.work += columns.entries.len() as u64 / 4;
        if !self.is_closed(network, incumbent) {
            limits.check()?;
            let mut program =
                Program::new(network, &columns, &evaluation.slacks, &self.rows, &self.point);
            program.iterate(iterations, limits)?;
            self.work += (program.size() * (iterations + 12) / 48) as u64;
            (self.point, self.estimate) = program.finish(self.domain.windows.len(), &mut self.rows);
            evaluation = columns.evaluate(network, &self.rows);
            self.bound = self.bound.min(evaluation.bound);
        }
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

    /// Drops the cuts that have been idle, and adds violated ones.
    pub(crate) fn separate(&mut self, network: &Network<'_>, limits: &Limits) -> Result<(), Halt> {
        self.rows.retain_mut(|row| {
            row.idle =
                if row.multiplier > 0.0 { 0 } else { row.idle + 1 + u8::from(row.slack > 0.1) };
            row.idle < MOST_IDLE
        });
        self.rounds += 1;
        let quota = network.vertex_count().max(60);
        let allowance = (LOOKS_PER_EDGE * network.ends.len()).min(MOST_LOOKS);
        let present = self.term_count();
        let room = MOST_TERMS.saturating_sub(present).min(allowance / 8);
        if room == 0 || !limits.allows(BYTES_PER_TERM * (present + room) as u64) {
            return Ok(());
        }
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
        let mut terms = 0;
        let fits = |cut: &Cut| {
            let before = terms;
            terms += cut.terms.len();
            before < room
        };
        let fresh: Vec<Cut> =
            cuts.into_iter().filter(|cut| !known.contains(cut)).take_while(fits).collect();
        self.rows.extend(fresh.into_iter().map(|cut| Row::new(cut, false)));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use stackmst_graph::{InstanceBuilder, Presolved};

    use super::*;

    #[test]
    fn the_solver_recovers_from_steps_that_are_too_long() {
        let limits = Limits::default();
        for seed in 0..5 {
            let (mut random, mut builder) =
                (stackmst_dp::Random::new(seed), InstanceBuilder::new());
            for vertex in 1..30 {
                let (own, cost) = (vertex.to_string(), 1 + random.below(100) as u64);
                builder.red(&own, &random.below(vertex).to_string(), cost.into()).unwrap();
                for _ in 0..2 {
                    builder.blue(&own, &random.below(vertex).to_string()).unwrap();
                }
            }
            let instance = builder.build().unwrap();
            let presolved = Presolved::new(&instance).unwrap();
            let largest = presolved.blocks().iter().max_by_key(|block| block.game().blue().len());
            let network = Network::new(largest.unwrap().game());
            let mut root = Relaxation::new(&network);
            for _ in 0..10 {
                root.separate(&network, &limits).unwrap();
                root.improve(&network, 0, 100, &limits).unwrap();
            }
            let columns = Columns::new(&network, &root.domain, &root.rows);
            let slacks = vec![0; columns.all.len()];
            let [usual, bold] = [0.5, 4.0].map(|factor| {
                let mut rows = root.rows.clone();
                let mut program = Program::new(&network, &columns, &slacks, &rows, &root.point);
                program.scale_steps(factor);
                (0..4).for_each(|_| program.iterate(200, &limits).unwrap());
                program.finish(root.domain.windows.len(), &mut rows);
                columns.evaluate(&network, &rows).bound as f64
            });
            assert!(bold < 1.01 * usual, "seed {seed}: {bold} against {usual}");
        }
    }
}
