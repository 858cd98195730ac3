//! Writing a solution, one price at a time.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use stackmst_graph::market::{Customer, Market};
use stackmst_graph::{Attribute, Cost, EdgeId, Instance, Price, Solution, follow};

use super::subject::Subject;
use super::{REVENUE_FORMAT, RULES_FORMAT, market, rules, sheets};
use crate::buffer::buffered;
use crate::number::{write_cost, write_whole};
use crate::write::{amount, geojson};
use crate::{Column, Format, Network, TableFormat};

/// A file format for solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolutionFormat {
    /// Status, revenue, bound, prices and statistics.
    Json,
    /// The prices alone, with commas.
    Csv,
    /// The prices alone, with tabs.
    Tsv,
    /// A workbook with a sheet of the prices, and one of the status and the totals.
    Xlsx,
    /// As JSON, and a map too: a line for each edge with its price, and a point for each vertex.
    GeoJson,
}

impl SolutionFormat {
    /// The format that the extension of `path` names.
    pub fn from_extension(path: &Path) -> Option<SolutionFormat> {
        match Format::from_extension(path)? {
            Format::Json => Some(SolutionFormat::Json),
            Format::GeoJson => Some(SolutionFormat::GeoJson),
            Format::Csv => Some(SolutionFormat::Csv),
            Format::Tsv => Some(SolutionFormat::Tsv),
            Format::Xlsx => Some(SolutionFormat::Xlsx),
            _ => None,
        }
    }

    pub(super) fn table(self) -> Option<TableFormat> {
        match self {
            SolutionFormat::Csv => Some(TableFormat::Csv),
            SolutionFormat::Tsv => Some(TableFormat::Tsv),
            SolutionFormat::Xlsx => Some(TableFormat::Xlsx),
            SolutionFormat::Json | SolutionFormat::GeoJson => None,
        }
    }
}

/// Writes a solution of `instance` through a buffer, and flushes. Numbers are exact.
///
/// Panics if the solution has an edge that the instance lacks.
pub fn write_solution(
    out: impl Write,
    instance: &Instance,
    solution: &Solution,
    format: SolutionFormat,
) -> io::Result<()> {
    write(out, &Subject { instance, solution, network: None }, format)
}

impl Network {
    /// Fails if `format` cannot hold a solution of this network, which is known before the solve.
    pub fn check_solution_fits(&self, format: SolutionFormat) -> io::Result<()> {
        match format {
            SolutionFormat::Xlsx => {
                let vertices = self.instance.vertex_count();
                let size = |customer: &Customer| {
                    if customer.sites.is_empty() { vertices } else { customer.sites.len() }
                };
                let customers = self.market.iter().flat_map(Market::customers);
                let trees =
                    customers.map(|customer| size(customer) - 1).fold(0, usize::saturating_add);
                TableFormat::Xlsx.check_rows(self.instance.blue_edges().count().max(trees))
            }
            _ => Ok(()),
        }
    }

    /// As [`write_solution`]. A table of prices also gets the kept [`columns`](Network::columns),
    /// and a workbook the input's names of columns and its currency.
    pub fn write_solution(
        &self,
        out: impl Write,
        solution: &Solution,
        format: SolutionFormat,
    ) -> io::Result<()> {
        write(out, &Subject { instance: &self.instance, solution, network: Some(self) }, format)
    }
}

fn write(out: impl Write, subject: &Subject, format: SolutionFormat) -> io::Result<()> {
    match format.table() {
        Some(format) => sheets::write(out, subject, format),
        None => buffered(out, |out| {
            out.write_all(b"{\n")?;
            // GDAL knows GeoJSON by its first lines.
            if format == SolutionFormat::GeoJson {
                map(out, subject)?;
                out.write_all(b",\n")?;
            }
            json(out, subject)?;
            out.write_all(b"\n}\n")
        }),
    }
}

