//! GML, as networkx, igraph, Gephi and yEd write it: lists of keys and values in square brackets.

use super::entities::unescape;
use super::{Attributes, Collector, Naming};
use crate::error::{Result, invalid, quote};
use crate::limits::check_nesting;
use crate::number::without_numpy;
use crate::value::{Kind, Value};

/// The graph opens within so many bytes.
const HEAD: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Text(&'a str),
    End,
}

/// A key with its value; `None` stands for a list, whose entries come next.
type Entry<'a> = (&'a str, Option<Value<'a>>);

struct Parser<'a> {
    rest: &'a str,
    line: usize,
    depth: usize,
}

/// Whether `graph [` comes near the start, after lines such as `Creator "igraph"` at most.
pub(crate) fn opens_a_graph(text: &str) -> bool {
    let end = (0..=text.len().min(HEAD)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
    let mut parser = Parser { rest: &text[..end], line: 1, depth: 0 };
    let mut entries = std::iter::from_fn(|| parser.entry().ok().flatten());
    // Words in pairs may also be a title, as in `Our new graph [draft]`.
    let is_preamble = |value: &Value| value.kind == Kind::Quoted || value.to_f64().is_some();
    let first = entries.find(|(_, value)| !value.as_ref().is_some_and(is_preamble));
    first.is_some_and(|(key, value)| value.is_none() && key.eq_ignore_ascii_case("graph"))
        || first_bracket_opens_a_graph(text)
}

/// Holds for GML with a fault before its graph too, so that its parser gets to name the fault.
fn first_bracket_opens_a_graph(text: &str) -> bool {
    let head = text.as_bytes().get(..HEAD).unwrap_or(text.as_bytes());
    let Some(bracket) = head.iter().position(|&byte| byte == b'[') else { return false };
    let line = text[..bracket].trim_end().rsplit(['\n', '\r', '"']).next().unwrap_or("");
    // A table may have the title `Our graph [draft]`.
    let mut words = line.split_whitespace().rev();
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("graph"))
        && words.next().is_none_or(|version| version.parse::<f64>().is_ok())
}

pub(super) fn read(text: &str, collector: &mut Collector) -> Result<Naming> {
    let mut parser = Parser { rest: text, line: 1, depth: 0 };
    parser.file(collector).map_err(|error| error.on_line(parser.line))?;
    Ok(Naming::Label)
}

