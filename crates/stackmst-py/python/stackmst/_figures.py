"""Small records of exact amounts, from the JSON in which the native part gives them."""

from __future__ import annotations

import json
from decimal import Decimal
from typing import Any, NamedTuple

from ._labels import Labels
from ._types import Edge


class Range(NamedTuple):
    """A figure that a limit left unproven. It lies between the two."""

    low: Decimal
    high: Decimal


def figure(low: Decimal | str, high: Decimal | str) -> Decimal | Range:
    ends = Range(Decimal(low), Decimal(high))
    return ends.low if ends.low == ends.high else ends


class Bill(NamedTuple):
    """What one customer buys. Its amounts are for one purchase, whatever its weight."""

    weight: Decimal
    revenue: Decimal
    profit: Decimal
    bought: list[Edge]
    """Its blue edges."""
    red: list[Edge]
    """The red edges that complete its tree."""
    red_cost: Decimal
    """What it pays for those, after its discount."""
    alone: Decimal | Range | None
    """The profit under a list of its own, if a solve has looked."""


def bills(labels: Labels, text: str) -> dict[str, Bill]:
    def bill(row: dict[str, Any]) -> Bill:
        weight, revenue, profit = (Decimal(row[key]) for key in ("weight", "revenue", "profit"))
        bought, red = labels.edges(row["bought"]), labels.edges(row["red"])
        alone = figure(**row["alone"]) if "alone" in row else None
        return Bill(weight, revenue, profit, bought, red, Decimal(row["red_cost"]), alone)

    return {row["customer"]: bill(row) for row in json.loads(text)}


class AfterCut(NamedTuple):
    """The profit once competitors have cut their prices."""

    kept: Decimal
    """At the same prices of ours."""
    repriced: Decimal | Range
    """At the best prices for that cut."""


def after_cut(kept: str, low: str, high: str) -> AfterCut:
    return AfterCut(Decimal(kept), figure(low, high))


class CurvePoint(NamedTuple):
    """The best profit that was found for a budget of `spent`, and a bound on it."""

    spent: Decimal
    profit: Decimal
    upper_bound: Decimal


class Assessment(NamedTuple):
    """How a result stands up to change."""

    fragility: dict[int, AfterCut]
    """By the percent that all red costs fall: 1, 5 and 10."""
    curve: list[CurvePoint]
    """Under a budget, the profit for other budgets, up to where more capital stops paying."""


def assessment(text: str) -> Assessment:
    falls, points = json.loads(text)
    fragility = {int(fall): after_cut(*profits) for fall, *profits in falls}
    return Assessment(fragility, [CurvePoint(*map(Decimal, point)) for point in points])
