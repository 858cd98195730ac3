//! What a sold edge earns against each red edge, in floating point, for exchanges to compare.

use stackmst_graph::{Game, Units};

use crate::context::Stakes;

/// The terms of an edge, in spreads.
struct Limits {
    own_cost: f64,
    /// The first red edge that costs its floor or more.
    first_rival: u32,
    floor: f64,
    cap: f64,
}

/// [`Game::gain`] in spreads, by position in [`Game::red`].
pub(super) struct Values {
    /// The round price of each red edge.
    prices: Vec<f64>,
    /// By blue edge. Empty for a linear game, which needs no more than its own costs.
    terms: Vec<Vec<Limits>>,
    own_costs: Vec<f64>,
}

impl Values {
    pub(super) fn new(game: &Game, stakes: Stakes) -> Values {
        let (red, blue) = (game.red(), 0..game.blue().len() as u32);
        let first_from =
            |cost: Units| red.partition_point(|edge| game.costs()[edge.level as usize] < cost);
        let limits = |edge: u32| {
            let all = game.terms(edge).iter().map(|terms| Limits {
                own_cost: stakes.measure(terms.own_cost),
                first_rival: first_from(terms.floor) as u32,
                floor: stakes.measure(terms.floor),
                cap: stakes.measure(terms.cap),
            });
            all.collect()
        };
        let round = red.iter().map(|edge| game.round_prices()[edge.level as usize]);
        Values {
            prices: round.map(|price| stakes.measure(price)).collect(),
            terms: blue.clone().take_while(|_| !game.is_linear()).map(limits).collect(),
            own_costs: blue.map(|edge| stakes.measure(game.own_cost(edge))).collect(),
        }
    }

    /// The gain of a blue edge against a red one, plus its [`Values::own_cost`].
    #[inline]
    pub(super) fn price(&self, edge: u32, rival: u32) -> f64 {
        let round = self.prices[rival as usize];
        let Some(all) = self.terms.get(edge as usize) else { return round };
        let gain = |terms: &Limits| match rival >= terms.first_rival {
            true => round.max(terms.floor).min(terms.cap) - terms.own_cost,
            false => (round - terms.own_cost).min(0.0),
        };
        all.iter().map(gain).fold(f64::MIN, f64::max) + self.own_cost(edge)
    }

    /// 0 for a red edge.
    #[inline]
    pub(super) fn own_cost(&self, edge: u32) -> f64 {
        self.own_costs.get(edge as usize).copied().unwrap_or(0.0)
    }
}
