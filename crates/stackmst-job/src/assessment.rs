//! How prices stand up to change: figures that take further solves.

use std::io::{self, Write};

use stackmst::{BudgetCurve, Cost, EdgeId, Fragility, SettingsBuilder, Solution};
use stackmst_formats::TableFormat;
use stackmst_report::FALLS;

use crate::error::{Error, Result};
use crate::game::Game;
use crate::job::{Depth, Job};
use crate::options::quantity::count;
use crate::records::{Record, start_table, write_json, write_row};

/// The work of about a quarter of a second: a summary should not keep its reader waiting.
const QUICK_WORK: u64 = 6_000_000;
/// With more edges, the presolves alone would take longer than that, and no limit cuts them short.
const QUICK_EDGES: usize = 100_000;
/// A game with a margin may take this many times the work of the one that was solved.
const WORK_PER_FALL: u64 = 2;

/// What further solves say about a solution.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Assessment {
    /// The profit if all competitors' prices fall, beside that of the best list for that margin.
    /// It is empty for a market, and for a large game at [`Depth::Quick`].
    pub fragility: Vec<Fragility>,
    /// Under a budget, the best profit for other budgets.
    pub curve: Option<BudgetCurve>,
}

impl Job {
    /// Assesses `solution`, within the job's limits and the work that `depth` allows.
    pub fn assess(&self, game: &Game, solution: &Solution, depth: Depth) -> Result<Assessment> {
        self.assess_offers(game, &Vec::from_iter(solution.offers()), solution.stats.work, depth)
    }

    /// Assesses prices that took this much `work` to find.
    pub(crate) fn assess_offers(
        &self,
        game: &Game,
        offers: &[(EdgeId, Cost)],
        work: u64,
        depth: Depth,
    ) -> Result<Assessment> {
        let instance = game.instance();
        if game.market().is_some() || depth == Depth::Quick && instance.edge_count() > QUICK_EDGES {
            return Ok(Assessment::default());
        }
        let given = self.options.parsed("work-limit", count)?;
        let within = |work: Option<u64>| {
            let least = work.into_iter().chain(given).min();
            least
                .into_iter()
                .fold(self.further_limits()?, SettingsBuilder::work_limit)
                .build()
                .map_err(Error::input)
        };
        let [for_curve, for_falls] = match depth {
            Depth::Quick => [Some(QUICK_WORK); 2],
            Depth::Full => {
                let more = work.saturating_mul(WORK_PER_FALL * FALLS.len() as u64);
                [None, Some(QUICK_WORK.saturating_add(more))]
            }
        };
        let (for_curve, for_falls) = (within(for_curve)?, within(for_falls)?);
        let curve = instance.rules().budget.map(|_| stackmst::budget_curve(instance, &for_curve));
        let curve = curve.transpose().map_err(|cause| Error::of_solve(instance, cause))?;
        // A fall adds decimal places. Costs with no room for them lose these figures, not the result.
        let fragility = stackmst::fragility(
            instance,
            offers.iter().copied(),
            &for_falls,
            &FALLS.map(Cost::from),
        );
        Ok(Assessment { fragility: fragility.unwrap_or_default(), curve })
    }
}

/// The points of a curve, by the keys of its files.
pub(crate) fn curve_records(curve: &BudgetCurve) -> impl Iterator<Item = Record> {
    curve.points.iter().map(|point| {
        let (spent, profit, bound) =
            (point.spent.into(), point.profit.into(), point.upper_bound.into());
        vec![("spent", spent), ("profit", profit), ("upper_bound", bound)]
    })
}

/// Writes a curve as a table, or without a `format` as JSON.
pub(crate) fn write_curve(
    out: impl Write,
    game: &Game,
    curve: &BudgetCurve,
    format: Option<TableFormat>,
) -> io::Result<()> {
    let Some(format) = format else {
        let stopped = [("stopped", curve.stopped.map(|stop| stop.to_string()).into())];
        return write_json(out, &stopped, ("points", curve_records(curve)), &[]);
    };
    let columns = ["spent", "profit", "upper_bound"];
    let mut table = start_table(out, (format, "Curve"), (&columns, &[]), Some(&game.network))?;
    for record in curve_records(curve) {
        write_row(&mut table, record.iter().map(|(_, value)| value))?;
    }
    table.finish()
}
