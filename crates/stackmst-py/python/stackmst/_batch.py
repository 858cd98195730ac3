"""Solving many games, on this machine or on any executor."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InputError, Interrupted, require, warn
from ._instance import Game, Instance, as_instance
from ._job import Flag, Flags, Progress, Watcher, find, flags, job
from ._result import Result
from ._types import Path

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

    import pandas as pd

OF_ONE_GAME = ("start", "td", "checkpoint", "publish", "curve")
"""Options that name a file of one game, and so cannot serve a batch."""
FIGURES = ("status", "stopped", "revenue", "profit", "upper_bound", "gap")
STATISTICS = ("seconds", "engine", "width", "rows", "nodes", "threads")
EFFORT = ("work", "cpu_seconds", "root_bound", "cuts", "best_seconds")
COLUMNS = (*FIGURES, "vertices", "edges", *STATISTICS, "error", "result", *EFFORT)
COUNTS = ("vertices", "edges", "width", "rows", "nodes", "threads", "work", "cuts")
FLOATS = ("gap", "seconds", "cpu_seconds", "best_seconds")
AMOUNTS = ("revenue", "profit", "upper_bound", "root_bound")
SHARE_OF_A_DASK_WORKER = 0.6
"""Dask pauses a worker at 80% of its memory limit, and Python needs some of it too."""
QUIET_SECONDS = 2.0
"""A batch that takes less shows no progress."""


def _share(jobs: int | None) -> Flags:
    """The threads and memory of one of `jobs` solves on this machine; by default one per core."""
    jobs = jobs or _core.cores()
    memory = _core.default_memory_limit() // jobs
    if "distributed" in sys.modules:
        try:
            worker = sys.modules["distributed"].get_worker()
        except ValueError:
            pass  # Dask is imported, but does not run this job.
        else:
            if limit := worker.memory_manager.memory_limit:
                memory = min(memory, int(SHARE_OF_A_DASK_WORKER * limit / worker.state.nthreads))
    return [("threads", str(max(1, _core.cores() // jobs))), ("memory-limit", str(memory))]


def _solve(
    jobs: int | None, cancel: Flag | None, options: Flags, network: _core.Network
) -> tuple[_core.Solution, list[Progress], bytes | None]:
    """Runs on the executor. The user's nodes stay behind, so they need not pickle."""
    watcher = Watcher(cancel=cancel)
    (solution, proof, _), cut_short_by = job("solve", _share(jobs) + options, watcher).solve(
        network
    )
    if cut_short_by is not None:
        raise cut_short_by
    return solution, watcher.history, proof


def _row_of_error(error: BaseException) -> dict[str, Any]:
    return {"status": "error", "error": f"{type(error).__name__}: {error}"}


def _row(instance: Instance, ended: Future[Any]) -> dict[str, Any]:
    network = instance._network
    sizes = {"vertices": network.vertex_count, "edges": network.edge_count}
    try:
        solution, history, proof = ended.result()
    except Exception as error:  # noqa: BLE001 - any failure of a job is a row
        return sizes | _row_of_error(instance._labels.named(error))
    result = Result(instance, solution, history)
    result.proof = proof
    row = {name: result.stats.get(name) for name in (*STATISTICS, *EFFORT)}
    row |= {name: getattr(result, name) for name in FIGURES}
    root_bound = None if row["root_bound"] is None else Decimal(row["root_bound"])
    return sizes | row | {"root_bound": root_bound, "result": result, "proof": proof}


class _Meter:
    """Shows on standard error how far a long batch is."""

    def __init__(self) -> None:
        self._started = self._shown = time.monotonic()
        # A log keeps every line, while a terminal and a notebook overwrite theirs.
        self._overwrites = sys.stderr.isatty() or "ipykernel" in sys.modules
        self._open = False

    def __call__(self, done: int, total: int) -> None:
        now = time.monotonic()
        if now - self._shown >= QUIET_SECONDS or (done == total and self._open):
            self._shown, self._open = now, True
            line = f"{done} of {total} instances done, {now - self._started:.0f} s"
            end = "\r" if self._overwrites and done < total else "\n"
            print(line, end=end, file=sys.stderr, flush=True)


