//! The labels of a drawing: the vertices' names, the prices, and the costs of the key rivals.

use std::fmt::{self, Formatter};

use stackmst_graph::{Color, Cost, EdgeId, VertexId};

use super::course::Course;
use super::frame::Frame;
use super::pen::Pen;
use crate::facts::Facts;
use crate::highlights::Highlights;
use crate::ink::{BLUE, DARK_RED, INK};
use crate::labels::{self, FONT_SIZE, Kind, Label, Line, Scene, Spot};
use crate::money::grouped;
use crate::point::Point;
use crate::text::{Escaped, shortened};

const LONGEST_NAME: usize = 24;
/// About how many names, and how many prices, one view can take.
const NAMES_IN_SIGHT: f64 = 160.0;
const PRICES_IN_SIGHT: f64 = 110.0;
/// Where the names wait for a zoom, up to this many main sites are named from the start, and no
/// two of them closer than this.
const MAIN_SITES: usize = 30;
const MAIN_SITES_APART: f64 = 70.0;
/// Up to this many vertices, a label with no room gets a pointer. In a larger network it waits for
/// a higher zoom.
const POINTERS_UP_TO: usize = 70;
/// Up to this many edges, a label avoids all of them. Beyond, a name avoids those of its vertex.
const AVOID_ALL_UP_TO: usize = 600;
/// The free space around the dot of a vertex.
const DOT_CLEARANCE: f64 = 1.0;
/// Where along its edge a price can stand, the best place first.
const SHARES: [f64; 5] = [0.5, 0.4, 0.6, 0.3, 0.7];

pub(super) fn short_name(name: &str) -> String {
    shortened(name, LONGEST_NAME).into_owned()
}

/// The table has every digit; a label cuts only decimal places.
fn short_amount(amount: Cost) -> String {
    const ALWAYS_WHOLE: usize = 8;
    let exact = grouped(amount);
    let most = exact.find('.').map_or(exact.len(), |point| point + 2).max(ALWAYS_WHOLE);
    shortened(&exact, most).into_owned()
}

pub(super) struct Lettering<'a> {
    pub(super) facts: &'a Facts<'a>,
    pub(super) highlights: &'a Highlights,
    pub(super) frame: &'a Frame,
    /// By edge.
    pub(super) courses: &'a [Course],
    pub(super) pens: &'a [Pen],
    pub(super) dot_radius: f64,
}

