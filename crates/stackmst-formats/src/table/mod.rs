//! Tables, from delimited text, a workbook or a frame: their columns, and the rows below the header.

pub(crate) mod customers;
mod delimited;
pub(crate) mod edges;
mod grid;
pub(crate) mod guard;
mod header;
mod padding;
mod places;
mod row;
pub(crate) mod sites;
pub(crate) mod workbook;
pub(crate) mod write;

use rustc_hash::FxHashSet;

use crate::error::{Origin, ReadError, Result, invalid, quote};
use crate::field::{Field, absent};
use crate::limits::MAX_HEADER_ROW;
use crate::value::{Kind, Value};
use grid::Grid;
pub(crate) use grid::Tables;
use header::Header;
pub(crate) use header::{Wanted, likeliest, open, sheets};
use padding::{Padding, Sieve};
use row::IsData;
pub(crate) use row::Row;

/// A header and the rows below it.
pub(crate) struct Table<'a> {
    grid: Grid<'a>,
    header: Header,
}

/// What [`Table::rows`] needs to know about the columns.
#[derive(Clone, Copy)]
pub(crate) struct Layout<'a> {
    /// The two ends of an edge.
    pub(crate) ends: Option<[usize; 2]>,
    /// The column in which a comma without quotes would go unnoticed.
    pub(crate) number: Option<usize>,
    pub(crate) is_data: IsData<'a>,
    /// Whether a row that repeats the header is one.
    pub(crate) header_repeats: bool,
}

/// What [`Table::rows`] has to say about the rows.
pub(crate) struct Remarks {
    pub(crate) notes: Vec<String>,
    pub(crate) has_repeated_header: bool,
}