class _Batch:
    """The rows of a batch, and the jobs that are still to fill theirs."""

    def __init__(self, keys: list[Any], proof: Path | bool) -> None:
        self.keys, self.proof = keys, proof
        self.rows: list[dict[str, Any]] = [{"status": "cancelled"} for _ in keys]
        self.pending: dict[Future[Any], tuple[int, Instance]] = {}

    def submit(self, games: list[Game], options: Flags, send: Callable[..., Future[Any]]) -> None:
        for place, game in enumerate(games):
            try:
                instance = as_instance(game, options)
                self.pending[send(instance._network)] = place, instance
            except Exception as error:  # noqa: BLE001 - any failure of a job is a row
                self.rows[place] = _row_of_error(error)

    def collect(self, ended: Future[Any]) -> None:
        place, instance = self.pending[ended]
        row = self.rows[place] = _row(instance, ended)
        del self.pending[ended]
        if row.get("proof") is not None and not isinstance(self.proof, bool):
            path = os.path.join(self.proof, f"{place}.proof")
            try:
                _core.write_bytes(path, row["proof"])
            except OSError as error:
                warn(f"the proof of {self.keys[place]!r} stays in memory: {error}", RuntimeWarning)
            else:
                row["proof"], row["result"].proof = path, None

    def wait(self, progress: Callable[[int, int], object]) -> None:
        ended: SimpleQueue[Future[Any]] = SimpleQueue()
        for future in list(self.pending):
            future.add_done_callback(ended.put)
        while True:
            progress(len(self.rows) - len(self.pending), len(self.rows))
            if not self.pending:
                return
            try:
                self.collect(ended.get(timeout=QUIET_SECONDS))
            except Empty:
                pass

    def frame(self, has_keys: bool, exact: bool) -> pd.DataFrame:
        import pandas as pd

        names = [name for name in COLUMNS if exact or name != "result"]
        names += ["proof"] if self.proof else []
        cells = {name: [row.get(name) for row in self.rows] for name in names}
        floats = FLOATS if exact else (*FLOATS, *AMOUNTS)
        types = dict.fromkeys(COUNTS, "Int64") | dict.fromkeys(floats, "float64")
        frame = pd.DataFrame(cells, dtype=object).astype(types)
        return frame.set_axis(pd.Index(self.keys)) if has_keys else frame


def solve_many(
    instances: Iterable[Game] | Mapping[Any, Game],
    executor: Executor | None = None,
    *,
    jobs: int | None = None,
    progress: bool | Callable[[int, int], object] = True,
    proof: Path | bool | None = None,
    exact: bool = True,
    **settings: Any,
) -> pd.DataFrame:
    """Solve a batch, and return a frame with a row for each game, in input order.

    Its columns are `status`, `stopped`, `revenue`, `profit`, `upper_bound`, `gap`, the sizes, the
    main statistics, `error`, and the whole `result`. A game that fails has the status `error`.

    Args:
        instances: Games as `solve` takes them. The keys of a mapping become the frame's index.
        executor: Any `concurrent.futures` executor, or a Dask client. It is left running. By
            default, threads on this machine's cores. Files are read here, not by the executor.
        jobs: How many solves share a machine; by default one for each core. Each gets its share
            of the threads and the memory, unless `threads` or `memory_limit` is given.
        progress: Whether a long batch reports on standard error; or a function, which is called
            with the games done and all games.
        proof: True keeps each game's proof in its result and in the column `proof`. A folder gets
            them as `0.proof`, `1.proof` and so on, by position, and the column has the paths.
        exact: If False, amounts are floats and there is no `result`, so that `describe`, `plot`
            and `to_parquet` work.
        settings: The limits, rules and reading flags of `solve`, for each game.

    Raises:
        InputError: A setting is not valid.
        Interrupted: On Ctrl-C. Its `result` is the frame so far, with the status `cancelled` for
            the games that have no answer.
    """
    require("pandas", "solve_many")
    from concurrent.futures import ThreadPoolExecutor

    for keyword in settings.keys() & set(OF_ONE_GAME):
        raise TypeError(f"solve_many() takes no setting {keyword!r}: it is for one game")
    options = flags("solve", "solve_many", settings)
    # A path, a frame and a graph can be iterated too, and would give a row for each of their parts.
    if isinstance(instances, str) or hasattr(instances, "columns") or hasattr(instances, "edges"):
        raise TypeError("solve_many() takes a list of games; solve() takes one")
    if jobs is not None and jobs < 1:
        raise InputError("jobs must be 1 or more")
    threads = int(job("solve", options).text("threads") or 1)
    # The games arrive under their rules, so the executor needs no other input.
    limits = [item for item in options if item[0] == "config" or not find("inspect", item[0])]
    limits += [("kept proof", "")] if proof else []
    if proof and proof is not True:
        os.makedirs(proof, exist_ok=True)
    has_keys = isinstance(instances, Mapping)
    games = list(instances.values() if isinstance(instances, Mapping) else instances)

    cancel = None
    if executor is None:
        jobs = max(1, min(jobs or _core.cores() // threads, len(games)))
        pool: Executor = ThreadPoolExecutor(jobs)
        cancel = threading.Event()
    else:
        pool = executor.get_executor(pure=False) if hasattr(executor, "get_executor") else executor

    batch = _Batch(list(instances if has_keys else range(len(games))), proof or False)
    try:
        batch.submit(games, options, lambda game: pool.submit(_solve, jobs, cancel, limits, game))
        batch.wait(progress if callable(progress) else _Meter() if progress else lambda *_: None)
    except KeyboardInterrupt:
        _stop(batch, cancel)
        raise Interrupted("the rows so far are in .result", batch.frame(has_keys, exact)) from None
    except BaseException:
        _stop(batch, cancel)
        raise
    finally:
        if executor is None:
            pool.shutdown(wait=False)
    return batch.frame(has_keys, exact)


def _stop(batch: _Batch, cancel: threading.Event | None) -> None:
    """Drop the jobs that wait. Those that run here end at once, with their best answers."""
    started = [future for future in batch.pending if not future.cancel()]
    if cancel is not None:
        cancel.set()
    for future in started:
        if cancel is not None or future.done():
            batch.collect(future)
