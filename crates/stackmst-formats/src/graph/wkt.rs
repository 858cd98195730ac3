//! A table with geometry as well-known text, as the features of a map.
//!
//! This is for the tables that are no plain lists of edges: their lines meet by position, or they
//! have rows for points too.

use super::map::{Feature, Map};
use super::{Attributes, collect};
use crate::axes::geometry_field;
use crate::drawing::shape_in;
use crate::edge::Holder;
use crate::error::Result;
use crate::table::guard::unguard;
use crate::table::{self, Layout, Row, Table, Tables, Wanted};
use crate::value::Value;
use crate::{Network, ReadOptions};

/// `None` if the input has no such table.
pub(crate) fn read(
    input: &Tables,
    options: &ReadOptions,
    holder: Holder,
    notes: &mut Vec<String>,
) -> Option<Result<Network>> {
    let fields = [geometry_field(options)];
    let wanted = Wanted { fields: &fields, enough: |has| has[0], example: "WKT" };
    let mut is_map = false;
    let network = table::open(input, options, &wanted, notes, |table, notes| {
        let geometry = table.require(&fields, notes)?[0];
        is_map = options.ends_by_position
            || !options.end_fields().iter().all(|end| end.is_among(table.names()));
        let map = features(table, geometry, options, notes)?;
        is_map |= map.features.iter().any(|feature| !feature.shape.points.is_empty());
        collect(options, holder, &table.origin(), table.separator(), notes, |collector| {
            map.read(collector)
        })
    });
    is_map.then_some(network)
}

fn features<'t>(
    table: &'t Table,
    geometry: usize,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Map<'t>> {
    let mut map = Map { system: options.system(), origin: table.origin(), ..Map::default() };
    let is_data = |row: &Row| row.cell(geometry).text.ends_with(')');
    let remarks = table.rows(Layout::new(&is_data), |row, _| {
        let mut properties = Attributes::default();
        for (column, name) in table.names().enumerate().filter(|&(column, _)| column != geometry) {
            let cell = row.cell(column);
            properties.state(name, Value::new(unguard(&cell.text).to_owned(), cell.kind))?;
        }
        let shape = shape_in(row.cell(geometry))?;
        map.system = map.system.or(shape.system);
        map.features.push(Feature { properties, shape, line: row.line, has_own_id: false });
        Ok(())
    })?;
    notes.extend(remarks.notes);
    Ok(map)
}
