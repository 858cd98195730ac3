//! Node-link JSON, as networkx and d3 have it. A bare list of edges is read too.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::{Attribute, Collector, Naming};
use crate::error::{Result, invalid};
use crate::json::{self, Document, Object};

pub(crate) fn read(text: &str, collector: &mut Collector) -> Result<Naming> {
    let document = Document::new(text)?;
    let list = |raw| json::parse(raw).map_err(|error| document.locate(error, raw));
    let mut naming = Naming::Id;
    let edges = if document.is_array() {
        document.root()?
    } else {
        let root: Object = document.root()?;
        collector.directed = root.value("directed")?.text == "true";
        let nodes = root.get("nodes")?.map(list).transpose()?.unwrap_or_default();
        let mut place = 0;
        document.each_object(nodes, "node", |node, line| {
            // Where nodes have no id, links refer to their places in the list.
            let id = node.get("id")?.map(name).transpose()?.unwrap_or_else(|| {
                naming = Naming::Label;
                place.to_string().into()
            });
            place += 1;
            collector.node(&id, &attributes(node)?, None, line)
        })?;
        match (root.get("edges")?, root.get("links")?) {
            (Some(edges), None) | (None, Some(edges)) => list(edges)?,
            (Some(_), Some(_)) => {
                return Err(invalid!("there are both \"edges\" and \"links\"; remove one"));
            }
            (None, None) if root.get("prices")?.is_some() => {
                return Err(invalid!("this is a solution, not an instance"));
            }
            (None, None) => return Err(invalid!("there is no list of \"edges\" or \"links\"")),
        }
    };
    document.each_object(edges, "edge", |edge, line| {
        let [u, v] = [0, 1].map(|end| {
            let field = &collector.ends[end];
            let names = edge.0.iter().map(|(name, _)| &**name);
            // networkx's own keys go before an attribute that happens to be called `u`.
            let own = if field.is_chosen() { None } else { edge.get(["source", "target"][end])? };
            name(match own {
                Some(raw) => raw,
                None => {
                    edge.0
                        [field.find(names.clone())?.ok_or_else(|| field.absent("it", names))?.index]
                        .1
                }
            })
        });
        collector.edge([&u?, &v?], &attributes(edge)?, line)
    })?;
    Ok(naming)
}

/// An id as a name. A list is a tuple of Python, and is written as Python would: `(0, 1)`.
fn name(id: &RawValue) -> Result<Cow<'_, str>> {
    if id.get().starts_with('[') {
        let parts = json::parse::<Vec<&RawValue>>(id)?.into_iter().map(name);
        return Ok(format!("({})", parts.collect::<Result<Vec<_>>>()?.join(", ")).into());
    }
    if id.get().starts_with('{') {
        return name(
            json::parse::<Object>(id)?
                .get("id")?
                .ok_or_else(|| invalid!("a node has no \"id\""))?,
        );
    }
    Ok(json::value(id)?.text)
}

fn attributes(object: Object<'_>) -> Result<Vec<Attribute<'_>>> {
    object.0.into_iter().map(|(name, raw)| Ok((name, json::value(raw)?))).collect()
}
