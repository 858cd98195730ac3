//! The record of branch and cut, from which a proof is written.
//!
//! A step is only ever replaced by a better one, and later steps only lower the bounds of the leaves. So at any time it
//! shows every bound that was ever taken from it.

use std::sync::{Arc, Mutex, MutexGuard};

use rustc_hash::FxHashMap;
use stackmst_graph::{Game, Units};
use stackmst_proof::{Argument, Branching, Cut, Step};

use crate::relax::{Count, Record, Witness};

/// The position of a node in a [`History`].
pub(crate) type NodeId = usize;

#[derive(Default)]
struct Node {
    records: Vec<Record>,
    /// The split, and the children for "no" and "yes".
    split: Option<(Step, [NodeId; 2])>,
}

/// A handle to the record. A clone shares it.
#[derive(Clone)]
pub(crate) struct History {
    root_vertex: u32,
    shift: u32,
    nodes: Arc<Mutex<Vec<Node>>>,
}

impl History {
    pub(crate) const ROOT: NodeId = 0;

    pub(crate) fn new(root_vertex: u32, shift: u32) -> History {
        History { root_vertex, shift, nodes: Arc::new(Mutex::new(vec![Node::default()])) }
    }

    fn nodes(&self) -> MutexGuard<'_, Vec<Node>> {
        self.nodes.lock().expect("no holder of the lock panics")
    }

    /// Adds to the steps of a leaf. Returns the bytes that this takes.
    pub(crate) fn extend(&self, leaf: NodeId, records: Vec<Record>) -> usize {
        let (own, mut bytes) = (&mut self.nodes()[leaf].records, size_of::<Node>());
        let mut freed = 0;
        for record in records {
            if matches!(record, Record::Retract) {
                freed += own.pop().map_or(0, |record| record.bytes());
            } else {
                bytes += record.bytes();
                own.push(record);
            }
        }
        bytes.saturating_sub(freed)
    }

    /// Gives a leaf its two children.
    pub(crate) fn split(&self, leaf: NodeId, step: Step) -> [NodeId; 2] {
        let mut nodes = self.nodes();
        let children = [nodes.len(), nodes.len() + 1];
        nodes.extend(children.map(|_| Node::default()));
        nodes[leaf].split = Some((step, children));
        children
    }

    /// The argument that no forest earns more than `bound`, which was taken from this record.
    pub(crate) fn argument(&self, game: &Game, bound: Units) -> Argument {
        let (nodes, mut tree) = (self.nodes(), Branching::new(self.root_vertex, self.shift));
        // A cut is known by the address of its witness.
        let mut numbers: FxHashMap<*const (), u32> = FxHashMap::default();
        let mut number = |address: *const (), cut: &dyn Fn() -> Cut| {
            *numbers.entry(address).or_insert_with(|| {
                tree.cuts.push(cut());
                tree.cuts.len() as u32 - 1
            })
        };
        let mut step = |record: &Record| {
            let Record::Bound { cuts, layers } = record else { return Step::Propagate };
            let mut multipliers = Vec::new();
            for (witness, own) in cuts.iter() {
                multipliers.push((number(Arc::as_ptr(witness).cast(), &|| cut_of(witness)), *own));
            }
            for (witness, own) in layers {
                let cut = || Cut::Components(Arc::clone(witness));
                multipliers.push((number(Arc::as_ptr(witness).cast(), &cut), *own));
            }
            Step::Bound { multipliers }
        };
        let mut pending = vec![History::ROOT];
        while let Some(node) = pending.pop().map(|id| &nodes[id]) {
            tree.steps.extend(node.records.iter().map(&mut step));
            match &node.split {
                Some((step, [no, yes])) => {
                    tree.steps.push(step.clone());
                    pending.extend([*yes, *no]);
                }
                None => tree.steps.push(Step::Close),
            }
        }
        Argument::branching(game, &tree, bound)
    }
}

fn cut_of(witness: &Witness) -> Cut {
    match witness.clone() {
        Witness::Shortcuts(edges) => Cut::Shortcut { edges },
        Witness::Moats { level, sets } => Cut::Moats { level, sets },
        Witness::Offers(_) => unreachable!("bug: one customer has no offer cut"),
        Witness::Sale(edge) => Cut::Sold { edge },
        Witness::Count(Count { level, most, is_within }) => Cut::Count { level, most, is_within },
    }
}

impl std::fmt::Debug for History {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "History of {} nodes", self.nodes().len())
    }
}
