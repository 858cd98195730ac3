//! The bound of one case, and the edge on which to split it.
//!
//! Three things keep a bound above the best profit: the search in the game at a rate is not finished,
//! the rate is not the best, or no rate closes the case. The work goes to whichever is largest.

use std::ops::ControlFlow;
use std::sync::Arc;

use stackmst_graph::{Cost, EdgeId, Instance, Stats, Units};
use stackmst_proof::GameProof;
use stackmst_runtime::{Halt, Limits};

use super::case::{Attempt, Case, add_up};
use super::ledger::{Forest, Ledger};
use super::lines::Lines;

/// A case is split once the search and the rate each leave at most this share of what no rate closes.
const SLACK_SHARE: f64 = 0.25;
/// They may always leave this share of a unit of money, since bounds round down to whole units.
const LEAST_SLACK: f64 = 1.0 / 16.0;
/// A case tries this many rates at most. Only lost precision needs more.
const MOST_RATES: usize = 24;
/// In a game of at least so many edges, the first rates at the root are only probed, by one round of
/// local search. Its forests place the rate well, long before a hard game has a good bound.
const PROBED_EDGES: usize = 500;
const PROBED_RATES: usize = 7;
const PROBE_WORK_PER_EDGE: u64 = 100;
/// A repair may take this part of the work of the step before it, but has at least this many tries.
const REPAIR_PARTS: u64 = 8;
const LEAST_TRIES: u64 = 4;

/// Why a bound holds: a rate, and the proof for the game at that rate.
pub(super) type Certificate = (Cost, GameProof);

/// What is known of a case.
pub(super) struct Findings {
    /// `None` before any rate is tried.
    pub(super) bound: Option<Units>,
    pub(super) certificate: Option<Certificate>,
    /// The best forest within the budget, from this case or from before.
    pub(super) best: Arc<Forest>,
    pub(super) stats: Stats,
}

/// How the work on a case ends.
pub(super) enum Verdict {
    /// It holds no better forest.
    Closed,
    /// It is to be split on this edge. Its parts start from these forests.
    Split(EdgeId, Vec<Arc<Forest>>),
    /// A limit has come first. [`Halt::Budget`] stands for that of the work, and for the watcher's word.
    Halted(Halt),
}

/// Sees the findings after each step, and says whether they are enough.
pub(super) type Watcher<'a> = &'a mut dyn FnMut(&Findings) -> bool;

pub(super) struct Node<'a> {
    ledger: &'a Ledger<'a>,
    case: &'a Case,
    lines: Lines,
    findings: Findings,
    /// The work that the case may take.
    allowance: u64,
    /// The rates that are still to be probed, the present one among them.
    probes_left: usize,
}

