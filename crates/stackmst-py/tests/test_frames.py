"""What only a frame or a graph can hold. All that a file can hold too is in `test_doors.py`."""

from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import stackmst
from stackmst import InputError, InputWarning, Instance, solve

PAIR = {"u": ["a", "a"], "v": ["b", "b"], "color": ["red", "blue"]}
NARROW = pa.array([0.1, None], pa.float32())


@pytest.mark.parametrize(
    "frame",
    [
        *(
            pd.DataFrame(PAIR | {"cost": pd.Series([0.1, None], dtype=dtype)})
            for dtype in ("float32", "Float32", "float32[pyarrow]", "float16")
        ),
        pd.DataFrame(PAIR | {"cost": pd.Series([0.1, None], dtype="float32").astype("category")}),
        pd.DataFrame(PAIR | {"cost": pd.arrays.ArrowExtensionArray(NARROW.dictionary_encode())}),
        pl.DataFrame(PAIR | {"cost": NARROW}).with_columns(pl.col("color").cast(pl.Categorical)),
        pl.DataFrame(PAIR | {"cost": [Decimal("0.10"), None]}),
        pa.table(PAIR | {"cost": NARROW}),
        pa.record_batch(PAIR | {"cost": NARROW.dictionary_encode()}),
    ],
)
def test_a_tenth_is_a_tenth_in_any_frame(frame):
    assert solve(frame).prices == {("a", "b", 1): Decimal("0.1")}


def test_a_number_and_its_text_are_one_node_of_a_frame_and_two_of_a_graph():
    frame = pd.DataFrame(PAIR | {"u": [3, 3], "v": ["x", "3"], "cost": [1, None]})
    with pytest.warns(InputWarning, match="1 loop"):
        assert Instance.from_pandas(frame).nodes == (3, "x")
    graph = nx.from_pandas_edgelist(frame, "u", "v", edge_attr=True)
    with pytest.warns(InputWarning, match="3 and '3' are two nodes"):
        assert Instance.from_networkx(graph).nodes == (3, "x", "3")


@pytest.mark.parametrize("hub", [float("nan"), np.float32("nan"), pd.NA, "", " ", "nan"])
def test_no_value_is_no_hub(hub):
    frame = pd.DataFrame(PAIR | {"v": pd.Series(["b", hub], dtype=object), "cost": [1, None]})
    with pytest.raises(InputError, match="row 'two': an end of the edge"):
        solve(frame.set_axis(["one", "two"]))
    with pytest.raises(InputError, match=r"edge \('a', .*\): an end of the edge"):
        solve(nx.Graph([("a", hub, {"color": "red", "cost": 1})]))


def test_a_graphs_attributes_get_the_checks_of_columns():
    with pytest.raises(InputError, match='both "price" and "weight".*cost_column='):
        solve(nx.Graph([(1, 2, {"color": "red", "weight": 1, "price": 2})]))


def test_ends_may_be_in_the_index():
    frame = pd.DataFrame(PAIR | {"key": [0, 1], "cost": [4, None]}).set_index(["u", "v", "key"])
    assert solve(frame).prices == {("a", "b", ("a", "b", 1)): 4}
    unnamed = frame.rename_axis([None] * 3)
    assert solve(unnamed, u="level_0", v="level_1").revenue == 4


def test_columns_that_are_not_read_may_hold_anything():
    others = {
        "when": pd.to_datetime(["2020-01-01", None]),
        "shape": [np.zeros(9), {}],
        7: [1j, b""],
    }
    assert solve(pd.DataFrame(PAIR | {"cost": [4, None]} | others)).revenue == 4


@pytest.mark.parametrize("exact", [True, False])
def test_a_results_frame_can_be_edited_and_replayed(triangle, exact):
    result = solve(triangle)
    table = result.to_pandas(exact=exact)
    assert stackmst.replay(triangle, table).prices == result.prices
    assert stackmst.verify(triangle, table).revenue == solve(triangle, start=table).revenue == 13
    table.loc[table["price"] == 10, "price"] = 9
    assert stackmst.replay(triangle, table[::-1]).revenue == 12


@pytest.mark.filterwarnings("ignore:distances are Euclidean")
def test_a_tariff_adds_its_edges_after_the_users_own():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: (1, 1), 1: (4, 5), 2: (4, 7)}, "pos")
    result = solve(graph, rival_rate=2)
    assert result.rivals == {(0, 1, 0): (0, 1, "rival 0"), (1, 2, 0): (1, 2, "rival 1")}
    links = pd.DataFrame({"u": [0, 1], "v": [1, 2]}, index=["p", "q"])
    sites = pl.DataFrame({"name": [0, 1, 2], "x": [1, 4, 4], "y": [1, 5, 7]})
    assert solve(links, nodes=sites, rival_rate=2).prices == {(0, 1, "p"): 10, (1, 2, "q"): 4}


def test_a_note_points_at_the_callers_line():
    with pytest.warns(InputWarning, match="has a cost, which is not used") as caught:
        solve(pd.DataFrame(PAIR | {"cost": [4, 5]}))
    assert [warning.filename for warning in caught] == [__file__]


def test_an_instance_is_not_read_again(triangle):
    with pytest.raises(InputError, match="own_cost_column= is for the call that reads"):
        solve(Instance.from_networkx(triangle), own_cost="own")
