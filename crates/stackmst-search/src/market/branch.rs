//! Branch and cut on the prices: rounds of cuts at the root while they pay, and then a tree.
//!
//! A node is split by asking whether an edge is on offer at some level or below. "Yes" gives every
//! customer a red edge there, and "no" gives the edge a floor.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use stackmst_graph::market::{Block, Piece};
use stackmst_graph::{Level, Units};
use stackmst_proof::market::{Argument, Step};
use stackmst_runtime::{Halt, Lease, Limits};

use super::Standing;
use super::question::{Pseudocosts, Question};
use crate::relax::market::{Centre, Joint, Networks, Prices};
use crate::{Method, Tuning};

/// What a piece's network takes for each edge and for each level of the block.
const BYTES_PER_EDGE: usize = 500;
const BYTES_PER_LEVEL: usize = 24;
/// The iterations of the first round at the root, how many more each round gets, and the most.
const FIRST_ITERATIONS: usize = 40;
const MORE_ITERATIONS: usize = 3;
const ROOT_ITERATIONS: usize = 110;
/// Cuts near the best list are those that bind in the end. One round in this many looks for the others.
const ROUNDS_PER_PLAIN_ROUND: usize = 3;
/// The search for cuts takes this part of the solver's time.
const SEPARATION: f64 = 0.6;
/// The root gets at least this many rounds. It is left when the latest third of them has closed less
/// than this part of the gap.
const LEAST_ROOT_ROUNDS: usize = 20;
const ROOT_STALL: f64 = 0.08;
/// It then starts anew from the best list, and gets this many more.
const ROUNDS_AFTER_RECENTRING: usize = 5;
/// The iterations of a round at a node, and the most rounds. It gets the next while one closes this part
/// of its gap, or the solver expects to.
const NODE_ITERATIONS: usize = 50;
const NODE_ROUNDS: usize = 12;
const NODE_STALL: f64 = 0.15;
/// The most nodes that are split side by side. Early splits teach the most, so batches grow by one only
/// after this many nodes.
const LARGEST_BATCH: usize = 4;
const NODES_PER_BATCH_STEP: usize = 16;

/// What is said of a node, and where its children for "no" and "yes" are if it is split.
struct Entry {
    step: Option<Step>,
    children: usize,
}

pub(super) struct BranchAndCut<'a> {
    block: &'a Block,
    limits: &'a Limits,
    tuning: Tuning,
    is_proving: bool,
    /// They are made at the first turn.
    networks: Option<Networks<'a>>,
    lease: Lease<'a>,
    /// The root's bound after each round, and once it has stalled, the number of its last.
    progress: Vec<i128>,
    last_round: Option<usize>,
    root_prices: Option<Arc<Prices>>,
    /// The nodes that may hold a better list, by bound and number, with the bytes that each takes.
    open: BTreeMap<(i128, Reverse<usize>), (Joint, usize)>,
    /// For each node. Without a proof they have no steps.
    entries: Vec<Entry>,
    /// What all of that takes.
    pub(super) bytes: usize,
    pseudocosts: Pseudocosts,
    /// The lowest bound that it has shown.
    shown: Units,
}

impl<'a> BranchAndCut<'a> {
    pub(super) fn new(
        block: &'a Block,
        limits: &'a Limits,
        tuning: Tuning,
        is_proving: bool,
    ) -> Self {
        BranchAndCut {
            block,
            limits,
            tuning,
            is_proving,
            networks: None,
            lease: limits.lease(),
            progress: Vec::new(),
            last_round: None,
            root_prices: None,
            open: BTreeMap::new(),
            entries: Vec::new(),
            bytes: 0,
            pseudocosts: Pseudocosts::default(),
            shown: Units::MAX,
        }
    }

    fn is_at_root(&self) -> bool {
        self.last_round.is_none_or(|last| self.progress.len() <= last)
    }

    pub(super) fn method(&self) -> Method {
        if self.is_at_root() { Method::Relaxation } else { Method::BranchAndBound }
    }

    pub(super) fn root_prices(&self) -> Option<Arc<Prices>> {
        self.root_prices.clone()
    }

