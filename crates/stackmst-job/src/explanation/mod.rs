//! Files for an [`Explanation`]. Numbers are exact.

mod json;
mod table;
mod totals;

use std::io::{self, Write};
use std::path::Path;

use stackmst::{Explanation, Instance};
use stackmst_formats::{Column, Format, TableFormat};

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
        ExplanationFormat::Json => return json::write(out, instance, explanation),
        ExplanationFormat::Csv => TableFormat::Csv,
        ExplanationFormat::Tsv => TableFormat::Tsv,
        ExplanationFormat::Xlsx => TableFormat::Xlsx,
    };
    table::write(out, instance, columns, explanation, format)
}
