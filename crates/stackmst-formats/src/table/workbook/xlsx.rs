//! Excel's xlsx. Cells are streamed, so the size that a sheet claims costs nothing.

use std::cell::RefCell;
use std::io::{self, Cursor, Read, Write};
use std::ops::Range;

use calamine::{DataRef, Reader, Xlsx, XlsxFormulaMetadata};
use memchr::memmem;

use super::rows::{self, Rows};
use super::{Archive, Cells, Visit, Workbook, worksheets};
use crate::error::{ReadError, Result};

struct Book<'a> {
    book: RefCell<Xlsx<Cursor<&'a [u8]>>>,
    archive: RefCell<Archive<'a>>,
    marks: Marks,
}

/// What the parts of a workbook mention, found while their sizes are checked.
#[derive(Default)]
struct Marks {
    /// Finding the merged cells takes another pass over the sheet, which most workbooks are spared.
    merged_cells: bool,
    /// So does finding the hidden rows.
    hidden: bool,
    /// A program that computes no formulas asks the spreadsheet to do it on opening. XlsxWriter,
    /// which pandas uses, stores 0 as the value of each.
    never_computed: bool,
    /// The end of the last piece, in which a mark may have begun.
    window: Vec<u8>,
}

impl Write for Marks {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        const RECOMPUTE: &[u8] = b"fullCalcOnLoad=\"1\"";
        self.window.drain(..self.window.len().saturating_sub(RECOMPUTE.len()));
        self.window.extend_from_slice(piece);
        self.merged_cells |= memmem::find(&self.window, b"mergeCell").is_some();
        self.hidden |= [b" hidden=\"1", b" hidden=\"t"]
            .iter()
            .any(|mark| memmem::find(&self.window, *mark).is_some());
        self.never_computed |= memmem::find(&self.window, RECOMPUTE).is_some();
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    super::damaged("xlsx", cause)
}

/// Holds each part to the size that it claims, and then opens the workbook.
pub(super) fn open<'a>(bytes: &'a [u8], mut archive: Archive<'a>) -> Result<Workbook<'a>> {
    let mut marks = Marks::default();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let claim = part.size();
        if io::copy(&mut part.take(claim + 1), &mut marks).map_err(damaged)? > claim {
            return Err(damaged("a part is larger than it claims"));
        }
    }
    let book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = worksheets(book.sheets_metadata());
    Ok(Workbook {
        cells: Box::new(Book { book: RefCell::new(book), archive: RefCell::new(archive), marks }),
        sheets,
    })
}

impl Cells for Book<'_> {
    fn hidden_rows(&self, sheet: &str) -> Result<Vec<Range<usize>>> {
        match self.marks.hidden {
            true => super::hidden::rows(&mut self.archive.borrow_mut(), sheet),
            false => Ok(Vec::new()),
        }
    }

    fn scan(&self, sheet: &str, header: Option<usize>, visit: Visit) -> Result<()> {
        let mut book = self.book.borrow_mut();
        let mut merged = Vec::new();
        if self.marks.merged_cells && header.is_some() {
            merged = book.merge_cells_by_sheet_name(sheet).map_err(damaged)?;
        }
        let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
        let mut rows = Rows::new(header, visit);
        rows.merge_all(merged);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let stored = match cell.value {
                DataRef::Empty => false,
                DataRef::Float(0.0) => !self.marks.never_computed,
                _ => true,
            };
            let value = match cell.formula.filter(|_| !stored) {
                None => rows::value(&cell.value),
                Some(
                    XlsxFormulaMetadata::Normal { formula }
                    | XlsxFormulaMetadata::Shared { formula, .. },
                ) => rows::uncomputed(&formula),
                Some(_) => rows::uncomputed("..."),
            };
            if !rows.cell(cell.pos.0 as usize + 1, cell.pos.1 as usize, value)? {
                return Ok(());
            }
        }
        rows.end_row().map(drop)
    }
}
