//! Forests to start from.

use stackmst_graph::{Game, Level, UnionFind};

use crate::relax::{Point, from_level};

/// What the follower buys of the offers that would make a profit. Among equals it takes the earlier offer.
pub(super) fn at_levels(game: &Game, mut offers: Vec<(Level, u32)>) -> Vec<u32> {
    offers.retain(|&(level, edge)| game.gain(edge, level) > 0);
    offers.sort_by_key(|&(level, _)| level);
    let (mut sets, mut red) = (UnionFind::new(game.vertex_count()), game.red().iter().peekable());
    offers.retain(|&(level, edge)| {
        while let Some(cheaper) = red.next_if(|red| red.level < level) {
            sets.union(cheaper.ends[0], cheaper.ends[1]);
        }
        let [a, b] = game.blue()[edge as usize];
        sets.union(a, b)
    });
    offers.into_iter().map(|(_, edge)| edge).collect()
}

/// Offers every edge at its bottleneck. What sells then costs no other edge anything.
pub(crate) fn greedy(game: &Game) -> Vec<u32> {
    let offer = |(edge, &[a, b]): (u32, &[u32; 2])| (game.bottleneck(a, b), edge);
    let mut offers: Vec<(Level, u32)> = (0..).zip(game.blue()).map(offer).collect();
    if !game.is_plain() {
        offers.sort_by_key(|&(level, edge)| game.costs()[level as usize] - game.gain(edge, level));
    }
    at_levels(game, offers)
}

/// The blue edges of the tree that a fractional tree uses most.
pub(crate) fn round(game: &Game, point: &Point) -> Vec<u32> {
    let ends = game.edges();
    let mut shares: Vec<(f32, usize)> =
        (0..ends.len()).map(|edge| (from_level(point.of_edge(edge), 0), edge)).collect();
    shares.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut sets = UnionFind::new(game.vertex_count());
    let tree = shares.into_iter().filter(|&(_, edge)| sets.union(ends[edge][0], ends[edge][1]));
    tree.filter(|&(_, edge)| edge < game.blue().len()).map(|(_, edge)| edge as u32).collect()
}
