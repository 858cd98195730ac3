//! Writers of the graph formats, in the forms that networkx reads as a multigraph.

use std::io::{self, Write};

use stackmst_graph::{Cost, Edge};

use crate::Network;
use crate::error::quote;

fn color(edge: Edge) -> &'static str {
    if edge.is_blue() { "blue" } else { "red" }
}

/// The amounts that an edge has, by name.
fn amounts(network: &Network, edge: Edge) -> impl Iterator<Item = (&'static str, Cost)> {
    let all = network.amount_names().zip(network.amounts(edge));
    all.filter_map(|(name, amount)| Some((name, amount?)))
}

pub(crate) fn node_link(out: &mut impl Write, network: &Network) -> io::Result<()> {
    let instance = &network.instance;
    let comma = |index: usize| if index == 0 { "" } else { "," };
    write!(
        out,
        "{{\n  \"directed\": false,\n  \"multigraph\": true,\n  \"graph\": {{}},\n  \"nodes\": ["
    )?;
    for vertex in instance.vertices() {
        write!(out, "{}\n    {{\"id\": ", comma(vertex.index()))?;
        serde_json::to_writer(&mut *out, instance.name(vertex))?;
        network.point(vertex).try_for_each(|(axis, at)| write!(out, ", \"{axis}\": {at:?}"))?;
        write!(out, "}}")?;
    }
    write!(out, "\n  ],\n  \"edges\": [")?;
    let (names, columns): (Vec<_>, Vec<_>) = network.text_columns().into_iter().unzip();
    for edge in instance.edges() {
        write!(out, "{}\n    {{\"source\": ", comma(edge.id.index()))?;
        serde_json::to_writer(&mut *out, instance.name(edge.u))?;
        write!(out, ", \"target\": ")?;
        serde_json::to_writer(&mut *out, instance.name(edge.v))?;
        write!(out, ", \"key\": {}, \"color\": \"{}\"", edge.id, color(edge))?;
        amounts(network, edge)
            .try_for_each(|(name, amount)| write!(out, ", \"{name}\": {amount}"))?;
        for (name, column) in names.iter().zip(&columns) {
            let [name, cell] = [name.as_str(), column.of(edge.id)].map(serde_json::Value::from);
            write!(out, ", {name}: {cell}")?;
        }
        write!(out, "}}")?;
    }
    writeln!(out, "\n  ]\n}}")
}

fn quoted(out: &mut impl Write, text: &str, is_plain: impl Fn(char) -> bool) -> io::Result<()> {
    out.write_all(b"\"")?;
    escaped(out, text, is_plain)?;
    out.write_all(b"\"")
}

/// Writes `text` with a character reference wherever `is_plain` fails.
fn escaped(out: &mut impl Write, text: &str, is_plain: impl Fn(char) -> bool) -> io::Result<()> {
    for character in text.chars() {
        match character {
            '"' => out.write_all(b"&quot;")?,
            '&' => out.write_all(b"&amp;")?,
            _ if is_plain(character) => {
                out.write_all(character.encode_utf8(&mut [0; 4]).as_bytes())?
            }
            _ => write!(out, "&#{};", u32::from(character))?,
        }
    }
    Ok(())
}

pub(crate) fn graphml(out: &mut impl Write, network: &Network) -> io::Result<()> {
    let instance = &network.instance;
    let forbidden =
        |c| matches!(c, '\0'..' ' | '\u{fffe}' | '\u{ffff}') && !matches!(c, '\t' | '\n' | '\r');
    let (names, columns): (Vec<_>, Vec<_>) = network.text_columns().into_iter().unzip();
    let cells = names.iter().chain(columns.iter().flat_map(|column| &column.cells));
    let mut texts = instance.vertices().map(|v| instance.name(v)).chain(cells.map(String::as_str));
    if let Some(name) = texts.find(|name| name.contains(forbidden)) {
        let cause = format!("XML cannot hold the control character in the name {}", quote(name));
        return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
    }
    let is_plain = |c: char| !c.is_control() && c != '<' && c != '>';
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>")?;
    writeln!(out, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    let axes =
        network.coordinates.iter().flat_map(|all| all.axes()).map(|axis| (axis, "node", "double"));
    let numbers = network.amount_names().map(|name| (name, "edge", "double"));
    for (name, domain, kind) in axes.chain([("color", "edge", "string")]).chain(numbers) {
        writeln!(
            out,
            "  <key id=\"{name}\" for=\"{domain}\" attr.name=\"{name}\" attr.type=\"{kind}\"/>"
        )?;
    }
    for (number, name) in names.iter().enumerate() {
        write!(out, "  <key id=\"k{number}\" for=\"edge\" attr.type=\"string\" attr.name=")?;
        quoted(out, name, is_plain)?;
        writeln!(out, "/>")?;
    }
    writeln!(out, "  <graph edgedefault=\"undirected\">")?;
    for vertex in instance.vertices() {
        write!(out, "    <node id=")?;
        quoted(out, instance.name(vertex), is_plain)?;
        write!(out, ">")?;
        network
            .point(vertex)
            .try_for_each(|(axis, at)| write!(out, "<data key=\"{axis}\">{at}</data>"))?;
        writeln!(out, "</node>")?;
    }
    for edge in instance.edges() {
        write!(out, "    <edge id=\"{}\" source=", edge.id)?;
        quoted(out, instance.name(edge.u), is_plain)?;
        write!(out, " target=")?;
        quoted(out, instance.name(edge.v), is_plain)?;
        write!(out, "><data key=\"color\">{}</data>", color(edge))?;
        amounts(network, edge)
            .try_for_each(|(name, amount)| write!(out, "<data key=\"{name}\">{amount}</data>"))?;
        for (number, column) in columns.iter().enumerate() {
            write!(out, "<data key=\"k{number}\">")?;
            escaped(out, column.of(edge.id), is_plain)?;
            write!(out, "</data>")?;
        }
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

/// A key of GML is a letter, and then letters, digits and underscores.
fn gml_key(name: &str) -> String {
    let key = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if key.starts_with(|c: char| c.is_ascii_alphabetic()) { key } else { format!("column_{key}") }
}

pub(crate) fn gml(out: &mut impl Write, network: &Network) -> io::Result<()> {
    let instance = &network.instance;
    let is_plain = |c| matches!(c, ' '..='~');
    let (names, columns): (Vec<_>, Vec<_>) = network.text_columns().into_iter().unzip();
    let keys: Vec<String> = names.iter().map(|name| gml_key(name)).collect();
    writeln!(out, "graph [\n  multigraph 1")?;
    for vertex in instance.vertices() {
        write!(out, "  node [ id {vertex} label ")?;
        quoted(out, instance.name(vertex), is_plain)?;
        network.point(vertex).try_for_each(|(axis, at)| write!(out, " {axis} {at}"))?;
        writeln!(out, " ]")?;
    }
    for edge in instance.edges() {
        let Edge { u, v, id, .. } = edge;
        write!(out, "  edge [ source {u} target {v} key {id} color \"{}\"", color(edge))?;
        amounts(network, edge).try_for_each(|(name, amount)| write!(out, " {name} {amount}"))?;
        for (key, column) in keys.iter().zip(&columns) {
            write!(out, " {key} ")?;
            quoted(out, column.of(id), is_plain)?;
        }
        writeln!(out, " ]")?;
    }
    writeln!(out, "]")
}
