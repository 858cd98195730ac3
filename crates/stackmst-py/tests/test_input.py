import copy
import pickle
import subprocess
import sys
from decimal import Decimal
from itertools import pairwise

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import stackmst
from stackmst import InputError, Instance, InstanceBuilder, UnboundedError, solve


def pair(cost, u="a", v="b"):
    graph = nx.MultiGraph()
    graph.add_edge(u, v, color="red", cost=cost)
    graph.add_edge(u, v, color="blue")
    return graph


@pytest.mark.filterwarnings("ignore::stackmst.InputWarning")
def test_every_way_in_reaches_the_known_optimum(known):
    path, max_price, optimum = known
    instance = stackmst.read(path, max_price=max_price)
    assert solve(instance).revenue == Decimal(optimum)
    for game in (instance.to_networkx(), instance.to_pandas(), pd.read_csv(path, dtype=str)):
        result = solve(game, max_price=max_price)
        assert (result.status, result.revenue) == ("optimal", Decimal(optimum))


@pytest.mark.parametrize(
    "cost, exact",
    [
        (7, "7"),
        (2**70, str(2**70)),
        (0.1, "0.1"),
        (0.1 + 0.2, "0.30000000000000004"),
        (1e22, "1e22"),
        (Decimal("1.50"), "1.5"),
        (Decimal("1E+3"), "1000"),
        (" 12.5 ", "12.5"),
        (np.int8(5), "5"),
        (np.uint64(2**63), str(2**63)),
        (np.float32(0.1), "0.1"),
        (np.float64(2.5), "2.5"),
    ],
)
def test_a_cost_is_taken_as_it_prints(cost, exact):
    assert solve(pair(cost)).prices == {("a", "b", 1): Decimal(exact)}


@pytest.mark.parametrize(
    "cost, cause",
    [
        (None, "has no cost"),
        (float("nan"), "has no cost"),
        (pd.NA, "has no cost"),
        (-1, "is negative"),
        (float("inf"), "is infinite"),
        (True, "is not a number"),
        ("one", "is not a number"),
        ([1], "is not a number"),
        (10**40, "digits"),
    ],
)
def test_a_bad_cost_names_its_edge(cost, cause):
    with pytest.raises(InputError, match=rf"edge \('a', 'b', 0\): .*{cause}"):
        solve(pair(cost))


def test_nodes_come_back_as_they_were_even_if_they_print_alike():
    nodes = [1, "1", (0, 1), frozenset({2}), object(), 2.5, "\ud800"]
    graph = nx.MultiGraph()
    for u, v in pairwise(nodes):
        graph.update(pair(4, u, v))
    with pytest.warns(stackmst.InputWarning, match="1 and '1' are two nodes"):
        result = solve(graph)
    assert result.revenue == 24
    assert all(ours is theirs for ours, theirs in zip(result.instance.nodes, nodes, strict=True))
    assert all(graph.edges[edge]["color"] == "blue" for edge in result.prices)
    assert [type(node) for node in result.to_pandas()["u"]] == [type(n) for n in nodes[:-1]]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_each_kind_of_graph_keeps_its_kind_and_is_not_changed(kind):
    graph = kind()
    graph.add_node("alone")
    graph.add_edges_from([(0, 1), (1, 2)], colour="Red", weight=5)
    graph.add_edge(0, 2, colour="BLUE ")
    before = copy.deepcopy(graph)
    with pytest.warns(stackmst.InputWarning, match="2 components"):
        result = solve(nx.freeze(graph))
    assert result.prices == {((0, 2, 0) if graph.is_multigraph() else (0, 2)): 5}
    assert type(result.to_networkx()) is kind
    assert list(result.to_networkx().edges) == list(graph.edges)
    assert graph.adj == before.adj


def test_a_frame_with_the_users_own_names():
    frame = pd.DataFrame(
        {
            "A": [1, 2, 1, 2],
            "B": [2, 3.5, 2, 3.5],
            "owner": pd.Categorical(["Copper", "Radio", "us", "Us"]),
            "tariff": np.array([0.1, 0.7, 0.05, 0.2], dtype=np.float32),
            "own": [None, None, 0.2, None],
        },
        index=["c1", "c2", "n1", "n2"],
    )
    before = frame.copy()
    names = {"u": "A", "v": "B", "color": "owner", "cost": "tariff", "blue": "Us"}
    with pytest.warns(stackmst.InputWarning, match="the red owners are"):
        instance = Instance.from_pandas(
            frame, **names, others_red=True, own_cost="own", today="tariff"
        )
    result = solve(instance)
    assert result.prices == {(2, 3.5, "n2"): Decimal("0.7")}
    assert type(instance.nodes[0]) is int
    assert stackmst.replay(instance).profit == Decimal("0.05")
    assert "Radio asks 0.7" in result.report().html()
    pd.testing.assert_frame_equal(frame, before)
    with pytest.raises(InputError, match="row 'c2': the colour .Radio. is neither"):
        Instance.from_pandas(frame, **names, red=("Copper", "Tin"))


