"""Solving one game."""

from __future__ import annotations

import json
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from ._errors import Interrupted, warn
from ._explanation import Explanation
from ._instance import Game, Instance, as_instance
from ._job import Flag, Flags, Progress, Watcher, flags, job
from ._pricing import Prices, numbered_prices
from ._result import Result
from ._structure import Decomposition, numbered_bags
from ._types import Amount, Path

if TYPE_CHECKING:
    import networkx as nx

Answer = TypeVar("Answer", bound=Result)


def prepare(task: str, game: Game, keywords: dict[str, Any]) -> tuple[Instance, Flags]:
    """The instance under its rules, and all options as the native part takes them."""
    tree = keywords.pop("decomposition", None)
    start = keywords.pop("start") if not _is_path(keywords.get("start", "")) else None
    keeps_proof = (
        task == "solve" and isinstance(keywords.get("proof"), bool) and keywords.pop("proof")
    )
    options = flags(task, task, keywords)
    instance = as_instance(game, options)
    if start is not None:
        options.append(("start prices", numbered_prices(instance, start, options)))
    if tree is not None:
        options.append(("bags", numbered_bags(instance.nodes, tree)))
    return instance, [*options, ("kept proof", "")] if keeps_proof else options


def _is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _finish(
    answer: Answer, unsaved: list[str], watcher: Watcher, cut_short_by: BaseException | None
) -> Answer:
    if isinstance(cut_short_by, KeyboardInterrupt):
        raise Interrupted(f"the best answer so far is in .result: {answer}", answer) from None
    if cut_short_by is not None:
        raise cut_short_by
    for failure in unsaved:
        warn(failure, RuntimeWarning)
    if watcher.on_progress is not None:
        watcher.on_progress(answer.history[-1])
    return answer


def solve(
    game: Game,
    *,
    time_limit: float | None = None,
    gap: float | None = None,
    threads: int | None = None,
    memory_limit: float | str | None = None,
    engine: str | None = None,
    max_price: Amount | None = None,
    undercut: Amount | None = None,
    start: Prices | None = None,
    decomposition: Decomposition | nx.Graph[Any] | None = None,
    checkpoint: Path | None = None,
    proof: Path | bool | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    cancel: Flag | None = None,
    **options: Any,
) -> Result:
    """Find the prices that earn the most, and prove it, unless a limit stops the search first.

    Other Python threads run meanwhile.

    Args:
        game: An `Instance`, a networkx graph, a frame, or the path of a file.
        time_limit: Stop after this many seconds, with the best prices so far and a bound.
        gap: Stop once the profit is within this many percent of the bound.
        threads: By default one for each core. A completed solve does not depend on it.
        memory_limit: In bytes, or as text such as "2G". By default, from what the machine has free.
        engine: auto, the default; or fixed-price, lazy-price, i-matrix, series-parallel or
            exhaustive.
        max_price: As in `Instance.replace`.
        undercut: As in `Instance.replace`.
        start: Prices to start from, as `replay` takes them. The result earns no less.
        decomposition: One from `decompose`; or a tree whose nodes are frozensets of the game's
            nodes, as `networkx.approximation.treewidth_min_fill_in` returns it.
        checkpoint: A file in which to keep the best answer so far. `start` takes it.
        proof: A file for a proof of the upper bound, which `verify` checks; or True, to keep it
            in the result.
        on_progress: Called on this thread with a `Progress`, about ten times a second and at the
            end. If it raises, the solve stops and the exception reaches the caller.
        cancel: A `threading.Event`. Once it is set, the solve returns its best answer so far.
        options: Any other flag of `stackmst solve`, such as `price_step=5`, `config=path`, or
            `work_limit=10**8`, which stops at the same answer on any machine. Unless the game is
            an `Instance`, also those that `read` takes.

    Raises:
        InputError: The game or a setting is not valid, or the engine does not apply.
        UnboundedError: No red path joins the ends of some blue edge. Set `max_price`.
        Interrupted: On Ctrl-C. It is a KeyboardInterrupt, whose `result` is the best so far.

    Warns:
        RuntimeWarning: A file could not be written after all. The result is still returned.
    """
    options |= {"time_limit": time_limit, "gap": gap, "threads": threads}
    options |= {"memory_limit": memory_limit, "engine": engine, "decomposition": decomposition}
    options |= {"max_price": max_price, "undercut": undercut, "start": start}
    instance, given = prepare("solve", game, options | {"checkpoint": checkpoint, "proof": proof})
    watcher = Watcher(on_progress, cancel)
    with instance._labels.naming_errors():
        (solution, kept, unsaved), cut_short_by = job("solve", given, watcher).solve(
            instance._network
        )
    result = Result(instance, solution, watcher.history)
    result.proof = kept
    return _finish(result, unsaved, watcher, cut_short_by)


def explain(
    game: Game,
    *,
    cut: Amount | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    cancel: Flag | None = None,
    **settings: Any,
) -> Explanation:
    """Solve, and find what each blue edge is worth and what each competitor's price cut costs.

    The figures are exact solves of the changed games. `cut` is the percentage by which a red cost
    falls, by default 10. The other arguments and the errors are those of `solve`, which has `proof`
    besides; its limits hold for all the work together.
    """
    if settings.pop("proof", None) is not None:
        raise TypeError("explain() writes no proof; solve() does")
    instance, given = prepare("explain", game, settings | {"cut": cut})
    watcher = Watcher(on_progress, cancel)
    with instance._labels.naming_errors():
        (found, unsaved), cut_short_by = job("explain", given, watcher).explain(instance._network)
    return _finish(Explanation(instance, found, watcher.history), unsaved, watcher, cut_short_by)


def inspect(game: Game, **options: Any) -> dict[str, Any]:
    """What a solve would face: sizes before and after presolve, `width`, and the first `engine`.

    The `options` are those of `read`.
    """
    instance = as_instance(game, flags("inspect", "inspect", options))
    with instance._labels.naming_errors():
        rows = json.loads(job("inspect").inspect(instance._network))
    return {key: value for key, _, value in rows}
