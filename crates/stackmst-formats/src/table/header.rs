//! Finding the table: the separator or the sheet under which some row is a header.

use super::{Grid, Row, Table, Tables};
use crate::ReadOptions;
use crate::edge::is_blue;
use crate::error::{ReadError, Result, invalid, quote, quote_some};
use crate::field::{Field, flags};
use crate::limits::MAX_HEADER_ROW;
use crate::value::Kind;

/// What a reader looks for in a header.
pub(crate) struct Wanted<'a> {
    pub(crate) fields: &'a [Field<'a>],
    /// Whether a row with these of the fields is the header.
    pub(crate) enough: fn(&[bool]) -> bool,
    /// A header that would do.
    pub(crate) example: &'static str,
}

/// A row that may be the header.
#[derive(Default)]
pub(super) struct Header {
    pub(super) line: usize,
    pub(super) names: Vec<String>,
    /// Every name is in quotes.
    pub(super) quoted: bool,
    /// The first name is made up, for the names of the rows.
    pub(super) row_names: bool,
    likeness: Likeness,
}

/// How much a row looks like the header; more is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    complete: bool,
    /// How many of the wanted fields it has.
    fields: usize,
    /// How many cells it has that are no numbers, if several: a title has one.
    words: usize,
}

impl Likeness {
    fn of(row: &Row, wanted: &Wanted) -> Likeness {
        let names = || row.cells.iter().map(|cell| &*cell.text);
        let has: Vec<bool> =
            wanted.fields.iter().map(|field| names().any(|name| field.fits(name))).collect();
        let words = names().filter(|name| name.contains(char::is_alphabetic)).count();
        Likeness {
            complete: (wanted.enough)(&has),
            fields: has.iter().filter(|&&has| has).count(),
            words: if words > 1 { words } else { 0 },
        }
    }
}

impl Table<'_> {
    /// Whether its header has enough of the fields that were wanted.
    pub(super) fn has_full_header(&self) -> bool {
        self.header.likeness.complete
    }
}

/// The first row that has enough of the fields, or else the one that is most like a header.
fn likely_header<'a>(grid: Grid<'a>, wanted: &Wanted) -> Result<Table<'a>> {
    let spaced = matches!(grid, Grid::Text { separator: b' ', .. });
    let is_frame = matches!(grid, Grid::Frame(_));
    let (mut best, mut rows) = (Header::default(), 0);
    let is_header = |row: &Row| Likeness::of(row, wanted).complete;
    let scanned = grid.scan(None, &is_header, |row, _| {
        let mut likeness = Likeness::of(row, wanted);
        // Between spaces, any sentence has many words.
        likeness.words *= usize::from(!spaced);
        if likeness > best.likeness || is_frame {
            // numpy starts a header with `# `, which is no column.
            let cells = row.cells.iter().skip_while(|cell| spaced && cell.text == "#");
            // Nor are spaces at the end of the line.
            let cells =
                cells.filter(|cell| !(spaced && cell.is_empty() && cell.kind == Kind::Bare));
            let names = cells.clone().map(|cell| cell.text.to_string()).collect();
            let quoted = cells.clone().all(|cell| cell.kind == Kind::Quoted);
            best = Header { line: row.line, names, quoted, row_names: false, likeness };
        }
        rows += 1;
        Ok(!is_frame && !likeness.complete && rows < MAX_HEADER_ROW)
    });
    scanned.map_err(|error| error.within(&grid.origin()))?;
    Ok(Table { grid, header: best })
}

fn grids<'a>(input: &'a Tables, options: &ReadOptions, quote: u8) -> Result<Vec<Grid<'a>>> {
    Ok(match input {
        Tables::Workbook(book) => {
            let names = match &options.sheet {
                Some(chosen) => vec![book.sheet(chosen)?],
                None => book.visible_sheets().collect(),
            };
            names.into_iter().map(|name| Grid::Sheet { book, name }).collect()
        }
        Tables::Frames { table, .. } => vec![Grid::Frame(table)],
        Tables::Text { text, tabs } => {
            let separators = match options.separator {
                Some(given) if given.is_ascii() && !"\"\r\n".contains(given) => vec![given as u8],
                Some(given) => return Err(invalid!("{given:?} cannot be the separator")),
                None if *tabs => vec![b'\t'],
                None => b",;\t| ".to_vec(),
            };
            separators.into_iter().map(|separator| Grid::Text { text, separator, quote }).collect()
        }
    })
}

