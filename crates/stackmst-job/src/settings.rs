//! The solver's settings, from a job's options.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use stackmst::{Engine, Settings, SettingsBuilder, parse_bytes};
use stackmst_formats::{SolutionFormat, write_atomically, write_solution};

use crate::decomposition::{graph_of, read_decomposition};
use crate::error::{Error, ErrorKind, Result};
use crate::game::Game;
use crate::job::{Depth, Job};
use crate::options::quantity::{count, duration, percentage};

/// The share of the time limit after which the curve of a budget has its turn.
const SHARE_BEFORE_CURVE: f64 = 0.5;

impl Job {
    /// Refuses settings that no solve would take.
    pub fn check(&self) -> Result<()> {
        self.limits()?.build().map(drop).map_err(Error::input)
    }

    pub(crate) fn engine(&self) -> Result<Option<Engine>> {
        self.options.parsed("engine", |name| name.parse().map_err(|error| format!("{error}")))
    }

    /// The settings that hold for any game.
    pub(crate) fn limits(&self) -> Result<SettingsBuilder> {
        let (options, mut settings) = (&self.options, self.settings.clone());
        let bytes = |text: &str| parse_bytes(text).map_err(|error| error.to_string());
        let threads = options.parsed("threads", count)?.map(|own| own.try_into().unwrap_or(0));
        settings = with(settings, self.engine()?, SettingsBuilder::engine);
        settings = with(settings, threads, SettingsBuilder::threads);
        settings =
            with(settings, options.parsed("time-limit", duration)?, SettingsBuilder::time_limit);
        settings =
            with(settings, options.parsed("memory-limit", bytes)?, SettingsBuilder::memory_limit);
        settings =
            with(settings, options.parsed("work-limit", count)?, SettingsBuilder::work_limit);
        Ok(with(settings, options.parsed("gap", percentage)?, SettingsBuilder::gap))
    }

    /// The settings for a solve of a changed game, which no forced engine or gap is meant for.
    pub(crate) fn further_limits(&self) -> Result<SettingsBuilder> {
        Ok(self.limits()?.engine(Engine::Auto).gap(0.0).on_progress(|_| ()))
    }

    /// The limits, with the files that belong to `game`.
    pub(crate) fn settings_for(&self, game: &Game) -> Result<Settings> {
        let mut settings = self.limits()?;
        let has_curve =
            self.depth() == Some(Depth::Full) && game.instance().rules().budget.is_some();
        if let Some(limit) = self.options.duration("time-limit").filter(|_| has_curve) {
            settings = settings.time_limit(limit.mul_f64(SHARE_BEFORE_CURVE));
        }
        if let Some(source) = self.options.source("td") {
            let graph = graph_of(game.instance());
            settings =
                settings.decomposition(read_decomposition(&graph, source, ErrorKind::Input)?);
        }
        if let Some(source) = self.options.source("start") {
            let list = self.prices(game, source)?;
            if list.profit.is_some() && !game.is_about_profit() {
                self.note("the start is about profit, but without --own-cost-column or --undercut this run is about revenue");
            }
            settings = settings.start(list.prices);
        }
        if let Some(path) = self.options.path("checkpoint") {
            settings = self.with_checkpoint(settings, game, path)?;
        }
        settings.build().map_err(Error::input)
    }

    /// Has the solve keep `path` current. A write that fails costs a warning, and never the run.
    fn with_checkpoint(
        &self,
        settings: SettingsBuilder,
        game: &Game,
        path: &Path,
    ) -> Result<SettingsBuilder> {
        let format = SolutionFormat::from_extension(path).unwrap_or(SolutionFormat::Json);
        game.network.check_solution_fits(format).map_err(|error| Error::unwritable(path, error))?;
        // The instance is not worth holding twice, unless more than it is shown.
        let network = (format != SolutionFormat::Json || !game.routes.is_empty())
            .then(|| game.network.clone());
        let job = self.clone();
        let (path, failing) = (path.to_owned(), AtomicBool::new(false));
        Ok(settings.on_checkpoint(move |instance, solution| {
            let written = write_atomically(&path, |file| match &network {
                Some(network) => network.write_solution(file, solution, format),
                None => write_solution(file, instance, solution, format),
            });
            if let (false, Err(error)) = (failing.swap(written.is_err(), Relaxed), written) {
                job.warn(format_args!("cannot write the checkpoint {}: {error}", path.display()));
            }
        }))
    }
}

fn with<T>(
    settings: SettingsBuilder,
    value: Option<T>,
    set: fn(SettingsBuilder, T) -> SettingsBuilder,
) -> SettingsBuilder {
    value.into_iter().fold(settings, set)
}
