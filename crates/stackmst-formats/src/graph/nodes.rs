//! The nodes of a graph format, and the names that they get as vertices.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use stackmst_graph::{Instance, InstanceBuilder, InstanceError, VertexId};

use super::Attributes;
use crate::edge::Holder;
use crate::error::{ReadError, Result, invalid, quote};
use crate::field::{Field, absent};
use crate::names::names_repeat;
use crate::names::{distinct_names, is_numeral};
use crate::{Coordinates, ReadOptions};

/// The attributes that usually hold a name.
const LABELS: [&str; 2] = ["label", "name"];

/// Where a format keeps the names of its vertices.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Naming {
    Id,
    /// In `label` or `name`, if every node has its own.
    Label,
    /// As `Label` if the ids are `n0`, `n1` and so on, else as `Id`.
    LabelIfNumbered,
}

/// What it means if no node has the attribute that is to name the vertices.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Lack {
    #[default]
    Error,
    /// It was chosen for another file that is read with this one.
    Note,
    /// A table of sites may have it.
    Nothing,
}

impl Lack {
    pub(super) fn of(options: &ReadOptions, holder: Holder) -> Lack {
        match (holder, &options.nodes) {
            (_, Some(_)) => Lack::Nothing,
            (Holder::Rival, None) => Lack::Note,
            _ => Lack::Error,
        }
    }
}

#[derive(Default)]
struct Node {
    /// The place among the declared nodes.
    declared: Option<u32>,
    /// The line that first mentions it.
    line: usize,
    /// Its values of [`LABELS`].
    labels: [Option<Box<str>>; 2],
    /// Its value of `--name-attribute`.
    chosen: Option<Box<str>>,
    point: Option<([f64; 2], bool)>,
}

/// Nodes, numbered in order of first mention.
#[derive(Default)]
pub(crate) struct Nodes<'o> {
    name_attribute: Option<&'o str>,
    lack: Lack,
    /// Why that attribute does not serve, if no node turns out to have it.
    lacks_attribute: Option<ReadError>,
    ids: FxHashMap<Box<str>, u32>,
    nodes: Vec<Node>,
    declared: u32,
}

impl<'o> Nodes<'o> {
    pub(super) fn new(name_attribute: Option<&'o str>, lack: Lack) -> Nodes<'o> {
        Nodes { name_attribute, lack, ..Nodes::default() }
    }

    fn name_field(&self) -> Option<Field<'o>> {
        self.name_attribute.map(|name| Field::flagged("--name-attribute", name))
    }

    /// Whether an attribute of this name could matter.
    pub(super) fn wants(&self, name: &str) -> bool {
        let key = crate::field::key(name);
        let mut axes = crate::axes::AXES.iter().flat_map(|(axes, _)| axes).copied().flatten();
        LABELS.contains(&&*key)
            || matches!(&*key, "pos" | "position")
            || axes.any(|axis| *axis == key)
            || self.name_field().is_some_and(|field| field.fits(name))
    }

