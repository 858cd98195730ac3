//! The search for one price list that serves several customers.
//!
//! A [`Search`] works on one block of a market in steps, with annealing and branch and cut side by
//! side. As for one customer, all budgets are counted in work.

mod anneal;
mod branch;
mod question;
#[cfg(test)]
pub(crate) mod tests;
mod tree;

use std::sync::Arc;

use stackmst_graph::market::Block;
use stackmst_graph::{Level, Units};
use stackmst_proof::market::Argument;
use stackmst_runtime::{Halt, Limits};

use crate::relax::market::Prices;
use crate::{Method, Tuning};
use anneal::Annealer;
use branch::BranchAndCut;

/// The part of the work that annealing gets while it keeps finding better lists.
const ANNEALING_SHARE: f64 = 0.4;
/// After that its part falls with that of all its work that it has done in vain, down to this.
const LEAST_ANNEALING_SHARE: f64 = 0.05;

/// The best list of a block so far, and a proven bound. Its profit only rises, and the bound only falls.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Standing {
    /// A level for each offer.
    pub list: Vec<Level>,
    /// What it earns.
    pub profit: Units,
    /// No list earns more.
    pub bound: Units,
    /// The bound before any branching, once the relaxation has one.
    pub root_bound: Option<Units>,
    /// The nodes of branch and bound.
    pub nodes: u64,
    /// The cuts that were added to linear programs.
    pub cuts: u64,
    /// All work, in the unit of budgets.
    pub work: u64,
}

impl Standing {
    /// Nothing on offer, and this bound.
    pub fn new(block: &Block, bound: Units) -> Standing {
        let list = vec![Block::WITHDRAWN; block.offers.len()];
        Standing { list, profit: 0, bound, root_bound: None, nodes: 0, cuts: 0, work: 0 }
    }

    /// Whether the list is proven best.
    pub fn is_proven(&self) -> bool {
        self.profit == self.bound
    }

    /// Replays a list, and keeps it if it earns more.
    pub fn offer(&mut self, block: &Block, list: &[Level]) {
        let profit = block.profit(list);
        if profit > self.profit {
            (self.profit, self.list) = (profit, list.to_vec());
            self.lower(self.bound);
        }
    }

    /// Takes a bound on all lists. One below a profit is a bug, and ends in a panic.
    pub fn lower(&mut self, bound: Units) {
        self.bound = self.bound.min(bound);
        let Standing { profit, bound, .. } = self;
        assert!(profit <= bound, "bug: a list earns {profit}, above the proven bound {bound}");
    }
}

/// The work on one block.
pub struct Search<'a> {
    block: &'a Block,
    limits: &'a Limits,
    /// It is made at its first turn.
    annealer: Option<Annealer<'a>>,
    /// The annealer's work so far, and when the best list last changed.
    annealed: u64,
    last_gain: u64,
    cases: BranchAndCut<'a>,
    /// The relaxation's prices at the root.
    guide: Option<Arc<Prices>>,
}

impl<'a> Search<'a> {
    /// Does no work yet. If it `is_proving`, it keeps what [`Search::argument`] needs.
    pub fn new(
        block: &'a Block,
        limits: &'a Limits,
        tuning: Tuning,
        is_proving: bool,
    ) -> Search<'a> {
        let cases = BranchAndCut::new(block, limits, tuning, is_proving);
        Search { block, limits, annealer: None, annealed: 0, last_gain: 0, cases, guide: None }
    }

    /// What the next step mostly does.
    pub fn next_method(&self) -> Method {
        self.cases.method()
    }

    /// Works for about `work`. `standing` must be of this block, and stays valid whatever the outcome.
    ///
    /// Fails with [`Halt::Stop`] at a limit, and with [`Halt::Memory`] if the relaxation does not fit. The
    /// lists have had their step even so.
    pub fn step(&mut self, standing: &mut Standing, work: u64) -> Result<(), Halt> {
        let Search { block, limits, annealed, last_gain, .. } = *self;
        let useful = (1 + last_gain) as f64 / (1 + annealed) as f64;
        let share = LEAST_ANNEALING_SHARE.max(ANNEALING_SHARE * useful.sqrt());
        let (budget, mut copy) = ((share * work as f64) as u64, standing.clone());
        let (annealer, guide) = (&mut self.annealer, self.guide.as_deref());
        let anneal = || {
            let annealer = annealer.get_or_insert_with(|| Annealer::new(block));
            annealer.improve(&mut copy, guide, budget, limits)
        };
        let (before, cases) = (standing.clone(), &mut self.cases);
        let (bounded, annealed) = limits.within_pool(|| {
            limits.both(
                limits.is_worth_sharing(work),
                || cases.advance(standing, work - budget),
                anneal,
            )
        });
        standing.offer(block, &copy.list);
        standing.work += copy.work - before.work;
        self.annealed += copy.work - before.work;
        if standing.profit > before.profit {
            self.last_gain = self.annealed;
        }
        self.guide = self.cases.root_prices();
        annealed.and(bounded)
    }

    /// The bytes that branch and cut holds between its rounds.
    pub fn bytes(&self) -> usize {
        self.cases.bytes
    }

    /// The argument of branch and cut, if it shows `bound`.
    pub fn argument(&self, bound: Units) -> Option<Argument> {
        self.cases.argument(bound)
    }
}
