use crate::{edges, noted, read, read_with, refused, refused_with};

const EDGES: &str = "Genève-R&D 12.5, Genève-R&D blue";

fn graphml(keys: &str, body: &str) -> String {
    format!(
        "<?xml version='1.0'?>\n<graphml>{keys}
        <key id='c' for='edge' attr.name='color'><default>blue</default></key>
        <key id='w' for='edge' attr.name='weight' attr.type='double'/>
        <key id='whole' for='edge' attr.name='weight' attr.type='long'/>
        <graph edgedefault='undirected'>\n{body}</graph></graphml>"
    )
}

fn two_edges(u: &str, v: &str) -> String {
    format!(
        "<edge source='{u}' target='{v}'><data key='c'>red</data><data key='w'> 1.25e1 </data></edge>
        <edge source='{u}' target='{v}'><data key='w'>nan</data></edge>"
    )
}

#[test]
fn the_dialects_read_alike() {
    for text in [
        r#"{"nodes": [{"id": "Gen\u00e8ve"}, {"id": "R&D"}], "links": [
            {"source": "Genève", "target": "R&D", "color": "red", "weight": 12.5, "note": "\"NaN"},
            {"source": "Genève", "target": "R&D", "color": "blue", "weight": NaN}]}"#,
        r#"{"edges": [{"source": 0, "target": 1, "color": "red", "cost": "12.5"},
            {"source": 0, "target": 1, "color": "blue", "cost": null}],
            "nodes": [{"name": "Genève"}, {"name": "R&D"}]}"#,
        r#"[{"u": "Genève", "v": "R&D", "color": "red", "cost": 12.5}, {"u": "Genève", "v": "R&D", "color": "blue"}]"#,
        r#"graph [ node [ id 0 label "Gen&#232;ve" ] node [ id 1 label "R&D" ] # two nodes
            edge [ source 0 target 1 color "red" cost 1.25E+01 ] edge [ source 0 target 1 color "blue" cost NAN ] ]"#,
        "Creator \"igraph\"\nVersion 1\ngraph\n[\ndirected 0\nedge[source 7 target 3 color \"red\" cost 12.5]
            edge[source 7 target 3 color \"blue\"] node[id 7 name \"Genève\"] node[id 3 name \"R&amp;D\"]]",
        &graphml("", &format!("<node id='Gen&#232;ve'/><node id='R&amp;D'/>{}", two_edges("Genève", "R&amp;D"))),
        &graphml(
            "<key id='n' for='node' attr.name='name'/>",
            &(two_edges("n0", "n1")
                + "<node id='n0'><data key='n'>Gen&#xE8;ve</data></node>
                   <node id='n1'><data key='n'><![CDATA[R&D]]></data></node>"),
        ),
    ] {
        let network = read(text);
        assert_eq!((&*edges(&network.instance), &*network.notes), (EDGES, &[][..]), "{text}");
    }
}

#[test]
fn yed_has_names_and_places_in_its_graphics() {
    let node = |id, label, x| {
        format!(
            "<node id='{id}'><data key='g'><y:ShapeNode><y:Geometry x='{x}' y='10' width='30' height='20'/>
            <y:NodeLabel>{label}<y:LabelModel><y:Smart/></y:LabelModel>\n</y:NodeLabel></y:ShapeNode></data></node>"
        )
    };
    let body = node("n0", "Genève", 0) + &node("n1", "R&amp;D", 100) + &two_edges("n0", "n1");
    let network = read(
        graphml("<key id='g' for='node' yfiles.type='nodegraphics'/>", &body)
            .replace("undirected", "directed"),
    );
    assert_eq!(edges(&network.instance), EDGES);
    assert_eq!(network.coordinates.unwrap().points, [Some([15.0, -20.0]), Some([115.0, -20.0])]);
    assert!(network.notes[0].contains("directed"));
}

