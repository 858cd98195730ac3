//! Finding edges by the user's own names for them.

use rustc_hash::FxHashMap;
use stackmst_graph::EdgeId;

use crate::field::Field;
use crate::{Column, Network};

/// A column of a price list that names the edges as a column of the network does.
pub(super) struct Ids<'a> {
    /// Its place in the price list.
    pub(super) column: usize,
    edges: FxHashMap<&'a str, EdgeId>,
}

impl<'a> Ids<'a> {
    /// The columns that could serve.
    pub(super) fn fields(network: &Network) -> impl Iterator<Item = Field<'_>> {
        network.columns.iter().map(|column| Field::flagged("--id-column", &column.name))
    }

    /// The first kept column that is among these `names`, and has an id for every blue edge.
    pub(super) fn among<'n>(
        network: &'a Network,
        names: impl Iterator<Item = &'n str> + Clone,
    ) -> Option<Ids<'a>> {
        network.columns.iter().zip(Ids::fields(network)).find_map(|(kept, field)| {
            let column = field.find(names.clone()).ok()??.index;
            Some(Ids { column, edges: by_id(network, kept)? })
        })
    }

    pub(super) fn edge(&self, id: &str) -> Option<EdgeId> {
        self.edges.get(id).copied()
    }
}

/// The edges by their cells, unless a blue edge has none of its own.
fn by_id<'a>(network: &Network, column: &'a Column) -> Option<FxHashMap<&'a str, EdgeId>> {
    let mut edges = FxHashMap::default();
    for edge in network.instance.blue_edges() {
        let id = column.of(edge.id);
        if id.is_empty() || edges.insert(id, edge.id).is_some() {
            return None;
        }
    }
    for edge in network.instance.edges().filter(|edge| !edge.is_blue()) {
        edges.entry(column.of(edge.id)).or_insert(edge.id);
    }
    Some(edges)
}
