//! `stackmst report`

use clap::Command;
use stackmst_job::{
    Depth, Error, ErrorKind, Game, Group, Output, Prices, Result, Subject, Task, is_standard,
};

use crate::run::{Run, all_saved};
use crate::terminal::facts;
use crate::{flags, output};

pub(super) const EXAMPLES: &str = "\
Examples:
  stackmst report links.csv --output links.html
  stackmst report links.xlsx --explain --currency EUR --output links.html
  stackmst report network.graphml solution.json --output network.svg";

pub(super) fn arguments(command: Command) -> Command {
    let help = "Prices to show; without them, the instance is solved first";
    let solving = [Group::Solving, Group::WhatIf].map(|group| flags::names(Task::Report, group));
    let solving = solving.into_iter().flatten().chain(["publish", "curve"]);
    command.arg(flags::path("SOLUTION", help).conflicts_with_all(solving))
}

pub(super) fn run(run: &Run) -> Result<()> {
    let options = run.job.options();
    let path =
        options.path("output").ok_or_else(|| Error::input("name the report with --output"))?;
    if run.matches.contains_id("cut") && !options.is_on("explain") {
        return Err(Error::input("--cut needs --explain"));
    }
    let format = output::format(Task::Report, path, None)?;
    let save = |game: &Game, subject: Subject| {
        output::save(path, run.job.writer(game, Output::Report(subject), format)?)
    };
    if let Some(source) = run.source("SOLUTION")? {
        let mut game = run.read()?;
        let verdict =
            run.job.clone().assessing(Depth::Quick).verify(&mut game, Prices::File(source));
        return save(
            &game,
            Subject::Verdict(&verdict.map_err(|error| error.of_kind(ErrorKind::Input))?),
        );
    }
    let game = &*run.read_to_solve(Some(format))?;
    let (saved, summary, unsaved) = if options.is_on("explain") {
        let found = run.watch(game, |job| job.assessing(Depth::Full).explain(game))?;
        (save(game, Subject::Explained(&found)), game.explained_summary(&found), found.unsaved)
    } else {
        let depth = if game.is_plain() { Depth::Quick } else { Depth::Full };
        let solved = run.watch(game, |job| job.assessing(depth).solve(game))?;
        (save(game, Subject::Solved(&solved)), game.solved_summary(&solved), solved.unsaved)
    };
    if !is_standard(path) {
        output::print(|out| facts(out, &run.timed(summary)))?;
    }
    saved.and(all_saved(unsaved))
}
