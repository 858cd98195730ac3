//! A block's bound from tables of rows.
//!
//! A *plan* joins the edges two parts at a time. The *boundary* of a part is its vertices that also
//! have edges outside. A *row* sums up one choice of sales in a part: its profit, and all that the
//! outside can see of it. A row *covers* another if, whatever is sold outside, it is feasible
//! whenever the other is and gives the whole no less profit.
//!
//! The claim at each node of the plan is that, whatever is sold outside, some row of its table is as
//! good as any feasible choice in its part. The *candidates* of a blue edge are all its choices. Those of a join are all pairs
//! of rows of its two tables, among which, by the claim, is a best choice. The proof says which
//! candidates are kept, and names a kept one that covers each other feasible one. The checker
//! computes every candidate itself and tests that. The root has no outside, so its best row bounds
//! the profit.
//!
//! Each join also adds red edges between its vertices, at their bottlenecks. They change no price,
//! and they make every row connect its boundary.

mod fixed;
mod frame;
mod lazy;
mod losses;
mod outcomes;
mod plan;
mod tree;

use std::collections::HashSet;
use std::hash::{BuildHasher, Hash, RandomState};

use crate::block::{Block, Edge, Level};
use crate::memory::{Claim, Memory};
use crate::money::Money;
use crate::reader::Reader;
use crate::rejection::{Checking, Rejection, require};
pub(crate) use fixed::FixedPrice;
use frame::Frame;
pub(crate) use lazy::LazyPrice;
pub(crate) use outcomes::thin;
use plan::{Node, Plan};
use tree::{EvenSets, LinkTree, Places, Rank};

/// A kind of row, and its rules.
pub(crate) trait Row: Sized {
    /// What is worked out once for a kept row, to test what it covers.
    type Profile;

    /// The rank of a red edge.
    fn red_rank(level: Level) -> Rank;

    /// No sale of this blue edge has a lower rank.
    fn least_rank(edge: &Edge) -> Rank;

    /// The row of a part with only these red edges.
    fn unsold(red: LinkTree) -> Self;

    /// The number of ways to sell a blue edge.
    fn sales(block: &Block, edge: usize) -> u32;

    /// The row of one of them.
    fn sale(block: &Block, edge: usize, number: u32) -> Checking<Self>;

    /// The same row with vertex v called `places[v]`.
    fn moved(&self, places: &Places) -> Self;

    /// The row of two parts together, on the first `kept` vertices, or `None` if it is infeasible.
    fn join(block: &Block, rows: [&Self; 2], kept: usize) -> Checking<Option<Self>>;

    /// Prepares a row that is kept. `outside` has the least ranks that the outside can have.
    fn keep(&mut self, block: &Block, outside: &EvenSets) -> Checking<Self::Profile>;

    /// Whether this row can be shown to cover `other`.
    fn covers(
        &self,
        profile: &Self::Profile,
        other: &Self,
        block: &Block,
        outside: &EvenSets,
    ) -> Checking<bool>;

    /// Its profit if the outside adds nothing.
    fn profit(&self) -> Money;

    /// All of it but its profit. Of rows that are alike in this, one covers the others.
    fn kind(&self) -> impl Hash;

    /// Its memory, at most.
    fn bytes(&self) -> usize;
}

/// A table is held up to this many times: as it is, moved into a join, and in lists that grow.
const COPIES: usize = 3;

/// A table may have this many rows, and this many more for each kind of row. No solver keeps rows that
/// are alike, and without them a join takes no longer than some true proof on its plan could.
const SPARE_ROWS: usize = 64;
const ROWS_PER_KIND: usize = 4;

struct Table<'a, R> {
    rows: Vec<R>,
    _claim: Claim<'a>,
}

/// A rule that reads on after a join's table, and drops more of its rows.
type Thinning<R> =
    fn(&mut Vec<R>, &[<R as Row>::Profile], &Block, &EvenSets, &mut Reader<'_>) -> Checking<()>;

pub(crate) fn check<R: Row>(
    block: &Block,
    reader: &mut Reader<'_>,
    memory: &Memory,
    thinning: Option<Thinning<R>>,
) -> Checking<Money> {
    let plan = Plan::read(block, reader).map_err(|rejection| rejection.at("plan"))?;
    let mut tables: Vec<Table<'_, R>> = Vec::new();
    for (node, outside) in plan.cheapest_outsides::<R>(block).iter().enumerate() {
        let mut check = NodeCheck { block, outside: EvenSets::of(outside), reader, memory };
        let table = match plan.nodes[node] {
            Node::Edge(edge) => check.leaf(edge),
            Node::Join(parts) => {
                let operands = tables.split_off(tables.len() - 2);
                check.join(
                    &plan.frame::<R>(block, parts, node),
                    [&operands[0].rows, &operands[1].rows],
                    thinning,
                )
            }
        };
        tables.push(table.map_err(|rejection| rejection.at(format_args!("node {node}")))?);
    }
    let best = tables[0].rows.iter().map(R::profit).max();
    Ok(best.expect("selling nothing is feasible, so some row covers it"))
}

/// The check of one node.
struct NodeCheck<'s, 'r, 'm> {
    block: &'s Block,
    outside: EvenSets,
    reader: &'s mut Reader<'r>,
    memory: &'m Memory,
}

