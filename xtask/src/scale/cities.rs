//! The time to a given gap on street-like games, which are too wide for a proof.

use anyhow::{Result, ensure};

use super::{Bench, MOST_GROWTH};
use crate::measure::{MIB, Table, Verdict};

/// Who owns the streets, as `stackmst generate streets` names it.
pub(super) const OWNERS: [&str; 2] = ["entrant", "overbuild"];
const LEAST_GAIN: f64 = 1.8;
/// A run may take this many times the time limit: the largest has a hundred times the vertices.
const PATIENCE: f64 = 10.0;

/// One row for each of the `owners`, whose largest city has this many `corners`.
pub(super) fn table(bench: &Bench, owners: &[&str], corners: u32) -> Table {
    let mut table = Table::new(
        format!(
            "Seconds to a gap of {}% on two threads grow at most {MOST_GROWTH}-fold from a tenth of \
             {corners} vertices, and one thread takes {LEAST_GAIN} times as long",
            bench.gap
        ),
        &[
            "Case",
            "A hundredth, s",
            "A tenth, s",
            "All, s",
            "Peak, MiB",
            "Over a tenth",
            "One thread over two",
            "Verdict",
        ],
    );
    for owners in owners {
        let name = format!("city, {owners}");
        if bench.lab.wants(&name) {
            table.judge(&name, growth(bench, owners, corners));
        }
    }
    table
}

fn growth(bench: &Bench, owners: &str, corners: u32) -> Result<(Vec<String>, Verdict)> {
    let time = |corners: u32, threads: &str| {
        time_to_gap(bench, &format!("streets {corners} {owners}"), threads)
    };
    let (small, middle) = (time(corners / 100, "2")?.0, time(corners / 10, "2")?.0);
    let ((large, peak_memory), (alone, _)) = (time(corners, "2")?, time(corners, "1")?);
    let (growth, gain) = (large / middle, alone / large);
    let mut cells = [small, middle, large].map(|seconds| format!("{seconds:.2}")).to_vec();
    cells.extend([(peak_memory / MIB).to_string(), format!("{growth:.1}"), format!("{gain:.2}")]);
    Ok((
        cells,
        Verdict::of(&[(growth <= MOST_GROWTH, "growth"), (gain >= LEAST_GAIN, "too little gain")]),
    ))
}

/// The best time and the highest memory of the runs. Each answer is replayed.
fn time_to_gap(bench: &Bench, words: &str, threads: &str) -> Result<(f64, u64)> {
    let (lab, mut best) = (&bench.lab, (f64::MAX, 0));
    let file = lab.generate(words, "csv")?;
    for _ in 0..bench.runs {
        let mut job = lab.solve(&file, PATIENCE * bench.limit);
        job.command.args(["--gap", &bench.gap.to_string(), "--threads", threads]);
        let outcome = job.run()?;
        let (answer, _) = lab.verify(&file, &outcome)?;
        let is_within = answer.is_optimal() || answer.stopped.as_deref() == Some("gap");
        ensure!(is_within, "{words}: the gap is wider after {:.1} s", outcome.seconds);
        best = (best.0.min(outcome.seconds), best.1.max(outcome.peak_memory));
    }
    Ok(best)
}