    pub(super) fn advance(&mut self, standing: &mut Standing, work: u64) -> Result<(), Halt> {
        let (block, end) = (self.block, standing.work + work);
        if self.networks.is_none() {
            let own = |piece: &Piece| {
                BYTES_PER_EDGE * (piece.blue.len() + piece.red.len())
                    + BYTES_PER_LEVEL * block.prices.len()
            };
            self.bytes = block.pieces.iter().map(own).sum();
            self.lease.resize(self.bytes)?;
        }
        let fresh = || Networks::new(block, self.limits, self.tuning);
        let networks = self.networks.take().unwrap_or_else(fresh);
        let mut outcome = Ok(());
        while outcome.is_ok() && standing.work < end && !standing.is_proven() {
            outcome = self.proceed(&networks, standing);
        }
        (standing.cuts, self.networks) = (networks.cuts(), Some(networks));
        outcome
    }

    /// One round at the root, or one batch of nodes. Whatever the outcome, every list that beats the
    /// standing is then in an open node.
    fn proceed(&mut self, networks: &Networks<'_>, standing: &mut Standing) -> Result<(), Halt> {
        self.limits.check()?;
        self.prune(networks, standing);
        if standing.is_proven() {
            return Ok(());
        }
        self.lease.resize(self.bytes)?;
        let outcome = match self.is_at_root() {
            true => self.round_at_root(networks, standing),
            false => self.split_batch(networks, standing),
        };
        self.prune(networks, standing);
        outcome
    }

    /// Drops the nodes that cannot beat the standing, and hands it the bound of the rest.
    fn prune(&mut self, networks: &Networks<'_>, standing: &mut Standing) {
        let target = networks.target(standing.profit);
        while let Some(node) = self.open.first_entry().filter(|node| node.key().0 < target) {
            self.bytes -= node.remove().1;
        }
        if !self.entries.is_empty() {
            let highest = self.open.last_key_value().map(|node| networks.to_profit(node.0.0));
            self.shown = highest.unwrap_or(standing.profit);
            standing.lower(self.shown);
        }
        if self.is_at_root() && !self.entries.is_empty() {
            standing.root_bound = Some(standing.bound);
        }
    }

    fn round_at_root(
        &mut self,
        networks: &Networks<'_>,
        standing: &mut Standing,
    ) -> Result<(), Halt> {
        let rounds = self.progress.len();
        let iterations = ROOT_ITERATIONS.min(FIRST_ITERATIONS + MORE_ITERATIONS * rounds);
        let mut root =
            self.take_best().map_or_else(|| Joint::new(networks, self.is_proving), |n| n.1);
        let outcome = match rounds {
            0 => root.improve(networks, standing.profit, iterations),
            _ => {
                let leans =
                    self.last_round.is_none() && !rounds.is_multiple_of(ROUNDS_PER_PLAIN_ROUND);
                let centre = leans.then(|| Centre::new(networks, &standing.list));
                round(networks, &mut root, standing.profit, iterations, centre.as_ref())
            }
        };
        if root.bound == i128::MAX {
            return outcome;
        }
        self.root_prices = Some(Arc::clone(&root.prices));
        self.progress.push(root.bound);
        let gained = (self.progress[self.progress.len() * 2 / 3] - root.bound) as f64;
        let has_stalled = gained <= ROOT_STALL * gap(networks, root.bound, standing.profit);
        if self.last_round.is_none() && rounds >= LEAST_ROOT_ROUNDS && has_stalled {
            root.recentre(&Centre::new(networks, &standing.list));
            self.last_round = Some(rounds + ROUNDS_AFTER_RECENTRING);
        }
        self.entries.resize_with(1, || Entry { step: None, children: 0 });
        self.settle(0, root, standing);
        outcome
    }

    /// The open node with the highest bound. When memory is short the latest, so that few stay open.
    fn take_best(&mut self) -> Option<(usize, Joint)> {
        let key = match self.limits.allows(2 * self.bytes as u64) {
            true => *self.open.last_key_value()?.0,
            false => *self.open.keys().min_by_key(|key| key.1)?,
        };
        let (node, bytes) = self.open.remove(&key)?;
        self.bytes -= bytes;
        Some((key.1.0, node))
    }

    /// Takes in a node whose bound is new, and the list nearest to its prices.
    fn settle(&mut self, number: usize, mut node: Joint, standing: &mut Standing) {
        standing.work += 1 + node.take_work();
        let rounded = |offer| node.prices.rounded(self.block, offer, 0.5);
        standing.offer(self.block, &Vec::from_iter((0..node.ranges.len()).map(rounded)));
        self.record(number, node.multipliers.clone().map(Step::Bound));
        let bytes = node.bytes();
        self.bytes += bytes;
        self.open.insert((node.bound, Reverse(number)), (node, bytes));
    }

