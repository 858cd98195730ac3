//! Writers of the graph formats, in the forms that networkx reads as a multigraph.

use std::io::{self, Write};

use stackmst_graph::Color;

use crate::Network;
use crate::error::quote;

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
    for edge in instance.edges() {
        write!(out, "{}\n    {{\"source\": ", comma(edge.id.index()))?;
        serde_json::to_writer(&mut *out, instance.name(edge.u))?;
        write!(out, ", \"target\": ")?;
        serde_json::to_writer(&mut *out, instance.name(edge.v))?;
        write!(out, ", \"key\": {}, \"color\": ", edge.id)?;
        match edge.color {
            Color::Red(cost) => write!(out, "\"red\", \"cost\": {cost}}}")?,
            Color::Blue => write!(out, "\"blue\"}}")?,
        }
    }
    writeln!(out, "\n  ]\n}}")
}

/// Writes `text` in double quotes, with a character reference wherever `is_plain` fails.
fn escaped(out: &mut impl Write, text: &str, is_plain: impl Fn(char) -> bool) -> io::Result<()> {
    out.write_all(b"\"")?;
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
    out.write_all(b"\"")
}

pub(crate) fn graphml(out: &mut impl Write, network: &Network) -> io::Result<()> {
    let instance = &network.instance;
    let forbidden =
        |c| matches!(c, '\0'..' ' | '\u{fffe}' | '\u{ffff}') && !matches!(c, '\t' | '\n' | '\r');
    if let Some(name) =
        instance.vertices().map(|v| instance.name(v)).find(|name| name.contains(forbidden))
    {
        let cause = format!("XML cannot hold the control character in the name {}", quote(name));
        return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
    }
    let is_plain = |c: char| !c.is_control() && c != '<' && c != '>';
    writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>")?;
    writeln!(out, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    let axes =
        network.coordinates.iter().flat_map(|all| all.axes()).map(|axis| (axis, "node", "double"));
    for (name, domain, kind) in
        axes.chain([("color", "edge", "string"), ("cost", "edge", "double")])
    {
        writeln!(
            out,
            "  <key id=\"{name}\" for=\"{domain}\" attr.name=\"{name}\" attr.type=\"{kind}\"/>"
        )?;
    }
    writeln!(out, "  <graph edgedefault=\"undirected\">")?;
    for vertex in instance.vertices() {
        write!(out, "    <node id=")?;
        escaped(out, instance.name(vertex), is_plain)?;
        write!(out, ">")?;
        network
            .point(vertex)
            .try_for_each(|(axis, at)| write!(out, "<data key=\"{axis}\">{at}</data>"))?;
        writeln!(out, "</node>")?;
    }
    for edge in instance.edges() {
        write!(out, "    <edge id=\"{}\" source=", edge.id)?;
        escaped(out, instance.name(edge.u), is_plain)?;
        write!(out, " target=")?;
        escaped(out, instance.name(edge.v), is_plain)?;
        write!(out, "><data key=\"color\">")?;
        match edge.color {
            Color::Red(cost) => writeln!(out, "red</data><data key=\"cost\">{cost}</data></edge>")?,
            Color::Blue => writeln!(out, "blue</data></edge>")?,
        }
    }
    writeln!(out, "  </graph>\n</graphml>")
}

pub(crate) fn gml(out: &mut impl Write, network: &Network) -> io::Result<()> {
    let instance = &network.instance;
    writeln!(out, "graph [\n  multigraph 1")?;
    for vertex in instance.vertices() {
        write!(out, "  node [ id {vertex} label ")?;
        escaped(out, instance.name(vertex), |c| matches!(c, ' '..='~'))?;
        network.point(vertex).try_for_each(|(axis, at)| write!(out, " {axis} {at}"))?;
        writeln!(out, " ]")?;
    }
    for edge in instance.edges() {
        write!(out, "  edge [ source {} target {} key {} color ", edge.u, edge.v, edge.id)?;
        match edge.color {
            Color::Red(cost) => writeln!(out, "\"red\" cost {cost} ]")?,
            Color::Blue => writeln!(out, "\"blue\" ]")?,
        }
    }
    writeln!(out, "]")
}
