//! Which labels fit at which zoom.
//!
//! Text keeps its size on the screen while the drawing grows, so labels that are apart at one zoom
//! stay apart at a higher one.

use rustc_hash::FxHashMap;

use crate::layout::Point;
use crate::text;

pub(crate) const FONT_SIZE: f64 = 12.0;
/// Level l stands for a zoom of 2^(l/2). At the last one, all that is left is shown.
pub(crate) const LEVELS: usize = 13;
/// The side of a cell of the index of taken space.
const CELL: f64 = 64.0;
/// About how many labels one view can take.
const MOST_IN_SIGHT: f64 = 400.0;
/// Where a name can stand, the best place first.
const SIDES: [[f64; 2]; 8] = [
    [0.0, -1.0],
    [0.0, 1.0],
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.8, -0.8],
    [-0.8, -0.8],
    [0.8, 0.8],
    [-0.8, 0.8],
];

pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) at: Point,
    /// From `at` to the middle of the text, in units of the font size.
    pub(crate) offset: Point,
    pub(crate) is_price: bool,
    /// Below this zoom it would hide what it labels.
    least_zoom: f64,
}

impl Label {
    /// A price, on the middle of an edge of this length.
    pub(crate) fn price(text: String, at: Point, length: f64) -> Label {
        let least_zoom = (text::width(&text) + 1.0) * FONT_SIZE / length;
        Label { text, at, offset: Point::default(), is_price: true, least_zoom }
    }

    /// A name, on the side of its vertex that is furthest from the `edges`, given as steps.
    pub(crate) fn name(text: String, at: Point, edges: &[Point]) -> Label {
        let half = text::width(&text) / 2.0;
        // Beside its vertex, a long name would reach into other edges or off the drawing.
        let sides = if half < 1.0 { SIDES.as_slice() } else { &SIDES[..2] };
        let closeness = |side: &Point| {
            edges.iter().map(|edge| edge.unit().dot(side.unit())).fold(0.5, f64::max)
        };
        let sides = sides.iter().map(|&[x, y]| Point { x, y });
        let side = sides.min_by(|a, b| closeness(a).total_cmp(&closeness(b))).unwrap_or_default();
        let offset = Point { x: side.x * (half + 0.55), y: side.y };
        let longest = edges.iter().map(|edge| edge.length()).reduce(f64::max);
        let least_zoom = longest.map_or(1.0, |length| 3.0 * FONT_SIZE / length);
        Label { text, at, offset, is_price: false, least_zoom }
    }

    /// The centre and half the size of the space that it takes.
    fn space(&self, zoom: f64) -> (Point, Point) {
        let half = Point { x: text::width(&self.text) + 0.2, y: 1.0 } * (FONT_SIZE / 2.0);
        (self.at * zoom + self.offset * FONT_SIZE, half)
    }
}

/// Sorts labels into the first level at which they cover no other. Earlier labels go first.
pub(crate) fn by_level(mut waiting: Vec<Label>) -> Vec<Vec<Label>> {
    // A wall of text hides the network, even where nothing overlaps.
    let first_zoom = (waiting.len() as f64 / MOST_IN_SIGHT).sqrt();
    let mut levels: Vec<Vec<Label>> = Vec::new();
    for level in 0..LEVELS - 1 {
        let zoom = f64::from(1 << level).sqrt();
        let mut taken = Taken::default();
        levels.iter().flatten().for_each(|label| taken.insert(label.space(zoom)));
        let fitting = waiting.extract_if(.., |label| {
            let space = label.space(zoom);
            let fits = zoom >= first_zoom.max(label.least_zoom) && taken.is_free(space);
            if fits {
                taken.insert(space);
            }
            fits
        });
        levels.push(fitting.collect());
    }
    levels.push(waiting);
    levels
}

#[derive(Default)]
struct Taken(FxHashMap<[i32; 2], Vec<(Point, Point)>>);

impl Taken {
    fn cells((centre, half): (Point, Point)) -> impl Iterator<Item = [i32; 2]> {
        let span = |at: f64, half: f64| ((at - half) / CELL) as i32..=((at + half) / CELL) as i32;
        span(centre.x, half.x).flat_map(move |x| span(centre.y, half.y).map(move |y| [x, y]))
    }

    fn insert(&mut self, space: (Point, Point)) {
        Taken::cells(space).for_each(|cell| self.0.entry(cell).or_default().push(space));
    }

    fn is_free(&self, space: (Point, Point)) -> bool {
        Taken::cells(space).filter_map(|cell| self.0.get(&cell)).flatten().all(|other| {
            let (apart, reach) = (space.0 - other.0, space.1 + other.1);
            apart.x.abs() >= reach.x || apart.y.abs() >= reach.y
        })
    }
}
