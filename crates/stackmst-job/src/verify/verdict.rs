//! What a check has found, for people and as JSON.

use serde_json::Value;
use stackmst::{Cost, Reply, Status, Ties};
use stackmst_formats::PriceList;

use crate::error::Error;
use crate::game::Game;
use crate::rules::Rule;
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
    /// Who won ties.
    pub ties: Ties,
    /// What was shown.
    pub shown: Shown,
    /// The rules under which all this holds.
    pub rules: Vec<Rule>,
    sold: usize,
    is_about_profit: bool,
}

impl Verdict {
    pub(super) fn new(
        game: &Game,
        prices: PriceList,
        reply: Reply,
        ties: Ties,
        shown: Shown,
        rules: Vec<Rule>,
    ) -> Verdict {
        let instance = game.instance();
        let sold = reply.bought.iter().filter(|&&id| instance.edge(id).is_blue()).count();
        let is_about_profit = instance.maximizes_profit() || prices.profit.is_some();
        Verdict { prices, reply, ties, shown, rules, sold, is_about_profit }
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
        facts.push(Fact::new("sold", format!("{} of {} on offer", self.sold, prices.prices.len())));
        facts.extend((self.ties == Ties::Rival).then(|| Fact::new("ties", "to the rival")));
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

    /// The members of its JSON object, with every digit.
    pub(crate) fn members(&self) -> Vec<(&'static str, String)> {
        let mut members =
            vec![("valid", "true".to_owned()), ("revenue", self.reply.revenue.to_string())];
        members.extend(self.is_about_profit.then(|| ("profit", self.reply.profit.to_string())));
        members.push(("offered", self.prices.prices.len().to_string()));
        members.push(("sold", self.sold.to_string()));
        members.extend(self.proven_bound().map(|bound| ("proven_upper_bound", bound.to_string())));
        members.push(("shown", Value::from(self.shown.name()).to_string()));
        members.extend((self.ties == Ties::Rival).then(|| ("ties", "\"rival\"".to_owned())));
        members.push(("rules", rules_json(&self.rules)));
        let brought = self.rules.iter().filter(|rule| rule.is_from_file).map(|rule| rule.key);
        let brought = Vec::from_iter(brought);
        members.extend(
            (!brought.is_empty()).then(|| ("rules_from_file", Value::from(brought).to_string())),
        );
        members
    }

    /// One line of JSON.
    pub fn json(&self) -> String {
        object(self.members())
    }
}

/// The line of JSON for prices that are rejected in `game`.
pub fn rejection_json(game: &Game, rejection: &Error) -> String {
    let reason = Value::from(rejection.to_string()).to_string();
    object([
        ("valid", "false".to_owned()),
        ("reason", reason),
        ("rules", rules_json(&game.rules())),
    ])
}

fn rules_json(rules: &[Rule]) -> String {
    object(rules.iter().map(|rule| (rule.key, rule.json.clone())))
}

fn object(members: impl IntoIterator<Item = (&'static str, String)>) -> String {
    let members = members.into_iter().map(|(key, value)| format!("\"{key}\": {value}"));
    format!("{{{}}}", Vec::from_iter(members).join(", "))
}
