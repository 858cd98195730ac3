//! The OpenDocument spreadsheets of LibreOffice.
//!
//! calamine reads them too, but does not tell which cells are merged, and unpacks a repeated cell
//! into memory as often as the file asks. Here cells are streamed, and repeats count to the limit.

use std::io::Read;
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};
use rustc_hash::FxHashSet;

use super::rows::{self, Rows};
use super::{Archive, Cells, Sheet, Visit, Workbook};
use crate::error::{ReadError, Result, invalid};
use crate::limits::{check_columns, check_unpacked};
use crate::value::{Kind, Value};
use crate::xml::attribute;

/// The part that holds all sheets.
pub(super) const CONTENT: &str = "content.xml";

struct Book {
    content: String,
    /// The name of each sheet, and where its rows stand in the content.
    tables: Vec<(String, Range<usize>)>,
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    super::damaged("ods", cause)
}

fn reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader
}

pub(super) fn open(mut archive: Archive) -> Result<Workbook<'static>> {
    let part = archive.by_name(CONTENT).map_err(damaged)?;
    let (claim, mut bytes) = (part.size(), Vec::new());
    if part.take(claim + 1).read_to_end(&mut bytes).map_err(damaged)? as u64 > claim {
        return Err(damaged("a part is larger than it claims"));
    }
    let content = String::from_utf8(bytes).map_err(|_| damaged("it may have a password"))?;
    let mut reader = reader(&content);
    let (mut tables, mut sheets) = (Vec::new(), Vec::new());
    let (mut style, mut hidden_styles) = (String::new(), FxHashSet::default());
    loop {
        let element = match reader.read_event().map_err(damaged)? {
            Event::Start(element) => element,
            Event::Eof => {
                return Ok(Workbook { cells: Box::new(Book { content, tables }), sheets });
            }
            _ => continue,
        };
        let text = |name| attribute(&element, name).map(Option::unwrap_or_default);
        match element.name().as_ref() {
            "office:text" | "office:presentation" | "office:drawing" => {
                return Err(invalid!("this OpenDocument file is no spreadsheet"));
            }
            "style:style" => style = text("style:name")?.into(),
            "style:table-properties" if text("table:display")? == "false" => {
                hidden_styles.insert(style.clone());
            }
            "table:table" => {
                let name = text("table:name")?.into_owned();
                let visible = !hidden_styles.contains(&*text("table:style-name")?);
                let span = reader.read_to_end(element.name()).map_err(damaged)?;
                tables.push((name.clone(), span.start as usize..span.end as usize));
                sheets.push(Sheet { name, visible });
            }
            _ => {}
        }
    }
}

/// An attribute that counts something, and is 1 unless given.
fn count(element: &BytesStart, name: &str) -> Result<usize> {
    let Some(text) = attribute(element, name)? else { return Ok(1) };
    let count = text.parse::<u32>().map_err(|_| damaged(format_args!("{name} is no count")))?;
    Ok(count as usize)
}

/// Equal cells side by side.
struct Run {
    columns: Range<usize>,
    /// The rows that each is merged over.
    height: usize,
    value: Value<'static>,
}

impl Cells for Book {
    fn hidden_rows(&self, sheet: &str) -> Result<Vec<Range<usize>>> {
        const VISIBILITY: &str = "table:visibility";
        let text = self
            .tables
            .iter()
            .find(|table| table.0 == sheet)
            .map(|(_, span)| &self.content[span.clone()]);
        let mut reader = reader(text.filter(|text| text.contains(VISIBILITY)).unwrap_or(""));
        let (mut hidden, mut line) = (Vec::new(), 1usize);
        loop {
            match reader.read_event().map_err(damaged)? {
                Event::Start(row) if row.name().as_ref() == "table:table-row" => {
                    let lines =
                        line..line.saturating_add(count(&row, "table:number-rows-repeated")?);
                    line = lines.end;
                    hidden.extend(
                        attribute(&row, VISIBILITY)?.filter(|how| how != "visible").map(|_| lines),
                    );
                }
                Event::Eof => return Ok(hidden),
                _ => {}
            }
        }
    }

