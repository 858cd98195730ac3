//! `stackmst solve`

use std::io::{self, Write};

use stackmst::{Instance, Solution};
use stackmst_job::{Output, Result};

use crate::columns::Heading::{Number, Text};
use crate::columns::{edge_cells, table, text};
use crate::run::{Run, all_saved};

pub(super) const EXAMPLES: &str = "\
Ctrl-C stops the search, and gives the best prices so far with a bound.

Examples:
  stackmst solve links.csv
  stackmst solve links.csv --time-limit 60 --gap 0.5 --output prices.csv
  stackmst solve links.xlsx --color-column owner --blue us --red them
  stackmst solve links.xlsx --own-cost-column \"our cost\" --undercut 5
  gunzip -c network.graphml.gz | stackmst solve - --json";

/// More rows would push the summary off a terminal.
const TERMINAL_ROWS: usize = 30;

pub(super) fn run(run: &Run) -> Result<()> {
    let delivery = run.delivery()?;
    let game = &*run.read_to_solve(delivery.format())?;
    let solved = run.watch(game, |job| job.solve(game))?;
    let solution = &solved.solution;
    run.deliver(
        &delivery,
        (game, Output::Solution(solution)),
        || run.timed(game.summary(solution)),
        (|out: &mut dyn Write, most| sales(out, game.instance(), solution, most), TERMINAL_ROWS),
    )?;
    all_saved(solved.unsaved)
}

/// The first `most` edges that are sold.
fn sales(
    out: &mut dyn Write,
    instance: &Instance,
    solution: &Solution,
    most: usize,
) -> io::Result<()> {
    let (has_own_costs, has_today) = (instance.has_own_costs(), instance.has_today_prices());
    let rows = solution.sold().map(|(edge, price)| {
        let [id, u, v] = edge_cells(instance, edge);
        let own_cost = has_own_costs.then(|| instance.own_cost(edge));
        let [own_cost, today] =
            [own_cost, instance.today_price(edge)].map(|own| own.map_or("".into(), text));
        [id, u, v, text(price), own_cost, today]
    });
    let (own_cost, today) =
        (Number("own cost").only_if(has_own_costs), Number("today").only_if(has_today));
    let headings = [Number("edge"), Text("u"), Text("v"), Number("price"), own_cost, today];
    table(out, None, headings, rows, most)
}
