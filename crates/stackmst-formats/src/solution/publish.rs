//! The price list for the customer, which must give nothing of the leader's business away.

use std::io::{self, Write};

use serde_json::Value;
use stackmst_graph::Solution;

use super::subject::Subject;
use super::write::SolutionFormat;
use crate::buffer::buffered;
use crate::write::geojson::Features;
use crate::{Cell, Network, TableFormat, TableWriter};

impl Network {
    /// Writes the ids, the ends and the prices of the edges that are on offer, and nothing else.
    pub fn write_price_list(
        &self,
        out: impl Write,
        solution: &Solution,
        format: SolutionFormat,
    ) -> io::Result<()> {
        let subject = Subject { instance: &self.instance, solution, network: Some(self) };
        match format.table() {
            Some(format) => table(out, &subject, format),
            None => buffered(out, |out| {
                out.write_all(b"{\n")?;
                if format == SolutionFormat::GeoJson {
                    map(out, self, solution)?;
                    out.write_all(b",\n")?;
                }
                json(out, &subject)?;
                out.write_all(b"\n}\n")
            }),
        }
    }
}

fn table(out: impl Write, subject: &Subject, format: TableFormat) -> io::Result<()> {
    let instance = subject.instance;
    let ours = &["id", "u", "v", "price"][usize::from(!instance.has_labels())..];
    let header = subject.header(ours, format);
    let header: Vec<&str> = header.iter().map(String::as_str).collect();
    let mut table = TableWriter::new(out, format, "Prices", &header)?;
    table.set_currency(subject.currency());
    subject.each_price(|entry, [u, v]| {
        let Some(price) = entry.price else { return Ok(()) };
        let id =
            instance.has_labels().then(|| Cell::Text(instance.label(entry.edge).unwrap_or("")));
        table.row(id.into_iter().chain([Cell::Text(u), Cell::Text(v), Cell::Amount(price)]))
    })?;
    table.finish()
}

fn json(out: &mut impl Write, subject: &Subject) -> io::Result<()> {
    out.write_all(b"  \"prices\": [")?;
    let mut comma = "";
    subject.each_price(|entry, ends| {
        let Some(price) = entry.price else { return Ok(()) };
        write!(out, "{}\n    {{", std::mem::replace(&mut comma, ","))?;
        if let Some(id) = subject.instance.label(entry.edge) {
            write!(out, "\"id\": {}, ", Value::from(id))?;
        }
        let [u, v] = ends.map(Value::from);
        write!(out, "\"u\": {u}, \"v\": {v}, \"price\": {price}}}")
    })?;
    out.write_all(b"\n  ]")
}

fn map(out: &mut impl Write, network: &Network, solution: &Solution) -> io::Result<()> {
    let mut features = Features::start(out, network)?;
    for (edge, price) in solution.offers() {
        features.edge(network.instance.edge(edge), |out| {
            network
                .instance
                .label(edge)
                .map_or(Ok(()), |id| write!(out, ", \"id\": {}", Value::from(id)))?;
            write!(out, ", \"price\": {price}")
        })?;
    }
    features.finish()
}
