//! GeoJSON: each line is an edge, and a point names or places a vertex.
//!
//! The ends of a line are among its properties. Where they are not, lines meet where their first
//! or last positions are equal.

use rustc_hash::FxHashMap;
use serde_json::value::RawValue;

use super::node_link::{attributes, ends, name};
use super::{Attributes, Collector, Naming};
use crate::error::{Result, invalid};
use crate::json::{self, Document, Object};
use crate::sites::{Site, Sites};
use crate::value::Value;

/// The properties by which a line may refer to a point.
const POINT_KEYS: [&str; 3] = ["id", "name", "label"];

type Position = [f64; 2];

enum Shape {
    Point(Position),
    /// The first and the last position, and whether there is one part only.
    Line([Position; 2], bool),
    /// No geometry, or an empty one.
    None,
    Area,
}

struct Feature<'d> {
    properties: Attributes<'d>,
    shape: Shape,
}

fn bits(position: Position) -> [u64; 2] {
    position.map(|axis| (axis + 0.0).to_bits())
}

/// The features, if the document is a collection of them.
pub(super) fn features<'d>(
    document: &Document,
    root: &Object<'d>,
) -> Result<Option<Vec<&'d RawValue>>> {
    if root.value("type")?.text != "FeatureCollection" {
        return Ok(None);
    }
    let list = root.get("features")?.ok_or_else(|| invalid!("there is no list of \"features\""))?;
    document.parse(list).map(Some)
}

fn position(raw: &RawValue) -> Result<Position> {
    match json::parse::<Vec<f64>>(raw)?[..] {
        [x, y, ..] => Ok([x, y]),
        _ => Err(invalid!("a position needs two numbers")),
    }
}

fn shape(geometry: Object) -> Result<Shape> {
    let Some(coordinates) = geometry.get("coordinates")? else { return Ok(Shape::Area) };
    let parts: Vec<Vec<&RawValue>> = match &*geometry.value("type")?.text {
        "Point" => return position(coordinates).map(Shape::Point),
        "LineString" => vec![json::parse(coordinates)?],
        "MultiLineString" => json::parse(coordinates)?,
        _ => return Ok(Shape::Area),
    };
    let positions = || parts.iter().flatten();
    Ok(match positions().next().zip(positions().next_back()) {
        Some((first, last)) => Shape::Line([position(first)?, position(last)?], parts.len() == 1),
        None => Shape::None,
    })
}

impl<'d> Feature<'d> {
    fn of(feature: Object<'d>) -> Result<Feature<'d>> {
        let part =
            |name| Ok::<_, crate::ReadError>(feature.get(name)?.filter(|raw| raw.get() != "null"));
        let mut properties = match part("properties")? {
            Some(raw) => attributes(json::parse(raw)?)?,
            None => Attributes::default(),
        };
        if let Some(id) = part("id")? {
            properties.imply("id", json::value(id)?)?;
        }
        let shape = part("geometry")?.map_or(Ok(Shape::None), |raw| shape(json::parse(raw)?))?;
        Ok(Feature { properties, shape })
    }

    fn keys(&self) -> impl Iterator<Item = &str> {
        let values = POINT_KEYS.iter().filter_map(|key| self.properties.named(&[key]));
        values.filter(|value| !value.is_empty()).map(|value| &*value.text)
    }
}

/// GeoJSON is in degrees, unless an old file names a projection or the numbers show one.
fn is_geographic(root: &Object, mut positions: impl Iterator<Item = Position>) -> Result<bool> {
    let degrees = ["CRS84", "4326", "4258", "4269"];
    let system = root.value("crs")?;
    let named = system.is_empty() || degrees.iter().any(|code| system.text.contains(code));
    Ok(named && positions.all(|point| stackmst_tariff::Surface::Earth.holds(point)))
}

/// The vertices in order of first mention, each with the places that its lines offer.
#[derive(Default)]
struct Vertices {
    numbers: FxHashMap<String, usize>,
    /// The id and the line of the text.
    all: Vec<(String, usize)>,
    /// The vertices and the positions at the ends of each line.
    lines: Vec<([usize; 2], [Position; 2])>,
}

impl Vertices {
    fn number(&mut self, id: &str, line: usize) -> usize {
        *self.numbers.entry(id.to_owned()).or_insert_with(|| {
            self.all.push((id.to_owned(), line));
            self.all.len() - 1
        })
    }

