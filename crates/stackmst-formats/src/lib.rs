//! File formats of the Stackelberg minimum spanning tree game.
//!
//! [`Network`] reads an instance from CSV, TSV, a workbook, node-link JSON, GeoJSON, GraphML or
//! GML. It detects the format, encoding, separator and decimal mark, and refuses what has two
//! readings. [`ReadOptions`] settle those, and give a network without colours its competitor.
//! A [`Source`] is a file, its bytes, or a [`Frame`] of columns: all go through the same readers.
//! [`write_solution`] writes a solution, and [`PriceList`] reads one back and checks it.
//!
//! ```
//! use stackmst_formats::{Network, PriceList, ReadOptions};
//!
//! let options = ReadOptions::default();
//! let sheet = "From;To;Colour;Cost\nOslo;Bergen;red;12,5\nOslo;Bergen;blue;\n";
//! let instance = Network::parse(sheet.as_bytes(), &options)?.instance;
//!
//! let typed = PriceList::parse(b"u,v,price\nBergen,Oslo,11.9\n", &instance, &options)?;
//! assert_eq!(typed.verify(&instance)?.revenue.to_string(), "11.9");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod annotation;
mod atomic;
mod axes;
mod buffer;
mod config;
mod drawing;
mod edge;
mod error;
mod field;
mod foreign;
mod format;
mod frame;
mod game;
mod gather;
mod graph;
mod input;
mod json;
pub mod limits;
mod money;
mod names;
mod network;
mod number;
mod options;
mod preview;
mod solution;
mod source;
mod table;
mod text;
mod value;
mod write;
mod xml;

pub use annotation::{Column, Owners};
pub use atomic::{check_writable, is_stream, write_atomically};
pub use error::{ReadError, ReadErrorKind, line_of_note};
pub use format::{DecimalMark, Format};
pub use frame::{Cells, Datum, Frame};
pub use names::likely_typo;
pub use network::{Coordinates, Network};
pub use options::ReadOptions;
pub use preview::Preview;
pub use solution::{PriceList, Rejection, SolutionFormat, write_solution};
pub use source::{Source, load, load_file};
pub use stackmst_geo::System;
pub use table::write::{Cell, TableFormat, TableWriter};
pub use text::decode_utf8;
