//! Distances in the plane and on the Earth.

use crate::boruvka;
use crate::kd_tree::{Point, squared_distance};

const EARTH_RADIUS_KM: f64 = 6371.0;
/// Beyond this, doubles no longer hold whole numbers.
const LARGEST_COORDINATE: f64 = 1e15;

/// Where sites lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Surface {
    /// A site is x and y, and distances are Euclidean.
    Plane,
    /// A site is longitude and latitude in degrees. Distances are great-circle km, on a sphere of
    /// radius 6371.
    Earth,
}

impl Surface {
    /// Whether the point lies on it. Longitudes may run from -180 to 180, or from 0 to 360.
    pub fn holds(self, [x, y]: [f64; 2]) -> bool {
        match self {
            Surface::Plane => x.abs() <= LARGEST_COORDINATE && y.abs() <= LARGEST_COORDINATE,
            Surface::Earth => x.abs() <= 360.0 && y.abs() <= 90.0,
        }
    }

    pub(crate) fn range(self) -> &'static str {
        match self {
            Surface::Plane => "coordinates go up to 1e15",
            Surface::Earth => "longitudes go up to 360 degrees, and latitudes up to 90",
        }
    }

    /// The distance between two sites.
    pub fn distance(self, a: [f64; 2], b: [f64; 2]) -> f64 {
        self.between(self.embed(a), self.embed(b))
    }

    /// The pairs of sites, by their numbers, of a shortest tree that joins them all.
    ///
    /// The sites must lie on the surface, and be fewer than 2³². It takes about O(n log² n) time.
    pub fn shortest_tree(self, sites: &[[f64; 2]]) -> Vec<[usize; 2]> {
        boruvka::spanning_tree(&sites.iter().map(|&site| self.embed(site)).collect::<Vec<_>>())
    }

    /// The point in space whose straight distances order the pairs of sites as the surface does.
    pub(crate) fn embed(self, [x, y]: [f64; 2]) -> Point {
        match self {
            Surface::Plane => [x, y, 0.0],
            Surface::Earth => {
                let (east, ahead) = libm::sincos(x.to_radians());
                let (north, ring) = libm::sincos(y.to_radians());
                [ring * ahead, ring * east, north]
            }
        }
    }

    /// The distance between two embedded sites.
    pub(crate) fn between(self, a: Point, b: Point) -> f64 {
        let chord = squared_distance(a, b).sqrt();
        match self {
            Surface::Plane => chord,
            // Unlike the arc sine of half the chord, this keeps its digits near the antipode.
            Surface::Earth => {
                let to_antipode = squared_distance(a, b.map(|axis| -axis)).sqrt();
                2.0 * libm::atan2(chord, to_antipode) * EARTH_RADIUS_KM
            }
        }
    }
}
