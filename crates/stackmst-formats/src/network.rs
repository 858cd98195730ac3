//! An instance as a file holds it.

use std::fmt;

use stackmst_geo::System;
use stackmst_graph::market::{Customer, Market};
use stackmst_graph::{EdgeId, Instance, InstanceError, VertexId};

use crate::annotation::{Column, Owners, remove};
use crate::drawing::Drawing;
use crate::error::{Origin, ReadError, invalid};
use crate::money::Denomination;

/// Where the vertices lie. The second axis points up, or north.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Coordinates {
    /// By vertex number; `None` where the file gives no finite point.
    pub points: Vec<Option<[f64; 2]>>,
    /// Whether the points are longitude and latitude.
    pub geographic: bool,
}

impl Coordinates {
    /// The point of `vertex`.
    pub fn get(&self, vertex: VertexId) -> Option<[f64; 2]> {
        let point = self.points.get(vertex.index()).copied().flatten();
        point.filter(|point| point.iter().all(|axis| axis.is_finite()))
    }

    /// Keeps the first point given for a vertex.
    pub(crate) fn place(&mut self, vertex: VertexId, point: [f64; 2]) {
        if self.points.len() <= vertex.index() {
            self.points.resize(vertex.index() + 1, None);
        }
        self.points[vertex.index()].get_or_insert(point);
    }

    /// The names under which the writers store the two axes.
    pub(crate) fn axes(&self) -> [&'static str; 2] {
        if self.geographic { ["lon", "lat"] } else { ["x", "y"] }
    }
}

/// An instance, with what else its file says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Network {
    /// The game.
    pub instance: Instance,
    /// The places of the vertices, if the file has any.
    pub coordinates: Option<Coordinates>,
    /// Who owns each edge, if the options name the owners.
    pub owners: Option<Owners>,
    /// What stands in brackets in the name of the cost column, such as `£/month`.
    pub unit: Option<String>,
    /// The sign or the code of the currency, if the costs or that unit have one.
    pub currency: Option<String>,
    /// The columns that [`keep_columns`](crate::ReadOptions::keep_columns) names.
    pub columns: Vec<Column>,
    /// The customers, if the options name a table of them.
    pub market: Option<Market>,
    /// What the reader assumed or left out, one sentence each. Show them to the user.
    pub notes: Vec<String>,
    /// Our name and the input's name of each column that was read.
    pub(crate) headings: Vec<(&'static str, String)>,
    pub(crate) drawing: Drawing,
    /// The cells of the column of customers, until the market is made.
    pub(crate) offered_to: Option<Vec<String>>,
    /// Some red edges stand for a tariff, of which they are only the tree that matters.
    pub(crate) has_tariff: bool,
    pub(crate) origin: Origin,
    pub(crate) lines: EdgeLines,
    pub(crate) denomination: Denomination,
}

impl From<Instance> for Network {
    fn from(instance: Instance) -> Network {
        Network {
            instance,
            coordinates: None,
            owners: None,
            unit: None,
            currency: None,
            columns: Vec::new(),
            notes: Vec::new(),
            headings: Vec::new(),
            market: None,
            drawing: Drawing::default(),
            offered_to: None,
            has_tariff: false,
            origin: Origin::Text,
            lines: EdgeLines::default(),
            denomination: Denomination::default(),
        }
    }
}

impl Network {
    pub(crate) fn new(instance: Instance, mut coordinates: Coordinates) -> Network {
        let coordinates = (!coordinates.points.is_empty()).then(|| {
            coordinates.points.resize(instance.vertex_count(), None);
            coordinates
        });
        let system = coordinates.as_ref().filter(|all| all.geographic).map(|_| System::Degrees);
        Network {
            coordinates,
            drawing: Drawing { system, ..Drawing::default() },
            ..instance.into()
        }
    }

    /// What the input calls the column that stackmst calls `name`: `u`, `v`, `color`, `cost`, `id`, or
    /// the name of an [`Attribute`](stackmst_graph::Attribute). Any other name stays as it is.
    pub fn heading<'a>(&'a self, name: &'a str) -> &'a str {
        let found = self.headings.iter().find(|(ours, theirs)| *ours == name && !theirs.is_empty());
        found.map_or(name, |(_, theirs)| theirs)
    }

    /// The line of an edge in the first input, or its row in the worksheet. The edges of a rival
    /// or a tariff have none.
    pub fn line(&self, edge: EdgeId) -> Option<usize> {
        self.lines.of(edge)
    }

    /// The same network without one edge. The later edges move down by one, with all that is known
    /// about them.
    pub fn without_edge(&self, edge: EdgeId) -> Result<Network, InstanceError> {
        let instance =
            self.instance.map_edges(|other| (other.id != edge).then_some(other.color))?;
        let mut network = Network { instance, lines: EdgeLines::default(), ..self.clone() };
        let others = self.instance.edges().filter(|other| other.id != edge);
        others.map_while(|other| self.line(other.id)).for_each(|line| network.lines.push(line));
        network.owners.iter_mut().for_each(|owners| owners.remove(edge));
        network.columns.iter_mut().for_each(|column| remove(&mut column.cells, edge));
        remove(&mut network.drawing.routes, edge);
        network.market = self.market.as_ref().map(|market| {
            let mut customers: Vec<Customer> = market.customers().to_vec();
            for own in customers.iter_mut().map(|customer| &mut customer.red_edges) {
                own.retain(|&other| other != edge);
                own.iter_mut()
                    .filter(|other| **other > edge)
                    .for_each(|other| *other = EdgeId::new(other.index() as u32 - 1));
            }
            Market::new(&network.instance, customers).expect("the customers fitted before")
        });
        Ok(network)
    }

    /// An error about an edge, which names its line.
    pub fn blame(&self, edge: EdgeId, cause: impl fmt::Display) -> ReadError {
        match self.line(edge) {
            Some(line) => ReadError::new(cause).on_line(line).within(&self.origin),
            None => invalid!("edge {edge}: {cause}"),
        }
    }
}

/// The line of each edge. Most follow one another, so only the breaks are stored.
#[derive(Clone, Debug, Default)]
pub(crate) struct EdgeLines {
    /// The number and the line of each edge that is not on the line after the one before it.
    breaks: Vec<(usize, usize)>,
    count: usize,
    next: usize,
}

impl EdgeLines {
    #[inline]
    pub(crate) fn push(&mut self, line: usize) {
        if line != self.next {
            self.breaks.push((self.count, line));
        }
        (self.count, self.next) = (self.count + 1, line + 1);
    }

    pub(crate) fn of(&self, edge: EdgeId) -> Option<usize> {
        let before = self.breaks.partition_point(|&(first, _)| first <= edge.index());
        let (first, line) = self.breaks[..before].last()?;
        (edge.index() < self.count).then(|| line + edge.index() - first)
    }
}
