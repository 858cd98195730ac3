//! What a caller can say about a file.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use stackmst_graph::Cost;

use crate::error::{ReadError, invalid, quote};
use crate::field::Field;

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
    /// Every owner that is not blue is red.
    pub others_red: bool,
    /// The column or attribute of what the leader pays if a blue edge is sold; empty is 0.
    pub own_cost_column: Option<String>,
    /// The column or attribute of the leader's present prices; empty is not on offer.
    pub today_column: Option<String>,
    /// Columns or attributes to keep as [`Network::columns`](crate::Network::columns).
    pub keep_columns: Vec<String>,
    /// The attribute of a node, or the column of a table of nodes, that names a vertex.
    pub name_attribute: Option<String>,
    /// A table of names and coordinates.
    pub nodes: Option<PathBuf>,
    /// The coordinates are longitude and latitude, whatever the file calls them.
    pub geographic: bool,
    /// A file of the competitor's edges. With it, every edge of the first file is blue.
    pub rival: Option<PathBuf>,
    /// The worksheet of that file.
    pub rival_sheet: Option<String>,
    /// The competitor joins any two vertices at this much for each unit of distance, plus the fee.
    /// With it, every edge of the file is blue.
    pub rival_rate: Option<Cost>,
    /// What that competitor charges for each link, whatever its length.
    pub rival_fee: Option<Cost>,
    /// The column of the prices in a price list.
    pub price_column: Option<String>,
    /// A price list is for a network that has changed since: its edges are found by the names of
    /// their ends, those that are gone are skipped, and its claims are dropped.
    pub replay: bool,
}

impl ReadOptions {
    pub(crate) fn end_fields(&self) -> [Field<'_>; 2] {
        [Field::U.or("--u-column", &self.u_column), Field::V.or("--v-column", &self.v_column)]
    }

    pub(crate) fn color_field(&self) -> Field<'_> {
        Field::COLOR.or("--color-column", &self.color_column)
    }

    /// Whether the competitor comes from elsewhere, so that every edge of the file is blue.
    pub(crate) fn has_rival(&self) -> bool {
        self.rival.is_some() || self.has_tariff()
    }

    pub(crate) fn has_tariff(&self) -> bool {
        self.rival_rate.or(self.rival_fee).is_some()
    }
}
