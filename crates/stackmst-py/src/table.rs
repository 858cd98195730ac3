//! Python's columns, as an input for the readers of files.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyList, PyString};
use pyo3::{IntoPyObjectExt, intern};
use stackmst::Instance;
use stackmst_formats::{Cells, Datum, Frame, Source};

use crate::amount::prints_as_missing;
use crate::error::bad_input;

/// What `_tables.Column` holds. Bytes are numbers in the machine's order.
#[derive(FromPyObject)]
struct Column {
    name: String,
    values: Values,
    /// For each row the place of its value, in 32 bits.
    codes: Option<Py<PyBytes>>,
}

#[derive(FromPyObject)]
enum Values {
    Listed(Py<PyList>),
    /// Numbers of 64 bits, and whether they are whole.
    Packed(Py<PyBytes>, bool),
}

fn words<'a, const N: usize>(py: Python<'_>, bytes: &'a Py<PyBytes>) -> &'a [[u8; N]] {
    bytes.as_bytes(py).as_chunks().0
}

fn datum(value: &Bound<'_, PyAny>) -> PyResult<Datum> {
    Ok(if let Ok(text) = value.cast::<PyString>() {
        Datum::Text(text.to_string_lossy().into_owned())
    } else if let Ok(float) = value.cast::<PyFloat>() {
        Datum::Double(float.value())
    } else if let Some(whole) = value.cast_exact::<PyInt>().ok().and_then(|int| int.extract().ok())
    {
        Datum::Whole(whole)
    } else if value.is_none() {
        Datum::Missing
    } else if value.get_type().getattr(intern!(value.py(), "__hash__"))?.is_none() {
        // A list or an array is no name and no amount, and may take long to print.
        Datum::Text(format!("<{}>", value.get_type().name()?))
    } else {
        match value.to_string() {
            text if prints_as_missing(&text) => Datum::Missing,
            text if value.hasattr(intern!(value.py(), "__float__"))? => Datum::Number(text),
            text => Datum::Text(text),
        }
    })
}

impl Column {
    fn cells(&self, py: Python<'_>) -> PyResult<Cells> {
        let values = match &self.values {
            Values::Packed(bytes, is_whole) => {
                let numbers = words(py, bytes).iter().copied();
                return Ok(match is_whole {
                    true => Cells::Whole(numbers.map(i64::from_ne_bytes).collect()),
                    false => Cells::Double(numbers.map(f64::from_ne_bytes).collect()),
                });
            }
            Values::Listed(list) => list.bind(py).iter().map(|value| datum(&value)),
        };
        let values = values.collect::<PyResult<_>>()?;
        let Some(codes) = &self.codes else { return Ok(Cells::Mixed(values)) };
        let codes = words(py, codes).iter().copied().map(u32::from_ne_bytes).collect();
        Ok(Cells::Coded { codes, values })
    }

    /// The user's own object.
    fn value<'py>(&self, py: Python<'py>, row: usize) -> PyResult<Bound<'py, PyAny>> {
        let code = self.codes.as_ref().map(|codes| u32::from_ne_bytes(words(py, codes)[row]));
        match &self.values {
            Values::Listed(list) => list.bind(py).get_item(code.map_or(row, |code| code as usize)),
            Values::Packed(all, true) => {
                i64::from_ne_bytes(words(py, all)[row]).into_bound_py_any(py)
            }
            Values::Packed(all, false) => {
                f64::from_ne_bytes(words(py, all)[row]).into_bound_py_any(py)
            }
        }
    }
}

fn frame(py: Python<'_>, columns: &[Column]) -> PyResult<Frame> {
    let named = columns.iter().map(|column| Ok((column.name.clone(), column.cells(py)?)));
    Frame::new(named.collect::<PyResult<_>>()?).map_err(bad_input)
}

/// A frame, or the edges and the nodes of a graph.
#[pyclass(frozen, module = "stackmst._core")]
pub(crate) struct Table {
    pub(crate) source: Source,
    columns: Vec<Column>,
}

#[pymethods]
impl Table {
    #[new]
    fn new(
        py: Python<'_>,
        name: &str,
        columns: Vec<Column>,
        nodes: Option<Vec<Column>>,
    ) -> PyResult<Table> {
        let source = match nodes {
            Some(nodes) => Source::graph(name, frame(py, &nodes)?, frame(py, &columns)?),
            None => Source::frame(name, frame(py, &columns)?),
        };
        Ok(Table { source, columns })
    }
}

impl Table {
    /// For each vertex the value that first names it in the columns `ends` of the first `rows`
    /// edges. A vertex that only a second input has gets its name.
    pub(crate) fn nodes<'py>(
        &self,
        py: Python<'py>,
        instance: &Instance,
        ends: [Option<usize>; 2],
        rows: usize,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let mut mentions = vec![None; instance.vertex_count()];
        for edge in instance.edges().take(rows) {
            for (end, column) in [edge.u, edge.v].into_iter().zip(ends) {
                let mention = &mut mentions[end.index()];
                *mention = mention.or(column.zip(Some(edge.id.index())));
            }
        }
        let node = |(vertex, mention): (_, Option<(usize, usize)>)| match mention {
            Some((column, row)) => self.columns[column].value(py, row),
            None => instance.name(vertex).into_bound_py_any(py),
        };
        instance.vertices().zip(mentions).map(node).collect()
    }
}
