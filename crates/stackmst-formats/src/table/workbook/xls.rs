//! The binary xls of Excel 97 to 2003.

use std::cell::RefCell;
use std::io::Cursor;

use calamine::{Data, Reader, Xls, XlsError, XlsOptions};

use super::rows::{self, Rows};
use super::{Cells, Visit, Workbook, worksheets};
use crate::error::{ReadError, Result};
use crate::limits::MAX_UNPACKED_BYTES;
use crate::value::{Kind, Value};

struct Book<'a>(RefCell<Xls<Cursor<&'a [u8]>>>);

fn damaged(cause: XlsError) -> ReadError {
    super::damaged("xls", cause)
}

pub(super) fn open(bytes: &[u8]) -> Result<Workbook<'_>> {
    super::biff::check(bytes)?;
    let mut options = XlsOptions::default();
    // Every cell within a sheet's bounds is held, and copied once for a scan.
    options.max_cells = MAX_UNPACKED_BYTES as usize / (2 * size_of::<Data>());
    let book = Xls::new_with_options(Cursor::new(bytes), options).map_err(damaged)?;
    let sheets = worksheets(book.sheets_metadata());
    Ok(Workbook { cells: Box::new(Book(RefCell::new(book))), sheets })
}

fn value(cell: &Data) -> Value<'_> {
    match cell {
        Data::Empty => Value::default(),
        Data::Int(whole) => Value::typed(whole.to_string()),
        Data::Float(double) => rows::number(*double),
        Data::Bool(flag) => Value::text(flag.to_string()),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => {
            Value::text(text.trim())
        }
        Data::DateTime(moment) => rows::date(moment.as_f64()),
        Data::Error(error) => Value::new(error.to_string(), Kind::Failed),
    }
}

impl Cells for Book<'_> {
    /// The library that reads xls does not tell them.
    fn hidden_rows(&self, _: &str) -> Result<Vec<std::ops::Range<usize>>> {
        Ok(Vec::new())
    }

    fn scan(&self, sheet: &str, header: Option<usize>, visit: Visit) -> Result<()> {
        let mut book = self.0.borrow_mut();
        let cells = book.worksheet_range(sheet).map_err(damaged)?;
        let formulas = book.worksheet_formula(sheet).map_err(damaged)?;
        // A formula that was never computed looks like one that gives the empty text. If no formula
        // of the sheet has a value, it is the former.
        let (top, left) = formulas.start().unwrap_or_default();
        let computed = formulas.used_cells().any(|(row, column, _)| {
            let cell = cells.get_value((top + row as u32, left + column as u32));
            cell.is_some_and(|cell| !value(cell).is_empty())
        });
        let mut rows = Rows::new(header, visit);
        rows.merge_all(book.merge_cells_by_sheet_name(sheet).map_err(damaged)?);
        let (top, left) = cells.start().unwrap_or_default();
        for (row, column, cell) in cells.used_cells() {
            let (row, column) = (top + row as u32, left + column as u32);
            let formula = formulas.get_value((row, column)).filter(|text| !text.is_empty());
            let value =
                formula.filter(|_| !computed).map_or(value(cell), |text| rows::uncomputed(text));
            if !rows.cell(row as usize + 1, column as usize, value)? {
                return Ok(());
            }
        }
        rows.end_row().map(drop)
    }
}
