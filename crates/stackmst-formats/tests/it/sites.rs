//! Coordinates in tables, and rows that are no data.

use crate::geojson::{feature, of};
use crate::{edges, fails, noted, places, read, read_beside, read_with, refused_with};

const LINKS: &str = "from,to\n1,2\n2,3\n";
const RATE: &str = "rival-rate=1";

#[test]
fn columns_of_coordinates_have_many_names() {
    for (header, given) in [
        ("from_node,to_node,from_lon,from_lat,to_lon,to_lat", ""),
        ("bus0,bus1,x0,y0,x1,y1", ""),
        ("from_id,to_id,start_x,start_y,end_x,end_y", ""),
        ("Near,Far,LonNear,LatNear,LonFar,LatFar", "u-column=near;v-column=far"),
        ("u,v,E1,N1,E2,N2", "x-column=E1;y-column=N1;x-column=E2;y-column=N2"),
    ] {
        let network = read_with(format!("{header}\na,b,1,2,3,4\n"), &format!("{RATE};{given}"));
        assert_eq!(places(&network), "a 1 2, b 3 4", "{header}");
        assert_eq!(network.coordinates.unwrap().geographic, header.to_lowercase().contains("lon"));
    }
    for (header, given) in [
        ("x_coord,y_coord", ""),
        ("stop_lon,stop_lat", ""),
        ("POINT_X,POINT_Y", ""),
        ("Ost,Nord", "x-column=ost;y-column=nord"),
    ] {
        let sites = format!("id,{header}\n1,1,0\n2,2,0\n3,4,0\n");
        assert_eq!(
            places(
                &read_beside(LINKS, given_with_rate(given).as_str(), &[("nodes", &sites)]).unwrap()
            ),
            "1 1 0, 2 2 0, 3 4 0"
        );
    }
    refused_with(LINKS, "rival-rate=1;x-column=E", "once each");
    refused_with(
        "u,v,x1,y1,x2,y2\na,b,1,2,3,north\n",
        RATE,
        "line 2: the coordinate \"north\" is not a number",
    );
    refused_with(
        "u,v,geom\na,b,0102000020\n",
        RATE,
        "line 2: the geometry \"0102000020\" is not understood as WKT",
    );
    noted(
        &read_with("u,v,x1,y1,x2,y2\na,b,0,0,3,4\nb,c,9,9,6,8\n", RATE),
        "line 3: the line from \"b\" to \"c\" ends",
    );
}

fn given_with_rate(given: &str) -> String {
    format!("{RATE};{given}")
}

#[test]
fn coordinates_obey_the_decimal_mark() {
    let table = "u;v;x1;y1;x2;y2\na;b;412,500;0;413,500;0\n";
    assert_eq!(
        places(&read_with(table, "rival-rate=1;decimal-mark=point")),
        "a 412500 0, b 413500 0"
    );
    assert_eq!(
        places(&read_with(table, "rival-rate=1;decimal-mark=comma")),
        "a 412.5 0, b 413.5 0"
    );
    refused_with(table, RATE, "line 2: the coordinate \"412,500\" may mean");
    assert_eq!(
        places(&read_with(table.replace("413,500", "-1.413,5"), RATE)),
        "a 412.5 0, b -1413.5 0"
    );
    assert_eq!(
        places(&read_with(
            "u;v;x1;y1;x2;y2\na;b;1.5;0;2.125;0\n",
            "rival-rate=1;decimal-mark=comma"
        )),
        "a 1.5 0, b 2.125 0"
    );
}

#[test]
fn a_counter_of_rows_is_no_key() {
    let sites = |header| format!("{header},lon,lat\n1,3,4,0\n2,1,1,0\n3,2,2,0\n");
    let placed =
        |header, given| read_beside(LINKS, &given_with_rate(given), &[("nodes", &sites(header))]);
    for header in ["fid,node_id", ",number", "OBJECTID,Station"] {
        assert_eq!(places(&placed(header, "").unwrap()), "1 1 0, 2 2 0, 3 4 0");
    }
    let floats = read_beside(LINKS, RATE, &[("nodes", "id,x,y\n1.0,1,0\n2.0,2,0\nthree,4,0\n")]);
    fails(floats, "needs the coordinates of \"3\"; the sites \"three\" match no vertex");
    fails(placed("id,node_id", ""), "both \"id\" and \"node_id\" could name the sites");
    assert_eq!(
        places(&placed("id,node_id", "site-column=node_id").unwrap()),
        "1 1 0, 2 2 0, 3 4 0"
    );
}

#[test]
fn a_site_at_zero_is_named() {
    for axes in ["lon,lat", "x,y"] {
        let sites = format!("id,{axes}\n1,50,50\n2,0,0\n3,51,50\n");
        noted(
            &read_beside(LINKS, RATE, &[("nodes", &sites)]).unwrap(),
            "priced as lying there: \"2\"",
        );
    }
}

#[test]
fn a_rival_may_use_our_ids_or_our_names() {
    let sites = (
        "nodes",
        "id,city,WKT\n1,a,POINT (1 0)\n2,b,POINT (2 0)\n3,c,POINT (4 0)\n4,d,POINT (5 0)\n",
    );
    let line =
        |route, u, v| feature("LineString", route, &format!(r#""source": {u}, "target": {v}"#));
    for ours in
        [LINKS.to_owned(), of(&[line("[[1, 0], [2, 0]]", 1, 2), line("[[2, 0], [4, 0]]", 2, 3)])]
    {
        for rival in ["u,v,cost\n1,4,7\n", "u,v,cost\na,d,7\n"] {
            let network =
                read_beside(&ours, "name-attribute=city", &[sites, ("rival", rival)]).unwrap();
            assert_eq!(edges(&network.instance), "a-b blue, b-c blue, a-d 7");
            assert_eq!(places(&network), "a 1 0, b 2 0, c 4 0, d 5 0");
        }
    }
}

#[test]
fn rules_and_repeated_headers_are_never_edges() {
    for text in [
        "from,to\n----,--\na,b\nFROM,TO\nb,c\n",
        "| from | to |\n|:-----|---:|\n| a | b |\n| b | c |\n",
        "+------+----+\n| from | to |\n+------+----+\n| a    | b  |\n| b    | c  |\n+======+====+\n",
        "u,v\na,b\nv,u\nb,c\n",
        "u v\n─── ───\na b\nb c\n",
    ] {
        assert_eq!(
            edges(&read_with(text, "rival-fee=1").instance),
            "a-b blue, b-c blue, a-b 1, a-c 1",
            "{text}"
        );
    }
    noted(
        &read_with("u,v\na,b\nu,v\n", "rival-fee=1"),
        "line 3: rows that repeat the header are left out: 1",
    );
    assert!(
        edges(&read_with("u,v\nu,v\nv,w\n", "rival-fee=1").instance)
            .starts_with("u-v blue, v-w blue")
    );
    refused_with(
        "u,v,own\n1,2,3\nown,u,v\n3,1,2\n",
        "rival-fee=1",
        "line 3: the header comes again",
    );
}

#[test]
fn single_quotes_count_only_where_they_must() {
    let quoted = read("u,v,color,cost\n'a, b','it''s','red',1\n");
    assert_eq!(edges(&quoted.instance), "a, b-it's 1");
    refused_with("u,v,color,cost\n't Zand,b,red,-1\nJones',b,red,1\n", "", "line 2: the cost");
    noted(&quoted, "in single quotes");
    assert_eq!(edges(&read("u,v,color,cost\n't Zand,Jones',red,1\n").instance), "'t Zand-Jones' 1");
}
