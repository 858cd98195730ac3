//! Branch and bound on the relaxation.
//!
//! The open nodes' domains hold every forest that beats the incumbent, so the highest of their
//! bounds is a proven bound. Nodes are split in batches whose size does not depend on the number of
//! threads, and whose results are merged in order.

mod split;

use std::collections::BTreeMap;

use stackmst_dp::{Halt, Limits};
use stackmst_graph::Units;

use crate::local::{self, Schedule};
use crate::relax::{Network, Relaxation};
use crate::{Method, Standing, knob};
use split::History;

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
        let mut jobs = Vec::new();
        let short = !limits.allows(4 * self.bytes as u64);
        let batch = if short { 2 } else { (knob(37) as usize).min(2 + self.made as usize / 4) };
        while jobs.len() < batch
            && let Some(node) = self.pop()
        {
            match self.history.choose(network, &node) {
                Some(choice) => {
                    for (yes, mut child) in [(false, node.clone()), (true, node)] {
                        choice.split.apply(yes, network, &mut child.domain);
                        self.made += 1;
                        jobs.push((self.made, choice, yes, child));
                    }
                }
                None => standing.offer(network.game, &node.domain.forced_edges()),
            }
        }
        let incumbent = standing.revenue();
        let results = limits.map(true, jobs, |(number, choice, yes, mut node)| {
            let before = node.bound;
            let found = bound_node(network, &mut node, incumbent, number, limits)?;
            Ok((number, choice, yes, before, node, found))
        });
        let mut work = 1;
        for result in results {
            let (number, choice, yes, before, mut node, found) = result?;
            standing.offer(network.game, &found);
            standing.effort.nodes += 1;
            work += node.take_work();
            let drop = before.saturating_sub(node.bound.max(network.target(incumbent)));
            self.history.record(network, &choice, yes, drop as f32);
            let (key, bytes) = ((node.bound, number), node.bytes());
            self.dive.extend(short.then_some(key));
            self.bytes += bytes;
            self.open.insert(key, (node, bytes));
        }
        let target = network.target(standing.revenue());
        while let Some(closed) = self.open.first_entry().filter(|node| node.key().0 < target) {
            self.bytes -= closed.remove().1;
        }
        let highest =
            self.open.last_key_value().map_or(0, |(&(bound, _), _)| network.to_revenue(bound));
        standing.tighten(highest, Method::BranchAndBound);
        Ok(work)
    }
}

/// Lowers the bound of a node. Returns a forest near its fractional tree.
fn bound_node(
    network: &Network<'_>,
    node: &mut Relaxation,
    incumbent: Units,
    seed: u64,
    limits: &Limits,
) -> Result<Vec<u32>, Halt> {
    for round in 0..knob(31) as usize {
        if round > 0 {
            node.separate(network, limits)?;
        }
        node.improve(network, incumbent, knob(32) as usize, limits)?;
        if node.is_closed(network, incumbent) {
            return Ok(Vec::new());
        }
    }
    let schedule = Schedule { heat: 0.02, work: 20 * network.ends.len() as u64, seed };
    Ok(local::anneal(network.game, &local::round(network.game, &node.point), schedule, limits))
}
