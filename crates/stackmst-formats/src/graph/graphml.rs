//! GraphML, as networkx, igraph, Gephi, JUNG and yEd write it.
//!
//! Keys are resolved by `attr.name` and `for`. Nested graphs are flattened. Elements of another
//! namespace are extensions, and no part of the graph. Entities of a DTD are never expanded.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, escape};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Attributes, Collector, Naming};
use crate::error::{Result, invalid, quote};
use crate::foreign;
use crate::limits::{check_columns, check_nesting};
use crate::text::Lines;
use crate::value::{Kind, Value};
use crate::xml::{attribute, malformed};

const NAMESPACE: &str = "http://graphml.graphdrawing.org/xmlns";

struct Key {
    /// Its `attr.name`, or else its id. Empty for yEd's keys, which hold drawings.
    name: String,
    /// It has an `attr.name`.
    named: bool,
    domain: String,
    numeric: bool,
}

/// A node or an edge whose element is still open.
#[derive(Default)]
struct Item {
    /// A node's id, or an edge's source and target.
    ids: [String; 2],
    attributes: Attributes<'static>,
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
    /// The coordinate system of the graph.
    System,
    Other,
}

#[derive(Default)]
struct Parser {
    keys: Vec<Key>,
    key_ids: FxHashMap<String, usize>,
    /// The keys and texts of the defaults that could matter: for edges, and for nodes.
    defaults: [Vec<(usize, String)>; 2],
    open: Vec<Open>,
    items: Vec<Item>,
    text: String,
    graphs: usize,
    /// The namespace of the root, or its prefix if that is not declared.
    namespace: String,
    /// The line of the first `node` or `edge` that is no part of the graph.
    first_stray: Option<usize>,
}

pub(super) fn read(text: &str, collector: &mut Collector) -> Result<Naming> {
    let (mut reader, mut lines) = (NsReader::from_str(text), Lines::new(text));
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser::default();
    loop {
        let line = lines.at(reader.buffer_position() as usize);
        let taken = match reader.read_event().map_err(|error| malformed(error).on_line(line))? {
            Event::Start(element) => {
                let (namespace, _) = reader.resolver().resolve_element(element.name());
                parser.start(&element, &namespace, line, collector)
            }
            Event::End(_) => parser.end(collector),
            Event::Eof if parser.open.is_empty() => break,
            Event::Eof => {
                Err(invalid!("the XML ends with elements open; the file may be cut short"))
            }
            other => parser.content(other),
        };
        taken.map_err(|error| error.on_line(line))?;
    }
    collector.notes.extend(parser.first_stray.map(|line| {
        format!("the node or edge on line {line} is in another namespace or outside the graph, and is not read")
    }));
    Ok(Naming::LabelIfNumbered)
}

fn required(element: &BytesStart, name: &str) -> Result<String> {
    let tag = element.local_name();
    let found = attribute(element, name)?.map(Cow::into_owned);
    found.ok_or_else(|| invalid!("<{}> has no \"{name}\"", tag.as_ref()))
}

impl Open {
    fn has_text(&self) -> bool {
        matches!(self, Open::Data(_) | Open::Default(_) | Open::Label | Open::System)
    }
}

