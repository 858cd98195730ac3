//! Ways to split a domain in two.
//!
//! Splits ignore directions. A fractional tree often mixes two directions of one path, and asking
//! about that would leave the bound where it is.

use stackmst_graph::Level;

use crate::relax::{Domain, Network, Relaxation, from_level};

/// Shares this near to 0 or 1 count as whole.
const NEARLY: f32 = 0.05;
/// Whether an edge sells at all is worth about this share of its price.
const SALE_STAKE: f32 = 0.2;

/// The question whether a blue edge is sold below a level. Its two answers cover all forests.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    pub(super) edge: u32,
    pub(super) level: Level,
    /// The share of "yes" in the fractional tree.
    share: f32,
    /// The money that it is about, in fixed point.
    stake: f32,
}

impl Split {
    pub(super) fn apply(&self, yes: bool, domain: &mut Domain) {
        let (low, high) = if yes { (0, self.level - 1) } else { (self.level, Level::MAX) };
        domain.narrow(self.edge as usize, low, high);
        domain.forced[self.edge as usize] |= yes;
    }

    /// What the relaxation must move to answer so.
    pub(super) fn distance(&self, yes: bool) -> f32 {
        self.stake * if yes { 1.0 - self.share } else { self.share }.max(NEARLY)
    }
}

/// The splits on which the fractional tree is undecided. If there is none, the sale of one open
/// edge; and if every blue edge is decided, nothing. Each answer removes a level or decides an edge.
pub(super) fn splits(network: &Network<'_>, node: &Relaxation) -> Vec<Split> {
    let domain = &node.domain;
    let sale = |edge: u32| {
        let (high, share) =
            (domain.window(edge as usize).high, from_level(node.point.of_edge(edge as usize), 0));
        Split { edge, level: high + 1, share, stake: SALE_STAKE * network.cost(high) as f32 }
    };
    let mut splits: Vec<Split> =
        domain.live_edges().filter(|&edge| !domain.forced[edge as usize]).map(sale).collect();
    let weight = |split: &Split| split.share * split.stake;
    let Some(&fallback) = splits.iter().max_by(|a, b| weight(a).total_cmp(&weight(b))) else {
        return splits;
    };

    let price = |shares: &[(Level, f32)]| {
        shares.iter().map(|&(level, share)| share * network.cost(level) as f32).sum::<f32>()
            / from_level(shares, 0)
    };
    for edge in domain.live_edges() {
        let (window, mut shares) =
            (domain.window(edge as usize), node.point.of_edge(edge as usize).to_vec());
        shares.retain(|share| (window.low..=window.high).contains(&share.0));
        shares.sort_unstable_by_key(|share| share.0);
        for (below, above) in (1..shares.len()).map(|at| shares.split_at(at)) {
            let level = below[below.len() - 1].0 + 1;
            if level <= above[0].0 && from_level(above, 0) > NEARLY {
                splits.push(Split {
                    edge,
                    level,
                    share: from_level(below, 0),
                    stake: (price(above) - price(below)).max(1.0),
                });
            }
        }
    }
    splits.retain(|split| (NEARLY..1.0 - NEARLY).contains(&split.share));
    if splits.is_empty() { vec![fallback] } else { splits }
}
