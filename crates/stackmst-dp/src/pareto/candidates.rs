//! The distinct results of a join, each with its best profit.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hashbrown::HashTable;
use stackmst_graph::Units;

use super::Kernel;
use crate::evaluate::Origin;
use crate::{Halt, Lease, Limits};

/// A thread takes about this many pairs at a time, and then looks at the limits.
const PAIRS_AT_A_TIME: usize = 1024;
/// A slot of the index with its share of empty ones, counted twice: it is copied when it grows.
const SLOT_BYTES: usize = 24;

/// One distinct result.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub(crate) profit: Units,
    pub(crate) origin: Origin,
    start: u32,
    length: u32,
}

#[derive(Default)]
pub(crate) struct Candidates {
    pub(super) entries: Vec<Candidate>,
    words: Vec<u32>,
    /// Positions in `entries`, with half of their hash.
    index: HashTable<(u32, u32)>,
}

#[inline(always)]
fn hash(row: &[u32]) -> u32 {
    let mix = |state: u64, &word: &u32| {
        (state.rotate_left(23) ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    (row.iter().fold(0, mix) >> 32) as u32
}

#[inline(always)]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Candidates {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(super) fn row(&self, candidate: &Candidate) -> &[u32] {
        &self.words[candidate.start as usize..][..candidate.length as usize]
    }

    pub(super) fn clear(&mut self) {
        self.entries.clear();
        self.words.clear();
        self.index.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
            + size_of_val(&self.words[..])
            + SLOT_BYTES * self.index.capacity()
    }

    #[inline(always)]
    fn find(&self, row: &[u32], hash: u32) -> Option<usize> {
        let same = |&(at, other): &(u32, u32)| {
            other == hash && self.row(&self.entries[at as usize]).iter().eq(row)
        };
        self.index.find(spread(hash), same).map(|&(at, _)| at as usize)
    }

    /// Where a result is among the entries.
    #[inline(always)]
    pub(super) fn position(&self, row: &[u32]) -> Option<usize> {
        self.find(row, hash(row))
    }

    /// Builds the index again if [`Candidates::collect`] has freed it.
    pub(super) fn restore_index(&mut self) {
        for at in self.index.len()..self.entries.len() {
            let hash = hash(self.row(&self.entries[at]));
            self.index.insert_unique(spread(hash), (at as u32, hash), |&(_, other)| spread(other));
        }
    }

    #[inline(always)]
    fn offer(&mut self, row: &[u32], profit: Units, origin: Origin) {
        let hash = hash(row);
        if let Some(at) = self.find(row, hash) {
            let entry = &mut self.entries[at];
            if (profit, entry.origin) > (entry.profit, origin) {
                (entry.profit, entry.origin) = (profit, origin);
            }
        } else {
            let slot = (self.entries.len() as u32, hash);
            self.index.insert_unique(spread(hash), slot, |&(_, other)| spread(other));
            let (start, length) = (self.words.len() as u32, row.len() as u32);
            self.entries.push(Candidate { profit, origin, start, length });
            self.words.extend_from_slice(row);
        }
    }

    /// Adds the results of one row of the first table.
    #[inline]
    pub(super) fn add_row<K: Kernel>(&mut self, kernel: &K, first: usize, buffer: &mut Vec<u32>) {
        kernel.join_row(first, buffer, |second, row, profit| {
            self.offer(row, profit, [first as u32, second as u32]);
        });
    }

    /// Fails before the position of a word or of a row could need more than 31 bits.
    pub(super) fn require_room(&self) -> Result<(), Halt> {
        if self.words.len() > i32::MAX as usize { Err(Halt::TooLarge) } else { Ok(()) }
    }

    fn claim(&self, limits: &Limits, lease: &mut Lease<'_>) -> Result<(), Halt> {
        limits.check()?;
        self.require_room()?;
        lease.resize(self.bytes())
    }

    /// Runs a large join on all threads. `lease` then covers the result.
    pub(super) fn collect<K: Kernel>(
        kernel: &K,
        limits: &Limits,
        lease: &mut Lease<'_>,
    ) -> Result<Candidates, Halt> {
        let [rows, partners] = kernel.sizes();
        let (next, stride) = (AtomicUsize::new(0), PAIRS_AT_A_TIME.div_ceil(partners));
        let share = |()| {
            let (mut own, mut buffer, mut lease) =
                (Candidates::default(), Vec::new(), limits.lease());
            loop {
                let start = next.fetch_add(stride, Relaxed);
                if start >= rows {
                    return Ok((own, lease));
                }
                (start..rows.min(start + stride))
                    .for_each(|row| own.add_row(kernel, row, &mut buffer));
                own.claim(limits, &mut lease).inspect_err(|_| next.store(rows, Relaxed))?;
            }
        };
        let shared = limits.is_worth_sharing(K::PAIR_WORK * (rows * partners) as u64);
        let shares = limits.map(true, vec![(); if shared { limits.threads() } else { 1 }], share);
        let mut shares: Vec<(Candidates, Lease<'_>)> =
            shares.into_iter().collect::<Result<_, Halt>>()?;
        shares.sort_by_key(|(share, _)| share.len());
        let (mut all, mut claim) = shares.pop().expect("there is a thread");
        for (share, _lease) in shares {
            for chunk in share.entries.chunks(PAIRS_AT_A_TIME) {
                chunk
                    .iter()
                    .for_each(|entry| all.offer(share.row(entry), entry.profit, entry.origin));
                all.claim(limits, &mut claim)?;
            }
        }
        all.index = HashTable::new();
        drop(claim);
        all.claim(limits, lease)?;
        Ok(all)
    }
}
