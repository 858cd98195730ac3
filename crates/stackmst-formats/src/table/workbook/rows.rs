//! From the cells of a sheet to its rows, the same in every kind of workbook.

use std::collections::BTreeMap;

use calamine::{DataRef, Dimensions};
use rustc_hash::FxHashMap;

use super::Visit;
use crate::error::Result;
use crate::limits::check_columns;
use crate::table::Row;
use crate::value::{Kind, Value};

/// Takes cells in reading order, and hands on each row when the next begins.
pub(super) struct Rows<'a, 'v> {
    row: Row<'a>,
    visit: Visit<'v>,
    header: Option<usize>,
    /// The last line of each merged range, by its first line and column.
    ranges: FxHashMap<(usize, usize), usize>,
    /// By column: the lines and the value of the range that reaches this row.
    open: BTreeMap<usize, ([usize; 2], Value<'a>)>,
}

impl<'a, 'v> Rows<'a, 'v> {
    pub(super) fn new(header: Option<usize>, visit: Visit<'v>) -> Rows<'a, 'v> {
        Rows {
            row: Row::default(),
            visit,
            header,
            ranges: FxHashMap::default(),
            open: BTreeMap::new(),
        }
    }

    /// Tells of cells that are merged downwards, before the first of them comes. A merge across
    /// columns is a title, which belongs to its first column alone.
    pub(super) fn merge(&mut self, [first, last]: [usize; 2], column: usize) {
        if last > first && self.header.is_some_and(|header| first > header) {
            self.ranges.insert((first, column), last);
        }
    }

    pub(super) fn merge_all(&mut self, ranges: Vec<Dimensions>) {
        for Dimensions { start, end } in ranges {
            self.merge([start.0, end.0].map(|row| row as usize + 1), start.1 as usize);
        }
    }

    /// Takes a cell, and tells whether more are wanted.
    pub(super) fn cell(&mut self, line: usize, column: usize, value: Value<'a>) -> Result<bool> {
        if line != self.row.line && !self.end_row()? {
            return Ok(false);
        }
        self.row.line = line;
        if !value.is_empty() {
            check_columns(column + 1).map_err(|error| error.on_line(line))?;
            if let Some(last) = self.ranges.remove(&(line, column)) {
                self.open.insert(column, ([line, last], value.clone()));
            }
            put(&mut self.row, column, value);
        }
        Ok(true)
    }

    /// Hands on the row. One that has only merged cells is the lower half of a tall row, and no edge.
    pub(super) fn end_row(&mut self) -> Result<bool> {
        if self.row.is_blank() {
            return Ok(true);
        }
        self.open.retain(|&column, ([first, last], value)| {
            if (*first + 1..=*last).contains(&self.row.line) {
                put(&mut self.row, column, value.clone());
            }
            *last > self.row.line
        });
        let more = (self.visit)(&self.row)?;
        self.row.cells.clear();
        Ok(more)
    }
}

fn put<'a>(row: &mut Row<'a>, column: usize, value: Value<'a>) {
    row.cells.resize(row.cells.len().max(column + 1), Value::default());
    row.cells[column] = value;
}

pub(super) fn number(number: f64) -> Value<'static> {
    Value::typed(number.to_string())
}

/// A cost that a spreadsheet took for a date must not pass as its serial number.
pub(super) fn date(serial: f64) -> Value<'static> {
    Value::text(format!("date {serial}"))
}

pub(super) fn uncomputed(formula: &str) -> Value<'static> {
    Value::new(format!("={}", formula.trim_start_matches('=')), Kind::Uncomputed)
}

pub(super) fn value<'a>(cell: &DataRef<'a>) -> Value<'a> {
    match cell {
        DataRef::Empty => Value::default(),
        DataRef::Int(whole) => Value::typed(whole.to_string()),
        DataRef::Float(double) => number(*double),
        DataRef::Bool(flag) => Value::text(flag.to_string()),
        DataRef::SharedString(text) => Value::text(text.trim()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Value::text(text.trim().to_owned())
        }
        DataRef::DateTime(moment) => date(moment.as_f64()),
        DataRef::Error(error) => Value::new(error.to_string(), Kind::Failed),
    }
}
