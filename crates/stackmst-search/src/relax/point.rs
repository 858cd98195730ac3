//! The solutions of the linear program.

use stackmst_graph::Level;

use super::lists::Lists;
use super::network::ArcId;

/// A fractional tree: how much of each arc is used at which level.
#[derive(Clone)]
pub(crate) struct Point {
    /// By arc.
    shares: Lists<(Level, f32)>,
    /// With several customers, by blue edge: rising levels of its price, each with the share up to it.
    pub(crate) offered: Vec<Vec<(Level, f32)>>,
}

impl Point {
    pub(crate) fn new(arc_count: usize, shares: Vec<(ArcId, Level, f32)>) -> Point {
        let keyed = shares.iter().map(|&(arc, level, share)| (arc, (level, share)));
        let mut shares = Lists::new(arc_count, keyed);
        shares.for_each_mut(|own| own.sort_by_key(|share| share.0));
        Point { shares, offered: Vec::new() }
    }

    /// The point that lies this `part` of the way to a tree.
    pub(crate) fn towards(&self, tree: &[(ArcId, Level)], part: f32) -> Point {
        let own =
            |arc: ArcId| self.of_arc(arc).iter().map(move |own| (arc, own.0, (1.0 - part) * own.1));
        let own = (0..self.shares.count() as ArcId).flat_map(own);
        let all = own.chain(tree.iter().map(|&(arc, level)| (arc, level, part)));
        Point::new(self.shares.count(), all.collect())
    }

    /// The shares of an arc by rising level.
    #[inline]
    pub(crate) fn of_arc(&self, arc: ArcId) -> &[(Level, f32)] {
        self.shares.of(arc)
    }

    /// The shares of both arcs of an edge.
    #[inline]
    pub(crate) fn of_edge(&self, edge: usize) -> &[(Level, f32)] {
        self.shares.of_all(2 * edge..2 * edge + 2)
    }

    pub(crate) fn offered(&self, edge: u32) -> &[(Level, f32)] {
        self.offered.get(edge as usize).map_or(&[], Vec::as_slice)
    }

    /// The share of an edge's price at `level` or below.
    pub(crate) fn offered_up_to(&self, edge: u32, level: Level) -> f32 {
        self.offered(edge).iter().rfind(|own| own.0 <= level).map_or(0.0, |own| own.1)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.shares.bytes()
    }
}

/// The sum of the shares at `level` or above.
#[inline]
pub(crate) fn from_level(shares: &[(Level, f32)], level: Level) -> f32 {
    shares.iter().map(|&(own, share)| if own >= level { share } else { 0.0 }).sum()
}

/// The sum of the shares below `level`.
#[inline]
pub(crate) fn below_level(shares: &[(Level, f32)], level: Level) -> f32 {
    shares.iter().map(|&(own, share)| if own < level { share } else { 0.0 }).sum()
}
