//! Branch and bound on the relaxation.
//!
//! The open nodes' domains hold every forest that beats the incumbent, so the highest of their
//! bounds is a proven bound. Nodes are split in batches whose size does not depend on the number of
//! threads, and whose results are merged in order.

mod history;
mod split;

use std::collections::BTreeMap;

use stackmst_dp::{Halt, Limits};
use stackmst_graph::Units;

use crate::local::{self, Schedule};
use crate::relax::{Network, Relaxation};
use crate::subgame::Subgame;
use crate::{Method, Standing};
use history::{History, Lesson};

/// The most nodes that are split at a time.
const BATCH: usize = 6;
/// The rounds of cuts at a node, and the iterations of the solver in each.
const ROUNDS: usize = 4;
const ITERATIONS: usize = 60;

/// The open nodes, by bound and then age.
pub(crate) struct Tree {
    open: BTreeMap<(i128, u64), (Relaxation, usize)>,
    /// The keys of the open nodes that were made while memory was short, the latest last.
    dive: Vec<(i128, u64)>,
    bytes: usize,
    history: History,
    made: u64,
}

impl Tree {
    pub(crate) fn new(root: Relaxation) -> Tree {
        Tree {
            open: BTreeMap::from([((root.bound, 0), (root, 0))]),
            dive: Vec::new(),
            bytes: 0,
            history: History::default(),
            made: 0,
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    /// The most that a forest can earn if it beats the incumbent.
    pub(crate) fn bound(&self, network: &Network<'_>) -> Units {
        self.open.last_key_value().map_or(0, |(&(bound, _), _)| network.to_revenue(bound))
    }

    /// The node with the highest bound; but while memory is short the latest, so that the open
    /// nodes grow only with the depth.
    fn pop(&mut self) -> Option<Relaxation> {
        let latest = std::iter::from_fn(|| self.dive.pop()).find_map(|key| self.open.remove(&key));
        let (node, bytes) = latest.or_else(|| Some(self.open.pop_last()?.1))?;
        self.bytes -= bytes;
        Some(node)
    }

    /// Splits one batch of nodes. Returns the work.
    pub(crate) fn advance(
        &mut self,
        network: &Network<'_>,
        standing: &mut Standing,
        limits: &Limits,
    ) -> Result<u64, Halt> {
        let short = !limits.allows(4 * self.bytes as u64);
        let batch = if short { 1 } else { BATCH.min(1 + self.made as usize / 8) };
        let nodes: Vec<(u64, Relaxation)> =
            (self.made..).step_by(2).zip(std::iter::from_fn(|| self.pop()).take(batch)).collect();
        self.made += 2 * nodes.len() as u64;
        let (incumbent, history) = (standing.revenue(), &self.history);
        let outcomes = limits.map(true, nodes, |(number, node)| {
            expand(network, node, history, (incumbent, number), limits)
        });
        let mut work = 1;
        for outcome in outcomes {
            let outcome: Outcome = outcome?;
            work += outcome.work;
            outcome.forests.iter().for_each(|forest| standing.offer(network.game, forest));
            outcome.lessons.into_iter().for_each(|lesson| self.history.learn(network, lesson));
            for (number, node) in outcome.children {
                let (key, bytes) = ((node.bound, number), node.bytes());
                standing.effort.nodes += 1;
                self.dive.extend(short.then_some(key));
                self.bytes += bytes;
                self.open.insert(key, (node, bytes));
            }
        }
        let target = network.target(standing.revenue());
        while let Some(closed) = self.open.first_entry().filter(|node| node.key().0 < target) {
            self.bytes -= closed.remove().1;
        }
        standing.tighten(self.bound(network), Method::BranchAndBound);
        Ok(work)
    }
}

#[derive(Default)]
struct Outcome {
    children: Vec<(u64, Relaxation)>,
    forests: Vec<Vec<u32>>,
    lessons: Vec<Lesson>,
    work: u64,
}

/// Splits a node, and bounds its children, which get the numbers after `number`.
fn expand(
    network: &Network<'_>,
    node: Relaxation,
    history: &History,
    (incumbent, number): (Units, u64),
    limits: &Limits,
) -> Result<Outcome, Halt> {
    let mut outcome = Outcome::default();
    let Some(choice) = history.choose(
        network,
        &node,
        incumbent,
        (&mut outcome.lessons, &mut outcome.work),
        limits,
    )?
    else {
        outcome.forests.push(node.domain.forced_edges());
        return Ok(outcome);
    };
    let room = node.room(network, incumbent);
    let children =
        limits.map(true, vec![(false, node.clone()), (true, node)], |(yes, mut child)| {
            choice.apply(yes, &mut child.domain);
            bound(network, &mut child, incumbent, limits)?;
            let (mut work, mut forest) = (child.take_work(), None);
            if !child.is_closed(network, incumbent) {
                forest =
                    Some(settle(network, &mut child, &mut work, number + u64::from(yes), limits)?);
            }
            Ok((yes, child, work, forest))
        });
    for child in children {
        let (yes, child, work, forest) = child?;
        let number = number + 1 + u64::from(yes);
        outcome.work += work;
        outcome.forests.extend(forest);
        let lesson = Lesson { choice, yes, drop: room - child.room(network, incumbent) };
        outcome.lessons.extend((room > 0.0).then_some(lesson));
        outcome.children.push((number, child));
    }
    Ok(outcome)
}

/// Closes a node by tables if its domain is small, and returns its best forest. Otherwise returns
/// a forest near its fractional tree. `work` is what the node has taken so far.
fn settle(
    network: &Network<'_>,
    node: &mut Relaxation,
    work: &mut u64,
    seed: u64,
    limits: &Limits,
) -> Result<Vec<u32>, Halt> {
    if let Some(subgame) = Subgame::allowed_by(network.game, &node.domain, *work)
        && let Some(bought) = subgame.solve(*work, work, limits)?
    {
        node.bound = i128::MIN;
        return Ok(bought);
    }
    let schedule = Schedule { heat: 0.02, work: 30 * network.ends.len() as u64, seed };
    *work += schedule.work;
    Ok(local::anneal(network.game, &local::round(network.game, &node.point), schedule, limits))
}

/// A few rounds of cuts, and more iterations while the solver is heading below the incumbent.
fn bound(
    network: &Network<'_>,
    node: &mut Relaxation,
    incumbent: Units,
    limits: &Limits,
) -> Result<(), Halt> {
    for round in 0..2 * ROUNDS {
        let promising = round > 0 && node.room(network, incumbent) == 0.0;
        if node.is_closed(network, incumbent) || round >= ROUNDS && !promising {
            break;
        }
        if round > 0 && !promising {
            node.separate(network, limits)?;
        }
        node.improve(
            network,
            incumbent,
            if promising { 3 * ITERATIONS } else { ITERATIONS },
            limits,
        )?;
    }
    Ok(())
}
