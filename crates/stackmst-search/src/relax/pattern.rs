//! Sparse matrices of ones.

/// Entries are summed this many at a time, so that the additions do not wait for each other.
const GROUP: usize = 4;

/// Lines of indices, each filled up to whole groups with the index of a spare 0.
pub(super) struct Pattern {
    ends: Vec<u32>,
    indices: Vec<u32>,
    /// The values to sum, then zeros up to a power of two, which a mask keeps indices within.
    values: Vec<f32>,
    width: u32,
}

impl Pattern {
    /// An empty matrix whose indices are below `width`.
    pub(super) fn new(width: usize) -> Pattern {
        Pattern {
            ends: Vec::new(),
            indices: Vec::new(),
            values: vec![0.0; (width + 1).next_power_of_two()],
            width: width as u32,
        }
    }

    pub(super) fn push(&mut self, line: impl Iterator<Item = u32>) {
        self.indices.extend(line);
        self.indices.resize(self.indices.len().next_multiple_of(GROUP), self.width);
        self.ends.push((self.indices.len() / GROUP) as u32);
    }

    pub(super) fn entries(&self) -> usize {
        self.indices.len()
    }

    pub(super) fn transposed(&self) -> Pattern {
        let mut cursors = vec![0usize; self.width as usize + 1];
        self.indices.iter().for_each(|&index| cursors[index as usize] += 1);
        let (mut other, mut total) = (Pattern::new(self.ends.len()), 0);
        for cursor in &mut cursors[..self.width as usize] {
            total += std::mem::replace(cursor, total).next_multiple_of(GROUP);
            other.ends.push((total / GROUP) as u32);
        }
        other.indices = vec![other.width; total];
        let mut start = 0;
        for (line, &end) in (0..).zip(&self.ends) {
            let indices = &self.indices
                [std::mem::replace(&mut start, end as usize * GROUP)..end as usize * GROUP];
            for &index in indices.iter().filter(|&&index| index < self.width) {
                other.indices[cursors[index as usize]] = line;
                cursors[index as usize] += 1;
            }
        }
        other
    }

    /// The vector that [`Pattern::multiply`] multiplies.
    #[inline]
    pub(super) fn input(&mut self) -> &mut [f32] {
        &mut self.values[..self.width as usize]
    }

    #[inline]
    pub(super) fn multiply(&self, out: &mut [f32]) {
        let Some(mask) = self.values.len().checked_sub(1) else { return };
        let (values, (groups, _), mut start) =
            (&self.values[..=mask], self.indices.as_chunks::<GROUP>(), 0);
        for (out, &end) in out.iter_mut().zip(&self.ends) {
            let mut sums = [0.0; GROUP];
            for group in &groups[std::mem::replace(&mut start, end as usize)..end as usize] {
                sums = std::array::from_fn(|lane| sums[lane] + values[group[lane] as usize & mask]);
            }
            *out = (sums[0] + sums[2]) + (sums[1] + sums[3]);
        }
    }
}
