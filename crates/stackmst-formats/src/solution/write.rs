//! Writing a solution, one price at a time.

use std::io::{self, Write};
use std::path::Path;

use stackmst_graph::{Instance, Price, Profit, Solution, Status};

use super::{PROFIT_FORMAT, REVENUE_FORMAT};
use crate::buffer::buffered;
use crate::gather::each_named;
use crate::number::{write_cost, write_whole};
use crate::{Cell, Column, Format, Network, TableFormat, TableWriter};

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
}

impl SolutionFormat {
    /// The format that the extension of `path` names.
    pub fn from_extension(path: &Path) -> Option<SolutionFormat> {
        match Format::from_extension(path)? {
            Format::Json => Some(SolutionFormat::Json),
            Format::Csv => Some(SolutionFormat::Csv),
            Format::Tsv => Some(SolutionFormat::Tsv),
            Format::Xlsx => Some(SolutionFormat::Xlsx),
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
    write(out, instance, &[], solution, format)
}

impl Network {
    /// Fails if `format` cannot hold a solution of this network, which is known before the solve.
    pub fn check_solution_fits(&self, format: SolutionFormat) -> io::Result<()> {
        match format {
            SolutionFormat::Xlsx => {
                TableFormat::Xlsx.check_rows(self.instance.blue_edges().count())
            }
            _ => Ok(()),
        }
    }

    /// As [`write_solution`]. A table of prices also gets the kept [`columns`](Network::columns).
    pub fn write_solution(
        &self,
        out: impl Write,
        solution: &Solution,
        format: SolutionFormat,
    ) -> io::Result<()> {
        write(out, &self.instance, &self.columns, solution, format)
    }
}

fn write(
    out: impl Write,
    instance: &Instance,
    columns: &[Column],
    solution: &Solution,
    format: SolutionFormat,
) -> io::Result<()> {
    let format = match format {
        SolutionFormat::Json => return buffered(out, |out| json(out, instance, solution)),
        SolutionFormat::Csv => TableFormat::Csv,
        SolutionFormat::Tsv => TableFormat::Tsv,
        SolutionFormat::Xlsx => TableFormat::Xlsx,
    };
    let mut table = prices(out, instance, columns, solution, format)?;
    if format == TableFormat::Xlsx {
        summary(&mut table, instance, solution)?;
    }
    table.finish()
}

/// The status, and the reason for a stop.
fn status(solution: &Solution) -> (&'static str, Option<String>) {
    match solution.status {
        Status::Optimal => ("optimal", None),
        Status::Feasible(stop) => ("feasible", Some(stop.to_string())),
        _ => ("feasible", None),
    }
}

/// The totals and the rules of the game, by their keys.
fn figures(
    instance: &Instance,
    solution: &Solution,
) -> impl Iterator<Item = (&'static str, Profit)> {
    let figures = [
        ("revenue", Some(solution.revenue.into())),
        ("profit", solution.profit),
        ("upper_bound", Some(solution.upper_bound.into())),
        ("max_price", instance.max_price().map(Profit::from)),
        ("undercut", solution.profit.and(instance.undercut()).map(Profit::from)),
    ];
    figures.into_iter().filter_map(|(key, figure)| Some((key, figure?)))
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
    let (status, stopped) = status(solution);
    let format = if solution.profit.is_some() { PROFIT_FORMAT } else { REVENUE_FORMAT };
    writeln!(out, "{{\n  \"format\": {format},\n  \"status\": \"{status}\",")?;
    writeln!(out, "  \"stopped\": {},", serde_json::Value::from(stopped))?;
    figures(instance, solution)
        .try_for_each(|(key, figure)| writeln!(out, "  \"{key}\": {figure},"))?;
    let has_own_costs = format == PROFIT_FORMAT && instance.has_own_costs();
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
                out.write_all(b", \"bought\": true")?;
            }
            None => out.write_all(b"null, \"bought\": false")?,
        }
        if has_own_costs {
            out.write_all(b", \"own_cost\": ")?;
            write_cost(out, instance.own_cost(entry.edge))?;
        }
        out.write_all(b"}")
    })?;
    out.write_all(b"\n  ],\n  \"stats\": ")?;
    serde_json::to_writer(&mut *out, &solution.stats)?;
    out.write_all(b"\n}\n")
}

fn prices<W: Write>(
    out: W,
    instance: &Instance,
    columns: &[Column],
    solution: &Solution,
    format: TableFormat,
) -> io::Result<TableWriter<W>> {
    let (most, has_own_costs, has_today) =
        (instance.max_price(), instance.has_own_costs(), instance.has_today_prices());
    let mut header = vec!["edge", "u", "v", "price", "bought"];
    header.extend(most.map(|_| "max_price"));
    header.extend(has_own_costs.then_some("own_cost"));
    header.extend(has_today.then_some("today"));
    let taken = [&header[..], &["max_price"]].concat();
    let names: Vec<String> = columns.iter().map(|column| column.name_beside(&taken)).collect();
    header.extend(names.iter().map(String::as_str));
    let mut table = TableWriter::new(out, format, "Prices", &header)?;
    each_price(instance, solution, |&Price { edge, price, .. }, [u, v]| {
        table.cell(Cell::Whole(edge.index()))?;
        table.cell(Cell::Text(u))?;
        table.cell(Cell::Text(v))?;
        table.cell(price.into())?;
        table.cell(Cell::Flag(price.is_some()))?;
        let own_cost = has_own_costs.then(|| Cell::Amount(instance.own_cost(edge)));
        let today = has_today.then(|| instance.today_price(edge).into());
        let kept = columns.iter().map(|column| Cell::Text(column.of(edge)));
        table.row(most.map(Cell::Amount).into_iter().chain(own_cost).chain(today).chain(kept))
    })?;
    Ok(table)
}

fn summary(
    table: &mut TableWriter<impl Write>,
    instance: &Instance,
    solution: &Solution,
) -> io::Result<()> {
    let (status, stopped) = status(solution);
    table.next_sheet("Summary", &["status", status])?;
    if let Some(stop) = stopped {
        table.row([Cell::Text("stopped"), Cell::Text(&stop)])?;
    }
    figures(instance, solution).try_for_each(|(key, figure)| {
        table.row([Cell::Text(key), Cell::Decimal(&figure.to_string())])
    })
}
