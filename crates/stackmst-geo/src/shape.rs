//! What a feature of a map draws.

use wkt::Wkt;
use wkt::types::{Coord, LineString};

use crate::point::Point;
use crate::route::Route;
use crate::system::System;

/// The parser recurses into collections, so their nesting is limited.
const DEEPEST: usize = 32;

/// The points and the lines of a geometry. Areas and heights are left out.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// Its points.
    pub points: Vec<Point>,
    /// Its lines.
    pub route: Route,
    /// The system that the geometry itself states.
    pub system: Option<System>,
}

impl Shape {
    /// Reads well-known text, also with the `SRID=4326;` of PostGIS. An error says why it is none.
    pub fn from_wkt(text: &str) -> Result<Shape, String> {
        let mut shape = Shape::default();
        let mut text = text.trim();
        if let Some((code, rest)) = text.strip_prefix("SRID=").and_then(|rest| rest.split_once(';'))
        {
            let code = code.parse().map_err(|_| "its SRID is no number")?;
            // PostGIS has 0 for a system that is not known.
            (shape.system, text) = ((code > 0).then(|| System::of_code(code)), rest);
        }
        let mut depth = 0usize;
        for (at, bracket) in text.match_indices(['(', ')']) {
            depth = if bracket == "(" { depth + 1 } else { depth.saturating_sub(1) };
            if depth > DEEPEST {
                return Err(format!("it is nested more than {DEEPEST} deep"));
            }
            if depth == 0 && at + 1 < text.len() {
                return Err("more follows its last bracket".into());
            }
        }
        shape.add(&text.parse().or_else(|error| with_heights(text).ok_or(error))?);
        let is_finite = shape.positions().flatten().all(f64::is_finite);
        if is_finite { Ok(shape) } else { Err("a position is not finite".into()) }
    }

    fn add(&mut self, geometry: &Wkt) {
        let point = |coord: &Coord| [coord.x, coord.y];
        let part = |line: &LineString| line.coords().iter().map(point).collect();
        match geometry {
            Wkt::Point(one) => self.points.extend(one.coord().map(point)),
            Wkt::MultiPoint(all) => {
                self.points.extend(all.points().iter().filter_map(|one| one.coord().map(point)));
            }
            Wkt::LineString(line) => self.route.push(part(line)),
            Wkt::MultiLineString(all) => {
                all.line_strings().iter().for_each(|line| self.route.push(part(line)));
            }
            Wkt::GeometryCollection(all) => all.geometries().iter().for_each(|one| self.add(one)),
            Wkt::Polygon(_) | Wkt::MultiPolygon(_) => {}
        }
    }

    /// Its points, and all positions of its lines.
    pub fn positions(&self) -> impl Iterator<Item = Point> {
        self.points.iter().chain(self.route.parts().iter().flatten()).copied()
    }
}

/// PostGIS and older versions of GDAL write a third number without the `Z` that announces it.
fn with_heights(text: &str) -> Option<Wkt> {
    let (kind, rest) = text.split_once('(')?;
    format!("{kind} Z ({rest}").parse().ok()
}
