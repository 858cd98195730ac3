use std::fs;

use stackmst_formats::Network;
use stackmst_graph::InstanceBuilder;
use stackmst_testkit::{Dice, optimum};
use tempfile::NamedTempFile;

use crate::workbooks::{rows, workbook};
use crate::{edges, flags, noted, read_with, refused_with};

const OURS: &str = "from,to,upkeep\na,b,1\nb,c,2\n";

/// A file with this content, and the flag that names it.
fn beside(flag: &str, content: impl AsRef<[u8]>) -> (NamedTempFile, String) {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, content).unwrap();
    let flag = format!("{flag}={}", file.path().display());
    (file, flag)
}

#[test]
fn a_rival_comes_in_any_format_and_matches_by_name() {
    for rival in [
        "u;v;Fee\nc;a;2,5\nb;d;4\n".into(),
        r#"{"edges": [{"source": "c", "target": "a", "fee": 2.5}, {"source": "b", "target": "d", "fee": 4}]}"#.into(),
        workbook(&[rows("from;to;color;fee\nc;a;blue;2.5\nb;d;blue;4")]),
    ] {
        let (_file, rival) = beside("rival", rival);
        let network = read_with(OURS, &format!("{rival};u-column=from;cost-column=fee;own-cost-column=upkeep"));
        assert_eq!(edges(&network.instance), "a-b blue, b-c blue, c-a 2.5, b-d 4");
        assert!(network.instance.blue_edges().map(|edge| network.instance.own_cost(edge.id)).eq([1.into(), 2.into()]));
        noted(&network, "only the rival has \"d\"");
    }
    let (file, rival) = beside("rival", "u,v,cost\na,b,-1\n");
    refused_with(OURS, &rival, &format!("{}: line 2: the cost", file.path().display()));
}

#[test]
fn both_networks_may_be_sheets_of_one_workbook() {
    let book = workbook(&[rows("u;v\na;b"), rows("u;v;cost\nb;a;3")]);
    let (_file, rival) = beside("rival", &book);
    assert_eq!(
        edges(&read_with(&book, &format!("{rival};sheet=S0;rival-sheet=S1")).instance),
        "a-b blue, b-a 3"
    );
}

