//! A job, whose options Python has given as the command's flags would.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use stackmst::{SettingsBuilder, TreeDecomposition};
use stackmst_formats::{Preview, write_atomically};
use stackmst_job::{
    Depth, Error, Game, Group, OPTIONS, Options, Output, Prices, Solved, Source, Task,
};

use crate::amount::{self, ByEdge, Decimal, optional_decimal};
use crate::error::{bad_input, raised};
use crate::explanation::Explanation;
use crate::network::{Network, RuleRows, rule_rows};
use crate::snapshot::to_json;
use crate::solution::Solution;
use crate::subject::Held;
use crate::table::Table;
use crate::watch::{Outcome, Watch};
use crate::worker::{Worker, apart, detached};

/// Options for a terminal. Python has objects in their place.
const NOT_KEYWORDS: [&str; 5] = ["output", "json", "to", "explain", "prices"];

fn task(name: &str) -> PyResult<Task> {
    let mut tasks = OPTIONS.iter().flat_map(|spec| spec.tasks);
    tasks.find(|task| task.name() == name).copied().ok_or_else(|| bad_input("no such task"))
}

/// The flag of a keyword of `task`, its kind, and whether only the reader of a network takes it.
#[pyfunction]
pub(crate) fn find_option(task: &str, keyword: &str) -> Option<(&'static str, &'static str, bool)> {
    let name = Options::find(keyword).filter(|spec| !NOT_KEYWORDS.contains(&spec.name))?.name;
    let mut twins = OPTIONS.iter().filter(|spec| spec.name == name);
    let spec = twins.find(|spec| spec.tasks.iter().any(|own| own.name() == task))?;
    Some((name, spec.kind.name(), spec.is_reading && spec.group != Group::PriceLists))
}

/// The file appears whole or not at all.
#[pyfunction]
pub(crate) fn write_bytes(py: Python<'_>, path: PathBuf, bytes: &[u8]) -> PyResult<()> {
    detached(py, || {
        let written = write_atomically(&path, |file| file.write_all(bytes));
        written.map_err(|error| Error::unwritable(&path, error))
    })
}

fn source(input: &Bound<'_, PyAny>) -> PyResult<Source> {
    if let Ok(table) = input.cast::<Table>() {
        return Ok(table.get().source.clone());
    }
    Ok(match input.extract::<(String, Bound<'_, PyBytes>)>() {
        Ok((name, bytes)) => Source::bytes(name, bytes.as_bytes().to_vec()),
        Err(_) => Source::file(input.extract::<PathBuf>()?),
    })
}

/// The game under a file's rules, the prices, what was shown, the proven bound, and those rules.
type Verdict<'py> = (Network, amount::Prices<'py>, &'static str, Option<Decimal<'py>>, RuleRows);

#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct Job {
    task: Task,
    job: stackmst_job::Job,
    settings: SettingsBuilder,
    watcher: Py<PyAny>,
}

impl Job {
    fn watch<'a, 'py>(&'a self, py: Python<'py>) -> (stackmst_job::Job, Watch<'a, 'py>) {
        Watch::over(self.job.clone(), self.settings.clone(), self.watcher.bind(py))
    }

    /// Does work that has no answer before its end, and tells its notes.
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(stackmst_job::Job) -> stackmst_job::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (job, watch) = self.watch(py);
        let (answer, told) = (apart(py, move || work(job)), watch.tell());
        answer.and_then(|answer| told.map(|_| answer))
    }

    /// Does work that can be stopped with its best answer so far.
    fn search<T: Send + 'static>(
        &self,
        py: Python<'_>,
        network: &Network,
        work: impl FnOnce(&stackmst_job::Job, &Game) -> stackmst_job::Result<T> + Send + 'static,
    ) -> PyResult<Outcome<T>> {
        let ((job, watch), game) = (self.watch(py), Arc::clone(&network.0));
        watch.follow(Worker::start(move || work(&job, &game))?)
    }
}

/// The files that could not be written. Python warns of them, since an exception would lose the answer.
fn unsaved(errors: &[Error]) -> Vec<String> {
    errors.iter().map(Error::to_string).collect()
}

