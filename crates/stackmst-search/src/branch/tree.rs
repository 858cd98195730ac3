//! The open nodes of branch and bound.
//!
//! Their domains hold every forest that beats the incumbent, so the highest of their bounds is a
//! proven bound. A node leaves only when its children are in, or when its bound closes it. Nodes
//! are split in batches whose size does not depend on the number of threads.

use std::collections::BTreeMap;

use stackmst_runtime::{Halt, Limits};

use super::node::{Expansion, expand};
use super::pseudocosts::Pseudocosts;
use crate::Standing;
use crate::context::Event;
use crate::history::{History, NodeId};
use crate::relax::{Network, Relaxation};

/// The open nodes may take this part of the memory before the search goes depth first.
const MEMORY_PARTS: u64 = 4;

/// A node's bound, and its number.
type Key = (i128, u64);

struct OpenNode {
    relaxation: Relaxation,
    bytes: usize,
    /// Its place in the history, if there is one.
    id: NodeId,
}

pub(super) struct BranchTree {
    open: BTreeMap<Key, OpenNode>,
    /// The nodes that were made while memory was short, the latest last.
    dive: Vec<Key>,
    bytes: usize,
    pseudocosts: Pseudocosts,
    made: u64,
    history: Option<History>,
    history_bytes: usize,
}

impl BranchTree {
    pub(super) fn new(root: Relaxation, history: Option<History>) -> BranchTree {
        let (open, pseudocosts) = Default::default();
        let mut tree = BranchTree {
            open,
            dive: Vec::new(),
            bytes: 0,
            pseudocosts,
            made: 0,
            history,
            history_bytes: 0,
        };
        tree.insert(root, History::ROOT);
        tree
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes + self.history_bytes
    }

    /// Frees the open nodes, which takes about a second for each GiB.
    pub(super) fn discard(&mut self, limits: &Limits) {
        limits.discard(std::mem::take(&mut self.open), std::mem::take(&mut self.bytes));
    }

    pub(super) fn history_bytes(&self) -> usize {
        self.history_bytes
    }

    /// The most that a forest can earn if it beats the incumbent, in fixed point; `None` if none does.
    pub(super) fn bound(&self) -> Option<i128> {
        self.open.last_key_value().map(|(key, _)| key.0)
    }

    fn insert(&mut self, mut node: Relaxation, id: NodeId) -> Option<Key> {
        self.made += 1;
        let records = std::mem::take(&mut node.records);
        self.history_bytes +=
            self.history.as_ref().map_or(0, |history| history.extend(id, records));
        let (key, bytes) = ((node.bound?, self.made), node.bytes());
        self.bytes += bytes;
        self.open.insert(key, OpenNode { relaxation: node, bytes, id });
        Some(key)
    }

    fn remove(&mut self, key: Key) {
        self.bytes -= self.open.remove(&key).expect("the node is open").bytes;
    }

    /// Drops the nodes that the incumbent closes, whoever has found it.
    fn prune(&mut self, network: &Network<'_>, standing: &Standing) {
        let target = network.target(standing.profit());
        while let Some((&key, _)) = self.open.first_key_value().filter(|node| node.0.0 < target) {
            self.remove(key);
        }
    }

    /// The nodes with the highest bounds. While diving it is the latest alone, so that the open
    /// nodes grow only with the depth.
    fn select(&mut self, network: &Network<'_>, diving: bool) -> Vec<Key> {
        self.dive.retain(|key| diving && self.open.contains_key(key));
        if let Some(latest) = self.dive.pop() {
            network.context.note(Event::Dive);
            return vec![latest];
        }
        let tuning = &network.context.tuning;
        let batch = if diving {
            1
        } else {
            tuning.largest_batch.min(1 + self.made as usize / tuning.nodes_per_batch_step)
        };
        self.open.keys().rev().take(batch).copied().collect()
    }

    /// Splits one batch of nodes. Returns the work.
    pub(super) fn expand_batch(
        &mut self,
        network: &Network<'_>,
        standing: &mut Standing,
    ) -> Result<u64, Halt> {
        let (limits, tuning) = (network.context.limits, &network.context.tuning);
        self.prune(network, standing);
        let diving = self.open.len() > tuning.most_open_nodes
            || !limits.allows(MEMORY_PARTS * self.bytes as u64);
        let (keys, incumbent) = (self.select(network, diving), standing.profit());
        let fits = |key: &Key| self.open[key].relaxation.fits_each_thread(network);
        let expansions = limits.map(keys.iter().all(fits), keys.clone(), |key| {
            expand(network, &self.open[&key].relaxation, &self.pseudocosts, incumbent)
        });
        let mut spent = 1;
        for (key, expansion) in keys.into_iter().zip(expansions) {
            let Expansion { split, children, forests, observations, work } = expansion?;
            forests.iter().for_each(|forest| standing.accept(network.game, forest));
            observations.into_iter().for_each(|seen| self.pseudocosts.record(network, seen));
            standing.effort.nodes += children.len() as u64;
            let ids = self
                .history
                .as_ref()
                .zip(split)
                .map(|(history, split)| history.split(self.open[&key].id, split.step()));
            for (child, id) in children.into_iter().zip(ids.unwrap_or_default()) {
                let key = self.insert(child, id);
                self.dive.extend(key.filter(|_| diving));
            }
            self.remove(key);
            spent += work;
        }
        self.prune(network, standing);
        Ok(spent)
    }
}
