//! The flags that steer a solve, and running one under them.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use stackmst::{
    Engine, Explanation, Proof, Settings, SettingsBuilder, SolveError, WIDTH_LIMIT, parse_bytes,
};
use stackmst_formats::{SolutionFormat, write_atomically, write_solution};
use stackmst_graph::{Cost, Instance, Solution, Status, Stop};

use crate::decomposition;
use crate::failure::{Failure, Result};
use crate::input::{Input, is_standard};
use crate::output::cancel_on_signal;
use crate::progress::Meter;
use crate::quantity::{duration, percentage};
use crate::summary::objective;
use crate::terminal::{Console, Style, harmless, tell};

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
    #[arg(long, value_name = "SIZE", value_parser = parse_bytes, help_heading = SOLVING)]
    memory_limit: Option<u64>,
    /// Stop once the result is within this many percent of the bound
    #[arg(long, value_name = "PERCENT", value_parser = percentage::<f64>, allow_negative_numbers = true, help_heading = SOLVING)]
    gap: Option<f64>,
    /// Use this tree decomposition, numbered as `stackmst decompose` numbers it
    #[arg(long, value_name = "FILE.td", value_hint = ValueHint::FilePath, help_heading = SOLVING)]
    td: Option<PathBuf>,
    /// Start from these prices; the result earns no less
    #[arg(long, value_name = "SOLUTION", value_hint = ValueHint::FilePath, help_heading = SOLVING)]
    start: Option<PathBuf>,
    /// Keep the best answer so far in this file, which --start takes
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = SOLVING)]
    pub(crate) checkpoint: Option<PathBuf>,
}

fn engine() -> impl TypedValueParser<Value = Engine> {
    let names = PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name()));
    names.try_map(|name| name.parse::<Engine>())
}

/// Has the solve keep `path` current. A write that fails costs a warning, and never the run.
fn with_checkpoint(
    settings: SettingsBuilder,
    path: &Path,
    input: &Input,
) -> Result<SettingsBuilder> {
    if is_standard(path) || path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Failure::bad(format_args!("--checkpoint: {} is no file", path.display())));
    }
    input.check_output(path)?;
    let format = SolutionFormat::from_extension(path).unwrap_or(SolutionFormat::Json);
    let (path, failing) = (path.to_owned(), AtomicBool::new(false));
    Ok(settings.on_checkpoint(move |instance, solution| {
        let written =
            write_atomically(&path, |file| write_solution(file, instance, solution, format));
        if let (false, Err(error)) = (failing.swap(written.is_err(), Relaxed), written) {
            let text = format!("cannot write the checkpoint {}: {error}", path.display());
            tell(Style::Caution, "warning", &harmless(&text));
        }
    }))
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
        let solve = |settings: &Settings| stackmst::solve(instance, settings);
        let solution = self.run(input, instance, cancel, console, solve)?;
        self.note_width(&solution, console);
        Ok(solution)
    }

    pub(crate) fn solve_with_proof<'a>(
        &self,
        input: &Input,
        instance: &'a Instance,
        cancel: Option<Arc<AtomicBool>>,
        console: Console,
    ) -> Result<(Solution, Proof<'a>)> {
        let solve = |settings: &Settings| stackmst::solve_with_proof(instance, settings);
        let (solution, proof) = self.run(input, instance, cancel, console, solve)?;
        self.note_width(&solution, console);
        Ok((solution, proof))
    }

    pub(crate) fn explain(
        &self,
        input: &Input,
        instance: &Instance,
        cut: Cost,
        cancel: Option<Arc<AtomicBool>>,
        console: Console,
    ) -> Result<Explanation> {
        let explain = |settings: &Settings| stackmst::explain(instance, settings, cut);
        let found = self.run(input, instance, cancel, console, explain)?;
        self.note_width(&found.solution, console);
        Ok(found)
    }

    /// Calls the library with the settings of the flags, and shows its progress.
    fn run<T>(
        &self,
        input: &Input,
        instance: &Instance,
        cancel: Option<Arc<AtomicBool>>,
        console: Console,
        call: impl FnOnce(&Settings) -> std::result::Result<T, SolveError>,
    ) -> Result<T> {
        let mut settings = Settings::builder().engine(self.engine);
        if let Some(path) = &self.td {
            settings = settings.decomposition(decomposition::read_for(instance, input, path)?);
        }
        if let Some(path) = &self.start {
            let list = input.prices(path, instance, console, |_, text| Failure::bad(text))?;
            if list.profit.is_some() && !instance.maximizes_profit() {
                console.note("the start is about profit, but without --own-cost-column or --undercut this run is about revenue");
            }
            settings = settings.start(list.prices);
        }
        if let Some(path) = &self.checkpoint {
            settings = with_checkpoint(settings, path, input)?;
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
            settings = settings.time_limit(limit).time_limit_from(console.started);
        }
        let meter = Arc::new(Meter::new(console.started, self.time_limit, objective(instance)));
        if !console.quiet {
            let meter = Arc::clone(&meter);
            settings = settings.on_progress(move |progress| meter.show(progress));
        }
        let settings = settings
            .cancel(cancel.unwrap_or_else(cancel_on_signal))
            .build()
            .map_err(Failure::bad)?;
        let outcome = call(&settings);
        meter.finish();
        outcome.map_err(|error| Failure::of_solve(instance, error))
    }

    /// Says so if width was the true cause of a stop for memory.
    fn note_width(&self, solution: &Solution, console: Console) {
        if solution.status != Status::Feasible(Stop::MemoryLimit) || !solution.stats.too_wide {
            return;
        }
        let (engine, width) = (self.engine, solution.stats.width);
        console.note(match engine {
            Engine::Auto => format!(
                "at width {width} the graph is too wide for tables, and the other methods need more memory"
            ),
            _ => format!(
                "at width {width} the graph is too wide for the {engine} engine, with any memory; tables end at width {WIDTH_LIMIT}, and --engine auto goes on without them"
            ),
        });
    }
}
