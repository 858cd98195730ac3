"""A game, and the ways to get one."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from enum import Enum
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _core, _reading
from ._errors import InputError, with_keywords
from ._job import Flags, find, flags, job
from ._labels import Labels
from ._networkx import to_graph
from ._pandas import inexact, to_frame
from ._tables import is_a, is_frame
from ._types import Amount, Edge, Frame, Path, Positions, Words

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

ATTRIBUTES = {
    "own_costs": "own_cost",
    "today": "today",
    "caps": "cap",
    "floors": "floor",
    "must_offer": "must_offer",
    "contracts": "contract",
    "build_costs": "build_cost",
}
"""For each keyword of `replace` that takes amounts by edge, the name of their column."""


class _Keep(Enum):
    """The default of an argument for which None has a meaning."""

    KEEP = "keep"


class Instance:
    """A multigraph of red edges with costs and blue edges to be priced. It never changes.

    Get one from `from_networkx`, `from_pandas`, `read`, `InstanceBuilder` or `generators`.
    """

    def __init__(self, labels: Labels, network: _core.Network | None = None) -> None:
        if not isinstance(labels, Labels):
            raise TypeError("use Instance.from_networkx, Instance.from_pandas or stackmst.read")
        self._labels = labels
        self._network = labels.network if network is None else network

    @classmethod
    def _of(cls, network: _core.Network, nodes: Sequence[Hashable] | None = None) -> Instance:
        """With the vertices' names as nodes by default, and the edges' numbers as keys."""
        nodes = network.names() if nodes is None else nodes
        return cls(Labels(network, tuple(nodes), range(network.edge_count)))

    @classmethod
    def from_networkx(
        cls,
        graph: nx.Graph[Any],
        *,
        color: Hashable | None = None,
        cost: Hashable | None = None,
        own_cost: Hashable | None = None,
        today: Hashable | None = None,
        red: Words = "red",
        blue: Words = "blue",
        others_red: bool = False,
        max_price: Amount | None = None,
        undercut: Amount | None = None,
        **options: Any,
    ) -> Instance:
        """Read any networkx graph. Directions do not matter: each arc is an edge.

        Args:
            graph: It is not changed. Edges keep their keys. The node attributes `pos`, `x` and
                `y`, or `lon` and `lat` place the vertices in drawings.
            color: The edge attribute that says who owns an edge; by default `color` or `colour`.
            cost: That of a red edge's cost; by default `cost`, `weight` or `price`.
            own_cost: That of what the leader pays if a blue edge is sold; missing is 0. With it,
                a solve maximises profit.
            today: That of the leader's present prices, for comparison; missing is not on offer.
            red: The value of `color` for the competitor's edges, or a list of values.
            blue: The same for the leader's edges. The case of text does not matter.
            others_red: Every owner that is not blue is red.
            max_price: As in `replace`.
            undercut: As in `replace`.
            options: Any other rule or reading flag of the command, as `read` takes them.

        Raises:
            InputError: An attribute is missing or not valid. The message names the edge.

        Warns:
            InputWarning: For each thing that the reader assumed or left out.
        """
        options |= {"color": color, "cost": cost, "own_cost": own_cost, "today": today}
        options |= _sides(red, blue, others_red) | {"max_price": max_price, "undercut": undercut}
        return cls(_reading.of_graph(graph, flags("inspect", "from_networkx", options)))

    @classmethod
    def from_pandas(
        cls,
        frame: Frame,
        *,
        u: Hashable | None = None,
        v: Hashable | None = None,
        color: Hashable | None = None,
        cost: Hashable | None = None,
        own_cost: Hashable | None = None,
        today: Hashable | None = None,
        red: Words = "red",
        blue: Words = "blue",
        others_red: bool = False,
        max_price: Amount | None = None,
        undercut: Amount | None = None,
        **options: Any,
    ) -> Instance:
        """Read a frame of pandas, Polars or Arrow, with a row for each edge.

        It is read as the same table in a file would be, so 3, 3.0 and "3" are one node. An edge's
        key is its row's label, or its position if there are none or they repeat. `u` and `v` name
        the columns or index levels of its ends; by default `u` and `v`, `source` and `target`,
        `from` and `to`, or the like. The other arguments are those of `from_networkx`.

        Raises:
            InputError: A column is missing or a cell is not valid. The message names the row.
        """
        options |= {"u": u, "v": v, "color": color, "cost": cost, "own_cost": own_cost}
        options |= {"today": today, "max_price": max_price, "undercut": undercut}
        options |= _sides(red, blue, others_red)
        return cls(_reading.of_frame(frame, flags("inspect", "from_pandas", options)))

    from_frame = from_pandas

    def replace(
        self,
        *,
        max_price: Amount | None | _Keep = _Keep.KEEP,
        undercut: Amount | None | _Keep = _Keep.KEEP,
        own_costs: Mapping[Edge, Amount] | None = None,
        today: Mapping[Edge, Amount] | None = None,
        pos: Positions | None = None,
        geographic: bool = False,
        **rules: Any,
    ) -> Instance:
        """Return a changed copy.

        Args:
            max_price: The customer can join any two vertices of a component at this cost. It
                bounds the revenue where the red edges do not span. None removes it.
            undercut: Every sold edge must be this much cheaper than its rival, so that no sale
                rests on a tie: an amount, or a share such as "10%". None removes it.
            own_costs: New own costs of some blue edges.
            today: New prices of today for some blue edges.
            pos: `(x, y)` for each node, for drawings.
            geographic: Whether `pos` holds longitude and latitude.
            rules: `max_rise`, `price_step`, `price_menu` and `budget`, as the command's flags; and
                mappings by blue edge: `caps`, `floors`, `must_offer`, `contracts`, `build_costs`.
                None removes a rule, or that of one edge. Also `customers` and `circuits`.
        """
        labels = self._labels
        rules |= {"max_price": max_price, "undercut": undercut}
        rules |= {"own_costs": own_costs, "today": today}
        columns = {name: rules.pop(keyword, None) for keyword, name in ATTRIBUTES.items()}
        if marks := columns["must_offer"]:
            columns["must_offer"] = {edge: 1 if mark else None for edge, mark in marks.items()}
        rules = {keyword: value for keyword, value in rules.items() if value is not _Keep.KEEP}
        dropped = [name for keyword in rules for name in (keyword, f"{keyword}_percent")]
        amounts = [(name, labels.numbered(it)) for name, it in columns.items() if it is not None]
        options, points = (
            flags("inspect", "replace", rules),
            None if pos is None else self._points(pos),
        )
        with labels.naming_errors():
            network = self._network.changed(dropped, amounts, points, geographic)
        return Instance(labels, network)._under(options)

    def _points(self, pos: Positions) -> list[tuple[float, float]]:
        return [_point(pos, node) for node in self.nodes]

    def _under(self, options: Flags) -> Instance:
        """With the rules that are among the options."""
        found = [option for flag, _ in options if (option := find("inspect", flag))]
        late = ("customers", "customers-sheet") if "customers" in dict(options) else ()
        for option in found:
            if option.is_reading and option.flag not in late:
                cause = f"--{option.flag} is for the call that reads a file, a frame or a graph"
                raise InputError(with_keywords(f"{cause}; an Instance has replace()"))
        if not found:
            return self
        with self._labels.naming_errors():
            network = job("inspect", options).game(self._network)
        return Instance(self._labels.for_copy(network), network)

    @property
    def nodes(self) -> tuple[Any, ...]:
        """The nodes, as they were given."""
        return self._labels.nodes

    @property
    def edges(self) -> list[Edge]:
        """All edges in input order, each as `(u, v, key)`; as `(u, v)` if from a plain graph."""
        return self._labels.edges(range(self._network.edge_count))

    @property
    def blue_edges(self) -> list[Edge]:
        """The leader's edges, in input order."""
        return self._labels.edges(self._network.blue_edges())

    @property
    def max_price(self) -> Decimal | None:
        """The most that the customer pays for an edge, if there is such a rule."""
        return self._network.max_price

    @property
    def undercut(self) -> Decimal | None:
        """By how much a sold edge must be cheaper than its rival, if there is such a rule."""
        return self._network.undercut

    @property
    def rules(self) -> dict[str, Any]:
        """All that sets this game apart from the plain one, as `verify --json` has it."""
        return rule_values(self._network.rules())

    @property
    def customers(self) -> list[str]:
        """The names of the customers; empty for the one customer who needs every site."""
        return self._network.customers()

    @property
    def routes(self) -> dict[Edge, list[Any]]:
        """After `circuits=True`, the nodes along each circuit."""
        nodes, routes = self.nodes, self._network.routes()
        return {edge: [nodes[site] for site in route] for edge, route in zip(self.edges, routes)}

    @property
    def notes(self) -> list[str]:
        """What the reader assumed or left out."""
        return [with_keywords(note) for note in self._network.notes]

    def positions(self) -> dict[Any, tuple[float, float]]:
        """Where drawings have each node: at its coordinates, or else in a layout.

        It suits the `pos` of `networkx.draw`.
        """
        return dict(zip(self.nodes, self._network.places()))

    def _columns(self) -> dict[str, Sequence[Any]]:
        """All that is known of the edges, by edge."""
        network, costs = self._network, self._network.costs()
        known: dict[str, Sequence[Any] | None] = {
            "id": network.ids(),
            "color": ["blue" if cost is None else "red" for cost in costs],
            "cost": costs,
            **dict(network.amounts()),
        }
        taken = {"u", "v", "key", "price", "bought", *ATTRIBUTES.values()}
        taken |= {name for name, column in known.items() if column is not None}
        for name, cells in network.columns():
            known[f"input {name}" if name in taken else name] = cells
        return {name: column for name, column in known.items() if column is not None}

    def to_pandas(self, *, exact: bool = True) -> pd.DataFrame:
        """A row for each edge. Amounts are `Decimal`s if `exact`, and else floats."""
        return to_frame(self._labels, range(self._network.edge_count), self._columns(), exact)

    def to_networkx(self, *, exact: bool = True) -> nx.Graph[Any]:
        """A new graph with `color` and `cost`. Amounts are `Decimal`s if `exact`, else floats."""
        return self._graph(self._columns(), exact)

    def _graph(self, columns: Mapping[str, Sequence[Any]], exact: bool) -> nx.Graph[Any]:
        if not exact:
            columns = {name: inexact(column) for name, column in columns.items()}
        return to_graph(self._labels, columns)

    def write(self, path: Path) -> None:
        """Write the instance, with each node named as it prints.

        The extension chooses the format: csv, tsv, xlsx, json, graphml or gml; or lp or mps, for
        the game as a mixed-integer program.
        """
        with self._labels.naming_errors():
            job("convert").save(self._network, None, path)

    def __repr__(self) -> str:
        network = self._network
        return f"<stackmst.Instance: {network.vertex_count} vertices, {network.edge_count} edges>"


