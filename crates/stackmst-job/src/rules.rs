//! The rules of a game: from the options, and as every verdict states them.

use stackmst::{Attribute, Cost, Instance, RuleError, Rules};

use crate::error::{Error, Result};
use crate::game::Game;
use crate::job::Job;
use crate::options::quantity::{Margin, amount, amounts, margin, rise};
use crate::records::{Value, object};
use crate::text::counted;

/// A rule under which a result holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// Its key in JSON, such as `max_price`.
    pub key: &'static str,
    /// Its value in JSON, with every digit.
    pub json: String,
    /// Its value for people.
    pub text: String,
    /// Whether a solution file brought it, and neither the instance nor the options had it.
    pub is_from_file: bool,
}

impl Rule {
    fn new(key: &'static str, json: impl ToString, text: impl ToString) -> Rule {
        Rule { key, json: json.to_string(), text: text.to_string(), is_from_file: false }
    }

    pub(crate) fn member(&self) -> (&'static str, Value) {
        (self.key, Value::Json(self.json.clone()))
    }

    /// Its name for people, such as "max price".
    pub fn label(&self) -> String {
        self.key.trim_end_matches("_percent").replace('_', " ")
    }
}

/// The columns that change the game, with their keys.
const COLUMNS: [(Attribute, &str); 6] = [
    (Attribute::OwnCost, "own_costs"),
    (Attribute::Cap, "caps"),
    (Attribute::Floor, "floors"),
    (Attribute::MustOffer, "must_offer"),
    (Attribute::Contract, "contracts"),
    (Attribute::BuildCost, "build_costs"),
];

/// The rules that are one value for the whole game, which no network's file holds.
pub(crate) fn general_rules(instance: &Instance) -> Vec<Rule> {
    let rules = instance.rules();
    let amount = |key, amount: Option<Cost>| amount.map(|amount| Rule::new(key, amount, amount));
    let percent =
        |key, share: Option<Cost>| share.map(|own| Rule::new(key, own, format!("{own}%")));
    let menu = rules.price_menu.as_ref().map(|prices| {
        let list = Vec::from_iter(prices.iter().map(Cost::to_string)).join(", ");
        Rule::new("price_menu", format!("[{list}]"), list)
    });
    let all = [
        amount("max_price", rules.max_price),
        amount("undercut", rules.undercut),
        percent("undercut_percent", rules.undercut_percent),
        percent("max_rise", rules.max_rise),
        amount("price_step", rules.price_step),
        menu,
        amount("budget", rules.budget),
    ];
    all.into_iter().flatten().collect()
}

/// The object `rules` of JSON.
pub(crate) fn rules_json(rules: &[Rule]) -> Value {
    Value::Json(object(&Vec::from_iter(rules.iter().map(Rule::member))))
}

/// A column as the number of edges that have an amount, and the sum of those.
fn column_rule(instance: &Instance, attribute: Attribute, key: &'static str) -> Rule {
    let amounts = instance.blue_edges().filter_map(|edge| instance.amount(attribute, edge.id));
    let count = amounts.clone().count();
    let edges = counted(count, "edge");
    let total = amounts.into_iter().try_fold(Cost::ZERO, Cost::checked_add);
    match total.filter(|_| attribute != Attribute::MustOffer) {
        Some(total) => {
            let json = format!("{{\"edges\": {count}, \"total\": {total}}}");
            Rule::new(key, json, format!("on {edges}, {total} in all"))
        }
        None => Rule::new(key, format!("{{\"edges\": {count}}}"), format!("on {edges}")),
    }
}

impl Game {
    /// Every rule that sets this game apart from the plain one on its edges.
    pub fn rules(&self) -> Vec<Rule> {
        let instance = self.instance();
        let columns = COLUMNS.into_iter().filter(|&(attribute, _)| instance.has(attribute));
        let mut rules = general_rules(instance);
        rules.extend(columns.map(|(attribute, key)| column_rule(instance, attribute, key)));
        rules
    }

    /// Refuses rules that lack their columns, or cannot hold together.
    pub(crate) fn check_rules(&self) -> Result<()> {
        let instance = self.instance();
        let rules = instance.rules();
        let lack = match (rules.budget.is_some(), instance.has(Attribute::BuildCost)) {
            (true, false) => Some("--budget needs build costs; name them with --build-cost-column"),
            (false, true) => Some("build costs need a budget; give it with --budget"),
            _ if rules.max_rise.is_some() && !instance.has_today_prices() => {
                Some("--max-rise needs today's prices; name them with --today-column")
            }
            _ => None,
        };
        lack.map_or(Ok(()), |cause| Err(Error::input(cause)))?;
        instance.check_rules().map_err(|cause| self.blame(&cause))
    }

    /// A broken rule, at the line of its edge.
    pub(crate) fn blame(&self, cause: &RuleError) -> Error {
        let Some(edge) = cause.edge() else { return Error::input(cause) };
        let placed = self.network.blame(edge, format_args!("{}: {cause}", self.describe(edge)));
        let error = Error::input(&placed).at_edge(edge);
        let error = placed.line().into_iter().fold(error, Error::on_line);
        self.file.iter().fold(error, |error, file| error.in_file(file))
    }
}

impl Job {
    /// Gives `game` the rules that the options set, and makes its circuits if they ask for that. It
    /// keeps its other rules.
    pub fn game(&self, mut game: Game) -> Result<Game> {
        if self.options.is_on("circuits") && game.routes.is_empty() {
            (game.network, game.routes) = self.circuits(game.network)?;
        }
        let instance = &mut game.network.instance;
        self.set_rule(instance, "max-price", amount, |rules, most| rules.max_price = Some(most))?;
        self.set_rule(instance, "undercut", margin, |rules, margin| {
            (rules.undercut, rules.undercut_percent) = match margin {
                Margin::Amount(amount) => (Some(amount), None),
                Margin::Percent(share) => (None, Some(share)),
            }
        })?;
        self.set_rule(instance, "max-rise", rise, |rules, share| rules.max_rise = Some(share))?;
        self.set_rule(instance, "price-step", amount, |rules, step| rules.price_step = Some(step))?;
        self.set_rule(instance, "price-menu", amounts, |rules, menu| {
            rules.price_menu = Some(menu)
        })?;
        self.set_rule(instance, "budget", amount, |rules, most| rules.budget = Some(most))?;
        game.check_rules()?;
        Ok(game)
    }

    /// Rules are set one by one, so that an error names its flag.
    fn set_rule<T>(
        &self,
        instance: &mut Instance,
        name: &str,
        parse: fn(&str) -> std::result::Result<T, String>,
        set: fn(&mut Rules, T),
    ) -> Result<()> {
        let Some(value) = self.options.parsed(name, parse)? else { return Ok(()) };
        let mut rules = instance.rules().clone();
        set(&mut rules, value);
        instance.set_rules(rules).map_err(|error| Error::input(format_args!("--{name}: {error}")))
    }
}
