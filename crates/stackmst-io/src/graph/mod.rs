//! What the graph formats share: nodes with ids, and edges with attributes.
//!
//! Edges may come before their nodes, and a name may be an attribute of a node. So a parser hands
//! both to a [`Collector`], which builds the instance at the end.

pub(crate) mod gml;
pub(crate) mod graphml;
pub(crate) mod node_link;
pub(crate) mod write;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use stackmst_graph::{Color, Instance, InstanceBuilder, InstanceError, VertexId};

use crate::edge::Colors;
use crate::error::{ReadError, Result, invalid, quote};
use crate::field::{Field, key};
use crate::number::Value;
use crate::{Coordinates, Network, ReadOptions};

/// The names of the two axes, and whether they are geographic.
pub(crate) const AXES: [([&[&str]; 2], bool); 2] = [
    ([&["lon", "lng", "long", "longitude"], &["lat", "latitude"]], true),
    ([&["x"], &["y"]], false),
];

pub(crate) type Attribute<'a> = (Cow<'a, str>, Value<'a>);

/// Where a format keeps the names of its vertices.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Naming {
    Id,
    /// In `label` or `name`, if every node has its own.
    Label,
    /// As `Label` if the ids are `n0`, `n1` and so on, else as `Id`.
    LabelIfNumbered,
}

#[derive(Default)]
struct Node {
    /// The place among the declared nodes.
    declared: Option<u32>,
    /// The line that first mentions it.
    line: usize,
    /// Its `label` and its `name`.
    labels: [Option<Box<str>>; 2],
    point: Option<([f64; 2], bool)>,
}

