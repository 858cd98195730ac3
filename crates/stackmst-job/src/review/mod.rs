//! Any price list, edge by edge: what it wins and loses, to whom, and by how much.
//!
//! A review is about the network as it is, so no undercut lowers a red cost in it. The rules count
//! only for the price that it proposes for each edge.

mod sale;

use std::io::{self, Write};

use stackmst::{Cost, EdgeId, Profit, Ties};
use stackmst_formats::{Source, TableFormat};

use crate::error::{Error, ErrorKind, Result};
use crate::game::Game;
use crate::input::in_memory;
use crate::job::Job;
use crate::records::{Record, Value, start_table, write_json, write_row, write_totals};
use crate::rules::{Rule, rules_json};
use crate::text::{Fact, Tone, harmless};
pub use sale::{Outcome, Sale};
use sale::{record, sales, sales_in};

/// A price list on a network.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Review {
    /// Every blue edge, in order. In a market, those between the sites of each customer in turn.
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
        let (instance, (reply, _)) = (game.instance(), game.replay(prices, ties)?);
        let sales = match game.market() {
            Some(market) => sales_in(market, instance, prices, ties)?,
            None => sales(instance, prices.to_vec(), ties)?,
        };
        Ok(Review {
            sales,
            revenue: reply.revenue,
            profit: reply.profit,
            rules: game.rules(),
            cut: None,
        })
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
        facts.extend(game.is_about_profit().then(|| Fact::new("revenue", self.revenue)));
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
