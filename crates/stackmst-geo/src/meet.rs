//! Ends that meet, or almost.
//!
//! Two points are linked by steps of at most some distance just if a shortest tree through all
//! points links them so. Hence that tree holds every gap that matters.

use rustc_hash::FxHashMap;
use stackmst_graph::UnionFind;
use stackmst_tariff::Surface;

use crate::point::{Point, key, order, wrapped};

/// A gap is a near miss if it is below this share of the shortest line on either side of it.
const NEAR_SHARE: f64 = 0.05;

/// The pairs of a shortest tree through these of the `points`, each with its length, shortest first.
/// Points that are not on the surface are left out.
fn gaps(points: &[Point], mut among: Vec<usize>, surface: Surface) -> Vec<(f64, [usize; 2])> {
    among.retain(|&at| surface.holds(wrapped(points[at], surface)));
    among.sort_by(|&a, &b| order(points[a], points[b], surface));
    let sites: Vec<Point> = among.iter().map(|&at| wrapped(points[at], surface)).collect();
    let mut pairs = surface.shortest_tree(&sites);
    pairs.sort_unstable();
    let gap = |[a, b]: [usize; 2]| (surface.distance(sites[a], sites[b]), [among[a], among[b]]);
    let mut gaps: Vec<_> = pairs.into_iter().map(gap).collect();
    gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
    gaps
}

/// For each point, the one that stands for it when points `within` a distance are joined, gap by
/// gap from the shortest.
///
/// Anchors at different places are never joined. A group is represented by its anchor, or else by
/// the place that most of its points have. Takes about O(n log² n) time.
pub fn snap(
    points: &[Point],
    is_anchor: impl Fn(usize) -> bool,
    surface: Surface,
    within: f64,
) -> Vec<usize> {
    // For each distinct place: the point that stands for it, and how many are there.
    let (mut numbers, mut places) = (FxHashMap::default(), Vec::<(usize, usize)>::new());
    let merit = |at: usize| (is_anchor(at), wrapped(points[at], surface) == points[at]);
    let place_of: Vec<usize> = (0..points.len())
        .map(|at| {
            let place = *numbers.entry(key(points[at], surface)).or_insert(places.len());
            places.resize(numbers.len(), (at, 0));
            let (best, count) = places[place];
            places[place] = (if merit(at) > merit(best) { at } else { best }, count + 1);
            place
        })
        .collect();
    let mut sets = UnionFind::new(places.len());
    let mut leaders = places.clone();
    let gaps = match within > 0.0 {
        true => gaps(points, places.iter().map(|place| place.0).collect(), surface),
        false => Vec::new(),
    };
    for (_, pair) in gaps.into_iter().take_while(|gap| gap.0 <= within) {
        let roots = pair.map(|at| sets.find(place_of[at] as u32));
        let [a, b] = roots.map(|root| leaders[root as usize]);
        if is_anchor(a.0) && is_anchor(b.0) {
            continue;
        }
        let lead = (is_anchor(a.0), a.1).cmp(&(is_anchor(b.0), b.1));
        let a_leads = lead.then(order(points[b.0], points[a.0], surface)).is_gt();
        sets.union(roots[0], roots[1]);
        leaders[sets.find(roots[0]) as usize] = if a_leads { a } else { b };
    }
    place_of.into_iter().map(|place| leaders[sets.find(place as u32) as usize].0).collect()
}

/// Two points that were probably meant to be one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NearMiss {
    /// Their numbers.
    pub points: [usize; 2],
    /// The distance between them.
    pub gap: f64,
    /// That as a share of the shortest line at either.
    pub share: f64,
}

/// The pairs of `points` that are far closer than any of the `lines` at either is long, the
/// closest first. A line is the numbers of its two points.
pub fn near_misses(
    points: &[Point],
    lines: impl Iterator<Item = [usize; 2]>,
    surface: Surface,
) -> Vec<NearMiss> {
    let mut shortest = vec![f64::INFINITY; points.len()];
    for [a, b] in lines.filter(|[a, b]| a != b) {
        let length = surface.distance(points[a], points[b]);
        [a, b].into_iter().for_each(|end| shortest[end] = shortest[end].min(length));
    }
    let near = |(gap, [a, b]): (f64, [usize; 2])| {
        let scale = shortest[a].min(shortest[b]);
        let is_near = scale.is_finite() && gap < NEAR_SHARE * scale;
        is_near.then(|| NearMiss { points: [a, b], gap, share: gap / scale })
    };
    gaps(points, (0..points.len()).collect(), surface).into_iter().filter_map(near).collect()
}
