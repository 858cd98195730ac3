//! Places for vertices that came without coordinates.
//!
//! Each component is laid out by stress, tidied, turned to lie flat, and packed into rows. Only the four
//! basic operations and square roots are used, so every platform gets the same places.

mod clearance;
mod stress;

use std::ops::{Add, Mul, Sub};

use stackmst_graph::Instance;

/// A place or a step in the plane, with y pointing down.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The step of length 1 in this direction; to the right if there is no direction.
    pub(crate) fn unit(self) -> Point {
        let length = self.length();
        if length > 1e-12 { self * (1.0 / length) } else { Point { x: 1.0, y: 0.0 } }
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point { x: self.x * factor, y: self.y * factor }
    }
}

/// The top left corner and the size of the box around at least one point.
pub(crate) fn bounds(points: &[Point]) -> (Point, Point) {
    let corner = |pick: fn(f64, f64) -> f64| {
        points.iter().fold(points[0], |a, b| Point { x: pick(a.x, b.x), y: pick(a.y, b.y) })
    };
    (corner(f64::min), corner(f64::max) - corner(f64::min))
}

/// A place for each vertex, with edges of about length 1.
pub(crate) fn lay_out(instance: &Instance) -> Vec<Point> {
    let mut parts: Vec<(Vec<usize>, Vec<Point>)> = components(instance)
        .into_iter()
        .map(|part| {
            let mut points = stress::place(&part.neighbours);
            clearance::clear(&mut points, &part.neighbours);
            (part.members, lay_flat(points))
        })
        .collect();
    parts.sort_by_key(|(members, _)| std::cmp::Reverse(members.len()));

    let with_margin = |points: &[Point]| bounds(points).1 + Point { x: 1.0, y: 1.0 };
    let area: f64 = parts.iter().map(|(_, points)| with_margin(points)).map(|s| s.x * s.y).sum();
    let row_width = (1.6 * area).sqrt();
    let mut places = vec![Point::default(); instance.vertex_count()];
    let (mut next, mut bottom) = (Point::default(), 0.0);
    for (members, points) in parts {
        let (corner, size) = (bounds(&points).0, with_margin(&points));
        if next.x + size.x / 2.0 > row_width {
            next = Point { x: 0.0, y: bottom };
        }
        for (vertex, point) in members.into_iter().zip(points) {
            places[vertex] = point - corner + next;
        }
        next.x += size.x;
        bottom = bottom.max(next.y + size.y);
    }
    places
}

struct Component {
    /// Its vertices in the instance.
    members: Vec<usize>,
    /// Its simple graph, on positions in `members`.
    neighbours: Vec<Vec<usize>>,
}

fn components(instance: &Instance) -> Vec<Component> {
    let mut neighbours = vec![Vec::new(); instance.vertex_count()];
    for edge in instance.edges().filter(|edge| edge.u != edge.v) {
        neighbours[edge.u.index()].push(edge.v.index());
        neighbours[edge.v.index()].push(edge.u.index());
    }
    let mut position: Vec<Option<usize>> = vec![None; neighbours.len()];
    let mut found = Vec::new();
    for start in 0..neighbours.len() {
        if position[start].is_some() {
            continue;
        }
        position[start] = Some(0);
        let mut part = Component { members: vec![start], neighbours: Vec::new() };
        while let Some(&vertex) = part.members.get(part.neighbours.len()) {
            let mut around = std::mem::take(&mut neighbours[vertex]);
            around.sort_unstable();
            around.dedup();
            for other in &mut around {
                *other = *position[*other].get_or_insert_with(|| {
                    part.members.push(*other);
                    part.members.len() - 1
                });
            }
            part.neighbours.push(around);
        }
        found.push(part);
    }
    found
}

/// Turns the points so that they spread most from left to right.
fn lay_flat(points: Vec<Point>) -> Vec<Point> {
    let sum = points.iter().fold(Point::default(), |sum, &point| sum + point);
    let centre = sum * (1.0 / points.len() as f64);
    // As complex numbers: the squares add up to twice the angle of the principal axis.
    let square = |p: Point| Point { x: p.x * p.x - p.y * p.y, y: 2.0 * p.x * p.y };
    let twice = points.iter().fold(Point::default(), |sum, &p| sum + square(p - centre)).unit();
    let half = |value: f64| (value.max(0.0) / 2.0).sqrt();
    let (cos, sin) = (half(1.0 + twice.x), half(1.0 - twice.x).copysign(twice.y));
    let turn = |p: Point| Point { x: p.x * cos + p.y * sin, y: p.y * cos - p.x * sin };
    points.into_iter().map(turn).collect()
}
