"""Frames and graphs as plain columns. The readers of files judge them, in the native part."""

from __future__ import annotations

import os
import sys
from array import array
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._errors import InputError, InputWarning, require, warn

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

DOUBLE_BYTES = 8


class Column(NamedTuple):
    """The cells of one column."""

    name: str
    values: list[Any] | tuple[bytes, bool]
    """Any objects; or numbers of 64 bits, and whether they are whole."""
    codes: bytes | None = None
    """For each row the place of its value, in 32 bits. A place past the values is no value."""


def is_a(value: object, package: str, name: str) -> bool:
    """An object of an optional package exists only once that is imported."""
    module = sys.modules.get(package)
    return module is not None and isinstance(value, getattr(module, name))


def is_frame(value: object) -> bool:
    """A pandas `Series` has an Arrow stream too, but serves as a mapping."""
    has_stream = hasattr(value, "__arrow_c_stream__") and not hasattr(value, "items")
    return has_stream or is_a(value, "pandas", "DataFrame") or is_a(value, "polars", "DataFrame")


def _of_pandas(name: Hashable, cells: Any) -> Column:
    """Of a series or an index."""
    if str(cells.dtype) in ("int64", "float64"):
        return Column(str(name), (cells.to_numpy().tobytes(), cells.dtype.kind == "i"))
    if str(cells.dtype) in ("object", "float16"):
        return Column(str(name), list(cells.to_numpy()))
    try:
        codes, distinct = cells.factorize()
    except (TypeError, NotImplementedError):
        return Column(str(name), cells.tolist())
    # tolist() would widen a float32's 0.1 to 0.10000000149011612.
    plain = distinct.to_numpy()
    is_narrow = plain.dtype.kind == "f" and plain.dtype.itemsize < DOUBLE_BYTES
    values = list(plain) if is_narrow else distinct.tolist()
    return Column(str(name), values, codes.astype("uint32").tobytes())


def _decimals(texts: Iterable[str | None]) -> list[Any]:
    """Numbers of 32 bits cross as they print, for the same reason."""
    return [None if text is None else Decimal(text) for text in texts]


def _of_polars(cells: Any) -> Column:
    is_narrow = str(cells.dtype) == "Float32"
    return Column(cells.name, _decimals(cells.cast(str)) if is_narrow else cells.to_list())


def _of_arrow(name: str, cells: Any) -> Column:
    if sys.modules["pyarrow"].types.is_dictionary(cells.type):
        cells = cells.cast(cells.type.value_type)
    is_narrow = cells.type == "float32"
    return Column(
        name, _decimals(cells.cast("utf8").to_pylist()) if is_narrow else cells.to_pylist()
    )


def _index_columns(frame: pd.DataFrame) -> list[Column]:
    """The levels that have names of their own, or those that `reset_index` would give them."""
    index = frame.index
    names = [
        f"level_{at}" if name is None and index.nlevels > 1 else name
        for at, name in enumerate(index.names)
    ]
    return [
        _of_pandas(name, index.get_level_values(at))
        for at, name in enumerate(names)
        if name is not None and name not in frame.columns
    ]


def frame_table(name: str, frame: Any) -> tuple[_core.Table, Sequence[Hashable]]:
    """The table of a frame of pandas, Polars or Arrow, and a label for each row."""
    if is_a(frame, "pandas", "DataFrame"):
        columns = [*(_of_pandas(*item) for item in frame.items()), *_index_columns(frame)]
        return _core.Table(name, columns, None), _row_labels(frame.index)
    if is_a(frame, "polars", "DataFrame"):
        columns = list(map(_of_polars, frame.get_columns()))
    elif is_frame(frame):
        require("pyarrow", "an Arrow stream")
        frame = sys.modules["pyarrow"].table(frame)
        columns = list(map(_of_arrow, frame.column_names, frame.columns))
    else:
        raise TypeError(f"a frame is of pandas, Polars or Arrow, not {type(frame).__name__}")
    return _core.Table(name, columns, None), range(len(frame))


def _row_labels(index: Any) -> Sequence[Hashable]:
    if is_a(index, "pandas", "RangeIndex"):
        return range(index.start, index.stop, index.step)
    return list(index.tolist()) if index.is_unique else range(len(index))


def _names(nodes: Sequence[Hashable]) -> list[Any]:
    """Each node as it prints. Distinct nodes may print alike; the later get their number added."""
    owners: dict[str, Hashable] = {}
    twins = []
    for number, node in enumerate(nodes):
        name = str(node).strip()
        while name in owners:
            twins.append(f"{owners[name]!r} and {node!r}")
            name = f"{name} #{number}"
        owners[name] = node
    if twins:
        warn(f"{twins[0]} are two nodes, though they print alike", InputWarning)
    return list(owners)


def _columns(rows: Sequence[Mapping[Any, Any]]) -> list[Column]:
    names = sorted(set().union(*rows), key=str)
    return [Column(str(name), [row.get(name) for row in rows]) for name in names]


def _placed(values: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """A node's attributes, with `pos` as two."""
    try:
        x, y = values["pos"]
    except (KeyError, TypeError, ValueError):
        return values
    return {"x": x, "y": y, **{k: v for k, v in values.items() if k not in ("x", "y", "pos")}}


def edge_table(
    name: str, nodes: Mapping[Hashable, Mapping[Any, Any]], edges: Sequence[tuple[Any, ...]]
) -> _core.Table:
    """Of nodes with their attributes, and of edges that start with their ends and end with theirs."""
    if not edges:
        raise InputError("the instance has no edges")
    names, number = _names(list(nodes)), dict(zip(nodes, range(len(nodes))))
    ends = [
        Column("", names, array("I", [number[edge[at]] for edge in edges]).tobytes())
        for at in (0, 1)
    ]
    sites = [
        Column("id", names),
        *_columns([values and _placed(values) for values in nodes.values()]),
    ]
    return _core.Table(name, [*ends, *_columns([edge[-1] for edge in edges])], sites)


def graph_edges(graph: nx.Graph[Any]) -> list[tuple[Any, ...]]:
    """Each with its ends, its key if it has one, and its attributes."""
    options: dict[str, Any] = {"keys": True} if graph.is_multigraph() else {}
    # Without iter(), list() would ask for the length, which walks the graph once more.
    return list(iter(graph.edges(data=True, **options)))


def as_input(name: str, value: Any) -> Any:
    """A path, a frame, a graph or bytes, as the native part takes a file."""
    if isinstance(value, (str, os.PathLike)):
        return value
    if isinstance(value, bytes):
        return name, value
    if is_a(value, "networkx", "Graph"):
        return edge_table(name, dict(value.nodes(data=True)), graph_edges(value))
    if name == "customers" and isinstance(value, Mapping):
        rows = [(who, site) for who, sites in value.items() for site in list(sites) or [None]]
        names = {"customer": [who for who, _ in rows], "site": [site for _, site in rows]}
        return _core.Table(name, [Column(*column) for column in names.items()], None)
    if is_frame(value):
        return frame_table(name, value)[0]
    raise TypeError(f"{name} is a path, a frame or bytes, not {type(value).__name__}")
