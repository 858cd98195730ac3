//! Numbers as people and spreadsheets write them.
//!
//! `12,5` shows that a file's decimal mark is the comma; `1,234` shows nothing. One pass takes such
//! doubtful values as decimals. Only if another value proves that wrong is the file read again.

use std::borrow::Cow;
use std::io::{self, Write};

use stackmst_graph::Cost;

use crate::DecimalMark::{self, Comma, Point};
use crate::error::{Result, invalid, quote};
use crate::money::{same_currency, split_currency};
use crate::value::{Kind, Value};

const GROUPERS: [char; 8] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// The number in `np.float64(12.5)`, which is how numpy 2 prints one.
pub(crate) fn without_numpy(text: &str) -> &str {
    let inside = || {
        let (name, rest) = text.strip_suffix(')')?.split_once('(')?;
        let name = name.to_ascii_lowercase();
        let known = ["np.float", "np.int", "np.uint"].iter().any(|kind| name.starts_with(kind));
        known.then_some(rest)
    };
    inside().unwrap_or(text)
}

fn sign(mark: DecimalMark) -> char {
    if mark == Point { '.' } else { ',' }
}

fn other(mark: DecimalMark) -> DecimalMark {
    if mark == Point { Comma } else { Point }
}

/// Reads the amounts of one file, and learns their decimal mark.
#[derive(Debug)]
pub(crate) struct Numbers {
    /// "cost" or "price".
    noun: &'static str,
    mark: Option<DecimalMark>,
    /// The first doubtful value with a point, and with a comma, each with its line.
    doubts: [Option<(String, usize)>; 2],
    currency: Option<String>,
    /// The first amount with the most decimal places, and its line.
    finest: Option<(Cost, usize)>,
}

impl Numbers {
    pub(crate) fn new(noun: &'static str, mark: Option<DecimalMark>) -> Numbers {
        Numbers { noun, mark, doubts: [None, None], currency: None, finest: None }
    }

    #[inline]
    pub(crate) fn read(&mut self, value: &Value, line: usize) -> Result<Cost> {
        match value.text.parse::<u64>() {
            Ok(whole) => Ok(whole.into()),
            Err(_) => self.read_marked(value, line),
        }
    }

    /// Reads an amount that may be left out, and is called `noun`. A failed look-up is not left out.
    pub(crate) fn read_optional(
        &mut self,
        noun: &'static str,
        value: &Value,
        line: usize,
    ) -> Result<Option<Cost>> {
        if value.is_missing() && !value.is_failed() {
            return Ok(None);
        }
        let usual = std::mem::replace(&mut self.noun, noun);
        let amount = self.read(value, line);
        self.noun = usual;
        amount.map(Some)
    }

    fn read_marked(&mut self, value: &Value, line: usize) -> Result<Cost> {
        let text = without_numpy(value.computed()?.trim());
        let plain = if value.kind == Kind::Typed { text.into() } else { self.plain(text, line)? };
        let amount: Cost =
            plain.parse().map_err(|error| invalid!("the {} {} {error}", self.noun, quote(text)))?;
        if self.finest.is_none_or(|(finest, _)| finest.scale() < amount.scale()) {
            self.finest = Some((amount, line));
        }
        Ok(amount)
    }

