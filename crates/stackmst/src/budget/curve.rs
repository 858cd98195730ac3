//! The corners of the curve of profit against budget.
//!
//! A best forest at some rate is also best for the budget that it spends. The rate at which two
//! neighbouring corners are worth the same either shows a corner between them, or that there is none
//! (Eisner and Severance's method).

use serde::{Deserialize, Serialize};
use stackmst_graph::{Attribute, Cost, Instance, Stop};
use stackmst_runtime::{Halt, Instant, Limits};

use super::case::{Attempt, Case};
use super::check_applies;
use super::ledger::{Forest, Ledger};
use crate::{Settings, SolveError, forced};

/// So many rates draw a smooth curve. The longest stretches of it are split first.
const MOST_RATES: usize = 48;
/// A rate has this many significant digits, or fewer if the instance has no room for them.
const RATE_DIGITS: usize = 5;
/// The first pass gives each game this much work for each edge, which proves an easy one.
const FIRST_WORK_PER_EDGE: u64 = 1500;
/// Each pass over the unfinished games gives them this many times the work of the pass before.
const PASS_GROWTH: u64 = 4;

/// What more capital would earn.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BudgetCurve {
    /// By rising spending, from 0 to where more stops paying. Each step earns less for its money than
    /// the one before. A large game has more such corners than are listed.
    pub points: Vec<CurvePoint>,
    /// Why some point is not proven best, if one is not.
    pub stopped: Option<Stop>,
}

/// A plan on the curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CurvePoint {
    /// Its build costs.
    pub spent: Cost,
    /// What it earns.
    pub profit: Cost,
    /// No plan within that budget earns more.
    pub upper_bound: Cost,
}

/// A game that has been worked on.
struct Probe {
    case: Case,
    rate: Cost,
    game: Instance,
    bound: Cost,
    is_proven: bool,
}

struct Sketch<'a> {
    ledger: &'a Ledger<'a>,
    limits: &'a Limits,
    forests: Vec<Forest>,
    work: u64,
}

/// Finds the profit that other budgets allow. The instance's own budget plays no part.
///
/// The limits of `settings` hold for the whole curve. Its gap, start and hooks do not apply.
///
/// ```
/// use stackmst::{Attribute, Cost, InstanceBuilder, Settings, budget_curve};
///
/// let mut builder = InstanceBuilder::new();
/// for (town, rival, build) in [("Bergen", 50, 20), ("Bodø", 30, 60)] {
///     builder.red("Oslo", town, rival.into())?;
///     let link = builder.blue("Oslo", town)?;
///     builder.amount(Attribute::BuildCost, link, build.into())?;
/// }
/// let curve = budget_curve(&builder.build()?, &Settings::default())?;
/// let points = Vec::from_iter(curve.points.iter().map(|own| [own.spent, own.profit]));
/// assert_eq!(points, [[0, 0], [20, 50], [80, 80]].map(|point| point.map(Cost::from)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn budget_curve(instance: &Instance, settings: &Settings) -> Result<BudgetCurve, SolveError> {
    let (started, mut rich, mut rules) =
        (Instant::now(), instance.clone(), instance.rules().clone());
    let builds =
        instance.blue_edges().filter_map(|edge| instance.amount(Attribute::BuildCost, edge.id));
    rules.budget = builds.into_iter().try_fold(Cost::ZERO, Cost::checked_add);
    rich.set_rules(rules).expect("a budget adds no digit");
    check_applies(&rich, settings)?;
    let ledger = &Ledger::new(&rich, settings)?;
    let limits = &settings.limits(&rich, started);
    let mut sketch = Sketch { ledger, limits, forests: vec![Forest::default()], work: 0 };
    let mut probes = Vec::new();
    let stopped = sketch.draw(&mut probes).err().map(forced::reason);
    let point = |forest: &Forest| {
        let covering = probes.iter().filter(|probe| forest.spent <= probe.case.left);
        let bound =
            |own: &Probe| ledger.floor(forest.spent.checked_mul(own.rate)?.checked_add(own.bound)?);
        let bound = covering.filter_map(bound).min().expect("the rate 0 gives a bound");
        let [profit, upper_bound] = [forest.profit, bound].map(|units| ledger.decimal(units));
        CurvePoint { spent: forest.spent, profit, upper_bound }
    };
    Ok(BudgetCurve { points: sketch.corners().into_iter().map(point).collect(), stopped })
}

