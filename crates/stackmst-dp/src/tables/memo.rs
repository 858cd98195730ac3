//! Joins that runs on similar games have in common.
//!
//! A join is a function of its operands, of how their boundaries lie, and of its cheapest outside;
//! for the lazy-price engine also of the costs. All of those are the key, which is compared in
//! full. Adding a constant to the profits of an operand adds it to the result's, and changes no
//! dominance, so profits count from each operand's first row. A change to a game then shows in the
//! few joins near it, and further up the tables are the old ones again.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use stackmst_graph::{Level, Units};
use stackmst_proof::TableLog;

use super::{Kind, Tables};
use crate::boundary::{Frame, PlannedGame};
use crate::evaluate::{Job, Join, Meter, Origin, Table, TableAlgebra};
use crate::fixed::FixedPrice;
use crate::lazy::LazyPrice;
use crate::pareto::Rows;
use crate::{Halt, Optimum};

/// A join of fewer pairs is done as fast as it is looked up.
const LEAST_PAIRS: usize = 12;
/// The allocations and the slot of an entry.
const ENTRY_BYTES: usize = 400;

/// All that a join depends on.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    /// The number of the game's costs in the memo, where the engine reads them.
    costs: Option<usize>,
    words: Vec<u32>,
    profits: Vec<Units>,
}

/// The result of a join whose operands start at a profit of 0.
struct Joined {
    rows: Rows,
    origins: Vec<Origin>,
}

#[derive(Default)]
struct Store {
    joins: FxHashMap<Key, Arc<Joined>>,
    costs: FxHashMap<Vec<Units>, usize>,
    /// Never reset, so that a number stands for one list of costs even in a run that outlasts it.
    next_costs: usize,
    bytes: usize,
}

/// Finished joins, for any number of runs and threads. It starts afresh when it is full.
pub struct JoinMemo {
    store: Mutex<Store>,
    capacity: usize,
}

impl JoinMemo {
    /// An empty memo that holds about this many bytes at most. They count against no limit.
    pub fn new(capacity: usize) -> JoinMemo {
        JoinMemo { store: Mutex::default(), capacity }
    }

    fn store(&self) -> MutexGuard<'_, Store> {
        self.store.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The store, with room for this many more bytes; `None` if it can never have that.
    fn make_room(&self, bytes: usize) -> Option<MutexGuard<'_, Store>> {
        let mut store = (bytes <= self.capacity).then(|| self.store())?;
        if store.bytes + bytes > self.capacity {
            *store = Store { next_costs: store.next_costs, ..Store::default() };
        }
        store.bytes += bytes;
        Some(store)
    }

    fn number_of(&self, costs: &[Units]) -> usize {
        let mut store = self.store();
        if let Some(&number) = store.costs.get(costs) {
            return number;
        }
        let number = store.next_costs;
        store.next_costs += 1;
        drop(store);
        if let Some(mut store) = self.make_room(ENTRY_BYTES + size_of_val(costs)) {
            store.costs.insert(costs.to_vec(), number);
        }
        number
    }
}

impl Tables<'_> {
    /// Like [`Tables::run`], but takes the joins that `memo` has, and adds the others. The run cannot
    /// be resumed, and has no proof. Its work, and which of several best forests it finds, depend
    /// on what the memo holds.
    pub fn run_with(mut self, allowance: u64, memo: &JoinMemo) -> Result<Optimum, Halt> {
        let (game, plan) = (self.kind.game(&self.layout), self.layout.plan());
        let planned = PlannedGame { game, plan, cheapest: &self.cheapest };
        match &self.kind {
            Kind::Fixed(menus) => {
                let engine = FixedPrice { planned, menus: menus.as_deref() };
                let algebra = &Remembering { engine, planned, costs: None, memo };
                self.evaluation.resume(&Job { algebra, game, plan, allowance })
            }
            Kind::Lazy(_, scale) => {
                let (engine, costs) =
                    (LazyPrice { planned, scale }, memo.number_of(game.round_prices()));
                let algebra = &Remembering { engine, planned, costs: Some(costs), memo };
                self.evaluation.resume(&Job { algebra, game, plan, allowance })
            }
        }
    }
}

/// An engine that looks each join up first.
struct Remembering<'a, A> {
    engine: A,
    planned: PlannedGame<'a>,
    costs: Option<usize>,
    memo: &'a JoinMemo,
}

