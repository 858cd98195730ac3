use crate::{edges, read, refused};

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
