"""One table of cases gives the same results, notes and errors from the command and from Python."""

import json
import re
import warnings
from dataclasses import dataclass
from decimal import Decimal

import pandas as pd
import polars as pl
import pytest
from conftest import ROOT, command

import stackmst
from stackmst._errors import with_keywords

FOLDER = ROOT / "crates/stackmst-job/tests/doors"
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))
EXIT_CODES = {1: "rejected", 2: "input", 3: "unbounded"}
ERRORS = {
    stackmst.VerificationError: "rejected",
    stackmst.InputError: "input",
    stackmst.UnboundedError: "unbounded",
}
FIGURES = ("status", "stopped", "revenue", "profit", "upper_bound", "spent", "shown", "rules")
DOORS = {
    "path": str,
    "pandas": lambda path: pd.read_csv(path, keep_default_na=False, na_values=[""]),
    "polars": pl.read_csv,
    "arrow": lambda path: pl.read_csv(path).to_arrow(),
}


@dataclass
class Outcome:
    notes: list
    figures: dict | None = None
    prices: list | None = None
    kind: str | None = None
    error: str | None = None


def of_command(case):
    args = [case["task"], case["input"], *([case["prices"]] if "prices" in case else []), "--json"]
    for flag, value in case["options"].items():
        for item in value if isinstance(value, list) else [value]:
            args += [f"--{flag}"] if item is True else [f"--{flag}={item}"]
    run = command(*args)
    notes = [with_keywords(note) for note in re.findall(r"^note: (.*)", run.stderr, re.MULTILINE)]
    found = json.loads(run.stdout or "{}", parse_float=Decimal)
    if run.returncode:
        error = found.get("reason") or run.stderr.split("error: ", 1)[1].strip()
        return Outcome(notes, kind=EXIT_CODES[run.returncode], error=with_keywords(error))
    entries = found.get("prices") or found.get("edges", [])
    prices = [entry["price"] for entry in entries if entry.get("price") is not None]
    names = FIGURES if case["task"] == "verify" else FIGURES[:-1]
    return Outcome(notes, {name: found[name] for name in names if name in found}, prices)


def of_python(case, door, names):
    keywords = {flag.replace("-", "_"): value for flag, value in case["options"].items()}
    inputs = [door(case["input"]), *([case["prices"]] if "prices" in case else [])]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = getattr(stackmst, case["task"])(*inputs, **keywords)
        except stackmst.Error as error:
            outcome = Outcome([], kind=ERRORS[type(error)], error=str(error))
        else:
            prices = [] if case["task"] == "verify" else list(found.offers.values())
            outcome = Outcome([], {name: getattr(found, name) for name in names}, prices)
    outcome.notes = [str(warning.message) for warning in caught]
    return outcome


def cause(text, case):
    """Without the place, which each door names in its own terms."""
    if text is None:
        return None
    text = re.sub(
        rf"^({re.escape(case['input'])}: |frame: )?((line|row) \d+: |edge .*?: )?", "", text
    )
    text = re.sub(r"edge \d+: \S+ - \S+|\('.*?\d\)[,.]", "", text)
    return text.replace(":", "").split()


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case, monkeypatch):
    monkeypatch.chdir(FOLDER)
    expected = of_command(case)
    assert len(expected.notes) == len(case.get("notes", [])), expected.notes
    assert all(part in note for part, note in zip(case.get("notes", []), expected.notes))
    if "error" in case:
        assert expected.kind == case["error"]["kind"], expected
        assert with_keywords(case["error"]["text"]) in expected.error
    else:
        assert expected.error is None
        assert {name: str(expected.figures[name]) for name in case["expect"]} == case["expect"]

    for name, door in DOORS.items():
        found = of_python(case, door, expected.figures or ())
        assert (found.kind, found.figures) == (expected.kind, expected.figures), (name, found)
        assert found.prices == expected.prices, name
        assert cause(found.error, case) == cause(expected.error, case), name
        notes = [[cause(note, case) for note in outcome.notes] for outcome in (found, expected)]
        assert notes[0] == notes[1], name
        if name == "path" and expected.kind in ("input", "rejected"):
            assert found.error == expected.error
