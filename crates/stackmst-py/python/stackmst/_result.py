"""The result of a solve."""

from __future__ import annotations

import json
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._figures import Assessment, Bill, assessment, bills
from ._instance import Instance
from ._job import Progress, flags, job
from ._plot import axes_or_new, draw_bounds
from ._pricing import ByNumber, Pricing
from ._types import Edge, Path

if TYPE_CHECKING:
    from matplotlib.axes import Axes


__all__ = ["Progress", "Result"]
"""The first release's pickles look for `Progress` here."""


class Result(Pricing):
    """The best prices that a solve found, and how far they can be from the optimum."""

    history: list[Progress]
    """The profit and the bound over time: their changes, at most ten a second, and the end."""

    proof: bytes | None = None
    """The proof of `upper_bound`, after `solve(game, proof=True)`."""

    _assessed: _core.Solution | _core.Explanation | None = None

    def __init__(
        self, instance: Instance, solution: _core.Solution, history: list[Progress]
    ) -> None:
        super().__init__(instance, [])
        self._solution = solution
        end = Progress(solution.seconds, self.profit, self.upper_bound, self.gap, "done")
        self.history = [*history, end]

    def _sold(self) -> tuple[list[int], list[Decimal]]:
        return self._solution.sold()

    def _offers(self) -> ByNumber:
        return list(zip(*self._solution.offers()))

    def _subject(self) -> _core.Solution | _core.Explanation:
        return self._assessed or self._solution

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        """`optimal` only if it is proven that no prices earn more."""
        return "optimal" if self.stopped is None else "feasible"

    @property
    def stopped(self) -> str | None:
        """`time-limit`, `memory-limit`, `work-limit`, `gap` or `interrupt`; None if optimal."""
        return self._solution.stopped

    @property
    def revenue(self) -> Decimal:
        """What the customer pays the leader."""
        return self._solution.revenue

    @property
    def profit(self) -> Decimal:
        """What was maximised: the revenue, less the own costs of the sold edges if any."""
        return self._solution.profit

    @property
    def upper_bound(self) -> Decimal:
        """No prices give more profit than this. It is always proven."""
        return self._solution.upper_bound

    @property
    def gap(self) -> float:
        """(upper_bound - profit) / upper_bound, in percent."""
        return self._solution.gap

    @cached_property
    def binding(self) -> dict[Edge, str]:
        """Under price rules, what keeps each price from rising: `rival`, `cap`, `step` and so on."""
        found = dict(self._solution.bindings())
        return dict(zip(self.instance._labels.edges(list(found)), found.values()))

    @cached_property
    def customers(self) -> dict[str, Bill]:
        """By customer, what it buys, and what it would bring under a list of its own."""
        return bills(self.instance._labels, self._solution.bills())

    def assess(self, **limits: Any) -> Assessment:
        """How fragile these prices are, and under a budget the profit for other budgets.

        It takes further solves, within these `limits` of `solve`. `report` then shows both.
        With `customers` it is empty.
        """
        assessor = job("solve", flags("solve", "assess", limits))
        (self._assessed, found), cut_short_by = assessor.assess(
            self.instance._network, self._subject()
        )
        if cut_short_by is not None:
            raise cut_short_by
        return assessment(found)

    @cached_property
    def stats(self) -> dict[str, Any]:
        """How the solve went: `engine`, `width`, `seconds`, `version`, `settings` and more.

        They are the `stats` of a solution file, which the manual defines.
        """
        stats: dict[str, Any] = json.loads(self._solution.stats())
        return stats

    def plot_history(self, ax: Axes | None = None) -> Axes:
        """Draw the profit and the bound over time with matplotlib, and return the axes."""
        ax, points = axes_or_new(ax), self.history
        found = [float(point.profit) for point in points]
        bounds = [float(point.upper_bound) for point in points]
        draw_bounds(ax, [point.seconds for point in points], found, bounds)
        return ax

    def write(self, path: Path) -> None:
        """Write the solution as the command does. The extension is json, csv, tsv or xlsx."""
        job("solve").save(self.instance._network, self._solution, path)

    def publish(self, path: Path) -> None:
        """Write the list for the customer: ids, ends and the prices on offer, and nothing else."""
        job("solve").publish(self.instance._network, self._solution, path)

    def __repr__(self) -> str:
        parts = [self.status, f"revenue {self.revenue}"]
        if self.profit != self.revenue:
            parts.append(f"profit {self.profit}")
        if self.stopped:
            parts += [f"upper bound {self.upper_bound}", f"stopped: {self.stopped}"]
        return f"<stackmst.{type(self).__name__}: {', '.join(parts)}>"