#[pymethods]
impl Job {
    /// `options` are flags with their texts or inputs, and the settings that are no flags.
    #[new]
    fn new(
        task: &str,
        options: Vec<(String, Bound<'_, PyAny>)>,
        watcher: Py<PyAny>,
    ) -> PyResult<Job> {
        let (task, mut settings) = (self::task(task)?, SettingsBuilder::default());
        let (mut all, mut keeps_proof) = (Options::default(), false);
        for (name, value) in options {
            match &*name {
                "start prices" => {
                    let prices: ByEdge<'_> = value.extract()?;
                    settings = settings.start(amount::by_edge("the price", &prices)?);
                }
                "bags" => {
                    let (bags, tree): (Vec<Vec<u32>>, Vec<[u32; 2]>) = value.extract()?;
                    settings = settings.decomposition(TreeDecomposition::new(bags, tree));
                }
                "kept proof" => keeps_proof = true,
                _ if Options::find(&name).is_some_and(|spec| spec.kind.is_file()) => {
                    all.attach(&name, source(&value)?).map_err(raised)?;
                }
                _ => all.set(&name, &value.to_string()).map_err(raised)?,
            }
        }
        all.keep_for(task);
        NOT_KEYWORDS.iter().for_each(|name| all.unset(name));
        let job = stackmst_job::Job::new(all);
        job.check().map_err(raised)?;
        Ok(Job {
            task,
            job: if keeps_proof { job.keeping_proof() } else { job },
            settings,
            watcher,
        })
    }

    /// The value of an option, in its usual spelling.
    fn text(&self, flag: &str) -> Option<&str> {
        self.job.options().text(flag)
    }

    fn read(&self, input: &Bound<'_, PyAny>) -> PyResult<Network> {
        let source = source(input)?;
        self.run(input.py(), move |job| job.read(&source)).map(Network::of)
    }

    /// The user's objects for the vertices of `network`, which was read from the `rows` of `table`.
    fn nodes<'py>(
        &self,
        table: &Bound<'py, Table>,
        network: &Network,
        rows: usize,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let reading = self.job.options().for_reading().map_err(raised)?;
        let found = Preview::of(&table.get().source, &reading, 0).map_err(bad_input)?;
        table.get().nodes(table.py(), network.instance(), [found.u, found.v], rows)
    }

    /// A copy with the customers and under the rules that the options set.
    fn game(&self, py: Python<'_>, network: &Network) -> PyResult<Network> {
        let game = Arc::clone(&network.0);
        let work = move |job: stackmst_job::Job| {
            let (mut game, options) = (Game::clone(&game), job.options());
            if let Some(table) = options.source("customers") {
                let (known, reading) = (game.network.notes.len(), options.for_reading()?);
                game.network
                    .add_customers(&reading)
                    .map_err(|cause| Error::of_read(table, &cause))?;
                game.network.notes[known..].iter().for_each(|note| job.note(note));
                game.inputs.extend(table.path().and_then(|path| std::path::absolute(path).ok()));
            }
            job.game(game)
        };
        self.run(py, work).map(Network::of)
    }

