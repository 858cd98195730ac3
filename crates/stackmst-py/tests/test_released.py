"""Programs and pickles of the release 14c0205 keep working. Its files in `released/` never change."""

import functools
import inspect
import json
import pickle
from decimal import Decimal
from pathlib import Path

import pytest

import stackmst

FOLDER = Path(__file__).with_name("released")
API = json.loads((FOLDER / "14c0205.json").read_text(encoding="utf-8"))
"""Each public name. A function has its parameters: name, kind, and whether there is a default."""


@pytest.mark.parametrize("name", API)
def test_a_name_still_takes_its_calls(name):
    found = functools.reduce(getattr, name.split("."), stackmst)
    if API[name] is None:
        return
    signature = inspect.signature(found)
    named = [parameter for parameter in API[name] if not parameter[1].startswith("VAR_")]
    by_place = [own for own, kind, _ in named if kind != "KEYWORD_ONLY"]
    assert list(signature.parameters)[: len(by_place)] == by_place
    signature.bind(**{own: None for own, _, _ in named})
    signature.bind(**{own: None for own, _, has_default in named if not has_default})
    kinds = {parameter.kind.name for parameter in signature.parameters.values()}
    assert {kind for _, kind, _ in API[name] if kind.startswith("VAR_")} <= kinds


def test_its_pickles_open_whole():
    old = pickle.loads((FOLDER / "14c0205.pickle").read_bytes())
    instance = old["instance"]
    assert (instance.max_price, instance.undercut) == (9, Decimal("0.5"))
    assert instance.positions()[2] == (1 / 3, 2)
    assert stackmst.replay(instance).profit == old["replay"].profit == 3
    for result in (old["result"], old["used"], old["explanation"], stackmst.solve(instance)):
        assert (result.status, result.profit) == ("optimal", Decimal("6.5"))
        assert result.prices == result.offers == {(2, 3, "b"): Decimal("8.5")}
        assert result.history[-1].phase == "done" and result.stats["engine"] and result.spent == 0
        assert "Them" in result.report().html() and len(result.to_pandas()) >= 3
        assert stackmst.verify(result).shown == "replay"
    assert old["explanation"].worth[2, 3, "b"] == 3
    assert (old["single"].profit, old["plain"].revenue) == (Decimal("6.5"), 17)
