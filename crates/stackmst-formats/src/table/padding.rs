//! Rows that a program prints among the data, and that are none.

use super::Row;
use crate::error::{ReadError, invalid};

/// Fewer signs than this may be cells without a value.
const SHORTEST_RULE: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Padding {
    /// Dashes or their like, as under the header of a database's listing or of a Markdown table.
    Rule,
    /// The header again, as on each page of a listing, or where two exports were joined.
    Header,
    /// The same names in another order, under which the rows that follow would be misread.
    OtherHeader,
}

impl Padding {
    #[inline]
    pub(super) fn of(row: &Row, header: &[String]) -> Option<Padding> {
        let first = &*row.cells.iter().find(|cell| !cell.is_empty())?.text;
        match first.as_bytes()[0] {
            b'0'..=b'9' if !header.iter().any(|name| name == first) => None,
            b'-' | b'=' | b'_' | b'+' | b':' | b'|' | 0x80.. if is_rule(row) => Some(Padding::Rule),
            _ if header.iter().any(|name| name.eq_ignore_ascii_case(first)) => {
                repetition(row, header)
            }
            _ => None,
        }
    }

    pub(super) fn error(self) -> ReadError {
        match self {
            Padding::Rule => invalid!("the row is a rule of dashes; remove it"),
            Padding::Header => invalid!("the row repeats the header; remove it"),
            Padding::OtherHeader => invalid!(
                "the header comes again, with its columns in another order; make it one table"
            ),
        }
    }
}

fn is_rule(row: &Row) -> bool {
    let is_stroke = |c: char| matches!(c, '-' | '=' | '_' | '–' | '—' | '\u{2500}'..='\u{257f}');
    let signs = || row.cells.iter().flat_map(|cell| cell.text.chars());
    signs().all(|c| is_stroke(c) || matches!(c, '+' | ':' | '|' | ' '))
        && signs().filter(|&c| is_stroke(c)).count() >= SHORTEST_RULE
}

fn repetition(row: &Row, header: &[String]) -> Option<Padding> {
    let lowered = |name: &str| (!name.is_empty()).then(|| name.to_ascii_lowercase());
    let mut names: Vec<String> = header.iter().filter_map(|name| lowered(name)).collect();
    let mut cells: Vec<String> = row.cells.iter().filter_map(|cell| lowered(&cell.text)).collect();
    if cells == names {
        return Some(Padding::Header);
    }
    names.sort_unstable();
    cells.sort_unstable();
    // With only the two ends, which may be vertices called `v` and `u`, the order does not matter.
    (cells == names).then_some(if names.len() > 2 { Padding::OtherHeader } else { Padding::Header })
}