    fn prices<'py>(
        &self,
        network: &Network,
        input: &Bound<'py, PyAny>,
    ) -> PyResult<amount::Prices<'py>> {
        let (py, game, source) = (input.py(), Arc::clone(&network.0), source(input)?);
        amount::prices(py, self.run(py, move |job| job.prices(&game, &source))?.prices.into_iter())
    }

    fn verify<'py>(&self, network: &Network, input: &Bound<'py, PyAny>) -> PyResult<Verdict<'py>> {
        let (py, game, source) = (input.py(), Arc::clone(&network.0), source(input)?);
        let (verdict, game) = self.run(py, move |job| {
            let mut game = Game::clone(&game);
            Ok((job.verify(&mut game, Prices::File(source))?, game))
        })?;
        let (shown, bound) = (verdict.shown.name(), optional_decimal(py, verdict.proven_bound())?);
        let prices = amount::prices(py, verdict.prices.prices.into_iter())?;
        Ok((Network::of(game), prices, shown, bound, rule_rows(verdict.rules)))
    }

    /// Returns the solution, its proof if that is kept, and what could not be written.
    #[expect(clippy::type_complexity, reason = "Python unpacks it")]
    fn solve(
        &self,
        py: Python<'_>,
        network: &Network,
    ) -> PyResult<Outcome<(Solution, Option<Vec<u8>>, Vec<String>)>> {
        let (mut solved, cut_short_by) = self.search(py, network, stackmst_job::Job::solve)?;
        let (proof, unsaved) = (solved.proof.take(), unsaved(&solved.unsaved));
        Ok(((Solution(solved), proof, unsaved), cut_short_by))
    }

    fn explain(
        &self,
        py: Python<'_>,
        network: &Network,
    ) -> PyResult<Outcome<(Explanation, Vec<String>)>> {
        let (explained, cut_short_by) = self.search(py, network, stackmst_job::Job::explain)?;
        let unsaved = unsaved(&explained.unsaved);
        Ok(((Explanation(explained), unsaved), cut_short_by))
    }

    /// Returns a copy of `subject` with its assessment, and as JSON the falls and the curve's points.
    fn assess(
        &self,
        network: &Network,
        subject: &Bound<'_, PyAny>,
    ) -> PyResult<Outcome<(Py<PyAny>, String)>> {
        let py = subject.py();
        let explained = subject.cast::<Explanation>().ok().map(|it| it.get().0.clone());
        let solution = match &explained {
            Some(it) => it.explanation.solution.clone(),
            None => subject.cast::<Solution>()?.get().0.solution.clone(),
        };
        let mut solved = Solved::from(solution.clone());
        let (found, cut_short_by) =
            self.search(py, network, move |job, game| job.assess(game, &solution, Depth::Full))?;
        let falls = found.fragility.iter().map(|it| (it.fall, it.kept, it.best.low, it.best.high));
        let points = found.curve.iter().flat_map(|curve| &curve.points);
        let points = points.map(|it| (it.spent, it.profit, it.upper_bound));
        let figures = to_json(&(Vec::from_iter(falls), Vec::from_iter(points)));
        let assessed = match explained {
            Some(mut it) => {
                it.assessment = Some(found);
                Explanation(it).into_py_any(py)
            }
            None => {
                solved.assessment = Some(found);
                Solution(solved).into_py_any(py)
            }
        };
        Ok(((assessed?, figures), cut_short_by))
    }

    fn publish(
        &self,
        py: Python<'_>,
        network: &Network,
        solution: &Solution,
        path: PathBuf,
    ) -> PyResult<()> {
        detached(py, || self.job.save(&network.0, Output::Published(&solution.0.solution), &path))
    }

    /// As JSON: a list of keys, labels and values.
    fn inspect(&self, py: Python<'_>, network: &Network) -> PyResult<String> {
        let game = Arc::clone(&network.0);
        self.run(py, move |job| Ok(to_json(&job.inspect(&game)?)))
    }

    /// The output for `subject` in a format. Without one, it raises what that would raise.
    fn render(
        &self,
        network: &Network,
        subject: &Bound<'_, PyAny>,
        format: Option<String>,
    ) -> PyResult<Vec<u8>> {
        let (game, held, task) = (Arc::clone(&network.0), Held::of(subject)?, self.task);
        self.run(subject.py(), move |job| match (held.output(task), format) {
            (output, Some(format)) => job.bytes(&game, output, &format),
            (Output::Report(subject), None) => job.report(&game, subject).map(|_| Vec::new()),
            (_, None) => Ok(Vec::new()),
        })
    }

    fn save(&self, network: &Network, subject: &Bound<'_, PyAny>, path: PathBuf) -> PyResult<()> {
        let (held, (job, watch)) = (Held::of(subject)?, self.watch(subject.py()));
        detached(subject.py(), || match held {
            // A changed instance may take the place of the file that it was read from.
            Held::Game => {
                let mut game = Game::clone(&network.0);
                game.inputs.clear();
                job.save(&game, Output::Network, &path)
            }
            _ => job.save(&network.0, held.output(self.task), &path),
        })?;
        watch.tell().map(drop)
    }
}