impl<'a> Parser<'a> {
    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }

    fn until(&mut self, stop: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(stop).unwrap_or(self.rest.len()))
    }

    fn token(&mut self) -> Result<Token<'a>> {
        loop {
            self.until(|c| !c.is_whitespace());
            let token = match self.rest.bytes().next() {
                None => return Ok(Token::End),
                Some(b'#') => {
                    self.until(|c| c == '\n' || c == '\r');
                    continue;
                }
                Some(b'[') => Token::Open,
                Some(b']') => Token::Close,
                Some(b'"') => {
                    let length = self.rest[1..]
                        .find('"')
                        .ok_or_else(|| invalid!("a quote is never closed"))?;
                    Token::Text(&self.advance(length + 1)[1..])
                }
                Some(_) => {
                    let word =
                        self.until(|c| c.is_whitespace() || matches!(c, '[' | ']' | '"' | '#'));
                    return Ok(Token::Word(word));
                }
            };
            self.advance(1);
            return Ok(token);
        }
    }

    /// The next entry of the current list, or `None` at its end.
    fn entry(&mut self) -> Result<Option<Entry<'a>>> {
        let cut_short = || invalid!("the GML ends with a list open; the file may be cut short");
        let is_key = |word: &str| word.starts_with(|c: char| c.is_alphabetic() || c == '_');
        let key = match self.token()? {
            Token::Word(key) if is_key(key) => key,
            Token::End if self.depth == 0 => return Ok(None),
            Token::End => return Err(cut_short()),
            Token::Close if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            Token::Word(text) | Token::Text(text) => {
                return Err(invalid!("expected a key, found {}", quote(text)));
            }
            Token::Open | Token::Close => return Err(invalid!("expected a key, found a bracket")),
        };
        let value = match self.token()? {
            Token::Word(number) => Some(Value::typed(without_numpy(number))),
            Token::Text(text) => Some(Value::new(unescape(text), Kind::Quoted)),
            Token::Open => {
                self.depth += 1;
                check_nesting(self.depth)?;
                None
            }
            Token::Close => return Err(invalid!("the key {} has no value", quote(key))),
            Token::End => return Err(cut_short()),
        };
        Ok(Some((key, value)))
    }

    fn skip_list(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.entry()?;
        }
        Ok(())
    }

    fn file(&mut self, collector: &mut Collector) -> Result<()> {
        let mut seen = false;
        while let Some((key, value)) = self.entry()? {
            match (value, key.eq_ignore_ascii_case("graph")) {
                (None, true) if seen => {
                    return Err(invalid!("the file has a second graph; keep one"));
                }
                (None, true) => {
                    seen = true;
                    self.graph(collector)?;
                }
                (None, false) => self.skip_list()?,
                (Some(_), _) => {}
            }
        }
        if seen { Ok(()) } else { Err(invalid!("there is no \"graph [\"")) }
    }

    fn graph(&mut self, collector: &mut Collector) -> Result<()> {
        let mut attributes = Attributes::default();
        while let Some((key, value)) = self.entry()? {
            let (line, is) = (self.line, |name: &str| key.eq_ignore_ascii_case(name));
            if let Some(value) = value {
                collector.directed |= is("directed") && value.text == "1";
                if is("crs") {
                    collector.state_system(&value.text);
                }
            } else if is("node") || is("edge") {
                attributes.clear();
                let drawn = self.attributes(&mut attributes)?;
                let id = |name: &str| {
                    let id = attributes.get(name)?;
                    let id = id.ok_or_else(|| invalid!("the {key} has no \"{name}\""))?;
                    id.check_end().map(|()| without_padding(id))
                };
                let added = if is("node") {
                    id("id").and_then(|id| collector.nodes.declare(id, &attributes, drawn, line))
                } else {
                    id("source").and_then(|u| collector.edge([u, id("target")?], &attributes, line))
                };
                added.map_err(|error| error.on_line(line))?;
            } else {
                self.skip_list()?;
            }
        }
        Ok(())
    }

    /// Reads the plain entries of a list, and returns the point in its `graphics`.
    fn attributes(&mut self, attributes: &mut Attributes<'a>) -> Result<Option<[f64; 2]>> {
        let mut drawn = None;
        while let Some((key, value)) = self.entry()? {
            match value {
                Some(value) => attributes.state(key, value)?,
                None if matches!(key, "graphics" | "LabelGraphics") => {
                    let mut graphics = Attributes::default();
                    self.attributes(&mut graphics)?;
                    if key == "graphics" {
                        drawn = graphics.point().map(|(point, _)| point);
                    }
                    // yEd keeps the colour of a line and the text of a label here.
                    let (own, implied) =
                        if key == "graphics" { ("fill", "color") } else { ("text", "label") };
                    if let Some(value) = graphics.named(&[own]) {
                        attributes.imply(implied, value.clone())?;
                    }
                }
                None if self.depth == 3 && matches!(key, "node" | "edge") => {
                    return Err(invalid!("this {key} is inside another; a \"]\" is missing"));
                }
                None => self.skip_list()?,
            }
        }
        Ok(drawn)
    }
}

/// An id without quotes is an integer, so `01` is `1`.
fn without_padding<'v>(id: &'v Value) -> &'v str {
    let digits = id.text.strip_prefix('+').unwrap_or(&id.text);
    if id.kind != Kind::Typed
        || digits.is_empty()
        || !digits.bytes().all(|byte| byte.is_ascii_digit())
    {
        return &id.text;
    }
    let zeros = digits.len() - digits.trim_start_matches('0').len();
    &digits[zeros.min(digits.len() - 1)..]
}
