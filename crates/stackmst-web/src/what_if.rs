//! The user's changes to a game.

use stackmst::{Attribute, Color, Cost, EdgeId, Instance};
use stackmst_job::{Error, Game, Result};

use crate::protocol::Change;

/// Makes the changes in order. Returns the number in the file of each edge that is left.
pub(crate) fn apply(game: &mut Game, changes: &[Change]) -> Result<Vec<EdgeId>> {
    let mut origins: Vec<EdgeId> = game.instance().edges().map(|edge| edge.id).collect();
    for change in changes {
        let (Change::Cost { edge, .. } | Change::Price { edge, .. } | Change::Withdraw { edge }) =
            *change;
        let place = origins.binary_search(&EdgeId::new(edge)).ok();
        let found = place.and_then(|place| game.instance().edges().nth(place));
        let is_for_blue = !matches!(change, Change::Cost { .. });
        let Some(id) = found.filter(|edge| edge.is_blue() == is_for_blue).map(|edge| edge.id)
        else {
            return Err(Error::input(format_args!("this what-if does not fit edge {edge}")));
        };
        let instance = &mut game.network.instance;
        match change {
            Change::Cost { amount, .. } => *instance = with_cost(instance, id, parsed(amount)?)?,
            Change::Price { amount, .. } => fix_price(instance, id, parsed(amount)?)?,
            Change::Withdraw { .. } => {
                game.network = game.network.without_edge(id).map_err(Error::input)?;
                if id.index() < game.routes.len() {
                    game.routes.remove(id.index());
                }
                origins.remove(id.index());
            }
        }
    }
    Ok(origins)
}

fn parsed(amount: &str) -> Result<Cost> {
    amount.parse().map_err(|cause| Error::input(format_args!("the price {amount:?} {cause}")))
}

fn with_cost(instance: &Instance, id: EdgeId, cost: Cost) -> Result<Instance> {
    let changed =
        instance.map_edges(|edge| Some(if edge.id == id { Color::Red(cost) } else { edge.color }));
    changed.map_err(Error::input)
}

/// A price that is set by hand is a contract: the edge is on offer at it, bought or not.
fn fix_price(instance: &mut Instance, id: EdgeId, price: Cost) -> Result<()> {
    for rule in [Attribute::Cap, Attribute::Floor, Attribute::MustOffer] {
        instance.unset(rule, id);
    }
    instance.set_amounts(Attribute::Contract, [(id, price)]).map_err(Error::input)
}
