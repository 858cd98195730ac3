use std::io::{Cursor, Write};

use stackmst_io::Network;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{edges, options, read, refused};

/// Rows from text: `;` parts the cells, and a cell that parses as a number is one.
pub(crate) fn rows(text: &str) -> String {
    let mut xml = String::new();
    for (row, line) in (1..).zip(text.lines()) {
        xml += &format!("<row r=\"{row}\">");
        for (column, cell) in ('A'..).zip(line.split(';')) {
            xml += &match cell.parse::<f64>() {
                Ok(_) => format!("<c r=\"{column}{row}\"><v>{cell}</v></c>"),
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
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, text: String| {
        let stored =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        zip.start_file(name, stored).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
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
    zip.finish().unwrap().into_inner()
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
