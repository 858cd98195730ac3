//! The smallest xlsx that spreadsheets open: text in its cells, and a bold header that stays in view.
//!
//! A cell of text is never run as a formula, so it needs no guard.

use std::fmt::Write as _;
use std::io::{self, Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::Cell;
use crate::table::guard::unguard;
use crate::value::is_no_name;

// Excel's limits.
const MOST_ROWS: usize = 1_048_576;
const MOST_COLUMNS: usize = 16_384;
const LONGEST_TEXT: usize = 32_767;
const LONGEST_SHEET_NAME: usize = 31;

/// In characters: room for most names of places, and for a header in bold.
const LEAST_WIDTH: usize = 14;
const HEADER_MARGIN: usize = 3;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPES: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const FROZEN_HEADER: &str = r#"<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>"#;
/// Style 0 is plain, style 1 is bold, and style 2 has the format of money.
const STYLES: &str = concat!(
    r#"<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>"#,
    r#"<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>"#,
    r#"<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"#,
    r#"<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>"#,
    r#"<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/><xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/><xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>"#,
    r#"<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#,
);

/// Whether a vertex of this name reads back from a sheet, which has no quotes to protect it.
pub(crate) fn keeps_name(name: &str) -> bool {
    name.trim() == name && !is_no_name(name)
}

fn past_limit(most: usize, what: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("xlsx holds at most {most} {what}; use CSV"))
}

pub(crate) fn check_line(line: usize) -> io::Result<()> {
    if line > MOST_ROWS { Err(past_limit(MOST_ROWS, "rows")) } else { Ok(()) }
}

/// Adds `text` as XML. A workbook spells what XML forbids as `_x001B_`.
fn escape(xml: &mut String, text: &str) {
    for (at, character) in text.char_indices() {
        match character {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '"' => xml.push_str("&quot;"),
            '_' if text[at..].starts_with("_x") && text.as_bytes().get(at + 6) == Some(&b'_') => {
                xml.push_str("_x005F_");
            }
            '\0'..'\t' | '\x0b'..' ' | '\u{fffe}' | '\u{ffff}' => {
                _ = write!(xml, "_x{:04X}_", u32::from(character));
            }
            _ => xml.push(character),
        }
    }
}

/// Shows two decimals, or up to six where there are more. A currency in letters follows the amount.
fn money_format(currency: &str) -> String {
    const AMOUNT: &str = "#,##0.00####";
    match currency.replace(['"', '\\'], "") {
        word if word.ends_with(char::is_alphabetic) => format!("{AMOUNT}\" {word}\""),
        sign => format!("\"{sign}\"{AMOUNT}"),
    }
}

/// Adds the letters of a column: A to Z, then AA.
fn column_letters(xml: &mut String, column: usize) {
    if column >= 26 {
        column_letters(xml, column / 26 - 1);
    }
    xml.push(char::from(b'A' + (column % 26) as u8));
}

pub(crate) struct Sheets {
    zip: ZipWriter<Cursor<Vec<u8>>>,
    names: Vec<String>,
    line: usize,
    /// The cells of this row.
    cells: String,
    pub(crate) currency: Option<String>,
}

impl Sheets {
    pub(crate) fn new() -> Sheets {
        let zip = ZipWriter::new(Cursor::new(Vec::new()));
        Sheets { zip, names: Vec::new(), line: 1, cells: String::new(), currency: None }
    }

