"""Price rules and the budget. The shared cases hold each flag against the command."""

import pickle
from decimal import Decimal

import pandas as pd
import pytest

import stackmst
from stackmst import InputError, Instance, InstanceBuilder, VerificationError, replay, solve

AB, BC, AC = (1, 2, "b"), (2, 3, "b"), (1, 3, "b")


@pytest.fixture
def plain(triangle):
    return Instance.from_networkx(triangle)


@pytest.mark.parametrize(
    "rules, prices, binding",
    [
        ({"undercut": "10%"}, {AB: "2.7", BC: "9"}, "rival"),
        ({"price_step": 4}, {BC: "8"}, "step"),
        ({"price_menu": [2, 7.5]}, {AB: "2", BC: "7.5"}, "menu"),
        ({"caps": {BC: 8}}, {AB: "3", BC: "8"}, "cap"),
        ({"floors": {AB: 4}}, {BC: "10"}, "rival"),
        ({"contracts": {BC: 5}}, {AB: "3", BC: "5"}, "contract"),
        ({"today": {BC: 5}, "max_rise": 10}, {AB: "3", BC: "5.5"}, "max-rise"),
        ({"build_costs": {AB: 5, BC: 4, AC: 9}, "budget": 8}, {BC: "10"}, "rival"),
    ],
)
def test_a_rule_is_solved_proven_and_pickled(plain, rules, prices, binding):
    # The floor leaves one way to reach node 3, and so one best list.
    instance = plain.replace(floors={AC: 11}).replace(**rules)
    result = pickle.loads(pickle.dumps(solve(instance, proof=True)))
    paid = {edge: price for edge, price in result.prices.items() if price}
    assert paid == {edge: Decimal(price) for edge, price in prices.items()}
    assert result.binding[BC] == binding and result.rivals[BC] == (2, 3, "r")
    verdict = stackmst.verify(result, strict=True)
    assert (verdict.shown, verdict.rules) == ("optimal", instance.rules)
    assert result.instance.to_pandas().equals(instance.to_pandas())
    assert plain.rules == {}


def test_none_removes_a_rule(plain):
    ruled = plain.replace(undercut="5%", price_step=2, caps={BC: 1, AC: 1})
    assert set(ruled.rules) == {"undercut_percent", "price_step", "caps"}
    freed = ruled.replace(undercut=None, price_step=None, caps={BC: None})
    assert freed.rules == {"caps": {"edges": 1, "total": 1}} and solve(freed).revenue == 13


def test_an_edge_that_must_be_on_offer_has_a_price_though_it_is_not_bought():
    builder = InstanceBuilder()
    builder.add_red("a", "b", 10)
    cheap = builder.add_blue("a", "b")
    dear = builder.add_blue("a", "b", own_cost=3, cap=7, must_offer=True, id="L2")
    found = stackmst.explain(builder.build())
    assert (found.prices, found.offers) == ({cheap: 7}, {cheap: 7, dear: 7})
    assert (found.binding[cheap], found.rivals[cheap]) == ("own-offer", dear)
    assert (found.worth[dear], found.rule_costs["must-offer"]) == (-3, 3)
    assert replay(found.instance, found).offers == found.offers
    assert found.instance.to_pandas()["id"][2] == "L2"
    with pytest.raises(VerificationError, match="offer"):
        stackmst.verify(found.instance, pd.DataFrame({"edge": [1], "price": [9]}))
    with pytest.raises(TypeError, match="ceiling"):
        builder.add_blue("a", "b", ceiling=1)


def test_rules_that_clash_name_their_edge(plain):
    with pytest.raises(InputError, match=r"edge \(2, 3, 'b'\).*floor"):
        solve(plain.replace(caps={BC: 4}, floors={BC: 5}))
    with pytest.raises(InputError, match=r"edge \(1, 2, 'r'\): it is not blue"):
        plain.replace(caps={(1, 2, "r"): 4})
    with pytest.raises(InputError, match="budget= needs build costs"):
        solve(plain, budget=5)
    with pytest.raises(InputError, match="price_menu"):
        solve(plain, price_menu=[])
    with pytest.raises(InputError, match="price rules"):
        stackmst.best_single_price(plain.replace(price_step=1))


def test_a_list_is_reviewed_edge_by_edge(plain):
    prices = {AB: 3, BC: 9.5}
    table = replay(plain, prices, fall=10).review().set_index(["u", "v", "key"])
    assert table.loc[BC, ["won", "rival", "winning_price"]].tolist() == [False, (2, 3, "r"), 9]
    assert replay(plain, prices).review(exact=False)["won"].tolist() == [True, False, True]


def test_an_assessment_has_the_fragility_and_the_curve(plain):
    result = solve(plain.replace(build_costs={AB: 5, BC: 4, AC: 9}, budget=8))
    before, found = result.report().html(), result.assess()
    assert result.spent == 4 and found.fragility[10] == (0, 9)
    assert [point[:2] for point in found.curve] == [(0, 0), (4, 10), (9, 13)]
    assert len(result.report().html()) > len(before)
    assert stackmst.explain(plain).assess().curve == []


def test_one_owners_cut(triangle):
    triangle.edges[2, 3, "r"]["color"] = "Radio"
    found = stackmst.explain(triangle, red=["red", "Radio"], cut_owner="Radio", cut=50)
    assert pickle.loads(pickle.dumps(found)).owner_cut == (3, 8)


def test_a_published_list_has_no_costs(tmp_path, triangle):
    result = solve(triangle, own_cost="own", publish=tmp_path / "first.csv")
    result.publish(tmp_path / "second.csv")
    assert (tmp_path / "first.csv").read_text() == (tmp_path / "second.csv").read_text()
    assert pd.read_csv(tmp_path / "first.csv").to_dict("list") == {
        "u": [2],
        "v": [3],
        "price": [10],
    }


def test_a_work_limit_stops_at_one_answer(endless):
    table = stackmst.solve_many([endless] * 2, work_limit=200_000)
    alone = solve(endless, work_limit=2e5, threads=2)
    assert set(table["stopped"]) == {alone.stopped} == {"work-limit"}
    assert all(result.prices == alone.prices for result in table["result"])
    assert set(table["work"]) == {alone.stats["work"]} and (table["cpu_seconds"] > 0).all()
