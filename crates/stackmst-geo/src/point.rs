//! Points, and when two are the same.

use std::cmp::Ordering;

use stackmst_tariff::Surface;

/// Longitude and latitude in degrees, or x and y.
pub type Point = [f64; 2];

pub(crate) const HALF_TURN: f64 = 180.0;
pub(crate) const TURN: f64 = 360.0;
/// Taking a turn from a longitude leaves noise in its last digits. Rounding to this many parts of
/// a degree, a tenth of a micrometre each, gives the decimal back.
const PARTS_OF_A_DEGREE: f64 = 1e12;

/// The one spelling of a point. On the Earth its longitude is above -180, and at most 180.
pub fn wrapped([x, y]: Point, surface: Surface) -> Point {
    if surface != Surface::Earth || x > -HALF_TURN && x <= HALF_TURN {
        return [x + 0.0, y + 0.0];
    }
    let turned = HALF_TURN - (HALF_TURN - x).rem_euclid(TURN);
    [(turned * PARTS_OF_A_DEGREE).round() / PARTS_OF_A_DEGREE + 0.0, y + 0.0]
}

/// Equal for two points just if they are the same place.
pub(crate) fn key(point: Point, surface: Surface) -> [u64; 2] {
    wrapped(point, surface).map(f64::to_bits)
}

/// From west to east, then from south to north. It breaks ties, whatever the order of the input.
pub(crate) fn order(a: Point, b: Point, surface: Surface) -> Ordering {
    let ([ax, ay], [bx, by]) = (wrapped(a, surface), wrapped(b, surface));
    ax.total_cmp(&bx).then(ay.total_cmp(&by))
}
