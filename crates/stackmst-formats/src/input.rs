//! What kind of input a source holds.

use std::borrow::Cow;

use crate::error::{ReadError, Result, invalid};
use crate::source::{Content, HEAD, Source, check_size, refuse_foreign};
use crate::table::Tables;
use crate::table::workbook::Workbook;
use crate::text::decode;
use crate::{Format, ReadOptions};

/// Lets `read` take a second input. Errors and notes name it.
///
/// The options describe the first input. So the format is always detected, the encoding applies
/// unless the text is UTF-8, and the separator only if detection fails.
pub(crate) fn read_beside<T>(
    source: &Source,
    options: &ReadOptions,
    notes: &mut Vec<String>,
    read: impl Fn(&Input, &ReadOptions, &mut Vec<String>) -> Result<T>,
) -> Result<T> {
    let path = source.name();
    let content = source.fetch().map_err(|error| error.in_file(path))?;
    let is_utf8 = matches!(&*content, Content::Bytes(bytes) if str::from_utf8(bytes).is_ok());
    let mut attempt = |separator| {
        let encoding = options.encoding.clone().filter(|_| !is_utf8);
        let options = ReadOptions { format: None, encoding, separator, ..options.clone() };
        let mut own = Vec::new();
        let found = read(&Input::of(&content, &options, &mut own)?, &options, &mut own)?;
        notes.extend(own.iter().map(|note| format!("{}: {note}", path.display())));
        Ok(found)
    };
    let found = attempt(None).or_else(|first: ReadError| match options.separator {
        Some(given) => attempt(Some(given)).map_err(|_| first),
        None => Err(first),
    });
    found.map_err(|error| error.in_file(path))
}

/// An input whose format is known.
pub(crate) enum Input<'a> {
    Tables(Tables<'a>),
    /// JSON, GraphML or GML.
    Document(Format, Cow<'a, str>),
}

impl<'a> Input<'a> {
    pub(crate) fn of(
        content: &'a Content,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Input<'a>> {
        match content {
            Content::Bytes(bytes) => Input::detect(bytes, options, notes),
            Content::Frames { table, nodes } => {
                Ok(Input::Tables(Tables::Frames { table, nodes: nodes.as_ref() }))
            }
        }
    }

    /// Goes by content alone, so that a pipe and a misnamed file read like any other.
    pub(crate) fn detect(
        bytes: &'a [u8],
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Input<'a>> {
        check_size(bytes.len() as u64)?;
        refuse_foreign(bytes)?;
        if options.format == Some(Format::Xlsx) || Workbook::starts(bytes) {
            return Workbook::open(bytes).map(|book| Input::Tables(Tables::Workbook(book)));
        }
        let text = decode(bytes, options.encoding.as_deref(), notes)?;
        if text.trim_start().is_empty() {
            return Err(invalid!("the file is empty"));
        }
        if text.starts_with("```") {
            return Err(invalid!("the data is inside a Markdown fence; remove the lines with ```"));
        }
        if let Some(offset) = text.bytes().take(HEAD).position(|byte| byte == 0) {
            let error = invalid!("this is binary data, or text that needs --encoding");
            return Err(error.at(&*text, offset));
        }
        Ok(match options.format.unwrap_or_else(|| sniff(&text)) {
            Format::Csv => Input::Tables(Tables::Text { text, tabs: false }),
            Format::Tsv => Input::Tables(Tables::Text { text, tabs: true }),
            Format::GeoJson => Input::Document(Format::Json, text),
            format => Input::Document(format, text),
        })
    }

    /// The whole text, unless it is a workbook or columns.
    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Input::Tables(Tables::Text { text, .. }) | Input::Document(_, text) => Some(text),
            Input::Tables(_) => None,
        }
    }
}

fn sniff(text: &str) -> Format {
    let mut text = text.trim_start();
    // JSON has no comments, but its parser is the one to say so.
    while let Some((_, rest)) = text.strip_prefix("//").and_then(|line| line.split_once('\n')) {
        text = rest.trim_start();
    }
    let second = text.get(1..).and_then(|rest| rest.trim_start().chars().next());
    match (text.bytes().next().unwrap_or(0), second) {
        (b'{', None | Some('"' | '\'' | '}' | '/')) | (b'[', None | Some('{' | '[' | ']')) => {
            Format::Json
        }
        (b'<', Some('?' | '!')) => Format::GraphMl,
        _ if is_xml(text) => Format::GraphMl,
        _ if crate::graph::gml::opens_a_graph(text) => Format::Gml,
        _ => Format::Csv,
    }
}

/// Whether a text without a declaration is XML, and no table whose title starts with `<`.
fn is_xml(text: &str) -> bool {
    let tag =
        text.strip_prefix('<').and_then(|rest| rest.split([' ', '>', '\t', '\r', '\n']).next());
    tag.is_some_and(|tag| {
        tag.ends_with("graphml")
            || text.contains(&format!("</{tag}>")) && text.trim_end().ends_with('>')
    })
}
