//! A network as GeoJSON. An edge has the line that the input drew, or else a straight one.

use std::io::{self, Write};

use serde_json::Value;
use stackmst_geo::{Point, Route, Surface, System};
use stackmst_graph::{Edge, VertexId};

use crate::Network;

/// Writes the members of a collection, one feature at a time.
pub(crate) struct Features<'a, W> {
    out: &'a mut W,
    network: &'a Network,
    comma: &'static str,
}

impl<'a, W: Write> Features<'a, W> {
    pub(crate) fn start(out: &'a mut W, network: &'a Network) -> io::Result<Self> {
        out.write_all(b"  \"type\": \"FeatureCollection\",\n")?;
        if network.coordinates.as_ref().is_some_and(|all| !all.geographic) {
            let name = match network.drawing.system {
                Some(System::Plane(Some(code))) => format!("urn:ogc:def:crs:EPSG::{code}"),
                _ => "LOCAL_CS[\"plane\"]".to_owned(),
            };
            writeln!(
                out,
                "  \"crs\": {{\"type\": \"name\", \"properties\": {{\"name\": {}}}}},",
                Value::from(name)
            )?;
        }
        out.write_all(b"  \"features\": [")?;
        Ok(Features { out, network, comma: "" })
    }

    fn point(&self, vertex: VertexId) -> Option<Point> {
        self.network.coordinates.as_ref()?.get(vertex)
    }

    fn name(&self, vertex: VertexId) -> Value {
        self.network.instance.name(vertex).into()
    }

    fn open(&mut self) -> io::Result<()> {
        write!(
            self.out,
            "{}\n    {{\"type\": \"Feature\", \"properties\": {{",
            std::mem::replace(&mut self.comma, ",")
        )
    }

    /// Writes the line of an edge. `properties` adds those after its ends, each with a comma before it.
    pub(crate) fn edge(
        &mut self,
        edge: Edge,
        properties: impl FnOnce(&mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        self.open()?;
        let [u, v] = [edge.u, edge.v].map(|end| self.name(end));
        write!(self.out, "\"source\": {u}, \"target\": {v}")?;
        properties(self.out)?;
        let in_degrees = self.network.coordinates.as_ref().is_some_and(|all| all.geographic);
        let surface = if in_degrees { Surface::Earth } else { Surface::Plane };
        let straight =
            self.point(edge.u).zip(self.point(edge.v)).map(|(u, v)| Route::straight(u, v, surface));
        match self.network.drawing.route(edge.id).or(straight.as_ref()).map(Route::parts) {
            None => write!(self.out, "}}, \"geometry\": null}}"),
            Some([part]) => write!(
                self.out,
                "}}, \"geometry\": {{\"type\": \"LineString\", \"coordinates\": {part:?}}}}}"
            ),
            Some(parts) => write!(
                self.out,
                "}}, \"geometry\": {{\"type\": \"MultiLineString\", \"coordinates\": {parts:?}}}}}"
            ),
        }
    }

    fn vertex(&mut self, vertex: VertexId) -> io::Result<()> {
        let (Some(point), name) = (self.point(vertex), self.name(vertex)) else { return Ok(()) };
        self.open()?;
        write!(
            self.out,
            "\"name\": {name}}}, \"geometry\": {{\"type\": \"Point\", \"coordinates\": {point:?}}}}}"
        )
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        self.out.write_all(b"\n  ]")
    }
}

/// Writes every edge with all that is known of it and what `more` adds, and the vertices' points. As
/// in a table, a vertex without edges gets a red loop of cost 0.
pub(crate) fn game<W: Write>(
    out: &mut W,
    network: &Network,
    more: impl Fn(&mut W, Edge) -> io::Result<()>,
) -> io::Result<()> {
    let (instance, texts) = (&network.instance, network.text_columns());
    let mut features = Features::start(out, network)?;
    let mut is_alone = vec![true; instance.vertex_count()];
    for edge in instance.edges() {
        [edge.u, edge.v].iter().for_each(|end| is_alone[end.index()] = false);
        features.edge(edge, |out| {
            write!(out, ", \"color\": \"{}\"", if edge.is_blue() { "blue" } else { "red" })?;
            for (name, amount) in network.amount_names().zip(network.amounts(edge)) {
                amount.map_or(Ok(()), |amount| write!(out, ", \"{name}\": {amount}"))?;
            }
            for (name, column) in &texts {
                write!(
                    out,
                    ", {}: {}",
                    Value::from(name.as_str()),
                    Value::from(column.of(edge.id))
                )?;
            }
            more(out, edge)
        })?;
    }
    for vertex in instance.vertices().filter(|vertex| is_alone[vertex.index()]) {
        let name = features.name(vertex);
        features.open()?;
        write!(
            features.out,
            "\"source\": {name}, \"target\": {name}, \"color\": \"red\", \"cost\": 0}}, \"geometry\": null}}"
        )?;
    }
    instance.vertices().try_for_each(|vertex| features.vertex(vertex))?;
    features.finish()
}
