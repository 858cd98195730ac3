"""Tree decompositions, and the paper's terms."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InputError, require
from ._instance import Game, as_instance
from ._tables import graph_edges, is_a
from ._types import Edge

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Term:
    """A graph as operators on boundaried graphs (the paper's Section 4). It prints as its text."""

    text: str = field(repr=False)
    """In the notation of the manual's page on the paper."""
    labels: int
    """The number of boundary vertices: at most the width, and one more."""
    operators: list[tuple[Any, ...]] = field(repr=False)
    """In postfix order: `("null",)`, `("eta",)`, `("join",)`, `("swap", a, b)`, `("edge", n)`."""
    edges: list[Edge] = field(repr=False)
    """The edge for each number n. Loops are left out."""

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Decomposition:
    """A tree decomposition, which `solve` takes."""

    width: int
    """The size of the largest bag, less one."""
    lower_bound: int
    """No decomposition has a lower width, so this one is optimal if the two are equal."""
    bags: list[frozenset[Any]] = field(repr=False)
    """Sets of nodes."""
    tree: list[tuple[int, int]] = field(repr=False)
    """The edges between the bags, by their places in `bags`."""
    _nodes: Sequence[Hashable] = field(repr=False)
    _edges: list[Edge] = field(repr=False)

    def to_networkx(self) -> nx.Graph[Any]:
        """The tree, whose nodes are the places of the bags. Each has its `bag`."""
        require("networkx", "to_networkx")
        import networkx as nx

        tree: nx.Graph[Any] = nx.Graph()
        tree.add_nodes_from((place, {"bag": bag}) for place, bag in enumerate(self.bags))
        tree.add_edges_from(self.tree)
        return tree

    def term(self) -> Term:
        """The term that builds the graph along this decomposition."""
        edges = [edge for edge in self._edges if edge[0] != edge[1]]
        ends = _numbered(self._nodes, (edge[:2] for edge in edges))
        bags = numbered_bags(self._nodes, self)
        text, labels, operators = _core.term(len(self._nodes), ends, *bags)
        return Term(text, labels, [(name, *numbers) for name, numbers in operators], edges)


def _numbered(nodes: Sequence[Hashable], groups: Iterable[Iterable[Hashable]]) -> list[list[int]]:
    vertex = {node: number for number, node in enumerate(nodes)}
    try:
        return [[vertex[node] for node in group] for group in groups]
    except KeyError as error:
        raise InputError(f"the decomposition has {error}, which is no node") from None


def numbered_bags(
    nodes: Sequence[Hashable], tree: Decomposition | nx.Graph[Any]
) -> tuple[list[list[int]], Sequence[Sequence[int]]]:
    """The bags by the places of their nodes, and the edges between them."""
    if isinstance(tree, Decomposition):
        return _numbered(nodes, tree.bags), tree.tree
    bags = (values.get("bag", node) for node, values in tree.nodes(data=True))
    return _numbered(nodes, bags), _numbered(list(tree), tree.edges())


def decompose(graph: Game, *, exact: bool = False, time_limit: float = 60) -> Decomposition:
    """A tree decomposition of a game, or of any networkx graph, which needs no colours.

    It comes from a heuristic. With `exact`, the smallest width is sought for `time_limit` seconds.
    """
    if not time_limit >= 0:
        raise InputError("time_limit must be 0 seconds or more")
    if is_a(graph, "networkx", "Graph"):
        plain: Any = graph
        nodes, edges = tuple(plain), [edge[:-1] for edge in graph_edges(plain)]
    else:
        instance = as_instance(graph)
        nodes, edges = instance.nodes, instance.edges
    ends = _numbered(nodes, (edge[:2] for edge in edges))
    found, tree, lower_bound = _core.decompose(len(nodes), ends, time_limit if exact else 0)
    bags = [frozenset(nodes[vertex] for vertex in bag) for bag in found]
    width = max([1, *map(len, bags)]) - 1
    return Decomposition(width, lower_bound, bags, [(a, b) for a, b in tree], nodes, edges)
