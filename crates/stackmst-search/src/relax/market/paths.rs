//! Offer cuts along paths.
//!
//! A customer does not buy an edge above a level if a path of red edges and offers up to that level joins
//! its ends. That is the offer cut whose Z is the path. The annealer seldom finds a long one, since no
//! part of it is violated, but Dijkstra's algorithm does.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};
use stackmst_graph::Level;
use stackmst_runtime::Random;

use crate::relax::separate::STEPS_PER_WORK;
use crate::relax::{Cut, Network, Point, Relaxation, Row, Witness, from_level};

/// A path must be violated by this much.
const LEAST_VIOLATION: f32 = 0.04;
/// The steps of looking along one arc.
const STEPS_PER_ARC: u64 = 3;

impl Relaxation {
    /// Adds the cuts of the paths that its point violates, for at most about `work`.
    pub(super) fn add_path_cuts(&mut self, network: &Network<'_>, work: u64) {
        let point = &*self.point;
        let sales = |edge: usize| point.of_edge(edge).iter().map(move |own| (edge as u32, own.0));
        let mut sales: Vec<(u32, Level)> = (0..network.ends.len()).flat_map(sales).collect();
        sales.sort_unstable();
        sales.dedup();
        Random::new(self.seed).shuffle(&mut sales);
        let (mut steps, mut found) = (0, Vec::new());
        for (edge, level) in sales {
            let longest = from_level(point.of_edge(edge as usize), level) - LEAST_VIOLATION;
            if longest > 0.0 && steps < STEPS_PER_WORK * work {
                found.extend(path_around(network, point, (edge, level - 1), longest, &mut steps));
            }
        }
        let mut known: FxHashSet<Witness> = FxHashSet::default();
        if !found.is_empty() {
            let violated = self.rows.iter().filter(|row| row.slack <= 0.0);
            known.extend(violated.map(|row| Witness::clone(&row.cut.witness)));
        }
        for witness in found.into_iter().filter(|witness| known.insert(witness.clone())) {
            let cut = Cut::new(network, &self.domain, witness);
            steps += cut.building_steps();
            self.rows.push(Row::new(cut));
        }
        self.work += steps / STEPS_PER_WORK;
    }
}

/// The shortest other path between the ends of an edge, if it is shorter than `longest`. An edge of it is
/// as long as it lowers the cut's violation: 1, less its share on offer up to `level` and bought above.
fn path_around(
    network: &Network<'_>,
    point: &Point,
    (around, level): (u32, Level),
    longest: f32,
    steps: &mut u64,
) -> Option<Witness> {
    let is_free = |edge: u32| {
        let red = (edge as usize).checked_sub(network.game.blue().len());
        red.is_some_and(|red| network.game.red()[red].level <= level)
    };
    let [from, to] = network.ends[around as usize];
    // Lengths are not negative, so their bits are in their order. Of equal paths it takes one of few edges.
    let (mut queue, mut reached) =
        (BinaryHeap::from([Reverse((0, 0, from, 0))]), FxHashMap::default());
    while !reached.contains_key(&to) {
        let Reverse((length, count, vertex, back)) = queue.pop()?;
        if reached.contains_key(&vertex) {
            continue;
        }
        reached.insert(vertex, back);
        for &arc in network.entering(vertex).iter().filter(|&&arc| arc / 2 != around) {
            *steps += STEPS_PER_ARC;
            let (edge, next) = (arc / 2, network.tail(arc));
            let kept = point.offered_up_to(edge, level)
                + from_level(point.of_edge(edge as usize), level + 1);
            let own = if is_free(edge) { 0.0 } else { (1.0 - kept).max(0.0) };
            let length = f32::from_bits(length) + own;
            if length < longest && !reached.contains_key(&next) {
                queue.push(Reverse((
                    length.to_bits(),
                    count + u32::from(!is_free(edge)),
                    next,
                    arc,
                )));
            }
        }
    }
    let (mut members, mut vertex) = (Vec::new(), to);
    while vertex != from {
        let arc = reached[&vertex];
        let lowest = point.offered(arc / 2).iter().rfind(|own| own.0 <= level);
        members.extend((!is_free(arc / 2)).then_some((arc / 2, lowest.map_or(0, |own| own.0))));
        vertex = network.tail(arc ^ 1);
    }
    members.sort_unstable();
    (!members.is_empty()).then(|| Witness::of_members(members))
}
