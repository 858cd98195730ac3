//! Branch and cut on the relaxation: rounds of cuts at the root while they pay, and then a tree.

mod node;
mod pseudocosts;
mod split;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::Arc;

use stackmst_runtime::{Halt, Lease};

use crate::context::{Context, Event};
use crate::history::History;
use crate::relax::{Network, Point, Relaxation, RoundEffort};
use crate::subgame::Subgame;
use crate::subsolver::{Board, Relaxed, Subsolver, Turn};
use crate::{Method, Standing, local};
use tree::BranchTree;

/// The relaxation needs at least this many bytes per edge.
const BYTES_PER_EDGE: u64 = 500;
/// Writing a proof takes its history this many times over.
const HISTORY_COPIES: u64 = 3;

pub(crate) struct BranchAndCut<'a> {
    network: Network<'a>,
    lease: Lease<'a>,
    /// In a run with a proof.
    history: Option<History>,
    /// What the root's steps take in there.
    history_bytes: usize,
    stage: Stage,
}

enum Stage {
    Root(Root),
    /// With the last fractional tree of the root.
    Branching(BranchTree, Arc<Point>),
}

/// The work of the root so far, and its values in fixed point.
struct Progress {
    work: u64,
    bound: i128,
    estimate: i128,
}

struct Root {
    relaxation: Relaxation,
    /// After each round.
    progress: Vec<Progress>,
    /// The work of the rounds, and of the tables beside them.
    cut_work: u64,
    table_work: u64,
    /// The round in which it first stalled, and started anew from the incumbent.
    recentred: Option<usize>,
}

impl<'a> BranchAndCut<'a> {
    pub(crate) fn new(context: Context<'a>) -> BranchAndCut<'a> {
        let (lease, network) = (context.limits.lease(), Network::new(context));
        let relaxation = Relaxation::new(&network);
        let stage = Stage::Root(Root {
            relaxation,
            progress: Vec::new(),
            cut_work: 0,
            table_work: 0,
            recentred: None,
        });
        let history = network.context.proving.then(|| History::new(network.root, network.shift));
        BranchAndCut { network, lease, history, history_bytes: 0, stage }
    }

    /// One round at the root, or one batch of nodes. Returns the work.
    fn proceed(&mut self, board: &mut Board) -> Result<u64, Halt> {
        let (network, standing) = (&self.network, &mut board.standing);
        let (work, bound, point, method) = match &mut self.stage {
            Stage::Root(root) => {
                let work = root.round(network, standing)?;
                let records = std::mem::take(&mut root.relaxation.records);
                self.history_bytes +=
                    self.history.as_ref().map_or(0, |own| own.extend(History::ROOT, records));
                self.lease.insist(self.history_bytes + root.relaxation.bytes());
                (work, root.relaxation.bound, &root.relaxation.point, Method::Relaxation)
            }
            Stage::Branching(tree, point) => {
                let work = tree.expand_batch(network, standing)?;
                self.lease.insist(self.history_bytes + tree.bytes());
                (work, tree.bound(), &*point, Method::BranchAndBound)
            }
        };
        let bound = bound.map(|bound| network.to_profit(bound));
        standing.bound_better(bound, method, self.history.as_ref());
        board.relaxed = Some(Arc::new(Relaxed {
            point: Arc::clone(point),
            bound: bound.unwrap_or(standing.profit()),
            branching: method == Method::BranchAndBound,
        }));
        if let Stage::Root(root) = &self.stage
            && root.is_done(network, standing)
        {
            let point = Arc::clone(&root.relaxation.point);
            self.stage = Stage::Branching(
                BranchTree::new(root.relaxation.clone(), self.history.clone()),
                point,
            );
        }
        Ok(work)
    }
}

impl Drop for BranchAndCut<'_> {
    fn drop(&mut self) {
        if let Stage::Branching(tree, _) = &mut self.stage {
            tree.discard(self.network.context.limits);
        }
    }
}

impl Subsolver for BranchAndCut<'_> {
    fn advance(
        &mut self,
        work: u64,
        context: &Context<'_>,
        board: &mut Board,
    ) -> Result<Turn, Halt> {
        let mut spent = 0;
        while spent < work && !board.standing.is_proven() {
            context.limits.check()?;
            // All else gives way when memory is short, but a proof needs its whole history.
            let recorded = match &self.stage {
                Stage::Root(_) => 0,
                Stage::Branching(tree, _) => tree.history_bytes(),
            };
            if !context.limits.allows(
                BYTES_PER_EDGE * context.edge_count()
                    + HISTORY_COPIES * (self.history_bytes + recorded) as u64,
            ) {
                return Err(Halt::Memory);
            }
            spent += self.proceed(board)?;
        }
        Ok(Turn::of(spent))
    }
}

