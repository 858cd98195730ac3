//! The network as SVG elements, shared by the page and the picture.
//!
//! Colour is never the only sign: the leader's edges are solid and the competitor's dashed; bought
//! edges are thick and the others thin. Styles are plain attributes, which every SVG viewer reads.

use std::fmt::{self, Formatter};

use rustc_hash::FxHashMap;
use stackmst_graph::Edge;

use crate::Report;
use crate::labels::{self, FONT_SIZE, Label};
use crate::layout::{Point, bounds, lay_out};
use crate::text::{self, Escaped, shortened};

pub(crate) const WIDTH: f64 = 1000.0;
const MAX_HEIGHT: f64 = 680.0;
const MARGIN: f64 = 36.0;
const LONGEST_LABEL: usize = 20;
pub(crate) const INK: &str = "#1c2430";
const BLUE: &str = "#0a58a8";

/// How one kind of edge is drawn.
pub(crate) struct Pen {
    pub(crate) meaning: &'static str,
    blue: bool,
    bought: bool,
    color: &'static str,
    width: f64,
}

/// From the top layer to the bottom one.
pub(crate) const PENS: [Pen; 4] = [
    Pen { meaning: "blue, sold at this price", blue: true, bought: true, color: BLUE, width: 3.6 },
    Pen { meaning: "red, bought", blue: false, bought: true, color: "#cf4a00", width: 3.0 },
    Pen { meaning: "blue, not sold", blue: true, bought: false, color: "#8db1d6", width: 1.1 },
    Pen { meaning: "red, not bought", blue: false, bought: false, color: "#dd8a5c", width: 1.1 },
];

