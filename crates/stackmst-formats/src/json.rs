//! JSON as Python writes it, taken apart one level at a time.
//!
//! Values stay slices of the text until they are needed. That keeps every digit of a number, and
//! gives every error its line.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{ReadError, Result, invalid};
use crate::limits::{check_columns, check_nesting};
use crate::value::{Kind, Value};

/// Python's bare words, and the strings that stand for them. No writer escapes these letters, so
/// a missing value stays apart from a vertex named "NaN".
const BARE_WORDS: [(&str, &str); 3] = [
    ("NaN", r#""\u004eaN""#),
    ("Infinity", r#""\u0049nfinity""#),
    ("-Infinity", r#""-\u0049nfinity""#),
];

/// A text that strict JSON parsers accept if Python's does.
pub(crate) struct Document<'a>(Cow<'a, str>);

/// The members of an object, in order.
pub(crate) struct Object<'a>(pub(crate) Vec<(Cow<'a, str>, &'a RawValue)>);

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Document<'a> {
    /// Checks the nesting, and puts quotes around a bare `NaN` or `Infinity`.
    pub(crate) fn new(text: &'a str) -> Result<Document<'a>> {
        let bytes = text.as_bytes();
        let (mut mended, mut copied, mut depth, mut at) = (String::new(), 0, 0usize, 0);
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'"' => {
                    at += 1;
                    while bytes.get(at).is_some_and(|&byte| byte != b'"') {
                        at += 1 + usize::from(bytes[at] == b'\\');
                    }
                }
                b'{' | b'[' => {
                    depth += 1;
                    check_nesting(depth).map_err(|error| error.at(text, at))?;
                }
                b'}' | b']' => depth = depth.saturating_sub(1),
                b'N' | b'I' | b'-' => {
                    let mut words = BARE_WORDS.into_iter();
                    if let Some((word, string)) = words.find(|word| text[at..].starts_with(word.0))
                    {
                        mended.extend([&text[copied..at], string]);
                        copied = at + word.len();
                        at = copied - 1;
                    }
                }
                _ => {}
            }
            at += 1;
        }
        Ok(Document(if copied == 0 { text.into() } else { (mended + &text[copied..]).into() }))
    }

    pub(crate) fn is_array(&self) -> bool {
        self.0.trim_start().starts_with('[')
    }

    pub(crate) fn root<'s, T: Deserialize<'s>>(&'s self) -> Result<T> {
        serde_json::from_str(&self.0).map_err(|error| explain(&error).on_line(error.line()))
    }

    /// Takes `value` apart. An error gets the line where it starts.
    pub(crate) fn parse<'s, T: Deserialize<'s>>(&self, value: &'s RawValue) -> Result<T> {
        parse(value).map_err(|error| self.locate(error, value))
    }

    /// Gives `error` the line where `value` starts.
    fn locate(&self, error: ReadError, value: &RawValue) -> ReadError {
        error.at(&*self.0, value.get().as_ptr().addr() - self.0.as_ptr().addr())
    }

    /// Calls `visit` with each object of a list and its line. An error names the object as `noun`
    /// with its number, since JSON often has one line only.
    pub(crate) fn each_object<'s>(
        &'s self,
        list: &[&'s RawValue],
        noun: &str,
        mut visit: impl FnMut(Object<'s>, usize) -> Result<()>,
    ) -> Result<()> {
        let mut lines = crate::text::Lines::new(&self.0);
        for (index, item) in list.iter().enumerate() {
            let line = lines.at(item.get().as_ptr().addr() - self.0.as_ptr().addr());
            let visited = parse(item).and_then(|object| visit(object, line));
            visited.map_err(|error| {
                error.reworded(|cause| format!("{noun} {index}: {cause}")).on_line(line)
            })?;
        }
        Ok(())
    }
}

fn explain(error: &serde_json::Error) -> ReadError {
    let text = error.to_string();
    let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
    if error.is_eof() {
        invalid!("the JSON ends too early; the file may be cut short")
    } else if cause == "trailing characters" {
        invalid!("more follows the JSON at column {}; make JSON Lines one list", error.column())
    } else if error.is_syntax() {
        invalid!("bad JSON at column {}: {cause}", error.column())
    } else {
        invalid!("{cause}")
    }
}

pub(crate) fn parse<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Result<T> {
    serde_json::from_str(value.get()).map_err(|error| explain(&error))
}

/// A string's content, nothing for `null`, and the source text of anything else.
pub(crate) fn value(raw: &RawValue) -> Result<Value<'_>> {
    Ok(match raw.get() {
        "null" => Value::default(),
        // The parser has checked the string already.
        text if text.starts_with('"') && !text.contains('\\') => {
            Value::new(&text[1..text.len() - 1], Kind::Quoted)
        }
        text if text.starts_with('"') => match BARE_WORDS.iter().find(|word| word.1 == text) {
            Some(&(word, _)) => Value::typed(word),
            None => Value::new(parse::<Text>(raw)?.0, Kind::Quoted),
        },
        text => Value::typed(text),
    })
}

impl<'a> Object<'a> {
    /// The member with this name in any case. It must not occur twice.
    pub(crate) fn get(&self, name: &str) -> Result<Option<&'a RawValue>> {
        let mut exact = self.0.iter().filter(|member| member.0 == name);
        let (first, second) = (exact.next(), exact.next());
        if second.is_some() {
            return Err(invalid!("\"{name}\" is given twice"));
        }
        let loose = || self.0.iter().find(|member| member.0.trim().eq_ignore_ascii_case(name));
        Ok(first.or_else(loose).map(|member| member.1))
    }

    /// The value of a member; empty if there is none.
    pub(crate) fn value(&self, name: &str) -> Result<Value<'a>> {
        self.get(name)?.map_or(Ok(Value::default()), value)
    }
}

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Members;

        impl<'de> Visitor<'de> for Members {
            type Value = Object<'de>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Object<'de>, A::Error> {
                let mut members = Vec::with_capacity(8);
                while let Some((Text(name), value)) = map.next_entry()? {
                    members.push((name, value));
                    check_columns(members.len()).map_err(de::Error::custom)?;
                }
                Ok(Object(members))
            }
        }

        deserializer.deserialize_map(Members)
    }
}
