//! Many short lists in one allocation.

use std::ops::Range;

/// One list for each of some keys, which are numbered from 0.
#[derive(Clone)]
pub(crate) struct Lists<T> {
    /// Where each list starts, and where the last one ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Sorts items by their keys, which are below `count`, and keeps their order otherwise.
    pub(crate) fn new(count: usize, keyed: impl Iterator<Item = (u32, T)> + Clone) -> Lists<T> {
        let mut starts = vec![0u32; count + 2];
        keyed.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut items = vec![T::default(); starts[count + 1] as usize];
        keyed.for_each(|(key, item)| {
            let cursor = &mut starts[key as usize + 1];
            items[*cursor as usize] = item;
            *cursor += 1;
        });
        starts.pop();
        Lists { starts, items }
    }

    /// The number of lists.
    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn of(&self, key: u32) -> &[T] {
        self.of_all(key as usize..key as usize + 1)
    }

    /// The lists of some keys, one after the other.
    #[inline]
    pub(crate) fn of_all(&self, keys: Range<usize>) -> &[T] {
        &self.items[self.starts[keys.start] as usize..self.starts[keys.end] as usize]
    }

    pub(crate) fn for_each_mut(&mut self, job: impl Fn(&mut [T])) {
        for ends in self.starts.windows(2) {
            job(&mut self.items[ends[0] as usize..ends[1] as usize]);
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.items[..])
    }
}