    fn part(&mut self, name: &str, xml: &str) -> io::Result<()> {
        // A fixed date, so that the same table gives the same bytes.
        let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::default());
        self.zip.start_file(name, options)?;
        self.zip.write_all(format!("{DECLARATION}{xml}").as_bytes())
    }

    fn end_sheet(&mut self) -> io::Result<()> {
        if self.names.is_empty() { Ok(()) } else { self.zip.write_all(b"</sheetData></worksheet>") }
    }

    pub(crate) fn start(&mut self, name: &str, header: &[&str]) -> io::Result<()> {
        let is_new = !self.names.iter().any(|known| known.eq_ignore_ascii_case(name));
        let fits = (1..=LONGEST_SHEET_NAME).contains(&name.chars().count());
        if !is_new || !fits || name.contains(['[', ']', ':', '*', '?', '/', '\\']) {
            let cause = format!("{name:?} cannot be the name of this sheet");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        self.end_sheet()?;
        self.names.push(name.to_owned());
        self.line = 1;
        let mut xml = format!("<worksheet xmlns=\"{MAIN}\">{FROZEN_HEADER}");
        let widths = (1..).zip(header).map(|(at, name)| {
            let width = LEAST_WIDTH.max(name.chars().count() + HEADER_MARGIN);
            format!("<col min=\"{at}\" max=\"{at}\" width=\"{width}\" customWidth=\"1\"/>")
        });
        if !header.is_empty() {
            _ = write!(xml, "<cols>{}</cols>", widths.collect::<String>());
        }
        self.part(&format!("xl/worksheets/sheet{}.xml", self.names.len()), &(xml + "<sheetData>"))
    }

    pub(crate) fn cell(&mut self, column: usize, cell: Cell) -> io::Result<()> {
        if column >= MOST_COLUMNS {
            return Err(past_limit(MOST_COLUMNS, "columns"));
        }
        match cell {
            Cell::Empty | Cell::Text("") => Ok(()),
            Cell::Text(text) => self.text(column, text),
            Cell::Whole(number) => self.number(column, &number.to_string(), false),
            Cell::Amount(cost) => self.number(column, &cost.to_string(), true),
            Cell::Gain(gain) => self.number(column, &gain.to_string(), true),
            Cell::Decimal(text) => self.number(column, text, false),
            Cell::Flag(flag) => {
                _ = write!(self.open(column), " t=\"b\"><v>{}</v></c>", u8::from(flag));
                Ok(())
            }
        }
    }

    fn open(&mut self, column: usize) -> &mut String {
        self.cells.push_str("<c r=\"");
        column_letters(&mut self.cells, column);
        let style = if self.line == 1 { " s=\"1\"" } else { "" };
        _ = write!(self.cells, "{}\"{style}", self.line);
        &mut self.cells
    }

    fn number(&mut self, column: usize, text: &str, is_money: bool) -> io::Result<()> {
        let digits = if text.contains('.') {
            text.trim_end_matches('0').trim_end_matches('.')
        } else {
            text
        };
        if !text.parse().is_ok_and(|double: f64| double.is_finite() && double.to_string() == digits)
        {
            return self.text(column, text);
        }
        let style =
            if is_money && self.currency.is_some() && self.line > 1 { " s=\"2\"" } else { "" };
        _ = write!(self.open(column), "{style}><v>{digits}</v></c>");
        Ok(())
    }

    fn text(&mut self, column: usize, text: &str) -> io::Result<()> {
        if text.len() > LONGEST_TEXT && text.encode_utf16().count() > LONGEST_TEXT {
            return Err(past_limit(LONGEST_TEXT, "characters in a cell"));
        }
        let xml = self.open(column);
        xml.push_str(" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
        // A reader would take the text's own apostrophe for a guard.
        if unguard(text.trim_end()) != text.trim_end() {
            xml.push('\'');
        }
        escape(xml, text);
        xml.push_str("</t></is></c>");
        Ok(())
    }

    pub(crate) fn end_row(&mut self) -> io::Result<()> {
        check_line(self.line)?;
        self.zip.write_all(format!("<row r=\"{}\">{}</row>", self.line, self.cells).as_bytes())?;
        self.cells.clear();
        self.line += 1;
        Ok(())
    }

    pub(crate) fn finish(mut self) -> io::Result<Vec<u8>> {
        self.end_sheet()?;
        let relation = |id: &str, kind: &str, target: &str| {
            format!("<Relationship Id=\"{id}\" Type=\"{RELATIONS}/{kind}\" Target=\"{target}\"/>")
        };
        let typed = |part: &str, kind: &str| {
            format!("<Override PartName=\"/xl/{part}\" ContentType=\"{TYPES}.{kind}+xml\"/>")
        };
        let mut sheets = String::new();
        let mut relations = relation("styles", "styles", "styles.xml");
        let mut types = typed("workbook.xml", "sheet.main") + &typed("styles.xml", "styles");
        for (number, name) in (1..).zip(&self.names) {
            let (id, part) = (format!("rId{number}"), format!("worksheets/sheet{number}.xml"));
            _ = write!(sheets, "<sheet sheetId=\"{number}\" r:id=\"{id}\" name=\"");
            escape(&mut sheets, name);
            sheets.push_str("\"/>");
            relations += &relation(&id, "worksheet", &part);
            types += &typed(&part, "worksheet");
        }
        let related = |all: &str| {
            format!("<Relationships xmlns=\"{PACKAGE}/relationships\">{all}</Relationships>")
        };
        let book = format!(
            "<workbook xmlns=\"{MAIN}\" xmlns:r=\"{RELATIONS}\">\
             <bookViews><workbookView/></bookViews><sheets>{sheets}</sheets></workbook>"
        );
        let types = format!(
            "<Types xmlns=\"{PACKAGE}/content-types\"><Default Extension=\"rels\" \
             ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\
             <Default Extension=\"xml\" ContentType=\"application/xml\"/>{types}</Types>"
        );
        self.part("xl/workbook.xml", &book)?;
        let mut money = String::new();
        escape(&mut money, &money_format(self.currency.as_deref().unwrap_or_default()));
        let formats = format!(
            "<numFmts count=\"1\"><numFmt numFmtId=\"164\" formatCode=\"{money}\"/></numFmts>"
        );
        self.part(
            "xl/styles.xml",
            &format!("<styleSheet xmlns=\"{MAIN}\">{formats}{STYLES}</styleSheet>"),
        )?;
        self.part("xl/_rels/workbook.xml.rels", &related(&relations))?;
        self.part("_rels/.rels", &related(&relation("rId1", "officeDocument", "xl/workbook.xml")))?;
        self.part("[Content_Types].xml", &types)?;
        Ok(self.zip.finish()?.into_inner())
    }
}