def _point(pos: Positions, node: Hashable) -> tuple[float, float]:
    try:
        x, y = pos[node]
        if math.isfinite(x) and math.isfinite(y):
            return x, y
    except (KeyError, TypeError, ValueError):
        pass
    raise InputError(f"pos has no two finite numbers for the node {node!r}")


def _sides(red: Words, blue: Words, others_red: bool) -> dict[str, Any]:
    """Those of the three that differ from what the reader assumes."""
    words = {"red": red, "blue": blue}
    named = {side: it for side, it in words.items() if not isinstance(it, str) or it != side}
    return named | {"others_red": others_red or None}


def rule_values(rows: list[tuple[str, str, bool]]) -> dict[str, Any]:
    return {key: json.loads(value, parse_float=Decimal) for key, value, _ in rows}


def read(
    path: Path,
    *,
    config: Path | None = None,
    max_price: Amount | None = None,
    undercut: Amount | None = None,
    **options: Any,
) -> Instance:
    """Read any file that the command reads. Nodes are its names, and keys the edges' numbers.

    Args:
        path: CSV, a workbook, node-link JSON, GeoJSON, GraphML or GML.
        config: A TOML file of flags, which `options` add to.
        max_price: As in `Instance.replace`.
        undercut: As in `Instance.replace`.
        options: The command's reading flags and rules, such as `cost_column="List price"`,
            `blue=["Us"]`, `price_step=5` or `rival_rate=12`. `_column` may be left out. A frame
            may stand for a second file, and for `customers` also a mapping from name to sites.

    Raises:
        InputError: The file is not valid. The message names the line and the cause.
        OSError: It cannot be opened.

    Warns:
        InputWarning: For each thing that the reader assumed or left out.
    """
    for keyword in options:
        if find("inspect", keyword) is None:
            raise InputError(f"{keyword!r} is not a reading flag")
    options |= {"config": config, "max_price": max_price, "undercut": undercut}
    return Instance(_reading.of_file(path, flags("inspect", "read", options)))


Game: TypeAlias = "Instance | nx.Graph[Any] | Frame | Path"
"""An instance, or what makes one."""


def as_instance(game: Game, options: Flags | None = None) -> Instance:
    """The game as these options read it, and under their rules."""
    options = options or []
    if isinstance(game, Instance):
        return game._under(options)
    if isinstance(game, (str, os.PathLike)):
        return Instance(_reading.of_file(game, options))
    if is_a(game, "networkx", "Graph"):
        return Instance(_reading.of_graph(game, options))
    if is_frame(game):
        return Instance(_reading.of_frame(game, options))
    kinds = "an Instance, a networkx graph, a frame or a path"
    raise TypeError(f"a game is {kinds}, not {type(game).__name__}")
