//! The line of one link, which may come in parts.

use rustc_hash::FxHashMap;
use stackmst_tariff::Surface;

use crate::meet::snap;
use crate::point::{HALF_TURN, Point, TURN, order, wrapped};

/// The parts of a line, as the map has them. None is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    parts: Vec<Vec<Point>>,
}

impl Route {
    /// The direct line between two points. On the Earth it goes the short way round, and is cut at
    /// the antimeridian as RFC 7946 asks.
    pub fn straight(from: Point, to: Point, surface: Surface) -> Route {
        let (a, b) = (wrapped(from, surface), wrapped(to, surface));
        if surface != Surface::Earth || (a[0] - b[0]).abs() <= HALF_TURN {
            return Route { parts: vec![vec![a, b]] };
        }
        let edge = HALF_TURN.copysign(a[0]);
        let share = (edge - a[0]) / (b[0] + TURN.copysign(edge) - a[0]);
        let latitude = a[1] + share * (b[1] - a[1]);
        Route { parts: vec![vec![a, [edge, latitude]], vec![[-edge, latitude], b]] }
    }

    /// Adds a part, unless it is empty.
    pub fn push(&mut self, part: Vec<Point>) {
        if !part.is_empty() {
            self.parts.push(part);
        }
    }

    /// Its parts.
    pub fn parts(&self) -> &[Vec<Point>] {
        &self.parts
    }

    /// Whether it draws nothing.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// The first and the last position of each part.
    fn tips(&self) -> impl Iterator<Item = Point> {
        self.parts.iter().flat_map(|part| [part[0], part[part.len() - 1]])
    }

    /// The unbroken stretches, each with its two ends. Parts run on through a joint at which just
    /// two of them end, `within` a distance of each other. A ring ends at its westernmost joint.
    pub fn stretches(&self, surface: Surface, within: f64) -> Vec<([Point; 2], Route)> {
        // Tips 2p and 2p + 1 are those of part p.
        let tips: Vec<Point> = self.tips().collect();
        if let [first, last] = tips[..] {
            return vec![([first, last], self.clone())];
        }
        // A part that stays at one spot, as a cut can leave, is no branch.
        let joints = snap(&tips, |_| false, surface, within);
        let is_dot = |part: usize| {
            let positions = &self.parts[part];
            joints[2 * part] == joints[2 * part + 1]
                && positions.iter().all(|&at| surface.distance(at, positions[0]) <= within)
        };
        let mut done: Vec<bool> = (0..self.parts.len()).map(is_dot).collect();
        if !done.is_empty() && !done.contains(&false) {
            done[0] = false;
        }
        let mut at_joint: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        let mut starts: Vec<usize> = (0..tips.len()).filter(|tip| !done[tip / 2]).collect();
        starts.iter().for_each(|&tip| at_joint.entry(joints[tip]).or_default().push(tip));
        let onward = |tip: usize| match at_joint[&joints[tip]][..] {
            [a, b] => Some(a + b - tip),
            _ => None,
        };
        // Free ends go first, so that only a ring starts at a joint.
        starts.sort_by(|&a, &b| {
            onward(a).is_some().cmp(&onward(b).is_some()).then(order(tips[a], tips[b], surface))
        });
        let mut stretches = Vec::new();
        for start in starts {
            let (mut route, mut next, mut end) = (Route::default(), Some(start), start);
            while let Some(tip) = next.filter(|tip| !done[tip / 2]) {
                done[tip / 2] = true;
                route.push(self.parts[tip / 2].clone());
                end = tip ^ 1;
                next = onward(end);
            }
            stretches.extend((!route.is_empty()).then(|| ([tips[start], tips[end]], route)));
        }
        stretches
    }

    /// The distinct ends of its stretches, from west to east: where its vertices may be.
    pub fn ends(&self, surface: Surface) -> Vec<Point> {
        let mut ends: Vec<Point> = match self.parts.len() {
            1 => self.tips().collect(),
            _ => self.stretches(surface, 0.0).iter().flat_map(|stretch| stretch.0).collect(),
        };
        ends.sort_by(|&a, &b| order(a, b, surface));
        ends.dedup_by(|a, b| order(*a, *b, surface).is_eq());
        ends
    }
}
