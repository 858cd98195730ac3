//! The user's multigraph: named vertices, red edges with costs, blue edges.

mod attributes;
mod conflicts;
mod copy;
mod digits;
mod rules;

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::names::Names;
use crate::{Cost, UnionFind};
pub use attributes::Attribute;
use attributes::Attributes;
pub use conflicts::RuleError;
use digits::Digits;
pub use rules::Rules;

macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id with this number.
            pub fn new(index: u32) -> Self {
                Self(index)
            }

            /// Its number, from 0.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
}

dense_id! {
    /// A vertex of an [`Instance`], numbered in order of first mention.
    VertexId
}
dense_id! {
    /// An edge of an [`Instance`], numbered in input order.
    EdgeId
}

/// Who owns an edge. The game has these two players, so the enum is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Color {
    /// The competitor's, at this cost.
    Red(Cost),
    /// The leader's, to be priced.
    Blue,
}

/// An undirected edge of an [`Instance`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// Its number.
    pub id: EdgeId,
    /// The end given first.
    pub u: VertexId,
    /// The end given second.
    pub v: VertexId,
    /// Its owner, with the cost if it is red.
    pub color: Color,
}

impl Edge {
    /// Whether the leader owns it.
    pub fn is_blue(&self) -> bool {
        self.color == Color::Blue
    }
}

/// Why an instance cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InstanceError {
    /// There is no edge.
    #[error("the instance has no edges")]
    NoEdges,
    /// Past [`Instance::MAX_VERTICES`].
    #[error("more than {} vertices, which is the limit", Instance::MAX_VERTICES)]
    TooManyVertices,
    /// Past [`Instance::MAX_EDGES`].
    #[error("more than {} edges, which is the limit", Instance::MAX_EDGES)]
    TooManyEdges,
    /// An edge names a vertex id that this builder did not hand out.
    #[error("there is no vertex {0}")]
    UnknownVertex(VertexId),
    /// An [`Attribute`] is given for something that is no blue edge.
    #[error("edge {0} is not a blue edge of the instance")]
    NotBlue(EdgeId),
    /// Two nodes of a foreign graph have this name.
    #[error("two vertices are named {0:?}")]
    DuplicateName(String),
    /// With this cost, a revenue might not be a [`Cost`].
    #[error(
        "with {0}, the sum of the costs needs more than {max} digits; round the costs",
        max = Cost::MAX_DIGITS
    )]
    Precision(Cost),
    /// The user's id is given for an edge that the instance lacks.
    #[error("there is no edge {0}")]
    UnknownEdge(EdgeId),
    /// An undercut or a cut would leave nothing of the red costs.
    #[error("{0}% is too much to take off the red costs")]
    Percent(Cost),
    /// The price step is 0.
    #[error("the price step must be above 0")]
    ZeroStep,
    /// The menu has no price, or none that is a multiple of the step.
    #[error("the price menu allows no price")]
    EmptyMenu,
}

/// One game: a multigraph of red and blue edges, with at least one edge.
///
/// The sum of all red costs, own costs and price rules is a valid [`Cost`] at the finest scale among
/// them, so no revenue or profit overflows.
#[derive(Clone, Debug)]
pub struct Instance {
    names: Names,
    ends: Vec<[u32; 2]>,
    costs: Vec<Cost>,
    digits: Digits,
    attributes: Attributes,
    rules: Rules,
}

