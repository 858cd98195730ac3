//! Columns in memory, and second inputs that are no files.

use stackmst_formats::{Cells, Datum, Frame, Network, Preview, ReadError, Source, line_of_note};
use stackmst_graph::{EdgeId, VertexId};

use crate::{edges, flags, noted};

fn texts(words: &[&str]) -> Cells {
    Cells::Mixed(words.iter().map(|&word| Datum::Text(word.into())).collect())
}

fn frame<const N: usize>(columns: [(&str, Cells); N]) -> Frame {
    Frame::new(columns.map(|(name, cells)| (name.to_owned(), cells)).into()).unwrap()
}

fn read(frame: Frame, given: &str) -> Result<Network, ReadError> {
    Network::from_source(&Source::frame("frame", frame), &flags(given))
}

fn pair(u: Cells, cost: Cells) -> Frame {
    let values = vec![Datum::Text("blue".into()), Datum::Text("Red".into())];
    let color = Cells::Coded { codes: vec![1, 0], values };
    frame([("from_node", u), ("to_node", texts(&["b", "b"])), ("color", color), ("cost", cost)])
}

#[test]
fn numbers_are_read_as_they_print() {
    let ends = Cells::Mixed(vec![Datum::Double(3.0), Datum::Text("3".into())]);
    let network = read(pair(ends, Cells::Single(vec![0.1, f32::NAN])), "").unwrap();
    assert_eq!(edges(&network.instance), "3-b 0.1, 3-b blue");
    assert_eq!((network.instance.vertex_count(), network.notes.len()), (2, 0));
}

#[test]
fn a_missing_end_names_its_row() {
    for hub in
        [Datum::Missing, Datum::Double(f64::NAN), Datum::Text("".into()), Datum::Text("nan".into())]
    {
        let ends = Cells::Mixed(vec![Datum::Text("# a".into()), hub]);
        let error = read(pair(ends, Cells::Whole(vec![1, 1])), "").unwrap_err();
        assert_eq!(error.row(), Some(1));
        assert_eq!(error.to_string(), format!("row 1: {}", error.cause()));
    }
}

#[test]
fn columns_and_names_get_the_checks_of_a_file() {
    let both = |a, b| {
        let (u, v, color) = (texts(&["a"]), texts(&["A"]), texts(&["red"]));
        let cost = || Cells::Whole(vec![1]);
        read(frame([("u", u), ("v", v), ("color", color), (a, cost()), (b, cost())]), "")
    };
    assert!(both("weight", "price").unwrap_err().to_string().starts_with("both \"weight\" and"));
    noted(&both("cost", "price").unwrap(), "\"a\" and \"A\" are two vertices");
    assert!(both("x", "y").unwrap_err().to_string().contains("has no \"cost\""));
    assert!(Frame::new(vec![("u".into(), texts(&["a"])), ("v".into(), texts(&[]))]).is_err());
}

#[test]
fn a_graph_keeps_its_nodes_in_order() {
    let read = |ids: &[&str]| {
        let axis = || Cells::Double(vec![1.0, 2.0, 3.0]);
        let nodes = frame([("", texts(ids)), ("x", axis()), ("y", axis())]);
        let links =
            frame([("p", texts(&["a"])), ("q", texts(&["b"])), ("color", texts(&["blue"]))]);
        Network::from_source(&Source::graph("graph", nodes, links), &flags(""))
    };
    let network = read(&["alone", "b", "a"]).unwrap();
    assert_eq!(network.instance.edge(EdgeId::new(0)).u, VertexId::new(2));
    assert_eq!(network.coordinates.unwrap().points[1], Some([2.0, 2.0]));
    assert!(read(&["a", "b", "a"]).unwrap_err().to_string().contains("two nodes have the id"));
    assert!(read(&["a", "c", "d"]).unwrap_err().to_string().contains("\"b\", which is not a node"));
}

#[test]
fn second_inputs_may_be_bytes_or_columns() {
    let mut options = flags("rival=theirs;nodes=sites");
    options.supply(Source::bytes("theirs", b"u,v,cost\na,b,7\n".into()));
    let axis = || Cells::Whole(vec![1, 2]);
    let sites = frame([("name", texts(&["a", "b"])), ("x", axis()), ("y", axis())]);
    options.supply(Source::frame("sites", sites));
    let network = Network::parse(b"u,v\n\na,b\n", &options).unwrap();
    assert_eq!(edges(&network.instance), "a-b blue, a-b 7");
    assert!(network.coordinates.is_some());
    assert_eq!([0, 1].map(|edge| network.line(EdgeId::new(edge))), [Some(3), None]);

    let prices = frame([("edge", Cells::Whole(vec![0])), ("price", Cells::Double(vec![6.5]))]);
    let list = network.price_list(&Source::frame("prices", prices), &options).unwrap();
    assert_eq!(list.verify(&network.instance).unwrap().revenue.to_string(), "6.5");
}

#[test]
fn a_note_tells_its_line() {
    let network =
        crate::read_with("u,v,color,cost,own\na,b,red,5,\na,b,blue,,N/A\n", "own-cost-column=own");
    assert_eq!(network.notes, ["line 3: the own cost \"N/A\" is taken as 0"]);
    assert_eq!(line_of_note(&network.notes[0]), Some(3));
}

#[test]
fn a_preview_shows_what_reading_would_refuse() {
    let look = |text: &str| Preview::of(&Source::bytes("", text.into()), &flags(""), 2).unwrap();
    let table = look("Links\nA-End;B-End;Colour\na;b;Us\na;c;red\nb;c;Them\n");
    assert_eq!(table.columns, ["A-End", "B-End", "Colour"]);
    assert_eq!((table.rows.len(), table.rows[0].0, table.u, table.color), (2, 3, None, Some(2)));
    assert_eq!(table.owners, [("Us".into(), None), ("red".into(), Some(false))]);
    assert_eq!(look("von;nach\na;b\n").rows, [(2, vec!["a".into(), "b".into()])]);
    let graph = look(r#"[{"source": 1, "target": 2}, {"source": 2, "target": 3, "cost": 4}]"#);
    assert_eq!((graph.cost, &*graph.rows[0].1[2], &*graph.rows[1].1[2]), (Some(2), "", "4"));
}

#[test]
fn an_edge_of_a_graph_is_never_its_header() {
    let (nodes, links) =
        (frame([("", texts(&["u", "v"]))]), frame([("u", texts(&["u"])), ("v", texts(&["v"]))]));
    let network =
        Network::from_source(&Source::graph("graph", nodes, links), &flags("rival-fee=2"));
    assert_eq!(edges(&network.unwrap().instance), "u-v blue, u-v 2");
}
