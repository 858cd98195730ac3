//! A table that is in memory already, column by column.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use crate::error::{Result, invalid, quote};
use crate::limits::check_columns;
use crate::value::{Kind, Value};

/// Below this, every whole number is a double.
const EXACT_DOUBLES: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// One cell of a [`Frame`]. A number counts as its shortest decimal, so 0.1 is a tenth.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Datum {
    /// No value.
    Missing,
    /// A whole number.
    Whole(i64),
    /// A number of 64 bits. NaN is no value.
    Double(f64),
    /// A number of 32 bits. NaN is no value.
    Single(f32),
    /// True or false.
    Flag(bool),
    /// Any number, written with a decimal point.
    Number(String),
    /// Text, which is read as that of a spreadsheet's cell.
    Text(String),
}

/// One column of a [`Frame`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cells {
    /// Whole numbers.
    Whole(Vec<i64>),
    /// Numbers of 64 bits. NaN is no value.
    Double(Vec<f64>),
    /// Numbers of 32 bits. NaN is no value.
    Single(Vec<f32>),
    /// Cells of any kinds.
    Mixed(Vec<Datum>),
    /// Cells that repeat, each stored once.
    Coded {
        /// For each row its place among the values. A place past them is no value.
        codes: Vec<u32>,
        /// The distinct cells.
        values: Vec<Datum>,
    },
}

/// Named columns of one length, such as those of a data frame.
///
/// ```
/// use stackmst_formats::{Cells, Datum, Frame, Network, ReadOptions, Source};
///
/// let colors = ["red", "blue"].map(|word| Datum::Text(word.into()));
/// let frame = Frame::new(vec![
///     ("from".into(), Cells::Whole(vec![1, 1])),
///     ("to".into(), Cells::Double(vec![2.0, 2.0])),
///     ("color".into(), Cells::Mixed(colors.into())),
///     ("cost".into(), Cells::Single(vec![0.1, f32::NAN])),
/// ])?;
/// let network = Network::from_source(&Source::frame("links", frame), &ReadOptions::default())?;
/// assert_eq!(network.instance.vertex_count(), 2);
/// # Ok::<(), stackmst_formats::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    columns: Vec<(String, Cells)>,
}

impl Frame {
    /// Fails if the columns differ in length, or are past [the limit](crate::limits::MAX_COLUMNS).
    pub fn new(columns: Vec<(String, Cells)>) -> Result<Frame> {
        check_columns(columns.len())?;
        let frame = Frame { columns };
        match frame.columns.iter().find(|(_, cells)| cells.len() != frame.row_count()) {
            Some((name, cells)) => {
                let (name, has, wants) = (quote(name), cells.len(), frame.row_count());
                Err(invalid!("the column {name} has {has} cells and the first {wants}"))
            }
            None => Ok(frame),
        }
    }

    pub(crate) fn row_count(&self) -> usize {
        self.columns.first().map_or(0, |(_, cells)| cells.len())
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|(name, _)| name.trim())
    }

    /// Puts the cells of a row into `values`, whose text keeps its room from row to row.
    pub(crate) fn fill<'a>(&'a self, row: usize, values: &mut Vec<Value<'a>>) {
        values.resize(self.columns.len(), Value::default());
        for ((_, cells), value) in self.columns.iter().zip(values) {
            match cells {
                Cells::Whole(all) => whole(all[row], value),
                Cells::Double(all) => double(all[row], value),
                Cells::Single(all) => single(all[row], value),
                Cells::Mixed(all) => all[row].put(value),
                Cells::Coded { codes, values } => {
                    values.get(codes[row] as usize).unwrap_or(&Datum::Missing).put(value);
                }
            }
        }
    }
}

impl Cells {
    fn len(&self) -> usize {
        match self {
            Cells::Whole(all) => all.len(),
            Cells::Double(all) => all.len(),
            Cells::Single(all) => all.len(),
            Cells::Mixed(all) => all.len(),
            Cells::Coded { codes, .. } => codes.len(),
        }
    }
}

impl Datum {
    fn put<'a>(&'a self, value: &mut Value<'a>) {
        match self {
            Datum::Missing => _ = emptied(value),
            Datum::Whole(number) => whole(*number, value),
            Datum::Double(number) => double(*number, value),
            Datum::Single(number) => single(*number, value),
            Datum::Flag(flag) => *value = Value::text(if *flag { "true" } else { "false" }),
            Datum::Number(text) => *value = Value::typed(text.trim()),
            Datum::Text(text) => *value = Value::text(text.trim()),
        }
    }
}

/// Makes `value` a number without digits yet.
fn emptied<'v>(value: &'v mut Value) -> &'v mut String {
    value.kind = Kind::Typed;
    if matches!(value.text, Cow::Borrowed(_)) {
        value.text = String::new().into();
    }
    let text = value.text.to_mut();
    text.clear();
    text
}

fn whole(number: i64, value: &mut Value) {
    emptied(value).push_str(itoa::Buffer::new().format(number));
}

fn printed(number: impl Display, is_nan: bool, value: &mut Value) {
    let text = emptied(value);
    if !is_nan {
        _ = write!(text, "{number}");
    }
}

fn double(number: f64, value: &mut Value) {
    match number.abs() < EXACT_DOUBLES && number as i64 as f64 == number {
        true => whole(number as i64, value),
        false => printed(number, number.is_nan(), value),
    }
}

fn single(number: f32, value: &mut Value) {
    printed(number + 0.0, number.is_nan(), value);
}
