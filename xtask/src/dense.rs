//! `cargo xtask dense`: random games by size and density, as the literature lists them.

use anyhow::Result;
use stackmst_runtime::Random;

use crate::measure::{self, Lab, Table};

#[derive(clap::Args)]
#[command(after_help = "The cases are named like n50-d20.")]
pub(crate) struct Args {
    /// The games for each size, density and number of costs.
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    seeds: u64,
    /// The time limit of each run.
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0, value_parser = measure::seconds)]
    limit: f64,
    #[command(flatten)]
    options: measure::Options,
}

/// Vertices, and the percent of all pairs that are edges.
const SHAPES: [(u32, u32); 9] =
    [(20, 30), (20, 50), (30, 30), (30, 50), (50, 10), (50, 20), (70, 10), (70, 20), (100, 10)];
/// The distinct costs of a game, which are drawn from 1 to [`HIGHEST_COST`].
const COST_COUNTS: [usize; 3] = [3, 5, 7];
const HIGHEST_COST: u64 = 150;

pub(crate) fn run(args: Args) -> Result<()> {
    let lab = Lab::open(args.options, "dense")?;
    let mut table = Table::new(
        format!("Random games with 3, 5 and 7 costs, {} s each", args.limit),
        &["Vertices", "Density", "Proven", "Median seconds", "Most seconds", "Mean gap"],
    );
    for (vertices, percent) in SHAPES {
        if !lab.wants(&format!("n{vertices}-d{percent}")) {
            continue;
        }
        let (mut seconds, mut gaps, mut proven) = (Vec::new(), 0.0, 0);
        for (seed, count) in (0..args.seeds).flat_map(|seed| COST_COUNTS.map(|count| (seed, count)))
        {
            let costs = costs(count, seed + u64::from(vertices * percent));
            let file = lab.generate(
                &format!("dense {vertices} {percent} --cost-list {costs} --seed {seed}"),
                "csv",
            )?;
            let solved = lab.solve(&file, args.limit).run()?;
            let (answer, _) = lab.verify(&file, &solved)?;
            proven += usize::from(answer.is_optimal());
            gaps += answer.revenue.percent_below(answer.upper_bound);
            seconds.push(solved.seconds);
        }
        seconds.sort_by(f64::total_cmp);
        let games = seconds.len();
        table.push(&[
            vertices.to_string(),
            format!("{percent}%"),
            format!("{proven} of {games}"),
            format!("{:.2}", seconds[games / 2]),
            format!("{:.2}", seconds[games - 1]),
            format!("{:.2}%", gaps / games as f64),
        ]);
    }
    lab.conclude("dense.md", &[table])
}

/// A seeded list of distinct costs, with commas.
fn costs(count: usize, seed: u64) -> String {
    let mut all: Vec<u64> = (1..=HIGHEST_COST).collect();
    Random::new(seed).shuffle(&mut all);
    all[..count].iter().map(u64::to_string).collect::<Vec<_>>().join(",")
}
