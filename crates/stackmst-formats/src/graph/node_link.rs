//! Node-link JSON, as networkx, d3 and Cytoscape have it. A bare list of edges is read too.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::references::{References, Survey};
use super::{Attributes, Collector, Naming, geojson};
use crate::error::{Result, invalid};
use crate::field::{Field, absent};
use crate::foreign;
use crate::json::{self, Document, Object};
use crate::value::{Kind, Value};

/// Members under which other libraries nest the attributes.
const NESTS: [&str; 3] = ["data", "attributes", "properties"];

/// The two lists of a file.
#[derive(Default)]
struct Lists<'d> {
    nodes: Vec<&'d RawValue>,
    edges: Vec<&'d RawValue>,
}

pub(super) fn read(text: &str, collector: &mut Collector) -> Result<Naming> {
    let document = Document::new(text)?;
    if document.is_array() {
        let lists = Lists::of_elements(&document, document.root()?)?;
        return lists.read(&document, &References::default(), collector);
    }
    let root: Object = document.root()?;
    if let Some(features) = geojson::features(&document, &root)? {
        return geojson::read(&document, &root, &features, collector);
    }
    let lists = Lists::of(&document, &root)?;
    let first = lists.nodes.first().map(|node| attributes(document.parse(node)?)).transpose()?;
    let has_ids = first.map_or(Ok(true), |node| node.get("id").map(|id| id.is_some()))?;
    let mut naming = Naming::Id;
    if has_ids {
        naming = lists.read(&document, &References::default(), collector)?;
    }
    if !has_ids || collector.nodes.first_undeclared().is_some() {
        let mut survey = Survey::new(&root, has_ids)?;
        document.each_object(&lists.nodes, "node", |node, _| {
            attributes(node).map(|node| survey.node(node))
        })?;
        document.each_object(&lists.edges, "edge", |edge, _| {
            let edge = attributes(edge)?;
            ends(&edge, &collector.fields.ends)?.into_iter().try_for_each(|end| survey.end(end))
        })?;
        let (references, note) = survey.conclude();
        collector.restart()?;
        collector.notes.extend(note);
        naming = lists.read(&document, &references, collector)?;
    }
    collector.directed = root.value("directed")?.text == "true";
    Ok(naming)
}

