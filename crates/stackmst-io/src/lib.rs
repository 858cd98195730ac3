//! Reads and writes the files of the Stackelberg minimum spanning tree game.
//!
//! This crate only gathers names from the crates that define them.

pub use stackmst_formats::{
    Cell, Column, Coordinates, DecimalMark, Format, Network, Owners, PriceList, ReadError,
    ReadErrorKind, ReadOptions, Rejection, SolutionFormat, TableFormat, TableWriter,
    check_writable, is_stream, likely_typo, limits, load, load_file, write_atomically,
    write_solution,
};