impl Parser {
    fn content(&mut self, event: Event) -> Result<()> {
        match event {
            _ if !self.open.last().is_some_and(Open::has_text) => {}
            Event::Text(text) => self.text.push_str(&text.xml10_content()),
            Event::CData(text) => self.text.push_str(&text.xml10_content()),
            Event::GeneralRef(name) => {
                self.text.push_str(&escape::unescape(&format!("&{};", &*name)).map_err(malformed)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn start(
        &mut self,
        element: &BytesStart,
        namespace: &ResolveResult,
        line: usize,
        collector: &mut Collector,
    ) -> Result<()> {
        let namespace = match namespace {
            ResolveResult::Bound(name) => name.0,
            ResolveResult::Unknown(prefix) => prefix,
            ResolveResult::Unbound => NAMESPACE,
        };
        if self.open.is_empty() {
            self.namespace = namespace.to_owned();
        }
        let is_graphml = namespace == self.namespace || namespace == NAMESPACE;
        let own = if is_graphml { self.own_element(element, line, collector)? } else { None };
        let open = own.map_or_else(|| self.extension(element, line), Ok)?;
        if open.has_text() {
            self.text.clear();
        }
        self.open.push(open);
        check_nesting(self.open.len())
    }

    /// Opens an element of GraphML, if it means something here.
    fn own_element(
        &mut self,
        element: &BytesStart,
        line: usize,
        collector: &mut Collector,
    ) -> Result<Option<Open>> {
        let tag = element.local_name();
        let text = |name| attribute(element, name).map(Option::unwrap_or_default);
        Ok(Some(match (tag.as_ref(), self.open.last()) {
            ("graphml", None) => Open::Other,
            (other, None) => return Err(foreign::by_root(other)),
            ("key", _) if self.open.len() == 1 => {
                let (id, name) = (required(element, "id")?, text("attr.name")?);
                let named = !name.is_empty() || !text("yfiles.type")?.is_empty();
                let numeric = matches!(&*text("attr.type")?, "int" | "long" | "float" | "double");
                let name = if named { name.into() } else { id.clone() };
                self.key_ids.insert(id, self.keys.len());
                self.keys.push(Key { name, named, domain: text("for")?.into(), numeric });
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
                collector.directed |= text("edgedefault")? == "directed";
                Open::Graph
            }
            ("node", Some(Open::Graph)) => {
                let ids = [required(element, "id")?, String::new()];
                self.items.push(Item { ids, line, ..Item::default() });
                Open::Node
            }
            ("edge", Some(Open::Graph)) => {
                let ids = [required(element, "source")?, required(element, "target")?];
                collector.directed |= matches!(&*text("directed")?, "true" | "1");
                self.items.push(Item { ids, line, ..Item::default() });
                Open::Edge
            }
            ("node" | "edge", Some(Open::Node | Open::Edge)) => {
                return Err(invalid!("<{}> is not directly inside a <graph>", tag.as_ref()));
            }
            ("hyperedge", Some(Open::Graph)) => return Err(invalid!("the game has no hyperedges")),
            ("data", Some(Open::Node | Open::Edge)) => {
                let id = required(element, "key")?;
                let key = self.key_ids.get(&id);
                Open::Data(*key.ok_or_else(|| invalid!("no <key> has the id {}", quote(&id)))?)
            }
            ("data", Some(Open::Graph)) => match self.key_ids.get(&*text("key")?) {
                Some(&key) if self.keys[key].name.eq_ignore_ascii_case("crs") => Open::System,
                _ => return Ok(None),
            },
            _ => return Ok(None),
        }))
    }

    /// Opens any other element. Those of yEd hold the drawing.
    fn extension(&mut self, element: &BytesStart, line: usize) -> Result<Open> {
        match (element.local_name().as_ref(), self.items.last_mut()) {
            ("NodeLabel" | "EdgeLabel", Some(_)) => return Ok(Open::Label),
            ("Geometry", Some(item)) => {
                let number = |name| Value::text(attribute(element, name).ok()??).to_f64();
                let middle = |start, size| Some(number(start)? + number(size).unwrap_or(0.0) / 2.0);
                item.drawn = middle("x", "width").zip(middle("y", "height")).map(Into::into);
            }
            ("LineStyle", Some(item)) => {
                let color = attribute(element, "color")?.unwrap_or_default().into_owned();
                item.attributes.imply("color", Value::text(color))?;
            }
            ("node" | "edge", _) => _ = self.first_stray.get_or_insert(line),
            _ => {}
        }
        Ok(Open::Other)
    }

    fn end(&mut self, collector: &mut Collector) -> Result<()> {
        match (self.open.pop(), self.items.last_mut()) {
            (Some(Open::Default(index)), _) => {
                let key = &self.keys[index];
                let is_for = |domain| ["", "all", domain].contains(&&*key.domain);
                let matters = [
                    is_for("edge") && collector.edge_wants(&key.name),
                    is_for("node") && collector.nodes.wants(&key.name),
                ];
                for (defaults, _) in self.defaults.iter_mut().zip(matters).filter(|both| both.1) {
                    // Keys of several types may share a name. The first default counts.
                    if !defaults.iter().any(|&(other, _)| self.keys[other].name == key.name) {
                        defaults.push((index, self.text.clone()));
                    }
                }
            }
            (Some(Open::System), _) => collector.state_system(&self.text),
            (Some(Open::Data(key)), Some(item)) => self.keys[key].record(&self.text, item)?,
            (Some(Open::Label), Some(item)) if !self.text.trim().is_empty() => {
                item.attributes.imply("label", Value::text(self.text.trim().to_owned()))?;
            }
            (Some(open @ (Open::Node | Open::Edge)), _) => {
                let item = self.items.pop().unwrap_or_default();
                let line = item.line;
                let added = self.add(item, matches!(open, Open::Node), collector);
                added.map_err(|error| error.on_line(line))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn add(&self, mut item: Item, is_node: bool, collector: &mut Collector) -> Result<()> {
        let defaults = &self.defaults[usize::from(is_node)];
        if !defaults.is_empty() {
            let [stated, all] = [
                item.attributes.stated_names().collect::<FxHashSet<_>>(),
                item.attributes.names().collect(),
            ];
            let lacks = |key: &Key| !(if key.named { &stated } else { &all }).contains(&*key.name);
            let missing: Vec<_> =
                defaults.iter().filter(|(key, _)| lacks(&self.keys[*key])).collect();
            missing
                .into_iter()
                .try_for_each(|(key, text)| self.keys[*key].record(text, &mut item))?;
        }
        let Item { ids: [first, second], attributes, drawn, line } = item;
        match is_node {
            true => collector.nodes.declare(&first, &attributes, drawn, line),
            false => collector.edge([&first, &second], &attributes, line),
        }
    }
}

impl Key {
    fn record(&self, text: &str, item: &mut Item) -> Result<()> {
        let kind = if self.numeric { Kind::Typed } else { Kind::Quoted };
        let value = Value::new(text.trim().to_owned(), kind);
        match self.named {
            _ if self.name.is_empty() => Ok(()),
            true => item.attributes.state(self.name.clone(), value),
            false => item.attributes.imply(self.name.clone(), value),
        }
    }
}