@pytest.mark.parametrize("dtype", ["Int64", "Float32", "float32", "object", "string", "category"])
def test_a_cost_column_of_any_type(dtype):
    costs = pd.Series([3, None], dtype=object).astype(dtype)
    frame = pd.DataFrame({"source": "a", "target": "b", "Color": ["red", "blue"], "cost": costs})
    assert solve(frame).prices == {("a", "b", 1): 3}


@pytest.mark.parametrize(
    "change, message",
    [
        (lambda frame: frame.drop(columns="cost"), 'has no "cost"'),
        (lambda frame: frame.assign(v=["b", None]), "row 1: an end of the edge has no name"),
        (lambda frame: frame.assign(u=[["a"], "a"]), "must be hashable"),
        (lambda frame: frame.assign(color=["red", None]), "row 1: the edge has no colour"),
        (lambda frame: frame.assign(color="red"), "row 1: a red edge has no cost"),
        (lambda frame: pd.concat([frame, frame["u"]], axis=1), 'both "u" and "u"'),
        (lambda frame: frame[:0], "no edges"),
    ],
)
def test_a_bad_frame_is_refused(change, message):
    frame = pd.DataFrame({"u": "a", "v": "b", "color": ["red", "blue"], "cost": [1, None]})
    with pytest.raises(InputError, match=message):
        solve(change(frame))


def test_edges_one_by_one():
    builder = InstanceBuilder()
    with pytest.raises(InputError, match="no edges"):
        builder.build()
    builder.add_red((0, 0), (0, 1), "10")
    dear, cheap = (builder.add_blue((0, 0), (0, 1), own_cost=cost) for cost in (6, 1))
    result = solve(builder.build(undercut=0.5))
    assert (result.prices, result.profit) == ({cheap: Decimal("9.5")}, Decimal("8.5"))
    assert list(solve(result.instance.replace(own_costs={dear: 0})).prices) == [dear]
    builder.add_blue(1, 2, today=-3)
    with pytest.raises(InputError, match=r"edge \(1, 2, 3\): the price .* is negative"):
        builder.build()


def test_unbounded_revenue_names_its_edges():
    graph = pair(1)
    graph.add_edge("b", 7, "new", color="blue")
    with pytest.raises(UnboundedError, match=r"\('b', 7, 'new'\).*max_price") as caught:
        solve(graph)
    assert pickle.loads(pickle.dumps(caught.value)).edges == [("b", 7, "new")]
    assert solve(graph, max_price=5).revenue == 6


def test_files_are_read_with_the_commands_flags(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text("A;B;Owner;Price;Id\nx;y;Them;1,5;L1\nx;y;Us;;L2\ny;y;Us;;L3\n")
    flags = {"u_column": "A", "v_column": "B", "color_column": "Owner", "keep_column": ["Id"]}
    with pytest.warns(stackmst.InputWarning, match="the red owners are|1 loop"):
        instance = stackmst.read(path, **flags, blue="Us", others_red=True)
    table = solve(pickle.loads(pickle.dumps(instance))).to_pandas()
    assert table.set_index("Id")["price"].to_dict() == {"L2": Decimal("1.5"), "L3": None}
    with pytest.raises(InputError, match="links.csv: line 2: .*blue="):
        stackmst.read(path, **flags)
    with pytest.raises(InputError, match="not a reading flag"):
        stackmst.read(path, colum="A")
    with pytest.raises(FileNotFoundError):
        stackmst.read(tmp_path / "missing.csv")
    with pytest.raises(TypeError, match="not list"):
        solve([("a", "b")])


def test_the_optional_packages_are_optional():
    script = """
import sys
sys.modules.update(dict.fromkeys(["networkx", "pandas", "numpy", "matplotlib"]))
import stackmst
result = stackmst.solve(stackmst.generators.grid(3, 3))
assert result.prices and result.report().html()
result.to_pandas()
"""
    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, check=False, text=True
    )
    assert run.stderr.endswith("to_pandas needs pandas: pip install pandas\n")
