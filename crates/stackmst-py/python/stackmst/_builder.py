"""An instance from edges that are added one by one."""

from collections.abc import Hashable
from typing import Any

from . import _reading
from ._instance import Instance
from ._job import flags
from ._types import Amount, Edge


class InstanceBuilder:
    """Collects edges. Nodes are any hashable values, and an edge's key is its number."""

    def __init__(self) -> None:
        self._nodes: dict[Hashable, dict[str, Any]] = {}
        self._edges: list[tuple[Hashable, Hashable, int, dict[str, Any]]] = []

    def add_red(self, u: Hashable, v: Hashable, cost: Amount) -> Edge:
        """Add an edge of the competitor's, and return it as `(u, v, key)`."""
        return self._add(u, v, {"color": "red", "cost": cost})

    def add_blue(
        self,
        u: Hashable,
        v: Hashable,
        *,
        own_cost: Amount | None = None,
        today: Amount | None = None,
        **rules: Any,
    ) -> Edge:
        """Add an edge to be priced, and return it as `(u, v, key)`.

        `own_cost` is what the leader pays if it is sold, and `today` is its present price. The
        `rules` are `cap`, `floor`, `must_offer`, `contract` and `build_cost`.
        """
        rules |= {"own_cost": own_cost, "today": today}
        flags("inspect", "add_blue", {f"{name}_column": None for name in rules})
        given = {name: value for name, value in rules.items() if value is not None}
        return self._add(u, v, {"color": "blue", **given})

    def _add(self, u: Hashable, v: Hashable, attributes: dict[str, Any]) -> Edge:
        self._nodes |= {u: {}, v: {}}
        self._edges.append((u, v, len(self._edges), attributes))
        return u, v, len(self._edges) - 1

    def build(
        self, *, max_price: Amount | None = None, undercut: Amount | None = None, **rules: Any
    ) -> Instance:
        """Return the instance so far, under these rules, as `read` takes them.

        Raises:
            InputError: There is no edge, or an amount is not valid. The message names the edge.
        """
        columns = set().union(*(edge[-1] for edge in self._edges))
        rules |= {f"{name}_column": name for name in columns}
        options = flags("inspect", "build", rules | {"max_price": max_price, "undercut": undercut})
        return Instance(_reading.of_edges(self._nodes, self._edges, options))