impl Sketch<'_> {
    fn draw(&mut self, probes: &mut Vec<Probe>) -> Result<(), Halt> {
        let (instance, all) = (self.ledger.instance, Case::within(self.ledger.budget));
        let mut allowance = FIRST_WORK_PER_EDGE * instance.edge_count() as u64;
        let mut ends = vec![Case::within(Cost::ZERO), all.clone()];
        loop {
            while let Some((case, rates)) = match ends.pop() {
                Some(case) => Some((case, vec![Cost::ZERO])),
                None => self.next_rates(probes).map(|rates| (all.clone(), rates)),
            } {
                let game = |&rate: &Cost| Some((rate, case.game(instance, rate)?));
                let (rate, game) = rates.iter().find_map(game).expect("the rate 0 adds no digit");
                probes.push(Probe { case, rate, game, bound: Cost::ZERO, is_proven: false });
                self.work_on(probes.last_mut().expect("it was just added"), allowance)?;
            }
            if probes.iter().all(|probe| probe.is_proven) {
                return Ok(());
            }
            allowance = allowance.saturating_mul(PASS_GROWTH);
            for probe in probes.iter_mut().filter(|probe| !probe.is_proven) {
                self.work_on(probe, allowance)?;
            }
        }
    }

    /// The slope of the longest stretch between corners that has not been tried: with all its digits,
    /// then with fewer, and last 0.
    fn next_rates(&self, probes: &[Probe]) -> Option<Vec<Cost>> {
        let corners = self.corners();
        let stretches =
            corners.windows(2).filter(|_| probes.len() < MOST_RATES).filter_map(|pair| {
                let rise = self.ledger.decimal(pair[1].profit - pair[0].profit).to_f64();
                let run = pair[1].spent.checked_sub(pair[0].spent)?.to_f64();
                let rounded =
                    |digits: usize| format!("{:.digits$e}", rise / run).parse::<Cost>().ok();
                let rates: Vec<Cost> = (0..RATE_DIGITS).rev().filter_map(rounded).collect();
                let is_new = probes.iter().all(|probe| Some(&probe.rate) != rates.first());
                is_new.then_some((rise * run, rates))
            });
        let (_, rates) = stretches.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(rates.into_iter().chain([Cost::ZERO]).collect())
    }

    /// Solves a probe's game anew, from the best forest for it, with about this much work.
    fn work_on(&mut self, probe: &mut Probe, allowance: u64) -> Result<(), Halt> {
        let (ledger, rate) = (self.ledger, probe.rate.to_f64());
        let worth = |own: &Forest| ledger.decimal(own.profit).to_f64() - rate * own.spent.to_f64();
        let allowed = self.forests.iter().filter(|forest| forest.spent <= probe.case.left);
        let start = allowed.max_by(|a, b| worth(a).total_cmp(&worth(b))).expect("one is empty");
        let left = ledger.settings.work_limit.unwrap_or(u64::MAX).saturating_sub(self.work);
        let (forest, outcome) = Attempt::with(ledger, &probe.game, start, self.limits, |attempt| {
            let mut outcome = self.limits.check();
            while outcome.is_ok()
                && attempt.profit() < attempt.bound()
                && attempt.work() < allowance
            {
                let most = left.checked_sub(attempt.work()).filter(|&most| most > 0);
                outcome = most.ok_or(Halt::Budget).and_then(|most| attempt.step(most));
            }
            // An earlier pass may have got further before a limit came.
            if probe.bound == Cost::ZERO || attempt.bound() < probe.bound {
                probe.bound = attempt.bound();
            }
            probe.is_proven = attempt.profit() == probe.bound;
            self.work += attempt.work();
            (attempt.forest(), outcome)
        });
        self.forests.push(forest);
        outcome
    }

    /// The upper hull of the forests, up to the highest profit.
    fn corners(&self) -> Vec<&Forest> {
        let mut all: Vec<&Forest> = self.forests.iter().collect();
        all.sort_by_key(|forest| (forest.spent, -forest.profit));
        let slope = |a: &Forest, b: &Forest| {
            (b.profit - a.profit) as f64 / (b.spent.to_f64() - a.spent.to_f64())
        };
        let mut hull: Vec<&Forest> = Vec::new();
        for forest in all {
            if hull.last().is_some_and(|last| last.profit >= forest.profit) {
                continue;
            }
            while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, forest)) {
                hull.pop();
            }
            hull.push(forest);
        }
        hull
    }
}
