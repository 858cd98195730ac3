//! Reading, writing and checking files.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use stackmst::Instance;
use stackmst_explain_io::{ExplanationFormat, write_explanation_with};
use stackmst_formats::{
    Format, PriceList, ReadError, ReadErrorKind, ReadOptions, SolutionFormat, write_atomically,
};
use stackmst_mip::{Model, ModelError, ModelFormat};

use crate::amount::{Prices, prices};
use crate::error::{bad_input, of_file, of_unbounded, rejected};
use crate::explanation::Explanation;
use crate::network::Network;
use crate::solution::Solution;
use crate::worker::{Worker, detached};

const TABLE_EXTENSIONS: &str = "json, csv, tsv or xlsx";

fn about(path: &Path, cause: impl std::fmt::Display) -> String {
    format!("{}: {cause}", path.display())
}

/// A file that cannot be opened is an `OSError`, as anywhere in Python.
fn unreadable(path: &Path, error: &ReadError) -> PyErr {
    let file = error.file().unwrap_or(path);
    match (error.kind() == ReadErrorKind::Io).then(|| File::open(file)) {
        Some(Err(cause)) => of_file(file, &cause),
        Some(Ok(_)) => of_file(file, &io::Error::other(error.to_string())),
        None if error.file().is_some() => bad_input(error),
        None => bad_input(about(path, error)),
    }
}

#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    path: PathBuf,
    config: Option<PathBuf>,
    flags: Vec<(String, String)>,
) -> PyResult<Network> {
    let work = move || {
        let options = config
            .map(ReadOptions::from_config)
            .transpose()
            .map_err(|error| unreadable(&path, &error))?;
        let mut options = options.unwrap_or_default();
        flags.iter().try_for_each(|(name, value)| options.set(name, value)).map_err(bad_input)?;
        stackmst_formats::Network::read(&path, &options).map_err(|error| unreadable(&path, &error))
    };
    Worker::start(work)?.join(py).map(Network::of)
}

/// Returns the prices of a solution file or a price list, and the reader's notes.
#[pyfunction]
pub(crate) fn read_prices<'py>(
    py: Python<'py>,
    network: &Network,
    path: PathBuf,
) -> PyResult<(Prices<'py>, Vec<String>)> {
    let list = detached(py, || {
        PriceList::read(&path, network.instance(), &ReadOptions::default())
            .map_err(|error| unreadable(&path, &error))
    })?;
    Ok((prices(py, list.prices.into_iter())?, list.notes))
}

/// Returns the network under the rules that the file records, and the file's prices.
#[pyfunction]
pub(crate) fn verify<'py>(
    py: Python<'py>,
    network: &Network,
    path: PathBuf,
    proof: Option<PathBuf>,
) -> PyResult<(Network, Prices<'py>)> {
    let mut network = stackmst_formats::Network::clone(&network.0);
    let work = move || {
        let list = PriceList::read(&path, &network.instance, &ReadOptions::default());
        let list = list.map_err(|error| match error.kind() {
            ReadErrorKind::Mismatch => rejected(about(&path, error)),
            _ => unreadable(&path, &error),
        })?;
        list.adopt_rules(&mut network.instance).map_err(bad_input)?;
        list.verify(&network.instance).map_err(|cause| rejected(about(&path, cause)))?;
        if let Some(proof) = proof {
            check_proof(&network.instance, &list, &proof)?;
        }
        Ok((network, list))
    };
    let (network, list) = Worker::start(work)?.join(py)?;
    Ok((Network::of(network), prices(py, list.prices.into_iter())?))
}

fn check_proof(instance: &Instance, list: &PriceList, path: &Path) -> PyResult<()> {
    let claimed = list.upper_bound.ok_or_else(|| rejected("the solution claims no upper bound"))?;
    let file = File::open(path).map_err(|error| of_file(path, &error))?;
    let shown = match stackmst::check_proof(instance, file) {
        Ok(checked) => checked.upper_bound,
        Err(cause) if cause.is_unreadable() => {
            return Err(of_file(path, &io::Error::other(cause.to_string())));
        }
        Err(cause) => return Err(rejected(about(path, cause))),
    };
    if shown > claimed {
        return Err(rejected(about(
            path,
            format_args!("it shows a bound of {shown}, not {claimed}"),
        )));
    }
    Ok(())
}

/// In lower case; empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

pub(crate) fn unknown_extension(path: &Path, known: &str) -> PyErr {
    bad_input(format_args!("cannot write {}: its extension must be {known}", path.display()))
}

/// The file appears whole or not at all.
pub(crate) fn save(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> PyResult<()> {
    write_atomically(path, write).map_err(|error| of_file(path, &error))
}

#[pyfunction]
pub(crate) fn write(py: Python<'_>, network: &Network, path: PathBuf) -> PyResult<()> {
    if let Some(format) = ModelFormat::from_extension(&path) {
        return detached(py, || write_model(network.instance(), &path, format));
    }
    let known = "csv, tsv, xlsx, json, graphml, gml, lp or mps";
    let format = Format::from_extension(&path).ok_or_else(|| unknown_extension(&path, known))?;
    detached(py, || save(&path, |out| network.0.write(out, format)))
}

fn write_model(instance: &Instance, path: &Path, format: ModelFormat) -> PyResult<()> {
    let model = Model::new(instance).map_err(|error| match error {
        ModelError::Unbounded(error) => of_unbounded(instance, &error),
        other => bad_input(other),
    })?;
    save(path, |out| model.write(out, format))
}

pub(crate) fn solution_format(path: &Path) -> PyResult<SolutionFormat> {
    SolutionFormat::from_extension(path).ok_or_else(|| unknown_extension(path, TABLE_EXTENSIONS))
}

#[pyfunction]
pub(crate) fn write_solution(
    py: Python<'_>,
    network: &Network,
    solution: &Solution,
    path: PathBuf,
) -> PyResult<()> {
    let format = solution_format(&path)?;
    detached(py, || save(&path, |out| network.0.write_solution(out, &solution.0, format)))
}

#[pyfunction]
pub(crate) fn write_explanation(
    py: Python<'_>,
    network: &Network,
    explanation: &Explanation,
    path: PathBuf,
) -> PyResult<()> {
    let format = ExplanationFormat::from_extension(&path);
    let format = format.ok_or_else(|| unknown_extension(&path, TABLE_EXTENSIONS))?;
    let write = |out: &mut File| {
        write_explanation_with(out, network.instance(), &network.0.columns, &explanation.0, format)
    };
    detached(py, || save(&path, write))
}