impl<'a> Layout<'a> {
    pub(crate) fn new(is_data: IsData<'a>) -> Layout<'a> {
        Layout { ends: None, number: None, is_data, header_repeats: true }
    }

    pub(crate) fn has_ends(&self, row: &Row) -> bool {
        self.ends.is_some_and(|ends| ends.iter().all(|&end| !row.cell(end).is_empty()))
    }

    /// A spreadsheet quotes a comment that has a comma, but then the other cells are empty.
    #[inline]
    fn is_comment(&self, row: &Row) -> bool {
        let first = row.cell(0);
        first.text.starts_with('#')
            && !((first.kind == Kind::Quoted || first.is_failed()) && self.has_ends(row))
            && !(self.is_data)(row)
    }

    /// Formulas that are filled down past the last edge, or a sum below it, that nobody computed.
    #[inline]
    fn is_leftover(&self, row: &Row) -> bool {
        self.ends.is_some_and(|ends| ends.iter().all(|&end| row.cell(end).is_empty()))
            && row.cells.iter().all(|cell| cell.is_empty() || cell.kind == Kind::Uncomputed)
    }
}

impl Table<'_> {
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.header.names.iter().map(String::as_str)
    }

    pub(crate) fn name(&self, column: usize) -> &str {
        &self.header.names[column]
    }

    pub(crate) fn separator(&self) -> Option<u8> {
        match self.grid {
            Grid::Text { separator, .. } => Some(separator),
            _ => None,
        }
    }

    pub(crate) fn origin(&self) -> Origin {
        self.grid.origin()
    }

    fn is_frame(&self) -> bool {
        matches!(self.grid, Grid::Frame(_))
    }

    pub(crate) fn column(&self, field: &Field, notes: &mut Vec<String>) -> Result<Option<usize>> {
        let found = field.find(self.names()).map_err(|error| self.in_header(error))?;
        Ok(found.map(|found| {
            let note = |left| field.note_on_choice(self.name(found.index), self.name(left));
            notes.extend(found.passed_over.map(note));
            found.index
        }))
    }

    /// The column of each field. One error names all that are missing.
    pub(crate) fn require(&self, fields: &[Field], notes: &mut Vec<String>) -> Result<Vec<usize>> {
        let (mut columns, mut missing) = (Vec::new(), Vec::new());
        for field in fields {
            match self.column(field, notes)? {
                Some(column) => columns.push(column),
                None => missing.push(*field),
            }
        }
        match missing.is_empty() {
            true => Ok(columns),
            false => Err(self.in_header(absent(&missing, "the header", self.names()))),
        }
    }

    pub(crate) fn in_header(&self, error: ReadError) -> ReadError {
        error.on_line(self.header.line)
    }

    /// Whether the rows start with a name that has no column, as R's `write.table` has it.
    ///
    /// One cell too many may also be a slip, such as a comma in a number. So the first rows must
    /// all have it, with distinct names, and show the shift: by R's quotes, or by a `color` that
    /// is only known one column further on.
    fn has_row_names(&self, color: Option<usize>, is_color: &dyn Fn(&str) -> bool) -> bool {
        let (mut names, mut all_fit, mut fills_last) = (FxHashSet::default(), true, false);
        let width = self.header.names.len();
        let scanned = self.grid.scan(None, &|_| false, |row, _| {
            if row.line <= self.header.line || row.cell(0).text.starts_with('#') {
                return Ok(true);
            }
            let has_color = |shift| color.is_some_and(|at| is_color(&row.cell(at + shift).text));
            let quoted = self.header.quoted && row.cell(0).kind == Kind::Quoted;
            fills_last |= !row.cell(width).is_empty();
            all_fit = row.cells.len() > width
                && row.cells[width + 1..].iter().all(Value::is_empty)
                && !has_color(0)
                && (quoted || has_color(1))
                && names.insert(row.cell(0).text.to_string());
            Ok(all_fit && names.len() < MAX_HEADER_ROW)
        });
        scanned.is_ok() && all_fit && fills_last
    }

    /// Calls `visit` with each row below the header, and now and then with those that come next.
    pub(crate) fn rows(
        &self,
        layout: Layout,
        mut visit: impl FnMut(&Row, &[Row]) -> Result<()>,
    ) -> Result<Remarks> {
        let header = self.header.line;
        let hidden = match self.grid {
            Grid::Sheet { book, name } => book.hidden_rows(name)?,
            _ => Vec::new(),
        };
        let sieve = Sieve::new(&self.header.names);
        let (mut unseen, mut repeats) = (Vec::new(), Vec::new());
        let is_data = |row: &Row| row.line == header || !layout.is_comment(row);
        self.grid.scan(Some(header), &is_data, |row, coming| {
            let is_aside = || layout.is_comment(row) || layout.is_leftover(row);
            if row.line > header && (self.is_frame() || !is_aside()) {
                match sieve
                    .padding(row)
                    .filter(|&kind| kind == Padding::Rule || layout.header_repeats)
                {
                    None => {}
                    Some(kind) if self.is_frame() || kind == Padding::OtherHeader => {
                        return Err(kind.error().on_line(row.line));
                    }
                    Some(kind) => {
                        repeats.extend((kind == Padding::Header).then_some(row.line));
                        return Ok(true);
                    }
                }
                if !hidden.is_empty() {
                    let next = hidden.get(hidden.partition_point(|lines| lines.end <= row.line));
                    unseen.extend(next.filter(|lines| lines.contains(&row.line)).map(|_| row.line));
                }
                let checked = self.check_width(row, layout.number);
                checked
                    .and_then(|()| visit(row, coming))
                    .map_err(|error| error.on_line(row.line))?;
            }
            Ok(true)
        })?;
        let kinds = [
            (&unseen, "rows that are hidden or filtered out are read too"),
            (&repeats, "rows that repeat the header are left out"),
        ];
        let note = |(lines, what): (&Vec<usize>, &str)| {
            Some(self.origin().note(*lines.first()?, format!("{what}: {}", lines.len())))
        };
        Ok(Remarks {
            notes: kinds.into_iter().filter_map(note).collect(),
            has_repeated_header: !repeats.is_empty(),
        })
    }

    /// Shows `visit` the rows below the header, unchecked, until it has enough or one is broken.
    pub(crate) fn rows_while(&self, layout: Layout, mut visit: impl FnMut(&Row) -> bool) {
        let header = self.header.line;
        _ = self
            .grid
            .scan(Some(header), layout.is_data, |row, _| Ok(row.line <= header || visit(row)));
    }

    #[inline]
    fn check_width(&self, row: &Row, number: Option<usize>) -> Result<()> {
        let (names, cells) = (&self.header.names, &row.cells);
        if self.header.row_names && cells.len() < names.len() {
            return Err(invalid!("the row lacks a cell; the rows above it start with a row name"));
        }
        if let Some(number) = number.filter(|number| cells.len() > number + 1)
            && (cells.len() > names.len() || names[number + 1].is_empty())
        {
            let digits = |cell: &Value| cell.text.starts_with(|c: char| c.is_ascii_digit());
            let (left, right) = (&cells[number], &cells[number + 1]);
            if self.separator() == Some(b',') && digits(left) && digits(right) {
                let joined = quote(&format!("{},{}", left.text, right.text));
                return Err(invalid!(
                    "{joined} fills two cells; a number with a comma needs quotes"
                ));
            }
        }
        let beyond = cells.iter().skip(names.len()).any(|cell| !cell.is_empty());
        if beyond && self.separator().is_some() {
            let (has, wants) = (cells.len(), names.len());
            return Err(invalid!("the row has {has} cells and the header {wants}"));
        }
        Ok(())
    }
}
