use crate::workbooks::archive;
use crate::{edges, noted, read, refused};

/// A sheet from text: `;` parts the cells. One that starts with `<` is XML already.
pub(crate) fn table(name: &str, text: &str) -> String {
    let cell = |cell: &str| match cell.parse::<f64>() {
        _ if cell.starts_with('<') => cell.to_owned(),
        Ok(_) => format!(
            "<table:table-cell office:value-type='float' office:value='{cell}'><text:p>9</text:p></table:table-cell>"
        ),
        Err(_) => format!(
            "<table:table-cell office:value-type='string'><text:p>{cell}</text:p></table:table-cell>"
        ),
    };
    let rest = "<table:table-cell table:number-columns-repeated='16000'/>";
    let row = |line: &str| {
        format!(
            "<table:table-row>{}</table:table-row>\n",
            line.split(';').map(cell).collect::<String>()
        )
    };
    let rows: String = text.lines().map(row).collect();
    let above = format!("<table:table-row table:number-rows-repeated='2'>{rest}</table:table-row>");
    format!(
        "<table:table table:name='{name}' table:style-name='{name}'>{above}{rows}</table:table>"
    )
}

/// A file of these sheets. One that is called `Old` is hidden.
pub(crate) fn spreadsheet(tables: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><style:style style:name='Old'><style:table-properties table:display='false'/>
        </style:style><office:spreadsheet>{tables}</office:spreadsheet></office:document-content>"
    );
    archive(&[("content.xml".into(), content)])
}

#[test]
fn cells_are_read_as_they_show() {
    let merged = "<table:table-cell table:number-rows-spanned='2' office:value-type='string'>\
        <office:annotation><text:p>ask</text:p></office:annotation>\
        <text:p>St<text:s/><text:span>Gall</text:span></text:p></table:table-cell>";
    let twice = "<table:table-cell table:number-columns-repeated='2' office:value-type='float' office:value='7.0'/>";
    let links = format!(
        "u;v;color;cost\n{merged};b;red;12.5\n<table:covered-table-cell/>;c;blue\n{twice};red;0,5"
    );
    let network =
        read(spreadsheet(&(table("Old", "u;v;color;cost\na;b;red;1") + &table("New", &links))));
    assert_eq!(edges(&network.instance), "St Gall-b 12.5, St Gall-c blue, 7-7 0.5");
    noted(&network, "not the hidden \"Old\"");
}

#[test]
fn faults_name_sheet_and_row() {
    for (row, expected) in [
        (
            "a;<table:table-cell table:formula='of:=[.B3]'/>;red;1",
            "the formula \"=[.B3]\" has no stored value",
        ),
        (
            "a;<table:table-cell calcext:value-type='error'><text:p>Err:502</text:p></table:table-cell>;red;1",
            "an end of the edge is the error \"Err:502\"",
        ),
        (
            "a;b;red;<table:table-cell office:value-type='date' office:date-value='2024-05-12'/>",
            "the cost \"2024-05-12\" is not a number",
        ),
    ] {
        refused(
            spreadsheet(&table("S", &format!("u;v;color;cost\n{row}"))),
            &format!("sheet \"S\", row 4: {expected}"),
        );
    }
    refused(
        spreadsheet("<table:table table:name='S'><table:table-row>"),
        "not a readable ods workbook",
    );
    refused(spreadsheet("<office:text/>"), "no spreadsheet");
}
