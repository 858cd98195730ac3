"""What the best prices rest on."""

from __future__ import annotations

import json
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from . import _core
from ._figures import AfterCut, Range, after_cut, figure
from ._instance import Instance
from ._job import Progress, job
from ._pandas import to_frame
from ._result import Result
from ._types import Edge, Path

if TYPE_CHECKING:
    import pandas as pd

Value = TypeVar("Value")


class Explanation(Result):
    """A result, with the answers to its what-ifs. All figures are profits.

    Each is a `Decimal`, or a `Range` if a limit ended the work first.
    """

    owner_cut: AfterCut | None = None
    """After `explain(game, cut_owner=name)`: the profit if only that owner's costs are cut."""

    def __init__(
        self, instance: Instance, explanation: _core.Explanation, history: list[Progress]
    ) -> None:
        super().__init__(instance, explanation.solution(), history)
        self._explanation = explanation
        if profits := json.loads(explanation.owner_cut()):
            self.owner_cut = after_cut(*profits)

    def _subject(self) -> _core.Solution | _core.Explanation:
        return self._assessed or self._explanation

    def _by_edge(self, column: Sequence[Value | None]) -> dict[Edge, Value]:
        cells = zip(self.instance.edges, column)
        return {edge: cell for edge, cell in cells if cell is not None}

    def _figures(self, blue: bool) -> list[Decimal | Range | None]:
        stakes = self._explanation.stakes(blue)
        return [None if bounds is None else figure(*bounds) for bounds in stakes]

    @property
    def cut(self) -> Decimal:
        """By how many percent red costs fall in `loss`, `all_cut_repriced` and `all_cut_kept`."""
        return self._explanation.cut

    @property
    def complete(self) -> bool:
        """Whether every figure is exact."""
        return self._explanation.complete

    @cached_property
    def worth(self) -> dict[Edge, Decimal | Range]:
        """For each blue edge: the optimum, less the optimum without this edge.

        An edge that must be on offer may be worth less than 0.
        """
        return self._by_edge(self._figures(blue=True))

    @cached_property
    def loss(self) -> dict[Edge, Decimal | Range]:
        """For each red edge: the optimum, less the optimum if this cost alone is cut."""
        return self._by_edge(self._figures(blue=False))

    @cached_property
    def rule_costs(self) -> dict[str, Decimal | Range | None]:
        """For each rule: the optimum without it, less the optimum; None if that has no bound."""
        costs = self._explanation.rule_costs()
        return {rule: None if bounds is None else figure(*bounds) for rule, bounds in costs}

    @cached_property
    def reasons(self) -> dict[Edge, str]:
        """For each blue edge that is not sold: why not, by the name that files give the reason."""
        return self._by_edge(self._explanation.reasons())

    @property
    def if_ties_lost(self) -> Decimal:
        """The profit at these prices if the competitor wins ties. `undercut` guards against it."""
        return self._explanation.if_ties_lost

    @property
    def all_cut_repriced(self) -> Decimal | Range:
        """The optimum if all red costs are cut."""
        return figure(*self._explanation.all_cut_repriced)

    @property
    def all_cut_kept(self) -> Decimal:
        """The profit at these prices if all red costs are cut."""
        return self._explanation.all_cut_kept

    def to_pandas(self, *, exact: bool = True) -> pd.DataFrame:
        """A row for each edge of both colours, with its `rival`, `worth`, `loss` and `reason` too.

        Amounts are `Decimal`s if `exact`, and else floats.
        """
        edges = self.instance.edges
        columns: dict[str, Sequence[Any]] = {
            **self._columns(),
            "rival": list(map(self.rivals.get, edges)),
            "worth": self._figures(blue=True),
            "loss": self._figures(blue=False),
            "reason": self._explanation.reasons(),
        }
        return to_frame(self.instance._labels, range(len(edges)), columns, exact)

    def write(self, path: Path) -> None:
        """Write the explanation as the command does. The extension is json, csv, tsv or xlsx."""
        job("explain").save(self.instance._network, self._explanation, path)
