//! File formats of the Stackelberg minimum spanning tree game.
//!
//! [`Network`] reads an instance from CSV, TSV, xlsx, node-link JSON, GraphML or GML. It detects
//! the format, encoding, separator and decimal mark, and refuses what has two readings.
//! [`write_solution`] writes a solution, and [`PriceList`] reads one back and checks it.
//!
//! ```
//! use stackmst_io::{Network, PriceList, ReadOptions};
//!
//! let options = ReadOptions::default();
//! let sheet = "From;To;Colour;Cost\nOslo;Bergen;red;12,5\nOslo;Bergen;blue;\n";
//! let instance = Network::parse(sheet.as_bytes(), &options)?.instance;
//!
//! let typed = PriceList::parse(b"u,v,price\nBergen,Oslo,11.9\n", &instance, &options)?;
//! assert_eq!(typed.verify(&instance)?.revenue.to_string(), "11.9");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod atomic;
mod edge;
mod error;
mod field;
mod gather;
mod graph;
mod input;
mod json;
pub mod limits;
mod names;
mod network;
mod number;
mod options;
mod solution;
mod table;

pub use atomic::{check_writable, write_atomically};
pub use error::{ReadError, ReadErrorKind};
pub use input::{load, load_file};
pub use network::{Coordinates, Network};
pub use options::{DecimalMark, Format, ReadOptions};
pub use solution::{PriceList, Rejection, SolutionFormat, write_solution};