impl<'a> Node<'a> {
    pub(super) fn new(
        ledger: &'a Ledger<'a>,
        case: &'a Case,
        forests: &[Arc<Forest>],
        best: Arc<Forest>,
        allowance: u64,
    ) -> Node<'a> {
        let findings = Findings { bound: None, certificate: None, best, stats: Stats::default() };
        let lines = Lines::new(ledger, case, forests);
        let is_probed = forests.is_empty() && ledger.instance.edge_count() >= PROBED_EDGES;
        let probes_left = if is_probed { PROBED_RATES } else { 0 };
        Node { ledger, case, lines, findings, allowance, probes_left }
    }

    /// Tries rates until the case is closed, or is better split.
    pub(super) fn run(mut self, limits: &Limits, watcher: Watcher<'_>) -> (Findings, Verdict) {
        let mut tried: Vec<Cost> = Vec::new();
        let verdict = loop {
            let (rate, game) = self.next_game();
            // A rate that comes again has nothing new to tell.
            let is_stuck = tried.len() >= MOST_RATES || tried.contains(&rate);
            if let Some(verdict) = self.split().filter(|_| is_stuck) {
                break verdict;
            }
            tried.extend((self.probes_left == 0).then_some(rate));
            let (ledger, start) = (self.ledger, self.lines.highest(rate.to_f64()).1.clone());
            let flow = Attempt::with(ledger, &game, &start, limits, |attempt| {
                let (bound, stats) = (self.findings.bound, self.findings.stats.clone());
                let flow = self.work_at(rate, attempt, &stats, watcher);
                if ledger.settings.proving && self.findings.bound != bound {
                    self.findings.certificate = Some((rate, attempt.proof()));
                }
                flow
            });
            if let ControlFlow::Break(verdict) = flow {
                break verdict;
            }
        };
        (self.findings, verdict)
    }

    /// How far the search and the rate may each be from their best, given the lowest possible bound.
    fn slack(&self, trough: f64) -> f64 {
        let [best, unit] =
            [self.findings.best.profit, 1].map(|own| self.ledger.decimal(own).to_f64());
        if trough < best + unit { LEAST_SLACK * unit } else { SLACK_SHARE * (trough - best) }
    }

    /// The rate with the fewest decimal places that is about as good as the best, and its game. Few
    /// places keep the profits of that game far apart, which ends its search sooner.
    fn next_game(&self) -> (Cost, Instance) {
        let (trough, instance) = (self.lines.trough(), self.ledger.instance);
        let enough = trough.value + SLACK_SHARE * self.slack(trough.value);
        let mut rates: Vec<Cost> = vec![Cost::ZERO];
        for places in 0..=Cost::MAX_DIGITS as usize {
            let Ok(rate) = format!("{:.places$}", trough.rate).parse::<Cost>() else { break };
            rates.push(rate);
            if self.lines.highest(rate.to_f64()).0 <= enough {
                break;
            }
        }
        // The first rate of all is 0, so that the case has a bound whatever the digits.
        let game = |rate: Cost| {
            self.case.left.checked_mul(rate)?;
            Some((rate, self.case.game(instance, rate)?))
        };
        rates.into_iter().rev().find_map(game).expect("the rate 0 adds no digit")
    }

    /// Steps until the case ends, or another rate promises more. `before` counts the earlier rates.
    fn work_at(
        &mut self,
        rate: Cost,
        attempt: &mut Attempt<'_>,
        before: &Stats,
        watcher: Watcher<'_>,
    ) -> ControlFlow<Verdict> {
        let mut repairs = 0;
        loop {
            let done = attempt.work();
            let left = self.allowance.saturating_sub(before.work + done + repairs);
            let outcome = match (left, self.probes_left) {
                (0, _) => Err(Halt::Budget),
                (_, 0) => attempt.step(left),
                _ => attempt.search_locally(PROBE_WORK_PER_EDGE),
            };
            self.harvest(rate, attempt, attempt.work() - done, &mut repairs);
            self.findings.stats = before.clone();
            add_up(&mut self.findings.stats, &attempt.statistics());
            self.findings.stats.work += repairs;
            let is_enough = watcher(&self.findings);
            if self.findings.bound.is_some_and(|bound| bound <= self.findings.best.profit) {
                return ControlFlow::Break(Verdict::Closed);
            }
            if let Some(halt) = outcome.err().or(is_enough.then_some(Halt::Budget)) {
                return ControlFlow::Break(Verdict::Halted(halt));
            }
            if self.probes_left > 0 {
                self.probes_left -= 1;
                return ControlFlow::Continue(());
            }
            let trough = self.lines.trough().value;
            let (slack, is_proven) = (self.slack(trough), attempt.bound() == attempt.profit());
            let of_search = attempt.bound().to_f64() - attempt.profit().to_f64();
            let of_rate = self.lines.highest(rate.to_f64()).0 - trough;
            if of_rate > slack && of_rate >= of_search {
                return ControlFlow::Continue(());
            }
            match self.split().filter(|_| of_search <= slack) {
                Some(verdict) => return ControlFlow::Break(verdict),
                None if is_proven => return ControlFlow::Continue(()),
                None => {}
            }
        }
    }

    /// Takes the bound and the forest of an attempt, after a step of this much `work`.
    fn harvest(&mut self, rate: Cost, attempt: &Attempt<'_>, work: u64, repairs: &mut u64) {
        let (ledger, findings) = (self.ledger, &mut self.findings);
        let total =
            self.case.left.checked_mul(rate).and_then(|own| own.checked_add(attempt.bound()));
        let bound = total.and_then(|total| ledger.floor(total));
        findings.bound = findings.bound.into_iter().chain(bound).min();
        let forest = Arc::new(attempt.forest());
        let is_new = self.lines.add(ledger, self.case, Arc::clone(&forest));
        if is_new || forest.spent <= ledger.budget && forest.profit > findings.best.profit {
            let tries = LEAST_TRIES.max(work / REPAIR_PARTS / ledger.pricing_work());
            let donor = self.lines.best_above(rate.to_f64()).unwrap_or(&forest);
            let repaired = ledger.repair(&forest, donor, tries, repairs);
            if repaired.profit > findings.best.profit {
                findings.best = Arc::new(repaired);
            }
        }
    }

    /// Splits on the dearest edge that tells the two forests of the trough apart. One part then loses
    /// the forest that overspends, and in the other the forest that does not must pay for the edge.
    fn split(&self) -> Option<Verdict> {
        let trough = self.lines.trough();
        let above = trough.above.as_deref().or_else(|| self.lines.best_above(trough.rate))?;
        let charge =
            |edge: EdgeId| self.case.charge(self.ledger.instance, edge).unwrap_or_default();
        let charged = above.edges().filter(|&edge| charge(edge) > Cost::ZERO);
        let edge = charged.max_by_key(|&edge| (!trough.within.holds(edge), charge(edge)))?;
        Some(Verdict::Split(edge, self.lines.clone().into_best()))
    }
}
