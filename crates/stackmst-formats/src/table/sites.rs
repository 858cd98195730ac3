//! A table of names and coordinates, apart from the edges.

use stackmst_geo::System;

use super::{Layout, Row, Table, Tables, Wanted};
use crate::ReadOptions;
use crate::axes::{Positions, geometry_field, site_fields, system_of};
use crate::drawing::{Site, Sites, shape_in};
use crate::error::{Result, invalid};
use crate::field::Field;

fn wanted<'a>(fields: &'a [Field<'a>]) -> Wanted<'a> {
    let enough = |has: &[bool]| has[0] && has[1] || has[2] && has[3] || has[4];
    Wanted { fields, enough, example: "name,lon,lat" }
}

/// Longitude, latitude, x, y and geometry.
fn fields(options: &ReadOptions) -> Vec<Field<'_>> {
    site_fields(options).into_iter().chain([geometry_field(options)]).collect()
}

/// Reads the one table of sites of an input.
pub(crate) fn read(
    input: &Tables,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Sites> {
    super::open(input, options, &wanted(&fields(options)), notes, |table, notes| {
        of_table(table, options, notes)
    })
}

/// The tables of sites that come with a table of edges, each with its notes.
pub(crate) fn beside_edges(
    input: &Tables,
    options: &ReadOptions,
) -> Vec<Result<(Sites, Vec<String>)>> {
    let tables = super::sheets(input, &wanted(&fields(options))).into_iter();
    let has_ends =
        |table: &Table| options.end_fields().iter().all(|end| end.is_among(table.names()));
    let read = |table: Table| {
        let mut notes = Vec::new();
        let sites =
            of_table(&table, options, &mut notes).map_err(|error| error.within(&table.origin()))?;
        // The nodes of a graph have their ids first.
        Ok((Sites { key: table.is_frame().then_some(0), ..sites }, notes))
    };
    tables.filter(|table| table.is_frame() || !has_ends(table)).map(read).collect()
}

fn of_table(table: &Table, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Sites> {
    let ([lon, lat, x, y], geometry) = (site_fields(options), geometry_field(options));
    let has = |field: &Field| field.is_among(table.names());
    let is_chosen = x.is_chosen();
    let in_degrees = !is_chosen && (has(&lon) && has(&lat) || !has(&x) && !has(&y));
    let axes = if in_degrees { [lon, lat] } else { [x, y] };
    let is_wkt = has(&geometry) && !is_chosen && (geometry.is_chosen() || !axes.iter().all(has));
    let used =
        table.require(if is_wkt { std::slice::from_ref(&geometry) } else { &axes }, notes)?;
    let mut system = match in_degrees && !is_wkt {
        true => options.system().or(Some(System::Degrees)),
        false => system_of(table.name(used[0]), options),
    };
    let others = || table.names().enumerate().filter(|(column, _)| !used.contains(column));
    let (mut rows, mut positions, mut placed) = (Vec::new(), Positions::default(), Vec::new());
    let is_data = |row: &Row| {
        row.cell(used[0]).to_f64().is_some() || is_wkt && row.cell(used[0]).text.ends_with(')')
    };
    let layout = Layout { number: used.iter().copied().max(), ..Layout::new(&is_data) };
    let remarks = table.rows(layout, |row, _| {
        let cells = others().map(|(column, _)| row.name(column).to_owned()).collect();
        let mut point = None;
        if let [x, y] = used[..] {
            if row.cells.len() <= x.max(y)
                && table.separator().is_some()
                && !row.cell(x.min(y)).is_empty()
            {
                return Err(invalid!(
                    "the row has only {} of the header's {} cells",
                    row.cells.len(),
                    table.names().count()
                ));
            }
            placed.extend(positions.push([row.cell(x), row.cell(y)], row.line).map(|_| rows.len()));
        } else {
            let shape = shape_in(row.cell(used[0]))?;
            system = system.or(shape.system);
            point = if let [only] = shape.points[..] { Some(only) } else { None };
        }
        rows.push(Site { cells, point, line: row.line });
        Ok(())
    })?;
    notes.extend(remarks.notes);
    let points = positions.read(system, options.decimal_mark, table.separator(), notes)?;
    placed.into_iter().zip(points).for_each(|(row, point)| rows[row].point = Some(point));
    let columns = others().map(|(_, name)| name.to_owned()).collect();
    Ok(Sites { columns, rows, system, origin: table.origin(), ..Sites::default() })
}
