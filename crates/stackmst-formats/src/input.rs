//! From bytes to text: the size limit, the encoding and the format.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{ReadError, Result, invalid, quote};
use crate::limits::MAX_FILE_BYTES;
use crate::table::workbook::Workbook;
use crate::{Format, ReadOptions, foreign};

/// How many bytes are looked at before the rest is fetched.
const HEAD: usize = 4096;

fn check_size(bytes: u64) -> Result<()> {
    if bytes > MAX_FILE_BYTES {
        return Err(invalid!("larger than {} GiB, which is the limit", MAX_FILE_BYTES >> 30));
    }
    Ok(())
}

/// Reads a whole file for the parsers. One past [the limit](MAX_FILE_BYTES) is refused unread.
pub fn load_file(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    check_size(size)?;
    load_expecting(file, size as usize)
}

/// Reads a whole stream for the parsers, up to [the limit](MAX_FILE_BYTES).
pub fn load(reader: impl Read) -> Result<Vec<u8>> {
    load_expecting(reader, 0)
}

fn load_expecting(mut reader: impl Read, size: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(HEAD);
    if reader.by_ref().take(HEAD as u64).read_to_end(&mut bytes)? == HEAD {
        refuse_foreign(&bytes)?;
        bytes.try_reserve_exact(size.saturating_sub(HEAD)).map_err(std::io::Error::from)?;
        reader.take(MAX_FILE_BYTES).read_to_end(&mut bytes)?;
        check_size(bytes.len() as u64)?;
    }
    Ok(bytes)
}

fn refuse_foreign(bytes: &[u8]) -> Result<()> {
    foreign::by_first_bytes(bytes).map_or(Ok(()), Err)
}

/// Lets `read` take a second file, at `path`. Errors and notes name it.
///
/// The options describe the first file. So the format is always detected, the encoding applies
/// unless the text is UTF-8, and the separator only if detection fails.
pub(crate) fn read_beside<T>(
    path: &Path,
    options: &ReadOptions,
    notes: &mut Vec<String>,
    read: impl Fn(&Input, &ReadOptions, &mut Vec<String>) -> Result<T>,
) -> Result<T> {
    let bytes = load_file(path).map_err(|error| error.in_file(path))?;
    let encoding = options.encoding.clone().filter(|_| str::from_utf8(&bytes).is_err());
    let mut attempt = |separator| {
        let encoding = encoding.clone();
        let options = ReadOptions { format: None, encoding, separator, ..options.clone() };
        let mut own = Vec::new();
        let found = read(&Input::detect(&bytes, &options, &mut own)?, &options, &mut own)?;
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
    Workbook(Workbook<'a>),
    Text(Format, Cow<'a, str>),
}

impl<'a> Input<'a> {
    pub(crate) fn is_table(&self) -> bool {
        !matches!(self, Input::Text(Format::Json | Format::GraphMl | Format::Gml, _))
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
            return Workbook::open(bytes).map(Input::Workbook);
        }
        let text = decode(bytes, options, notes)?;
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
        Ok(Input::Text(options.format.unwrap_or_else(|| sniff(&text)), text))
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

pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Cow<'a, str>> {
    let named = options.encoding.as_deref().map(encoding_named).transpose()?;
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(invalid!("the text is in UTF-32; save it as UTF-8"));
    }
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        return decode_as(encoding, &bytes[mark..]);
    }
    if let Some(encoding) = named.or_else(|| unmarked_utf16(bytes)).or_else(|| declared(bytes)) {
        return decode_as(encoding, bytes);
    }
    decode_as(UTF_8, bytes).or_else(|error| {
        // Read in a code page, a name in UTF-8 would differ from the same name in that code page.
        if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
            return Err(error);
        }
        notes.push("the text is not UTF-8 and was read as windows-1252; see --encoding".into());
        decode_as(WINDOWS_1252, bytes)
    })
}

fn encoding_named(label: &str) -> Result<&'static Encoding> {
    // Python's spellings, such as `latin-1`, `mac_roman` and `utf-8-sig`, are no WHATWG labels.
    let squeezed = label.to_ascii_lowercase().replace(['-', '_'], "");
    let squeezed = match squeezed.as_str() {
        "macroman" => "macintosh",
        "utf8sig" => "utf8",
        "cp932" => "shift_jis",
        other => other,
    };
    let find = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let found = find(label).or_else(|| find(squeezed));
    found.ok_or_else(|| invalid!("{} is not a known encoding", quote(label)))
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding in an XML declaration. One that can be read as ASCII is not in UTF-16.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let rest = bytes.strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(rest.split(|&byte| byte == b'>').next()?).ok()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Some(encoding_named(label).ok()?.output_encoding())
}

fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    // The library would first ask the processor for its features, which is slow in a virtual machine.
    if encoding == UTF_8
        && let Ok(text) = str::from_utf8(bytes)
    {
        return Ok(text.into());
    }
    encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let (mut rest, mut line, mut buffer) = (bytes, 1, [0; HEAD]);
        loop {
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(rest, &mut buffer, true);
            line += buffer[..written].iter().filter(|&&byte| byte == b'\n').count();
            rest = &rest[read..];
            if result != DecoderResult::OutputFull {
                let name = encoding.name();
                return invalid!("the text is not valid {name}; name its encoding with --encoding")
                    .on_line(line);
            }
        }
    })
}

/// Turns rising offsets into line numbers, looking at each byte once.
pub(crate) struct Lines<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Lines<'a> {
        Lines { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub(crate) fn at(&mut self, offset: usize) -> usize {
        let offset = offset.clamp(self.offset, self.text.len());
        self.line += self.text[self.offset..offset].iter().filter(|&&byte| byte == b'\n').count();
        self.offset = offset;
        self.line
    }
}
