//! The rows of a text, a sheet or a frame, before any is known to be the header.

use std::borrow::Cow;

use super::delimited;
use super::row::{BATCH, BATCHED_FROM, IsData, Row};
use super::workbook::Workbook;
use crate::error::{FIRST_FRAME_LINE, Origin, Result};
use crate::frame::Frame;
use crate::value::Value;

/// An input that holds tables.
pub(crate) enum Tables<'a> {
    /// With `tabs`, the separator is known.
    Text {
        text: Cow<'a, str>,
        tabs: bool,
    },
    Workbook(Workbook<'a>),
    /// A table, and its nodes if it holds the edges of a graph.
    Frames {
        table: &'a Frame,
        nodes: Option<&'a Frame>,
    },
}

/// One way to see the input as rows.
#[derive(Clone, Copy)]
pub(super) enum Grid<'a> {
    Text { text: &'a str, separator: u8, quote: u8 },
    Sheet { book: &'a Workbook<'a>, name: &'a str },
    Frame(&'a Frame),
}

impl<'a> Grid<'a> {
    /// Calls `visit` with each row that is not empty, while it returns true. Now and then it also
    /// gets the rows that come next. Merged cells are filled below the `header` line.
    pub(super) fn scan(
        self,
        header: Option<usize>,
        is_data: IsData,
        mut visit: impl FnMut(&Row, &[Row]) -> Result<bool>,
    ) -> Result<()> {
        match self {
            Grid::Text { text, separator, quote } => {
                delimited::scan(text, separator, quote, is_data, visit)
            }
            Grid::Sheet { book, name } => book.scan(name, header, &mut |row| visit(row, &[])),
            Grid::Frame(frame) => scan_frame(frame, visit),
        }
    }

    pub(super) fn origin(self) -> Origin {
        match self {
            Grid::Text { .. } => Origin::Text,
            Grid::Sheet { name, .. } => Origin::Sheet(name.to_owned()),
            Grid::Frame(_) => Origin::Frame,
        }
    }
}

/// As [`Grid::scan`]. The names come first, and no row is left out.
fn scan_frame(frame: &Frame, mut visit: impl FnMut(&Row, &[Row]) -> Result<bool>) -> Result<()> {
    let names = Row { line: FIRST_FRAME_LINE - 1, cells: frame.names().map(Value::text).collect() };
    if !visit(&names, &[])? {
        return Ok(());
    }
    let mut rows = Vec::new();
    for start in (0..frame.row_count()).step_by(BATCH) {
        rows.resize_with(BATCH.min(frame.row_count() - start), Row::default);
        for (number, row) in (start..).zip(&mut rows) {
            row.line = number + FIRST_FRAME_LINE;
            frame.fill(number, &mut row.cells);
        }
        let mut coming = if start >= BATCHED_FROM { &rows[..] } else { &[] };
        for row in &rows {
            if !visit(row, std::mem::take(&mut coming))? {
                return Ok(());
            }
        }
    }
    Ok(())
}
