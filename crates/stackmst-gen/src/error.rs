//! What a generator refuses.

use stackmst_graph::{Instance, InstanceError};

/// Why an instance cannot be generated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// A parameter is outside its range.
    #[error("{name} must be from {least} to {most}, not {value}")]
    OutOfRange {
        /// The parameter, in words.
        name: &'static str,
        /// What was asked for.
        value: u64,
        /// The lowest value allowed.
        least: u64,
        /// The highest value allowed.
        most: u64,
    },
    /// The neighbours of this vertex are not those of a simple undirected graph.
    #[error("vertex {0} lists itself, a neighbour twice, or a vertex that does not list it back")]
    BadNeighbours(u32),
    /// The graph is in several pieces.
    #[error("the graph is not connected")]
    Disconnected,
    /// The order of the neighbours is not that of a drawing without crossings.
    #[error("the order of the neighbours is not a planar embedding")]
    NotPlane,
    /// This is the name of no [`Owners`](crate::Owners).
    #[error("the owners must be entrant, split, overbuild or fee, not '{0}'")]
    UnknownOwners(String),
    /// The instance would pass one of its limits.
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

pub(crate) fn require(
    name: &'static str,
    value: u64,
    least: u64,
    most: u64,
) -> Result<(), GenerateError> {
    if (least..=most).contains(&value) {
        Ok(())
    } else {
        Err(GenerateError::OutOfRange { name, value, least, most })
    }
}

/// Refuses a size before any memory is spent on it.
pub(crate) fn require_size(vertices: u64, most_edges: u64) -> Result<(), GenerateError> {
    require("the number of vertices", vertices, 2, Instance::MAX_VERTICES as u64)?;
    if most_edges > Instance::MAX_EDGES as u64 {
        return Err(InstanceError::TooManyEdges.into());
    }
    Ok(())
}
