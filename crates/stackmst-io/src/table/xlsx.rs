//! Rows of an Excel workbook.
//!
//! Cells are streamed, so the size that a sheet claims costs nothing.

use std::cell::RefCell;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};
use zip::ZipArchive;

use super::Row;
use crate::error::{ReadError, Result, invalid, quote};
use crate::field::same_word;
use crate::limits::{MAX_UNPACKED_BYTES, check_columns};
use crate::number::Value;

pub(super) struct Workbook<'a>(RefCell<Xlsx<Cursor<&'a [u8]>>>);

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    invalid!("not a readable xlsx workbook: {cause}")
}

/// Refuses by the claimed sizes first, and then holds each part to its claim.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0u64;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > MAX_UNPACKED_BYTES {
        let limit = MAX_UNPACKED_BYTES >> 30;
        return Err(invalid!("the workbook unpacks to more than {limit} GiB, which is the limit"));
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let claim = part.size();
        if io::copy(&mut part.take(claim + 1), &mut io::sink()).map_err(damaged)? > claim {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    Ok(())
}

impl<'a> Workbook<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Workbook<'a>> {
        check_unpacked_size(bytes)?;
        Ok(Workbook(RefCell::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)))
    }

    /// The names of all sheets, or of the chosen one.
    pub(super) fn sheets(&self, chosen: Option<&str>) -> Result<Vec<String>> {
        let names = self.0.borrow().sheet_names();
        let Some(chosen) = chosen else { return Ok(names) };
        let found = names.iter().find(|name| same_word(name, chosen)).ok_or_else(|| {
            let all: Vec<String> = names.iter().map(|name| quote(name)).collect();
            invalid!("there is no sheet {}, only {}", quote(chosen), all.join(", "))
        })?;
        Ok(vec![found.clone()])
    }

    /// Calls `visit` with each row that is not empty, while it returns true.
    pub(super) fn scan(
        &self,
        sheet: &str,
        mut visit: impl FnMut(&Row) -> Result<bool>,
    ) -> Result<()> {
        let mut book = self.0.borrow_mut();
        let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
        let mut row = Row::default();
        loop {
            let cell = cells.next_cell().map_err(damaged)?;
            let line = cell.as_ref().map(|cell| cell.get_position().0 as usize + 1);
            if line != Some(row.line) {
                if !row.is_blank() && !visit(&row)? {
                    return Ok(());
                }
                row.cells.clear();
            }
            let Some((cell, line)) = cell.zip(line) else { return Ok(()) };
            row.line = line;
            let (value, column) = (value(cell.get_value()), cell.get_position().1 as usize);
            if !value.text.is_empty() {
                check_columns(column + 1).map_err(|error| error.on_line(line))?;
                row.cells.resize(row.cells.len().max(column + 1), Value::default());
                row.cells[column] = value;
            }
        }
    }
}

fn value<'a>(cell: &DataRef<'a>) -> Value<'a> {
    match cell {
        DataRef::Empty => Value::default(),
        DataRef::Int(number) => Value::typed(number.to_string()),
        DataRef::Float(number) => Value::typed(number.to_string()),
        DataRef::Bool(flag) => Value::text(flag.to_string()),
        DataRef::SharedString(text) => Value::text(text.trim()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Value::text(text.trim().to_owned())
        }
        // A cost that Excel took for a date must not pass as its serial number.
        DataRef::DateTime(date) => Value::text(format!("date {}", date.as_f64())),
        DataRef::Error(error) => Value::text(error.to_string()),
    }
}
