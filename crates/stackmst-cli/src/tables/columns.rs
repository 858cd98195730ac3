//! Tables for people: names in columns, and numbers with their decimal points in line.

use std::borrow::Cow;
use std::io::{self, Write};

use stackmst::{EdgeId, Instance};
use stackmst_job::text::harmless;
use unicode_width::UnicodeWidthStr;

use crate::terminal::{STRONG, paint};

/// One long name should not widen every row.
const WIDEST_COLUMN: usize = 40;

/// A column and its heading.
#[derive(Clone, Copy)]
pub(super) enum Heading {
    Text(&'static str),
    Number(&'static str),
    /// The column is left out.
    None,
}

impl Heading {
    pub(super) fn only_if(self, is_shown: bool) -> Heading {
        if is_shown { self } else { Heading::None }
    }
}

pub(super) fn text(value: impl ToString) -> Cow<'static, str> {
    value.to_string().into()
}

/// A cell that may be empty.
pub(super) fn optional(value: Option<impl ToString>) -> Cow<'static, str> {
    value.map_or("".into(), text)
}

/// The headings for [`edge_cells`]. The user's own id takes the place of an edge's number.
pub(super) fn edge_headings(instance: &Instance) -> [Heading; 3] {
    let id = if instance.has_labels() { Heading::Text("id") } else { Heading::Number("edge") };
    [id, Heading::Text("u"), Heading::Text("v")]
}

/// The id or the number of an edge, and the names of its ends.
pub(super) fn edge_cells(instance: &Instance, id: EdgeId) -> [Cow<'_, str>; 3] {
    let (edge, id) = (instance.edge(id), instance.label(id).map_or_else(|| text(id), harmless));
    [id, harmless(instance.name(edge.u)), harmless(instance.name(edge.v))]
}

/// The widths of a cell before and from the point on which its column lines up.
fn extent(heading: Heading, cell: &str) -> [usize; 2] {
    match heading {
        Heading::Number(_) => {
            let whole = cell.find(['.', ' ']).unwrap_or(cell.len());
            [whole, cell.len() - whole]
        }
        _ => [0, cell.width()],
    }
}

/// Writes an empty line, the title, the headings and the first `most` rows, or nothing if there
/// is no row. It goes through the rows twice, and keeps none.
pub(super) fn table<'a, const N: usize>(
    out: &mut dyn Write,
    title: Option<&str>,
    headings: [Heading; N],
    mut rows: impl Iterator<Item = [Cow<'a, str>; N]> + Clone,
    most: usize,
) -> io::Result<()> {
    let extents =
        |row: &[Cow<'_, str>; N]| std::array::from_fn(|at| extent(headings[at], &row[at]));
    let widest = |a: [[usize; 2]; N], b: [[usize; 2]; N]| {
        std::array::from_fn(|at| [0, 1].map(|side| a[at][side].max(b[at][side])))
    };
    let Some(mut widths) = rows.clone().take(most).map(|row| extents(&row)).reduce(widest) else {
        return Ok(());
    };
    let mut header = String::new();
    for (heading, [before, after]) in headings.into_iter().zip(&mut widths) {
        match heading {
            Heading::Text(name) => {
                *after = (*after).clamp(name.len(), WIDEST_COLUMN);
                header += &format!("{name:after$}  ");
            }
            Heading::Number(name) => {
                *before = (*before).max(name.len().saturating_sub(*after));
                let cell = format!("{name:>before$}");
                header += &format!("{cell:0$}  ", *before + *after);
            }
            Heading::None => {}
        }
    }
    writeln!(out)?;
    title.map_or(Ok(()), |title| writeln!(out, "{title}"))?;
    writeln!(out, "{}", paint(io::stdout(), STRONG, header.trim_end()))?;
    for row in rows.by_ref().take(most) {
        // Spaces are owed until more text follows, so no line ends in them.
        let mut owed = 0;
        for (at, [before, after]) in extents(&row).into_iter().enumerate() {
            if matches!(headings[at], Heading::None) {
                continue;
            }
            owed += widths[at][0] - before;
            if !row[at].is_empty() {
                write!(out, "{:1$}{2}", "", std::mem::take(&mut owed), row[at])?;
            }
            owed += widths[at][1].saturating_sub(after) + "  ".len();
        }
        writeln!(out)?;
    }
    match rows.count() {
        0 => Ok(()),
        more => writeln!(out, "and {more} more; --output FILE.csv or a pipe gives them all"),
    }
}
