//! The log of a run of tables: which rows were kept, and which of them covers each other row.

use stackmst_graph::{Game, Level, Units};
use stackmst_terms::{Plan, Step};

use crate::Argument;
use crate::argument::Rule;
use crate::numbers::Numbers;

/// What the rows of a run are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowKind {
    /// Those of the fixed-price engine.
    FixedPrice,
    /// Those of the lazy-price engine.
    LazyPrice,
    /// The same, where the log of each join ends with the rows that it drops again.
    ThinnedLazyPrice,
}

/// The tables of some consecutive nodes of a plan. A red leaf has no entry.
///
/// A node's *candidates* are numbered from 0. At a join they are the pairs of rows, the right one
/// changing fastest. At a blue leaf, candidate 0 leaves the edge unsold and the others sell it.
#[derive(Clone, Debug, Default)]
pub struct TableLog(Numbers);

impl TableLog {
    /// Starts the next node with the candidates that make up its table, in the order of its rows.
    pub fn keep(&mut self, candidates: impl ExactSizeIterator<Item = u64>) {
        self.0.push_count(candidates.len());
        let mut next = 0;
        for candidate in candidates {
            // Many tables keep a run of candidates, which makes a run of zeros.
            self.0.push(2 * candidate.abs_diff(next) - u64::from(candidate < next));
            next = candidate + 1;
        }
    }

    /// Names the row that is as good as the next candidate that is feasible and not kept, or as the
    /// next outcome.
    #[inline]
    pub fn cover(&mut self, row: u32) {
        self.0.push(row);
    }

    /// Starts to drop a kept row. Its links follow, then its open edges, then a cover of each outcome.
    pub fn drop_row(&mut self, row: u32) {
        self.0.push(row + 1);
    }

    /// The next link of the dropped row, by rising level.
    pub fn link(&mut self, ends: [usize; 2], level: Level, is_doubtful: bool) {
        self.0.extend(&[ends[0] as u32, ends[1] as u32, level, is_doubtful.into()]);
    }

    /// Its open edges: the cap of each, and the boundary vertices on one side of it.
    pub fn open_edges(&mut self, edges: impl ExactSizeIterator<Item = (Level, u16)>) {
        self.open_edges_and_guards(edges.map(|(cap, side)| (cap, side, false)));
    }

    /// The same, where each that is marked `true` is a guard at that level.
    pub fn open_edges_and_guards(
        &mut self,
        all: impl ExactSizeIterator<Item = (Level, u16, bool)>,
    ) {
        self.0.push_count(all.len());
        for (level, side, is_guard) in all {
            self.0.extend(&[level, u32::from(side) | u32::from(is_guard) << u16::BITS]);
        }
    }

    /// Ends the drops of a join.
    pub fn end_drops(&mut self) {
        self.0.push(0u8);
    }

    /// Adds what another thread has logged.
    pub fn append(&mut self, later: &TableLog) {
        self.0.0.extend_from_slice(&later.0.0);
    }

    /// Its memory.
    pub fn bytes(&self) -> usize {
        self.0.0.len()
    }
}

impl Argument {
    /// The argument of a finished run on a plan over [`Game::edges`]. `logs` cover its nodes in
    /// order, and `profit` is that of the root's best row.
    pub fn tables(
        kind: RowKind,
        game: &Game,
        plan: &Plan,
        logs: impl IntoIterator<Item = TableLog>,
        profit: Units,
    ) -> Argument {
        let mut steps = Numbers::default();
        for step in plan.steps() {
            steps.push(if let Step::Edge(edge) = step { edge + 1 } else { 0 });
        }
        let rule = match kind {
            RowKind::FixedPrice => Rule::FixedPrice,
            RowKind::LazyPrice => Rule::LazyPrice,
            RowKind::ThinnedLazyPrice => Rule::ThinnedLazyPrice,
        };
        let body = [steps].into_iter().chain(logs.into_iter().map(|log| log.0));
        Argument::new(rule, game, profit, body)
    }
}
