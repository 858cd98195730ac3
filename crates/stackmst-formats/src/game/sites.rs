//! Joining tables of sites to the vertices.

use std::path::PathBuf;

use stackmst_geo::{Point, Surface, System};
use stackmst_graph::{Instance, VertexId};

use crate::drawing::{Site, Sites, position_name};
use crate::error::{ReadError, Result, invalid, quote};
use crate::field::{Field, absent};
use crate::input::{Input, read_beside};
use crate::names::find_site;
use crate::table::{self, Tables};
use crate::{Format, Network, ReadOptions, Source, graph};

/// A table of sites, and the file that it is in if that is a second one.
pub(super) struct Located {
    pub(super) sites: Sites,
    file: Option<PathBuf>,
}

impl Located {
    /// Reads the input of `--nodes`.
    pub(super) fn read(
        source: &Source,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Located> {
        let options = ReadOptions { sheet: None, ..options.clone() };
        let sites = read_beside(source, &options, notes, |input, options, notes| match input {
            Input::Document(Format::Json, text) => graph::geojson::sites(text, options, notes),
            Input::Document(..) => {
                Err(invalid!("this is a graph, not a table of names and coordinates"))
            }
            Input::Tables(tables) => table::sites::read(tables, options, notes),
        })?;
        Ok(Located { sites, file: Some(source.name().to_owned()) })
    }

    pub(super) fn blame(&self, error: ReadError) -> ReadError {
        let error = error.within(&self.sites.origin);
        self.file.iter().fold(error, |error, file| error.in_file(file))
    }

    /// The cell by which the edges refer to a site.
    pub(super) fn key_of<'a>(&self, site: &'a Site) -> &'a str {
        self.sites.key.map_or("", |key| site.cell(key))
    }

    /// For each vertex its row.
    pub(super) fn rows_of(&self, instance: &Instance) -> Result<Vec<Option<&Site>>> {
        let mut rows: Vec<Option<&Site>> = vec![None; instance.vertex_count()];
        for row in &self.sites.rows {
            let Some(vertex) = find_site(instance, self.key_of(row)) else { continue };
            let known = rows[vertex.index()].get_or_insert(row);
            if known.point.zip(row.point).is_some_and(|(known, own)| known != own) {
                return Err(self.blame(
                    invalid!("{} is listed at two places", quote(self.key_of(row)))
                        .on_line(row.line),
                ));
            }
            if known.point.is_none() {
                *known = row;
            }
        }
        Ok(rows)
    }

    /// The column that the options name, if the table has it.
    pub(super) fn column(&self, field: &Field) -> Result<Option<usize>> {
        let found = field.find(self.sites.columns.iter().map(String::as_str));
        Ok(found.map_err(|error| self.blame(error))?.map(|found| found.index))
    }

    pub(super) fn lacks(&self, field: Field) -> ReadError {
        self.blame(absent(
            &[field],
            "the table of sites",
            self.sites.columns.iter().map(String::as_str),
        ))
    }
}

impl Network {
    /// The points of its own map.
    pub(super) fn own_sites(&mut self) -> Vec<Located> {
        self.drawing.sites.drain(..).map(|sites| Located { sites, file: None }).collect()
    }

    /// The sheet of a workbook that places the most vertices. Nobody asked for that sheet, so a
    /// fault in it is only a doubt.
    pub(super) fn sites_beside(
        &mut self,
        input: &Tables,
        options: &ReadOptions,
    ) -> Option<Located> {
        let (mut best, mut fault): (Option<(usize, Located, Vec<String>)>, _) = (None, None);
        for found in table::sites::beside_edges(input, options) {
            let judged = found.and_then(|(sites, mut notes)| {
                let mut table = Located { sites, file: None };
                let count = match self.drawing.by_position {
                    true => table.sites.points().count(),
                    false => self.find_key(&mut table, options, &mut notes)?,
                };
                table.rows_of(&self.instance)?;
                Ok((count.min(table.sites.points().count()), table, notes))
            });
            match judged {
                Ok(next) if next.0 > best.as_ref().map_or(0, |best| best.0) => best = Some(next),
                Ok(_) => {}
                Err(error) => fault = Some(error),
            }
        }
        let Some((_, table, notes)) = best else {
            self.drawing.doubt = self.drawing.doubt.take().or(fault);
            return None;
        };
        self.notes.extend(notes);
        Some(table)
    }

