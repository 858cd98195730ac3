use serde_json::Value;
use stackmst_formats::Network;
use stackmst_graph::Color;

use crate::{edges, noted, read, read_with, refused};

pub(crate) fn feature(kind: &str, coordinates: &str, properties: &str) -> String {
    format!(
        r#"{{"type": "Feature", "properties": {{{properties}}}, "geometry": {{"type": "{kind}", "coordinates": {coordinates}}}}}"#
    )
}

pub(crate) fn of(features: &[String]) -> String {
    format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, features.join(",\n"))
}

/// The edges of a network as lines.
pub(crate) fn collection(network: &Network) -> String {
    let line = |edge: stackmst_graph::Edge| {
        let [u, v] = [edge.u, edge.v].map(|end| Value::from(network.instance.name(end)));
        let color = match edge.color {
            Color::Red(cost) => format!(r#""red", "cost": {cost}"#),
            Color::Blue => r#""blue""#.into(),
        };
        feature(
            "LineString",
            "[[0, 1], [2, 3]]",
            &format!(r#""u": {u}, "v": {v}, "color": {color}"#),
        )
    };
    of(&network.instance.edges().map(line).collect::<Vec<_>>())
}

#[test]
fn lines_place_their_ends_whichever_way_they_are_drawn() {
    let text = of(&[
        feature(
            "LineString",
            "[[8, 47, 400], [7, 47], [6, 46, 370]]",
            r#""from": "a", "to": "b", "color": "red", "cost": 2"#,
        ),
        feature(
            "MultiLineString",
            "[[[8, 47], [9, 47]], [[9, 47], [9, 48]]]",
            r#""from": "b", "to": "c", "color": "blue""#,
        ),
        feature("Point", "[9.5, 48.5]", r#""name": "c""#),
        feature("Polygon", "[]", ""),
    ]);
    let network = read(&text);
    assert_eq!(edges(&network.instance), "a-b 2, b-c blue");
    noted(&network, "neither lines nor points are not read: 1");
    let placed = network.coordinates.unwrap();
    assert_eq!(
        (placed.points, placed.geographic),
        (vec![Some([6.0, 46.0]), Some([8.0, 47.0]), Some([9.5, 48.5])], true)
    );
    let projected = text.replacen('{', r#"{"crs": {"properties": {"name": "EPSG:2056"}}, "#, 1);
    assert!(!read(projected).coordinates.unwrap().geographic);
}

#[test]
fn lines_without_named_ends_meet_at_equal_points() {
    let text = of(&[
        feature("LineString", "[[0, 0], [1.5, 0]]", r#""color": "blue""#),
        feature("LineString", "[[1.50, -0.0], [0, 0]]", r#""color": "red", "cost": 1"#),
        feature("Point", "[0, 0]", r#""town": "a""#),
    ]);
    let network = read_with(text, "name-attribute=town");
    assert_eq!(edges(&network.instance), "a-1.5 0 blue, 1.5 0-a 1");
    noted(&network, "so they meet where they end");
}

#[test]
fn faults_name_their_feature() {
    let first = feature("LineString", "[[0, 0], [1, 1]]", r#""u": "a", "v": "b", "color": "blue""#);
    for (coordinates, properties, expected) in [
        ("[[0, 0], [1, 1]]", r#""color": "blue""#, "it has no \"u\" or \"v\""),
        (
            "[[0, 0], [1, 1]]",
            r#""u": "a", "v": null, "color": "blue""#,
            "an end of the line has no name",
        ),
        ("[[0, 0], [1, 1]]", r#""u": "a", "v": NaN, "color": "blue""#, "an end of the edge is NaN"),
        ("[[0], [1, 1]]", r#""u": "a", "v": "b", "color": "blue""#, "a position needs two numbers"),
    ] {
        refused(
            of(&[first.clone(), feature("LineString", coordinates, properties)]),
            &format!("line 2: feature 1: {expected}"),
        );
    }
}
