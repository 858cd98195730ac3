//! The items whose count an exchange of one link can change.

use stackmst_runtime::Random;

/// The front of one link.
#[derive(Default)]
pub(super) struct Front {
    /// The first red chord of the cover.
    pub(super) rival: u32,
    pub(super) items: Vec<u32>,
    pub(super) shares: Vec<f32>,
    /// The blockers of each item after the move that was last priced.
    pub(super) blockers: Vec<u32>,
}

impl Front {
    pub(super) fn reset(&mut self, blockers: &[u32]) {
        self.blockers.clear();
        self.blockers.extend(self.items.iter().map(|&item| blockers[item as usize]));
    }

    /// The share of the items without a blocker.
    pub(super) fn counted(&self) -> f32 {
        let own = |(&share, &blockers): (&f32, &u32)| if blockers == 0 { share } else { 0.0 };
        self.shares.iter().zip(&self.blockers).map(own).sum()
    }

    /// The position of an item, drawn by its share of the `total`.
    pub(super) fn draw(&self, total: f32, random: &mut Random) -> usize {
        let mut left = total * random.fraction();
        let passes = |&share: &f32| {
            left -= share;
            left <= 0.0
        };
        self.shares.iter().position(passes).unwrap_or(0)
    }
}