    /// Sets the key of a table, and returns the number of vertices that it names.
    fn find_key(
        &self,
        table: &mut Located,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<usize> {
        if let Some(field) = Field::flagged_by("--site-column", &options.site_column)
            .filter(|_| table.sites.key.is_none())
        {
            table.sites.key = Some(table.column(&field)?.ok_or_else(|| table.lacks(field))?);
        }
        let shares_system =
            self.shared_system(table.sites.system, table.sites.points(), false).is_some();
        let links = if shares_system { self.links(table.sites.system) } else { Vec::new() };
        let found = table
            .sites
            .find_key(&self.instance, &links, notes)
            .map_err(|error| table.blame(error))?;
        table.sites.key = found.map(|(column, _)| column);
        Ok(found.map_or(0, |(_, count)| count))
    }

    /// Gives each table its key: a column of names, or where the lines meet by position, the positions.
    /// Returns the tables that name some vertex.
    pub(super) fn join_sites(
        &mut self,
        mut tables: Vec<Located>,
        options: &ReadOptions,
    ) -> Result<Vec<Located>> {
        if self.drawing.by_position {
            for table in &mut tables {
                let system = self.shared_system(table.sites.system, table.sites.points(), false);
                self.drawing.system = system.ok_or_else(|| table.blame(other_system()))?;
                let names: Vec<String> = table
                    .sites
                    .rows
                    .iter()
                    .map(|row| row.point.map(position_name).unwrap_or_default())
                    .collect();
                table.sites.add_key(names);
            }
            self.join_ends(
                tables.iter().flat_map(|table| table.sites.points()).collect(),
                options,
            )?;
        }
        let (mut joined, mut notes) = (Vec::new(), Vec::new());
        for mut table in tables {
            let known = notes.len();
            if self.find_key(&mut table, options, &mut notes)? > 0 {
                joined.push(table);
                continue;
            }
            let cause = match self.drawing.by_position {
                true => "no line ends at any of the points; see --join-within".to_owned(),
                false => format!(
                    "no column has the name of a vertex, such as {}",
                    quote(self.instance.name(VertexId::new(0)))
                ),
            };
            let cause = notes.split_off(known).pop().unwrap_or(cause);
            match table.file {
                Some(_) => return Err(table.blame(ReadError::new(cause))),
                None => notes.push(format!("the points of the map are not used: {cause}")),
            }
        }
        self.notes.append(&mut notes);
        Ok(joined)
    }

    /// The one system of the network and of `points` in another; `None` if there is none. A bare x and
    /// y are taken for degrees only where they fit, and lines are to be compared with them.
    pub(super) fn shared_system(
        &self,
        theirs: Option<System>,
        mut points: impl Iterator<Item = Point>,
        they_have_lines: bool,
    ) -> Option<Option<System>> {
        let ours = self.drawing.system;
        let has_lines = they_have_lines || !self.drawing.routes.is_empty();
        let fits = |point: Point| Surface::Earth.holds(point);
        let own_points = || self.coordinates.iter().flat_map(|all| all.points.iter().flatten());
        let own_lines =
            || self.drawing.routes.iter().flat_map(|route| route.parts().iter().flatten());
        let agree = match (ours, theirs) {
            _ if own_points().chain(own_lines()).next().is_none() => return Some(theirs.or(ours)),
            (Some(ours), Some(theirs)) => ours.agrees_with(theirs),
            (Some(System::Degrees), None) => has_lines && points.all(fits),
            (None, Some(System::Degrees)) => {
                has_lines && own_points().chain(own_lines()).copied().all(fits)
            }
            _ => true,
        };
        agree.then(|| ours.filter(|&ours| ours != System::Plane(None)).or(theirs).or(ours))
    }

    /// Places the vertices at their sites, each table before the earlier ones and before the
    /// coordinates that they had.
    pub(super) fn place_at(&mut self, tables: &[Located]) -> Result<()> {
        for table in tables.iter().filter(|table| table.sites.points().next().is_some()) {
            self.drawing.system = self.shared_system(table.sites.system, table.sites.points(), false).unwrap_or_else(|| {
                if !self.drawing.routes.is_empty() {
                    self.notes.push("the lines are not used, since the sites are in another coordinate system; see --crs".into());
                }
                (self.coordinates, self.drawing.routes) = (None, Vec::new());
                table.sites.system
            });
            let rows = table.rows_of(&self.instance)?;
            for (point, row) in self.points_mut().iter_mut().zip(rows) {
                *point = row.and_then(|row| row.point).or(*point);
            }
        }
        Ok(())
    }
}

pub(super) fn other_system() -> ReadError {
    invalid!(
        "it has another coordinate system than the network, so its positions cannot be matched; export both in one, or see --crs"
    )
}
