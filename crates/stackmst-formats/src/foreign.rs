//! Formats that are not read: each is named, with the way out.

use crate::error::{ReadError, invalid, quote};

const UNPACK: &str = "unpack it first";
const SAVE: &str = "save it as xlsx or CSV";
const EXPORT: &str = "export its table of edges as CSV";
const RETYPE: &str = "list its edges as CSV, under the header u,v,color,cost";
const NETWORKX: &str = "load it in networkx and save it with write_graphml";
const GDAL: &str = "export the lines as GeoJSON, with QGIS or ogr2ogr";

/// How a file starts, what it then is, and what to do.
const BY_FIRST_BYTES: &[(&[u8], &str, &str)] = &[
    (b"\x1f\x8b", "a compressed file (gzip)", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a compressed file (zstd)", UNPACK),
    (b"\xfd7zXZ", "a compressed file (xz)", UNPACK),
    (b"BZh91AY", "a compressed file (bzip2)", UNPACK),
    (b"7z\xbc\xaf", "a compressed file (7z)", UNPACK),
    (b"Rar!\x1a", "a compressed file (RAR)", UNPACK),
    (b"PAR1\x15", "a Parquet file", EXPORT),
    (b"ARROW1\0", "an Arrow or Feather file", EXPORT),
    (b"\x89HDF", "an HDF5 file", EXPORT),
    (b"\x93NUMPY", "a NumPy array", EXPORT),
    (b"MATLAB 5.0 MAT", "a MATLAB file", EXPORT),
    (b"SQLite format 3\0", "an SQLite database or a GeoPackage", EXPORT),
    (b"\x80\x04\x95", "a Python pickle", NETWORKX),
    (b"\x80\x05\x95", "a Python pickle", NETWORKX),
    (b"\0\0\x27\x0a", "a Shapefile", GDAL),
    (b"%PDF-", "a PDF document", RETYPE),
    (b"\x89PNG", "a PNG picture", RETYPE),
    (b"\xff\xd8\xff", "a JPEG picture", RETYPE),
    (b"\0\0\0\0", "binary data in no known format", EXPORT),
];

/// The same for how one of the first lines starts, in lower case.
const BY_LINE: &[(&str, &str, &str)] = &[
    ("33d32945", "a SteinLib file", RETYPE),
    ("section graph", "a SteinLib file", RETYPE),
    ("p tw ", "a PACE graph, which has no colours", "only decompose reads it"),
    ("s td ", "a PACE tree decomposition", "give it to --td or to decompose --check"),
    ("p edge ", "a DIMACS graph", RETYPE),
    ("p sp ", "a DIMACS graph", RETYPE),
    ("p col ", "a DIMACS graph", RETYPE),
    ("p max ", "a DIMACS graph", RETYPE),
    ("p min ", "a DIMACS graph", RETYPE),
    ("*vertices", "a Pajek network", NETWORKX),
    ("leda.graph", "a LEDA graph", NETWORKX),
    (">>graph6<<", "a graph6 file", NETWORKX),
    (">>sparse6<<", "a sparse6 file", NETWORKX),
    ("%%matrixmarket", "a Matrix Market file", RETYPE),
    ("node_coord_section", "a TSPLIB file", RETYPE),
    ("edge_weight_type", "a TSPLIB file", RETYPE),
    ("?sndlib", "an SNDlib network", RETYPE),
    ("function mpc", "a MATPOWER case", RETYPE),
    ("[junctions]", "an EPANET network", RETYPE),
    ("@nodes", "a LEMON graph", RETYPE),
    ("nodedef>", "a GDF file", "export it from Gephi as GraphML"),
    ("dl n", "a UCINET DL file", RETYPE),
    ("(tlp ", "a Tulip graph", "export it as GML"),
    ("{\\rtf", "an RTF document", "save it as plain text"),
];

/// The same for the root element of XML.
const BY_ROOT: &[(&str, &str, &str)] = &[
    ("gexf", "GEXF", "export it from Gephi as GraphML"),
    ("graph", "XGMML", "export it as GraphML"),
    ("kml", "KML", GDAL),
    ("gpx", "GPX", GDAL),
    ("osm", "OpenStreetMap data", GDAL),
    ("FeatureCollection", "Geography Markup Language", GDAL),
    ("Workbook", "an Excel 2003 XML workbook", SAVE),
    ("document", "a flat OpenDocument file", SAVE),
    ("html", "an HTML page", SAVE),
    ("table", "an HTML table", SAVE),
    ("mxfile", "a draw.io drawing", RETYPE),
    ("svg", "an SVG picture", RETYPE),
];

/// The same for a member of a JSON object that has no list of edges.
const BY_MEMBER: &[(&str, &str, &str)] = &[
    ("prices", "a solution, not an instance", "give the instance first"),
    ("adjacency", "networkx's adjacency JSON", "save it with node_link_data"),
    ("children", "networkx's tree JSON", "save it with node_link_data"),
    ("arcs", "TopoJSON", GDAL),
    ("columns", "a pandas frame", "save it with orient=\"records\", or as CSV"),
    ("schema", "a pandas frame", "save it with orient=\"records\", or as CSV"),
    ("color", "a pandas frame or one edge", "save a list, as with orient=\"records\""),
    ("graphs", "the JSON Graph Format", "put \"nodes\" and \"edges\" at the top"),
    ("graph", "the JSON Graph Format", "put \"nodes\" and \"edges\" at the top"),
];

/// The same for a part of a zip archive.
const BY_PART: &[(&str, &str, &str)] = &[
    ("xl/workbook.bin", "a binary Excel workbook (xlsb)", SAVE),
    ("Index/Document.iwa", "an Apple Numbers file", "export it as xlsx or CSV"),
    ("word/document.xml", "a Word document", RETYPE),
    ("doc.kml", "a KMZ file", GDAL),
];

/// A signature is looked for in so many first lines, since comments may come before it.
const FIRST_LINES: usize = 50;

fn this_is<T>(&(_, what, way_out): &(T, &str, &str)) -> ReadError {
    invalid!("this is {what}; {way_out}")
}

pub(crate) fn by_first_bytes(bytes: &[u8]) -> Option<ReadError> {
    BY_FIRST_BYTES.iter().find(|format| bytes.starts_with(format.0)).map(this_is)
}

/// Only for a text that could not be read, since a title may start in any way.
pub(crate) fn by_first_lines(text: &str) -> Option<ReadError> {
    text.lines().take(FIRST_LINES).find_map(|line| {
        let line = line.trim_start().as_bytes();
        let starts = |start: &str| {
            line.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start.as_bytes()))
        };
        if ["graph ", "graph{", "digraph", "strict "].into_iter().any(starts)
            && line.contains(&b'{')
        {
            return Some(this_is(&((), "a Graphviz DOT file", "convert it with gv2gml")));
        }
        BY_LINE.iter().find(|format| starts(format.0)).map(this_is)
    })
}

pub(crate) fn by_root(element: &str) -> ReadError {
    match BY_ROOT.iter().find(|format| format.0.eq_ignore_ascii_case(element)) {
        Some((_, what, way_out)) => invalid!("this is {what}, not GraphML; {way_out}"),
        None => invalid!("this XML is {}, not GraphML; {RETYPE}", quote(element)),
    }
}

pub(crate) fn by_member(has: impl Fn(&str) -> bool) -> Option<ReadError> {
    BY_MEMBER.iter().find(|format| has(format.0)).map(this_is)
}

pub(crate) fn by_part(has: impl Fn(&str) -> bool) -> ReadError {
    let archive = ("", "a zip archive that is no workbook", UNPACK);
    this_is(BY_PART.iter().find(|format| has(format.0)).unwrap_or(&archive))
}
