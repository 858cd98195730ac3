//! Workbooks: xlsx, xls and ods, as sheets of rows.

mod biff;
mod hidden;
mod ods;
mod rows;
pub(crate) mod write;
mod xls;
mod xlsx;

use std::io::Cursor;
use std::ops::Range;

use calamine::{SheetType, SheetVisible};
use zip::ZipArchive;

use super::Row;
use crate::error::{ReadError, Result, invalid, quote, quote_some};
use crate::field::same_word;
use crate::foreign;
use crate::limits::check_unpacked;

const ZIP_START: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE_START: &[u8] = b"\xd0\xcf\x11\xe0";

/// Takes a row that is not empty, and tells whether it wants the next.
type Visit<'v> = &'v mut dyn FnMut(&Row) -> Result<bool>;
type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// A sheet of cells. A chart is none.
struct Sheet {
    name: String,
    visible: bool,
}

/// The cells of one kind of workbook.
trait Cells {
    /// As [`Workbook::scan`].
    fn scan(&self, sheet: &str, header: Option<usize>, visit: Visit) -> Result<()>;

    /// As [`Workbook::hidden_rows`].
    fn hidden_rows(&self, sheet: &str) -> Result<Vec<Range<usize>>>;
}

pub(crate) struct Workbook<'a> {
    cells: Box<dyn Cells + 'a>,
    sheets: Vec<Sheet>,
}

fn damaged(format: &str, cause: impl std::fmt::Display) -> ReadError {
    invalid!("not a readable {format} workbook: {cause}")
}

fn worksheets(all: &[calamine::Sheet]) -> Vec<Sheet> {
    let sheets = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    sheets
        .map(|sheet| Sheet {
            name: sheet.name.clone(),
            visible: sheet.visible == SheetVisible::Visible,
        })
        .collect()
}

/// Opens a zip archive, unless its parts claim to be larger than the limit.
fn archive(bytes: &[u8]) -> Result<Archive<'_>> {
    let damaged = |cause| damaged("xlsx", cause);
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total = 0u64;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    check_unpacked(total).map(|()| archive)
}

impl<'a> Workbook<'a> {
    /// Whether a file starts as a workbook does.
    pub(crate) fn starts(bytes: &[u8]) -> bool {
        bytes.starts_with(ZIP_START) || bytes.starts_with(COMPOUND_FILE_START)
    }

    pub(crate) fn open(bytes: &'a [u8]) -> Result<Workbook<'a>> {
        if bytes.starts_with(COMPOUND_FILE_START) {
            return xls::open(bytes);
        }
        let archive = archive(bytes)?;
        let has = |part: &str| archive.index_for_name(part).is_some();
        if has(ods::CONTENT) {
            return ods::open(archive);
        }
        let is_other = !has("_rels/.rels") || has("xl/workbook.bin") || has("word/document.xml");
        let other = is_other.then(|| foreign::by_part(has));
        match (xlsx::open(bytes, archive), other) {
            (Ok(book), _) if !book.sheets.is_empty() => Ok(book),
            (_, Some(other)) => Err(other),
            (outcome, None) => outcome,
        }
    }

    fn names(&self, visible: bool) -> impl Iterator<Item = &str> {
        let sheets = self.sheets.iter().filter(move |sheet| sheet.visible == visible);
        sheets.map(|sheet| sheet.name.as_str())
    }

    pub(crate) fn visible_sheets(&self) -> impl Iterator<Item = &str> {
        self.names(true)
    }

    pub(super) fn hidden_sheets(&self) -> impl Iterator<Item = &str> {
        self.names(false)
    }

    /// The sheet that is called `chosen`, hidden or not.
    pub(super) fn sheet(&self, chosen: &str) -> Result<&str> {
        let names = || self.sheets.iter().map(|sheet| sheet.name.as_str());
        let loosely = || names().find(|name| same_word(name.trim(), chosen.trim()));
        let found = names().find(|&name| name == chosen).or_else(loosely);
        found.ok_or_else(|| {
            invalid!("there is no sheet {}, only {}", quote(chosen), quote_some(names()))
        })
    }

    /// The lines of the rows that are hidden, by hand or by a filter, in rising order.
    pub(super) fn hidden_rows(&self, sheet: &str) -> Result<Vec<Range<usize>>> {
        self.cells.hidden_rows(sheet)
    }

    /// Calls `visit` with each row that is not empty, while it returns true. Cells that are merged
    /// downwards from below the `header` line all get the value that they show.
    pub(super) fn scan(&self, sheet: &str, header: Option<usize>, visit: Visit) -> Result<()> {
        self.cells.scan(sheet, header, visit)
    }
}
