//! What a check has found, for people and as JSON.

use stackmst::{Cost, Reply, Status, Ties};
use stackmst_formats::PriceList;
use stackmst_market::Bill;

use crate::assessment::Assessment;
use crate::error::{Error, Result};
use crate::game::Game;
use crate::play::Replies;
use crate::records::{Record, Value, array, bill, object};
use crate::review::Review;
use crate::rules::{Rule, rules_json};
use crate::text::{Fact, Tone};

/// What a check has shown, under the verdict's rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shown {
    /// What the prices earn, and no more.
    Replay,
    /// Also that no prices earn more than this.
    Bound(Cost),
    /// Also that no prices earn more than these.
    Optimal,
}

impl Shown {
    /// `replay`, `bound` or `optimal`.
    pub fn name(self) -> &'static str {
        match self {
            Shown::Replay => "replay",
            Shown::Bound(_) => "bound",
            Shown::Optimal => "optimal",
        }
    }
}

/// Prices that have passed [`Job::verify`](crate::Job::verify).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The prices, with the claims that were checked.
    pub prices: PriceList,
    /// What the follower buys, and what that earns.
    pub reply: Reply,
    /// In a market, what each customer buys.
    pub customers: Vec<Bill>,
    /// Who won ties.
    pub ties: Ties,
    /// What was shown.
    pub shown: Shown,
    /// The rules under which all this holds.
    pub rules: Vec<Rule>,
    /// How the prices stand up to change, after [`Job::assessing`](crate::Job::assessing).
    pub assessment: Option<Assessment>,
    sold: usize,
    is_about_profit: bool,
}

impl Verdict {
    pub(super) fn new(
        game: &Game,
        prices: PriceList,
        (reply, customers): Replies,
        ties: Ties,
        shown: Shown,
        rules: Vec<Rule>,
    ) -> Verdict {
        let instance = game.instance();
        let sold = reply.bought.iter().filter(|&&id| instance.edge(id).is_blue()).count();
        let is_about_profit = game.is_about_profit() || prices.profit.is_some();
        Verdict {
            prices,
            reply,
            customers,
            ties,
            shown,
            rules,
            assessment: None,
            sold,
            is_about_profit,
        }
    }

    /// The upper bound that a proof has shown.
    pub fn proven_bound(&self) -> Option<Cost> {
        match self.shown {
            Shown::Replay => None,
            Shown::Bound(bound) => Some(bound),
            Shown::Optimal => self.reply.profit.to_cost(),
        }
    }

    /// Its lines for people.
    pub fn facts(&self) -> Vec<Fact> {
        let Verdict { prices, reply, .. } = self;
        let mut facts = vec![
            Fact::new("verdict", "valid").with_tone(Tone::Good),
            Fact::new("revenue", reply.revenue).with_tone(Tone::Strong),
        ];
        let profit = Fact::new("profit", reply.profit).with_tone(Tone::Strong);
        facts.extend(self.is_about_profit.then_some(profit));
        facts.extend(self.spent().map(|spent| Fact::new("spent", spent)));
        facts.push(Fact::new("sold", format!("{} of {} on offer", self.sold, prices.prices.len())));
        facts.extend((self.ties == Ties::Rival).then(|| Fact::new("ties", "to the rival")));
        facts.extend(
            (!self.customers.is_empty()).then(|| Fact::new("customers", self.customers.len())),
        );
        facts.extend(self.rules.is_empty().then(|| Fact::new("rules", "none")));
        facts.extend(self.rules.iter().map(|rule| {
            let origin = if rule.is_from_file { " (a rule that the file brings)" } else { "" };
            Fact::new(rule.label(), format!("{}{origin}", rule.text))
        }));
        facts.extend(self.outcome());
        facts
    }

    /// What is proven, or else what is only claimed.
    fn outcome(&self) -> Option<Fact> {
        let is_own_game = self.rules.iter().any(|rule| rule.is_from_file);
        let (caveat, tone) = match is_own_game {
            true => (", under the file's own rules", Tone::Caution),
            false => ("", Tone::Good),
        };
        let claim =
            |claim| Fact::new("claim", format!("{claim} (consistent; a replay cannot prove it)"));
        Some(match (self.shown, self.prices.status) {
            (Shown::Optimal, _) => Fact::new("proven", format!("optimal{caveat}")).with_tone(tone),
            (Shown::Bound(bound), _) => Fact::new("proven", format!("upper bound {bound}{caveat}")),
            (Shown::Replay, Some(Status::Optimal)) => claim("optimal".to_owned()),
            (Shown::Replay, _) => claim(format!("upper bound {}", self.prices.upper_bound?)),
        })
    }

    /// Each blue edge under these prices, in the `game` that was verified.
    pub fn review(&self, game: &Game) -> Result<Review> {
        Review::new(game, &self.prices.prices, self.ties)
    }

    /// Whether some edge may be on offer to a customer who does not buy it.
    pub fn has_losses(&self) -> bool {
        self.sold < self.prices.prices.len() || self.customers.len() > 1
    }

    pub(crate) fn totals(&self) -> Record {
        let mut totals = vec![("valid", Value::Flag(true)), ("revenue", self.reply.revenue.into())];
        totals.extend(self.is_about_profit.then(|| ("profit", self.reply.profit.into())));
        totals.extend(self.spent().map(|spent| ("spent", spent.into())));
        totals.push(("offered", Value::Whole(self.prices.prices.len())));
        totals.push(("sold", Value::Whole(self.sold)));
        totals.extend(self.proven_bound().map(|bound| ("proven_upper_bound", bound.into())));
        totals.push(("shown", self.shown.name().into()));
        totals.extend((self.ties == Ties::Rival).then(|| ("ties", "rival".into())));
        totals.push(("rules", rules_json(&self.rules)));
        let brought = self.rules.iter().filter(|rule| rule.is_from_file).map(|rule| rule.key);
        let brought = serde_json::Value::from_iter(brought).to_string();
        totals.extend((brought != "[]").then_some(("rules_from_file", Value::Json(brought))));
        totals.extend(
            (!self.customers.is_empty())
                .then(|| ("customers", array(self.customers.iter().map(bill)))),
        );
        totals
    }

    fn spent(&self) -> Option<Cost> {
        self.rules.iter().any(|rule| rule.key == "budget").then_some(self.reply.spent)
    }

    /// One line of JSON.
    pub fn json(&self) -> String {
        object(&self.totals())
    }
}

/// The line of JSON for prices that are rejected in `game`.
pub fn rejection_json(game: &Game, rejection: &Error) -> String {
    let (valid, reason) = (Value::Flag(false), rejection.to_string().into());
    object(&[("valid", valid), ("reason", reason), ("rules", rules_json(&game.rules()))])
}
