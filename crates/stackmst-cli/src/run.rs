//! One run of a command: its job, tied to the standard streams, the clock and Ctrl-C.

use std::io::{self, IsTerminal, Read, Write};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use clap::ArgMatches;
use stackmst::Settings;
use stackmst_job::{Error, Fact, Game, Job, Kind, Output, Result, Source, Task, is_standard};

use crate::progress::Meter;
use crate::terminal::{facts, show_note};
use crate::{flags, heap, output};

pub(crate) struct Run<'a> {
    pub(crate) job: Job,
    pub(crate) matches: &'a ArgMatches,
    /// Time limits count from here.
    pub(crate) started: Instant,
    task: Task,
    /// The files that are named without a flag.
    arguments: Vec<PathBuf>,
}

/// The places for a result, each with its format.
pub(crate) struct Delivery {
    file: Option<(PathBuf, &'static str)>,
    prints_json: bool,
}

/// A file, or for `-` all that standard input holds.
fn source(path: &Path) -> Result<Source> {
    const NAME: &str = "standard input";
    if !is_standard(path) {
        return Ok(Source::file(path));
    }
    let loaded = stackmst_formats::load(io::stdin().lock());
    let bytes = loaded.map_err(|error| Error::input(format_args!("{NAME}: {error}")))?;
    Ok(Source::bytes(NAME, bytes))
}

impl<'a> Run<'a> {
    /// Refuses, before it reads anything but a configuration, an output that cannot be written.
    pub(crate) fn new(task: Task, matches: &'a ArgMatches, started: Instant) -> Result<Run<'a>> {
        let mut options = flags::options(matches, task)?;
        heap::suit_limit(&options);
        let given = ["FILE", "SOLUTION"].map(|name| matches.try_get_one::<PathBuf>(name));
        let arguments = Vec::from_iter(given.into_iter().flatten().flatten().cloned());
        let from_stdin =
            options.files(task, Kind::Input).filter(|(_, own)| is_standard(own.name()));
        let from_stdin = Vec::from_iter(from_stdin.map(|(name, _)| name));
        if from_stdin.len() + arguments.iter().filter(|path| is_standard(path)).count() > 1 {
            return Err(Error::input("only one file can come from standard input"));
        }
        Job::new(options.clone()).check_outputs(task, &arguments)?;
        for name in from_stdin {
            let piped = if name == "proof" { piped_proof() } else { source(Path::new("-")) };
            options.attach(name, piped?)?;
        }
        Ok(Run { job: Job::new(options).on_note(show_note), matches, started, task, arguments })
    }

    /// The file that the argument `name` stands for.
    pub(crate) fn source(&self, name: &str) -> Result<Option<Source>> {
        self.matches.get_one::<PathBuf>(name).map(|path| source(path)).transpose()
    }

    pub(crate) fn network(&self) -> Result<Source> {
        source(&self.arguments[0])
    }

    /// Refuses an output that is named without a flag, as [`Run::new`] refuses the others.
    pub(crate) fn check_output(&self, path: &Path) -> Result<()> {
        let others =
            self.job.options().files(self.task, Kind::Input).filter_map(|(_, own)| own.path());
        stackmst_job::check_output(path, others.chain(self.arguments.iter().map(PathBuf::as_path)))
    }

    /// Reads the game, and leaves it for the end of the process to free.
    pub(crate) fn read(&self) -> Result<ManuallyDrop<Game>> {
        self.job.read(&self.network()?).map(ManuallyDrop::new)
    }

    /// Reads the game for a solve, and refuses a result that its file could not hold.
    ///
    /// It listens for Ctrl-C meanwhile, unless an input could block and Ctrl-C must end the wait.
    pub(crate) fn read_to_solve(&self, format: Option<&str>) -> Result<ManuallyDrop<Game>> {
        self.job.check()?;
        let others =
            self.job.options().files(self.task, Kind::Input).filter_map(|(_, own)| own.path());
        if others.chain([self.arguments[0].as_path()]).all(Path::is_file) {
            output::cancel_on_signal();
        }
        let game = self.read()?;
        format.map_or(Ok(()), |format| self.job.check_fits(&game, self.task, format))?;
        Ok(game)
    }

    /// Lets `work` solve `game`, while progress is shown and Ctrl-C stops it.
    pub(crate) fn watch<T>(&self, game: &Game, work: impl FnOnce(Job) -> Result<T>) -> Result<T> {
        let options = self.job.options();
        let meter =
            Arc::new(Meter::new(self.started, options.duration("time-limit"), game.objective()));
        let mut settings =
            Settings::builder().time_limit_from(self.started).cancel(output::cancel_on_signal());
        if !options.is_on("quiet") {
            let meter = Arc::clone(&meter);
            settings = settings.on_progress(move |progress| meter.show(progress));
        }
        let listener = Arc::clone(&meter);
        let job = self.job.clone().with_settings(settings).on_note(move |note| {
            listener.clear();
            show_note(note);
        });
        let outcome = work(job);
        meter.clear();
        outcome
    }

    /// Where `--json` and `--output` send the result.
    pub(crate) fn delivery(&self) -> Result<Delivery> {
        let (path, json) = (self.job.options().path("output"), self.job.options().is_on("json"));
        let prints_json = json || path.is_some_and(is_standard);
        let file = path.filter(|path| !is_standard(path)).map(|path| {
            let format = self.task.format_of(path, ", or add --json");
            format
                .or_else(|error| json.then_some("json").ok_or(error))
                .map(|own| (path.into(), own))
        });
        Ok(Delivery { file: file.transpose()?, prints_json })
    }

    /// Writes `result` to its file, if it has one.
    pub(crate) fn save(
        &self,
        delivery: &Delivery,
        (game, result): (&Game, Output<'_>),
    ) -> Option<Result<()>> {
        let (path, format) = delivery.file()?;
        Some(self.job.writer(game, result, format).and_then(|write| output::save(path, write)))
    }

    /// Writes `result` to its places. People get the `summary`, and unless a file has them, the
    /// `tables` with at most so many rows: on a terminal, `terminal_rows`.
    ///
    /// If the file fails after all, standard output still gets the whole result.
    pub(crate) fn deliver(
        &self,
        delivery: &Delivery,
        (game, result): (&Game, Output<'_>),
        summary: impl FnOnce() -> Vec<Fact>,
        (tables, terminal_rows): (impl FnOnce(&mut dyn Write, usize) -> io::Result<()>, usize),
    ) -> Result<()> {
        let saved = self.save(delivery, (game, result));
        if delivery.prints_json {
            output::print(self.job.writer(game, result, "json")?)?;
        } else {
            output::print(|out| {
                facts(out, &summary())?;
                match saved {
                    Some(Ok(())) => Ok(()),
                    None if io::stdout().is_terminal() => tables(out, terminal_rows),
                    _ => tables(out, usize::MAX),
                }
            })?;
        }
        saved.unwrap_or(Ok(()))
    }

    /// A solve's `summary`, with the time since the start.
    pub(crate) fn timed(&self, mut summary: Vec<Fact>) -> Vec<Fact> {
        summary.push(Fact::new("time", format!("{:.3} s", self.started.elapsed().as_secs_f64())));
        summary
    }
}

impl Delivery {
    /// Whether standard output gets the text for people.
    pub(crate) fn is_for_people(&self) -> bool {
        !self.prints_json
    }

    /// Its file, and the format of that.
    pub(crate) fn file(&self) -> Option<(&Path, &'static str)> {
        self.file.as_ref().map(|(path, format)| (path.as_path(), *format))
    }

    /// The format of its file.
    pub(crate) fn format(&self) -> Option<&'static str> {
        self.file.as_ref().map(|(_, format)| *format)
    }
}

/// A proof is compressed, which the readers of networks would refuse.
fn piped_proof() -> Result<Source> {
    let mut bytes = Vec::new();
    let read = io::stdin().take(stackmst_formats::limits::MAX_FILE_BYTES).read_to_end(&mut bytes);
    read.map_err(|error| Error::input(format_args!("standard input: {error}")))?;
    Ok(Source::bytes("standard input", bytes))
}

/// Fails with the first of the files that could not be written.
pub(crate) fn all_saved(unsaved: Vec<Error>) -> Result<()> {
    unsaved.into_iter().next().map_or(Ok(()), Err)
}
