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

pub(crate) struct Label {
    pub(crate) text: String,
    pub(crate) at: Point,
    /// A price is centred on its edge; a name stands above its vertex.
    pub(crate) is_price: bool,
}

impl Label {
    /// How far below its point the baseline is, in units of the font size.
    pub(crate) fn baseline(&self) -> f64 {
        if self.is_price { 0.35 } else { -0.65 }
    }

    /// The centre and half the size of the space that it takes, with `air` around it.
    fn space(&self, zoom: f64, air: f64) -> (Point, Point) {
        let lift = Point { x: 0.0, y: (self.baseline() - 0.35) * FONT_SIZE };
        let half = Point { x: text::width(&self.text), y: 1.0 } * (FONT_SIZE / 2.0);
        (self.at * zoom + lift, half + Point { x: air, y: air })
    }
}

/// Sorts labels into the first level at which they cover no other. Earlier labels go first.
pub(crate) fn by_level(mut waiting: Vec<Label>) -> Vec<Vec<Label>> {
    // Too much text hides the network, even where it does not overlap.
    let air = if waiting.len() > 300 { 14.0 } else { 0.5 };
    let mut levels: Vec<Vec<Label>> = Vec::new();
    for level in 0..LEVELS - 1 {
        let zoom = f64::from(1 << level).sqrt();
        let mut taken = Taken::default();
        levels.iter().flatten().for_each(|label| taken.insert(label.space(zoom, air)));
        let fitting = waiting.extract_if(.., |label| {
            let space = label.space(zoom, air);
            taken.is_free(space).then(|| taken.insert(space)).is_some()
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
