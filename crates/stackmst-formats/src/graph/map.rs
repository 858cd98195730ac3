//! A map as a network: its lines are edges, and its points are sites.
//!
//! The ends of a line are among its properties, as names or as objects. Where they are not, lines
//! meet where they end, and a vertex has its position for a name until a site gives it one.

use rustc_hash::{FxHashMap, FxHashSet};
use stackmst_geo::{Route, Shape, Surface, System};

use super::geometry::draw;
use super::members::{attributes, name};
use super::{Attributes, Collector, Naming, Nodes};
use crate::drawing::{Site, Sites, position_name};
use crate::edge::Holder;
use crate::error::{Origin, ReadError, Result, invalid, quote};
use crate::field::{Field, absent};
use crate::json::{self, Object};
use crate::limits::check_columns;
use crate::value::{Kind, Value};

/// Where the Open Fibre Data Standard has the nodes of a span. Unless they are objects, properties
/// of these names are more likely to be dates.
const SPAN_ENDS: [&str; 2] = ["start", "end"];
/// The members of such a node that may hold its point.
const LOCATIONS: [&str; 2] = ["location", "geometry"];
const BY_POSITION: &str = "or let the lines meet where they end with --ends-by-position";

pub(super) struct Feature<'d> {
    pub(super) properties: Attributes<'d>,
    pub(super) shape: Shape,
    pub(super) line: usize,
    /// Its property `id` is that of the feature, which is often its row number.
    pub(super) has_own_id: bool,
}

#[derive(Default)]
pub(super) struct Map<'d> {
    pub(super) features: Vec<Feature<'d>>,
    pub(super) system: Option<System>,
    pub(super) origin: Origin,
    /// An error gives the number of its feature, since the text may have one line only.
    pub(super) numbers_features: bool,
}

fn is_object(value: &Value) -> bool {
    value.kind == Kind::Typed && value.text.starts_with('{')
}

impl Feature<'_> {
    /// The properties for the two ends, as far as it has them.
    fn ends(&self, fields: &[Field; 2]) -> Result<[Option<&Value<'_>>; 2]> {
        let properties = &self.properties;
        let pair =
            |[u, v]: [&str; 2]| Ok::<_, ReadError>(properties.get(u)?.zip(properties.get(v)?));
        if !fields.iter().any(Field::is_chosen) {
            let span = pair(SPAN_ENDS)?.filter(|(u, v)| is_object(u) && is_object(v));
            if let Some((u, v)) = pair(["source", "target"])?.or(span) {
                return Ok([Some(u), Some(v)]);
            }
        }
        // Without a target, a source beside another name says where the data came from.
        let is_source = |name: &str| name.eq_ignore_ascii_case("source") && !fields[0].is_chosen();
        let find = |field: &Field| {
            let others = field
                .find(properties.names().map(|name| if is_source(name) { "" } else { name }))?;
            let found = others.map_or_else(|| properties.find(field), |found| Ok(Some(found)))?;
            Ok::<_, ReadError>(found.map(|found| properties.at(found.index).1))
        };
        Ok([find(&fields[0])?, find(&fields[1])?])
    }

    fn names_ends(&self, fields: &[Field; 2]) -> bool {
        self.ends(fields).map_or(true, |ends| {
            ends.iter().all(|end| end.is_some_and(|end| !end.is_empty() && end.check_end().is_ok()))
        })
    }
}

