"""Names for the kinds of value that the package takes."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from os import PathLike
from typing import Any, SupportsFloat, TypeAlias

Amount: TypeAlias = SupportsFloat | str
"""An int, a float, a `Decimal`, a numpy number or text. It is taken exactly as it prints."""

Frame: TypeAlias = Any
"""A frame of pandas or Polars, or anything that has an Arrow stream of rows."""

Edge: TypeAlias = tuple[Any, ...]
"""`(u, v, key)`, or `(u, v)` in a networkx graph without parallel edges."""

Path: TypeAlias = str | PathLike[str]

Positions: TypeAlias = Mapping[Any, Sequence[float]]
"""`(x, y)` by node."""

Words: TypeAlias = Hashable | Collection[Hashable]
"""One value of a colour column, or a collection of them."""
