//! Finding edges by the user's own names for them.

use rustc_hash::FxHashMap;
use stackmst_graph::{EdgeId, Instance};

use crate::field::Field;
use crate::{Column, Network};

/// The edges by their ids. A blue edge goes before a red one of the same id.
pub(super) struct Ids<'a> {
    edges: FxHashMap<&'a str, EdgeId>,
    /// Nobody said that they are ids: they are a kept column, which may as well hold lengths.
    pub(super) is_guess: bool,
}

impl<'a> Ids<'a> {
    fn new(instance: &Instance, id: impl Fn(EdgeId) -> Option<&'a str>) -> Ids<'a> {
        let edges = instance.edges().filter(|edge| !edge.is_blue()).chain(instance.blue_edges());
        Ids {
            edges: edges.filter_map(|edge| Some((id(edge.id)?, edge.id))).collect(),
            is_guess: false,
        }
    }

    /// Those that the instance itself has, if it has any.
    pub(super) fn of(instance: &'a Instance) -> Option<Ids<'a>> {
        instance.has_labels().then(|| Ids::new(instance, |edge| instance.label(edge)))
    }

    /// Those of a kept column, if every blue edge has a cell of its own there.
    fn of_kept(instance: &Instance, column: &'a Column) -> Option<Ids<'a>> {
        let ids = Ids::new(instance, |edge| Some(column.of(edge)).filter(|id| !id.is_empty()));
        instance
            .blue_edges()
            .all(|edge| ids.edge(column.of(edge.id)) == Some(edge.id))
            .then_some(Ids { is_guess: true, ..ids })
    }

    /// The columns of a price list that could hold ids, each with the kept column that it would match.
    fn candidates(
        instance: &Instance,
        network: Option<&'a Network>,
    ) -> impl Iterator<Item = (Field<'a>, Option<&'a Column>)> {
        let own = [network.map_or("id", |network| network.heading("id")), "id"];
        let own = own.into_iter().filter(|_| instance.has_labels()).map(|name| (name, None));
        let kept = network
            .into_iter()
            .flat_map(|network| &network.columns)
            .map(|kept| (&*kept.name, Some(kept)));
        own.chain(kept).map(|(name, kept)| (Field::flagged("--id-column", name), kept))
    }

    pub(super) fn fields(
        instance: &Instance,
        network: Option<&'a Network>,
    ) -> impl Iterator<Item = Field<'a>> {
        Ids::candidates(instance, network).map(|(field, _)| field)
    }

    /// The first column among these `names` that serves, and the edges by its cells.
    pub(super) fn among<'n>(
        instance: &'a Instance,
        network: Option<&'a Network>,
        names: impl Iterator<Item = &'n str> + Clone,
    ) -> Option<(usize, Ids<'a>)> {
        Ids::candidates(instance, network).find_map(|(field, kept)| {
            let column = field.find(names.clone()).ok()??.index;
            Some((
                column,
                kept.map_or_else(|| Ids::of(instance), |kept| Ids::of_kept(instance, kept))?,
            ))
        })
    }

    pub(super) fn edge(&self, id: &str) -> Option<EdgeId> {
        self.edges.get(id).copied()
    }
}
