//! Writing an instance in any format.

mod edges;
pub(crate) mod geojson;
mod graphs;

use std::borrow::Cow;
use std::io::{self, Write};

use stackmst_graph::{Attribute, Color, Cost, Edge, Instance, VertexId};

use crate::buffer::buffered;
use crate::field::key;
use crate::{Column, Format, Network, TableFormat};

impl Network {
    /// Writes every name, edge, digit and coordinate, and flushes. The edges keep their numbers.
    ///
    /// Amounts are written under the names of their [`Attribute`]s, ids as `id`, and the kept columns
    /// under their own names. A table has rows only for edges, so there a vertex with no edge becomes a red
    /// loop of cost 0, after all other rows. Fails if the format cannot hold a name.
    pub fn write(&self, out: impl Write, format: Format) -> io::Result<()> {
        match format {
            Format::Csv => edges::write(out, self, TableFormat::Csv),
            Format::Tsv => edges::write(out, self, TableFormat::Tsv),
            Format::Xlsx => edges::write(out, self, TableFormat::Xlsx),
            Format::Json => buffered(out, |out| graphs::node_link(out, self)),
            Format::GraphMl => buffered(out, |out| graphs::graphml(out, self)),
            Format::GeoJson => buffered(out, |out| {
                out.write_all(b"{\n")?;
                geojson::game(out, self, |_, _| Ok(()))?;
                out.write_all(b"\n}\n")
            }),
            Format::Gml => buffered(out, |out| graphs::gml(out, self)),
        }
    }

    /// The options that read all that [`Network::write`] writes, as names of flags with their values.
    /// The [`Rules`](stackmst_graph::Rules) of the whole game are in no file of edges.
    pub fn options_to_read_back(&self) -> Vec<(String, &'static str)> {
        let names = attributes(&self.instance)
            .map(Attribute::name)
            .chain(self.instance.has_labels().then_some("id"));
        let names = names.chain(self.customer_column().map(|_| "customer"));
        names.map(|name| (format!("{}-column", name.replace('_', "-")), name)).collect()
    }

    /// The header of a table with these columns. Programs read text, so that keeps our names. People
    /// read workbooks, so those get the input's [headings](Network::heading) and the unit of prices,
    /// unless they would be taken for other columns.
    pub fn header(&self, ours: &[&str], format: TableFormat) -> Vec<String> {
        /// The columns that mean something to the reader of price lists.
        const READ_BACK: [&str; 6] = ["edge", "edge_id", "price", "prices", "bought", "max_price"];
        let mut header: Vec<String> = ours.iter().map(|&name| name.to_owned()).collect();
        for (at, &name) in ours.iter().enumerate().filter(|_| format == TableFormat::Xlsx) {
            let theirs = match (name, &self.unit) {
                ("price" | "change", Some(unit)) => format!("{name} ({unit})"),
                _ => self.heading(name).to_owned(),
            };
            let others =
                header.iter().map(String::as_str).chain(READ_BACK).filter(|&other| other != name);
            if others.map(key).all(|other| other != key(&theirs)) {
                header[at] = theirs;
            }
        }
        header
    }

    /// The names under which the writers store an edge's amounts.
    pub(crate) fn amount_names(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once("cost").chain(attributes(&self.instance).map(Attribute::name))
    }

    /// The amounts of an edge, one for each of [`Network::amount_names`].
    #[inline]
    pub(crate) fn amounts(&self, edge: Edge) -> impl Iterator<Item = Option<Cost>> {
        let cost = if let Color::Red(cost) = edge.color { Some(cost) } else { None };
        let others = attributes(&self.instance)
            .map(move |attribute| amount(&self.instance, attribute, edge));
        std::iter::once(cost).chain(others)
    }

    /// The customer to whom each red edge is on offer alone, if there are such edges.
    fn customer_column(&self) -> Option<Column> {
        let customers = self.market.as_ref()?.customers();
        customers.iter().find(|customer| !customer.red_edges.is_empty())?;
        let mut cells = vec![String::new(); self.instance.edge_count()];
        for customer in customers {
            customer
                .red_edges
                .iter()
                .for_each(|edge| cells[edge.index()].clone_from(&customer.name));
        }
        Some(Column::new("customer", cells))
    }

    /// The columns of text, under the names that the writers give them: the ids, the customers and the kept columns.
    pub(crate) fn text_columns(&self) -> Vec<(String, Cow<'_, Column>)> {
        let instance = &self.instance;
        let ids = instance.has_labels().then(|| {
            let cells =
                instance.edges().map(|edge| instance.label(edge.id).unwrap_or("").to_owned());
            Column::new("id", cells.collect())
        });
        let own: Vec<Column> = ids.into_iter().chain(self.customer_column()).collect();
        let mut taken = vec!["u", "v", "source", "target", "key", "color"];
        self.amount_names().for_each(|name| taken.push(name));
        taken.extend(own.iter().map(|column| column.name.as_str()));
        let kept: Vec<_> = self
            .columns
            .iter()
            .map(|column| (column.name_beside(&taken), Cow::Borrowed(column)))
            .collect();
        own.into_iter()
            .map(|column| (column.name.clone(), Cow::Owned(column)))
            .chain(kept)
            .collect()
    }

    /// The axis names and the point of a vertex.
    pub(crate) fn point(&self, vertex: VertexId) -> impl Iterator<Item = (&'static str, f64)> {
        let known = self.coordinates.as_ref().and_then(|all| Some((all.axes(), all.get(vertex)?)));
        known.into_iter().flat_map(|(axes, point)| axes.into_iter().zip(point))
    }
}

/// The attributes that an instance has.
pub(crate) fn attributes(instance: &Instance) -> impl Iterator<Item = Attribute> + Clone {
    Attribute::ALL.iter().copied().filter(|&attribute| instance.has(attribute))
}

/// An amount as files have it: a blue edge without an own cost has the own cost 0.
#[inline]
pub(crate) fn amount(instance: &Instance, attribute: Attribute, edge: Edge) -> Option<Cost> {
    let zero = (attribute == Attribute::OwnCost && edge.is_blue()).then_some(Cost::ZERO);
    instance.amount(attribute, edge.id).or(zero)
}
