//! The tables of a price list's review.

use std::borrow::Cow;
use std::io::{self, Write};

use stackmst::Profit;
use stackmst_job::text::{harmless, no_rival};
use stackmst_job::{Game, Outcome, Review, Sale};

use super::columns::Heading::{Number, Text};
use super::columns::{edge_cells, edge_headings, optional, table, text};

/// Whose edge it is, which, and at what price.
fn rival(game: &Game, sale: &Sale) -> Cow<'static, str> {
    let Some(rival) = sale.rival else { return no_rival(game.instance()).into() };
    let owner = game.owner(rival).map_or(String::new(), |name| format!("{name}: "));
    let owner = if game.instance().edge(rival).is_blue() { "your own " } else { &owner };
    text(harmless(&format!("{owner}{}", game.describe(rival))))
}

fn outcomes(
    out: &mut dyn Write,
    (game, review): (&Game, &Review),
    outcome: Outcome,
    most: usize,
) -> io::Result<()> {
    let (title, [margin, winning, to]) = match outcome {
        Outcome::Lost => ("Lost:", ["over by", "wins at", "to"]),
        Outcome::Won => ("Won:", ["under by", "best price", "rival"]),
        Outcome::Withdrawn => ("Not on offer:", ["", "wins at", "rival"]),
    };
    let rows = review.with_outcome(outcome).map(|sale| {
        let [id, u, v] = edge_cells(game.instance(), sale.edge);
        let [price, margin] = [sale.price, sale.margin().map(Profit::abs)].map(optional);
        let winning = sale.winning_price.map_or("none".into(), text);
        [
            optional(sale.customer_in(game).map(harmless)),
            id,
            u,
            v,
            price,
            margin,
            winning,
            rival(game, sale),
        ]
    });
    let [edge, u, v] = edge_headings(game.instance());
    let [price, margin] =
        ["price", margin].map(|own| Number(own).only_if(outcome != Outcome::Withdrawn));
    let customer = Text("customer").only_if(game.market().is_some());
    table(
        out,
        Some(title),
        [customer, edge, u, v, price, margin, Number(winning), Text(to)],
        rows,
        most,
    )
}

/// The edges that are on offer, and not bought.
pub(crate) fn losses(
    out: &mut dyn Write,
    game: &Game,
    review: &Review,
    most: usize,
) -> io::Result<()> {
    outcomes(out, (game, review), Outcome::Lost, most)
}

/// Every blue edge, the losses first.
pub(crate) fn review(
    out: &mut dyn Write,
    game: &Game,
    review: &Review,
    most: usize,
) -> io::Result<()> {
    let order = [Outcome::Lost, Outcome::Won, Outcome::Withdrawn];
    order.into_iter().try_for_each(|outcome| outcomes(out, (game, review), outcome, most))
}
