//! GraphML, as networkx, igraph, Gephi and yEd write it.
//!
//! Keys are resolved by `attr.name` and `for`. Nested graphs are flattened. Entities of a DTD are
//! never expanded.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};
use rustc_hash::FxHashMap;

use super::{Attribute, Collector, Naming};
use crate::error::{ReadError, Result, invalid, quote};
use crate::input::Lines;
use crate::limits::{check_columns, check_nesting};
use crate::number::Value;

struct Key {
    /// Empty for yEd's keys, which have none.
    name: String,
    domain: String,
    numeric: bool,
}

/// A node or an edge whose element is still open.
#[derive(Default)]
struct Item {
    /// A node's id, or an edge's source and target.
    ids: [String; 2],
    attributes: Vec<Attribute<'static>>,
    drawn: Option<[f64; 2]>,
    line: usize,
}

enum Open {
    Node,
    Edge,
    Graph,
    Key(usize),
    Default(usize),
    Data(usize),
    Label,
    Other,
}

#[derive(Default)]
struct Parser {
    keys: Vec<Key>,
    key_ids: FxHashMap<String, usize>,
    defaults: Vec<(usize, String)>,
    open: Vec<Open>,
    items: Vec<Item>,
    text: String,
    graphs: usize,
}

fn malformed(cause: impl std::fmt::Display) -> ReadError {
    invalid!("bad XML: {cause}")
}

pub(crate) fn read(text: &str, collector: &mut Collector) -> Result<Naming> {
    let (mut reader, mut lines) = (Reader::from_str(text), Lines::new(text));
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser::default();
    loop {
        let line = lines.at(reader.buffer_position() as usize);
        let event = reader.read_event().map_err(|error| malformed(error).on_line(line))?;
        if matches!(event, Event::Eof) {
            if !parser.open.is_empty() {
                let error = invalid!("the XML ends with elements open; the file may be cut short");
                return Err(error.on_line(line));
            }
            return Ok(Naming::LabelIfNumbered);
        }
        parser.take(event, line, collector).map_err(|error| error.on_line(line))?;
    }
}

fn attribute<'e>(element: &'e BytesStart, name: &str) -> Result<Option<Cow<'e, str>>> {
    let found = element.try_get_attribute(name).map_err(malformed)?;
    found
        .map(|found| found.normalized_value(XmlVersion::Implicit1_0).map_err(malformed))
        .transpose()
}

fn required(element: &BytesStart, name: &str) -> Result<String> {
    let tag = element.local_name();
    let found = attribute(element, name)?.map(Cow::into_owned);
    found.ok_or_else(|| invalid!("<{}> has no \"{name}\"", tag.as_ref()))
}