    /// A line may be drawn from its second end to its first. It is turned if the other lines of
    /// its vertices then agree more.
    fn positions(&self) -> Vec<Option<Position>> {
        let mut votes: FxHashMap<(usize, [u64; 2]), usize> = FxHashMap::default();
        for (ends, at) in &self.lines {
            for (&end, &position) in ends.iter().flat_map(|end| at.iter().map(move |at| (end, at)))
            {
                *votes.entry((end, bits(position))).or_default() += 1;
            }
        }
        let mut positions = vec![None; self.all.len()];
        for &([u, v], [a, b]) in &self.lines {
            let support = |a, b| votes[&(u, bits(a))] + votes[&(v, bits(b))];
            let [a, b] = if support(b, a) > support(a, b) { [b, a] } else { [a, b] };
            positions[u].get_or_insert(a);
            positions[v].get_or_insert(b);
        }
        positions
    }
}

pub(super) fn read<'d>(
    document: &'d Document,
    root: &Object,
    features: &[&'d RawValue],
    collector: &mut Collector,
) -> Result<Naming> {
    let fields = collector.fields.ends;
    let (mut vertices, mut points, mut skipped) = (Vertices::default(), Vec::new(), 0);
    let mut by_position = None;
    document.each_object(features, "feature", |feature, line| {
        let feature = Feature::of(feature)?;
        let has = |end: usize| feature.properties.names().any(|name| fields[end].fits(name));
        let at = match feature.shape {
            Shape::Line(at, whole) => Some((at, whole)),
            _ if has(0) && has(1) => None,
            Shape::Point(position) => {
                points.push((feature, position));
                return Ok(());
            }
            Shape::None | Shape::Area => {
                skipped += 1;
                return Ok(());
            }
        };
        let unnamed = (0..2).all(|end| !has(end) && !fields[end].is_chosen());
        let ids = match (*by_position.get_or_insert(unnamed), at) {
            (true, Some((at, true))) => at.map(|[x, y]| format!("{} {}", x + 0.0, y + 0.0)),
            (true, _) => return Err(invalid!("it is not one line, so its ends are not known")),
            (false, _) => {
                let [u, v] = ends(&feature.properties, &fields)?.map(name);
                [u?.into_owned(), v?.into_owned()]
            }
        };
        collector.edge([&ids[0], &ids[1]], &feature.properties, line)?;
        let numbers = ids.map(|id| vertices.number(&id, line));
        vertices.lines.extend(at.map(|(at, _)| (numbers, at)));
        Ok(())
    })?;
    if skipped > 0 {
        collector
            .notes
            .push(format!("features that are neither lines nor points are not read: {skipped}"));
    }
    if by_position == Some(true) {
        let note =
            "the lines do not name their ends, so they meet where their end points are equal";
        collector.notes.push(format!("{note}; see --u-column and --v-column"));
    }
    declare(root, &vertices, points, by_position == Some(true), collector)
}

/// Declares each vertex, with the properties and the position of its point if it has one.
fn declare(
    root: &Object,
    vertices: &Vertices,
    points: Vec<(Feature, Position)>,
    by_position: bool,
    collector: &mut Collector,
) -> Result<Naming> {
    let mut positions = vertices.positions();
    let mut properties: Vec<Option<Attributes>> = positions.iter().map(|_| None).collect();
    for (point, [x, y]) in points {
        let number = match by_position {
            true => vertices.numbers.get(&format!("{} {}", x + 0.0, y + 0.0)),
            false => point.keys().find_map(|key| vertices.numbers.get(key)),
        };
        if let Some(&number) = number.filter(|&&number| properties[number].is_none()) {
            (positions[number], properties[number]) = (Some([x, y]), Some(point.properties));
        }
    }
    let geographic = is_geographic(root, positions.iter().flatten().copied())?;
    for (((id, line), position), properties) in vertices.all.iter().zip(positions).zip(properties) {
        let number = collector.nodes.declare(id, &properties.unwrap_or_default(), None, *line)?;
        collector.nodes.place(number, position.map(|position| (position, geographic)));
    }
    Ok(if by_position { Naming::Label } else { Naming::Id })
}

/// The points of a document, as a table of sites with the properties of the first.
pub(crate) fn sites(text: &str) -> Result<Sites> {
    let document = Document::new(text)?;
    let root = if document.is_array() { Object(Vec::new()) } else { document.root()? };
    let features = features(&document, &root)?;
    let features =
        features.ok_or_else(|| invalid!("this JSON is no GeoJSON collection of points"))?;
    let mut sites = Sites::default();
    document.each_object(&features, "feature", |feature, line| {
        let Feature { properties, shape: Shape::Point(point) } = Feature::of(feature)? else {
            return Ok(());
        };
        if sites.rows.is_empty() {
            sites.columns = properties.names().map(str::to_owned).collect();
        }
        let own: FxHashMap<&str, &Value> =
            (0..properties.names().count()).rev().map(|at| properties.at(at)).collect();
        let cell = |column: &String| own.get(column.as_str()).map(|value| value.text.to_string());
        let cells = sites.columns.iter().map(|column| cell(column).unwrap_or_default()).collect();
        sites.rows.push(Site { cells, point: Some(point), line });
        Ok(())
    })?;
    sites.geographic = is_geographic(&root, sites.rows.iter().filter_map(|site| site.point))?;
    Ok(sites)
}
