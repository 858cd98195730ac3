//! Writing an instance in any format.

mod edges;
mod graphs;

use std::io::{self, Write};

use stackmst_graph::{Color, Cost, Edge, VertexId};

use crate::buffer::buffered;
use crate::{Format, Network, TableFormat};

impl Network {
    /// Writes every name, edge, digit and coordinate, and flushes. The edges keep their numbers.
    ///
    /// Own costs are written as `own_cost`, today's prices as `today`, and the kept columns under
    /// their names. A table has rows only for edges, so there a vertex with no edge becomes a red
    /// loop of cost 0, after all other rows. Fails if the format cannot hold a name.
    pub fn write(&self, out: impl Write, format: Format) -> io::Result<()> {
        match format {
            Format::Csv => edges::write(out, self, TableFormat::Csv),
            Format::Tsv => edges::write(out, self, TableFormat::Tsv),
            Format::Xlsx => edges::write(out, self, TableFormat::Xlsx),
            Format::Json => buffered(out, |out| graphs::node_link(out, self)),
            Format::GraphMl => buffered(out, |out| graphs::graphml(out, self)),
            Format::Gml => buffered(out, |out| graphs::gml(out, self)),
        }
    }

    /// The names under which the writers store an edge's amounts.
    pub(crate) fn amount_names(&self) -> impl Iterator<Item = &'static str> {
        let own_cost = self.instance.has_own_costs().then_some("own_cost");
        let today = self.instance.has_today_prices().then_some("today");
        [Some("cost"), own_cost, today].into_iter().flatten()
    }

    /// The amounts of an edge, one for each of [`Network::amount_names`].
    #[inline]
    pub(crate) fn amounts(&self, edge: Edge) -> impl Iterator<Item = Option<Cost>> {
        let (instance, id) = (&self.instance, edge.id);
        let cost = if let Color::Red(cost) = edge.color { Some(cost) } else { None };
        let own_cost =
            instance.has_own_costs().then(|| edge.is_blue().then(|| instance.own_cost(id)));
        let today = instance.has_today_prices().then(|| instance.today_price(id));
        std::iter::once(cost).chain(own_cost).chain(today)
    }

    /// The names under which the writers store the kept columns.
    pub(crate) fn column_names(&self) -> Vec<String> {
        let ends = ["u", "v", "source", "target", "key", "color"];
        let taken: Vec<&str> = ends.into_iter().chain(self.amount_names()).collect();
        self.columns.iter().map(|column| column.name_beside(&taken)).collect()
    }

    /// The axis names and the point of a vertex.
    pub(crate) fn point(&self, vertex: VertexId) -> impl Iterator<Item = (&'static str, f64)> {
        let known = self.coordinates.as_ref().and_then(|all| Some((all.axes(), all.get(vertex)?)));
        known.into_iter().flat_map(|(axes, point)| axes.into_iter().zip(point))
    }
}
