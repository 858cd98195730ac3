//! What a relaxation notes for a proof.

use std::sync::Arc;

use stackmst_proof::Components;

use super::cut::Witness;

/// A step that narrowed or bounded a node.
#[derive(Clone)]
pub(crate) enum Record {
    Propagate,
    /// Takes back the record before it, if that is of the same node. A lower bound follows at once.
    Retract,
    /// The witnesses of the cuts with a multiplier, and those of the layers' cuts.
    Bound {
        cuts: Arc<[(Arc<Witness>, i128)]>,
        layers: Vec<(Arc<Components>, i128)>,
    },
}

impl Record {
    /// A witness is counted in equal parts by all that hold it.
    pub(crate) fn bytes(&self) -> usize {
        let Record::Bound { cuts, layers } = self else { return size_of::<Record>() };
        let witnesses = cuts.iter().map(|(own, _)| own.bytes() / Arc::strong_count(own));
        size_of::<Record>()
            + size_of_val(&cuts[..])
            + witnesses.chain(layers.iter().map(|(own, _)| own.bytes())).sum::<usize>()
    }
}
