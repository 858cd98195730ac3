//! Writing a solution, one price at a time.

use std::io::{self, Write};
use std::path::Path;

use stackmst_graph::{Instance, Price, Solution, Status};

use crate::Format;
use crate::gather::each_named;
use crate::network::buffered;
use crate::number::{write_cost, write_whole};
use crate::table::delimited::write_name;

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
}

impl SolutionFormat {
    /// The format that the extension of `path` names.
    pub fn from_extension(path: &Path) -> Option<SolutionFormat> {
        match Format::from_extension(path)? {
            Format::Json => Some(SolutionFormat::Json),
            Format::Csv => Some(SolutionFormat::Csv),
            Format::Tsv => Some(SolutionFormat::Tsv),
            _ => None,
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
    buffered(out, |out| match format {
        SolutionFormat::Json => json(out, instance, solution),
        SolutionFormat::Csv => table(out, instance, solution, ','),
        SolutionFormat::Tsv => table(out, instance, solution, '\t'),
    })
}

/// Calls `visit` with each price and the names of its ends.
fn each_price(
    instance: &Instance,
    solution: &Solution,
    mut visit: impl FnMut(&Price, [&str; 2]) -> io::Result<()>,
) -> io::Result<()> {
    let entries = solution.prices.iter().map(|entry| (entry, instance.edge(entry.edge)));
    let items = entries.map(|(entry, edge)| (entry, [edge.u, edge.v]));
    each_named(instance, items, |entry, names| visit(entry, names))
}

fn json(out: &mut impl Write, instance: &Instance, solution: &Solution) -> io::Result<()> {
    let (status, stopped) = match solution.status {
        Status::Optimal => ("optimal", "null".to_owned()),
        Status::Feasible(stop) => ("feasible", format!("\"{stop}\"")),
        _ => ("feasible", "null".to_owned()),
    };
    writeln!(out, "{{\n  \"format\": {},", super::FORMAT)?;
    writeln!(out, "  \"status\": \"{status}\",\n  \"stopped\": {stopped},")?;
    writeln!(out, "  \"revenue\": {},", solution.revenue)?;
    writeln!(out, "  \"upper_bound\": {},", solution.upper_bound)?;
    if let Some(most) = instance.max_price() {
        writeln!(out, "  \"max_price\": {most},")?;
    }
    out.write_all(b"  \"prices\": [")?;
    let mut opening: &[u8] = b"\n    {\"edge\": ";
    each_price(instance, solution, |entry, [u, v]| {
        out.write_all(std::mem::replace(&mut opening, b",\n    {\"edge\": "))?;
        write_whole(out, entry.edge.index())?;
        out.write_all(b", \"u\": ")?;
        serde_json::to_writer(&mut *out, u)?;
        out.write_all(b", \"v\": ")?;
        serde_json::to_writer(&mut *out, v)?;
        out.write_all(b", \"price\": ")?;
        match entry.price {
            Some(price) => {
                write_cost(out, price)?;
                out.write_all(b", \"bought\": true}")
            }
            None => out.write_all(b"null, \"bought\": false}"),
        }
    })?;
    out.write_all(b"\n  ],\n  \"stats\": ")?;
    serde_json::to_writer(&mut *out, &solution.stats)?;
    out.write_all(b"\n}\n")
}

fn table(
    out: &mut impl Write,
    instance: &Instance,
    solution: &Solution,
    sep: char,
) -> io::Result<()> {
    let most = instance.max_price().map(|most| format!("{sep}{most}"));
    write!(out, "edge{sep}u{sep}v{sep}price{sep}bought")?;
    if most.is_some() {
        write!(out, "{sep}max_price")?;
    }
    writeln!(out)?;
    let (most, separator) = (most.unwrap_or_default(), [sep as u8]);
    each_price(instance, solution, |entry, names| {
        write_whole(out, entry.edge.index())?;
        for name in names {
            out.write_all(&separator)?;
            write_name(out, name)?;
        }
        out.write_all(&separator)?;
        if let Some(price) = entry.price {
            write_cost(out, price)?;
        }
        writeln!(out, "{sep}{}{most}", entry.price.is_some())
    })
}
