"""The user's nodes and keys, and the numbers that stand for them in the native part."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _core
from ._errors import Error, InputError, UnboundedError
from ._types import Edge


@dataclass(frozen=True)
class Labels:
    """Names the vertices and edges of a network."""

    network: _core.Network
    """Its costs do not matter here, so changed copies of it share these labels."""
    nodes: tuple[Hashable, ...]
    keys: Sequence[Hashable] | None
    """By edge. None if an edge is named by its ends alone."""
    directed: bool = False
    """Whether they come from a graph in which (u, v) and (v, u) are two edges."""

    def edges(self, numbers: Sequence[int]) -> list[Edge]:
        """The names of the edges with these numbers."""
        first, second = self.network.ends(self.nodes, numbers)
        if self.keys is None:
            return list(zip(first, second))
        return list(zip(first, second, map(self.keys.__getitem__, numbers)))

    def for_copy(self, network: _core.Network) -> Labels:
        """These labels, unless the copy has circuits in place of the edges."""
        if network.has_circuits == self.network.has_circuits:
            return self
        return Labels(network, self.nodes, range(network.edge_count))

    def edge(self, number: int | None) -> Edge | None:
        return None if number is None else self.edges([number])[0]

    @cached_property
    def _numbers(self) -> dict[Edge, int]:
        numbers = range(self.network.edge_count)
        return dict(zip(self.edges(numbers), numbers))

    @cached_property
    def _blue_between(self) -> dict[frozenset[Hashable], list[int]]:
        numbers = self.network.blue_edges()
        between: dict[frozenset[Hashable], list[int]] = {}
        for edge, number in zip(self.edges(numbers), numbers):
            between.setdefault(frozenset(edge[:2]), []).append(number)
        return between

    def number(self, edge: Edge) -> int:
        """The number of an edge, with its ends in either order. A lone blue edge needs no key."""
        if not isinstance(edge, tuple) or len(edge) not in (2, 3):
            raise InputError(f"{edge!r} is no edge: give (u, v) or (u, v, key)")
        for name in (edge, (edge[1], edge[0], *edge[2:])):
            if name in self._numbers:
                return self._numbers[name]
        blue = self._blue_between.get(frozenset(edge), []) if len(edge) == 2 else []
        if len(blue) > 1:
            raise InputError(f"{len(blue)} blue edges join {edge!r}: give (u, v, key)")
        if not blue:
            raise InputError(f"the instance has no blue edge {edge!r}")
        return blue[0]

    def numbered(self, amounts: Mapping[Edge, Any]) -> list[tuple[int, Any]]:
        return [(self.number(edge), amount) for edge, amount in amounts.items()]

    def named(self, error: Exception) -> Exception:
        """An error of the native part, with edges by name in place of their numbers."""
        if not isinstance(error, Error) or not error._numbers:
            return error
        edges = self.edges(error._numbers)
        if isinstance(error, UnboundedError):
            names = iter(edges)
            text = re.sub(r"\n  edge \d+: .*", lambda _: f"\n{next(names)!r},", str(error))
            text = re.sub(r"(?:,|(?<=more))\n(?=[^( ])", ". ", text).replace("\n", ": ", 1)
            return UnboundedError(re.sub(r"\n *", " ", text), edges)
        place = rf"^(?:frame: |graph: )?row \d+|\bedge {error._numbers[0]}\b"
        return type(error)(re.sub(place, lambda _: f"edge {edges[0]!r}", str(error), count=1))

    @contextmanager
    def naming_errors(self) -> Iterator[None]:
        """Goes around calls of the native part."""
        try:
            yield
        except Error as error:
            raise self.named(error) from None
