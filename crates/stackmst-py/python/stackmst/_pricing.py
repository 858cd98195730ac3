"""Prices on an instance, and what the customer does at them."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from . import _core
from ._figures import Bill, bills
from ._instance import Instance
from ._job import Flags, flags, job
from ._pandas import inexact, to_frame
from ._plot import axes_or_new, draw_network
from ._report import Report
from ._tables import as_input, is_frame
from ._types import Amount, Edge, Frame, Path, Positions

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd
    from matplotlib.axes import Axes

SHOWN_UP_TO_EDGES = 3000
"""A notebook shows a larger report only if asked to, since that takes a while."""

ByNumber: TypeAlias = list[tuple[int, Any]]


class Reply(NamedTuple):
    """What the customer does, with edges by number."""

    offered: dict[int, Decimal]
    bought: list[int]
    revenue: Decimal
    profit: Decimal
    spent: Decimal = Decimal(0)
    bills: str = "[]"
    """As JSON."""


class Pricing:
    """Prices on an instance, and the customer's reply to them. All amounts are exact."""

    instance: Instance
    """The game."""

    _fall: Amount | None = None
    """By how many percent the true red costs have fallen."""

    def __init__(
        self, instance: Instance, offers: ByNumber | None, rival_wins_ties: bool = False
    ) -> None:
        """`offers` of None are today's prices."""
        self.instance = instance
        self._given = offers
        self._rival_wins_ties = rival_wins_ties

    def _offers(self) -> ByNumber:
        return list(self._reply.offered.items()) if self._given is None else self._given

    def _follow(self, offers: ByNumber | None) -> Reply:
        with self.instance._labels.naming_errors():
            prices, bought, (revenue, profit, spent), found = _core.follow(
                self.instance._network, offers, self._rival_wins_ties, self._fall
            )
        return Reply(dict(zip(*prices)), bought, revenue, profit, spent, found)

    @cached_property
    def _reply(self) -> Reply:
        return self._follow(None if self._given is None else self._offers())

    def _sold(self) -> tuple[list[int], list[Decimal]]:
        offered = self._reply.offered
        edges = [edge for edge in self._reply.bought if edge in offered]
        return edges, [offered[edge] for edge in edges]

    @property
    def revenue(self) -> Decimal:
        """What the customer pays the leader."""
        return self._reply.revenue

    @property
    def profit(self) -> Decimal:
        """The revenue, less the own costs of the sold edges if there are any."""
        return self._reply.profit

    @property
    def spent(self) -> Decimal:
        """The build costs of the sold edges."""
        return self._reply.spent

    @cached_property
    def prices(self) -> dict[Edge, Decimal]:
        """The price of each sold edge, by `(u, v, key)`; by `(u, v)` for a plain graph."""
        edges, prices = self._sold()
        return dict(zip(self.instance._labels.edges(edges), prices))

    @cached_property
    def offers(self) -> dict[Edge, Decimal]:
        """The whole price list: `prices`, and the edges that are on offer but not bought."""
        offered = self._reply.offered
        return dict(zip(self.instance._labels.edges(list(offered)), offered.values()))

    @property
    def bought(self) -> list[Edge]:
        """The customer's tree: the edges of both colours that it buys, or that any customer does."""
        return self.instance._labels.edges(self._reply.bought)

    @cached_property
    def customers(self) -> dict[str, Bill]:
        """By customer, what it buys; empty unless the game has `customers`."""
        return bills(self.instance._labels, self._reply.bills)

    @cached_property
    def rivals(self) -> dict[Edge, Edge | None]:
        """For each sold edge, the red edge that caps its price; None if `max_price` does.

        Under price rules it may be an edge of ours, or None for no rival. With `customers` it is
        empty, since each has rivals of its own.
        """
        if self.instance.customers:
            return {}
        instance, labels, edges = self.instance, self.instance._labels, self._sold()[0]
        with labels.naming_errors():
            if instance._network.has_price_rules:
                found = _core.review(instance._network, self._offers(), False, None)[1]
                rivals = list(map(dict(zip(instance._network.blue_edges(), found)).get, edges))
            else:
                rivals = _core.price_forest(instance.replace(undercut=None)._network, edges)[1]
        return dict(zip(labels.edges(edges), map(labels.edge, rivals)))

    def review(self, *, exact: bool = True) -> pd.DataFrame:
        """`to_pandas`, and what each edge wins against or loses to at the true red costs.

        `won` says which, `rival` is that edge, and `limit` what it costs. `winning_price` is the
        best price up to that which the rules allow, if it covers the own cost.
        """
        labels, network = self.instance._labels, self.instance._network
        won, rivals, *amounts = _core.review(
            network, self._offers(), self._rival_wins_ties, self._fall
        )
        more: dict[str, Any] = {"won": won, "rival": list(map(labels.edge, rivals))}
        more["limit"], more["winning_price"] = amounts if exact else map(inexact, amounts)
        return self._blue_rows(exact).assign(**more)

    def _columns(self) -> dict[str, Sequence[Any]]:
        edges, bought = range(self.instance._network.edge_count), set(self._reply.bought)
        return {
            "price": list(map(self._reply.offered.get, edges)),
            "bought": [edge in bought for edge in edges],
            **self.instance._columns(),
        }

    def to_pandas(self, *, exact: bool = True) -> pd.DataFrame:
        """A row for each blue edge, with `u`, `v`, `key`, `price` and `bought`, by edge number.

        An edge that is not offered has no price. Amounts are `Decimal`s if `exact`, else floats.
        """
        return self._blue_rows(exact)

    def _blue_rows(self, exact: bool) -> pd.DataFrame:
        columns = self._columns()
        del columns["color"], columns["cost"]
        return to_frame(self.instance._labels, self.instance._network.blue_edges(), columns, exact)

    def to_networkx(self, *, exact: bool = True) -> nx.Graph[Any]:
        """A new graph whose edges have `color` and `bought`, and a `cost` or a `price`.

        Amounts are `Decimal`s if `exact`, and else floats, which networkx can write to files.
        """
        return self.instance._graph(self._columns(), exact)

    def plot(
        self, ax: Axes | None = None, *, pos: Positions | None = None, labels: bool | None = None
    ) -> Axes:
        """Draw the network with matplotlib, and return the axes.

        Args:
            ax: Where to draw; by default in a new figure.
            pos: `(x, y)` by node; by default the instance's coordinates, or else a layout.
            labels: Whether to show names and prices; by default as far as the network is small.
        """
        instance = self.instance
        places = instance._points(instance.positions() if pos is None else pos)
        ax, prices = axes_or_new(ax), dict(zip(*self._sold()))
        draw_network(ax, instance._labels, places, set(self._reply.bought), prices, labels)
        return ax

    def _subject(self) -> _core.Solution | _core.Explanation | ByNumber:
        """What the report is of."""
        return self._offers()

    def report(
        self,
        *,
        title: str | None = None,
        currency: str | None = None,
        blue_name: str | None = None,
        red_name: str | None = None,
    ) -> Report:
        """The report, to show in a notebook or to write. The names are those of the two owners.

        In it the leader wins ties, and one figure says what is earned if they are lost.
        """
        words = {"title": title, "currency": currency, "blue_name": blue_name, "red_name": red_name}
        with self.instance._labels.naming_errors():
            return Report(flags("report", "report", words), self.instance._network, self._subject())

    def _repr_html_(self) -> str | None:
        # The report lets the leader win ties, at the costs of the game.
        is_other_game = self._rival_wins_ties or self._fall is not None
        if is_other_game or self.instance._network.edge_count > SHOWN_UP_TO_EDGES:
            return None
        return self.report()._repr_html_()

    def __repr__(self) -> str:
        return f"<stackmst.Pricing: revenue {self.revenue}, profit {self.profit}>"


Prices: TypeAlias = "Mapping[Edge, Amount | None] | Pricing | Frame | Path"
"""Prices by edge, those of an earlier result, a frame of them, or a solution file or price list."""


def numbered_prices(instance: Instance, prices: Prices, options: Flags | None = None) -> ByNumber:
    if isinstance(prices, (str, os.PathLike)) or is_frame(prices):
        source = as_input("prices", prices)
        return list(zip(*job("verify", options).prices(instance._network, source)))
    if isinstance(prices, Pricing):
        offers = prices._offers()
        if prices.instance._labels is instance._labels:
            return offers
        edges = [edge for edge, _ in offers]
        prices = dict(zip(prices.instance._labels.edges(edges), (price for _, price in offers)))
    by_edge: Any = prices
    return instance._labels.numbered(by_edge)
