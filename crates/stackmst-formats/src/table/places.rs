//! The geometry in a table of edges: the points of the ends, or lines as well-known text.

use stackmst_geo::{Route, Surface, System};
use stackmst_graph::VertexId;

use super::{Row, Table};
use crate::axes::{Positions, end_columns, geometry_field, system_of};
use crate::drawing::{Drawing, shape_in};
use crate::error::Result;
use crate::field::Field;
use crate::{Coordinates, DecimalMark, ReadOptions};

pub(super) struct PlaceColumns {
    /// For each end its two axes.
    axes: Option<[[usize; 2]; 2]>,
    geometry: Option<usize>,
    system: Option<System>,
}

impl PlaceColumns {
    /// With `insists`, the columns that the options name must be there.
    pub(super) fn find(
        table: &Table,
        ends: [usize; 2],
        options: &ReadOptions,
        insists: bool,
    ) -> Result<PlaceColumns> {
        let names: Vec<&str> = table.names().collect();
        let found = end_columns(&names, ends);
        let mut axes = found.map(|(axes, _)| axes);
        let mut system =
            options.system().or(found.filter(|found| found.1).map(|_| System::Degrees));
        if let ([ux, vx], [uy, vy]) = (&options.x_columns[..], &options.y_columns[..]) {
            let fields =
                [("--x-column", ux), ("--y-column", uy), ("--x-column", vx), ("--y-column", vy)];
            match table
                .require(&fields.map(|(flag, name)| Field::flagged(flag, name)), &mut Vec::new())
            {
                Ok(at) => {
                    (axes, system) =
                        (Some([[at[0], at[1]], [at[2], at[3]]]), system_of(ux, options))
                }
                Err(error) if insists => return Err(error),
                Err(_) => {}
            }
        }
        let geometry =
            geometry_field(options).find(table.names()).ok().flatten().map(|found| found.index);
        Ok(PlaceColumns { axes, geometry, system })
    }
}

/// What one pass over the rows finds in those columns.
pub(super) struct Places<'a> {
    columns: &'a PlaceColumns,
    positions: Positions,
    /// By vertex: the first position that a row gives it.
    first: Vec<Option<usize>>,
    /// The edges whose rows give an end another, each with its two positions.
    strays: Vec<(usize, [usize; 2])>,
    drawing: Drawing,
    edges: usize,
}

impl<'a> Places<'a> {
    pub(super) fn new(columns: &'a PlaceColumns) -> Places<'a> {
        let drawing = Drawing { system: columns.system, ..Drawing::default() };
        Places {
            columns,
            positions: Positions::default(),
            first: Vec::new(),
            strays: Vec::new(),
            drawing,
            edges: 0,
        }
    }

    /// Takes the row of the next edge.
    #[inline]
    pub(super) fn add(&mut self, ends: [VertexId; 2], row: &Row) {
        if let Some(axes) = self.columns.axes {
            self.add_ends(ends, axes, row);
        }
        if let Some(column) = self.columns.geometry {
            match shape_in(row.cell(column)) {
                Ok(shape) => {
                    self.drawing.system = self.drawing.system.or(shape.system);
                    self.drawing.set_route(self.edges, shape.route);
                }
                Err(error) => _ = self.drawing.doubt.get_or_insert(error.on_line(row.line)),
            }
        }
        self.edges += 1;
    }

    fn add_ends(&mut self, ends: [VertexId; 2], axes: [[usize; 2]; 2], row: &Row) {
        self.first.resize(self.first.len().max(ends[0].max(ends[1]).index() + 1), None);
        let own = [0, 1].map(|end| {
            let (cells, first) =
                (axes[end].map(|axis| row.cell(axis)), &mut self.first[ends[end].index()]);
            let known = first.filter(|&first| self.positions.is_spelled(first, cells));
            let own = known.or_else(|| self.positions.push(cells, row.line));
            *first = first.or(own);
            own
        });
        if let [Some(a), Some(b)] = own
            && own != ends.map(|end| self.first[end.index()])
        {
            self.strays.push((self.edges, [a, b]));
        }
    }

    /// A row that disagrees with an earlier one gets a line between its own points, which is then
    /// checked against the vertices as any line is.
    pub(super) fn finish(
        self,
        table: &Table,
        mark: Option<DecimalMark>,
        notes: &mut Vec<String>,
    ) -> (Coordinates, Drawing) {
        let mut drawing = self.drawing;
        let mut coordinates = Coordinates::default();
        match self.positions.read(drawing.system, mark, table.separator(), notes) {
            Ok(points) => {
                if !points.is_empty() {
                    coordinates.points =
                        self.first.iter().map(|first| first.map(|at| points[at])).collect();
                }
                for (edge, [a, b]) in self.strays {
                    if drawing.routes.get(edge).is_none_or(Route::is_empty) {
                        drawing
                            .set_route(edge, Route::straight(points[a], points[b], Surface::Plane));
                    }
                }
            }
            Err(error) => drawing.doubt = Some(error),
        }
        drawing.doubt = drawing.doubt.map(|error| error.within(&table.origin()));
        (coordinates, drawing)
    }
}
