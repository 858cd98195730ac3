//! `stackmst._core`, the native part of the Python package: a door on `stackmst-job`.
//!
//! Here vertices and edges are numbers, and amounts are `Decimal`s. The Python part, in `python/`,
//! ties the numbers to the user's nodes and keys. `_core.pyi` there gives the types of this module.
//!
//! No call holds the GIL while it works, and no thread of the solver ever takes it.

#![cfg(feature = "python")]

#[cfg(panic = "abort")]
compile_error!("a panic must become an exception: build with maturin, which asks for unwinding");

mod amount;
mod error;
mod explanation;
mod follower;
mod generate;
mod job;
mod network;
mod snapshot;
mod solution;
mod spare;
mod structure;
mod subject;
mod table;
mod watch;
mod worker;

use pyo3::prelude::*;

#[pymodule(name = "_core")]
mod module {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        explanation::Explanation,
        follower::{best_single_price, follow, price_forest, review},
        generate::{CoverGame, generate, plane_game, streets},
        job::{Job, find_option, write_bytes},
        network::Network,
        solution::Solution,
        structure::{decompose, term},
        table::Table,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The bytes that a solve may take if it is given no limit.
    #[pyfunction]
    fn default_memory_limit() -> u64 {
        stackmst::default_memory_limit()
    }

    /// The cores that this process may use, by its affinity and by the quota of its control group.
    #[pyfunction]
    fn cores() -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }

    /// Runs the `stackmst` command, and returns its exit code.
    #[pyfunction]
    fn run_command(py: Python<'_>, args: Vec<OsString>) -> PyResult<u8> {
        crate::worker::detached(py, || Ok(stackmst_cli::run(args)))
    }

    /// Panics where a solve would run, so that a test can see what becomes of a bug.
    #[pyfunction]
    fn provoke_panic(py: Python<'_>) -> PyResult<()> {
        crate::worker::apart(py, || panic!("provoked"))
    }
}