impl Instance {
    /// The most vertices of an instance.
    pub const MAX_VERTICES: usize = 30_000_000;
    /// The most edges of an instance.
    pub const MAX_EDGES: usize = 50_000_000;

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// The number of edges of both colours.
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// All vertices in order.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        (0..self.vertex_count() as u32).map(VertexId)
    }

    /// The name of a vertex. Panics if it is not of this instance.
    pub fn name(&self, vertex: VertexId) -> &str {
        self.names.get(vertex.0)
    }

    /// The vertex with this name.
    pub fn find_vertex(&self, name: &str) -> Option<VertexId> {
        self.names.find(name).map(VertexId)
    }

    /// If true, every name is a whole number in its usual spelling. Takes constant time.
    #[doc(hidden)]
    pub fn is_numbered(&self) -> bool {
        self.names.all_numbered()
    }

    /// An edge. Panics if it is not of this instance.
    #[inline]
    pub fn edge(&self, id: EdgeId) -> Edge {
        let [u, v] = self.ends[id.index()].map(VertexId);
        let cost = self.costs[id.index()];
        Edge { id, u, v, color: if cost == Cost::ABSENT { Color::Blue } else { Color::Red(cost) } }
    }

    /// All edges in order.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> + Clone {
        (0..self.edge_count() as u32).map(|id| self.edge(EdgeId(id)))
    }

    /// The blue edges in order.
    pub fn blue_edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.edges().filter(Edge::is_blue)
    }

    /// The number of connected components, counting edges of both colours.
    pub fn component_count(&self) -> usize {
        let joins = UnionFind::new(self.vertex_count()).unite(self.ends.iter().copied());
        self.vertex_count() - joins.into_iter().filter(|&joins| joins).count()
    }

    /// The decimal places that make every cost, own cost and price of the game a whole number.
    pub fn scale(&self) -> u32 {
        self.digits.scale(&self.rules)
    }
}

/// Collects vertices and edges, and checks the limits as they come.
#[derive(Clone, Debug)]
pub struct InstanceBuilder(Instance);

impl Default for InstanceBuilder {
    fn default() -> InstanceBuilder {
        InstanceBuilder(Instance {
            names: Names::default(),
            ends: Vec::new(),
            costs: Vec::new(),
            digits: Digits::default(),
            attributes: Attributes::default(),
            rules: Rules::default(),
        })
    }
}

impl InstanceBuilder {
    /// An empty builder.
    pub fn new() -> InstanceBuilder {
        InstanceBuilder::default()
    }

    /// Returns the vertex with this name, adding it if it is new.
    pub fn vertex(&mut self, name: &str) -> Result<VertexId, InstanceError> {
        let id = self.0.names.intern(name, Instance::MAX_VERTICES);
        id.map(VertexId).ok_or(InstanceError::TooManyVertices)
    }

    /// Changes nothing, but makes [`InstanceBuilder::vertex`] faster on these few dozen names if
    /// there are very many vertices.
    #[doc(hidden)]
    pub fn foresee<'a>(&self, names: impl Iterator<Item = &'a str>) {
        self.0.names.warm(names);
    }

    /// Adds an edge between two vertices of this builder.
    pub fn edge(
        &mut self,
        u: VertexId,
        v: VertexId,
        color: Color,
    ) -> Result<EdgeId, InstanceError> {
        let instance = &mut self.0;
        if u.max(v).index() >= instance.vertex_count() {
            return Err(InstanceError::UnknownVertex(u.max(v)));
        }
        if instance.edge_count() >= Instance::MAX_EDGES {
            return Err(InstanceError::TooManyEdges);
        }
        let cost = match color {
            Color::Red(cost) => {
                instance.digits.add_cost(cost)?;
                cost
            }
            Color::Blue => Cost::ABSENT,
        };
        instance.costs.push(cost);
        instance.ends.push([u.0, v.0]);
        Ok(EdgeId(instance.ends.len() as u32 - 1))
    }

    /// Adds a red edge between two named vertices.
    pub fn red(&mut self, u: &str, v: &str, cost: Cost) -> Result<EdgeId, InstanceError> {
        let (u, v) = (self.vertex(u)?, self.vertex(v)?);
        self.edge(u, v, Color::Red(cost))
    }

    /// Adds a blue edge between two named vertices.
    pub fn blue(&mut self, u: &str, v: &str) -> Result<EdgeId, InstanceError> {
        let (u, v) = (self.vertex(u)?, self.vertex(v)?);
        self.edge(u, v, Color::Blue)
    }

    /// Finishes the instance.
    pub fn build(self) -> Result<Instance, InstanceError> {
        let instance = self.0;
        let is_ruled = instance.has_price_rules();
        instance.digits.require_room(&instance.rules, instance.vertex_count(), is_ruled)?;
        if instance.ends.is_empty() { Err(InstanceError::NoEdges) } else { Ok(instance) }
    }
}
