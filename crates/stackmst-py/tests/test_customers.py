"""Several customers, and circuits. The shared cases hold the flags against the command."""

import pickle

import pandas as pd
import polars as pl
import pytest

import stackmst
from stackmst import InputError, Instance, UnboundedError, replay, solve

AB, BC = (1, 2, "b"), (2, 3, "b")
TABLE = {"customer": ["Bank", "Shop", "Shop"], "site": [None, 2, 3], "weight": [2, 1, None]}
TABLE |= {"discount": [None, 20, None]}


@pytest.fixture
def market(triangle):
    triangle.remove_edge(1, 3)
    return Instance.from_networkx(triangle, customers=pd.DataFrame(TABLE))


def test_each_customer_has_a_bill(market):
    result = pickle.loads(pickle.dumps(solve(market, proof=True)))
    assert (result.prices, result.profit) == ({AB: 3, BC: 8}, 30)
    assert result.instance.customers == ["Bank", "Shop"]
    assert result.customers == {
        "Bank": (2, 11, 11, [AB, BC], [], 0, 13),
        "Shop": (1, 8, 8, [BC], [], 0, 8),
    }
    assert stackmst.verify(result).shown == "optimal" and solve(result.instance).profit == 30
    assert "Shop" in result.report().html()
    assert stackmst.solve_many([market], exact=False)["profit"][0] == 30


def test_any_prices_are_replayed_for_every_customer(market):
    found = replay(market, {AB: 3, BC: 10})
    assert found.revenue == 26 and found.bought == [AB, (2, 3, "r"), BC]
    assert found.customers["Shop"] == (1, 0, 0, [], [(2, 3, "r")], 8, None)
    assert replay(market, {BC: 8}, fall=10).revenue == 16
    assert replay(market.replace(today={BC: 7})).revenue == 21


def test_an_instance_takes_customers_and_gives_them_up(market):
    plain = market.replace(customers=None)
    assert (plain.customers, solve(plain).profit, solve(plain).customers) == ([], 13, {})
    assert solve(plain, customers=pl.DataFrame(TABLE)).profit == 30
    assert solve(market, customers={"All": [], "Two": [2, 3]}).profit == 23
    with pytest.raises(InputError, match='customers: row 1: the network has no site "9"'):
        plain.replace(customers={"Bank": [1, 9]})


def test_an_edge_without_a_rival_names_its_customer(triangle):
    with pytest.raises(UnboundedError, match=r'customer "Ends".*\(1, 3, .b.\)') as caught:
        solve(triangle, customers={"Ends": [1, 3]})
    assert caught.value.edges == [(1, 3, "b")]


def test_circuits_have_routes_over_the_users_nodes(triangle):
    tender = {"customers": {"Ends": [1, 3]}, "circuits": True}
    triangle.remove_edge(1, 3)
    links = Instance.from_networkx(triangle)
    for game in (triangle, links, links.to_pandas()):
        result = pickle.loads(pickle.dumps(solve(game, **tender)))
        ((circuit, price),) = result.prices.items()
        assert (circuit[:2], price, result.instance.routes[circuit]) == ((1, 3), 13, [1, 2, 3])
        assert result.to_pandas()["route"].tolist() == ["1 - 2 - 3"]
        assert solve(result.instance, undercut=1).prices == {circuit: 12}


def test_what_is_for_one_customer_says_so(tmp_path, market):
    for call in (
        lambda: market.write(tmp_path / "model.lp"),
        lambda: stackmst.price_forest(market, [AB]),
        lambda: stackmst.best_single_price(market),
        lambda: solve(market).review(),
    ):
        with pytest.raises(InputError, match="customers="):
            call()
    assert solve(market).rivals == {}
