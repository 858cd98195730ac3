//! What the graph formats share: nodes with ids, and edges with attributes.
//!
//! Edges may come before their nodes, and a name may be an attribute of a node. So a parser hands
//! both to a [`Collector`], which builds the instance at the end.

mod attributes;
mod entities;
pub(crate) mod geojson;
mod geometry;
pub(crate) mod gml;
mod graphml;
mod map;
mod members;
mod node_link;
mod nodes;
mod references;
mod sample;
pub(crate) mod wkt;

use stackmst_geo::System;
use stackmst_graph::{Color, Instance, InstanceBuilder, InstanceError};

use crate::drawing::Drawing;
use crate::edge::{COLOR, COST, EdgeFields, EdgeReader, Holder};
use crate::error::{Origin, ReadError, Result, invalid, quote};
use crate::field::{Field, absent, key};
use crate::value::EMPTY;
use crate::{DecimalMark, Format, Network, ReadOptions};
use attributes::Attributes;
use nodes::{Lack, Naming, Nodes};
pub(crate) use sample::Sample;

/// What is known about one of [`EdgeFields::values`].
#[derive(Clone, Default)]
struct Slot {
    /// The name under which it was first found.
    name: Option<String>,
    /// Its place among the attributes of this edge.
    index: Option<usize>,
    /// The error if no edge turns out to have it.
    absence: Option<ReadError>,
}

struct Collector<'o> {
    options: &'o ReadOptions,
    holder: Holder,
    mark: Option<DecimalMark>,
    fields: EdgeFields<'o>,
    slots: Vec<Slot>,
    reader: EdgeReader<'o>,
    nodes: Nodes<'o>,
    edges: Vec<([u32; 2], Color, usize)>,
    notes: Vec<String>,
    /// The file says that its edges have a direction.
    directed: bool,
    /// With it, edges are only looked at.
    sample: Option<Sample>,
    drawing: Drawing,
}

pub(crate) fn read(
    text: &str,
    format: Format,
    options: &ReadOptions,
    holder: Holder,
    notes: &mut Vec<String>,
) -> Result<Network> {
    collect(options, holder, &Origin::Text, Some(b','), notes, |collector| {
        parse(text, format, collector)
    })
}

/// Lets `parse` fill a collector, and again if it has misread the decimal mark.
fn collect(
    options: &ReadOptions,
    holder: Holder,
    origin: &Origin,
    separator: Option<u8>,
    notes: &mut Vec<String>,
    parse: impl Fn(&mut Collector) -> Result<Naming>,
) -> Result<Network> {
    let mut mark = options.decimal_mark;
    loop {
        let mut collector = Collector::new(options, holder, mark)?;
        let naming = parse(&mut collector)?;
        mark = collector.reader.finish(origin, separator, notes)?;
        if mark.is_none() {
            return collector.finish(naming, origin, notes);
        }
    }
}

/// The first `most_rows` edges, up to a fault.
pub(crate) fn sample(
    text: &str,
    format: Format,
    options: &ReadOptions,
    most_rows: usize,
) -> Result<Sample> {
    let mut collector = Collector::new(options, Holder::Leader, None)?;
    collector.sample = Some(Sample::new(most_rows));
    let outcome = parse(text, format, &mut collector);
    let sample = collector.sample.unwrap_or_default();
    if sample.rows.is_empty() { outcome.map(|_| sample) } else { Ok(sample) }
}

fn parse(text: &str, format: Format, collector: &mut Collector) -> Result<Naming> {
    match format {
        Format::GraphMl => graphml::read(text, collector),
        Format::Gml => gml::read(text, collector),
        _ => node_link::read(text, collector),
    }
}

impl<'o> Collector<'o> {
    fn new(options: &'o ReadOptions, holder: Holder, mark: Option<DecimalMark>) -> Result<Self> {
        let fields = EdgeFields::new(options, holder);
        Ok(Collector {
            options,
            holder,
            mark,
            slots: vec![Slot::default(); fields.values.len()],
            fields,
            reader: EdgeReader::new(options, holder, mark)?,
            nodes: Nodes::new(options.name_attribute.as_deref(), Lack::of(options, holder)),
            edges: Vec::new(),
            notes: Vec::new(),
            directed: false,
            sample: None,
            drawing: Drawing::default(),
        })
    }

    /// Forgets all nodes and edges.
    fn restart(&mut self) -> Result<()> {
        let sample = self.sample.as_ref().map(|sample| Sample::new(sample.most_rows));
        *self = Collector { sample, ..Collector::new(self.options, self.holder, self.mark)? };
        Ok(())
    }

    /// Takes the coordinate system that the file states.
    fn state_system(&mut self, name: &str) {
        self.drawing.system = stated_system(name, &mut self.notes);
    }

    /// Whether an attribute of this name could matter on an edge.
    fn edge_wants(&self, name: &str) -> bool {
        self.fields.values.iter().flatten().any(|field| field.fits(name))
    }