/// Writes the members of a solution.
fn json(out: &mut impl Write, subject: &Subject) -> io::Result<()> {
    let (Subject { instance, solution, .. }, format) = (subject, subject.format());
    let (status, stopped) = subject.status();
    writeln!(out, "  \"format\": {format},\n  \"status\": \"{status}\",")?;
    writeln!(out, "  \"stopped\": {},", serde_json::Value::from(stopped))?;
    subject.totals().try_for_each(|(key, figure)| writeln!(out, "  \"{key}\": {figure},"))?;
    if format == RULES_FORMAT {
        out.write_all(b"  \"rules\": ")?;
        rules::write(out, instance)?;
        out.write_all(b",\n")?;
    } else {
        subject.rules().try_for_each(|(key, amount)| writeln!(out, "  \"{key}\": {amount},"))?;
    }
    let recorded: Vec<Attribute> =
        rules::recorded(instance).filter(|_| format > REVENUE_FORMAT).collect();
    let shown = subject.network.iter().flat_map(|network| &network.columns);
    let shown: Vec<&Column> = shown.filter(|column| column.is_in_json).collect();
    out.write_all(b"  \"prices\": [")?;
    let mut opening: &[u8] = b"\n    {\"edge\": ";
    subject.each_price(|entry, [u, v]| {
        out.write_all(std::mem::replace(&mut opening, b",\n    {\"edge\": "))?;
        write_whole(out, entry.edge.index())?;
        if instance.has_labels() {
            out.write_all(b", \"id\": ")?;
            serde_json::to_writer(&mut *out, &instance.label(entry.edge))?;
        }
        out.write_all(b", \"u\": ")?;
        serde_json::to_writer(&mut *out, u)?;
        out.write_all(b", \"v\": ")?;
        serde_json::to_writer(&mut *out, v)?;
        out.write_all(b", \"price\": ")?;
        match entry.price {
            Some(price) => write_cost(out, price)?,
            None => out.write_all(b"null")?,
        }
        out.write_all(if entry.bought() { b", \"bought\": true" } else { b", \"bought\": false" })?;
        if let Some(binding) = entry.binding {
            write!(out, ", \"binding\": \"{}\"", binding.name())?;
        }
        for &attribute in &recorded {
            match (attribute, amount(instance, attribute, instance.edge(entry.edge))) {
                (_, None) => {}
                (Attribute::MustOffer, Some(mark)) => {
                    write!(out, ", \"must_offer\": {}", mark != Cost::ZERO)?
                }
                (_, Some(amount)) => {
                    [", \"", attribute.name(), "\": "]
                        .iter()
                        .try_for_each(|text| out.write_all(text.as_bytes()))?;
                    write_cost(out, amount)?;
                }
            }
        }
        for column in &shown {
            let [name, cell] = [&column.name, column.of(entry.edge)].map(serde_json::Value::from);
            write!(out, ", {name}: {cell}")?;
        }
        out.write_all(b"}")
    })?;
    out.write_all(b"\n  ],\n")?;
    market::write_json(out, &solution.customers)?;
    out.write_all(b"  \"stats\": ")?;
    Ok(serde_json::to_writer(out, &solution.stats)?)
}

/// Writes the members of a map, whose lines say what is bought and at what price.
fn map(out: &mut impl Write, subject: &Subject) -> io::Result<()> {
    let Subject { instance, solution, network } = subject;
    let network =
        network.map_or_else(|| Cow::Owned(Network::from((*instance).clone())), Cow::Borrowed);
    let mut prices = vec![None; instance.edge_count()];
    solution.prices.iter().for_each(|entry| prices[entry.edge.index()] = Some(entry));
    let mut red: Vec<EdgeId> = match &solution.customers[..] {
        [] => follow(instance, solution.offers()).map_err(io::Error::other)?.bought,
        bills => bills.iter().flat_map(|bill| &bill.red).copied().collect(),
    };
    red.sort_unstable();
    geojson::game(out, &network, |out, edge| {
        let entry = prices[edge.id.index()];
        let bought = entry.map_or_else(|| red.binary_search(&edge.id).is_ok(), Price::bought);
        write!(out, ", \"edge\": {}, \"bought\": {bought}", edge.id)?;
        entry
            .and_then(|entry| entry.price)
            .map_or(Ok(()), |price| write!(out, ", \"price\": {price}"))
    })
}