impl Map<'_> {
    fn surface(&self) -> Surface {
        self.system.map_or(Surface::Plane, System::surface)
    }

    pub(super) fn read(&self, collector: &mut Collector) -> Result<Naming> {
        let fields = collector.fields.ends;
        // The sites give the vertices their names, once they are joined to them.
        collector.nodes = Nodes::default();
        let is_named = |feature: &Feature| feature.names_ends(&fields);
        let is_asked = collector.options.ends_by_position;
        let is_chosen = |field: &Field| field.is_chosen() && (collector.holder != Holder::Rival);
        let by_position =
            is_asked || !fields.iter().any(is_chosen) && !self.features.iter().any(is_named);
        let (mut points, mut skipped, mut split, mut nodes) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (number, feature) in self.features.iter().enumerate() {
            let added = match (feature.shape.route.is_empty(), by_position) {
                (false, true) => self
                    .add_stretches(feature, collector)
                    .map(|count| split.extend((count > 1).then_some(feature.line))),
                (is_empty, false) if !is_empty || is_named(feature) => {
                    add_named(feature, collector, &mut nodes)
                }
                _ if feature.shape.points.len() == 1 => {
                    points.push(feature);
                    continue;
                }
                _ => {
                    skipped.push(feature.line);
                    continue;
                }
            };
            added.map_err(|error| match self.numbers_features {
                true => error
                    .reworded(|cause| format!("feature {number}: {cause}"))
                    .on_line(feature.line),
                false => error.on_line(feature.line),
            })?;
        }
        let counted = [
            (skipped, "features that are neither lines nor points are not read"),
            (split, "lines that branch or break off are read as an edge for each of their parts"),
        ];
        let note = |(lines, what): (Vec<usize>, &str)| {
            Some(self.origin.note(*lines.first()?, format!("{what}: {}", lines.len())))
        };
        collector.notes.extend(counted.into_iter().filter_map(note));
        if by_position && !is_asked {
            let note =
                "no known properties name both ends of the lines, so they meet where they end";
            collector.notes.push(format!("{note}; see --u-column and --v-column"));
        }
        let mut seen = FxHashSet::default();
        nodes.retain(|(id, node): &(String, Feature)| {
            seen.insert((id.clone(), node.shape.points.first().map(|&point| position_name(point))))
        });
        let mut stated = self.sites(nodes.iter().map(|(_, node)| node))?;
        stated.add_key(nodes.into_iter().map(|(id, _)| id));
        let all = [stated, self.sites(points.into_iter())?];
        collector.drawing.sites = all.into_iter().filter(|sites| !sites.rows.is_empty()).collect();
        (collector.drawing.system, collector.drawing.by_position) = (self.system, by_position);
        Ok(Naming::Id)
    }

    /// Adds an edge for each unbroken stretch of a line, and returns their number.
    fn add_stretches(&self, feature: &Feature, collector: &mut Collector) -> Result<usize> {
        let stretches = feature
            .shape
            .route
            .stretches(self.surface(), collector.options.join_within.unwrap_or(0.0));
        let (count, properties) = (stretches.len(), &feature.properties);
        let stated = |field: Field| {
            Some(properties.at(properties.find(&field).ok()??.index))
                .filter(|(_, value)| !value.is_missing())
        };
        if let Some((name, _)) =
            collector.fields.indivisible().filter(|_| count > 1).find_map(stated)
        {
            return Err(invalid!(
                "the line has {count} parts that do not join end to end, and one {} for them all; \
                 split it into single parts, name its ends, or close its gaps with --join-within",
                quote(name)
            ));
        }
        for (ends, route) in stretches {
            let [u, v] = ends.map(position_name);
            add_edge([&u, &v], feature, route, collector)?;
        }
        Ok(count)
    }

    /// These features as a table, with a column for each property that any of them has.
    pub(super) fn sites<'f>(
        &self,
        features: impl Iterator<Item = &'f Feature<'f>>,
    ) -> Result<Sites> {
        let mut sites =
            Sites { system: self.system, origin: self.origin.clone(), ..Sites::default() };
        let mut numbers: FxHashMap<&str, usize> = FxHashMap::default();
        for Feature { properties, shape, line, has_own_id } in features {
            let mut cells = Vec::new();
            for (name, value) in (0..properties.names().count()).rev().map(|at| properties.at(at)) {
                let column = *numbers.entry(name).or_insert(sites.columns.len());
                sites.columns.resize_with(numbers.len(), || name.to_owned());
                check_columns(numbers.len())?;
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] =
                    if value.check_end().is_ok() { value.text.to_string() } else { String::new() };
            }
            sites.counter = sites.counter.or(numbers.get("id").copied().filter(|_| *has_own_id));
            let point = if let [only] = shape.points[..] { Some(only) } else { None };
            sites.rows.push(Site { cells, point, line: *line });
        }
        Ok(sites)
    }
}

fn add_edge(
    ends: [&str; 2],
    feature: &Feature,
    route: Route,
    collector: &mut Collector,
) -> Result<()> {
    collector.drawing.set_route(collector.edges.len(), route);
    collector.edge(ends, &feature.properties, feature.line)
}

/// Adds an edge between the ends that a feature names. Those that are objects go to `nodes`.
fn add_named<'f>(
    feature: &'f Feature,
    collector: &mut Collector,
    nodes: &mut Vec<(String, Feature<'f>)>,
) -> Result<()> {
    let fields = collector.fields.ends;
    let found = feature.ends(&fields)?;
    let [Some(u), Some(v)] = found else {
        let missing: Vec<Field> = fields
            .into_iter()
            .zip(found)
            .filter(|(_, end)| end.is_none())
            .map(|(field, _)| field)
            .collect();
        return Err(absent(&missing, "it", feature.properties.names())
            .reworded(|cause| format!("{cause}, {BY_POSITION}")));
    };
    if u.is_empty() || v.is_empty() {
        return Err(invalid!("an end of the line has no name; fill it in, {BY_POSITION}"));
    }
    let ids = [name(u)?, name(v)?];
    for (end, id) in [u, v].into_iter().zip(&ids).filter(|(end, _)| is_object(end)) {
        let mut object: Object =
            serde_json::from_str(&end.text).map_err(|error| invalid!("{error}"))?;
        let mut shape = Shape::default();
        for (_, raw) in object.0.extract_if(.., |(name, _)| LOCATIONS.contains(&&**name)) {
            if json::parse::<Object>(raw).is_ok() {
                draw(raw, &mut shape)?;
            }
        }
        let node = Feature {
            properties: attributes(object)?,
            shape,
            line: feature.line,
            has_own_id: false,
        };
        nodes.push((id.to_string(), node));
    }
    add_edge([&ids[0], &ids[1]], feature, feature.shape.route.clone(), collector)
}
