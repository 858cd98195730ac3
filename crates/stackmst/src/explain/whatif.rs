//! What-ifs that change the whole game: a fall of all red costs, and doing without a rule.

use std::fmt;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use stackmst_graph::{
    Attribute, Cost, EdgeId, Instance, Profit, Solution, Status, Stop, follow_after_fall,
};
use stackmst_runtime::Instant;

use super::Figure;
use crate::{Settings, SolveError, solve};

/// A rule that limits the leader.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rule {
    /// The undercuts, by an amount and in percent.
    Undercut,
    /// The caps.
    Cap,
    /// The floors.
    Floor,
    /// The maximum rise.
    MaxRise,
    /// The price step.
    Step,
    /// The price menu.
    Menu,
    /// That some edges cannot be withdrawn.
    MustOffer,
    /// The contracts.
    Contract,
    /// The budget.
    Budget,
}

impl Rule {
    const ALL: [Rule; 9] = [
        Rule::Undercut,
        Rule::Cap,
        Rule::Floor,
        Rule::MaxRise,
        Rule::Step,
        Rule::Menu,
        Rule::MustOffer,
        Rule::Contract,
        Rule::Budget,
    ];

    /// Its name in files, such as `max-rise`.
    pub fn name(self) -> &'static str {
        match self {
            Rule::Undercut => "undercut",
            Rule::Cap => "cap",
            Rule::Floor => "floor",
            Rule::MaxRise => "max-rise",
            Rule::Step => "step",
            Rule::Menu => "menu",
            Rule::MustOffer => "must-offer",
            Rule::Contract => "contract",
            Rule::Budget => "budget",
        }
    }

    /// The instance without this rule; `None` if it has no such rule.
    fn lifted(self, instance: &Instance) -> Option<Instance> {
        let mut rules = instance.rules().clone();
        let mut attribute = None;
        match self {
            Rule::Undercut => (rules.undercut, rules.undercut_percent) = (None, None),
            Rule::MaxRise => rules.max_rise = None,
            Rule::Step => rules.price_step = None,
            Rule::Menu => rules.price_menu = None,
            Rule::Budget => (rules.budget, attribute) = (None, Some(Attribute::BuildCost)),
            Rule::Cap => attribute = Some(Attribute::Cap),
            Rule::Floor => attribute = Some(Attribute::Floor),
            Rule::MustOffer => attribute = Some(Attribute::MustOffer),
            Rule::Contract => attribute = Some(Attribute::Contract),
        }
        let is_given = rules != *instance.rules() || attribute.is_some_and(|own| instance.has(own));
        let mut free = is_given.then(|| instance.clone())?;
        attribute.into_iter().for_each(|attribute| free.remove(attribute));
        free.set_rules(rules).expect("fewer rules need no more digits");
        // An edge that may cost anything is as good as withdrawn, and one out of contract is free.
        for edge in instance.blue_edges().map(|edge| edge.id) {
            if free.standing_offer(edge).is_none_or(|price| price < free.own_cost(edge)) {
                free.unset(Attribute::MustOffer, edge);
            }
        }
        Some(free)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What one rule costs while the others stay. Such costs do not add up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RuleCost {
    /// The rule.
    pub rule: Rule,
    /// The optimum without it, less the optimum; 0 for contracts that pay more than that. `None`
    /// if some price then has no bound.
    pub cost: Option<Figure>,
}

/// How a price list fares if all red costs fall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fragility {
    /// By how many percent they fall.
    pub fall: Cost,
    /// What the list then earns.
    pub kept: Profit,
    /// What the best list earns whose undercut is that many percent.
    pub best: Figure,
}

/// Shares the limits of some settings among a row of solves. What one leaves goes to the rest.
pub(crate) struct Series<'a> {
    settings: &'a Settings,
    started: Instant,
    /// The work so far.
    pub(crate) work: u64,
    /// Why the first solve that was stopped was.
    pub(crate) stopped: Option<Stop>,
    pub(crate) solve: &'a dyn Fn(&Instance, &Settings) -> Result<Solution, SolveError>,
}