impl<'d> Lists<'d> {
    fn of(document: &Document, root: &Object<'d>) -> Result<Lists<'d>> {
        let edges = match (root.get("edges")?, root.get("links")?, root.get("elements")?) {
            (Some(edges), None, _) | (None, Some(edges), _) => document.parse(edges)?,
            (Some(_), Some(_), _) => {
                return Err(invalid!("there are both \"edges\" and \"links\"; remove one"));
            }
            (None, None, Some(elements)) if elements.get().starts_with('[') => {
                return Lists::of_elements(document, document.parse(elements)?);
            }
            (None, None, Some(elements)) => return Lists::of(document, &document.parse(elements)?),
            (None, None, None) => {
                // networkx writes "graph" for its own attributes, beside "nodes".
                let has = |name: &str| root.0.iter().any(|member| member.0 == name);
                let other =
                    foreign::by_member(|name| has(name) && (name != "graph" || !has("nodes")));
                let none = || invalid!("there is no list of \"edges\" or \"links\"");
                return Err(other.unwrap_or_else(none));
            }
        };
        let nodes = root.get("nodes")?.map(|nodes| document.parse(nodes)).transpose()?;
        Ok(Lists { nodes: nodes.unwrap_or_default(), edges })
    }

    /// One list: of edges, or of Cytoscape's elements, among which a node is what has no source.
    fn of_elements(document: &Document, all: Vec<&'d RawValue>) -> Result<Lists<'d>> {
        let is_node = |element: &'d RawValue| -> Result<bool> {
            if !element.get().contains("\"data\"") {
                return Ok(false);
            }
            let object: Object = document.parse(element)?;
            let Some(Ok(data)) = object.get("data")?.map(json::parse::<Object>) else {
                return Ok(false);
            };
            let mut names = object.0.iter().chain(&data.0).map(|member| &*member.0);
            Ok(data.get("id")?.is_some()
                && !names.any(|name| Field::U.fits(name) || Field::V.fits(name)))
        };
        let mut lists = Lists::default();
        for element in all {
            if is_node(element)? { &mut lists.nodes } else { &mut lists.edges }.push(element);
        }
        Ok(lists)
    }

    fn read(
        &self,
        document: &'d Document,
        references: &References,
        collector: &mut Collector,
    ) -> Result<Naming> {
        let (mut naming, mut place) = (Naming::Id, 0);
        document.each_object(&self.nodes, "node", |node, line| {
            let drawn = node
                .get("position")?
                .and_then(|raw| attributes(json::parse(raw).ok()?).ok()?.point());
            let node = attributes(node)?;
            let id = node.get(references.key())?.map(name).transpose()?.unwrap_or_else(|| {
                naming = Naming::Label;
                place.to_string().into()
            });
            place += 1;
            collector.nodes.declare(&id, &node, drawn.map(|(point, _)| point), line).map(drop)
        })?;
        document.each_object(&self.edges, "edge", |edge, line| {
            let edge = attributes(edge)?;
            let [u, v] = ends(&edge, &collector.fields.ends)?.map(name);
            collector.edge([references.id(&u?), references.id(&v?)], &edge, line)
        })?;
        Ok(naming)
    }
}

/// The values that give the ends of an edge.
pub(super) fn ends<'e, 'a>(
    edge: &'e Attributes<'a>,
    fields: &[Field; 2],
) -> Result<[&'e Value<'a>; 2]> {
    let [u, v] = [0, 1].map(|end| {
        // networkx's own keys go before an attribute that happens to be called `u`.
        let own = edge.get(["source", "target"][end])?;
        match own.filter(|_| !fields[end].is_chosen()) {
            Some(own) => Ok(Some(own)),
            None => edge.find(&fields[end]).map(|found| Some(edge.at(found?.index).1)),
        }
    });
    match [u?, v?] {
        [Some(u), Some(v)] => Ok([u, v]),
        found => {
            let missing = fields.iter().zip(found).filter(|(_, found)| found.is_none());
            Err(absent(&missing.map(|(field, _)| *field).collect::<Vec<_>>(), "it", edge.names()))
        }
    }
}

/// An id as a name. A list is a tuple of Python, and is written as Python would: `(0, 1)`.
pub(super) fn name<'v>(id: &'v Value) -> Result<Cow<'v, str>> {
    id.check_end()?;
    if id.kind != Kind::Typed || !id.text.starts_with(['[', '{']) {
        return Ok(Cow::Borrowed(&id.text));
    }
    let raw: &RawValue = serde_json::from_str(&id.text).map_err(|error| invalid!("{error}"))?;
    let name = |raw| Ok(name(&json::value(raw)?)?.into_owned());
    if id.text.starts_with('[') {
        let parts = json::parse::<Vec<&RawValue>>(raw)?.into_iter().map(name);
        return Ok(format!("({})", parts.collect::<Result<Vec<_>>>()?.join(", ")).into());
    }
    let id = json::parse::<Object>(raw)?.get("id")?;
    name(id.ok_or_else(|| invalid!("a node has no \"id\""))?).map(Cow::Owned)
}

pub(super) fn attributes(object: Object<'_>) -> Result<Attributes<'_>> {
    let mut attributes = Attributes::with_capacity(object.0.len());
    for (name, raw) in object.0 {
        if raw.get().starts_with('{') && NESTS.contains(&&*name) {
            for (name, raw) in json::parse::<Object>(raw)?.0 {
                attributes.imply(name, json::value(raw)?)?;
            }
        } else {
            attributes.state(name, json::value(raw)?)?;
        }
    }
    Ok(attributes)
}
