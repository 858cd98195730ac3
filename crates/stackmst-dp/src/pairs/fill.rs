//! The values of the tables: the recursion of Lemmas 2 and 5, and of Section 4.2.

use stackmst_graph::Units;

use super::transitions::{NONE, Transitions};
use crate::evaluate::{Join, Origin, Table};
use crate::{Halt, Limits};

/// Stands for the paper's minus infinity.
const ABSENT: Units = -1;
/// A join of this much work is shared among threads, in pieces of about this size.
const PIECE_WORK: u64 = 1 << 17;
/// More pieces than this balance the threads no better.
const PIECES_PER_THREAD: usize = 64;

/// The profit of each row.
pub(crate) struct Values(Vec<Units>);

impl Values {
    /// The rows that a forest realises, with their profit.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (u32, Units)> {
        (0..).zip(self.0.iter().copied()).filter(|&(_, profit)| profit != ABSENT)
    }
}

impl Table for Values {
    fn rows(&self) -> usize {
        self.0.len()
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

impl Transitions<'_> {
    /// The table of a leaf: first the rows that sell nothing, then those that sell its edge, with the
    /// `gain` against a rival of some cost.
    ///
    /// No optimum sells an edge at a loss, since withdrawing it lowers no other price. So those rows
    /// are absent, and all others are at least 0.
    pub(crate) fn leaf(&self, node: usize, gain: impl Fn(Units) -> Units) -> Values {
        let own = &self.nodes[node];
        let sale = |&cost: &Units| gain(cost).max(ABSENT);
        Values(std::iter::repeat_n(0, own.outsides).chain(own.prices.iter().map(sale)).collect())
    }

    /// The price of a leaf's edge, if this row sells it.
    pub(crate) fn sale(&self, node: usize, row: u32) -> Option<Units> {
        let own = &self.nodes[node];
        Some(own.prices[(row as usize).checked_sub(own.outsides)?])
    }

    /// The pairs of rows that a join adds up.
    pub(super) fn work(&self, join: Join) -> u64 {
        let own = &self.nodes[join.node];
        own.next_pair.len() as u64 * own.outsides as u64
    }

    /// The table of a join: each row is the best sum of two compatible rows.
    pub(crate) fn fill(
        &self,
        join: Join,
        [left, right]: &[Values; 2],
        origins: &mut Vec<Origin>,
        limits: &Limits,
    ) -> Result<Values, Halt> {
        let [own, first, second] = [join.node, join.left, join.right].map(|at| &self.nodes[at]);
        let (columns, rows) = (own.outsides, own.insides * own.outsides);
        let mut lease = limits.lease();
        lease.resize(rows * (size_of::<Units>() + size_of::<Origin>()))?;
        let mut values = vec![0; rows];
        *origins = vec![[0; 2]; rows];

        let fill_piece = |(start, values, origins): (usize, &mut [Units], &mut [Origin])| {
            let lines = values.chunks_mut(columns).zip(origins.chunks_mut(columns));
            let mut unchecked = 0;
            for (&head, (values, origins)) in own.first_pair[start..].iter().zip(lines) {
                values.fill(ABSENT);
                let mut pair = head;
                while pair != NONE {
                    let (a, b) = (pair as usize / second.insides, pair as usize % second.insides);
                    let (base_a, base_b) = (a * first.outsides, b * second.outsides);
                    let of_a = &left.0[base_a..][..first.outsides];
                    let of_b = &right.0[base_b..][..second.outsides];
                    let down = own.down[0][b * columns..].iter().zip(&own.down[1][a * columns..]);
                    for ((best, origin), (&ja, &jb)) in
                        values.iter_mut().zip(&mut *origins).zip(down)
                    {
                        if let (Some(x), Some(y)) = (of_a.get(ja as usize), of_b.get(jb as usize))
                            && *x != ABSENT
                            && *y != ABSENT
                            && x + y > *best
                        {
                            (*best, *origin) = (x + y, [base_a as u32 + ja, base_b as u32 + jb]);
                        }
                    }
                    pair = own.next_pair[pair as usize];
                    unchecked += columns as u64;
                    if unchecked > PIECE_WORK {
                        unchecked = 0;
                        limits.check()?;
                    }
                }
            }
            Ok(())
        };
        let pieces = (self.work(join) / PIECE_WORK) as usize;
        if pieces < 2 {
            fill_piece((0, &mut values, origins))?;
        } else {
            let lines = own.insides.div_ceil(pieces.min(PIECES_PER_THREAD * limits.threads()));
            let chunks =
                values.chunks_mut(lines * columns).zip(origins.chunks_mut(lines * columns));
            let pieces = chunks.enumerate().map(|(at, (v, o))| (at * lines, v, o)).collect();
            let checked = |piece| limits.check().and_then(|()| fill_piece(piece));
            limits.map(true, pieces, checked).into_iter().collect::<Result<(), Halt>>()?;
        }
        Ok(Values(values))
    }
}
