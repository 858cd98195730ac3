//! The time limit, the memory limit and Ctrl-C, on solves that are too hard to finish.

use std::time::Duration;

use anyhow::Result;

use crate::measure::{Answer, Job, Lab, MIB, Outcome, Table, Verdict, name_of};

/// What to generate, and the engine.
const CASES: [(&str, &str); 8] = [
    ("dense 70 20 --costs 5", "auto"),
    ("dense 300 50 --costs 1000", "auto"),
    ("grid 40 40 --costs 1000", "auto"),
    ("random 20000 80000 --costs 1000", "auto"),
    ("ktree 300 7 --costs 1000", "fixed-price"),
    ("ktree 300 7 --costs 1000", "lazy-price"),
    ("ktree 300 4 --costs 1000", "i-matrix"),
    ("sp 200000 --costs 100000", "series-parallel"),
];
/// An early moment and a late one, to meet different phases.
const MOMENTS: [f64; 2] = [0.3, 3.0];
const MEMORY_LIMITS: [u64; 2] = [200 * MIB, 500 * MIB];

struct Case<'a> {
    lab: &'a Lab,
    words: &'static str,
    engine: &'static str,
}

impl Case<'_> {
    /// Solves for at most `seconds`, and has the answer verified.
    fn solve(&self, seconds: f64, prepare: impl FnOnce(&mut Job)) -> Result<(Outcome, Answer)> {
        let file = self.lab.generate(self.words, "csv")?;
        let mut job = self.lab.solve(&file, seconds);
        job.command.args(["--engine", self.engine]);
        prepare(&mut job);
        let outcome = job.run()?;
        let (answer, _) = self.lab.verify(&file, &outcome)?;
        Ok((outcome, answer))
    }
}

fn cases<'a>(lab: &'a Lab, kind: &'a str) -> impl Iterator<Item = (String, Case<'a>)> {
    let named = CASES.into_iter().map(move |(words, engine)| {
        (format!("{kind}, {}, {engine}", name_of(words)), Case { lab, words, engine })
    });
    named.filter(|(name, _)| lab.wants(name))
}

fn ending(answer: &Answer) -> &str {
    answer.stopped.as_deref().unwrap_or(&answer.status)
}

/// Judges a run that should end for `reason` within `grace` seconds of `moment`.
fn punctuality(
    run: (Outcome, Answer),
    reason: &str,
    moment: f64,
    grace: f64,
) -> (Vec<String>, Verdict) {
    let (late, ending) = (run.0.seconds - moment, ending(&run.1));
    let verdict = if late > grace || ending == reason {
        Verdict::of(&[(late <= grace, "too late")])
    } else {
        Verdict::Void(format!("ended first, as {ending}"))
    };
    (vec![moment.to_string(), format!("{late:.3}")], verdict)
}

pub(super) fn time_limits(lab: &Lab) -> Table {
    let columns = &["Case", "Limit, s", "Over it, s", "Verdict"];
    let mut table = Table::new("The time limit holds within 0.5 s", columns);
    for (name, case) in cases(lab, "time") {
        for limit in MOMENTS {
            let run = case.solve(limit, |_| ());
            table.judge(&name, run.map(|run| punctuality(run, "time-limit", limit, 0.5)));
        }
    }
    table
}

pub(super) fn memory_limits(lab: &Lab) -> Table {
    let columns = &["Case", "Limit, MiB", "Peak resident, MiB", "Ended as", "Verdict"];
    let mut table = Table::new("The memory limit holds within 20%, for 10 s", columns);
    for (name, case) in cases(lab, "memory") {
        for limit in MEMORY_LIMITS {
            let run = case.solve(10.0, |job| {
                job.command.args(["--memory-limit", &limit.to_string()]);
            });
            let judge = |(outcome, answer): (Outcome, Answer)| {
                let peak = outcome.peak_memory;
                let [limit_shown, peak_shown] =
                    [limit, peak].map(|bytes| (bytes / MIB).to_string());
                let verdict = Verdict::of(&[(peak <= limit + limit / 5, "too much memory")]);
                (vec![limit_shown, peak_shown, ending(&answer).to_owned()], verdict)
            };
            table.judge(&name, run.map(judge));
        }
    }
    table
}

pub(super) fn interrupts(lab: &Lab) -> Table {
    let columns = &["Case", "Pressed after, s", "Answer took, s", "Verdict"];
    let mut table = Table::new("Ctrl-C gets an answer within 1 s", columns);
    for (name, case) in cases(lab, "interrupt") {
        for delay in MOMENTS {
            let press = |job: &mut Job| job.interrupt_after(Duration::from_secs_f64(delay));
            let run = case.solve(delay + 10.0, press);
            table.judge(&name, run.map(|run| punctuality(run, "interrupt", delay, 1.0)));
        }
    }
    table
}
