//! The members of a JSON object as the attributes of a node or an edge.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::attributes::Attributes;
use crate::error::{Result, invalid};
use crate::field::{Field, absent};
use crate::json::{self, Object};
use crate::value::{Kind, Value};

/// Members under which other libraries nest the attributes.
const NESTS: [&str; 3] = ["data", "attributes", "properties"];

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
    // After a simulation, d3 has put the nodes themselves for the ends, each with its place.
    let node = json::parse::<Object>(raw)?;
    let id = node.get("id")?.or(node.get("index")?).or(node.get("name")?);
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
