"""The package's exceptions and warnings."""

import importlib
import os
import re
import sys
import warnings
from collections.abc import Sequence
from typing import Any


class Error(Exception):
    """The base of this package's errors."""

    _numbers: Sequence[int] = ()
    """The edges that the message has by number, until `Labels.named` gives them their names."""


class InputError(Error, ValueError):
    """An instance, a price or a setting is not valid. The message names the place and the cause."""


class UnboundedError(Error, ValueError):
    """No red path joins the ends of some blue `edges`, so their prices have no bound."""

    def __init__(self, message: str, edges: Sequence[Any] = ()) -> None:
        super().__init__(message)
        self.edges = list(edges)


class VerificationError(Error):
    """A claim of a solution file is false, or a proof does not show it."""


class InternalError(Error, RuntimeError):
    """A bug in stackmst. The interpreter and all instances are unharmed."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended the work. `result` is what the call would have returned at that moment."""

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result


class InputWarning(UserWarning):
    """A reader assumed something, or left something out."""


def with_keywords(message: str) -> str:
    """A job's message, with `cost_column=` where it has the flag `--cost-column`."""
    quote_or_flag = r'"(?:[^"\\]|\\.)*"|(?<![\w-])--([a-z][a-z-]*)(?: (?=["A-Z]))?'
    return re.sub(
        quote_or_flag, lambda hit: hit[1].replace("-", "_") + "=" if hit[1] else hit[0], message
    )


def of_job(kind: str, text: str, edges: list[int], code: int | None, file: str | None) -> Exception:
    """The exception for an error of the native part. `code` is the system's, for that `file`."""
    if kind == "io":
        return OSError(text) if code is None else OSError(code, os.strerror(code), file)
    if kind == "memory":
        return MemoryError(text)
    kinds = {"input": InputError, "rejected": VerificationError, "unbounded": UnboundedError}
    error: Error = kinds[kind](with_keywords(text))
    error._numbers = edges
    return error


def warn(text: str, category: type[Warning]) -> None:
    """Warn at the line that called this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, category, stacklevel=level)


def require(package: str, feature: str) -> None:
    """Raise an ImportError that says what to install, if an optional package is missing."""
    try:
        importlib.import_module(package)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f"{feature} needs {package}: pip install {package}", name=package
        ) from error
