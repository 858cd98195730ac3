//! Cells of CSV and its relatives.
//!
//! The `csv` crate does not say whether a cell was quoted, and lets an open quote swallow the rest
//! of a file. Here only cells without quotes are trimmed, an open quote is an error, and a cell is
//! a slice of the text unless it has a doubled quote.

use std::borrow::Cow;
use std::io::{self, Write};

use super::guard::needs_guard;
use super::row::{BATCH, BATCHED_FROM, IsData, Row};
use crate::error::{Result, invalid};
use crate::limits::check_columns;
use crate::value::{Kind, R_MISSING, Value, is_no_name};

struct Cursor<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    separator: u8,
    quote: u8,
    /// By byte: whether it ends a cell.
    ends_cell: [bool; 256],
}

/// Calls `visit` with each row that is not empty, while it returns true. In a long text, rows are
/// read in batches, and the first of each comes with all of them.
pub(super) fn scan(
    text: &str,
    separator: u8,
    quote: u8,
    is_data: IsData,
    mut visit: impl FnMut(&Row, &[Row]) -> Result<bool>,
) -> Result<()> {
    let mut ends_cell = [false; 256];
    for byte in [b'\n', b'\r', separator, if separator == b' ' { b'\t' } else { separator }] {
        ends_cell[usize::from(byte)] = true;
    }
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_end_matches('\x1a');
    let mut cursor = Cursor { text, at: 0, line: 1, separator, quote, ends_cell };
    let mut rows = vec![Row::default()];
    while cursor.at < text.len() {
        if cursor.line >= BATCHED_FROM {
            rows.resize_with(BATCH, Row::default);
        }
        // An error waits until the rows before it have had their turn.
        let (mut count, mut outcome) = (0, Ok(()));
        while count < rows.len() && cursor.at < text.len() && outcome.is_ok() {
            let row = &mut rows[count];
            outcome = cursor.read_row(row, is_data).map_err(|error| error.on_line(row.line));
            count += usize::from(outcome.is_ok() && !row.is_blank());
        }
        let mut coming = if count > 1 { &rows[..count] } else { &[] };
        for row in &rows[..count] {
            if !visit(row, std::mem::take(&mut coming))? {
                return Ok(());
            }
        }
        outcome?;
    }
    Ok(())
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}'
}

impl<'a> Cursor<'a> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Reads a row. A comment ends with its line, whatever quote it opens.
    #[inline]
    fn read_row(&mut self, row: &mut Row<'a>, is_data: IsData) -> Result<()> {
        let start = self.at;
        let outcome = self.read_cells(row);
        let left_its_line = outcome.is_err() || self.line > row.line + 1;
        let first = row.cell(0);
        if left_its_line && first.kind == Kind::Bare && first.text.starts_with('#') && !is_data(row)
        {
            let rest = &self.text[start..];
            let end = rest.find(['\n', '\r']).unwrap_or(rest.len());
            self.at = start + end + 1 + usize::from(rest[end..].starts_with("\r\n"));
            self.line = row.line + 1;
            row.cells.clear();
            return Ok(());
        }
        outcome
    }

    #[inline]
    fn read_cells(&mut self, row: &mut Row<'a>) -> Result<()> {
        row.cells.clear();
        row.line = self.line;
        loop {
            while matches!(self.peek(), Some(b' '))
                || self.peek() == Some(b'\t') && self.separator != b'\t'
            {
                self.at += 1;
            }
            row.cells.push(match self.peek() {
                Some(first) if first == self.quote => Value::new(self.quoted()?, Kind::Quoted),
                _ => Value::text(self.bare()),
            });
            let end = self.peek();
            self.at += 1;
            if matches!(end, None | Some(b'\n' | b'\r')) {
                self.at += usize::from(end == Some(b'\r') && self.peek() == Some(b'\n'));
                self.line += 1;
                return Ok(());
            }
            check_columns(row.cells.len() + 1)?;
        }
    }

    /// Takes the text up to the end of the cell.
    #[inline]
    fn bare(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let length = rest.bytes().position(|byte| self.ends_cell[usize::from(byte)]);
        let cell = &rest[..length.unwrap_or(rest.len())];
        self.at += cell.len();
        let solid = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_graphic);
        if solid(cell.as_bytes().first()) && solid(cell.as_bytes().last()) {
            cell
        } else {
            cell.trim_matches(is_padding)
        }
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let start = self.at + 1;
        self.at = start;
        let mut doubled = false;
        loop {
            let Some(length) = self.text[self.at..].find(char::from(self.quote)) else {
                return Err(invalid!("a quote is never closed"));
            };
            self.at += length + 1;
            if self.peek() != Some(self.quote) {
                break;
            }
            self.at += 1;
            doubled = true;
        }
        let cell = &self.text[start..self.at - 1];
        let breaks = match cell.bytes().any(|byte| byte < b' ') {
            true => cell.matches(['\n', '\r']).count() - cell.matches("\r\n").count(),
            false => 0,
        };
        // Two names with apostrophes could otherwise swallow the rows between them.
        if breaks > 0 && self.quote != b'"' {
            return Err(invalid!("a quote is not closed on its line"));
        }
        self.line += breaks;
        match self.bare() {
            "" if doubled => {
                let quote = &self.text[start - 1..start];
                Ok(cell.replace(&quote.repeat(2), quote).into())
            }
            "" => Ok(cell.into()),
            _ if breaks > 0 => Err(invalid!("a quote is not closed where its cell ends")),
            // The quotes are part of the text, as in `"Old" Town`.
            _ => Ok(self.text[start - 1..self.at].trim_end().into()),
        }
    }
}

/// Writes text so that it reads back the same, and stays text in a spreadsheet.
#[inline]
pub(super) fn write_text(out: &mut impl Write, name: &str) -> io::Result<()> {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !looks_missing(name);
    if is_plain { out.write_all(name.as_bytes()) } else { write_protected(out, name) }
}

#[inline]
fn looks_missing(name: &str) -> bool {
    is_no_name(name) || name == R_MISSING
}

fn write_protected(out: &mut impl Write, name: &str) -> io::Result<()> {
    let guard = if needs_guard(name) { "'" } else { "" };
    // Any separator is quoted, since a spreadsheet may split at another than the file's.
    let special = name.bytes().any(|byte| matches!(byte, b'"' | b',' | b';' | b'|' | 0..b' '));
    if special || looks_missing(name) || name.starts_with(is_padding) || name.ends_with(is_padding)
    {
        write!(out, "\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        out.write_all(guard.as_bytes())?;
        out.write_all(name.as_bytes())
    }
}
