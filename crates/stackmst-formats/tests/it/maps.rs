//! Maps as GIS programs export them.

use stackmst_formats::{Format, Network, PriceList, SolutionFormat};
use stackmst_graph::{EdgeId, Price, Solution, Status};

use crate::geojson::{feature, of};
use crate::{edges, fails, flags, noted, places, read, read_beside, read_with, refused_with};

const RATE: &str = "rival-rate=1";
/// Three sites on the equator, where a degree is 111.19 km.
const PLACES: &str = "a 1 0, b 2 0, c 4 0";
const GAME: &str = "a-b blue, b-c blue, a-b 111.19, b-c 222.39";

fn line(coordinates: &str, properties: &str) -> String {
    let parts = coordinates.starts_with("[[[");
    feature(if parts { "MultiLineString" } else { "LineString" }, coordinates, properties)
}

fn named(ab: &str, bc: &str) -> Vec<String> {
    vec![line(ab, r#""from": "a", "to": "b""#), line(bc, r#""from": "b", "to": "c""#)]
}

fn in_system(name: &str, features: &[String]) -> String {
    of(features).replacen('{', &format!(r#"{{"crs": {{"properties": {{"name": "{name}"}}}}, "#), 1)
}

#[test]
fn every_way_to_draw_a_map_gives_its_game() {
    let plain = || named("[[1, 0], [2, 0]]", "[[2, 0], [4, 0]]");
    let point = |name, x| {
        feature(
            "Point",
            &format!("[{x}, 0]"),
            &format!(r#""town": "{name}", "from": null, "to": null"#),
        )
    };
    let node = |id, x| {
        format!(r#"{{"id": "{id}", "location": {{"type": "Point", "coordinates": [{x}, 0]}}}}"#)
    };
    let span = |route, u, v| line(route, &format!(r#""start": {u}, "end": {v}"#));
    let maps = [
        of(&named("[[2, 0], [1, 0]]", r#"[["4", "0"], ["2", "0"]]"#)),
        of(&named("[[[1.5, 1], [2, 0]], [[1.5, 1], [1, 0]]]", "[[[3, 0], [4, 0]], [[2, 0], [2.9, 0]]]")),
        of(&named("[[361, 0], [362, 0]]", "[[362, 0], [364, 0]]")),
        in_system("urn:ogc:def:crs:EPSG::7844", &plain()),
        of(&[plain(), vec![feature("Point", "[]", r#""name": "depot""#)]].concat()),
        of(&[named("[[1.1, 0], [1.9, 0]]", "[[2.1, 0], [4, 0]]"), vec![point("b", 2), point("a", 1)]].concat()),
        of(&[span("[[1.9, 0], [1.1, 0]]", node("a", 1), node("b", 2)), span("[[2.1, 0], [3.9, 0]]", node("b", 2), node("c", 4))]),
        of(&plain()).replace(r#""from""#, r#""source": "survey", "from""#),
        "WKT,from,to\n\"LINESTRING (2 0, 1 0)\",a,b\n\"SRID=4326;MULTILINESTRING ((2 0, 4 0))\",b,c\n".into(),
        "bus0,bus1,geometry\na,b,'SRID=4326;LINESTRING(1 0,2 0)'\nb,c,'LINESTRING(2 0,4 0)'\n".into(),
        "geom,name,from,to\nSRID=4326;POINT(1 0),a,,\n\"LINESTRING(1.1 0,2 0)\",,a,b\n\"LINESTRING(2 0,4 0)\",,b,c\n".into(),
        r#"{"graph": {"crs": "epsg:4326"}, "nodes": [{"id": "a", "x": 1, "y": 0}, {"id": "b", "x": 2, "y": 0}, {"id": "c", "x": 4, "y": 0}],
            "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}"#.into(),
        r#"<graphml><key id="c" attr.name="crs"/><key id="x"/><key id="y"/><graph>
            <node id="a"><data key="x">1</data><data key="y">0</data></node><node id="b"><data key="x">2</data><data key="y">0</data></node>
            <node id="c"><data key="x">4</data><data key="y">0</data></node><edge source="a" target="b"/><edge source="b" target="c"/>
            <data key="c">epsg:4326</data></graph></graphml>"#.into(),
    ];
    for map in maps {
        let network = read_with(&map, RATE);
        assert_eq!((&*edges(&network.instance), &*places(&network)), (GAME, PLACES), "{map}");
    }
}

#[test]
fn a_slip_never_turns_degrees_into_a_plane() {
    let slip = of(&named("[[100, 1], [101, 1]]", "[[101, 1], [2, 103]]"));
    refused_with(&slip, RATE, "the vertex \"c\": the point (2, 103) is out of range");
    noted(&read_with(&slip, "rival-fee=1"), "the two may be swapped");
    let swapped = of(&named("[[1, 100], [1, 101]]", "[[1, 101], [1, 103]]"));
    refused_with(&swapped, RATE, "the longitude must come first");
    assert!(
        edges(&read_with(&swapped, "rival-rate=1;crs=plane").instance).ends_with("a-b 1, b-c 2")
    );

    let metres = named("[[1000, 5000], [2000, 5000]]", "[[2000, 5000], [4000, 5000]]");
    noted(&read_with(of(&metres), RATE), "taken to lie in a plane");
    noted(&read_with(in_system("EPSG:3857", &metres), RATE), "EPSG:3857 is Web Mercator");
    noted(&read_with(in_system("the grid", &metres), RATE), "\"the grid\" is not understood");
    assert_eq!(read_with(in_system("EPSG:25832", &metres), RATE).notes, [""; 0]);
}

#[test]
fn nothing_is_guessed_and_far_lines_are_named() {
    let mut features = named("[[1, 0], [2, 0]]", "[[2, 0], [4, 0]]");
    features.push(line("[[7, 0], [9, 0]]", r#""from": "d", "to": "e""#));
    refused_with(
        of(&features),
        RATE,
        "coordinates of \"d\", \"e\", whose lines do not meet or do not show which end",
    );
    features[2] = feature("Point", "[4, 3]", r#""name": "c""#);
    noted(
        &read_with(of(&features), RATE),
        "line 2: the line from \"b\" to \"c\" ends 340 km from the point of \"c\"",
    );
}

#[test]
fn points_are_never_matched_by_their_row_numbers() {
    let lines = [
        line("[[1, 0], [2, 0]]", r#""u": 1, "v": 2"#),
        line("[[2, 0], [4, 0]]", r#""u": 2, "v": 3"#),
    ];
    for key in ["node_id", "height"] {
        let point = |row: usize| {
            let properties = if key == "height" {
                r#""height": 70"#.into()
            } else {
                format!(r#""{key}": {}"#, row + 1)
            };
            feature("Point", ["[1, 0]", "[2, 0]", "[4, 0]"][row], &properties).replacen(
                '{',
                &format!(r#"{{"id": "{row}", "#),
                1,
            )
        };
        let map = of(&[&lines[..], &[0, 1, 2].map(point)].concat());
        assert_eq!(places(&read_with(map, RATE)), "1 1 0, 2 2 0, 3 4 0", "{key}");
    }
}

#[test]
fn lines_without_names_meet_by_position() {
    let by_position = |features: &[String], given| {
        edges(&read_with(of(features), &format!("rival-fee=0;{given}")).instance)
    };
    let collection = r#"{"geometry": {"type": "GeometryCollection", "geometries": [{"type": "LineString", "coordinates": [[-170, 1], [-160, 1]]}]}}"#;
    let cut = line("[[[-180, 1], [-170, 1]], [[170, 1], [180, 1]]]", r#""source": "survey""#);
    assert!(
        by_position(&[cut, collection.into()], "")
            .starts_with("-170 1-170 1 blue, -170 1--160 1 blue")
    );
    let misnamed = named("[[1, 0], [2, 0]]", "[[1, 0], [4, 0]]");
    assert!(
        by_position(&misnamed, "ends-by-position=true").starts_with("1 0-2 0 blue, 1 0-4 0 blue")
    );

    let branches = "[[[1, 0], [2, 0]], [[2, 0], [3, 1]], [[3, 0], [2, 0]]]";
    assert_eq!(by_position(&[line(branches, "")], "").matches("blue").count(), 3);
    refused_with(
        of(&[line(branches, r#""color": "red", "cost": 5"#)]),
        "",
        "3 parts that do not join end to end, and one \"cost\"",
    );
    let tee = of(&[line("[[1, 0], [2, 0], [3, 0]]", ""), line("[[2, 0], [2, 1]]", "")]);
    noted(&read_with(tee, RATE), "passes through, and does not join: 1, such as \"2 0\"");
    let table = read_with(
        "WKT;color;cost\nLINESTRING (0 0, 3 4);red;2,5\nLINESTRING (3 4, 0 0);blue;\n",
        "",
    );
    assert_eq!(edges(&table.instance), "0 0-3 4 2.5, 3 4-0 0 blue");
}

#[test]
fn ends_that_almost_meet_are_named_and_can_be_joined() {
    let ours = of(&[line("[[1, 0], [2, 0]]", ""), line("[[2.0001, 0], [4, 0]]", "")]);
    let named_gap = "such as \"2 0\" and \"2.0001 0\" (0.012 km); --join-within 0.012 joins them";
    refused_with(&ours, RATE, named_gap);
    noted(&read_with(&ours, "rival-rate=1;join-within=0"), named_gap);
    noted(&read_with(ours.replace("2.0001", "2.01"), RATE), "--join-within 1.2 joins them");
    let sites = ("nodes", "name,lon,lat\na,1,0\nb,2.00005,0\nc,4,0\n");
    let theirs = of(&[line("[[4.00001, 0], [1, 0]]", r#""cost": 7"#)]);
    let network = read_beside(&ours, "join-within=0.012", &[sites, ("rival", &theirs)]).unwrap();
    assert_eq!(edges(&network.instance), "a-b blue, b-c blue, c-a 7");
    let by_name =
        read_beside(&ours, "join-within=0.012", &[sites, ("rival", "u,v,cost\nc,a,7\n")]).unwrap();
    assert_eq!(edges(&by_name.instance), edges(&network.instance));
    let ours_by_name = of(&named("[[1, 0], [2, 0]]", "[[2, 0], [4, 0]]"));
    let network = read_beside(&ours_by_name, "join-within=0.012", &[("rival", &theirs)]).unwrap();
    assert_eq!(edges(&network.instance), "a-b blue, b-c blue, c-a 7");
    let projected = in_system("EPSG:25832", &[line("[[4, 0], [1, 0]]", r#""cost": 7"#)]);
    fails(
        read_beside(&ours, "", &[("rival", &projected)]),
        "rival: it has another coordinate system",
    );
}

#[test]
fn the_result_goes_back_onto_the_map() {
    let route = "[[1.0, 0.0], [1.5, 0.25], [2.0, 0.0]]";
    for system in ["EPSG:4326", "EPSG:25832", "plane"] {
        let network =
            read_with(in_system(system, &named(route, "[[2, 0], [4, 0]]")), "rival-fee=9");
        let prices =
            vec![Price::new(EdgeId::new(0), Some(9.into())), Price::new(EdgeId::new(1), None)];
        let (mut map, mut plain) = (Vec::new(), Vec::new());
        let solution = Solution::new(Status::Optimal, 9.into(), 9.into(), prices);
        network.write_solution(&mut map, &solution, SolutionFormat::GeoJson).unwrap();
        network.write(&mut plain, Format::GeoJson).unwrap();
        for again in [read(&map), read(plain)] {
            assert_eq!(
                (edges(&again.instance), &again.coordinates),
                (edges(&network.instance), &network.coordinates)
            );
        }
        assert!(map.starts_with(b"{\n  \"type\": \"FeatureCollection\""));
        let mut published = Vec::new();
        network.write_price_list(&mut published, &solution, SolutionFormat::GeoJson).unwrap();
        assert_eq!(edges(&read_with(published, "rival-fee=1").instance), "a-b blue, a-b 1");
        let list = PriceList::parse(&map, &network.instance, &flags("")).unwrap();
        assert_eq!(list.verify(&network.instance).unwrap().revenue, 9.into());
        let features = &serde_json::from_slice::<serde_json::Value>(&map).unwrap()["features"];
        assert_eq!(features[0]["geometry"]["coordinates"].to_string(), route.replace(' ', ""));
        let told = [0, 1, 2, 3].map(|at| {
            format!(
                "{} {}",
                features[at]["properties"]["price"], features[at]["properties"]["bought"]
            )
        });
        assert_eq!(told, ["9 true", "null false", "null false", "null true"]);
    }
}

#[test]
fn ends_may_be_padded_numbers_or_the_nodes_themselves() {
    let gml = r#"graph [ node [ id 00 label "a" ] node [ id 01 label "b" ] edge [ source 0 target 1 color "blue" ] ]"#;
    let (a, b) = (r#"{"name": "a", "index": 0}"#, r#"{"name": "b", "index": 1}"#);
    let d3 = format!(
        r#"{{"nodes": [{a}, {b}], "links": [{{"source": {a}, "target": {b}, "color": "blue"}}]}}"#
    );
    assert_eq!([gml, &d3].map(|text| edges(&read(text).instance)), ["a-b blue"; 2]);
}

#[test]
fn the_sample_map_is_the_game_of_its_tables() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../datasets/maps");
    let read = |file: &str, given: &str| Network::read(folder.join(file), &flags(given)).unwrap();
    let map = read("north-america-spans.geojson", "rival-rate=1;name-attribute=name;id-column=id");
    let sites = folder.join("north-america-cities.csv");
    let tables =
        read("north-america-links.csv", &format!("rival-rate=1;nodes={}", sites.display()));
    assert_eq!((edges(&map.instance), map.notes), (edges(&tables.instance), vec![]));
}
