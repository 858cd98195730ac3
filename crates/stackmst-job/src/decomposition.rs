//! The graph of an input, and a tree decomposition that belongs to it.

use stackmst::{Instance, TreeDecomposition};
use stackmst_formats::Source;
use stackmst_treedec::{Graph, pace};

use crate::error::{Error, ErrorKind, Result};
use crate::input::load;

/// The edges of both colours.
pub fn graph_of(instance: &Instance) -> Graph {
    let ends = instance.edges().map(|edge| [edge.u, edge.v].map(|end| end.index() as u32));
    Graph::new(instance.vertex_count(), ends)
}

/// Reads a PACE `.td` file that must be of `graph`. A fault in it is an error of the kind `fault`.
pub fn read_decomposition(
    graph: &Graph,
    source: &Source,
    fault: ErrorKind,
) -> Result<TreeDecomposition> {
    let fail = |cause: &dyn std::fmt::Display| Error::new(fault, cause).about(source);
    let decomposition = pace::read_decomposition(&*load(source)?, graph.vertex_count())
        .map_err(|error| fail(&error))?;
    decomposition.validate(graph).map_err(|violation| fail(&violation))?;
    Ok(decomposition)
}
