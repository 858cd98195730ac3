use std::io::{Cursor, Write};

use stackmst_formats::Network;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{edges, noted, options, read, read_with, refused, refused_with};

/// Written by xlwt: a sheet with a merged cell, and a hidden one with a row of formulas.
pub(crate) const XLS: &[u8] = include_bytes!("../data/links.xls");

/// Rows from text: `;` parts the cells, and a cell that parses as a number is one. One that starts
/// with `#` is an error, and `=A1` is a formula, with a stored value if `>7` follows.
pub(crate) fn rows(text: &str) -> String {
    let mut xml = String::new();
    for (row, line) in (1..).zip(text.lines()) {
        xml += &format!("<row r=\"{row}\">");
        for (column, cell) in ('A'..).zip(line.split(';')) {
            xml += &match cell.parse::<f64>() {
                Ok(_) => format!("<c r=\"{column}{row}\"><v>{cell}</v></c>"),
                _ if cell.starts_with('#') => {
                    format!("<c r=\"{column}{row}\" t=\"e\"><v>{cell}</v></c>")
                }
                _ if cell.starts_with('=') => {
                    let (formula, value) = cell[1..].split_once('>').unwrap_or((&cell[1..], ""));
                    let kind = if cell.ends_with('>') { "str" } else { "n" };
                    format!(
                        "<c r=\"{column}{row}\" t=\"{kind}\"><f>{formula}</f><v>{value}</v></c>"
                    )
                }
                Err(_) => {
                    format!("<c r=\"{column}{row}\" t=\"inlineStr\"><is><t>{cell}</t></is></c>")
                }
            };
        }
        xml += "</row>";
    }
    xml
}

/// A workbook whose sheets are named `S0`, `S1` and so on, and claim to be as large as can be.
pub(crate) fn workbook(sheets: &[String]) -> Vec<u8> {
    edited_workbook(sheets, &[])
}

/// A zip archive of these parts, not compressed.
pub(crate) fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        let stored =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        zip.start_file(name.as_str(), stored).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The same with these replacements in its XML.
fn edited_workbook(sheets: &[String], edits: &[(&str, &str)]) -> Vec<u8> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut parts = Vec::new();
    let mut add = |name: &str, text: String| {
        parts.push((
            name.into(),
            edits.iter().fold(text, |text, (from, to)| text.replace(from, to)),
        ));
    };
    let (mut names, mut links) = (String::new(), String::new());
    for (n, rows) in sheets.iter().enumerate() {
        names += &format!("<sheet name=\"S{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>");
        links += &format!(
            "<Relationship Id=\"r{n}\" Type=\"{TYPES}/worksheet\" Target=\"worksheets/{n}.xml\"/>"
        );
        let sheet = format!(
            "<worksheet><dimension ref=\"A1:XFD1048576\"/><sheetData>{rows}</sheetData></worksheet>"
        );
        add(&format!("xl/worksheets/{n}.xml"), sheet);
    }
    let root = format!(
        "<Relationship Id=\"r\" Type=\"{TYPES}/officeDocument\" Target=\"xl/workbook.xml\"/>"
    );
    add("_rels/.rels", format!("<Relationships>{root}</Relationships>"));
    add(
        "xl/workbook.xml",
        format!("<workbook xmlns:r=\"{TYPES}\"><sheets>{names}</sheets></workbook>"),
    );
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>"));
    archive(&parts)
}

#[test]
fn the_sheet_with_the_header_is_read() {
    let table =
        rows("Links\n\n;source;target;color;weight\n0;7;b;red;1.234\n1;7;b;blue;\n2;b;c;red;2,5");
    let network = read(workbook(&[rows("Read me"), table]));
    assert_eq!(edges(&network.instance), "7-b 1.234, 7-b blue, b-c 2.5");
}

#[test]
fn two_fitting_sheets_need_the_option() {
    let book = workbook(&[1, 2].map(|cost| rows(&format!("u;v;color;cost\na;b;red;{cost}"))));
    refused(&book, "choose with --sheet");
    let chosen = Network::parse(&book, &options(|o| o.sheet = Some("s1".into()))).unwrap();
    assert_eq!(edges(&chosen.instance), "a-b 2");
}

#[test]
fn faults_name_sheet_and_row() {
    let book = workbook(&[rows("u;v;color;cost\n\na;b;red;-2")]);
    refused(&book, "sheet \"S0\", row 3: the cost \"-2\" is negative");
    refused(&book[..book.len() / 2], "not a readable xlsx workbook");
}

