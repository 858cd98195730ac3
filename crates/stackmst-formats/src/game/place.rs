//! Placing vertices by their lines, and checking where they have come to lie.

use stackmst_geo::{Link, Point, Surface, System, place, wrapped};
use stackmst_graph::{Edge, VertexId};

use super::meet::length;
use crate::error::{ReadError, Result, invalid, quote, quote_some};
use crate::{Network, ReadOptions};

/// A longitude past this is on the next copy of a web map's world.
const FULL_TURN: f64 = 360.0;

impl Network {
    fn link(&self, edge: Edge, surface: Surface) -> Option<Link> {
        Link::new(
            [edge.u.index(), edge.v.index()],
            self.drawing.route(edge.id)?.ends(surface),
            surface,
        )
    }

    /// The edges that have lines, in the network's system or else in this one.
    pub(super) fn links(&self, system: Option<System>) -> Vec<Link> {
        let surface = self.drawing.system.or(system).map_or(Surface::Plane, System::surface);
        let drawn = self.instance.edges().take(self.drawing.routes.len());
        drawn.filter_map(|edge| self.link(edge, surface)).collect()
    }

    /// Places the vertices that have no point of their own, where their lines decide.
    pub(super) fn place_by_routes(&mut self) {
        let (links, surface) = (self.links(None), self.drawing.surface());
        if links.is_empty() {
            return;
        }
        let ends = self.drawing.routes.iter().map(|route| route.ends(surface)).next();
        let points = self.points_mut();
        // With two vertices in all, either way round is the same game.
        if let ([first @ None, None], Some([west, ..])) = (&mut points[..], ends.as_deref()) {
            *first = Some(*west);
        }
        place(points, &links, surface);
    }

    /// Settles the system of the coordinates, and names what looks wrong in them. If there is a
    /// table of sites, `unused_sites` lists those that name no vertex.
    pub(super) fn check_places(
        &mut self,
        unused_sites: Option<String>,
        options: &ReadOptions,
    ) -> Result<()> {
        let is_map = !self.drawing.routes.is_empty();
        self.coordinates.take_if(|all| all.points.iter().all(Option::is_none));
        let surface = self.drawing.surface();
        if let Some(coordinates) = &mut self.coordinates {
            coordinates.geographic = surface == Surface::Earth;
            let beyond = coordinates
                .points
                .iter_mut()
                .flatten()
                .filter(|point| is_map && coordinates.geographic && point[0].abs() > FULL_TURN);
            if beyond.map(|point| *point = wrapped(*point, surface)).count() > 0 {
                self.notes.push(
                    "longitudes beyond 360 degrees are taken to lie on the next copy of the world"
                        .into(),
                );
            }
        }
        self.note_far_lines();
        if self.drawing.by_position {
            self.check_near_misses(options)?;
        } else if options.join_within.is_some() {
            self.notes.push(
                "--join-within is not used: no lines meet by position; see --ends-by-position"
                    .into(),
            );
        }
        if !is_map && options.ends_by_position {
            return Err(invalid!(
                "--ends-by-position needs lines, in GeoJSON or as WKT; see --geometry-column"
            ));
        }
        let fault = self.off_the_surface().or_else(|| self.unplaced(unused_sites, options));
        match fault {
            Some(fault) if options.needs_distances() => return Err(fault),
            Some(fault) => self.notes.push(fault.to_string()),
            None if options.needs_distances() => self.note_on_distances(),
            None => {}
        }
        Ok(())
    }

    fn note_far_lines(&mut self) {
        let surface = self.drawing.surface();
        let mut far = self.instance.edges().take(self.drawing.routes.len()).filter_map(|edge| {
            let link = self.link(edge, surface)?;
            [edge.u, edge.v]
                .into_iter()
                .find_map(|end| Some((edge, end, link.miss(self.point_of(end)?, surface)?)))
        });
        let Some((edge, end, gap)) = far.next() else { return };
        let [u, v, end] = [edge.u, edge.v, end].map(|vertex| quote(self.instance.name(vertex)));
        let more = match far.count() {
            0 => String::new(),
            count => format!(", and {count} more lines end far from their vertices"),
        };
        let cause = format!(
            "the line from {u} to {v} ends {} from the point of {end}{more}",
            length(gap, surface)
        );
        self.notes.push(self.blame(edge.id, cause).to_string());
    }

