//! `cargo xtask scale`: how a solve grows to a million vertices or to a whole city, and what a second
//! thread gains.

mod cities;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use stackmst_graph::Cost;

use crate::measure::{self, Lab, MIB, Table, Verdict, name_of};

#[derive(clap::Args)]
#[command(after_help = "The names of the cases begin with size, city or threads.")]
pub(crate) struct Args {
    /// Folders or files for the comparison of threads [default: generated families].
    #[arg(value_name = "FOLDER")]
    paths: Vec<PathBuf>,
    /// The size of the large instances; the small ones have a tenth.
    #[arg(long, default_value_t = 1_000_000, value_parser = clap::value_parser!(u32).range(100..))]
    vertices: u32,
    /// The size of the largest city; the others have a tenth and a hundredth.
    #[arg(long, default_value_t = 100_000, value_parser = clap::value_parser!(u32).range(1000..))]
    corners: u32,
    /// The gap at which a city's run ends.
    #[arg(long, value_name = "PERCENT", default_value_t = 4.0)]
    gap: f64,
    /// Take the best time of this many runs.
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The time limit of each run.
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0, value_parser = measure::seconds)]
    limit: f64,
    #[command(flatten)]
    options: measure::Options,
}

/// What to generate for a number of vertices.
const THIN: [fn(u32) -> String; 4] = [
    |vertices| format!("sp {vertices} --costs 10"),
    |vertices| format!("sp {vertices} --costs 50000"),
    |vertices| format!("grid 3 {} --costs 50000", vertices / 3),
    |vertices| format!("fan {vertices} --costs 50000"),
];
const WIDE: [&str; 4] = [
    "ktree 1000 4 --costs 7",
    "ktree 100 5 --costs 7",
    "grid 7 2000 --costs 7",
    "dense 30 20 --costs 5",
];

/// The targets. Linear time grows more than tenfold, since the large instances outgrow the caches.
const MOST_MIB: u64 = 1024;
const MOST_OVER_VERIFY: f64 = 5.0;
const MOST_GROWTH: f64 = 15.0;
/// On a thin graph, reading, presolving and writing take much of the time, on one thread. There and on
/// given files, the gain of a second thread is only reported.
const LEAST_GAIN: f64 = 1.6;

struct Bench {
    lab: Lab,
    runs: u32,
    limit: f64,
    gap: f64,
}

/// The best times and the highest memory of several runs that all ended in a proof.
struct Timing {
    revenue: Cost,
    solve: f64,
    verify: f64,
    peak_memory: u64,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let Args { runs, limit, gap, .. } = args;
    let bench = Bench { lab: Lab::open(args.options, "scale")?, runs, limit, gap };
    let lab = &bench.lab;
    let mut sizes = Table::new(
        format!(
            "Within {MOST_MIB} MiB, {MOST_OVER_VERIFY} times the time of `verify`, and {MOST_GROWTH} times that of a tenth of the size"
        ),
        &["Case", "Revenue", "Seconds", "Peak, MiB", "Over `verify`", "Over a tenth", "Verdict"],
    );
    for words in THIN {
        let (large, small) = (words(args.vertices), words(args.vertices / 10));
        let name = format!("size, {}", name_of(&large));
        if lab.wants(&name) {
            sizes.judge(&name, bench.growth(&small, &large));
        }
    }

    let mut threads = Table::new(
        format!(
            "Two threads are {LEAST_GAIN} times as fast as one on the wide families, where one takes over a second"
        ),
        &["Case", "One thread, s", "Two threads, s", "Ratio", "Verdict"],
    );
    for file in measure::instance_files(&args.paths)? {
        let name = format!("threads, {}", measure::stem(&file));
        if lab.wants(&name) {
            threads.judge(&name, bench.speed_up(&file, false));
        }
    }
    let generated = THIN.map(|words| words(args.vertices)).into_iter().chain(WIDE.map(Into::into));
    for words in generated.filter(|_| args.paths.is_empty()) {
        let name = format!("threads, {}", name_of(&words));
        if lab.wants(&name) {
            threads.judge(
                &name,
                bench.speed_up(&lab.generate(&words, "csv")?, WIDE.contains(&words.as_str())),
            );
        }
    }
    let cities = cities::table(
        &bench,
        if args.paths.is_empty() { &cities::OWNERS } else { &[] },
        args.corners,
    );
    lab.conclude("scale.md", &[sizes, threads, cities])
}

impl Bench {
    fn time(&self, file: &Path, flags: &[&str]) -> Result<Timing> {
        let mut best =
            Timing { revenue: Cost::ZERO, solve: f64::MAX, verify: f64::MAX, peak_memory: 0 };
        for _ in 0..self.runs {
            let mut job = self.lab.solve(file, self.limit);
            job.command.args(flags);
            let outcome = job.run()?;
            let (answer, verify) = self.lab.verify(file, &outcome)?;
            ensure!(answer.is_optimal(), "not proven after {:.1} s", outcome.seconds);
            best = Timing {
                revenue: answer.revenue,
                solve: best.solve.min(outcome.seconds),
                verify: best.verify.min(verify),
                peak_memory: best.peak_memory.max(outcome.peak_memory),
            };
        }
        Ok(best)
    }

    fn growth(&self, small: &str, large: &str) -> Result<(Vec<String>, Verdict)> {
        let small = self.time(&self.lab.generate(small, "csv")?, &[])?;
        let large = self.time(&self.lab.generate(large, "csv")?, &[])?;
        let (over_verify, over_small) = (large.solve / large.verify, large.solve / small.solve);
        let cells = vec![
            large.revenue.to_string(),
            format!("{:.2}", large.solve),
            (large.peak_memory / MIB).to_string(),
            format!("{over_verify:.1}"),
            format!("{over_small:.1}"),
        ];
        let verdict = Verdict::of(&[
            (large.peak_memory <= MOST_MIB * MIB, "memory"),
            (over_verify <= MOST_OVER_VERIFY, "time against `verify`"),
            (over_small <= MOST_GROWTH, "growth"),
        ]);
        Ok((cells, verdict))
    }

    fn speed_up(&self, file: &Path, has_target: bool) -> Result<(Vec<String>, Verdict)> {
        let (one, two) =
            (self.time(file, &["--threads", "1"])?, self.time(file, &["--threads", "2"])?);
        ensure!(one.revenue == two.revenue, "optima {} and {} differ", one.revenue, two.revenue);
        let ratio = one.solve / two.solve;
        let verdict = if !has_target {
            Verdict::Void("no target".to_owned())
        } else if one.solve > 1.0 {
            Verdict::of(&[(ratio >= LEAST_GAIN, "too little gain")])
        } else {
            Verdict::Void("under a second".to_owned())
        };
        Ok(([one.solve, two.solve, ratio].map(|figure| format!("{figure:.2}")).to_vec(), verdict))
    }
}
