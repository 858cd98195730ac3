//! Tables, from delimited text or a workbook: finding the header, and walking the rows below it.

pub(crate) mod delimited;
pub(crate) mod edges;
mod xlsx;

use crate::error::{ReadError, Result, invalid, quote};
use crate::field::Field;
use crate::input::Input;
use crate::limits::MAX_HEADER_ROW;
use crate::number::Value;
use crate::{Format, ReadOptions};

/// A row that is not empty.
#[derive(Default)]
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    pub(crate) cells: Vec<Value<'a>>,
}

static EMPTY: Value<'static> = Value { text: std::borrow::Cow::Borrowed(""), typed: false };

impl Row<'_> {
    /// A cell; empty if the table or the row has no such column.
    #[inline]
    pub(crate) fn cell(&self, column: impl Into<Option<usize>>) -> &Value<'_> {
        column.into().and_then(|column| self.cells.get(column)).unwrap_or(&EMPTY)
    }

    /// A cell as the name of a vertex.
    #[inline]
    pub(crate) fn name(&self, column: impl Into<Option<usize>>) -> &str {
        delimited::unguard(&self.cell(column).text)
    }

    fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.text.is_empty())
    }
}

/// One way to see the input as rows.
enum Source<'a> {
    Text { text: &'a str, separator: u8 },
    Sheet { book: &'a xlsx::Workbook<'a>, name: String },
}

impl Source<'_> {
    /// Calls `visit` with each row that is not empty, while it returns true. Now and then it also
    /// gets the rows that come next.
    fn scan(&self, mut visit: impl FnMut(&Row, &[Row]) -> Result<bool>) -> Result<()> {
        match self {
            Source::Text { text, separator } => delimited::scan(text, *separator, visit),
            Source::Sheet { book, name } => book.scan(name, |row| visit(row, &[])),
        }
    }

    /// The first row that has `enough` of the fields, or else the one that has the most.
    fn likely_header(&self, fields: &[Field], enough: impl Fn(&[bool]) -> bool) -> Result<Header> {
        let mut best = Header::default();
        let mut rows = 0;
        self.scan(|row, _| {
            let names = || row.cells.iter().map(|cell| &*cell.text);
            let has: Vec<bool> =
                fields.iter().map(|field| names().any(|name| field.fits(name))).collect();
            let (score, complete) = (has.iter().filter(|&&has| has).count(), enough(&has));
            if complete || score > best.score {
                // numpy starts a header with `# `, which is no column.
                let spaced = matches!(self, Source::Text { separator: b' ', .. });
                let names =
                    names().skip_while(|&name| spaced && name == "#").map(str::to_owned).collect();
                best = Header { line: row.line, names, score, complete };
            }
            rows += 1;
            Ok(!complete && rows < MAX_HEADER_ROW)
        })
        .map_err(|error| error.in_sheet(self.sheet()))?;
        Ok(best)
    }

    fn sheet(&self) -> Option<&str> {
        match self {
            Source::Text { .. } => None,
            Source::Sheet { name, .. } => Some(name),
        }
    }
}

/// A row that may be the header.
#[derive(Default)]
struct Header {
    line: usize,
    names: Vec<String>,
    /// How many of the wanted fields it has.
    score: usize,
    complete: bool,
}

/// A header and the rows below it.
pub(crate) struct Table<'a> {
    source: Source<'a>,
    header: Header,
}

/// What a reader looks for in a header.
pub(crate) struct Wanted<'a> {
    pub(crate) fields: &'a [Field<'a>],
    /// Whether a row with these of the fields is the header.
    pub(crate) enough: fn(&[bool]) -> bool,
    /// A header that would do.
    pub(crate) example: &'static str,
}

/// Finds the separator or the sheet under which a row is the header, and calls `read`.
pub(crate) fn open<T>(
    input: &Input,
    options: &ReadOptions,
    wanted: &Wanted,
    read: impl FnOnce(&Table) -> Result<T>,
) -> Result<T> {
    let book;
    let sources: Vec<Source> = match input {
        Input::Workbook(bytes) => {
            book = xlsx::Workbook::open(bytes)?;
            let names = book.sheets(options.sheet.as_deref())?;
            names.into_iter().map(|name| Source::Sheet { book: &book, name }).collect()
        }
        Input::Text(format, text) => {
            let separators = match options.separator {
                Some(given) if given.is_ascii() && !"\"\r\n".contains(given) => vec![given as u8],
                Some(given) => return Err(invalid!("{given:?} cannot be the separator")),
                None if *format == Format::Tsv => vec![b'\t'],
                None => b",;\t| ".to_vec(),
            };
            separators.into_iter().map(|separator| Source::Text { text, separator }).collect()
        }
    };
    let table = choose(sources, wanted)?;
    read(&table).map_err(|error| error.in_sheet(table.source.sheet()))
}

