//! Rows that a program prints among the data, and that are none.

use super::Row;
use crate::error::{ReadError, invalid};

/// Fewer signs than this may be cells without a value.
const SHORTEST_RULE: usize = 3;
/// The first bytes of the signs of a rule. The last is that of long dashes and box drawings in UTF-8.
const RULE_STARTS: &[u8] = b"-=_+:|\xe2";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Padding {
    /// Dashes or their like, as under the header of a database's listing or of a Markdown table.
    Rule,
    /// The header again, as on each page of a listing, or where two exports were joined.
    Header,
    /// The same names in another order, under which the rows that follow would be misread.
    OtherHeader,
}

/// Finds padding below one header. Nearly every row is cleared by its first byte.
pub(super) struct Sieve<'a> {
    header: &'a [String],
    /// By byte: whether a rule or a name of the header can start with it.
    suspect: [bool; 256],
}

impl<'a> Sieve<'a> {
    pub(super) fn new(header: &'a [String]) -> Sieve<'a> {
        let mut suspect = [false; 256];
        for start in
            RULE_STARTS.iter().chain(header.iter().filter_map(|name| name.as_bytes().first()))
        {
            suspect[usize::from(start.to_ascii_lowercase())] = true;
            suspect[usize::from(start.to_ascii_uppercase())] = true;
        }
        Sieve { header, suspect }
    }

    #[inline]
    pub(super) fn padding(&self, row: &Row) -> Option<Padding> {
        match row.cells.first()?.text.as_bytes().first() {
            Some(&start) if !self.suspect[usize::from(start)] => None,
            _ => self.look_closer(row),
        }
    }

    fn look_closer(&self, row: &Row) -> Option<Padding> {
        let first = &*row.cells.iter().find(|cell| !cell.is_empty())?.text;
        if RULE_STARTS.contains(&first.as_bytes()[0]) && is_rule(row) {
            return Some(Padding::Rule);
        }
        self.header.iter().find(|name| name.eq_ignore_ascii_case(first))?;
        repetition(row, self.header)
    }
}

impl Padding {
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