    /// Reads a number of either sign, such as a coordinate in metres.
    pub(crate) fn read_signed(&mut self, value: &Value, line: usize) -> Result<f64> {
        let text = without_numpy(value.computed()?.trim());
        let plain = if value.kind == Kind::Typed { text.into() } else { self.plain(text, line)? };
        let number = plain.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| invalid!("the {} {} is not a number", self.noun, quote(text)))
    }

    pub(crate) fn finest(&self) -> Option<(Cost, usize)> {
        self.finest
    }

    pub(crate) fn currency(&self) -> Option<&str> {
        self.currency.as_deref()
    }

    /// Rewrites `text` with a decimal point, no grouping and no currency.
    fn plain<'a>(&mut self, text: &'a str, line: usize) -> Result<Cow<'a, str>> {
        let bare = self.without_currency(text)?;
        let Some(last) = bare.rfind(['.', ',']) else {
            return Ok(ungroup(bare, Point).unwrap_or(bare.into()));
        };
        let seen = if bare.as_bytes()[last] == b'.' { Point } else { Comma };
        if let Some(known) = self.mark {
            return match ungroup(bare, known) {
                Some(plain) => Ok(plain),
                None if ungroup(bare, other(known)).is_none() => Ok(bare.into()),
                None => Err(invalid!(
                    "the {} {} does not go with the decimal mark \"{}\"; use one mark throughout",
                    self.noun,
                    quote(text),
                    sign(known)
                )),
            };
        }
        Ok(match (ungroup(bare, seen), ungroup(bare, other(seen))) {
            (Some(decimal), Some(_)) => {
                self.doubts[seen as usize].get_or_insert_with(|| (bare.to_owned(), line));
                decimal
            }
            (Some(decimal), None) => {
                self.mark = Some(seen);
                decimal
            }
            (None, Some(grouped)) => {
                self.mark = Some(other(seen));
                grouped
            }
            (None, None) => bare.into(),
        })
    }

    fn without_currency<'a>(&mut self, text: &'a str) -> Result<&'a str> {
        let is_digit = |c: char| c.is_ascii_digit();
        if text.starts_with(is_digit) && text.ends_with(is_digit) {
            return Ok(text);
        }
        let Some((currency, bare)) = split_currency(text) else { return Ok(text) };
        match self.currency.get_or_insert_with(|| currency.to_owned()) {
            earlier if earlier == currency || same_currency(earlier, currency) => Ok(bare),
            earlier => Err(invalid!("{} follows {}s in {earlier}", quote(text), self.noun)),
        }
    }

    /// Ends a pass. Returns the mark to read again with, if a doubtful value was misread.
    ///
    /// With nothing else to go by, `1.234` is a decimal unless `separator` is the semicolon, which
    /// spreadsheets use where the comma is the decimal mark.
    pub(crate) fn finish(
        &self,
        separator: Option<u8>,
        notes: &mut Vec<String>,
    ) -> Result<Option<DecimalMark>> {
        if let Some(mark) = self.mark {
            let misread = self.doubts[other(mark) as usize].as_ref();
            notes.extend(misread.map(|(text, _)| {
                let (whole, sign) = (text.replace(GROUPERS, ""), sign(mark));
                format!(
                    "{text} was read as {whole}, as other values have the decimal mark \"{sign}\""
                )
            }));
            return Ok(misread.map(|_| mark));
        }
        let [point, comma] = &self.doubts;
        if let Some((text, line)) =
            comma.as_ref().or(point.as_ref().filter(|_| separator == Some(b';')))
        {
            let (whole, decimal) = (text.replace(GROUPERS, ""), text.replace(',', "."));
            return Err(invalid!(
                "the {} \"{text}\" may mean {whole} or {decimal}; \
                 say which with --decimal-mark point or --decimal-mark comma",
                self.noun
            )
            .on_line(*line));
        }
        if let Some((text, _)) = point.as_ref().filter(|_| separator != Some(b',')) {
            notes.push(format!(
                "the point in {text} was read as a decimal mark; see --decimal-mark"
            ));
        }
        Ok(None)
    }
}

/// The plain form of `text` under `mark`, if its groups of digits make sense that way.
fn ungroup(text: &str, mark: DecimalMark) -> Option<Cow<'_, str>> {
    let (whole, fraction) = text.split_once(sign(mark)).unwrap_or((text, ""));
    if fraction.contains(GROUPERS) {
        return None;
    }
    let Some(grouper) = whole.chars().find(|c| GROUPERS.contains(c)) else {
        return Some(if mark == Point { text.into() } else { text.replace(',', ".").into() });
    };
    let (first, rest) = whole.split_once(grouper)?;
    let first = first.trim_start_matches(['+', '-']);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = rest.rsplit(grouper);
    // India groups in twos above the thousands.
    let regular = matches!(first.as_bytes(), [b'1'..=b'9', more @ ..] if more.len() < 3)
        && groups.next().is_some_and(|group| group.len() == 3 && digits(group))
        && groups
            .all(|group| (group.len() == 3 || group.len() == 2 && grouper == ',') && digits(group));
    regular.then(|| format!("{}.{fraction}", whole.replace(grouper, "")).into())
}

/// Writes a whole number without the formatting machinery, which is slow by the million.
pub(crate) fn write_whole(out: &mut impl Write, number: usize) -> io::Result<()> {
    out.write_all(itoa::Buffer::new().format(number).as_bytes())
}

/// Writes what `Display` would, without allocating.
pub(crate) fn write_cost(out: &mut impl Write, cost: Cost) -> io::Result<()> {
    let mut buffer = itoa::Buffer::new();
    let units = cost.to_units(cost.scale()).expect("a cost is whole at its own scale");
    let digits = match u64::try_from(units) {
        Ok(small) => buffer.format(small),
        Err(_) => buffer.format(units),
    };
    let places = cost.scale() as usize;
    let (whole, fraction) = digits.as_bytes().split_at(digits.len().saturating_sub(places));
    out.write_all(if whole.is_empty() { b"0" } else { whole })?;
    if places > 0 {
        out.write_all(b".")?;
        out.write_all(&[b'0'; Cost::MAX_DIGITS as usize][fraction.len()..places])?;
        out.write_all(fraction)?;
    }
    Ok(())
}
