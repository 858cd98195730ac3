//! The hidden rows of an xlsx sheet, which the library that reads its cells does not tell.

use std::io::BufReader;
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{Archive, damaged};
use crate::error::Result;
use crate::xml::{attribute, malformed};

/// Calls `visit` with each element of this name in a part, if there is such a part.
fn each(
    archive: &mut Archive,
    part: &str,
    name: &str,
    mut visit: impl FnMut(&BytesStart) -> Result<()>,
) -> Result<()> {
    let Some(index) = archive.index_for_name(part) else { return Ok(()) };
    let part = archive.by_index(index).map_err(|cause| damaged("xlsx", cause))?;
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(part)), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer).map_err(malformed)? {
            Event::Start(element) | Event::Empty(element)
                if element.local_name().as_ref() == name =>
            {
                visit(&element)?
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

pub(super) fn rows(archive: &mut Archive, sheet: &str) -> Result<Vec<Range<usize>>> {
    let text = |element: &BytesStart, name| {
        attribute(element, name).map(|text| text.unwrap_or_default().into_owned())
    };
    let (mut relation, mut part) = (String::new(), String::new());
    each(archive, "xl/workbook.xml", "sheet", |element| {
        if text(element, "name")? == sheet {
            relation = text(element, "r:id")?;
        }
        Ok(())
    })?;
    each(archive, "xl/_rels/workbook.xml.rels", "Relationship", |element| {
        if text(element, "Id")? == relation {
            let target = text(element, "Target")?;
            part = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
        }
        Ok(())
    })?;
    let (mut hidden, mut line) = (Vec::new(), 0);
    each(archive, &part, "row", |element| {
        line = text(element, "r")?.parse::<u32>().map_or(line + 1, |line| line as usize);
        hidden.extend(
            matches!(&*text(element, "hidden")?, "1" | "true")
                .then(|| line..line.saturating_add(1)),
        );
        Ok(())
    })?;
    Ok(hidden)
}
