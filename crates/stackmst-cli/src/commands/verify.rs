//! `stackmst verify`

use clap::Command;
use stackmst_job::{ErrorKind, Prices, Result, rejection_json};

use crate::run::Run;
use crate::terminal::facts;
use crate::{flags, output};

pub(super) const EXAMPLES: &str = "\
The replay confirms a revenue. Only --proof shows that no prices earn more.
A price list needs only the edges that are for sale:
  u,v,price
  Oslo,Bergen,11.90

Examples:
  stackmst verify links.csv solution.json
  stackmst verify links.csv my-prices.csv --ties rival --json
  stackmst verify next-year.csv solution.json --replay
  stackmst verify links.csv solution.json --proof links.proof";

pub(super) fn arguments(command: Command) -> Command {
    let help = "A solution in JSON, or a table of prices; - for standard input";
    command.arg(flags::path("SOLUTION", help).required(true))
}

pub(super) fn run(run: &Run) -> Result<()> {
    let (mut game, json) = (run.read()?, run.job.options().is_on("json"));
    let prices = Prices::File(run.source("SOLUTION")?.expect("it is required"));
    match run.job.verify(&mut game, prices) {
        Ok(verdict) if json => output::print(|out| writeln!(out, "{}", verdict.json())),
        Ok(verdict) => output::print(|out| facts(out, &verdict.facts())),
        Err(error) if json && error.kind() == ErrorKind::Rejected => {
            output::print(|out| writeln!(out, "{}", rejection_json(&game, &error))).and(Err(error))
        }
        Err(error) => Err(error),
    }
}
