//! An explanation as JSON, with one edge on each line.

use std::io::{self, BufWriter, Write};

use serde_json::Value;
use stackmst::{Color, Edge, EdgeId, Explanation, Figure, Finding, Instance};

use super::totals::{Total, totals};

fn figure(figure: Figure) -> String {
    match figure.exact() {
        Some(amount) => amount.to_string(),
        None => format!("{{\"low\": {}, \"high\": {}}}", figure.low, figure.high),
    }
}

pub(crate) fn write(out: impl Write, instance: &Instance, found: &Explanation) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    writeln!(out, "{{")?;
    for (key, total) in totals(instance, found)? {
        let value = match total {
            Total::Word(word) => Value::from(word).to_string(),
            Total::Amount(amount) => amount.to_string(),
            Total::Figure(own) => figure(own),
        };
        writeln!(out, "  \"{key}\": {value},")?;
    }
    write!(out, "  \"edges\": [")?;
    for (edge, finding) in instance.edges().zip(&found.edges) {
        write!(out, "{}\n    ", if edge.id.index() == 0 { "" } else { "," })?;
        entry(&mut out, instance, edge, *finding)?;
    }
    writeln!(out, "\n  ],\n  \"stats\": {}\n}}", serde_json::to_string(&found.solution.stats)?)?;
    out.flush()
}

fn entry(
    out: &mut impl Write,
    instance: &Instance,
    edge: Edge,
    finding: Finding,
) -> io::Result<()> {
    let [u, v] = [edge.u, edge.v].map(|end| Value::from(instance.name(end)));
    write!(out, "{{\"edge\": {}, \"u\": {u}, \"v\": {v}, ", edge.id)?;
    match edge.color {
        Color::Red(cost) => write!(out, "\"color\": \"red\", \"cost\": {cost}, ")?,
        Color::Blue => write!(out, "\"color\": \"blue\", ")?,
    }
    if edge.is_blue() && instance.has_own_costs() {
        write!(out, "\"own_cost\": {}, ", instance.own_cost(edge.id))?;
    }
    if let Some(price) = instance.today_price(edge.id) {
        write!(out, "\"today\": {price}, ")?;
    }
    match finding {
        Finding::Red { loss } => write!(out, "\"loss\": {}}}", figure(loss)),
        Finding::Sold { price, rival, worth } => {
            let rival = Value::from(rival.map(EdgeId::index));
            write!(out, "\"price\": {price}, \"rival\": {rival}, \"worth\": {}}}", figure(worth))
        }
        Finding::Unsold { reason, worth } => write!(
            out,
            "\"price\": null, \"rival\": null, \"worth\": {}, \"reason\": \"{}\", \"advice\": \"{}\"}}",
            figure(worth),
            reason.name(),
            reason.advice()
        ),
    }
}