/// Finds the table, and calls `read`. If no row is a full header, `read` gets the likeliest.
///
/// Many names start with an apostrophe, so single quotes count as quotes only in a text that
/// cannot be read otherwise.
pub(crate) fn open<T>(
    input: &Tables,
    options: &ReadOptions,
    wanted: &Wanted,
    notes: &mut Vec<String>,
    mut read: impl FnMut(&Table, &mut Vec<String>) -> Result<T>,
) -> Result<T> {
    let known = notes.len();
    open_quoted(input, options, wanted, b'"', |table| read(table, notes)).or_else(|error| {
        if !matches!(input, Tables::Text { text, .. } if text.contains('\'')) {
            return Err(error);
        }
        notes.truncate(known);
        notes.push("the text of cells is taken to be in single quotes".into());
        open_quoted(input, options, wanted, b'\'', |table| read(table, notes))
            .map_err(|other| if other.line() > error.line() { other } else { error })
    })
}

fn open_quoted<T>(
    input: &Tables,
    options: &ReadOptions,
    wanted: &Wanted,
    quote: u8,
    read: impl FnOnce(&Table) -> Result<T>,
) -> Result<T> {
    let chosen = choose(grids(input, options, quote)?, wanted);
    let complete = chosen.as_ref().is_ok_and(|table| table.header.likeness.complete);
    let outcome = chosen.and_then(|mut table| {
        let color = table.names().position(|name| options.color_field().fits(name));
        let is_color = |word: &str| is_blue(options, word).is_some();
        if complete && table.separator().is_some() && table.has_row_names(color, &is_color) {
            table.header.names.insert(0, String::new());
            table.header.row_names = true;
        }
        read(&table).map_err(|error| error.within(&table.origin()))
    });
    outcome.map_err(|error| match input {
        Tables::Workbook(book) if !complete && options.sheet.is_none() => {
            let hidden = quote_some(book.hidden_sheets());
            let hint = format!(". A hidden sheet ({hidden}) is only read with --sheet");
            if hidden.is_empty() { error } else { error.reworded(|cause| format!("{cause}{hint}")) }
        }
        _ => error,
    })
}

/// The table that [`open`] would choose, or where it would fail, the first that is most like one.
pub(crate) fn likeliest<'a>(
    input: &'a Tables,
    options: &ReadOptions,
    wanted: &Wanted,
) -> Result<Table<'a>> {
    let grids = grids(input, options, b'"')?;
    choose(grids.clone(), wanted).or_else(|error| {
        let tables = grids.into_iter().rev().flat_map(|grid| likely_header(grid, wanted));
        tables.max_by_key(|table| table.header.likeness).ok_or(error)
    })
}

/// The tables that come with the main one and have a full header: the visible sheets of a workbook,
/// or the nodes of a graph.
pub(crate) fn sheets<'a>(input: &'a Tables, wanted: &Wanted) -> Vec<Table<'a>> {
    let grids = match input {
        Tables::Workbook(book) => {
            book.visible_sheets().map(|name| Grid::Sheet { book, name }).collect()
        }
        Tables::Frames { nodes: Some(nodes), .. } => vec![Grid::Frame(nodes)],
        _ => Vec::new(),
    };
    let tables = grids.into_iter().map(|grid| likely_header(grid, wanted));
    tables.flatten().filter(|table| table.header.likeness.complete).collect()
}

fn choose<'a>(grids: Vec<Grid<'a>>, wanted: &Wanted) -> Result<Table<'a>> {
    let (mut best, mut failure): (Option<Table>, _) = (None, None);
    for grid in grids {
        let next = match likely_header(grid, wanted) {
            Ok(table) => table,
            Err(error) => {
                failure.get_or_insert(error);
                continue;
            }
        };
        let likeness = next.header.likeness;
        match (&best, next.origin().sheet()) {
            (_, None) if likeness.complete || next.is_frame() => return Ok(next),
            (Some(first), Some(second)) if first.header.likeness.complete && likeness.complete => {
                let (first, second) = (quote(first.origin().sheet().unwrap_or("")), quote(second));
                return Err(invalid!(
                    "the sheets {first} and {second} both fit; choose with --sheet"
                ));
            }
            (Some(best), _) if best.header.likeness >= likeness => {}
            _ => best = Some(next),
        }
    }
    match (best, failure) {
        (Some(best), _) if best.header.likeness.fields > 0 => Ok(best),
        (_, Some(failure)) => Err(failure),
        (best, None) => Err(no_header(best, wanted)),
    }
}

fn no_header(likeliest: Option<Table>, wanted: &Wanted) -> ReadError {
    let none = format!("found no header such as \"{}\"", wanted.example);
    let Some(table) = likeliest.filter(|table| !table.header.names.is_empty()) else {
        return invalid!("{none}; add one, or see --u-column, --separator and --format");
    };
    let remedy = match flags(wanted.fields).as_str() {
        "" => "rename the columns".to_owned(),
        flags => format!("name the columns with {flags}"),
    };
    let error = invalid!("{none}, only {}; add one, or {remedy}", quote_some(table.names()));
    table.in_header(error).within(&table.origin())
}
