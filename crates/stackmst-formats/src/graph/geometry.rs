//! A geometry of GeoJSON.

use serde_json::value::RawValue;
use stackmst_geo::{Point, Shape};

use crate::error::{Result, invalid};
use crate::json::{self, Object};

fn list(raw: &RawValue) -> Result<Vec<&RawValue>> {
    json::parse(raw)
        .map_err(|_| invalid!("the coordinates are not nested as their type of geometry asks"))
}

/// Numbers in quotes count too. An empty position is that of a point without a place.
fn position(raw: &RawValue) -> Result<Option<Point>> {
    let number =
        |raw| json::value(raw).ok()?.text.trim().parse().ok().filter(|axis: &f64| axis.is_finite());
    match list(raw)?[..] {
        [] => Ok(None),
        [x, y, ..] if x.get() == "null" && y.get() == "null" => Ok(None),
        [x, y, ..] if number(x).and(number(y)).is_some() => {
            Ok(number(x).zip(number(y)).map(Into::into))
        }
        _ => Err(invalid!("a position needs two numbers")),
    }
}

fn positions(raw: &RawValue) -> Result<Vec<Point>> {
    let each = list(raw)?.into_iter().map(position);
    each.map(|point| point?.ok_or_else(|| invalid!("a position needs two numbers"))).collect()
}

/// Adds the points and the lines of a geometry.
pub(super) fn draw(raw: &RawValue, shape: &mut Shape) -> Result<()> {
    let geometry: Object = json::parse(raw)?;
    let kind = geometry.value("type")?.text.to_ascii_lowercase();
    let member = if kind == "geometrycollection" { "geometries" } else { "coordinates" };
    let Some(content) = geometry.get(member)?.filter(|raw| raw.get() != "null") else {
        return Ok(());
    };
    match &*kind {
        "point" => shape.points.extend(position(content)?),
        "multipoint" => shape.points.extend(positions(content)?),
        "linestring" => shape.route.push(positions(content)?),
        "multilinestring" => {
            for part in list(content)? {
                shape.route.push(positions(part)?);
            }
        }
        "geometrycollection" => list(content)?.into_iter().try_for_each(|one| draw(one, shape))?,
        _ => {}
    }
    Ok(())
}
