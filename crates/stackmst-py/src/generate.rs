//! The seeded families of instances, by the names that `stackmst generate` gives them.

use pyo3::prelude::*;
use stackmst_gen::{Family, PlaneGraph, generate_with_costs};
use stackmst_job::Error;

use crate::amount::{self, ByEdge, Decimal, Prices, decimal};
use crate::error::{bad_input, raised};
use crate::network::Network;
use crate::worker::apart;

/// `listed` costs go before the number of `costs`.
#[pyfunction]
pub(crate) fn generate(
    py: Python<'_>,
    family: &str,
    sizes: Vec<u32>,
    costs: u32,
    listed: Option<Vec<Bound<'_, PyAny>>>,
    seed: u64,
) -> PyResult<Network> {
    let family = match (family, sizes.as_slice()) {
        ("series-parallel", &[vertices]) => Family::SeriesParallel { vertices },
        ("k-tree", &[vertices, width]) => Family::PartialKTree { vertices, width },
        ("grid", &[rows, columns]) => Family::Grid { rows, columns },
        ("dense", &[vertices, percent]) => Family::Dense { vertices, percent },
        ("random", &[vertices, edges]) => Family::Random { vertices, edges },
        ("fan", &[vertices]) => Family::Fan { vertices },
        _ => return Err(bad_input(format_args!("there is no family {family} of sizes {sizes:?}"))),
    };
    let exact = |all: Vec<_>| all.iter().map(|cost| amount::argument("the cost", cost)).collect();
    let listed: Option<PyResult<Vec<_>>> = listed.map(exact);
    let listed = listed.transpose()?;
    let work = move || match listed {
        Some(costs) => generate_with_costs(family, &costs, seed),
        None => stackmst_gen::generate(family, costs, seed),
    };
    apart(py, move || work().map_err(Error::input)).map(Network::bare)
}

#[pyfunction]
pub(crate) fn streets(py: Python<'_>, vertices: u32, owners: &str, seed: u64) -> PyResult<Network> {
    let owners = owners.parse().map_err(bad_input)?;
    let work = move || stackmst_gen::streets(vertices, owners, seed).map_err(Error::input);
    apart(py, work).map(Network::bare)
}

/// The game of Theorem 1 for a graph that has a name.
#[pyfunction]
pub(crate) fn plane_game(
    py: Python<'_>,
    graph: String,
    sizes: Vec<u32>,
    seed: u64,
) -> PyResult<Network> {
    let work = move || {
        let graph = match (graph.as_str(), sizes.as_slice()) {
            ("cube", []) => Ok(PlaneGraph::cube()),
            ("dodecahedron", []) => Ok(PlaneGraph::dodecahedron()),
            ("grid", &[rows, columns]) => PlaneGraph::grid(rows, columns),
            ("random", &[vertices]) => PlaneGraph::random(vertices, seed),
            _ => {
                let known = "cube, dodecahedron, grid with two sizes, or random with one";
                return Err(Error::input(format_args!("the plane graph must be {known}")));
            }
        };
        graph.and_then(|graph| stackmst_gen::CoverGame::new(&graph)).map_err(Error::input)
    };
    apart(py, work).map(|game| Network::bare(game.into_instance()))
}

/// The game of Theorem 1 for any plane graph, and the way back.
#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct CoverGame(stackmst_gen::CoverGame);

#[pymethods]
impl CoverGame {
    /// From the neighbours of each vertex, in their order around it.
    #[new]
    fn new(py: Python<'_>, rotations: Vec<Vec<u32>>) -> PyResult<CoverGame> {
        let work = || stackmst_gen::CoverGame::new(&PlaneGraph::new(rotations)?);
        apart(py, || work().map_err(Error::input)).map(CoverGame)
    }

    fn network(&self) -> Network {
        Network::bare(self.0.instance().clone())
    }

    fn revenue<'py>(&self, py: Python<'py>, size: usize) -> PyResult<Decimal<'py>> {
        decimal(py, self.0.revenue_of_cover(size))
    }

    fn prices<'py>(&self, py: Python<'py>, cover: Vec<u32>) -> PyResult<Prices<'py>> {
        amount::prices(py, self.0.prices_of_cover(&cover).into_iter())
    }

    fn cover(&self, prices: ByEdge<'_>) -> PyResult<Vec<u32>> {
        let cover = self.0.cover_of_prices(amount::by_edge("the price", &prices)?);
        cover.map_err(|error| raised(Error::of_prices(self.0.instance(), error)))
    }
}
