//! Tree decompositions and terms, of graphs whose vertices are numbers.

use std::time::Duration;

use pyo3::prelude::*;
use stackmst_job::Error;
use stackmst_terms::{Operator, Term};
use stackmst_treedec::{Graph, TreeDecomposition, decompose_exact};

use crate::worker::apart;

type Pairs = Vec<[u32; 2]>;

/// Returns the bags, the edges of their tree, and a lower bound on the treewidth. It seeks the
/// smallest width for this many `seconds`.
#[pyfunction]
pub(crate) fn decompose(
    py: Python<'_>,
    vertices: usize,
    edges: Pairs,
    seconds: f64,
) -> PyResult<(Vec<Vec<u32>>, Pairs, usize)> {
    apart(py, move || {
        let limit = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        let found = decompose_exact(&Graph::new(vertices, edges), limit);
        let bags = found.decomposition.bags().map(<[u32]>::to_vec).collect();
        Ok((bags, found.decomposition.tree_edges().to_vec(), found.lower_bound))
    })
}

/// Each operator's name and numbers.
type Operators = Vec<(&'static str, Vec<u32>)>;

/// Returns the term's text, its number of labels, and its operators in postfix order.
#[pyfunction]
pub(crate) fn term(
    py: Python<'_>,
    vertices: usize,
    edges: Pairs,
    bags: Vec<Vec<u32>>,
    tree: Pairs,
) -> PyResult<(String, u32, Operators)> {
    apart(py, move || {
        let term = Term::from_decomposition(vertices, &edges, &TreeDecomposition::new(bags, tree));
        let term = term.map_err(Error::input)?;
        let operators = term.operators().iter().map(|operator| match *operator {
            Operator::Null => Ok(("null", vec![])),
            Operator::Join => Ok(("join", vec![])),
            Operator::Eta => Ok(("eta", vec![])),
            Operator::Edge(number) => Ok(("edge", vec![number])),
            Operator::Swap(a, b) => Ok(("swap", vec![a, b])),
            other => Err(Error::input(format_args!("{other:?} has no name in Python"))),
        });
        Ok((term.to_string(), term.labels(), operators.collect::<Result<_, _>>()?))
    })
}
