//! An instance as a table with one row for each edge.

use std::borrow::Cow;
use std::io::{self, Write};

use stackmst_graph::{Cost, Edge, VertexId};

use crate::error::quote;
use crate::gather::each_named;
use crate::table::workbook::write::keeps_name;
use crate::{Cell, Column, Coordinates, Network, TableFormat, TableWriter};

pub(crate) fn write(out: impl Write, network: &Network, format: TableFormat) -> io::Result<()> {
    let instance = &network.instance;
    let unfit = match format {
        TableFormat::Xlsx => instance.vertices().find(|&vertex| !keeps_name(instance.name(vertex))),
        _ => None,
    };
    if let Some(name) = unfit.or(instance.find_vertex("")).map(|vertex| instance.name(vertex)) {
        let cause = format!("this kind of table cannot hold a vertex named {}", quote(name));
        return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
    }
    let texts = network.text_columns();
    let mut names: Vec<String> = texts.iter().map(|(name, _)| name.clone()).collect();
    for end in ["u", "v"] {
        let axes = network.coordinates.iter().flat_map(Coordinates::axes);
        names.extend(axes.map(|axis| format!("{end}_{axis}")));
    }
    let header = ["u", "v", "color"].into_iter().chain(network.amount_names());
    let header: Vec<&str> =
        header.map(|name| -> &str { name }).chain(names.iter().map(String::as_str)).collect();
    let mut table = TableWriter::new(out, format, "Edges", &header)?;
    table.set_currency(network.currency.as_deref());

    let mut mentioned = vec![false; instance.vertex_count()];
    instance
        .edges()
        .flat_map(|edge| [edge.u, edge.v])
        .for_each(|end| mentioned[end.index()] = true);
    let alone = instance.vertices().filter(|vertex| !mentioned[vertex.index()]);
    let edges = instance.edges().map(|edge| (Some(edge), [edge.u, edge.v]));
    let rows = edges.chain(alone.map(|vertex| (None, [vertex; 2])));
    each_named(instance, rows.map(|row| (row, row.1)), |&(edge, ends), names| {
        write_row(&mut table, network, &texts, edge, ends, names)
    })?;
    table.finish()
}

/// Writes `edge`, or else a red loop of cost 0.
fn write_row(
    table: &mut TableWriter<impl Write>,
    network: &Network,
    texts: &[(String, Cow<Column>)],
    edge: Option<Edge>,
    ends: [VertexId; 2],
    names: [&str; 2],
) -> io::Result<()> {
    let color = if edge.is_some_and(|edge| edge.is_blue()) { "blue" } else { "red" };
    for text in [names[0], names[1], color] {
        table.cell(Cell::Text(text))?;
    }
    match edge {
        Some(edge) => {
            network.amounts(edge).try_for_each(|amount| table.cell(amount.into()))?;
            texts.iter().try_for_each(|(_, column)| table.cell(Cell::Text(column.of(edge.id))))?;
        }
        None => {
            table.cell(Cell::Amount(Cost::ZERO))?;
            let others = network.amount_names().count() - 1 + texts.len();
            (0..others).try_for_each(|_| table.cell(Cell::Empty))?;
        }
    }
    if let Some(coordinates) = &network.coordinates {
        for point in ends.map(|end| coordinates.get(end)) {
            for axis in 0..2 {
                let text = point.map(|point| point[axis].to_string());
                table.cell(text.as_deref().map_or(Cell::Empty, Cell::Decimal))?;
            }
        }
    }
    table.end_row()
}
