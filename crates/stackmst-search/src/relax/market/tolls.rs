//! The one-price rows of one piece and edge.
//!
//! There is no row for each level. The levels are cut into a few intervals, and one is cut again only
//! where the piece buys at a level that the price does not have.

use stackmst_graph::Level;

use crate::relax::domain::Window;

/// A piece that buys this much more than is on offer gets a row for that level.
const LEAST_EXCESS: f32 = 0.03;
/// A smaller share of a price does not need to be kept out of that row.
const LEAST_SHARE: f32 = 0.005;

/// Intervals of levels, each with the multiplier of its row.
#[derive(Clone)]
pub(in crate::relax) struct Tolls {
    /// The first level after each. Above the last, the piece does not buy.
    pub(in crate::relax) ends: Vec<Level>,
    /// In fixed point.
    pub(in crate::relax) amounts: Vec<i128>,
}

impl Tolls {
    /// One interval, without a toll.
    pub(super) fn free() -> Tolls {
        Tolls { ends: vec![Level::MAX], amounts: vec![0] }
    }

    /// The interval of a level.
    #[inline]
    pub(in crate::relax) fn position(&self, level: Level) -> usize {
        self.ends.partition_point(|&end| end <= level)
    }

    /// The first level of each interval, the one after it, and its toll.
    pub(in crate::relax) fn intervals(&self) -> impl Iterator<Item = ([Level; 2], i128)> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts
            .zip(&self.ends)
            .zip(&self.amounts)
            .map(|((&start, &end), &toll)| ([start, end], toll))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Tolls>() + size_of_val(&self.ends[..]) + size_of_val(&self.amounts[..])
    }

    /// Keeps what lies in a window, which has only shrunk since the last call.
    pub(super) fn clip(&mut self, window: Window) {
        let (mut first, mut end) = (0, 0);
        if !window.is_empty() {
            (first, end) = (self.position(window.low), self.position(window.high) + 1);
            self.ends[end - 1] = window.high + 1;
        }
        self.ends.truncate(end);
        self.amounts.truncate(end);
        self.ends.drain(..first);
        self.amounts.drain(..first);
    }

    /// Joins idle intervals without a toll, and cuts those in which the `bought` shares do not lie where
    /// the `offered` ones do. Neither changes the toll of any level.
    pub(super) fn renew(&mut self, bought: &[(Level, f32)], offered: &[(Level, f32)]) {
        for at in (1..self.ends.len()).rev() {
            let is_used =
                |position: usize| bought.iter().any(|own| self.position(own.0) == position);
            if self.amounts[at - 1..=at] == [0, 0] && !is_used(at - 1) && !is_used(at) {
                self.ends.remove(at - 1);
                self.amounts.remove(at - 1);
            }
        }
        for &(level, _) in bought {
            let at = |all: &[(Level, f32)]| -> f32 {
                all.iter().filter(|own| own.0 == level).map(|own| own.1).sum()
            };
            if at(bought) > at(offered) + LEAST_EXCESS {
                self.cut_after(level);
                let lower = offered.iter().rfind(|own| own.0 < level && own.1 > LEAST_SHARE);
                lower.into_iter().for_each(|own| self.cut_after(own.0));
            }
        }
    }

    fn cut_after(&mut self, level: Level) {
        let at = self.position(level);
        if self.ends.get(at).is_some_and(|&end| end > level + 1) {
            self.ends.insert(at, level + 1);
            self.amounts.insert(at, self.amounts[at]);
        }
    }
}