#[test]
fn coordinates_have_several_forms() {
    let json = |node: &str| {
        format!(
            r#"{{"nodes": [{{"id": 0, {node}}}], "edges": [{{"source": 0, "target": 0, "color": "blue"}}]}}"#
        )
    };
    let gml = |node: &str| {
        format!("graph [ node [ id 0 {node} ] edge [ source 0 target 0 color \"blue\" ] ]")
    };
    for (text, geographic) in [
        (json(r#""x": 1.5, "y": -2"#), false),
        (json(r#""pos": [1.5, -2]"#), false),
        (json(r#""pos": "1.5,-2!""#), false),
        (json(r#""lat": -2, "lng": 1.5"#), true),
        (gml("Latitude -2 Longitude 1.5"), true),
        (gml("pos 1.5 pos -2"), false),
        (gml("graphics [ x 1.5 y 2 Line [ point [ x 9 y 9 ] ] ]"), false),
    ] {
        let found = read(&text).coordinates.unwrap();
        assert_eq!(
            (&*found.points, found.geographic),
            (&[Some([1.5, -2.0])][..], geographic),
            "{text}"
        );
    }
}

#[test]
fn names_stay_distinct() {
    let twins = read(
        "graph [ node [ id 4 label \"a\" ] node [ id 5 label \"a\" ] edge [ source 4 target 5 color \"blue\" ] ]",
    );
    assert_eq!(edges(&twins.instance), "4-5 blue");
    assert!(twins.notes[0].contains("labels repeat"));
    let grid = read(r#"{"edges": [{"source": [0,1], "target": [0, 2], "color": "blue"}]}"#);
    assert_eq!(edges(&grid.instance), "(0, 1)-(0, 2) blue");
}

#[test]
fn faults_name_their_line_and_cause() {
    let json = |edge: &str| {
        format!(
            "{{\"nodes\": [{{\"id\": 0}}, {{\"id\": 1}}], \"edges\": [
            {{\"source\": 0, \"target\": 1, \"color\": \"red\", \"cost\": 1}},\n{{\"source\": 0, {edge}}}]}}"
        )
    };
    for (text, expected) in [
        (
            json(r#""target": 2, "color": "blue""#),
            "line 3: an edge ends at \"2\", which is not a node",
        ),
        (
            json(r#""target": 1, "color": "red", "cost": NaN"#),
            "line 3: edge 1: the cost \"NaN\" is not",
        ),
        (json(r#""target": 1, "color": "red", "cost": -Infinity"#), "is infinite"),
        (json(r#""target": 1, "color": "red", "weight": 1"#), "where earlier ones have \"cost\""),
        (json(r#""target": 1, "color": "red", "cost": 1, "cost": 2"#), "rename one"),
        (json(r#""target": 1, "owner": "us""#), "--color-column"),
        (json(r#""target": 1,"#), "line 3: bad JSON"),
        (
            r#"{"nodes": [{"id": 1}, {"id": "1"}], "edges": []}"#.into(),
            "two nodes have the id \"1\"",
        ),
        ("{\"edges\": [\n{\"sou".into(), "line 2: the JSON ends too early"),
        ("// links\n{\"edges\": []}".into(), "line 1: bad JSON"),
        ("Créé \"x\" \"y\"\ngraph [ ]".into(), "line 1: expected a key"),
        (r#"{"prices": []}"#.into(), "this is a solution"),
        (graphml("", "<edge source='a'/>"), "line 7: <edge> has no \"target\""),
        (graphml("", "<hyperedge/>"), "no hyperedges"),
        (graphml("", "</graph><graph>"), "second graph"),
        (graphml("", "<node id='&ext;'/>"), "line 7: bad XML"),
        (
            graphml("", &two_edges("a", "b")).replace("</graphml>", ""),
            "line 8: the XML ends with elements open",
        ),
        ("<?xml version='1.0'?><gexf/>".into(), "not GraphML"),
        (
            "graph [\nedge [ source 0 target 1 color \"blue\" ]".into(),
            "line 2: the GML ends with a list open",
        ),
        (
            "graph [\n\nedge [ source 0 target 1 color \"red\" ] ]".into(),
            "line 3: the edge has no \"cost\"",
        ),
        (
            "graph [ edge [ source 0 target 1 color \"blue\"\nedge [ ] ] ]".into(),
            "line 2: this edge is inside another",
        ),
    ] {
        refused(text, expected);
    }
}

#[test]
fn more_dialects_read_alike() {
    let gml = |head: &str, name: &str, cost: &str| {
        format!(
            "{head}graph [ node [ id 0 label \"{name}\" ] node [ id 1 label \"R&D\" ]
            edge [ source 0 target 1 color \"red\" cost {cost} ] edge [ source 0 target 1 color \"blue\" ] ]"
        )
    };
    let plain = graphml("", &two_edges("Genève", "R&amp;D"));
    let prefixed = plain.split_once('\n').unwrap().1.replace('<', "<g:").replace("<g:/", "</g:");
    for text in [
        gml("", "Gen&egrave;ve", "12.5# euros\n"),
        gml("# see [1]\nCreator \"a [b]\" Version 2.1\n", "Genève", "NP.FLOAT64(12.5)"),
        prefixed.replace("<g:graphml>", "<g:graphml xmlns:g='http://graphml.graphdrawing.org/xmlns'>"),
        plain.replace(" attr.name='color'", "").replace("'c'", "'color'"),
        // A key's id does not go before another's name.
        graphml("<key id='cost' for='edge'><default>1</default></key>", &two_edges("Genève", "R&amp;D")),
        r#"{"elements": {"nodes": [{"data": {"id": "Genève"}}, {"data": {"id": "R&D"}}], "edges": [
            {"data": {"source": "Genève", "target": "R&D", "color": "red", "cost": 12.5}},
            {"data": {"source": "Genève", "target": "R&D", "color": "blue"}}]}}"#.into(),
        r#"[{"data": {"id": "Genève"}}, {"data": {"id": "e", "source": "Genève", "target": "R&D", "color": "red", "cost": 12.5}},
            {"data": {"id": "R&D"}}, {"data": {"source": "Genève", "target": "R&D", "color": "blue"}}]"#.into(),
    ] {
        let network = read(&text);
        assert_eq!((&*edges(&network.instance), &*network.notes), (EDGES, &[][..]), "{text}");
    }
}

#[test]
fn elements_of_another_namespace_are_no_edges() {
    let planned = "source='a' target='b'><data key='c'>blue</data>";
    for other in [
        format!("<p:edge xmlns:p='urn:plans' {planned}</p:edge>"),
        format!("<edge xmlns='urn:plans' {planned}</edge>"),
        format!("<p:edge {planned}</p:edge>"),
    ] {
        let network = read(graphml("", &(two_edges("Genève", "R&amp;D") + &other)));
        assert_eq!(edges(&network.instance), EDGES);
        noted(&network, "another namespace");
    }
    noted(&read(graphml("", "<edge source='a' target='b' directed='true'/>")), "directed");
}

#[test]
fn a_drawing_has_colours_and_labels() {
    let line = |color: &str, label: &str| {
        format!(
            "<edge source='a' target='b'><data key='g'><y:PolyLineEdge><y:LineStyle color='{color}'/>
            <y:EdgeLabel/><y:EdgeLabel>{label}</y:EdgeLabel></y:PolyLineEdge></data></edge>"
        )
    };
    let body = line("#FF0000", "2,5") + &line("#0000ff", "");
    let yed =
        format!("<graphml><key id='g' yfiles.type='edgegraphics'/><graph>{body}</graph></graphml>");
    let gml = r##"graph [ edge [ source "a" target "b" graphics [ fill "#FF0000" ] LabelGraphics [ text "2.5" ] ]
        edge [ source "a" target "b" graphics [ fill "#0000FF" ] ] ]"##;
    for text in [&yed, gml] {
        assert_eq!(edges(&read_with(text, "cost-column=label").instance), "a-b 2.5, a-b blue");
        refused(text, "\"color\", \"label\"; name the right one with --cost-column");
    }
}

#[test]
fn defaults_that_do_not_matter_are_not_given_to_each_edge() {
    // Together with the edge's own, they would pass the limit on attributes.
    let keys =
        (0..16_000).map(|n| format!("<key id='k{n}' attr.name='k{n}'><default>1</default></key>"));
    let edge =
        format!("<edge source='a' target='b'>{}</edge>", "<data key='k0'>2</data>".repeat(1000));
    assert_eq!(edges(&read(graphml(&keys.collect::<String>(), &edge)).instance), "a-b blue");
}

fn node_link(head: &str, nodes: &str, ends: &[[&str; 2]]) -> String {
    let edge = |[u, v]: &[&str; 2]| format!(r#"{{"source": {u}, "target": {v}, "color": "blue"}}"#);
    let edges: Vec<_> = ends.iter().map(edge).collect();
    format!(r#"{{{head} "nodes": [{nodes}], "links": [{}]}}"#, edges.join(", "))
}

#[test]
fn ends_are_ids_or_names_or_places() {
    let (networkx, path) = (r#""multigraph": true,"#, [["0", "1"], ["1", "2"]]);
    for (head, nodes, ends, expected, note) in [
        (networkx, r#"{"name": 1}, {"name": 2}, {"name": 0}"#, &path[..], "0-1 1-2", ""),
        (
            networkx,
            r#"{"x": 0, "site": 1}, {"x": 1, "site": 2}, {"x": 2, "site": 0}"#,
            &path,
            "0-1 1-2",
            "",
        ),
        ("", r#"{"name": 1}, {"name": 2}, {"name": 0}"#, &path, "0-1 1-2", "values of \"name\""),
        ("", r#"{"city": "a"}, {"city": "b"}"#, &[["\"b\"", "\"a\""]], "b-a", ""),
        (
            "",
            r#"{"id": 5, "name": "a"}, {"id": 6, "name": "b"}"#,
            &[["\"b\"", "\"a\""]],
            "b-a",
            "values of",
        ),
        (
            "",
            r#"{"name": "2", "group": 1}, {"name": "0", "group": 2}, {"name": "1", "group": 0}"#,
            &path,
            "2-0 0-1",
            "",
        ),
        (networkx, r#"{"id": "a"}, {"id": "b"}, {"id": "c"}"#, &path[1..], "b-c", "places"),
        (networkx, r#"{"id": 1}, {"id": 2}, {"id": 3}"#, &path, "1-2 2-3", "places"),
        ("", r#"{"id": 1}, {"id": 2}, {"id": 0}"#, &path, "0-1 1-2", ""),
    ] {
        let network = read(node_link(head, nodes, ends));
        assert_eq!(
            edges(&network.instance).replace(" blue", "").replace(',', ""),
            expected,
            "{nodes}"
        );
        assert!(
            network.notes.iter().all(|own| own.contains(note))
                && network.notes.is_empty() == note.is_empty(),
            "{nodes}: {:?}",
            network.notes
        );
    }
    refused(
        node_link("", r#"{"id": 1}, {"id": 2}, {"id": 3}"#, &path[..1]),
        "\"0\", which is not a node",
    );
    refused(
        node_link("", r#"{"name": "a"}, {"name": "b"}"#, &[["\"a\"", "\"c\""]]),
        "\"c\", which is not",
    );
}

#[test]
fn an_attribute_names_the_vertices_on_request() {
    let nodes = r#"{"id": 0, "name": "Rome"}, {"id": 1, "name": "Ash"}, {"id": 2, "name": "Ash"}, {"id": 3}"#;
    let text = node_link("", nodes, &[["0", "1"], ["2", "3"]]);
    noted(&read(&text), "see --name-attribute name");
    let network = read_with(&text, "name-attribute=Name");
    assert_eq!(edges(&network.instance), "Rome-Ash (1) blue, Ash (2)-3 blue");
    noted(&network, "names that repeat");
    refused_with(&text, "name-attribute=city", "the node has no \"city\", only \"id\", \"name\"");
}
