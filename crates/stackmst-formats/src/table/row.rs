//! One row of any table.

use super::guard::unguard;
use crate::value::{EMPTY, Value};

/// From this line on, so many rows are read at a time.
pub(super) const BATCHED_FROM: usize = 200_000;
pub(super) const BATCH: usize = 64;

/// A row that is not empty.
#[derive(Default)]
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    pub(crate) cells: Vec<Value<'a>>,
}

impl Row<'_> {
    /// A cell; empty if the table or the row has no such column.
    #[inline]
    pub(crate) fn cell(&self, column: impl Into<Option<usize>>) -> &Value<'_> {
        column.into().and_then(|column| self.cells.get(column)).unwrap_or(&EMPTY)
    }

    /// A cell as the name of a vertex.
    #[inline]
    pub(crate) fn name(&self, column: impl Into<Option<usize>>) -> &str {
        unguard(&self.cell(column).text)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.cells.iter().all(Value::is_empty)
    }
}

/// Tells a row of data from a comment, where both start with `#`.
pub(crate) type IsData<'a> = &'a dyn Fn(&Row) -> bool;