impl Pen {
    fn attributes(&self, weight: f64) -> String {
        let dashes = if self.blue {
            String::new()
        } else {
            format!(r#" stroke-dasharray="{:.2} {:.2}""#, 6.0 * weight, 3.5 * weight)
        };
        format!(r#"stroke="{}" stroke-width="{:.2}"{dashes}"#, self.color, self.width * weight)
    }

    /// A stroke of length 34 for a legend.
    pub(crate) fn sample(&self, x: f64, y: f64) -> String {
        format!(r#"<path d="M{x} {y}h34" {}/>"#, self.attributes(1.0))
    }
}

/// The line of one edge.
struct Course {
    path: String,
    middle: Point,
    /// From one end to the other.
    length: f64,
}

/// Where everything goes, in a box of [`WIDTH`] by `height`.
pub(crate) struct Drawing<'a> {
    report: &'a Report<'a>,
    places: Vec<Point>,
    /// By edge.
    courses: Vec<Course>,
    pub(crate) height: f64,
    /// Strokes and dots shrink by about this factor where edges are many. Each group states its
    /// own factor, so that the page can undo it on zooming in.
    pub(crate) weight: f64,
}

impl<'a> Drawing<'a> {
    pub(crate) fn new(report: &'a Report<'a>) -> Drawing<'a> {
        let instance = report.instance;
        let raw = report.coordinates.clone().unwrap_or_else(|| lay_out(instance));
        let names = instance.vertices().map(|v| shortened(instance.name(v), LONGEST_LABEL));
        let side = names.map(|name| text::width(&name) * FONT_SIZE / 2.0).fold(MARGIN, f64::max);
        let (places, height) = fit(&raw, side);
        let weight = (300.0 / instance.edge_count() as f64).sqrt().clamp(0.15, 1.0);
        let courses = courses(report, &places);
        Drawing { report, places, courses, height, weight }
    }

    /// Writes the edges, the vertices and the labels of the first `levels` zoom levels.
    pub(crate) fn write(&self, f: &mut Formatter, levels: usize) -> fmt::Result {
        for pen in PENS.iter().rev() {
            // What is sold stands out in a crowd.
            let weight = if pen.blue && pen.bought { self.weight.sqrt() } else { self.weight };
            writeln!(f, r#"<g data-weight="{weight:.3}" fill="none" {}>"#, pen.attributes(weight))?;
            for (edge, fate) in self.report.instance.edges().zip(&self.report.fates) {
                if (edge.is_blue(), fate.bought) == (pen.blue, pen.bought) {
                    let path = &self.courses[edge.id.index()].path;
                    writeln!(f, r#"<path id="e{}" d="{path}"/>"#, edge.id)?;
                }
            }
            writeln!(f, "</g>")?;
        }
        // A dot is a stroke of no length, so that one attribute sizes all of them.
        let weight = self.weight * self.weight.sqrt().sqrt();
        let dots = format!(r#"stroke="{INK}" stroke-width="{:.2}""#, 8.0 * weight);
        writeln!(
            f,
            r#"<g id="vertices" data-weight="{weight:.3}" stroke-linecap="round" {dots}>"#
        )?;
        for (vertex, Point { x, y }) in self.report.instance.vertices().zip(&self.places) {
            let name = Escaped(self.report.instance.name(vertex));
            writeln!(f, r#"<path d="M{x:.2} {y:.2}h.001"><title>{name}</title></path>"#)?;
        }
        writeln!(f, "</g>")?;
        self.write_labels(f, levels)
    }

    fn write_labels(&self, f: &mut Formatter, levels: usize) -> fmt::Result {
        let halo =
            r##"stroke="#fff" stroke-width="5" stroke-linejoin="round" paint-order="stroke""##;
        let font = format!(r#"font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}""#);
        writeln!(f, r#"<g id="labels" {font} {halo}>"#)?;
        for (level, labels) in labels::by_level(self.labels()).iter().enumerate().take(levels) {
            writeln!(f, "<g{}>", if level > 0 { r#" display="none""# } else { "" })?;
            for label in labels {
                // The baseline is below the middle of the text.
                let (Point { x, y }, dx, dy) = (label.at, label.offset.x, label.offset.y + 0.35);
                write!(f, r#"<text x="{x:.2}" y="{y:.2}" dx="{dx:.2}em" dy="{dy:.2}em""#)?;
                if label.is_price {
                    write!(f, r#" fill="{BLUE}" font-weight="bold""#)?;
                }
                writeln!(f, ">{}</text>", Escaped(&label.text))?;
            }
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</g>")
    }

    /// The prices from the highest down, then the names.
    fn labels(&self) -> Vec<Label> {
        let fates = self.report.fates.iter().zip(&self.courses).filter(|(fate, _)| fate.bought);
        let mut sold: Vec<_> =
            fates.filter_map(|(fate, course)| Some((fate.price?, course))).collect();
        sold.sort_by_key(|&(price, _)| std::cmp::Reverse(price));
        let prices = sold.into_iter().map(|(price, course)| {
            // The table has every digit; a label cuts only decimal places.
            let exact = price.to_string();
            let most = exact.find('.').map_or(exact.len(), |point| point + 2).max(8);
            Label::price(shortened(&exact, most).into_owned(), course.middle, course.length)
        });
        let instance = self.report.instance;
        let mut steps = vec![Vec::new(); self.places.len()];
        for edge in instance.edges().filter(|edge| edge.u != edge.v) {
            let (u, v) = (edge.u.index(), edge.v.index());
            steps[u].push(self.places[v] - self.places[u]);
            steps[v].push(self.places[u] - self.places[v]);
        }
        let names = instance.vertices().zip(&self.places).map(|(vertex, &at)| {
            let text = shortened(instance.name(vertex), LONGEST_LABEL).into_owned();
            Label::name(text, at, &steps[vertex.index()])
        });
        prices.chain(names).collect()
    }
}

/// Scales the points into the box, keeping their shape. Returns them and the box's height.
fn fit(points: &[Point], side_margin: f64) -> (Vec<Point>, f64) {
    let (corner, size) = bounds(points);
    let longest = size.x.max(size.y).max(f64::MIN_POSITIVE);
    let relative = |point: Point| Point { x: point.x / longest, y: point.y / longest };
    let size = relative(size);
    let room = Point { x: WIDTH - 2.0 * side_margin, y: MAX_HEIGHT - 2.0 * MARGIN };
    // A handful of vertices looks lost at full size.
    let scale = (room.x / size.x).min(room.y / size.y).min(220.0 * (points.len() as f64).sqrt());
    let height = (size.y * scale + 2.0 * MARGIN).max(240.0).ceil();
    let start = (Point { x: WIDTH, y: height } - size * scale) * 0.5;
    (points.iter().map(|&point| relative(point - corner) * scale + start).collect(), height)
}

/// The first edge between two vertices is straight, the bought one if there is one. The others
/// bend to each side in turn.
fn courses(report: &Report, places: &[Point]) -> Vec<Course> {
    let pair = |edge: Edge| [edge.u.min(edge.v).index(), edge.u.max(edge.v).index()];
    let bought = |edge: &Edge| report.fates[edge.id.index()].bought;
    let mut drawn: FxHashMap<[usize; 2], u32> =
        report.instance.edges().filter(bought).map(|edge| (pair(edge), 1)).collect();
    let course = |edge: Edge| {
        let count = drawn.entry(pair(edge)).or_default();
        let lane = if bought(&edge) { 0 } else { std::mem::replace(count, *count + 1) };
        let [from, to] = pair(edge).map(|end| places[end]);
        let (along, middle) = (to - from, (from + to) * 0.5);
        let length = along.length();
        let start = format!("M{:.2} {:.2}", from.x, from.y);
        if edge.u == edge.v {
            let reach = 16.0 * f64::from(lane + 1).sqrt().sqrt();
            let path = format!("{start}c-{reach:.2} {0:.2} {reach:.2} {0:.2} 0 0", 1.6 * reach);
            return Course { path, middle, length };
        }
        if lane == 0 {
            return Course { path: format!("{start}L{:.2} {:.2}", to.x, to.y), middle, length };
        }
        let side = if lane % 2 == 0 { -1.0 } else { 1.0 };
        let out = f64::from(lane.div_ceil(2));
        let bend = side * (length * 0.3).min(26.0) * 4.0 * out / (out + 3.0);
        let via = middle + Point { x: -along.y, y: along.x }.unit() * bend;
        let path = format!("{start}Q{:.2} {:.2} {:.2} {:.2}", via.x, via.y, to.x, to.y);
        Course { path, middle: (middle + via) * 0.5, length }
    };
    report.instance.edges().map(course).collect()
}
