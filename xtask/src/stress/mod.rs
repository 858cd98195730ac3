//! `cargo xtask stress`: many runs of one game against each other, where brute force cannot go.
//!
//! Each seeded game is solved by each fast engine, under random tunings, on several threads, in
//! another row order, in little memory, with a proof, stopped early and resumed. No run may panic,
//! the proof must check, and no profit may pass any bound.
//!
//! Random tunings bring a game of seconds through the methods of a run of hours.
//!
//! Run it in the default profile, which checks every sum for overflow.

mod games;
mod runs;

use std::fs::File;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use stackmst_formats::{Format, Network};

/// A run gets the time limit once more for this many edges.
const EDGES_PER_LIMIT: usize = 400;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Start no game after this long.
    #[arg(long, default_value_t = 60)]
    seconds: u64,
    /// The seed of the first game. The next ones count up from it.
    #[arg(long, alias = "seed", value_name = "SEED", default_value_t = 0)]
    first: u64,
    /// Stop after this many games.
    #[arg(long, value_name = "N", default_value_t = u64::MAX, hide_default_value = true)]
    games: u64,
    /// The time limit of each run on a small game. A larger game gets more.
    #[arg(long, value_name = "MS", default_value_t = 250)]
    run_millis: u64,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let (started, limit) = (Instant::now(), Duration::from_millis(args.run_millis));
    let (mut games, mut faulty, mut runs, mut optimal) = (0, 0, 0, 0);
    while games < args.games && (games == 0 || started.elapsed().as_secs() < args.seconds) {
        let seed = args.first.wrapping_add(games);
        let games::Case { name, instance } = games::case(seed)?;
        let mut trial = runs::Trial::new(
            &instance,
            seed,
            limit * (1 + instance.edge_count() / EDGES_PER_LIMIT) as u32,
        );
        let outcome = trial.hold();
        (games, runs, optimal) = (games + 1, runs + trial.runs, optimal + trial.optimal);
        if let Err(fault) = outcome {
            faulty += 1;
            let folder = crate::target().join("stress");
            std::fs::create_dir_all(&folder)?;
            let path = folder.join(format!("{seed}.csv"));
            Network::from(instance).write(File::create(&path)?, Format::Csv)?;
            println!("seed {seed} ({name}): {fault:#}\n  the game is in {}", path.display());
        }
    }
    let next = args.first.wrapping_add(games);
    println!("{games} games, {runs} runs, {optimal} of them optimal; the next seed is {next}");
    ensure!(faulty == 0, "{faulty} game(s) show a fault; repeat one with --first SEED --games 1");
    Ok(())
}
