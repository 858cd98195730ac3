//! One blue edge under a price list.

use stackmst::{Cost, EdgeId, Instance, Profit, Ties};
use stackmst_market::Market;

use crate::error::{Error, Result};
use crate::game::Game;
use crate::records::Record;
use crate::text::ends;

/// What becomes of a blue edge. These are all that there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It is bought.
    Won,
    /// It is on offer, and not bought.
    Lost,
    /// It is not on offer.
    Withdrawn,
}

impl Outcome {
    /// Its name in files.
    pub fn name(self) -> &'static str {
        match self {
            Outcome::Won => "won",
            Outcome::Lost => "lost",
            Outcome::Withdrawn => "withdrawn",
        }
    }
}

/// One blue edge under a price list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sale {
    /// In a market, the position of the customer.
    pub customer: Option<usize>,
    /// The edge.
    pub edge: EdgeId,
    /// What becomes of it.
    pub outcome: Outcome,
    /// Its price in the list.
    pub price: Option<Cost>,
    /// The edge that would replace it if it is won, and otherwise the one that it must beat. That may
    /// be one of the leader's own.
    pub rival: Option<EdgeId>,
    /// What that rival costs, or else the maximum price.
    pub rival_price: Option<Cost>,
    /// The best price at which it sells while the others stay, keeps to the rules, and covers its cost.
    pub winning_price: Option<Cost>,
}

impl Sale {
    /// The name of its customer.
    pub fn customer_in<'a>(&self, game: &'a Game) -> Option<&'a str> {
        Some(&game.market()?.customers()[self.customer?].name)
    }

    /// By how much it is cheaper than its rival; below 0 if it is dearer.
    pub fn margin(&self) -> Option<Profit> {
        Profit::from(self.rival_price?).checked_sub(self.price?.into())
    }
}

pub(super) fn sales(
    instance: &Instance,
    prices: Vec<(EdgeId, Cost)>,
    ties: Ties,
) -> Result<Vec<Sale>> {
    let verdicts = stackmst::review(instance, prices, ties).map_err(Error::input)?;
    let sales = verdicts.into_iter().map(|own| Sale {
        customer: None,
        edge: own.edge,
        outcome: match (own.won, own.price) {
            (true, _) => Outcome::Won,
            (false, Some(_)) => Outcome::Lost,
            (false, None) => Outcome::Withdrawn,
        },
        price: own.price,
        rival: own.rival,
        rival_price: own.limit,
        winning_price: own.winning_price,
    });
    Ok(sales.collect())
}

/// The sales in each customer's own game, by the edges of the whole instance.
pub(super) fn sales_in(
    market: &Market,
    instance: &Instance,
    prices: &[(EdgeId, Cost)],
    ties: Ties,
) -> Result<Vec<Sale>> {
    let mut all = Vec::new();
    for customer in 0..market.customers().len() {
        let view =
            market.view(instance, customer).map_err(|cause| Error::of_market(instance, cause))?;
        let Some(view) = view else { continue };
        let origin = |edge: EdgeId| view.origins[edge.index()];
        let own = sales(&view.instance, view.offers(prices.iter().copied()), ties)?;
        all.extend(own.into_iter().map(|sale| Sale {
            customer: Some(customer),
            edge: origin(sale.edge),
            rival: sale.rival.map(origin),
            ..sale
        }));
    }
    Ok(all)
}

/// The keys depend on the game alone, so that they are a table's columns.
pub(super) fn record(game: &Game, sale: &Sale) -> Record {
    let (instance, edge) = (game.instance(), game.instance().edge(sale.edge));
    let id = |key, edge: Option<EdgeId>| {
        instance.has_labels().then(|| (key, edge.and_then(|edge| instance.label(edge)).into()))
    };
    let mut record = Vec::from_iter(sale.customer_in(game).map(|name| ("customer", name.into())));
    record.push(("edge", edge.id.into()));
    record.extend(id("id", Some(edge.id)));
    record.extend([("u", instance.name(edge.u).into()), ("v", instance.name(edge.v).into())]);
    record.extend([("price", sale.price.into()), ("outcome", sale.outcome.name().into())]);
    record.push(("rival", sale.rival.into()));
    record.extend(id("rival_id", sale.rival));
    record.push(("rival_name", sale.rival.map(|rival| ends(instance, rival)).into()));
    record.push(("rival_owner", sale.rival.map(|rival| game.side(rival)).into()));
    record.extend([("rival_price", sale.rival_price.into()), ("margin", sale.margin().into())]);
    record.push(("winning_price", sale.winning_price.into()));
    record
        .extend(instance.has_own_costs().then(|| ("own_cost", instance.own_cost(edge.id).into())));
    record.extend(
        instance.has_today_prices().then(|| ("today", instance.today_price(edge.id).into())),
    );
    record
}
