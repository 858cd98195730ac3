//! An instance as a file holds it.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use stackmst_graph::{Color, Cost, Edge, Instance, VertexId};
use stackmst_tariff::Tariff;

use crate::edge::Holder;
use crate::error::Result;
use crate::input::{Input, load_file};
use crate::{Column, Format, Owners, ReadOptions, TableFormat, foreign, graph, names, table};

/// Enough to make the cost of a system call vanish.
pub(crate) const BUFFER_BYTES: usize = 1 << 16;

/// Where the vertices lie. The second axis points up, or north.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Coordinates {
    /// By vertex number; `None` where the file gives no finite point.
    pub points: Vec<Option<[f64; 2]>>,
    /// Whether the points are longitude and latitude.
    pub geographic: bool,
}

impl Coordinates {
    /// The point of `vertex`.
    pub fn get(&self, vertex: VertexId) -> Option<[f64; 2]> {
        let point = self.points.get(vertex.index()).copied().flatten();
        point.filter(|point| point.iter().all(|axis| axis.is_finite()))
    }

    /// Keeps the first point given for a vertex.
    pub(crate) fn place(&mut self, vertex: VertexId, point: [f64; 2]) {
        if self.points.len() <= vertex.index() {
            self.points.resize(vertex.index() + 1, None);
        }
        self.points[vertex.index()].get_or_insert(point);
    }

    /// No points, of the same kind.
    pub(crate) fn emptied(&self) -> Coordinates {
        Coordinates { points: Vec::new(), geographic: self.geographic }
    }

    /// The names under which the writers store the two axes.
    pub(crate) fn axes(&self) -> [&'static str; 2] {
        if self.geographic { ["lon", "lat"] } else { ["x", "y"] }
    }
}

/// An instance, with what else its file says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Network {
    /// The game.
    pub instance: Instance,
    /// The places of the vertices, if the file has any.
    pub coordinates: Option<Coordinates>,
    /// Who owns each edge, if the options name the owners.
    pub owners: Option<Owners>,
    /// What stands in brackets in the name of the cost column, such as `£/month`.
    pub unit: Option<String>,
    /// The sign or the code of the currency, if the costs or that unit have one.
    pub currency: Option<String>,
    /// The columns that [`ReadOptions::keep_columns`] names.
    pub columns: Vec<Column>,
    /// What the reader assumed or left out, one sentence each. Show them to the user.
    pub notes: Vec<String>,
}

impl From<Instance> for Network {
    fn from(instance: Instance) -> Network {
        Network {
            instance,
            coordinates: None,
            owners: None,
            unit: None,
            currency: None,
            columns: Vec::new(),
            notes: Vec::new(),
        }
    }
}

impl Network {
    pub(crate) fn new(instance: Instance, mut coordinates: Coordinates) -> Network {
        let coordinates = (!coordinates.points.is_empty()).then(|| {
            coordinates.points.resize(instance.vertex_count(), None);
            coordinates
        });
        Network { coordinates, ..instance.into() }
    }

    /// Reads a file in any format.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Network> {
        Network::parse(&load_file(path)?, options)
    }

    /// Reads the bytes of a file in any format, in linear time, and the files that `options` name.
    pub fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Network> {
        Network::parse_as(
            bytes,
            options,
            if options.has_rival() { Holder::Leader } else { Holder::Both },
        )
    }

    /// As [`Network::parse`], for work on the graph alone: where the colours or the costs are
    /// missing, every edge is blue.
    pub fn parse_graph(bytes: &[u8], options: &ReadOptions) -> Result<Network> {
        Network::parse(bytes, options).or_else(|error| match error.is_about_colors() {
            true => Network::parse_as(bytes, options, Holder::Leader),
            false => Err(error),
        })
    }

    fn parse_as(bytes: &[u8], options: &ReadOptions, holder: Holder) -> Result<Network> {
        let mut notes = Vec::new();
        let input = Input::detect(bytes, options, &mut notes)?;
        let mut network = Network::from_input(&input, options, holder, &mut notes)?;
        network.notes.splice(..0, notes);
        if let Some(path) = &options.rival {
            network.add_rival(path, options)?;
        }
        if let Some(coordinates) = &mut network.coordinates {
            coordinates.geographic |= options.geographic;
        }
        // The nodes of a graph format have their names by now.
        let name_column = options.name_attribute.as_deref().filter(|_| input.is_table());
        if let Some(path) = &options.nodes {
            network.locate_by_file(path, options, name_column)?;
        } else if network.coordinates.is_none() {
            network.locate_by_sheet(&input, options, name_column)?;
        }
        if options.has_tariff() {
            let [fee, rate] =
                [options.rival_fee, options.rival_rate].map(Option::unwrap_or_default);
            network.add_tariff(Tariff::new(fee, rate))?;
        }
        network.notes.extend(names::notes(&network.instance));
        Ok(network)
    }

    /// Reads what one file holds.
    pub(crate) fn from_input(
        input: &Input,
        options: &ReadOptions,
        holder: Holder,
        notes: &mut Vec<String>,
    ) -> Result<Network> {
        let network = match input {
            Input::Text(format, text) if !input.is_table() => {
                graph::read(text, *format, options, holder, notes)
            }
            _ => table::edges::read(input, options, holder, notes),
        };
        network.map_err(|error| match input {
            Input::Text(_, text) => foreign::by_first_lines(text).unwrap_or(error),
            Input::Workbook(_) => error,
        })
    }

    /// Writes every name, edge, digit and coordinate, and flushes. The edges keep their numbers.
    ///
    /// Own costs are written as `own_cost`, today's prices as `today`, and the kept columns under
    /// their names. A table has rows only for edges, so there a vertex with no edge becomes a red
    /// loop of cost 0, after all other rows. Fails if the format cannot hold a name.
    pub fn write(&self, out: impl Write, format: Format) -> io::Result<()> {
        match format {
            Format::Csv => table::edges::write(out, self, TableFormat::Csv),
            Format::Tsv => table::edges::write(out, self, TableFormat::Tsv),
            Format::Xlsx => table::edges::write(out, self, TableFormat::Xlsx),
            Format::Json => buffered(out, |out| graph::write::node_link(out, self)),
            Format::GraphMl => buffered(out, |out| graph::write::graphml(out, self)),
            Format::Gml => buffered(out, |out| graph::write::gml(out, self)),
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

/// Runs `write` on a buffer in front of `out`, and flushes.
pub(crate) fn buffered<W: Write>(
    out: W,
    write: impl FnOnce(&mut BufWriter<W>) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    write(&mut out)?;
    out.flush()
}
