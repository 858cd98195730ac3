//! The column by which the edges refer to a table of sites.
//!
//! It is the one that names the most vertices. But where vertices are numbers, a column that only
//! counts the rows names them all too, and puts each at another's place.

use stackmst_geo::{Link, Surface};
use stackmst_graph::Instance;

use crate::drawing::{Site, Sites};
use crate::error::{Result, invalid, quote};
use crate::field::{key, words};
use crate::names::find_site;

/// What programs call the column in which they count rows. That of a data frame has no name.
const COUNTERS: [&str; 10] =
    ["", "unnamed0", "index", "row", "rowid", "fid", "ogcfid", "objectid", "oid", "gid"];
/// The last words of columns that name sites, the likeliest first.
const KEY_WORDS: [&str; 10] =
    ["id", "name", "node", "vertex", "site", "label", "code", "city", "bus", "key"];

/// A column, and the first row that it gives each vertex.
struct Candidate<'a> {
    column: usize,
    rows: Vec<Option<&'a Site>>,
    /// The vertices that it names.
    count: usize,
    /// The ends of lines that it puts a vertex far from.
    misses: usize,
    is_counter: bool,
    /// The place of its last word among [`KEY_WORDS`].
    rank: Option<usize>,
}

impl Sites {
    /// The key, and how many vertices it names; `None` if no column names any.
    pub(super) fn find_key(
        &self,
        instance: &Instance,
        links: &[Link],
        notes: &mut Vec<String>,
    ) -> Result<Option<(usize, usize)>> {
        let columns = self.key.map_or(0..self.columns.len(), |key| key..key + 1);
        let mut all: Vec<Candidate> =
            columns.filter_map(|column| self.candidate(column, instance, links)).collect();
        let most = all.iter().map(|one| one.count).max().unwrap_or(0);
        let agreeing = |one: &Candidate| one.count.saturating_sub(one.misses);
        let is_real = |one: &Candidate| {
            !one.is_counter && 2 * one.count > most && (one.rank.is_some() || one.count == most)
        };
        // The lines go first, then a real key before a counter, and then the number of vertices.
        let merit = |one: &Candidate| {
            (
                if links.is_empty() { 0 } else { agreeing(one) },
                is_real(one),
                one.count,
                one.rank.is_some(),
            )
        };
        let best = all.iter().map(merit).max();
        all.retain(|one| Some(merit(one)) == best);
        all.sort_by_key(|one| one.rank);
        let Some((first, others)) = all.split_first() else { return Ok(None) };
        let points = |one: &Candidate| {
            one.rows.iter().map(|row| row.map(|row| row.point)).collect::<Vec<_>>()
        };
        if let Some(other) = others.iter().find(|other| points(other) != points(first)) {
            let [a, b] = [first, other].map(|one| quote(&self.columns[one.column]));
            return Err(invalid!(
                "both {a} and {b} could name the sites, and they disagree; choose with --site-column"
            ));
        }
        if first.is_counter && self.key.is_none() {
            let name = quote(&self.columns[first.column]);
            if first.misses > 0 {
                notes.push(format!(
                    "only the row numbers in {name} match vertices, and the lines end elsewhere"
                ));
                return Ok(None);
            }
            if links.is_empty() {
                notes.push(format!("the sites are matched by {name}, which may only count the rows; see --site-column"));
            }
        }
        Ok(Some((first.column, first.count)))
    }

    fn candidate(
        &self,
        column: usize,
        instance: &Instance,
        links: &[Link],
    ) -> Option<Candidate<'_>> {
        let mut named = self
            .rows
            .iter()
            .filter_map(|row| Some((find_site(instance, row.cell(column))?, row)))
            .peekable();
        named.peek()?;
        let mut rows = vec![None; instance.vertex_count()];
        named.for_each(|(vertex, row)| _ = rows[vertex.index()].get_or_insert(row));
        let surface = self.system.map_or(Surface::Plane, |system| system.surface());
        let ends = links.iter().flat_map(|link| link.vertices().map(|vertex| (link, vertex)));
        let mut missed: Vec<usize> = ends
            .filter_map(|(link, vertex)| link.miss(rows[vertex]?.point?, surface).map(|_| vertex))
            .collect();
        missed.sort_unstable();
        missed.dedup();
        let name = &self.columns[column];
        let numbers = || self.rows.iter().map(|row| row.cell(column).parse::<u64>().ok());
        let counts_up = numbers().zip(numbers().skip(1)).all(|(a, b)| a.is_some() && a < b);
        let is_counter =
            counts_up && (self.counter == Some(column) || COUNTERS.contains(&&*key(name)));
        let rank =
            words(name).last().and_then(|last| KEY_WORDS.iter().position(|word| word == last));
        Some(Candidate {
            column,
            count: rows.iter().flatten().count(),
            rows,
            misses: missed.len(),
            is_counter,
            rank,
        })
    }
}
