//! Places for vertices that came without coordinates.
//!
//! Each component is laid out by stress, tidied, turned to lie flat, spread, and packed into rows.
//! Only the four basic operations and square roots are used, so every platform gets the same places.

mod clearance;
mod stress;

use stackmst_graph::Instance;

pub(crate) use stress::Care;

use crate::point::{Point, bounds};

/// A place for each vertex, with edges of about length 1.
pub(crate) fn lay_out(instance: &Instance, care: Care) -> Vec<Point> {
    let mut parts: Vec<(Vec<usize>, Vec<Point>)> = components(instance)
        .into_iter()
        .map(|part| {
            let mut points = stress::place(&part.neighbours, care);
            clearance::clear(&mut points, &part.neighbours);
            (part.members, spread(lay_flat(points)))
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

/// Stress leaves a large network with a dense core and a thin fringe. This moves each point, along
/// each axis, most of the way to where it would be if all were evenly spaced.
fn spread(mut points: Vec<Point>) -> Vec<Point> {
    /// Below this size the core has room, and true distances say more.
    const CROWDED_FROM: usize = 100;
    const SHARE_OF_THE_WAY: f64 = 0.7;
    if points.len() < CROWDED_FROM {
        return points;
    }
    let axes: [fn(&mut Point) -> &mut f64; 2] = [|point| &mut point.x, |point| &mut point.y];
    for axis in axes {
        let mut values: Vec<&mut f64> = points.iter_mut().map(axis).collect();
        values.sort_by(|a, b| a.total_cmp(b));
        let (low, high) = (*values[0], *values[values.len() - 1]);
        let step = (high - low) / (values.len() - 1) as f64;
        for (rank, value) in values.into_iter().enumerate() {
            *value += SHARE_OF_THE_WAY * (low + step * rank as f64 - *value);
        }
    }
    points
}