#[test]
fn a_hidden_sheet_is_read_only_by_name() {
    let old = rows("u;v;color;cost\na;b;red;9");
    let with = |visible| {
        edited_workbook(
            &[old.clone(), rows(visible)],
            &[("name=\"S0\"", "name=\"S0\" state=\"hidden\"")],
        )
    };
    let network = read(with("u;v;color;cost\na;b;red;1"));
    assert_eq!(edges(&network.instance), "a-b 1");
    noted(&network, "not the hidden \"S0\"");
    let book = with("u;v;color;fee\na;b;red;1");
    refused(
        &book,
        "sheet \"S1\", row 1: the header has no \"cost\", only \"u\", \"v\", \"color\", \"fee\"",
    );
    refused(&book, "A hidden sheet (\"S0\")");
    assert_eq!(edges(&read_with(&book, "sheet=S0").instance), "a-b 9");
}

#[test]
fn a_chart_is_no_sheet() {
    let sheets = [String::new(), rows("Our links\nA-End;B-End;Owner;Fee")];
    let edits = [("worksheet\" Target=\"worksheets/0", "chartsheet\" Target=\"chartsheets/0")];
    refused(
        edited_workbook(&sheets, &edits),
        "sheet \"S1\", row 2: found no header such as \"u,v,color,cost\", only \"A-End\"",
    );
}

#[test]
fn errors_and_formulas_without_values_are_refused_where_they_matter() {
    let book =
        |row: &str| workbook(&[rows(&format!("u;v;color;cost;remark\na;b;red;=2+3>5\n{row}"))]);
    for (row, expected) in [
        ("a;#REF!;red;1", "an end of the edge is the error \"#REF!\""),
        ("#N/A;b;red;1", "an end of the edge is the error \"#N/A\""),
        ("a;b;red;#DIV/0!", "the cost \"#DIV/0!\" is not a number"),
        ("=A2;=B2;=C2;=D2", "the formula \"=A2\" has no stored value"),
        ("a;b;=C2;1", "the formula \"=C2\""),
        ("a;b;red;=D2", "the formula \"=D2\""),
    ] {
        refused(book(row), &format!("row 3: {expected}"));
    }
    for row in [";;;=SUM(D2:D2)", ";;;;=D3", "=E1>;=E1>;=E1>;=E1>"] {
        assert_eq!(edges(&read(book(row)).instance), "a-b 5", "{row}");
    }
    assert_eq!(edges(&read(book("a;b;blue;=D2;=D2")).instance), "a-b 5, a-b blue");
}

#[test]
fn a_zero_that_no_spreadsheet_computed_is_no_value() {
    let sheets = [rows("u;v;color;cost\na;b;red;=2+3>0")];
    assert_eq!(edges(&read(workbook(&sheets)).instance), "a-b 0");
    let unopened =
        edited_workbook(&sheets, &[("</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>")]);
    refused(unopened, "the formula \"=2+3\" has no stored value");
}

#[test]
fn merged_cells_count_in_each_of_their_rows() {
    let sheet = rows("u;v;color;cost\n\na;b;red;1\n;c;;\n;c;blue\nb;c;red;2\n;;;\nc;d;blue");
    let ranges = ["A1:A2", "A3:A5", "C3:C4", "D3:D4", "A6:A7", "B6:B7", "C6:C7", "D6:D7"];
    let merged = ranges.map(|range| format!("<mergeCell ref=\"{range}\"/>")).concat();
    let book = edited_workbook(
        &[sheet],
        &[("</sheetData>", &format!("</sheetData><mergeCells>{merged}</mergeCells>"))],
    );
    assert_eq!(edges(&read(book).instance), "a-b 1, a-c 1, a-c blue, b-c 2, c-d blue");
}

#[test]
fn xls_is_read_by_the_same_rules() {
    let network = read(XLS);
    assert_eq!(edges(&network.instance), "Genève-Bern 12.5, Genève-Bern blue, Bern-7 0.1");
    noted(&network, "not the hidden \"Draft\"");
    refused_with(XLS, "sheet=draft", "row 3: the formula \"=A2\" has no stored value");
    refused(&XLS[..XLS.len() / 2], "not a readable xls workbook");
}

#[test]
fn a_sheet_of_sites_is_found_by_itself() {
    let links = rows("u;v;color;cost;lon;lat\na;b;red;1;0;0");
    let with = |sites| read(workbook(&[links.clone(), rows("Note;x;y\nz;1;1"), rows(sites)]));
    let placed =
        with("Sites\nRegion;Town;Latitude;Longitude\nb;b;50;8.5\nb;a;51;7").coordinates.unwrap();
    assert_eq!(
        (&*placed.points, placed.geographic),
        (&[Some([7.0, 51.0]), Some([8.5, 50.0])][..], true)
    );
    let faulty = with("Town;lat;lon\na;north;7");
    assert_eq!(faulty.coordinates, None);
    noted(&faulty, "sheet \"S2\", row 2: the coordinate \"north\" is not a number");
}
