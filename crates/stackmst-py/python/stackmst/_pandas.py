"""To pandas frames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ._errors import require
from ._labels import Labels

if TYPE_CHECKING:
    import pandas as pd


def inexact(values: Sequence[Any]) -> list[Any]:
    """With floats for the decimals."""
    return [float(value) if isinstance(value, Decimal) else value for value in values]


def to_frame(
    labels: Labels, numbers: Sequence[int], columns: Mapping[str, Sequence[Any]], exact: bool
) -> pd.DataFrame:
    """A row for each of the edges `numbers`, from `columns` that go by edge."""
    require("pandas", "to_pandas")
    import pandas as pd

    first, second = labels.network.ends(labels.nodes, numbers)
    data: dict[str, Any] = {"u": _node_column(first), "v": _node_column(second)}
    if labels.keys is not None:
        data["key"] = _node_column([labels.keys[number] for number in numbers])
    for name, column in columns.items():
        values = [column[number] for number in numbers]
        data[name] = values if exact else inexact(values)
    return pd.DataFrame(data).set_axis(pd.Index(list(numbers), dtype="int64", name="edge"))


def _node_column(nodes: list[Any]) -> pd.Series[Any]:
    import pandas as pd

    # Left to itself, pandas would turn the 1 beside a 2.5 into 1.0.
    return pd.Series(nodes, dtype=None if len(set(map(type, nodes))) == 1 else object)
