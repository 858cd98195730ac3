//! Exact amounts, from Python's numbers and to `Decimal`.

use std::fmt::Display;

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyType};
use rustc_hash::FxHashMap;
use stackmst::{Cost, EdgeId};

use crate::error::{at_edge, bad_input};

/// How Python, numpy, pandas and `decimal` print a missing value, in lower case.
const MISSING: [&str; 4] = ["", "nan", "<na>", "nat"];
const LONGEST_QUOTE: usize = 60;

pub(crate) fn prints_as_missing(text: &str) -> bool {
    MISSING.iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}

/// Takes a number as it prints, so that 0.1 is a tenth as a `float`, a `float32` or a `Decimal`.
/// `None` stands for a missing value. An error says what is wrong with the value, and quotes it.
fn cost(value: &Bound<'_, PyAny>) -> Result<Option<Cost>, String> {
    let parsed = match value.cast::<PyFloat>().map(|float| float.value()) {
        Ok(number) if !number.is_nan() => Cost::try_from(number),
        _ => match value.to_string() {
            text if value.is_none() || prints_as_missing(&text) => return Ok(None),
            text => text.trim().parse(),
        },
    };
    let quote = || String::from_iter(format!("{value:?}").chars().take(LONGEST_QUOTE));
    parsed.map(Some).map_err(|error| format!("{} {error}", quote()))
}

/// The value of an argument, which must not be missing.
pub(crate) fn argument(name: &str, value: &Bound<'_, PyAny>) -> PyResult<Cost> {
    let found = cost(value).and_then(|found| found.ok_or_else(|| "is not a number".to_owned()));
    found.map_err(|cause| bad_input(format_args!("{name} {cause}")))
}

/// Amounts by edge number.
pub(crate) type ByEdge<'py> = Vec<(u32, Bound<'py, PyAny>)>;

/// The amounts that are not missing. `what` names them in an error.
pub(crate) fn by_edge(what: &str, amounts: &ByEdge<'_>) -> PyResult<Vec<(EdgeId, Cost)>> {
    let parse = |(edge, value): &(u32, Bound<'_, PyAny>)| match cost(value) {
        Ok(amount) => amount.map(|amount| Ok((EdgeId::new(*edge), amount))),
        Err(cause) => Some(Err(at_edge(EdgeId::new(*edge), format_args!("{what} {cause}")))),
    };
    amounts.iter().filter_map(parse).collect()
}

pub(crate) type Decimal<'py> = Bound<'py, PyAny>;

pub(crate) fn decimal(py: Python<'_>, amount: impl Display) -> PyResult<Bound<'_, PyAny>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    DECIMAL.import(py, "decimal", "Decimal")?.call1((amount.to_string(),))
}

pub(crate) fn optional_decimal(
    py: Python<'_>,
    amount: Option<impl Display>,
) -> PyResult<Option<Bound<'_, PyAny>>> {
    amount.map(|amount| decimal(py, amount)).transpose()
}

pub(crate) type Decimals<'py> = Vec<Option<Decimal<'py>>>;

/// Equal amounts share one object, since a large game has few distinct ones.
pub(crate) fn decimals(
    py: Python<'_>,
    amounts: impl Iterator<Item = Option<Cost>>,
) -> PyResult<Decimals<'_>> {
    let mut made = FxHashMap::default();
    let mut shared = |amount: Cost| match made.get(&amount) {
        Some(known) => Ok(Bound::clone(known)),
        None => decimal(py, amount).inspect(|new| _ = made.insert(amount, new.clone())),
    };
    amounts.map(|amount| amount.map(&mut shared).transpose()).collect()
}

/// Prices as two lists: the edges' numbers, and the amounts.
pub(crate) type Prices<'py> = (Vec<usize>, Decimals<'py>);

pub(crate) fn prices(
    py: Python<'_>,
    prices: impl Iterator<Item = (EdgeId, Cost)> + Clone,
) -> PyResult<Prices<'_>> {
    let edges = prices.clone().map(|(edge, _)| edge.index()).collect();
    Ok((edges, decimals(py, prices.map(|(_, price)| Some(price)))?))
}