impl<A> Remembering<'_, A> {
    fn key(&self, join: Join, frame: &Frame, tables: &[Rows; 2]) -> Key {
        // Each list follows its length, so no two joins have the same words.
        let mut words = Vec::new();
        let mut add = |list: &mut dyn ExactSizeIterator<Item = u32>| {
            words.push(list.len() as u32);
            words.extend(list);
        };
        for (places, &size) in frame.places.iter().zip(&frame.sizes) {
            add(&mut places[..size].iter().map(|&place| place.into()));
        }
        add(&mut frame.pendants().iter().map(|link| link.rank()));
        for end in 0..2 {
            add(&mut frame.pendants().iter().map(|link| link.ends()[end] as u32));
        }
        add(&mut self.planned.outside(join).iter().copied());
        words.push(frame.kept as u32);
        let mut profits = Vec::with_capacity(tables[0].rows() + tables[1].rows());
        for table in tables {
            words.push(table.rows() as u32);
            for row in table.iter() {
                words.push(row.len() as u32);
                words.extend_from_slice(row);
            }
            profits.extend(table.profits.iter().map(|profit| profit - table.profits[0]));
        }
        Key { costs: self.costs, words, profits }
    }
}

fn shifted(rows: &Rows, by: Units) -> Rows {
    let mut copy = Rows::default();
    rows.iter().zip(&rows.profits).for_each(|(row, profit)| copy.push(row, profit + by));
    copy
}

impl<A: TableAlgebra<Table = Rows>> TableAlgebra for Remembering<'_, A> {
    type Table = Rows;
    type Scratch = A::Scratch;

    fn red(&self, node: usize, level: Level, scratch: &mut A::Scratch) -> Rows {
        self.engine.red(node, level, scratch)
    }

    fn blue(&self, node: usize, edge: u32, scratch: &mut A::Scratch) -> Rows {
        self.engine.blue(node, edge, scratch)
    }

    fn is_sold(&self, node: usize, row: u32) -> bool {
        self.engine.is_sold(node, row)
    }

    fn join(
        &self,
        join: Join,
        tables: &[Rows; 2],
        origins: &mut Vec<Origin>,
        scratch: &mut A::Scratch,
        meter: &mut Meter<'_>,
        _: Option<&mut TableLog>,
    ) -> Result<Rows, Halt> {
        let pairs = tables[0].rows().saturating_mul(tables[1].rows());
        let frame = (pairs >= LEAST_PAIRS).then(|| self.planned.frame(join));
        let Some(frame) = frame.filter(|frame| !self.planned.only_extends(join, frame)) else {
            return self.engine.join(join, tables, origins, scratch, meter, None);
        };
        let (key, base) =
            (self.key(join, &frame, tables), tables[0].profits[0] + tables[1].profits[0]);
        meter.charge(key.profits.len() as u64)?;
        let known = self.memo.store().joins.get(&key).cloned();
        if let Some(joined) = known {
            origins.clone_from(&joined.origins);
            return Ok(shifted(&joined.rows, base));
        }
        let rows = self.engine.join(join, tables, origins, scratch, meter, None)?;
        let bytes = ENTRY_BYTES + tables[0].bytes() + tables[1].bytes() + rows.bytes();
        let joined = Arc::new(Joined { rows: shifted(&rows, -base), origins: origins.clone() });
        if let Some(mut store) = self.memo.make_room(bytes) {
            store.joins.insert(key, joined);
        }
        Ok(rows)
    }

    fn recycle(&self, tables: [Rows; 2], scratch: &mut A::Scratch) {
        self.engine.recycle(tables, scratch);
    }

    fn best(&self, root: &Rows) -> (u32, Units) {
        self.engine.best(root)
    }
}

#[cfg(test)]
mod tests {
    use stackmst_testkit::{best_forest, varied_games};

    use super::*;
    use crate::{Layout, Limits};

    #[test]
    fn runs_that_share_a_memo_agree_with_exhaustive_search() {
        let (limits, mut work) = (Limits::default(), [0; 3]);
        // The small one is emptied again and again.
        let memos = [1 << 30, 20_000].map(JoinMemo::new);
        for whole in varied_games(60) {
            let (layout, count) =
                (Layout::greedy(&whole, &limits).unwrap(), whole.blue().len() as u32);
            let without = |gone: u32| whole.restricted_to((0..count).filter(|&edge| edge != gone));
            for block in (0..=count).flat_map(|gone| without(gone).blocks) {
                let game = block.game();
                let position =
                    |edge: u32| block.origins().iter().position(|own| own.index() == edge as usize);
                let layout = layout.carried_to(game, |edge| position(edge).map(|at| at as u32));
                let (best, _) = best_forest(game);
                for prepare in [Tables::fixed_price, Tables::lazy_price] {
                    let tables = || prepare(layout.clone(), &limits).unwrap();
                    work[2] += tables().run(u64::MAX).unwrap().work;
                    for (memo, work) in memos.iter().zip(&mut work) {
                        let optimum = tables().run_with(u64::MAX, memo).unwrap();
                        assert_eq!(
                            (optimum.profit, game.profit(&optimum.bought)),
                            (best, Some(best))
                        );
                        *work += optimum.work;
                    }
                }
            }
        }
        assert!(work[0] < work[1] && work[0] < work[2], "no join was taken over: {work:?}");
    }
}
