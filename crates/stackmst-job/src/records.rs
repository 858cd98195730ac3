//! Totals and rows, written under the same keys as JSON or as a table.

use std::io::{self, BufWriter, Write};

use stackmst::{Cost, EdgeId, Figure, Profit};
use stackmst_formats::{Cell, Column, Network, TableFormat, TableWriter};
use stackmst_market::Bill;

use crate::range::Range;

/// What stands under a key.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Empty,
    Text(String),
    Whole(usize),
    Flag(bool),
    Amount(Profit),
    Range(Range),
    /// JSON that is written as it is.
    Json(String),
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::Text(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Value::Text(text)
    }
}

impl From<EdgeId> for Value {
    fn from(edge: EdgeId) -> Value {
        Value::Whole(edge.index())
    }
}

impl From<Cost> for Value {
    fn from(amount: Cost) -> Value {
        Value::Amount(amount.into())
    }
}

impl From<Profit> for Value {
    fn from(amount: Profit) -> Value {
        Value::Amount(amount)
    }
}

impl From<Figure> for Value {
    fn from(figure: Figure) -> Value {
        Range::from(figure).into()
    }
}

impl From<Range> for Value {
    fn from(range: Range) -> Value {
        range.exact().map_or(Value::Range(range), Value::Amount)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Value {
        value.map_or(Value::Empty, Into::into)
    }
}

impl Value {
    /// A number that is no money, such as a percentage.
    pub(crate) fn number(number: Cost) -> Value {
        Value::Json(number.to_string())
    }

    /// As JSON, with every digit.
    pub(crate) fn json(&self) -> String {
        match self {
            Value::Empty => "null".to_owned(),
            Value::Text(text) => serde_json::Value::from(text.as_str()).to_string(),
            Value::Whole(number) => number.to_string(),
            Value::Flag(flag) => flag.to_string(),
            Value::Amount(amount) => amount.to_string(),
            Value::Range(Range { low, high }) => {
                format!("{{\"low\": {low}, \"high\": {high}}}")
            }
            Value::Json(text) => text.clone(),
        }
    }

    /// As a cell, which may need the `digits` of a range kept for it.
    fn cell<'a>(&'a self, digits: &'a mut String) -> Cell<'a> {
        *digits = match self {
            Value::Empty => return Cell::Empty,
            Value::Json(text) => return Cell::Decimal(text),
            Value::Text(text) => return Cell::Text(text),
            Value::Whole(number) => return Cell::Whole(*number),
            Value::Flag(flag) => return Cell::Flag(*flag),
            Value::Amount(amount) => return Cell::Gain(*amount),
            Value::Range(range) => range.to_string(),
        };
        Cell::Decimal(digits)
    }
}

/// Keys with their values.
pub(crate) type Record = Vec<(&'static str, Value)>;

/// What one customer pays and buys.
pub(crate) fn bill(bill: &Bill) -> Record {
    let bought = serde_json::Value::from_iter(bill.bought.iter().map(|edge| edge.index()));
    vec![
        ("customer", bill.customer.as_str().into()),
        ("weight", Value::number(bill.weight)),
        ("revenue", bill.revenue.into()),
        ("profit", bill.profit.into()),
        ("bought", Value::Json(bought.to_string())),
    ]
}

/// A JSON object on one line.
pub(crate) fn object(record: &[(&str, Value)]) -> String {
    let members = record.iter().map(|(key, value)| format!("\"{key}\": {}", value.json()));
    format!("{{{}}}", Vec::from_iter(members).join(", "))
}

/// A JSON array on one line.
pub(crate) fn array(records: impl IntoIterator<Item = Record>) -> Value {
    let objects = Vec::from_iter(records.into_iter().map(|record| object(&record)));
    Value::Json(format!("[{}]", objects.join(", ")))
}

/// Writes the `totals`, the `rows` under their `key` with one on each line, and what comes `last`.
pub(crate) fn write_json(
    out: impl Write,
    totals: &[(&str, Value)],
    (key, rows): (&str, impl Iterator<Item = Record>),
    last: &[(&str, Value)],
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    writeln!(out, "{{")?;
    totals.iter().try_for_each(|(key, value)| writeln!(out, "  \"{key}\": {},", value.json()))?;
    write!(out, "  \"{key}\": [")?;
    for (at, row) in rows.enumerate() {
        write!(out, "{}\n    {}", if at == 0 { "" } else { "," }, object(&row))?;
    }
    write!(out, "\n  ]")?;
    last.iter().try_for_each(|(key, value)| write!(out, ",\n  \"{key}\": {}", value.json()))?;
    writeln!(out, "\n}}")?;
    out.flush()
}

/// Starts a table of these columns, and then the `kept` ones. A workbook gets the words and the
/// currency of the `network`.
pub(crate) fn start_table<W: Write>(
    out: W,
    (format, sheet): (TableFormat, &str),
    (columns, kept): (&[&str], &[Column]),
    network: Option<&Network>,
) -> io::Result<TableWriter<W>> {
    let ours = || Vec::from_iter(columns.iter().map(|&name| name.to_owned()));
    let header = network.map_or_else(ours, |network| network.header(columns, format));
    let taken = Vec::from_iter(header.iter().map(String::as_str));
    let kept = Vec::from_iter(kept.iter().map(|column| column.name_beside(&taken)));
    let header = Vec::from_iter(taken.into_iter().chain(kept.iter().map(String::as_str)));
    let mut table = TableWriter::new(out, format, sheet, &header)?;
    table.set_currency(network.and_then(|network| network.currency.as_deref()));
    Ok(table)
}

/// Adds a row of `values` to a table.
pub(crate) fn write_row<'a>(
    table: &mut TableWriter<impl Write>,
    values: impl IntoIterator<Item = &'a Value>,
) -> io::Result<()> {
    let mut values = Vec::from_iter(values.into_iter().map(|value| (value, String::new())));
    table.row(values.iter_mut().map(|(value, digits)| value.cell(digits)))
}

/// Adds a sheet of `records` that all have the same keys, unless there is none.
pub(crate) fn write_sheet(
    table: &mut TableWriter<impl Write>,
    name: &str,
    records: &[Record],
) -> io::Result<()> {
    let Some(first) = records.first() else { return Ok(()) };
    table.next_sheet(name, &Vec::from_iter(first.iter().map(|&(key, _)| key)))?;
    records.iter().try_for_each(|record| write_row(table, record.iter().map(|(_, value)| value)))
}

/// Adds a sheet of the `totals` to a workbook. Text holds one table alone.
pub(crate) fn write_totals(
    table: &mut TableWriter<impl Write>,
    format: TableFormat,
    totals: Record,
) -> io::Result<()> {
    if format != TableFormat::Xlsx {
        return Ok(());
    }
    let shown = totals.into_iter().filter(|(_, value)| !matches!(value, Value::Empty));
    let rows = shown.map(|(key, value)| vec![("figure", key.into()), ("value", value)]);
    write_sheet(table, "Summary", &Vec::from_iter(rows))
}
