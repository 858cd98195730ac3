//! GeoJSON, as the features of a map.

use serde_json::value::RawValue;
use stackmst_geo::{Shape, System};

use super::geometry::draw;
use super::map::{Feature, Map};
use super::members::attributes;
use super::{Attributes, Collector, Naming, stated_system};
use crate::ReadOptions;
use crate::drawing::Sites;
use crate::error::{Result, invalid};
use crate::json::{self, Document, Object};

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

fn feature(object: Object<'_>, line: usize) -> Result<Feature<'_>> {
    let part =
        |name| object.get(name).map(|raw| raw.filter(|raw| !matches!(raw.get(), "null" | "[]")));
    let mut properties = match part("properties")? {
        Some(raw) => attributes(json::parse(raw)?)?,
        None => Attributes::default(),
    };
    let id = part("id")?.filter(|_| properties.names().all(|name| name != "id"));
    if let Some(id) = id {
        properties.imply("id", json::value(id)?)?;
    }
    let mut shape = Shape::default();
    part("geometry")?.map_or(Ok(()), |raw| draw(raw, &mut shape))?;
    Ok(Feature { properties, shape, line, has_own_id: id.is_some() })
}

/// The name or the code in a `crs` member, which GeoJSON had until RFC 7946 and programs still write.
fn system_name(root: &Object) -> Result<String> {
    let crs = root.get("crs")?.and_then(|raw| json::parse::<Object>(raw).ok());
    let properties = crs.and_then(|crs| json::parse::<Object>(crs.get("properties").ok()??).ok());
    let stated = properties
        .and_then(|all| ["name", "code", "href"].into_iter().find_map(|key| all.get(key).ok()?));
    Ok(stated.map_or_else(|| root.value("crs"), json::value)?.text.into_owned())
}

fn map<'d>(
    document: &'d Document,
    root: &Object,
    list: &[&'d RawValue],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Map<'d>> {
    let mut features = Vec::with_capacity(list.len());
    document.each_object(list, "feature", |object, line| {
        feature(object, line).map(|one| features.push(one))
    })?;
    let name = system_name(root)?;
    let system = options.system().or_else(|| stated_system(&name, notes)).unwrap_or_else(|| {
        let positions = || features.iter().flat_map(|feature| feature.shape.positions());
        let system = positions().next().map_or(System::Degrees, |_| System::likely(positions()));
        if system != System::Degrees && options.needs_distances() {
            notes.push(
                "the positions are no degrees, so they are taken to lie in a plane; see --crs"
                    .into(),
            );
        }
        system
    });
    Ok(Map { features, system: Some(system), numbers_features: true, ..Map::default() })
}

pub(super) fn read<'d>(
    document: &'d Document,
    root: &Object,
    features: &[&'d RawValue],
    collector: &mut Collector,
) -> Result<Naming> {
    map(document, root, features, collector.options, &mut collector.notes)?.read(collector)
}

/// The points of a document.
pub(crate) fn sites(text: &str, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Sites> {
    let document = Document::new(text)?;
    let root = if document.is_array() { Object(Vec::new()) } else { document.root()? };
    let features = features(&document, &root)?;
    let features =
        features.ok_or_else(|| invalid!("this JSON is no GeoJSON collection of points"))?;
    let map = map(&document, &root, &features, options, notes)?;
    let sites = map.sites(map.features.iter().filter(|feature| feature.shape.route.is_empty()))?;
    match sites.rows.iter().any(|site| site.point.is_some()) {
        true => Ok(sites),
        false => Err(invalid!("none of the features is a point")),
    }
}
