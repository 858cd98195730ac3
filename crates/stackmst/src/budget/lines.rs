//! The rate that the known forests of a case speak for.
//!
//! At rate r, a forest is worth its profit plus r times what it leaves of the budget: a line. The
//! bound at r is at least the highest line there, so no rate gives a bound below the lowest point of
//! their upper envelope. That point is tried next, as in Kelley's cutting-plane method. All of this
//! only steers, so it is in floating point.

use std::sync::Arc;

use stackmst_graph::{Cost, EdgeId};

use super::case::Case;
use super::ledger::{Forest, Ledger};

/// A case keeps this many lines: those that are highest at its best rate.
const MOST_LINES: usize = 6;

#[derive(Clone)]
struct Line {
    forest: Arc<Forest>,
    profit: f64,
    /// What it leaves of the budget. It is negative exactly if the forest overspends.
    slope: f64,
}

impl Line {
    fn at(&self, rate: f64) -> f64 {
        self.profit + rate * self.slope
    }
}

/// The lowest point of the envelope.
pub(super) struct Trough {
    pub(super) rate: f64,
    pub(super) value: f64,
    /// The forests that meet there: one within the budget and, unless the rate is 0, one above it.
    pub(super) within: Arc<Forest>,
    pub(super) above: Option<Arc<Forest>>,
}

/// Forests of one case. The first is within the budget.
#[derive(Clone)]
pub(super) struct Lines(Vec<Line>);

impl Lines {
    /// What a case allows of these forests, and the empty one.
    pub(super) fn new(ledger: &Ledger<'_>, case: &Case, forests: &[Arc<Forest>]) -> Lines {
        let mut lines = Lines(Vec::new());
        lines.add(ledger, case, Arc::default());
        let is_allowed = |&edge: &EdgeId| case.charge(ledger.instance, edge).is_some();
        for forest in forests {
            let allowed = match forest.edges().all(|edge| is_allowed(&edge)) {
                true => Arc::clone(forest),
                false => ledger.forest(forest.edges().filter(is_allowed)).expect("a part").into(),
            };
            lines.add(ledger, case, allowed);
        }
        lines
    }

    /// Adds a forest that the case allows. Returns whether it is new.
    pub(super) fn add(&mut self, ledger: &Ledger<'_>, case: &Case, forest: Arc<Forest>) -> bool {
        if self.0.iter().any(|line| line.forest == forest) {
            return false;
        }
        let charged = |&edge: &EdgeId| case.charge(ledger.instance, edge) != Some(Cost::ZERO);
        let spent = ledger.spending(forest.edges().filter(charged));
        let slope = match spent.checked_sub(case.left) {
            Some(excess) if spent > case.left => -excess.to_f64(),
            _ if spent > case.left => -spent.to_f64(),
            _ => (case.left.to_f64() - spent.to_f64()).max(0.0),
        };
        self.0.push(Line { profit: ledger.decimal(forest.profit).to_f64(), slope, forest });
        true
    }

    /// The highest line at a rate: its value and its forest.
    pub(super) fn highest(&self, rate: f64) -> (f64, &Forest) {
        let line = self.0.iter().max_by(|a, b| a.at(rate).total_cmp(&b.at(rate)));
        line.map(|line| (line.at(rate), &*line.forest)).expect("there is the empty forest")
    }

    /// By duality, the lowest point is the best mix of two forests that keeps to the budget.
    pub(super) fn trough(&self) -> Trough {
        let mut best: Option<(f64, f64, &Line, Option<&Line>)> = None;
        for within in self.0.iter().filter(|line| line.slope >= 0.0) {
            let partners = self.0.iter().filter(|line| line.slope < 0.0);
            let mixes =
                partners.filter(|own| own.forest.profit > within.forest.profit).map(|above| {
                    let rate = (above.profit - within.profit) / (within.slope - above.slope);
                    (within.at(rate), rate, within, Some(above))
                });
            for mix in mixes.chain([(within.profit, 0.0, within, None)]) {
                // Where a forest spends all, every partner gives its value. The steepest is the true one.
                best = best.filter(|best| (best.0, best.1) >= (mix.0, mix.1)).or(Some(mix));
            }
        }
        let (value, rate, within, above) = best.expect("the empty forest is within the budget");
        let above = above.map(|line| Arc::clone(&line.forest));
        Trough { rate, value, within: Arc::clone(&within.forest), above }
    }

    /// The forest that is highest at a rate among those that overspend.
    pub(super) fn best_above(&self, rate: f64) -> Option<&Forest> {
        let above = self.0.iter().filter(|line| line.slope < 0.0);
        above.max_by(|a, b| a.at(rate).total_cmp(&b.at(rate))).map(|line| &*line.forest)
    }

    /// The forests that the children of the case start from.
    pub(super) fn into_best(mut self) -> Vec<Arc<Forest>> {
        let rate = self.trough().rate;
        self.0.sort_by(|a, b| b.at(rate).total_cmp(&a.at(rate)));
        self.0.into_iter().take(MOST_LINES).map(|line| line.forest).collect()
    }
}