impl<'m> NodeCheck<'_, '_, 'm> {
    /// Candidate 0 leaves a blue edge unsold. A red edge has just that row, and no word in the proof.
    fn leaf<R: Row>(&mut self, number: usize) -> Checking<Table<'m, R>> {
        let (block, edge) = (self.block, &self.block.edges[number]);
        let unsold = || R::unsold(LinkTree::of_edge(R::red_rank(edge.highest)));
        if number >= block.blue {
            return Ok(Table { rows: vec![unsold()], _claim: self.memory.claim(size_of::<R>())? });
        }
        self.select([1, 1 + R::sales(block, number) as usize], None, |_, choice| match choice {
            0 => Ok(Some(unsold())),
            _ => R::sale(block, number, choice as u32 - 1).map(Some),
        })
    }

    fn join<R: Row>(
        &mut self,
        frame: &Frame,
        [left, right]: [&[R]; 2],
        thinning: Option<Thinning<R>>,
    ) -> Checking<Table<'m, R>> {
        let (block, red) = (self.block, R::unsold(frame.red.clone()));
        let with_red = |row: &R| R::join(block, [&red, &row.moved(&frame.places[0])], frame.size);
        let left: Vec<Option<R>> = left.iter().map(with_red).collect::<Checking<_>>()?;
        let right: Vec<R> = right.iter().map(|row| row.moved(&frame.places[1])).collect();
        self.select([left.len(), right.len()], thinning, |first, second| match &left[first] {
            Some(row) => R::join(block, [row, &right[second]], frame.kept),
            None => Ok(None),
        })
    }

    /// Reads which candidates are kept, and checks that they cover all. Candidate `a * seconds + b`
    /// is `candidate(a, b)`.
    fn select<R: Row>(
        &mut self,
        [firsts, seconds]: [usize; 2],
        thinning: Option<Thinning<R>>,
        candidate: impl Fn(usize, usize) -> Checking<Option<R>>,
    ) -> Checking<Table<'m, R>> {
        let (mut claim, mut profile_claim) = (self.memory.claim(0)?, self.memory.claim(0)?);
        let (mut rows, mut profiles, mut kept) = (Vec::new(), Vec::new(), Vec::new());
        let (count, mut next) = (firsts as u128 * seconds as u128, 0);
        let length = self.reader.number()?;
        require!(length <= count, "it keeps {length} of {count} candidates");
        let (mut kinds, hasher) = (HashSet::new(), RandomState::new());
        for _ in 0..length {
            let number = self.read_kept(next, count)?;
            let pair = [number / seconds as u128, number % seconds as u128].map(|at| at as usize);
            let infeasible = || Rejection::new(format_args!("candidate {number} is infeasible"));
            let mut row = candidate(pair[0], pair[1])?.ok_or_else(infeasible)?;
            claim.grow(COPIES * row.bytes())?;
            profile_claim.grow(2 * (size_of::<R::Profile>() + size_of_val(&pair)))?;
            profiles.push(row.keep(self.block, &self.outside)?);
            if length > SPARE_ROWS as u128 {
                profile_claim.grow(COPIES * size_of::<u64>())?;
                kinds.insert(hasher.hash_one(row.kind()));
                let most = SPARE_ROWS + ROWS_PER_KIND * kinds.len();
                require!(rows.len() < most, "it keeps the same rows again and again");
            }
            rows.push(row);
            kept.push(pair);
            next = number + 1;
        }
        kept.sort_unstable();
        require!(kept.is_sorted_by(|a, b| a < b), "a candidate is kept twice");

        let mut kept = kept.into_iter().peekable();
        for (first, second) in (0..firsts).flat_map(|a| (0..seconds).map(move |b| (a, b))) {
            if kept.next_if_eq(&[first, second]).is_none()
                && let Some(other) = candidate(first, second)?
            {
                let row = self.reader.index(rows.len(), "row")?;
                require!(
                    rows[row].covers(&profiles[row], &other, self.block, &self.outside)?,
                    "row {row} does not cover candidate {}",
                    first as u128 * seconds as u128 + second as u128
                );
            }
        }
        if let Some(thin) = thinning {
            thin(&mut rows, &profiles, self.block, &self.outside, self.reader)?;
        }
        Ok(Table { rows, _claim: claim })
    }

    /// The number 2d stands for candidate `next + d`, and 2d - 1 for `next - d`.
    fn read_kept(&mut self, next: u128, count: u128) -> Checking<u128> {
        let code = self.reader.number()?;
        let distance = code.div_ceil(2);
        let number =
            if code % 2 == 0 { next.checked_add(distance) } else { next.checked_sub(distance) };
        let missing = || Rejection::new("it keeps a candidate that does not exist");
        number.filter(|&number| number < count).ok_or_else(missing)
    }
}