impl Lettering<'_> {
    /// Writes the labels of the first `levels` zoom levels, a group for each.
    pub(super) fn write(&self, f: &mut Formatter, levels: usize) -> fmt::Result {
        let halo =
            r##"stroke="#fff" stroke-width="5" stroke-linejoin="round" paint-order="stroke""##;
        let font = format!(r#"font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}""#);
        writeln!(f, r#"<g id="labels" {font} {halo}>"#)?;
        let scene = Scene {
            size: self.frame.size,
            dots: &self.frame.places,
            dot_radius: self.dot_radius + DOT_CLEARANCE,
        };
        let labels = self.labels();
        for (level, placed) in labels::place(&labels, &scene, levels).into_iter().enumerate() {
            writeln!(f, "<g{}>", if level > 0 { r#" display="none""# } else { "" })?;
            placed.iter().try_for_each(|(_, spot)| write_pointer(f, spot))?;
            placed.iter().try_for_each(|(label, spot)| write_text(f, label, spot))?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</g>")
    }

    fn has_pointers(&self) -> bool {
        self.frame.places.len() <= POINTERS_UP_TO
    }

    /// The highlights choose first, then the main sites, the other prices and the other names. A
    /// small network's names are essential, and go before all.
    fn labels(&self) -> Vec<Label> {
        let (facts, highlights) = (self.facts, self.highlights);
        let mut sold: Vec<(EdgeId, Cost)> = facts.sales().collect();
        sold.sort_by_key(|&(id, price)| (!highlights.has(id), std::cmp::Reverse(price)));
        let crowd = (sold.len() as f64 / PRICES_IN_SIGHT).sqrt();
        let rivals =
            highlights.rivals.edges().filter_map(|id| match facts.instance.edge(id).color {
                Color::Red(cost) => Some(self.amount(Kind::RivalCost, id, cost, crowd)),
                Color::Blue => None,
            });
        let price = |&(id, price): &(EdgeId, Cost)| self.amount(Kind::Price, id, price, crowd);
        let (key, other) = sold.split_at(sold.partition_point(|&(id, _)| highlights.has(id)));
        let (main_names, other_names) = self.names();
        let first = rivals.chain(key.iter().map(price)).chain(main_names);
        first.chain(other.iter().map(price)).chain(other_names).collect()
    }

    fn lines(&self, edges: impl Iterator<Item = EdgeId>) -> Vec<Line> {
        let halves = |id: EdgeId| {
            let (course, width) = (self.courses[id.index()], self.pens[id.index()].width());
            course.ends.map(|end| Line { ends: [end, course.at(0.5)], width })
        };
        edges.flat_map(halves).collect()
    }

    /// All edges, if they are few enough to be avoided.
    fn all_edges(&self) -> impl Iterator<Item = EdgeId> {
        let few = self.courses.len() <= AVOID_ALL_UP_TO;
        self.facts.instance.edges().map(|edge| edge.id).take_while(move |_| few)
    }

    /// A price or a cost on its edge. That of a highlight is shown from the start, in any crowd.
    fn amount(&self, kind: Kind, id: EdgeId, amount: Cost, crowd: f64) -> Label {
        let (text, course) = (short_amount(amount), self.courses[id.index()]);
        let (half, along) = (kind.half_size(&text), course.ends[1] - course.ends[0]);
        let pinned = self.highlights.has(id);
        let mut spots: Vec<Spot> =
            SHARES.iter().flat_map(|&share| Spot::by_edge(course.at(share), along, half)).collect();
        if pinned || self.has_pointers() {
            spots.extend(Spot::pointing_at(course.at(0.5), half));
        }
        let others = self.lines(self.all_edges().filter(|&other| other != id));
        Label {
            kind,
            text,
            spots: Spot::ranked(spots, half, &others),
            least_zoom: if pinned { 1.0 } else { crowd },
            essential: false,
            may_cover_dots: pinned && self.frame.places.len() as f64 > NAMES_IN_SIGHT,
        }
    }

    /// The vertices at which most is sold, or else most edges meet, spread over the drawing.
    fn main_sites(&self, edges_at: &[Vec<EdgeId>]) -> Vec<VertexId> {
        let (facts, places) = (self.facts, &self.frame.places);
        let sold_at = |vertex: VertexId| -> f64 {
            let fates = edges_at[vertex.index()].iter().map(|&id| facts.fate(id));
            fates.filter(|fate| fate.bought).filter_map(|fate| fate.price).map(Cost::to_f64).sum()
        };
        let mut ranked: Vec<(f64, usize, VertexId)> =
            facts.instance.vertices().map(|v| (sold_at(v), edges_at[v.index()].len(), v)).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
        let mut main: Vec<VertexId> = Vec::new();
        for (.., vertex) in ranked {
            let distance =
                |other: &VertexId| (places[other.index()] - places[vertex.index()]).length();
            if main.len() < MAIN_SITES
                && main.iter().all(|other| distance(other) >= MAIN_SITES_APART)
            {
                main.push(vertex);
            }
        }
        main
    }

    /// The names of the main sites, and the others: the most hemmed in first, as far as the edges
    /// tell.
    fn names(&self) -> (Vec<Label>, Vec<Label>) {
        let (instance, places) = (self.facts.instance, &self.frame.places);
        let mut edges_at = vec![Vec::new(); places.len()];
        for edge in instance.edges().filter(|edge| edge.u != edge.v) {
            [edge.u, edge.v].iter().for_each(|end| edges_at[end.index()].push(edge.id));
        }
        let all = self.lines(self.all_edges());
        let crowd = (places.len() as f64 / NAMES_IN_SIGHT).sqrt();
        let name = |vertex: VertexId| {
            let (text, place) = (short_name(instance.name(vertex)), places[vertex.index()]);
            let half = Kind::Name.half_size(&text);
            let mut spots: Vec<Spot> = Spot::around(place, half).collect();
            if self.has_pointers() {
                spots.extend(Spot::pointing_at(place, half));
                spots.iter_mut().for_each(|spot| *spot = spot.shunning(places, half));
            }
            let own = self.lines(edges_at[vertex.index()].iter().copied());
            let spots = Spot::ranked(spots, half, if all.is_empty() { &own } else { &all });
            let (kind, essential) = (Kind::Name, self.has_pointers());
            Label { kind, text, spots, least_zoom: crowd, essential, may_cover_dots: false }
        };
        let room = |vertex: &VertexId| {
            let ends = edges_at[vertex.index()].iter().map(|id| self.courses[id.index()].ends);
            ends.map(|[from, to]| (to - from).length()).fold(f64::INFINITY, f64::min)
        };
        let main = if self.has_pointers() { Vec::new() } else { self.main_sites(&edges_at) };
        let mut vertices: Vec<(f64, VertexId)> =
            instance.vertices().filter(|v| !main.contains(v)).map(|v| (room(&v), v)).collect();
        vertices.sort_by(|a, b| a.0.total_cmp(&b.0));
        let at_once =
            |vertex| Label { least_zoom: 1.0, may_cover_dots: crowd > 1.0, ..name(vertex) };
        let others = vertices.into_iter().map(|(_, vertex)| name(vertex));
        (main.into_iter().map(at_once).collect(), others.collect())
    }
}

fn color(kind: Kind) -> &'static str {
    match kind {
        Kind::Name => INK,
        Kind::Price => BLUE,
        Kind::RivalCost => DARK_RED,
    }
}

/// Lengths are in em, so that the pointer keeps its size on the screen as the text does.
fn write_pointer(f: &mut Formatter, spot: &Spot) -> fmt::Result {
    let Some(end) = spot.pointer.map(|end| end * (1.0 / FONT_SIZE)) else { return Ok(()) };
    let Point { x, y } = spot.anchor;
    writeln!(
        f,
        r#"<line transform="translate({x:.2} {y:.2})" x2="{:.2}em" y2="{:.2}em" stroke="{INK}" stroke-width=".06em"/>"#,
        end.x, end.y
    )
}

fn write_text(f: &mut Formatter, label: &Label, spot: &Spot) -> fmt::Result {
    /// How far the baseline is below the middle of a line, in em.
    const BASELINE: f64 = 0.35;
    /// Widths are estimated from above, so the white bar behind a text ends this much earlier.
    const BACKING_INSET: f64 = 0.45;
    let (Point { x, y }, step) = (spot.anchor, spot.offset * (1.0 / FONT_SIZE));
    let (dx, dy) = (step.x, step.y + BASELINE);
    if label.kind != Kind::Name {
        // An amount stands on its edge, which would show between the digits' halos.
        let reach = label.kind.half_size(&label.text).x / FONT_SIZE - BACKING_INSET;
        writeln!(
            f,
            r#"<line transform="translate({x:.2} {y:.2})" x1="{:.2}em" x2="{:.2}em" y1="{2:.2}em" y2="{2:.2}em" stroke-width=".9em"/>"#,
            dx - reach,
            dx + reach,
            step.y,
        )?;
    }
    write!(f, r#"<text x="{x:.2}" y="{y:.2}" dx="{dx:.2}em" dy="{dy:.2}em""#)?;
    if label.kind != Kind::Name {
        write!(f, r#" fill="{}" font-weight="bold""#, color(label.kind))?;
    }
    writeln!(f, ">{}</text>", Escaped(&label.text))
}
