//! A table of names and coordinates, apart from the edges.

use stackmst_graph::{Instance, VertexId};

use crate::error::{Result, invalid, quote, quote_some};
use crate::field::{Field, absent, key};
use crate::input::{Input, read_beside};
use crate::names::{distinct_names, find_vertex, names_repeat};
use crate::sites::{AXES, Site, Sites};
use crate::table::{self, Layout, Table, Tables, Wanted};
use crate::{Coordinates, Format, Network, ReadOptions, Source};

/// Longitude, latitude, x and y.
const AXIS_FIELDS: [Field; 4] = [
    Field::named(AXES[0].0[0]),
    Field::named(AXES[0].0[1]),
    Field::named(&["x", "easting"]),
    Field::named(&["y", "northing"]),
];
const WANTED: Wanted = Wanted {
    fields: &AXIS_FIELDS,
    enough: |has| has[0] && has[1] || has[2] && has[3],
    example: "name,lon,lat",
};
/// Which column names the vertices where several could, the likeliest first.
const KEY_COLUMNS: [&str; 8] = ["id", "name", "node", "vertex", "site", "label", "code", "city"];

impl Sites {
    fn from_table(table: &Table, notes: &mut Vec<String>) -> Result<Sites> {
        let has = |field: &Field| table.names().any(|name| field.fits(name));
        let (degrees, plane) = AXIS_FIELDS.split_at(2);
        let geographic = degrees.iter().all(has) || !plane.iter().any(has);
        let axes = table.require(if geographic { degrees } else { plane }, notes)?;
        let others = || table.names().enumerate().filter(|(column, _)| !axes.contains(column));
        let mut rows = Vec::new();
        let is_data = |row: &table::Row| row.cell(axes[0]).to_f64().is_some();
        table.rows(
            Layout { number: Some(axes[0].max(axes[1])), ..Layout::new(&is_data) },
            |row, _| {
                let [x, y] = [axes[0], axes[1]].map(|axis| match row.cell(axis) {
                    cell if cell.is_missing() => Ok(None),
                    cell => cell.computed().and_then(|text| {
                        let number = cell.to_f64().map(Some);
                        number.ok_or_else(|| {
                            invalid!("the coordinate {} is not a number", quote(text))
                        })
                    }),
                });
                let cells = others().map(|(column, _)| row.name(column).to_owned()).collect();
                rows.push(Site { cells, point: x?.zip(y?).map(Into::into), line: row.line });
                Ok(())
            },
        )?;
        let columns = others().map(|(_, name)| name.to_owned()).collect();
        Ok(Sites { columns, rows, geographic, origin: table.origin() })
    }

    /// The column that names the most vertices, and how many.
    fn key_column(&self, instance: &Instance) -> Option<(usize, usize)> {
        let scored = self.columns.iter().enumerate().map(|(column, name)| {
            let mut named = vec![false; instance.vertex_count()];
            let found =
                self.rows.iter().filter_map(|row| find_vertex(instance, &row.cells[column]));
            let count = found.filter(|v| !std::mem::replace(&mut named[v.index()], true)).count();
            let usual = KEY_COLUMNS.iter().position(|&usual| usual == key(name));
            // A column without a name is the index of a data frame.
            (std::cmp::Reverse(count), usual.unwrap_or(usize::MAX), name.is_empty(), column)
        });
        scored.min().map(|(count, _, _, column)| (column, count.0)).filter(|&(_, count)| count > 0)
    }

    /// For each vertex its row.
    fn rows_of(&self, instance: &Instance, column: usize) -> Result<Vec<Option<&Site>>> {
        let mut rows: Vec<Option<&Site>> = vec![None; instance.vertex_count()];
        for row in &self.rows {
            let Some(vertex) = find_vertex(instance, &row.cells[column]) else { continue };
            if rows[vertex.index()].get_or_insert(row).point != row.point {
                let error = invalid!("{} is listed at two places", quote(&row.cells[column]));
                return Err(error.on_line(row.line).within(&self.origin));
            }
        }
        Ok(rows)
    }
}

