//! What the ends of an edge refer to, where node-link JSON does not simply use the ids.
//!
//! networkx can store a node under any attribute, and its edges then hold those values. d3 up to
//! version 3 and networkx 1 hold the places of the nodes in their list. Both may be small numbers,
//! so the choice is made once, from all nodes and all ends.

use rustc_hash::FxHashSet;

use super::Attributes;
use super::members::name;
use crate::error::{Result, quote};
use crate::json::Object;
use crate::value::{Kind, Value};

/// Only so many attributes of the first node are tried, which keeps the time linear.
const TRIED_ATTRIBUTES: usize = 16;

/// By default, ends are ids, and a node without an id has its place as one.
#[derive(Default)]
pub(super) struct References {
    /// The attribute that stands in for the id.
    key: Option<String>,
    /// By place: the id of the node, if the ends are places.
    ids: Vec<String>,
}

impl References {
    pub(super) fn key(&self) -> &str {
        self.key.as_deref().unwrap_or("id")
    }

    /// The id of the node that `end` refers to.
    pub(super) fn id<'s>(&'s self, end: &'s str) -> &'s str {
        end.parse().ok().and_then(|place: usize| self.ids.get(place)).map_or(end, String::as_str)
    }
}

/// All nodes and all ends of a file.
pub(super) struct Survey<'d> {
    has_ids: bool,
    /// Since version 2, networkx writes `multigraph`, and never writes places.
    by_networkx: bool,
    /// The edges are called `links`, as wherever places are written.
    has_links: bool,
    nodes: Vec<Attributes<'d>>,
    ends: FxHashSet<String>,
    /// No end is in quotes.
    numeric: bool,
}

impl<'d> Survey<'d> {
    pub(super) fn new(root: &Object, has_ids: bool) -> Result<Survey<'d>> {
        Ok(Survey {
            has_ids,
            by_networkx: root.get("multigraph")?.is_some(),
            has_links: root.get("links")?.is_some(),
            nodes: Vec::new(),
            ends: FxHashSet::default(),
            numeric: true,
        })
    }

    pub(super) fn node(&mut self, node: Attributes<'d>) {
        self.nodes.push(node);
    }

    pub(super) fn end(&mut self, end: &Value) -> Result<()> {
        self.numeric &= end.kind == Kind::Typed;
        self.ends.insert(name(end)?.into_owned());
        Ok(())
    }

    /// The values of an attribute, if every node has its own, and they are numbers if the ends are.
    fn values(&self, attribute: &str, like_ends: bool) -> Option<Vec<String>> {
        let mut seen = FxHashSet::default();
        let value = |node: &Attributes| {
            let value = node.get(attribute).ok()??;
            let fits = !like_ends || !self.numeric || value.kind == Kind::Typed;
            name(value).ok().map(String::from).filter(|name| fits && seen.insert(name.clone()))
        };
        self.nodes.iter().map(value).collect()
    }

    fn hits(&self, values: &[String]) -> usize {
        values.iter().filter(|&value| self.ends.contains(value)).count()
    }

    /// The references, and a note if another reading was possible.
    pub(super) fn conclude(self) -> (References, Option<String>) {
        let is_place =
            |end: &String| end.parse().is_ok_and(|place: usize| place < self.nodes.len());
        let could_be_places = self.numeric && self.ends.iter().all(is_place);
        let own: Vec<&str> = self.nodes.first().into_iter().flat_map(Attributes::names).collect();
        // A count such as d3's "group" may cover the ends by chance, and so may any attribute where
        // one end is a slip. networkx puts its key last.
        let any_will_do = match self.has_ids {
            true => !self.numeric,
            false => !could_be_places || self.by_networkx || own.len() == 1,
        };
        let usual = ["name", "label"].into_iter().filter(|_| any_will_do || !self.has_ids);
        let others = own.iter().rev().copied().take(TRIED_ATTRIBUTES).filter(|_| any_will_do);
        for attribute in usual.chain(others) {
            let values = self.values(attribute, true);
            if values.is_some_and(|values| self.hits(&values) == self.ends.len()) {
                let note = (self.has_ids || could_be_places && !self.by_networkx).then(|| {
                    format!("the ends of the edges are read as values of {}", quote(attribute))
                });
                return (References { key: Some(attribute.to_owned()), ids: Vec::new() }, note);
            }
        }
        if could_be_places && let Some(ids) = self.values("id", false) {
            // An end that is a slip would leave some node out, and most ends would still be ids.
            if self.hits(&ids) == 0 || self.has_links && self.ends.len() == ids.len() {
                let note =
                    "the ends of the edges are no ids, and are read as places in the list of nodes";
                return (References { key: None, ids }, Some(note.into()));
            }
        }
        // With names for ends and one of them wrong, the error should name that one.
        let by_name = !self.has_ids && !could_be_places && self.values("name", true).is_some();
        (References { key: by_name.then(|| "name".into()), ids: Vec::new() }, None)
    }
}
