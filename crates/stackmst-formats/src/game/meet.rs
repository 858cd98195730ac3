//! Lines that meet by position.

use rustc_hash::FxHashSet;
use stackmst_geo::{NearMiss, Point, Surface, near_misses, snap, wrapped};
use stackmst_graph::VertexId;

use crate::drawing::{named_position, position_name};
use crate::error::{Result, invalid, quote};
use crate::{Network, ReadOptions};

/// The most near misses that a note names.
const NAMED_MISSES: usize = 3;
/// Nobody draws a gap of less than this share of a line on purpose: it is rounding, or a slip of the hand.
const SLIP_SHARE: f64 = 0.001;

/// A distance to two digits, rounded up, so that `--join-within` may be given it as it stands.
fn rounded_up(distance: f64) -> String {
    let power = distance.max(f64::MIN_POSITIVE).log10().floor() as i32 - 1;
    let step = 10f64.powi(power);
    format!("{:.*}", usize::try_from(-power).unwrap_or(0), ((distance / step).floor() + 1.0) * step)
}

pub(super) fn length(distance: f64, surface: Surface) -> String {
    let amount = if distance > 0.0 { rounded_up(distance) } else { "0".into() };
    if surface == Surface::Earth { format!("{amount} km") } else { amount }
}

impl Network {
    /// The position of a vertex that has no other name.
    pub(super) fn bare_position(&self, vertex: VertexId) -> Option<Point> {
        named_position(self.instance.name(vertex)).filter(|_| self.drawing.by_position)
    }

    /// Joins each vertex that has only a position to a named vertex, one of the `sites` or another
    /// such vertex, if that is at the same place or within the distance that the options allow.
    pub(super) fn join_ends(&mut self, sites: Vec<Point>, options: &ReadOptions) -> Result<()> {
        let mut names = self.names();
        // A vertex counts once for each of its edges, so that the others move to where most meet.
        let ends = self.instance.edges().flat_map(|edge| [edge.u, edge.v]);
        let placed =
            ends.filter_map(|end| Some((end, self.bare_position(end).or(self.point_of(end))?)));
        let (vertices, mut points): (Vec<VertexId>, Vec<Point>) = placed.unzip();
        points.extend(sites);
        let is_anchor =
            |at: usize| vertices.get(at).is_none_or(|&vertex| self.bare_position(vertex).is_none());
        let (surface, within) = (self.drawing.surface(), options.join_within.unwrap_or(0.0));
        let (mut moved, mut farthest) = (FxHashSet::default(), 0f64);
        for (at, leader) in snap(&points, is_anchor, surface, within)
            .into_iter()
            .enumerate()
            .filter(|&(at, _)| !is_anchor(at))
        {
            names[vertices[at].index()] = match vertices.get(leader) {
                Some(&vertex) => self.instance.name(vertex).to_owned(),
                None => position_name(points[leader]),
            };
            if wrapped(points[at], surface) != wrapped(points[leader], surface) {
                moved.insert(vertices[at]);
                farthest = farthest.max(surface.distance(points[at], points[leader]));
            }
        }
        if !moved.is_empty() {
            self.notes.push(format!(
                "ends of lines that --join-within has moved: {}, by up to {}",
                moved.len(),
                length(farthest, surface)
            ));
        }
        let bare: Vec<VertexId> = self
            .instance
            .vertices()
            .filter(|&vertex| self.bare_position(vertex).is_some())
            .collect();
        bare.into_iter().for_each(|vertex| {
            self.points_mut()[vertex.index()] = named_position(&names[vertex.index()])
        });
        self.rebuild(&names, &[]).map(drop)
    }

    /// Names the vertices that almost meet, and those at which another line passes without ending.
    /// A gap that can only be a slip is an error, unless the options say which gaps to close.
    pub(super) fn check_near_misses(&mut self, options: &ReadOptions) -> Result<()> {
        let (instance, surface) = (&self.instance, self.drawing.surface());
        let placed =
            instance.vertices().filter_map(|vertex| Some((vertex, self.point_of(vertex)?)));
        let (vertices, points): (Vec<VertexId>, Vec<Point>) = placed.unzip();
        let number = |vertex| vertices.binary_search(&vertex).ok();
        let lines = instance.edges().filter_map(|edge| Some([number(edge.u)?, number(edge.v)?]));
        let mut misses = near_misses(&points, lines, surface);
        misses.retain(|miss| {
            miss.points.iter().any(|&at| self.bare_position(vertices[at]).is_some())
        });
        let is_slip = |miss: &NearMiss| miss.share < SLIP_SHARE;
        let has_slips = options.join_within.is_none() && misses.iter().any(is_slip);
        misses.retain(|miss| !has_slips || is_slip(miss));
        let name = |at: usize| quote(instance.name(vertices[at]));
        let mut notes = Vec::new();
        if let Some(widest) = misses.last() {
            let pairs = misses.iter().take(NAMED_MISSES).map(|miss| {
                format!(
                    "{} and {} ({})",
                    name(miss.points[0]),
                    name(miss.points[1]),
                    length(miss.gap, surface)
                )
            });
            let (pairs, count) = (pairs.collect::<Vec<_>>().join(", "), misses.len());
            let within = rounded_up(widest.gap.max(f64::EPSILON));
            let found = format!(
                "ends that almost meet are separate vertices: {count}, such as {pairs}; --join-within {within} joins them"
            );
            if has_slips {
                return Err(invalid!("{found}, and --join-within 0 keeps them apart"));
            }
            notes.push(found);
        }
        let bits = |point: Point| wrapped(point, surface).map(f64::to_bits);
        let mut passed = FxHashSet::default();
        for edge in instance.edges() {
            let own = [edge.u, edge.v].map(|end| self.point_of(end).map(bits));
            let parts = self.drawing.route(edge.id).into_iter().flat_map(|route| route.parts());
            passed.extend(
                parts
                    .flatten()
                    .map(|&point| bits(point))
                    .filter(|&point| !own.contains(&Some(point))),
            );
        }
        let mut crossed = (0..points.len()).filter(|&at| passed.contains(&bits(points[at])));
        if let Some(first) = crossed.next() {
            let (name, count) = (name(first), 1 + crossed.count());
            notes.push(format!("vertices that a line passes through, and does not join: {count}, such as {name}; split the line there"));
        }
        self.notes.append(&mut notes);
        Ok(())
    }
}
