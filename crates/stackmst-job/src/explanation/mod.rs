//! Files for an [`Explanation`]. Numbers are exact.

mod edges;
mod totals;

use std::io::{self, Write};
use std::path::Path;

use stackmst::{Explanation, Instance, follow_today};
use stackmst_formats::{Column, Format, TableFormat};

use crate::game::Game;
use crate::records::{Value, array, start_table, write_json, write_row, write_sheet, write_totals};
use crate::solve::Explained;
use totals::{Extras, lists, totals};

/// A file format for explanations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExplanationFormat {
    /// The totals and every edge.
    Json,
    /// A row for each edge, with commas.
    Csv,
    /// A row for each edge, with tabs.
    Tsv,
    /// A workbook with a sheet of the edges, and one of the totals.
    Xlsx,
}

impl ExplanationFormat {
    /// The format that the extension of `path` names.
    pub fn from_extension(path: &Path) -> Option<ExplanationFormat> {
        match Format::from_extension(path)? {
            Format::Json => Some(ExplanationFormat::Json),
            Format::Csv => Some(ExplanationFormat::Csv),
            Format::Tsv => Some(ExplanationFormat::Tsv),
            Format::Xlsx => Some(ExplanationFormat::Xlsx),
            _ => None,
        }
    }
}

/// Writes an explanation of `instance` through a buffer, and flushes.
///
/// Panics if the explanation names an edge that the instance lacks.
pub fn write_explanation(
    out: impl Write,
    instance: &Instance,
    explanation: &Explanation,
    format: ExplanationFormat,
) -> io::Result<()> {
    write_explanation_with(out, instance, &[], explanation, format)
}

/// As [`write_explanation`]. A table also gets the user's own `columns`.
pub fn write_explanation_with(
    out: impl Write,
    instance: &Instance,
    columns: &[Column],
    explanation: &Explanation,
    format: ExplanationFormat,
) -> io::Result<()> {
    let format = match format {
        ExplanationFormat::Json => None,
        ExplanationFormat::Csv => Some(TableFormat::Csv),
        ExplanationFormat::Tsv => Some(TableFormat::Tsv),
        ExplanationFormat::Xlsx => Some(TableFormat::Xlsx),
    };
    let today = instance.has_today_prices().then(|| follow_today(instance));
    let profit_today = today.transpose().map_err(io::Error::other)?.map(|reply| reply.profit);
    write(
        out,
        (instance, columns),
        explanation,
        Extras { profit_today, ..Extras::default() },
        format,
    )
}

/// Writes all that a job has found as a table, or without a `format` as JSON.
pub(crate) fn write_explained(
    out: impl Write,
    game: &Game,
    explained: &Explained,
    format: Option<TableFormat>,
) -> io::Result<()> {
    let today = game.instance().has_today_prices().then(|| game.profit_today());
    let extras = Extras {
        network: Some(&game.network),
        profit_today: today.transpose().map_err(io::Error::other)?,
        owner_cut: explained.owner_cut.as_ref(),
        assessment: explained.assessment.as_ref(),
    };
    write(out, (game.instance(), &game.network.columns), &explained.explanation, extras, format)
}

fn write(
    out: impl Write,
    (instance, kept): (&Instance, &[Column]),
    found: &Explanation,
    extras: Extras,
    format: Option<TableFormat>,
) -> io::Result<()> {
    let (mut totals, records) = (totals(instance, found, extras), edges::records(instance, found));
    let Some(format) = format else {
        totals.extend(lists(found, extras).map(|(key, _, records)| (key, array(records))));
        let stats = Value::Json(serde_json::to_string(&found.solution.stats)?);
        return write_json(out, &totals, ("edges", records), &[("stats", stats)]);
    };
    let columns = edges::columns(instance, found);
    let mut table = start_table(out, (format, "Edges"), (&columns, kept), extras.network)?;
    for ((edge, record), &finding) in instance.edges().zip(records).zip(&found.edges) {
        let cells = columns.iter().map(|column| edges::cell(instance, &record, finding, column));
        let own = kept.iter().map(|column| Value::from(column.of(edge.id)));
        write_row(&mut table, &Vec::from_iter(cells.chain(own)))?;
    }
    write_totals(&mut table, format, totals)?;
    if format == TableFormat::Xlsx {
        lists(found, extras)
            .try_for_each(|(_, name, records)| write_sheet(&mut table, name, &records))?;
    }
    table.finish()
}
