//! From bytes to text and its lines.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Result, invalid, quote};
use crate::source::HEAD;

/// The text of a file that must be UTF-8, such as TOML. A byte-order mark is believed.
pub fn decode_utf8(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let text = decode(bytes, Some("utf-8"), &mut Vec::new());
    text.map_err(|error| error.reworded(|_| "save the file as UTF-8".into()))
}

pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    encoding: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<Cow<'a, str>> {
    let named = encoding.map(encoding_named).transpose()?;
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
