//! The two passes that find the rows of every table, and how they depend on each other.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use stackmst_graph::Units;

use super::{Rules, Shape, Side};
use crate::{Halt, Lease, Limits};

pub(super) const NONE: u32 = u32::MAX;
/// No list has more entries, whatever memory there is.
const LONGEST: usize = 1 << 28;
/// What the allocator adds to each list, and an index to each of its entries.
const OVERHEAD_BYTES: usize = 16;
/// The clock is read after this many uses of a rule.
const BATCH: usize = 64;

/// One node. Row `i * outsides + j` of its table has its i-th inside and its j-th outside.
#[derive(Default)]
pub(super) struct NodeRows {
    pub(super) insides: usize,
    pub(super) outsides: usize,
    /// The pairs of the operands' insides that give each inside, as linked lists. Pair (a, b) has
    /// the number `a * right.insides + b`.
    pub(super) first_pair: Box<[u32]>,
    pub(super) next_pair: Box<[u32]>,
    /// For each operand, its outside at `other operand's inside * outsides + j`, or [`NONE`].
    pub(super) down: [Box<[u32]>; 2],
    /// For a blue leaf, its price under each outside.
    pub(super) prices: Box<[Units]>,
}

/// The rows of all tables of a term.
pub(crate) struct Transitions<'a> {
    pub(super) nodes: Vec<NodeRows>,
    _lease: Lease<'a>,
}

impl<'a> Transitions<'a> {
    /// Finds the rows of the nodes `0..count` for one j of the root. Also returns the root's insides.
    pub(crate) fn new<R: Rules>(
        rules: &R,
        count: usize,
        root_outside: R::Matrix,
        limits: &'a Limits,
    ) -> Result<(Transitions<'a>, Vec<R::Matrix>), Halt> {
        let mut account = Account { limits, lease: limits.lease(), bytes: 0, uses: 0 };
        account.add(count * (size_of::<NodeRows>() + size_of::<[Vec<R::Matrix>; 2]>()))?;
        let mut nodes: Vec<NodeRows> = Vec::with_capacity(count);
        let mut insides: Vec<Vec<R::Matrix>> = Vec::with_capacity(count);
        for node in 0..count {
            let mut found = NodeRows::default();
            let own = match rules.shape(node) {
                Shape::Leaf(unsold, sold) => {
                    let own: Vec<_> = [unsold].into_iter().chain(sold).collect();
                    account.add(own.iter().map(matrix_bytes::<R>).sum())?;
                    own
                }
                Shape::Join(join) => {
                    let mut frame = rules.frame(join);
                    let operands = [&insides[join.left][..], &insides[join.right]];
                    let rule = |a: &_, b: &_| R::inside(&mut frame, [a, b]);
                    let (own, mut numbers) = account.apply::<R>(operands, rule)?;
                    found.first_pair = vec![NONE; own.len()].into();
                    for (pair, number) in
                        (0..).zip(&mut numbers).filter(|(_, number)| **number != NONE)
                    {
                        *number = std::mem::replace(&mut found.first_pair[*number as usize], pair);
                    }
                    found.next_pair = numbers;
                    own
                }
            };
            found.insides = own.len();
            nodes.push(found);
            insides.push(own);
        }

        // The traceback will keep a word for each row. If that cannot fit, there is no use going on.
        let (mut traceback, mut rows) = (limits.lease(), 0);
        let root_insides = insides.pop().expect("a term has a root");
        account.add(matrix_bytes::<R>(&root_outside))?;
        let mut outsides = vec![vec![root_outside]];
        while let Some(own) = outsides.pop() {
            let node = insides.len();
            let found = &mut nodes[node];
            found.outsides = own.len();
            rows += product(found.insides, found.outsides)?;
            traceback.resize(rows * size_of::<u32>())?;
            match rules.shape(node) {
                Shape::Leaf(_, None) => {}
                Shape::Leaf(_, Some(_)) => {
                    account.add(own.len() * size_of::<Units>())?;
                    let price = |j| account.tick().map(|()| rules.price(j));
                    found.prices = own.iter().map(price).collect::<Result<_, _>>()?;
                }
                Shape::Join(join) => {
                    let mut frame = rules.frame(join);
                    for (side, other) in [(Side::Left, join.right), (Side::Right, join.left)] {
                        let others = std::mem::take(&mut insides[other]);
                        let rule = |other: &_, j: &_| R::outside(&mut frame, side, j, other);
                        let (offered, numbers) = account.apply::<R>([&others, &own], rule)?;
                        found.down[side as usize] = numbers;
                        outsides.push(offered);
                        account.release::<R>(others);
                    }
                }
            }
            account.release::<R>(own);
            insides.pop();
        }
        Ok((Transitions { nodes, _lease: account.lease }, root_insides))
    }
}

fn product(a: usize, b: usize) -> Result<usize, Halt> {
    a.checked_mul(b).filter(|&count| count <= LONGEST).ok_or(Halt::TooLarge)
}

/// What a matrix takes in a growing list, which is two thirds full on average, with an index.
fn matrix_bytes<R: Rules>(matrix: &R::Matrix) -> usize {
    size_of::<R::Matrix>() * 3 / 2 + R::heap_bytes(matrix) + OVERHEAD_BYTES
}

/// The memory and time of the passes.
struct Account<'a> {
    limits: &'a Limits,
    lease: Lease<'a>,
    bytes: usize,
    uses: usize,
}

impl Account<'_> {
    fn tick(&mut self) -> Result<(), Halt> {
        self.uses += 1;
        if self.uses.is_multiple_of(BATCH) { self.limits.check() } else { Ok(()) }
    }

    fn add(&mut self, bytes: usize) -> Result<(), Halt> {
        self.bytes += bytes;
        self.lease.resize(self.bytes)
    }

    fn release<R: Rules>(&mut self, matrices: Vec<R::Matrix>) {
        self.bytes -= matrices.iter().map(matrix_bytes::<R>).sum::<usize>();
    }

    /// Applies a rule to all pairs. Returns the distinct results, and the number of each pair's.
    fn apply<R: Rules>(
        &mut self,
        [firsts, seconds]: [&[R::Matrix]; 2],
        mut rule: impl FnMut(&R::Matrix, &R::Matrix) -> Option<R::Matrix>,
    ) -> Result<Applied<R::Matrix>, Halt> {
        let pairs = product(firsts.len(), seconds.len())?;
        self.add(pairs * size_of::<u32>() + OVERHEAD_BYTES)?;
        let (mut results, mut numbers) = (Vec::new(), Vec::with_capacity(pairs));
        let mut index: HashTable<u32> = HashTable::new();
        for (first, second) in firsts.iter().flat_map(|a| seconds.iter().map(move |b| (a, b))) {
            self.tick()?;
            let Some(result) = rule(first, second) else {
                numbers.push(NONE);
                continue;
            };
            let entry = index.entry(
                FxBuildHasher.hash_one(&result),
                |&at| results[at as usize] == result,
                |&at| FxBuildHasher.hash_one(&results[at as usize]),
            );
            let number = *entry.or_insert(results.len() as u32).get();
            if number as usize == results.len() {
                self.add(matrix_bytes::<R>(&result))?;
                results.push(result);
            }
            numbers.push(number);
        }
        results.shrink_to_fit();
        Ok((results, numbers.into()))
    }
}

type Applied<M> = (Vec<M>, Box<[u32]>);
