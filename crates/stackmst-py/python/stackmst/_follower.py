"""What needs no search: replaying prices, pricing a chosen forest, and checking files."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from . import _core
from ._errors import InputError
from ._instance import Game, Instance, as_instance, rule_values
from ._job import flags, job
from ._pricing import ByNumber, Prices, Pricing, numbered_prices
from ._result import Result
from ._tables import as_input
from ._types import Amount, Edge, Frame, Path


def _checked(pricing: Pricing) -> Pricing:
    _ = pricing.revenue  # A bad price is refused here, not at its first use.
    return pricing


def replay(
    game: Game,
    prices: Prices | None = None,
    *,
    ties: Literal["leader", "rival"] = "leader",
    fall: Amount | None = None,
    **options: Any,
) -> Pricing:
    """Let the customer answer any prices, whether or not they keep to the rules.

    Args:
        game: An instance, a networkx graph, a frame or a path.
        prices: Prices by edge, an earlier result, a frame such as its `to_pandas()`, or a solution
            file or price list. A blue edge that has none is not for sale. By default, the
            instance's prices of today.
        ties: Who sells when a blue and a red edge cost the same.
        fall: The true red costs have fallen by this many percent, whatever the undercut.
        options: Rules and reading flags, as `read` takes them. `replay=True` matches a list by
            names, for a network that has changed.
    """
    if ties not in ("leader", "rival"):
        raise InputError(f"ties is 'leader' or 'rival', not {ties!r}")
    if ties == "rival" and fall is not None:
        raise InputError("give fall or ties='rival', not both")
    given = flags("inspect", "replay", options)
    instance = as_instance(game, given)
    if prices is None and "today" not in dict(instance._network.amounts()):
        raise InputError("give prices: the instance has none of today")
    offers = None if prices is None else numbered_prices(instance, prices, given)
    pricing = Pricing(instance, offers, ties == "rival")
    pricing._fall = fall
    return _checked(pricing)


def price_forest(game: Game, edges: Iterable[Edge]) -> Pricing:
    """The highest prices at which the customer buys all these blue edges (the paper's Lemma 1).

    Raises:
        InputError: An edge is not blue, or the edges hold a cycle.
        UnboundedError: Nothing caps the price of one.
    """
    instance = as_instance(game)
    with instance._labels.naming_errors():
        numbers = [instance._labels.number(edge) for edge in edges]
        prices, _ = _core.price_forest(instance._network, numbers)
    return _checked(Pricing(instance, list(zip(*prices))))


class SinglePrice(NamedTuple):
    """One price for all blue edges, and what it earns."""

    price: Decimal
    revenue: Decimal
    profit: Decimal


def best_single_price(game: Game) -> SinglePrice:
    """The most profitable price if all blue edges must cost the same."""
    instance = as_instance(game)
    with instance._labels.naming_errors():
        return SinglePrice(*_core.best_single_price(instance._network))


class Verdict(Pricing):
    """Prices that have passed `verify`, and what that has shown."""

    shown: Literal["replay", "bound", "optimal"]
    """`replay`: only what the prices earn. `bound`: also that none earn more than `upper_bound`.
    `optimal`: also that none earn more than these."""
    upper_bound: Decimal | None
    """What a proof has shown; None without one."""
    rules: dict[str, Any]
    """The rules under which all this holds."""
    rules_from_file: list[str]
    """Those of them that the solution brought, and that the game lacked."""

    def __init__(
        self, instance: Instance, offers: ByNumber, rival_wins_ties: bool, found: list[Any]
    ) -> None:
        super().__init__(instance, offers, rival_wins_ties)
        self.shown, self.upper_bound, rows = found
        self.rules = rule_values(rows)
        self.rules_from_file = [key for key, _, is_from_file in rows if is_from_file]

    def __repr__(self) -> str:
        shown = {
            "replay": "replayed, with no bound shown",
            "bound": f"upper bound {self.upper_bound} proven",
            "optimal": "proven optimal",
        }[self.shown]
        rules = f", under {self.rules}" if self.rules else ""
        return f"<stackmst.Verdict: revenue {self.revenue}, profit {self.profit}, {shown}{rules}>"

    def _repr_html_(self) -> None:
        """A report would hide what was shown."""


def verify(
    game: Game | Result,
    solution: Result | Frame | Path | None = None,
    *,
    proof: Path | bytes | None = None,
    strict: bool = False,
    **options: Any,
) -> Verdict:
    """Check what a solution claims, as `stackmst verify` does, and say what was shown.

    The revenue and the profit are always checked. The upper bound, and so the status `optimal`, is
    checked only against a proof.

    Args:
        game: The game; or a result, which is then checked against its own instance.
        solution: A result, a frame of prices, or a solution file or price list.
        proof: What `solve(game, proof=path)` wrote; by default the `proof` of a result.
        strict: Reject a solution that brings a rule which the game lacks.
        options: The other flags of `stackmst verify`.

    Raises:
        VerificationError: A claim is false, or the proof does not show the bound.
    """
    if isinstance(game, Result) and solution is None:
        game, solution = game.instance, game
    if isinstance(solution, Result):
        proof = solution.proof if proof is None else proof
        solution = job("solve").render(solution.instance._network, solution._solution, "json")
    given = flags("verify", "verify", options | {"proof": proof, "strict": strict or None})
    instance, checker = as_instance(game, given), job("verify", given)
    with instance._labels.naming_errors():
        network, prices, *found = checker.verify(instance._network, as_input("solution", solution))
    rival_wins_ties = checker.text("ties") == "rival"
    return Verdict(Instance(instance._labels, network), list(zip(*prices)), rival_wins_ties, found)
