//! A table: rows of words, packed flat, each with its profit.

use stackmst_graph::Units;

use crate::evaluate::Table;

/// Tables that hold more words than this are freed, not reused.
const REUSED_WORDS: usize = 512;
/// A word, and its column or link in the working copy.
const WORD_BYTES: usize = 12;
/// A row's end and profit, and its two offsets in the working copy.
const ROW_BYTES: usize = 40;

/// The rows of a table.
#[derive(Default)]
pub(crate) struct Rows {
    words: Vec<u32>,
    ends: Vec<usize>,
    pub(crate) profits: Vec<Units>,
}

impl Rows {
    #[inline]
    pub(crate) fn push(&mut self, row: &[u32], profit: Units) {
        self.push_with(profit, |words| words.extend_from_slice(row));
    }

    /// Adds the row that `write` appends.
    #[inline]
    pub(crate) fn push_with(&mut self, profit: Units, write: impl FnOnce(&mut Vec<u32>)) {
        write(&mut self.words);
        self.ends.push(self.words.len());
        self.profits.push(profit);
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        let mut start = 0;
        self.ends.iter().map(move |&end| &self.words[std::mem::replace(&mut start, end)..end])
    }

    #[inline]
    pub(super) fn row(&self, at: usize) -> &[u32] {
        &self.words[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }

    /// Keeps the rows that are marked, in their order.
    pub(super) fn retain(&mut self, stays: &[bool]) {
        let (mut start, mut length, mut count) = (0, 0, 0);
        for (at, &stays) in stays.iter().enumerate() {
            let words = std::mem::replace(&mut start, self.ends[at])..self.ends[at];
            if stays {
                let end = length + words.len();
                self.words.copy_within(words, length);
                (self.ends[count], self.profits[count]) = (end, self.profits[at]);
                (length, count) = (end, count + 1);
            }
        }
        self.words.truncate(length);
        self.ends.truncate(count);
        self.profits.truncate(count);
    }

    pub(super) fn emptied(mut self) -> Option<Rows> {
        self.words.clear();
        self.ends.clear();
        self.profits.clear();
        (self.words.capacity() <= REUSED_WORDS).then_some(self)
    }
}

impl Table for Rows {
    fn rows(&self) -> usize {
        self.ends.len()
    }

    /// Counts the working copy that the next join makes, too.
    fn bytes(&self) -> usize {
        WORD_BYTES * self.words.len() + ROW_BYTES * self.ends.len()
    }
}
