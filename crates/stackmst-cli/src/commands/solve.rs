//! `stackmst solve`

use std::io::Write;

use stackmst_job::{Depth, Job, Output, Result};

use crate::run::{Run, all_saved};
use crate::tables;

pub(super) const EXAMPLES: &str = "\
Ctrl-C stops the search, and gives the best prices so far with a bound.

Examples:
  stackmst solve links.csv
  stackmst solve links.csv --time-limit 60 --gap 0.5 --output prices.csv
  stackmst solve links.xlsx --color-column owner --blue us --red them
  stackmst solve links.xlsx --own-cost-column \"our cost\" --undercut 5%
  stackmst solve links.xlsx --cap-column Cap --price-step 10 --publish list.csv
  gunzip -c network.graphml.gz | stackmst solve - --json";

/// More rows would push the summary off a terminal.
const TERMINAL_ROWS: usize = 30;

pub(super) fn run(run: &Run) -> Result<()> {
    let delivery = run.delivery()?;
    let game = &*run.read_to_solve(delivery.format())?;
    // The plain game is a researcher's, and its summary costs no further solve.
    let depth = (!game.is_plain() && delivery.is_for_people()).then_some(Depth::Quick);
    let solved = run.watch(game, |job| depth.into_iter().fold(job, Job::assessing).solve(game))?;
    run.deliver(
        &delivery,
        (game, Output::Solution(&solved.solution)),
        || run.timed(game.solved_summary(&solved)),
        (|out: &mut dyn Write, most| tables::sales(out, game, &solved, most), TERMINAL_ROWS),
    )?;
    all_saved(solved.unsaved)
}
