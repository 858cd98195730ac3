"""Seeded instances, the same as those of `stackmst generate`, on every platform.

Except in `cover_game`, the nodes are numbers. Except there and in `streets`, a random spanning tree
is red and the other edges are blue. The red costs are whole numbers from 1 to `costs`, or are drawn
from `costs` if that is a list.
"""

from collections.abc import Callable, Iterable
from typing import Any, Literal, TypeAlias

from . import _core
from ._errors import InputError
from ._instance import Instance
from ._types import Amount

__all__ = ["cover_game", "dense", "fan", "grid", "k_tree", "random", "series_parallel", "streets"]

Costs: TypeAlias = int | Iterable[Amount]


def _numbered(generate: Callable[..., _core.Network], *arguments: Any) -> Instance:
    try:
        network = generate(*arguments)
    except OverflowError:
        raise InputError("a size, the costs or the seed is negative or too large") from None
    return Instance._of(network, [int(name) for name in network.names()])


def _generate(family: str, sizes: list[int], costs: Costs, seed: int) -> Instance:
    if isinstance(costs, Iterable) and not isinstance(costs, str):
        return _numbered(_core.generate, family, sizes, 0, list(costs), seed)
    return _numbered(_core.generate, family, sizes, costs, None, seed)


def series_parallel(vertices: int, *, costs: Costs = 10, seed: int = 1) -> Instance:
    """A biconnected series-parallel graph: its treewidth is at most 2."""
    return _generate("series-parallel", [vertices], costs, seed)


def k_tree(vertices: int, width: int, *, costs: Costs = 10, seed: int = 1) -> Instance:
    """A partial k-tree of treewidth `width`."""
    return _generate("k-tree", [vertices, width], costs, seed)


def grid(rows: int, columns: int, *, costs: Costs = 10, seed: int = 1) -> Instance:
    """A grid: its treewidth is the shorter side."""
    return _generate("grid", [rows, columns], costs, seed)


def dense(vertices: int, percent: int, *, costs: Costs = 10, seed: int = 1) -> Instance:
    """A connected graph with `percent` of all pairs as edges."""
    return _generate("dense", [vertices, percent], costs, seed)


def random(vertices: int, edges: int, *, costs: Costs = 10, seed: int = 1) -> Instance:
    """A connected graph with this many edges."""
    return _generate("random", [vertices, edges], costs, seed)


def fan(vertices: int, *, costs: Costs = 10, seed: int = 1) -> Instance:
    """A path, and a hub that is joined to each of its vertices."""
    return _generate("fan", [vertices], costs, seed)


def streets(
    vertices: int,
    owners: Literal["entrant", "split", "overbuild", "fee"] = "entrant",
    *,
    seed: int = 1,
) -> Instance:
    """The streets of a made-up city, with lengths in metres as costs."""
    return _numbered(_core.streets, vertices, owners, seed)


def cover_game(
    graph: Literal["cube", "dodecahedron", "grid", "random"], *sizes: int, seed: int = 1
) -> Instance:
    """The planar game of the paper's Theorem 1, for a smallest connected vertex cover of `graph`.

    A grid takes its rows and columns as `sizes`, and a random planar graph its vertices.
    `CoverReduction` takes a graph of your own.
    """
    return Instance._of(_core.plane_game(graph, sizes, seed))
