"""Reading a game, and tying its numbers to the user's nodes and keys."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InputError
from ._job import Flags, Watcher, job
from ._labels import Labels
from ._tables import edge_table, frame_table, graph_edges
from ._types import Frame, Path

if TYPE_CHECKING:
    import networkx as nx

DEGREES = "epsg:4326"
"""The `crs` of a graph whose `x` and `y` are longitude and latitude, as OSMnx has it."""


def of_file(path: Path, options: Flags) -> Labels:
    watcher = Watcher(reword=lambda note: f"{os.fspath(path)}: {note}")
    network = job("inspect", options, watcher).read(path)
    return Labels(network, tuple(network.names()), range(network.edge_count))


def _read(
    table: _core.Table,
    options: Flags,
    place: Callable[[int], str],
    label: Callable[[_core.Job, _core.Network], Labels],
) -> Labels:
    """`place` names a row by its position, and `label` ties the user's objects to the network."""

    def reword(text: str) -> str:
        return re.sub(r"^(?:frame: |graph: )?row (\d+)", lambda hit: place(int(hit[1])), text)

    # Circuits take the place of the rows, so they are made once those have served.
    reader = job("inspect", [*options, ("circuits", "false")], Watcher(reword=reword))
    try:
        links = label(reader, reader.read(table))
    except InputError as error:
        raise InputError(reword(str(error))) from None
    if job("inspect", options).text("circuits") != "true":
        return links
    with links.naming_errors():
        return links.for_copy(job("inspect", [("circuits", "true")]).game(links.network))


def _with_added(keys: Sequence[Hashable], network: _core.Network) -> Sequence[Hashable]:
    """The edges of a rival or a tariff come after the user's own."""
    added = network.edge_count - len(keys)
    return [*keys, *(f"rival {number}" for number in range(added))] if added else keys


def of_frame(frame: Frame, options: Flags) -> Labels:
    table, keys = frame_table("frame", frame)

    def label(reader: _core.Job, network: _core.Network) -> Labels:
        nodes = tuple(reader.nodes(table, network, len(keys)))
        try:
            hash(nodes)
        except TypeError as error:
            raise InputError(f"an end must be hashable: {error}") from None
        return Labels(network, nodes, _with_added(keys, network))

    return _read(table, options, lambda row: f"row {keys[row]!r}", label)


def of_edges(
    nodes: Mapping[Hashable, Mapping[Any, Any]],
    edges: Sequence[tuple[Any, ...]],
    options: Flags,
    directed: bool = False,
) -> Labels:
    """Of nodes with their attributes, and of edges as networkx lists them with theirs."""

    def label(_: _core.Job, network: _core.Network) -> Labels:
        added = network.names()[len(nodes) :] if network.vertex_count > len(nodes) else ()
        has_keys, keys = len(edges[0][2:]) > 1, None
        if has_keys or network.edge_count != len(edges):
            keys = _with_added([edge[2] if has_keys else 0 for edge in edges], network)
        return Labels(network, (*nodes, *added), keys, directed)

    table = edge_table("graph", nodes, edges)
    return _read(table, options, lambda row: f"edge {edges[row][:-1]!r}", label)


def of_graph(graph: nx.Graph[Any], options: Flags) -> Labels:
    if str(graph.graph.get("crs")).lower() == DEGREES:
        options = [("geographic", "true"), *options]
    return of_edges(dict(graph.nodes(data=True)), graph_edges(graph), options, graph.is_directed())