impl<'a> Series<'a> {
    pub(crate) fn new(settings: &'a Settings, started: Instant, work: u64) -> Series<'a> {
        Series { settings, started, work, stopped: None, solve: &solve }
    }

    /// The ends of an optimum, found with one of so many `parts` of what is left.
    pub(crate) fn optimum(
        &mut self,
        instance: &Instance,
        start: Vec<(EdgeId, Cost)>,
        parts: usize,
    ) -> Result<Figure, SolveError> {
        let given = self.settings;
        let time = |end: Instant| end.saturating_duration_since(Instant::now());
        let time_left: Option<Duration> = given.deadline(self.started).map(time);
        let settings = Settings {
            threads: given.threads,
            time_limit: time_left.map(|left| left / parts as u32),
            work_limit: given
                .work_limit
                .map(|limit| limit.saturating_sub(self.work) / parts as u64),
            memory_limit: given.memory_limit,
            cancel: given.cancel.clone(),
            start: Some(start),
            ..Settings::default()
        };
        let solution = (self.solve)(instance, &settings)?;
        self.work += solution.stats.work;
        if let Status::Feasible(stop) = solution.status {
            self.stopped.get_or_insert(stop);
        }
        Ok(Figure { low: solution.objective().abs(), high: solution.upper_bound })
    }

    /// What each rule of an instance with price rules costs. They may take half of what is left.
    pub(crate) fn rule_costs(
        &mut self,
        instance: &Instance,
        solution: &Solution,
    ) -> Result<Vec<RuleCost>, SolveError> {
        let all = Rule::ALL.into_iter().take_while(|_| instance.has_price_rules());
        let given: Vec<Rule> = all.filter(|rule| rule.lifted(instance).is_some()).collect();
        let mut costs = Vec::new();
        for (done, &rule) in given.iter().enumerate() {
            let free = rule.lifted(instance).expect("the instance has the rule");
            let start = solution.offers().collect();
            let cost = match self.optimum(&free, start, 2 * given.len() - done) {
                Err(SolveError::Unbounded(_)) => None,
                found => Some(saving(rule, found?, solution)),
            };
            costs.push(RuleCost { rule, cost });
        }
        Ok(costs)
    }
}

/// By how much the optimum without a rule is above the solution's. Only a contract can raise the
/// optimum, as the step, the menu and the maximum rise do not bind it; then it costs nothing.
fn saving(rule: Rule, without: Figure, solution: &Solution) -> Figure {
    let high = without.high.checked_sub(solution.objective().abs());
    assert!(high.is_some() || rule == Rule::Contract, "bug: the rule {rule} raises the optimum");
    let low = without.low.checked_sub(solution.upper_bound);
    Figure { low: low.unwrap_or_default(), high: high.unwrap_or_default() }
}

/// What a price list earns after each of these `falls` of all red costs, in percent, beside the best
/// list for that margin. That keeps the instance's other rules, but has no other undercut.
///
/// It takes one solve for each fall. The limits of `settings` hold for all of them together, and its
/// engine, gap, start and hooks do not apply.
///
/// ```
/// use stackmst::{InstanceBuilder, Profit, Settings, fragility};
///
/// let mut builder = InstanceBuilder::new();
/// builder.red("Oslo", "Bergen", 50.into())?;
/// let link = builder.blue("Oslo", "Bergen")?;
/// let found = fragility(&builder.build()?, [(link, 50.into())], &Settings::default(), &[10.into()])?;
/// assert_eq!((found[0].kept, found[0].best.exact()), (Profit::ZERO, Some(45.into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fragility(
    instance: &Instance,
    prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    settings: &Settings,
    falls: &[Cost],
) -> Result<Vec<Fragility>, SolveError> {
    let (prices, mut series) = (Vec::from_iter(prices), Series::new(settings, Instant::now(), 0));
    let mut found = Vec::new();
    for (done, &fall) in falls.iter().enumerate() {
        if fall >= Cost::from(100) {
            return Err(SolveError::CutRange);
        }
        let (mut safe, mut rules) = (instance.clone(), instance.rules().clone());
        (rules.undercut, rules.undercut_percent) = (None, Some(fall));
        safe.set_rules(rules).map_err(|_| SolveError::CutPrecision)?;
        let kept = follow_after_fall(instance, prices.iter().copied(), fall);
        let kept = kept.map_err(SolveError::Start)?.profit;
        // The same edges are a good start, and they still sell if their prices fall as far.
        let lowered = |&(edge, price): &(EdgeId, Cost)| Some((edge, price.less_percent(fall)?));
        let start = prices.iter().filter_map(lowered).collect();
        found.push(Fragility {
            fall,
            kept,
            best: series.optimum(&safe, start, falls.len() - done)?,
        });
    }
    Ok(found)
}
