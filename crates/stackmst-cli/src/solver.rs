//! The flags that steer a solve, and running one under them.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use signal_hook::consts::{SIGINT, SIGTERM};
use stackmst::{Engine, Settings};
use stackmst_graph::{Instance, Solution};

use crate::commands::decompose;
use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::progress::Meter;
use crate::terminal::Console;

const SOLVING: &str = "Solving";

#[derive(clap::Args)]
#[group(id = "solver")]
pub(crate) struct Solver {
    /// The engine; auto chooses for each part of the graph
    #[arg(long, value_name = "NAME", default_value_t = Engine::Auto, value_parser = engine(), help_heading = SOLVING)]
    engine: Engine,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", help_heading = SOLVING)]
    threads: Option<usize>,
    /// Stop this long after the start, with the best prices so far and a bound
    #[arg(long, value_name = "SECONDS", value_parser = duration, allow_negative_numbers = true, help_heading = SOLVING)]
    time_limit: Option<Duration>,
    /// Stay within this much memory, such as 500M or 2G [default: from the machine]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = SOLVING)]
    memory_limit: Option<u64>,
    /// Stop once the revenue is within this many percent of the bound
    #[arg(long, value_name = "PERCENT", value_parser = gap, allow_negative_numbers = true, help_heading = SOLVING)]
    gap: Option<f64>,
    /// Use this tree decomposition, numbered as `stackmst decompose` numbers it
    #[arg(long, value_name = "FILE.td", value_hint = ValueHint::FilePath, help_heading = SOLVING)]
    td: Option<PathBuf>,
    /// Start from these prices; the result earns no less
    #[arg(long, value_name = "SOLUTION", value_hint = ValueHint::FilePath, help_heading = SOLVING)]
    start: Option<PathBuf>,
}

fn engine() -> impl TypedValueParser<Value = Engine> {
    let names = PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()));
    names.try_map(|name| name.parse::<Engine>())
}

/// Splits `1.5G` into 1.5 and `g`.
fn quantity(text: &str) -> Option<(f64, String)> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let amount =
        number.trim().parse().ok().filter(|amount: &f64| amount.is_finite() && *amount >= 0.0);
    Some((amount?, text[number.len()..].to_ascii_lowercase()))
}

pub(crate) fn duration(text: &str) -> std::result::Result<Duration, &'static str> {
    /// Over thirty years, and still far from overflowing a clock.
    const FOREVER: f64 = 1e9;
    let seconds = quantity(text).and_then(|(amount, unit)| match unit.as_str() {
        "ms" => Some(amount / 1000.0),
        "" | "s" => Some(amount),
        "m" | "min" => Some(amount * 60.0),
        "h" => Some(amount * 3600.0),
        _ => None,
    });
    let seconds = seconds.ok_or("give seconds, such as 0.5 or 90, or a unit, as in 10m or 2h")?;
    Ok(Duration::from_secs_f64(seconds.min(FOREVER)))
}

fn size(text: &str) -> std::result::Result<u64, &'static str> {
    let bytes = quantity(text).and_then(|(amount, unit)| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix)?;
        Some((amount * 1024f64.powi(power as i32)) as u64)
    });
    bytes
        .filter(|&bytes| bytes >= 1 << 20)
        .ok_or("give at least 1M, with a unit, such as 500M or 2G")
}

fn gap(text: &str) -> std::result::Result<f64, &'static str> {
    let gap = text.strip_suffix('%').unwrap_or(text).parse().ok();
    gap.filter(|gap| (0.0..=100.0).contains(gap)).ok_or("give a percentage from 0 to 100")
}

/// A flag that Ctrl-C and a plain `kill` set. The handler needs no thread.
///
/// A second signal does not end the process, since `timeout` sends each signal twice.
fn cancel_on_signal() -> Arc<AtomicBool> {
    let cancel = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        // Where no handler can be set, the signal ends the process as usual.
        _ = signal_hook::flag::register(signal, Arc::clone(&cancel));
    }
    cancel
}

impl Solver {
    /// Listens for Ctrl-C from now on, unless an input could block and Ctrl-C must end the wait.
    pub(crate) fn listen_early(&self, input: &Input) -> Option<Arc<AtomicBool>> {
        let mut paths = std::iter::once(&input.file).chain(&self.td).chain(&self.start);
        paths.all(|path| path.is_file()).then(cancel_on_signal)
    }

    pub(crate) fn solve(
        &self,
        input: &Input,
        instance: &Instance,
        cancel: Option<Arc<AtomicBool>>,
        console: Console,
    ) -> Result<Solution> {
        let mut settings = Settings::builder().engine(self.engine);
        if let Some(path) = &self.td {
            settings = settings.decomposition(decompose::read_for(instance, input, path)?);
        }
        if let Some(path) = &self.start {
            settings = settings
                .start(input.prices(path, instance, console, |_, text| Failure::bad(text))?.prices);
        }
        if let Some(threads) = self.threads {
            settings = settings.threads(threads);
        }
        if let Some(bytes) = self.memory_limit {
            settings = settings.memory_limit(bytes);
        }
        if let Some(percent) = self.gap {
            settings = settings.gap(percent);
        }
        if let Some(limit) = self.time_limit {
            settings = settings.time_limit(limit.saturating_sub(console.started.elapsed()));
        }
        let meter = Arc::new(Meter::new(console.started, self.time_limit));
        if !console.quiet {
            let meter = Arc::clone(&meter);
            settings = settings.on_progress(move |progress| meter.show(progress));
        }
        let settings = settings
            .cancel(cancel.unwrap_or_else(cancel_on_signal))
            .build()
            .map_err(Failure::bad)?;
        let solution = stackmst::solve(instance, &settings);
        meter.finish();
        solution.map_err(|error| Failure::of_solve(instance, error))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_scale_their_numbers() {
        for (text, bytes) in
            [("2G", 2 << 30), ("1.5gb", 3 << 29), ("500 MiB", 500 << 20), ("2097152", 2 << 20)]
        {
            assert_eq!(size(text), Ok(bytes), "{text}");
        }
        for (text, millis) in [("0.5", 500), ("250ms", 250), ("10m", 600_000), ("1e2", 100_000)] {
            assert_eq!(duration(text), Ok(Duration::from_millis(millis)), "{text}");
        }
        for text in ["", "-1", "NaN", "inf", "2X", "G"] {
            assert!(size(text).is_err() && duration(text).is_err() && gap(text).is_err(), "{text}");
        }
    }
}
