//! What an input says about where its network lies, beside the points of its vertices.

use stackmst_geo::{Point, Route, Shape, Surface, System};
use stackmst_graph::EdgeId;

use crate::error::{Origin, ReadError, Result, invalid, quote};
use crate::value::Value;

#[derive(Clone, Debug)]
pub(crate) struct Site {
    /// One for each of [`Sites::columns`], as far as they go.
    pub(crate) cells: Vec<String>,
    pub(crate) point: Option<Point>,
    pub(crate) line: usize,
}

impl Site {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

/// Named points, as a table or a map lists them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sites {
    /// The columns that may hold the names.
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Site>,
    /// The column by which the edges refer to them, if the format says.
    pub(crate) key: Option<usize>,
    /// The column in which the format itself numbers them.
    pub(crate) counter: Option<usize>,
    /// `None` for a bare x and y.
    pub(crate) system: Option<System>,
    pub(crate) origin: Origin,
}

impl Sites {
    /// Adds a column without a name, with a cell for each row, and makes it the key.
    pub(crate) fn add_key(&mut self, cells: impl IntoIterator<Item = String>) {
        self.key = Some(self.columns.len());
        for (row, cell) in self.rows.iter_mut().zip(cells) {
            row.cells.resize(self.columns.len(), String::new());
            row.cells.push(cell);
        }
        self.columns.push(String::new());
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.rows.iter().filter_map(|row| row.point)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Drawing {
    /// By edge, as far as they go.
    pub(crate) routes: Vec<Route>,
    /// The system of the routes and the points; `None` for a bare x and y.
    pub(crate) system: Option<System>,
    /// Some vertices have only their positions for names.
    pub(crate) by_position: bool,
    /// The format has named the vertices by `--name-attribute` already.
    pub(crate) is_named: bool,
    /// The points of a map, until they are joined to the vertices.
    pub(crate) sites: Vec<Sites>,
    /// Why coordinates that are there cannot be used. That is an error only if distances matter.
    pub(crate) doubt: Option<ReadError>,
}

impl Drawing {
    pub(crate) fn surface(&self) -> Surface {
        self.system.map_or(Surface::Plane, System::surface)
    }

    pub(crate) fn route(&self, edge: EdgeId) -> Option<&Route> {
        self.routes.get(edge.index()).filter(|route| !route.is_empty())
    }

    pub(crate) fn set_route(&mut self, edge: usize, route: Route) {
        if !route.is_empty() {
            self.routes.resize(self.routes.len().max(edge + 1), Route::default());
            self.routes[edge] = route;
        }
    }
}

/// The name of a vertex that has only a position.
pub(crate) fn position_name([x, y]: Point) -> String {
    format!("{} {}", x + 0.0, y + 0.0)
}

/// The position that such a name stands for.
pub(crate) fn named_position(name: &str) -> Option<Point> {
    let (x, y) = name.split_once(' ')?;
    Some([x.parse().ok()?, y.parse().ok()?])
        .filter(|point: &Point| point.iter().all(|axis| axis.is_finite()))
}

/// The geometry in a cell of well-known text.
pub(crate) fn shape_in(cell: &Value) -> Result<Shape> {
    let text = cell.computed()?;
    match cell.is_missing() {
        true => Ok(Shape::default()),
        false => Shape::from_wkt(text).map_err(|cause| {
            invalid!("the geometry {} is not understood as WKT: {cause}", quote(text))
        }),
    }
}