    fn record(&mut self, number: usize, step: Option<Step>) {
        let bytes = |step: &Option<Step>| match step {
            Some(Step::Bound(multipliers)) => multipliers.bytes(),
            _ => 0,
        };
        let own = &mut self.entries[number].step;
        self.bytes = self.bytes + bytes(&step) - bytes(own);
        *own = step;
    }

    fn split_batch(
        &mut self,
        networks: &Networks<'_>,
        standing: &mut Standing,
    ) -> Result<(), Halt> {
        let size = LARGEST_BATCH.min(1 + self.entries.len() / NODES_PER_BATCH_STEP);
        let batch: Vec<(usize, Joint)> = (0..size).map_while(|_| self.take_best()).collect();
        let (pseudocosts, incumbent) = (&self.pseudocosts, standing.profit);
        let splits = self.limits.map(true, batch.iter().collect(), |(_, node)| {
            let mut lessons = Vec::new();
            let chosen = pseudocosts.choose(networks, node, incumbent, &mut lessons)?;
            let Some((question, children)) = chosen else { return Ok((None, lessons)) };
            let bounded = self.limits.map(true, children.into(), |mut child: Joint| {
                bound(networks, &mut child, incumbent).map(|()| child)
            });
            Ok((Some((question, bounded.into_iter().collect::<Result<Vec<_>, _>>()?)), lessons))
        });
        let mut outcome = Ok(());
        for ((number, node), split) in batch.into_iter().zip(splits) {
            match split {
                Err(halt) => {
                    outcome = Err(halt);
                    self.settle(number, node, standing);
                }
                Ok((None, _)) => {
                    let list: Vec<Level> = node.ranges.iter().map(|range| range.last()).collect();
                    standing.offer(self.block, &list);
                    self.record(number, Some(Step::Decided));
                }
                Ok((Some((question, children)), lessons)) => {
                    lessons.into_iter().for_each(|lesson| self.pseudocosts.learn(lesson));
                    let Question { offer, level, .. } = question;
                    self.record(number, Some(Step::Split { offer: offer as u32, level }));
                    self.entries[number].children = self.entries.len();
                    for (child, yes) in children.into_iter().zip([false, true]) {
                        self.pseudocosts.learn(question.lesson(
                            networks,
                            yes,
                            [&node, &child],
                            incumbent,
                        ));
                        self.entries.push(Entry { step: None, children: 0 });
                        self.bytes += 2 * size_of::<Entry>();
                        self.settle(self.entries.len() - 1, child, standing);
                        standing.nodes += 1;
                    }
                }
            }
        }
        outcome
    }

    /// The whole tree, if it shows `bound` and the run is one with a proof.
    pub(super) fn argument(&self, bound: Units) -> Option<Argument> {
        let networks = self.networks.as_ref().filter(|_| self.shown <= bound)?;
        let (mut steps, mut pending) = (Vec::new(), vec![0]);
        while let Some(Entry { step, children }) = pending.pop().map(|number| &self.entries[number])
        {
            pending.extend([children + 1, *children].into_iter().filter(|_| *children > 0));
            steps.push(step.clone()?);
        }
        let roots = networks.all.iter().map(|network| network.root).collect();
        Some(Argument::Cases { shift: networks.shift, roots, steps })
    }
}

/// By how much a bound must still fall to close its node, in fixed point.
pub(super) fn gap(networks: &Networks<'_>, bound: i128, incumbent: Units) -> f64 {
    (bound.saturating_sub(networks.target(incumbent)) as f64 + 1.0).max(0.0)
}

/// New rows, and then the solver. Where that is heading for a proof, new rows would only unsettle it.
fn round(
    networks: &Networks<'_>,
    node: &mut Joint,
    incumbent: Units,
    iterations: usize,
    centre: Option<&Centre>,
) -> Result<(), Halt> {
    node.is_closing = !node.is_closing && gap(networks, node.estimate, incumbent) == 0.0;
    if !node.is_closing {
        node.separate(networks, (SEPARATION * iterations as f64) as usize, centre)?;
    }
    node.improve(networks, incumbent, iterations)
}

/// Rounds at a node, while they close a good part of its gap.
fn bound(networks: &Networks<'_>, node: &mut Joint, incumbent: Units) -> Result<(), Halt> {
    for _ in 0..NODE_ROUNDS {
        let before = gap(networks, node.bound, incumbent);
        if before == 0.0 {
            break;
        }
        round(networks, node, incumbent, NODE_ITERATIONS, None)?;
        let expected = gap(networks, node.bound.min(node.estimate), incumbent);
        if expected > (1.0 - NODE_STALL) * before {
            break;
        }
    }
    Ok(())
}
