//! What a caller can say about a file.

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
    /// A table of edges in an Excel workbook. It is read, not written.
    Xlsx,
    /// The node-link JSON of networkx.
    Json,
    /// GraphML.
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] =
        &[Format::Csv, Format::Tsv, Format::Xlsx, Format::Json, Format::GraphMl, Format::Gml];

    /// Its name, which is also its file extension.
    pub fn name(self) -> &'static str {
        match self {
            Format::Csv => "csv",
            Format::Tsv => "tsv",
            Format::Xlsx => "xlsx",
            Format::Json => "json",
            Format::GraphMl => "graphml",
            Format::Gml => "gml",
        }
    }

    /// The format that the extension of `path` names.
    pub fn from_extension(path: &Path) -> Option<Format> {
        path.extension()?.to_str()?.parse().ok()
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

/// Overrides for what the readers would detect. The default detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format.
    pub format: Option<Format>,
    /// The encoding of a file with no byte-order mark, as a WHATWG label such as `windows-1250`.
    pub encoding: Option<String>,
    /// The ASCII character between cells. A space stands for any run of spaces and tabs.
    pub separator: Option<char>,
    /// The decimal mark of numbers that are stored as text.
    pub decimal_mark: Option<DecimalMark>,
    /// The worksheet of a workbook.
    pub sheet: Option<String>,
    /// The column of an edge's first end.
    pub u_column: Option<String>,
    /// The column of an edge's second end.
    pub v_column: Option<String>,
    /// The column or attribute that says who owns an edge.
    pub color_column: Option<String>,
    /// The column or attribute of a red edge's cost.
    pub cost_column: Option<String>,
    /// The words for the competitor's edges, in place of `red`.
    pub red: Vec<String>,
    /// The words for the leader's edges, in place of `blue`.
    pub blue: Vec<String>,
}
