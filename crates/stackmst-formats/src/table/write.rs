//! Writing any table as CSV, TSV or xlsx.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use stackmst_graph::{Cost, Profit};

use super::delimited::write_text;
use super::workbook::write::{Sheets, check_line};
use crate::Format;
use crate::buffer::BUFFER_BYTES;
use crate::number::{write_cost, write_whole};

/// A file format for tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableFormat {
    /// UTF-8 with commas.
    Csv,
    /// UTF-8 with tabs.
    Tsv,
    /// An Excel workbook.
    Xlsx,
}

impl TableFormat {
    /// The format that the extension of `path` names.
    pub fn from_extension(path: &Path) -> Option<TableFormat> {
        match Format::from_extension(path)? {
            Format::Csv => Some(TableFormat::Csv),
            Format::Tsv => Some(TableFormat::Tsv),
            Format::Xlsx => Some(TableFormat::Xlsx),
            _ => None,
        }
    }

    /// Fails if a table of this format cannot hold so many `rows` below its header.
    pub fn check_rows(self, rows: usize) -> io::Result<()> {
        if self == TableFormat::Xlsx { check_line(rows.saturating_add(1)) } else { Ok(()) }
    }
}

/// A cell to write. In a workbook, a number that a double cannot hold becomes text, so that it
/// keeps every digit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// No value.
    Empty,
    /// Text, which no spreadsheet will run as a formula.
    Text(&'a str),
    /// A count or an id.
    Whole(usize),
    /// A cost or a price.
    Amount(Cost),
    /// Any number, such as `-12.5`. What is no number is written as text.
    Decimal(&'a str),
    /// True or false.
    Flag(bool),
    /// Money that may be negative, such as a profit or a change.
    Gain(Profit),
}

impl From<Option<Cost>> for Cell<'_> {
    fn from(amount: Option<Cost>) -> Self {
        amount.map_or(Cell::Empty, Cell::Amount)
    }
}

/// Writes a table row by row. The output is whole only after [`TableWriter::finish`].
///
/// ```
/// use stackmst_formats::{Cell, TableFormat, TableWriter};
///
/// let mut text = Vec::new();
/// let mut table = TableWriter::new(&mut text, TableFormat::Csv, "Links", &["link", "gain"])?;
/// table.row([Cell::Text("=A1"), Cell::Decimal("-2.5")])?;
/// table.finish()?;
/// assert_eq!(text, b"link,gain\n'=A1,-2.5\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct TableWriter<W: Write> {
    out: BufWriter<W>,
    separator: u8,
    /// A workbook is packed in memory, since `out` cannot seek.
    sheets: Option<Sheets>,
    /// The next cell of the row.
    column: usize,
}

impl<W: Write> TableWriter<W> {
    /// Starts a table with this header. Only a workbook shows the name of the `sheet`.
    pub fn new(out: W, format: TableFormat, sheet: &str, header: &[&str]) -> io::Result<Self> {
        let mut writer = TableWriter {
            out: BufWriter::with_capacity(BUFFER_BYTES, out),
            separator: if format == TableFormat::Tsv { b'\t' } else { b',' },
            sheets: (format == TableFormat::Xlsx).then(Sheets::new),
            column: 0,
        };
        writer.start(sheet, header)?;
        Ok(writer)
    }

    /// Makes a workbook show this currency with all cells of money. They stay numbers.
    pub fn set_currency(&mut self, currency: Option<&str>) {
        if let Some(sheets) = &mut self.sheets {
            sheets.currency = currency.map(str::to_owned);
        }
    }

    /// Starts another table: a new sheet, or in text a new header after an empty line.
    pub fn next_sheet(&mut self, sheet: &str, header: &[&str]) -> io::Result<()> {
        if self.sheets.is_none() {
            self.out.write_all(b"\n")?;
        }
        self.start(sheet, header)
    }

    fn start(&mut self, sheet: &str, header: &[&str]) -> io::Result<()> {
        if let Some(sheets) = &mut self.sheets {
            sheets.start(sheet, header)?;
        }
        self.row(header.iter().map(|name| Cell::Text(name)))
    }

    /// Adds a row. Fails if a sheet would pass Excel's limits.
    pub fn row<'c>(&mut self, cells: impl IntoIterator<Item = Cell<'c>>) -> io::Result<()> {
        cells.into_iter().try_for_each(|cell| self.cell(cell))?;
        self.end_row()
    }

    #[inline(always)]
    pub(crate) fn cell(&mut self, cell: Cell) -> io::Result<()> {
        let (out, column) = (&mut self.out, self.column);
        self.column += 1;
        if let Some(sheets) = &mut self.sheets {
            return sheets.cell(column, cell);
        }
        if column > 0 {
            out.write_all(&[self.separator])?;
        }
        match cell {
            Cell::Empty => Ok(()),
            Cell::Whole(number) => write_whole(out, number),
            Cell::Amount(cost) => write_cost(out, cost),
            Cell::Gain(gain) => write!(out, "{gain}"),
            Cell::Decimal(text) if text.parse().is_ok_and(f64::is_finite) => {
                out.write_all(text.as_bytes())
            }
            Cell::Text(text) | Cell::Decimal(text) => write_text(out, text),
            Cell::Flag(flag) => out.write_all(if flag { b"true" } else { b"false" }),
        }
    }

    #[inline]
    pub(crate) fn end_row(&mut self) -> io::Result<()> {
        self.column = 0;
        match &mut self.sheets {
            Some(sheets) => sheets.end_row(),
            None => self.out.write_all(b"\n"),
        }
    }

    /// Ends the file, and flushes.
    pub fn finish(mut self) -> io::Result<()> {
        if let Some(sheets) = self.sheets {
            self.out.write_all(&sheets.finish()?)?;
        }
        self.out.flush()
    }
}
