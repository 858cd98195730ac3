//! `stackmst verify`

use std::io::Write;
use std::path::Path;

use clap::Command;
use stackmst_job::{
    ErrorKind, Game, Job, Output, Prices, Result, Source, in_memory, rejection_json,
};

use crate::run::Run;
use crate::{flags, output, tables};

pub(super) const EXAMPLES: &str = "\
The replay confirms a revenue. Only --proof shows that no prices earn more.
A price list needs only the edges that are for sale:
  u,v,price
  Oslo,Bergen,11.90

Examples:
  stackmst verify links.csv solution.json
  stackmst verify links.csv my-prices.csv --ties rival --json
  stackmst verify next-year.csv solution.json --replay -o review.xlsx
  stackmst verify links.csv solution.json --proof links.proof";

/// More rows would push the verdict off a terminal.
const TERMINAL_ROWS: usize = 15;

pub(super) fn arguments(command: Command) -> Command {
    let help = "A solution in JSON, or a table of prices; - for standard input";
    command.arg(flags::path("SOLUTION", help).required(true))
}

pub(super) fn run(run: &Run) -> Result<()> {
    let (delivery, mut game) = (run.delivery()?, run.read()?);
    let list = in_memory(&run.source("SOLUTION")?.expect("it is required"))?;
    let json = run.job.options().is_on("json");
    let verdict = match run.job.verify(&mut game, Prices::File(list.clone())) {
        Err(error) if error.kind() == ErrorKind::Rejected => {
            if json {
                output::print(|out| writeln!(out, "{}", rejection_json(&game, &error)))?;
            }
            if let Some(file) = delivery.file() {
                save_review(run, &mut game, &list, file)
                    .unwrap_or_else(|cause| run.job.note(cause));
            }
            return Err(error);
        }
        other => other?,
    };
    let whole = (&*game, Output::Verdict(&verdict));
    if json {
        let saved = run.save(&delivery, whole).unwrap_or(Ok(()));
        return output::print(|out| writeln!(out, "{}", verdict.json())).and(saved);
    }
    let review = verdict.has_losses().then(|| verdict.review(&game)).transpose()?;
    let losses = |out: &mut dyn Write, most| {
        review.iter().try_for_each(|review| tables::losses(out, &game, review, most))
    };
    run.deliver(&delivery, whole, || verdict.facts(), (losses, TERMINAL_ROWS))
}

/// A list whose claims no longer hold is the one that most needs a review.
fn save_review(run: &Run, game: &mut Game, list: &Source, file: (&Path, &str)) -> Result<()> {
    // Its notes have been shown.
    let review = Job::new(run.job.options().clone()).review(game, list)?;
    output::save(file.0, run.job.writer(game, Output::Review(&review), file.1)?)
}
