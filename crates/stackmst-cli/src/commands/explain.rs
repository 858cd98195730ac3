//! `stackmst explain`

use std::io::Write;

use clap::Command;
use stackmst_job::{Depth, Group, Output, Result, Source, Task};

use crate::run::{Run, all_saved};
use crate::{flags, tables};

pub(super) const EXAMPLES: &str = "\
Every figure is a profit, and exact. One that a limit leaves unproven is a range.
  rival  the competitor's edge that caps a price
  worth  the optimum, less the optimum without this edge of yours
  loss   the optimum, less the optimum if this competitor's cost alone falls

Examples:
  stackmst explain links.csv
  stackmst explain links.xlsx --own-cost-column cost --cut 5 -o why.xlsx
  stackmst explain this-week.xlsx --config links.toml --prices published.xlsx
  stackmst explain links.xlsx --config links.toml --cut-owner Kestrel";

/// With more rows in each of its three tables, a terminal would lose the summary.
const TERMINAL_ROWS: usize = 10;

pub(super) fn arguments(command: Command) -> Command {
    let solving = flags::names(Task::Explain, Group::Solving).chain(["publish", "curve"]);
    command.mut_arg("prices", |flag| flag.conflicts_with_all(solving))
}

pub(super) fn run(run: &Run) -> Result<()> {
    if let Some(list) = run.job.options().source("prices") {
        return review(run, list);
    }
    let delivery = run.delivery()?;
    let game = &*run.read_to_solve(delivery.format())?;
    let found = run.watch(game, |job| job.assessing(Depth::Full).explain(game))?;
    run.deliver(
        &delivery,
        (game, Output::Explanation(&found)),
        || run.timed(game.explained_summary(&found)),
        (|out: &mut dyn Write, most| tables::findings(out, game, &found, most), TERMINAL_ROWS),
    )?;
    all_saved(found.unsaved)
}

fn review(run: &Run, list: &Source) -> Result<()> {
    let (delivery, mut game) = (run.delivery()?, run.read()?);
    let review = run.job.review(&mut game, list)?;
    run.deliver(
        &delivery,
        (&game, Output::Review(&review)),
        || review.facts(&game),
        (|out: &mut dyn Write, most| tables::review(out, &game, &review, most), TERMINAL_ROWS),
    )
}
