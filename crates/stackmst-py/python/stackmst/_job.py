"""Keywords as the options of a job, and who listens while it runs."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from typing import Any, NamedTuple, Protocol, TypeAlias

from . import _core
from ._errors import InputWarning, warn, with_keywords
from ._tables import as_input

MOST_BYTES = 2**63

Flags: TypeAlias = list[tuple[str, Any]]
"""Options by the names of the command's flags, each with its text or its input."""


class Option(NamedTuple):
    """A row of the table from which the command has its flags."""

    flag: str
    kind: str
    is_reading: bool
    """Whether only the reader of a network takes it."""


def find(task: str, keyword: str) -> Option | None:
    """The option of `task` for a keyword, which may leave out `_column`."""
    found = _core.find_option(task, keyword) or _core.find_option(task, f"{keyword}_column")
    return None if found is None else Option(*found)


def _texts(keyword: str, kind: str, value: Any) -> list[Any]:
    """What the flag would be given, once for each time that it would stand."""
    if kind in ("input", "output"):
        return [as_input(keyword, value)]
    if isinstance(value, str):
        if kind == "count":
            raise TypeError(f"{keyword} must be a whole number, not text")
        return [value]
    if kind in ("texts", "columns", "amounts") and isinstance(value, Collection):
        items = [text for item in value for text in _texts(keyword, f"one of {kind}", item)]
        return [",".join(items)] if kind == "amounts" else items
    if kind == "switch":
        return [str(bool(value))]
    if kind == "duration" and value == math.inf:
        return []
    if kind == "size" and value >= 0:
        return [str(int(min(value, MOST_BYTES)))]
    # A reader prints the cell 1.0 as 1, and a word must match that.
    is_whole = kind.endswith("texts") and isinstance(value, float) and value.is_integer()
    return [str(int(value) if is_whole else value)]


def flags(task: str, caller: str, keywords: Mapping[str, Any]) -> Flags:
    """The keywords of the function `caller` that are not None."""
    found: Flags = []
    for keyword, value in keywords.items():
        option = find(task, keyword)
        if option is None:
            raise TypeError(f"{caller}() takes no keyword {keyword!r}")
        if value is not None:
            found += [(option.flag, text) for text in _texts(keyword, option.kind, value)]
    return found


class Progress(NamedTuple):
    """Where a solve stands."""

    seconds: float
    """Since its start."""
    profit: Decimal
    """The best so far. Without own costs it is the revenue."""
    upper_bound: Decimal
    """No prices earn more."""
    gap: float
    """(upper_bound - profit) / upper_bound, in percent."""
    phase: str
    """`tables`, `heuristics`, `bound`, `branching`, or at last `done`."""
    questions: tuple[int, int] | None = None
    """In `explain`, how many what-ifs are answered, and how many there are."""


class Flag(Protocol):
    """Such as a `threading.Event`."""

    def is_set(self) -> bool: ...


class Watcher:
    """Follows a job. The native part calls it, always on the thread that began the job."""

    def __init__(
        self,
        on_progress: Callable[[Progress], object] | None = None,
        cancel: Flag | None = None,
        *,
        reword: Callable[[str], str] = str,
    ) -> None:
        """`reword` puts the user's own name for the place into a note."""
        self.history: list[Progress] = []
        self.on_progress = on_progress
        self._cancel = cancel
        self._reword = reword
        self._news: Progress | None = None

    def record(self, *figures: Any) -> None:
        news = self._news = Progress(*figures)
        last = self.history[-1] if self.history else None
        if last is None or (last.profit, last.upper_bound) != (news.profit, news.upper_bound):
            self.history.append(news)

    def note(self, text: str, is_failure: bool) -> None:
        warn(self._reword(with_keywords(text)), RuntimeWarning if is_failure else InputWarning)

    def wake(self) -> bool:
        """Report the latest progress alone, so that a slow callback never falls behind.

        Returns whether the solve should stop.
        """
        news, self._news = self._news, None
        if news is not None and self.on_progress is not None:
            self.on_progress(news)
        return self._cancel is not None and self._cancel.is_set()


def job(task: str, options: Flags | None = None, watcher: Watcher | None = None) -> _core.Job:
    """A job under those of the options that `task` has."""
    return _core.Job(task, options or [], watcher or Watcher())