    fn edge(&mut self, ends: [&str; 2], attributes: &Attributes, line: usize) -> Result<()> {
        if let Some(sample) = &mut self.sample {
            sample.add(ends, attributes, line);
            return Ok(());
        }
        if self.edges.len() >= Instance::MAX_EDGES {
            return Err(InstanceError::TooManyEdges.into());
        }
        if self.edges.is_empty() {
            self.notes.extend(self.fields.note_on_color(attributes.names()));
        }
        let value = |slot: &Slot| slot.index.map_or(&EMPTY, |index| attributes.at(index).1);
        self.require(COLOR, attributes)?;
        let blue = self.reader.owner(value(&self.slots[COLOR]))?;
        if blue {
            let fits = |name| self.fields.values[COST].is_some_and(|cost| cost.fits(name));
            self.slots[COST].index = attributes.names().position(fits);
        } else {
            self.require(COST, attributes)?;
        }
        for slot in COST + 1..self.slots.len() {
            if let Some(field) = self.find(slot, attributes)?
                && blue
                && !self.fields.is_optional(slot)
                && self.slots[slot].absence.is_none()
            {
                let error = absent(&[field], "the edge", attributes.names());
                self.slots[slot].absence = Some(error.on_line(line));
            }
        }
        let color = self.reader.values(blue, |slot| value(&self.slots[slot]), line)?;
        let ends = [self.nodes.mention(ends[0], line)?, self.nodes.mention(ends[1], line)?];
        self.edges.push((ends, color, line));
        Ok(())
    }

    fn require(&mut self, slot: usize, attributes: &Attributes) -> Result<()> {
        let Some(field) = self.find(slot, attributes)? else { return Ok(()) };
        // An edge without a colour may be red, so its cost is missing too if it has none.
        let cost =
            self.fields.values[COST].filter(|cost| !attributes.names().any(|name| cost.fits(name)));
        let missing: Vec<Field> = [field]
            .into_iter()
            .chain(cost.filter(|_| slot == COLOR && self.edges.is_empty()))
            .collect();
        Err(absent(&missing, "the edge", attributes.names()))
    }

    /// Finds the value of a slot, which must have one name on all edges. Returns its field if that
    /// is wanted and missing.
    fn find(&mut self, slot: usize, attributes: &Attributes) -> Result<Option<Field<'o>>> {
        let (Some(field), slot) = (self.fields.values[slot], &mut self.slots[slot]) else {
            return Ok(None);
        };
        let found = attributes.find(&field)?;
        slot.index = found.map(|found| found.index);
        let Some(found) = found else { return Ok(Some(field)) };
        let (name, _) = attributes.at(found.index);
        match &slot.name {
            Some(first) if first != name && key(first) != key(name) => {
                let (name, first) = (quote(name), quote(first));
                return Err(invalid!("the edge has {name} where earlier ones have {first}"));
            }
            Some(_) => {}
            None => {
                slot.name = Some(name.to_owned());
                let note = |left| field.note_on_choice(name, attributes.at(left).0);
                self.notes.extend(found.passed_over.map(note));
            }
        }
        Ok(None)
    }

    fn finish(
        mut self,
        naming: Naming,
        origin: &Origin,
        notes: &mut Vec<String>,
    ) -> Result<Network> {
        let unseen = self.slots.iter().filter(|slot| slot.name.is_none());
        if let Some(error) = unseen.filter_map(|slot| slot.absence.clone()).next() {
            return Err(error);
        }
        notes.append(&mut self.notes);
        if self.directed {
            notes.push("the graph is directed; each arc is read as one undirected edge".into());
        }
        let mut builder = InstanceBuilder::new();
        let (vertices, coordinates) = self.nodes.add_to(&mut builder, naming, notes)?;
        for &(ends, color, line) in &self.edges {
            let [u, v] = ends.map(|end| vertices[end as usize]);
            builder.edge(u, v, color).map_err(|error| self.reader.blame(error, line))?;
        }
        let name = |slot: usize| self.slots[slot].name.as_deref();
        let mut network = self.reader.into_network(
            builder.build()?,
            coordinates,
            origin.clone(),
            name,
            |cell| cell,
        )?;
        let system = self.options.system().or(network.drawing.system).or(self.drawing.system);
        network.drawing = Drawing { system, is_named: self.nodes.is_named(), ..self.drawing };
        Ok(network)
    }
}

/// The system of this name; `None` for no name. One that is not understood is taken for a plane.
fn stated_system(name: &str, notes: &mut Vec<String>) -> Option<System> {
    (!name.trim().is_empty()).then(|| {
        System::named(name).unwrap_or_else(|| {
            notes.push(format!(
                "the coordinate system {} is not understood, and is taken for a plane; see --crs",
                quote(name)
            ));
            System::Plane(None)
        })
    })
}