    pub(super) fn mention(&mut self, id: &str, line: usize) -> Result<u32> {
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
    pub(super) fn declare(
        &mut self,
        id: &str,
        attributes: &Attributes,
        drawn: Option<[f64; 2]>,
        line: usize,
    ) -> Result<()> {
        let (index, field) = (self.mention(id, line)?, self.name_field());
        let node = &mut self.nodes[index as usize];
        if node.declared.replace(self.declared).is_some() {
            return Err(invalid!("two nodes have the id {}", quote(id)));
        }
        self.declared += 1;
        node.labels = LABELS.map(|name| {
            attributes
                .named(&[name])
                .filter(|label| !label.is_empty())
                .map(|label| (*label.text).into())
        });
        node.point = attributes.point().or(drawn.map(|[x, y]| ([x, 0.0 - y], false)));
        let Some(field) = field else { return Ok(()) };
        match attributes.find(&field)?.map(|found| attributes.at(found.index).1) {
            Some(name) if name.is_empty() || name.check_end().is_err() => {}
            Some(name) => node.chosen = Some((*name.text).into()),
            None if field.fits("id") => node.chosen = Some(id.into()),
            None if self.lacks_attribute.is_some() => {}
            None => {
                let error = absent(&[field], "the node", attributes.names());
                self.lacks_attribute = Some(error.on_line(line));
            }
        }
        Ok(())
    }

    /// Whether nothing is left for `--name-attribute` to do.
    pub(super) fn is_named(&self) -> bool {
        self.name_attribute.is_some()
            && (self.lack != Lack::Nothing || self.nodes.iter().any(|node| node.chosen.is_some()))
    }

    /// A bare list of edges declares no node; otherwise an unknown id is a slip.
    pub(super) fn first_undeclared(&self) -> Option<usize> {
        self.nodes.iter().position(|node| node.declared.is_none()).filter(|_| self.declared > 0)
    }

    /// The labels of one kind, if every node has one and no two are the same.
    fn labels(&self, kind: usize) -> Option<Vec<&str>> {
        let mut seen = FxHashSet::default();
        self.nodes
            .iter()
            .map(|node| node.labels[kind].as_deref().filter(|&label| seen.insert(label)))
            .collect()
    }

    fn names(&self, naming: Naming, notes: &mut Vec<String>) -> Result<Vec<Cow<'_, str>>> {
        let mut ids = vec![""; self.nodes.len()];
        self.ids.iter().for_each(|(id, &index)| ids[index as usize] = id);
        if let Some(index) = self.first_undeclared() {
            let error = invalid!("an edge ends at {}, which is not a node", quote(ids[index]));
            return Err(error.on_line(self.nodes[index].line));
        }
        if let Some(attribute) = self.name_attribute {
            let chosen: Vec<_> = self.nodes.iter().map(|node| node.chosen.as_deref()).collect();
            if chosen.iter().any(Option::is_some) {
                let names = distinct_names(&ids, &chosen, notes);
                let names = names.ok_or_else(|| names_repeat(attribute))?;
                return Ok(names.into_iter().map(Cow::Owned).collect());
            }
            if let Some(error) = self.lacks_attribute.as_ref().filter(|_| self.lack == Lack::Error)
            {
                return Err(error.clone());
            }
            let note =
                format!("no node has a {}, so --name-attribute is not used", quote(attribute));
            notes.extend((self.lack != Lack::Nothing).then_some(note));
        }
        Ok(self.usual_names(ids, naming, notes).into_iter().map(Cow::Borrowed).collect())
    }

    fn usual_names<'s>(
        &'s self,
        ids: Vec<&'s str>,
        naming: Naming,
        notes: &mut Vec<String>,
    ) -> Vec<&'s str> {
        let numbered = |id: &&str| {
            id.split("::")
                .all(|part| part.strip_prefix('n').is_some_and(|rest| rest.parse::<u32>().is_ok()))
        };
        // A kind of label that would name some vertex otherwise than its id does.
        let other = (0..LABELS.len()).find(|&kind| {
            let mut labels = self.nodes.iter().map(|node| node.labels[kind].as_deref()).zip(&ids);
            labels.any(|(label, id)| label.is_some_and(|label| label != *id))
        });
        let hint = |why: &str| {
            let flag = format!("--name-attribute {}", LABELS[other?]);
            Some(format!("vertices are named by their ids{why}; see {flag}"))
        };
        if naming == Naming::Id || naming == Naming::LabelIfNumbered && !ids.iter().all(numbered) {
            notes.extend(hint("").filter(|_| ids.iter().all(|id| is_numeral(id))));
            return ids;
        }
        let order = if naming == Naming::Label { [0, 1] } else { [1, 0] };
        order.into_iter().find_map(|kind| self.labels(kind)).unwrap_or_else(|| {
            notes.extend(hint(", since labels repeat or are missing"));
            ids.clone()
        })
    }

    /// Adds the nodes in the order of their declaration. Returns the vertex of each.
    pub(super) fn add_to(
        &self,
        builder: &mut InstanceBuilder,
        naming: Naming,
        notes: &mut Vec<String>,
    ) -> Result<(Vec<VertexId>, Coordinates)> {
        let names = self.names(naming, notes)?;
        let mut order: Vec<usize> = (0..self.nodes.len()).collect();
        order.sort_by_key(|&index| self.nodes[index].declared);
        let mut vertices = vec![VertexId::new(0); order.len()];
        let geographic = self.nodes.iter().any(|node| matches!(node.point, Some((_, true))));
        let mut coordinates = Coordinates { geographic, points: Vec::new() };
        for index in order {
            vertices[index] = builder.vertex(&names[index])?;
            if let Some((point, _)) = self.nodes[index].point.filter(|point| point.1 == geographic)
            {
                coordinates.place(vertices[index], point);
            }
        }
        Ok((vertices, coordinates))
    }
}