    /// A point that cannot be in degrees. A map may be in degrees only by default, so its picture then
    /// shows the points as they stand.
    fn off_the_surface(&mut self) -> Option<ReadError> {
        let coordinates = self.coordinates.as_mut().filter(|all| all.geographic)?;
        let (vertex, [x, y]) = self.instance.vertices().find_map(|vertex| {
            Some((vertex, coordinates.get(vertex).filter(|&point| !Surface::Earth.holds(point))?))
        })?;
        coordinates.geographic = self.drawing.routes.is_empty();
        let hint = match Surface::Earth.holds([y, x]) {
            true => "the longitude must come first, so the two may be swapped",
            false => "if they are no degrees, add --crs plane",
        };
        Some(invalid!(
            "the vertex {}: the point ({x}, {y}) is out of range, as longitudes go up to 360 degrees and latitudes up to 90; {hint}",
            quote(self.instance.name(vertex))
        ))
    }

    /// Why some vertices have no point, if that matters or the input seems to give them one.
    fn unplaced(
        &mut self,
        unused_sites: Option<String>,
        options: &ReadOptions,
    ) -> Option<ReadError> {
        let (doubt, is_needed) = (self.drawing.doubt.take(), options.needs_distances());
        if doubt.is_none() && !is_needed && unused_sites.is_none() && self.drawing.routes.is_empty()
        {
            return None;
        }
        let mut unplaced =
            self.instance.vertices().filter(|&vertex| self.point_of(vertex).is_none()).peekable();
        unplaced.peek()?;
        if let Some(doubt) = doubt {
            return Some(if is_needed {
                doubt
            } else {
                doubt.reworded(|cause| format!("{cause}; no coordinates are used"))
            });
        }
        let names = quote_some(unplaced.map(|vertex| self.instance.name(vertex)));
        let is_open = |link: &Link| {
            link.vertices().iter().any(|&at| self.point_of(VertexId::new(at as u32)).is_none())
        };
        let why = match self.links(None).iter().any(is_open) {
            true => ", whose lines do not meet or do not show which end is which",
            false => "",
        };
        Some(match (is_needed, &self.coordinates) {
            (true, None) if why.is_empty() => invalid!(
                "--rival-rate needs coordinates, and none were recognised; give a table with --nodes, \
                 or name the columns with --x-column and --y-column, or with --geometry-column"
            ),
            (true, _) => {
                let unused = unused_sites.filter(|names| !names.is_empty());
                let hint = unused.map_or("see --nodes".into(), |names| {
                    format!("the sites {names} match no vertex")
                });
                invalid!("--rival-rate needs the coordinates of {names}{why}; {hint}")
            }
            (false, _) => invalid!("there are no coordinates for {names}{why}"),
        })
    }

    fn note_on_distances(&mut self) {
        let placed =
            || self.instance.vertices().filter_map(|vertex| Some((vertex, self.point_of(vertex)?)));
        let mut notes = Vec::new();
        match self.drawing.system {
            None if placed().all(|(_, point)| Surface::Earth.holds(point)) => {
                notes.push("distances are Euclidean; if the points are longitude and latitude, add --geographic".to_owned());
            }
            Some(system) if system.is_web_mercator() => notes.push(format!(
                "{system} is Web Mercator, whose distances grow with the latitude, to twice the true ones at 60 degrees; \
                 export the map in EPSG:4326 for km on the ground"
            )),
            _ => {}
        }
        let at_zero = quote_some(
            placed()
                .filter(|(_, point)| *point == [0.0; 2])
                .map(|(vertex, _)| self.instance.name(vertex)),
        );
        let others = placed().map(|(_, point)| point).filter(|point| *point != [0.0; 2]);
        if !at_zero.is_empty()
            && (self.drawing.surface() == Surface::Earth || is_far_from_zero(others))
        {
            notes.push(format!("sites at 0, 0, which often stands for an unknown place, are priced as lying there: {at_zero}"));
        }
        self.notes.append(&mut notes);
    }
}

/// Whether the origin is farther from the box around these points than that is across.
fn is_far_from_zero(points: impl Iterator<Item = Point>) -> bool {
    let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for point in points {
        (low, high) = (
            [0, 1].map(|axis| low[axis].min(point[axis])),
            [0, 1].map(|axis| high[axis].max(point[axis])),
        );
    }
    let nearest = [0, 1].map(|axis| low[axis].max(high[axis].min(0.0)));
    let across = Surface::Plane.distance(low, high);
    across > 0.0 && Surface::Plane.distance(nearest, [0.0; 2]) > across
}