impl Parser {
    fn take(&mut self, event: Event, line: usize, collector: &mut Collector) -> Result<()> {
        let wants_text =
            matches!(self.open.last(), Some(Open::Data(_) | Open::Default(_) | Open::Label));
        match event {
            Event::Start(element) => {
                let open = self.start(&element, line, collector)?;
                if matches!(open, Open::Data(_) | Open::Default(_) | Open::Label) {
                    self.text.clear();
                }
                self.open.push(open);
                check_nesting(self.open.len())?;
            }
            Event::End(_) => self.end(collector)?,
            Event::Text(text) if wants_text => self.text.push_str(&text.xml10_content()),
            Event::CData(text) if wants_text => self.text.push_str(&text.xml10_content()),
            Event::GeneralRef(name) if wants_text => {
                self.text.push_str(&escape::unescape(&format!("&{};", &*name)).map_err(malformed)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn start(
        &mut self,
        element: &BytesStart,
        line: usize,
        collector: &mut Collector,
    ) -> Result<Open> {
        let tag = element.local_name();
        Ok(match (tag.as_ref(), self.open.last()) {
            ("graphml", None) => Open::Other,
            (other, None) => return Err(invalid!("this XML is {}, not GraphML", quote(other))),
            ("key", _) if self.open.len() == 1 => {
                let text = |name| attribute(element, name).map(Option::unwrap_or_default);
                let numeric = matches!(&*text("attr.type")?, "int" | "long" | "float" | "double");
                self.key_ids.insert(required(element, "id")?, self.keys.len());
                self.keys.push(Key {
                    name: text("attr.name")?.into(),
                    domain: text("for")?.into(),
                    numeric,
                });
                check_columns(self.keys.len())?;
                Open::Key(self.keys.len() - 1)
            }
            ("default", Some(&Open::Key(key))) => Open::Default(key),
            ("graph", Some(parent))
                if self.open.len() == 1 || matches!(parent, Open::Node | Open::Edge) =>
            {
                self.graphs += usize::from(self.open.len() == 1);
                if self.graphs > 1 {
                    return Err(invalid!("the file has a second graph; keep one"));
                }
                collector.directed |=
                    attribute(element, "edgedefault")?.as_deref() == Some("directed");
                Open::Graph
            }
            ("node", Some(Open::Graph)) => {
                let ids = [required(element, "id")?, String::new()];
                self.items.push(Item { ids, line, ..Item::default() });
                Open::Node
            }
            ("edge", Some(Open::Graph)) => {
                let ids = [required(element, "source")?, required(element, "target")?];
                self.items.push(Item { ids, line, ..Item::default() });
                Open::Edge
            }
            ("node" | "edge", Some(Open::Node | Open::Edge)) => {
                return Err(invalid!("<{}> is not directly inside a <graph>", tag.as_ref()));
            }
            ("hyperedge", Some(Open::Graph)) => return Err(invalid!("the game has no hyperedges")),
            ("data", Some(Open::Node | Open::Edge)) => {
                let id = required(element, "key")?;
                let key = self
                    .key_ids
                    .get(&id)
                    .ok_or_else(|| invalid!("no <key> has the id {}", quote(&id)))?;
                Open::Data(*key)
            }
            ("NodeLabel", _) => Open::Label,
            ("Geometry", _) => {
                let number = |name| Value::text(attribute(element, name).ok()??).to_f64();
                let middle = |start, size| Some(number(start)? + number(size).unwrap_or(0.0) / 2.0);
                if let Some(item) = self.items.last_mut() {
                    item.drawn = middle("x", "width").zip(middle("y", "height")).map(Into::into);
                }
                Open::Other
            }
            _ => Open::Other,
        })
    }

    fn end(&mut self, collector: &mut Collector) -> Result<()> {
        match self.open.pop() {
            Some(Open::Default(key)) => self.defaults.push((key, std::mem::take(&mut self.text))),
            Some(Open::Data(key)) if !self.keys[key].name.is_empty() => {
                self.record(self.keys[key].attribute(&self.text))?;
            }
            Some(Open::Label) => {
                self.record(("label".into(), Value::text(self.text.trim().to_owned())))?
            }
            Some(open @ (Open::Node | Open::Edge)) => {
                let is_node = matches!(open, Open::Node);
                let Item { ids, mut attributes, drawn, line } =
                    self.items.pop().unwrap_or_default();
                for (key, text) in &self.defaults {
                    let key = &self.keys[*key];
                    let applies =
                        ["", "all", if is_node { "node" } else { "edge" }].contains(&&*key.domain);
                    if applies && !attributes.iter().any(|(name, _)| *name == key.name) {
                        attributes.push(key.attribute(text));
                    }
                }
                let added = if is_node {
                    collector.node(&ids[0], &attributes, drawn, line)
                } else {
                    collector.edge([&ids[0], &ids[1]], &attributes, line)
                };
                added.map_err(|error| error.on_line(line))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn record(&mut self, attribute: Attribute<'static>) -> Result<()> {
        let Some(item) = self.items.last_mut() else { return Ok(()) };
        item.attributes.push(attribute);
        check_columns(item.attributes.len())
    }
}

impl Key {
    fn attribute(&self, text: &str) -> Attribute<'static> {
        (
            self.name.clone().into(),
            Value { text: text.trim().to_owned().into(), typed: self.numeric },
        )
    }
}
