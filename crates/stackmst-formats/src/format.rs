//! The formats of files, and of the numbers in them.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::error::{ReadError, invalid, quote};

/// A file format for instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table of edges. It is read with any usual separator, and written with commas.
    Csv,
    /// A table of edges with tabs.
    Tsv,
    /// A table of edges in a workbook. It is read from xlsx, xls and ods, and written as xlsx.
    Xlsx,
    /// The node-link JSON of networkx. Its reader also takes GeoJSON and Cytoscape's JSON.
    Json,
    /// GraphML.
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
    /// GeoJSON, with a line for each edge and a point for each vertex.
    GeoJson,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = &[
        Format::Csv,
        Format::Tsv,
        Format::Xlsx,
        Format::Json,
        Format::GraphMl,
        Format::Gml,
        Format::GeoJson,
    ];

    /// Its name, which is also its file extension.
    pub fn name(self) -> &'static str {
        match self {
            Format::Csv => "csv",
            Format::Tsv => "tsv",
            Format::Xlsx => "xlsx",
            Format::Json => "json",
            Format::GraphMl => "graphml",
            Format::Gml => "gml",
            Format::GeoJson => "geojson",
        }
    }

    /// The format that the extension of `path` names.
    pub fn from_extension(path: &Path) -> Option<Format> {
        path.extension()?.to_str()?.parse().ok()
    }

    /// The format whose reader takes files called `name`, which need not be written too.
    pub(crate) fn read_by(name: &str) -> Result<Format, ReadError> {
        match name.to_ascii_lowercase().as_str() {
            "xls" | "ods" => Ok(Format::Xlsx),
            "geojson" => Ok(Format::Json),
            _ => name.parse(),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Format, ReadError> {
        let found = Format::ALL.iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| invalid!("{} is not a known format", quote(name)))
    }
}

/// The sign between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// Reads `point` or `comma`, or the sign itself.
impl FromStr for DecimalMark {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<DecimalMark, ReadError> {
        match name {
            "point" | "dot" | "." => Ok(DecimalMark::Point),
            "comma" | "," => Ok(DecimalMark::Comma),
            _ => Err(invalid!("the decimal mark {} is neither point nor comma", quote(name))),
        }
    }
}
