"""To networkx graphs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ._errors import require
from ._labels import Labels

if TYPE_CHECKING:
    import networkx as nx


def to_graph(labels: Labels, columns: Mapping[str, Sequence[Any]]) -> nx.Graph[Any]:
    """A new graph, whose edges have the values of `columns` that are not None."""
    require("networkx", "to_networkx")
    import networkx as nx

    graph: nx.Graph[Any]
    if labels.keys is None:
        graph = nx.DiGraph() if labels.directed else nx.Graph()
    else:
        graph = nx.MultiDiGraph() if labels.directed else nx.MultiGraph()
    graph.add_nodes_from(labels.nodes)
    for number, edge in enumerate(labels.edges(range(labels.network.edge_count))):
        cells = ((name, column[number]) for name, column in columns.items())
        entry: Any = (*edge, {name: cell for name, cell in cells if cell is not None})
        graph.add_edges_from([entry])
    return graph
