//! Naming the vertices by a column of their sites.

use rustc_hash::FxHashSet;

use super::sites::Located;
use crate::error::{Result, quote_some};
use crate::field::Field;
use crate::names::{distinct_names, find_site, names_repeat};
use crate::{Network, ReadOptions};

/// The columns that usually hold a name.
const LABELS: [&str; 2] = ["label", "name"];

impl Network {
    /// The cell of each vertex in a column, if it has one.
    fn labels<'a>(&self, table: &'a Located, column: usize) -> Result<Vec<Option<&'a str>>> {
        let rows = table.rows_of(&self.instance)?.into_iter();
        Ok(rows
            .map(|row| row.map(|row| row.cell(column)).filter(|label| !label.is_empty()))
            .collect())
    }

    /// The table and the column that are to name the vertices: those of `--name-attribute`, or for
    /// vertices that have only positions, a usual column that tells them all apart.
    pub(super) fn name_column<'a>(
        &self,
        tables: &'a [Located],
        options: &ReadOptions,
    ) -> Result<Option<(&'a Located, usize)>> {
        let chosen = Field::flagged_by("--name-attribute", &options.name_attribute);
        let fields = match chosen {
            Some(_) if self.drawing.is_named => Vec::new(),
            Some(field) => vec![field],
            None if self.drawing.by_position => {
                LABELS.map(|name| Field::flagged("--name-attribute", name)).into()
            }
            None => Vec::new(),
        };
        for (table, field) in
            tables.iter().rev().flat_map(|table| fields.iter().map(move |field| (table, field)))
        {
            let Some(column) = table.column(field)? else { continue };
            let mut seen = FxHashSet::default();
            if chosen.is_some()
                || self
                    .labels(table, column)?
                    .into_iter()
                    .all(|label| label.is_some_and(|label| seen.insert(label)))
            {
                return Ok(Some((table, column)));
            }
        }
        Ok(None)
    }

    /// Renames the vertices. With `insists`, the tables must have the column that the options name.
    pub(super) fn name_by(
        &mut self,
        tables: &[Located],
        options: &ReadOptions,
        insists: bool,
    ) -> Result<()> {
        let found = self.name_column(tables, options)?;

        let Some((table, column)) = found else {
            return if insists { self.keep_ids(tables, options) } else { Ok(()) };
        };
        let (ids, labels) = (self.names(), self.labels(table, column)?);
        let names = distinct_names(
            &ids.iter().map(String::as_str).collect::<Vec<_>>(),
            &labels,
            &mut self.notes,
        );
        let names = names.ok_or_else(|| table.blame(names_repeat(&table.sites.columns[column])))?;
        self.drawing.is_named = true;
        self.rebuild(&names, &[]).map(drop)
    }

    /// Says why the vertices keep their ids, where the user may expect otherwise.
    fn keep_ids(&mut self, tables: &[Located], options: &ReadOptions) -> Result<()> {
        match (Field::flagged_by("--name-attribute", &options.name_attribute), tables.last()) {
            (Some(_), _) if self.drawing.is_named => {}
            (Some(field), Some(table)) => return Err(table.lacks(field)),
            (Some(_), None) => {
                self.notes.push("--name-attribute is not used: there is no table of nodes".into())
            }
            (None, Some(table)) if !self.drawing.routes.is_empty() => {
                let is_cryptic = |name: &String| name.contains(|c: char| c.is_ascii_digit());
                let columns = table
                    .sites
                    .columns
                    .iter()
                    .enumerate()
                    .filter(|&(at, _)| Some(at) != table.sites.key);
                let label = columns
                    .map(|(_, name)| name)
                    .find(|name| LABELS.contains(&&*name.to_lowercase()));
                let hint = label.filter(|_| self.names().iter().all(is_cryptic));
                self.notes.extend(hint.map(|name| {
                    format!("vertices are named by their ids; see --name-attribute {name}")
                }));
            }
            (None, _) => {}
        }
        Ok(())
    }

    /// Notes the sites that name no vertex, and returns the list.
    pub(super) fn note_unused(&mut self, table: &Located) -> String {
        let label =
            table.sites.columns.iter().position(|name| LABELS.contains(&&*name.to_lowercase()));
        let label = label.filter(|_| self.drawing.by_position);
        let unused = table
            .sites
            .rows
            .iter()
            .filter(|row| find_site(&self.instance, table.key_of(row)).is_none());
        let names =
            quote_some(unused.map(|row| label.map_or(table.key_of(row), |label| row.cell(label))));
        let hint = if self.drawing.by_position { "; see --join-within" } else { "" };
        self.notes.extend(
            (!names.is_empty())
                .then(|| format!("sites that no edge ends at are left out: {names}{hint}")),
        );
        names
    }
}
