"""The reduction from connected vertex cover (the paper's Theorem 1)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InputError, require
from ._instance import Instance
from ._pricing import Prices, numbered_prices
from ._types import Edge

if TYPE_CHECKING:
    import networkx as nx


class CoverReduction:
    """The planar game whose best prices tell a smallest connected vertex cover of a planar graph.

    Raises:
        InputError: The graph is not planar, connected and simple, or has fewer than three nodes.
    """

    instance: Instance
    """The game. It has a node `("vertex", v)` for each node of the graph, and a node
    `("edge", u, v)` for each edge."""

    def __init__(self, graph: nx.Graph[Any]) -> None:
        require("networkx", "CoverReduction")
        import networkx as nx

        if graph.is_directed() or graph.is_multigraph() or nx.number_of_selfloops(graph):
            raise InputError("the graph must be a plain Graph without loops")
        drawing: Any = nx.check_planarity(graph)[1]
        if drawing is None:
            raise InputError("the graph is not planar")
        self._nodes = list(graph)
        self._numbers = {node: number for number, node in enumerate(graph)}
        around = [self._numbered(drawing.neighbors_cw_order(node)) for node in graph]
        self._game = _core.CoverGame(around)
        network = self._game.network()
        self.instance = Instance._of(network, list(map(self._node, network.names())))

    def _node(self, name: str) -> Hashable:
        """For a vertex that is named like `v3` or `e3_7`."""
        ends = (self._nodes[int(number)] for number in name[1:].split("_"))
        return "vertex" if name.startswith("v") else "edge", *ends

    def _numbered(self, nodes: Iterable[Hashable]) -> list[int]:
        try:
            return [self._numbers[node] for node in nodes]
        except KeyError as error:
            raise InputError(f"the graph has no node {error}") from None

    def revenue(self, size: int) -> Decimal:
        """m + 2n - size - 1: what a connected vertex cover of that size earns."""
        return self._game.revenue(size)

    def prices(self, cover: Iterable[Hashable]) -> dict[Edge, Decimal]:
        """Prices that earn `revenue(len(cover))`, if these nodes are a connected vertex cover."""
        edges, prices = self._game.prices(self._numbered(cover))
        return dict(zip(self.instance._labels.edges(edges), prices))

    def cover(self, prices: Prices) -> set[Any]:
        """A connected vertex cover that earns at least what these prices earn.

        So an optimal result gives a smallest one.
        """
        with self.instance._labels.naming_errors():
            numbers = self._game.cover(numbered_prices(self.instance, prices))
        return {self._nodes[number] for number in numbers}