#[test]
fn a_table_of_nodes_places_and_names_the_vertices() {
    let (_file, nodes) =
        beside("nodes", ",Id,Label,X,Y\n0,c,Cork,3,4\n1,b,Bray,0,4\n2,a,Athy,0,0\n3,z,Zed,0,1\n");
    let network =
        read_with(OURS, &format!("{nodes};rival-rate=2;rival-fee=0.5;name-attribute=label"));
    assert_eq!(
        edges(&network.instance),
        "Athy-Bray blue, Bray-Cork blue, Athy-Bray 8.5, Bray-Cork 6.5"
    );
    noted(&network, "left out: \"z\"");
    noted(&network, "add --geographic");
    let degrees = read_with(OURS, &format!("{nodes};rival-rate=1;geographic=true"));
    assert!(edges(&degrees.instance).contains("a-b 444.78"));

    let point = |name, x| {
        format!(
            r#"{{"properties": {{"town": "{name}"}}, "geometry": {{"type": "Point", "coordinates": [{x}, 0]}}}}"#
        )
    };
    let points = [point("a", 0), point("b", 1), point("c", 2)].join(",");
    let (_file, nodes) =
        beside("nodes", format!(r#"{{"type": "FeatureCollection", "features": [{points}]}}"#));
    assert!(
        edges(&read_with(OURS, &format!("{nodes};rival-rate=1")).instance)
            .ends_with("a-b 111.19, b-c 111.19")
    );
}

#[test]
fn a_tariff_needs_every_vertex_at_one_place() {
    refused_with(OURS, "rival-rate=1", "give a table with --nodes");
    assert!(edges(&read_with(OURS, "rival-fee=3").instance).ends_with("a-b 3, a-c 3"));
    for (table, expected) in [
        ("name,lon,lat\na,0,0\nb,,\n", "needs the coordinates of \"b\", \"c\""),
        ("name,lon,lat\na,0,0\nb,0,0\nc,0,0\na,1,0\n", "line 5: \"a\" is listed at two places"),
        (
            "name,lon,lat\na,0,0\nb,35,139\nc,0,0\n",
            "the vertex \"b\": the point (35, 139) is out of range",
        ),
        ("name,lon,lat\na,0,5°N\n", "line 2: the coordinate \"5°N\" is not a number"),
        ("name,lon,lat\nx,0,0\n", "no column has the name of a vertex"),
        ("name,lon\na,0\n", "the header has no \"lat\""),
    ] {
        let (_file, nodes) = beside("nodes", table);
        refused_with(OURS, &format!("{nodes};rival-rate=1"), expected);
    }
}

#[test]
fn a_graph_alone_needs_no_colours() {
    for text in [
        OURS,
        "u,v,color,cost\na,b,Telco,1\nb,c,Grid,1\n",
        "graph [ edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]",
    ] {
        assert_eq!(
            Network::parse_graph(text.as_bytes(), &flags(""))
                .unwrap()
                .instance
                .blue_edges()
                .count(),
            2
        );
    }
}

/// The haversine formula, which shares nothing with the tariff's chords.
fn great_circle(a: [f64; 2], b: [f64; 2]) -> f64 {
    let ([lon_a, lat_a], [lon_b, lat_b]) = (a.map(f64::to_radians), b.map(f64::to_radians));
    let half = |angle: f64| (angle / 2.0).sin().powi(2);
    2.0 * 6371.0
        * (half(lat_a - lat_b) + lat_a.cos() * lat_b.cos() * half(lon_a - lon_b)).sqrt().asin()
}

#[test]
fn a_tariff_has_the_optimum_of_its_complete_graph() {
    // Games with sites at one spot, and with a link across the date line.
    let mut reached = [0, 0];
    for seed in 0..60 {
        let (mut dice, geographic) = (Dice::new(seed), seed % 3 > 0);
        let count = 2 + dice.below(6);
        let sites: Vec<[f64; 2]> = (0..count)
            .map(|_| [[178.5, 180.0, -180.0, -179.0][dice.below(4)], dice.below(3) as f64 * 0.7])
            .collect();
        let links: Vec<_> =
            (0..1 + dice.below(8)).map(|_| [dice.below(count), dice.below(count)]).collect();
        let (fee, rate) = ([0.0, 40.0][dice.below(2)], [0.37, 2.0][dice.below(2)]);

        let [x, y] = if geographic { ["lon", "lat"] } else { ["x", "y"] };
        let (mut text, mut complete) = ("graph [".to_owned(), InstanceBuilder::new());
        for (id, &site) in sites.iter().enumerate() {
            text += &format!(" node [ id {id} {x} {} {y} {} ]", site[0], site[1]);
            for (other, &to) in sites[..id].iter().enumerate() {
                let distance = if geographic {
                    great_circle(site, to)
                } else {
                    (site[0] - to[0]).hypot(site[1] - to[1])
                };
                // The nudge makes a half go up, where the double is a little below it.
                let cost = format!("{:.2}", fee + rate * distance + 1e-9).parse().unwrap();
                complete.red(&id.to_string(), &other.to_string(), cost).unwrap();
                reached[0] += usize::from(distance < 1e-6);
            }
        }
        for [u, v] in links {
            text += &format!(" edge [ source {u} target {v} ]");
            complete.blue(&u.to_string(), &v.to_string()).unwrap();
            reached[1] += usize::from(geographic && sites[u][0] - sites[v][0] > 357.0);
        }
        let network = read_with(text + "]", &format!("rival-fee={fee};rival-rate={rate}"));
        assert_eq!(optimum(&network.instance), optimum(&complete.build().unwrap()), "seed {seed}");
    }
    assert!(reached.iter().all(|&count| count > 10), "{reached:?}");
}