impl Root {
    /// Returns the work.
    fn round(&mut self, network: &Network<'_>, standing: &mut Standing) -> Result<u64, Halt> {
        let (context, tuning) = (&network.context, &network.context.tuning);
        let rounds = self.progress.len();
        let iterations = tuning
            .most_root_iterations
            .min(tuning.first_root_iterations + tuning.more_root_iterations * rounds);
        if rounds == tuning.rounds_before_layers {
            self.relaxation.add_layers(network);
        }
        let is_layered = !self.relaxation.layers.is_empty();
        let usual = if is_layered { tuning.most_root_iterations } else { iterations };
        let iterations = self.relaxation.iterations(network, usual);
        let effort = RoundEffort { iterations, separation: 1.0 };
        // The shares of the layers would not follow the tree's to the incumbent.
        if !is_layered && self.recentred.is_none() && self.has_stalled(network, standing) {
            self.recentred = Some(rounds);
            self.relaxation.recentre(network, standing.bought(), standing.profit())?;
        }
        self.relaxation.round(network, standing.profit(), effort)?;
        let mut work =
            1 + self.relaxation.take_work() + tuning.rounding_work_per_edge * context.edge_count();
        self.cut_work += work;
        let Some(bound) = self.relaxation.bound else { return Ok(work) };
        self.progress.push(Progress {
            work: self.cut_work,
            bound,
            estimate: self.relaxation.estimate,
        });

        standing.accept(network.game, &local::round(network.game, &self.relaxation.point));

        if is_layered {
            let run = (tuning.near_share * work as f32) as u64;
            let forest = local::near(context, &self.relaxation.point, run, self.relaxation.seed);
            standing.accept(network.game, &forest);
            work += run;
        }

        // Tables save up until their budget is a good part of all that they have had.
        let before = self.table_work;
        let budget =
            ((tuning.root_table_share * self.cut_work as f64) as u64).saturating_sub(before);
        if budget > before + tuning.least_table_work_per_edge * context.edge_count()
            && !standing.is_proven()
        {
            self.run_tables(network, standing, budget)?;
        }
        Ok(work + self.table_work - before)
    }

    /// Solves what the domain leaves if that is little, which is a proof. Otherwise looks for a
    /// better forest among the prices that the fractional tree and the incumbent use.
    fn run_tables(
        &mut self,
        network: &Network<'_>,
        standing: &mut Standing,
        budget: u64,
    ) -> Result<(), Halt> {
        let (context, mut budget) = (&network.context, budget);
        if let Some(subgame) = Subgame::allowed_by(context, &self.relaxation.domain, budget) {
            budget /= 2;
            if let Some(bought) = subgame.solve(budget, &mut self.table_work)? {
                context.note(Event::DomainTables);
                standing.accept(network.game, &bought);
                self.relaxation.bound = None;
                return Ok(());
            }
        }
        let mut subgame = Subgame::new(context);
        subgame.allow_forest(standing.bought());
        subgame.allow_point(&self.relaxation.point, context.tuning.menu_share);
        if let Some(bought) = subgame.solve(budget, &mut self.table_work)? {
            standing.accept(network.game, &bought);
        }
        Ok(())
    }

    /// Whether it is time to split.
    fn is_done(&self, network: &Network<'_>, standing: &Standing) -> bool {
        let wait = network.context.tuning.rounds_after_recentring;
        let is_centred = self.recentred.is_some_and(|round| self.progress.len() > round + wait);
        (is_centred || !self.relaxation.layers.is_empty()) && self.has_stalled(network, standing)
    }

    /// Whether the latest part of the work has closed too little of the gap. The solver's estimate
    /// tells that sooner than the bound, once the two are near.
    fn has_stalled(&self, network: &Network<'_>, standing: &Standing) -> bool {
        let (tuning, incumbent) = (&network.context.tuning, standing.profit());
        let Some(gap) = self.relaxation.gap(network, incumbent) else { return false };
        let Some(now) = self.progress.last() else { return false };
        let since = ((1.0 - tuning.stall_window) * self.cut_work as f64) as u64;
        let then =
            &self.progress[self.progress.partition_point(|own| own.work < since).saturating_sub(1)];
        let is_near = self.relaxation.room(network, incumbent) >= tuning.near_estimate * gap;
        let gained = if is_near {
            then.estimate.saturating_sub(now.estimate)
        } else {
            then.bound - now.bound
        };
        let haste = if self.relaxation.layers.is_empty() { 1.0 } else { tuning.layer_haste };
        haste * self.progress.len() as f32 >= tuning.least_root_rounds as f32
            && network.to_spreads(gained).abs() as f32 <= haste * tuning.stall_gain * gap
    }
}