fn choose<'a>(sources: Vec<Source<'a>>, wanted: &Wanted) -> Result<Table<'a>> {
    let (mut best, mut failure): (Option<Table>, _) = (None, None);
    for source in sources {
        let next = match source.likely_header(wanted.fields, wanted.enough) {
            Ok(header) => Table { source, header },
            Err(error) => {
                failure.get_or_insert(error);
                continue;
            }
        };
        match (&best, next.source.sheet()) {
            (_, None) if next.header.complete => return Ok(next),
            (Some(first), Some(second)) if first.header.complete && next.header.complete => {
                let (first, second) = (quote(first.source.sheet().unwrap_or("")), quote(second));
                return Err(invalid!(
                    "the sheets {first} and {second} both fit; choose with --sheet"
                ));
            }
            (Some(best), _)
                if (best.header.complete, best.header.score)
                    >= (next.header.complete, next.header.score) => {}
            _ => best = Some(next),
        }
    }
    best.filter(|best| best.header.score > 0).ok_or_else(|| {
        failure.unwrap_or_else(|| {
            invalid!(
                "found no header such as \"{}\"; add one, or see --u-column, --separator and --format",
                wanted.example
            )
        })
    })
}

impl Table<'_> {
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.header.names.iter().map(String::as_str)
    }

    pub(crate) fn separator(&self) -> Option<u8> {
        match self.source {
            Source::Text { separator, .. } => Some(separator),
            Source::Sheet { .. } => None,
        }
    }

    pub(crate) fn column(&self, field: &Field, notes: &mut Vec<String>) -> Result<Option<usize>> {
        let found = field.find(self.names()).map_err(|error| self.in_header(error))?;
        Ok(found.map(|found| {
            let names = &self.header.names;
            notes.extend(
                found
                    .passed_over
                    .map(|left| field.note_on_choice(&names[found.index], &names[left])),
            );
            found.index
        }))
    }

    pub(crate) fn require(&self, field: &Field, notes: &mut Vec<String>) -> Result<usize> {
        let column = self.column(field, notes)?;
        column.ok_or_else(|| self.in_header(field.absent("the header", self.names())))
    }

    pub(crate) fn in_header(&self, error: ReadError) -> ReadError {
        error.on_line(self.header.line)
    }

    /// Calls `visit` with each row below the header, and now and then with those that come next.
    /// `number` is the column in which a comma without quotes would go unnoticed. `is_data` tells a
    /// row from a comment that starts with `#`.
    pub(crate) fn rows(
        &self,
        number: usize,
        is_data: impl Fn(&Row) -> bool,
        mut visit: impl FnMut(&Row, &[Row]) -> Result<()>,
    ) -> Result<()> {
        self.source.scan(|row, coming| {
            if row.line > self.header.line && (!row.cell(0).text.starts_with('#') || is_data(row)) {
                let checked = self.check_width(row, number);
                checked
                    .and_then(|()| visit(row, coming))
                    .map_err(|error| error.on_line(row.line))?;
            }
            Ok(true)
        })
    }

    #[inline]
    fn check_width(&self, row: &Row, number: usize) -> Result<()> {
        let (names, cells) = (&self.header.names, &row.cells);
        let unnamed = names.get(number + 1).is_none_or(String::is_empty);
        if cells.len() <= number + 1 || cells.len() <= names.len() && !unnamed {
            return Ok(());
        }
        let digits = |cell: &Value| cell.text.starts_with(|c: char| c.is_ascii_digit());
        let (left, right) = (&cells[number], &cells[number + 1]);
        if self.separator() == Some(b',') && digits(left) && digits(right) {
            let joined = quote(&format!("{},{}", left.text, right.text));
            return Err(invalid!("{joined} fills two cells; a number with a comma needs quotes"));
        }
        let beyond = cells.iter().skip(names.len()).any(|cell| !cell.text.is_empty());
        if beyond && self.separator().is_some() {
            return Err(invalid!(
                "the row has {} cells and the header {}",
                cells.len(),
                names.len()
            ));
        }
        Ok(())
    }
}
