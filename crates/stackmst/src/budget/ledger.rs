//! Forests of the instance with their true profit and spending, and their repair to fit the budget.

use stackmst_graph::{Cost, EdgeId, Instance, Presolved, Price, Units};

use crate::solve::presolve;
use crate::{Settings, SolveError};

/// Pricing a forest takes about this much work for each edge of the instance.
const PRICING_WORK_PER_EDGE: u64 = 2;

/// Sold edges that all pay.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Forest {
    /// By rising id, each with its gain.
    pub(super) sales: Vec<(EdgeId, Units)>,
    pub(super) profit: Units,
    pub(super) spent: Cost,
}

impl Forest {
    pub(super) fn edges(&self) -> impl Iterator<Item = EdgeId> + Clone {
        self.sales.iter().map(|sale| sale.0)
    }

    pub(super) fn holds(&self, edge: EdgeId) -> bool {
        self.sales.binary_search_by_key(&edge, |sale| sale.0).is_ok()
    }
}

/// An instance with build costs, ready to price any forest.
pub(super) struct Ledger<'a> {
    pub(super) instance: &'a Instance,
    pub(super) settings: &'a Settings,
    pub(super) presolved: Presolved<'a>,
    pub(super) budget: Cost,
}

impl<'a> Ledger<'a> {
    /// Panics unless the instance has a budget.
    pub(super) fn new(instance: &'a Instance, settings: &'a Settings) -> Result<Self, SolveError> {
        let budget = instance.rules().budget.expect("the instance has a budget");
        Ok(Ledger { instance, settings, presolved: presolve(instance, settings)?, budget })
    }

    pub(super) fn decimal(&self, units: Units) -> Cost {
        self.presolved.decimal(units)
    }

    /// A bound, rounded down to the unit in which every profit is whole. `None` for too many digits.
    pub(super) fn floor(&self, bound: Cost) -> Option<Units> {
        let scale = self.presolved.scale();
        Some(bound.floor_to(Cost::from_units(1, scale)?)?.to_units(scale)? as Units)
    }

    /// The work of one [`Ledger::forest`].
    pub(super) fn pricing_work(&self) -> u64 {
        PRICING_WORK_PER_EDGE * self.instance.edge_count() as u64
    }

    /// The build costs of some edges.
    pub(super) fn spending(&self, edges: impl Iterator<Item = EdgeId>) -> Cost {
        let add = |sum: Cost, edge| sum.checked_add(self.instance.build_cost(edge));
        edges.into_iter().try_fold(Cost::ZERO, add).expect("the instance checked its precision")
    }

    /// Those of the edges that pay; `None` if they hold a cycle.
    pub(super) fn forest(&self, edges: impl IntoIterator<Item = EdgeId>) -> Option<Forest> {
        let mut edges: Vec<EdgeId> = edges.into_iter().collect();
        edges.sort_unstable();
        let sales = self.presolved.paying(&edges).ok()?;
        let spent = self.spending(sales.iter().map(|sale| sale.0));
        Some(Forest { profit: sales.iter().map(|sale| sale.1).sum(), spent, sales })
    }

    pub(super) fn prices(&self, forest: &Forest) -> Vec<Price> {
        self.presolved.price_list(&forest.edges().collect::<Vec<_>>()).expect("it is a forest")
    }

    /// The sales by falling gain for each unit of their build costs. Those without one come first.
    fn by_yield(&self, mut sales: Vec<(EdgeId, Units)>) -> Vec<EdgeId> {
        let burden =
            |&(edge, gain): &(EdgeId, Units)| self.instance.build_cost(edge).to_f64() / gain as f64;
        sales.sort_by(|a, b| burden(a).total_cmp(&burden(b)));
        sales.into_iter().map(|sale| sale.0).collect()
    }

    /// A forest within the budget: the edges of `forest` that yield most, and then each of `donor`
    /// that raises the profit, in so many `tries`. Adds its work to `work`.
    pub(super) fn repair(
        &self,
        forest: &Forest,
        donor: &Forest,
        tries: u64,
        work: &mut u64,
    ) -> Forest {
        let mut best = forest.clone();
        if forest.spent > self.budget {
            let (mut kept, mut left) = (self.by_yield(forest.sales.clone()), self.budget);
            kept.retain(|&edge| {
                left.checked_sub(self.instance.build_cost(edge)).map(|rest| left = rest).is_some()
            });
            best = self.forest(kept).expect("a part of a forest");
            *work += self.pricing_work();
        }
        let others = donor.sales.iter().copied().filter(|sale| !best.holds(sale.0));
        let (candidates, mut tried) = (self.by_yield(others.collect()), 0);
        for edge in candidates {
            let spent = best.spent.checked_add(self.instance.build_cost(edge));
            if tried < tries && spent.is_some_and(|spent| spent <= self.budget) {
                tried += 1;
                let larger = self.forest(best.edges().chain([edge]));
                best = larger.filter(|larger| larger.profit > best.profit).unwrap_or(best);
            }
        }
        *work += tried * self.pricing_work();
        best
    }
}