pub(crate) struct Collector<'o> {
    /// The colour and the cost, each with the name under which it was first found.
    fields: [(Field<'o>, Option<String>); 2],
    ends: [Field<'o>; 2],
    colors: Colors<'o>,
    ids: FxHashMap<Box<str>, u32>,
    nodes: Vec<Node>,
    declared: u32,
    edges: Vec<([u32; 2], Color, usize)>,
    notes: Vec<String>,
    /// The file says that its edges have a direction.
    pub(crate) directed: bool,
}

pub(crate) fn read(
    text: &str,
    parse: fn(&str, &mut Collector) -> Result<Naming>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Network> {
    let [u, v, color, cost] = Field::of_edges(options);
    let mut mark = options.decimal_mark;
    loop {
        let mut collector = Collector {
            fields: [(color, None), (cost, None)],
            ends: [u, v],
            colors: Colors::new(options, mark)?,
            ids: FxHashMap::default(),
            nodes: Vec::new(),
            declared: 0,
            edges: Vec::new(),
            notes: Vec::new(),
            directed: false,
        };
        let naming = parse(text, &mut collector)?;
        mark = collector.colors.finish(Some(b','), notes)?;
        if mark.is_none() {
            return collector.finish(naming, notes);
        }
    }
}

fn named<'v, 'a>(attributes: &'v [Attribute<'a>], names: &[&str]) -> Option<&'v Value<'a>> {
    attributes.iter().find(|(name, _)| names.contains(&&*key(name))).map(|(_, value)| value)
}

/// The point in `lon` and `lat`, in `x` and `y`, or in a `pos` such as `[1, 2]` or `1,2!`.
fn point(attributes: &[Attribute]) -> Option<([f64; 2], bool)> {
    let axis = |names| named(attributes, names)?.to_f64();
    let by_axes =
        AXES.iter().find_map(|&([x, y], geographic)| Some(([axis(x)?, axis(y)?], geographic)));
    by_axes.or_else(|| {
        // GML writes a pair as the same key twice.
        let values =
            attributes.iter().filter(|(name, _)| matches!(&*key(name), "pos" | "position"));
        let parts = values.flat_map(|(_, value)| {
            value.text.split(|c: char| "[](),!".contains(c) || c.is_whitespace())
        });
        let mut numbers = parts.filter_map(|part| Value::text(part).to_f64());
        Some(([numbers.next()?, numbers.next()?], false))
    })
}

impl Collector<'_> {
    fn mention(&mut self, id: &str, line: usize) -> Result<u32> {
        if let Some(&index) = self.ids.get(id) {
            return Ok(index);
        }
        if id.is_empty() {
            return Err(invalid!("a node has an empty id"));
        }
        if self.nodes.len() >= Instance::MAX_VERTICES {
            return Err(InstanceError::TooManyVertices.into());
        }
        self.ids.insert(id.into(), self.nodes.len() as u32);
        self.nodes.push(Node { line, ..Node::default() });
        Ok(self.nodes.len() as u32 - 1)
    }

    /// Declares a node. `drawn` is its place on a screen, where y points down.
    pub(crate) fn node(
        &mut self,
        id: &str,
        attributes: &[Attribute],
        drawn: Option<[f64; 2]>,
        line: usize,
    ) -> Result<()> {
        let index = self.mention(id, line)?;
        let node = &mut self.nodes[index as usize];
        if node.declared.replace(self.declared).is_some() {
            return Err(invalid!("two nodes have the id {}", quote(id)));
        }
        self.declared += 1;
        node.labels = ["label", "name"].map(|name| {
            named(attributes, &[name])
                .filter(|label| !label.text.is_empty())
                .map(|label| (*label.text).into())
        });
        node.point = point(attributes).or(drawn.map(|[x, y]| ([x, 0.0 - y], false)));
        Ok(())
    }

    pub(crate) fn edge(
        &mut self,
        ends: [&str; 2],
        attributes: &[Attribute],
        line: usize,
    ) -> Result<()> {
        if self.edges.len() >= Instance::MAX_EDGES {
            return Err(InstanceError::TooManyEdges.into());
        }
        let word = &self.attribute(0, attributes)?.text;
        let cost = match self.colors.is_blue(word.trim()) {
            Some(false) => Some(self.attribute(1, attributes)?),
            _ => attributes
                .iter()
                .find(|(name, _)| self.fields[1].0.fits(name))
                .map(|(_, cost)| cost),
        };
        let color = self.colors.read(word, cost.unwrap_or(&Value::default()), line)?;
        let ends = [self.mention(ends[0], line)?, self.mention(ends[1], line)?];
        self.edges.push((ends, color, line));
        Ok(())
    }

    /// The value of a field, which must have one name on all edges.
    fn attribute<'v, 'a>(
        &mut self,
        field: usize,
        attributes: &'v [Attribute<'a>],
    ) -> Result<&'v Value<'a>> {
        let (field, first_name) = &mut self.fields[field];
        let names = attributes.iter().map(|(name, _)| &**name);
        let found = field.find(names.clone())?.ok_or_else(|| field.absent("the edge", names))?;
        let (name, value) = &attributes[found.index];
        match first_name {
            Some(first) if first != name && key(first) != key(name) => {
                return Err(invalid!(
                    "the edge has {} where earlier ones have {}",
                    quote(name),
                    quote(first)
                ));
            }
            Some(_) => {}
            None => {
                *first_name = Some(name.to_string());
                self.notes.extend(
                    found.passed_over.map(|left| field.note_on_choice(name, &attributes[left].0)),
                );
            }
        }
        Ok(value)
    }

    /// The labels of one kind, if every node has one and no two are the same.
    fn labels(&self, kind: usize) -> Option<Vec<&str>> {
        let mut seen = FxHashSet::default();
        self.nodes
            .iter()
            .map(|node| node.labels[kind].as_deref().filter(|&label| seen.insert(label)))
            .collect()
    }

    fn names(&self, naming: Naming, notes: &mut Vec<String>) -> Result<Vec<&str>> {
        let mut ids = vec![""; self.nodes.len()];
        self.ids.iter().for_each(|(id, &index)| ids[index as usize] = id);
        // A bare list of edges declares no node; otherwise an unknown id is a slip.
        if self.declared > 0
            && let Some(index) = self.nodes.iter().position(|node| node.declared.is_none())
        {
            let error = invalid!("an edge ends at {}, which is not a node", quote(ids[index]));
            return Err(error.on_line(self.nodes[index].line));
        }
        let numbered = |id: &&str| {
            id.split("::")
                .all(|part| part.strip_prefix('n').is_some_and(|rest| rest.parse::<u32>().is_ok()))
        };
        if naming == Naming::Id || naming == Naming::LabelIfNumbered && !ids.iter().all(numbered) {
            return Ok(ids);
        }
        let order = if naming == Naming::Label { [0, 1] } else { [1, 0] };
        Ok(order.into_iter().find_map(|kind| self.labels(kind)).unwrap_or_else(|| {
            if self.nodes.iter().any(|node| node.labels != [None, None]) {
                notes.push(
                    "vertices are named by their ids, since labels repeat or are missing".into(),
                );
            }
            ids
        }))
    }

    fn finish(mut self, naming: Naming, notes: &mut Vec<String>) -> Result<Network> {
        notes.append(&mut self.notes);
        if self.directed {
            notes.push("the graph is directed; each arc is read as one undirected edge".into());
        }
        let names = self.names(naming, notes)?;
        let mut order: Vec<usize> = (0..self.nodes.len()).collect();
        order.sort_by_key(|&index| self.nodes[index].declared);
        let mut builder = InstanceBuilder::new();
        let mut vertices = vec![VertexId::new(0); order.len()];
        let geographic = self.nodes.iter().any(|node| matches!(node.point, Some((_, true))));
        let mut coordinates = Coordinates { geographic, points: Vec::new() };
        for index in order {
            vertices[index] = builder.vertex(names[index])?;
            if let Some((point, _)) = self.nodes[index].point.filter(|point| point.1 == geographic)
            {
                coordinates.place(vertices[index], point);
            }
        }
        for &(ends, color, line) in &self.edges {
            let [u, v] = ends.map(|end| vertices[end as usize]);
            builder.edge(u, v, color).map_err(|error| ReadError::from(error).on_line(line))?;
        }
        Ok(Network::new(builder.build()?, coordinates))
    }
}
