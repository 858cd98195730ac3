//! Named points, as a table or a map lists them.

use crate::error::Origin;

/// The names of the two axes, and whether they are geographic.
pub(crate) const AXES: [([&[&str]; 2], bool); 2] = [
    ([&["lon", "lng", "long", "longitude"], &["lat", "latitude"]], true),
    ([&["x"], &["y"]], false),
];

pub(crate) struct Site {
    /// One for each of [`Sites::columns`].
    pub(crate) cells: Vec<String>,
    pub(crate) point: Option<[f64; 2]>,
    pub(crate) line: usize,
}

#[derive(Default)]
pub(crate) struct Sites {
    /// The columns that may hold the names.
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Site>,
    pub(crate) geographic: bool,
    pub(crate) origin: Origin,
}
