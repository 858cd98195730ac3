//! Any price list, edge by edge: what it wins and loses, to whom, and by how much.
//!
//! A review is about the network as it is, so no undercut lowers a red cost in it. The rules count
//! only for the price that it proposes for each edge.

use std::io::{self, Write};

use stackmst::{Cost, EdgeId, Profit, Ties, follow_at_true_costs};
use stackmst_formats::{Source, TableFormat};

use crate::error::{Error, ErrorKind, Result};
use crate::game::Game;
use crate::input::in_memory;
use crate::job::Job;
use crate::records::{Record, Value, start_table, write_json, write_row, write_totals};
use crate::rules::{Rule, rules_json};
use crate::text::{Fact, Tone, ends, harmless};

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
    /// By how much it is cheaper than its rival; below 0 if it is dearer.
    pub fn margin(&self) -> Option<Profit> {
        Profit::from(self.rival_price?).checked_sub(self.price?.into())
    }
}

/// A price list on a network.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Review {
    /// Every blue edge, in order.
    pub sales: Vec<Sale>,
    /// What the follower pays.
    pub revenue: Cost,
    /// The revenue less the own costs.
    pub profit: Profit,
    /// The rules that the winning prices keep to.
    pub rules: Vec<Rule>,
    /// The cut that the red costs have had.
    cut: Option<Cut>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Cut {
    percent: Cost,
    /// `None` for all competitors.
    owners: Option<String>,
    profit_before: Profit,
}

impl Job {
    /// Reviews a solution or a price list, whatever it claims and however the network has changed.
    ///
    /// With the option `cut-owner`, or a `cut` that is not just a configuration's, the red costs fall
    /// first. `game` takes on the rules that the file brings.
    pub fn review(&self, game: &mut Game, source: &Source) -> Result<Review> {
        let source = &in_memory(source)?;
        let list = self.price_list(game, source, ErrorKind::Rejected).or_else(|error| {
            if error.kind() != ErrorKind::Rejected {
                return Err(error);
            }
            let mut by_name = self.clone();
            by_name.options.set("replay", "true")?;
            by_name.prices(game, source)
        })?;
        let notes = list.adopt_rules(&mut game.network.instance).map_err(Error::input)?;
        notes.iter().for_each(|note| self.note(note));
        if let Err(breach) = game.instance().check_prices(list.prices.iter().copied()) {
            self.note(format_args!("the list breaks a rule: {}", game.blame(&breach)));
        }
        let (options, ties) = (&self.options, self.ties());
        let review = Review::new(game, &list.prices, ties)?;
        let owners = options.text("cut-owner").map(|_| options.texts("cut-owner").join(" and "));
        if owners.is_none() && (options.text("cut").is_none() || options.is_configured("cut")) {
            return Ok(review);
        }
        let cut = Some(Cut { percent: self.cut()?, owners, profit_before: review.profit });
        Ok(Review { cut, ..Review::new(&self.after_cut(game)?, &list.prices, ties)? })
    }
}

impl Review {
    pub(crate) fn new(game: &Game, prices: &[(EdgeId, Cost)], ties: Ties) -> Result<Review> {
        let (instance, offers) = (game.instance(), || prices.iter().copied());
        let failed = |cause| Error::of_prices(instance, cause);
        let reply = follow_at_true_costs(instance, offers(), ties).map_err(failed)?;
        let verdicts = stackmst::review(instance, offers(), ties).map_err(failed)?;
        let sales = verdicts.into_iter().map(|own| Sale {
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
        let (revenue, profit) = (reply.revenue, reply.profit);
        Ok(Review { sales: sales.collect(), revenue, profit, rules: game.rules(), cut: None })
    }

    /// The edges with this outcome.
    pub fn with_outcome(&self, outcome: Outcome) -> impl Iterator<Item = &Sale> + Clone {
        self.sales.iter().filter(move |sale| sale.outcome == outcome)
    }

    fn counts(&self) -> [(&'static str, usize); 3] {
        let outcomes = [Outcome::Won, Outcome::Lost, Outcome::Withdrawn];
        outcomes.map(|outcome| (outcome.name(), self.with_outcome(outcome).count()))
    }

    /// Its lines for people.
    pub fn facts(&self, game: &Game) -> Vec<Fact> {
        let mut facts = vec![Fact::new(game.objective(), self.profit).with_tone(Tone::Strong)];
        facts
            .extend(game.instance().maximizes_profit().then(|| Fact::new("revenue", self.revenue)));
        if let Some(Cut { percent, owners, profit_before }) = &self.cut {
            let (who, what) =
                (harmless(owners.as_deref().unwrap_or("all rivals")), game.objective());
            let text = format!("of {percent}% by {who}; the {what} was {profit_before}");
            facts.push(Fact::new("after a cut", text));
        }
        facts.extend(self.counts().map(|(name, count)| Fact::new(name, count)));
        facts
    }

    pub(crate) fn totals(&self) -> Record {
        let mut totals = vec![("revenue", self.revenue.into()), ("profit", self.profit.into())];
        totals.extend(self.counts().map(|(name, count)| (name, Value::Whole(count))));
        if let Some(cut) = &self.cut {
            totals.extend([
                ("cut", Value::number(cut.percent)),
                ("cut_owner", cut.owners.clone().into()),
            ]);
            totals.push(("profit_before_cut", cut.profit_before.into()));
        }
        totals.push(("rules", rules_json(&self.rules)));
        totals
    }

    /// Writes `totals` and every edge as a table, or without a `format` as JSON.
    pub(crate) fn write(
        &self,
        out: &mut dyn Write,
        game: &Game,
        totals: Record,
        format: Option<TableFormat>,
    ) -> io::Result<()> {
        let mut rows = self.sales.iter().map(|sale| record(game, sale)).peekable();
        let Some(format) = format else { return write_json(out, &totals, ("edges", rows), &[]) };
        let keys = Vec::from_iter(rows.peek().into_iter().flatten().map(|&(key, _)| key));
        let columns = &game.network.columns;
        let mut table =
            start_table(out, (format, "Review"), (&keys, columns), Some(&game.network))?;
        for (sale, row) in self.sales.iter().zip(rows) {
            let kept = Vec::from_iter(columns.iter().map(|own| Value::from(own.of(sale.edge))));
            write_row(&mut table, row.iter().map(|(_, value)| value).chain(&kept))?;
        }
        write_totals(&mut table, format, totals)?;
        table.finish()
    }
}

/// The keys depend on the game alone, so that they are a table's columns.
fn record(game: &Game, sale: &Sale) -> Record {
    let (instance, edge) = (game.instance(), game.instance().edge(sale.edge));
    let id = |key, edge: Option<EdgeId>| {
        instance.has_labels().then(|| (key, edge.and_then(|edge| instance.label(edge)).into()))
    };
    let mut record = vec![("edge", edge.id.into())];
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
