//! Solves under Python's eyes.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use stackmst::{Progress, Settings, SettingsBuilder};
use stackmst_formats::{check_writable, write_atomically};

use crate::amount::{self, decimal};
use crate::error::{bad_input, of_file, of_solve};
use crate::explanation::Explanation;
use crate::files::{save, solution_format};
use crate::network::Network;
use crate::settings::{Request, finish};
use crate::solution::Solution;
use crate::worker::Worker;

/// What the solver's threads tell the caller's.
enum Event {
    Progress(Progress),
    Warning(String),
}

/// The answer, and the exception that cut the work short, if one did.
type Outcome<T> = (T, Option<PyErr>);

/// Runs `work` while `watcher`, a `_solving.Watcher`, hears of its progress and may stop it.
///
/// An exception of the watcher or of a signal's handler cancels the work, and is returned beside its
/// answer. A second one ends the wait for that answer.
fn watched<T: Send + 'static>(
    network: &Network,
    request: Request,
    watcher: &Bound<'_, PyAny>,
    work: impl FnOnce(&stackmst::Instance, &Settings) -> PyResult<T> + Send + 'static,
) -> PyResult<Outcome<T>> {
    let (py, network) = (watcher.py(), Arc::clone(&network.0));
    let (sender, events) = channel();
    let mut settings = request.settings;
    if let Some(path) = request.checkpoint {
        settings = with_checkpoints(settings, &network, path, sender.clone())?;
    }
    let cancel = Arc::new(AtomicBool::new(false));
    let settings = settings.cancel(Arc::clone(&cancel));
    let settings =
        finish(settings.on_progress(move |now| _ = sender.send(Event::Progress(now.clone()))))?;

    let mut worker = Worker::start(move || work(&network.instance, &settings))?;
    loop {
        let answer = worker.poll(py);
        match (py.check_signals().and_then(|()| tell(watcher, &events)), answer) {
            (told, Some(answer)) => return Ok((answer?, told.err())),
            (Ok(stop), None) => _ = cancel.fetch_or(stop, Ordering::Relaxed),
            (Err(exception), None) => {
                cancel.store(true, Ordering::Relaxed);
                return Ok((worker.join(py)?, Some(exception)));
            }
        }
    }
}

/// Hands the waiting events to the watcher, and returns whether it wants a stop.
fn tell(watcher: &Bound<'_, PyAny>, events: &Receiver<Event>) -> PyResult<bool> {
    let py = watcher.py();
    for event in events.try_iter() {
        match event {
            Event::Progress(now) => {
                let (profit, bound) = (decimal(py, now.profit())?, decimal(py, now.upper_bound)?);
                let (seconds, phase) = (now.elapsed.as_secs_f64(), now.phase.to_string());
                let point = (seconds, profit, bound, now.gap_percent(), phase, now.questions);
                watcher.call_method1("record", point)?
            }
            Event::Warning(text) => watcher.call_method1("warn", (text,))?,
        };
    }
    watcher.call_method0("wake")?.extract()
}

fn with_checkpoints(
    settings: SettingsBuilder,
    network: &Arc<stackmst_formats::Network>,
    path: PathBuf,
    events: Sender<Event>,
) -> PyResult<SettingsBuilder> {
    check_writable(&path).map_err(|error| of_file(&path, &error))?;
    let (network, format) = (Arc::clone(network), solution_format(&path)?);
    Ok(settings.on_checkpoint(move |_, solution| {
        // The answer in hand is worth more than its copy, so the solve goes on.
        let written = write_atomically(&path, |out| network.write_solution(out, solution, format));
        if let Err(error) = written {
            _ = events.send(Event::Warning(format!("cannot write {}: {error}", path.display())));
        }
    }))
}

#[pyfunction]
pub(crate) fn solve(
    network: &Network,
    settings: &Bound<'_, PyDict>,
    watcher: &Bound<'_, PyAny>,
) -> PyResult<Outcome<Solution>> {
    let mut request = Request::parse(settings)?;
    let proof_path = request.proof.take();
    proof_path
        .iter()
        .try_for_each(|path| check_writable(path).map_err(|error| of_file(path, &error)))?;
    watched(network, request, watcher, |instance, settings| {
        let failed = |error| of_solve(instance, error);
        let Some(path) = proof_path else {
            return stackmst::solve(instance, settings).map(Solution).map_err(failed);
        };
        let (solution, proof) = stackmst::solve_with_proof(instance, settings).map_err(failed)?;
        save(&path, |out| proof.write(out))?;
        Ok(Solution(solution))
    })
}

#[pyfunction]
pub(crate) fn explain(
    network: &Network,
    cut: &Bound<'_, PyAny>,
    settings: &Bound<'_, PyDict>,
    watcher: &Bound<'_, PyAny>,
) -> PyResult<Outcome<Explanation>> {
    let cut = amount::argument("cut", cut)?.ok_or_else(|| bad_input("cut is not a number"))?;
    let request = Request::parse(settings)?;
    if request.proof.is_some() {
        return Err(PyTypeError::new_err("explain() writes no proof; solve() does"));
    }
    watched(network, request, watcher, move |instance, settings| {
        let explanation = stackmst::explain(instance, settings, cut);
        explanation.map(Explanation).map_err(|error| of_solve(instance, error))
    })
}

#[pyfunction]
pub(crate) fn inspect<'py>(py: Python<'py>, network: &Network) -> PyResult<Bound<'py, PyDict>> {
    let network = Arc::clone(&network.0);
    let work = move || {
        stackmst::inspect(&network.instance).map_err(|error| of_solve(&network.instance, error))
    };
    let found = Worker::start(work)?.join(py)?;
    let sizes = PyDict::new(py);
    for (name, count) in [
        ("vertices", found.vertices),
        ("red_edges", found.red_edges),
        ("blue_edges", found.blue_edges),
        ("components", found.components),
        ("distinct_costs", found.distinct_costs),
        ("blocks", found.blocks),
        ("presolved_vertices", found.presolved_vertices),
        ("presolved_blue_edges", found.presolved_blue_edges),
        ("largest_block", found.largest_block),
        ("width", found.width),
    ] {
        sizes.set_item(name, count)?;
    }
    sizes.set_item("engine", found.engine.name())?;
    Ok(sizes)
}