impl Network {
    /// Places the vertices at their `sites`, which go before the coordinates that they had. With
    /// `name_column` they also take their names from that column.
    pub(crate) fn locate(&mut self, sites: &Sites, name_column: Option<&str>) -> Result<()> {
        let instance = &self.instance;
        let ids = instance.vertices().map(|vertex| instance.name(vertex));
        let Some((column, count)) = sites.key_column(instance) else {
            let example = quote(instance.name(VertexId::new(0)));
            return Err(invalid!("no column has the name of a vertex, such as {example}"));
        };
        let rows = sites.rows_of(instance, column)?;
        let mut points: Vec<_> = rows.iter().map(|row| row.and_then(|row| row.point)).collect();
        if let Some(old) = self.coordinates.take().filter(|old| old.geographic == sites.geographic)
        {
            points.iter_mut().zip(old.points).for_each(|(new, old)| *new = new.or(old));
        }
        let unplaced = ids.clone().zip(&points).filter(|(_, point)| point.is_none());
        let unplaced = quote_some(unplaced.map(|(name, _)| name));
        if !unplaced.is_empty() {
            self.notes.push(format!("there are no coordinates for {unplaced}"));
        }
        if count < sites.rows.len() {
            let names = sites.rows.iter().map(|row| row.cells[column].as_str());
            let unused = quote_some(names.filter(|name| find_vertex(instance, name).is_none()));
            let note = format!("sites that no edge ends at are left out: {unused}");
            self.notes.extend((!unused.is_empty()).then_some(note));
        }
        self.coordinates = Some(Coordinates { points, geographic: sites.geographic });
        let Some(name) = name_column else { return Ok(()) };
        let (field, columns) = (Field::flagged("--name-attribute", name), &sites.columns);
        let columns = columns.iter().map(String::as_str);
        let found = field.find(columns.clone())?;
        let at = found.ok_or_else(|| absent(&[field], "the table of sites", columns))?.index;
        let labels = rows.iter().map(|row| row.map(|row| row.cells[at].as_str()));
        let labels: Vec<_> = labels.map(|label| label.filter(|label| !label.is_empty())).collect();
        let names = distinct_names(&ids.collect::<Vec<_>>(), &labels, &mut self.notes);
        self.rebuild(Some(&names.ok_or_else(|| names_repeat(name))?), &[], &[])
    }

    /// Locates the vertices by the file of `--nodes`.
    pub(crate) fn locate_by_file(
        &mut self,
        source: &Source,
        options: &ReadOptions,
        name_column: Option<&str>,
    ) -> Result<()> {
        let options = ReadOptions { sheet: None, ..options.clone() };
        let sites = read_beside(source, &options, &mut self.notes, |input, options, notes| {
            let sites = match input {
                Input::Document(Format::Json, text) => crate::graph::geojson::sites(text),
                Input::Document(..) => {
                    Err(invalid!("this is a graph, not a table of names and coordinates"))
                }
                Input::Tables(tables) => {
                    table::open(tables, options, &WANTED, |table| Sites::from_table(table, notes))
                }
            }?;
            Ok(Sites { geographic: sites.geographic || options.geographic, ..sites })
        })?;
        self.locate(&sites, name_column).map_err(|error| error.in_file(source.name()))
    }

    /// Locates the vertices by the sheet of a workbook that places the most of them. Nobody asked
    /// for that sheet, so a fault in it is only a note.
    pub(crate) fn locate_by_sheet(
        &mut self,
        input: &Tables,
        options: &ReadOptions,
        name_column: Option<&str>,
    ) -> Result<()> {
        let mut best: Option<(usize, Sites)> = None;
        let mut fault = None;
        for table in table::sheets(input, &WANTED) {
            if options.end_fields().iter().all(|end| table.names().any(|name| end.fits(name))) {
                continue;
            }
            let found = Sites::from_table(&table, &mut Vec::new()).and_then(|sites| {
                let Some((column, count)) = sites.key_column(&self.instance) else {
                    return Ok(None);
                };
                sites.rows_of(&self.instance, column)?;
                Ok(Some((count, sites)))
            });
            match found {
                Ok(Some(next)) if best.as_ref().is_none_or(|best| best.0 < next.0) => {
                    best = Some(next);
                }
                Ok(_) => {}
                Err(error) => fault = Some(error.within(&table.origin())),
            }
        }
        match (best, fault, name_column) {
            (Some((_, mut sites)), ..) => {
                sites.geographic |= options.geographic;
                return self.locate(&sites, name_column);
            }
            (None, Some(fault), _) if options.has_tariff() => return Err(fault),
            (None, Some(fault), _) => self.notes.push(format!("no coordinates are used: {fault}")),
            (None, None, Some(_)) => {
                self.notes.push("--name-attribute is not used: there is no table of nodes".into());
            }
            (None, None, None) => {}
        }
        Ok(())
    }
}
