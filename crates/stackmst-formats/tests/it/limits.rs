use stackmst_formats::limits::{MAX_COLUMNS, MAX_FILE_BYTES, MAX_HEADER_ROW, MAX_NESTING};
use stackmst_formats::{Network, ReadOptions, load};

use crate::opendocument::{spreadsheet, table};
use crate::workbooks::{rows, workbook};
use crate::{read, refused};

#[test]
#[cfg(unix)] // Elsewhere the file would not be sparse.
fn a_huge_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(MAX_FILE_BYTES + 1).unwrap();
    let error = Network::read(file.path(), &ReadOptions::default()).unwrap_err();
    assert_eq!(error.to_string(), "larger than 4 GiB, which is the limit");
}

#[test]
fn endless_binary_data_is_refused_at_its_start() {
    assert!(load(std::io::repeat(0)).unwrap_err().to_string().contains("binary data"));
}

#[test]
fn nesting_is_limited() {
    let nest = |open: &str, close: &str, depth| open.repeat(depth) + &close.repeat(depth);
    let texts = |depth: usize| {
        [
            format!(
                r#"{{"edges": [{{"u": 0, "v": 1, "color": "blue"}}], "graph": {}}}"#,
                nest("[", "]", depth - 1)
            ),
            format!(
                r#"{{"type": "FeatureCollection", "features": [{{"properties": {{"u": 0, "v": 1, "color": "blue"}}}}], "bbox": {}}}"#,
                nest("[", "]", depth - 1)
            ),
            format!(
                "graph [ edge [ source 0 target 1 color \"blue\" {} ] ]",
                nest("graphics [ ", "] ", depth - 2)
            ),
            format!(
                "<graphml><key id='c' attr.name='color'/>{}<graph>
                <edge source='a' target='b'><data key='c'>blue</data></edge></graph></graphml>",
                nest("<a>", "</a>", depth - 1)
            ),
        ]
    };
    texts(MAX_NESTING).iter().for_each(|text| assert_eq!(read(text).instance.edge_count(), 1));
    for text in texts(MAX_NESTING + 1).into_iter().chain(texts(100_000)) {
        refused(text, "nested more than 100 deep");
    }
}

#[test]
fn rows_are_limited_in_width_and_place() {
    let table = "u,v,color,cost\na,b,red,1";
    assert_eq!(read(format!("{table}{}", ",".repeat(MAX_COLUMNS - 4))).instance.edge_count(), 1);
    refused(format!("{table}{}", ",".repeat(MAX_COLUMNS - 3)), "line 2: more than 16384 fields");
    assert_eq!(read("title\n".repeat(MAX_HEADER_ROW - 1) + table).instance.edge_count(), 1);
    refused("title\n".repeat(MAX_HEADER_ROW) + table, "found no header");
}

#[test]
fn digits_are_limited() {
    refused(
        format!("u,v,color,cost\na,b,red,{}", "9".repeat(100_000)),
        "needs more than 36 digits",
    );
    refused("u,v,color,cost\na,b,red,1e30\na,b,red,1e-30", "line 3: with 0.0");
}

#[test]
fn a_workbook_is_held_to_its_claimed_size() {
    let claiming = |size: u32| {
        let mut book = workbook(&[rows("u;v;color;cost\na;b;red;1")]);
        // The unpacked size is at byte 24 of an entry in the central directory.
        let entry = book.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        book[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        book
    };
    refused(claiming(2 << 30), "unpacks to more than 1 GiB");
    refused(claiming(10), "not a readable xlsx workbook");
}

#[test]
fn repeated_cells_count_to_the_limits() {
    let sheet = table("S", "u;v;color;cost\na;b;red;1");
    let repeated = |element: &str, what: &str, times: usize| {
        let (before, after) = sheet.rsplit_once(element).unwrap();
        spreadsheet(&format!("{before}{element} table:number-{what}-repeated='{times}'{after}"))
    };
    assert_eq!(read(repeated("<table:table-row", "rows", 3)).instance.edge_count(), 3);
    refused(repeated("<table:table-row", "rows", 1 << 30), "unpacks to more than 1 GiB");
    refused(repeated("<table:table-cell", "columns", MAX_COLUMNS), "more than 16384 fields");
}
