use crate::workbooks::archive;
use crate::{read, refused};

#[test]
fn a_format_that_is_not_read_is_named_with_the_way_out() {
    let zipped = |part: &str| archive(&[(part.into(), String::new())]);
    for (bytes, expected) in [
        (
            &b"33D32945 STP File\nSECTION Graph\nE 1 2 3\n"[..],
            "a SteinLib file; list its edges as CSV",
        ),
        (b"c from here to there\np sp 2 1\na 1 2 3\n", "a DIMACS graph"),
        (b"p tw 2 1\n1 2\n", "only decompose reads it"),
        (b"*Vertices 2\n*Edges\n1 2\n", "a Pajek network; load it in networkx"),
        (b"graph G {\n graph [rankdir=LR]\n a -- b\n}\n", "a Graphviz DOT file"),
        (b"%%MatrixMarket matrix coordinate real general\n", "a Matrix Market file"),
        (b"<kml><Document/></kml>", "this is KML, not GraphML; export the lines as GeoJSON"),
        (b"<html><table/></html>", "an HTML page"),
        (
            br#"{"nodes": [], "graph": {}, "adjacency": []}"#,
            "adjacency JSON; save it with node_link_data",
        ),
        (br#"{"columns": ["u"], "data": []}"#, "a pandas frame"),
        (b"{\"u\": 1}\n{\"u\": 2}\n", "JSON Lines"),
        (b"PAR1\x15\x04", "a Parquet file"),
        (b"\x1f\x8b\x08", "(gzip); unpack it first"),
        (&zipped("xl/workbook.bin"), "(xlsb); save it as xlsx"),
        (&zipped("links.csv"), "a zip archive that is no workbook"),
    ] {
        refused(bytes, expected);
    }
}

#[test]
fn a_title_may_look_like_a_signature() {
    for title in ["Section graph of the north", "<draft>", "Our new graph [draft]"] {
        assert_eq!(read(format!("{title}\nu,v,color,cost\na,b,red,1\n")).instance.edge_count(), 1);
    }
}
