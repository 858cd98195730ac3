//! The path between two vertices of a rooted tree that keeps changing, and so has no depths.

/// The last path found, and the marks of the search for it.
#[derive(Default)]
pub(crate) struct PathFinder {
    /// The vertices whose edges to their parents are on the path, from each of its ends.
    pub(crate) sides: [Vec<u32>; 2],
    /// By vertex, the search that last reached it, and its position on that side.
    marks: Vec<(u64, u32)>,
    search: u64,
}

impl PathFinder {
    pub(crate) fn new(vertex_count: usize) -> PathFinder {
        PathFinder { marks: vec![(0, 0); vertex_count], ..PathFinder::default() }
    }

    /// Climbs from both ends in turn, until one meets the trail of the other. The root's `parent`
    /// must be no vertex. Returns the number of steps.
    #[inline]
    pub(crate) fn trace(&mut self, mut tips: [u32; 2], parent: impl Fn(u32) -> u32) -> usize {
        self.search += 1;
        self.sides.iter_mut().for_each(Vec::clear);
        loop {
            for (side, tip) in tips.iter_mut().enumerate() {
                let Some(mark) = self.marks.get_mut(*tip as usize) else { continue };
                if mark.0 == self.search {
                    let steps = self.sides[0].len() + self.sides[1].len();
                    self.sides[1 - side].truncate(mark.1 as usize);
                    return steps;
                }
                *mark = (self.search, self.sides[side].len() as u32);
                self.sides[side].push(*tip);
                *tip = parent(*tip);
            }
        }
    }
}