    fn scan(&self, sheet: &str, header: Option<usize>, visit: Visit) -> Result<()> {
        let Some((_, span)) = self.tables.iter().find(|table| table.0 == sheet) else {
            return Ok(());
        };
        let (mut reader, mut rows) =
            (reader(&self.content[span.clone()]), Rows::new(header, visit));
        let (mut line, mut unpacked) = (1, 0u64);
        loop {
            let element = match reader.read_event().map_err(damaged)? {
                Event::Start(element) if element.name().as_ref() == "table:table-row" => element,
                Event::Eof => return rows.end_row().map(drop),
                _ => continue,
            };
            let lines = line..line + count(&element, "table:number-rows-repeated")?;
            let runs = row(&mut reader).map_err(|error| error.on_line(line))?;
            line = lines.end;
            let Some(last) = runs.last() else { continue };
            let texts = runs.iter().map(|run| run.columns.len() * run.value.text.len());
            let size = (last.columns.end * size_of::<Value>() + texts.sum::<usize>()) as u64;
            unpacked = unpacked.saturating_add(size.saturating_mul(lines.len() as u64));
            check_unpacked(unpacked)?;
            for (line, run) in lines.flat_map(|line| runs.iter().map(move |run| (line, run))) {
                for column in run.columns.clone() {
                    rows.merge([line, line + run.height - 1], column);
                    if !rows.cell(line, column, run.value.clone())? {
                        return Ok(());
                    }
                }
            }
        }
    }
}

/// The cells of the row that has just begun, without the empty ones.
fn row(reader: &mut Reader<&[u8]>) -> Result<Vec<Run>> {
    let (mut runs, mut column) = (Vec::new(), 0);
    loop {
        let element = match reader.read_event().map_err(damaged)? {
            Event::Start(element) => element,
            Event::End(_) | Event::Eof => return Ok(runs),
            _ => continue,
        };
        let text = paragraphs(reader)?;
        let value = match element.name().as_ref() {
            "table:table-cell" => value(&element, text)?,
            "table:covered-table-cell" => Value::default(),
            _ => continue,
        };
        let columns = column..column + count(&element, "table:number-columns-repeated")?;
        column = columns.end;
        if !value.is_empty() && !columns.is_empty() {
            check_columns(columns.end)?;
            runs.push(Run {
                columns,
                height: count(&element, "table:number-rows-spanned")?,
                value,
            });
        }
    }
}

/// The text that the element just begun shows; `None` if it has no paragraph.
fn paragraphs(reader: &mut Reader<&[u8]>) -> Result<Option<String>> {
    /// More spaces in a row than this are layout, and must not fill the memory.
    const MOST_SPACES: usize = 16;
    let (mut shown, mut depth) = (None::<String>, 0usize);
    loop {
        let piece = match reader.read_event().map_err(damaged)? {
            Event::Start(inner) if !inner.name().as_ref().starts_with("text:") => {
                // A comment or a drawing.
                reader.read_to_end(inner.name()).map_err(damaged)?;
                continue;
            }
            Event::Start(inner) => {
                depth += 1;
                match inner.name().as_ref() {
                    "text:p" | "text:line-break" => "\n".into(),
                    "text:tab" => "\t".into(),
                    "text:s" => " ".repeat(count(&inner, "text:c")?.min(MOST_SPACES)).into(),
                    _ => continue,
                }
            }
            Event::End(_) if depth > 0 => {
                depth -= 1;
                continue;
            }
            Event::End(_) | Event::Eof => return Ok(shown),
            Event::Text(text) if depth > 0 => text.xml10_content(),
            Event::CData(text) => text.xml10_content(),
            Event::GeneralRef(name) => {
                escape::unescape(&format!("&{};", &*name)).map_err(damaged)?.into_owned().into()
            }
            _ => continue,
        };
        shown.get_or_insert_default().push_str(&piece);
    }
}

fn value(cell: &BytesStart, shown: Option<String>) -> Result<Value<'static>> {
    let get = |name| attribute(cell, name);
    let kind = get("office:value-type")?.unwrap_or_default();
    let stored = get(match &*kind {
        "float" | "currency" | "percentage" => "office:value",
        "date" => "office:date-value",
        "time" => "office:time-value",
        "boolean" => "office:boolean-value",
        _ => "office:string-value",
    })?;
    let failed = kind == "error" || get("calcext:value-type")?.is_some_and(|kind| kind == "error");
    let text = |text: &str| text.trim().to_owned();
    Ok(match (stored, shown) {
        (_, shown) if failed => Value::new(text(shown.as_deref().unwrap_or("#N/A")), Kind::Failed),
        (Some(stored), _) if matches!(&*kind, "float" | "currency" | "percentage") => {
            rows::number(stored.trim().parse().map_err(damaged)?)
        }
        (Some(stored), _) => Value::text(text(&stored)),
        (None, Some(shown)) => Value::text(text(&shown)),
        (None, None) => match get("table:formula")? {
            Some(formula) if kind != "string" => {
                rows::uncomputed(formula.trim_start_matches("of:"))
            }
            _ => Value::default(),
        },
    })
}
