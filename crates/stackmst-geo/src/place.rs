//! Where a named vertex is, if only the lines that end at it tell.
//!
//! A line may be drawn either way, so it offers each of its ends to each of its vertices. A vertex
//! lies where its lines come together. That leaves a choice for one whose lines all lead to one
//! neighbour; once the neighbour is placed, each line's end there is taken, and the other remains.
//! Where nothing decides, the vertex gets no place.

use stackmst_tariff::Surface;

use crate::point::{Point, order};

/// A line misses a vertex if it ends farther from it than this share of the line's span.
const FAR_SHARE: f64 = 0.25;
/// A place is believed if the other ends of the lines fit at least this many times worse.
const CLEAR_LEAD: f64 = 2.0;
/// Only so many ends are tried for a vertex, which keeps the time linear.
const MOST_TRIED: usize = 16;

/// A link between two numbered vertices.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    vertices: [usize; 2],
    ends: Vec<Point>,
    /// The distance between the ends that are farthest apart, as far as two sweeps find them.
    span: f64,
}

fn farthest(ends: &[Point], from: Point, surface: Surface) -> Option<Point> {
    ends.iter()
        .copied()
        .max_by(|&a, &b| surface.distance(a, from).total_cmp(&surface.distance(b, from)))
}

fn gap(ends: &[Point], point: Point, surface: Surface) -> f64 {
    ends.iter().map(|&end| surface.distance(end, point)).fold(f64::INFINITY, f64::min)
}

impl Link {
    /// A link whose route has these [`ends`](crate::Route::ends); `None` if it has none.
    pub fn new(vertices: [usize; 2], ends: Vec<Point>, surface: Surface) -> Option<Link> {
        let first = farthest(&ends, *ends.first()?, surface)?;
        let span = surface.distance(first, farthest(&ends, first, surface)?);
        Some(Link { vertices, ends, span })
    }

    /// Its two vertices.
    pub fn vertices(&self) -> [usize; 2] {
        self.vertices
    }

    /// How far from `point` the line ends, if that is too far for a vertex of it. A ring passes.
    pub fn miss(&self, point: Point, surface: Surface) -> Option<f64> {
        Some(gap(&self.ends, point, surface))
            .filter(|&gap| self.span > 0.0 && gap > FAR_SHARE * self.span)
    }

    /// The ends that `vertex` may have, given what is known of the other.
    fn offer(&self, vertex: usize, points: &[Option<Point>], surface: Surface) -> Vec<Point> {
        let other = self.vertices[0] + self.vertices[1] - vertex;
        match points[other].filter(|&point| self.miss(point, surface).is_none()) {
            Some(taken) => farthest(&self.ends, taken, surface).into_iter().collect(),
            None => self.ends.clone(),
        }
    }
}

/// Gives the vertices without a point the one that their `links` show, where they show one.
pub fn place(points: &mut [Option<Point>], links: &[Link], surface: Surface) {
    let mut incident: Vec<Vec<&Link>> = vec![Vec::new(); points.len()];
    for link in links {
        let [u, v] = link.vertices;
        incident[u].push(link);
        incident[v].extend((u != v).then_some(link));
    }
    // All vertices of a round see the same points, so their order does not matter.
    let mut open: Vec<usize> =
        (0..points.len()).filter(|&vertex| points[vertex].is_none()).collect();
    while !open.is_empty() {
        let decided =
            open.iter().filter_map(|&at| Some((at, decide(at, &incident[at], points, surface)?)));
        let decided: Vec<(usize, Point)> = decided.collect();
        decided.iter().for_each(|&(vertex, point)| points[vertex] = Some(point));
        let neighbours =
            decided.iter().flat_map(|&(at, _)| &incident[at]).flat_map(|link| link.vertices);
        open = neighbours.filter(|&vertex| points[vertex].is_none()).collect();
        open.sort_unstable();
        open.dedup();
    }
}

fn decide(
    vertex: usize,
    links: &[&Link],
    points: &[Option<Point>],
    surface: Surface,
) -> Option<Point> {
    let mut offers: Vec<Vec<Point>> =
        links.iter().map(|link| link.offer(vertex, points, surface)).collect();
    offers.sort_by(|a, b| {
        let mut orders = a.iter().zip(b).map(|(&a, &b)| order(a, b, surface));
        a.len()
            .cmp(&b.len())
            .then(orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal))
    });
    let misfit = |point: Point| offers.iter().map(|ends| gap(ends, point, surface)).sum::<f64>();
    let tried =
        offers.iter().flat_map(|ends| ends.iter().map(move |&end| (misfit(end), end, ends)));
    let (least, best, ends) =
        tried.take(MOST_TRIED).min_by(|a, b| a.0.total_cmp(&b.0).then(order(a.1, b.1, surface)))?;
    let mut others = ends.iter().filter(|&&end| end != best).take(MOST_TRIED);
    // Parallel lines fit equally well at both ends, but for the noise in their last digits.
    let neighbour = |link: &&Link| link.vertices[0] + link.vertices[1] - vertex;
    let has_choice =
        ends.len() > 1 && links.iter().all(|link| neighbour(link) == neighbour(&links[0]));
    let is_clear = !has_choice && others.all(|&end| misfit(end) > CLEAR_LEAD * least);
    let reaching = links.iter().filter(|link| link.miss(best, surface).is_none()).count();
    (is_clear && 2 * reaching > links.len()).then_some(best)
}
