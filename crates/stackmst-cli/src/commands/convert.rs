//! `stackmst convert`

use std::path::PathBuf;

use clap::Command;
use stackmst_job::{Output, Result, Task};

use crate::run::Run;
use crate::{flags, output};

pub(super) const EXAMPLES: &str = "\
An .lp or .mps file is a mixed-integer program whose optimum is the game's.

Examples:
  stackmst convert links.xlsx links.graphml
  stackmst convert network.gml - --to json
  stackmst convert network.gml game.csv --rival-rate 1.5
  stackmst convert links.csv model.lp";

pub(super) fn arguments(command: Command) -> Command {
    command.arg(flags::path("OUT", "The file to write; - for standard output").required(true))
}

pub(super) fn run(run: &Run) -> Result<()> {
    let path: &PathBuf = run.matches.get_one("OUT").expect("it is required");
    let format = output::format(Task::Convert, path, run.job.options().text("to"))?;
    run.check_output(path)?;
    let game = run.read()?;
    output::save(path, run.job.writer(&game, Output::Network, format)?)
}
