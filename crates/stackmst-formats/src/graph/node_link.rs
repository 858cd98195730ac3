//! Node-link JSON, as networkx, d3 and Cytoscape have it. A bare list of edges is read too.

use serde_json::value::RawValue;

use super::members::{attributes, ends, name};
use super::references::{References, Survey};
use super::{Collector, Naming, geojson};
use crate::error::{Result, invalid};
use crate::field::Field;
use crate::foreign;
use crate::json::{self, Document, Object};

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
    if let Some(Ok(graph)) = root.get("graph").ok().flatten().map(json::parse::<Object>) {
        collector.state_system(&graph.value("crs")?.text);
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
            collector.nodes.declare(&id, &node, drawn.map(|(point, _)| point), line)
        })?;
        document.each_object(&self.edges, "edge", |edge, line| {
            let edge = attributes(edge)?;
            let [u, v] = ends(&edge, &collector.fields.ends)?.map(name);
            collector.edge([references.id(&u?), references.id(&v?)], &edge, line)
        })?;
        Ok(naming)
    }
}
