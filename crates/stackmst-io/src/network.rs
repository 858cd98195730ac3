//! An instance as a file holds it.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use stackmst_graph::{Instance, VertexId};

use crate::error::Result;
use crate::input::{Input, load_file};
use crate::{Format, ReadOptions, graph, table};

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
    /// What the reader assumed or left out, one sentence each. Show them to the user.
    pub notes: Vec<String>,
}

impl From<Instance> for Network {
    fn from(instance: Instance) -> Network {
        Network { instance, coordinates: None, notes: Vec::new() }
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

    /// Reads the bytes of a file in any format, in linear time.
    pub fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Network> {
        let mut notes = Vec::new();
        let input = Input::detect(bytes, options, &mut notes)?;
        let mut network = match &input {
            Input::Text(Format::Json, text) => {
                graph::read(text, graph::node_link::read, options, &mut notes)
            }
            Input::Text(Format::GraphMl, text) => {
                graph::read(text, graph::graphml::read, options, &mut notes)
            }
            Input::Text(Format::Gml, text) => {
                graph::read(text, graph::gml::read, options, &mut notes)
            }
            _ => table::edges::read(&input, options, &mut notes),
        }?;
        notes.extend(crate::names::note_on_twins(&network.instance));
        network.notes = notes;
        Ok(network)
    }

    /// Writes every name, edge, digit and coordinate, and flushes. The edges keep their numbers.
    ///
    /// A table has rows only for edges, so there a vertex with no edge becomes a red loop of cost
    /// 0, after all other rows. Fails for [`Format::Xlsx`], and for GraphML if a name has a control
    /// character that XML forbids.
    pub fn write(&self, out: impl Write, format: Format) -> io::Result<()> {
        buffered(out, |out| match format {
            Format::Csv => table::edges::write(out, self, b','),
            Format::Tsv => table::edges::write(out, self, b'\t'),
            Format::Json => graph::write::node_link(out, self),
            Format::GraphMl => graph::write::graphml(out, self),
            Format::Gml => graph::write::gml(out, self),
            Format::Xlsx => Err(io::Error::new(
                io::ErrorKind::Unsupported,
                "xlsx is read but not written; spreadsheets open CSV",
            )),
        })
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
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    out.flush()
}
