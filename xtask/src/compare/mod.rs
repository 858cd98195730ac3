//! `cargo xtask compare`: stackmst and the branch-and-cut baseline, one run at a time.

mod baseline;
mod plot;
mod score;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::measure::{self, Lab, Table};
use baseline::{Baseline, MODELS};
use plot::Plot;
use score::{Contest, Score};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Folders of CSV instances, or single files [default: datasets/ and generated families].
    #[arg(value_name = "FOLDER")]
    paths: Vec<PathBuf>,
    /// The time limit of each run.
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0, value_parser = measure::seconds)]
    limit: f64,
    #[command(flatten)]
    options: measure::Options,
}

const FAMILIES: [&str; 17] = [
    "sp 100 --costs 1000",
    "sp 1000 --costs 5",
    "sp 1000 --costs 10000",
    "ktree 100 3 --costs 1000",
    "ktree 100 4 --costs 7",
    "ktree 1000 4 --costs 3",
    "ktree 100 5 --costs 7",
    "grid 4 50 --costs 7",
    "grid 5 40 --costs 1000",
    "grid 10 10 --costs 3",
    "dense 20 30 --costs 5",
    "dense 50 10 --costs 5",
    "dense 50 20 --costs 7",
    "ktree 100 5 --costs 1000000",
    "grid 10 10 --costs 1000000",
    "cover dodecahedron",
    "cover random 40",
];

const METHOD: &str = "\
The baseline is this project's own branch-and-cut on SCIP. Its separation runs in Python, it skips
the LP on very large programs, and it uses one thread. Each instance counts the best time, revenue
and bound of its `lifted` and `directed` models. Its time is its own clock, without the start of
Python. The time of stackmst is that of the whole process, on all cores. A run without a proof
counts as the time limit.";

const COLUMNS: &[&str] = &[
    "Instance",
    "Revenue",
    "Gap",
    "Seconds",
    "Baseline revenue",
    "Baseline gap",
    "Baseline seconds",
    "Ratio",
];

pub(crate) fn run(args: Args) -> Result<()> {
    let lab = Lab::open(args.options, "compare")?;
    let files = instances(&lab, &args.paths)?;
    let baseline = Baseline::install()?;
    let mut table = Table::new("Instances", COLUMNS);
    let (mut contests, mut faults) = (Vec::new(), String::new());
    for file in files {
        match contest(&lab, &baseline, &file, args.limit) {
            Ok(contest) => {
                table.push(&cells(&contest));
                contests.push(contest);
            }
            Err(error) => faults += &format!("- `{}`: {error:#}\n", measure::stem(&file)),
        }
    }
    ensure!(!contests.is_empty(), "nothing was compared:\n{faults}");

    let mut summary = score::summary(&contests, args.limit);
    if !faults.is_empty() {
        summary += &format!("\n## Faults, left out of the figures\n\n{faults}");
    }
    let plot = Plot { contests: &contests, limit: args.limit };
    std::fs::write(lab.output.join("proven.svg"), plot.to_string())?;
    std::fs::write(lab.output.join("table.md"), table.to_string())?;
    let text = format!("{METHOD}\n{}\n\n{summary}", measure::machine());
    std::fs::write(lab.output.join("summary.md"), text)?;
    println!("\n{summary}\nwrote summary.md, table.md and proven.svg in {}", lab.output.display());
    ensure!(faults.is_empty(), "some runs failed or disagree");
    Ok(())
}

fn instances(lab: &Lab, paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = measure::instance_files(paths)?;
    if paths.is_empty() {
        files = measure::instance_files(&[crate::root().join("datasets")])?;
        for words in FAMILIES {
            files.push(lab.generate(words, "csv")?);
        }
    }
    files.retain(|file| lab.wants(&measure::stem(file)));
    ensure!(!files.is_empty(), "there is no CSV instance to compare on");
    Ok(files)
}

fn contest(lab: &Lab, baseline: &Baseline, file: &Path, limit: f64) -> Result<Contest> {
    let outcome = lab.solve(file, limit).run()?;
    let (answer, _) = lab.verify(file, &outcome).context("stackmst")?;
    let ours = Score::new(&answer, outcome.seconds, limit);
    let mut theirs = Score::without_answer(limit);
    for model in MODELS {
        if let Some(answer) = baseline.solve(lab, file, model, limit).context("the baseline")? {
            // Its clock is rounded to milliseconds.
            let seconds = answer.seconds.context("the baseline gives no time")?.max(0.0005);
            theirs = theirs.best_of(Score::new(&answer, seconds, limit));
        }
    }
    let contest = Contest { name: measure::stem(file), ours, theirs };
    ensure!(contest.agrees(), "DISAGREEMENT: stackmst has {ours:?}, the baseline {theirs:?}");
    Ok(contest)
}

fn cells(contest: &Contest) -> Vec<String> {
    let side = |score: Score| {
        let gap = if score.proven { "proven".to_owned() } else { format!("{:.2}%", score.gap()) };
        vec![score.revenue.to_string(), gap, format!("{:.4}", score.seconds)]
    };
    let (name, ratio) = (contest.name.clone(), format!("{:.1}", contest.ratio()));
    [vec![name], side(contest.ours), side(contest.theirs), vec![ratio]].concat()
}
